"""A hood that a closed feeder is bolted to, for rock, powder and more than a person feeds. A curtain stops throws."""

from dataclasses import dataclass
from math import ceil, radians, tan

from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import ESTIMATE
from millsmith.calc.weld import fillet_leg
from millsmith.catalog.fasteners import thread
from millsmith.catalog.materials import material
from millsmith.machines.hammer_mill.ends.numbers import INLET
from millsmith.machines.hammer_mill.ends.sheetwork import PlacedInlet, lifting_lug
from millsmith.machines.hammer_mill.ends.stream import Openings, Stream
from millsmith.model.assembly import Group, Instance
from millsmith.model.features import hole
from millsmith.model.forms import Plate
from millsmith.model.operations import Fasten, Fit, Step
from millsmith.model.outline import between, rectangle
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
_CURTAIN_SETBACK = 30.0  # from the brink
_HANGER = 60.0
_CLAMP = 40.0
_CURTAIN_SCREW = thread("M8")
_CURTAIN_PITCH = 200.0


@dataclass(frozen=True, kw_only=True)
class FeedHood:
    """Places are (Y, Z) from the middle of its foot flange's top."""

    width: float
    throat: float
    passage: float  # under the curtain's hanger
    slope: float
    sheet: float
    flange: float
    hanger: float
    curtain: float
    piece: float
    load: float
    screw_fed: bool

    @property
    def brink(self) -> Point:
        """Where the floor's slope starts."""
        rise = ceil(max(_LEAST_RISE, self.passage / 2))
        return -self.throat / 2 - rise / tan(radians(self.slope)), _SILL + rise

    @property
    def mouth(self) -> Point:
        """Its lower edge, from which a short level ledge leads to the slope."""
        return int(self.brink[0] - _LEDGE - self.sheet), self.brink[1]

    @property
    def top(self) -> float:
        return ceil(self.mouth[1] + self.passage + _HANGER)

    @property
    def lip(self) -> float:
        """The mouth's height over the neck."""
        return self.flange + self.mouth[1]


def size_feed_hood(s: Sheet, stream: Stream, openings: Openings) -> FeedHood:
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
    s.value("passage_height", _("Height of the way in under the curtain"), passage, "mm", ESTIMATE)
    stock = openings.stock
    sheet = stock.plate(min(3 + piece / 25, 12) if stream.mineral else 3)
    s.assume(_("A closed feeder meters the feed and takes the iron out of it, since the hood has no gate or magnet."))
    return FeedHood(
        width=openings.width,
        throat=openings.throat,
        passage=passage,
        slope=s.value("slope", _("Slope of the walls"), stream.chute_slope, "°", ESTIMATE),
        sheet=sheet,
        flange=stock.plate(max(sheet, 6)),
        hanger=stock.plate(_CURTAIN_SCREW.diameter),
        curtain=10 if stream.mineral and piece > 25 else 3,
        piece=piece,
        load=stream.load,
        screw_fed=stream.cohesive and piece <= _LARGEST_FOR_SCREW,
    )


def feed_hood(parent: Group, size: FeedHood, *, neck: Instance) -> PlacedInlet:
    sheet = size.sheet
    width = size.width
    half = size.throat / 2
    front = size.mouth[0]
    base = neck.top.lifted(size.flange)
    group = parent.group(INLET.hood, on=base, weld=fillet_leg(sheet, size.flange), shell=True, explode=(0, 0, 1.0))
    floor = wall(group, INLET.floor, [(-half, 0), (-half, _SILL), size.brink, size.mouth], sheet=sheet, width=width)
    ledge = sheet + WELD_LEDGE
    roof_form = Plate(between(-width / 2, front, width / 2, half + ledge), sheet)
    roof = group.place(INLET.roof.part(roof_form, STEEL), at(z=size.top))
    back_form = Plate(between(-width / 2, 0, width / 2, size.top), sheet)
    back = group.place(INLET.back.part(back_form, STEEL), at(y=half, axis=Y))
    edges = [
        ((-half, 0), 0),
        ((half, 0), ledge),
        ((half, size.top), ledge),
        ((front, size.top), 0),
        (size.mouth, ledge),
        (size.brink, ledge),
        ((-half, _SILL), ledge),
    ]
    ends = end_plates(group, INLET.end, edges, sheet=sheet, width=width)
    opening = rectangle(width, size.throat)
    foot = foot_flange(
        group, INLET.foot, neck, opening=opening, thickness=size.flange, walls=[floor, roof, back, *ends]
    )
    mouth = _feeder_flange(group, size)
    curtain = _curtain(parent, group, size)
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


def _curtain(parent: Group, hood: Group, size: FeedHood) -> list[Step]:
    """It is clamped to the front of a hanger under the roof, and reaches from wall to wall and down to the floor."""
    half = size.width / 2
    front = size.brink[0] + _CURTAIN_SETBACK
    form = Plate(between(-half, -_HANGER, half, 0), size.hanger)
    hanger = hood.place(INLET.hanger.part(form, STEEL), at(0, front + size.curtain + size.hanger, size.top, MINUS_Y))
    weld(hanger, only=Y)

    group = parent.group(INLET.curtain_group, shell=True, explode=(0, -0.5, 1.0))
    level = _CLAMP / 2 - _HANGER
    screws = Row(size.width - 2 * _CLAMP, _CURTAIN_PITCH, y=level, on=hanger.top)
    drop = size.top - size.brink[1] + _CURTAIN_SETBACK * tan(radians(size.slope))
    holes = tuple(hole(x, y, _CURTAIN_SCREW.clearance_hole) for x, y in screws.places())
    form = Plate(between(-half, -drop, half, level + _CLAMP / 2), size.curtain, holes=holes)
    designation = _(
        "rubber sheet with fabric plies, {thickness} x {width} x {length}, slit from below into strips 100 wide",
        thickness=round(size.curtain),
        width=round(size.width),
        length=ceil(drop + level + _CLAMP / 2),
    )
    curtain = group.place(INLET.curtain.part(form, material("rubber"), designation, wears=True), on=hanger.top)
    form = Plate(rectangle(size.width - 2 * WELD_LEDGE, _CLAMP).shifted(y=level), size.sheet)
    clamp = group.place(INLET.clamp.part(form, STEEL), on=curtain.top)
    bolt(
        group, INLET.curtain_screw, _CURTAIN_SCREW, through=[clamp, curtain], into=hanger, pattern=screws, tightness=0.3
    )
    parent.machine.safety.flaps.append(curtain)
    return [
        Fit(_("Clamp the curtain to its hanger, through the mouth."), curtain, over=hood),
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
        "flexible spout of {width} x {height}; it must stop with the mill",
        feeder=_("closed screw feeder with an agitated bin,") if size.screw_fed else _("enclosed feeder"),
        load=load,
        piece=float(f"{size.piece:.3g}"),
        width=round(size.width),
        height=round(size.top - size.mouth[1]),
    )
    machine.list_item(INLET.feeder, designation)
    machine.list_item(INLET.feeder_magnet, _("over the feeder, for {load} kg/h", load=load))
