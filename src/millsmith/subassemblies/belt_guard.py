"""A closed guard for a belt drive: two back plates on uprights of the frame, a shutter round the motor, and a cover.

The back plate at the driven end comes off alone, which lays the bearing open. The cover's nuts are welded to both.
"""

from dataclasses import dataclass, replace
from itertools import accumulate
from math import ceil

from millsmith.catalog.fasteners import thread
from millsmith.catalog.sections import Stock, Tube
from millsmith.errors import Refusal
from millsmith.model.assembly import Group, Instance
from millsmith.model.blank import blank
from millsmith.model.faces import Face
from millsmith.model.features import hole
from millsmith.model.forms import Folded, Form, Plate, bent, ring
from millsmith.model.inertia import mass_of
from millsmith.model.links import welded
from millsmith.model.numbers import Block, Entry
from millsmith.model.operations import BY_HAND
from millsmith.model.outline import Outline, between
from millsmith.model.part import Part
from millsmith.model.patterns import Points, Single
from millsmith.model.space import Frame, Point, Vec, Y, Z, unit
from millsmith.model.tolerances import Link
from millsmith.model.welds import Stitch, weld
from millsmith.parts.fasteners import weld_nut
from millsmith.subassemblies.base_frame import FRAME_COLOUR, PLATE_STEEL, BaseFrame
from millsmith.subassemblies.duct import GUARD_COLOUR
from millsmith.subassemblies.guard_plan import FLANGE, GUARD_CLEARANCE, UPRIGHT, GuardPlan, Upright
from millsmith.subassemblies.joint import Slot, bolt
from millsmith.subassemblies.motor_slide import MotorSlide
from millsmith.subassemblies.shaft_seal import FACE_TO_SUIT, SLEEVE_GAP
from millsmith.text import _

_GAP = 2.0  # mm round a motor's nose, and from an upright to the slide
_SCREW = thread("M6")
_SHALLOWEST_UPRIGHT = 25.0
_UPRIGHT_SHEET = 3.0
_SHORTEST_COLLAR = 6.0
_COLLAR_INSIDE = 8.0  # this and the next count from the shaft
_COLLAR_OUTSIDE = 11.0
_BEFORE_COVER = 2.0  # by which the pulleys are further from the cover than from the back plates
_LARGEST_LIGHT = 150.0  # the radius of a pulley that the thinnest sheet guards
_NEARLY = 0.9  # of the most for the hands: a heavier cover gets a lifting eye
_EYE = 16.0  # the diameter of its hole
_FROM_BEND = 10.0  # to a seam of the band
_STITCH = Stitch(25, 75)


class GuardNumbers(Block):
    group = Entry(0, _("belt guard"))
    back_plate = Entry(1, _("guard back plate"))
    pad = Entry(2, _("guard pad"))  # retired
    foot_screw = Entry(3, _("guard foot screw"))
    shutter = Entry(4, _("guard shutter"))
    shutter_screw = Entry(5, _("shutter screw"))
    cover = Entry(6, _("guard cover"))
    flange = Entry(7, _("guard flange"))
    band = Entry(8, _("guard band"))
    front = Entry(9, _("guard front"))
    cover_screw = Entry(10, _("cover screw"))
    panel = Entry(40, _("bearing panel"))
    panel_plate = Entry(41, _("bearing panel plate"))
    collar = Entry(42, _("guard collar"))
    panel_screw = Entry(43, _("bearing panel screw"))
    uprights = tuple(Entry(number, _("guard upright")) for number in (44, 45, 46))
    second_band = Entry(47, _("guard band"))  # where one would be longer than a sheet
    eye = Entry(48, _("guard lifting eye"))
    back = Entry(49, _("motor panel"))
    cover_nut = Entry(55, _("cover nut"))
    low_screw = Entry(56, _("lower guard screw"))


@dataclass(frozen=True, kw_only=True)
class Guard:
    """`driven` and `driver` are the shoulders that the pulleys sit against, and `radii` the pulleys' in that order.

    `depth` is that of all that turns. The driven shaft passes the back plate with `shaft_diameter`, out of a housing
    that reaches `housing` from the rail's middle, on a seat that reaches `beside` towards the motor.
    """

    driven: Face
    driver: Face
    radii: Point
    depth: float
    sheet: float
    shaft_diameter: float
    housing: float
    beside: float
    slide: MotorSlide


@dataclass(frozen=True)
class GuardParts:
    uprights: list[Instance]
    back_plate: Instance
    sheets: list[Instance]  # all that encloses the drive


def guard_sheet(pulley: float, stock: Stock) -> float:
    """Its thickness, round a `pulley` of that radius."""
    return stock.plate(1.5 if pulley < _LARGEST_LIGHT else 2)


def upright_depth(housing: float, tube: Tube) -> float:
    """From the rail's side to the back plates, past a `housing` that reaches so far from the rail's middle."""
    return max(_SHALLOWEST_UPRIGHT, ceil(housing + SLEEVE_GAP + _SHORTEST_COLLAR - tube.side / 2))


def belt_guard(parent: Group, numbers: GuardNumbers, size: Guard, *, frame: BaseFrame) -> GuardParts:
    shape = size.slide.shape
    sheet = size.sheet
    depth = upright_depth(size.housing, frame.tube)
    rail = frame.side(size.driven.normal)
    plane = rail.at(size.driven).levelled().lifted(depth)
    plan = _plan(size, plane, rail_middle=rail.origin[2] - plane.origin[2], tube=frame.tube, behind=sheet + depth)
    uprights = [
        _upright(frame, entry, upright, plane=plane, depth=depth)
        for entry, upright in zip(numbers.uprights, plan.uprights, strict=False)
    ]

    fixed = parent.group(numbers.group, on=plane, shell=True, explode=(0.3 * plan.away, 0, 0))
    form = Plate(plan.back_plate(plan.away), sheet, holes=(plan.motor_opening,))
    back = fixed.group(numbers.back, weld=sheet).place(_sheet(numbers.back_plate, form), on=plane)
    for upright, place in zip(uprights, plan.uprights, strict=True):
        spots = place.screws(plan.away)
        if place.low < plan.rail[0]:  # behind it a brace may leave no room for a spanner, so its nuts are welded on
            for spot in (back.top.shifted(x, y) for x, y in spots):
                nut = frame.group.place(weld_nut(numbers.cover_nut, _SCREW), on=upright.face("flat_2_back").at(spot))
                bolt(fixed, numbers.low_screw, _SCREW, through=[back, upright], into=nut, pattern=Single(on=spot))
        else:
            bolt(fixed, numbers.foot_screw, _SCREW, through=[back, upright], pattern=Points(spots, on=back.top))
    collar = frame.tube.side / 2 + depth - size.housing - SLEEVE_GAP
    panel = _bearing_panel(fixed, numbers, plan, shaft=size.shaft_diameter, sheet=sheet, collar=collar)
    screws = Points(plan.uprights[0].screws(-plan.away), on=back.top)
    bolt(fixed, numbers.panel_screw, _SCREW, through=[panel, uprights[0]], pattern=screws)
    shutters = [_shutter(fixed, numbers, plan, back=back, nose=shape.boss[0])] if plan.shuttered else []

    cover = parent.group(numbers.cover, on=back.top, weld=sheet, shell=True, explode=(0.85 * plan.away, 0, 0))
    width = ceil(2 * shape.guard_gap + size.depth + _BEFORE_COVER - sheet)
    rim = cover.place(_sheet(numbers.flange, Plate(plan.around(FLANGE), sheet, cutouts=(plan.around(0),))), on=back.top)
    bands = [cover.place(band, on=rim.top) for band in _bands(numbers, Folded(plan.band(), sheet, width), frame.stock)]
    front = cover.place(_sheet(numbers.front, Plate(plan.around(sheet), sheet)), on=bands[0].end)
    weld([rim, front], to=bands, stitch=_STITCH)
    if (whole := mass_of([rim, *bands, front])).total > _NEARLY * BY_HAND:
        _eye(cover, numbers.eye, plan.around(sheet), over=whole.centre, stock=frame.stock)
    for plate, side in ((back, plan.away), (panel, -plan.away)):
        for spot in (back.top.shifted(x, y) for x, y in plan.cover_screws if side * (x - plan.uprights[0].x) > 0):
            captive = plate.group.place(weld_nut(numbers.cover_nut, _SCREW), on=plate.bottom.at(spot))
            bolt(fixed, numbers.cover_screw, _SCREW, through=[rim, plate], into=captive, pattern=Single(on=spot))
    return GuardParts(uprights, back, [back, panel, *shutters, rim, *bands, front])


def _eye(cover: Group, entry: Entry, outside: Outline, *, over: Vec, stock: Stock) -> None:
    """Square on the upper straight of the band's anticlockwise `outside`, and `over` the cover's centre of mass."""
    x, _y, z = cover.frame.inverse().point(over)
    upper = max((edge for edge in outside.edges if not edge.bulge), key=lambda edge: edge.point(0.5)[1])
    (start_x, start_y), (end_x, end_y) = upper.point(0), upper.point(1)
    share = min(max((x - start_x) / (end_x - start_x), 0.05), 0.95)
    foot = Frame((*upper.point(share), z), x=Z, z=unit((end_x - start_x, end_y - start_y, 0)))
    form = Plate(between(-_EYE, 0, _EYE, 2.5 * _EYE), stock.plate(_UPRIGHT_SHEET), holes=(hole(0, 1.5 * _EYE, _EYE),))
    cover.place(_sheet(entry, form), foot)


def to_uprights(frame: BaseFrame, upright: Instance) -> Link:
    """From the middle of their rail to the back plates."""
    web = upright.face("flat_2")
    rail_middle = frame.side(web.normal).at(web).lifted(-frame.tube.side / 2)
    return welded(frame.group, _("From the rail's middle to the guard's uprights"), rail_middle, web)


def _plan(size: Guard, plane: Face, *, rail_middle: float, tube: Tube, behind: float) -> GuardPlan:
    """For uprights that reach that far `behind` the inside of the guard."""
    slide = size.slide
    shape = slide.shape
    x, y, _z = plane.frame.inverse().point(size.driver.origin)
    beside_slide = shape.guard_gap + behind + _GAP <= shape.motor.frame.shoulder_to_foot - slide.margin
    before_slide = shape.motor.frame.shoulder_to_foot - slide.margin - shape.guard_gap
    nearest = min(-shape.reach - slide.slack, 0 if beside_slide else slide.extent[0])
    return GuardPlan(
        radii=size.radii,
        clearance=max(GUARD_CLEARANCE, shape.guard_gap + _BEFORE_COVER),
        motor=(round(x), round(y, 1)),
        slack=slide.slack,
        take_up=slide.take_up,
        opening=shape.opening,
        shuttered=shape.shuttered,
        rail=(rail_middle - tube.side / 2, rail_middle + tube.side / 2),
        slide_top=y - shape.motor.frame.axis_height if before_slide < 2 * _SCREW.diameter else None,
        free=(size.beside + 5, abs(x) + nearest),
    )


def _bands(numbers: GuardNumbers, whole: Folded, stock: Stock) -> list[Part]:
    """One piece or, if that is longer than a sheet, two that meet in a straight, as near to its middle as may be."""
    notes = (_("Butt weld its ends in the cover."),)
    if blank(whole).outline.bounds[2] <= stock.sheet[1]:
        return [_sheet(numbers.band, whole, notes)]
    path = whole.path
    to_middle = [path.length / 2 - start for start in accumulate((edge.length for edge in path.edges), initial=0.0)]
    along = {
        i: min(max(to_middle[i], _FROM_BEND), edge.length - _FROM_BEND)
        for i, edge in enumerate(path.edges)
        if not edge.bulge
    }
    cut = min(along, key=lambda i: abs(along[i] - to_middle[i]))
    edge = path.edges[cut]
    before, after = ((*edge.point((along[cut] + side * 0.5) / edge.length), 0) for side in (-1, 1))
    halves = ((*path.vertices[: cut + 1], before), (after, *path.vertices[cut + 1 :]))
    return [
        _sheet(entry, replace(whole, path=replace(path, vertices=half)), notes)
        for entry, half in zip((numbers.band, numbers.second_band), halves, strict=True)
    ]


def _sheet(entry: Entry, form: Form, notes: tuple[str, ...] = ()) -> Part:
    return entry.part(form, PLATE_STEEL, notes=notes, colour=GUARD_COLOUR)


def _upright(frame: BaseFrame, entry: Entry, size: Upright, *, plane: Face, depth: float) -> Instance:
    """A channel with its web in the `plane` and its flanges welded to the rail."""
    half = UPRIGHT / 2
    corners = [(half, -depth), (half, 0), (-half, 0), (-half, -depth)]
    form = bent(corners, frame.stock.plate(_UPRIGHT_SHEET), round(size.high - size.low, 6))
    middle = plane.shifted(size.x, (size.low + size.high) / 2)
    return frame.group.place(entry.part(form, PLATE_STEEL, colour=FRAME_COLOUR), on=middle.reversed(), by="flat_2")


def _bearing_panel(
    fixed: Group, numbers: GuardNumbers, plan: GuardPlan, *, shaft: float, sheet: float, collar: float
) -> Instance:
    """The back plate at the driven end, with a `collar` that long round the shaft. Returns the plate."""
    group = fixed.group(numbers.panel, weld=sheet)
    bore = shaft + 2 * _COLLAR_INSIDE
    form = Plate(plan.back_plate(-plan.away), sheet, holes=(hole(0, 0, bore),))
    plate = group.place(_sheet(numbers.panel_plate, form), on=group.base)
    form_of_collar = ring(shaft + 2 * _COLLAR_OUTSIDE, bore, round(collar, 6))
    group.place(_sheet(numbers.collar, form_of_collar, (FACE_TO_SUIT,)), on=plate.bottom)
    return plate


def _shutter(group: Group, numbers: GuardNumbers, plan: GuardPlan, *, back: Instance, nose: float) -> Instance:
    """Behind the `back` plate, screwed to it through slots."""
    note = _(
        "The round hole is an estimate. Cut it to suit the drive in hand, {gap} mm clear of its nose and at most "
        "Ø{largest}.",
        gap=_GAP,
        largest=float(plan.opening),
    )
    assert isinstance(form := back.undrilled.form, Plate)
    left, _bottom, right, _top = form.outline.bounds
    if not all(left + _SCREW.washer_diameter < x < right - _SCREW.washer_diameter for x, _y in plan.shutter_screws):
        raise Refusal(_("the pulleys are too near each other for the belt guard; use a longer belt"))
    part = _sheet(numbers.shutter, Plate(plan.shutter, form.thickness, holes=(hole(0, 0, nose + 2 * _GAP),)), (note,))
    shutter = group.place(part, on=back.bottom.at(back.top.point(*plan.motor)), by="top")
    slotted = Slot(shutter, along=Y, ahead=plan.slack, behind=plan.take_up)
    bolt(
        group, numbers.shutter_screw, _SCREW, through=[back, slotted], pattern=Points(plan.shutter_screws, on=back.top)
    )
    return shutter
