"""The strength of both shafts with their keys and bearings: in running, and when one tooth is stopped dead.

Y is outward from the nip and Z is up.
"""

from math import ceil

from millsmith.calc.bearing import DEEP_GROOVE_SLOPE, SELF_ALIGNING_SLOPE, check_bearing, check_static
from millsmith.calc.bolt import tightening_torque
from millsmith.calc.choices import Choice
from millsmith.calc.gear import ALLOWED_SLOPE, PRESSURE_ANGLE, separating_force, tangential_force
from millsmith.calc.gearmotor import Gearmotor
from millsmith.calc.key import ParallelKey, bearing_length, check_key, size_key
from millsmith.calc.least_load import check_least_load, record_spring
from millsmith.calc.seal import check_lip_seal
from millsmith.calc.shaft import STIFFER, Force, LoadCase, ShaftModel, Torque, check_overload, check_shaft
from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import BEAM, ESTIMATE
from millsmith.catalog.keys import key_for
from millsmith.catalog.materials import Material, material
from millsmith.machines.ceramic_crusher.process import MESH_EFFICIENCY, TIP_GAP, input_torque, shaft_torque
from millsmith.machines.ceramic_crusher.rotor import GEAR_STEEL, KEY_MARGIN, Rotors
from millsmith.machines.ceramic_crusher.spec import CeramicCrusherSpec
from millsmith.subassemblies.torque_arm import TorqueArm, arm_force
from millsmith.text import _

STEP = 5  # mm, the least from one diameter of the shaft to the next
WEDGING = 0.5  # the force that parts the shafts, over the force on a tooth (an estimate)
_HOLLOW_SHAFT = material("AISI 1045 normalised")  # of the gearbox (an estimate)
_KEY_SHARE = 2 / 3  # of the torque, on the more loaded of two keys (an estimate)


def size_keys(
    sheet: Sheet, gear_seat: float, drive: Gearmotor, spec: CeramicCrusherSpec
) -> tuple[ParallelKey, ParallelKey]:
    """For a jam: the two opposite keys of a gear, and the key of the gearmotor."""
    in_gear = _allowed_pressure(spec, GEAR_STEEL)
    s, torque, lengths = (
        sheet.section("gear_key", _("Keys of the gears")).mended_by(Choice.JOURNAL),
        _KEY_SHARE * drive.jam_torque,
        key_for(gear_seat).lengths,
    )
    s.value("share", _("Share of the more loaded key"), _KEY_SHARE, "", ESTIMATE)
    wanted = max(_key_length(gear_seat, torque, in_gear), 0.9 * gear_seat)
    gear_key = size_key(s, gear_seat, torque, next((n for n in lengths if n >= wanted), lengths[-1]), in_gear)

    return gear_key, _size_drive_key(sheet, drive, spec)


def _size_drive_key(sheet: Sheet, drive: Gearmotor, spec: CeramicCrusherSpec) -> ParallelKey:
    s = sheet.section("drive_key", _("Keys of the gearmotor")).mended_by(Choice.GEARBOX | Choice.JOURNAL)
    box = drive.gearbox
    size = key_for(box.bore)
    length = min(box.length - 2 * KEY_MARGIN, size.longest)
    return check_key(s, ParallelKey(size, length, box.bore), drive.jam_torque, _allowed_pressure(spec, _HOLLOW_SHAFT))


def _allowed_pressure(spec: CeramicCrusherSpec, hub: Material) -> float:
    return (
        min(steel.yield_strength for steel in (GEAR_STEEL, spec.materials.steels.shaft, hub)) / spec.limits.jam_safety
    )


def _key_length(diameter: float, torque: float, pressure: float) -> float:
    size = key_for(diameter)
    return bearing_length(torque, diameter, size.height, size.shaft_depth, pressure) + size.width


def load_case(rotors: Rotors, arm: TorqueArm, driven: bool, force: float, geared: float, fed: float) -> LoadCase:
    """With `force` on a tooth, `geared` N·m through the gears and `fed` N·m from the gearmotor."""
    mesh, teeth = tangential_force(geared, rotors.gears.pitch_diameter), rotors.teeth_at(driven)
    forces = [Force(at, WEDGING * force, force) for at in teeth]
    forces.append(Force(rotors.gear_at, separating_force(mesh, PRESSURE_ANGLE), mesh if driven else -mesh))
    torques = [Torque(KEY_MARGIN, teeth[-1], geared)]
    if driven:
        # The arm's force is taken as straight down, with the gearmotor's weight.
        last = rotors.keyseats(True)[-1]
        forces.append(Force(ceil(rotors.drive_face - arm.thickness / 2 - rotors.start), z=-arm_force(fed, arm.length)))
        torques.append(Torque(teeth[0], last.start + last.length, fed))
    return LoadCase(forces, torques)


def idle_load(rotors: Rotors) -> float:
    """On the least loaded bearing, under the idle shaft's weight alone."""
    return min(ShaftModel.bend(rotors.model(False, []), LoadCase([])).reactions)


def check_shafts(sheet: Sheet, spec: CeramicCrusherSpec, rotors: Rotors, force: float, arm: TorqueArm) -> None:
    stack, bearing, drive = rotors.stack, rotors.housing.bearing, rotors.drive.unit
    each, stall = shaft_torque(force, stack.radius), drive.jam_torque
    slope_limit = DEEP_GROOVE_SLOPE if bearing.kind == "deep-groove" else SELF_ALIGNING_SLOPE

    s = sheet.section("shaft", _("Driven shaft"))
    step = min(stack.hexagon - bearing.bore, bearing.bore - drive.gearbox.bore)
    remedy = _("This cannot be built: the hexagon, the bearing and the gearmotor's bore must fall in size.")
    s.mended_by(Choice.JOURNAL).at_least("steps", _("Smallest step along the shaft"), step, STEP, "mm", remedy)
    s.value("wedging", _("Force that parts the shafts, over the tooth's"), WEDGING, "", ESTIMATE)
    s.assume(_("The whole breaking force acts at every turn, on whichever disc is worst for each result."))
    s.assume(_("The hexagon's strength is taken as that of the round bar within its flats."))

    running: list[float] = []
    jammed: list[float] = []
    for driven, id, name in ((True, "shaft", _("Driven shaft")), (False, "idle_shaft", _("Idle shaft"))):
        s, teeth = sheet.section(id, name), rotors.teeth_at(driven)
        case = load_case(rotors, arm, driven, force, each, input_torque(each, MESH_EFFICIENCY))
        bent = check_shaft(s, rotors.model(driven, teeth), case, spec.limits, slope_limit=slope_limit)
        slope = float(bent.slope[abs(bent.x - rotors.gear_at).argmin()])
        s.at_most("gear_slope", _("Slope at the gear"), slope, ALLOWED_SLOPE, "rad", STIFFER)
        running += bent.reactions

        # The driven shaft is stalled by a tooth of its own or by its gear; the idle one bears both forces.
        s = sheet.section("jam", _("A jam on one tooth")).section("driven" if driven else "idle", name)
        case = load_case(rotors, arm, driven, 1000 * stall / stack.radius, stall, stall)
        model = rotors.model(driven, [*teeth, rotors.gear_at] if driven else teeth)
        bent = check_overload(s, model, case, spec.limits.jam_safety)
        sway = bent.deflection_between(teeth[0], teeth[-1])
        s.at_most("deflection", _("Deflection against the tip gap"), sway, TIP_GAP, "mm", STIFFER)
        jammed += bent.reactions

    s = sheet.section("stack", _("Disc stack"))
    s.value("clamp_force", _("Force that clamps a stack"), rotors.clamp_force, "N", ESTIMATE)
    s.calc("nut_torque", tightening_torque, rotors.clamp_force, rotors.housing.nut.thread)

    spring = rotors.housing.spring
    s = sheet.section("bearing", _("Bearings"))
    if spring:
        record_spring(s, spring)
    check_least_load(s.mended_by(Choice.NONE), bearing, idle_load(rotors), drive.speed, spring=spring)
    check_lip_seal(sheet.mended_by(Choice.NONE), rotors.housing.seal, drive.speed)
    sheet = sheet.mended_by(Choice.JOURNAL)
    check_bearing(s.mended_by(Choice.JOURNAL), bearing, max(running), spring, drive.speed, spec.limits.bearing_life)
    s = sheet.section("jam", _("A jam on one tooth"))
    load = s.value("bearing_load", _("Load on a bearing"), max(jammed), "N", BEAM)
    check_static(s, bearing, load, spring, spec.limits.jam_safety)
