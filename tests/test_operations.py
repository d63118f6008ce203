"""The rules for operations, tools and lifting: each on an assembly that just passes, and its twin that just fails."""

import ast
from functools import cache, partial
from html import unescape
from pathlib import Path

import numpy as np
import pytest
import small_assemblies
import small_operations as small
from support import every_machine, record, spec_of
from test_proof_messages import OPERATION_RULES, templates

from millsmith import check
from millsmith.cad.body import bodies_of
from millsmith.cad.scene import Scene
from millsmith.calc.sheet import Sheet
from millsmith.design import machine_of
from millsmith.model.features import Hole, Step
from millsmith.model.forms import Plate, Turned, ring
from millsmith.model.operations import Loosen, Slide
from millsmith.model.outline import polygon
from millsmith.model.space import MINUS_Z, ORIGIN, at, moved, unit
from millsmith.model.stages import Player
from millsmith.pipeline.operations import operation_records
from millsmith.proof import in_use, prove
from millsmith.proof.sliding import Solid, free_run

SERVICE = "operation.service"
ASSEMBLE = "operation.assemble"
LID = "T-001 roof with 1 more"


def case(assembly, good, bad, rule, *messages, step=1):
    title = "Assembly" if assembly in (small.kit, small.closed_early) else "Service"
    return assembly, good, bad, {rule: [f"{title}, step {step}: {text}" if step else text for text in messages]}


CASES = {
    "a pin behind a full locking disc": case(
        small.pin_behind_disc,
        {},
        {"hole": 0},
        SERVICE,
        "T-004 pin has no way out past T-001 far disc, T-002 side disc, T-003 locking disc",
    ),
    "a pin behind a hole that is too small": case(
        partial(small.pin_behind_disc, travel=150),
        {},
        {"hole": 19.8},
        SERVICE,
        "T-004 pin meets T-003 locking disc after 1 of 150 mm",
    ),
    "a foil across a path": case(
        small.under_foil, {"height": 60}, {"height": 59.8}, SERVICE, "T-001 cube meets T-002 foil after 49.8 of 50 mm"
    ),
    "a path into the floor": case(
        small.under_foil, {}, {"path": Slide(MINUS_Z, 0.2)}, SERVICE, "T-001 cube runs into the floor"
    ),
    "a path that ends within the machine": case(
        small.in_a_jar, {}, {"lid_off": False}, SERVICE, "T-001 cube has no way out past T-002 jar, T-003 lid"
    ),
    "a way round a corner": case(
        small.pin_under_roof, {}, {"headroom": 39}, SERVICE, "T-002 pin has no way out past T-001 bush, T-003 roof"
    ),
    "a back plate with a closed hole behind a pulley": case(
        small.back_plate,
        {},
        {"slotted": False},
        SERVICE,
        "T-001 back plate has no way out past T-002 shaft, T-003 pulley",
    ),
    "a swing past a thin post": case(
        small.latch, {"post": 50.1}, {"post": 49.8}, SERVICE, "T-001 latch swings into T-002 post"
    ),
    "a swing along a groove": case(
        small.screen_in_groove, {}, {"peg": 100.8}, SERVICE, "T-001 screen swings into T-003 peg"
    ),
    "a part is where it was moved to": case(
        small.turned_rotor, {}, {"angle": -90}, SERVICE, "T-002 cube meets T-003 roof after 10 of 50 mm", step=2
    ),
    "a part of a weldment": case(small.stack, {}, {"weld": 3}, SERVICE, "T-002 ring is welded to parts that stay"),
    "a part that is taken twice": case(small.stack, {}, {"again": "ring"}, SERVICE, "T-002 ring is not there", step=3),
    "a step with nothing left": case(
        small.stack, {}, {"again": "group"}, SERVICE, "none of its parts is there", step=3
    ),
    "steel does not stretch": case(
        small.sealed_shaft, {}, {"made_of": "ASTM A36"}, SERVICE, "T-002 seal has no way out past T-001 shaft"
    ),
    "a belt that is not slack enough": case(
        small.belt_drive, {}, {"forward": 12}, SERVICE, "T-002 belt is 1 mm too short to pass over a rim", step=2
    ),
    "a tight screw in a slot": case(
        small.slotted_foot, {}, {"loosened": False}, SERVICE, "T-002 cover is held by T-020 screw"
    ),
    "a loose screw that is still in its thread": case(
        small.tapped_base, {}, {"release": Loosen}, SERVICE, "T-001 base is held by T-020 screw", step=2
    ),
    "a part that is fitted after its lid": case(
        small.closed_early,
        {},
        {"order": (0, 2, 1)},
        ASSEMBLE,
        "T-002 cube has no way out past T-001 jar, T-003 lid",
        step=3,
    ),
    "a part that is never fitted": case(
        small.closed_early, {}, {"order": (1, 2)}, ASSEMBLE, "no step fits T-001 jar", step=None
    ),
    "an M6x20 with 6.9 mm before its head": case(
        small.seal_screw, {}, {"room": 6.9}, "tools", "T-020 screw meets T-003 plummer block after 6.9 of 20 mm"
    ),
    "an adjusting screw before a wall": case(
        small.jacked, {"behind": 40.1}, {"behind": 39}, "tools", "T-020 screw meets T-003 wall after 39 of 40 mm"
    ),
    "a head in a narrow well": case(
        small.in_a_well, {}, {"bore": 23}, "tools", "no tool turns T-020 screw, for T-003 tube"
    ),
    "a head in a deep well": case(
        small.in_a_well, {"depth": 290}, {"depth": 295}, "tools", "no tool turns T-020 screw, for T-003 tube"
    ),
    "a cap screw under a narrow hole": case(
        partial(small.in_a_well, socket=True),
        {"bore": 9.5},
        {"bore": 8.8},
        "tools",
        "no tool turns T-020 screw, for T-003 tube",
    ),
    "a nut near the floor": case(
        small.nut_over_floor,
        {},
        {"room": 68},
        "tools",
        "no tool turns the nut of T-020 screw, for T-003 rim, the floor",
    ),
    "a set screw under a roof": case(
        small.set_screw, {}, {"headroom": 32}, "tools", "no tool turns T-020 set screw, for T-002 roof"
    ),
    "a wing nut in a tube": case(
        small.wing_nut, {}, {"bore": 69}, "tools", "no tool turns T-002 wing nut, for T-003 tube, the floor"
    ),
    "a lid of 100 kg without an eye": case(
        small.heavy_lid, {}, {"eye": None}, "lifting", "T-001 roof weighs 100 kg, and has no lifting point"
    ),
    "just too heavy for the hands": case(
        partial(small.heavy_lid, eye=None),
        {"mass": 24.9},
        {"mass": 25.1},
        "lifting",
        "T-001 roof weighs 25.1 kg, and has no lifting point",
    ),
    "an eye beside the centre of mass": case(
        small.heavy_lid,
        {"eye": 17},
        {"eye": 18},
        "lifting",
        f"{LID} tips on the hoist: its lifting points lie 18 mm beside its centre of mass, and 100 mm above it",
    ),
    "a lifting point on a blank plate": case(
        small.heavy_lid,
        {},
        {"eye": None, "slings": (0,)},
        "lifting",
        "T-001 roof has no hole or place for a sling at its lifting point",
    ),
    "both slings on one side": case(
        small.slung_bar,
        {"slings": (100, 490)},
        {"slings": (100, 480)},
        "lifting",
        "T-001 bar tips on the hoist: its lifting points lie 20 mm beside its centre of mass, and 0 mm above it",
    ),
    "a slide off its support": case(
        small.motor_on_rails, {}, {"travel": 201}, "lifting", "T-002 motor weighs 62.8 kg, and has no lifting point"
    ),
    "a lid that misses its stop": case(
        small.hinged_lid, {"stop": 121.5}, {"stop": 122.5}, "lifting", "nothing keeps lid from falling further open"
    ),
    "a lid hardly past its balance": case(
        small.hinged_lid,
        {"opens": 96, "stop": 96},
        {"opens": 94, "stop": 94},
        "lifting",
        "lid stands only 4° past its balance",
    ),
    "a stop short of the balance": case(
        small.hinged_lid,
        {"opens": 80, "stay": 80},
        {"opens": 80, "stop": 80},
        "lifting",
        "nothing keeps lid from falling shut",
    ),
}


def scene_of(machine):
    return Scene(machine, bodies_of(machine))


def rules_of(machine):
    return in_use.for_operations(scene_of(machine))


def faults(machine):
    return {id: found for id, _label, rule in rules_of(machine) if (found := list(rule()))}


@cache
def faults_of_twin(name):
    assembly, _good, bad, _failed = CASES[name]
    return faults(assembly(**bad))


@pytest.mark.parametrize("name", CASES)
def test_it_just_passes_and_its_twin_just_fails(name):
    assembly, good, _bad, failed = CASES[name]
    assert faults(assembly(**good)) == {}
    assert faults_of_twin(name) == failed


def test_the_switch_adds_the_rules_to_the_proof():
    machine = small.closed_early(order=(0, 2, 1))
    prove(scene_of(machine), before := Sheet())
    machine.in_use = True
    prove(scene_of(machine), after := Sheet())
    assert not before.failures
    added = {item.id: item.value for item in after.checks if item not in before.checks}
    assert added.items() >= {"proof.operation.assemble": 1, "proof.tools": 0, "proof.lifting": 0}.items()


def test_a_joint_that_no_tool_reaches_in_place_is_made_on_the_bench():
    assert faults(small.kit()) == {}
    assert faults(small.kit(on_bench=False))["tools"][0].startswith(
        "Assembly, step 3: no tool turns the nut of T-020 screw, for T-003 pot"
    )


def test_the_bench_must_fit_all_that_then_goes_in_whole():
    assert "Assembly, step 3: no step fits T-020 screw" in faults(small.kit(fastened=False))[ASSEMBLE]


def test_only_bought_parts_come_put_together():
    assert faults(small.kit(supplied=True)) == {
        ASSEMBLE: [
            f"Assembly, step 2: {part} is made, and does not come put together"
            for part in ("T-001 base", "T-002 cover")
        ]
    }


def test_the_order_of_assembly_is_that_of_the_steps():
    texts = ["Set the pot down.", "Lay the cover on the base.", "Screw it on.", "Set it on the pot."]
    assert small.kit().order == texts


def test_the_record_lists_the_steps_as_they_are_done():
    (record,) = operation_records(small.kit())
    assert [(step["number"], step["action"]) for step in record["steps"]] == [
        *enumerate(["fit", "fit", "fasten", "fit"], 1)
    ]
    assert record["steps"][2]["parts"] == {"T-020": 1, "T-905": 1, "T-925": 2}
    (record,) = operation_records(small.hinged_lid(opens=80, stay=80))
    assert [step["path"] for step in record["steps"]] == [
        [{"swing": (1, 0, 0), "through": (0, 0, 500), "angle": 80}],
        [{"slide": (1, 0, 0), "distance": 60}],
    ]


def test_a_lid_is_held_while_it_stands_open_in_assembly():
    assert faults(small.hinged_lid(in_assembly=True)) == {}
    assert faults(small.hinged_lid(in_assembly=True, stop=125)) == {
        "lifting": ["Assembly, step 4: nothing keeps lid from falling further open"]
    }


def test_an_adjusting_screw_is_backed_off_with_its_locknut():
    assert faults(small.jacked()) == {}


def test_every_message_has_a_failing_case():
    found = [*map(faults_of_twin, CASES), faults(small.kit(supplied=True))]
    texts = [text for rules in found for listed in rules.values() for text in listed]
    shown = set().union(*map(templates, [*texts, *(label for _id, label, _rule in rules_of(small.kit()))]))
    trees = [ast.parse(Path(in_use.__file__).with_name(name).read_text("utf-8")) for name in OPERATION_RULES]
    calls = [node for tree in trees for node in ast.walk(tree) if isinstance(node, ast.Call)]
    assert {call.args[0].value for call in calls if getattr(call.func, "id", "") == "_"} - shown == set()


def test_the_free_run_agrees_with_booleans_at_small_steps():
    machine = small_assemblies.empty()
    hook = polygon([(-20, -20), (20, -20), (20, 20), (10, 20), (10, -10), (-20, -10)])
    forms = [ring(40, 30, 8), Plate(hook, 6, holes=(Hole((0, -15, 0), 6),)), Turned((Step(30, 5), Step(8, 30)))]
    for number, form in enumerate(forms, 1):
        small_assemblies.place(machine.root, number, "part", form)
    pieces = scene_of(machine).pieces
    random = np.random.default_rng(1)
    runs = []
    for _trial in range(12):
        direction, first, second = (unit(tuple(random.normal(size=3))) for _way in range(3))
        ahead = moved(tuple(random.normal(size=3) * 20), direction, 100)
        a = Solid(pieces[random.integers(3)], at(axis=first))
        b = Solid(pieces[random.integers(3)], at(*ahead, second))
        run = free_run(a, b, direction, 200)
        runs.append(run)

        def shared(distance, a=a, b=b, direction=direction):
            return (a.mesh_in(at()).translate(moved(ORIGIN, direction, distance)) ^ b.mesh_in(at())).volume()

        assert max(map(shared, np.arange(run - 0.2, 0, -2))) < 0.01
        assert run == 200 or shared(run + 0.2) > 0
    assert 0 < runs.count(200) < len(runs) / 2


@every_machine
def test_a_machine_is_under_the_rules_in_use_or_lists_them_as_not_checked(machine):
    design = check(spec_of(machine))
    assembly = machine_of(design).lay_out(design._sizes)
    listed = any(text.startswith("The machine in use") for text in design.to_dict()["not_checked"])
    assert assembly.in_use != listed
    assert listed or any(operation.is_assembly for operation in assembly.operations)


def test_the_hammer_mill_is_serviced_with_its_rotor_in_place():
    design = check(spec_of("hammer-mill"))
    assembly = machine_of(design).lay_out(design._sizes)
    player = Player(assembly)
    left = {operation.id: player.stages(operation)[-1].after.present for operation in assembly.operations}
    assert not left.pop("assemble")
    relined = left.pop("change_liners")  # the one task that needs the rotor out
    assert not [part for part in relined if "liner" in str(part.undrilled.name)]
    assert left.keys() == {"change_screen", "turn_hammers", "change_belts", "change_bearings"}
    (rotor,) = assembly.structure.rotors
    assert all(rotor.shaft in present for present in left.values())
    assert left["turn_hammers"].isdisjoint(assembly.safety.tools)


def test_the_report_prints_the_steps_that_the_record_lists(built):
    folder = built("hammer-mill")
    report = unescape((folder / "report.html").read_text("utf-8"))
    for operation in record(folder)["operations"]:
        steps = "".join(f"<li>{step['text']}</li>" for step in operation["steps"] if step["text"])
        assert steps and f"<ol>{steps}</ol>" in report
