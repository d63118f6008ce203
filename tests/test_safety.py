"""The rules of reach, throw and feed, on small assemblies that just pass and on their twins that just fail."""

import ast
import re
from fnmatch import fnmatchcase
from functools import cache, partial
from math import atan2, degrees, hypot, inf
from pathlib import Path
from unittest.mock import patch

import numpy as np
import pytest
import small_guards as small
import small_nip
import trimesh
from pytest import approx
from test_proof_messages import SAFETY_RULES, templates

from millsmith import proof
from millsmith.cad.body import bodies_of
from millsmith.cad.scene import Scene
from millsmith.calc.guarding import cut_out_distance
from millsmith.calc.sheet import Sheet
from millsmith.model.features import Perforation
from millsmith.model.outline import circle, rectangle
from millsmith.proof import feed, in_use, throw, tracing
from millsmith.proof.walls import Walls

FROM_HAMMER = "mm from T-001 hammer"


def scene_of(machine):
    return Scene(machine, bodies_of(machine))


def faults(rule, machine):
    return [fault for id, _label, find in in_use.for_safety(scene_of(machine)) if id == rule for fault in find()]


def outcome(name, assembly):
    """Where the fault is plain, a short search spares the time."""
    rule = CASES[name][0]
    if name in SEARCHED_IN_FULL:
        return faults(rule, assembly())
    with patch.multiple(throw, _EVEN=5000, _ROUNDS=0), patch.object(feed, "_ROUNDS", 30):
        return faults(rule, assembly())


def limit(rule, assembly, argument, *, passes, fails, says):
    """`says` holds the faults of the twin that fails, in which * stands for any text."""
    return rule, partial(assembly, **{argument: passes}), partial(assembly, **{argument: fails}), says


def opening(width, distance, verdict):
    return [f"an opening of {width} mm at (*), by T-00*, lies about {distance} {FROM_HAMMER}, {verdict}"]


def hole_in_lid(cutout, width, needed):
    assembly = partial(small.cut_lid, cutout=cutout)
    says = opening(width, "*", f"and needs {needed} mm")
    return limit("reach", assembly, "above", passes=needed + 12, fails=needed - 3, says=says)


def gap_in_lid(gap, needed, turned=0):
    assembly = partial(small.split_lid, gap=gap, turned=turned)
    says = opening("*", "*", f"and needs {needed} mm")
    return limit("reach", assembly, "above", passes=needed + 8 + gap / 2, fails=needed - 4, says=says)


def with_removable_top(removable):
    machine = small.mill()
    machine.safety.removable += [small.part(machine, "top")] * removable
    return machine


def with_flap(flap):
    machine = small.open_mill(top=small.lid)
    machine.safety.flaps += [small.part(machine, "top")] * flap
    return machine


def without(declaration, forgotten):
    machine = small.fed(small.mill(), inlet=(0, 0, small.AXIS), outlet=(0, 0, small.AXIS - 35))
    if forgotten:
        setattr(machine.safety, declaration, [] if declaration == "tools" else None)
    return machine


DOOR_GONE = [f"with T-003 top gone, an opening of 70 mm * {FROM_HAMMER}, and needs 850 mm"]
THROWN = ["a straight line leads from T-001 hammer at (*) past T-00* at (*), *° from straight up"]
STUCK = ["a piece of * mm is not gripped: it gets no further than (*), beside T-00*"]
NO_WAY_DOWN = ["the product has no way down to (*): it gets no further than (*), beside *"]
CASES = {
    "hammers 400 mm from an open outlet, with the screen gone": limit(
        "reach",
        small.screened_spout,
        "below",
        passes=900,
        fails=400,
        says=["with T-005 screen gone, " + opening(70, "[34][09]?", "and needs 850 mm")[0]],
    ),
    "a spout just too short": limit(
        "reach", small.spout, "below", passes=900, fails=845, says=opening(70, "84?", "and needs 850 mm")
    ),
    "a spout within the rule's margin": limit(
        "reach", small.spout, "below", passes=900, fails=865, says=opening(70, "86?", "too near the 850 mm *")
    ),
    "a spout wider than the table": limit(
        "reach",
        partial(small.spout, below=940),
        "side",
        passes=115,
        fails=121,
        says=opening(121, "9??", "and one of at most 120 mm needs 850 mm"),
    ),
    "the way round a bend counts": limit(
        "reach",
        small.bent_spout,
        "level",  # a string from the hammer to the corner is hypot(200, 35) - 30 = 173 long
        passes=920 - 173,
        fails=845 - 173,
        says=opening(70, "*", "*850 mm*"),
    ),
    "a round hole of 40": hole_in_lid(circle(40), 40, 120),
    "a square of 40": hole_in_lid(rectangle(40, 40), 40, 200),
    "a slot of 20": hole_in_lid(rectangle(20, 68), 20, 120),
    "a slot of 30 by 65": hole_in_lid(rectangle(30, 65), 30, 200),
    "a slot of 30 by 66": limit(
        "reach",
        partial(small.cut_lid, above=250),
        "cutout",
        passes=rectangle(30, 65),
        fails=rectangle(30, 66),
        says=opening(30, "2[45]?", "and needs 850 mm"),
    ),
    "a gap of 6.5 between parts": gap_in_lid(6.5, 20),
    "a gap of 8.5 that runs askew": gap_in_lid(8.5, 80, turned=35),
    "a gap of 13": gap_in_lid(13, 120),
    "a gap just too wide for a hand's distance": limit(
        "reach",
        partial(small.split_lid, above=150),
        "gap",
        passes=18,
        fails=20.5,
        says=opening("2?", "1[45]?", "and needs 850 mm"),
    ),
    "a ring of 3 mm round a motor's nose": limit(
        "reach", small.nose_in_lid, "gap", passes=3, fails=5.7, says=opening(6, "?", "and needs 10 mm")
    ),
    "a perforated guard": limit(
        "reach",
        partial(small.meshed_lid, above=14),
        "opening",
        passes=8,
        fails=9,
        says=opening(9, "1?", "and needs 20 mm"),
    ),
    "12 mm of bare shaft beside a seal": limit(
        "reach",
        small.shaft_end,
        "bare",
        passes=3,
        fails=12,
        says=["an opening of 12 mm at (*), by T-00*, lies about [23]? mm from T-001 shaft, and needs 100 mm"],
    ),
    "a lid that lifts off": limit("reach", with_removable_top, "removable", passes=0, fails=1, says=DOOR_GONE),
    "an interlock that is only on the bill": limit(
        "reach", small.door, "switch", passes=True, fails=False, says=DOOR_GONE
    ),
    "a door held by a thumb screw": limit(
        "reach", partial(small.door, switch=False), "screwed", passes="spanner", fails="hand", says=DOOR_GONE
    ),
    "an actuator out of range": limit(
        "reach",
        small.door,
        "gap",
        passes=5,
        fails=5.2,
        says=["T-006 actuator lies 5.2 mm from T-007 switch, whose range is 5 mm"],
    ),
    "an actuator beside its switch": limit(
        "reach", small.door, "aside", passes=9, fails=11, says=["T-006 actuator does not face T-007 switch"]
    ),
    "an actuator in the air": limit(
        "reach",
        small.door,
        "lift",
        passes=0,
        fails=0.2,
        says=["T-006 actuator is fixed to nothing on its side of the door"],
    ),
    "a switch that opens with its door": limit(
        "reach",
        small.door,
        "both_on_door",
        passes=False,
        fails=True,
        says=["T-007 switch and T-006 actuator do not part when the door opens", "T-007 switch is fixed to nothing *"],
    ),
    "a flange that is not declared": limit(
        "reach", small.flanged_spout, "declared", passes=True, fails=False, says=opening(70, "*", "and needs 850 mm")
    ),
    "a flange with two bolts": limit(
        "reach",
        small.flanged_spout,
        "bolts",
        passes=3,
        fails=2,
        says=["T-004 bottom is no plate with 3 free holes to bolt a duct to"],
    ),
    "a closing gap within reach": (
        "reach",
        small.mill,
        partial(small.shaker, gap=24),
        ["*T-001 block*", "T-001 block closes to 24 mm on T-002 post within reach, and a finger needs 25 mm"],
    ),
    "a driven part in the open": ("reach", small.mill, partial(small.shaker, gap=200), ["T-001 block lies open at *"]),
    "baffles that leave a window from 13.5° to 14.75°": limit(
        "throw", small.baffled, "window", passes=-0.5, fails=1.25, says=THROWN
    ),
    "a window of 0.3°": limit("throw", small.baffled, "window", passes=-0.5, fails=0.3, says=THROWN),
    "a gate counts as open": limit("throw", small.gated, "travel", passes=2, fails=20, says=THROWN),
    "a screen stops a line": (
        "throw",
        partial(small.screened_spout, below=100),
        partial(small.spout, below=100),
        THROWN,
    ),
    "a grid stops none": limit(
        "throw", partial(small.meshed_lid, above=100), "opening", passes=2, fails=3, says=THROWN
    ),
    "a duct stops a line": limit("throw", small.flanged_spout, "declared", passes=True, fails=False, says=THROWN),
    "no tools": limit(
        "throw", partial(without, "tools"), "forgotten", passes=False, fails=True, says=["* declares no tools"]
    ),
    "no feed": limit(
        "feed", partial(without, "feed"), "forgotten", passes=False, fails=True, says=["* declares no feed"]
    ),
    "a lump wider than the duct": limit("feed", small.open_mill, "size", passes=62, fails=71, says=STUCK),
    "a lump larger than the grid": limit(
        "feed",
        partial(small.open_mill, top=lambda side: small.lid(perforation=Perforation(30, 33, 2, square=True))),
        "size",
        passes=24,
        fails=31,
        says=STUCK,
    ),
    "a flap gives way to the feed": limit("feed", with_flap, "flap", passes=1, fails=0, says=STUCK),
    # Round a right angle between slots of the width w, a rod of the radius r is at most 2 √2 (w - r) = 141 long.
    "a piece too long for a bend": limit("feed", small.bent_chute, "length", passes=120, fails=142, says=STUCK),
    "a piece that is left on its sill": limit("feed", small.over_sill, "push", passes=400, fails=250, says=STUCK),
    "an inlet at the floor": limit(
        "feed",
        small.open_mill,
        "inlet",
        passes=(0, 0, small.AXIS + 300),
        fails=(0, 0, 4),
        says=["a piece of 10 by 10 mm is not gripped: it gets no further than (0, 0, 4), beside the floor"],
    ),
    "teeth that leave no gullet": limit(
        "feed",
        small_nip.rotors,
        "clocking",
        passes=5,
        fails=40,
        says=["a piece of 101 mm that lies from (0, *) to (15?, *) rides on the tools: * and friction holds 17°"],
    ),
    "a nip with one rotor": (
        "feed",
        small.open_mill,
        partial(small_nip.rotors, clocking=5, discs=1, shafts=1),
        ["a friction angle is declared, but *"],
    ),
    "a wall that rusts": limit(
        "contact", small_nip.in_a_duct, "steel", passes="304", fails="A36", says=["T-003 duct is of ASTM A36"]
    ),
    "a steel that rusts and was not asked for": limit(
        "contact",
        partial(small_nip.in_a_duct, steel="A36"),
        "asked_for",
        passes=["A36"],
        fails=["1045"],
        says=["T-003 duct is of ASTM A36"],
    ),
    "a closed bottom": limit("feed", small.open_mill, "bottom", passes=None, fails=small.lid, says=NO_WAY_DOWN),
    "a tray too flat": limit("feed", small.tray, "slope", passes=30, fails=15, says=NO_WAY_DOWN),
}


SEARCHED_IN_FULL = [name for name in CASES if "window" in name or name == "a piece too long for a bend"]


@cache
def found(name):
    return outcome(name, CASES[name][2])


@pytest.mark.parametrize("name", CASES)
def test_it_just_passes_and_its_twin_just_fails(name):
    rule, good, _bad, says = CASES[name]
    assert outcome(name, good) == []
    assert found(name)
    if rule == "throw":  # a wide opening is named once for each side that lines leave by
        assert all(fnmatchcase(fault, says[0]) for fault in found(name)), found(name)
    else:
        assert len(found(name)) == len(says) and all(map(fnmatchcase, found(name), says)), found(name)


def test_every_message_has_a_failing_case():
    shown = set().union(*(templates(fault) for name in CASES for fault in found(name)))
    shown |= {label.template for _id, label, _find in in_use.for_safety(scene_of(small_nip.in_a_duct(steel="304")))}
    nodes = [
        node
        for name in SAFETY_RULES
        for node in ast.walk(ast.parse((Path(proof.__file__).parent / name).read_text("utf-8")))
    ]
    messages = {
        node.args[0].value for node in nodes if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "_"
    }
    assert messages
    assert sorted(messages - shown) == []


def test_the_window_is_named_where_it_lies():
    (fault,) = found("baffles that leave a window from 13.5° to 14.75°")
    (_x, y, z), (_far_x, far_y, far_z) = map(ast.literal_eval, re.findall(r"\(.*?\)", fault))
    assert 13 < degrees(atan2(far_y - y, far_z - z)) < 15.5


def test_a_ducts_condition_is_stated_and_the_rules_are_checks():
    machine = small.flanged_spout()
    machine.in_use = True
    proof.prove(scene_of(machine), sheet := Sheet())
    assert "Bolt a bin to it." in [getattr(entry, "text", "") for entry in sheet.entries]
    passed = {check.id: check.passed for check in sheet.checks}
    assert [passed[f"proof.{id}"] for id in ("reach", "throw", "feed")] == [True, True, False]


@pytest.mark.parametrize(
    ("width", "length", "across", "distance"),
    [(8, 8, 8, 5), (10, 10, hypot(10, 10), 25), (10, 200, 201, 80), (120, 500, 515, 850), (121, 121, 121, inf)],
)
def test_a_cut_out_needs_the_least_distance_of_the_shapes_that_it_fits_in(width, length, across, distance):
    assert cut_out_distance(width=width, length=length, across=across) == distance


def test_distances_and_hits_are_those_of_another_solver():
    tree = Walls(scene_of(small.shaft_end(bare=12))).solid(lambda wall: True)
    triangles = tree.triangles
    chance = np.random.default_rng(1)
    for start, end in chance.uniform(-70, 70, (20, 2, 3)) + (0, 0, small.AXIS):
        closest = trimesh.triangles.closest_point(triangles, np.tile(start, (len(triangles), 1)))
        assert tracing.nearest(tree, tuple(start), 1e3, 0.0, tracing.NONE)[0] == approx(
            np.linalg.norm(closest - start, axis=1).min()
        )
        sides = np.stack([*(triangles[:, i] - triangles[:, 0] for i in (1, 2)), 0 * triangles[:, 0] + start - end], 2)
        u, v, share = np.linalg.solve(sides, (start - triangles[:, 0])[..., None])[..., 0].T
        met = share[(u >= 0) & (v >= 0) & (u + v <= 1) & (share >= 0)]
        assert tracing.travels(tree, start[None], end[None], 0.0)[0][0] == approx(met.min(initial=1))
