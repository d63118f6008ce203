"""The control box and the emergency stop, on a bracket beside a frame's front leg, where the operator stands."""

from collections.abc import Sequence
from dataclasses import dataclass

from millsmith.catalog.fasteners import Thread, thread
from millsmith.catalog.materials import material
from millsmith.catalog.movers import Motor, PowerTakeOff, PrimeMover
from millsmith.model.assembly import Group, Instance
from millsmith.model.faces import Face
from millsmith.model.features import Hole
from millsmith.model.forms import Composite, Form, Plate, bent, ring
from millsmith.model.numbers import Block, Entry
from millsmith.model.outline import rectangle
from millsmith.model.part import Part
from millsmith.model.space import HERE, MINUS_Y, MINUS_Z, Frame, Vec, at
from millsmith.subassemblies.base_frame import FRAME_COLOUR, PLATE_STEEL, BaseFrame
from millsmith.subassemblies.electrics import ELECTRICS, emergency_stop, starter_of
from millsmith.subassemblies.joint import bolt
from millsmith.text import _

_LOWEST_TOP = 1125.0  # of the bracket, so that the buttons stand over 900 mm high
_LIGHT_TOP = 1000.0  # with the smallest box, whose light frame would otherwise shake: only the stop stands so high
_LOWEST_BOTTOM = 350.0  # clear of any castors
_HAND_ROOM = 110.0  # between the rail and the bracket, for the work on the casing
_MARGIN = 15.0  # round each unit on the bracket
_FLANGE = 35.0
_LUG = 22.0  # by which a unit's lugs stand out over and under it
_LUG_THICKNESS = 3.0
_MUSHROOM = ring(40, 0, 38)
_BUTTON = ring(30, 0, 14)
_ISOLATOR = ring(60, 0, 30)
_UNDER_TOP = 55.0  # from a box's top to its buttons


class ControlNumbers(Block):
    group = Entry(0, _("controls"))
    bracket = Entry(1, _("control bracket"))
    arm = Entry(2, _("control arm"))
    box_screw = Entry(3, _("control box screw"))
    stop_screw = Entry(4, _("emergency stop screw"))


@dataclass(frozen=True)
class Housing:
    """Of a bought unit for up to `power` kW: a usual size of enclosure, with an estimate of its mass when full."""

    power: float
    width: float
    height: float
    depth: float
    mass: float
    screw: Thread
    sheet: float  # the least for its bracket

    @property
    def pitch(self) -> float:
        """The height that it takes on the bracket."""
        return self.height + 2 * _LUG + _MARGIN


_STOP = Housing(0, 68, 68, 53, 0.2, thread("M4"), 1.5)
_BOXES = (
    Housing(7.5, 200, 250, 130, 2.5, thread("M6"), 1.5),
    Housing(22, 300, 300, 150, 9, thread("M6"), 3),
    Housing(55, 300, 400, 200, 15, thread("M8"), 3),
    Housing(float("inf"), 400, 500, 210, 24, thread("M8"), 3),
)


def box_for(mover: PrimeMover) -> Housing | None:
    """An engine's relay and battery take the smallest, and a tractor needs none."""
    if isinstance(mover, PowerTakeOff):
        return None
    return next(box for box in _BOXES if not isinstance(mover, Motor) or mover.power <= box.power)


def controls(
    parent: Group, numbers: ControlNumbers, mover: PrimeMover, *, frame: BaseFrame, side: Vec, starter: str = ""
) -> None:
    """On that `side` of the frame, looking towards -Y. A `starter` replaces the usual one."""
    box = box_for(mover)
    units = [_STOP, box] if box else [_STOP]
    width = units[-1].width + 2 * _MARGIN
    height = sum(unit.pitch for unit in units) + _MARGIN
    sheet = frame.stock.plate(units[-1].sheet)
    lowest = _LIGHT_TOP if box in (None, _BOXES[0]) else _LOWEST_TOP
    bracket, top = _bracket(frame, numbers, side=side, width=width, height=height, sheet=sheet, lowest=lowest)
    group = parent.group(numbers.group, explode=(0.2 * side[0], -0.3, 0))

    def place(unit: Housing, part: Part, screws: Entry, *, under: float) -> None:
        middle = top.shifted(y=-under - (_MARGIN + unit.pitch) / 2)
        bolt(group, screws, unit.screw, through=[group.place(part, on=middle), bracket])

    # The stop stands over the box, where a palm finds it from any side.
    place(_STOP, _stop(ELECTRICS.emergency_stop, mover), numbers.stop_screw, under=0)
    if box:
        entry, designation = starter_of(mover)
        level = box.height / 2 - _UNDER_TOP
        knobs = [(_BUTTON, -60, level), (_BUTTON, -15, level), (_ISOLATOR, 50, level)]
        part = _unit(
            entry, box, starter or designation, knobs if isinstance(mover, Motor) else knobs[:1], colour="#c9ccc8"
        )
        place(box, part, numbers.box_screw, under=_STOP.pitch)


def second_stop(group: Group, entries: tuple[Entry, Entry], mover: PrimeMover, *, wall: Instance, on: Face) -> None:
    """Where the first is out of reach. `entries` are its own and its screws', which stand along the face's Y."""
    bolt(group, entries[1], _STOP.screw, through=[group.place(_stop(entries[0], mover), on=on), wall])


def _stop(entry: Entry, mover: PrimeMover) -> Part:
    return _unit(entry, _STOP, emergency_stop(mover), [(_MUSHROOM, 0, 0)], colour="#c8281e")


def _bracket(
    frame: BaseFrame, numbers: ControlNumbers, *, side: Vec, width: float, height: float, sheet: float, lowest: float
) -> tuple[Instance, Face]:
    """An upright channel, on an arm from the rail's front end. Returns it, and its front at the middle of its top."""
    rail = frame.rails[side[0] > 0]
    front = rail.facing(MINUS_Y).levelled()
    root = frame.side(side).at(front.lifted(-frame.tube.side / 2)).levelled()
    frame.member(numbers.arm, _HAND_ROOM + width + _MARGIN, on=root)
    top = max(lowest, _LOWEST_BOTTOM + height, frame.top.origin[2] + _MARGIN)
    height = max(height, top - frame.top.origin[2] + frame.tube.side)  # down to the arm's underside
    web = front.lifted(_FLANGE).at((root.lifted(_HAND_ROOM + width / 2).origin[0], 0, top))
    half = width / 2
    form = bent([(half, -_FLANGE), (half, 0), (-half, 0), (-half, -_FLANGE)], sheet, height)
    note = _("The holes are an estimate. Leave them out, and mark them from the units in hand.")
    part = numbers.bracket.part(form, PLATE_STEEL, notes=(note,), colour=FRAME_COLOUR)
    return frame.group.place(part, on=web.shifted(y=-height / 2).reversed(), by="flat_2"), web


def _unit(
    entry: Entry, size: Housing, designation: str, knobs: Sequence[tuple[Form, float, float]], *, colour: str
) -> Part:
    """With its back at Z = 0 and its Y up. Each of its `knobs` comes with its place."""
    pieces: list[tuple[Form, Frame]] = [
        (Plate(rectangle(size.width - 2, size.height + 2 * _LUG), _LUG_THICKNESS), HERE),
        (Plate(rectangle(size.width, size.height, 5), size.depth), HERE),
        *((knob, at(x, y, size.depth)) for knob, x, y in knobs),
    ]
    across = (-size.width / 2 + _LUG, size.width / 2 - _LUG) if size is not _STOP else (0,)
    up = size.height / 2 + 0.6 * _LUG
    places = [(x, y, _LUG_THICKNESS) for x in across for y in (-up, up)]
    holes = tuple(Hole(place, size.screw.clearance_hole, MINUS_Z, _LUG_THICKNESS, for_bolt=True) for place in places)
    designation = _(
        "{unit}, in an IP65 housing of about {width} x {height} x {depth} with lugs",
        unit=designation,
        width=float(size.width),
        height=float(size.height),
        depth=float(size.depth),
    )
    form = Composite(tuple(pieces), holes=holes)
    return entry.part(
        form, material("polycarbonate"), designation, size.mass, colour=colour, names={"back": Face().reversed()}
    )
