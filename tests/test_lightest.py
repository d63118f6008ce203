"""That the machines' sizes are the lightest that pass, and follow their duty."""

from dataclasses import replace
from functools import cache
from itertools import pairwise, product

import pytest
from support import spec_of

from millsmith import Refusal, check
from millsmith.calc.choices import Choice
from millsmith.calc.search import lightest, weigh_in
from millsmith.calc.sheet import Sheet
from millsmith.catalog.bearings import bearing_units, flange_units, pin_bearings
from millsmith.catalog.fasteners import threads
from millsmith.catalog.sections import BARS, tubes
from millsmith.design import machine_of
from millsmith.subassemblies.belted_rotor.numbers import NUMBERS
from millsmith.subassemblies.belted_rotor.supports import ANCHORED, frames
from millsmith.subassemblies.crank import size_crank

FIVES = range(20, 200, 5)
MOTORS = [0.37, 0.55, 0.75, 1.1, 1.5, 2.2, 3, 4, 5.5, 7.5, 11, 15, 18.5, 22, 30, 37, 45, 55, 75, 90, 110]
JOURNALS = sorted({unit.sleeve.shaft for unit in bearing_units()})
TUBE = "choose.frame_tube"
NARROWEST = {"hammer-mill": "SHS 50x50x3", "knife-mill": "SHS 50x50x3", "ball-mill": "SHS 30x30x2"}
CRANKSHAFTS = sorted({unit.bore for unit in flange_units()})


def under(id, sizes, unit="mm"):
    """The two standard sizes below the one that a design has."""
    return lambda design: [f"{size} {unit}" for size in sizes if size < design.values[id] - 1e-6][-2:]


def lighter(id, rows, weight=lambda row: row.mass):
    def names(design):
        own = next(row for row in rows if row.name == design.to_dict()["choices"][id])
        return [row.name for row in sorted(rows, key=weight) if weight(row) < weight(own)][-3:]

    return names


BELTED = {
    "shaft_diameter": under("shaft.diameter", FIVES),
    "journal_diameter": under("shaft.journal", JOURNALS),
    "motor_power": under("motor.power", MOTORS, "kW"),
    "frame_tube": lighter("frame.tube", tubes()),
}
CRANKED = {
    "shaft_diameter": under("shaft.diameter", CRANKSHAFTS),
    "crank_bearing": lighter("crank_bearing.designation", [b for b in pin_bearings() if b.kind == "deep-groove"]),
}
SMALLER = {
    "hammer-mill": BELTED | {"pin_diameter": under("pin.diameter", BARS)},
    "knife-mill": BELTED | {"knife_screw": lighter("knife.rotor_screws.size", threads(), lambda row: row.diameter)},
    "ceramic-crusher": {
        "hexagon": under("shaft.hexagon", FIVES),
        "frame_tube": lighter("frame.tube", tubes()),
    },
    "ball-mill": CRANKED | {"motor_power": under("motor.power", MOTORS[1:], "kW")},
    "sieve-shaker": CRANKED,
}


@cache
def default(machine):
    return check(spec_of(machine))


@pytest.fixture(autouse=True)
def no_search_for_a_remedy(monkeypatch):
    monkeypatch.setattr("millsmith.machines.ball_mill.sizing._highest_speed", lambda spec: None)


def on_castors(design):
    return "castors.wheel" in design.values


def beyond_its_frame(design):
    """Its failures that no frame causes."""
    return [each for each in design.failures if not each.id.startswith(("frame.", "structure.", "isolators.", "feet."))]


def passing(spec, overrides):
    """A mill that fails on the narrowest tube, with its bearings nearest, is spared the search for a frame."""
    try:
        tube = NARROWEST.get(spec.stem)
        if tube and TUBE not in overrides and beyond_its_frame(check(spec, overrides | {TUBE: tube})):
            return None
        design = check(spec, overrides)
    except Refusal:
        return None
    return design if design.passed else None


@pytest.mark.parametrize(("machine", "key"), [(machine, key) for machine, keys in SMALLER.items() for key in keys])
def test_no_smaller_pin_passes_unless_it_makes_the_machine_heavier(machine, key):
    chosen = default(machine)
    pins = SMALLER[machine][key](chosen)
    assert pins
    for pin in pins:
        pinned = passing(spec_of(machine), {f"choose.{key}": pin})
        if pinned and on_castors(pinned) >= on_castors(chosen):  # castors are worth some mass
            assert pinned.values["machine.mass"] > chosen.values["machine.mass"], pin


def test_a_mills_frame_is_the_lightest_that_any_pinned_tube_gives():
    chosen = default("hammer-mill")
    names = [tube.name for tube, _support in frames(ANCHORED[:1], pin=None)]
    tried = names[: names.index(chosen.to_dict()["choices"]["frame.tube"]) + 3]
    designs = [passing(spec_of("hammer-mill"), {"choose.frame_tube": name}) for name in tried]
    assert chosen.values["machine.mass"] == min(design.values["machine.mass"] for design in designs if design)


def test_a_mill_without_its_braces_is_the_mill_that_is_laid_out_without_them():
    design = default("hammer-mill")
    mill = design._sizes
    plain, braced = (
        machine_of(design).lay_out(replace(mill, stand=replace(mill.stand, braced=braces))) for braces in (False, True)
    )

    def placed(tree):
        return [(instance.part, instance.frame) for instance in tree.root.instances()]

    assert placed(braced.without(NUMBERS.frame.braces)) == placed(plain) != placed(braced)


LARGE_JARS = {"duty.jars": 2, "duty.jar_volume": "500 ml", "duty.ball_diameter": "10 mm"}


def test_a_ball_mill_is_as_light_as_brute_force_makes_it_where_a_heavier_pin_or_shaft_spares_the_frame():
    duty = LARGE_JARS | {"duty.speed": "850 rpm"}
    keys = ("choose.crank_bearing", "choose.shaft_diameter", "choose.frame_tube")
    sizes = product(["6203", "6204", "6304"], ["25 mm", "30 mm"], ["SHS 30x30x2", "SHS 30x30x2.5", "SHS 40x40x2.5"])
    designs = [passing(spec_of("ball-mill"), duty | dict(zip(keys, pins, strict=True))) for pins in sizes]
    least = min(design.values["machine.mass"] for design in designs if design)
    assert None in designs and check(spec_of("ball-mill"), duty).values["machine.mass"] == least


def test_the_search_for_a_crank_gives_up_when_no_frame_passes_and_keeps_a_whole_miss():
    cranks = set()

    def around(sheet, bearing, unit):
        def on_tube(own, tube):
            weigh_in(own, tube)
            cranks.add((bearing, unit))
            own.at_least("separation", "", 0, 20, "%", "")
            return tube

        return lightest(sheet.mended_by(Choice.SHAFT | Choice.CRANK_PIN), Choice.FRAME, range(40), on_tube)

    size_crank(sheet := Sheet(), around, bearing=None, shaft=None, mass=float)
    assert len(cranks) == 3 and [failure.id for failure in sheet.failures] == ["separation"]
    assert "the search stopped" in sheet.entries[-1].text


LADDERS = [
    ("hammer-mill", {}, "throughput", [f"{n} t/h" for n in (0.2, 0.5, 1, 2, 4, 6)]),
    ("knife-mill", {"choose.outlet": "blower"}, "throughput", [f"{n} kg/h" for n in (30, 80, 150, 300, 600, 1000)]),
    ("ceramic-crusher", {}, "strength", [f"{n} MPa" for n in (30, 60, 90, 120, 150)]),
    ("ball-mill", LARGE_JARS, "speed", [f"{n} rpm" for n in range(750, 951, 50)]),
    ("sieve-shaker", {}, "sieves", [3, 5, 7, 10]),
]


@pytest.mark.parametrize(("machine", "fixed", "key", "duties"), LADDERS, ids=[row[0] for row in LADDERS])
def test_sizes_do_not_fall_as_a_duty_rises(machine, fixed, key, duties):
    designs = [check(spec_of(machine), fixed | {f"duty.{key}": duty}) for duty in duties]
    assert all(design.passed for design in designs)
    for id in ("motor.power", "rotor.diameter", "shaft.diameter", "shaft.journal", "shaft.hexagon", "machine.mass"):
        sizes = [design.values[id] for design in designs if id in design.values]
        assert all(low <= high for low, high in pairwise(sizes)), (id, sizes)


def test_the_largest_shaft_has_not_grown_for_the_sake_of_its_housings_screws():
    duty = {"duty.throughput": "6 t/h", TUBE: "SHS 150x150x6"}
    journal = check(spec_of("hammer-mill"), duty).values["shaft.journal"]
    thinner = JOURNALS[JOURNALS.index(journal) - 1]
    failures = beyond_its_frame(check(spec_of("hammer-mill"), duty | {"choose.journal_diameter": f"{thinner} mm"}))
    assert [failure for failure in failures if "screws" not in failure.id]
