"""The lock that keeps a guard shut while the machine turns: a switch on a bracket, and its actuator on the guard."""

from millsmith.catalog.fasteners import thread
from millsmith.catalog.materials import material
from millsmith.model.assembly import Group, Instance
from millsmith.model.faces import Face
from millsmith.model.features import Hole
from millsmith.model.forms import Layer, Milled, Plate
from millsmith.model.numbers import Block, Entry
from millsmith.model.outline import between, rectangle
from millsmith.model.safety import Interlock
from millsmith.model.space import MINUS_Y, ORIGIN, Vec, cross, dot, moved
from millsmith.subassemblies.duct import STEEL
from millsmith.subassemblies.joint import bolt
from millsmith.text import _

# The body is that of a Schmersal AZM 161, by its maker's page. Holes, actuator and masses are estimates.
LENGTH = 130.0
_DEPTH = 90.0
HEIGHT = 30.0
ACTUATOR = 56.0  # its length
_HOLES = ((-55, -30), (55, -30), (0, 32))
_SET_BACK = 12.0  # of the body from the bracket's edge
_RANGE = 2.0  # of the actuator's place along its way in
_SCREW = thread("M5")
_RED = "#c0392b"


class InterlockNumbers(Block):
    group = Entry(0, _("interlock"))
    bracket = Entry(1, _("interlock bracket"))
    actuator = Entry(2, _("interlock actuator"))
    switch_screw = Entry(3, _("interlock screw"))
    actuator_screw = Entry(4, _("actuator screw"))


def interlock(
    parent: Group,
    numbers: InterlockNumbers,
    switch: Entry,
    designation: str,
    *,
    frame: Group,
    root: Face,
    clear: float,
    thickness: float,
    guard: Group,
    plate: Instance,
    opens: Vec = MINUS_Y,
) -> Instance:
    """Returns the actuator.

    Args:
        parent: Where the switch goes.
        numbers: Those of the bracket, the actuator and the screws.
        switch: The switch's number and name.
        designation: How it is ordered.
        frame: The weldment that gets the bracket.
        root: The plane of the bracket's top, with its origin at the front of its welded edge, and its X outward.
        clear: How far out from there the switch begins.
        thickness: Of the bracket.
        guard: The hinged group.
        plate: The guard's plate, which reaches in front of the switch.
        opens: The way that the guard leaves the switch, which is the bracket's front.
    """
    inward = moved(ORIGIN, opens, -1)
    across = cross(inward, root.normal)
    way = dot(root.frame.x, across)
    low, high = sorted((0, way * (clear + LENGTH)))
    note = _("Drill it to suit the lock that is bought.")
    shelf = numbers.bracket.part(Plate(between(low, 0, high, _SET_BACK + _DEPTH), thickness), STEEL, notes=(note,))
    bracket = frame.place(shelf, on=root.along(across).lifted(-thickness))

    holes = tuple(Hole((x, y, 0), _SCREW.clearance_hole, for_bolt=True) for x, y in _HOLES)
    body = Plate(rectangle(LENGTH, _DEPTH, 4), HEIGHT, holes=holes)
    group = parent.group(numbers.group)
    spot = bracket.top.shifted(way * (clear + LENGTH / 2), _SET_BACK + _DEPTH / 2)
    lock = group.place(switch.part(body, material("polyamide"), designation, 0.5, colour=_RED), on=spot)
    bolt(group, numbers.switch_screw, _SCREW, through=[lock, bracket], socket=True)

    slot = lock.facing(opens)
    seat = plate.facing(inward).at(slot).along(moved(ORIGIN, across, -1))
    base = Layer(rectangle(ACTUATOR, 18), 4)
    tongue = Layer(rectangle(16, 4), seat.height_of(slot) - base.height - _RANGE / 2)
    eyes = tuple(
        Hole((x, 0, base.height), _SCREW.clearance_hole, (0, 0, -1), base.height, for_bolt=True) for x in (-20, 20)
    )
    suits = _("to suit the lock, flexible, for a swing of small radius")
    key = numbers.actuator.part(Milled((base, tongue), holes=eyes), material("AISI 304"), suits)
    actuator = guard.place(key, on=seat)
    bolt(guard, numbers.actuator_screw, _SCREW, through=[actuator, plate], socket=True)
    parent.machine.safety.interlocks.append(Interlock(guard, lock, actuator, _RANGE))
    return actuator
