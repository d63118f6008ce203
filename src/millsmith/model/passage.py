"""The way of a screw through the members of a joint, found from their faces and their own holes."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise, product
from math import inf, sqrt

from millsmith.model.assembly import Instance
from millsmith.model.faces import PARALLEL, TOUCH, Axis
from millsmith.model.features import Hole
from millsmith.model.forms import Plate
from millsmith.model.patterns import Pattern
from millsmith.model.space import Vec, dot, moved, snapped


@dataclass(frozen=True)
class Passage:
    """Where a line enters a part and leaves it, as distances along the line. `has_hole` if the part came with it."""

    enters: float
    leaves: float
    has_hole: bool = False

    @property
    def thickness(self) -> float:
        return round(self.leaves - self.enters, 6)


@dataclass(frozen=True)
class Course:
    """One screw's line, with its passage through each member."""

    line: Axis
    passages: tuple[Passage, ...]

    @property
    def head(self) -> Vec:
        return moved(self.line.origin, self.line.direction, self.passages[0].enters)

    @property
    def gaps(self) -> list[float]:
        """Between each member and the next."""
        return [round(after.enters - before.leaves, 6) for before, after in pairwise(self.passages)]


class BadJoint(ValueError):
    """A screw came short of that many `unmet` members, or these `miss` each other by that many mm in all."""

    def __init__(self, reason: str, *, unmet: int = 0, miss: float = 0) -> None:
        super().__init__(reason)
        self.unmet = unmet
        self.miss = miss


def courses(members: Sequence[Instance], pattern: Pattern | None, bore: float, spans_gap: bool) -> list[Course]:
    """Of screws that enter the first member and meet the others in turn, each touching the last.

    `bore` is the diameter of their holes. With `spans_gap`, the last member may stand off.
    """
    sound = []
    faults = []
    for lines in _ways(members[0], pattern):
        found = []
        try:
            for line in lines:
                found.append(_course(members, line, bore, spans_gap))
            sound.append(found)
        except BadJoint as fault:
            faults.append(((-len(found), fault.unmet, fault.miss), fault))
    if not sound:
        # Of all the sides that were tried, the one that came nearest to a joint is the one that was meant.
        raise min(faults, key=lambda ranked: ranked[0])[1]
    if len({tuple(snapped(course.head, 3) for course in way) for way in sound}) > 1:
        raise BadJoint(f"{members[0].label} could be bolted from several faces; lay the pattern out `on` one of them")
    return sound[0]


def passages(instance: Instance, line: Axis, bore: float = 0) -> list[Passage]:
    """Each time that the line passes square through the part, for a hole of the diameter `bore`."""
    part = instance.undrilled
    line = line.placed(instance.frame.inverse())
    own = [hole for hole in part.form.holes if _holds(hole, line)]
    entries: list[float] = []
    exits: list[float] = []
    for face in part.faces.values():
        cosine = dot(face.frame.z, line.direction)
        if abs(cosine) > PARALLEL:
            offset = moved(line.origin, face.origin, -1)
            if not face.extent or face.extent.covers(dot(offset, face.frame.x), dot(offset, face.frame.y), bore):
                (entries if cosine < 0 else exits).append(-dot(offset, line.direction))
    if deep := [_through(hole, hole.depth, line) for hole in own if hole.depth]:
        return deep
    return [
        Passage(enters, min((leaves for leaves in exits if leaves > enters + TOUCH), default=inf), bool(own))
        for enters in sorted(entries)
    ]


def is_thickness(instance: Instance, passage: Passage) -> bool:
    """Whether the passage crosses a plate or a sheet the short way."""
    return abs(getattr(instance.undrilled.form, "thickness", inf) - passage.thickness) < TOUCH


def _ways(first: Instance, pattern: Pattern | None) -> list[list[Axis]]:
    """The screws' lines, for each side that they might come from."""
    if pattern is None:
        form = first.undrilled.form
        lines = [Axis(hole.origin, hole.direction).placed(first.frame) for hole in form.holes if hole.for_bolt]
        if not lines:
            raise BadJoint(f"{first.label} has no bolt holes of its own, so the joint needs a pattern")
        return [lines, [line.reversed() for line in lines]] if isinstance(form, Plate) else [lines]
    if not pattern.places():
        raise BadJoint(f"the pattern on {first.label} has no screws")
    faces = [pattern.on] if pattern.on else list(first.faces.values())
    if not faces:
        raise BadJoint(f"{first.label} has no faces, so the pattern must be laid out `on` another part's")
    ways = [[Axis(face.point(*place), face.normal).reversed() for place in pattern.places()] for face in faces]
    return [*ways, [line.reversed() for line in ways[0]]] if pattern.on else ways


def _course(members: Sequence[Instance], line: Axis, bore: float, spans_gap: bool) -> Course:
    def misses(course: Course) -> list[float]:
        found = [abs(gap) for gap in course.gaps]
        return [*found[:-1], 0] if spans_gap and course.gaps[-1] >= 0 else found

    found = [passages(member, line, bore) for member in members]
    for i, (member, crossed) in enumerate(zip(members, found, strict=True)):
        if not crossed:
            reason = f"the screw through {snapped(line.origin, 1)} meets no face of {member.label} squarely"
            raise BadJoint(reason, unmet=len(members) - i)
    options = (Course(line, choice) for choice in product(*found))
    best = min(options, key=lambda course: (round(sum(misses(course)), 3), sum(course.gaps)))
    for (before, after), gap, miss in zip(pairwise(members), best.gaps, misses(best), strict=True):
        if miss > TOUCH:
            how = f"lie {gap:g} mm apart" if gap > 0 else "overlap, or are listed out of order,"
            reason = f"{before.label} and {after.label} do not touch: they {how} at {snapped(best.head, 1)}"
            raise BadJoint(reason, miss=sum(misses(best)))
    return best


def _holds(hole: Hole, line: Axis) -> bool:
    """Whether a screw on that line stands in the hole, or anywhere along the slot."""
    if abs(dot(hole.direction, line.direction)) < PARALLEL:
        return False
    offset = moved(line.origin, hole.origin, -1)
    offset = moved(offset, line.direction, -dot(offset, line.direction))
    if hole.travel:
        share = dot(offset, hole.travel) / hole.slot_length**2
        offset = moved(offset, hole.travel, -min(max(share, -0.5), 0.5))
    return sqrt(dot(offset, offset)) < TOUCH


def _through(hole: Hole, depth: float, line: Axis) -> Passage:
    mouth = dot(moved(hole.origin, line.origin, -1), line.direction)
    enters, leaves = sorted((mouth, mouth + depth * dot(hole.direction, line.direction)))
    return Passage(enters, leaves, has_hole=True)
