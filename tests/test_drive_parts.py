"""Taper-bush pulleys, seal holders, grease, the guard's outlines and the controls of a belted rotor."""

import re
from dataclasses import replace

import pytest
from layout_pins import SPECS, laid_out
from pytest import approx

from millsmith import check
from millsmith.calc import grease
from millsmith.calc.key import ParallelKey
from millsmith.calc.sheet import Sheet
from millsmith.calc.vbelt import BeltDrive
from millsmith.catalog.bearings import bearings, pillow_blocks
from millsmith.catalog.keys import key_for
from millsmith.catalog.motors import motors
from millsmith.catalog.sections import Stock
from millsmith.catalog.table import named
from millsmith.catalog.taper_bushes import bush_for
from millsmith.catalog.vbelts import belt_sections
from millsmith.design import machine_of
from millsmith.machines.hammer_mill.shell import HUB_GAP
from millsmith.model.inertia import boxes_of
from millsmith.model.mass import area_moments
from millsmith.model.numbers import UNPLACED
from millsmith.parts.pulley import pulley
from millsmith.spec.common import BeltPins, Supply
from millsmith.subassemblies.bearing_support import size_stop
from millsmith.subassemblies.belt_drive import size_drive
from millsmith.subassemblies.belted_rotor.numbers import NUMBERS
from millsmith.subassemblies.guard_plan import FLANGE, GuardPlan
from millsmith.subassemblies.motor_slide import MotorSlide
from millsmith.subassemblies.pedestal import SHIMS
from millsmith.subassemblies.prime_mover import movers, shape_of
from millsmith.subassemblies.shaft_seal import FLOAT

SPB = named(belt_sections(), "SPB")
both_mills = pytest.mark.parametrize("mill", ["hammer-mill", "knife-mill"])
both_ends = pytest.mark.parametrize("away", [-1, 1])


def placed(machine, entry):
    return [part for part in machine.root.instances() if part.number == entry.number]


def drive(diameter=212, shock=2, **options):
    motor = next(motor for motor in motors(4, 50) if motor.power == 37)
    belts = BeltDrive(motor, SPB, 212, diameter, 5, 2360, 847, 1480, 400, 4000)
    return size_drive(Sheet(), NUMBERS.drive, belts, 48, shock, Stock(), **options)


def plan(away, driven=60):
    return GuardPlan(
        radii=(driven, 70),
        clearance=20,
        motor=(away * 800, -80),
        slack=20,
        take_up=30,
        opening=112,
        shuttered=True,
        rail=(-400, -350),
        free=(150, 660),
    )


@pytest.mark.parametrize(
    ("section", "grooves", "diameter", "bush"),
    [("SPZ", 2, 112, "1610"), ("SPZ", 2, 160, "2012"), ("SPZ", 2, 75, "1210"), ("Z", 2, 71, "1108")],
)
def test_a_pulley_takes_the_bush_that_a_second_maker_lists(section, grooves, diameter, bush):
    """From Cross+Morse's table of taper-bore pulleys."""
    assert bush_for(named(belt_sections(), section), grooves=grooves, diameter=diameter, bore=24).name == bush


@pytest.mark.parametrize(("grooves", "diameter", "bore"), [(7, 212, 48), (5, 213, 48), (5, 212, 47), (5, 212, 80)])
def test_a_size_or_a_bore_that_is_not_listed_is_not_sold(grooves, diameter, bore):
    assert bush_for(SPB, grooves=grooves, diameter=diameter, bore=bore) is None


def test_a_pulley_that_is_sold_is_ordered_with_its_bush():
    assert drive().driven_pulley.designation.startswith("SPB 212-5 with taper bush 3020 bored Ø48")


@pytest.mark.parametrize("reason", [{"diameter": 213}, {"blow": 2000}, {"shock": 4}])
def test_an_odd_pulley_a_flywheel_and_one_whose_bush_would_slip_are_made(reason):
    """The bush holds 867 N·m on this seat, and the rated torque is 239."""
    assert drive(**reason).driven_pulley.kind == "made"


@pytest.mark.parametrize("hub", [60, 110])
def test_a_made_pulley_has_two_puller_holes_in_the_metal_of_its_hub(hub):
    form = pulley(UNPLACED, SPB, belts=5, diameter=400, key=ParallelKey(key_for(50), 50, 50), hub=hub).form
    assert len(form.holes) == 2
    for hole in form.holes:
        across = 2 * abs(hole.origin[0])
        assert hole.thread and form.bore[-1].diameter < across - hole.diameter
        assert across + hole.diameter < form.recesses[0].inner


def test_grease_for_a_bearing_worked_by_hand():
    """A 22212 is 60 x 110 x 28. Clean, it runs 14e6 / (1500 x 7.746) - 240 = 965 h."""
    rollers = named(bearings(), "22212K")
    assert grease.shot(rollers) == approx(15.4)
    assert grease.interval(rollers, 1500) == approx(965 / 2, abs=1)
    assert grease.interval(replace(rollers, kind="self-aligning"), 4500) == approx(1616 / 2, abs=1)


def test_every_pillow_block_has_its_shot_of_grease():
    shots = [grease.pillow_block_shot(block) for block in pillow_blocks()]
    assert shots == sorted(shots) and shots[0] == 1.8


@both_ends
@pytest.mark.parametrize("driven", [60, 300])
def test_the_two_back_plates_fill_the_covers_outline_but_for_their_seam(away, driven):
    guard = plan(away, driven)
    plates = [guard.back_plate(side) for side in (-1, 1)]
    ends = [y for x, y, _bulge in plates[0].vertices if abs(x - guard.uprights[0].x) < 1]
    missing = area_moments(guard.around(FLANGE)).total - sum(area_moments(plate).total for plate in plates)
    assert missing == approx(max(ends) - min(ends), rel=0.01)


@both_ends
@pytest.mark.parametrize("moved", [-20, 0, 30])
def test_the_shutter_covers_the_motors_opening_all_along_its_travel(away, moved):
    guard = plan(away)
    left, low, right, high = guard.shutter.shifted(guard.motor[0] + away * moved, guard.motor[1]).bounds
    opening = guard.motor_opening.outline.bounds
    assert left < opening[0] and low < opening[1] and right > opening[2] and high > opening[3]


@both_mills
def test_the_holders_sleeves_end_a_fingertip_short_of_the_housings(mill):
    machine = laid_out(mill)
    holders = boxes_of(placed(machine, NUMBERS.seals.holder))
    housings = boxes_of([*placed(machine, NUMBERS.bearings.housing), *placed(machine, NUMBERS.bearings.closed_housing)])
    gaps = abs(housings[:, :, 0]).min(axis=1) - abs(holders[:, :, 0]).max(axis=1)
    assert ((gaps > 0) & (gaps <= 4)).all()


@both_mills
def test_the_emergency_stop_is_the_highest_control_and_faces_the_operator(mill):
    machine = laid_out(mill)
    (stop,) = placed(machine, NUMBERS.electrics.emergency_stop)
    (box,) = placed(machine, NUMBERS.electrics.starter)
    assert stop.frame.z == approx((0, -1, 0))
    assert 650 < boxes_of([box])[0, 1, 2] < stop.frame.origin[2] < 1700
    assert stop.frame.origin[2] >= 900


def test_a_lip_seal_lies_behind_a_retainer_that_spans_the_casings_bore():
    machine = laid_out("hammer-mill")
    (bore,) = machine.parts[NUMBERS.seals.retainer.number].form.bore
    retainer = machine.parts[NUMBERS.seals.retainer.number].form
    seal = machine.parts[NUMBERS.seals.lip_seal.number].form
    assert bore.diameter < seal.diameter < retainer.diameter
    assert retainer.diameter > seal.bore[0].diameter + 2 * (HUB_GAP + FLOAT)


def test_the_locks_timer_outlasts_the_run_down():
    design = check(SPECS / "hammer-mill.toml")
    listed = {item.number: item.designation for item in machine_of(design).lay_out(design._sizes).listed}
    delay = int(re.search(r"(\d+) s after", listed[NUMBERS.electrics.release.number])[1])
    assert 0 <= delay - 1.5 * design.values["rotor.run_down"] < 10
    assert "24 V" in listed[NUMBERS.electrics.control_supply.number]


def test_a_stop_stands_higher_than_a_whole_pack_of_shims():
    assert size_stop(Sheet(), pillow_blocks()[0], 1000, Stock()).thickness >= 2 * SHIMS + 5


@pytest.mark.parametrize("engine", [None, "petrol", "diesel"])
def test_a_slides_bearers_clear_each_other_and_the_nuts_of_every_drive(engine):
    for mover in movers(Supply(engine=engine), BeltPins(), 1):
        slide = MotorSlide(shape_of(mover), Stock(), 20, 30)
        rows = (mover.frame.shoulder_to_foot, mover.frame.shoulder_to_foot + mover.frame.feet_along)
        near, far = slide.bearers
        assert far - near > slide.bearer.side
        nearest = min(abs(row - bearer) for row in rows for bearer in slide.bearers)
        assert nearest >= (slide.bearer.side + slide.shape.bolt.washer_diameter) / 2
