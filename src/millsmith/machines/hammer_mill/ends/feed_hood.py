"""A hood that a closed feeder is bolted to, for rock, powder and more than a person feeds.

A curtain keeps throws from the feeder. The air comes in at the back, under a cowl that opens downward.
"""

from dataclasses import dataclass
from math import ceil, cos, radians, tan

from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import ESTIMATE, GEOMETRY
from millsmith.calc.weld import fillet_leg
from millsmith.catalog.fasteners import thread
from millsmith.catalog.materials import material
from millsmith.machines.hammer_mill.ends.numbers import INLET
from millsmith.machines.hammer_mill.ends.sheetwork import WINDOW, PlacedInlet, lifting_lug, windows
from millsmith.machines.hammer_mill.ends.stream import Openings, Stream
from millsmith.model.assembly import Group, Instance
from millsmith.model.features import hole
from millsmith.model.forms import Plate
from millsmith.model.numbers import Entry
from millsmith.model.operations import Fasten, Fit, Step
from millsmith.model.outline import Outline, between, rectangle
from millsmith.model.patterns import Row
from millsmith.model.safety import DuctFlange
from millsmith.model.space import MINUS_Y, Point, Y, at
from millsmith.model.welds import weld
from millsmith.subassemblies.duct import STEEL, WELD_LEDGE
from millsmith.subassemblies.joint import bolt
from millsmith.subassemblies.sheetwork import end_plates, feeder_flange, foot_flange, wall
from millsmith.text import _

_PIECES_ACROSS = 2.5  # one at a time, as a feeder brings them; a choked chute would need 3 to 4
_LOWEST_MOUTH = 150.0
_LARGEST_FOR_SCREW = 25.0  # an estimate
_SILL = 70.0  # over the foot flange, with room for its screws
_LEAST_RISE = 120.0
_LEDGE = 12.0
_CURTAIN_SETBACK = 70.0  # from the brink, which leaves room for the feeder's nuts
_LEAST_RUN = 100.0  # of the slope, so that the curtain hangs over it
_UNDER_CURTAIN = 30.0  # the least, square to the floor
_CURTAIN_PLAY = 1.0
_HANGER = 55.0  # its height over the roof
_CLAMP = 35.0
_THROUGH_INTAKE = 8.0  # m/s (an estimate)
_NARROWEST_COWL = 40.0
_LOWEST_WINDOW = 150.0  # over the foot flange, which keeps the windows a safe distance from the hammers
_COWL_LAP = 30.0  # below the windows
_CURTAIN_SCREW = thread("M8")
_CURTAIN_PITCH = 200.0


@dataclass(frozen=True, kw_only=True)
class FeedHood:
    """Places are (Y, Z) from the middle of its foot flange's top."""

    width: float
    throat: float
    passage: float  # the mouth's height
    slope: float
    sheet: float
    flange: float
    hanger: float
    curtain: float
    piece: float
    load: float
    screw_fed: bool
    cowl: float  # from the back to the cowl

    @property
    def brink(self) -> Point:
        """Where the floor's slope starts."""
        rise = ceil(max(_LEAST_RISE, self.passage / 2, _LEAST_RUN * tan(radians(self.slope))))
        return -self.throat / 2 - rise / tan(radians(self.slope)), _SILL + rise

    @property
    def mouth(self) -> Point:
        """Its lower edge, from which a short level ledge leads to the slope."""
        return int(self.brink[0] - _LEDGE - self.sheet), self.brink[1]

    @property
    def top(self) -> float:
        return ceil(self.mouth[1] + self.passage)

    @property
    def intake(self) -> tuple[Outline, ...]:
        """The windows in the back, as (X, Z). They are about as large together as the cowl's opening."""
        bar = max(4, self.sheet)
        height = self.cowl * (1 + bar / WINDOW) ** 2
        half = self.width / 2 - 2 * bar
        top = self.top - 2 * bar
        return windows(-half, max(top - height, _LOWEST_WINDOW), half, top, bar)

    @property
    def lip(self) -> float:
        """The mouth's height over the neck."""
        return self.flange + self.mouth[1]


def size_feed_hood(s: Sheet, stream: Stream, openings: Openings, *, air: float) -> FeedHood:
    """It lets in `air` m³/h."""
    piece = stream.feed_size
    s.at_least(
        "passage",
        _("Narrowest side of the neck over the feed size"),
        min(openings.width, openings.throat) / piece,
        2,
        "",
        _("Use a larger rotor or a finer feed."),
    )
    passage = max(10 * ceil(_PIECES_ACROSS * piece / 10), _LOWEST_MOUTH)
    s.value("passage_height", _("Height of the hood's mouth"), passage, "mm", ESTIMATE)
    stock = openings.stock
    sheet = stock.plate(min(3 + piece / 25, 12) if stream.mineral else 3)
    s.assume(_("A closed feeder meters the feed and takes the iron out of it, since the hood has no gate or magnet."))
    in_one_mm = air / 3600 / (openings.width / 1e6)  # m/s
    size = FeedHood(
        width=openings.width,
        throat=openings.throat,
        passage=passage,
        slope=s.value("slope", _("Slope of the walls"), stream.hood_slope, "°", ESTIMATE),
        sheet=sheet,
        flange=stock.plate(max(sheet, 6)),
        hanger=stock.plate(_CURTAIN_SCREW.diameter),
        curtain=10 if stream.mineral and piece > 25 else 3,
        piece=piece,
        load=stream.load,
        screw_fed=stream.cohesive and piece <= _LARGEST_FOR_SCREW,
        cowl=max(10 * ceil(in_one_mm / _THROUGH_INTAKE / 10), _NARROWEST_COWL),
    )
    boxes = (window.bounds for window in size.intake)
    area = sum((right - left) * (top - bottom) for left, bottom, right, top in boxes) / 1e6
    s.value("intake", _("Open area of the air intake"), area, "m²", GEOMETRY)
    s.value("intake_speed", _("Speed of the air in the intake"), air / 3600 / area, "m/s", ESTIMATE)
    return size


def feed_hood(parent: Group, size: FeedHood, *, neck: Instance) -> PlacedInlet:
    sheet = size.sheet
    width = size.width
    half = size.throat / 2
    front = size.mouth[0]
    base = neck.top.lifted(size.flange)
    group = parent.group(INLET.hood, on=base, weld=fillet_leg(sheet, size.flange), shell=True, explode=(0, 0, 1.0))
    floor = wall(group, INLET.floor, [(-half, 0), (-half, _SILL), size.brink, size.mouth], sheet=sheet, width=width)
    ledge = sheet + WELD_LEDGE
    behind = half + sheet + size.cowl
    skirt = min(window.bounds[1] for window in size.intake) - _COWL_LAP
    slot = size.brink[0] + _CURTAIN_SETBACK

    def roof_between(entry: Entry, start: float, end: float) -> Instance:
        form = Plate(between(-width / 2, start, width / 2, end), sheet)
        return group.place(entry.part(form, STEEL), at(z=size.top))

    def upright(entry: Entry, y: float, *, bottom: float, cutouts: tuple[Outline, ...] = ()) -> Instance:
        form = Plate(between(-width / 2, bottom, width / 2, size.top), sheet, cutouts=cutouts)
        return group.place(entry.part(form, STEEL), at(y=y, axis=Y))

    front_roof = roof_between(INLET.front_roof, front, slot)
    roof = roof_between(INLET.roof, slot + size.curtain + _CURTAIN_PLAY, behind + ledge)
    back = upright(INLET.back, half, bottom=0, cutouts=size.intake)
    upright(INLET.cowl, behind, bottom=skirt)
    edges = [
        ((-half, 0), 0),
        ((half, 0), ledge),
        ((half, skirt), 0),
        ((behind, skirt), ledge),
        ((behind, size.top), ledge),
        ((front, size.top), 0),
        (size.mouth, ledge),
        (size.brink, ledge),
        ((-half, _SILL), ledge),
    ]
    ends = end_plates(group, INLET.end, edges, sheet=sheet, width=width)
    opening = rectangle(width, size.throat)
    foot = foot_flange(
        group, INLET.foot, neck, opening=opening, thickness=size.flange, walls=[floor, front_roof, roof, back, *ends]
    )
    mouth = _feeder_flange(group, size)
    curtain = _curtain(parent, group, size, slot=slot)
    eye = lifting_lug(group, roof.top, size.flange)
    _list_feeder(parent, size, mouth)
    return PlacedInlet(
        foot=foot,
        entry=mouth.top.lifted(-size.flange / 2).origin,
        first=[Fit(_("Set the feed hood on the neck, with its mouth to the front."), group, lifted_at=eye)],
        then=curtain,
    )


def _feeder_flange(group: Group, size: FeedHood) -> Instance:
    front, sill = size.mouth
    height = size.top - sill
    form = feeder_flange((size.width, height), wall=size.sheet, thickness=size.flange)
    return group.place(INLET.feeder_flange.part(form, STEEL), at(0, front, size.top - height / 2, MINUS_Y))


def _curtain(parent: Group, hood: Group, size: FeedHood, *, slot: float) -> list[Step]:
    """It hangs through a slot in the roof that starts at that Y, so that its clamp and screws are outside."""
    half = size.width / 2
    over_roof = size.top + size.sheet
    form = Plate(between(-half, 0, half, _HANGER), size.hanger)
    hanger = hood.place(INLET.hanger.part(form, STEEL), at(0, slot - size.hanger, over_roof, Y))
    weld(hanger, only=MINUS_Y)

    group = parent.group(INLET.curtain_group, shell=True, explode=(0, 0, 1.4))
    level = _HANGER - _CLAMP / 2
    span = size.width - 2 * _CLAMP
    bays = 2 * int(span / _CURTAIN_PITCH / 2 + 0.5) + 1  # odd, so that no screw stands before the lifting lug
    screws = Row(span, ceil(span / bays), y=level, on=hanger.top)
    floor = size.brink[1] - _CURTAIN_SETBACK * tan(radians(size.slope))
    drop = int(over_roof - floor - max(_UNDER_CURTAIN / cos(radians(size.slope)), size.piece / 2))
    holes = tuple(hole(x, y, _CURTAIN_SCREW.clearance_hole) for x, y in screws.places())
    form = Plate(between(-half + _CURTAIN_PLAY, -drop, half - _CURTAIN_PLAY, _HANGER), size.curtain, holes=holes)
    designation = _(
        "rubber sheet with fabric plies, {thickness} x {width} x {length}, slit from below into strips 100 wide",
        thickness=round(size.curtain),
        width=round(size.width - 2 * _CURTAIN_PLAY),
        length=round(drop + _HANGER),
    )
    curtain = group.place(INLET.curtain.part(form, material("rubber"), designation, wears=True), on=hanger.top)
    form = Plate(rectangle(size.width - 2 * WELD_LEDGE, _CLAMP).shifted(y=level), size.sheet)
    clamp = group.place(INLET.clamp.part(form, STEEL), on=curtain.top)
    bolt(
        group, INLET.curtain_screw, _CURTAIN_SCREW, through=[clamp, curtain], into=hanger, pattern=screws, tightness=0.3
    )
    parent.machine.safety.flaps.append(curtain)
    return [
        Fit(_("Let the curtain down through the slot in the roof, and clamp it to its hanger."), curtain),
        Fit("", clamp),
        Fasten("", INLET.curtain_screw),
    ]


def _list_feeder(parent: Group, size: FeedHood, flange: Instance) -> None:
    machine = parent.machine
    condition = _("Run the mill only with its feeder bolted on, and so enclosed that no one can reach into the hood.")
    machine.safety.duct_flanges.append(DuctFlange(flange, condition))
    load = float(f"{size.load:.2g}")
    designation = _(
        "{feeder} of variable speed for {load} kg/h in pieces of {piece} mm, on its own stand, with a "
        "flexible spout of {width} x {height} that reaches past the sill; it must stop with the mill",
        feeder=_("closed screw feeder with an agitated bin,") if size.screw_fed else _("enclosed feeder"),
        load=load,
        piece=float(f"{size.piece:.3g}"),
        width=round(size.width),
        height=round(size.top - size.mouth[1]),
    )
    machine.list_item(INLET.feeder, designation)
    machine.list_item(INLET.feeder_magnet, _("over the feeder, for {load} kg/h", load=load))
