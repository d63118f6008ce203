"""The ceramic crusher. Expected values are recomputed from the source design's inputs, or follow from geometry.

The source never calculates the fracture of a piece, the gears' strength or the bores. Those figures are model-worked.
"""

from math import acos, atan2, cos, degrees, hypot, pi, radians, tan

import numpy as np
import pytest
from layout_pins import laid_out
from support import ROOT
from verdicts import assert_sound

from millsmith.calc import gear
from millsmith.calc.bearing import rating_life
from millsmith.calc.shaft import Force, LoadCase
from millsmith.calc.sheet import Sheet
from millsmith.calc.tooth import foot_stress
from millsmith.catalog.materials import material
from millsmith.design import check, load, machine_of
from millsmith.drawing.weld_symbols import weld_notes
from millsmith.errors import Refusal
from millsmith.machines.ceramic_crusher import discs, process, stack
from millsmith.machines.ceramic_crusher.numbers import PARTS
from millsmith.machines.ceramic_crusher.rotor import SweptShaft
from millsmith.model.forms import ring
from millsmith.parts.disc import Tooth
from millsmith.parts.gear import toothed_outline

ASSEMBLIES = ROOT / "assemblies"
DEFAULT, PUBLISHED = ASSEMBLIES / "ceramic-crusher.toml", ASSEMBLIES / "as-published" / "ceramic-crusher.toml"
SOURCE_GEARS = gear.GearPair(5.5, 27, 60)


@pytest.mark.parametrize(
    ("found", "expected"),
    [
        (process.contact_force(90, 25, 3), 6750),
        (process.shaft_torque(6750, 75.7), 510.975),
        (process.input_torque(510.975, 1), 1021.95),
        (process.input_torque(510.975, 0.97), 1037.8),
        (process.resting_angle(148.5, 101.6, 101.06), 42.9),
        (discs.tooth_stress(6750, 50.3, 25, 50), 32.6),
        (discs.bore_pressure(511, 25, 50.8), 95),
        (SOURCE_GEARS.tip_diameter, 159.5),
        (SOURCE_GEARS.root_diameter, 134.75),
        (gear.separating_force(6881.8, 20), 2504.8),
        (rating_life(25_130, 13_545, 3, 50), 2129),
    ],
)
def test_recomputed_values(found, expected):
    assert found == pytest.approx(expected, rel=1e-3)


def test_force_to_break_a_piece():
    forces = [process.tube_force(90, 340, 101.06, wall) for wall in (4.5, 10)]
    assert [*forces, process.solid_force(90, 340, 101.06)] == pytest.approx([6700, 35_000, 4.9e6], rel=0.01)


def test_gear_stresses_of_the_source():
    gear.check_gears(sheet := Sheet(), 5.5, 27, 510.975, face=60)
    values = {result.id: result.value for result in sheet.results}
    found = [values[id] for id in ("force", "bending", "contact", "contact_ratio")]
    assert found == pytest.approx([6881.8, 143, 915, 1.63], rel=0.005)


def test_gears_are_sized_alone_and_grow_with_the_torque():
    sheet = Sheet()
    light, heavy = (gear.size_gears(sheet, torque, 150) for torque in (100, 700))
    assert not sheet.failures
    assert 150 <= light.pitch_diameter < 156 and heavy.face * heavy.module > light.face * light.module


@pytest.mark.parametrize(("sense", "first_disc", "expected"), [(-1, 92.5, (7186, 6423)), (1, 117.5, (13_545, 4157))])
def test_worst_bearing_loads_of_the_source(sense, first_disc, expected):
    places = [130 + first_disc + 50 * i for i in range(6)]
    shaft = SweptShaft(ring(50.8, 0, 635), material("AISI 304"), (130, 585), level=False, places=places)
    forces = [Force(42.5, sense * 2504.8, sense * 6881.8), *(Force(at, z=6750) for at in places)]
    assert shaft.bend(LoadCase(forces)).reactions == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("pair", [SOURCE_GEARS, gear.GearPair(14, 18, 60), gear.GearPair(3, 60, 30)])
def test_flanks_follow_the_involute(pair):
    base, pitch = pair.base_diameter / 2, 2 * pi / pair.teeth
    at_base = (pi / 2 - pair.backlash / 2 / pair.module) / pair.teeth + tan(radians(20)) - radians(20)
    errors = []
    for x, y in toothed_outline(pair).points:
        if max(base, pair.root_diameter / 2) + 1e-3 < hypot(x, y) < pair.tip_diameter / 2 - 1e-3:
            pressure, off_centre = acos(base / hypot(x, y)), abs((atan2(-x, y) + pitch / 2) % pitch - pitch / 2)
            errors.append(base * abs(off_centre - at_base + tan(pressure) - pressure))
    assert len(errors) > 10 * pair.teeth
    assert max(errors) < 0.002 * pair.module


def test_the_published_design_fails_in_its_shafts_and_bearings():
    design = check(PUBLISHED)
    failed = {failure.id for failure in design.failures}
    assert {"shaft.fatigue", "idle_shaft.fatigue", "jam.idle.shaft", "bearing.life", "bearing.bearing_static"} <= failed
    assert {"stack.side_gap", "grip.wedge", "gearmotor.service_factor", "disc.tooth"} <= failed
    assert_sound(design, "motor.rating", "gear.bending", "gear.contact", "disc.hub_wall")
    assert design.to_dict()["choices"]["bearing.designation"] == "6209"
    found = [design.values[id] for id in ("rotor.torque", "gear.centres", "grip.opening", "gearmotor.torque")]
    assert found == pytest.approx([510.975, 148.5, 46.9, 1040], rel=1e-3)


@pytest.mark.parametrize(
    ("duty", "reason"),
    [
        ({"wall_thickness": "50.5 mm"}, "jaw crusher"),
        ({"wall_thickness": "60 mm"}, "more than half"),
        ({"piece_diameter": "200 mm", "product_size": "20 mm"}, "cannot grip"),
        ({"piece_diameter": "250 mm"}, "30 to 200"),
        ({"piece_length": "50 mm"}, "100 to 600"),
        ({"strength": "400 MPa"}, "20 to 150"),
        ({"product_size": "5 mm"}, "12 mm or more"),
    ],
)
def test_refusals(duty, reason):
    with pytest.raises(Refusal, match=reason):
        check(DEFAULT, {f"duty.{key}": value for key, value in duty.items()})


def test_a_pinned_face_may_be_no_wider_than_14_modules():
    failures = check(DEFAULT, {"choose.gear_module": "4.5 mm", "choose.gear_face": "200 mm"}).failures
    assert {failure.id: failure.limit for failure in failures}["gear.face"] == 63


def test_combs_and_keys_hold_a_jam_with_the_safety_asked_for():
    values = check(DEFAULT, {"limits.jam_safety": 2}).values
    assert values["comb.jam.finger"] <= 1000 / 2 and values["comb.jam.screws"] <= 600 / 2
    assert values["comb.jam.finger"] > 5 * values["comb.finger"]
    assert values["drive_key.pressure"] == 390 / 2


@pytest.mark.parametrize(
    ("changes", "together"),
    [
        ({"choose.clocking": "0 deg"}, 6),
        ({"duty.wall_thickness": "12 mm"}, 1),
        ({"duty.wall_thickness": "13 mm"}, 2),
        ({"duty.piece_length": "600 mm"}, 2),
    ],
)
def test_teeth_strike_together_in_line_through_a_thick_wall_or_in_a_long_stack(changes, together):
    """At 7°, tips on a rotor of 200 mm follow each other by 12.2 mm. 600 mm take twice six discs."""
    pins = {"duty.breaking_force": "1 kN", "choose.rotor_diameter": "200 mm", "choose.disc_thickness": "25 mm"}
    spec = load(DEFAULT, pins | changes)
    bite = process.size_bite(Sheet(), spec)
    assert stack.biting_force(Sheet(), spec, bite, stack.size_row(Sheet(), spec, bite)) == 1000 * together


def test_a_measured_force_replaces_the_estimates():
    measured = {"duty.breaking_force": "3 kN", "duty.wall_thickness": "8 mm", "choose.rotor_diameter": "200 mm"}
    values = check(DEFAULT, measured).values
    assert (values["process.force"], values["rotor.torque"]) == pytest.approx((3000, 300))


@pytest.mark.parametrize(
    ("pin", "value", "failure"),
    [
        ("side_gap", "1 mm", "stack.side_gap"),
        ("bearing", "6209", "shaft.steps"),
        ("gear_face", "10 mm", "gear.contact"),
    ],
)
def test_a_pin_is_kept_and_its_failure_reported(pin, value, failure):
    assert failure in {failure.id for failure in check(DEFAULT, {f"choose.{pin}": value}).failures}


def test_teeth_lead_with_their_faces_in_rows_that_come_over_the_top_together():
    machine = laid_out("ceramic-crusher")
    assert len(machine.sectioned) == 2
    for rotor in machine.sectioned:
        spin, to_go = rotor.motion, []
        for disc in (item for item in rotor.instances() if item.part.name.startswith("star disc")):
            assert disc.frame.z[0] * spin.ratio == pytest.approx(1)  # a disc leads anticlockwise about its own Z
            _x, y, z = disc.frame.x
            to_go.append(degrees(atan2(z, -spin.ratio * y)) % 120)
        assert spin.pose(1).point((0, 0, spin.point[2]))[2] < spin.point[2]  # the nip moves down
        assert np.diff(to_go) == pytest.approx([-5] * 5)
        assert 90 - 1e-6 < to_go[0] < 100


def test_the_fitter_is_told_where_each_disc_lies():
    machine = laid_out("ceramic-crusher")
    for rotor in machine.sectioned:
        shaft, *others = rotor.instances()
        free_end = shaft.face("shoulder_5")
        on_shaft = [item for item in others if item.part.name.startswith("star disc")]
        depths = [-(free_end.height_of(disc.top) + free_end.height_of(disc.bottom)) / 2 for disc in on_shaft]
        (text,) = (text for text in machine.order if text.startswith(f"Stack the {shaft.part.name}"))
        assert "; ".join(f"{depth:g}" for depth in depths) in text


def test_the_gearmotors_end_screw_does_not_lift_the_locknut():
    screw = laid_out("ceramic-crusher").parts[PARTS.gearmotor_clamp.screw.number].role
    assert 1000 * screw.torque / (0.2 * screw.thread.diameter) < check(DEFAULT).values["stack.clamp_force"]


@pytest.mark.parametrize(("hub", "share"), [(100, 0.04), (200, 0.15)])
def test_a_tooth_may_wear_as_far_as_it_still_grips(hub, share):
    """On the smallest hub that grips there is no reserve, and on one twice as large the tip gets too blunt first."""
    assert process.tip_wear(101, hub + 40.5, hub, hub / 2 + 37) == pytest.approx(share * 37, abs=0.1)


def test_a_low_and_very_wide_tooth_is_not_trusted_beyond_the_elements():
    """Finite elements find 1.028 times the stress at this foot that its whole width would give by the fit."""
    tooth = Tooth(tip=108.75, hub=95.75, root=121, land=3)
    push, _flanks, foot = discs._check_tooth(Sheet(), load(DEFAULT), tooth, 25, 10_000)
    by_whole_width = foot_stress(push.force, 25, tooth.width_at(tooth.hub), tooth.height, tooth.fillet)
    assert 1.028 < foot.by_hand / by_whole_width < 1.3


def test_a_shaft_is_no_thicker_than_its_hexagon_and_only_the_combs_bar_is_tapped():
    parts = laid_out("ceramic-crusher").parts
    flats = parts[PARTS.discs[0].number].form.bore.diameter
    assert parts[PARTS.driven_shaft.number].form.diameter < flats / cos(radians(30)) + 1
    assert not parts[PARTS.comb_finger.number].form.holes
    assert all(hole.thread for hole in parts[PARTS.comb_bar.number].form.holes)


def test_one_key_makes_the_machine_stainless_and_a_named_steel_overrides_it():
    design = check(DEFAULT, {"materials.contact": "stainless", "materials.shaft": "4140"})
    machine = machine_of(design).lay_out(design._sizes)
    steels = {part.name: part.material.name for part in machine.parts.values()}
    assert design.passed
    assert {steels["star disc A"], steels["comb finger"]} == {"17-4PH H925"}
    assert {steels[name] for name in ("spacer", "collar", "stack sleeve", "comb bar", "end wall")} == {"AISI 304"}
    assert steels["driven shaft"] == "AISI 4140 QT" and machine.safety.rustless.but == (material("4140"),)
    assert machine.parts[PARTS.comb_screw.number].designation.endswith(" A4-80")
    assert {steels["comb screw"], steels["washer M12"]} == {"A4-80"}
    fillers = {group.name: weld_notes(group)[0] for group in machine.root.groups() if group.weld}
    assert "309L" in fillers["comb"] and "308L" in fillers["outlet"] and "E70" in fillers["frame"]
    (tooth,) = (each for each in design.checks if each.id == "disc.tooth")
    assert tooth.value == pytest.approx(1070 / max(design.values["disc.tooth"], design.values["disc.flank"]))


def test_the_default_is_proved_with_its_gaps_as_drawn(modelled):
    design = check(DEFAULT)
    modelled(design)
    assert [str(failure) for failure in design.failures] == []
    values = design.values
    assert (values["stack.discs"], values["stack.length"], values["motor.power"]) == (6, 360, 5.5)
    assert values["proof.clearance.discs"] == pytest.approx(values["stack.side_gap"], abs=0.01)
    assert values["proof.clearance.idle_tips"] == pytest.approx(3.5, abs=0.05)
    assert values["proof.clearance.gears"] == pytest.approx(0.125 * cos(radians(20)), abs=0.02)
