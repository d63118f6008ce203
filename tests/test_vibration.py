"""The machines as structures: what their layouts declare, and the frames that the search finds for them."""

from dataclasses import replace
from functools import cache
from math import cos, pi, radians

import numpy as np
import pytest
from quickly import wheeled_knife_mill
from support import every_machine, spec_of

import millsmith
from millsmith.cad.bill import raw_stock
from millsmith.calc.feet import FEET, PADS
from millsmith.calc.frame import STEEL
from millsmith.calc.sheet import Sheet
from millsmith.catalog.isolators import isolators
from millsmith.catalog.sections import Stock, tubes
from millsmith.catalog.table import named
from millsmith.design import machine_of
from millsmith.machines.ceramic_crusher.jam import frame_accidents
from millsmith.model.inertia import mass_of, point_mass
from millsmith.pipeline.steps import modelled
from millsmith.structure.checks import check_structure
from millsmith.structure.dynamics import Dynamics
from millsmith.structure.model import Model
from millsmith.structure.mounts import on_castors
from millsmith.structure.strength import strength_of

CHECKS = {"structure.separation", "structure.weld_fatigue", "structure.vibration"}


@cache
def default(machine):
    return millsmith.check(spec_of(machine))


def tree_of(design, sizes=None):
    return machine_of(design).lay_out(sizes or design._sizes)


def model_of(tree):
    return Model(tree.root.instances(), tree.structure)


@cache
def hammer_mill(material, feed, product, throughput):
    duty = {"feed_size": f"{feed} mm", "product_size": f"{product} mm", "throughput": f"{throughput} t/h"}
    return millsmith.check({"machine": "hammer-mill", "duty": {"material": material, **duty}})


def on_a_plain_table(design, tube):
    """The tree of the same mill on a table without braces, anchored to the floor."""
    mill = design._sizes
    spindle = replace(mill.rotor.spindle, tube=tube)
    stand = replace(mill.stand, foot=mill.casing.foot(tube.side), isolator=None, braced=False)
    return tree_of(design, replace(mill, rotor=replace(mill.rotor, spindle=spindle), stand=stand))


@every_machine
def test_the_model_has_the_mass_of_the_tree_and_its_feet_carry_it(machine):
    tree = tree_of(default(machine))
    model = model_of(tree)
    charges = sum(charge.mass for charge in tree.structure.charges)
    whole = mass_of(tree.root.instances())
    body = model.rigid_mass
    assert body[0, 0] == pytest.approx(whole.total + charges)
    assert body[[5, 3, 4], [1, 2, 0]] / body[0, 0] == pytest.approx(whole.centre, abs=3 + 300 * charges / whole.total)
    pressed = -sum(load.force[2] for load in tree.structure.loads)
    assert strength_of(model).resting.sum() == pytest.approx(9.81 * body[0, 0] + pressed, rel=1e-5)


@every_machine
def test_a_default_machine_is_checked_as_a_structure(machine):
    assert {check.id for check in default(machine).checks if check.passed} >= CHECKS


# These once ran on or near a resonance, on a plain table of that tube.
SHAKEN = [
    (("hydrated lime", 4.3, 0.15, 2), "SHS 70x70x3"),
    (("hydrated lime", 4.3, 0.15, 5), "SHS 100x100x3"),
    (("hydrated lime", 4.3, 0.15, 7.1), "SHS 140x140x4"),
    (("limestone", 50, 3, 9.7), "SHS 70x70x3"),
    (("maize", 8, 0.7, 5.2), "SHS 70x70x3"),
]


@pytest.mark.parametrize(("duty", "tube"), SHAKEN)
def test_a_mill_that_shakes_on_a_plain_table_gets_a_frame_on_which_it_does_not(duty, tube):
    design = hammer_mill(*duty)
    assert {check.id for check in design.checks if check.passed} >= CHECKS
    assert not [check.id for check in design.failures if check.id.startswith("frame.")]
    tube = named(tubes(), tube)
    check_structure(sheet := Sheet(), on_a_plain_table(design, tube), tube=tube, speed=design.values["rotor.speed"])
    assert CHECKS & {check.id for check in sheet.failures}


def test_a_mill_on_isolators_bounces_as_its_mass_on_their_springs():
    design = default("hammer-mill")
    isolator = next(size for size in isolators() if size.rating == 330)
    tree = tree_of(design, replace(design._sizes, stand=replace(design._sizes.stand, isolator=isolator)))
    rate = 0.9 * len(tree.structure.feet) * 9.81 * isolator.rating / isolator.deflection
    model = model_of(tree)
    dynamics = Dynamics(model)
    modes = dynamics.footings[0]
    upward = np.tile([0, 0, 1, 0, 0, 0], model.size // 6) @ model.mass @ dynamics.basis @ modes.shapes
    # Bouncing is coupled with rocking, so it is shared among modes; their mean square speed is that of the springs.
    bounce = np.average(modes.speeds[:6] ** 2, weights=upward[:6] ** 2) ** 0.5
    assert bounce == pytest.approx(30 / pi * (1000 * rate / model.rigid_mass[0, 0]) ** 0.5, rel=0.03)
    assert len(tree.anchors) == 2 * len(tree.structure.feet)


def test_the_shakers_model_is_left_with_the_couple_between_nest_and_counterweight():
    design = default("sieve-shaker")
    model = model_of(tree_of(design))
    dynamics = Dynamics(model)
    twists = dynamics.basis @ dynamics.unbalances[:, -1]
    held = model.at_feet.T @ (model.foot_rates(model.structure.mount.soft) * (model.at_feet @ twists))
    force, moment = np.abs(held.reshape(-1, 2, 3).sum(axis=0))
    crank = design._sizes.crank
    assert force[0] < 0.05 * crank.pin.mass * crank.pin.throw
    assert moment[:2] == pytest.approx([-crank.weight.moments.x * crank.couple_arm] * 2, rel=0.15)


def test_the_lagging_charges_of_opposed_carriers_leave_only_a_couple_about_the_upright_axis():
    mill = default("ball-mill")._sizes
    model = model_of(tree_of(default("ball-mill")))
    dynamics = Dynamics(model)
    twists = dynamics.basis @ dynamics.worn[:, -1]
    held = model.at_feet.T @ (model.foot_rates(model.structure.mount.soft) * (model.at_feet @ twists))
    assert np.abs(held.reshape(-1, 6).sum(axis=0))[:3] == pytest.approx([0, 0, 0], abs=0.01 * mill.lagging)
    assert abs(held.reshape(-1, 6).sum(axis=0)[5]) == pytest.approx(mill.lagging * mill.drive.across, rel=0.05)


def test_a_ball_mill_whose_speed_lies_among_the_modes_of_its_buffers_gets_thin_pads():
    pins = {"frame_tube": "SHS 30x30x2", "shaft_diameter": "20 mm", "crank_bearing": "6201"}
    duty = {"material": "unlisted", "density": "3000 kg/m3", "jar_volume": "50 ml", "jars": 2, "speed": "900 rpm"}
    design = millsmith.check({"machine": "ball-mill", "duty": duty | {"ball_diameter": "5 mm"}, "choose": pins})
    assert {check.id for check in design.checks if check.passed} >= CHECKS
    mill = design._sizes
    tree = tree_of(design, replace(mill, foot=FEET[-1]))
    check_structure(sheet := Sheet(), tree, tube=mill.cabinet.tube, speed=900)
    assert mill.foot in PADS and "structure.separation" in {check.id for check in sheet.failures}


def test_the_knife_mill_runs_below_its_modes_on_its_feet_and_would_run_on_one_on_its_castors():
    design = wheeled_knife_mill()
    speed = design.values["rotor.speed"]
    assert design.values["structure.nearest_mode"] > 1.2 * speed
    tree = tree_of(design)
    assert {foot.part.name for foot in tree.structure.feet} == {"levelling foot"}
    tree.structure.feet = tree.structure.castors
    tree.structure.mount = on_castors(design._sizes.stand.undercarriage.castor)
    check_structure(sheet := Sheet(), tree, tube=design._sizes.rotor.spindle.tube, speed=speed)
    assert "structure.separation" in {check.id for check in sheet.failures}


def test_the_knife_mills_legs_buckle_over_their_whole_height_with_the_posts_under_them():
    design = wheeled_knife_mill()
    tube = design._sizes.rotor.spindle.tube
    height = design._sizes.stand.top - tube.side
    euler = pi**2 * STEEL.modulus * tube.second_moment / (2 * height) ** 2
    assert design.values["frame.buckling_load"] == pytest.approx(euler)


def test_the_castors_carry_the_knife_mill_as_the_lever_rule_says():
    design = wheeled_knife_mill()
    mill = design._sizes
    whole = mass_of(tree_of(design).root.instances()) + point_mass(mill.product, (0, 0, 0))
    x, y, _height = whole.centre
    front, rear = mill.axles
    share = max(y - front, rear - y) / (rear - front) / 2 + abs(x) / (2 * design.values["castors.track"])
    assert design.values["castors.mass"] == pytest.approx(whole.total)
    assert design.values["castors.resting"] == pytest.approx(share * whole.total, rel=0.05)


def test_a_jam_loads_the_crushers_frame_but_not_the_floor():
    design = default("ceramic-crusher")
    tree = tree_of(design)
    whole = mass_of(tree.root.instances())
    torque = design._sizes.rotors.drive.unit.jam_torque
    for jam in frame_accidents(tree, whole, torque=torque, arm_at=500)[:2]:
        assert np.sum([load.force for load in jam], axis=0) == pytest.approx([0, 0, 0], abs=1e-6)
        assert np.sum([np.cross(load.point, load.force) for load in jam], axis=0) == pytest.approx([0, 0, 0], abs=1e-3)
        assert np.linalg.norm(jam[0].force) == pytest.approx(design.values["torque_arm.force"], rel=0.15)


def test_a_braced_mill_on_isolators_passes_the_proof_and_lists_how_its_braces_are_cut():
    duty = {"material": "hydrated lime", "throughput": "130 kg/h", "feed_size": "4.3 mm", "product_size": "100 mesh"}
    design = millsmith.check({"machine": "hammer-mill", "duty": duty})
    stand = replace(design._sizes.stand, braced=True, isolator=isolators()[2])
    design = replace(design, _sizes=replace(design._sizes, stand=stand))
    product = modelled(design, lambda message: None)
    assert design.passed, design.failures
    named_so = [(piece.part.name, piece) for piece in product.scene]
    braces = [piece for name, piece in named_so if name == "brace"]
    rail, stretcher = (next(piece for name, piece in named_so if name == wanted) for wanted in ("rail", "stretcher"))
    assert len(braces) == 2  # one in each side of this short frame
    for brace in braces:
        form = brace.part.form
        assert brace.box[:, 2] == pytest.approx((stretcher.box[1, 2], rail.box[0, 2]), abs=0.01)
        assert form.length * cos(radians(form.mitre)) == pytest.approx(np.ptp(brace.box[:, 2]), abs=0.01)
        assert f"at {form.mitre}° off square" in raw_stock(form, Stock()).piece
