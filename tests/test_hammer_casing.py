"""The hammer mill's casing, measured on its parts as they are placed."""

import re
from functools import cache
from itertools import pairwise
from math import hypot, pi

import numpy as np
import pytest
from pytest import approx

from millsmith import Refusal, check
from millsmith.cad.body import body_of
from millsmith.calc.sheet import Sheet
from millsmith.catalog.fasteners import thread
from millsmith.catalog.materials import material
from millsmith.design import machine_of
from millsmith.machines.hammer_mill.grate import Bars, check_bars
from millsmith.machines.hammer_mill.numbers import PARTS
from millsmith.model.assembly import Assembly
from millsmith.model.faces import FLOOR, Face
from millsmith.model.forms import Plate
from millsmith.model.inertia import box_of
from millsmith.model.numbers import Entry
from millsmith.model.outline import rectangle
from millsmith.model.patterns import Single
from millsmith.subassemblies.joint import sunk_bolt

DUTIES = {
    "maize": ("maize", "500 kg/h", "8 mm", "0.7 mm"),
    "lime": ("hydrated lime", "130 kg/h", "4.3 mm", "100 mesh"),
    "limestone": ("limestone", "20 t/h", "80 mm", "5 mm"),
    "boulders": ("limestone", "20 t/h", "200 mm", "15 mm"),
}


def spec(name, **supply):
    duty = dict(zip(("material", "throughput", "feed_size", "product_size"), DUTIES[name], strict=True))
    return {"machine": "hammer-mill", "duty": duty, "supply": supply}


@cache
def mill(name, **supply):
    design = check(spec(name, **supply))
    return design, machine_of(design).lay_out(design._sizes)


def placed(machine, *entries):
    return [item for item in machine.root.instances() if item.number in {entry.number for entry in entries}]


def corners(item):
    """Of a plate, in machine coordinates."""
    form = item.part.form
    return item.frame.points(np.array([(x, y, z) for x, y in form.outline.points for z in (0, form.thickness)]))


def radii(machine, points):
    axis = placed(machine, PARTS.shaft)[0].frame.origin[2]
    return np.hypot(points[:, 1], points[:, 2] - axis)


@pytest.mark.parametrize("name", ["maize", "lime"])
def test_the_screen_is_bought_and_its_edges_lie_behind_what_keeps_it_from_the_rotor(name):
    _design, machine = mill(name)
    halves = placed(machine, PARTS.screen)
    keepers = np.vstack([corners(item) for item in placed(machine, PARTS.screen_guide, PARTS.end_liner)])
    form = halves[0].part.form
    radius = form.path.edges[0].radius
    assert halves[0].part.kind == "bought" and len(halves) * form.path.length == approx(pi * radius)
    assert 0 < radius - radii(machine, keepers).max() <= 1.01
    assert form.width / 2 - np.abs(keepers[:, 0]).min() >= 5


def test_maize_gets_thin_sheet_and_no_liners():
    design, machine = mill("maize")
    assert design.values["screen.thickness"] == 1.5
    assert not placed(machine, PARTS.side_liner, PARTS.roof_liner, PARTS.end_liner)


def test_the_gaps_of_a_grate_are_as_wide_as_the_report_says():
    design, machine = mill("limestone")
    bars = placed(machine, PARTS.grate_bar)
    assert len(bars) == design.values["screen.bars"] and placed(machine, PARTS.breaker_plate)
    narrow = min(abs(y) for _x, y in bars[0].part.form.outline.points)
    for first, second in pairwise(bars):
        edges = [[bar.frame.point((0, side * narrow, 0)) for side in (-1, 1)] for bar in (first, second)]
        gap = min(hypot(a[1] - b[1], a[2] - b[2]) for a in edges[0] for b in edges[1])
        assert gap == approx(design.values["screen.hole"], abs=0.05)


def test_bars_of_mild_steel_fail_under_a_heavy_hammer():
    bars = Bars(count=30, thickness=30, ear=35, width=25)  # 18 kN over 200 mm give worn ones 346 MPa
    for steel, failures in (("wear plate 400 HB", []), ("ASTM A36", ["screen.strength"])):
        check_bars(sheet := Sheet(), bars, span=200, pull=18_000, steel=material(steel))
        assert [failure.id for failure in sheet.failures] == failures


def test_rock_is_taken_up_to_200_mm_and_other_feed_up_to_100():
    assert mill("boulders")[0].passed
    with pytest.raises(Refusal, match="over 200 mm"):
        check(spec("limestone"), {"duty.feed_size": "201 mm"})
    with pytest.raises(Refusal, match="over 100 mm"):
        check(spec("maize"), {"duty.feed_size": "101 mm"})


def test_a_rock_crusher_fails_on_a_light_tube_that_is_pinned():
    failures = check(spec("limestone"), {"choose.frame_tube": "SHS 70x70x3"}).failures
    assert {"frame.rock_side", "frame.rock_wall"} <= {failure.id for failure in failures}


def test_rock_whose_rotor_no_single_phase_motor_starts_is_refused():
    with pytest.raises(Refusal, match="kW cannot start"):
        check(spec("boulders", phases=1), {"duty.throughput": "1 t/h"})


@pytest.mark.parametrize("name", ["lime", "limestone", "boulders"])
def test_every_liner_is_bolted_through_with_sunk_heads_and_locking_nuts(name):
    _design, machine = mill(name)
    entries = (PARTS.side_liner, PARTS.roof_liner, PARTS.end_liner, PARTS.ported_liner, PARTS.lid_liner)
    liners = placed(machine, *entries, PARTS.rear_roof_liner, PARTS.breaker_bar, PARTS.breaker_plate, PARTS.cheek)
    assert len(liners) >= 11
    for liner in liners:
        screws = [item for item in machine.root.instances() if liner in item.joins]
        assert len(screws) >= 2 and liner.part.moments.total <= 25
        assert all(hole.countersink and not hole.thread for hole in liner.part.form.holes)
        assert all("DIN 985" in screw.hardware[-1].part.designation for screw in screws)


def test_the_largest_rock_has_mild_steel_end_discs_that_run_inside_cheeks():
    _design, machine = mill("boulders")
    discs = placed(machine, PARTS.disc, PARTS.end_disc)
    of_discs, hammers, cheeks = (
        np.vstack([corners(item) for item in items])
        for items in (discs, placed(machine, PARTS.hammer), placed(machine, PARTS.cheek, PARTS.port_cheek))
    )
    face = np.abs(cheeks[:, 0]).min()
    assert {disc.part.material for disc in discs} == {material("mild steel")}
    assert of_discs[:, 0].max() > face and radii(machine, cheeks).min() - radii(machine, of_discs).max() >= 10
    assert 3 <= round(face - hammers[:, 0].max(), 6) <= 15


def test_the_breakers_bars_step_out_towards_the_hammers():
    design, machine = mill("limestone")
    bars = sorted(map(corners, placed(machine, PARTS.breaker_bar)), key=lambda bar: bar[:, 2].min())
    plates = min(corners(plate)[:, 1].min() for plate in placed(machine, PARTS.breaker_plate))
    assert [plates - bar[:, 1].min() for bar in bars] == approx([30, 48, 78])
    assert radii(machine, np.vstack(bars)).min() > design.values["rotor.diameter"] / 2 + 13


def test_each_breaker_bar_sits_on_welded_mild_steel_and_the_lowest_shields_the_stop():
    _design, machine = mill("limestone")
    bars = placed(machine, PARTS.breaker_bar)
    seats = placed(machine, PARTS.rear_stop, *PARTS.breaker_ledges)
    for bar, seat in zip(bars, seats, strict=True):
        (_left, face, foot), _high = box_of([bar])
        _low, (_right, _back, top) = box_of([seat])
        assert foot == approx(top) and box_of([seat])[0][1] <= face + 15.01
        assert seat.group.weld and seat.part.material == material("mild steel")
    assert box_of(bars[:1])[0][1] == approx(box_of(seats[:1])[0][1], abs=0.5)


def test_the_roof_is_lined_up_to_the_neck_and_only_a_lined_mill_has_steps_for_its_liners():
    _design, machine = mill("limestone")
    (roof,) = placed(machine, PARTS.roof)
    _left, front, _right, back = roof.part.form.cutouts[0].bounds
    before = max(corners(liner)[:, 1].max() for liner in placed(machine, PARTS.roof_liner))
    behind = min(corners(liner)[:, 1].min() for liner in placed(machine, PARTS.rear_roof_liner))
    assert (before, behind) == approx((front, back), abs=2)
    assert all(wall.part.material == material("wear plate 400 HB") for wall in placed(machine, *PARTS.neck_walls))
    assert ["change_liners" in [task.id for task in mill(name)[1].operations] for name in ("limestone", "maize")] == [
        True,
        False,
    ]


@pytest.mark.parametrize("supply", [{}, {"engine": "petrol"}])
def test_the_unscrewed_port_cover_moves_only_where_the_shut_lid_stands(supply):
    _design, machine = mill("maize", **supply)
    holding = (PARTS.port_cover, PARTS.port_frame, PARTS.port_catch, PARTS.hood_front, PARTS.door.plate)
    cover, frame, catch, jamb, lid = (
        body_of(item.part).mesh.transform(item.frame.matrix()) for entry in holding for item in placed(machine, entry)
    )

    def stops(way, *others):
        return all((cover.translate(way) ^ other).volume() > 1 for other in others)

    out = np.sign(cover.bounding_box()[0])
    assert stops((3 * out, 0, 0), catch, jamb) and stops((-3 * out, 0, 0), frame)
    assert stops((0, 0, 3), catch, jamb) and stops((0, 0, -3), catch, jamb) and stops((0, 3, 0), catch)
    assert stops((0, -5, 0), lid) and stops((3 * out, -5, 0), catch, jamb)
    assert not any(stops((0, -18, 0), other) for other in (frame, catch, jamb))
    assert not stops((3 * out, -18, 0), catch)


@pytest.mark.parametrize(("name", "supply"), [("maize", {}), ("maize", {"engine": "petrol"}), ("limestone", {})])
def test_without_the_port_cover_its_shutter_falls_and_keeps_the_lid_from_its_lock(name, supply):
    _design, machine = mill(name, **supply)
    shutter, peg, cover, lock, actuator = (
        placed(machine, entry)[0]
        for entry in (
            PARTS.shutter,
            PARTS.lid_peg,
            PARTS.port_cover,
            PARTS.electrics.interlock,
            PARTS.interlock.actuator,
        )
    )
    fallen = body_of(shutter.part).mesh.transform(Face(shutter.frame).levelled().frame.matrix())
    in_the_way = [body_of(item.part).mesh.transform(item.frame.matrix()) ^ fallen for item in (peg, cover)]
    assert all(shared.volume() > 100 for shared in in_the_way)
    ajar = box_of([peg])[1][1] - box_of([shutter])[0][1]
    assert box_of([lock])[0][1] - box_of([actuator])[1][1] + ajar >= 10 * machine.safety.interlocks[0].range


@pytest.mark.parametrize("name", ["lime", "limestone"])
def test_a_liner_at_its_wear_limit_still_has_the_whole_heads_of_its_screws(name):
    _design, machine = mill(name)
    (task,) = (task for task in machine.operations if task.id == "change_liners")
    wear = float(re.search(r"heads lie ([\d.]+) mm", str(task.texts[-1]))[1])
    for screw in placed(machine, PARTS.liner_screw, PARTS.breaker_bar_screw):
        top = screw.frame.point((0, 0, body_of(screw.part).box[0, 2]))
        liner = screw.joins[0]
        assert -liner.top.height_of(top) == approx(wear, abs=0.01) and liner.bottom.height_of(screw.frame.origin) < 0
    assert wear >= 2.5


def test_the_belt_guards_cover_has_no_loose_nut():
    _design, machine = mill("maize")
    screws = placed(machine, PARTS.drive.guard.cover_screw)
    nuts = placed(machine, PARTS.drive.guard.cover_nut)
    assert [screw.joins[-1] for screw in screws] == nuts and all(nut.group.weld for nut in nuts)
    assert {len(screw.hardware) for screw in screws} == {1}


def test_the_sheet_gives_the_ends_and_asks_for_a_platform_under_a_high_lip():
    _design, machine = mill("maize")
    settings = " ".join(map(str, machine.settings))
    lip = round(box_of(placed(machine, PARTS.inlet.lip))[1][2])
    (_left, _front, mouth), _top = box_of(placed(machine, PARTS.outlet.mouth))
    assert f"lip {lip} mm over the floor" in settings and f"{round(mouth)} mm over the floor. Air" in settings
    assert PARTS.inlet.platform.number in [item.number for item in machine.listed]
    assert 1300 <= int(re.search(r"the lip stands (\d+) mm", settings)[1]) <= 1400


def test_a_sunk_head_fills_its_countersink_and_lies_level():
    """ISO 10642 gives M8 a head of 17.92 by 4.96 mm."""
    root = Assembly("T", "test").root
    plate = Plate(rectangle(40, 40), 10)
    wall = root.place(Entry(1, "wall").part(plate, material("ASTM A36")), on=FLOOR)
    liner = root.place(Entry(2, "liner").part(plate, material("ASTM A36")), on=wall.top)
    screw, *_hardware = sunk_bolt(
        root, Entry(3, "screw"), thread("M8"), through=[liner, wall], pattern=Single(on=liner.top)
    )
    head = screw.frame.points(body_of(screw.part).vertices)
    assert (head[:, 2].max(), head[:, 0].max(), screw.frame.origin[2]) == approx((20, 17.92 / 2, 20 - 4.96), abs=0.03)
    outer, inner = 17.92 / 2, 9 / 2
    cone = pi * (outer - inner) / 3 * (outer**2 + outer * inner + inner**2) - pi * inner**2 * (outer - inner)
    assert body_of(wall.part).volume - body_of(liner.part).volume == approx(cone, rel=1e-3)


@pytest.mark.parametrize("supply", [{}, {"engine": "petrol"}])
def test_the_lid_opens_outward_at_the_belts_end_and_the_port_is_at_the_other(supply):
    _design, machine = mill("maize", **supply)
    (lid,) = (group for group in machine.root.groups() if group.number == PARTS.lid_fittings.number)
    belts = placed(machine, PARTS.drive.belt)[0].frame.origin[0]
    (handle,) = placed(machine, PARTS.door.handle)
    (cover,) = placed(machine, PARTS.port_cover)
    assert lid.hinge.axis.origin[0] * belts > 0 > cover.frame.origin[0] * belts
    opened = lid.hinge.opened(lid.hinge.opens).point(handle.frame.origin)
    assert opened[1] < handle.frame.origin[1] - 100 and opened[2] == approx(handle.frame.origin[2])


def test_the_stay_pin_meets_its_hole_when_the_lid_is_open():
    _design, machine = mill("maize")
    (stay,) = placed(machine, PARTS.door.stay)
    hinge = stay.group.hinge
    point = hinge.opened(hinge.opens).point(stay.frame.origin)
    holes = [bracket.axis("hole_2").origin for bracket in placed(machine, PARTS.door.upper_bracket)]
    assert point[:2] == approx(holes[-1][:2], abs=1e-6)
