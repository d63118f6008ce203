"""Running gaps: measured however wide they are, and given to the fitter with the design's own limits."""

import re
from html import unescape

import pytest
from pytest import approx
from sheets import sheets_of
from support import every_machine, record, spec_of

from millsmith import check
from millsmith.cad.body import bodies_of
from millsmith.cad.scene import Scene
from millsmith.calc.sheet import Sheet
from millsmith.catalog.materials import material
from millsmith.model.assembly import Assembly, Clearance
from millsmith.model.forms import Plate
from millsmith.model.motion import Orbit, Spin
from millsmith.model.numbers import Entry
from millsmith.model.outline import rectangle
from millsmith.model.part import Part
from millsmith.model.space import Z, at
from millsmith.proof.motion import check_clearances

BLOCK = Part(1, "block", Plate(rectangle(60, 80), 10), material("ASTM A36"))  # its corners are 50 from its middle


def checks(motion, places, **limits):
    machine = Assembly("T", "test")
    moving = machine.root.group(Entry(100, "moving"), motion=motion).place(BLOCK)
    others = [machine.root.place(BLOCK, place) for place in places]
    machine.clearances.append(Clearance("gap", "gap", [moving], others, **limits))
    check_clearances(Scene(machine, bodies_of(machine)), sheet := Sheet())
    return {check.id: check for check in sheet.checks}


@pytest.mark.parametrize(
    ("motion", "gap"),
    [(None, 500 - 30 - 30), (Spin((0, 0, 0), Z), 500 - 30 - 50), (Orbit((-10, 0, 0), Z), 500 - 30 - 30 - 20)],
)
def test_a_gap_far_beyond_its_limit_is_measured(motion, gap):
    assert checks(motion, [at(900), at(500)], least=2)["gap"].value == approx(gap, abs=0.02)


def test_the_nearest_part_need_not_have_the_nearest_box():
    """The turned block's box comes within 39 mm, but its side stays 76 mm from the corner."""
    found = checks(None, [at(0, -140), at(105, 115).turned(45)], least=2)
    assert found["gap"].value == approx(60, abs=0.01)


@pytest.mark.parametrize(("x", "passes"), [(61.55, True), (61.6, False), (61.4, False)])
def test_the_model_is_held_to_the_drawn_gap_though_the_fitters_limits_are_wide(x, passes):
    found = checks(None, [at(x)], least=0.24, most=2.76, drawn=1.5)
    assert (found["gap"].passed, found["gap_most"].passed, found["gap_error"].passed) == (True, True, passes)


def told(folder):
    """The words of the general arrangement, and those of the report."""
    (general,) = (sheet for sheet in sheets_of(folder) if "general" in sheet.path.name)
    report = (folder / "report.html").read_text("utf-8").partition("<script>")[0]
    return general.words.replace("\n", " "), unescape(re.sub("<.*?>", "", report))


@every_machine
def test_the_drawing_and_the_report_give_the_same_gaps(built, machine):
    drawing, report = (re.findall(r"[\d.]+ mm as modelled; as built, .*? mm\.", text) for text in told(built(machine)))
    assert drawing and drawing == report


def test_the_ball_mills_carriers_are_as_far_apart_as_their_cranks_leave_them(built):
    sizes = check(spec_of("ball-mill"))._sizes
    gap = sizes.drive.across - sizes.carrier.width - 2 * sizes.crank.pin.throw
    assert gap > 50
    assert record(built("ball-mill"))["values"]["proof.clearance.carriers"]["value"] == approx(gap, abs=0.05)
    assert all(f"Gap between the carriers: {gap:g} mm as modelled" in text for text in told(built("ball-mill")))


def test_the_crushers_fitter_gets_what_the_stack_of_tolerances_leaves(built):
    values = {id: item["value"] for id, item in record(built("ceramic-crusher"))["values"].items()}
    gap, shift = values["stack.side_gap"], values["stack.worst_shift"]
    for text in told(built("ceramic-crusher")):
        assert (
            f"discs: {gap:g} mm as modelled; as built, from {round(gap - shift, 2):g} to {round(gap + shift, 2):g} mm"
            in text
        )
        assert "spacers: 3.5 mm as modelled; as built, at least 2 mm" in text
        assert not re.search(r"(at least|≥) (1\.44|2\.94)", text)
