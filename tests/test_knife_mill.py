"""The knife mill against the recomputed values of its source design, and its own geometry.

The source never calculates the cut, the flywheel or the prying of the screws. Those figures are model-worked.
"""

from dataclasses import replace
from math import hypot, pi, radians, sin, sqrt

import pytest
from pytest import approx
from shapely import Polygon
from support import ROOT
from verdicts import assert_sound

from millsmith.cad.body import bodies_of, body_of
from millsmith.cad.scene import Scene
from millsmith.calc import knife
from millsmith.calc.sheet import Sheet
from millsmith.calc.vbelt import belt_rating, derating
from millsmith.catalog.materials import material
from millsmith.catalog.table import named
from millsmith.catalog.vbelts import belt_sections
from millsmith.design import check, machine_of
from millsmith.errors import Refusal
from millsmith.machines.knife_mill.numbers import PARTS
from millsmith.model.features import Hole
from millsmith.model.motion import Spin
from millsmith.model.numbers import Entry
from millsmith.model.space import X
from millsmith.model.stages import Player
from millsmith.parts.knife import knife_part
from millsmith.proof import cutting, enclosure

SPECS = ROOT / "assemblies"
DEFAULT, PUBLISHED = SPECS / "knife-mill.toml", SPECS / "as-published" / "knife-mill.toml"
BED_KNIFE, ROTOR_KNIFE, SCREEN = 231, 102, 251
SMALL = {"duty.material": "PP", "duty.throughput": "40 kg/h", "duty.product_size": "8 mm"}


@pytest.fixture(scope="module")
def published():
    return check(PUBLISHED)


@pytest.mark.parametrize(
    ("key", "expected", "tolerance"),
    [
        ("motor.power", 15, 0),
        ("rotor.speed", 666.9, 0.01),  # the source's motor turns at 1755 rpm and the catalogue's at 1770
        ("rotor.tip_speed", 10.5, 0.01),
        ("flywheel.torque", 213.0, 0.005),
        ("flywheel.cut_rate", 66.9, 0.01),
        ("flywheel.full_power", 3.3, 0.01),
        ("cut.force", 2456, 0.001),
        ("cut.torque", 368, 0.002),
        ("cut.work", 48.9, 0.001),
        ("cut.gap_growth", 0.33, 0.01),
        ("knife.width", 100, 0),
        ("knife.thickness", 20, 0),
        ("knife.screws", 3, 0),
        ("knife.rotor_screws.preload", 70650 * 830 / 600, 1e-6),  # its class 8.8 is 10.9 here
        ("knife.rotor_screws.torque", 226 * 830 / 600, 0.001),
        ("screen.open", 0.403, 0.001),
    ],
)
def test_recomputed_values(published, key, expected, tolerance):
    assert published.values[key] == approx(expected, rel=tolerance)


def test_cutting_force_grows_with_the_square_of_the_wall():
    assert [round(knife.cutting_force(1.3, 22, t, 380, 3)) for t in (2, 4, 6)] == [1091, 4366, 9823]


def test_prying_of_the_source_designs_knife():
    assert knife.prying_force(2456, 30, 100, 20, 40) == approx(5300 - 1168, rel=0.01)


def test_speed_fluctuation():
    assert knife.speed_fluctuation(48.9, 0.86, 70.01) == approx(0.012, abs=0.0005)


@pytest.mark.parametrize(
    ("name", "inches", "feet_per_minute", "horsepower"),
    [("B", 5.4, 2000, 2.62), ("B", 6.2, 3000, 3.94), ("B", 7, 4000, 5.01), ("C", 9, 2000, 5.65), ("C", 12, 3000, 9.46)],
)
def test_a_classical_belt_of_unknown_make_is_rated_as_in_shigleys_table(name, inches, feet_per_minute, horsepower):
    section, d = named(belt_sections(), name), 25.4 * inches
    n = 304.8 * feet_per_minute / (pi * d)
    rating = belt_rating(d * n / 1000, d, n, section.k1, section.k2, section.k3, section.k4, 0)
    assert derating(section) * rating == approx(0.7457 * horsepower, rel=0.15)


def test_the_published_design_fails_where_it_should(published):
    failed = {check.id: check for check in published.failures}
    assert failed["belt.count"].value == 5 and failed["belt.count"].limit > 6
    assert failed["shaft.fatigue"].value < 1 and "Ø30" in failed["shaft.fatigue"].detail
    assert failed["shaft.gap"].value == approx(0.16, rel=0.2)  # its bearings stand a little nearer here
    assert 1630 < failed["bearing.life"].value < 5844  # under the whole cut all the time, and under none
    assert "cannot be built" in failed["bearing.sleeve_fit"].remedy
    assert_sound(published, "knife.", "flywheel.", "weld.", "motor.")


def test_a_measured_energy_gives_the_power_with_the_source_designs_reserve():
    values = check(DEFAULT, {"duty.specific_energy": "20 kWh/t", "duty.throughput": "500 kg/h"}).values
    assert (values["process.power"], values["process.motor_power"], values["motor.power"]) == approx((10, 13, 15))


@pytest.mark.parametrize(
    ("change", "ratio"),
    [
        ({"duty.throughput": "600 kg/h"}, 2),
        ({"duty.shear_strength": "49.5 MPa"}, 1.5),  # the root of 49.5 over HDPE's 22 MPa
        ({"duty.product_size": "16 mm"}, 0.5),
    ],
)
def test_the_estimated_power_scales_as_the_manual_says(change, ratio):
    base = {"duty.feed_size": "100 mm"}
    assert check(DEFAULT, base | change).values["process.power"] == approx(
        ratio * check(DEFAULT, base).values["process.power"]
    )


def test_the_default_has_the_source_designs_chamber_and_motor():
    """Energy and chamber are scaled from that design, so this is a calibration, not a validation."""
    design = check(DEFAULT)
    assert design.passed
    assert [design.values[key] for key in ("motor.power", "rotor.diameter", "rotor.width")] == [15, 300, 380]


def test_a_built_mill_for_pet_had_the_same_motor():
    """The source cites one of 15 hp for 200 kg/h through 8 mm."""
    duty = {"duty.material": "PET", "duty.throughput": "200 kg/h", "duty.product_size": "8 mm"}
    assert check(DEFAULT, duty).values["motor.power"] == 11


def test_a_thick_wall_takes_a_flywheel_heavy_enough_to_carry_the_cut():
    small = {"duty.throughput": "30 kg/h", "duty.wall_thickness": "6 mm"}
    free = check(DEFAULT, small)
    assert free.passed and free.values["belt.driven_pulley"] > 250
    pinned = check(DEFAULT, small | {"choose.rotor_diameter": "260 mm", "choose.driven_pulley": "250 mm"})
    assert "flywheel.fluctuation" in {check.id for check in pinned.failures}


def test_thin_feed_still_loads_the_knives_with_the_motors_torque():
    design = check(DEFAULT, {"duty.material": "PET", "duty.wall_thickness": "0.3 mm"})
    rated = 9550 * design.values["motor.power"] / design.values["rotor.speed"]
    assert design.passed and rated <= design.values["cut.torque"] <= 1.1 * rated


def test_four_knives_would_meet_both_bed_knives_at_once():
    assert [check.id for check in check(DEFAULT, {"choose.rotor_knives": 4}).failures] == ["rotor.phasing"]


@pytest.mark.parametrize(
    ("overrides", "reason"),
    [
        ({"duty.throughput": "2 t/h"}, "to 1500 kg/h"),
        ({"duty.product_size": "3 mm"}, "4 to 20 mm"),
        ({"duty.wall_thickness": "10 mm"}, "0.2 to 6 mm"),
        ({"duty.feed_size": "150 mm"}, "feed_size"),
        ({"duty.throughput": "1500 kg/h", "duty.material": "PET", "duty.wall_thickness": "6 mm"}, "largest listed"),
    ],
)
@pytest.mark.usefixtures("unchecked_frame")
def test_refusals(overrides, reason):
    with pytest.raises(Refusal, match=reason):
        check(DEFAULT, overrides)


def test_a_knife_is_sized_and_shaped_alone():
    sheet = Sheet()
    cut = knife.size_cut(sheet, 22, 3, 150, 380)
    rotor_knife, _bed = knife.size_knives(sheet, cut, 670, material("AISI D2"), 2)
    blank = 380 * (75 * 15 - 15**2 / 2) - 3 * pi / 4 * 13.5**2 * 15
    assert not sheet.failures
    assert knife_part(Entry(1, "knife"), rotor_knife).moments.total == approx(7700e-9 * blank)


@pytest.fixture(scope="module")
def small():
    return check(DEFAULT, SMALL)


def parts_of(design):
    return machine_of(design).lay_out(design._sizes).parts


def test_a_small_duty_gets_a_simple_mill(small):
    parts = parts_of(small)
    assert small.passed and small.values["machine.mass"] < 240 and small.values["carrier.count"] == 2
    assert parts[PARTS.drive.driven_pulley.number].kind == "bought"


def test_the_jack_is_sized_by_the_weight_of_the_hood():
    values = check(DEFAULT).values
    assert 0.3 < values["opening.moment"] / (9.81 * values["opening.mass"]) < 0.6  # m, from the hinge to its centre
    assert values["opening.force"] < values["opening.jack_force"] / 20
    assert values["opening.headroom"] > values["layout.mouth"] + 400


def test_the_feeler_at_the_ends_leaves_the_gap_in_the_middle():
    cut = check(DEFAULT)._sizes.rotor.cut
    assert knife.gap_at_ends(cut) == 0.35 > hypot(150.2, 190 * sin(radians(2))) - 150 > 0.3


@pytest.mark.slow
def test_the_door_cannot_shut_on_a_cradle_that_is_down(small):
    machine = machine_of(small).lay_out(small._sizes)
    placed = {part.number: part for part in machine.root.instances()}
    horn, bar = placed[PARTS.horn.number], placed[PARTS.cradle_bar.number]
    hinge = next(group.hinge for group in machine.root.groups() if group.number == PARTS.cradle_and_screen.number)

    def shared(angle):
        lowered = body_of(bar.part).mesh.transform((hinge.opened(angle) @ bar.frame).matrix())
        return (body_of(horn.part).mesh.transform(horn.frame.matrix()) ^ lowered).volume()

    assert shared(0) == 0 and min(shared(hinge.opens), shared(2)) > 50


def test_a_worn_out_rotor_knife_still_keeps_its_screws_clear():
    """By the corners of a knife that is ground back to its discard width, and of a screw's head."""
    design = check(DEFAULT)
    rotor = design._sizes.rotor
    ahead, outward = rotor.cut.edge
    worn = hypot(ahead - (75 - design.values["knife.discard"]), outward)
    head = hypot(ahead - 45 + 18 / sqrt(3), outward + 2.5 + 7.5)
    assert 150 - worn == approx(design.values["knife.shrinkage"], abs=1e-3)
    assert 1.5 < 150 - worn <= 3 and worn - head > 2
    for number, key in ((ROTOR_KNIFE, "knife.discard"), (BED_KNIFE, "knife.bed_discard")):
        assert ("Discard width", f"{design.values[key]:g}") in parts_of(design)[number].data


def test_the_carriers_cut_file_holds_the_finished_carrier_with_stock():
    carrier = check(DEFAULT)._sizes.rotor.carrier
    rough, finished = (Polygon(form.outline.points) for form in (carrier.rough, carrier.form))
    assert rough.buffer(1e-6).contains(finished) and rough.area - finished.area > 3 * 2 * 50
    assert carrier.rough.bore.diameter == carrier.form.bore.diameter - 4
    assert not any(hole.thread for hole in carrier.rough.holes)


def test_the_knives_screws_are_of_class_10_9_on_hard_washers():
    design = check(DEFAULT)
    designations = {part.designation for part in parts_of(design).values()}
    assert {"ISO 4017 M12x40 10.9", "ISO 7089 12 300 HV"} <= designations
    assert design.values["jam.rotor_screws.preload"] == approx(0.75 * 84.3 * 830)


def test_a_jam_loads_the_mill_more_than_its_cut_and_its_belts_together():
    values = check(DEFAULT).values
    assert values["jam.slip_torque"] > 2 * values["flywheel.torque"]
    assert values["jam.torque"] > values["jam.slip_torque"] + values["cut.torque"]
    assert knife.cutting_force(1.3, 22, values["jam.wall"], 380, 2) == approx(values["jam.force"])


@pytest.mark.slow
@pytest.mark.parametrize("turned", [-25, 0, 25])
def test_the_upper_casing_cannot_shut_on_the_rotor_lock(turned):
    """However the lock lies on its peg."""
    design = check(DEFAULT)
    machine = machine_of(design).lay_out(design._sizes)
    changing = next(operation for operation in machine.operations if operation.id == "change_knives")
    locked = next(stage for stage in Player(machine).stages(changing) if len(stage.path) > 4)
    (lock,) = locked.parts
    frame = locked.after.pose(lock) @ lock.frame
    peg = frame.point((0, 0, lock.part.form.thickness / 2))
    lying = body_of(lock.part).mesh.transform((Spin(peg, X).pose(turned) @ frame).matrix())
    ends = [part for part in machine.root.instances() if part.number == PARTS.lid_end.number]
    assert max((body_of(end.part).mesh.transform(end.frame.matrix()) ^ lying).volume() for end in ends) > 500


def test_the_default_passes_the_proof_with_the_gap_that_geometry_gives(modelled):
    design = check(DEFAULT)
    modelled(design)
    assert not design.failures
    assert design.values["proof.clearance.knife_gap"] == approx(0.2, abs=0.005)
    at_the_ends = sqrt(150.2**2 + (190 * sin(radians(2))) ** 2) - 150
    assert design.values["proof.clearance.knife_gap_most"] == approx(at_the_ends, abs=0.01)


@pytest.fixture
def mill():
    design = check(DEFAULT)
    return machine_of(design).lay_out(design._sizes)


def faults(machine, rule, number, spoil):
    """What a rule finds in the machine after `spoil(machine, instance)` on one part."""
    spoil(machine, next(instance for instance in machine.root.instances() if instance.number == number))
    rule.check(Scene(machine, bodies_of(machine)), sheet := Sheet())
    return {check.id: check for check in sheet.failures}


@pytest.mark.parametrize(("back", "id", "gap"), [(-0.3, "knife_gap", -0.1), (0.2, "knife_gap_most", 0.545)])
def test_a_bed_knife_set_wrongly_is_found(mill, back, id, gap):
    def shift(machine, bed_knife):
        bed_knife.frame = bed_knife.frame.shifted(back)

    found = faults(mill, cutting, BED_KNIFE, shift)
    assert list(found) == [id] and found[id].value == approx(gap, abs=0.01) and "bed knife" in found[id].detail


def test_a_nick_in_an_edge_is_found(mill):
    def nick(machine, rotor_knife):
        machine.numbers |= {104}
        rotor_knife.set_apart(Entry(104, "nicked knife"))
        rotor_knife.drill(Hole((0, 0, 240), 1, (0, 1, 0)))

    found = faults(mill, cutting, ROTOR_KNIFE, nick)["knife_gap_most"]
    assert found.value > 0.42 and float(found.detail.split(", ")[1].split()[0]) == approx(50, abs=0.5)


def test_a_screen_cut_short_is_found(mill):
    def shorten(machine, screen):
        machine.parts[SCREEN] = replace(screen.part, form=replace(screen.part.form, width=screen.part.form.width - 12))

    assert faults(mill, enclosure, SCREEN, shorten)["bypass"].detail[-7:] in {f"X = {x}" for x in range(180, 187)}


@pytest.mark.parametrize(("diameter", "leaks"), [(4.1, True), (2, False)])
def test_one_hole_larger_than_the_screens_is_found(mill, diameter, leaks):
    def pierce(machine, screen):
        screen.drill(Hole((0, -155, 101.3), diameter, (0, -1, 0), 3))

    assert bool(faults(mill, enclosure, SCREEN, pierce)) == leaks
