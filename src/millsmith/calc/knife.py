"""Straight knives that shear sheet like scissors: the cut, and the knives and screws that take it."""

from dataclasses import dataclass, replace
from math import ceil, cos, floor, hypot, radians, sin, sqrt, tan

from millsmith.calc.bolt import check_bolt
from millsmith.calc.choices import Choice
from millsmith.calc.formula import formula
from millsmith.calc.rotation import centrifugal_force
from millsmith.calc.search import lightest, pin_or
from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import DERIVED, ESTIMATE, GEOMETRY, MECHANICS, PRACTICE
from millsmith.catalog.fasteners import Thread, threads
from millsmith.catalog.materials import Material
from millsmith.text import _

DULL_EDGE = 1.3  # on the force of a sharp knife (an estimate)
SIDE_THRUST = 0.3  # the share of the cutting force that parts the knives (an estimate)
GAP_GROWTH = 0.2  # mm by which the gap may be wider at the knives' ends
CLEARANCE_ANGLE = 35.0  # between a rotor knife's outer face and its path
REGRIND = 10.0  # mm by which a bed knife can be moved in
SET_BACK = 2.0  # and out, for the tolerances of the chamber
LEAST_TO_HEADS = 2.0  # from a bed knife to the rotor's screws, when the knives are worn out
_HEAD_TOLERANCE = 0.6
_SHRINKS = (1.5, 3.0)  # mm that the cutting circle's radius must be able to lose in grinding, and may at most
_SHEAR_ANGLES = (3, 2.5, 2, 1.5, 1, 0.75, 0.5)


@dataclass(frozen=True)
class Cut:
    """Knives of that `length`, on a rotor of that `radius`."""

    radius: float
    length: float
    angle: float
    gap: float
    force: float
    work: float  # of one cut along the whole knife, J

    @property
    def rise(self) -> float:
        """Of a bed knife's end over its middle."""
        return self.length / 2 * sin(radians(self.angle))

    @property
    def edge(self) -> tuple[float, float]:
        """Of a rotor knife: ahead of the axis in the way it travels, and outward square to its seat."""
        ahead = round(self.radius * sin(radians(CLEARANCE_ANGLE)))
        return ahead, round(sqrt(self.radius**2 - ahead**2), 3)

    def shrinkage(self, ground: float) -> float:
        """Of the radius, when so much has been `ground` off the width of the rotor knives."""
        ahead, outward = self.edge
        return round(self.radius - hypot(ahead - ground, outward), 3)


@dataclass(frozen=True)
class Knife:
    """Its screws stand `arm` behind the edge, at `stations` from the middle; in slots if it has `travel`.

    It is discarded once `regrind` has been ground off its width.
    """

    length: float
    width: float
    thickness: float
    wedge: float
    screw: Thread
    arm: float
    stations: tuple[float, ...]
    steel: Material
    travel: float = 0
    regrind: float = 0

    @property
    def bevel(self) -> float:
        """How far the bevel runs back from the edge."""
        return self.thickness / tan(radians(self.wedge))

    @property
    def pitch(self) -> float:
        return self.stations[1] - self.stations[0]


@formula(_("Cutting force"), "F_c", "N", ESTIMATE)
def cutting_force(k_d: float, tau_p: float, t: float, L: float, alpha: float) -> float:
    """Of blades L long that cross at alpha degrees, in sheet t thick.

    >>> round(cutting_force(1.3, 22, 3, 380, 3))
    2456
    """
    return k_d * tau_p * min(t**2 / (2 * tan(radians(alpha))), L * t)


@formula(_("Work of one cut along the whole knife"), "W", "J", ESTIMATE)
def cutting_work(k_d: float, tau_p: float, t: float, L: float) -> float:
    return k_d * tau_p * t**2 * L / 2000


@formula(_("Growth of the gap towards the ends"), "Delta_g", "mm", GEOMETRY)
def gap_growth(R: float, L: float, alpha: float) -> float:
    """A straight edge that is tilted in the tangent plane leaves the cutting circle."""
    return sqrt(R**2 + (L / 2 * sin(radians(alpha))) ** 2) - R


@formula(_("Cuts per second"), "f", "1/s", GEOMETRY)
def cut_rate(z_r: float, z_b: float, n: float) -> float:
    return z_r * z_b * n / 60


@formula(_("Loss of speed in one cut"), "C_s", "", MECHANICS)
def speed_fluctuation(W: float, J: float, omega: float) -> float:
    return W / (J * omega**2)


@formula(_("Mean load on a bearing"), "F_m", "N", MECHANICS)
def mean_load(F_1: float, F_0: float, q: float) -> float:
    """Under F_1 for the share q of the time, and F_0 for the rest. Rollers have the exponent, which is the worse."""
    return float((q * F_1 ** (10 / 3) + (1 - q) * F_0 ** (10 / 3)) ** 0.3)


@formula(_("Prying force on one screw"), "P", "N", MECHANICS)
def prying_force(F: float, gamma: float, b: float, h: float, a: float) -> float:
    """F acts at the edge, gamma degrees off the seat, and tips a knife b wide and h thick about its back, a behind
    the screw."""
    return F * (b * sin(radians(gamma)) + h * cos(radians(gamma))) / a


@formula(_("Bending stress between two screws"), "sigma", "MPa", MECHANICS)
def knife_stress(F: float, p: float, b: float, h: float) -> float:
    """In a bar clamped at both ends of the pitch p."""
    return 6 * F * p / (8 * b * h**2)


@formula(_("Deflection between two screws"), "delta", "mm", MECHANICS)
def knife_deflection(F: float, p: float, E: float, b: float, h: float) -> float:
    return F * p**3 / (16 * E * b * h**3)


def size_cut(
    sheet: Sheet,
    strength: float,
    wall: float,
    radius: float,
    length: float,
    angle: float | None = None,
    torque: float = 0,
) -> Cut:
    """In a `wall` of that shear `strength`, at the steepest angle that keeps the gap even, unless one is given.

    Thin feed is cut in many layers at once, so the force is at least what the motor's `torque` in N·m gives.
    """
    s = sheet.section("cut", _("The cut"))
    s.value("wall", _("Thickest wall in the feed"), wall, "mm", ESTIMATE)
    s.value("strength", _("Shear strength of the feed"), strength, "MPa", ESTIMATE)
    gap = s.value("gap", _("Knife gap"), 0.2 if wall < 4.7 else 0.35, "mm", PRACTICE)
    steepest = next((a for a in _SHEAR_ANGLES if gap_growth(radius + gap, length, a) <= GAP_GROWTH), _SHEAR_ANGLES[-1])
    angle = s.pinned("angle", _("Shear angle"), angle, steepest, "°", DERIVED)
    growth = s.calc("gap_growth", gap_growth, radius + gap, length, angle)
    remedy = _("Use a smaller shear angle.")
    s.at_most("gap_growth", _("Growth of the gap towards the ends"), growth, GAP_GROWTH, "mm", remedy)
    force = s.calc("force", cutting_force, DULL_EDGE, strength, wall, length, angle)
    if (driven := 1000 * torque / radius) > force:
        force = s.value("driven_force", _("Force of the motor's rated torque on a knife"), driven, "N", MECHANICS)
    s.value("torque", _("Peak cutting torque"), force * radius / 1000, "N·m", MECHANICS)
    s.assume(_("A knife cuts one wall at a time. The cutting force is an estimate that no test stands behind."))
    return Cut(radius, length, angle, gap, force, s.calc("work", cutting_work, DULL_EDGE, strength, wall, length))


def size_knives(
    sheet: Sheet, cut: Cut, speed: float, steel: Material, safety: float, screw: Thread | None = None
) -> tuple[Knife, Knife]:
    """The rotor knife and the bed knife, in proportion to the smallest screws that hold them at `speed` rpm."""
    return lightest(
        sheet.section("knife", _("Knives")),
        Choice.SCREWS,
        pin_or(screw, knife_screws(cut)),
        lambda trial, size: _check(trial, cut, speed, steel, safety, size.high_tensile),
    )


def gap_at_ends(cut: Cut) -> float:
    """The feeler, in steps of 0.05 mm, that leaves at least the knife gap in the middle."""
    return round(0.05 * ceil((cut.gap + gap_growth(cut.radius + cut.gap, cut.length, cut.angle)) / 0.05), 2)


def knife_screws(cut: Cut) -> list[Thread]:
    return [size for size in threads() if _least_screw(cut) <= size.diameter <= 30]


def head_radius(cut: Cut, knife: Knife, across: float) -> float:
    """Of the circle that the screws of a rotor knife sweep, with heads so wide `across`."""
    ahead, outward = cut.edge
    return hypot(abs(ahead - knife.arm) + across / 2, outward + knife.screw.washer_thickness + knife.screw.head_height)


def _least_screw(cut: Cut) -> float:
    """Whatever the loads that are calculated (an estimate)."""
    return min(max(10 if cut.radius >= 90 else 8, cut.radius / 14), 24)


def _check(s: Sheet, cut: Cut, speed: float, steel: Material, safety: float, screw: Thread) -> tuple[Knife, Knife]:
    d, larger = screw.diameter, _("Use larger knife screws.")
    s.at_least("least_screw", _("Screw size, against a rule of thumb for jams"), d, _least_screw(cut), "mm", larger)
    width, thickness, arm = ceil(6.25 * d), ceil(1.25 * d), ceil(3.75 * d)
    span = cut.length - 3 * d - 24
    bays = max(1, ceil(span / min(20 * d, 300)))
    pitch = 2 * (span // (2 * bays))
    stations = tuple((i - bays / 2) * pitch for i in range(bays + 1))
    rotor = Knife(cut.length, width, thickness, 45, screw, arm, stations, steel)
    bed = Knife(cut.length, width, thickness, 75, screw, ceil(3.25 * d), stations, steel, REGRIND)
    s.value("width", _("Width of a knife"), width, "mm", DERIVED)
    s.value("thickness", _("Thickness of a knife"), thickness, "mm", DERIVED)
    s.value("screws", _("Screws in a knife"), len(stations), "", DERIVED)
    s.at_least("pitch", _("Pitch of the screws"), pitch, 4 * d, "mm", _("Use a wider rotor."))

    rotor, bed = _with_wear(s, cut, rotor, bed)

    section = width - rotor.bevel / 2
    lift = cut.force * sin(radians(CLEARANCE_ANGLE))
    stress = s.calc("stress", knife_stress, lift, pitch, section, thickness)
    s.at_least("strength", _("Safety of the knives"), steel.yield_strength / stress, 2 * safety, "", larger)
    bow = s.calc("deflection", knife_deflection, lift, pitch, steel.modulus, section, thickness)
    s.at_most("deflection", _("Deflection of a knife against the gap"), bow, cut.gap / 4, "mm", larger)

    check_screws(s, cut, (rotor, bed), force=cut.force, thrust=SIDE_THRUST * cut.force, speed=speed, safety=safety)
    return rotor, bed


def _with_wear(s: Sheet, cut: Cut, rotor: Knife, bed: Knife) -> tuple[Knife, Knife]:
    """The bed knives follow the rotor's as these are ground, until they come too near the screws' heads."""
    room = cut.radius - head_radius(cut, rotor, 2 * rotor.screw.across_flats / sqrt(3))
    kept = LEAST_TO_HEADS + _HEAD_TOLERANCE
    least, most = _SHRINKS
    s.at_least("heads", _("Screw heads inside the cutting circle"), room, kept + least, "mm", _("Use a larger rotor."))
    ground = max((mm for mm in range(10) if cut.shrinkage(mm) <= min(room - kept, most)), default=0)
    shrinks = s.value(
        "shrinkage", _("Radius that the cutting circle loses in grinding"), cut.shrinkage(ground), "mm", GEOMETRY
    )
    off_bed = floor(REGRIND - SET_BACK - shrinks)
    s.value("discard", _("Width at which a rotor knife is discarded"), rotor.width - ground, "mm", DERIVED)
    s.value("bed_discard", _("Width at which a bed knife is discarded"), bed.width - off_bed, "mm", DERIVED)
    return replace(rotor, regrind=ground), replace(bed, regrind=off_bed)


def check_screws(
    s: Sheet, cut: Cut, knives: tuple[Knife, Knife], *, force: float, thrust: float, speed: float, safety: float
) -> None:
    """Of the rotor knife and the bed knife. One screw takes the whole `force`, and two hold the `thrust`."""
    rotor, bed = knives
    screw = rotor.screw
    width = rotor.width
    thickness = rotor.thickness
    ahead, outward = cut.edge
    volume = (width - rotor.bevel / 2) * thickness * cut.length

    # A step in the carrier takes the force along the seat.
    r = s.section("rotor_screws", _("Screws of the rotor knives"))
    mass = r.value("mass", _("Mass of a knife"), rotor.steel.density * 1e-9 * volume, "kg", GEOMETRY)
    centre = sqrt((ahead - width / 2) ** 2 + (outward - thickness / 2) ** 2)
    flung = r.calc("centrifugal", centrifugal_force, mass / len(rotor.stations), centre, speed)
    prying = r.calc("prying", prying_force, force, CLEARANCE_ANGLE, width, thickness, width - rotor.arm)
    check_bolt(r, screw, flung + prying, 0, safety)

    # The knife that cuts upward is lifted off its seat, and is worst when ground down to the end of its slots.
    b = s.section("bed_screws", _("Screws of the bed knives"))
    prying = b.calc("prying", prying_force, force, 90, width - REGRIND, thickness, width - bed.arm - REGRIND)
    if thrust:
        b.value("thrust", _("Side thrust on each of the two nearest screws"), thrust / 2, "N", ESTIMATE)
    check_bolt(b, screw, prying, thrust / 2, safety)
