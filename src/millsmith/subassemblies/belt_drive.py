"""A prime mover on a tensioning slide, driving a shaft about +X by V-belts. The mover stands towards +Y.

The belts are at the shaft's -X end. An engine turns the other way than that needs, so its belts are at +X.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from math import ceil, hypot, sqrt

from millsmith.calc.choices import Choice
from millsmith.calc.clutch import Clutch
from millsmith.calc.key import IRON_HUB, ParallelKey, size_key
from millsmith.calc.rotation import torque
from millsmith.calc.sheet import Sheet
from millsmith.calc.taper_bush import hold_of, record_bush
from millsmith.calc.vbelt import BeltDrive
from millsmith.catalog.bearings import HousedBearing
from millsmith.catalog.keys import key_for
from millsmith.catalog.movers import Engine, Motor, PrimeMover
from millsmith.catalog.sections import Stock, Tube
from millsmith.catalog.taper_bushes import TaperBush, bush_for
from millsmith.errors import Refusal
from millsmith.model.features import Keyseat, Step
from millsmith.model.numbers import Block, Entry
from millsmith.model.part import Part
from millsmith.model.space import MINUS_X, Point, Vec, X
from millsmith.parts.pulley import bush_end, bushed_pulley, clutch_pulley, pulley, rim_wall
from millsmith.parts.shaft import hub_seat
from millsmith.spec.common import Limits
from millsmith.subassemblies.bearing_support import Stop, housing_reach
from millsmith.subassemblies.belt_guard import GuardNumbers, guard_sheet, upright_depth
from millsmith.subassemblies.countershaft import Countershaft, CountershaftNumbers, size_countershaft
from millsmith.subassemblies.guard_plan import guard_reach
from millsmith.subassemblies.motor_slide import MotorSlide, SlideNumbers
from millsmith.subassemblies.prime_mover import shape_of, size_start
from millsmith.subassemblies.shaft_end import (
    OVERRUN,
    ClampNumbers,
    HubNumbers,
)
from millsmith.text import _

_KEY_MARGIN = 4  # from the driven shaft's end
_MOVER_PEAK = 2.0  # over its rated torque, for the bush on its shaft (an estimate)
_OVER_CROSS_MEMBER = 130.0  # mm of the tensioning screws for which a large machine's half width leaves room


class DriveNumbers(Block):
    """An engine or a countershaft takes the motor's numbers, under its own names."""

    belts = Entry(0, _("belts"))
    driven_pulley = Entry(1, _("driven pulley"))
    pulley_key = Entry(2, _("pulley key"))
    driven_clamp = ClampNumbers(3)
    belt = Entry(5, _("V-belt"))
    turning = Entry(10, _("motor shaft and pulley"))
    motor_pulley = Entry(11, _("motor pulley"))
    motor_hub = HubNumbers(12)
    motor_shaft = Entry(15, _("motor shaft end"))
    standing = Entry(20, _("motor and slide"))
    slide = SlideNumbers(21)
    motor = Entry(22, _("motor"))
    motor_screw = Entry(23, _("motor screw"))
    guard = GuardNumbers(30)
    countershaft = CountershaftNumbers(41)


@dataclass(frozen=True)
class Drive:
    """The sizes that sizing and layout share."""

    numbers: DriveNumbers
    belts: BeltDrive
    key: ParallelKey  # under the driven pulley
    stock: Stock
    seat_length: float
    bush: TaperBush | None = None  # of the driven pulley, if that is bought
    clutch: Clutch | None = None  # in place of the motor's pulley
    stop: Stop | None = None  # at the housings of a countershaft

    @property
    def motor(self) -> PrimeMover:
        return self.belts.mover

    @property
    def end(self) -> Vec:
        """The way from the machine's middle to the belts."""
        return X if isinstance(self.motor, Engine) else MINUS_X

    @cached_property
    def slide(self) -> MotorSlide:
        return MotorSlide(shape_of(self.motor), self.stock, self.belts.slack_travel, self.belts.take_up_travel)

    @property
    def seat(self) -> Step:
        """The first step of the driven shaft."""
        return hub_seat(self.key.shaft_diameter, self.seat_length)

    @property
    def keyseat(self) -> Keyseat:
        return self.key.seat(_KEY_MARGIN)

    @property
    def pull_at(self) -> float:
        """The middle of the belts, from the driven shaft's end."""
        return self.seat.length - self.belts.face_width / 2

    @cached_property
    def driven_pulley(self) -> Part:
        return self._pulley(self.numbers.driven_pulley, self.belts.driven, self.key, self.seat.length, self.bush)

    @cached_property
    def motor_pulley(self) -> Part:
        entry = self.numbers.motor_pulley
        key = self.slide.shape.key
        seat = self.motor.frame.shaft_length
        if self.clutch:
            return clutch_pulley(entry.called(_("centrifugal clutch")), self.belts, self.clutch, key, seat + OVERRUN)
        if not isinstance(self.motor, Motor):
            entry = entry.called(_("driving pulley"))
        return self._pulley(entry, self.belts.driver, key, seat, self.motor_bush)

    @cached_property
    def motor_bush(self) -> TaperBush | None:
        frame = self.motor.frame
        peak = _MOVER_PEAK * torque(self.motor.power, self.motor.speed)
        bush = _bush(self.belts, self.belts.driver, frame.shaft_diameter, peak)
        fits = bush and not self.clutch and bush_end(bush, self.belts.face_width) <= frame.shaft_length
        return bush if fits else None

    @property
    def least_axis_height(self) -> float:
        """Of the driven shaft over the frame's top."""
        return guard_reach(self.belts.driven / 2)

    def stand_off(self, unit: HousedBearing, tube: Tube) -> float:
        """From the drive-end bearing's centre to the shoulder that the pulley sits against."""
        sheet = guard_sheet(max(self.radii), self.stock)
        return ceil(tube.side / 2 + upright_depth(housing_reach(unit), tube) + sheet + self.slide.shape.guard_gap)

    @property
    def radii(self) -> Point:
        """Of the driven pulley and the driver, over their rims."""
        above = self.belts.section.above_datum
        return self.belts.driven / 2 + above, self.belts.driver / 2 + above

    def least_span(self, unit: HousedBearing, tube: Tube) -> float:
        """Between the rails, for the bearer under the motor's far feet to stand on the frame."""
        return self.slide.bearers[1] - self.stand_off(unit, tube) + self.slide.bearer.side / 2

    def reach(self, axis_height: float) -> float:
        """From the driven shaft to the motor along Y, with the shaft that far over the frame's top."""
        return sqrt(max(self.belts.centres**2 - (self.slide.axis_height - axis_height) ** 2, 1))

    def _pulley(self, entry: Entry, diameter: float, key: ParallelKey, seat: float, bush: TaperBush | None) -> Part:
        section = self.belts.section
        if bush:
            return bushed_pulley(entry, section, belts=self.belts.belts, diameter=diameter, key=key, bush=bush)
        return pulley(entry, section, belts=self.belts.belts, diameter=diameter, key=key, hub=seat + OVERRUN)


def least_centres(motor: PrimeMover, stock: Stock, half_width: float, axis_height: float) -> float:
    """For a machine that takes up `half_width` beside its shaft, which lies `axis_height` over the frame's top."""
    travel = 25 + 0.02 * half_width
    slide = MotorSlide(shape_of(motor), stock, travel, 1.8 * travel)
    for_screws = max(slide.behind - _OVER_CROSS_MEMBER, 0)
    return hypot(half_width + for_screws - slide.nearest, slide.axis_height - axis_height)


def size_drive(
    sheet: Sheet,
    numbers: DriveNumbers,
    belts: BeltDrive,
    seat: float,
    shock: float,
    stock: Stock,
    blow: float = 0,
) -> Drive:
    """Key the driven pulley to a seat of that diameter, for the motor's torque times `shock`.

    The pulley is bought if it is sold with a taper bush that holds that torque; its key then need only carry the
    rated one. Where a cut may put a `blow` of so many N·m on it, bush and key hold that together. If they cannot, the
    pulley is made, with a hub of about twice its bore however narrow the belts.
    """
    s = sheet.section("pulley_key", _("Key of the driven pulley"))
    rated = torque(belts.mover.power, belts.speed)
    bush = (
        _keyed_bush(belts, seat, max(blow, shock * rated)) if blow else _bush(belts, belts.driven, seat, shock * rated)
    )
    if bush:
        record_bush(s, bush, seat)
        key, length = _key_under(s, belts, bush, seat=seat, peak=shock * rated)
    else:
        longest_key = max((size for size in key_for(seat).lengths if size <= 2 * seat), default=0)
        length = max(_seat_length(belts, seat), longest_key + 8 if blow else 0)
        key = size_key(s, seat, shock * rated, length - 8, IRON_HUB)
    drive = Drive(numbers, belts, key, stock, length, bush)
    if not drive.slide.can_be_pushed:
        raise Refusal(
            _("choose.belt_length: no tensioning screw is long enough to take up such a belt; use a shorter one")
        )
    wall = min(rim_wall(belts.section, belts.driven, key), rim_wall(belts.section, belts.driver, drive.slide.shape.key))
    if wall <= 0:
        raise Refusal(
            _(
                "pulleys of {driver} and {driven} mm are too small for their bores",
                driver=belts.driver,
                driven=belts.driven,
            )
        )
    s.mended_by(Choice.NONE).at_least(
        "rim", _("Metal under the pulley grooves"), wall, 4, "mm", _("Use larger pulleys.")
    )
    return drive


def started(sheet: Sheet, drive: Drive, inertia: float, limits: Limits) -> Drive:
    """Check the start of a rotor of `inertia` kg·mm², and a countershaft if there is one. Returns the drive with the
    clutch, and the countershaft's bearings and stops, that it needs."""
    belts, shape = drive.belts, drive.slide.shape
    if isinstance(shape, Countershaft):
        pto, stop = size_countershaft(sheet, shape, belts, pulley=drive.motor_pulley, limits=limits, stock=drive.stock)
        drive = replace(drive, belts=replace(belts, mover=pto), stop=stop)
    inertia += drive.motor_pulley.moments.polar * (belts.driven / belts.driver) ** 2
    return replace(drive, clutch=size_start(sheet, drive.motor, inertia / 1e6, belts.speed))


def _bush(belts: BeltDrive, diameter: float, bore: float, peak: float) -> TaperBush | None:
    """Of the pulley that is sold in that size, if it holds the `peak` torque in N·m."""
    bush = bush_for(belts.section, grooves=belts.belts, diameter=diameter, bore=bore)
    return bush if bush and hold_of(bush, bore) >= peak else None


def _keyed_bush(belts: BeltDrive, bore: float, peak: float) -> TaperBush | None:
    """Of the driven pulley, if with its key it holds the `peak` torque in N·m."""
    bush = _bush(belts, belts.driven, bore, 0)
    if not bush:
        return None
    _key_under(probe := Sheet(), belts, bush, seat=bore, peak=peak)
    return None if probe.failures else bush


def _key_under(s: Sheet, belts: BeltDrive, bush: TaperBush, *, seat: float, peak: float) -> tuple[ParallelKey, float]:
    """For what the bush does not hold of the `peak`, and the rated torque at least. Also the length of its seat."""
    size = key_for(seat)
    length = float(max(ceil(bush_end(bush, belts.face_width)) + _KEY_MARGIN, size.lengths[0] + 8))
    on_key = max(torque(belts.mover.power, belts.speed), peak - hold_of(bush, seat))
    return size_key(s, seat, on_key, length - 8, IRON_HUB, hub=bush.length - size.width / 2), length


def _seat_length(belts: BeltDrive, diameter: float) -> float:
    """Always past the middle of the belts, so that they pull on the seat."""
    usual = min(ceil(belts.face_width), 2 * diameter)
    return max(usual, ceil(0.6 * belts.face_width), ceil(1.5 * diameter), key_for(diameter).lengths[0] + 8)
