"""The code that wires formulas into checks: each load reaches its formula, and each result meets its limit.

Many cases are those of the source designs. Values that those never calculate come from another solver, or are
model-worked, with the steps in the comments.
"""

from dataclasses import replace
from itertools import pairwise
from math import pi, sqrt

import numpy as np
import pytest
from mechanics import bar_modulus, round_modulus, span, von_mises
from pytest import approx

from millsmith.calc import (
    bearing,
    bolt,
    clutch,
    fatigue,
    feet,
    frame,
    gear,
    housed_bearing,
    jar,
    key,
    knife,
    motor,
    orbit,
    spring,
    toothed_belt,
    vbelt,
    weld,
)
from millsmith.calc.beam import Load
from millsmith.calc.engine import engines
from millsmith.calc.guarding import reach_distance
from millsmith.calc.housed_bearing import units_for
from millsmith.calc.shaft import Force, LoadCase, ShaftModel, Torque, check_overload, check_shaft
from millsmith.calc.sheet import Sheet
from millsmith.catalog.bearings import bearing_units, bearings
from millsmith.catalog.fasteners import thread
from millsmith.catalog.materials import material
from millsmith.catalog.sections import tubes
from millsmith.catalog.table import named
from millsmith.catalog.toothed_belts import toothed_pulleys
from millsmith.model.features import Keyseat, Step
from millsmith.model.forms import Turned
from millsmith.spec.common import BeltPins, Limits, Mains

MOTOR = motor.motors_from(37, 4, Mains(frequency="60 Hz"))[0]
SINGLE_PHASE = motor.motors_from(1.5, 4, Mains(frequency="50 Hz", phases=1))[0]
TUBE = named(tubes(), "SHS 60x60x4")  # 855 mm², 436 000 mm⁴, 14 500 mm³
BALLS = named(bearings(), "6209")
SHAFT = ShaftModel(Turned((Step(40, 500),)), material("1045"), supports=[0, 500], level=False)


@pytest.fixture
def sheet():
    return Sheet()


def found(sheet, id):
    (value,) = (result.value for result in sheet.results if result.id == id)
    return value


def holds(sheet, id, value, sense, limit, rel=2e-3):
    (check,) = (check for check in sheet.checks if check.id == id)
    assert (check.value, check.limit) == approx((value, limit), rel=rel), id
    assert check.at_least == {">=": True, "<=": False}[sense], id


def test_a_screw_at_full_preload(sheet):
    bolt.check_bolt(sheet, thread("M16"), tension=5300, shear=2000, safety=2)
    assert (found(sheet, "preload"), found(sheet, "torque")) == approx((70_650, 226), rel=1e-3)
    holds(sheet, "tension", 17.77, ">=", 2)  # 23 550 N to the proof load, for a quarter of 5300 N
    holds(sheet, "slip", 4.0, ">=", 2)  # 0.12 of the 66 675 N that still clamp


def test_a_screw_at_half_preload_opens_first(sheet):
    bolt.check_bolt(sheet, thread("M16"), tension=5300, shear=2000, safety=2, tightness=0.5)
    assert (found(sheet, "torque"), found(sheet, "load")) == approx((113, 44.43), rel=1e-3)
    holds(sheet, "tension", 8.887, ">=", 2)
    holds(sheet, "slip", 1.881, ">=", 2)


def test_pressing_on_a_joint_is_not_counted_against_slip(sheet):
    bolt.check_bolt(sheet, thread("M16"), tension=-5300, shear=2000, safety=2)
    holds(sheet, "slip", 4.239, ">=", 2)


def test_a_weld_is_held_to_three_tenths_of_an_e70_filler(sheet):
    weld.check_weld(sheet, 100)
    holds(sheet, "weld", 100, "<=", 0.3 * 70 * 6.895)


@pytest.mark.parametrize(("thicker", "leg"), [(6, 3), (7, 5), (12, 5), (13, 6), (20, 6), (21, 8)])
def test_the_least_fillet_is_that_of_the_shakers_source_design(thicker, leg):
    assert weld.fillet_leg(thinner=min(thicker, 10), thicker=thicker) == leg


@pytest.mark.parametrize("vertical", [False, True])
def test_a_frames_frequency_follows_from_its_sag_under_its_weight(sheet, vertical):
    table = frame.SimpleFrame(rail_span=1500, leg_height=300, mass=2000 / 9.81)
    frame.check_frame_frequency(sheet, TUBE, table, speed=1200, vertical=vertical)
    rail = span(1500, at=750, force=1000, second_moment=436_000)[1]
    leg = span(300, ends=("free", "fixed"), force=500, second_moment=436_000)[1]
    holds(sheet, "frame.frequency", 15.76 / sqrt(rail if vertical else leg), ">=", 60)  # 15.76 Hz at 1 mm


@pytest.mark.parametrize(("radial", "shock"), [(13_545, 1), (9030, 1.5)])
def test_the_bearing_of_the_crushers_source_design(sheet, radial, shock):
    listed = replace(BALLS, dynamic_rating=25_130, static_rating=18_460, speed_limit=11_000)
    bearing.check_bearing(sheet, listed, radial=radial, axial=0, speed=50, life=25_000, shock=shock)
    holds(sheet, "life", 2129, ">=", 25_000)
    holds(sheet, "bearing_static", 1.363, ">=", 2)
    holds(sheet, "speed", 50, "<=", 5500)


def test_the_roller_bearing_that_would_serve_there(sheet):
    roller = replace(named(bearings(), "22211K"), dynamic_rating=49_500)
    bearing.check_bearing(sheet, roller, radial=13_545, axial=0, speed=50, life=25_000)
    holds(sheet, "life", 25_000, ">=", 25_000, rel=5e-3)


def test_the_bearing_with_thrust_of_the_shakers_source_design(sheet):
    thin = replace(BALLS, dynamic_rating=4360, static_rating=2600, f0=14)
    bearing.check_bearing(sheet, thin, radial=152.28, axial=125.86, speed=276, life=12_000)
    holds(sheet, "life", 79_800 / (0.62 * 0.73 * 0.967), ">=", 12_000, rel=0.01)  # without its life factors
    holds(sheet, "bearing_static", 2600 / 154.3, ">=", 2)


def test_a_shock_counts_on_the_thrust_too(sheet):
    bearing.check_bearing(sheet, replace(BALLS, static_rating=20_000), radial=0, axial=2000, speed=50, life=1, shock=2)
    holds(sheet, "bearing_static", 10, ">=", 2)  # half of 4000 N counts


def test_a_unit_that_does_not_go_together(sheet):
    unit = bearing_units()[0]
    seat = replace(unit.housing, seat_diameter=unit.bearing.outside + 10, seat_width=unit.bearing.width - 3)
    housed_bearing.check_fit(sheet, replace(unit, housing=seat), journal=unit.sleeve.shaft + 5)
    holds(sheet, "housing_fit", 13, "<=", 0)
    holds(sheet, "sleeve_fit", 5, "<=", 0)


def test_the_crank_bearings_of_the_ball_mills_source_design(sheet):
    angular = replace(BALLS, dynamic_rating=7610, static_rating=3800, width=10)
    orbit.check_pin_bearings(sheet, angular, length=51, force=1024.7, height=25.5, thrust=0, speed=2000, life=8000)
    holds(sheet, "crank_bearing.life", 4340, ">=", 8000, rel=5e-3)
    holds(sheet, "crank_bearing.bearing_static", 3800 / 768.5, ">=", 2)


def test_a_load_above_both_crank_bearings_levers_them(sheet):
    narrow = replace(BALLS, static_rating=9000, width=10)
    orbit.check_pin_bearings(sheet, narrow, length=50, force=1000, height=65, thrust=0, speed=300, life=8000)
    assert [found(sheet, f"crank_bearing.{id}_load") for id in ("upper", "lower")] == approx([1500, 500])
    holds(sheet, "crank_bearing.bearing_static", 4, ">=", 2)


def test_one_crank_bearing_takes_all_the_thrust(sheet):
    thin = replace(BALLS, dynamic_rating=4360, static_rating=2600, f0=14, width=10)
    orbit.check_pin_bearings(sheet, thin, length=50, force=304.56, height=25, thrust=125.86, speed=276, life=8000)
    # Each as in the shaker's source design, where the equivalent loads are 302 and 154.3 N.
    assert found(sheet, "crank_bearing.load") == approx(1.5 * 2 * 302, rel=3e-3)
    holds(sheet, "crank_bearing.bearing_static", 2600 / (1.5 * 154.3), ">=", 2)


@pytest.mark.parametrize(("hub", "bears"), [(None, 63 - 14), (20, 20)])
def test_the_key_of_the_hammer_mills_source_design(sheet, hub, bears):
    assert key.size_key(sheet, diameter=50, torque=192, room=63, hub=hub).designation == "DIN 6885 A 14x9x63"
    holds(sheet, "bearing_length", bears, ">=", 21.94)


def test_a_key_in_a_short_iron_hub(sheet):
    shortest = key.size_key(sheet, diameter=50, torque=192, room=20, pressure=key.IRON_HUB).length
    holds(sheet, "bearing_length", shortest - 14, ">=", 21.94 * 100 / 80)
    holds(sheet, "length", shortest, "<=", 20)


def loaded(turning=False, pulsating=True):
    """500 N·m of bending and 200 of torque: 79.58 and 15.92 MPa on Ø40."""
    return LoadCase([Force(250, 4000, turning=turning)], [Torque(0, 400, 200, pulsating=pulsating)])


def test_a_plain_shaft(sheet):
    limits = Limits(static_safety=4, fatigue_safety=2)
    check_shaft(sheet, SHAFT, loaded(), limits, speed=3000, slope_limit=0.002)
    holds(sheet, "static", 310 / 84.26, ">=", 4)  # with 1.59 MPa of shear
    holds(sheet, "deflection", span(500, at=250, force=4000, second_moment=20 * round_modulus(40))[1], "<=", 0.25)
    holds(sheet, "slope", 0.002368, "<=", 0.002)  # F L² / 16 E I
    holds(sheet, "critical_speed", 3000 / 19_499, "<=", 0.8)  # (π/L)² d/4 √(E/ρ)


@pytest.mark.parametrize(
    ("kind", "alternating", "mean"),
    [({}, 146.3, 34.42), ({"pulsating": False}, 142.2, 68.83), ({"turning": True}, 34.42, 146.3)],
)
def test_fatigue_at_a_keyseat(sheet, kind, alternating, mean):
    # A radius of 0.8 mm gives q = 0.691 and 0.748, so Kf = 1.787 and Kfs = 2.497. Se is 162.7 MPa, and Su 570.
    keyed = replace(SHAFT, form=replace(SHAFT.form, keyseats=(Keyseat(250, 60, 12, 5),)))
    check_shaft(sheet, keyed, loaded(**kind), Limits(static_safety=4, fatigue_safety=2))
    holds(sheet, "fatigue", 1 / (alternating / 162.7 + mean / 570), ">=", 2)


def test_a_stub_is_sheared_more_than_it_is_bent(sheet):
    stub = replace(SHAFT, form=Turned((Step(40, 20),)), supports=[0, 20])
    check_overload(sheet, stub, LoadCase([Force(10, 100_000)]), safety=1)
    holds(sheet, "shaft", 310 / von_mises(79.58, 39.79), ">=", 1)


def test_a_level_shaft_bears_its_weight_and_its_masses(sheet):
    level = replace(SHAFT, level=True, masses=[Load(100, 50)])
    check_shaft(sheet, level, LoadCase([]), Limits())
    own = 4.932  # kg
    assert [found(sheet, "reaction1"), found(sheet, "reaction2")] == approx(
        [9.81 * (40 + own / 2), 9.81 * (10 + own / 2)], rel=1e-3
    )


def test_an_overload_adds_fixed_and_turning_forces(sheet):
    case = LoadCase([Force(250, z=1000), Force(250, y=3000, turning=True)], [Torque(0, 400, 200)])
    check_overload(sheet, SHAFT, case, safety=1.5)
    holds(sheet, "shaft", 310 / 84.26, ">=", 1.5)


@pytest.mark.parametrize(("diameter", "factor"), [(7.62, 1), (20, 0.902), (25.4, 0.879), (101.6, 0.732)])
def test_the_size_factor(diameter, factor):
    """From the test specimen's 1, through two source designs, to 0.91 d^-0.157 at 4 in."""
    assert fatigue.size_factor(diameter) == approx(factor, rel=3e-3)


def test_a_belt_drive_from_a_printed_rating(sheet):
    pins = BeltPins(belt_section="SPA", motor_pulley="112 mm", driven_pulley="112 mm", belt_length="2240 mm")
    driver = replace(MOTOR, power=7.5, speed=1450)
    drive = vbelt.size_belt_drive(sheet, driver, speed=1500, service=1.3, least_centres=600, pins=pins)
    # The maker prints 3.62 kW for a belt and 0.98 for its length; an unknown make is trusted with 0.85.
    holds(sheet, "belt.count", 4, ">=", 3.233, rel=4e-3)
    holds(sheet, "belt.speed", 8.503, "<=", 33)
    holds(sheet, "belt.flex_rate", 7.592, "<=", 100)
    holds(sheet, "belt.centres", 944.07, ">=", 600)
    holds(sheet, "belt.small_pulley", 112, ">=", 90)
    holds(sheet, "belt.overhang", 65, "<=", 196)
    assert found(sheet, "belt.motor_shaft_stress") == approx(1240.8 * 65 / 2 / round_modulus(60), rel=1e-3)
    holds(sheet, "belt.departure", 1 / 30, "<=", 0.04)
    assert (drive.tension, drive.shaft_load) == approx((146.2 + 8.9, 8 * 155.1), rel=1e-3)


def test_the_belt_drive_of_the_shakers_source_design_speeds_up(sheet):
    pins = BeltPins(belt_section="A", motor_pulley="250 mm", driven_pulley="125 mm", belt_length="1233 mm")
    driver = replace(MOTOR, power=0.42, speed=138)
    drive = vbelt.size_belt_drive(sheet, driver, speed=276, service=1.1, least_centres=0, pins=pins)
    assert (drive.speed, found(sheet, "belt.wrap"), found(sheet, "belt.speed")) == approx((276, 157.17, 1.806), 1e-3)
    holds(sheet, "belt.centres", 315.79, ">=", 262.5)
    assert drive.shaft_load / (drive.belts * drive.tension) == approx(419.2 / 213.82, rel=1e-3)


def test_the_toothed_belt_of_the_ball_mills_source_design(sheet):
    horsepower = 0.7457
    toothed_belt.check_mesh(sheet, toothed_pulleys()[0], wrap=90, speed=2000, power=2 * horsepower)
    holds(sheet, "teeth", 5.5, ">=", 5)
    holds(sheet, "rating", 0.9 * 6.84 * horsepower, ">=", 4.4 * horsepower)


def test_the_gears_of_the_crushers_source_design(sheet):
    gear.check_gears(sheet, m=5.5, teeth=27, torque=510.975, overload=2600, face=60)
    assert (found(sheet, "separating_force"), found(sheet, "contact_ratio")) == approx((2504.8, 1.63), rel=3e-3)
    holds(sheet, "bending", 143, "<=", 200)
    holds(sheet, "contact", 915, "<=", 1050)
    holds(sheet, "overload", 304.9, "<=", 500)  # 35 017 N on 60 by 5.5 mm, with Y = 0.348
    holds(sheet, "face", 60, "<=", 74.25)
    holds(sheet, "teeth", 27, ">=", 18)


@pytest.mark.parametrize(("overload", "face"), [(0, 50), (4500, 65)])
def test_those_gears_get_the_narrowest_face_that_serves(sheet, overload, face):
    # The flanks need 60 (915/1050)² = 45.6 mm, and the overload 63.3 mm.
    pair = gear.size_gears(sheet, torque=510.975, least_centres=148, overload=overload, module=5.5)
    assert (pair.teeth, pair.face) == (27, face)


def test_the_spring_of_the_shakers_source_design(sheet):
    coil = spring.Spring(
        wire=2.489,
        diameter=32.004,
        active_turns=5.5,
        free_length=109.982,
        length=95.7,
        lean=12.7,
        steel=spring.MUSIC_WIRE,
    )
    spring.check_spring(sheet, coil, speed=276)
    # At 2.155 N/mm it presses with 30.78 N, and with 196.8 N at its solid height of 18.67 mm.
    holds(sheet, "travel", 77.03, ">=", 13.70)
    holds(sheet, "buckling", 3.437, "<=", 5.26)
    holds(sheet, "stress", 1147, "<=", 872)
    # Leaning takes 9.054 N, which swing the stress by 157.8 MPa about 179.4.
    holds(sheet, "fatigue", 1 / (157.8 / 340.4 + 179.4 / 1298), ">=", 1.5)
    assert [result.value for result in sheet.results if result.id == "seated"] == [pytest.approx(27.07, rel=2e-3)]
    holds(sheet, "surge", 159.7, ">=", 69)


@pytest.mark.parametrize(("load", "lean", "free_length"), [(100, 0, 143), (5, 12.7, 111)])
def test_that_spring_is_made_long_enough_to_bear_its_load_and_to_stay_seated(sheet, load, lean, free_length):
    # 100 N take 46.4 mm. Staying seated, with a fifth to spare, takes 32.5 N and so 15.1 mm.
    sized = spring.size_spring(sheet, load=load, length=95.7, lean=lean, wire=2.489, diameter=32.004, turns=5.5)
    assert sized.free_length == free_length


def shares(rate, mass, speed):
    """Of an unbalance's force at full speed, what reaches the floor at each speed on the way up."""
    turning = np.linspace(0, pi * speed / 30, 5000)
    foot = 1000 * rate + 2j * 0.08 * sqrt(1000 * rate * mass) * turning
    return abs(foot / (foot - mass * turning**2)) * (turning / turning[-1]) ** 2


@pytest.mark.parametrize("speed", [150, 2000])
def test_rubber_feet_against_a_sweep_through_their_resonance(sheet, speed):
    foot = feet.size_feet(sheet, mass=100, speed=speed, force=60, moment=20, lever=250)
    upright = feet.vertical_stiffness(z=4, E=3.25, d=foot.diameter, h=foot.height)
    level = feet.shear_stiffness(z=4, G=0.8, d=foot.diameter, h=foot.height)
    bounce, sway = (max(shares(rate, 100, speed)) for rate in (upright, level))
    assert found(sheet, "feet.sway_share") == approx(shares(level, 100, speed)[-1], rel=1e-3)
    holds(sheet, "feet.squash", 100 * (981 / upright) / foot.height, "<=", 15)
    holds(sheet, "feet.resonance", max(bounce, sway), "<=", 3, rel=0.01)
    holds(sheet, "feet.walking", 0.4 * 981 / (60 * sway), ">=", 2, rel=0.01)
    holds(sheet, "feet.tipping", 981 * 0.25 / (20 * bounce), ">=", 1.5, rel=0.01)


def test_an_engines_clutch(sheet):
    engine = replace(engines("petrol", 0.8)[0], power=7.54, speed=3600)  # 20 N·m, of which 16 are left all day
    sized = clutch.size_clutch(sheet, engine, inertia=0.5, speed=1800)
    assert (sized.torque, sized.engagement) == (30, 2150)
    holds(sheet, "start.drum", 125, ">=", 119.3)
    holds(sheet, "start.time", 2.945, "<=", 20)  # 32 N·m at the rotor, to 188.5 rad/s
    holds(sheet, "start.warming", 27.87, "<=", 120)  # 8.88 kJ into 0.678 kg


def test_a_single_phase_motors_clutch(sheet):
    sized = clutch.size_clutch(sheet, replace(SINGLE_PHASE, power=1.466, speed=1400), inertia=0.5, speed=1400)  # 10 N·m
    assert (sized.torque, sized.engagement) == (12.5, 1200)
    holds(sheet, "start.time", 6.851, "<=", 20)  # slipping at 10.7 N·m, to 146.6 rad/s


@pytest.mark.parametrize(("phases", "time", "longest"), [(3, 2.356, 12), (1, 2.356 / 0.81, 3)])
def test_the_start_of_the_hammer_mills_source_design(sheet, phases, time, longest):
    """On one phase a tenth of the voltage is lost. Four times its inertia at half its speed loads the motor alike.

    The source's motor is taken as the worst that its catalogue's tolerances allow.
    """
    rated = 199.06  # N·m
    torques = {"starting_torque": 497.5 / rated / 0.85, "peak_torque": 537.3 / rated / 0.9}
    source = replace(MOTOR, power=37, speed=1775, inertia=0.3728 / 1.1, phases=phases, **torques)
    motor.check_start(sheet, source, inertia=4 * 5.529, speed=1775 / 2)
    holds(sheet, "start.time", time, "<=", longest)


def test_a_motor_is_rated_for_its_site_and_its_mains(sheet):
    small = replace(SINGLE_PHASE, power=1.656, speed=1400, efficiency=0.9, power_factor=0.8, starting_current=5)
    assert motor.check_motor(sheet, replace(small, derating=0.5), needed=1) == approx(11.295, rel=1e-3)
    holds(sheet, "motor.rating", 0.828, ">=", 1)
    holds(sheet, "motor.current", 10, "<=", 63)
    assert found(sheet, "motor.starting_current") == approx(50)


@pytest.mark.parametrize(("altitude", "power"), [("0 m", 15), ("3000 m", 18.5)])
def test_thin_air_takes_a_larger_motor(altitude, power):
    assert motor.motors_from(14, 4, Mains(frequency="60 Hz", altitude=altitude))[0].power == power


@pytest.mark.parametrize(("torque", "force"), [(0, 2456), (600, 4000)])
def test_a_cut_takes_the_walls_force_or_the_motors(sheet, torque, force):
    cut = knife.size_cut(sheet, strength=22, wall=3, radius=150, length=380, angle=3, torque=torque)
    assert (cut.force, cut.work, found(sheet, "cut.torque")) == approx((force, 48.9, 0.15 * force), rel=1e-3)
    holds(sheet, "cut.gap_growth", 0.3288, "<=", 0.2)


def test_the_steepest_cut_that_keeps_the_gap_even(sheet):
    # The gap grows by 0.23 mm at 2.5°, and by 0.15 mm at 2°.
    assert knife.size_cut(sheet, strength=22, wall=3, radius=150, length=380).angle == 2


def test_the_knives_of_the_knife_mills_source_design(sheet):
    cut = knife.Cut(radius=150, length=380, angle=3, gap=0.2, force=2456, work=48.9)
    knife.size_knives(sheet, cut, speed=668.57, steel=material("AISI D2"), safety=2, screw=thread("M16"))
    # The cut, times sin 35°, lifts a bar of 90 by 20 mm, between screws that are 154 mm apart.
    modulus = bar_modulus(90, 20)
    moment, bow = span(154, ends=("fixed", "fixed"), at=77, force=1408.7, second_moment=10 * modulus)
    holds(sheet, "knife.pitch", 154, ">=", 64)
    holds(sheet, "knife.heads", 150 - (39.86**2 + 135.9**2) ** 0.5, ">=", 4.1)  # to the corner of a head
    holds(sheet, "knife.strength", 1500 * modulus / moment, ">=", 4)
    holds(sheet, "knife.deflection", bow, "<=", 0.05)
    proof_load = 157 * 830  # of class 10.9
    holds(sheet, "knife.rotor_screws.tension", proof_load / (4528 + 1020), ">=", 2)  # prised, and flung at 118.5 mm
    holds(sheet, "knife.bed_screws.tension", proof_load / 5817, ">=", 2)  # on levers of 90 and 38 mm
    holds(sheet, "knife.bed_screws.slip", 0.12 * 0.75 * (proof_load - 5817) / 368.4, ">=", 2)


@pytest.mark.parametrize(("wet", "balls", "feed", "water"), [(False, 18, 87.65, 0), (True, 32, 78.88, 29.48)])
def test_the_charge_of_the_ball_mills_source_design(sheet, wet, balls, feed, water):
    charge = jar.size_charge(sheet, volume=126, ball=15, density=2820, wet=wet)
    assert (charge.balls, 1000 * charge.mass) == approx((balls, 14.137 * balls + feed + water), rel=1e-3)


@pytest.mark.parametrize(("volume", "radius", "straight", "height"), [(125, 24.5, 16, 48), (1000, 49, 32, 95)])
def test_a_jar_keeps_the_source_designs_shape(sheet, volume, radius, straight, height):
    """A litre needs 93.6 mm, and 0.4 mm more for the fillet."""
    sized = jar.size_jar(sheet, volume=volume, ball=15, throw=16, speed=2000)
    assert (sized.radius, sized.straight, sized.height, sized.fillet) == (radius, straight, height, 7.5)
    assert found(sheet, "jar.hit_energy") == approx(0.3175, rel=1e-3)  # 14.14 g at 6.70 m/s
    holds(sheet, "jar.ball", 15, "<=", radius / 1.5)


@pytest.mark.parametrize(
    ("shape", "distances"),
    [
        ("slot", "2 10 20 80 100 120 850 850 850"),
        ("square", "2 5 15/25 25 80 120 120 200 850"),
        ("round", "2 5 5 20 80/120 120 120 120 850"),
    ],
)
def test_a_safe_distance_is_the_larger_of_two_unofficial_copies_of_iso_13857(shape, distances):
    openings = (0, 4, 6, 8, 10, 12, 20, 30, 40, 120)
    for (over, up_to), listed in zip(pairwise(openings), distances.split(), strict=True):
        assert reach_distance(over + 0.1, shape) == reach_distance(up_to, shape) == max(map(int, listed.split("/")))


@pytest.mark.parametrize(("name", "housing"), [("2312K", "SNL 515-612"), ("22212K", "SNL 512-610")])
def test_a_pinned_bearing_gets_the_housing_that_its_maker_pairs_with_it(name, housing):
    (unit,) = units_for(None, named(bearings(), name), None)
    assert unit.housing.name == housing


def test_free_pulleys_come_within_4_per_cent_of_any_speed():
    (driver, *_larger) = motor.motors_from(7.5, 4, Mains(frequency="50 Hz"))
    for speed in range(500, 2500, 37):
        drive = vbelt.size_belt_drive(Sheet(), driver, speed=speed, service=1.3, least_centres=500)
        assert drive.speed == pytest.approx(speed, rel=0.04)
