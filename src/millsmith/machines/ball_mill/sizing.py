"""The ball mill's calculation sheet, top to bottom."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import product
from math import ceil, hypot, pi

from millsmith.calc.bolt import check_bolt
from millsmith.calc.choices import Choice
from millsmith.calc.duty import refuse_outside
from millsmith.calc.feet import FEET, PADS, RubberFoot, size_feet
from millsmith.calc.formula import formula
from millsmith.calc.jar import Charge, size_charge, size_jar
from millsmith.calc.key import size_key
from millsmith.calc.motor import MOST_INERTIA, check_motor, mains_of, motors_from, voltage_of
from millsmith.calc.motor_shaft import check_radial_load
from millsmith.calc.orbit import check_pin_bearings
from millsmith.calc.rotation import GRAVITY, centrifugal_force, torque
from millsmith.calc.search import abandon_if_failed, lightest, pin_or, weigh_in
from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import DERIVED, ESTIMATE, GEOMETRY, MECHANICS, SOURCE_DESIGN, SPEC
from millsmith.calc.stress import net_section_stress
from millsmith.catalog.bearings import Bearing, FlangeUnit
from millsmith.catalog.motors import flange_of
from millsmith.catalog.movers import Motor
from millsmith.catalog.sections import Tube
from millsmith.catalog.toothed_belts import PULLEY_WIDTH, ToothedPulley
from millsmith.errors import Refusal, message
from millsmith.machines.ball_mill.carrier import FITTING, Carrier
from millsmith.machines.ball_mill.drive import (
    UNDER_BED,
    Drive,
    Tensions,
    arrange,
    check_belt,
    close_loop,
    pulleys_for,
    whole_pitches,
)
from millsmith.machines.ball_mill.hood import LEAF, Hood
from millsmith.machines.ball_mill.layout import lay_out
from millsmith.machines.ball_mill.numbers import PARTS
from millsmith.machines.ball_mill.process import TANK, Cooling, check_time, milling_power, size_cooling
from millsmith.machines.ball_mill.sizes import GAP, MATCHED, TANK_SIZE, BallMill
from millsmith.machines.ball_mill.spec import BallMillSpec, Duty
from millsmith.model.inertia import mass_of
from millsmith.model.mass import area_moments
from millsmith.model.numbers import UNPLACED
from millsmith.parts.flange_motor import flange_bolt
from millsmith.parts.jar import JarShape
from millsmith.parts.motor import MotorShape
from millsmith.parts.shaft import seat_below
from millsmith.parts.toothed_pulley import flange_diameter, root_wall, toothed_pulley
from millsmith.structure.checks import check_structure
from millsmith.subassemblies.cabinet import Cabinet, bay_depth, cabinet_tubes, check_cabinet, tube_bulk
from millsmith.subassemblies.crank import (
    Crank,
    CrankLoads,
    check_crank,
    size_crank,
)
from millsmith.text import _

THROW = 16.0
_FASTEST_ON_PADS = 1300  # rpm
SLOWEST, FASTEST = 300, 2000
SINGLE_PHASE_DRIVE = 2.2  # kW of the largest usual frequency drive for a single phase of 230 V (an estimate)
SMALLEST_MOTOR, LARGEST_MOTOR = 0.55, 7.5  # kW; a smaller one's shaft does not reach the belt
EFFICIENCY = 0.9  # of belt, bearings and seals (an estimate)
JACKET_PRESSURE = 0.6  # MPa, should it be piped to the mains
WIDEST_TUBE = 80.0  # mm; the cabinet grows round it
LAGGING, MISMATCH = 0.5, 0.1  # the shares of a charge that do not follow the jar, and by which two differ (estimates)


Weigh = Callable[[BallMill], float]


@dataclass(frozen=True)
class _Work:
    """What is settled before the mechanism is."""

    spec: BallMillSpec
    speed: float
    throw: float
    shape: JarShape
    charge: Charge
    cooling: Cooling
    motor: Motor
    milling_torque: float  # N·m at the cranks, like the next
    torque: float


@formula(_("Torque on the frequency drive"), "T", "N·m", ESTIMATE)
def drive_torque(T_N: float, n: float, n_N: float) -> float:
    """Above its rated speed a motor keeps its power; below half of it, its own fan cools it less."""
    return T_N * min(n_N / n, 1, 0.5 + n / n_N)


@formula(_("Run-up time"), "t", "s", MECHANICS)
def ramp_time(J: float, n: float, T: float, T_mill: float) -> float:
    return J * pi * n / (30 * (T - T_mill))


def size(spec: BallMillSpec, sheet: Sheet) -> BallMill:
    _refuse_beyond_range(spec.duty)
    speed = spec.duty.speed
    try:
        mill = _size_at(sheet, spec, speed, mass=lambda mill: mill.mass)
    except Refusal as refusal:
        if highest := _highest_speed(spec):
            raise Refusal(
                _("{refusal}; the highest speed that passes is {speed} rpm", refusal=message(refusal), speed=highest)
            ) from refusal
        raise
    if sheet.failures and (highest := _highest_speed(spec)):
        remedy = _("The highest speed that passes is {speed} rpm.", speed=highest)
        sheet.section("orbit", _("Orbit")).at_most("speed", _("Speed"), speed, highest, "rpm", remedy)
    check_time(sheet, spec.duty, spec.choose.throw or THROW)
    return mill


def _refuse_beyond_range(duty: Duty) -> None:
    ranges = (
        ("jar_volume", duty.jar_volume, 50, 500, "ml"),
        ("speed", duty.speed, SLOWEST, FASTEST, "rpm"),
        ("ball_diameter", duty.ball_diameter, 3, 20, "mm"),
    )
    for key, value, least, most, unit in ranges:
        refuse_outside(f"duty.{key}", value, least, most, unit)
    if duty.jars not in (2, 4):
        raise Refusal(
            _("duty.jars: two carriers balance each other, so the mill takes 2 or 4 jars, not {jars}", jars=duty.jars)
        )


def _highest_speed(spec: BallMillSpec) -> int | None:
    """Below the duty's, in steps of 50 rpm."""

    @cache
    def failures(speed: int) -> list[str]:
        try:
            _size_at(trial := Sheet(), spec, speed, mass=None)
        except Refusal:
            return ["refused"]
        return [failure.id for failure in trial.failures]

    def is_slow_enough(speed: int) -> bool:
        """A bearing that is too lightly loaded wants more speed, not less."""
        return all(id.endswith(".least_load") for id in failures(speed))

    low, high = SLOWEST // 50, ceil(spec.duty.speed / 50)
    if not is_slow_enough(SLOWEST):
        return None
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if is_slow_enough(50 * middle) else (low, middle)
    return None if failures(50 * low) else 50 * low


def _size_at(sheet: Sheet, spec: BallMillSpec, speed: float, *, mass: Weigh | None) -> BallMill:
    """Without a `mass` to compare designs by, the first that passes will do."""
    duty, s = spec.duty, sheet.section("orbit", _("Orbit"))
    s.value("speed", _("Speed"), speed, "rpm", SPEC)
    throw = s.pinned("throw", _("Throw"), spec.choose.throw, THROW, "mm", SOURCE_DESIGN)
    s.value("acceleration", _("Acceleration of the jars"), centrifugal_force(1, throw, speed), "m/s²", MECHANICS)

    density = duty.density or duty.material.density
    charge = size_charge(sheet, duty.jar_volume, duty.ball_diameter, density, duty.mode == "wet")
    jar = size_jar(sheet, duty.jar_volume, duty.ball_diameter, throw, speed, spec.materials.jar, spec.choose.jar_wall)
    s = sheet.section("milling", _("Milling"))
    power = s.calc("power", milling_power, charge.mass, speed, throw)
    needed = s.value("drive_power", _("Power with losses"), duty.jars * power / EFFICIENCY / 1000, "kW", ESTIMATE)
    shape = JarShape(jar)
    cooling = size_cooling(sheet, shape, duty.jars, power)
    motor, available = _size_motor(sheet, spec, speed, needed)

    work = _Work(spec, speed, throw, shape, charge, cooling, motor, torque(needed, speed), available)
    return size_crank(
        sheet,
        partial(_around_crank, work, mass),
        bearing=spec.choose.crank_bearing,
        shaft=spec.choose.shaft_diameter,
        mass=mass,
    )


def _size_motor(sheet: Sheet, spec: BallMillSpec, speed: float, needed: float) -> tuple[Motor, float]:
    """The motor, and the torque that the frequency drive lets it give the cranks."""
    pins, single_phase = spec.choose, spec.supply.phases == 1
    ratio = pins.pulley.teeth / pins.motor_pulley.teeth if pins.pulley and pins.motor_pulley else 1

    def attempt(trial: Sheet, motor: Motor) -> tuple[Motor, float]:
        rated, s = check_motor(trial, motor, needed, fed=mains_of(spec.supply)), trial.section("motor", _("Motor"))
        if single_phase:
            most = SINGLE_PHASE_DRIVE if voltage_of(spec.supply) >= 200 else SINGLE_PHASE_DRIVE / 2
            label, remedy = _("Power of a frequency drive on a single phase"), _("Use three phases or a lower speed.")
            s.at_most("single_phase", label, motor.power, most, "kW", remedy)
        frequency = motor.frequency * speed * ratio / motor.speed
        label = _("Highest frequency of the drive")
        s.value("frequency", label, frequency, "Hz", MECHANICS)
        # Beyond this the motor's breakdown torque falls below that of constant power.
        s.at_most("frequency", label, frequency, 2 * motor.frequency, "Hz", _("Use a motor with fewer poles."))
        available = ratio * s.calc("drive_torque", drive_torque, rated, speed * ratio, motor.speed)
        label, larger = _("Torque at the cranks, with a tenth to spare"), _("Choose a larger motor or a lighter duty.")
        s.at_least("drive_torque", label, available, 1.1 * torque(needed, speed), "N·m", larger)
        limit = min(available, max(1.25 * torque(needed, speed), 8))
        return motor, s.value("torque_limit", _("Torque limit to set, at the cranks"), limit, "N·m", DERIVED)

    if needed > LARGEST_MOTOR and not pins.motor_power:
        raise Refusal(_("the duty needs {power} kW, more than one toothed belt carries", power=round(needed, 1)))
    # The frequency drive makes three phases of whatever it is fed with; from a single phase, at 230 V.
    mains = spec.supply.model_copy(update={"phases": 3, "voltage": 230.0}) if single_phase else spec.supply
    listed = motors_from(needed, pins.motor_poles or 4, mains, pins.motor_power, smallest=SMALLEST_MOTOR)
    fitting = [motor for motor in listed if 80 <= motor.frame.axis_height <= 132]
    return lightest(sheet, Choice.MOVER, fitting or listed[:1], attempt)


def _carrier(work: _Work, bearing: Bearing, room: float = 0) -> Carrier:
    jars = work.spec.duty.jars // 2
    spacing = whole_pitches(max(Carrier.least_spacing(work.shape, jars, bearing), room))
    return Carrier(work.shape, jars, work.charge, bearing, spacing, work.spec.materials.carrier)


def _check_carrier(sheet: Sheet, work: _Work, carrier: Carrier) -> None:
    s, pin, shape = sheet.section("orbit", _("Orbit")), carrier.pin(work.throw), carrier.shape
    mass = s.value("mass", _("Orbiting mass of one carrier"), 2 * pin.mass, "kg", GEOMETRY)
    force = s.calc("force", centrifugal_force, mass, work.throw, work.speed) / 2
    s.value("spacing", _("Between the cranks of a carrier"), carrier.spacing, "mm", GEOMETRY)
    ear = s.calc("ear", net_section_stress, force, pin.bearing.width, carrier.ear, pin.bearing.outside)
    stronger = _("Use a stronger carrier or a lower speed.")
    s.at_most("ear", _("Stress in a carrier's ear"), ear, carrier.metal.yield_strength / 5, "MPa", stronger)
    life = work.spec.limits.bearing_life
    check_pin_bearings(sheet, pin.bearing, pin.length, force, pin.height, GRAVITY * pin.mass, work.speed, life)

    s = sheet.section("lid", _("Lid screws")).mended_by(Choice.NONE)
    filled = shape.cup(UNPLACED).moments.total + work.charge.mass
    lift = JACKET_PRESSURE * area_moments(shape.outline(shape.collar_radius)).total / 4
    # The jar hangs below its flange, and its orbit force prises that up.
    prise = centrifugal_force(filled, work.throw, work.speed) * shape.sunk / 2 / (4 * shape.screws[2][1])
    s.value("pressure", _("Pressure in the jacket"), JACKET_PRESSURE, "MPa", SOURCE_DESIGN)
    check_bolt(s, shape.screw, s.value("pull", _("Pull on one screw"), lift + prise, "N", MECHANICS), 0, 2)


def _around_crank(work: _Work, mass: Weigh | None, sheet: Sheet, bearing: Bearing, unit: FlangeUnit) -> BallMill:
    spec, speed, stock = work.spec, work.speed, work.spec.stock.sizes
    plate = stock.plate(max(unit.bolt.diameter, flange_bolt(work.motor).diameter))
    # One crank drives a whole carrier while the other passes its dead centre.
    peak = work.torque / 2
    s = sheet.section("pulley_key", _("Key of a crank's pulley")).mended_by(Choice.SHAFT)
    key = size_key(s, seat_below(unit.bore), 2 * peak, PULLEY_WIDTH - 10)

    room = unit.side + GAP
    while True:  # a longer carrier is heavier, and so needs larger counterweights
        carrier = _carrier(work, bearing, room)
        steel, balanced = spec.materials.shaft, spec.choose.counterweights
        crank = Crank(
            PARTS.crank, carrier.pin(work.throw), unit, plate + UNDER_BED, key, PULLEY_WIDTH, steel, stock, balanced
        )
        room = max(room, 2 * crank.radius + GAP)
        if room <= carrier.spacing:
            break
    _check_carrier(sheet.mended_by(Choice.CRANK_PIN), work, carrier)
    sheet.unchecked(_("The force between a carrier's two cranks when it grows warmer than the deck."))

    across = max(room, carrier.width + 2 * work.throw + GAP)
    drive, tensions, hood = lightest(
        sheet.mended_by(Choice.NONE),
        Choice.BELTS,
        pin_or(spec.choose.pulley, pulleys_for(unit.side)),
        lambda trial, pulley: _size_belt(trial, work, carrier, crank, pulley, across),
    )
    pulley = toothed_pulley(PARTS.crank_pulley, drive.pulley.teeth, key)
    check_crank(sheet, crank, pulley, CrankLoads(speed, peak, tensions.on_crank, PULLEY_WIDTH / 2), spec.limits)

    s = sheet.section("start", _("Start")).mended_by(Choice.NONE)
    turning = crank.moments(pulley)
    of_motor = MOST_INERTIA * work.motor.inertia * drive.ratio**2
    inertia = 4e-6 * (turning.polar + crank.pin.mass * work.throw**2) + of_motor
    s.value("inertia", _("Inertia at the cranks"), inertia, "kg·m²", GEOMETRY)
    ramp = s.calc("time", ramp_time, inertia, speed, work.torque, min(work.milling_torque, 0.99 * work.torque))
    s.at_most("time", _("Run-up time"), ramp, 60, "s", _("Choose a larger motor or a lighter duty."))

    charges = work.charge.mass * carrier.jars * work.throw  # kg·mm, in one carrier

    def on_tube(trial: Sheet, frame: tuple[Tube, tuple[RubberFoot, ...]]) -> BallMill:
        tube, feet = frame
        mill = BallMill(
            speed=speed,
            ball=spec.duty.ball_diameter,
            carrier=carrier,
            crank=crank,
            pulley=pulley,
            drive=drive,
            tensions=tensions,
            torque=work.torque,
            ramp=ramp,
            cooling=work.cooling,
            hood=hood,
            cabinet=_cabinet(tube, crank, drive, hood, plate=plate),
            mains=mains_of(spec.supply),
            unbalance=MATCHED / 2 * charges,
            worn=MISMATCH / 2 * charges,
            lagging=LAGGING * charges,
        )
        return _check_base(trial, work, mill, feet)

    # On buffers its modes lie at up to about 1000 rpm. Thin pads lift them over such a speed.
    kinds_of_feet = (FEET, PADS) if speed < _FASTEST_ON_PADS else (FEET,)
    return lightest(
        sheet.mended_by(Choice.SHAFT),
        Choice.FRAME,
        product(cabinet_tubes(spec.choose.frame_tube, WIDEST_TUBE), kinds_of_feet),
        on_tube,
        mass=mass,
        rises_with=lambda frame: tube_bulk(frame[0]),
    )


def _size_belt(
    sheet: Sheet, work: _Work, carrier: Carrier, crank: Crank, pulley: ToothedPulley, across: float
) -> tuple[Drive, Tensions, Hood]:
    pins, side = work.spec.choose, crank.unit.side
    driver = pins.motor_pulley or pulley
    drive = arrange(work.motor, pulley if pins.pulley else driver, driver, carrier.spacing, across, side)
    hood = _hood(carrier, crank, drive)
    drive = close_loop(drive, _deck_end(drive, hood) + 2 * GAP, pins.belt_length)
    drive, tensions = check_belt(sheet, drive, work.torque, work.speed, work.spec.limits.bearing_life)
    wall = min(root_wall(drive.pulley.teeth, crank.key), root_wall(driver.teeth, MotorShape(work.motor).key))
    s = sheet.section("belt", _("Toothed belt"))
    s.at_least("rim", _("Metal under the pulley grooves"), wall, 4, "mm", _("Use larger pulleys."))
    check_radial_load(s, work.motor, tensions.on_motor, at=crank.drop + PULLEY_WIDTH / 2)
    s.assume(_("The motor's permitted belt load is that of a level shaft; here its bearings also carry its rotor."))
    return drive, tensions, hood


def _hood(carrier: Carrier, crank: Crank, drive: Drive) -> Hood:
    round_crank, throw = max(crank.radius, crank.unit.side / 2), crank.pin.throw
    length = drive.along / 2 + max(round_crank, carrier.ear / 2 + throw) + 1.5 * GAP
    swept, top = drive.across / 2 + carrier.width / 2 + throw, crank.root - crank.span + carrier.top
    width = ceil(max(drive.across / 2 + round_crank + 2 * GAP, swept + FITTING + 30))
    while 2 * width < hypot(width + swept, top) + GAP:  # its front edge swings up past the front carrier
        width += 1
    return Hood(ceil(length), width, 5 * ceil((top + 30) / 5), crank.stock)


def _deck_end(drive: Drive, hood: Hood) -> float:
    return 5 * ceil(max(hood.half_length + GAP, drive.idler_x + 25) / 5)


def _cabinet(tube: Tube, crank: Crank, drive: Drive, hood: Hood, *, plate: float) -> Cabinet:
    motor_side = flange_of(drive.motor.frame).outside / 2
    beside = tube.side + max(flange_diameter(drive.pulley.teeth) / 2 + GAP, crank.unit.side / 2)
    end = max(hood.half_length + GAP, drive.along / 2 + beside)
    half = max(hood.half_width + hood.sheet + LEAF + 3, drive.across / 2 + beside, motor_side + GAP)
    right = drive.motor_x + motor_side + TANK_SIZE[0] + 4 * GAP
    return Cabinet(
        tube=tube,
        stock=crank.stock,
        left=-5 * ceil(end / 5),
        deck_end=_deck_end(drive, hood),
        right=5 * ceil(right / 5),
        half_width=5 * ceil(half / 5),
        plate=plate,
        bay=bay_depth(max(crank.below + 5, drive.motor.frame.shaft_length + 20)),
        span=crank.span,
    )


def _check_base(sheet: Sheet, work: _Work, mill: BallMill, feet: tuple[RubberFoot, ...]) -> BallMill:
    """Returns the mill on its feet. The carriers run opposed, so their forces cancel but for what the charges do."""
    s = sheet.section("unbalance", _("Unbalance of the machine"))
    speed = work.speed
    crank = mill.crank
    charges = work.charge.mass * work.spec.duty.jars / 2
    left = 2 * crank.unbalance + LAGGING * charges * work.throw
    s.value("carrier", _("Of one carrier"), left, "kg·mm", ESTIMATE)
    couple = s.calc("carrier_force", centrifugal_force, left, 1, speed) * mill.drive.across / 1000
    s.value("couple", _("Couple about the upright axis"), couple, "N·m", MECHANICS)
    force = s.calc("force", centrifugal_force, MISMATCH * charges, work.throw, speed)
    s.assume(_("Every jar is charged, and opposite charges are equal in mass within a tenth."))
    sheet.unchecked(_("Whether the hood and its window stop a jar that comes loose; noise."))

    tree = lay_out(mill)
    mass = mass_of(tree.root.instances()).total + 2 * charges + TANK  # a litre of coolant weighs 1 kg
    weigh_in(sheet, mass)
    on_feet = force + 1000 * couple / hypot(mill.drive.motor_x, mill.hood.half_width)
    check_cabinet(sheet, mill.cabinet, mass=mass, speed=speed)
    height = mill.cabinet.bay + crank.root + crank.pin.height
    moment = force * height / 1000
    foot = size_feet(sheet.mended_by(Choice.FRAME), mass, speed, on_feet, moment, mill.cabinet.lever, feet)
    abandon_if_failed(sheet)
    standing = replace(mill, foot=foot, mass=mass)
    check_structure(sheet, tree if foot == mill.foot else lay_out(standing), tube=mill.cabinet.tube, speed=speed)
    return standing
