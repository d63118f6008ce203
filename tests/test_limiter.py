"""The crusher's torque limiter, and what is sized for it."""

from functools import cache

import pytest
from mechanics import jammed_drive
from pytest import approx
from support import spec_of

from millsmith import Refusal, check
from millsmith.calc.limiter import size_limiter
from millsmith.calc.motor import motors_from
from millsmith.calc.sheet import Sheet
from millsmith.machines.ceramic_crusher.layout import lay_out
from millsmith.machines.ceramic_crusher.numbers import PARTS
from millsmith.model.space import Z
from millsmith.spec.common import Mains
from millsmith.subassemblies.electrics import ELECTRICS

RAD_S = 0.104720  # in one rpm


@cache
def crusher(setting=None, poles=None):
    pins = {"choose.limiter_torque": setting, "choose.motor_poles": poles}
    return check(spec_of("ceramic-crusher"), {key: pin for key, pin in pins.items() if pin})


def motor(power):
    return motors_from(power, 4, Mains())[0]


@pytest.mark.parametrize(("working", "setting"), [(1200, 40), (1201, 41), (100, 15)])
def test_the_setting_is_the_lowest_that_keeps_its_reserve(working, setting):
    """40 N·m less a fifth give 1440 N·m at the output. An AR132 is set to no less than 15 N·m."""
    limiter = size_limiter(sheet := Sheet(), motor(5.5), working, ratio=50, efficiency=0.9)
    assert (limiter.size.model, limiter.setting, sheet.failures) == ("AR132", setting, [])
    assert limiter.highest == approx(54 * setting)


def test_a_motor_that_no_limiter_fits_is_refused():
    with pytest.raises(Refusal, match="no torque limiter is listed for motor frame 225S"):
        size_limiter(Sheet(), motor(37), 5000, ratio=50, efficiency=0.9)


@pytest.mark.parametrize(("id", "slips"), [("limiter.jam_torque", True), ("limiter.without", False)])
def test_the_peak_bounds_that_of_the_drive_stepped_through_time(id, slips):
    values = crusher().values
    stepped = jammed_drive(
        motor=1.1 * 0.0449 * values["gearmotor.ratio"] ** 2,  # the catalogue's 5.5 kW on six poles, at most
        slip=values["limiter.highest"] if slips else 1e9,
        behind=values["limiter.inertia"],
        stiffness=values["rotor.stiffness"],
        speed=RAD_S * 1200 / values["gearmotor.ratio"],
        driving=values["gearmotor.stall_torque"],
    )
    assert 0.93 * values[id] < stepped < 1.01 * values[id]


@pytest.mark.parametrize("setting", [None, "80 N·m"])
def test_the_whole_drive_is_checked_for_the_peak(setting):
    """Each load is worked back to the torque that it stands for."""
    design = crusher(setting)
    values = design.values
    sizes = design._sizes
    stack = sizes.rotors.stack
    key = sizes.rotors.drive_key
    tooth_modulus = values["gear.face"] * values["gear.module"] * values["gear.form_factor"]
    torques = [
        values["gear.overload"] * tooth_modulus * values["gear.centres"] / 2000,
        values["disc.bore"] * stack.row.thickness * stack.hexagon**2 / 12_000,
        values["comb.jam.finger"] / values["comb.finger"] * values["rotor.torque"],
        values["drive_key.needed"] * 260 * (key.size.height - key.size.shaft_depth) * key.shaft_diameter / 2000,
        values["torque_arm.force"] * sizes.arm.length / 1000,
        next(each.value for each in design.checks if each.id == "gearmotor.peak"),
    ]
    assert design.passed and torques == approx([values["limiter.jam_torque"]] * len(torques))


def test_a_pinned_setting_is_kept_and_raises_the_peak():
    pinned = crusher("80 N·m").values
    assert pinned["limiter.setting"] == 80 and pinned["limiter.jam_torque"] > crusher().values["limiter.jam_torque"]


def test_the_motor_gets_the_poles_with_which_a_jam_is_softer():
    chosen, fast = crusher().values, crusher(poles=4).values
    assert (chosen["motor.poles"], fast["motor.poles"]) == (6, 4)
    assert chosen["limiter.jam_torque"] < fast["limiter.jam_torque"] and chosen["machine.mass"] < fast["machine.mass"]


def test_the_limiter_stands_between_gearbox_and_motor_with_its_setting_and_its_switch():
    machine = lay_out(crusher("80 N·m")._sizes)
    machine.complete()
    placed = {item.number: item for item in machine.root.instances()}
    numbers = PARTS.gearmotor
    gearbox, limiter, prime_mover = (placed[each.number] for each in (numbers.gearbox, numbers.limiter, numbers.motor))
    assert limiter.face("motor").looks(Z)
    assert limiter.face("gearbox").origin == approx(gearbox.face("input").origin)
    assert limiter.face("motor").origin == approx(prime_mover.face("flange").origin)
    assert "set to 80 N·m" in limiter.part.designation and "AR132" in limiter.part.designation
    assert any("Torque limiter: 80 N·m" in setting for setting in machine.settings)
    assert ELECTRICS.speed_switch.number in {item.number for item in machine.listed}


def test_the_keys_are_drawn_in_the_steel_that_they_are_checked_for():
    parts = lay_out(crusher()._sizes).parts
    for entry in (PARTS.gear_key, PARTS.gearmotor_key):
        assert (parts[entry.number].kind, parts[entry.number].material.name) == ("made", "AISI 4140 QT")
