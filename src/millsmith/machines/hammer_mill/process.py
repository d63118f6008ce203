"""From the power to the size and speed of the rotor, and what such a mill puts through."""

from dataclasses import dataclass
from math import ceil, pi, sqrt

from millsmith.calc.bulk import FINEST_FREE_FLOWING
from millsmith.calc.comminution import process_power
from millsmith.calc.duty import check_throughput
from millsmith.calc.formula import formula
from millsmith.calc.rotation import peripheral_speed
from millsmith.calc.screen import passing_speed
from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import ESTIMATE, GEOMETRY, PRACTICE, SPEC
from millsmith.catalog.movers import PrimeMover
from millsmith.errors import Refusal
from millsmith.machines.hammer_mill.energy import Energy
from millsmith.machines.hammer_mill.grinding import Grinding
from millsmith.machines.hammer_mill.spec import Duty, HammerMillSpec
from millsmith.text import _

LARGEST_MOTOR = 110.0
FASTEST_ROTOR = 4000.0
_GRAIN_TIP_SPEED = 76.0  # m/s, at which the law for the screen's holes was found
_SLOWEST_TIPS = 0.75  # of the speed aimed at; slower hammers give a coarser product (an estimate)
_HARD_LUMP = 750.0  # of `Duty.lump`, as for bone of 25 mm; past it, mild steel does not stand the blows at full speed
_SLOWED = 0.8  # of the usual tip speed, for such lumps and for the pull of fixed hammers
_FASTEST_FLOW = 0.15  # m/s of the product through the holes (an estimate)


@dataclass(frozen=True)
class Chamber:
    """What the process asks of the rotor, before standard sizes round it."""

    diameter: float
    width: float
    speed: float
    swinging: bool
    mineral: bool
    rock: bool = False  # lumps that call for heavy hammers, a breaker plate and grate bars
    backed: bool = False  # the screen has two layers, whose tolerances add

    @property
    def tip_gap(self) -> float:
        if self.mineral:
            return 10 if self.diameter < 700 else 13
        if self.diameter >= 500:
            return 12
        return 10 if self.backed else 8

    @property
    def screen_radius(self) -> float:
        return self.diameter / 2 + self.tip_gap


@formula(_("Rotor diameter for the screen area"), "D", "mm", PRACTICE)
def diameter_for_area(a: float, P: float, k: float) -> float:
    """A half-round screen of a cm² per kW, under a rotor k times as wide as it is across."""
    return sqrt(200 * a * P / (pi * k))


def tip_speed_for(duty: Duty, grinding: Grinding) -> float:
    return (42 if grinding.size < 1 else 35) if duty.is_mineral else _GRAIN_TIP_SPEED


def power_needed(duty: Duty, energy: Energy) -> float | None:
    """At the motor's shaft in kW, where a throughput is asked for."""
    if duty.throughput is None:
        return None
    power = process_power(energy.governing, duty.throughput)
    if power > LARGEST_MOTOR:
        raise Refusal(
            _(
                "this duty needs {power} kW, and hammer mills are sized for 1.5 to {largest} kW; at these sizes "
                "duty.throughput may be up to {most} kg/h",
                power=round(power),
                largest=LARGEST_MOTOR,
                most=int(duty.throughput * LARGEST_MOTOR / power),
            )
        )
    return power


def size_chamber(sheet: Sheet, spec: HammerMillSpec, mover: PrimeMover, tip_speed: float, *, backed: bool) -> Chamber:
    """For all that the mover gives."""
    s, duty, pins = sheet.section("chamber", _("Size of the chamber")), spec.duty, spec.choose
    mineral = duty.is_mineral
    power = mover.continuous_power
    source = ESTIMATE if mineral else PRACTICE
    area = s.value("area", _("Screen area per kW"), 80 if mineral else 120, "cm²/kW", source)
    shape = s.value("shape", _("Width over diameter"), 0.95 if mineral and not duty.is_rock else 0.7, "", ESTIMATE)
    swinging = pins.hammers == "swinging" if pins.hammers else not mineral or duty.feed_size > 10
    slowed = not mineral and (duty.lump > _HARD_LUMP or not swinging)
    aim = _SLOWED * tip_speed if slowed else tip_speed
    s.value("tip_speed", _("Tip speed aimed at"), aim, "m/s", ESTIMATE if slowed else source)

    if mineral and duty.product_size and duty.product_size < FINEST_FREE_FLOWING:
        s.unchecked(
            _(
                "Whether tips this slow grind this mineral so fine at the rated throughput. Their speed is that of one "
                "design for lime, whose throughput is not known. Grind a sample before you rely on either."
            )
        )

    by_area = s.calc("diameter", diameter_for_area, area, power, shape)
    by_feed = (6 if mineral else 5) * duty.feed_size
    if duty.is_rock:
        by_feed = max(by_feed, 300 + 5 * duty.feed_size, 520)  # for heavy hammers to swing right round
    elif not mineral:
        by_feed = max(by_feed, 200 + duty.lump / 5)  # for pins that stand its blow
    smallest = 250 if swinging and not mineral else 360  # two pins need more room, and so do liners
    by_speed = 60_000 * aim / (pi * min(FASTEST_ROTOR, mover.fastest_output))
    diameter = pins.rotor_diameter or 10 * ceil(max(by_area, by_feed, by_speed, smallest) / 10)
    width = pins.rotor_width or max(200 * area * power / (pi * diameter), 2.5 * duty.feed_size, 0.25 * diameter)
    s.at_least(
        "feed",
        _("Rotor diameter over feed size"),
        diameter / duty.feed_size,
        5,
        "",
        _("Use a larger rotor or a finer feed."),
    )
    if pins.rotor_speed:
        sheet.section("duty", _("Duty")).at_least(
            "tip_speed",
            _("Tip speed against the least for which product size and energy are known"),
            peripheral_speed(diameter, pins.rotor_speed),
            _SLOWEST_TIPS * tip_speed,
            "m/s",
            _("Use a higher speed."),
        )
    speed = pins.rotor_speed or 60_000 * aim / (pi * diameter)
    return Chamber(diameter, width, speed, swinging=swinging, mineral=mineral, rock=duty.is_rock, backed=backed)


def check_output(
    sheet: Sheet, duty: Duty, grinding: Grinding, energy: Energy, chamber: Chamber, mover: PrimeMover
) -> float:
    """Returns the throughput of fresh feed, kg/h. The screen also passes what a classifier returns."""
    s, passes = sheet.section("screen", _("Screen")), 1 + grinding.circulation / 100
    share = s.value("open", _("Open share of the screen"), grinding.screen.open_share, "", GEOMETRY)
    area = s.value("area", _("Screen area"), pi * chamber.screen_radius * chamber.width / 1e6, "m²", GEOMETRY)
    source = SPEC if duty.bulk_density else ESTIMATE
    density = s.value("bulk_density", _("Bulk density"), duty.feed.bulk_density, "kg/m³", source)
    most = _FASTEST_FLOW / passing_speed(passes, density, area, share)

    power = mover.continuous_power
    throughput = check_throughput(sheet, duty.throughput, power=power, energy=energy.governing, chamber=most)
    flow = s.calc("flow", passing_speed, passes * throughput, density, area, share)
    if duty.throughput:
        remedy = _("Use a wider rotor or a lower throughput.")
        s.at_most("flow", _("Speed of the product through the holes"), flow, _FASTEST_FLOW, "m/s", remedy)

    s = sheet.section("process", _("Process"))
    if energy.calculated is not None:
        s.calc("calculated_power", process_power, energy.calculated, throughput)
    s.calc("power", process_power, energy.governing, throughput)
    return throughput
