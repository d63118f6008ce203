"""Two rotors of star discs with nothing round them, in the sizes of a crusher that rode its piece on the tips."""

from dataclasses import replace

from small_assemblies import empty, place

from millsmith.catalog.materials import material
from millsmith.model.forms import Plate, Section, ring
from millsmith.model.motion import Spin
from millsmith.model.numbers import Entry
from millsmith.model.outline import rectangle
from millsmith.model.part import Part
from millsmith.model.safety import Feed, Rustless
from millsmith.model.space import X, at
from millsmith.parts.disc import Tooth, star_outline

AXIS = 500.0
CENTRES = 153.0
HUB = 113.0
THICKNESS = 25.0
SLOT = 26.5  # from a disc to its neighbour on the other shaft
LAG = 180 / 34  # of the idle rotor
PIECE = 101.0
OUTLINE = star_outline(Tooth(tip=93.5, hub=HUB / 2, root=50, land=3), 3, 1.5)
FRICTION_ANGLE = 16.7


def rotors(*, clocking, discs=3, shafts=2):
    """From X = 0 on, the discs of the idle and the driven rotor lie by turns."""
    machine = empty()
    for way in (-1, 1)[:shafts]:
        middle = at(0, way * CENTRES / 2, AXIS, X)
        group = machine.root.group(Entry(100, "rotor"), middle, motion=Spin(middle.origin, X, way))
        place(group, 2, "hub", ring(HUB, 0, (2 * discs - 1) * SLOT + THICKNESS))
        for i in range(discs):
            face = (2 * i + (way > 0)) * SLOT
            upright = at(z=face).turned(90) if way > 0 else at(z=face + THICKNESS).turned(LAG - 90).flipped()
            disc = place(group, 1, "disc", Plate(OUTLINE, THICKNESS), upright.turned(clocking * i))
            machine.safety.tools.append(disc)
    length = 2 * discs * SLOT
    machine.safety.feed = Feed(
        size=PIECE,
        length=length,
        inlet=(length / 2, 0, AXIS + 180),
        product=PIECE,
        outlet=(length / 2, 0, 100),
        friction_angle=FRICTION_ANGLE,
    )
    return machine


def in_a_duct(*, steel, asked_for=()):
    """Stainless rotors in a duct of that steel, beside a post of carbon steel that the product cannot reach."""
    machine = rotors(clocking=5, discs=1)
    for part in list(machine.parts.values()):
        machine.substitute(replace(part, material=material("AISI 304")))
    duct = Section("duct", rectangle(204, 364), 400, rectangle(200, 360))
    machine.root.place(Part(3, "duct", duct, material(steel)), at(z=AXIS - 200))
    place(machine.root, 4, "post", ring(60, 0, AXIS), at(140))
    machine.safety.rustless = Rustless(but=tuple(map(material, asked_for)))
    return machine
