"""A mill does its duty or fails: size, throughput and the range of each law. The cases are model-written."""

import pytest
from pytest import approx
from support import ROOT, spec_of

from millsmith import InputError, Refusal, check
from millsmith.calc.comminution import bond_energy, circulating_load, scaled_energy

CASES = ROOT / "tests" / "cases"
LIME, KNIFE_MILL, BALL_MILL = map(spec_of, ("hammer-mill", "knife-mill", "ball-mill"))
SPARING = {"choose.shaft_diameter": "60 mm", "choose.frame_tube": "SHS 70x70x3"}  # the owned motor's long search


def case(name, **overrides):
    return check(CASES / f"{name}-a.toml", {key.replace("_", ".", 1): value for key, value in overrides.items()})


def mill(material, feed, product, **more):
    duty = {"material": material, "throughput": "1 t/h", "feed_size": feed, "product_size": product}
    return check({"machine": "hammer-mill", "duty": duty | more})


def failed(design):
    return {failure.id: failure for failure in design.failures}


def remarks(design):
    record = design.to_dict()
    return " ".join(record["assumptions"] + record["not_checked"])


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("screen-pinned", {"motor.power": 11, "process.power": 7.85, "process.product_size": 0.667}),
        ("material", {"motor.power": 7.5, "process.power": 6, "rotor.diameter": 370}),
        ("material-other", {"motor.power": 3, "process.energy": 17.5, "rotor.diameter": 200}),
        ("small", {"motor.power": 2.2, "rotor.diameter": 520}),
        ("supply", {"motor.power": 1.5}),
        ("motor-5hp", {"motor.power": 3.7}),
        ("tyler-spec", {"motor.power": 11}),
    ],
)
def test_a_real_duty_passes(name, expected):
    design = case(name)
    assert design.passed and {id: design.values[id] for id in expected} == approx(expected, rel=0.01)


def test_the_lime_mill_meets_its_duty_on_backed_sheet():
    values = check(LIME).values
    assert values["process.product_size"] <= 0.15 and values["process.capacity"] >= 2000
    assert values["screen.thickness"] <= values["screen.hole"] < 1 and values["screen.backing"] == 3
    # Holes of 0.6 mm at 1.25 are 20.9 % open, and the backing's 8 mm at 12 are 40.3 %.
    assert values["screen.open"] == approx(0.209 * 0.403, rel=0.01)


def test_holes_are_smaller_than_the_feed():
    design = case("screen-wide")
    assert design.passed and design.values["screen.hole"] < 8 and "choose.screen_hole" in remarks(design)
    assert "duty.screen_hole" in failed(case("screen-wide", choose_screen_hole="14 mm"))


@pytest.mark.parametrize(("material", "feed", "product"), [("gold ore", 50.8, 0.6), ("limestone", 100, 0.1)])
def test_a_missed_size_fails_and_both_remedies_work(material, feed, product):
    sizes = f"{feed} mm", f"{product} mm"
    (miss,) = mill(material, *sizes).failures
    assert miss.id == "duty.product_size" and "duty.classifier" in miss.remedy
    serves = float(miss.remedy.partition("duty.feed_size of ")[2].split()[0])
    assert mill(material, f"{serves} mm", sizes[1]).passed
    assert "duty.product_size" in failed(mill(material, f"{1.02 * serves} mm", sizes[1]))
    assert mill(material, *sizes, classifier=True).passed


def test_light_lumps_are_ground_finer_than_rock():
    assert mill("charcoal", "50 mm", "1 mm").passed and not mill("limestone", "50 mm", "1 mm").passed


@pytest.mark.usefixtures("unchecked_frame")
def test_the_gold_ore_case_names_16_mm():
    assert "duty.feed_size of 16 mm" in failed(case("product-missed"))["duty.product_size"].remedy


@pytest.mark.usefixtures("unchecked_frame")
def test_a_pinned_screen_that_is_too_coarse_names_the_one_that_serves():
    assert "holes of 0.6 mm" in failed(check(LIME, {"choose.screen_hole": "2 mm"}))["duty.product_size"].remedy


@pytest.mark.usefixtures("unchecked_frame")
def test_a_classifier_takes_the_whole_grinding_energy_and_a_screen_for_the_returned_load():
    open_circuit, closed = case("product-missed").values, case("product-missed", duty_classifier=True).values
    # By hand: 163 (1/√600 - 1/√50800) kWh/t; gaps of 3 mm give 1.66 mm, of which √(0.6/1.66) x 0.85 is taken out.
    assert closed["process.calculated_energy"] == approx(5.93, abs=0.01)
    assert closed["process.circulating_load"] == approx(95.7, abs=1)
    assert closed["motor.power"] > 2 * open_circuit["motor.power"]
    passing = closed["screen.flow"] * 3600 * 1400 * closed["screen.area"] * closed["screen.open"]
    assert passing == approx(1.957 * 500, rel=0.01)
    coarse = {"duty_classifier": True, "duty_product_size": "0.1 mm", "choose_screen_hole": "30 mm"}
    assert "duty.circulating_load" in failed(case("product-missed", **coarse))


def test_the_laws_against_closed_forms():
    assert scaled_energy(bond_energy(12, 10, 1), 10, 1, 10, 0.2, 0.5) == approx(bond_energy(12, 10, 0.2))
    assert scaled_energy(10, 1e12, 1, 1e12, 0.5, 1) == approx(20)
    assert circulating_load(1, 1, 0.5) == approx(100)


@pytest.mark.usefixtures("unchecked_frame")
def test_a_given_energy_grows_behind_a_finer_screen():
    usual, same, finer = (check(LIME, {"choose.screen_hole": hole}).values for hole in (None, "0.6 mm", "0.5 mm"))
    assert usual["process.energy"] == same["process.energy"] == 18.1
    ratio = bond_energy(1, 4.3, finer["process.product_size"]) / bond_energy(1, 4.3, same["process.product_size"])
    assert finer["process.energy"] == approx(18.1 * ratio) and finer["motor.power"] == 45
    assert "process.scaling" in failed(case("screen-pinned", choose_screen_hole="1 mm", duty_specific_energy="3 kWh/t"))


def test_a_slow_rotor_is_outside_the_laws():
    assert "duty.tip_speed" in failed(case("screen-pinned", choose_rotor_speed="1800 rpm"))  # 35 m/s for 76
    assert case("screen-pinned", choose_rotor_speed="3500 rpm").passed


def test_the_screen_may_stand_for_the_product_size():
    assert case("screen-pinned", duty_product_size=None).values["motor.power"] == 11
    with pytest.raises(InputError, match="duty.product_size: missing"):
        case("screen-wide", duty_product_size=None)


@pytest.mark.parametrize(
    ("material", "feed", "product"),
    [("straw", "100 mm", "25 mm"), ("maize", "50 mm", "0.7 mm"), ("maize", "8 mm", "0.1 mm")],
)
def test_outside_its_range_a_law_asks_for_a_measured_energy(material, feed, product):
    with pytest.raises(Refusal, match="duty.specific_energy"):
        mill(material, feed, product)
    design = mill(material, feed, product, specific_energy="30 kWh/t")
    assert design.passed and design.values["process.energy"] >= 30 and "process.calculated_energy" not in design.values


def test_the_other_machines_ask_for_measurements_too():
    strong = {"duty.material": "PEEK", "duty.shear_strength": "90 MPa", "duty.wall_thickness": "1 mm"}
    with pytest.raises(Refusal, match="duty.specific_energy"):
        check(KNIFE_MILL, strong)
    assert check(KNIFE_MILL, strong | {"duty.specific_energy": "60 kWh/t"}).passed
    with pytest.raises(Refusal, match="duty.breaking_force"):
        check(spec_of("ceramic-crusher"), {"duty.strength": "300 MPa"})
    assert check(spec_of("ceramic-crusher"), {"duty.strength": "300 MPa", "duty.breaking_force": "7 kN"}).passed


@pytest.mark.usefixtures("unchecked_frame")
def test_a_finer_feed_takes_less_energy():
    fine, coarse = (mill("maize", feed, "0.7 mm").values["process.energy"] for feed in ("4 mm", "8 mm"))
    assert fine < coarse
    fine, coarse = (
        check(KNIFE_MILL, {"duty.feed_size": size}).values["process.energy"] for size in ("25 mm", "100 mm")
    )
    assert fine / coarse == approx((1 / 4 - 1 / 25) / (1 / 4 - 1 / 100))


@pytest.mark.parametrize(
    ("material", "factor"), [("maize", 1.1), ("limestone", 1.1 * 1.2), ("wheat", 1.3), ("brick", 1.1 * 1.3)]
)
@pytest.mark.usefixtures("unchecked_frame")
def test_a_calculated_energy_carries_its_reserve(material, factor):
    values = mill(material, "4 mm", "0.5 mm").values
    assert values["process.energy"] == approx(factor * values["process.calculated_energy"])


def test_a_small_duty_gets_the_smallest_machine_and_hears_of_its_spare_capacity():
    for design in (
        mill("maize", "8 mm", "0.7 mm", throughput="10 kg/h"),
        check(KNIFE_MILL, {"duty.throughput": "5 kg/h", "duty.wall_thickness": "1 mm"}),
    ):
        assert design.passed and design.values["motor.power"] == 1.5 and "capacity to spare" in remarks(design)
    assert "capacity to spare" in remarks(case("small")) and "capacity to spare" not in remarks(check(LIME))


@pytest.mark.parametrize(
    ("spec", "drive"),
    [
        (CASES / "owned-motor-a.toml", SPARING),
        (
            CASES / "owned-motor-a.toml",
            {"choose.motor_power": None, "supply.engine": "petrol", "supply.power": "13 hp"},
        ),
        (KNIFE_MILL, {"duty.throughput": None, "choose.motor_power": "10 hp"}),
    ],
)
def test_the_throughput_of_an_owned_drive_is_the_most_that_passes(spec, drive):
    gives = check(spec, drive).values["process.throughput"]
    assert check(spec, drive | {"duty.throughput": f"{0.999 * gives} kg/h"}).passed
    assert "duty.throughput" in failed(check(spec, drive | {"duty.throughput": f"{1.01 * gives} kg/h"}))


@pytest.mark.usefixtures("unchecked_frame")
def test_the_owned_motor_case():
    # 5.5 kW over 10.47 kWh/t is 525 kg/h for an endless feed; kernels of 8 mm make the law 3 % steeper.
    assert check(CASES / "owned-motor-a.toml", SPARING).values["process.throughput"] == approx(525, rel=0.03)


def test_the_quintal_case_names_its_ambiguity():
    with pytest.raises(InputError, match="45.4, 46 or 100 kg"):
        case("unit")


def test_the_straw_case_asks_for_an_energy():
    with pytest.raises(Refusal, match="duty.specific_energy"):
        case("biomass-coarse")


def test_a_batch_that_takes_weeks_fails():
    slow = {"duty.speed": "300 rpm"}
    assert list(failed(check(BALL_MILL, slow))) == ["duty.batch_time"]
    measured = check(BALL_MILL, slow | {"duty.halving_time": "2 h", "duty.product_size": "0.625 mm"})
    assert measured.passed and measured.values["milling.time"] == approx(3 * 120)  # 5 mm, halved three times
