"""Faces, mates and joints, against sizes that can be read off the forms."""

from dataclasses import replace

import pytest
from layout_pins import laid_out
from pytest import approx

from millsmith.cad.bill import bill
from millsmith.cad.body import bodies_of, body_of
from millsmith.cad.scene import Scene
from millsmith.catalog.fasteners import thread
from millsmith.catalog.materials import material
from millsmith.catalog.sections import Stock, tubes
from millsmith.machines.hammer_mill.numbers import PARTS
from millsmith.model.assembly import Assembly
from millsmith.model.faces import FLOOR, Axis, Face
from millsmith.model.features import Hole, Step, hole
from millsmith.model.forms import Layer, Milled, Plate, Turned, bent, ring, tube_length
from millsmith.model.numbers import Entry
from millsmith.model.outline import between, rectangle
from millsmith.model.passage import BadJoint
from millsmith.model.patterns import Circle, Grid, Row, Single
from millsmith.model.space import MINUS_X, MINUS_Y, MINUS_Z, X, Y, Z, at
from millsmith.proof.joints import bolt_faults
from millsmith.subassemblies.joint import Slot, bolt, jack

STEEL = material("ASTM A36")
M10 = thread("M10")
SCREW = Entry(90, "screw")
TUBE = next(tube for tube in tubes() if (tube.side, tube.wall) == (50, 3))

PLATE = Plate(between(10, 0, 110, 40), 8)
SECTION = tube_length(TUBE, 300)
TURNED = Turned((Step(30, 20), Step(80, 10), Step(40, 5)), bore=(Step(12, 25), Step(20, 10)))
FOLDED = bent([(100, 0), (0, 0), (0, 60)], thickness=4, width=50)  # the metal lies under it and to its left
MILLED = Milled((Layer(rectangle(100, 60), 10), Layer(rectangle(40, 20), 25)))


def part(number, form):
    return Entry(number, f"part {number}").part(form, STEEL)


def plate(number, thickness):
    return part(number, Plate(rectangle(200, 100), thickness))


@pytest.fixture
def root():
    return Assembly("T", "test").root


def screws(placed):
    return [item for item in placed if item.number == SCREW.number]


def faults(root):
    return list(bolt_faults(Scene(root.machine, bodies_of(root.machine))))


@pytest.mark.parametrize(
    ("form", "name", "origin", "normal"),
    [
        (PLATE, "bottom", (0, 0, 0), MINUS_Z),
        (PLATE, "top", (0, 0, 8), Z),
        (PLATE, "left", (10, 20, 4), MINUS_X),
        (PLATE, "right", (110, 20, 4), X),
        (PLATE, "front", (60, 0, 4), MINUS_Y),
        (PLATE, "back", (60, 40, 4), Y),
        (SECTION, "end", (0, 0, 300), Z),
        (SECTION, "top", (0, 25, 150), Y),
        (SECTION, "left", (-25, 0, 150), MINUS_X),
        (TURNED, "shoulder_1", (0, 0, 20), MINUS_Z),
        (TURNED, "shoulder_2", (0, 0, 30), Z),
        (TURNED, "bore_shoulder_1", (0, 0, 25), Z),
        (TURNED, "end", (0, 0, 35), Z),
        (FOLDED, "flat_1", (52, 0, 25), Y),
        (FOLDED, "flat_1_back", (52, -4, 25), MINUS_Y),
        (FOLDED, "flat_2", (0, 32, 25), X),
        (MILLED, "layer_1", (0, 0, 10), Z),
        (MILLED, "top", (0, 0, 35), Z),
        (MILLED, "right", (50, 0, 17.5), X),
    ],
)
def test_a_form_names_its_faces(form, name, origin, normal):
    face = part(1, form).face(name)
    assert (*face.origin, *face.normal) == approx((*origin, *normal), abs=1e-9)


@pytest.mark.parametrize("form", [PLATE, SECTION, TURNED, FOLDED, MILLED])
def test_every_face_is_a_flat_of_the_solid_and_looks_out_of_it(form):
    assert not strays(part(1, form))


@pytest.mark.parametrize("entry", [PARTS.bearings.housing, PARTS.drive.motor])
def test_so_is_every_face_that_a_family_declares(entry):
    declaring = laid_out("hammer-mill").parts[entry.number]
    assert declaring.names and not strays(declaring)


def strays(part):
    flats = [flat for flat in body_of(part).shape.Faces() if flat.geomType() == "PLANE"]
    return [
        name
        for name, face in part.faces.items()
        if not any(
            face.looks(f.normalAt().toTuple()) and abs(face.height_of(f.Center().toTuple())) < 1e-6 for f in flats
        )
    ]


def test_declared_names_are_no_part_of_a_revision(root):
    plain = part(1, PLATE)
    named = replace(plain, names={"seat": Face(at(z=3)), "pivot": Axis((20, 20, 0))})
    placed = root.place(named, at(100, 0, 0, X))
    assert named.revision == plain.revision
    assert placed.face("seat").origin == approx((103, 0, 0))
    assert placed.axis("pivot") == Axis((100, 20, 20), X)


def test_an_unknown_name_lists_the_known_ones(root):
    placed = root.place(part(1, replace(PLATE, holes=(hole(20, 20, 5),))))
    with pytest.raises(ValueError, match="no face 'tpo'; it has bottom, top, left, right, front, back"):
        placed.face("tpo")
    with pytest.raises(ValueError, match="no axis 'pin'; it has axis, hole_1"):
        placed.axis("pin")


def test_mates_stack_without_a_sum(root):
    tube = root.place(part(1, SECTION), on=FLOOR.along(Y), by="bottom")
    pad = root.place(plate(2, 12), on=tube.top.shifted(x=100))
    post = root.group(Entry(3, "elsewhere"), at(7, 8, 9, X)).place(part(4, TURNED), on=pad.top, by="shoulder_1")
    assert tube.start.origin == approx((0, -150, 25))
    assert (*pad.top.origin, *pad.frame.x) == approx((0, 100, 62, *Y))
    assert post.end.origin == approx((0, 100, 62 + 15))


def test_a_part_hangs_under_a_face_and_lies_in_an_axis(root):
    shelf = root.place(part(1, replace(PLATE, holes=(hole(20, 30, 10),))), at(z=500))
    hung = root.place(plate(2, 5), on=shelf.bottom.middle, by="top")
    pin = root.place(part(3, ring(10, 0, 40)), on=shelf.axis("hole_1"))
    assert (*hung.frame.origin, *hung.frame.z) == approx((60, 20, 495, *Z))
    assert pin.end.origin == approx((20, 30, 540))


@pytest.mark.parametrize(("gasket", "length"), [(0, 20), (6, 25)])
@pytest.mark.parametrize("seat", [FLOOR.lifted(100), Face(at(5, 6, 700, (1, 2, -3))).turned(20)])
def test_a_gasket_is_one_more_member(root, seat, gasket, length):
    """A washer of 2, a flange of 8 and a thread of 10 need 20 mm."""
    pad = root.place(plate(1, 20), on=seat)
    members = [root.place(plate(2, gasket - 1), on=pad.top)] if gasket else []
    members.insert(0, root.place(plate(3, 8), on=(members or [pad])[0].top))
    placed = screws(bolt(root, SCREW, M10, through=members, into=pad, pattern=Row(span=160, max_pitch=100)))
    assert [item.part.role.length for item in placed] == [length] * 3
    assert [members[0].top.height_of(item.frame.origin) for item in placed] == approx([2] * 3)
    assert all(seat.reversed().looks(item.frame.z) for item in placed)
    for member in (*members, pad):
        assert [drilled.origin for drilled in member.part.form.holes] == [(-80, 0, 0), (0, 0, 0), (80, 0, 0)]
    assert not faults(root)


def test_the_first_member_sets_the_side_of_the_heads(root):
    lower = root.place(plate(1, 5), at(z=100))
    upper = root.place(plate(2, 5), on=lower.top)
    (placed,) = screws(bolt(root, SCREW, M10, through=[lower, upper], pattern=Single(30, 10, on=upper.top)))
    assert (*placed.frame.origin, *placed.frame.z) == approx((30, 10, 98, *Z))


def test_each_form_gives_its_own_thickness(root):
    """Through a sheet of 4 and a tube of 50; and through a flange of 10, beside its bosses, into a block."""
    tube = root.place(part(1, SECTION), on=FLOOR.lifted(100), by="bottom")
    sheet = root.place(part(2, FOLDED), on=tube.top, by="flat_1_back")
    bolt(root, SCREW, M10, through=[sheet, tube], pattern=Single())
    block = root.place(part(3, Milled((Layer(rectangle(100, 100), 40),))), at(500))
    hub = root.place(part(4, Turned((Step(90, 10), Step(30, 25)))), on=block.top)
    bolt(root, Entry(91, "hub screw"), M10, through=[hub], into=block, pattern=Circle(60, count=4))
    assert [[h.depth for h in item.part.form.holes] for item in (sheet, tube, hub)] == [[4], [50], [10] * 4]
    assert all(h.blind and h.thread == "M10" and h.origin[2] == 40 for h in block.part.form.holes)
    assert not faults(root)


def test_a_plate_is_tapped_blind_in_its_edge(root):
    wall = root.place(plate(1, 20), on=FLOOR, by="front")
    cap = root.place(plate(2, 6), on=wall.face("back"))
    bolt(root, SCREW, M10, through=[cap], into=wall, pattern=Grid(xs=(-50, 50), ys=[0]))
    assert [(h.origin[1:], h.direction, h.blind) for h in wall.part.form.holes] == [((50, 10), MINUS_Y, True)] * 2


def test_a_part_brings_its_own_holes(root):
    holes = tuple(Hole((x, 0, 0), 12, for_bolt=True) for x in (-70, 40))
    pad = root.place(plate(1, 20))
    foot = root.place(part(2, Plate(rectangle(200, 100), 8, holes=holes)), on=pad.top.turned(180))
    bolt(root, SCREW, M10, through=[foot], into=pad)
    assert foot.part.form.holes == holes
    assert [drilled.origin[0] for drilled in pad.part.form.holes] == [70, -40]


def test_a_slot_reaches_ahead_and_behind(root):
    pad = root.place(plate(1, 20))
    slide = root.place(plate(2, 8), on=pad.top)
    bolt(root, SCREW, M10, through=[Slot(slide, along=X, ahead=30, behind=10)], into=pad, pattern=Single())
    assert slide.part.form.holes[0].outline.bounds == approx((-10 - 5.5, -5.5, 30 + 5.5, 5.5))


def test_a_screw_spans_a_gap_only_when_told_to(root):
    shaft = root.place(part(1, ring(40, 0, 100)))
    washer = root.place(part(2, ring(60, 0, 5)), on=shaft.end.lifted(7))
    with pytest.raises(BadJoint, match="T-002 part 2 and T-001 part 1 do not touch: they lie 7 mm apart"):
        bolt(root, SCREW, M10, through=[washer], into=shaft, pattern=Single())
    (placed,) = screws(bolt(root, SCREW, M10, through=[washer], into=shaft, pattern=Single(), spans_gap=True))
    assert placed.part.role.length == 25  # the next after 2 + 5 + 7 + 10


def test_a_bad_joint_says_what_is_wrong_and_drills_nothing(root):
    pad = root.place(plate(1, 20))
    gasket = root.place(plate(2, 3), on=pad.top)
    flange = root.place(plate(3, 8), on=gasket.top)
    aside = root.place(plate(4, 8), on=flange.top.shifted(x=150))
    for through, pattern, message in [
        ([flange], Single(), "T-003 part 3 and T-001 part 1 do not touch: they lie 3 mm apart"),
        ([gasket, flange], Single(), "do not touch: they overlap, or are listed out of order"),
        ([aside, flange, gasket], Row(span=160, max_pitch=200), "meets no face of T-003 part 3"),
        ([flange, gasket], None, "T-003 part 3 has no bolt holes of its own"),
        ([flange, gasket], Grid(xs=[], ys=[0]), "has no screws"),
    ]:
        with pytest.raises(BadJoint, match=message):
            bolt(root, SCREW, M10, through=through, into=pad, pattern=pattern)
    assert not any(item.holes for item in root.instances()) and len(root.members) == 4


def test_a_jack_finds_its_lug(root):
    slide = root.place(plate(1, 20))
    lug = root.place(part(2, Plate(rectangle(40, 40), 10)), on=slide.face("left").lifted(15))
    pusher, locknut = jack(root, SCREW, M10, lug=lug, against=slide.face("left"), travel=20)
    assert pusher.frame.point((0, 0, pusher.part.role.length)) == approx((-100, 0, 10))
    assert pusher.part.role.length == 55  # the next after 15 + 10 + 8.4 + 20
    assert locknut.top.origin == approx((-125, 0, 10))
    with pytest.raises(BadJoint, match="does not stand in front"):
        jack(root, SCREW, M10, lug=lug, against=slide.face("right"), travel=20)


def test_twins_that_are_drilled_alike_stay_one_part(root):
    holes = [hole(10, 0, 5), hole(-10, 0, 5)]
    for z, order in ((0, holes), (50, holes[::-1])):
        twin = root.place(plate(1, 5), at(z=z))
        for each in order:
            twin.drill(each)
    assert list(root.machine.parts) == [1] and root.machine.parts[1].form.holes == tuple(holes)


def test_a_twin_that_is_drilled_alone_needs_its_own_number(root):
    first, second = (root.place(plate(1, 5), at(z=z)) for z in (0, 50))
    first.drill(hole(10, 0, 5))
    assert len(first.part.form.holes) == 1 and not second.part.form.holes
    with pytest.raises(ValueError, match="T-001 part 1 is not drilled alike.*set_apart"):
        root.machine.parts  # noqa: B018
    first.set_apart(Entry(2, "drilled plate"))
    assert {number: len(each.form.holes) for number, each in root.machine.parts.items()} == {1: 0, 2: 1}


def test_a_hole_in_one_of_the_mills_eight_joint_flanges_makes_a_new_row_of_the_bill():
    machine = laid_out("hammer-mill")
    before = machine.parts[PARTS.joint_flange.number]
    flange = next(item for item in machine.root.instances() if item.number == before.number)
    with pytest.raises(ValueError, match="not in the machine's table"):
        flange.set_apart(Entry(777, "hinge flange"))
    machine.numbers |= {777}
    flange.set_apart(Entry(777, "hinge flange")).drill(hole(0, 15, 9))
    rows = {row.number: row for row in bill(machine, bodies_of(machine), Stock())}
    assert (rows[205].quantity, rows[205].part.revision) == (7, before.revision)
    assert (rows[777].quantity, rows[777].name) == (1, "hinge flange")
    assert rows[777].plate.holes == (*before.form.holes, hole(0, 15, 9))
