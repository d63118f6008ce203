"""Bought parts against the figures that their makers print."""

import tomllib
from functools import cache

import pytest
from pytest import approx
from quickly import wheeled_knife_mill
from support import SMALL_MILL, spec_of

from millsmith import check, workshop
from millsmith.calc.bearing import straight_bore_bearings
from millsmith.calc.least_load import check_least_load
from millsmith.calc.motor import motors_from
from millsmith.calc.motor_shaft import check_radial_load
from millsmith.calc.seal import housing_seal
from millsmith.calc.sheet import Sheet
from millsmith.calc.vbelt import size_belt_drive
from millsmith.catalog.bearings import bearing_units, pillow_blocks
from millsmith.catalog.castors import castors
from millsmith.catalog.engines import engines
from millsmith.catalog.motors import motors
from millsmith.catalog.shaft_loads import rating_of, shaft_ratings
from millsmith.catalog.table import named
from millsmith.machines import machine
from millsmith.spec.common import BeltPins, Mains
from millsmith.subassemblies.shaft_seal import CasingSeal


@cache
def default(name):
    return check(spec_of(name))


def checked(record, id):
    return next(each for each in record.checks if each.id == id)


def ordered(name, design):
    """The designations of its bought parts."""
    return {str(placed.part.designation) for placed in machine(name).lay_out(design._sizes).root.instances()}


def motor(power, poles=4, frequency=60):
    return motors_from(power, poles, Mains(frequency=f"{frequency} Hz"))[0]


@pytest.mark.parametrize(
    ("power", "poles", "frequency", "at", "printed"),
    [(55, 4, 50, 70, 4590), (55, 4, 60, 0, 0.9 * 5180), (5.5, 2, 50, 80, 1690), (11, 6, 50, 55, 2790)],
)
def test_a_motors_shaft_carries_what_valiadis_prints(power, poles, frequency, at, printed):
    check_radial_load(sheet := Sheet(), motor(power, poles, frequency), 1000, at=at)
    assert checked(sheet, "radial_load").limit == approx(printed)


def test_every_motor_has_a_rating_that_falls_along_its_shaft():
    assert all(row.at_shoulder > row.at_middle > row.at_end for row in shaft_ratings())
    listed = [each for poles in (2, 4, 6) for phases in (1, 3) for each in motors(poles, 50, phases=phases)]
    assert all(map(rating_of, listed))


def test_an_engines_rating_is_an_estimate():
    check_radial_load(sheet := Sheet(), engines("diesel")[-1], 1000, at=55)
    assert next(result for result in sheet.results if result.id == "listed_load").source.estimate


def test_a_pull_of_10_kn_overloads_the_ball_bearing_of_110_kw_twice_over():
    check_radial_load(sheet := Sheet(), motor(110), 10_100, at=85)
    assert checked(sheet, "radial_load").margin == approx(1 - 10_100 / (0.9 * 5700))


def test_small_pinned_pulleys_get_a_roller_bearing():
    pins = BeltPins(motor_pulley="280 mm", driven_pulley="355 mm")
    drive = size_belt_drive(Sheet(), motor(110), speed=1400, service=1.4, least_centres=1200, pins=pins)
    assert drive.shaft_load > 5700 and drive.mover.roller_bearing


def test_larger_pulleys_come_before_a_roller_bearing():
    belts = workshop.belt_drive(power="55 kW", shaft_diameter="60 mm", ratio=1, frequency="50 Hz")
    assert belts.passed and checked(belts, "belt.radial_load").limit < 5180


def test_a_motor_that_needs_a_roller_bearing_is_ordered_with_it():
    design = check(spec_of("hammer-mill"), {"duty.throughput": "5.5 t/h"})
    assert design.values["motor.power"] == 110 and checked(design, "belt.radial_load").passed
    assert any(
        "110 kW" in name and "roller bearing at the drive end" in name for name in ordered("hammer-mill", design)
    )


def test_the_ball_mills_belt_is_held_to_its_motor():
    design = default("ball-mill")
    assert checked(design, "belt.radial_load").value == design.values["belt.motor_load"]


def test_the_knife_mill_takes_the_lightest_castor_that_its_seller_rates_for_the_load():
    small = next(castor for castor in castors() if castor.wheel == 125)
    assert (small.rating, small.height, small.pitch_along, small.pitch_across) == (280, 164, 85, 72)
    load = checked(wheeled_knife_mill(), "castors.load")
    assert load.limit == min(castor.rating for castor in castors() if castor.rating >= load.value) <= 500


def unit_of(name):
    return next(unit for unit in bearing_units() if unit.bearing.name == name)


def test_the_default_hammer_mill_is_too_fast_for_felt():
    design = default("hammer-mill")
    rubbing = checked(design, "seal.speed")
    assert rubbing.value == approx(6.1, abs=0.05) and rubbing.limit == 8
    assert any(name.endswith("with a dust lip") for name in ordered("hammer-mill", design))


@pytest.mark.parametrize(("speed", "kind"), [(1520, "felt"), (1530, "lip"), (3050, "lip"), (3060, "labyrinth")])
def test_a_casings_seal_changes_at_4_and_8_m_s(speed, kind):
    """On 50 mm those are 1528 and 3056 rpm."""
    assert CasingSeal(50, speed, housings=200).type.name == kind


@pytest.mark.parametrize(
    ("bearing", "speed", "name"),
    [
        ("22212K", 1780, "TSN 512 L"),
        ("2312K", 1780, "TSN 612 L"),
        ("22212K", 4600, "TSN 512 S"),  # 13.2 m/s
        ("2206K", 4000, "TSN 506 A"),  # no four-lip seal is made so small
        ("2206K", 5500, "TSN 506 S"),  # 7.2 m/s
    ],
)
def test_a_housing_gets_the_seal_that_skf_rates_for_its_speed(bearing, speed, name):
    unit = unit_of(bearing)
    assert unit.seal_name(housing_seal(unit, speed)) == name


def test_the_crushers_lip_seals_are_checked():
    assert checked(default("ceramic-crusher"), "seal.speed").passed


def maize(throughput, **tables):
    duty = {"material": "maize", "throughput": throughput, "feed_size": "8 mm", "product_size": "1 mm"}
    return check({"machine": "hammer-mill", "duty": duty, **tables})


def choices(design):
    return design.to_dict()["choices"]


def test_maize_at_1_t_h_would_skid_on_a_22207k():
    pinned = maize("1 t/h", choose={"bearing": "22207K"})
    assert {failure.id for failure in pinned.failures} == {"bearing.least_load", "bearing.far.least_load"}
    assert checked(pinned, "bearing.least_load").limit == approx(710)
    assert choices(pinned)["bearing.designation"] == choices(pinned)["bearing.far.designation"] == "22207K"
    free = maize("1 t/h")
    assert free.passed and free.values["shaft.journal"] <= pinned.values["shaft.journal"]


def test_the_default_hammer_mill_gets_balls_at_its_light_end_and_no_thicker_shaft():
    pinned = check(spec_of("hammer-mill"), {"choose.bearing": "22212K"})
    light = checked(pinned, "bearing.far.least_load")
    assert light.limit == approx(1740) and not light.passed
    design = default("hammer-mill")
    assert design.passed and choices(design)["bearing.far.designation"] == "2312K"
    assert all(design.values[id] == pinned.values[id] for id in ("shaft.journal", "shaft.diameter"))


def test_the_idle_loads_add_up_to_the_weight_and_the_belts():
    """The belts pull level, on a lever, and the two ends share the weight."""
    design = default("hammer-mill")
    rotor = design._sizes.rotor
    first, second = rotor.model.supports
    pull = rotor.drive.belts.running_load
    level = (
        pull * (second - rotor.drive.pull_at) / (second - first),
        pull * (first - rotor.drive.pull_at) / (second - first),
    )
    loads = (design.values["bearing.idle_load"], design.values["bearing.far.idle_load"])
    upright = sum((load**2 - sideways**2) ** 0.5 for load, sideways in zip(loads, level, strict=True))
    assert upright == approx(9.81 * design.values["rotor.mass"], rel=0.02)
    assert pull < rotor.drive.belts.shaft_load


@pytest.mark.parametrize(
    ("name", "changes", "springs"), [("knife-mill", {"duty.wall_thickness": "5 mm"}, 1), ("ceramic-crusher", {}, 2)]
)
def test_a_spring_gives_idling_rollers_their_least_load(name, changes, springs):
    design = check(spec_of(name), changes)
    bearing = named(straight_bore_bearings(), choices(design)["bearing.designation"].removesuffix("K"))
    least = checked(design, "bearing.least_load")
    force = design.values["bearing.spring"]
    assert design.values["bearing.idle_load"] < least.limit == approx(bearing.static_rating / 100) and least.passed
    assert least.value == approx(design.values["bearing.idle_load"] + bearing.y0 * force / 1.25)
    parts = [placed.part for placed in machine(name).lay_out(design._sizes).root.instances()]
    ordered_as = [str(part.designation) for part in parts if part.name == "preload spring"]
    assert len(ordered_as) == springs and f"{force:g} N" in ordered_as[0]


@pytest.mark.parametrize("speed", [39, 400])
def test_a_bearing_fails_below_its_least_load_at_any_speed(speed):
    check_least_load(sheet := Sheet(), unit_of("22212K").bearing, 300, speed)
    assert [failure.id for failure in sheet.failures] == ["least_load"]


@pytest.mark.parametrize("name", ["ball-mill", "sieve-shaker", "ceramic-crusher"])
def test_the_other_machines_report_their_least_loads(name):
    assert default(name).passed and default(name).values["bearing.least_load"] > 0


@pytest.mark.parametrize("name", ["ball-mill", "sieve-shaker"])
def test_friction_holds_a_cabinets_flange_units(name):
    assert checked(default(name), "bearing.screws.slip").passed


def test_a_pillow_block_on_an_h7_shaft_has_four_fifths_of_fyhs_speed():
    block = next(block for block in pillow_blocks() if block.name == "UCP205")
    assert (block.bearing.speed_limit, block.bearing.dynamic_rating) == approx((0.8 * 5100, 14_000))


def test_a_small_mill_stands_on_pillow_blocks_and_its_shaft_can_grow():
    design = check(tomllib.loads(SMALL_MILL))
    assert design.passed and choices(design)["bearing.housing"] == "UCP205"
    assert len([name for name in ordered("hammer-mill", design) if "dog-point" in name]) == 1
    rotor = design._sizes.rotor
    groove = rotor.shaft.form.keyseats[-1]
    assert (groove.width, groove.depth) == (4, 5)  # FYH's table 9.7
    assert groove.start < rotor.model.supports[1] - (34.1 - 14.3) < groove.start + groove.length
    assert rotor.shaft.form.steps[-1].fit == "h7"


def test_a_lost_hammer_is_held_to_the_housings_safe_load():
    """SKF's table 9 prints 32 kN at 150° for an SNL 515-612."""
    assert checked(default("hammer-mill"), "lost_hammer.housing_load").limit == approx(32_000)


def test_a_countershafts_housings_have_stops_under_the_guard():
    design = maize("2 t/h", supply={"engine": "pto"})
    assert design.passed and checked(design, "countershaft.stops.room").passed
    placed = machine("hammer-mill").lay_out(design._sizes).root.instances()
    assert [str(each.part.name) for each in placed].count("countershaft stop") == 4
