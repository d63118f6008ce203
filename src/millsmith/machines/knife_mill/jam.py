"""A jam: packed feed stops the rotor from full speed, while the belts slip."""

from dataclasses import dataclass
from math import cos, pi, radians, sqrt

from millsmith.calc.choices import Choice
from millsmith.calc.formula import formula
from millsmith.calc.key import check_key
from millsmith.calc.knife import CLEARANCE_ANGLE, DULL_EDGE, SIDE_THRUST, check_screws, cutting_force
from millsmith.calc.shaft import Force, LoadCase, Torque, check_overload
from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import ESTIMATE, MECHANICS
from millsmith.calc.taper_bush import hold_of
from millsmith.calc.vbelt import NEW_BELTS
from millsmith.machines.knife_mill.casing import Casing
from millsmith.machines.knife_mill.rotor import Rotor
from millsmith.subassemblies.belted_rotor.checks import STIFFER_SHAFT
from millsmith.subassemblies.duct import STEEL
from millsmith.text import _

JAM = ("jam", _("A jam"))  # the id and the heading of its section
SAFETY = 1.25  # against yield, and against a joint opening
_STOPS_WITHIN = 90.0  # degrees (an estimate)
_OVER_CUT = 1.5  # the least force, in forces of the rated cut
_KEY_PRESSURE = 300.0  # MPa that the flank of a key of C45 stands now and then, a little under its yield (an estimate)
_DOWEL_PRESSURE = 1.5  # times the yield strength, in a hole (an estimate)


@formula(_("Energy in the rotor and its pulley"), "E", "J", MECHANICS)
def stored_energy(J: float, n: float) -> float:
    return J * (pi * n / 30) ** 2 / 2


@formula(_("Most torque that the belts pass"), "T_s", "N·m", MECHANICS)
def slip_torque(k: float, T_0: float, z: float, D: float) -> float:
    """With all of the tension of z new belts, k T_0 in each strand at rest, gone over to the tight side."""
    return k * T_0 * z * D / 1000


@formula(_("Torque on the knives"), "T_j", "N·m", MECHANICS)
def jam_torque(E: float, phi: float, T_s: float) -> float:
    """That stops the rotor evenly within phi degrees, while the belts drive it on."""
    return E / radians(phi) + T_s


@formula(_("Load on the nearer dowel"), "F_d", "N", MECHANICS)
def dowel_load(F: float, e: float, p: float) -> float:
    """Of two that are p apart, under a force F that lies e from their middle."""
    return F * (0.5 + e / p)


@formula(_("Bending stress"), "sigma", "MPa", MECHANICS)
def bar_stress(M: float, b: float, h: float) -> float:
    """Under M N·m, in a section b wide and h deep."""
    return 6000 * M / (b * h**2)


@dataclass(frozen=True)
class Jam:
    force: float  # on one knife
    at_pulley: float  # N·m


def size_jam(sheet: Sheet, rotor: Rotor, *, strength: float) -> Jam:
    """In feed of that shear `strength`."""
    s = sheet.section(*JAM)
    belts = rotor.drive.belts
    cut = rotor.cut
    energy = s.calc("energy", stored_energy, rotor.moments.polar / 1e6, rotor.speed)
    slip = s.calc("slip_torque", slip_torque, NEW_BELTS, belts.tension, belts.belts, belts.driven)
    angle = s.value("angle", _("Turn within which the rotor is stopped"), _STOPS_WITHIN, "°", ESTIMATE)
    stopping = s.calc("torque", jam_torque, energy, angle, slip)
    force = s.value(
        "force", _("Force on one knife"), max(1000 * stopping / cut.radius, _OVER_CUT * cut.force), "N", ESTIMATE
    )
    at_pulley = slip + rotor.pulley_share * max(force * cut.radius / 1000 - slip, 0)
    s.value("pulley_torque", _("Torque at the pulley"), at_pulley, "N·m", MECHANICS)
    s.value(
        "wall",
        _("Solid wall whose cut takes that force"),
        sqrt(force / cutting_force(DULL_EDGE, strength, 1, cut.length, cut.angle)),
        "mm",
        ESTIMATE,
    )
    s.unchecked(
        _(
            "Metal, a purging or a thicker solid wall: each stops the rotor harder than a jam, and can break a knife "
            "or bend the shaft. Put a magnet before the mill."
        )
    )
    return Jam(force, at_pulley)


def check_knives(sheet: Sheet, jam: Jam, rotor: Rotor, casing: Casing) -> None:
    """With their screws, steps and seats. The whole force lies at one carrier, or in the middle of a seat."""
    s = sheet.section(*JAM).mended_by(Choice.SCREWS | Choice.ROTOR)
    cut = rotor.cut
    larger = _("Use larger knife screws.")
    check_screws(s, cut, (rotor.knife, casing.knife), force=jam.force, thrust=0, speed=rotor.speed, safety=SAFETY)
    pressure = jam.force * cos(radians(CLEARANCE_ANGLE)) / (rotor.carrier_thickness * rotor.step)
    label = _("Safety of the step behind a knife")
    s.at_least("step", label, rotor.carrier_steel.yield_strength / pressure, SAFETY, "", larger)
    pushing = casing.adjuster
    safety = 2 * pushing.stress_area * pushing.proof_stress / (SIDE_THRUST * jam.force)
    s.at_least("push_screws", _("Safety of the two push screws"), safety, SAFETY, "", larger)

    stress = s.calc("seat", bar_stress, jam.force * casing.width / 4000, casing.seat_breadth, casing.seat_height)
    s.at_least("seat", _("Safety of a seat against yield"), STEEL.yield_strength / stress, SAFETY, "", larger)
    overhang = casing.inner - cut.radius + casing.seat_breadth / 2
    load = s.calc("dowel", dowel_load, jam.force, overhang, casing.dowel_pitch)
    diameter = casing.seat_screw.diameter
    bearing = _DOWEL_PRESSURE * STEEL.yield_strength * diameter * min(casing.end_wall, 1.5 * diameter)
    s.at_least("dowel", _("Safety of a dowel's holes against yield"), bearing / load, SAFETY, "", larger)


def check_shaft(sheet: Sheet, jam: Jam, rotor: Rotor) -> tuple[float, float]:
    """With its key. Returns the loads on the bearings, each from the carrier next to it."""
    s = sheet.section(*JAM)
    drive = rotor.drive
    first, last = (rotor.knife.stations[i] - rotor.start for i in (0, -1))
    twist = max(jam.at_pulley, jam.force * rotor.cut.radius / 1000)
    torques = [Torque(drive.keyseat.start, first, jam.at_pulley), Torque(first, last, twist)]

    def struck(at: float) -> LoadCase:
        return LoadCase([rotor.belt_pull, Force(at, y=SIDE_THRUST * jam.force, z=-jam.force)], torques)

    def overloaded(at: float) -> Sheet:
        own = s.mended_by(STIFFER_SHAFT).aside()
        check_overload(own, rotor.model, struck(at), SAFETY)
        return own

    s.include(min(map(overloaded, (first, (first + last) / 2)), key=lambda own: own.checks[0].margin))
    by_friction = hold_of(drive.bush, drive.seat.diameter) if drive.bush else 0
    key = s.section("key", _("Key of the driven pulley")).mended_by(Choice.JOURNAL)
    hub = drive.bush.length - drive.key.size.width / 2 if drive.bush else None
    check_key(key, drive.key, max(jam.at_pulley - by_friction, rotor.rated_torque), _KEY_PRESSURE, hub)
    return rotor.model.bend(struck(first)).reactions[0], rotor.model.bend(struck(last)).reactions[1]


def check_walls(sheet: Sheet, casing: Casing, *, load: float, reach: float) -> None:
    """Each is bent over its whole width by the `load` on a bearing that stands `reach` off it."""
    s = sheet.section(*JAM).mended_by(Choice.ROTOR)
    stress = s.calc("end_wall", bar_stress, load * reach / 1000, 2 * casing.outer, casing.end_wall)
    label = _("Safety of an end wall against yield")
    s.at_least("end_wall", label, STEEL.yield_strength / stress, SAFETY, "", _("Use a larger rotor."))
