"""The rotor lock: one cut plate, whose peg goes through the far carrier into the end wall.

Its flag then lies across the casing's joint, so the upper casing cannot shut and its interlock stays open. It is kept
on the screen's door.
"""

from dataclasses import dataclass
from math import atan2, ceil, degrees, dist

from millsmith.catalog.fasteners import thread
from millsmith.machines.knife_mill.casing import Casing
from millsmith.machines.knife_mill.lower import Lower
from millsmith.machines.knife_mill.numbers import PARTS
from millsmith.machines.knife_mill.rotor import Rotor
from millsmith.machines.knife_mill.screen_door import Door
from millsmith.model.assembly import Instance
from millsmith.model.faces import Axis
from millsmith.model.features import Hole
from millsmith.model.forms import Plate
from millsmith.model.operations import Leg, Slide, Swing
from millsmith.model.outline import polygon, rectangle
from millsmith.model.patterns import Single
from millsmith.model.space import MINUS_Y, Vec, X, Z, moved, polar
from millsmith.subassemblies.duct import STEEL
from millsmith.subassemblies.joint import bolt
from millsmith.text import _

_BETWEEN_KNIVES = 145.0  # degrees from +Y, with a knife on top
_SPINE = 16.0  # its width, and the flag's
_IN_WALL = 6.0
_CLEAR = 15.0  # of the cutting circle, and of the wall's outer face
_OFF_DOOR = 220.0
_SCREW = thread("M6")
_RED = "#c0392b"


@dataclass(frozen=True)
class RotorLock:
    """`to_mouth` carries it from the door to before the rotor, and `home` from there into its holes."""

    part: Instance
    to_mouth: tuple[Leg, ...]
    home: tuple[Slide, ...]

    @property
    def aside(self) -> Slide:
        """From before the rotor, out of the way of the front knife."""
        return Slide(MINUS_Y, _OFF_DOOR)

    @property
    def out(self) -> tuple[Slide, ...]:
        return tuple(Slide(leg.direction, -leg.distance) for leg in reversed(self.home))


def rotor_lock(size: Casing, rotor: Rotor, *, lower: Lower, door: Door, far: Vec) -> RotorLock:
    axis = lower.group.plane(X)
    socket = (-rotor.lock_radius, 0.0)
    wall = lower.ends[far[0] > 0].set_apart(PARTS.locking_end)
    mouth = moved(axis.point(*socket), far, size.width / 2)
    wall.drill_in_place(Hole(mouth, rotor.lock_hole, far, _IN_WALL + 1, blind=True))

    flag = polar(size.cut.radius + _CLEAR, _BETWEEN_KNIVES)
    arm = ceil(dist(socket, flag))
    heading = degrees(atan2(flag[1], flag[0] - socket[0]))
    spine = rotor.knife.stations[-1] - rotor.carrier_thickness / 2 - 2  # the X of its edge
    peg = size.width / 2 + _IN_WALL - spine
    tip = size.half_outside + _CLEAR - spine
    half = rotor.lock_peg / 2
    tines = [(peg, -half), (peg, half), (0, half), (0, arm), (tip, arm), (tip, arm + _SPINE)]
    outline = polygon([(-_SPINE, -half), *tines, (-_SPINE, arm + _SPINE)])
    part = PARTS.rotor_lock.part(Plate(outline, rotor.lock_peg), STEEL, notes=(_("Paint it red."),), colour=_RED)

    # It hangs upright, with its peg pointing as it will in the rotor.
    middle = (door.plate.facing(Z).origin[2] + door.plate.facing((0, 0, -1)).origin[2]) / 2
    hook = door.plate.top.at((far[0] * (35 - size.width / 2), 0, round(middle)))
    boss = PARTS.lock_pad.part(Plate(rectangle(_SPINE + 4, 40), size.stock.plate(10)), STEEL)
    pad = door.weldment.place(boss, on=hook)
    seat = pad.top.shifted(far[0] * _SPINE / 2, -arm // 2).along(far)
    lock = door.group.place(part, on=seat, by="bottom" if far[0] > 0 else "top")
    bolt(
        door.group, PARTS.rotor_lock_screw, _SCREW, through=[lock], into=pad, pattern=Single(on=pad.top), tightness=0.3
    )

    along = (0, *polar(1, heading))
    reach = arm + 3 * _SPINE
    before = moved(moved(axis.point(*socket), far, spine - peg - 1), along, reach)
    start = moved(seat.lifted(half).origin, MINUS_Y, _OFF_DOOR)
    raised = (start[0], start[1], before[2])
    to_mouth = (
        Slide(MINUS_Y, _OFF_DOOR),
        Slide(Z, before[2] - start[2]),
        Swing(Axis(raised, X), heading - 90),
        Slide(moved(before, raised, -1), dist(before, raised)),
    )
    return RotorLock(lock, to_mouth, home=(Slide(along, -reach), Slide(far, peg + 1)))
