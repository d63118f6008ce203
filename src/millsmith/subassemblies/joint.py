"""Bolted joints. A joint drills every made member, and brings its screws, washers and nuts."""

from collections.abc import Hashable, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from math import inf

from millsmith.catalog.fasteners import SCREW_LENGTHS, Thread
from millsmith.catalog.table import first
from millsmith.model.assembly import Group, Instance
from millsmith.model.faces import TOUCH, Axis, Face
from millsmith.model.fastenings import Fastening, fasten
from millsmith.model.features import Hole
from millsmith.model.forms import Folded, Plate
from millsmith.model.numbers import Entry
from millsmith.model.part import Part
from millsmith.model.passage import BadJoint, Course, courses, is_thickness, passages
from millsmith.model.patterns import Pattern
from millsmith.model.space import HERE, ORIGIN, Frame, Vec, at, moved
from millsmith.parts.fasteners import countersunk_depth, countersunk_screw, nut, screw, self_locking_nut, washer
from millsmith.text import _


@dataclass(frozen=True)
class Slot:
    """A member whose holes are slots. From each screw they reach `ahead` `along` a direction, and `behind` it."""

    instance: Instance
    _: KW_ONLY
    along: Vec
    ahead: float
    behind: float


@dataclass(frozen=True)
class Ply:
    """A member of a joint as the screws meet it. Without a `thickness`, a plate or a sheet has its own.

    `travel` makes its hole a slot that long between end centres, shifted by `offset`; both are vectors in the
    group's coordinates. An `undrilled` member has its hole already, as bought parts do. A `blind` one is not tapped
    right through.
    """

    instance: Instance
    thickness: float = 0
    travel: Vec | None = None
    offset: Vec = ORIGIN
    undrilled: bool = False
    blind: bool = False

    @property
    def depth(self) -> float:
        form = self.instance.undrilled.form
        return 0 if self.blind else self.thickness or (form.thickness if isinstance(form, Plate | Folded) else 0)


def bolt(
    group: Group,
    entry: Entry,
    thread: Thread,
    *,
    through: Sequence[Instance | Slot],
    into: Instance | None = None,
    pattern: Pattern | None = None,
    spans_gap: bool = False,
    socket: bool = False,
    washers: bool = True,
    tightness: float = 1,
    engagement: float = 1,
    own_nut: Part | None = None,
) -> list[Instance]:
    """Screw members together. Their faces give the screws' plane, direction and length. Returns what was placed.

    Args:
        group: Where the screws, washers and nuts go.
        entry: The screws' number and name.
        thread: Their size.
        through: The members from the head on. Each must touch the next, or `BadJoint` is raised.
        into: The member that is tapped: right through the thickness of a plate or a sheet, else in a blind hole.
            Without it the screws end in nuts.
        pattern: Where the screws stand. Without it they take the first member's own bolt holes.
        spans_gap: The last member stands off, as a shaft's end does from the washer that clamps a hub.
        socket: Cap screws, in place of hexagon heads.
        washers: Under each head and nut.
        tightness: The screws' share of the full torque.
        engagement: The least length of thread in the tapped member, in diameters.
        own_nut: In place of the hexagon one, such as a wing nut.
    """
    members = [member.instance if isinstance(member, Slot) else member for member in through]
    members += [into] if into else []
    screws = _Screws(entry, thread, socket, washers, tightness, engagement, own_nut)

    def plan() -> list[Fastening]:
        found = courses(members, pattern, thread.clearance_hole, spans_gap)
        local = group.frame.inverse()
        joints = [_plies(course, through, into, local) for course in found]
        if len({sum(ply.thickness for ply in plies) for plies, _tapped in joints}) > 1:
            raise BadJoint(f"the members under {members[0].label} are not equally thick at every {entry.name}")
        axes = [at(*local.point(course.head), local.direction(course.line.direction)) for course in found]
        return [
            screws.along(axis, group.frame, members, through=plies, into=tapped)
            for axis, (plies, tapped) in zip(axes, joints, strict=True)
        ]

    slots = tuple((slot.along, slot.ahead, slot.behind) if isinstance(slot, Slot) else None for slot in through)
    return fasten(group, members, plan, given=(screws, slots, _places(pattern), spans_gap))


def bolt_at(
    group: Group,
    entry: Entry,
    thread: Thread,
    *,
    points: Sequence[Vec],
    direction: Vec,
    through: Sequence[Instance | Ply],
    into: Instance | Ply | None = None,
    socket: bool = False,
    washers: bool = True,
    tightness: float = 1,
    engagement: float = 1,
    own_nut: Part | None = None,
) -> list[Instance]:
    """As `bolt`, for screws that enter at `points` and run along `direction`, in the group's coordinates.

    It takes the members' thicknesses on trust, and does not look at whether they touch.
    """
    plies = [_ply(member) for member in through]
    tapped = _ply(into) if into else None
    every = [*plies, tapped] if tapped else plies
    members = [ply.instance for ply in every]
    screws = _Screws(entry, thread, socket, washers, tightness, engagement, own_nut)

    def plan() -> list[Fastening]:
        return [
            screws.along(at(*point, direction), group.frame, members, through=plies, into=tapped) for point in points
        ]

    drilling = tuple((ply.depth, ply.travel, ply.offset, ply.undrilled) for ply in every)
    return fasten(group, members, plan, given=(screws, drilling, tuple(points), direction, bool(into)))


def sunk_bolt(
    group: Group,
    entry: Entry,
    thread: Thread,
    *,
    through: Sequence[Instance],
    pattern: Pattern,
    under: float = 0,
    tightness: float = 1,
) -> list[Instance]:
    """As `bolt`, with heads countersunk in the first member and self-locking nuts: for what the product runs over.

    The heads lie that far `under` the surface, which may wear by as much.
    """

    def sunk_along(course: Course) -> Fastening:
        mouth = at(*course.head, course.line.direction)
        holes = []
        grip = 0.0
        for member, passage in zip(through, course.passages, strict=True):
            sunk = 0 if grip else thread.countersunk_head + 2 * under
            hole = Hole(ORIGIN, thread.clearance_hole, depth=passage.thickness, countersink=sunk)
            holes.append(_hole_in(Ply(member), HERE, mouth.shifted(z=grip), hole))
            grip += passage.thickness
        length = _screw_length(thread, grip - under + thread.washer_thickness + thread.diameter + 2 * thread.pitch)
        axis = group.frame.inverse() @ mouth
        pieces = [
            (countersunk_screw(entry, thread, length, tightness), under + countersunk_depth(thread)),
            (washer(thread), grip),
            (self_locking_nut(thread), grip + thread.washer_thickness),
        ]
        return Fastening(list(enumerate(holes)), [(part, group.frame @ axis.shifted(z=z)) for part, z in pieces])

    def plan() -> list[Fastening]:
        return [sunk_along(course) for course in courses(through, pattern, thread.clearance_hole, spans_gap=False)]

    return fasten(group, through, plan, given=(entry, thread, _places(pattern), under, tightness))


def jack(group: Group, entry: Entry, thread: Thread, *, lug: Instance, against: Face, travel: float) -> list[Instance]:
    """An adjusting screw with a locknut, tapped through the `lug`, that pushes at the origin of the face `against`.

    It is long enough to push that face `travel` further.
    """
    line = Axis(against.origin, against.normal).reversed()
    crossed = [passage for passage in passages(lug, line) if passage.leaves < TOUCH]
    if not crossed:
        raise BadJoint(f"{lug.label} does not stand in front of the face that the {entry.name} pushes")
    passage = crossed[-1]
    length = _screw_length(thread, round(-passage.enters, 6) + thread.nut_height + travel)
    tip = line.placed(group.frame.inverse()).frame
    mouth = tip.shifted(z=passage.enters)
    tapped = Hole(ORIGIN, thread.tap_drill, depth=passage.thickness, thread=thread.name)
    if hole := _hole_in(Ply(lug), group.frame, mouth, tapped):
        lug.drill(hole)
    adjuster = group.place(screw(entry, thread, length, tightness=0), tip.shifted(z=-length))
    adjuster.joins = [lug]
    adjuster.hardware = [group.place(nut(thread), mouth.shifted(z=-thread.nut_height))]
    return [adjuster, *adjuster.hardware]


def pad_thickness(thread: Thread) -> float:
    """The least for a tapped pad that no standard length of screw comes out of."""
    return thread.diameter + (5 if thread.diameter < 16 else 10)


@dataclass(frozen=True)
class _Screws:
    """Those of one joint, by the arguments of `bolt`."""

    entry: Entry
    thread: Thread
    socket: bool
    washers: bool
    tightness: float
    engagement: float
    own_nut: Part | None

    def along(
        self, axis: Frame, outer: Frame, members: list[Instance], *, through: list[Ply], into: Ply | None
    ) -> Fastening:
        """The one that enters at the origin of the `axis`, which is given within the frame `outer`."""
        thread = self.thread
        holes = []
        grip = 0.0
        for ply in through:
            clear = Hole(ORIGIN, thread.clearance_hole, depth=ply.depth)
            holes.append((members.index(ply.instance), _hole_in(ply, outer, axis.shifted(z=grip), clear)))
            grip += ply.depth
        under_head = thread.washer_thickness if self.washers else 0
        beyond = self.engagement * thread.diameter if into else under_head + thread.nut_height + 2 * thread.pitch
        length = _screw_length(thread, under_head + grip + beyond - 1e-6)
        pieces = [(screw(self.entry, thread, length, socket=self.socket, tightness=self.tightness), -under_head)]
        pieces += [(washer(thread), -under_head)] if self.washers else []
        if into:
            drilled = into.depth or round(length - under_head - grip + 4 * thread.pitch + 1)
            tapped = Hole(ORIGIN, thread.tap_drill, depth=drilled, blind=not into.depth, thread=thread.name)
            holes.append((members.index(into.instance), _hole_in(into, outer, axis.shifted(z=grip), tapped)))
        else:
            pieces += [(washer(thread), grip)] if self.washers else []
            pieces.append((self.own_nut or nut(thread), grip + under_head))
        return Fastening(holes, [(part, outer @ axis.shifted(z=z)) for part, z in pieces])


def _places(pattern: Pattern | None) -> Hashable:
    return (pattern.on, *pattern.places()) if pattern else None


def tapped_length(thread: Thread, grip: float) -> float:
    """How far the screw that `bolt` chooses for members of that `grip` reaches into the tapped one."""
    before = thread.washer_thickness + grip
    return _screw_length(thread, before + thread.diameter - 1e-6) - before


def _plies(
    course: Course, through: Sequence[Instance | Slot], into: Instance | None, local: Frame
) -> tuple[list[Ply], Ply | None]:
    """What one screw passes through, and what it is tapped into. A gap is a ply that needs no hole."""
    plies = []
    for member, passage, gap in zip(through, course.passages, [*course.gaps, 0], strict=False):
        instance = member.instance if isinstance(member, Slot) else member
        if passage.thickness == inf:
            raise BadJoint(f"{instance.label} has no face or hole by which the screw would leave it")
        ply = Ply(instance, passage.thickness, undrilled=passage.has_hole)
        if isinstance(member, Slot):
            along = local.direction(member.along)
            travel = moved(ORIGIN, along, member.ahead + member.behind)
            ply = replace(ply, travel=travel, offset=moved(ORIGIN, along, (member.ahead - member.behind) / 2))
        plies += [ply, Ply(instance, gap, undrilled=True)] if gap > TOUCH else [ply]
    last = course.passages[-1]
    return plies, Ply(into, undrilled=last.has_hole, blind=not is_thickness(into, last)) if into else None


def _screw_length(thread: Thread, needed: float) -> float:
    refusal = _("no {thread} screw is {length} mm long", thread=thread.name, length=round(needed))
    return first(SCREW_LENGTHS, lambda size: size >= needed, refusal)


def _ply(member: Instance | Ply) -> Ply:
    return member if isinstance(member, Ply) else Ply(member)


def _hole_in(ply: Ply, outer: Frame, mouth: Frame, hole: Hole) -> Hole | None:
    """In its part's own coordinates, if it is to be drilled."""
    if ply.undrilled or ply.instance.undrilled.kind == "bought":
        return None
    origin = outer.point(moved(mouth.origin, ply.offset))
    travel = outer.direction(ply.travel) if ply.travel else None
    return ply.instance.own_hole(
        replace(hole, origin=origin, direction=outer.direction(mouth.z), travel=travel, for_bolt=True)
    )
