"""V-belt drives of two pulleys. Diameters and lengths are datum ones; d is the smaller pulley."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import asin, ceil, degrees, log10, pi, radians, sin, sqrt

from millsmith.calc.choices import Choice
from millsmith.calc.formula import formula
from millsmith.calc.motor_shaft import builds_of, check_radial_load
from millsmith.calc.rotation import peripheral_speed
from millsmith.calc.search import lightest, pin_or
from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import BELT_MAKER, CATALOGUE, CHOSEN, ESTIMATE, GEOMETRY, MECHANICS
from millsmith.catalog.movers import Engine, Motor, PrimeMover
from millsmith.catalog.taper_bushes import bush_of
from millsmith.catalog.vbelts import BeltSection, arc_factor, belt_lengths, belt_sections, pulley_diameters
from millsmith.errors import Refusal
from millsmith.spec.common import BeltPins
from millsmith.text import _

UNBRANDED = 0.85  # the share of the maker's rating left to a belt of unknown make (an estimate)
# The same for a classical section, which is still sold in grades that Shigley's table rates at half this maker's.
UNBRANDED_CLASSICAL = 0.5
IRON_RIM_SPEED = 33.0  # m/s, for grey-iron pulleys (an estimate)
MOTOR_SHAFT_STRESS = 60.0  # MPa of bending at the shoulder of a shaft that no maker rates (an estimate)
NEW_BELTS = 1.3  # their tension over that of belts that have run in
MOST_BELTS = 8
_SPARE = 1.2  # belts over those needed, on a rotor that stalls now and then (an estimate)
SPEED_TOLERANCE = 0.04
NO_PINS = BeltPins()


@dataclass(frozen=True)
class BeltDrive:
    mover: PrimeMover  # with the bearing that the belts' load needs
    section: BeltSection
    driver: float
    driven: float
    belts: int
    length: float
    centres: float
    speed: float  # of the driven shaft
    tension: float  # in each strand of each belt, at rest
    shaft_load: float

    @property
    def face_width(self) -> float:
        return self.section.face_width(self.belts)

    @property
    def running_load(self) -> float:
        """On the shaft at full speed, when the belts' own mass takes up some of their tension."""
        flung = self.section.mass * peripheral_speed(self.driven, self.speed) ** 2
        return self.shaft_load * (1 - flung / self.tension)

    @property
    def designation(self) -> str:
        return f"{self.section.name} {self.length:g} Ld"

    @property
    def slack_travel(self) -> float:
        """How far the motor must come in for the belts to go on without force (an estimate)."""
        return 5 * ceil((self.section.height + 0.007 * self.length) / 5)

    @property
    def take_up_travel(self) -> float:
        """How far it must go out as they stretch and seat: 2 % of their length, which takes up 4 % (an estimate)."""
        return 5 * ceil(0.02 * self.length / 5)


@formula(_("Belt length"), "L", "mm", GEOMETRY)
def belt_length(C: float, D: float, d: float) -> float:
    """The exact length round two pulleys at centre distance C.

    >>> round(belt_length(787, 212, 212))
    2240
    """
    return sqrt(4 * C**2 - (D - d) ** 2) + pi * (D + d) / 2 + (D - d) * asin((D - d) / (2 * C))


@formula(_("Wrap on the small pulley"), "beta", "°", GEOMETRY)
def wrap_angle(C: float, D: float, d: float) -> float:
    return 180 - 2 * degrees(asin((D - d) / (2 * C)))


@formula(_("Rating of one belt"), "P_N", "kW", BELT_MAKER)
def belt_rating(x: float, d: float, n: float, k_1: float, k_2: float, k_3: float, k_4: float, a: float) -> float:
    """A fit to the maker's tables: the small pulley turns at n rpm, x = d n / 1000, and a is the ratio term."""
    return x * (k_1 - k_2 / d - k_3 * x**2 - k_4 * log10(x)) + a * n / 1000


@formula(_("Belts needed"), "z", "", BELT_MAKER)
def belts_needed(P: float, c_2: float, P_N: float, c_1: float, c_3: float, k_u: float) -> float:
    """For P kW with the service, arc and length factors c_2, c_1, c_3 and the derating k_u."""
    return P * c_2 / (P_N * c_1 * c_3 * k_u)


@formula(_("Static tension per strand"), "T_0", "N", BELT_MAKER)
def static_tension(P: float, c_2: float, c_1: float, z: float, v: float, m: float, f: float) -> float:
    """In each of z belts of m kg/m at v m/s; f is the maker's tension constant."""
    return 500 * (f - c_1) * P * c_2 / (c_1 * z * v) + m * v**2


@formula(_("Belt load on the shaft"), "F_S", "N", BELT_MAKER)
def shaft_load(T_0: float, z: float, beta: float) -> float:
    return 2 * T_0 * z * sin(radians(beta / 2))


@formula(_("Bending stress in the motor's shaft"), "sigma", "MPa", MECHANICS)
def overhung_stress(F: float, a: float, d: float) -> float:
    return 32 * F * a / (pi * d**3)


def centre_distance(length: float, large: float, small: float) -> float:
    """The true centre distance for a belt: `belt_length` solved by Newton's method.

    >>> round(centre_distance(1233, 250, 125), 1)
    315.8
    """
    centres = (length - pi * (large + small) / 2) / 2
    for _step in range(8):
        if centres <= (large + small) / 2:
            raise Refusal(
                _(
                    "a belt of {length} mm does not go round pulleys of {small} and {large} mm",
                    length=length,
                    small=small,
                    large=large,
                )
            )
        slope = sqrt(4 - ((large - small) / centres) ** 2)
        centres -= (belt_length(centres, large, small) - length) / slope
    return centres


def derating(section: BeltSection) -> float:
    """The share of the maker's rating that a belt of unknown make is trusted with."""
    return UNBRANDED if section.name.startswith("SP") else UNBRANDED_CLASSICAL


def size_belt_drive(
    sheet: Sheet,
    motor: PrimeMover,
    speed: float,
    service: float,
    least_centres: float,
    pins: BeltPins = NO_PINS,
    least_driven: float = 0,
    stalls: bool = False,
    bought: bool = False,
) -> BeltDrive:
    """The lightest drive that brings the motor's rated power to a shaft within 4 % of `speed` rpm.

    `least_centres` is the room that the machine needs between the two shafts, and `least_driven` the smallest
    pulley that will take its shaft. A motor gets a roller bearing only if no pulleys spare its ball bearing. A rotor
    that `stalls` gets belts to spare. A driven pulley that is to be `bought` is for choice one that is sold.
    """

    def count(section: BeltSection, driver: float, driven: float) -> int:
        rating = derating(section) * _rating(section, driver, driven, motor.speed)
        return _count(motor.power * service / rating, stalls)

    def is_made(section: BeltSection, driver: float, driven: float) -> bool:
        return not bush_of(section, grooves=count(section, driver, driven), diameter=driven)

    def bulk(pair: tuple[BeltSection, float, float]) -> float:
        section, driver, driven = pair
        # Pulley iron, and a charge for width, which lengthens the overhang.
        return float((driver**2 + driven**2) * section.face_width(count(*pair)) ** 1.6)

    pairs = sorted(_pulley_pairs(motor, speed, pins), key=lambda pair: (bought and is_made(*pair), bulk(pair)))
    candidates = [(build, *pair) for build in builds_of(motor) for pair in pairs]
    candidates.sort(key=lambda candidate: candidate[-1] < least_driven)
    if not candidates:
        raise Refusal(
            _(
                "no pair of standard pulleys takes {power} kW from {driver} to {driven} rpm",
                power=motor.power,
                driver=motor.speed,
                driven=round(speed),
            )
        )
    return lightest(
        sheet.section("belt", _("V-belt drive")),
        Choice.BELTS,
        candidates,
        lambda trial, candidate: _check(trial, speed, *candidate, service, least_centres, pins, stalls=stalls),
    )


def _count(needed: float, stalls: bool) -> int:
    return max(ceil(_SPARE * needed), 2) if stalls else ceil(needed)


def _pulley_pairs(motor: PrimeMover, speed: float, pins: BeltPins) -> Iterator[tuple[BeltSection, float, float]]:
    ratio = motor.speed / speed
    smallest, largest = motor.pulley_range
    fitting = [d for d in pulley_diameters() if smallest <= d <= largest]
    if pins.driven_pulley:
        fitting = [min(pulley_diameters(), key=lambda d: abs(d * ratio - (pins.driven_pulley or 0)))]
    for driver in pin_or(pins.motor_pulley, fitting):
        driven = pins.driven_pulley or min(pulley_diameters(), key=lambda d: abs(d - driver * ratio))
        free = not (pins.driven_pulley or pins.motor_pulley)
        if free and abs(driver * ratio / driven - 1) > SPEED_TOLERANCE:
            continue
        small = min(driver, driven)
        small_speed = motor.speed * driver / small
        for section in pin_or(pins.belt_section, (s for s in belt_sections() if s.name.startswith("SP"))):
            in_fit = section.fit_smallest <= small <= section.fit_largest
            in_fit &= section.fit_slowest <= small_speed <= section.fit_fastest
            if in_fit and _rating(section, driver, driven, motor.speed) > 0:
                yield section, driver, driven


def _rating_inputs(
    section: BeltSection, driver: float, driven: float, motor_speed: float
) -> tuple[float, float, float, float, float, float, float, float]:
    small, large = sorted((driver, driven))
    x, s = driver * motor_speed / 1000, section
    return x, small, 1000 * x / small, s.k1, s.k2, s.k3, s.k4, s.ratio_term(large / small)


def _rating(section: BeltSection, driver: float, driven: float, motor_speed: float) -> float:
    return belt_rating(*_rating_inputs(section, driver, driven, motor_speed))


def _check(
    s: Sheet,
    wanted: float,
    motor: PrimeMover,
    section: BeltSection,
    driver: float,
    driven: float,
    service: float,
    least_centres: float,
    pins: BeltPins,
    *,
    stalls: bool,
) -> BeltDrive:
    small, large = sorted((driver, driven))
    s.choice("section", _("Belt section"), section.name, CHOSEN)
    s.value("motor_pulley", _("Motor pulley"), driver, "mm", CHOSEN)
    s.value("driven_pulley", _("Driven pulley"), driven, "mm", CHOSEN)
    v = s.calc("speed", peripheral_speed, driver, motor.speed)

    room = max(least_centres, 0.7 * (large + small))
    lengths = belt_lengths(section.name)
    if pins.belt_length:
        length, row = pins.belt_length, min(lengths, key=lambda r: abs(r.length - (pins.belt_length or 0)))
    else:
        shortest = max(belt_length(room, large, small), 2000 * v / section.top_flex_rate)
        row = next((row for row in lengths if row.length >= shortest), lengths[-1])
        length = row.length
    s.pinned("length", _("Belt length"), pins.belt_length, length, "mm", CATALOGUE)
    centres = s.value("centres", _("Centre distance"), centre_distance(length, large, small), "mm", GEOMETRY)
    wrap = s.calc("wrap", wrap_angle, centres, large, small)

    c2 = s.value("service_factor", _("Service factor"), service, "", BELT_MAKER)
    c1 = s.value("arc_factor", _("Arc factor"), arc_factor((large - small) / centres), "", BELT_MAKER)
    c3 = s.value("length_factor", _("Length factor"), row.factor, "", BELT_MAKER)
    share = s.value("derating", _("Derating for unbranded belts"), derating(section), "", ESTIMATE)
    rating = s.calc("rating", belt_rating, *_rating_inputs(section, driver, driven, motor.speed))
    needed = s.calc("needed", belts_needed, motor.power, c2, rating, c1, c3, share)
    belts = int(
        s.pinned("count", _("Number of belts"), pins.belts, min(_count(needed, stalls), MOST_BELTS), "", CHOSEN)
    )
    tension = s.calc("tension", static_tension, motor.power, c2, c1, belts, v, section.mass, 2.02)
    load = s.calc("shaft_load", shaft_load, tension, belts, wrap)
    width = section.face_width(belts)
    stress = s.calc("motor_shaft_stress", overhung_stress, load, width / 2, motor.frame.shaft_diameter)

    larger, smaller = _("Use larger pulleys."), _("Use smaller pulleys.")
    s.at_least("count", _("Number of belts"), belts, needed, "", _("Add belts or use larger pulleys."))
    s.at_least("small_pulley", _("Small pulley"), small, section.smallest_pulley, "mm", larger)
    s.at_most("speed", _("Belt speed"), v, min(section.top_speed, IRON_RIM_SPEED), "m/s", smaller)
    s.at_most("flex_rate", _("Flexing rate"), 2000 * v / length, section.top_flex_rate, "1/s", _("Use a longer belt."))
    s.at_least("centres", _("Centre distance"), centres, room, "mm", _("Use a longer belt."))
    if isinstance(motor, Motor | Engine):
        check_radial_load(s, motor, load, at=width / 2)
    else:
        s.at_most("motor_shaft", _("Bending stress in the motor's shaft"), stress, MOTOR_SHAFT_STRESS, "MPa", larger)
    s.at_most("overhang", _("Width of the motor pulley"), width, 1.4 * motor.frame.shaft_length, "mm", larger)
    speed = motor.speed * driver / driven
    if pins.motor_pulley or pins.driven_pulley:
        label = _("Departure from the speed that was sized for")
        remedy = _("Pin other pulleys, or set the speed to match them.")
        s.at_most("departure", label, abs(speed / wanted - 1), SPEED_TOLERANCE, "", remedy)
    drive = BeltDrive(motor, section, driver, driven, belts, length, centres, speed, tension, load)
    s.diagram(drive)
    return drive
