"""Which way in and which way out a duty gets, and the height of the frame that follows from them."""

from dataclasses import dataclass, replace
from math import ceil, pi

from millsmith.calc.bulk import sack_time
from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import DERIVED, ESTIMATE, GEOMETRY, SPEC
from millsmith.machines.hammer_mill.ends.air import Air, size_air
from millsmith.machines.hammer_mill.ends.chute import THICKEST_PIECE, Chute, size_chute
from millsmith.machines.hammer_mill.ends.feed_hood import FeedHood, size_feed_hood
from millsmith.machines.hammer_mill.ends.hopper import LARGEST_PIECE, Hopper, size_hopper
from millsmith.machines.hammer_mill.ends.outlet import SLOPE, STUB, Outlet
from millsmith.machines.hammer_mill.ends.sheetwork import check_grid
from millsmith.machines.hammer_mill.ends.stream import (
    BAG_ROOM,
    COARSEST_THROUGH_GRID,
    HIGHEST_LIP,
    QUICKEST_SACK,
    Openings,
    Stream,
    outlet_flange,
)
from millsmith.machines.hammer_mill.spec import Choose
from millsmith.text import _

Inlet = Hopper | Chute | FeedHood

_INLETS = {"hopper": _("hopper with a gate"), "chute": _("chute, fed by hand"), "hood": _("hood for a feeder")}
_HEAVIEST_BAG = 25.0
_AS_MEAL = 0.8  # of the feed's bulk density (an estimate)
_BAG_GIRTH = 1200.0  # of a woven sack that is 600 wide when flat
_WIDEST_SPOUT = 1050.0  # round its bead
_SLIMMEST_SPOUT = 130.0
_BAG_HEIGHTS = (370.0, 650.0)  # under the spout
_HEADROOM = 400.0  # under a flange, for a screw or a conveyor
_FOR_ISOLATORS = 40.0  # that the frame may come to stand on
_HEIGHT_STEP = 5  # of the frame
_EASY_LIP = 1400.0  # over a platform
_TAPER = 0.4  # of the opening, over a flange
_LONGEST_RUN = 200.0
_STUB_CLEARANCE = 15.0


@dataclass(frozen=True, kw_only=True)
class Underneath:
    """The frame under the casing."""

    pad: float
    tube: float
    span: float  # between the middles of its legs, along X
    neck: float  # the height of the casing's neck over its top


@dataclass(frozen=True, kw_only=True)
class Ends:
    stream: Stream
    inlet: Inlet
    outlet: Outlet
    air: Air
    frame_height: float
    headroom: float  # under the outlet
    between_legs: float
    lip: float  # the inlet's height over the frame's feet
    platform: int  # the height of what the inlet is fed from, or 0

    @property
    def charge(self) -> float:
        """What the inlet holds, in kg."""
        return self.inlet.charge if isinstance(self.inlet, Hopper) else 0


def is_bagged(stream: Stream, openings: Openings, pins: Choose) -> bool:
    """Unless it is pinned, the outlet is a bagging spout where a sack fits it and a person can keep up."""
    if pins.outlet:
        return pins.outlet == "bag"
    spout = _outlet(stream, openings, size_air(Sheet(), stream, openings, fan=False), bagged=True)
    slow_enough = sack_time(_bag(stream, height=_BAG_HEIGHTS[0]), stream.load) >= QUICKEST_SACK
    return stream.may_be_bagged and slow_enough and spout.girth <= _WIDEST_SPOUT


def size_ends(sheet: Sheet, stream: Stream, openings: Openings, frame: Underneath, *, pins: Choose) -> Ends:
    bagged = is_bagged(stream, openings, pins)
    air = size_air(sheet, stream, openings, fan=not bagged)

    way_in = sheet.section("hopper", _("Inlet"))
    inlet = _size_inlet(way_in, stream, openings, air, pins.inlet)
    lip_over_frame = frame.neck + inlet.lip

    way_out = sheet.section("outlet", _("Outlet"))
    way_out.choice("kind", _("Outlet"), _("bagging spout") if bagged else _("flange"), SPEC if pins.outlet else DERIVED)
    under_frame = frame.pad + frame.tube + _STUB_CLEARANCE
    outlet = replace(_outlet(stream, openings, air, bagged=bagged), under_frame=under_frame)

    # A bag gets all the height that a lip within reach leaves it.
    hanging = outlet.drop - frame.pad
    lowest, highest = _BAG_HEIGHTS if bagged else (_HEADROOM, _HEADROOM)
    within_reach = HIGHEST_LIP - _FOR_ISOLATORS - _HEIGHT_STEP - lip_over_frame - hanging
    spare = highest if isinstance(inlet, FeedHood) else within_reach
    frame_height = _HEIGHT_STEP * ceil((min(max(spare, lowest), highest) + hanging) / _HEIGHT_STEP)
    headroom = frame_height - hanging
    between_legs = frame.span - frame.tube
    _record_outlet(way_out, outlet, openings, height=headroom)
    if bagged:
        _check_bagging(way_out, outlet, stream, height=headroom, between_legs=between_legs)

    lip = frame_height + lip_over_frame
    way_in.value("lip", _("Height of the inlet's lip over the frame's feet"), lip, "mm", GEOMETRY)
    platform = 0 if isinstance(inlet, FeedHood) else _platform(lip + _FOR_ISOLATORS)
    if platform:
        way_in.assume(_("The inlet is fed by a conveyor, or from a platform {height} mm high.", height=platform))
    return Ends(
        stream=stream,
        inlet=inlet,
        outlet=outlet,
        air=air,
        frame_height=frame_height,
        headroom=headroom,
        between_legs=between_legs,
        lip=lip,
        platform=platform,
    )


def _platform(lip: float) -> int:
    """Its height, for a lip that high over the floor; or 0."""
    return 50 * ceil((lip - _EASY_LIP) / 50) if lip > HIGHEST_LIP else 0


def _size_inlet(s: Sheet, stream: Stream, openings: Openings, air: Air, pin: str | None) -> Inlet:
    if sack_time(stream.sack, stream.load) < QUICKEST_SACK or stream.thickness > THICKEST_PIECE:
        kind = "hood"
    elif stream.bridges or stream.feed_size > LARGEST_PIECE:
        kind = "chute"
    else:
        kind = "hood" if stream.cohesive else "hopper"
    kind = pin or kind
    s.choice("kind", _("Inlet"), _INLETS[kind], SPEC if pin else DERIVED)
    if kind == "hood":
        return size_feed_hood(s, stream, openings, air=air.drawn)
    sack = s.value("sack", _("One sack: 50 kg, or 90 L of a lighter feed"), stream.sack, "kg", ESTIMATE)
    if s.calc("sack_time", sack_time, sack, stream.load) < QUICKEST_SACK:
        s.assume(_("A conveyor brings the feed, which goes faster than a person can tip it."))
    return size_hopper(s, stream, openings, sack=sack) if kind == "hopper" else size_chute(s, stream, openings)


def _outlet(stream: Stream, openings: Openings, air: Air, *, bagged: bool) -> Outlet:
    """The sides lean in at least as far as the stub stands out, so that the outlet can be lowered into the frame."""
    stock = openings.stock
    thin = 1.5 if bagged and not stream.mineral else 3
    sheet = stock.plate(6 if stream.mineral and stream.product_size > 3 else thin)
    outlet = Outlet(
        width=openings.foot_width,
        inside=openings.inside,
        run=STUB + sheet + 1,
        duct=air.duct,
        slot=air.slot,
        sheet=sheet,
        flange=outlet_flange(stock),
        mouth_plate=stock.plate(max(sheet, 3 if bagged else 6)),
        bagged=bagged,
        gridded=bagged or (stream.product_size <= COARSEST_THROUGH_GRID and not stream.cohesive),
    )
    if bagged:
        for_bag = outlet.run + (outlet.girth - _WIDEST_SPOUT) / 4 + 1
        run = min(for_bag, openings.inside - (_SLIMMEST_SPOUT + air.duct / 2) / 2)
    else:
        run = min(_TAPER * openings.inside, _LONGEST_RUN)
    return replace(outlet, run=max(run, outlet.run))


def _bag(stream: Stream, *, height: float) -> float:
    """What a sack holds that stands under a spout of that height, in kg."""
    return min(_HEAVIEST_BAG, _BAG_GIRTH**2 / (4 * pi) * height * _AS_MEAL * stream.bulk_density / 1e9)


def _record_outlet(s: Sheet, outlet: Outlet, openings: Openings, *, height: float) -> None:
    s.value("width", _("Mouth along the shaft"), outlet.width, "mm", GEOMETRY)
    s.value("length", _("Mouth across the shaft"), 2 * outlet.half_mouth, "mm", GEOMETRY)
    s.value("height", _("Height of the mouth over the frame's feet"), height, "mm", GEOMETRY)
    s.value("slope", _("Slope of the walls"), SLOPE, "°", ESTIMATE)
    if outlet.gridded:
        check_grid(s, openings.under_hammers + outlet.drop - outlet.mouth_plate)
        s.unchecked(_("Whether a damp or fibrous product hangs on the outlet's grid."))


def _check_bagging(s: Sheet, outlet: Outlet, stream: Stream, *, height: float, between_legs: float) -> None:
    remedy = _("Set choose.outlet to flange.")
    s.at_least("legs", _("Room for a full sack between the legs"), between_legs, BAG_ROOM, "mm", remedy)
    bag = s.value(
        "bag", _("What a bag holds under the spout, up to 25 kg"), _bag(stream, height=height), "kg", ESTIMATE
    )
    time = s.calc("bag_time", sack_time, bag, stream.load)
    s.at_least("bagging", _("Time to fill a bag against the time to change it"), time, QUICKEST_SACK, "s", remedy)
    s.at_most("girth", _("Girth of the spout for a sack 600 mm wide"), outlet.girth, _WIDEST_SPOUT, "mm", remedy)
    label = _("Product size for the spout's grid")
    s.at_most("product", label, stream.product_size, COARSEST_THROUGH_GRID, "mm", remedy)
