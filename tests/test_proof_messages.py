"""Each message and check of the proof, on a small assembly that just passes and on its twin that just fails."""

import ast
import inspect
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from functools import partial
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import patch

import pytest
import small_assemblies as small
import small_fits as fits
from pytest import approx

from millsmith import proof
from millsmith.cad.body import bodies_of
from millsmith.cad.scene import Scene
from millsmith.calc.sheet import Sheet
from millsmith.model.features import Hole
from millsmith.model.part import Grip
from millsmith.model.space import MINUS_X, X, Y
from millsmith.proof import in_use
from millsmith.proof.joints import is_threaded_into
from millsmith.text import Text


@dataclass(frozen=True)
class Case:
    """`failed` holds every check that fails, with its value and its detail, in which * stands for any text."""

    assembly: object
    good: dict
    bad: dict
    failed: dict
    rules: tuple = ()  # the ids of those in `in_use.rules` that it is held to, or their starts


def limit(assembly, argument, *, passes, fails, failed):
    return Case(assembly, {argument: passes}, {argument: fails}, failed)


def faults(rule, *messages):
    return {rule: (len(messages), "; ".join(messages))}


def window(direction, diameter):
    """Through one wall of the cup."""
    return Hole((14 * direction[0], 14 * direction[1], 15), diameter, direction, depth=6)


NOT_HELD = "T-002 disc is not held along T-001 shaft"
OFF_DATUM = "T-004 belt does not run on the datum circle of T-002 second pulley"
OUT_OF_LINE = "T-001 screw is not in line with its hole in T-004 far wall"
OFF_GROOVE = "no groove of T-002 second pulley lines up with T-004 belt: 0.11 mm off"
PAIR = "T-001 rotor to T-002 post"
KNIVES = f"{PAIR}, * mm along the axis"
IN_THE_AIR = [f"T-00{number} cube touches nothing" for number in range(2, 8)]

CASES = {
    "an outline that crosses itself": Case(
        small.strip, {}, {"outline": small.BOW_TIE}, faults("solid", "T-001 part is not a valid, closed solid")
    ),
    "a hole wider than its strip": limit(
        small.strip, "hole_diameter", passes=39.8, fails=40.2, failed=faults("solid", "T-001 part falls into 2 bodies")
    ),
    "only a bought part may be in pieces": limit(
        partial(small.strip, hole_diameter=50),
        "designation",
        passes="pair",
        fails="",
        failed=faults("solid", "T-001 part falls into 2 bodies"),
    ),
    "a cube sunk into another": limit(
        small.cubes,
        "gap",
        passes=-0.00009,
        fails=-0.00011,
        failed=faults("overlap", "T-001 lower cube and T-002 upper cube share 0.011 mm³"),
    ),
    "a pin a hundredth over its bore": limit(
        small.pin_in_bush,
        "pin",
        passes=20,
        fails=20.01,
        failed=faults("overlap", "T-001 bush and T-002 pin share 3.14 mm³"),
    ),
    "a cube above another": limit(
        small.cubes, "gap", passes=0.05, fails=0.06, failed=faults("floating", "T-002 upper cube touches nothing")
    ),
    "two cubes above the floor": limit(
        small.cubes,
        "lift",
        passes=0.05,
        fails=0.06,
        failed=faults(
            "floating", *(f"{cube} cube is cut off from the floor" for cube in ("T-001 lower", "T-002 upper"))
        ),
    ),
    "a cube in the floor": limit(
        small.cubes,
        "lift",
        passes=-0.05,
        fails=-0.06,
        failed=faults("floating", "T-001 lower cube reaches below the floor"),
    ),
    "six faults are all named": Case(small.cubes_in_the_air, {}, {"count": 6}, faults("floating", *IN_THE_AIR)),
    "a seventh is only counted": Case(small.cubes_in_the_air, {}, {"count": 7}, faults("floating", *IN_THE_AIR, "...")),
    "a screw short of 0.8 diameters in its nut": limit(
        small.bolted,
        "length",
        passes=31.96,
        fails=31.94,
        failed=faults("bolts", "T-001 screw has only 7.9 mm of thread engaged"),
    ),
    "a screw short of a diameter in a tapped hole": limit(
        small.tapped,
        "length",
        passes=19.96,
        fails=19.94,
        failed=faults("bolts", "T-001 screw has only 9.9 mm of thread engaged"),
    ),
    "a hole tapped for another screw": limit(
        small.tapped,
        "thread_name",
        passes="M10",
        fails="M12",
        failed=faults(
            "bolts",
            "T-001 screw is not in line with its hole in T-003 tapped wall",
            "T-001 screw has only 0.0 mm of thread engaged",
        ),
    ),
    "a hole off by more than its clearance": limit(
        small.bolted, "offset", passes=0.5, fails=0.59, failed=faults("bolts", OUT_OF_LINE)
    ),
    "a hole further off is empty too": limit(
        small.bolted,
        "offset",
        passes=-0.5,
        fails=-0.61,
        failed=faults("bolts", OUT_OF_LINE, "a bolt hole of T-004 far wall is empty"),
    ),
    "a screw beyond the end of its slot": limit(
        partial(small.bolted, slot=8), "offset", passes=4.5, fails=4.59, failed=faults("bolts", OUT_OF_LINE)
    ),
    "a bolt hole without a screw": limit(
        small.bolted,
        "spare",
        passes=Hole((20, 0, 0), 11),
        fails=Hole((20, 0, 0), 11, for_bolt=True),
        failed=faults("bolts", "a bolt hole of T-003 near wall is empty"),
    ),
    "a bolt hole beyond the screw's tip": limit(
        small.bolted,
        "third_wall",
        passes=34.9,
        fails=35.1,
        failed=faults("bolts", "a bolt hole of T-005 third wall is empty"),
    ),
    "a bolt hole behind the screw's head": Case(
        small.bolted, {}, {"third_wall": -16.4}, faults("bolts", "a bolt hole of T-005 third wall is empty")
    ),
    "a bolt hole across the screw": Case(
        small.bolted,
        {},
        {"spare": Hole((0, 0, 5), 3, X, 12, blind=True, for_bolt=True)},
        faults("bolts", "a bolt hole of T-003 near wall is empty"),
    ),
    # A face seats on 15 % of the ring from the clearance hole, Ø11, to its own size: 16 for a head, 20 for a washer.
    "a head over a wide washer": limit(
        small.bolted,
        "washer_bore",
        passes=15.2,
        fails=15.4,
        failed=faults("bolts", "the head of T-001 screw does not seat"),
    ),
    "the head's washer over a wide hole": limit(
        small.bolted,
        "near_hole",
        passes=18.7,
        fails=19,
        failed=faults("bolts", "the head of T-001 screw does not seat"),
    ),
    "the nut's washer over a wide hole": limit(
        small.bolted, "far_hole", passes=18.7, fails=19, failed=faults("bolts", "the nut of T-001 screw does not seat")
    ),
    "an adjusting screw short of its stop": limit(
        small.adjuster,
        "gap",
        passes=0.09,
        fails=0.11,
        failed=faults("bolts", "the tip of T-001 screw bears on nothing"),
    ),
    "a set screw short of its stop": limit(
        partial(small.adjuster, headless=True),
        "gap",
        passes=0.09,
        fails=0.11,
        failed=faults("bolts", "the tip of T-001 screw bears on nothing"),
    ),
    "a wide keyway": limit(
        small.keyed,
        "keyway",
        passes=6.55,
        fails=6.6,
        failed=faults("keys", "T-003 key does not bear in the keyway of a hub"),
    ),
    "a wide keyseat": limit(
        small.keyed,
        "keyseat",
        passes=6.55,
        fails=6.6,
        failed=faults("keys", "T-003 key does not bear in the keyway of a shaft"),
    ),
    **{
        f"a key that bears only to the {side}": limit(
            partial(small.keyed, keyseat=6.4, keyway=6.4),
            "shift",
            passes=0.05 * way,
            fails=0.15 * way,
            failed=faults("keys", "T-003 key does not bear in the keyway of a shaft"),
        )
        for side, way in (("left", -1), ("right", 1))
    },
    "a shaft's end thicker than the seat behind it": limit(
        small.seated,
        "end",
        passes=20.04,
        fails=20.15,
        failed=faults("shafts", "T-002 collar cannot slide to its seat on T-001 shaft"),
    ),
    "play to the collar": limit(small.stacked, "above", passes=0.55, fails=0.61, failed=faults("shafts", NOT_HELD)),
    "play to the shoulder": limit(small.stacked, "below", passes=0.55, fails=0.61, failed=faults("shafts", NOT_HELD)),
    "a loose spacer holds nothing": limit(
        partial(small.stacked, holder="spacer"),
        "weld",
        passes=3,
        fails=0,
        failed=faults("shafts", NOT_HELD, "T-003 spacer is not held along T-001 shaft"),
    ),
    "nor does the casing": limit(
        small.stacked, "holder", passes="collar", fails="casing", failed=faults("shafts", NOT_HELD)
    ),
    "a collar beyond the shaft's end, without its screw": Case(
        small.capped, {}, {"screw": False}, faults("shafts", NOT_HELD)
    ),
    "a belt round plain wheels": Case(
        small.belted, {}, {"pulleys": False}, faults("belts", "T-004 belt runs on no pulley")
    ),
    "a groove above the belt": limit(
        small.belted, "groove", passes=10.09, fails=10.11, failed=faults("belts", OFF_GROOVE)
    ),
    "a groove below the belt": limit(
        small.belted, "groove", passes=9.91, fails=9.89, failed=faults("belts", OFF_GROOVE)
    ),
    "a tilted pulley": limit(
        small.belted, "tilt", passes=0.09 / 50, fails=0.11 / 50, failed=faults("belts", OFF_GROOVE)
    ),
    "a pulley of another radius": limit(
        small.belted, "datum", passes=100.18, fails=100.22, failed=faults("belts", OFF_DATUM)
    ),
    "a pulley in another place": limit(
        small.belted, "centres", passes=299.91, fails=299.89, failed=faults("belts", OFF_DATUM)
    ),
    "an idler of another radius": limit(
        small.belted,
        "idler",
        passes=40.18,
        fails=40.22,
        failed=faults("belts", "T-004 belt does not run on the datum circle of T-003 idler"),
    ),
    "a long belt": limit(
        small.belted,
        "extra_length",
        passes=0.49,
        fails=0.51,
        failed=faults("belts", "the path of T-004 belt is 914.2 mm, not 914.67 mm"),
    ),
    "a short belt": limit(
        small.belted,
        "extra_length",
        passes=-0.49,
        fails=-0.51,
        failed=faults("belts", "the path of T-004 belt is 914.2 mm, not 913.65 mm"),
    ),
    "a post in the rotor's way": limit(
        small.passing, "gap", passes=-0.04, fails=-0.1, failed=faults("motion", "T-001 rotor runs into T-002 post")
    ),
    "a lid that opens into a wall": limit(
        partial(small.lidded, wall=True),
        "opens",
        passes=119.9,
        fails=120.1,
        failed=faults("motion", "T-001 lid runs into T-003 wall as it opens"),
    ),
    "a lid that opens into the floor": limit(
        small.lidded,
        "opens",
        passes=210,
        fails=210.1,
        failed=faults("motion", "T-001 lid runs into the floor as it opens"),
    ),
    "a gap under its least": limit(
        partial(small.passing, least=2), "gap", passes=2, fails=1.995, failed={"clearance.gap": (1.995, PAIR)}
    ),
    "a gap over its most": limit(
        partial(small.passing, least=1, most=2),
        "gap",
        passes=2,
        fails=2.005,
        failed={"clearance.gap_most": (2.005, PAIR)},
    ),
    **{
        f"a gap {name} than was drawn": limit(
            partial(small.passing, least=1, drawn=2),
            "gap",
            passes=2 + 0.055 * way,
            fails=2 + 0.065 * way,
            failed={"clearance.gap_error": (0.065, PAIR)},
        )
        for name, way in (("narrower", -1), ("wider", 1))
    },
    "knives too near": limit(small.cutting, "gap", passes=0.196, fails=0.194, failed={"clearance.cut": (0.19, KNIVES)}),
    "knives too far apart": limit(
        small.cutting, "gap", passes=0.304, fails=0.306, failed={"clearance.cut_most": (0.31, KNIVES)}
    ),
    "a fixed knife that ends early": limit(
        small.cutting,
        "height",
        passes=7.1,
        fails=6.9,
        failed={"clearance.cut_most": (60.46, f"{PAIR}, 6.9 mm along the axis")},  # from the axis to its far corner
    ),
    # An opening from two thirds of the ball up to its size may be reported or not.
    "an opening in a side wall": limit(
        small.cup,
        "opening",
        passes=window(Y, 3.9),
        fails=window(Y, 6.01),
        failed={"clearance.cup": (1, "a ball of 6 mm gets out near X = 100")},
    ),
    "an opening in an end wall": limit(
        small.cup,
        "opening",
        passes=window(X, 3.9),
        fails=window(X, 6.01),
        failed={"clearance.cup": (1, "a ball of 6 mm gets out near X = 12[0-3]")},
    ),
    "an opening in the other end wall": limit(
        small.cup,
        "opening",
        passes=window(MINUS_X, 3.9),
        fails=window(MINUS_X, 6.01),
        failed={"clearance.cup": (1, "a ball of 6 mm gets out near X = 7[7-9]")},
    ),
    "an opening without the foil that closes it": limit(
        partial(small.cup, opening=window(X, 10)),
        "foil",
        passes=True,
        fails=False,
        failed={"clearance.cup": (1, "a ball of 6 mm gets out near X = 12[0-3]")},
    ),
    "walls that end below the inlet": limit(
        small.cup,
        "inlet",
        passes=32,
        fails=33.1,
        failed={"clearance.cup": (1, "a ball of 6 mm gets out near X = 100")},
    ),
    "a ball that starts in a wall": limit(
        small.cup,
        "inside",
        passes=(100, 12, 15),
        fails=(100, 13.1, 15),
        failed={"clearance.cup": (1, "the ball does not fit where it starts")},
    ),
    **{
        f"{quantity} assumed too {name}": limit(
            partial(small.flywheel, offset=30),
            quantity,
            passes=1 + 0.0299 * way,
            fails=1 + 0.0301 * way,
            failed={f"mass.rotor.{quantity}": (3.01, "group")},
        )
        for quantity in ("mass", "inertia")
        for name, way in (("small", -1), ("large", 1))
    },
    **{
        f"unbalance assumed too {name}": limit(
            partial(small.flywheel, offset=30),
            "unbalance",
            passes=1 / (1 + 0.0299 * way),
            fails=1 / (1 + 0.0301 * way),
            failed={"mass.rotor.unbalance": (3.01, "group")},
        )
        for name, way in (("small", 1), ("large", -1))
    },
    "an unbalance counts from 2 mm": limit(
        partial(small.flywheel, unbalance=2),
        "offset",
        passes=0.99,
        fails=1.01,
        failed={"mass.rotor.unbalance": (50, "group")},
    ),
    "a balanced rotor off its axis": limit(
        partial(small.flywheel, eccentricity=0.5),
        "offset",
        passes=0.5,
        fails=0.505,
        failed={"mass.rotor.centre": (0.505, "group")},
    ),
}


FLOOR_WELD = "the weld of T-001 floor to T-002 wall"
FIT_CASES = {
    "27 wear plates with 2 mm of nut travel": Case(
        fits.rotor_stack,
        {"closes": 10.5, "opens": 13.9},
        {},
        {"tolerance.stack": (2 - 14.8 - 0.5, ""), "tolerance.stack_most": (2 + 10.8 + 0.5, "")},
    ),
    "a ring too thin to be faced to suit": limit(
        partial(fits.rotor_stack, opens=13.9),
        "closes",
        passes=10.4,
        fails=10.3,
        failed={"tolerance.stack_most": (3.1, "set by T-051 ring faced to suit, which closes it by up to 10.3 mm *")},
    ),
    "a shaft with 1 mm on pads good to 3 and 2 mm": limit(
        fits.shaft_in_holder, "shims", passes=4.75, fails=0, failed={"tolerance.seal": (1 - 3 - 2 - 0.5, "")}
    ),
    "too few shims for the limit of the gap": limit(
        fits.shaft_in_holder, "shims", passes=4.75, fails=4.7, failed={"tolerance.seal": (0.15, "set by T-050 shims*")}
    ),
    "shims that nobody orders": Case(
        fits.shaft_in_holder,
        {},
        {"listed": False},
        faults("tolerance.chains", "Gap in the holder: its adjuster, shims, is not on the bill of materials"),
    ),
    "a gap without a chain": Case(
        fits.shaft_in_holder,
        {},
        {"chain": False},
        faults("tolerance.chains", "Gap in the holder has no chain of tolerances"),
    ),
    "a chain that is not the model's": limit(
        fits.shaft_in_holder,
        "drawn_bore",
        passes=62.04,
        fails=62.2,
        failed=faults("tolerance.chains", "Gap in the holder: its links add up to 1.1 mm, but the solids give * mm"),
    ),
    "a gap that wears too wide": limit(
        fits.wearing_gap, "wear", passes=0.1, fails=0.11, failed={"tolerance.gap_worn": (1.51, "")}
    ),
    "a gap that wears too narrow": limit(
        fits.wearing_gap, "wear", passes=-0.1, fails=-0.11, failed={"tolerance.gap": (0.49, "")}
    ),
    "a 5 mm bead where a liner has 1 mm": Case(
        partial(fits.lined_corner, gap=1),
        {"only": MINUS_X},
        {},
        faults("welds", f"{FLOOR_WELD} lies where T-003 liner sits"),
    ),
    "a liner on the toe of a bead": limit(
        fits.lined_corner, "gap", passes=5, fails=4.7, failed=faults("welds", f"{FLOOR_WELD} lies where T-003 *")
    ),
    "a bead on a screen's seat": Case(
        fits.screen_on_cradle,
        {},
        {"seat_clear": False},
        faults("welds", "the weld of T-002 wall to T-003 cradle lies where T-004 screen sits"),
    ),
    "a bead on a joint face": Case(
        fits.joint_face,
        {},
        {"kind": "butt"},
        faults("welds", "the weld of T-002 wall to T-003 flange lies where T-004 lid sits"),
    ),
    "a bead in a rotor's way": limit(
        fits.rotor_in_corner, "gap", passes=4, fails=3.8, failed=faults("welds", f"T-004 arm runs into {FLOOR_WELD}")
    ),
    "a bead in a door's way": limit(
        fits.door_by_corner,
        "gap",
        passes=4,
        fails=3.8,
        failed=faults("welds", f"T-004 door runs into {FLOOR_WELD} as it opens"),
    ),
    "a bead that swings": limit(
        partial(fits.door_by_corner, door_is_welded=True),
        "gap",
        passes=4,
        fails=3.8,
        failed=faults("welds", f"{FLOOR_WELD} runs into T-004 door as it opens"),
    ),
    "too few stitches": limit(
        fits.stitched_wall,
        "length",
        passes=32,
        fails=30,
        failed=faults(
            "welds", *(f"{part} is welded along only 60 mm of its 41? mm of seams" for part in ("* floor", "* wall"))
        ),
    ),
    "no weld is no way to pass": Case(
        fits.stitched_wall,
        {},
        {"length": 0},
        faults("welds", "T-001 floor is welded along only 0 mm *", "T-002 wall is not welded to the rest of *"),
    ),
    "a seventh thickness of plate": limit(
        fits.plates, "count", passes=6, fails=7, failed={"shop.plates": (7, "8, 9, 10, 11, 12, 13, 14 mm")}
    ),
    "a blank wider than the sheet, however it is drawn": limit(
        partial(fits.plates, turned=30),
        "size",
        passes=(1500, 3000),
        fails=(1501, 3000),
        failed=faults("shop.blanks", "the blank of T-001 plate does not fit a sheet of 3000 x 1500 mm"),
    ),
    "a thread in wear plate": Case(
        fits.plates, {}, {"thread": "M6"}, faults("shop.wear_plate", "T-001 plate has a tapped hole in wear plate")
    ),
    "a fit in wear plate": Case(
        fits.plates, {}, {"fit": "H8"}, faults("shop.wear_plate", "T-001 plate has a fit in wear plate")
    ),
}
CASES |= {name: replace(case, rules=("welds",)) for name, case in FIT_CASES.items()}


def proved(machine, rules=()):
    every = in_use.rules
    with patch.object(in_use, "rules", lambda scene: [rule for rule in every(scene) if rule[0].startswith(rules)]):
        proof.prove(Scene(machine, bodies_of(machine)), sheet := Sheet())
    return sheet


@pytest.fixture(autouse=True)
def no_workers(monkeypatch):
    """Forking them takes longer than these proofs do."""
    monkeypatch.setenv("MILLSMITH_JOBS", "1")


@pytest.mark.parametrize("case", CASES.values(), ids=CASES)
def test_it_just_passes_and_its_twin_just_fails(case):
    good, bad = (proved(case.assembly(**given), case.rules) for given in (case.good, case.bad))
    assert [str(check) for check in good.failures] == []
    found = {check.id.removeprefix("proof."): check for check in bad.failures}
    assert found.keys() == case.failed.keys(), [str(check) for check in found.values()]
    for id, (value, detail) in case.failed.items():
        assert fnmatchcase(found[id].detail, detail), found[id].detail
        assert found[id].value == approx(value, abs=0.001)


def test_the_values_of_a_moving_mass_are_those_of_a_disc():
    values = {result.id: result.value for result in proved(small.flywheel(offset=30)).results}
    mass = 0.61654  # 7850 kg/m³ x π x 0.05² x 0.01
    expected = {"mass": mass, "inertia": mass * (0.05**2 / 2 + 0.03**2), "unbalance": mass * 30}
    assert values == approx({f"proof.mass.rotor.{id}": value for id, value in expected.items()}, rel=1e-4)


def test_inertia_is_taken_about_the_axis_of_spin_however_a_part_lies():
    assert proved(small.paddle()).failures == []


def test_an_overlap_is_found_though_the_kernels_boolean_fails(monkeypatch):
    monkeypatch.setattr("millsmith.proof.contacts._common_volume", lambda a, b: 0)
    (check,) = proved(small.cubes(gap=-2)).failures
    assert check.detail == "T-001 lower cube and T-002 upper cube share 200 mm³"


OPERATION_RULES = ("lifting.py", "operations.py", "tools.py", "ways.py")  # test_operations.py has their cases
SAFETY_RULES = (
    "reach.py",
    "interlocks.py",
    "throw.py",
    "feed.py",
    "contact.py",
    "walls.py",
)  # and test_safety.py these


def calls_in_the_proof():
    for path in sorted(
        path for path in Path(proof.__file__).parent.glob("*.py") if path.name not in OPERATION_RULES + SAFETY_RULES
    ):
        yield from ((path, node) for node in ast.walk(ast.parse(path.read_text("utf-8"))) if isinstance(node, ast.Call))


def templates(text):
    """Of a marked text, and of those within it."""
    if not isinstance(text, Text):
        return set()
    return {text.template}.union(*map(templates, text.fields.values()))


def test_every_message_and_every_check_has_a_failing_case(monkeypatch):
    failed_at = set()

    def watched(method):
        def check(sheet, *arguments, **options):
            method(sheet, *arguments, **options)
            if not sheet.entries[-1].passed:
                caller = inspect.currentframe().f_back
                failed_at.add((Path(caller.f_code.co_filename).name, caller.f_lineno))

        return check

    for name in ("at_least", "at_most"):
        monkeypatch.setattr(Sheet, name, watched(getattr(Sheet, name)))
    shown = set()
    for case in CASES.values():
        sheet = proved(case.assembly(**case.bad), case.rules)
        for check in sheet.failures:
            values = [result.label for result in sheet.results if check.id in (result.id, result.id.rpartition(".")[0])]
            shown.update(*map(templates, (check.label, check.detail, check.remedy, *check.heading, *values)))

    calls = list(calls_in_the_proof())
    messages = {call.args[0].value for _path, call in calls if getattr(call.func, "id", "") == "_"}
    checks = {(path.name, call.lineno) for path, call in calls if getattr(call.func, "attr", "").startswith("at_")}
    assert messages and checks
    assert sorted(messages - shown) == []
    assert sorted(checks - failed_at) == []


def test_a_nut_of_another_thread_holds_nothing():
    fine = replace(small.M10, name="M10x1")
    machine = small.bolted()
    nut = next(instance for instance in machine.root.instances() if instance.part.name.startswith("nut"))
    scene = Scene(machine, bodies_of(machine))
    screw, own = scene.pieces[0], scene.of[nut]
    assert is_threaded_into(screw, own)
    assert not is_threaded_into(screw, SimpleNamespace(part=replace(own.part, role=Grip(fine)), frame=own.frame))
