"""A door in the front (-Y) of a casing. Its hinges stand upright, so it takes no force to open at any size."""

from collections.abc import Sequence
from dataclasses import dataclass

from millsmith.catalog.fasteners import Thread
from millsmith.catalog.materials import material
from millsmith.catalog.sections import Stock
from millsmith.model.assembly import Group, Instance
from millsmith.model.faces import Axis, Face
from millsmith.model.features import Hole, Step, hole
from millsmith.model.forms import Plate, Turned
from millsmith.model.motion import Hinge
from millsmith.model.numbers import Block, Entry
from millsmith.model.outline import polygon, rectangle
from millsmith.model.part import Part
from millsmith.model.patterns import Single
from millsmith.model.space import MINUS_Y, MINUS_Z, Frame, Vec, Y, Z, cross, polar
from millsmith.model.welds import weld
from millsmith.subassemblies.duct import STEEL
from millsmith.subassemblies.joint import bolt
from millsmith.text import _

OPENS = 95.0
PIN_PLAY = 0.5  # so that the screws, and not the hinges, seat the door
_STAY_PIN = 8.0
_LUG = 30.0
_ON_GASKET = 0.2  # of a screw's full torque (an estimate)
_GRIP = (100.0, 32.0)  # the handle's opening
_GRIP_BAR = 14.0
_PIN_STEEL = material("AISI 1018")


class DoorNumbers(Block):
    plate = Entry(0, _("lid plate"))
    upper_arm = Entry(1, _("upper hinge arm"))
    handle = Entry(2, _("handle"))
    upper_bracket = Entry(3, _("upper hinge bracket"))
    pin = Entry(4, _("hinge pin"))
    stay = Entry(5, _("stay pin"))
    lug = Entry(6, _("screw lug"))
    lower_arm = Entry(7, _("lower hinge arm"))
    lower_bracket = Entry(8, _("lower hinge bracket"))


@dataclass(frozen=True)
class Hinges:
    """For a door `door` thick, which lies with a `gasket` on a `jamb` of that width and of the same plate.

    A hinge is drawn from above, with its pin at the origin, its X pointing away from the door and its Y to the rear.
    """

    door: float
    gasket: float
    jamb: float
    stock: Stock

    @property
    def pin(self) -> float:
        return 10 if self.door <= 4 else 16 if self.door <= 8 else 20

    @property
    def thickness(self) -> float:
        return self.stock.plate(1.5 * self.door)

    @property
    def eye(self) -> float:
        """The radius of the metal round the pin."""
        return self.pin + 3

    @property
    def aside(self) -> float:
        """From the pin to the door's edge."""
        return self.eye + 4

    @property
    def stay(self) -> float:
        """From the pin to the stay's."""
        return self.pin + _STAY_PIN + 6

    def seat(self, jamb: Face, height: float, outward: Vec) -> Face:
        """The level plane between a bracket and its arm. `jamb` is the door's seat, with its origin on its edge."""
        x, y, _z = jamb.origin
        return Face(Frame((x + outward[0] * self.aside, y - self.gasket - self.door - self.eye, height), outward, Z))

    def hinge(self, seat: Face) -> Hinge:
        return Hinge(Axis(seat.origin, cross(seat.frame.x, Y)), OPENS)

    @property
    def reach(self) -> float:
        """Of the lower hinge, beyond the casing's wall. All of that hinge lies in front of the jamb."""
        return self.jamb + self.aside + self.eye

    def upper_bracket(self, entry: Entry) -> Part:
        """It fills the corner behind the jamb. The stay pin slides on it until the door is open, and then drops in."""
        behind = self.eye + self.gasket + 2 * self.door
        back = max(behind + self.jamb, self._tail)
        corners = [(-self.eye, -self.eye), (self._tail, -self.eye), (self._tail, back), (self._inner, back)]
        outline = polygon([*corners, (self._inner, behind), (-self.eye, behind)], [self.eye / 2, 5, 5, 0, 0, 0])
        holes = (hole(0, 0, self.pin + PIN_PLAY), hole(*polar(self.stay, OPENS), _STAY_PIN + PIN_PLAY))
        return entry.part(Plate(outline, self.thickness, holes=holes), STEEL)

    def upper_arm(self, entry: Entry) -> Part:
        """Its tail carries the stay pin."""
        return self._leaf(entry, self._tail, self.eye, (hole(self.stay, 0, _STAY_PIN + PIN_PLAY),))

    def lower_bracket(self, entry: Entry) -> Part:
        """It stands on the jamb's face, under the door."""
        return self._leaf(entry, self.eye, self.eye + self.door + self.gasket)

    def lower_arm(self, entry: Entry) -> Part:
        return self._leaf(entry, self.eye, self.eye)

    @property
    def _tail(self) -> float:
        return self.stay + _STAY_PIN + 3

    @property
    def _inner(self) -> float:
        return -self.aside - self.jamb

    def _leaf(self, entry: Entry, outer: float, root: float, holes: tuple[Hole, ...] = ()) -> Part:
        """It reaches out to `outer`, and back to the face at `root` that it is welded to."""
        corners = [(self._inner, 0), (-self.eye, -self.eye), (outer, -self.eye), (outer, root), (self._inner, root)]
        outline = polygon(corners, [0, 0, 8, 8, 0])
        note = _("Weld it on with the lid screwed shut on its seal, and the hinge pins in place.")
        form = Plate(outline, self.thickness, holes=(hole(0, 0, self.pin + PIN_PLAY), *holes))
        return entry.part(form, STEEL, notes=(note,))


def hang(
    numbers: DoorNumbers, size: Hinges, *, seats: Sequence[Face], posts: Sequence[Group], door: Instance, loose: Group
) -> list[Instance]:
    """Weld a bracket to each of the `posts` and an arm to the `door`, the lower first. Returns the arms.

    The hinge pins go in the group `loose`.
    """
    leaves = (
        (size.lower_bracket(numbers.lower_bracket), size.lower_arm(numbers.lower_arm)),
        (size.upper_bracket(numbers.upper_bracket), size.upper_arm(numbers.upper_arm)),
    )
    pin = clevis_pin(numbers.pin, size.pin, 2 * size.thickness + size.pin)
    brackets = []
    arms = []
    for seat, post, (bracket, arm) in zip(seats, posts, leaves, strict=True):
        brackets.append(_lay(post, bracket, seat.lifted(-size.thickness)))
        arms.append(_lay(door.group, arm, seat))
        loose.place(pin, on=seat.lifted(size.thickness), by="shoulder_1")
    weld(brackets[0], only=MINUS_Z)
    weld(arms, only=Z)
    return arms


def stay_pin(group: Group, entry: Entry, size: Hinges, seat: Face) -> Instance:
    """In the arm's tail, standing on the bracket."""
    pin = clevis_pin(entry, _STAY_PIN, 2 * size.thickness + _STAY_PIN)
    return group.place(pin, on=seat.shifted(x=size.stay), by="start")


def handle(entry: Entry, door: Instance, *, on: Face, thickness: float) -> Instance:
    """Upright on the door's face."""
    length, depth = _GRIP
    outline = polygon(
        [
            (length / 2 + _GRIP_BAR, 0),
            (length / 2 + _GRIP_BAR, depth + _GRIP_BAR),
            (-length / 2 - _GRIP_BAR, depth + _GRIP_BAR),
            (-length / 2 - _GRIP_BAR, 0),
            (-length / 2, 0),
            (-length / 2, depth),
            (length / 2, depth),
            (length / 2, 0),
        ],
        [0, 20, 20, 0, 0, 8, 8, 0],
    )
    part = entry.part(Plate(outline, thickness), STEEL, notes=(_("Round all edges for the hand."),))
    return door.group.place(part, on=on.along(Z), by="front")


def screw_shut(
    group: Group, entries: tuple[Entry, Entry], thread: Thread, *, through: Sequence[Instance], at: Vec, stock: Stock
) -> list[Instance]:
    """A screw `through` door, gasket and jamb at that place, into a lug that is welded behind. `entries` are theirs."""
    door, _gasket, jamb = through
    lug = entries[1].part(Plate(rectangle(_LUG, _LUG), stock.plate(thread.diameter)), STEEL)
    behind = jamb.facing(Y).at(at).levelled()
    tapped = jamb.group.place(lug, on=behind)
    pattern = Single(on=door.facing(MINUS_Y).at(at))
    return bolt(group, entries[0], thread, through=through, into=tapped, pattern=pattern, tightness=_ON_GASKET)


def _lay(group: Group, part: Part, seat: Face) -> Instance:
    """On a seat whose Y may point to the front, in which case the plate is turned over."""
    assert isinstance(part.form, Plate)
    if seat.frame.y[1] > 0:
        return group.place(part, on=seat)
    return group.place(part, on=seat.lifted(part.form.thickness).reversed())


def clevis_pin(entry: Entry, diameter: float, length: float) -> Part:
    """It stands on its point, with its head up."""
    form = Turned((Step(diameter, length), Step(diameter + 6, 4)))
    designation = _("clevis pin Ø{diameter} x {length} with head and split pin", diameter=diameter, length=length)
    return entry.part(form, _PIN_STEEL, designation)
