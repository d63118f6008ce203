"""A hammer in an upright duct, with whatever closes the duct's ends. The hammer sweeps a radius of 30 about X."""

from math import radians, tan

from small_assemblies import empty, place

from millsmith.model.faces import Axis
from millsmith.model.features import Perforation, hole
from millsmith.model.forms import Plate, Section, ring
from millsmith.model.motion import Hinge, Orbit, Spin
from millsmith.model.numbers import Entry
from millsmith.model.outline import between, circle, polygon, rectangle
from millsmith.model.part import Screw
from millsmith.model.safety import DuctFlange, Feed, Gate, Interlock
from millsmith.model.space import X, Y, Z, at

AXIS = 1200.0  # over the floor
TIP = 30.0
WALL = 2.0
SIDE = 70.0


def lid(side=SIDE, **openings):
    return Plate(rectangle(side + 2 * WALL, side + 2 * WALL), WALL, **openings)


def hammer_in(machine, *, width=10):
    rotor = machine.root.group(Entry(100, "rotor"), motion=Spin((0, 0, AXIS), X))
    machine.safety.tools.append(place(rotor, 1, "hammer", Plate(rectangle(48, 36), width), at(-width / 2, 0, AXIS, X)))
    return rotor


def mill(*, above=10, below=10, top=lid, bottom=lid, side=SIDE):
    """The duct ends `above` and `below` the hammer's circle. `top` and `bottom` make plates to close it."""
    machine = empty()
    hammer_in(machine)
    low, high = AXIS - TIP - below, AXIS + TIP + above
    duct = Section("duct", rectangle(side + 2 * WALL, side + 2 * WALL), high - low, rectangle(side, side))
    place(machine.root, 2, "duct", duct, at(z=low))
    if top:
        place(machine.root, 3, "top", top(side), at(z=high))
    if bottom:
        place(machine.root, 4, "bottom", bottom(side), at(z=low - WALL))
    return machine


def part(machine, name):
    return next(item for item in machine.root.instances() if item.part.name == name)


def spout(*, below, side=SIDE):
    return mill(below=below, bottom=None, side=side)


def screened_spout(*, below, side=SIDE, hole=3):
    machine = spout(below=below, side=side)
    screen = Plate(rectangle(side, side), 1, perforation=Perforation(hole, 1.2 * hole, 0))
    machine.safety.screens.append(place(machine.root, 5, "screen", screen, at(z=AXIS - TIP - 5)))
    return machine


def flanged_spout(*, bolts=4, declared=True):
    holes = tuple(hole(x, y, 9) for x in (-45, 45) for y in (-45, 45))[:bolts]
    flange = Plate(rectangle(110, 110), WALL, cutouts=(rectangle(SIDE, SIDE),), holes=holes)
    machine = mill(bottom=lambda side: flange)
    if declared:
        machine.safety.duct_flanges.append(DuctFlange(part(machine, "bottom"), "Bolt a bin to it."))
    return machine


def cut_lid(*, above, cutout):
    return mill(above=above, top=lambda side: lid(cutouts=(cutout,)))


def meshed_lid(*, above, opening, square=False):
    return mill(above=above, top=lambda side: lid(perforation=Perforation(opening, opening + 1, 2, square)))


def split_lid(*, above, gap, turned=0):
    """Two halves, with a gap between them."""
    machine = mill(above=above, top=None)
    for angle in (turned, turned + 180):
        half = Plate(between(-60, gap / 2, 60, 60), WALL)
        place(machine.root, 3, "half lid", half, at(z=AXIS + TIP + above).turned(angle))
    return machine


def bent_spout(*, level, drop=200):
    """It goes down from the axis by `drop` to its roof, and then along Y by `level` from the corner."""
    half = SIDE / 2
    inside = [(-half, 40), (-half, -drop - SIDE), (half + level, -drop - SIDE)]
    inside += [(half + level, -drop), (half, -drop), (half, 40)]
    outside = [(-half - 2, 42), (-half - 2, -drop - SIDE - 2), (half + level, -drop - SIDE - 2)]
    outside += [(half + level, -drop + 2), (half + 2, -drop + 2), (half + 2, 42)]
    band = [*outside[:3], inside[2], inside[1], inside[0], inside[5], inside[4], inside[3], *outside[3:]]
    machine = empty()
    hammer_in(machine)
    place(machine.root, 2, "duct", Plate(polygon(band), SIDE), at(-half, 0, AXIS, X))
    for x in (-half - WALL, half):
        place(machine.root, 3, "cheek", Plate(polygon(outside), WALL), at(x, 0, AXIS, X))
    return machine


def shaft_end(*, bare):
    """A shaft from a seal into a closed housing, with so much of it showing between them."""
    machine = empty()
    rotor = machine.root.group(Entry(100, "rotor"), motion=Spin((0, 0, AXIS), X))
    place(rotor, 1, "shaft", ring(40, 0, 20 + bare), at(-10, 0, AXIS, X))
    for number, name, x, cap in ((2, "seal", -20, -22), (3, "housing", bare, bare + 20)):
        place(machine.root, number, name, ring(100, 42, 20), at(x, 0, AXIS, X))
        place(machine.root, 4, "cap", ring(100, 0, 2), at(cap, 0, AXIS, X))
    return machine


def nose_in_lid(*, gap):
    """A thick boss stands through the top, with a ring of that gap round it, 5 mm over the hammer."""
    machine = cut_lid(above=5, cutout=circle(16 + 2 * gap))
    place(machine.root, 5, "nose", ring(16, 0, 30), at(z=AXIS + TIP + 2))
    return machine


def door(*, switch=True, gap=5, aside=0, lift=0, both_on_door=False, screwed=None):
    """The top is hinged. Its switch stands out from the duct, under the actuator."""
    machine = mill(top=None)
    height = AXIS + TIP + 10
    edge = SIDE / 2 + WALL
    group = machine.root.group(Entry(101, "door"), hinge=Hinge(Axis((0, -edge, height), X), 90))
    place(group, 3, "top", lid(), at(z=height))
    if screwed:
        role = Screw(None, 10, turned_by=screwed)
        group.undone_to_open.append(place(machine.root, 8, "screw", ring(6, 0, 10), at(z=height + WALL), role=role))
    if switch:
        block = Plate(rectangle(20, 10), 10)
        actuator = place(group, 6, "actuator", block, at(0, edge + 5 + lift, height))
        holder = group if both_on_door else machine.root
        sensor = place(holder, 7, "switch", block, at(aside, edge + 5, height - 10 - gap))
        machine.safety.interlocks.append(Interlock(group, sensor, actuator, range=5))
    else:
        machine.list_item(Entry(7, "interlock"), "any")
    return machine


def shaker(*, gap):
    """A block that orbits by 5 mm in the open, and comes within `gap` of a post."""
    machine = empty()
    carrier = machine.root.group(Entry(100, "carrier"), motion=Orbit((0, 5, 0), Z))
    place(carrier, 1, "block", Plate(rectangle(20, 20), 20), at(0, 5, 300))
    place(machine.root, 2, "post", Plate(rectangle(20, 20), 20), at(25 + gap, 0, 300))
    return machine


def baffled(*, window):
    """A hopper with two baffles. From the top of the hammer, lines pass from 13.5° off upright to `window` more.

    The lower baffle reaches in from -Y, and the upper from +Y. Lines that lean further start behind the top, and
    the shelf stops those.
    """
    side = 400
    machine = mill(above=700, top=None, side=side)
    top = AXIS + TIP

    def baffle(number, name, height, start, end):
        place(machine.root, number, name, Plate(between(-side / 2, start, side / 2, end), 0.5), at(z=top + height))

    baffle(5, "shelf", 1, 3, side / 2)
    baffle(6, "other shelf", 1, -side / 2, -3)
    baffle(7, "lower baffle", 400, -side / 2, 400 * tan(radians(13.5)))
    baffle(8, "upper baffle", 600, 600 * tan(radians(13.5 + window)), side / 2)
    return machine


def gated(*, travel):
    machine = mill(above=100, top=None)
    slide = place(machine.root, 5, "slide", lid(), at(z=AXIS + TIP + 100))
    machine.safety.gates.append(Gate([slide], opened=at(y=travel)))
    return machine


def fed(machine, *, size=10, length=None, product=1, inlet=(0, 0, AXIS + 400), outlet=(0, 0, AXIS - 300)):
    machine.safety.feed = Feed(size, length or size, inlet, product, outlet)
    return machine


def open_mill(top=None, bottom=None, **feed):
    return fed(mill(above=200, below=100, top=top, bottom=bottom), **feed)


def bent_chute(*, length):
    """A slot 60 wide that comes in at 45° from +Y, and turns a right angle 400 over the hammer to go on at 45°."""
    machine = empty()
    hammer_in(machine)
    run = 60 / 2**0.5
    for number, offset in ((2, -run), (3, run)):
        face = [(offset, 0), (offset - 400, 400), (offset, 800)]
        back = [(y + (4 if offset > 0 else -4), z) for y, z in reversed(face)]
        place(machine.root, number, "wall", Plate(polygon([*face, *back]), 24), at(-12, 0, AXIS, X))
    for x in (-14, 12):
        place(machine.root, 4, "cheek", Plate(between(-460, 0, 60, 800), WALL), at(x, 0, AXIS, X))
    return fed(machine, size=20, length=length, inlet=(0, -200, AXIS + 600))


def over_sill(*, push):
    """A rod is pushed from -Y along a level sill, which ends 30 short of the hammer's axis and 100 over it."""
    machine = empty()
    hammer_in(machine)
    place(machine.root, 2, "sill", Plate(between(-300, -600, 300, -30), WALL), at(z=AXIS + 100))
    machine.safety.feed = Feed(20, 60, (0, -400, AXIS + 113), 1, (0, 0, AXIS - 300), pushed=(0, push, 0))
    return machine


def tray(*, slope):
    """Under the hammer, a tray 600 long falls towards +Y at that slope, and the outlet is under its end."""
    machine = empty()
    hammer_in(machine)
    fall = 600 * tan(radians(slope))
    face = [(-100, -40 + fall / 6), (600, -40 - fall), (600, -44 - fall), (-100, -44 + fall / 6)]
    place(machine.root, 2, "tray", Plate(polygon(face), 40), at(-20, 0, AXIS, X))
    for x in (-22, 20):
        place(machine.root, 3, "cheek", Plate(between(-100, -50 - fall, 600, 60), WALL), at(x, 0, AXIS, X))
    place(machine.root, 4, "back", Plate(rectangle(44, 300), WALL), at(0, -100, AXIS, Y))
    return fed(machine, outlet=(0, 620, AXIS - 150 - fall))
