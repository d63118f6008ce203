"""The proof on a whole hammer mill, broken in one way at a time. `test_proof_messages.py` has the limits."""

import tomllib
from dataclasses import replace

import pytest
from support import SMALL_MILL

from millsmith.cad.body import bodies_of
from millsmith.cad.scene import Scene
from millsmith.calc.sheet import Sheet
from millsmith.catalog.materials import material
from millsmith.design import check, machine_of
from millsmith.model.features import Keyway, Step, hole
from millsmith.model.forms import Plate, Section
from millsmith.model.numbers import Entry
from millsmith.model.outline import circle, polygon, rectangle
from millsmith.model.part import Belt, Part
from millsmith.model.space import X, at
from millsmith.parts.fasteners import screw
from millsmith.parts.hammer import fixed_hammer
from millsmith.proof import prove

STEEL = material("A36")


def assembled(**pins):
    design = check(tomllib.loads(SMALL_MILL), {f"choose.{key}": value for key, value in pins.items()})
    machine = machine_of(design).lay_out(design._sizes)
    machine.in_use = False  # those rules have their own tests
    return machine


@pytest.fixture
def mill():
    machine = assembled()
    machine.numbers |= {990}  # for what a test puts in the way
    return machine


def faults(machine):
    prove(Scene(machine, bodies_of(machine)), sheet := Sheet())
    return {check.id.removeprefix("proof."): str(check) for check in sheet.failures}


def one(machine, number):
    return next(instance for instance in machine.root.instances() if instance.number == number)


def reshape(machine, number, **changes):
    part = machine.parts[number]
    machine.parts[number] = replace(part, form=replace(part.form, **changes))


def remove(machine, number):
    machine.clearances.clear()
    for group in machine.root.groups():
        group.members[:] = [member for member in group.members if member.number != number]


@pytest.mark.slow
@pytest.mark.parametrize("hammers", ["fixed", "swinging"])
def test_the_good_assembly_passes(hammers):
    assert faults(assembled(hammers=hammers)) == {}


def test_a_part_in_two_pieces(mill):
    reshape(mill, 205, holes=(*mill.parts[205].form.holes, replace(hole(0, 0, 56), depth=50)))
    assert "HM-205 joint flange falls into" in faults(mill)["solid"]


def test_an_invalid_solid(mill):
    reshape(mill, 205, outline=polygon([(-50, -25), (50, 25), (50, -25), (-50, 25)]))  # it crosses itself
    assert "HM-205 joint flange" in faults(mill)["solid"]


def test_a_bore_two_tenths_small(mill):
    bore = mill.parts[115].form.bore
    reshape(mill, 115, bore=replace(bore, diameter=bore.diameter - 0.2))
    assert "HM-101 shaft and HM-115 disc" in faults(mill)["overlap"]


def test_a_bracket_in_the_air(mill):
    mill.root.place(Part(990, "bracket", Plate(rectangle(40, 40), 5), STEEL), at(0, -600, 900))
    assert "HM-990 bracket touches nothing" in faults(mill)["floating"]


def test_two_brackets_that_touch_only_each_other(mill):
    for z in (900, 905):
        mill.root.place(Part(990, "bracket", Plate(rectangle(40, 40), 5), STEEL), at(0, -600, z))
    assert "HM-990 bracket is cut off from the floor" in faults(mill)["floating"]


@pytest.mark.parametrize(
    ("longer", "rules"), [(15, {"motion", "clearance.screen"}), (6, {"clearance.screen", "clearance.liner"})]
)
def test_a_long_hammer(mill, longer, rules):
    form = mill.parts[104].form
    root, low, tip, high = form.outline.bounds
    pins = tuple(h.origin[0] for h in form.holes)
    mill.parts[104] = fixed_hammer(
        Entry(104, "hammer"), root, tip + longer, high - low, form.thickness, pins, form.holes[-1].diameter, STEEL
    )
    found = faults(mill)
    assert rules <= set(found) and ("motion" in found) == (longer > 10)
    assert all("HM-104 hammer" in found[rule] for rule in rules)


def test_a_wire_between_the_hammers_is_hit_though_nothing_overlaps_at_rest(mill):
    axis = mill.sectioned[0].motion.point[2]
    wall = -min(abs(face.origin[0]) for face in (one(mill, 245).bottom, one(mill, 245).top))  # of an end liner
    wire = Part(990, "wire", Section("wire", circle(0.4), -2 * wall), STEEL)
    mill.root.place(wire, at(wall, 120 * 0.7986, axis + 120 * 0.6018, X))  # 37° round, inside the tip circle
    found = faults(mill)
    assert set(found) == {"motion"} and "HM-990 wire" in found["motion"] and "HM-104 hammer" in found["motion"]


def test_a_guard_too_near_its_pulley(mill):
    back = one(mill, 431)
    back.frame = back.frame.shifted(z=6)
    assert "HM-431 guard back plate" in faults(mill)["clearance.guard"]


def test_a_bolt_moved_three_millimetres(mill):
    bolt = one(mill, 241)
    bolt.frame = bolt.frame.shifted(3)
    assert "HM-241 lid screw is not in line with its hole in HM-206" in faults(mill)["bolts"]


def test_a_bolt_that_is_too_short(mill):
    role = mill.parts[281].role
    mill.parts[281] = screw(Entry(281, "casing foot screw"), role.thread, role.length - 10)
    assert "HM-281 casing foot screw has only" in faults(mill)["bolts"]


def test_a_bolt_that_does_not_seat(mill):
    bolt = one(mill, 241)
    bolt.frame = bolt.frame.shifted(z=-1)
    assert "the head of HM-241 lid screw does not seat" in faults(mill)["bolts"]


def test_a_bolt_left_out(mill):
    remove(mill, 244)
    assert "a bolt hole of HM-202" in faults(mill)["bolts"]


def test_a_keyway_that_is_too_wide(mill):
    reshape(mill, 401, keyways=(Keyway(mill.parts[401].form.keyways[0].width + 2, 2.8),))
    assert "HM-402 pulley key does not bear in the keyway of a hub" in faults(mill)["keys"]


def test_grooves_out_of_line(mill):
    pulley = one(mill, 411)
    pulley.frame = pulley.frame.shifted(z=1)
    assert "no groove of HM-411 motor pulley lines up" in faults(mill)["belts"]


def test_a_belt_of_another_length(mill):
    mill.parts[405] = replace(mill.parts[405], role=Belt(mill.parts[405].role.standard_length + 50))
    assert "the path of HM-405 V-belt is" in faults(mill)["belts"]


def test_discs_between_two_collars_cannot_get_there(mill):
    *steps, last = mill.parts[101].form.steps
    reshape(mill, 101, steps=(*steps, last, Step(last.diameter, 20), Step(60, 10)))
    assert "cannot slide to its seat on HM-101 shaft" in faults(mill)["shafts"]


def test_a_stack_without_its_nut(mill):
    remove(mill, 112)
    assert "is not held along HM-101 shaft" in faults(mill)["shafts"]


def test_a_pulley_without_its_bush(mill):
    mill.parts[401] = replace(mill.parts[401], role=replace(mill.parts[401].role, bushed=False))
    assert "HM-401 driven pulley is not held" in faults(mill)["shafts"]


def test_a_rotor_heavier_than_was_assumed(mill):
    mill.parts[115] = replace(mill.parts[115], material=material("bronze"))
    assert {"mass.rotor.mass", "mass.rotor.inertia"} == set(faults(mill))


def test_a_rotor_out_of_balance(mill):
    hammer = one(mill, 104)
    hammer.group.members.remove(hammer)
    mill.clearances.clear()
    assert "mass.rotor.centre" in faults(mill)
