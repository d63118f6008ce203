"""Where a hoist takes the parts that have no eye of their own."""

from collections.abc import Sequence

from millsmith.machines.ceramic_crusher.numbers import PARTS
from millsmith.machines.ceramic_crusher.placed import Placed
from millsmith.model.assembly import Instance
from millsmith.model.inertia import mass_of
from millsmith.model.operations import LiftingPoint
from millsmith.model.space import Z, moved

_INTO_HOLE = 5.0
_FROM_END = 60.0


def through_holes(plate: Instance) -> list[LiftingPoint]:
    """The two large ones of an end wall or of the torque arm. A sling bears on the top of each."""
    middle = plate.bottom.lifted(plate.bottom.height_of(plate.top) / 2)
    holes = [hole.placed(plate.frame) for hole in plate.undrilled.form.holes]
    return [LiftingPoint(plate, middle.at(moved(hole.origin, Z, hole.diameter / 2 - _INTO_HOLE))) for hole in holes]


def round_ends(shaft: Instance) -> list[LiftingPoint]:
    return [LiftingPoint(shaft, end.lifted(-_FROM_END)) for end in (shaft.start, shaft.end)]


def side_slings(wall: Instance, hopper_screws: Sequence[Instance]) -> list[LiftingPoint]:
    """Eye bolts go in the two outermost holes for the hopper."""
    top = wall.facing(Z).lifted(-_INTO_HOLE)
    return [LiftingPoint(wall, top.at(screw.frame.origin)) for screw in (hopper_screws[0], hopper_screws[-1])]


def gearmotor_slings(placed: Placed) -> list[LiftingPoint]:
    """Round the motor, over the centre of mass."""
    parts = list(placed.gearmotor.instances())
    motor = next(item for item in parts if item.number == PARTS.gearmotor.motor.number)
    x, y, _z = mass_of(parts).centre
    return [LiftingPoint(motor, (x, y, mass_of([motor]).centre[2]))]
