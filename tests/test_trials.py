"""What spares the trials of sizing their work: joints that are planned once, and what is left for a build."""

from dataclasses import replace

import pytest

from millsmith.catalog.fasteners import thread
from millsmith.catalog.materials import material
from millsmith.machines import Machine
from millsmith.model import fastenings
from millsmith.model.assembly import Assembly
from millsmith.model.faces import FLOOR
from millsmith.model.forms import Plate
from millsmith.model.numbers import Entry
from millsmith.model.outline import rectangle
from millsmith.model.patterns import Row, Single
from millsmith.model.space import HERE, MINUS_Z, X, Y, at
from millsmith.parts.fasteners import wing_nut
from millsmith.spec.common import Spec
from millsmith.subassemblies.joint import Ply, Slot, bolt, bolt_at, sunk_bolt

M10 = thread("M10")
SCREW = Entry(90, "screw")
COVER = Entry(1, "cover").part(Plate(rectangle(200, 100), 8), material("ASTM A36"))
BASE = Entry(2, "base").part(Plate(rectangle(200, 100), 20), material("ASTM A36"))


def bolted(group, cover, base, **options):
    options = {"entry": SCREW, "thread": M10, "through": [cover, base], "pattern": Single(on=cover.top)} | options
    return bolt(group, **options)


def at_points(group, cover, base, **options):
    options = {"points": [(0, 0, 28)], "direction": MINUS_Z, "through": [cover, base]} | options
    return bolt_at(group, SCREW, M10, **options)


def sunk(group, cover, base, x=0):
    return sunk_bolt(group, SCREW, M10, through=[cover, base], pattern=Single(x, on=cover.top))


def made(join=bolted, *, cover=COVER, base_at=HERE, group_at=HERE, options=lambda cover, base: {}):
    """Every part, with its holes and its place."""
    root = Assembly("T", "test").root
    base = root.place(BASE, base_at)
    cover = root.place(cover, on=FLOOR.lifted(20))
    join(root.group(Entry(3, "screws"), group_at), cover, base, **options(cover, base))
    return [(each.part, each.frame, [member.number for member in each.joins]) for each in root.instances()]


def given(**options):
    return {"options": lambda cover, base: options}


JOINTS = [
    {},
    given(entry=Entry(91, "other screw")),
    given(thread=thread("M8")),
    given(socket=True),
    given(washers=False),
    given(tightness=0.5),
    given(own_nut=wing_nut(Entry(92, "wing nut"), M10)),
    {"base_at": at(x=5)},
    {"group_at": HERE.turned(15)},
    {"cover": replace(COVER, designation="bought")},
    {"cover": replace(COVER, form=Plate(rectangle(180, 100), 8))},
    {"options": lambda cover, base: {"pattern": Row(100, 100, on=cover.top)}},
    {"options": lambda cover, base: {"pattern": Single(on=cover.top.shifted(y=10))}},
    {"options": lambda cover, base: {"through": [cover], "into": base}},
    {"options": lambda cover, base: {"through": [cover], "into": base, "engagement": 1.8}},
    {"options": lambda cover, base: {"through": [Slot(cover, along=X, ahead=5, behind=5), base]}},
    {"options": lambda cover, base: {"through": [Slot(cover, along=Y, ahead=5, behind=5), base]}},
    {"join": at_points, **given(points=[(10, 0, 28)])},
    {"join": at_points, **given(points=[(20, 0, 28)])},
    {"join": at_points, "options": lambda cover, base: {"through": [cover], "into": base, "points": [(10, 0, 28)]}},
    {"join": at_points, "options": lambda cover, base: {"through": [Ply(cover, undrilled=True), base]}},
    {"join": at_points, "options": lambda cover, base: {"through": [Ply(cover, travel=(9, 0, 0)), base]}},
    {"join": sunk},
    {"join": sunk, **given(x=10)},
]


def test_a_joint_is_planned_once_and_is_not_taken_for_one_that_differs_in_anything():
    afresh = []
    for joint in JOINTS:
        fastenings._planned.cache_clear()
        afresh.append(made(**joint))
    assert all(afresh.count(parts) == 1 for parts in afresh)
    fastenings._planned.cache_clear()
    assert [made(**joint) for joint in JOINTS * 2] == afresh * 2
    assert fastenings._planned.cache_info()[:2] == (len(JOINTS), len(JOINTS))


@pytest.mark.parametrize("in_use", [False, True])
def test_only_a_build_declares_what_was_left_for_it_and_in_that_order(in_use):
    def place_parts(_sizes):
        assembly = Assembly("T", "test")
        assembly.for_build(lambda: assembly.settings.append("first"))
        assembly.for_build(lambda: assembly.settings.append("second"))
        return assembly

    assert place_parts(None).settings == []
    built = Machine("Test", Spec, lambda spec, sheet: None, place_parts, (), in_use=in_use).lay_out(None)
    assert built.settings == ["first", "second"] and built.in_use == in_use
