"""Any drive: motors on one or three phases, engines and a tractor's PTO, from the sizing to the solids and the BOM."""

from math import pi

import pytest
from pytest import approx
from support import ROOT, bom, every_machine, spec_of

from millsmith import InputError, Refusal, build, check
from millsmith.calc.motor import rated_current
from millsmith.design import machine_of
from millsmith.model.space import dot

MAIZE = ROOT / "assemblies" / "examples" / "maize-single-phase.toml"
NO_MAINS = {"supply.phases": None, "supply.voltage": None}
KNIFE_MILL = spec_of("knife-mill")


def maize(**supply):
    return check(MAIZE, NO_MAINS | {f"supply.{key}": value for key, value in supply.items()})


def laid_out(design):
    return machine_of(design).lay_out(design._sizes)


def orders(design):
    """How each bought or listed item is ordered, by its name."""
    assembly = laid_out(design)
    return {item.name: item.designation for item in (*assembly.parts.values(), *assembly.listed)}


def test_the_makers_figures():
    # Motive prints 258 kg, 0.406 kg·m² and 66.15 A at 400 V for its 4-pole 37 kW motor.
    values = check(spec_of("hammer-mill"), {"supply.frequency": "50 Hz", "choose.motor_poles": 4}).values
    assert (values["motor.mass"], values["start.motor_inertia"]) == (258, 0.406)
    assert values["motor.current"] == approx(66.15, rel=0.005)
    # ABM prints 9.5 A at 230 V for its 2-pole 1.5 kW single-phase motor.
    assert rated_current(1.5, 1, 230, 0.76, 0.95) == approx(9.5, rel=0.06)


@pytest.mark.parametrize(
    ("typed", "power", "frame"),
    [
        ("5 hp", 3.7, "112M"),
        ("5 CV", 3.7, "112M"),
        ("3.7 kW", 3.7, "112M"),
        ("12.5 CV", 9.2, "132M"),
        ("7.5 hp", 5.5, "132S"),
        ("50 hp", 37, "225S"),
        ("125 hp", 90, "280M"),
    ],
)
def test_ratings_as_they_stand_on_the_plate(typed, power, frame):
    pins = {"choose.motor_power": typed, "choose.motor_poles": 4, "choose.frame_tube": "SHS 100x100x4"}
    record = check(MAIZE, NO_MAINS | pins).to_dict()
    assert (record["values"]["motor.power"]["value"], record["choices"]["motor.frame"]) == (power, frame)


@every_machine
@pytest.mark.parametrize(("phases", "mains"), [(1, "single-phase 220 V"), (3, "three-phase 220 V")])
def test_the_mains_are_printed_with_the_motor_and_its_starter(machine, phases, mains):
    small = {"duty.throughput": "60 kg/h"} if machine in ("hammer-mill", "knife-mill") else {}
    design = check(spec_of(machine), small | {"supply.phases": phases, "supply.voltage": "220 V"})
    ordered = orders(design)
    assert design.passed and mains in ordered["motor starter"]
    # The ball mill's frequency drive makes three phases.
    assert ("three-phase" if machine == "ball-mill" else mains) in ordered.get("motor", ordered.get("gearmotor"))


def test_a_single_phase_motor_gets_a_clutch_only_where_its_capacitor_would_not_last():
    heavy, three_phase = check(MAIZE), maize()
    assert three_phase.values["start.time"] > 3 and "centrifugal clutch" not in orders(three_phase)
    assert heavy.passed and "centrifugal clutch" in orders(heavy)
    light = check(KNIFE_MILL, {"duty.throughput": "40 kg/h", "supply.phases": 1})
    assert light.passed and light.values["start.time"] <= 3 and "centrifugal clutch" not in orders(light)


def test_a_single_phase_has_its_limits():
    with pytest.raises(Refusal, match="single-phase"):
        check(MAIZE, {"duty.throughput": "3 t/h"})
    weak_line = check(MAIZE, {"duty.throughput": "1.4 t/h", "supply.voltage": "110 V"})
    assert "motor.current" in {failure.id for failure in weak_line.failures}
    large_jars = check(spec_of("ball-mill"), {"supply.phases": 1, "duty.jars": 4})
    assert "motor.single_phase" in {failure.id for failure in large_jars.failures}


def test_the_clutch_takes_as_much_heat_as_the_rotor_takes_energy():
    values = maize(engine="petrol").values
    stored = values["rotor.inertia"] * (pi * values["rotor.speed"] / 30) ** 2 / 2000
    assert values["start.heat"] == approx(stored, rel=0.03)
    assert values["start.time"] == approx(2 * stored / values["motor.continuous_power"], rel=0.03)


def test_a_clutch_comes_with_a_switch_that_stops_it_burning():
    assert "rotor speed switch" in orders(check(MAIZE)) and "rotor speed switch" not in orders(maize())


def test_an_engines_label_overstates_it():
    values = maize(engine="petrol", power="10 kW").values
    assert values["motor.continuous_power"] == approx(10 * 0.9 * 0.8)


def test_a_small_engine_cannot_start_a_rock_rotor():
    rock = {"duty.material": "limestone", "duty.feed_size": "100 mm", "duty.product_size": "10 mm"}
    with pytest.raises(Refusal, match="cannot start"):
        check(MAIZE, NO_MAINS | rock | {"supply.engine": "petrol", "supply.power": "2 hp"})


@pytest.mark.parametrize(("engine", "left"), [(None, 0.84), ("diesel", 0.65)])
def test_at_3000_m_a_drive_gives_less(engine, left):
    owned = {"duty.throughput": None} | ({"supply.power": "10 hp"} if engine else {"choose.motor_power": "10 hp"})
    low, high = (
        check(MAIZE, NO_MAINS | owned | {"supply.engine": engine, "supply.altitude": altitude}).values
        for altitude in ("0 m", "3000 m")
    )
    assert high["process.throughput"] / low["process.throughput"] == approx(left)


def test_a_large_tractor_drives_a_small_mill_through_its_friction_clutch():
    small, large = (maize(engine="pto", power=power) for power in ("30 hp", "120 hp"))
    assert small.passed and large.passed and large.values["rotor.mass"] == small.values["rotor.mass"]
    assert large.values["belt.service_factor"] * large.values["motor.torque"] > large.values["motor.slip_torque"]
    # The shaft is checked for twice the rated torque, so the clutch must slip below that.
    assert 1.3 < large.values["motor.slip_torque"] / large.values["motor.torque"] < large.values["shaft.peak_factor"]
    assert "motor.rating" in {
        c.id for c in check(KNIFE_MILL, {"supply.engine": "pto", "supply.power": "15 hp"}).failures
    }


@pytest.mark.parametrize(
    ("supply", "error", "cause"),
    [
        ({"engine": "diesel", "phases": 1}, InputError, "supply.phases is for an electric motor"),
        ({"power": "5 hp"}, InputError, "choose.motor_power"),
        ({"phases": 2}, InputError, "expected 1 or 3"),
        ({"engine": "pto", "speed": "750 rpm"}, Refusal, "540 or 1000"),
        ({"engine": "petrol", "power": "100 hp"}, Refusal, "largest listed"),
        ({"engine": "diesel", "speed": "600 rpm"}, Refusal, "supply.speed"),
    ],
)
def test_a_supply_that_cannot_be_is_named(supply, error, cause):
    with pytest.raises(error, match=cause):
        maize(**supply)


@pytest.mark.parametrize("spec", [MAIZE, KNIFE_MILL], ids=["hammer", "knife"])
@pytest.mark.parametrize("engine", ["diesel", "pto"])
def test_engines_and_tractors_turn_the_rotor_its_own_way(spec, engine):
    """An engine turns anticlockwise seen from its shaft's end, and a PTO clockwise seen from behind the tractor."""
    assembly = laid_out(check(spec, NO_MAINS | {"supply.engine": engine}))
    placed = {item.part.name: item for item in assembly.root.instances()}
    source = placed[
        "engine" if engine == "diesel" else "PTO clutch"
    ]  # its Z points out of the shaft, or at the tractor
    for name in ("shaft", "engine shaft end" if engine == "diesel" else "countershaft"):
        spin = placed[name].group.motion
        assert spin.ratio * dot(spin.axis, source.frame.z) > 0


@pytest.mark.parametrize(
    ("spec", "engine", "needs"),
    [
        (KNIFE_MILL, "diesel", {"engine", "centrifugal clutch", "engine stop", "spark arrester"}),
        (MAIZE, "pto", {"countershaft", "PTO clutch", "PTO drive shaft", "cowl tube", "guard tunnel"}),
    ],
    ids=["diesel", "pto"],
)
def test_it_is_modelled_guarded_and_on_the_bill(spec, engine, needs, modelled):
    design = check(spec, NO_MAINS | {"supply.engine": engine})
    names = {row.name for row in modelled(design).rows}
    assert design.passed, [str(failure) for failure in design.failures]
    assert needs <= names and not names & {"motor", "motor starter"}
    assert design.values["proof.clearance.guard"] >= 6


def test_the_documented_maize_mill_builds(tmp_path):
    rows = bom(build(MAIZE, tmp_path, only="bom").folder)
    assert "1.5 kW" in rows["HM-422"]["stock"] and "single-phase 220 V" in rows["HM-422"]["stock"]
    assert (rows["HM-411"]["name"], rows["HM-411"]["kind"]) == ("centrifugal clutch", "bought")
