"""The tree of placed parts that every output and the proof walk."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from millsmith.model.faces import Axis, Face, mate
from millsmith.model.features import Hole
from millsmith.model.forms import Plate
from millsmith.model.mass import Moments
from millsmith.model.motion import Hinge, Motion
from millsmith.model.numbers import Block, Entry, numbers_of
from millsmith.model.part import Part
from millsmith.model.safety import Safety
from millsmith.model.space import HERE, ORIGIN, Frame, Vec, Z, at, dot, moved, snapped
from millsmith.model.structure import Structure
from millsmith.model.tolerances import Chain

if TYPE_CHECKING:
    from millsmith.model.operations import Operation
    from millsmith.model.welds import Weld


@dataclass(eq=False)
class Instance:
    """A part in its place. Its `frame`, faces and axes are in machine coordinates.

    `undrilled` is the part as it was placed, and `holes` are those that this instance has got since. A screw
    knows the members that it `joins`, and its nuts and washers, which are its `hardware`.
    """

    undrilled: Part
    frame: Frame
    group: "Group" = field(repr=False)
    holes: list[Hole] = field(default_factory=list)
    joins: Sequence["Instance"] = field(default=(), repr=False)
    hardware: Sequence["Instance"] = field(default=(), repr=False)
    _drilled: Part | None = field(default=None, init=False, repr=False)  # until it changes again

    @property
    def number(self) -> int:
        return self.undrilled.number

    @property
    def part(self) -> Part:
        return self.group.machine.part_of(self)

    @property
    def label(self) -> str:
        return f"{self.group.machine.code(self.number)} {self.undrilled.name}"

    @property
    def faces(self) -> dict[str, Face]:
        return {name: face.placed(self.frame) for name, face in self.undrilled.faces.items()}

    @property
    def bottom(self) -> Face:
        return self.face("bottom")

    @property
    def top(self) -> Face:
        return self.face("top")

    @property
    def start(self) -> Face:
        return self.face("start")

    @property
    def end(self) -> Face:
        return self.face("end")

    def face(self, name: str) -> Face:
        """By a name of its form (see `form_faces`), or one that its family declares."""
        return self.undrilled.face(name).placed(self.frame)

    def facing(self, direction: Vec) -> Face:
        """Its outermost face that looks in a direction of the machine."""
        own = self.frame.inverse().direction(direction)
        found = [face.placed(self.frame) for face in self.undrilled.faces.values() if face.looks(own)]
        if not found:
            raise ValueError(f"{self.label} has no face that looks along {direction}; it has {', '.join(self.faces)}")
        return max(found, key=lambda face: dot(face.origin, direction))

    def axis(self, name: str = "axis") -> Axis:
        """By a name of its form, or one that its family declares. The holes that it has got are counted on."""
        return self.drilled().axis(name).placed(self.frame)

    def drilled(self) -> Part:
        """The part with this instance's holes."""
        part = self.undrilled
        if self.holes and not self._drilled:
            self._drilled = part.with_holes(tuple(self.holes))
        return self._drilled or part

    def drill(self, hole: Hole) -> None:
        """Add a hole, given in the part's own coordinates, to this instance alone.

        Twins stay one part if all are drilled alike in the end. One that differs must be `set_apart`.
        """
        if hole not in self.holes and hole not in self.undrilled.form.holes:
            self.holes.append(hole)
            self._drilled = None
            self.group.machine.unsettle(self.number)

    def drill_in_place(self, hole: Hole) -> None:
        """As `drill`, for a hole in machine coordinates."""
        self.drill(self.own_hole(hole))

    def own_hole(self, hole: Hole) -> Hole:
        """From machine coordinates to the part's own. One that is not blind passes right through a plate."""
        local = self.frame.inverse()
        origin = snapped(local.point(hole.origin))
        direction = snapped(local.direction(hole.direction), 9)
        travel = snapped(local.direction(hole.travel)) if hole.travel else None
        hole = replace(hole, origin=origin, direction=direction, travel=travel)
        if isinstance(self.undrilled.form, Plate) and hole.along_z and not hole.blind:
            if hole.countersink:
                return replace(hole, depth=None)
            return replace(hole, origin=(*origin[:2], 0), direction=Z, depth=None)
        return hole

    def set_apart(self, entry: Entry) -> "Instance":
        """Make it a part of its own, with the holes that it has or will get. Its twins stay as they are."""
        self.group.machine.renumber(self, entry)
        self._drilled = None
        return self


@dataclass(eq=False)
class Group:
    """A sub-assembly. Whatever is placed in it shares its `motion`.

    With a `weld` (the fillet's leg) its parts are one weldment. A `shell` is a casing or guard, which the
    viewer can hide. `explode` is the way it comes off, in machine coordinates; 1 is about half the machine.

    With a `hinge`, it opens together with the groups in it. What holds it shut goes in `undone_to_open`.
    """

    number: int
    name: str
    machine: "Assembly" = field(repr=False)
    frame: Frame = HERE
    motion: Motion | None = None
    hinge: Hinge | None = None
    weld: float = 0
    shell: bool = False
    explode: Vec = ORIGIN
    notes: tuple[str, ...] = ()
    members: list["Instance | Group"] = field(default_factory=list, repr=False)
    undone_to_open: list[Instance] = field(default_factory=list, repr=False)

    @property
    def base(self) -> Face:
        """Its own XY plane."""
        return Face(self.frame)

    def plane(self, normal: Vec, distance: float = 0) -> Face:
        """That far from its origin, in a direction of the machine. An upright one has its Y up."""
        return Face(at(*moved(self.frame.origin, normal, distance), normal))

    def place(
        self, part: Part, frame: Frame = HERE, *, on: Face | Axis | None = None, by: str | None = None
    ) -> Instance:
        """Put the part's face `by` against the face `on`, or its axis `by` in the axis `on`.

        Unless `by` is named it is the face that the part stands on, or its Z. Without `on`, the part lies at `frame`,
        in the group's coordinates.
        """
        if on is None:
            if by:
                raise ValueError(f"{part.name} is to be placed by '{by}', but on nothing")
            placed = self.frame @ frame
        elif frame is not HERE:
            raise ValueError(f"{part.name} is placed both at a frame and on a face or an axis")
        else:
            placed = mate(part.face(by) if isinstance(on, Face) else part.axis(by), on)
        return self.put(part, placed)

    def put(self, part: Part, frame: Frame) -> Instance:
        """As `place`, at a frame in machine coordinates."""
        instance = Instance(part, frame, self)
        self.machine.register(instance)
        self.members.append(instance)
        return instance

    def group(
        self,
        entry: Entry,
        frame: Frame = HERE,
        *,
        on: Face | None = None,
        motion: Motion | None = None,
        hinge: Hinge | None = None,
        weld: float = 0,
        shell: bool = False,
        explode: Vec | None = None,
        notes: tuple[str, ...] = (),
    ) -> "Group":
        """A group within this one. `frame` is in this one's coordinates, or in those of the face that it is `on`."""
        self.machine.claim(entry, "group")
        child = Group(
            number=entry.number,
            name=entry.name,
            machine=self.machine,
            frame=(on or self.base).frame @ frame,
            motion=motion or self.motion,
            hinge=hinge,
            weld=weld,
            shell=shell or self.shell,
            explode=explode or self.explode,
            notes=notes,
        )
        self.members.append(child)
        return child

    def instances(self) -> Iterator[Instance]:
        for member in self.members:
            if isinstance(member, Group):
                yield from member.instances()
            else:
                yield member

    def groups(self) -> Iterator["Group"]:
        """This group and all below it."""
        yield self
        for member in self.members:
            if isinstance(member, Group):
                yield from member.groups()

    def quantities(self) -> dict[int, int]:
        return dict(sorted(Counter(instance.number for instance in self.instances()).items()))


@dataclass(frozen=True)
class Clearance:
    """The least gap between two sets of parts over their whole cycle.

    `least` and `most` are the design's limits, which the fitter is given for the built machine. Where those are
    wide, `drawn` is the gap that sizing meant, and the model must have it as nearly as the proof can measure.
    """

    id: str
    label: str
    moving: Sequence[Instance]
    others: Sequence[Instance]
    least: float
    most: float | None = None
    drawn: float | None = None


@dataclass(frozen=True)
class CuttingGap:
    """The gap between spinning and fixed knives: between the design's limits for every pair, all along their edges."""

    id: str
    label: str
    spinning: Sequence[Instance]
    fixed: Sequence[Instance]
    least: float
    most: float


@dataclass(frozen=True)
class Enclosure:
    """A space that a `ball` of that diameter can leave only upward, past the height `inlet`.

    `inside` is a place in it, in machine coordinates. A perforated wall counts as closed.
    """

    id: str
    label: str
    walls: Sequence[Instance]
    inside: Vec
    inlet: float
    ball: float


@dataclass(frozen=True)
class MovingMass:
    """What sizing assumed for a moving group: mass and, for one that spins, inertia about its axis.

    A balanced rotor gives the `eccentricity` that its centre of mass may have, in mm.
    """

    id: str
    group: Group
    assumed: Moments
    eccentricity: float | None = None


@dataclass(frozen=True)
class ListedItem:
    """On the bill of materials, but not modelled."""

    number: int
    name: str
    designation: str
    quantity: int = 1


class Assembly:
    """A whole machine: its tree, and what the proof and the fitter must know about it.

    It takes only the numbers of its `table`, each for one job. Loose parts have no table, and take any.
    """

    def __init__(self, prefix: str, name: str, table: Block | None = None) -> None:
        self.prefix = prefix
        self.root = Group(0, name, self)
        self.listed: list[ListedItem] = []
        self.clearances: list[Clearance] = []
        self.cutting_gaps: list[CuttingGap] = []
        self.chains: list[Chain] = []
        self.welds: list[Weld] = []  # where they differ from the default of `model.welds`
        self.enclosures: list[Enclosure] = []
        self.moving_masses: list[MovingMass] = []
        self.structure = Structure()
        self.safety = Safety()
        self.anchors: list[Hole] = []  # in the floor, in machine coordinates
        self.sectioned: list[Group] = []  # each gets a sheet, cut along the axis it spins about
        self.settings: list[str] = []  # what the fitter sets: tensions, gaps, balance
        self.operations: list[Operation] = []
        self.in_use = False  # whether the proof's rules for a machine in use apply; its `Machine` says
        self._for_build: list[Callable[[], None]] = []
        self._order: list[str] = []
        self.numbers = numbers_of(table) if table else None
        self._jobs: dict[int, str] = {}
        self._twins: dict[int, list[Instance]] = {}
        self._parts: dict[int, Part] = {}
        self._unsettled: set[int] = set()  # numbers whose twins have not been compared since one of them changed

    @property
    def parts(self) -> dict[int, Part]:
        """Each part by its number, with its holes. Twins must be drilled alike by the time that this is read."""
        for number in sorted(self._unsettled):
            first, *others = self._twins[number]
            for other in others:
                if odd := set(first.holes) ^ set(other.holes):
                    raise ValueError(
                        f"{first.label} is not drilled alike in all its places (holes that differ: {len(odd)}); give "
                        "the odd one a number of its own with `set_apart`"
                    )
            self._parts[number] = first.drilled()
            self._unsettled.remove(number)
        return self._parts

    @property
    def order(self) -> list[str]:
        """The steps of assembly: those of the operation `assemble`, or else as the layout has worded them."""
        return next((operation.texts for operation in self.operations if operation.is_assembly), self._order)

    @order.setter
    def order(self, texts: list[str]) -> None:
        self._order = texts

    def for_build(self, declare: Callable[[], None]) -> None:
        """Leave operations, chains, welds or notes to be declared only if the machine is built, and not in each trial
        of sizing. `declare` must place and drill nothing, and leave `structure` alone.
        """
        self._for_build.append(declare)

    def complete(self) -> None:
        """Declare what was left `for_build`, in that order."""
        while self._for_build:
            self._for_build.pop(0)()

    def without(self, entries: Sequence[Entry]) -> "Assembly":
        """A view of the finished tree, to be weighed or modelled, in which these parts are not placed."""
        numbers = {entry.number for entry in entries}

        def pruned(group: Group) -> Group:
            kept = [member for member in group.members if member.number not in numbers]
            return replace(group, members=[pruned(member) if isinstance(member, Group) else member for member in kept])

        view = copy(self)
        view.root = pruned(self.root)
        return view

    def code(self, number: int) -> str:
        return f"{self.prefix}-{number:03d}"

    def list_item(self, entry: Entry, designation: str, quantity: int = 1) -> None:
        """Put what is not modelled on the bill of materials."""
        if any(item.number == entry.number for item in self.listed):
            raise ValueError(f"{self.code(entry.number)} is listed twice")
        self.claim(entry, "listed item")
        self.listed.append(ListedItem(entry.number, entry.name, designation, quantity))

    def claim(self, entry: Entry, kind: str) -> None:
        """Take a number for a part, a group or a listed item."""
        job = f"the {kind} '{entry.name}'"
        if self.numbers is not None and entry.number not in self.numbers:
            raise ValueError(f"{self.code(entry.number)}, {job}, is not in the machine's table of numbers")
        if self._jobs.setdefault(entry.number, job) != job:
            raise ValueError(f"{self.code(entry.number)} is given to both {self._jobs[entry.number]} and {job}")

    def register(self, instance: Instance) -> None:
        part = instance.undrilled
        self._admit(part)
        twins = self._twins.setdefault(part.number, [])
        twins.append(instance)
        self._parts.setdefault(part.number, part)
        if twins[0].holes or instance.holes:
            self.unsettle(part.number)

    def renumber(self, instance: Instance, entry: Entry) -> None:
        old = instance.number
        part = replace(instance.undrilled, number=entry.number, name=entry.name)
        self._admit(part)
        self._twins[old].remove(instance)
        self.unsettle(old)
        if not self._twins[old]:
            del self._twins[old], self._parts[old]
            self._unsettled.remove(old)
        instance.undrilled = part
        self.register(instance)

    def substitute(self, part: Part) -> None:
        """For all of its number, a bought part of the same form in another material."""
        for instance in self._twins[part.number]:
            instance.undrilled = part
        self._parts[part.number] = part

    def unsettle(self, number: int) -> None:
        self._unsettled.add(number)

    def part_of(self, instance: Instance) -> Part:
        number = instance.undrilled.number
        return instance.drilled() if number in self._unsettled else self._parts[number]

    def _admit(self, part: Part) -> None:
        known = twins[0].undrilled if (twins := self._twins.get(part.number)) else None
        if known is part:
            return
        self.claim(Entry(part.number, part.name), "part")
        if known and known != part and known.revision != part.revision:
            raise ValueError(f"{self.code(part.number)} {part.name} is given to two different parts")
