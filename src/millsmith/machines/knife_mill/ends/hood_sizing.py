"""The hood's sizes. The feed goes over a level sill and down a slope, under a roof that leaves it room to tip."""

from dataclasses import dataclass, replace
from math import ceil, cos, hypot, radians, sin, tan

from millsmith.calc.bulk import longest_round_bend
from millsmith.calc.choices import Choice
from millsmith.calc.guarding import reach_distance
from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import DERIVED, ESTIMATE, GEOMETRY, ISO_13857, SPEC
from millsmith.catalog.sections import Stock
from millsmith.errors import Refusal
from millsmith.machines.knife_mill.spec import KnifeMillSpec
from millsmith.model.space import Point
from millsmith.text import _

SLOPE = 45.0  # on which wet or labelled scrap still slides (an estimate)
THICKEST_PIECE = 110.0
MOST_BY_HAND = 400.0  # kg/h that one person puts through a slot (an estimate)
_BOTTLE = 0.05  # kg
_BOTTLES_BY_HAND = 30  # in a minute (both are estimates)
_LONGEST_PIECE = 800.0  # so that it has left the hand before the knives take it
_SWELLING = 1.05  # of a piece over its nominal height, as of a two-litre bottle over 100 mm
_SLOTS = (60.0, 115.0)  # as built the highest stays under 120, where the table of safe distances ends
_CONVEYOR_MOUTH = 250.0
_SPARE_REACH = 80.0  # for an arm that cuts the corners
_SPARE_LENGTH = 1.1
_LINTEL = 50.0  # its least height, for the flap's screws
_SILL = 170.0  # half a bottle, so one that is pushed right in tips by itself; it lowers the slot by 120
_CONVEYOR_SILL = 30.0
_UPRIGHT = 35.0  # of the floor, over the foot flange's screws
_LEAST_RUN = 200.0
_LEAST_BACK = 100.0
_FLAP_SETBACK = 140.0  # of the inner flap from the brink
_BESIDE_BEND = 60.0  # the least flat between two bends of the roof
HIGHEST_SLOT = 1550.0  # of its upper edge, over which it is level with the eyes (an estimate)
_EASY_LIP = 1300.0  # over a platform


@dataclass(frozen=True, kw_only=True)
class Neck:
    """The opening in the top of the casing, which is `height` over the axis of a cutting circle of that `radius`."""

    width: float
    throat: float
    height: float
    radius: float


@dataclass(frozen=True, kw_only=True)
class Hood:
    """Places are (Y, Z) from the middle of its foot flange's top. The rated piece is `piece` by `length`."""

    neck: Neck
    by_hand: bool  # or else from a conveyor, which is bolted to a flange
    load: float  # kg/h
    piece: float
    length: float
    slot: float  # the height of the mouth
    passage: float  # from the sill to the roof
    sill: float
    run: float  # of the slope, along Y
    sheet: float
    plate: float

    @property
    def knee(self) -> Point:
        """The foot of the slope."""
        return -self.neck.throat / 2, _UPRIGHT

    @property
    def brink(self) -> Point:
        """The head of the slope."""
        return self.knee[0] - self.run, round(_UPRIGHT + self.run * tan(radians(SLOPE)))

    @property
    def mouth(self) -> Point:
        """Its lower edge."""
        return self.brink[0] - self.sill, self.brink[1]

    @property
    def top(self) -> float:
        return self.brink[1] + self.passage

    @property
    def inner_flap(self) -> float:
        """The Y of its rear face."""
        return self.brink[0] + _FLAP_SETBACK

    @property
    def nose(self) -> float:
        """The Y that the rated piece reaches while it is still level: inside the mouth, and well past its balance."""
        return self.mouth[0] + ceil(max(self.length + 2 * self.plate, self.sill + (self.length + self.piece) / 2))

    @property
    def ridge(self) -> Point:
        """Where the roof starts to fall."""
        return max(self.nose, self.inner_flap + _BESIDE_BEND), self.top

    @property
    def eaves(self) -> Point:
        """The top of the back wall."""
        back = self.neck.throat / 2
        return back, max(round(self.top - (back - self.ridge[0]) * tan(radians(SLOPE))), _LEAST_BACK)

    def roof_over(self, y: float) -> float:
        """Its height there."""
        share = max(y - self.ridge[0], 0) / (self.eaves[0] - self.ridge[0])
        return round(self.top + share * (self.eaves[1] - self.top))

    @property
    def lip(self) -> float:
        """The height of the sill over the rotor's axis."""
        return self.neck.height + self.plate + self.mouth[1]

    @property
    def reach(self) -> float:
        """From the mouth to the knives, along a string that is drawn tight over the floor."""
        below = hypot(self.knee[0], self.neck.height + self.plate + self.knee[1]) - self.neck.radius
        return self.sill + self.run / cos(radians(SLOPE)) + below


def wall_sheet(width: float, stock: Stock) -> float:
    """The thickness that is stiff enough for a wall of that width (an estimate)."""
    return stock.plate(1.5 if width <= 320 else 2 if width <= 600 else 3)


def size_hood(sheet: Sheet, spec: KnifeMillSpec, neck: Neck, *, throughput: float, stock: Stock) -> Hood:
    """The shortest that keeps a hand from the knives and takes the rated piece."""
    duty = spec.duty
    pin = spec.choose.inlet
    _refuse_long(duty.feed_length)
    s = sheet.section("hopper", _("Hopper"))
    by_hand = pin == "hand" if pin else throughput <= MOST_BY_HAND
    kind = _("slot, fed by hand") if by_hand else _("flange for a conveyor")
    s.choice("kind", _("Inlet"), kind, SPEC if pin else DERIVED)
    piece = min(_SWELLING * duty.feed_size, THICKEST_PIECE)
    s.value("piece", _("Thickness of the piece that must pass"), piece, "mm", ESTIMATE)
    length = s.value("piece_length", _("Length of the piece that must pass"), max(duty.feed_length, piece), "mm", SPEC)
    s.value("slope", _("Slope of the floor"), SLOPE, "°", ESTIMATE)

    slot = min(max(10 * ceil(0.12 * duty.feed_size), _SLOTS[0]), _SLOTS[1])
    half_turn = radians(SLOPE / 2)
    to_tip = _SPARE_LENGTH * length / 2 * sin(half_turn) + piece * cos(half_turn)
    passage = 10 * ceil(max(to_tip, slot + _LINTEL if by_hand else _CONVEYOR_MOUTH) / 10)
    opening = s.value("opening", _("Height of the feed slot"), slot if by_hand else passage, "mm", ESTIMATE)
    s.value("passage", _("Height of the hood over its sill"), passage, "mm", DERIVED)
    least_reach = 0.0
    if by_hand:
        safe = s.value("safe_reach", _("Safe distance behind the slot"), reach_distance(slot, "slot"), "mm", ISO_13857)
        least_reach = safe + _SPARE_REACH
    short = Hood(
        neck=neck,
        by_hand=by_hand,
        load=throughput,
        piece=piece,
        length=length,
        slot=opening,
        passage=passage,
        sill=_SILL if by_hand else _CONVEYOR_SILL,
        run=_LEAST_RUN,
        sheet=wall_sheet(neck.width, stock),
        plate=stock.plate(6),
    )
    for_reach = (least_reach - short.reach) * cos(radians(SLOPE))
    for_roof = short.ridge[0] + _BESIDE_BEND - short.eaves[0]
    hood = replace(short, run=_LEAST_RUN + 10 * ceil(max(for_reach, for_roof, 0) / 10))
    s.value("length", _("Length of the chute"), hood.sill + hood.run / cos(radians(SLOPE)), "mm", GEOMETRY)
    s.value("reach", _("Distance from the slot to the moving parts"), hood.reach, "mm", GEOMETRY)

    longest = s.calc("longest", longest_round_bend, min(passage, neck.throat), piece, SLOPE)
    label = _("Longest piece that turns the hood's bends")
    remedy = _("Use a larger rotor, or cut the pieces shorter.")
    of_duty = sheet.section("duty", _("Duty")).mended_by(Choice.ROTOR)
    of_duty.at_least("feed_length", label, longest, length, "mm", remedy)
    s.assume(_("No piece is wider than the chamber, which is {width} mm.", width=round(neck.width)))
    s.unchecked(_("Whether a very light piece pushes the flaps aside, and whether many pieces at once bridge."))
    if by_hand:
        _record_pace(s, throughput)
    return hood


def platform_height(hood: Hood, *, axis: float) -> float:
    """What brings the slot below the eyes, for a rotor at that height over the floor; 0 where none is needed."""
    lip = axis + hood.lip
    if not hood.by_hand or lip + hood.slot <= HIGHEST_SLOT:
        return 0
    return 50 * ceil((lip - _EASY_LIP) / 50)


def record_mouth(sheet: Sheet, hood: Hood, *, axis: float) -> None:
    """Once the rotor's height over the floor is settled."""
    s = sheet.section("layout", _("Layout"))
    s.value("mouth", _("Height of the feed slot over the floor"), axis + hood.lip, "mm", GEOMETRY)
    if platform := platform_height(hood, axis=axis):
        s.assume(
            _("The slot is fed from a railed platform {height} mm high, to keep it below the face.", height=platform)
        )


def _refuse_long(length: float) -> None:
    if length > _LONGEST_PIECE + 1e-6:
        raise Refusal(
            _(
                "duty.feed_length: the knives would take a piece of {length} mm while it is still in the hand; saw "
                "the feed to {most} mm or less",
                length=round(length),
                most=_LONGEST_PIECE,
            )
        )


def _record_pace(s: Sheet, throughput: float) -> None:
    s.assume(
        _(
            "A person feeds {pace} kg a minute, which would be {bottles} two-litre bottles. Whole bottles need a "
            "conveyor beyond some {most} a minute (choose.inlet), and a trial of how fast the knives take them.",
            bottles=ceil(throughput / 60 / _BOTTLE),
            most=_BOTTLES_BY_HAND,
            pace=float(f"{throughput / 60:.2g}"),
        )
    )
