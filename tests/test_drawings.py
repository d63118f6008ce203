"""Every written sheet of every machine, against the written solids, cut files and BOM."""

import re
from collections import Counter
from functools import cache

import ezdxf
import numpy as np
import shapely
from anchors import checker, spoilt
from ezdxf.path import make_path
from pypdf import PdfReader
from pytest import approx
from sheets import among, assert_legible, sheets_of
from support import bom, every_machine, part_solid, record


def part_sheets(folder):
    """Each part's sheet, with its solid and its sizes as `design.json` has them."""
    parts = {part["number"]: part for part in record(folder)["parts"]}
    return [
        (sheet, part_solid(folder, sheet.number), parts[sheet.number]["dimensions"])
        for sheet in sheets_of(folder)
        if sheet.number in parts
    ]


@cache
def dimensions_of(folder):
    """Each dimension of a build, with its sheet's name and what can confirm it."""
    sheets = [(sheet, checker(sheet, folder)) for sheet in sheets_of(folder) if sheet.dimensions]
    return [(sheet.path.name, dimension, judge) for sheet, judge in sheets for dimension in sheet.dimensions]


def blank_of(folder, number):
    return next((ezdxf.readfile(path).modelspace() for path in folder.glob(f"cut/{number}_*.dxf")), [])


@every_machine
def test_every_made_part_has_a_sheet_or_a_line_in_a_cut_list(built, machine):
    sheets = {sheet.number: sheet for sheet in sheets_of(built(machine))}
    for number, row in bom(built(machine)).items():
        if row["kind"] == "made" and number not in sheets:
            assert row["stock"] in sheets[row["welded_into"].split()[0]].words.replace("\n", " "), number
        assert all(weldment in sheets for weldment in row["welded_into"].split())


@every_machine
def test_the_pdf_holds_the_same_sheets_bookmarked_and_searchable(built, machine):
    pdf, sheets = PdfReader(built(machine) / "drawings.pdf"), sheets_of(built(machine))
    assert sorted(item.title.split()[0] for item in pdf.outline) == sorted(sheet.number for sheet in sheets)
    for page, item in zip(pdf.pages, pdf.outline, strict=True):
        assert item.title.split()[0] in page.extract_text() and not page.images
        assert (float(page.mediabox.width) * 25.4 / 72, float(page.mediabox.height) * 25.4 / 72) == approx(
            (420, 297), abs=0.1
        ), item.title


@every_machine
def test_no_text_lies_on_another_or_outside_the_frame_and_the_audit_is_clean(built, machine):
    for sheet in sheets_of(built(machine)):
        assert_legible(sheet)


@every_machine
def test_no_feature_has_two_dimensions_and_no_part_fewer(built, machine):
    for sheet in sheets_of(built(machine)):
        assert max(Counter(d.feature for d in sheet.dimensions).values(), default=1) == 1, sheet.path.name
    assert all(len(sheet.dimensions) >= 2 for sheet, _solid, _sizes in part_sheets(built(machine)))


@every_machine
def test_each_dimension_measures_its_own_feature_of_the_solid(built, machine):
    wrong = [(name, d.feature, d.shown) for name, d, judge in dimensions_of(built(machine)) if not judge.confirms(d)]
    assert wrong == []


@every_machine
def test_that_test_would_catch_a_dimension_a_millimetre_wrong(built, machine):
    """It cannot where another feature lies just a millimetre on, in line with the right one."""
    every = dimensions_of(built(machine))
    assert all(next(spoilt(d), None) for _name, d, _judge in every)
    missed = [(name, d.feature) for name, d, judge in every if any(map(judge.confirms, spoilt(d)))]
    assert len(missed) <= 0.01 * len(every), missed


@every_machine
def test_no_round_feature_of_a_part_is_missing(built, machine):
    for sheet, solid, sizes in part_sheets(built(machine)):
        if "profile as the" in sheet.words or any("profile" in key for key in sizes):
            continue  # the arcs of gear teeth are given by the data table; the next test still covers their lengths
        said = [*sheet.numbers, *sheet.numbers / 2]
        said += [
            (float(d) - float(p) * k) / 2
            for d, p in re.findall(r"M([\d.]+)×([\d.]+)", sheet.words)
            for k in (1, 1.22687)
        ]
        said += (
            [n + float(sizes["thickness"]) for n in sheet.numbers] if "path" in sizes else []
        )  # the outside of a bend
        depths = [d.value for d in sheet.dimensions if re.fullmatch("groove . depth", d.feature)]
        said += [n / 2 - depth for n in sheet.numbers for depth in depths]
        for face in (face for face in solid.Faces() if face.geomType() == "CYLINDER"):
            assert among(radius := face._geomAdaptor().Cylinder().Radius(), said), (sheet.path.name, radius)


@every_machine
def test_no_length_of_a_turned_or_milled_part_is_missing(built, machine):
    for sheet, solid, sizes in part_sheets(built(machine)):
        if "path" in sizes:
            continue
        length, said = solid.BoundingBox().zlen, sheet.numbers
        assert among(length, [d.value for d in sheet.dimensions]), sheet.path.name
        widths = [
            0,
            *(
                side * d.value
                for d in sheet.dimensions
                if re.fullmatch("groove . width", d.feature)
                for side in (-1, 1)
            ),
        ]
        widths += [side * d.value / 2 for d in sheet.dimensions if "slot" in d.shown for side in (-1, 1)]
        for z in {
            round(f.Center().z, 3) for f in solid.Faces() if f.geomType() == "PLANE" and abs(f.normalAt().z) > 0.9999
        }:
            assert any(among(end + w, [0, *said]) for end in (z, length - z) for w in widths), (sheet.path.name, z)


@every_machine
def test_no_corner_or_hole_of_a_blank_is_missing(built, machine):
    for sheet, _solid, sizes in part_sheets(built(machine)):
        blank = [e for e in blank_of(built(machine), sheet.number) if e.dxf.layer == "CUT"]
        if not blank or "perforation pitch" in sizes or "profile as the" in sheet.words:
            continue
        if "The cut file leaves" in sheet.words:  # the sheet gives the finished corners, which lie within the blank's
            continue
        rims = [np.array([v.vec2 for v in make_path(e).flattening(0.002)]) for e in blank]
        low, high = np.concatenate(rims).min(axis=0), np.concatenate(rims).max(axis=0)
        points = [e.dxf.center.vec2 for e in blank if e.dxftype() == "CIRCLE"]
        for entity, rim in zip(blank, rims, strict=True):
            is_bore = (
                "bore diameter" in sizes
                and shapely.Polygon(rim).contains(shapely.Point(0, 0))
                and np.ptp(rim) < np.ptp([low, high]) - 1
            )
            if entity.dxftype() == "LWPOLYLINE" and not is_bore:
                vertices = entity.get_points("xyb")
                points += [
                    v[:2]
                    for before, v in zip([vertices[-1], *vertices], vertices, strict=False)
                    if not before[2] and not v[2]
                ]
        ordinates = [0, *(d.value for d in sheet.dimensions if d.kind == "ordinate")]
        circles = [float(found) / 2 for found in re.findall(r"evenly on Ø([\d.]+)", sheet.words)]
        for point in np.array(points).reshape(-1, 2):
            folds = int(found[1]) if (found := re.search(r"this shape (\d+) times", sheet.words)) else 1
            turns = [complex(*point) * np.exp(2j * np.pi * i / folds) for i in range(folds)]
            if folds > 1 and any(
                among(abs(p.real), ordinates, 0.02) and among(abs(p.imag), ordinates, 0.02) for p in turns
            ):
                continue
            located = [
                any(among(abs(point[axis] - datum), ordinates, 0.02) for datum in (0, low[axis], high[axis]))
                for axis in (0, 1)
            ]
            assert all(located) or among(np.hypot(*point), circles), (sheet.path.name, point)


@every_machine
def test_title_blocks_agree_with_the_bom(built, machine):
    rows = bom(built(machine))
    for sheet, _solid, _sizes in part_sheets(built(machine)):
        row = rows[sheet.number]
        assert [sheet.field(label) for label in ("Quantity", "Material", "Stock", "Revision")] == [
            row[key] for key in ("quantity", "material", "stock", "revision")
        ]
        assert float(sheet.field("Mass, kg")) == approx(float(row["mass_kg"]), rel=0.006, abs=1e-4)
        for path in built(machine).glob(f"cut/{sheet.number}_*"):
            assert [d.value for d in sheet.dimensions if d.feature == "thickness"] in (
                [],
                [approx(float(re.search(r"_([\d.]+)mm", path.name)[1]), abs=0.006)],
            )


@every_machine
def test_the_general_arrangement_has_its_sizes_and_each_weldment_its_welds_and_members(built, machine):
    sheets = sheets_of(built(machine))
    (general,) = (sheet for sheet in sheets if "general" in sheet.path.name)
    assert {"overall length", "overall width", "overall height"} <= {d.feature for d in general.dimensions}
    assert "Dry, N·m" in general.words and "Oiled, N·m" in general.words and "as modelled" in general.words
    for number, row in bom(built(machine)).items():
        for weldment in row["welded_into"].split():
            words = "\n".join(sheet.words for sheet in sheets if sheet.number == weldment)
            assert re.search(r"^z\d|^\d{3}/\d{3}", words, re.MULTILINE) and number[3:] in words, (weldment, number)


def test_a_shaft_sheet_says_what_a_turner_asks(built):
    (sheet,) = (sheet for sheet in sheets_of(built("hammer-mill")) if sheet.number == "HM-101")
    wanted = (
        "Ø48 k6 (+0.018/+0.002)",
        "Ø55 h9 (0/-0.074)",
        "14 N9 (0/-0.043)",
        "42.5 (0/-0.2)",
        "×2-6g",
        "R2.5",
        "2×45°",
        "Ra 1.6",
        "A-B",
        "heat treatment",
        "ISO 2768-mK",
    )
    assert [text for text in wanted if text not in sheet.words] == []


def test_a_forced_build_says_so_on_every_sheet_and_in_the_report(forced):
    assert all("NOT FOR MANUFACTURE" in sheet.words for sheet in sheets_of(forced))
    assert "NOT FOR MANUFACTURE" in (forced / "report.html").read_text(encoding="utf-8")


def test_other_paper(forced):
    assert {sheet.size for sheet in sheets_of(forced)} == {(594, 420)}
    for sheet in sheets_of(forced):
        assert_legible(sheet)
