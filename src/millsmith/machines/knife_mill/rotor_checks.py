"""The checks of the rotor, its shaft and its bearings in running."""

from dataclasses import replace
from math import ceil, cos, degrees, pi, radians

from millsmith.calc.choices import Choice
from millsmith.calc.knife import (
    CLEARANCE_ANGLE,
    SIDE_THRUST,
    cut_rate,
    mean_load,
    speed_fluctuation,
)
from millsmith.calc.rotation import torque
from millsmith.calc.run_down import record_run_down
from millsmith.calc.shaft import STIFFER, Force, LoadCase, Torque
from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import DERIVED, ESTIMATE, GEOMETRY, MECHANICS
from millsmith.calc.weld import check_weld, fillet_leg, ring_weld_stress
from millsmith.machines.knife_mill.jam import JAM
from millsmith.machines.knife_mill.process import (
    BED_KNIVES,
)
from millsmith.machines.knife_mill.rotor import Rotor
from millsmith.machines.knife_mill.spec import KnifeMillSpec
from millsmith.parts.shaft import seat_below
from millsmith.subassemblies.bearing_support import Stop
from millsmith.subassemblies.belted_rotor import checks
from millsmith.text import _

WELD_FATIGUE = 50.0  # MPa on the throat of a weld that is loaded at every cut (an estimate)
BODY_OVER_JOURNAL = 5.0, 120.0  # mm, the least and the most


def check_rotor(sheet: Sheet, rotor: Rotor) -> float:
    """Returns the unbalance that it may have."""
    s = sheet.section("rotor", _("Rotor"))
    cut = rotor.cut
    tip_speed, unbalance = checks.record_rotor(s, rotor, diameter=2 * cut.radius, width=cut.length)
    s.value("knives", _("Knives on the rotor"), rotor.knives, "", GEOMETRY)
    s.at_least("slowest", _("Tip speed"), tip_speed, 7, "m/s", _("Use a higher speed."))
    s.at_most("fastest", _("Tip speed"), tip_speed, 15, "m/s", _("Use a lower speed."))
    between = 180 / rotor.knives if rotor.knives % 2 else 0  # an even number meets both bed knives at once
    label = _("Turn from one cut to the next, against the turn that a cut takes")
    s.at_least("phasing", label, between, degrees(2 * cut.rise / cut.radius), "°", _("Use an odd number of knives."))
    return unbalance


def check_flywheel(sheet: Sheet, rotor: Rotor) -> None:
    s = sheet.section("flywheel", _("Flywheel effect"))
    work = rotor.cut.work
    power = rotor.drive.motor.power
    inertia = s.value("inertia", _("Inertia of rotor and pulley"), rotor.moments.polar / 1e6, "kg·m²", GEOMETRY)
    loss = s.calc("fluctuation", speed_fluctuation, work, inertia, pi * rotor.speed / 30)
    s.at_most("fluctuation", _("Loss of speed in one cut"), loss, 0.05, "", _("Use a larger rotor or a larger pulley."))
    rate = s.calc("cut_rate", cut_rate, rotor.knives, BED_KNIVES, rotor.speed)
    if s.value("full_power", _("Power if every cut ran the whole knife"), rate * work / 1000, "kW", ESTIMATE) > power:
        s.assume(_("Thick pieces are fed one at a time: a chamber full of them would stall the motor."))
    s.calc("torque", torque, power, rotor.speed)
    record_run_down(s, inertia=inertia, speed=rotor.speed, rated_torque=rotor.rated_torque)
    s.value("share", _("Pulley's share of the inertia"), rotor.pulley_share, "", GEOMETRY)
    s.value("peak_torque", _("Peak torque at the pulley"), rotor.peak_torque, "N·m", ESTIMATE)


def check_carriers(sheet: Sheet, spec: KnifeMillSpec, rotor: Rotor) -> float:
    """One carrier takes the whole cut. Returns the leg of its welds."""
    s, cut, thickness = sheet.section("weld", _("Welds of the carriers")), rotor.cut, rotor.carrier_thickness
    peak, least = cut.force * cut.radius / 1000, fillet_leg(thickness, rotor.body)
    leg = min(max(least, ceil(ring_weld_stress(peak, rotor.body, 1, 2) / WELD_FATIGUE)), 10)
    s.value("leg", _("Leg of the fillet welds"), leg, "mm", DERIVED)
    check_weld(s.mended_by(Choice.SHAFT), s.calc("stress", ring_weld_stress, peak, rotor.body, leg, 2), WELD_FATIGUE)

    s, larger = sheet.section("carrier", _("Knife carriers")), _("Use a larger rotor.")
    s.value("count", _("Number of carriers"), len(rotor.knife.stations), "", GEOMETRY)
    s.value("thickness", _("Thickness of a carrier"), thickness, "mm", DERIVED)
    ring = min(rotor.gullet, rotor.seat - rotor.drilled + leg) - rotor.body / 2
    s.at_least("ring", _("Metal round the shaft"), ring, 2 * leg, "mm", larger)
    s.at_least("lock", _("Metal round a hole for the rotor lock"), rotor.round_lock, 3, "mm", larger)
    pressure = cut.force * cos(radians(CLEARANCE_ANGLE)) / (thickness * rotor.step)
    s.value("pressure", _("Pressure of a knife on its step"), pressure, "MPa", MECHANICS)
    safety = spec.materials.carriers.yield_strength / pressure
    s.at_least("step", _("Safety of the step behind a knife"), safety, 2 * spec.limits.knife_safety, "", larger)
    return leg


def check_running(sheet: Sheet, spec: KnifeMillSpec, rotor: Rotor) -> tuple[float, float]:
    """Under belt pull, weight and the cut together. Returns the mean loads on its bearings.

    Each knife pushes the rotor the same way at every turn.
    """
    cut = rotor.cut
    drive = rotor.drive
    first, last = (rotor.knife.stations[i] - rotor.start for i in (0, -1))
    middle = -rotor.start
    twist = max(rotor.peak_torque, cut.force * cut.radius / 1000)
    torques = [Torque(drive.keyseat.start, first, rotor.peak_torque), Torque(first, last, twist)]

    s = checks.shaft_section(sheet, rotor)
    label = _("Step from the journal to the body")
    remedy = _("Use a thicker shaft or a smaller journal.")
    s.mended_by(Choice.SHAFT).at_least("steps", label, rotor.body - rotor.journal, BODY_OVER_JOURNAL[0], "mm", remedy)
    remedy = _("Use a smaller seat or a thicker journal: the pulley needs a shoulder to sit against.")
    widest = seat_below(rotor.journal)
    s.mended_by(Choice.JOURNAL).at_most("seat", _("Seat of the pulley"), drive.seat.diameter, widest, "mm", remedy)

    def cutting(at: float, thrust: int) -> Sheet:
        own = s.aside()
        own.value("cut_at", _("Worst place of the cut, from the pulley's end"), at, "mm", MECHANICS)
        case = LoadCase([rotor.belt_pull, Force(at, y=thrust * SIDE_THRUST * cut.force, z=-cut.force)], torques)
        checks.check_running(own, rotor, case, spec.limits)
        return own

    # The thrust is taken the way that adds to the belts: to the load on their bearing, or to the body's bending.
    at_end = cutting(first, 1)
    in_middle = cutting(middle, -1)
    s.include(min(at_end, in_middle, key=lambda own: sorted(check.margin for check in own.checks)))
    bent = replace(rotor.model, level=False).bend(LoadCase([Force(middle, z=cut.force)]))
    bow = s.value("bow", _("Deflection under the cut alone"), bent.deflection_between(first, last), "mm", MECHANICS)
    s.at_most("gap", _("Deflection against the knife gap"), bow, cut.gap / 3, "mm", STIFFER)

    b = sheet.section("bearing", _("Bearings"))
    share = min(1000 * rotor.rated_torque / (cut.force * cut.radius), 1)
    b.value("cutting_share", _("Share of the time that the motor's power can keep up the cut"), share, "", MECHANICS)
    idle = rotor.model.bend(LoadCase([rotor.belt_pull])).reactions

    def loaded(at: float, thrust: int) -> tuple[float, ...]:
        return rotor.model.bend(
            LoadCase([rotor.belt_pull, Force(at, y=thrust * SIDE_THRUST * cut.force, z=-cut.force)])
        ).reactions

    near = b.calc("mean_load", mean_load, max(loaded(first, 1)), idle[0], share)
    return near, mean_load(loaded(last, -1)[1], idle[1], share)


def size_bearings(
    sheet: Sheet,
    spec: KnifeMillSpec,
    rotor: Rotor,
    *,
    running: tuple[float, float],
    blows: tuple[float, float],
    jam: float,
) -> tuple[Rotor, Stop]:
    cut = rotor.cut
    rotor = checks.on_its_bearings(
        sheet,
        rotor,
        running=running,
        blows=blows,
        accident=JAM,
        axial=cut.force * 2 * cut.rise / cut.length,
        life=spec.limits.bearing_life,
        journal=spec.choose.journal_diameter,
    )
    s = sheet.section("bearing", _("Bearings"))
    s.assume(_("The shaft is taken to carry the full cutting force at every turn."))
    s.unchecked(_("The give of the casing's end walls under the bearings."))
    push = 1.2 * rotor.drive.belts.shaft_load + SIDE_THRUST * jam
    return rotor, checks.hold_housings(s, rotor, lift=jam, push=push)
