"""What holds to what, read from the tree: welds where the parts of a weldment touch, and screws through holes."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from millsmith.model.assembly import Group
from millsmith.model.forms import Section
from millsmith.model.inertia import Placed
from millsmith.model.part import Screw
from millsmith.model.space import Array, Vec

TOUCH = 0.6  # mm between two boxes that count as touching
_FACE = 1.0  # mm that a contact measures at least in two directions; an edge alone carries nothing


class Weld(NamedTuple):
    """Two parts, by their places in the list of instances, and the box in which they touch, with its middle."""

    parts: tuple[int, int]
    box: Array
    middle: Vec


class Screwed(NamedTuple):
    """The parts that one screw holds, from its head on, and where it enters each."""

    parts: tuple[int, ...]
    points: tuple[Vec, ...]
    diameter: float


def welds_of(placed: Placed) -> list[Weld]:
    """Of the weldments that stand still."""
    weldments: dict[Group, list[int]] = {}
    for i, instance in enumerate(placed.instances):
        if instance.group.weld and not instance.group.motion:
            weldments.setdefault(instance.group, []).append(i)
    members = [(i, box) for own in weldments.values() for i in own for box in _reach(placed, i)]
    if not members:
        return []
    owners = np.array([i for i, _box in members])
    reach = np.array([box for _i, box in members])
    places = {group: place for place, group in enumerate(weldments)}
    weldment = np.array([places[placed.instances[i].group] for i, _box in members])
    near = (weldment[:, None] == weldment) & (owners[:, None] != owners) & (gaps(reach, reach) < TOUCH)
    first, second = np.nonzero(np.triu(near))
    low = np.maximum(reach[first, 0], reach[second, 0])
    high = np.minimum(reach[first, 1], reach[second, 1])
    faced = (high - low > _FACE).sum(axis=1) >= 2
    pairs = zip(owners[first[faced]].tolist(), owners[second[faced]].tolist(), strict=True)
    boxes = np.stack([low[faced], high[faced]], axis=1)
    return list(map(Weld, pairs, boxes, _points(boxes.mean(axis=1))))


def _reach(placed: Placed, i: int) -> list[Array]:
    """Where a part may be welded. The box of a brace is mostly air, so only its ends count."""
    part = placed.parts[i]
    frame = placed.instances[i].frame
    if not isinstance(part.form, Section) or max(map(abs, frame.z)) > 0.9999:
        return [placed.boxes[i]]
    half = max(part.size[:2]) / 2 - _FACE
    return [np.add(frame.point((0, 0, z)), [[-half], [half]]) for z in (0, part.form.length)]


def screws_of(placed: Placed) -> list[Screwed]:
    """A screw holds the parts that stand still, reach to its shank, and have a hole on its axis."""
    still = [(i, part) for i, part in enumerate(placed.parts) if not placed.instances[i].group.motion]
    screws = {i: part.role for i, part in still if isinstance(part.role, Screw)}
    holes = [(i, hole) for i, part in still for hole in part.form.holes]
    if not screws or not holes:
        return []
    owners = np.array([i for i, _hole in holes])
    mouths = np.einsum("hij,hj->hi", placed.places[owners, :3], [(*hole.origin, 1) for _i, hole in holes])
    room = np.array([(hole.diameter + hole.slot_length) / 2 for _i, hole in holes])

    ways, heads = placed.places[list(screws), :3, 2:].transpose(2, 0, 1)
    tips = heads + ways * np.array([role.length for role in screws.values()])[:, None]
    along = ways @ mouths.T - (ways * heads).sum(axis=1)[:, None]
    squared = (heads**2).sum(axis=1)[:, None] + (mouths**2).sum(axis=1) - 2 * heads @ mouths.T
    screw, hole = np.nonzero(squared - along**2 < room**2)
    low = np.maximum(np.minimum(heads, tips)[screw], placed.boxes[owners[hole], 0])
    high = np.minimum(np.maximum(heads, tips)[screw], placed.boxes[owners[hole], 1])
    reached = (high - low > -TOUCH).all(axis=1)
    depths = np.minimum(*(((end - heads[screw]) * ways[screw]).sum(axis=1) for end in (low, high)))
    entries = heads[screw] + depths[:, None] * ways[screw]

    order = np.flatnonzero(reached)
    order = order[np.lexsort((depths[order], screw[order]))]
    held: dict[int, dict[int, Vec]] = {}
    for s, owner, entry in zip(
        screw[order].tolist(), owners[hole[order]].tolist(), _points(entries[order]), strict=True
    ):
        held.setdefault(s, {})[owner] = entry
    diameters = [role.thread.diameter for role in screws.values()]
    return [Screwed(tuple(parts), tuple(parts.values()), diameters[s]) for s, parts in held.items() if len(parts) > 1]


def _points(rows: Array) -> list[Vec]:
    return [(x, y, z) for x, y, z in rows.tolist()]


class Sets:
    """Numbers that are gathered into sets, each known by one of its members."""

    def __init__(self, count: int = 0, joined: Iterable[tuple[int, int]] = ()) -> None:
        self._parent = list(range(count))
        for a, b in joined:
            self.join(a, b)

    def __len__(self) -> int:
        return len(self._parent)

    def __getitem__(self, member: int) -> int:
        while (parent := self._parent[member]) != member:
            self._parent[member] = self._parent[parent]
            member = parent
        return member

    def roots(self) -> list[int]:
        """For every member, the one by which its set is known."""
        known = np.array(self._parent, dtype=np.intp)
        while ((above := known[known]) != known).any():
            known = above
        return list(known.tolist())

    def new(self) -> int:
        self._parent.append(len(self._parent))
        return len(self._parent) - 1

    def join(self, a: int, b: int) -> None:
        self._parent[self[a]] = self[b]


def gaps(boxes: Array, others: Array) -> Array:
    """From each box to each other one; negative where they overlap, by as far as they must move to part."""
    lows, highs = np.ascontiguousarray(boxes.transpose(1, 2, 0))[..., None]
    other_lows, other_highs = np.ascontiguousarray(others.transpose(1, 2, 0))
    apart = np.full((len(boxes), len(others)), -np.inf)
    for axis in range(3):
        np.maximum(apart, lows[axis] - other_highs[axis], out=apart)
        np.maximum(apart, other_lows[axis] - highs[axis], out=apart)
    return apart
