"""The written STEP, meshes, cut files and bills of materials, read back by other libraries."""

import re
from hashlib import sha256
from math import pi

import ezdxf
import numpy as np
import openpyxl
import pytest
import trimesh
from ezdxf.path import make_path
from PIL import Image
from pytest import approx
from shapely import Polygon
from steputils import p21
from support import bom, every_machine, part_solid, placed_solids, record, snapshot

pytestmark = every_machine


def test_design_json_lists_every_file_part_and_check(built, machine):
    design, files = record(built(machine)), snapshot(built(machine))
    del files["design.json"]
    assert design["files"] == {name: sha256(data).hexdigest() for name, data in files.items()}
    assert {
        "assembly.step",
        "assembly.stl",
        "assembly.glb",
        "assembly.png",
        "drawings.pdf",
        "bom.csv",
        "bom.xlsx",
        "report.html",
    } < set(files)
    assert (design["format"], design["machine"], design["values"]["motor.power"]["unit"]) == (1, machine, "kW")
    ids = [check["id"] for check in design["checks"]]
    assert len(ids) == len(set(ids)) and {"proof.overlap", "proof.motion"} < set(ids)
    assert all(check["passed"] for check in design["checks"])
    assert all(re.fullmatch(r"[A-Z]{2}-\d{3}", part["number"]) for part in design["parts"])
    assert "emergency stop" in [part["name"] for part in design["parts"] if part["kind"] != "made"]


def test_the_step_holds_the_bill_of_materials(built, machine):
    rows = {number: row for number, row in bom(built(machine)).items() if row["kind"] != "listed"}
    solids = placed_solids(built(machine))
    assert {number: len(found) for number, found in solids.items()} == {
        n: int(row["quantity"]) for n, row in rows.items()
    }
    assert min(shape.BoundingBox().zmin for found in solids.values() for shape in found) == approx(0, abs=0.01)


def test_the_step_has_one_coloured_shape_for_each_part_number_in_a_nested_tree(built, machine):
    entities = [i.entity for i in p21.readfile(built(machine) / "assembly.step") if hasattr(i, "entity")]
    names = [entity.params[1].partition(" ")[0] for entity in entities if entity.name == "PRODUCT"]
    modelled = [number for number, row in bom(built(machine)).items() if row["kind"] != "listed"]
    assert all(names.count(number) == 1 for number in modelled)
    assert sum(entity.name == "COLOUR_RGB" for entity in entities) == len(modelled)
    assert len({entity.params[3] for entity in entities if entity.name == "NEXT_ASSEMBLY_USAGE_OCCURRENCE"}) > 3


def test_each_part_stl_is_watertight_and_holds_its_solids_volume(built, machine):
    made = [number for number, row in bom(built(machine)).items() if row["kind"] == "made"]
    for number in made:
        (path,) = built(machine).glob(f"parts/{number}_*.stl")
        mesh, solid = trimesh.load(path), part_solid(built(machine), number)
        assert solid.isValid() and len(solid.Solids()) == 1, number
        assert mesh.is_watertight and mesh.volume == approx(solid.Volume(), rel=0.01), number


def test_the_glb_is_the_stl_in_metres_with_y_up(built, machine):
    x, y, z = trimesh.load(built(machine) / "assembly.stl", process=False).extents / 1000
    scene = trimesh.load(built(machine) / "assembly.glb")
    assert scene.extents == approx((x, z, y), abs=1e-4)
    parents = scene.graph.transforms.parents
    assert len({parents[node] for node in scene.graph.nodes_geometry}) > 3
    assert b'"NORMAL"' in (built(machine) / "assembly.glb").read_bytes()
    assert 0.1 < (np.asarray(Image.open(built(machine) / "assembly.png")) < 250).any(axis=2).mean() < 0.9


def area_of(entity):
    return (
        pi * entity.dxf.radius**2
        if entity.dxftype() == "CIRCLE"
        else Polygon([v.vec2 for v in make_path(entity).flattening(0.01)]).area
    )


WITH_STOCK = {"KM-112"}  # is cut larger, and then machined


def countersunk(mouth, hole):
    """What a cone of 90° takes beyond the hole."""
    depth = (mouth - hole) / 2
    return pi * depth**2 * (hole / 2 + depth / 3)


def test_a_cut_file_is_the_blank_of_its_part(built, machine):
    rows, paths = bom(built(machine)), sorted(built(machine).glob("cut/*.dxf"))
    assert len(paths) > 5
    for path in paths:
        number, thickness, quantity = re.fullmatch(r"(.+?)_.+_([\d.]+)mm_x(\d+)", path.stem).groups()
        assert quantity == rows[number]["quantity"] and rows[number]["stock"].startswith(f"plate {thickness} x")
        document = ezdxf.readfile(path)
        assert document.header["$INSUNITS"] == 4 and not (audit := document.audit()).errors and not audit.fixes
        cut = document.modelspace().query('*[layer!="BEND"]')
        assert all(e.dxftype() == "CIRCLE" or (e.dxftype() == "LWPOLYLINE" and e.closed) for e in cut), path.name
        outline, *openings = sorted(map(area_of, cut), reverse=True)
        solid, dimensions = (
            part_solid(built(machine), number),
            next(p for p in record(built(machine))["parts"] if p["number"] == number)["dimensions"],
        )
        if len(openings) > 150:  # a perforation: the solid is the plain blank, and the holes are in the mass
            open_share = sum(openings) / outline
            assert float(rows[number]["mass_kg"]) == approx(
                (1 - open_share) * outline * float(thickness) * 7.9e-6, rel=0.025
            )
            openings = [area for area in openings if area != approx(openings[len(openings) // 2])]
        # What is drilled into an edge or part-way is not in the blank.
        drilled = sum(
            pi / 4 * float(dimensions[key.replace("depth", "diameter")]) ** 2 * float(depth)
            for key, depth in dimensions.items()
            if re.fullmatch(r"hole \d+ depth", key) and "path" not in dimensions
        )
        drilled += sum(
            countersunk(float(mouth), float(dimensions[key.replace("countersink", "diameter")]))
            for key, mouth in dimensions.items()
            if re.fullmatch(r"hole \d+ countersink", key)
        )
        blank = (outline - sum(openings)) * float(thickness) - drilled
        if number in WITH_STOCK:
            assert 1.01 * solid.Volume() < blank < 1.1 * solid.Volume(), path.name
        else:
            assert blank == approx(solid.Volume(), rel=0.01), path.name
        bent = (
            any(
                face.geomType() == "CYLINDER" and face.Area() > 0.9 * float(thickness) * float(dimensions["width"])
                for face in solid.Faces()
            )
            if "path" in dimensions
            else False
        )
        assert not bent or ("BEND" in document.layers and document.header.custom_vars.get("K-factor")), path.name


def test_the_workbook_agrees_with_the_csv(built, machine):
    book, rows = openpyxl.load_workbook(built(machine) / "bom.xlsx", data_only=True), bom(built(machine))
    sheets = {
        sheet.title: [row for row in sheet.iter_rows(min_row=2, values_only=True) if row[1] is not None]
        for sheet in book
    }
    quantities = {number: int(row["quantity"]) for number, row in rows.items()}
    assert {row[0]: row[3] for row in sheets["Flat"]} == quantities
    assert {number: sum(row[4] for row in sheets["Nested"] if row[1] == number) for number in rows} == quantities
    assert sum(row[1] for row in sheets["Bought"]) == sum(
        n for number, n in quantities.items() if rows[number]["kind"] != "made"
    )
    for _order, _quantity, names, numbers, *_rest in sheets["Bought"]:
        assert all(rows[number]["name"] in names for number in numbers.split())
    made = sum(float(row["mass_kg"]) * int(row["quantity"]) for row in rows.values() if row["kind"] == "made")
    assert made < sum(row[3] for row in sheets["Stock"]) < 5 * made
    total = next(row[4] for row in book["Cost"].iter_rows(values_only=True) if row[0] == "Total")
    assert total == pytest.approx(sum(row[1] * row[3] for row in sheets["Cost"]))
    assert {row[5] for row in sheets["Cost"]} == {"placeholder"}
