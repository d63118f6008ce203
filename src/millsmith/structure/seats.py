"""Where each part's mass, and any load on it, acts: on one node, or shared among those that the part is held at."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from millsmith.model.space import Array, Vec
from millsmith.structure.elements import Indices, motion_at
from millsmith.structure.joints import TOUCH, Sets, gaps
from millsmith.structure.members import Body, Hold, Member, Shaft
from millsmith.structure.skeleton import Skeleton

_PATCH = 30.0  # mm: the size of a hold, which says how much its turn counts beside its shift


@dataclass(frozen=True)
class Seat:
    """What sits on it moves as the rigid body that best fits the motion of its holds, and so adds no stiffness.

    `follows` is 6 x 6 for each of the `ties`: its share in that body's twist.
    """

    ties: list[int]
    follows: Array


def seat_on(holds: Sequence[Hold]) -> Seat:
    motions = motion_at(np.array([hold.point for hold in holds], dtype=float))
    weights = motions.transpose(0, 2, 1) @ np.diag([1.0] * 3 + [_PATCH**2] * 3) @ motions
    return Seat([hold.tie for hold in holds], np.linalg.solve(weights.sum(axis=0), weights))


def hold_near(member: Member, point: Vec) -> Hold:
    """At the nearest node that the member has."""
    x, y, z = point
    nearest = min(member.stations, key=lambda s: (s.point[0] - x) ** 2 + (s.point[1] - y) ** 2 + (s.point[2] - z) ** 2)
    return Hold(nearest.tie, point)


def seats_of(skeleton: Skeleton) -> tuple[Indices, list[tuple[list[int], Seat]]]:
    """The tie nearest to each part on what carries it; and the sets of parts that share a seat on several instead."""
    centres = skeleton.boxes.mean(axis=1)
    still = {part for part, member in skeleton.member.items() if not isinstance(member, Shaft)}
    shafts = {shaft.instance.group.motion: skeleton.index[shaft.instance] for shaft in skeleton.shafts}
    hosts = skeleton.nearest(range(len(centres)), still)
    for part, instance in enumerate(skeleton.instances):
        if instance.group.motion:
            hosts[part] = shafts.get(instance.group.motion, hosts[part])

    carried: dict[Member, list[int]] = {}
    for part, host in enumerate(hosts):
        carried.setdefault(skeleton.member[host], []).append(part)
    ties = np.zeros(len(centres), dtype=np.intp)
    for member, parts in carried.items():
        if isinstance(member, Body):
            ties[parts] = member.stations[0].tie
            continue
        points = np.array([station.point for station in member.stations])
        nearest = ((centres[parts, None] - points) ** 2).sum(axis=2).argmin(axis=1)
        ties[parts] = np.array([station.tie for station in member.stations])[nearest]
    riding = {part for part, host in enumerate(hosts) if host in still and part not in still}
    return ties, [(parts, seat_on(holds)) for parts, holds in _riders(skeleton, riding, still)]


def _riders(skeleton: Skeleton, riding: set[int], still: set[int]) -> list[tuple[list[int], list[Hold]]]:
    """Riding parts that are welded or screwed together, or move alike, with the places at which they are held."""
    together = Sets(len(skeleton.instances))
    fixings: list[tuple[int, int, Vec]] = []  # a riding part, what it is fixed to, and where
    joints: list[tuple[Sequence[int], Vec]] = [(weld.parts, weld.middle) for weld in skeleton.welds]
    for parts, point in joints + [(screw.parts, screw.points[-1]) for screw in skeleton.screws]:
        if riding.isdisjoint(parts):
            continue
        loose = [part for part in parts if part in riding]
        for part in loose[1:]:
            together.join(part, loose[0])
        fixings += [(loose[0], part, point) for part in parts if part in still]
    moving: dict[object, int] = {}
    for part in riding:
        if motion := skeleton.instances[part].group.motion:
            together.join(part, moving.setdefault(motion, part))

    known = together.roots()
    sets: dict[int, list[int]] = {}
    for part in sorted(riding):
        sets.setdefault(known[part], []).append(part)
    holds: dict[int, list[Hold]] = {}
    for part, host, point in fixings:
        holds.setdefault(known[part], []).append(hold_near(skeleton.member[host], point))
    return [
        (parts, holds.get(key) or _resting(skeleton, parts, still))
        for key, parts in sets.items()
        if key in holds or len(parts) > 1
    ]


def _resting(skeleton: Skeleton, parts: list[int], still: set[int]) -> list[Hold]:
    """Where they touch what carries, or else come nearest to it. What moves rests on the shafts that it touches."""
    shafts = [skeleton.index[shaft.instance] for shaft in skeleton.shafts]
    boxes = skeleton.boxes
    driven = skeleton.instances[parts[0]].group.motion and shafts and gaps(boxes[parts], boxes[shafts]).min() < TOUCH
    hosts = shafts if driven else sorted(still)
    apart = gaps(boxes[parts], boxes[hosts])
    holds = []
    for column in np.flatnonzero(apart.min(axis=0) < max(apart.min(), 0) + TOUCH).tolist():
        own, other = boxes[parts[apart[:, column].argmin()]], boxes[hosts[column]]
        x, y, z = ((np.maximum(own[0], other[0]) + np.minimum(own[1], other[1])) / 2).tolist()
        holds.append(hold_near(skeleton.member[hosts[column]], (x, y, z)))
    return holds
