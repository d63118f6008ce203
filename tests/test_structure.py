"""The beam model of a whole machine: against closed forms, and against PyNiteFEA on a mill's frame."""

from dataclasses import replace
from functools import cache
from math import pi, sqrt
from xml.etree import ElementTree

import numpy as np
import pytest
from frames import FIXED, STEEL, TUBE, Rig, in_pynite

from millsmith.calc.sheet import Diagram, Sheet
from millsmith.catalog.fasteners import thread
from millsmith.catalog.sections import Stock, tubes
from millsmith.model.assembly import Assembly
from millsmith.model.features import Hole
from millsmith.model.forms import Plate, Section, ring
from millsmith.model.inertia import mass_of
from millsmith.model.motion import Orbit, Spin
from millsmith.model.numbers import Entry
from millsmith.model.outline import rectangle
from millsmith.model.part import Part
from millsmith.model.space import X, Z, at
from millsmith.model.structure import ANCHORED, Charge, Load, Mount, Rotor, Spring, Structure
from millsmith.parts.fasteners import screw
from millsmith.report.vibration import vibration_figures
from millsmith.structure.dynamics import DAMPING, Dynamics
from millsmith.structure.model import Model
from millsmith.structure.strength import check_strength, strength_of
from millsmith.structure.vibration import check_vibration, excited_modes
from millsmith.subassemblies.base_frame import FrameNumbers, FramePlan, base_frame

E = STEEL.modulus
BENDING = E * TUBE.second_moment


def rpm(rate, mass):
    return 30 / pi * sqrt(1000 * rate / mass)


def modes(rig):
    return Dynamics(rig.model()).footings[0].speeds


def checked(rig, speed, wear=1):
    rig.structure.rotors = [replace(rotor, worn=wear * rotor.unbalance) for rotor in rig.structure.rotors]
    check_vibration(sheet := Sheet(), Dynamics(rig.model()), speed=speed)
    return {check.id: check for check in sheet.checks}, sheet


def post(length=2000, top=None):
    rig = Rig()
    rig.foot()
    tube = rig.tube(length, at(), mass=1e-3 if top else None)
    return rig, rig.block(0, 0, length, mass=top) if top else tube


def test_a_cantilever_has_its_first_two_modes():
    unit = rpm(BENDING / 2000**3, 2 * TUBE.mass)
    assert modes(post()[0])[:4] == pytest.approx(np.repeat([3.516, 22.03], 2) * unit, rel=0.015)


def test_a_mass_on_a_light_post_sways_and_bounces():
    found = modes(post(top=100)[0])
    assert found[0] == pytest.approx(rpm(3 * BENDING / 2005**3, 100), rel=0.01)
    assert np.abs(found / rpm(E * TUBE.area / 2000, 100) - 1).min() < 0.01


def test_a_wide_mass_twists_its_post():
    rig = Rig()
    rig.foot()
    rig.tube(500, at(), mass=1e-3)
    rig.block(0, 0, 500, mass=100, side=1400)
    torsion = 35.1e4  # mm⁴, tabulated for this tube
    twisting = rpm(E / 2.6 * torsion / 500, 100 * 1400**2 / 6)
    assert modes(rig)[0] == pytest.approx(twisting, rel=0.05)


def portal(mount, braced=False):
    """1000 mm square on its centre lines, with 50 kg over each leg."""
    rig = Rig(mount)
    rig.tube(1050, at(-525, 0, 1000, X), mass=1e-3)
    for x in (-500, 500):
        rig.foot(x)
        rig.tube(975, at(x), mass=1e-3)
        top = rig.block(x, 0, 1025, mass=50)
    if braced:
        bar = Section("bar", rectangle(10, 10), 950 * sqrt(2))
        rig.place(bar, at(-475, 0, 25, (1, 0, 1)), mass=1e-3)
    return rig, top


def sway_rate(rig, top):
    model = rig.model()
    push = model.shift(top, (500, 0, 1000))[0]
    return 1 / (push @ model.given(push))


@pytest.mark.parametrize(("mount", "factor"), [(FIXED, 16.8), (Mount(*[Spring(1e8, 1e8, 1e3)] * 2), 4)])
def test_a_portal_frame_sways_as_tabulated(mount, factor):
    assert sway_rate(*portal(mount)) == pytest.approx(factor * BENDING / 1000**3, rel=0.045)  # less by shear


def test_a_brace_is_joined_at_its_ends_and_stiffens_by_its_stretch():
    added = sway_rate(*portal(FIXED, braced=True)) - sway_rate(*portal(FIXED))
    brace_and_leg = 1 / (2 * 1000 * sqrt(2) / (E * 100) + 1000 / (E * TUBE.area))
    assert added == pytest.approx(brace_and_leg, rel=0.08)


def test_a_plate_clamped_at_one_edge_bends_as_a_grillage():
    rig = Rig()
    rig.place(Plate(rectangle(10, 400), 20), at(z=0))
    rig.structure.feet.append(rig.frame.members[0])
    rig.structure.plates.append(rig.place(Plate(rectangle(400, 400), 6), at(200, 0, 20)))
    rigidity = E * 6**3 / (12 * (1 - 0.3**2))
    unit = rpm(rigidity / 400**4, 6 * STEEL.density * 1e-9)
    # Leissa's figures for a square cantilever plate. So coarse a grillage lies up to a tenth low.
    assert modes(rig)[:2] == pytest.approx(np.array([3.49, 8.55]) * unit, rel=0.1)


@pytest.mark.parametrize(("thickness", "stiffens"), [(3, False), (20, True)])
def test_a_screwed_on_plate_stiffens_and_sheet_metal_only_weighs(thickness, stiffens):
    rig, top = portal(FIXED)
    bare = sway_rate(rig, top)
    loose = rig.machine.root.group(Entry(3, "skin"))
    skin = rig.place(Plate(rectangle(1050, 1000), thickness), at(0, 25, 500, (0, 1, 0)), group=loose)
    for leg in (member for member in rig.frame.members if getattr(member.part.form, "length", 0) == 975):
        for z in (100, 900):
            head = (leg.frame.origin[0], 25 + thickness, z)
            loose.place(screw(Entry(99, "screw"), thread("M10"), 40), at(*head, (0, -1, 0)))
            leg.drill(Hole((0, 25, z), 11, (0, -1, 0), depth=3))
            skin.drill(Hole((*skin.frame.inverse().point(head)[:2], 0), 11))
    assert rig.model().rigid_mass[0, 0] == pytest.approx(mass_of(rig.machine.root.instances()).total)
    assert sway_rate(rig, top) > 50 * bare if stiffens else sway_rate(rig, top) == pytest.approx(bare, rel=0.005)


def jeffcott(mount=FIXED, *, diameter=20, unbalance=2.0, base=1.0):
    """20 kg in the middle of a shaft of 600 mm, on two stubby posts."""
    rig = Rig(mount)
    rig.tube(650, at(-325, 0, 25, X), mass=1e-3)
    bearings = []
    for x in (-300, 300):
        rig.foot(x)
        bearings.append(rig.block(x, 0, 50, mass=base / 2))
    return rig, rig.rotor(bearings, height=55, span=600, diameter=diameter, disc=20, unbalance=unbalance)


CRITICAL = rpm(48 * E * pi * 20**4 / 64 / 600**3, 20)


def test_a_disc_on_a_light_shaft_has_jeffcotts_critical_speed():
    assert modes(jeffcott()[0])[:2] == pytest.approx([CRITICAL] * 2, rel=0.01)


@pytest.mark.parametrize(("ratio", "passes"), [(0.8, True), (0.87, False), (1, False), (1.2, False), (1.3, True)])
def test_the_running_speed_must_lie_a_fifth_from_an_excited_mode(ratio, passes):
    separation = checked(jeffcott()[0], ratio * CRITICAL)[0]["separation"]
    assert separation.value == pytest.approx(100 * abs(1 / ratio - 1), abs=1.2)
    assert separation.passed == passes


def on_springs(soft, stiff=None, damping=DAMPING, unbalance=2.0):
    """100 kg in all, on two feet. They hardly let it turn, so it moves as one mass on one spring."""
    springs = (Spring(rate / 2, rate / 2, turning=1e12) for rate in (soft, stiff or soft))
    return jeffcott(Mount(*springs, damping), diameter=100, base=80, unbalance=unbalance)[0]


@pytest.mark.parametrize("ratio", [0.5, 1, 3])
def test_a_mass_on_springs_answers_to_unbalance_as_the_textbook_says(ratio):
    dynamics = Dynamics(on_springs(400, damping=0.1).model())
    found = dynamics.shaking(dynamics.footings[0], np.array([ratio * rpm(400, 100)]))
    assert found == pytest.approx(2 / 100 * ratio**2 / np.hypot(1 - ratio**2, 0.2 * ratio), rel=0.01)


def test_the_vibration_is_the_rms_speed_with_the_modes_moved_towards_the_running_speed():
    speed = 4 * rpm(400, 100)
    ratio = 4 * 0.95
    expected = 2 / 100 * ratio**2 / (ratio**2 - 1) * speed * pi / 30 / sqrt(2)
    assert checked(on_springs(400), speed)[0]["vibration"].value == pytest.approx(expected, rel=0.01)
    assert checked(on_springs(400, unbalance=2), speed)[0]["vibration"].passed
    assert not checked(on_springs(400, unbalance=3), speed)[0]["vibration"].passed


def test_a_mode_that_lies_clear_on_soft_and_on_stiff_feet_but_not_between_them_fails():
    checks, _sheet = checked(on_springs(100, 1600), rpm(400, 100))
    assert checks["separation"].value == 0
    at_resonance = 2 / 100 / (2 * DAMPING) * rpm(400, 100) * pi / 30 / sqrt(2)
    assert checks["vibration"].value == pytest.approx(at_resonance, rel=0.02)


@pytest.mark.parametrize("unbalance", [1e-6, 2])
def test_a_mode_is_excited_by_its_shape_however_fine_the_balance(unbalance):
    """The sway along the shaft is not excited. In the two across it, the rotor moves as far as all the rest."""
    dynamics = Dynamics(on_springs(400, unbalance=unbalance).model())
    along = np.abs(dynamics.at_bearings[0] @ dynamics.footings[0].shapes[:, :3]).argmax()
    assert np.sort(dynamics.rotor_motion(dynamics.footings[0])[:3]) == pytest.approx([0, 1, 1], abs=0.02)
    assert np.flatnonzero(~excited_modes(dynamics, rpm(400, 100))[1][0, :3]).tolist() == [along]
    assert not checked(on_springs(400, unbalance=unbalance), rpm(400, 100))[0]["separation"].passed


def test_a_modes_peak_is_the_unbalances_stroke_over_twice_the_damping():
    dynamics = Dynamics(on_springs(400, damping=0.1).model())
    peak = 2 / 100 / (2 * 0.1) * rpm(400, 100) * pi / 30 / sqrt(2)
    assert np.sort(dynamics.peaks(dynamics.footings[0])[:3]) == pytest.approx([0, peak, peak], abs=0.02 * peak)


@pytest.mark.parametrize(("peak", "passes"), [(2.2, True), (2.4, False)])
def test_a_mode_that_hardly_moves_the_rotor_is_excited_if_its_peak_shakes_a_bearing(peak, passes):
    """A shaft that leans by a tenth moves across its axis by that share, when the machine sways along X."""
    lean = 0.1
    speed = rpm(400, 100)
    unbalance = peak * 100 * 2 * DAMPING / (lean * speed * pi / 30 / sqrt(2))
    dynamics = Dynamics(on_springs(400, unbalance=unbalance).model())
    modes = dynamics.footings[0]
    along, across = np.argsort(dynamics.rotor_motion(modes)[:3])[:2]
    sway = np.sqrt(1 - lean**2) * modes.shapes[:, along] + lean * modes.shapes[:, across]
    others = replace(modes, shapes=np.column_stack([sway, modes.shapes[:, 3:]]), speeds=modes.speeds[2:])
    dynamics.footings = [replace(others, damping=modes.damping[2:])] * 2
    assert excited_modes(dynamics, speed)[1][0, 0] != passes


@pytest.mark.parametrize(("ratio", "limit"), [(0.79, 2.8), (0.81, 4.5), (3, 4.5)])
def test_a_support_is_rigid_if_its_lowest_mode_lies_a_quarter_above_the_speed(ratio, limit):
    assert checked(on_springs(400), ratio * rpm(400, 100))[0]["vibration"].limit == limit


def rotor_on_a_post():
    """A disc of 20 kg with 2 kg·mm of unbalance, on a stiff shaft on top of a light post of 1 m."""
    rig = Rig()
    rig.foot()
    rig.tube(1000, at(), mass=1e-3)
    rig.place(Plate(rectangle(120, 50), 4), at(z=1000), mass=1e-3)
    bearings = [rig.place(Plate(rectangle(10, 10), 4), at(x, 0, 1004), mass=1e-3) for x in (-50, 50)]
    return rig, rig.rotor(bearings, height=1000, span=100, diameter=40, disc=20, unbalance=2)


ON_THROAT = TUBE.area / (0.707 * TUBE.wall * (4 * TUBE.side - (8 - 2 * pi) * TUBE.corner))
SHARP = TUBE.second_moment / (TUBE.side / 2)


def test_the_stress_range_at_the_foot_of_a_post():
    rig, _shaft = rotor_on_a_post()
    rate = 3 * BENDING / 1004**3
    ratio = 0.6 * 1.05
    force = rate * 10 * 2 / 20 * ratio**2 / (1 - ratio**2)
    fatigue = checked(rig, 0.6 * rpm(rate, 20), wear=10)[0]["weld_fatigue"]
    assert fatigue.value == pytest.approx(2 * force * 1000 / SHARP * ON_THROAT, rel=0.03)
    assert not fatigue.passed
    assert checked(rig, 0.6 * rpm(rate, 20), wear=9)[0]["weld_fatigue"].passed


def test_a_turning_load_acts_in_its_worst_direction_and_is_amplified_when_running():
    rig, shaft = rotor_on_a_post()
    model = rig.model()
    loads = [[Load(shaft, (0, 0, 1000), (0, 0, 500), turning=True)]]
    found = strength_of(model, loads)
    stress = 500 * 1000 / SHARP
    assert found.member.max() == pytest.approx(stress, rel=0.02)
    assert found.weld.max() == pytest.approx(stress * ON_THROAT, rel=0.02)
    assert (*found.most, *found.least, *found.sideways) == pytest.approx((696.3, -303.7, 500), abs=0.5)
    dynamics = Dynamics(model)
    running = strength_of(model, loads, (dynamics, 0.8 * rpm(3 * BENDING / 1004**3, 20)))
    assert running.member.max() == pytest.approx(stress / (1 - 0.8**2), rel=0.04)


def test_a_simply_supported_beam_under_a_point_load():
    rig = Rig(Mount(*[Spring(10, 1e8)] * 2))
    rig.tube(2050, at(-1025, 0, 25, X), mass=1e-3)
    rig.foot(-1000)
    rig.foot(1000)
    pad = rig.block(500, 0, 50, mass=1e-3)
    model = rig.model()
    rig.structure.loads.append(Load(pad, (500, 0, 60), (0, 0, -2000)))
    found = strength_of(model)
    assert found.resting == pytest.approx((500, 1500), abs=1)
    assert found.member.max() == pytest.approx(1500 * 500 / TUBE.modulus, rel=0.015)
    greatest = 2000 * 500 * (2000**2 - 500**2) ** 1.5 / (9 * sqrt(3) * BENDING * 2000)
    assert found.sag == pytest.approx(greatest, rel=0.02)
    check_strength(sheet := Sheet(), model, found)
    assert [check.id for check in sheet.failures] == ["sag"]
    check_strength(sheet := Sheet(), model, strength_of(model, [[Load(pad, (500, 0, 60), (0, 0, -3000))]]))
    assert [check.id for check in sheet.failures] == ["rail", "sag", "weld"]


def test_a_crank_shakes_with_what_its_counterweight_leaves_and_with_the_couple_between_them():
    rig = Rig()
    rig.foot()
    rig.tube(200, at())
    bearings = [rig.place(Plate(rectangle(10, 50), 10), at(30, 0, z)) for z in (20, 150)]
    crank = rig.machine.root.group(Entry(2, "crank"), motion=Spin((80, 0, 0), Z))
    shaft = rig.place(ring(20, 0, 400), at(80, 0, 0), group=crank)
    rig.place(ring(20, 0, 10), at(30, 0, 295), mass=1, group=crank)
    carrier = rig.machine.root.group(Entry(3, "carrier"), motion=Orbit((10, 0, 0), Z))
    pot = rig.place(ring(100, 0, 20), at(90, 0, 390), mass=4, group=carrier)
    rig.structure.rotors.append(Rotor(shaft, tuple(bearings), carrier=pot))
    rig.structure.charges.append(Charge(pot, 2))
    model = rig.model()
    dynamics = Dynamics(model)
    # The basis has unit stiffness, so it turns the reduced load into the static deflection.
    held = model.foot_rates(FIXED.soft) * (model.at_feet @ dynamics.basis @ dynamics.unbalances[:, -1])
    force = 6 * 10 - 1 * 50
    moment = 6 * 10 * 404 - 1 * 50 * 304
    assert np.abs(held) == pytest.approx([force, force, 0, moment, moment, force * 80], rel=0.002, abs=0.01)


@cache
def table():
    """The hammer mill's frame, with a mass over each leg."""
    machine = Assembly("T", "table")
    tube = next(tube for tube in tubes() if (tube.side, tube.wall) == (70, 3))
    plan = FramePlan(
        tube=tube,
        stock=Stock(),
        span=660,
        top=780,
        crossings=(-297, 297, 512, 1116),
        legs=(-297, 297, 1116),
    )
    frame = base_frame(machine.root, FrameNumbers(500), plan)
    members = [member for member in frame.group.members if isinstance(member.part.form, Section)]
    loads = {}
    for number, (x, y, mass) in enumerate(
        [(-330, -297, 140), (330, -297, 110), (-330, 297, 220), (330, 297, 160), (-330, 1116, 150), (330, 1116, 70)]
    ):
        weight = Part(number + 1, "weight", ring(10, 0, 10), STEEL, listed_mass=mass)
        loads[machine.root.place(weight, at(x, y, 740))] = mass
    return Model(machine.root.instances(), Structure(frame.feet, ANCHORED)), members, loads


def second_opinion(fixed):
    _model, members, loads = table()
    other, node_at = in_pynite(members, fixed)
    for weight, mass in loads.items():
        other.add_node_load(node_at(weight.frame.origin), "FZ", -9.81 * mass, case="weight")
    return other, node_at


@pytest.mark.parametrize("fixed", [False, True])
def test_a_mills_frame_has_the_modes_that_pynite_finds(fixed):
    """PyNiteFEA leaves out shear, which lowers the modes of so stocky a frame by up to a fifteenth."""
    other, _node_at = second_opinion(fixed)
    other.add_load_combo("mass", {"weight": 1})
    other.analyze_modal(4, "mass", "Z", 9810)
    found = Dynamics(table()[0]).footings[-1 if fixed else 0].speeds[:4] / (60 * np.array(other.frequencies))
    assert found == pytest.approx([0.965] * 4, abs=0.035)


def test_a_mills_frame_has_the_reactions_that_pynite_finds():
    model, _members, loads = table()
    other, node_at = second_opinion(fixed=False)
    weight = next(iter(loads))
    point = weight.frame.point((0, 0, 5))
    other.add_node_load(node_at(point), "FX", 3000, case="weight")
    other.add_load_combo("all", {"weight": 1})
    other.analyze_linear()
    expected = [other.nodes[node_at(foot.point)].RxnFZ["all"] for foot in model.skeleton.feet]
    pushed = replace(model.structure, loads=[Load(weight, point, (3000, 0, 0))])
    found = strength_of(Model(model.skeleton.instances, pushed)).resting
    assert found == pytest.approx(expected, abs=0.03 * max(expected))


def test_the_reduced_model_has_the_modes_of_the_whole_one():
    model = table()[0]
    stiffness = model.stiffness + model.at_feet.T * model.foot_rates(ANCHORED.stiff) @ model.at_feet
    slowness = np.sort(np.linalg.eigvals(np.linalg.solve(stiffness, model.mass)).real)[::-1]
    assert Dynamics(model).footings[-1].speeds[:8] == pytest.approx(30 / pi * np.sqrt(1000 / slowness[:8]), rel=0.003)


def test_the_report_draws_six_modes_and_the_response():
    _checks, sheet = checked(jeffcott()[0], 1000)
    (diagram,) = (entry.data for entry in sheet.entries if isinstance(entry, Diagram))
    shapes, response = (ElementTree.fromstring(figure.svg) for figure in vibration_figures(diagram))
    assert sum(text.text.endswith("rpm") for text in shapes.iter("text")) == 6
    assert "1000 rpm ± 20 %" in [text.text for text in response.iter("text")]
    speeds, soft, _stiff = diagram.response
    assert speeds[soft.argmax()] == pytest.approx(CRITICAL, rel=0.01)
    sag = np.linalg.norm(diagram.shape(0), axis=2)[np.array(diagram.kinds) == "shaft"]
    x = diagram.lines[np.array(diagram.kinds) == "shaft"][..., 0]
    near = (300 - np.abs(x)) / 600
    assert sag == pytest.approx(3 * near - 4 * near**3, abs=0.02)
