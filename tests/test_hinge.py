"""A hinged group is proved through exactly its swing. The angles at which things meet are those of plain geometry."""

from dataclasses import dataclass
from math import cos, radians, sin

import pytest
from layout_pins import laid_out

from millsmith.cad.body import bodies_of
from millsmith.cad.scene import Scene
from millsmith.catalog.materials import material
from millsmith.machines.ceramic_crusher.numbers import PARTS
from millsmith.model.assembly import Assembly
from millsmith.model.faces import FLOOR, Axis
from millsmith.model.forms import Plate, round_bar
from millsmith.model.motion import Hinge, Orbit, Spin
from millsmith.model.numbers import Entry
from millsmith.model.outline import between
from millsmith.model.space import X, Y, Z, at
from millsmith.proof.hinges import obstructions
from millsmith.proof.motion import collisions

STEEL = material("ASTM A36")
HEIGHT = 1000  # of the hinge
AXIS = Axis((0, 0, HEIGHT), X)
# Its upper face leads, and runs from the axis to 400 mm along +Y.
LEAF = Entry(2, "leaf").part(Plate(between(0, -2, 400, 0), 100), STEEL)
WIRE = Entry(3, "wire").part(round_bar(0.4, 50), STEEL)
HIT = ["T-002 leaf runs into T-003 wire as it opens"]


def lidded(opens, height=HEIGHT):
    machine = Assembly("T", "test")
    axis = Axis((0, 0, height), X)
    lid = machine.root.group(Entry(1, "lid"), hinge=Hinge(axis, opens=opens))
    lid.place(LEAF, on=axis)
    return machine, lid


def wire_at(group, angle, radius=390):
    return group.place(WIRE, at(20, radius * cos(radians(angle)), HEIGHT + radius * sin(radians(angle)), X))


def found(machine):
    return list(collisions(Scene(machine, bodies_of(machine))))


@pytest.mark.parametrize(
    ("opens", "wire", "hit"),
    [
        (100, 95, True),
        (100, 120, False),
        (100, 99.9, True),
        (100, 100.1, False),
        (100, -2, False),
        (100, 37.27, True),
        (30, 25, True),
        (30, 35, False),
        (200, 190, True),
        (200, 210, False),
        (300, 290, True),
        (300, 330, False),
    ],
)
def test_a_lid_meets_what_lies_within_its_swing_and_nothing_beyond(opens, wire, hit):
    machine, _lid = lidded(opens)
    wire_at(machine.root, wire)
    assert found(machine) == (HIT if hit else [])


def test_a_wire_just_past_the_lids_edge_is_clear():
    machine, _lid = lidded(100)
    wire_at(machine.root, 50, radius=400.4)
    assert not found(machine)


def test_a_lid_may_rest_on_its_seat_but_not_open_into_it():
    for axis, faults in ((AXIS, 0), (AXIS.reversed(), 1)):
        machine = Assembly("T", "test")
        leaf = machine.root.group(Entry(1, "lid"), hinge=Hinge(axis, opens=100)).place(LEAF, on=AXIS)
        machine.root.place(Entry(4, "seat").part(Plate(between(-20, -20, 20, 20), 5), STEEL), on=leaf.face("front"))
        assert len(found(machine)) == faults


@pytest.mark.parametrize(("opens", "hits"), [(205, False), (215, True)])
def test_a_lid_may_not_open_into_the_floor(opens, hits):
    """From 200 mm up, its edge reaches the floor at 210°."""
    machine, _lid = lidded(opens, height=200)
    assert found(machine) == ["T-002 leaf runs into the floor as it opens"] * hits


def test_what_is_undone_first_is_no_obstacle():
    machine, lid = lidded(100)
    lid.undone_to_open.append(wire_at(machine.root, 1))
    assert not found(machine)


def test_a_lid_takes_the_groups_in_it_along():
    machine, lid = lidded(100)
    wire_at(lid.group(Entry(4, "handle")), 10, radius=450)
    wire_at(machine.root, 105, radius=450)
    assert found(machine) == ["T-003 wire runs into T-003 wire as it opens"]


@pytest.mark.parametrize("kind", [Spin, Orbit])
@pytest.mark.parametrize(("radius", "hit"), [(49, False), (51, True)])
def test_a_lid_must_open_wherever_the_machine_has_stopped(kind, radius, hit):
    """The wire circles a point 450 mm over the hinge. It is modelled at the top, and never meets the shut lid."""
    machine, _lid = lidded(100)
    motion = Spin((0, 0, HEIGHT + 450), X) if kind is Spin else Orbit((0, 0, radius), X)
    wire_at(machine.root.group(Entry(4, "rotor"), motion=motion), 90, radius=450 + radius)
    assert found(machine) == (HIT if hit else [])


@pytest.mark.parametrize(("radius", "hit"), [(49, False), (51, True)])
def test_so_too_with_a_rotor_across_the_hinge(radius, hit):
    machine, _lid = lidded(100)
    rotor = machine.root.group(Entry(4, "rotor"), motion=Spin((50, 0, HEIGHT + 450), Y))
    rotor.place(WIRE, at(50, -25, HEIGHT + 450 + radius, Y))
    assert found(machine) == (HIT if hit else [])


def test_a_lid_is_shut_while_the_machine_runs():
    machine, _lid = lidded(100)
    rotor = machine.root.group(Entry(4, "rotor"), motion=Spin((0, 200, HEIGHT - 50), X))
    rotor.place(WIRE, at(20, 200, HEIGHT - 110, X))
    assert "T-002 leaf runs into T-003 wire" in found(machine)


@pytest.mark.parametrize("opens", [0, -100, 360])
def test_a_swing_lies_within_one_turn(opens):
    with pytest.raises(ValueError, match="cannot open"):
        Hinge(AXIS, opens=opens)


@dataclass(frozen=True)
class Rocking:
    """To and fro by 100°, with the main shaft."""

    ratio: float = 1

    def pose(self, angle):
        return Spin(AXIS.origin, X).pose(50 - 50 * cos(radians(angle)))


@pytest.mark.parametrize(("wire", "hit"), [(95, True), (120, False)])
def test_a_driven_swing_is_not_taken_for_a_full_turn_either(wire, hit):
    machine = Assembly("T", "test")
    machine.root.group(Entry(1, "rocker"), motion=Rocking()).place(LEAF, on=AXIS)
    wire_at(machine.root, wire)
    assert bool(found(machine)) == hit


def test_the_crushers_cover_opens_past_upright_unless_a_beam_is_in_its_way():
    machine = laid_out("ceramic-crusher")
    cover = next(group for group in machine.root.groups() if group.number == PARTS.hopper.cover_fittings.number)
    frame = next(item for item in cover.instances() if item.number == PARTS.hopper.cover_frame.number)
    assert cover.hinge.opened(cover.hinge.opens).direction(Z) == pytest.approx(
        (0, sin(radians(105)), cos(radians(105)))
    )
    assert not list(obstructions(Scene(machine, bodies_of(machine))))

    machine.numbers |= {990}
    beam = Entry(990, "beam").part(round_bar(20, 1000), STEEL)
    machine.root.place(beam, on=FLOOR.lifted(FLOOR.height_of(frame.top) + 200).shifted(y=60), by="bottom")
    assert "CC-306 cover frame runs into CC-990 beam as it opens" in obstructions(Scene(machine, bodies_of(machine)))
