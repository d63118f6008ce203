"""From the duty to the power, the size and speed of the rotor, and the screen."""

from dataclasses import dataclass
from math import ceil, pi, sqrt

from millsmith.calc.comminution import process_power
from millsmith.calc.duty import refuse_outside
from millsmith.calc.formula import formula
from millsmith.calc.screen import open_fraction, passing_speed
from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import ESTIMATE, GEOMETRY, PRACTICE, SOURCE_DESIGN, SPEC
from millsmith.catalog.sections import Stock
from millsmith.errors import Refusal
from millsmith.machines.knife_mill.ends.hood_sizing import THICKEST_PIECE
from millsmith.machines.knife_mill.spec import Duty, KnifeMillSpec
from millsmith.model.features import Perforation
from millsmith.text import _

MOST_THROUGHPUT = 1500.0
RESERVE = 1.3
SMALLEST_ROTOR, LARGEST_ROTOR = 180, 900
BED_KNIVES = 2
_NEARLY = 0.2  # mm by which a plate in inches may exceed its metric twin
_SHAPE = 1.27  # width over diameter
_ENERGY_LAW = (10, 70)  # MPa: the shear strengths for which the energy is scaled
_RANGES = (
    ("throughput", 0.1, MOST_THROUGHPUT, "kg/h"),
    ("product_size", 4, 20, "mm"),
    ("wall_thickness", 0.2, 6, "mm"),
    ("feed_size", 1, THICKEST_PIECE, "mm"),
)


@dataclass(frozen=True)
class Chamber:
    """What the process asks of the rotor; standard pulleys round the speed."""

    diameter: float
    width: float
    speed: float
    knives: int


@dataclass(frozen=True)
class Screen:
    thickness: float
    pattern: Perforation


@formula(_("Specific energy"), "e", "kWh/t", ESTIMATE)
def specific_energy(tau_p: float, x: float, k_F: float = 1) -> float:
    """Scaled from one point: 11 kW for 300 kg/h of a plastic of 22 MPa through 4 mm holes."""
    return 11 / 0.3 * sqrt(tau_p / 22 * 4 / x) * k_F


@formula(_("Cutting work against that of 100 mm pieces"), "k_F", "", ESTIMATE)
def feed_factor(x_F: float, x: float) -> float:
    """The new surface from pieces of x_F mm down to x. A low piece may be wide, so none counts as under five holes."""
    return (1 - x / max(x_F, 5 * x)) / (1 - x / 100)


@formula(_("Rotor diameter times width"), "A", "m²", ESTIMATE)
def rotor_area(Q: float, x: float) -> float:
    """Scaled from one point: 300 kg/h through 4 mm holes from a rotor of 300 by 380 mm."""
    return 0.114 * Q / 300 * sqrt(4 / x)


@formula(_("Tip speed aimed at"), "v", "m/s", ESTIMATE)
def tip_speed(D: float) -> float:
    """Small rotors keep to the low end of the usual 7 to 15 m/s, and large ones to the high end."""
    return float(min(10.5 * (D / 300) ** 0.4, 14))


def shear_strength(duty: Duty) -> float:
    return duty.shear_strength or duty.material.shear_strength


def bulk_density(duty: Duty) -> float:
    return duty.bulk_density or duty.material.bulk_density


def energy_needed(sheet: Sheet, duty: Duty) -> float:
    """At the motor's shaft and with the reserve, kWh/t. A duty outside the supported range is refused."""
    for key, least, most, unit in _RANGES:
        if (given := getattr(duty, key)) is not None:
            refuse_outside(f"duty.{key}", given, least, most, unit)
    s, strength = sheet.section("process", _("Process")), shear_strength(duty)
    if duty.specific_energy:
        energy = s.value("energy", _("Specific energy"), duty.specific_energy, "kWh/t", SPEC)
    elif _ENERGY_LAW[0] <= strength <= _ENERGY_LAW[1]:
        feed = s.calc("feed_factor", feed_factor, duty.feed_size, duty.product_size)
        energy = s.calc("energy", specific_energy, strength, duty.product_size, feed)
    else:
        raise Refusal(
            _(
                "the energy is estimated for a duty.shear_strength of {least} to {most} MPa only; cut a sample and "
                "give duty.specific_energy",
                least=_ENERGY_LAW[0],
                most=_ENERGY_LAW[1],
            )
        )
    s.assume(_("The feed is rigid, dry, free of metal, and metered. The throughput is an estimate until it is tried."))
    s.unchecked(_("Heating of the plastic, noise and dust; vibration of the frame."))
    return energy * s.value("reserve", _("Reserve for uneven feed and dull knives"), RESERVE, "", SOURCE_DESIGN)


def record_power(sheet: Sheet, energy: float, throughput: float) -> None:
    """For an `energy` that holds the reserve."""
    s = sheet.section("process", _("Process"))
    power = s.calc("power", process_power, energy / RESERVE, throughput)
    s.value("motor_power", _("Power with the reserve"), RESERVE * power, "kW", ESTIMATE)


def rotor_capacity(chamber: Chamber, hole: float) -> float:
    """The kg/h that its size is good for."""
    return chamber.diameter * chamber.width / 1e6 / rotor_area(1, hole)


def diameters(spec: KnifeMillSpec, throughput: float) -> list[float]:
    """From the one that the throughput asks for, upward: a thick wall may need a larger rotor."""
    if spec.choose.rotor_diameter:
        return [spec.choose.rotor_diameter]
    by_area = 1000 * sqrt(rotor_area(throughput, spec.duty.product_size) / _SHAPE)
    found = [10.0 * ceil(max(by_area, 2 * spec.duty.feed_size, SMALLEST_ROTOR) / 10)]
    while (larger := 10.0 * ceil(0.108 * found[-1])) <= LARGEST_ROTOR:
        found.append(larger)
    return found


def size_chamber(sheet: Sheet, spec: KnifeMillSpec, throughput: float, diameter: float) -> Chamber:
    s, duty, pins = sheet.section("chamber", _("Size of the chamber")), spec.duty, spec.choose
    area = s.calc("area", rotor_area, throughput, duty.product_size)
    width = pins.rotor_width or 10 * ceil(max(1e6 * area / diameter, 0.7 * diameter, 200) / 10 - 1e-9)
    label, larger = _("Rotor diameter times width"), _("Use a larger rotor.")
    s.at_least("area", label, diameter * width / 1e6, area, "m²", larger)
    s.at_least("feed", _("Rotor diameter over feed size"), diameter / duty.feed_size, 2, "", larger)
    speed = pins.rotor_speed or 60_000 * s.calc("tip_speed", tip_speed, diameter) / (pi * diameter)
    knives = s.pinned("knives", _("Knives on the rotor"), pins.rotor_knives, 3 if diameter < 560 else 5, "", PRACTICE)
    return Chamber(diameter, width, speed, int(knives))


def size_screen(sheet: Sheet, hole: float, radius: float, stock: Stock) -> Screen:
    s = sheet.section("screen", _("Screen"))
    s.value("hole", _("Screen hole"), hole, "mm", SPEC)
    thickest = min(0.75 * hole, 2 + radius / 75)
    plate = max((plate for plate in stock.plates if plate <= thickest + _NEARLY), default=stock.plates[0])
    thickness = s.value("thickness", _("Screen thickness"), float(plate), "mm", ESTIMATE)
    remedy = _("Holes narrower than the plate is thick cannot be made.")
    s.at_least("hole", _("Screen hole"), hole, thickness, "mm", remedy)
    pitch = s.value("pitch", _("Pitch of the holes"), ceil(2 * max(1.4 * hole, hole + 2)) / 2, "mm", ESTIMATE)
    return Screen(thickness, Perforation(hole, pitch, 12))


def check_flow(sheet: Sheet, duty: Duty, throughput: float, screen: Screen, area: float) -> None:
    """Through `area` m² of screen."""
    s = sheet.section("screen", _("Screen"))
    share = s.calc("open", open_fraction, screen.pattern.opening, screen.pattern.pitch)
    s.value("area", _("Screen area"), area, "m²", GEOMETRY)
    density = s.value(
        "bulk_density", _("Bulk density"), bulk_density(duty), "kg/m³", SPEC if duty.bulk_density else ESTIMATE
    )
    flow = s.calc("flow", passing_speed, throughput, density, area, share)
    remedy = _("Use a wider rotor or a lower throughput.")
    s.at_most("flow", _("Speed of the product through the holes"), flow, 0.02, "m/s", remedy)
