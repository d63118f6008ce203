"""A welded table of square tube: two rails along Y, cross members along X, legs, foot plates and anchors."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from math import cos, radians, tan

import numpy as np

from millsmith.calc.frame import STEEL
from millsmith.catalog.fasteners import Thread, thread
from millsmith.catalog.isolators import Isolator
from millsmith.catalog.materials import material
from millsmith.catalog.sections import Stock, Tube
from millsmith.model.assembly import Group, Instance
from millsmith.model.bounds import bounds_of
from millsmith.model.faces import Face
from millsmith.model.features import Hole, hole
from millsmith.model.forms import Plate, Section, tube_length
from millsmith.model.numbers import Block, Entry
from millsmith.model.operations import LiftingPoint
from millsmith.model.outline import Outline, between, rectangle
from millsmith.model.part import Part
from millsmith.model.space import MINUS_X, MINUS_Y, Point, Vec, X, Y, Z
from millsmith.model.welds import weld
from millsmith.text import _

PLATE_STEEL = material("ASTM A36")
FRAME_COLOUR = STEEL.colour
_SMALLEST_FOOT = 8.0  # its thickness
_STRETCHER_HEIGHT = 120.0  # of its centre over the foot plates
_ROUND_LEG = 40.0  # by which a foot plate stands out
_ROUND_ANCHORED_LEG = 10.0
_BESIDE_BRACE = 15.0  # room for its weld
_FLATTEST_MITRE = 55  # degrees; a flatter brace is hard to weld in its toe
_STEEPEST_MITRE = 10  # a steeper one does little


class FrameNumbers(Block):
    group = Entry(0, _("frame"))
    rail = Entry(1, _("rail"))
    cross_member = Entry(2, _("cross member"))
    leg = Entry(3, _("leg"))
    foot_plate = Entry(4, _("foot plate"))
    stretchers = tuple(Entry(number, _("stretcher")) for number in (5, 6))  # one for each bay between legs
    braces = tuple(Entry(number, _("brace")) for number in (7, 8))
    anchor = Entry(9, _("anchor"))


@dataclass(frozen=True, kw_only=True)
class FramePlan:
    """Rails `span` apart with their top at the height `top`; cross members and pairs of legs at the given Y.

    The foot plates' undersides lie at the height `floor`. Each reaches outward to a floor `anchor`, or to the screw
    of an `isolator`; else it is square about the leg. A `braced` frame has braces in each bay of its sides.
    Low down, a cross member ties the sides together at the last legs, and another at each Y of `ties`.
    """

    tube: Tube
    stock: Stock
    span: float
    top: float
    crossings: Sequence[float]
    legs: Sequence[float]
    anchor: Thread | None = None
    isolator: Isolator | None = None
    floor: float = 0
    braced: bool = False
    ties: Sequence[float] = ()


@dataclass
class BaseFrame:
    """The weldment, to which a machine adds its pads and posts. Rails and feet run from -X to +X."""

    group: Group
    tube: Tube
    stock: Stock
    top: Face  # with its origin over the machine's
    rails: list[Instance] = field(default_factory=list)
    cross_members: list[Instance] = field(default_factory=list)
    legs: list[Instance] = field(default_factory=list)
    feet: list[Instance] = field(default_factory=list)

    def member(self, entry: Entry, length: float, *, on: Face, by: str = "start", tube: Tube | None = None) -> Instance:
        """A tube that stands on a face, or lies along the face's X `by` one of its sides."""
        return self.group.place(entry.part(tube_length(tube or self.tube, length), STEEL), on=on, by=by)

    def pad(
        self, entry: Entry, size: Point, *, thickness: float, on: Face, by: str = "bottom", notes: tuple[str, ...] = ()
    ) -> Instance:
        """A plate of that `size` along its X and Y, centred on the face's origin."""
        part = entry.part(Plate(rectangle(*size), thickness), PLATE_STEEL, notes=notes, colour=FRAME_COLOUR)
        return self.group.place(part, on=on, by=by)

    def side(self, outward: Vec) -> Face:
        """The outer side of the rail at -X or +X."""
        return self.rails[outward[0] > 0].facing(outward)

    @property
    def sling_places(self) -> list[LiftingPoint]:
        """Round each rail, just inside its outermost legs."""
        legs = sorted(leg.frame.origin[1] for leg in self.legs)
        inside = (legs[0] + self.tube.side, legs[-1] - self.tube.side)
        return [
            LiftingPoint(rail, (rail.frame.origin[0], y, self.top.origin[2])) for rail in self.rails for y in inside
        ]


def base_frame(parent: Group, numbers: FrameNumbers, plan: FramePlan) -> BaseFrame:
    """Weld the top first, then the legs under it."""
    frame = frame_top(parent, numbers, plan)
    left_legs = _legs(frame, numbers, plan, frame.rails[0], MINUS_X)
    _legs(frame, numbers, plan, frame.rails[1], X)
    last = for_stretcher(left_legs[-1], X)
    for y in (plan.legs[-1], *plan.ties):
        frame.member(numbers.cross_member, plan.span - plan.tube.side, on=last.at((0, y, last.origin[2])))
    if plan.anchor:
        anchor_down(frame.feet, numbers.anchor, plan.anchor)
    return frame


def frame_top(parent: Group, numbers: FrameNumbers, plan: FramePlan) -> BaseFrame:
    """The rails and the cross members alone."""
    side = plan.tube.side
    notes = (_("Weld all round. Machine or shim the pads flat to 0.2 mm after welding."),)
    group = parent.group(numbers.group, weld=plan.tube.wall, notes=notes)
    frame = BaseFrame(group, plan.tube, plan.stock, top=group.base.lifted(plan.top))

    start = min(*plan.crossings, *plan.legs) - side / 2
    end = max(*plan.crossings, *plan.legs) + side / 2
    for x in (-plan.span / 2, plan.span / 2):
        place = frame.top.shifted(x, (start + end) / 2).along(Y).reversed()
        frame.rails.append(frame.member(numbers.rail, end - start, on=place, by="top"))
    for y in plan.crossings:
        place = frame.top.shifted(y=y).reversed()
        frame.cross_members.append(frame.member(numbers.cross_member, plan.span - side, on=place, by="top"))
    return frame


def anchor_down(plates: Sequence[Instance], entry: Entry, size: Thread, *, holes: int = 1) -> None:
    """List a floor anchor for the first `holes` of each plate. The machine stands on these plates."""
    machine = plates[0].group.machine
    places = [plate.axis(f"hole_{i + 1}").origin for plate in plates for i in range(holes)]
    machine.anchors += [Hole(place, size.clearance_hole) for place in places]
    machine.structure.feet = list(plates)
    machine.list_item(entry, _("{size} floor anchor, to suit the slab", size=size.name), len(places))


def plug_open_ends(weldment: Group, entry: Entry) -> None:
    """List a plug for each end of a tube that nothing closes, once all its members are placed."""
    members = list(weldment.instances())
    to_own = np.array([member.frame.inverse().matrix() for member in members])
    low, high = np.array([bounds_of(member.undrilled.form) for member in members]).transpose(1, 0, 2)

    def is_closed(end: Face, member: int) -> bool:
        """Whether the box of another member lies before it."""
        own = to_own @ (*end.lifted(1).origin, 1)
        return bool(np.delete(((low <= own) & (own <= high)).all(axis=1), member).any())

    ends = Counter(
        form.name
        for i, member in enumerate(members)
        if isinstance(form := member.undrilled.form, Section) and form.hollow
        for end in (member.start, member.end)
        if not is_closed(end, i)
    )
    if ends:
        tubes = ", ".join(f"{count} x {name}" for name, count in ends.items())
        weldment.machine.list_item(entry, _("ribbed plastic insert: {tubes}", tubes=tubes), ends.total())


def beside_leg(tube: Tube, screw: Thread) -> float:
    """From a leg's middle to the screw in its foot plate."""
    return tube.side / 2 + screw.washer_diameter


def _legs(frame: BaseFrame, numbers: FrameNumbers, plan: FramePlan, rail: Instance, outward: Vec) -> list[Instance]:
    """Under one rail, on their foot plates, with a stretcher from each to the next."""
    floor = frame.group.base.lifted(plan.floor)
    plate = foot_plate(numbers.foot_plate, plan)
    legs = []
    for y in plan.legs:
        place = floor.shifted(x=outward[0] * plan.span / 2, y=y)
        foot = frame.group.place(plate, on=place.along(outward))
        frame.feet.append(foot)
        legs.append(frame.member(numbers.leg, foot.top.height_of(rail.bottom), on=foot.top.along(X)))
    frame.legs += legs
    for i, (near, far) in enumerate(pairwise(legs)):
        start = for_stretcher(near, Y)
        stretcher = frame.member(numbers.stretchers[i], start.height_of(far.facing(MINUS_Y)), on=start)
        weld(stretcher, kind="butt")  # nothing sits here, so nothing is ground
        if plan.braced:
            _braces(frame, numbers.braces[i], stretcher, rail)
    return legs


def _braces(frame: BaseFrame, entry: Entry, stretcher: Instance, rail: Instance) -> None:
    """One diagonal from a stretcher's end up to the rail. A bay too long for that gets one from each end."""
    sill = stretcher.facing(Z).middle
    rise = sill.height_of(rail.bottom)
    half = -stretcher.start.height_of(sill)

    def footprint(mitre: float) -> float:
        return frame.tube.side / cos(radians(mitre))

    def length_of_bay(mitre: float, count: int) -> float:
        return count * (rise * tan(radians(mitre)) + footprint(mitre) + _BESIDE_BRACE) + _BESIDE_BRACE

    count = 1 if length_of_bay(_FLATTEST_MITRE, 1) >= 2 * half else 2
    mitres = range(_FLATTEST_MITRE, _STEEPEST_MITRE - 1, -1)
    if mitre := next((m for m in mitres if length_of_bay(m, count) <= 2 * half), 0):
        part = entry.part(replace(tube_length(frame.tube, rise / cos(radians(mitre))), mitre=mitre), STEEL)
        for across in (X, MINUS_X)[:count]:
            foot = sill.along(across).shifted(y=_BESIDE_BRACE + footprint(mitre) / 2 - half)
            weld(frame.group.place(part, on=foot, by="start"), kind="butt")


def for_stretcher(leg: Instance, towards: Vec) -> Face:
    """Where a low member starts from a leg."""
    return leg.facing(towards).at(leg.start).levelled().shifted(y=_STRETCHER_HEIGHT)


def stretcher_top(side: float, stock: Stock) -> float:
    """The height of the low members of an anchored frame, whose tube has that `side`."""
    return _foot_thickness(side, stock) + _STRETCHER_HEIGHT + side / 2


def _foot_thickness(side: float, stock: Stock) -> float:
    return stock.plate(max(_SMALLEST_FOOT, side / 8))


def foot_plate(entry: Entry, plan: FramePlan) -> Part:
    """About the leg, with its X outward."""
    half = plan.tube.side / 2
    thickness = _foot_thickness(plan.tube.side, plan.stock)
    margin = half + _ROUND_ANCHORED_LEG

    def reaching(screw: Thread) -> Outline:
        return between(-margin, -margin, beside_leg(plan.tube, screw) + screw.washer_diameter, margin)

    if plan.isolator:  # it carries the leg as a bracket does
        screw = thread(plan.isolator.screw)
        form = Plate(reaching(screw), plan.stock.plate(max(thickness, screw.diameter)))
    elif plan.anchor:
        opening = hole(beside_leg(plan.tube, plan.anchor), 0, plan.anchor.clearance_hole)
        form = Plate(reaching(plan.anchor), thickness, holes=(opening,))
    else:
        form = Plate(rectangle(2 * (half + _ROUND_LEG), 2 * (half + _ROUND_LEG)), thickness)
    return entry.part(form, PLATE_STEEL, colour=FRAME_COLOUR)
