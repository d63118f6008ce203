"""A check that cannot fail proves nothing. Each kind of sizing check is made to fail here, by a spec or a call."""

import tomllib
from dataclasses import fields, replace
from functools import cache

import pytest
import quickly
import small_ends
import small_knife_ends
from quickly import wheeled_knife_mill
from support import ROOT, spec_of

from millsmith import check
from millsmith.calc import (
    bearing,
    bolt,
    clutch,
    feet,
    frame,
    gear,
    housed_bearing,
    key,
    knife,
    motor,
    motor_shaft,
    orbit,
    seal,
    spring,
    toothed_belt,
    vbelt,
)
from millsmith.calc.shaft import Force, LoadCase, ShaftModel, check_overload, check_shaft
from millsmith.calc.sheet import Sheet
from millsmith.catalog.bearings import bearing_units, bearings, pillow_blocks
from millsmith.catalog.fasteners import thread
from millsmith.catalog.isolators import isolators
from millsmith.catalog.materials import material
from millsmith.catalog.movers import PrimeMover
from millsmith.catalog.seals import lip_seal_for
from millsmith.catalog.sections import tubes
from millsmith.catalog.table import named
from millsmith.catalog.toothed_belts import toothed_pulleys
from millsmith.design import load, machine_of
from millsmith.machines import machine_types
from millsmith.machines.ball_mill.drive import check_belt
from millsmith.machines.ceramic_crusher.combs import size_combs
from millsmith.machines.ceramic_crusher.grip import check_span
from millsmith.machines.hammer_mill.ends.hopper import size_hopper
from millsmith.machines.hammer_mill.rotor_checks import check_hub, check_sweep
from millsmith.machines.hammer_mill.stack import Stack
from millsmith.machines.hammer_mill.strength import HammerLoads, check_keepers
from millsmith.machines.knife_mill import jam
from millsmith.machines.knife_mill.opening import check_opening
from millsmith.machines.knife_mill.rotor_checks import check_carriers
from millsmith.machines.knife_mill.upper import Arm
from millsmith.machines.sieve_shaker.tapper import size_tapper
from millsmith.model.features import Step
from millsmith.model.forms import Turned
from millsmith.model.inertia import point_mass
from millsmith.model.structure import Charge, Load
from millsmith.spec.common import BeltPins, Limits, Mains, ShopStock
from millsmith.structure.checks import check_structure
from millsmith.subassemblies.isolators import check_isolators
from millsmith.subassemblies.torque_arm import size_torque_arm
from millsmith.subassemblies.undercarriage import check_rolling, on_castors, size_undercarriage

ADVERSE = tomllib.loads((ROOT / "tests" / "data" / "adverse.toml").read_text(encoding="utf-8"))

MOTOR = motor.motors_from(37, 2, Mains(frequency="60 Hz"))[0]
BALLS = named(bearings(), "6205")
TUBE = named(tubes(), "SHS 40x40x3")
STOCK = ShopStock().sizes


@cache
def default(machine):
    return check(spec_of(machine))


def weak_joints(sheet):
    bolt.check_bolt(sheet, thread("M6"), tension=20_000, shear=20_000, safety=2)
    key.size_key(sheet, diameter=50, torque=5000, room=20)
    return "tension slip bearing_length length"


def thin_shaft(sheet):
    shaft = ShaftModel(Turned((Step(20, 1000),)), material("1045"), supports=[0, 1000])
    case = LoadCase([Force(500, 5000)])
    check_shaft(sheet, shaft, case, Limits(), speed=3000, slope_limit=0.002)
    check_overload(sheet, shaft, case, safety=1)
    return "static fatigue deflection slope critical_speed shaft"


def wrong_bearings(sheet):
    unit = bearing_units()[0]
    bearing.check_bearing(sheet, BALLS, radial=9000, axial=0, speed=20_000, life=8000)
    housed_bearing.check_fit(sheet, replace(unit, housing=bearing_units()[-1].housing), journal=99)
    orbit.check_pin_bearings(sheet, BALLS, length=50, force=9000, height=25, thrust=0, speed=2000, life=8000)
    return "life bearing_static speed housing_fit sleeve_fit crank_bearing.life"


def ill_loaded_units(sheet):
    loads = housed_bearing.EndLoads(running=50_000, idle=1, axial=50_000)
    duty = housed_bearing.BearingDuty(near=loads, far=loads, speed=3000, life=1)
    for unit in (bearing_units()[0], pillow_blocks()[0]):
        housed_bearing.size_bearings(sheet, unit, duty, journal=20)
    return "bearing.least_load bearing.housing_load bearing.hold bearing.loose_fit"


def fast_seal(sheet):
    seal.check_lip_seal(sheet, lip_seal_for(70), speed=3000)
    return "seal.speed"


def slender_frame(sheet):
    frame.check_frame_frequency(sheet, TUBE, frame.SimpleFrame(2000, 2000, mass=4000), speed=1000, vertical=True)
    frame.check_tube(sheet, tubes()[0], least_side=50)
    return "frame.side frame.wall frame.frequency"


def mill_on_a_slender_frame(sheet):
    design = default("hammer-mill")
    mill = design._sizes
    rotor = replace(mill.rotor, spindle=replace(mill.rotor.spindle, tube=TUBE))
    tree = machine_of(design).lay_out(replace(mill, rotor=rotor, stand=replace(mill.stand, isolator=None)))
    (balanced,) = tree.structure.rotors
    tree.structure.rotors[0] = replace(balanced, unbalance=balanced.worn)
    shaft = balanced.shaft
    tree.structure.loads.append(Load(shaft, (0, 0, mill.stand.axis), (0, 20_000, -200_000)))
    tree.structure.filling.append(Charge(balanced.bearings[0], 1))  # as if it had a hopper
    check_structure(first := Sheet(), tree, tube=TUBE, speed=mill.rotor.speed)
    (resonance,) = (result.value for result in first.results if result.id == "structure.nearest_mode")
    check_structure(sheet, tree, tube=TUBE, speed=resonance)
    check_isolators(sheet, isolators()[0], load=100)
    shaking = "structure.separation structure.separation_filling structure.weld_fatigue structure.vibration"
    return f"{shaking} frame.rail frame.leg frame.sag frame.weld frame.buckling isolators.load"


def shaken_feet(sheet):
    feet.size_feet(sheet, mass=20_000, speed=1000, force=1e8, moment=1e8, lever=200)
    return "feet.squash feet.walking feet.tipping"


def resonant_feet(sheet):
    feet.size_feet(sheet, mass=3000, speed=470, force=1, moment=1, lever=200)  # only the stiffest bear the weight
    return "feet.resonance"


def one_short_fast_belt(sheet):
    pins = BeltPins(belt_section="SPA", belts=1, belt_length="800 mm", motor_pulley="140 mm", driven_pulley="140 mm")
    stub = replace(MOTOR, speed=5800, frame=replace(MOTOR.frame, shaft_diameter=10, shaft_length=10))
    vbelt.size_belt_drive(sheet, stub, speed=3000, service=1.4, least_centres=500, pins=pins)
    return "belt.count belt.speed belt.flex_rate belt.centres belt.overhang belt.departure"


def hard_pulled_motor(sheet):
    motor_shaft.check_radial_load(sheet, MOTOR, 10_000, at=50)
    return "radial_load"


def thin_line_shaft(sheet):
    thin = PrimeMover(power=37, speed=1500, frame=replace(MOTOR.frame, shaft_diameter=10), mass=0, derating=1)
    vbelt.size_belt_drive(sheet, thin, speed=1500, service=1.4, least_centres=500)
    return "belt.motor_shaft"


def overloaded_toothed_belt(sheet):
    toothed_belt.check_mesh(sheet, toothed_pulleys()[0], wrap=45, speed=1000, power=20)
    check_belt(sheet, default("ball-mill")._sizes.drive, torque=500, speed=2000, life=8000)
    return "teeth rating idler.stud"


def small_gears(sheet):
    gear.check_gears(sheet, m=2, teeth=12, torque=500, overload=1500, face=40)
    return "teeth face bending contact overload"


def long_spring(sheet):
    coil = spring.Spring(
        wire=2, diameter=20, active_turns=20, free_length=400, length=50, lean=10, steel=spring.MUSIC_WIRE
    )
    spring.check_spring(sheet, coil, speed=1000)
    return "travel buckling stress fatigue surge"


def hard_start(sheet):
    single = replace(MOTOR, power=200, speed=900, phases=1, voltage=230, peak_torque=1.2)
    motor.check_motor(sheet, single, needed=300)
    motor.check_start(sheet, single, inertia=5000, speed=900)
    clutch.size_clutch(sheet, single, inertia=5000, speed=900)
    return "motor.rating motor.current start.time start.drum start.warming"


def heavy_on_short_wheelbase(sheet):
    narrow = on_castors(TUBE, half_span=400, stock=STOCK)
    size_undercarriage(sheet, narrow, lambda size: point_mass(50_000, (0, 0, 1500)), axles=(-100, 100), product=0)
    mill = wheeled_knife_mill()
    check_rolling(sheet, machine_of(mill).lay_out(mill._sizes), narrow.castor, axis=1000)
    return "castors.load castors.tipping"


def short_torque_arm(sheet):
    size_torque_arm(sheet, default("ceramic-crusher")._sizes.rotors.drive.unit, length=5, stock=STOCK)
    return "torque_arm.pin"


def hurried_and_overloaded_crusher(sheet):
    design = default("ceramic-crusher")
    rotors = design._sizes.rotors
    check_span(sheet, design._sizes.duty, rotors.stack, centres=rotors.housing.centres, lag=rotors.lag, speed=200)
    size_combs(sheet, rotors.stack, rotors.housing.centres, force=1e6, jam=1e7, jam_safety=2, stock=STOCK)
    return "grip.open_time comb.jam.finger"


def tall_tapper(sheet):
    size_tapper(sheet, swept=3000, height=3000, diameter=200, speed=280, motor=MOTOR, stock=STOCK)
    return "tapper.fall tapper.column"


def ends_that_do_not_suit(sheet):
    flood = replace(small_ends.ROCK, feed_size=60, load=500_000)
    shallow = replace(small_ends.QUARRY, under_hammers=-2000)
    small_ends.sized(flood, shallow, sheet, replace(small_ends.FRAME, span=270), inlet="hopper", outlet="bag")
    small_ends.sized(flood, small_ends.FARM, sheet, inlet="chute")
    small_ends.sized(small_ends.ROCK, small_ends.FARM, sheet)
    size_hopper(sheet.section("hopper", ""), small_ends.MAIZE, small_ends.FARM, sack=500)
    inlet = "hopper.piece hopper.gate hopper.capacity hopper.rims hopper.stays hopper.thickness hopper.passage"
    return f"{inlet} outlet.distance outlet.legs outlet.bagging outlet.girth outlet.product"


def knife_ends_that_do_not_suit(sheet):
    small_knife_ends.sized(small_knife_ends.SMALL, 40, {"duty.feed_length": "800 mm"}, sheet)
    small_knife_ends.sized(small_knife_ends.LARGE, 1000, {"choose.outlet": "bin"}, sheet)
    return "duty.feed_length duty.bin_time duty.bin_mass"


def crowded_knives(sheet):
    cut = knife.size_cut(sheet, strength=22, wall=3, radius=60, length=120)
    knife.size_knives(sheet, cut, speed=900, steel=material("AISI D2"), safety=2, screw=thread("M16"))
    return "knife.pitch knife.heads"


def knife_mill_stopped_dead(sheet):
    mill = default("knife-mill")._sizes
    jam.check_knives(sheet, jam.Jam(force=1e6, at_pulley=0), mill.rotor, mill.casing)
    jam.check_walls(sheet, mill.casing, load=1e6, reach=100)
    check_carriers(sheet, load(spec_of("knife-mill")), replace(mill.rotor, lock_peg=60))
    return "carrier.lock jam.step jam.push_screws jam.seat jam.dowel jam.end_wall"


def leaden_hood_and_cradle(sheet):
    design = default("knife-mill")
    tree = machine_of(design).lay_out(design._sizes)
    for part in tree.root.instances():
        if part.undrilled.name in ("direction arrow", "cradle bar"):
            tree.substitute(replace(part.undrilled, listed_mass=1000))
    check_opening(sheet, tree, Arm(design._sizes.casing))
    return "opening.force opening.trunnion opening.cradle"


def clumsy_hammer_rotor(sheet):
    class FarFromTheWalls(Stack):
        wall_gap = 40

    rotor = default("hammer-mill")._sizes.rotor
    stack = FarFromTheWalls(**{field.name: getattr(rotor.stack, field.name) for field in fields(Stack)})
    check_sweep(sheet, replace(rotor, stack=stack))
    check_hub(sheet.section("shaft", "Shaft"), rotor, pocket=-1)
    check_keepers(sheet, stack, HammerLoads(speed=rotor.speed, pull=50_000, blow=0, sideways=(0, 0)))
    return "rotor.swept rotor.dead_strip shaft.hub keeper.strength"


# Each loads an element far beyond its means, and returns the checks that must then fail.
CALLS = [
    weak_joints,
    thin_shaft,
    wrong_bearings,
    ill_loaded_units,
    fast_seal,
    slender_frame,
    mill_on_a_slender_frame,
    shaken_feet,
    resonant_feet,
    one_short_fast_belt,
    hard_pulled_motor,
    thin_line_shaft,
    overloaded_toothed_belt,
    small_gears,
    long_spring,
    hard_start,
    heavy_on_short_wheelbase,
    short_torque_arm,
    hurried_and_overloaded_crusher,
    tall_tapper,
    ends_that_do_not_suit,
    knife_ends_that_do_not_suit,
    crowded_knives,
    knife_mill_stopped_dead,
    leaden_hood_and_cradle,
    clumsy_hammer_rotor,
]


@cache
def outcome(case):
    """The ids that must fail, and the checks that do. A case is a call, or a machine and the place of its spec."""
    if callable(case):
        ids = case(sheet := Sheet())
        return set(ids.split()), sheet.failures
    machine, place = case
    changes = dict(ADVERSE[machine][place])
    ids = changes.pop("fails")
    of_the_frame = any(id.startswith(("structure.", "frame.")) for id in ids)
    sized = quickly.on_any_frame if of_the_frame else quickly.unchecked_frame
    return set(ids), sized(load(spec_of(machine), changes)).failures


def kind(check):
    """What the checks that one line of code makes have in common, whatever the machine."""
    return check.id.rpartition(".")[2], str(check.label), check.at_least


CASES = {call.__name__: call for call in CALLS} | {
    f"{machine} {spec['fails'][0]}": (machine, place)
    for machine, specs in ADVERSE.items()
    for place, spec in enumerate(specs)
}


@pytest.mark.parametrize("name", CASES)
def test_an_adverse_case_fails(name):
    ids, failures = outcome(CASES[name])
    assert ids <= {failure.id for failure in failures}


def test_every_kind_of_check_in_the_default_designs_is_seen_to_fail():
    seen = {
        kind(failure) for ids, failures in map(outcome, CASES.values()) for failure in failures if failure.id in ids
    }
    unseen = {each.id for machine in machine_types() for each in default(machine).checks if kind(each) not in seen}
    assert not unseen, f"add a call here, or a spec in data/adverse.toml, that fails {sorted(unseen)}"
