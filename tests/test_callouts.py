"""What a sheet says of small made-up parts, whose every figure is known from how they are made.

Limits are those of ISO 286's tables, and tolerances on the depth of keyways those of DIN 6885.
"""

from dataclasses import replace
from math import pi

import pytest
import small_assemblies as small
from anchors import checker
from sheets import assert_legible, sheets_of
from support import spec_of

from millsmith.calc.sheet import Sheet
from millsmith.design import Design, load
from millsmith.drawing.arrangement import section_plane
from millsmith.drawing.contours import repeats
from millsmith.model.features import Bore, Groove, Hole, Keyseat, Keyway, Perforation, Pocket, Recess, Step, hole
from millsmith.model.forms import Folded, Layer, Milled, Plate, Section, Turned, bent, ring
from millsmith.model.motion import Spin
from millsmith.model.outline import arc, between, circle, hexagon, polygon, rectangle
from millsmith.model.space import HERE, MINUS_X, MINUS_Z, X, Y, at, dot, polar
from millsmith.pipeline import steps


@pytest.fixture
def drawn(tmp_path, monkeypatch):
    """The last sheet of a form or an assembly, once each of its dimensions is found to lie on its own feature."""
    monkeypatch.setenv("MILLSMITH_JOBS", "1")

    def sheet_of(subject, overrides=None):
        machine = subject if hasattr(subject, "root") else small.alone(subject)
        product = steps.unproven(machine, Design(load(spec_of("ball-mill"), overrides), Sheet(), None))
        for name, data in steps.component_files(product).items():
            (tmp_path / name).parent.mkdir(exist_ok=True)
            (tmp_path / name).write_bytes(data)
        sheet = sheets_of(tmp_path)[-1]
        judge = checker(sheet, tmp_path)
        assert [dimension.feature for dimension in sheet.dimensions if not judge.confirms(dimension)] == []
        paper, part = map(float, sheet.field("Scale").split(":"))
        assert pytest.approx(paper / part) in [dimension.scale for dimension in sheet.dimensions]
        assert_legible(sheet)
        return sheet

    return sheet_of


def shown(sheet, start):
    """The texts of the dimensions whose features start so."""
    return sorted(dimension.shown for dimension in sheet.dimensions if dimension.feature.startswith(start))


def ordinates(sheet, name):
    return sorted(map(float, shown(sheet, f"{name} ")))


def plate(*holes, **options):
    """120 x 80 x 30, from its corner."""
    return Plate(between(0, 0, 120, 80), 30, holes=holes, **options)


def test_holes_are_counted_by_kind_and_placed_from_the_corner(drawn):
    row = [hole(10 + 14 * i, 15, 9) for i in range(8)]
    sheet = drawn(plate(*row, hole(33, 52.5, 12, "H7"), hole(70, 60, 12), hole(95, 60, 12)))
    assert shown(sheet, "hole") == ["2× Ø12, through", "8× Ø9, through", "Ø12 H7 (+0.018/0), through"]
    assert ordinates(sheet, "x") == [0, 10, 24, 33, 38, 52, 66, 70, 80, 94, 95, 108, 120]
    assert ordinates(sheet, "y") == [0, 15, 52.5, 60, 80]
    assert shown(sheet, "thickness") == ["30"]


@pytest.mark.parametrize(
    ("drilled", "callout"),
    [
        # A tap stops three pitches short of the floor: 6 mm for M16, and 3.75 mm for M8.
        (Hole((40, 40, 30), 14, MINUS_Z, 26, blind=True, thread="M16"), "M16-6H, 20 deep / drill Ø14, 26 deep"),
        (Hole((40, 40, 30), 6.8, MINUS_Z, 20, blind=True, thread="M8"), "M8-6H, 16 deep / drill Ø6.8, 20 deep"),
        (Hole((40, 40, 0), 8.5, thread="M10"), "M10-6H, through / drill Ø8.5, through"),
        (Hole((40, 40, 0), 10, depth=12, blind=True), "Ø10, 12 deep / from the far side"),
        (Hole((40, 40, 0), 11, travel=(-30, 0, 0)), "slot Ø11, 30 between centres"),
        (Hole((40, 40, 0), 11, travel=(0, -25, 0)), "slot Ø11, 25 between centres"),
    ],
)
def test_a_hole_has_its_depth_its_thread_and_its_side(drawn, drilled, callout):
    sheet = drawn(plate(drilled))
    assert shown(sheet, "hole") == [callout]
    assert ordinates(sheet, "x") == [0, 40, 120]


def test_a_hole_in_an_edge_is_placed_in_the_edge_view(drawn):
    sheet = drawn(plate(Hole((0, 25, 12), 5, X, 18, blind=True, thread="M6")))
    assert shown(sheet, "hole") == ["M6-6H, 15 deep / drill Ø5, 18 deep"]
    assert ordinates(sheet, "y") == [0, 25, 80]
    assert ordinates(sheet, "z") == [0, 12, 30]


def test_a_slanted_hole_has_its_angle(drawn):
    sheet = drawn(plate(Hole((0, 25, 12), 5, (*polar(1, 30), 0), 18, blind=True)))
    assert "Ø5, 18 deep drilled at 30°" in sheet.lines


def test_of_a_figure_that_repeats_round_its_bore_one_repeat_is_dimensioned(drawn):
    arm = [(50, -10), (50, 10), (12, 16)]
    corners = [HERE.turned(120 * i).point((x, y, 0))[:2] for i in range(3) for x, y in arm]
    sheet = drawn(Plate(polygon(corners), 5, Bore(10)))
    assert "this shape 3 times, 120° apart" in sheet.lines
    assert len(ordinates(sheet, "y")) == 1 + len(arm)


@pytest.mark.parametrize(("x", "depth", "said"), [(0, 15, "Ø9, one wall"), (45, 10, "Ø9, through")])
def test_a_cross_hole_in_a_block_passes_a_wall_only_into_a_pocket(drawn, x, depth, said):
    outline = polygon([(-30, -30), (60, -30), (60, -20), (30, -20), (30, 30), (-30, 30)])
    cross = Hole((x, -30, 20), 9, (0, 1, 0), depth)
    sheet = drawn(Milled((Layer(outline, 30),), (Pocket(rectangle(30, 30), 20),), holes=(cross,)))
    assert [text.partition(" from")[0] for text in shown(sheet, "hole")] == [said]


def test_a_hole_in_a_tube_passes_one_wall_or_both(drawn):
    holes = (Hole((-20, 0, 30), 9, X, 3), Hole((-20, 0, 110), 11, X, 40))
    sheet = drawn(Section("tube 40x3", rectangle(40, 40), 150, rectangle(34, 34), holes))
    assert shown(sheet, "hole") == ["Ø11, through", "Ø9, one wall"]
    assert ordinates(sheet, "z") == [0, 30, 110, 150]


def test_a_bolt_circle_has_its_count_its_diameter_and_its_first_angle(drawn):
    outer = [hole(*polar(62.5, 15 + 60 * i), 9) for i in range(6)]
    inner = [hole(*polar(35, 90 * i), 9) for i in range(4)]
    sheet = drawn(Plate(circle(160), 10, Bore(40, "H7"), holes=(*outer, *inner)))
    assert shown(sheet, "hole") == [
        "4× Ø9, through / evenly on Ø70, first at 0°",
        "6× Ø9, through / evenly on Ø125, first at 15°",
    ]
    assert shown(sheet, "bore") + shown(sheet, "outline") == ["Ø40 H7 (+0.025/0)", "Ø160"]


def test_holes_spaced_unevenly_on_a_circle_are_placed_one_by_one(drawn):
    sheet = drawn(Plate(circle(160), 10, holes=(hole(50, 0, 9), hole(30, 40, 9), hole(-14, -48, 9))))
    assert shown(sheet, "hole") == ["3× Ø9, through"]
    assert ordinates(sheet, "x") == [0, 14, 30, 50]
    assert ordinates(sheet, "y") == [0, 40, 48]


@pytest.mark.parametrize(
    ("bore", "keyways", "sizes"),
    [
        (20, [Keyway(6, 2.8)], ["22.8 (+0.1/0)", "6 JS9 (+0.015/-0.015)"]),
        (30, [Keyway(8, 3.3, angle=90)], ["33.3 (+0.2/0)", "8 JS9 (+0.018/-0.018)"]),
        (30, [Keyway(8, 3.3), Keyway(8, 3.3, angle=180)], ["2× 8 JS9 (+0.018/-0.018)", "36.6 (+0.4/0)"]),
    ],
)
def test_a_keyway_is_measured_across_its_bore(drawn, bore, keyways, sizes):
    assert shown(drawn(Plate(circle(70), 10, Bore(bore, "H7", tuple(keyways)))), "keyway") == sizes


def test_corners_cutouts_and_a_hexagon(drawn):
    cutouts = (rectangle(20, 10, 3).shifted(35, 10),)
    sheet = drawn(Plate(rectangle(120, 80, 8), 5, Bore(24, "H11", hexagon=True, angle=75), cutouts))
    assert shown(sheet, "outline") + shown(sheet, "cutout") == ["4× R8", "4× R3"]
    assert ordinates(sheet, "x") == [0, 25, 45, 60, 60]
    assert ordinates(sheet, "y") == [0, 5, 15, 40, 40]
    assert "hexagon 24 H11 (+0.13/0) across flats, a corner at 15°" in sheet.lines


@pytest.mark.parametrize(
    ("pattern", "sizes", "said"),
    [
        # Between borders of 10 lie 9 x 5 squares; or 6 rows 8.66 apart, of 10 and 9 round holes in turn.
        (Perforation(6, 11, 10, square=True), ["11", "□6"], ["45 holes, on a square grid", "17 % open"]),
        (Perforation(9, 10, 10), ["10", "Ø9"], ["57 holes, staggered at 60°", "38 % open"]),
    ],
)
def test_a_perforation_has_its_pitch_its_count_and_its_open_area(drawn, pattern, sizes, said):
    sheet = drawn(Plate(between(0, 0, 120, 80), 2, perforation=pattern))
    assert shown(sheet, "perforation") == sizes
    assert [text for text in [*said, "plain border at least 10"] if text not in sheet.words] == []


def test_a_milled_block_has_its_ledge_and_its_pockets(drawn):
    layers = (Layer(between(0, 20, 100, 60), 12), Layer(between(0, 0, 100, 60), 18))
    pockets = (Pocket(circle(30).shifted(25, 38), 9, fit="H8"), Pocket(between(55, 28, 90, 52), 7, below=True))
    sheet = drawn(Milled(layers, pockets))
    assert shown(sheet, "pocket") == ["Ø30 H8 (+0.033/0) / pocket 9 deep"]
    assert "pocket 7 deep, from below" in sheet.lines
    assert ordinates(sheet, "z") == [0, 12, 30]


def test_a_shaft_has_its_fits_and_its_lengths_from_the_nearer_end(drawn):
    seat = Step(25, 40, "k6", fillet=1.5, roughness=0.8, datum="A")
    steps = (seat, Step(34, 70, runout=0.05), Step(30, 35, "h9", datum="B"), Step(24, 20, pitch=1.5))
    sheet = drawn(Turned(steps, chamfer=1, holes=(Hole((0, 0, 0), 6.8, depth=22, blind=True, thread="M8"),)))
    assert shown(sheet, "diameter") == ["M24×1.5-6g", "Ø25 k6 (+0.015/+0.002)", "Ø30 h9 (0/-0.052)", "Ø34"]
    assert shown(sheet, "length") + shown(sheet, "overall") + shown(sheet, "fillet") == [
        "20",
        "40",
        "55",
        "165",
        "R1.5",
    ]
    assert {"1×45°, both ends", "Ra 0.8", "0.05 | A-B", "M8-6H, 18 deep drill Ø6.8, 22 deep"} <= set(sheet.lines)


@pytest.mark.parametrize(
    ("diameter", "keyseats", "sizes", "lengths"),
    [
        (20, [Keyseat(8, 32, 6, 3.5)], ["16.5 (0/-0.1)", "32", "6 N9 (0/-0.03)"], ["8"]),
        (40, [Keyseat(95, 45, 12, 5)], ["12 N9 (0/-0.043)", "35 (0/-0.2)", "45"], ["10"]),
        (40, [Keyseat(8, 45, 12, 5), Keyseat(8, 45, 12, 5, 180)], ["12 N9 (0/-0.043)", "30 (0/-0.4)", "45"], ["8"]),
        (40, [Keyseat(125, 29, 8, 3, fit="H11")], ["25", "37 (0/-0.2)", "8 H11 (+0.09/0)"], []),
    ],
    ids=["small", "at the far end", "two across from each other", "running out at the end"],
)
def test_a_keyseat_is_measured_to_metal_that_is_there(drawn, diameter, keyseats, sizes, lengths):
    sheet = drawn(Turned((Step(diameter, 150),), keyseats=tuple(keyseats)))
    assert shown(sheet, "keyseat") == sizes
    assert shown(sheet, "length") == lengths


@pytest.mark.parametrize("angle", [0, 30])
def test_a_hexagon_is_measured_across_its_flats_whichever_way_it_lies(drawn, angle):
    sheet = drawn(Turned((Step(20, 30), Step(30, 90, "h11", profile=hexagon(30).turned(angle), callout="AF"))))
    assert shown(sheet, "flats") + shown(sheet, "diameter") == ["AF 30 h11 (0/-0.13)", "Ø20"]


def test_a_crank_has_its_throw_and_a_cross_hole_its_angle(drawn):
    sheet = drawn(Turned((Step(40, 90), Step(16, 30, throw=7.5)), holes=(Hole((20, 0, 25), 6, MINUS_X),)))
    assert shown(sheet, "throw") + shown(sheet, "length") == ["7.5 ±0.02", "25", "30"]
    assert "Ø6, through radial, at 270° from the keyway or the top" in sheet.lines


def test_a_pulley_has_its_grooves_its_recess_and_its_bore(drawn):
    grooves = tuple(Groove(10 + 15 * i, 13, 5, 11) for i in range(3))  # 2 x atan(4 / 11) is 39.97°
    bore = (Step(28, 50, "H7"),)
    sheet = drawn(Turned((Step(140, 50),), bore, grooves=grooves, recesses=(Recess(56, 100, 50, 32),), bore_chamfer=1))
    assert shown(sheet, "groove") == ["11", "13", "2× 15"]
    assert shown(sheet, "bore") + shown(sheet, "recess") == ["Ø28 H7 (+0.021/0)", "Ø100", "Ø56"]
    assert shown(sheet, "length") == ["10", "18"]
    assert "3× groove, 39.97° between flanks" in sheet.lines


def test_a_turned_flange_has_its_inside_thread_and_its_bolt_circle(drawn):
    holes = tuple(hole(*polar(36, 90 * i + 45), 6.6) for i in range(4))
    sheet = drawn(replace(ring(90, 0, 12), bore=(Step(30, 12, pitch=1.5),), holes=holes))
    assert shown(sheet, "bore") == ["M30×1.5-6H"]
    assert shown(sheet, "hole") == ["4× Ø6.6, through / evenly on Ø72, first at 45°"]


def test_bends_have_their_way_their_angle_and_their_place(drawn):
    """The blank lies with its path's face uppermost, and its metal below: towards +Y, while the path runs along +X.

    So the first bend, which turns towards +Y, goes down, and the second comes up again.
    """
    sheet = drawn(bent([(0, 0), (60, 0), (60, 50), (90, 80)], thickness=3, width=40))
    assert {"B1 | 90° | bend down | R3 | 0.44", "B2 | 45° | bend up | R3 | 0.44"} <= set(sheet.lines)
    allowance = pi / 2 * (3 + 0.44 * 3)
    setback = 3 * (2**0.5 - 1)
    second = 54 + allowance + 44 - setback
    lines = [0, 54 + allowance / 2, second + allowance / 4, second + allowance / 2 + 30 * 2**0.5 - setback]
    assert ordinates(sheet, "x") == pytest.approx(lines, abs=0.005)
    assert ordinates(sheet, "profile x") == [0, 60, 90]
    assert ordinates(sheet, "profile y") == [0, 50, 80]


@pytest.mark.parametrize(
    ("path", "row", "length"),
    [
        (arc(100, 210, 330), "B1 | 120° | roll down | R96 | 0.5", 98 * 2 * pi / 3),
        (arc(100, 330, 210), "B1 | 120° | roll up | R100 | 0.5", 102 * 2 * pi / 3),
    ],
)
def test_a_roll_has_its_way_its_inner_radius_and_its_length_at_mid_thickness(drawn, path, row, length):
    sheet = drawn(Folded(path, 4, 50))
    assert row in sheet.lines
    assert ordinates(sheet, "x") == pytest.approx([0, length], abs=0.005)
    assert ordinates(sheet, "profile y") == [0, 50]


def test_a_weldment_has_its_members_places_and_no_weld_thicker_than_its_plate(drawn):
    base = (Plate(between(0, 0, 200, 100), 10), at())
    thin = (Plate(between(0, 0, 60, 50), 3), at(30, 20, 10, X))
    thick = (Plate(between(0, 0, 70, 40), 8), at(180, 45, 10, Y))  # its own X runs back along the base
    sheet = drawn(small.welded([base, thin, thick], leg=5))
    assert [ordinates(sheet, axis) for axis in "XYZ"] == [[0, 30, 110, 200], [0, 20, 45, 100], [0, 10, 60]]
    welds = [pair for pair in zip(sheet.lines, sheet.lines[1:], strict=False) if pair[0].startswith("z")]
    assert sorted(welds) == [("z3", "001/002"), ("z5", "001/003")]
    listed = [line.split(" | ") for line in sheet.lines if "| member |" in line]
    assert [[*row[:2], *row[-3:]] for row in listed] == [
        ["001", "1", "0", "0", "0"],
        ["002", "1", "30", "20", "10"],
        ["003", "1", "110", "45", "10"],
    ]


@pytest.mark.parametrize("sense", [1, -1])
def test_teeth_are_counted_whichever_way_their_outline_runs(sense):
    corners = [
        polar(radius, 72 * tooth + angle) for tooth in range(5) for radius, angle in ((50, 0), (30, 10), (30, 50))
    ]
    assert repeats(polygon(corners[::sense])) == 5


@pytest.mark.parametrize("axis", [X, MINUS_X, Y, (0, 0, 1), MINUS_Z])
def test_a_rotors_section_holds_its_axis_and_is_drawn_upright(axis):
    plane = section_plane(Spin((0, 0, 500), axis))
    assert dot(plane.z, axis) == 0 and plane.y == (0, 0, 1)


@pytest.mark.parametrize(("projection", "hidden"), [("first", False), ("third", True)])
def test_an_end_view_follows_the_projection(drawn, projection, hidden):
    """The recess opens to the left in the section, and the end view stands to its right."""
    holder = Turned((Step(100, 12),), (Step(56, 6), Step(42, 6)), holes=(hole(0, 40, 6.6),))
    sheet = drawn(holder, {"drawing.projection": projection})
    assert any(e.dxf.layer == "HIDDEN" for e in sheet.document.modelspace().query("CIRCLE ARC")) == hidden
