"""The ways by which a finger, a hand or an arm comes to a driven part.

A ball is flooded outward from the driven parts. The further it has come, the wider the opening that the table of
reach allows there, and so the larger the ball. If it gets out, no opening on its way was narrow enough for its
distance. Outside is wherever a ball of the table's widest opening can come from afar.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from math import inf

import numpy as np
from numpy.typing import NDArray
from scipy.ndimage import distance_transform_edt

from millsmith.calc.guarding import WIDEST, slot_steps
from millsmith.model.space import ORIGIN, Array
from millsmith.proof.swept import Swept
from millsmith.proof.tracing import NONE, Ball, Goal, Indices, Lattice, Tree, flood, travels

FINE = 4.0  # mm between the cells that fingers are followed on
_COARSE = 8.0  # for the arm
_OUTSIDE = 24.0
_HAND = 132.0  # mm from the driven parts, where the ball has the size of an arm and changes to the coarse cells
_ASKEW = 0.37  # mm, which keeps the cells' middles out of the faces of parts
_SAME_PLACE = 150.0  # mm within which two ways start at one place
_NOWHERE = Goal(Lattice(ORIGIN, 1.0, (0, 0, 0)), np.empty(0, np.int64), np.empty((0, 4)))


@dataclass(frozen=True)
class Way:
    """Points from a driven part to the open, each with the `distances` that the ball has come and its `radii`."""

    points: Array
    distances: Array
    radii: Array


@dataclass(frozen=True)
class _Flood:
    """What `flood` returns."""

    rows: Array
    sources: Indices

    @property
    def places(self) -> Array:
        return self.rows[:, :3]

    @property
    def arrived(self) -> NDArray[np.bool_]:
        return np.asarray(self.rows[:, 8] > 0)

    @property
    def distances(self) -> Array:
        return self.rows[:, 9]

    def then(self, other: "_Flood", seeded_from: Indices) -> "_Flood":
        """With a flood whose seeds come from these rows."""
        sources = other.sources + len(self.rows)
        sources[other.sources < 0] = seeded_from[-1 - other.sources[other.sources < 0]]
        return _Flood(np.vstack([self.rows, other.rows]), np.concatenate([self.sources, sources]))

    def back_from(self, row: int) -> list[int]:
        chain = [row]
        while self.sources[chain[-1]] >= 0:
            chain.append(int(self.sources[chain[-1]]))
        return chain

    def roots(self, rows: Indices) -> Array:
        """Each pass doubles how far back a row looks."""
        back = np.where(self.sources >= 0, self.sources, np.arange(len(self.sources)))
        while (self.sources[back[rows]] >= 0).any():
            back = back[back]
        return self.places[back[rows]]


@cache
def ball_radii() -> Array:
    """For each mm of the way. Just past a mouth there is no more room than its edges leave, so the ball grows only so.

    >>> ball_radii()[[0, 50, 500, 850, 874, -1]].tolist()
    [2.0, 4.0, 10.0, 10.0, 26.0, 60.0]
    """
    steps = slot_steps()
    come = np.arange(steps[-1][1] + WIDEST / 2 + 1)
    radii = np.full(len(come), steps[0][0] / 2)
    for opening, distance in steps[1:]:
        grown = np.hypot(radii[distance], come[distance:] - distance)
        radii[distance:] = np.minimum(grown, opening / 2)
    return radii


def ways_out(tree: Tree, box: Array, rooms: Sequence[Swept]) -> Iterator[Way]:
    """The shortest from each place on the driven parts. `box` holds the walls."""
    whole = np.vstack([box, *(room.box for room in rooms)])
    outside, goal = _outside(tree, _lattice(whole, margin=WIDEST, pitch=_OUTSIDE))
    fingers = _fingers(tree, rooms, goal)
    arm, seeded_from = _arm(tree, _lattice(whole, margin=_HAND + 3 * FINE, pitch=_COARSE), fingers, goal)
    if not (fingers.arrived.any() or arm.arrived.any()):
        return

    limb = fingers.then(arm, seeded_from)
    ends = np.flatnonzero(limb.arrived)
    onward = goal.nearest[_cells(goal.lattice, limb.places[ends])]
    roots = limb.roots(ends)
    # Where the outside itself comes in, as through a wide mouth, the way that is soonest in the open is the shortest.
    order = limb.distances[ends] + outside.distances[onward] / 4
    while np.isfinite(order).any():
        best = int(order.argmin())
        inner = limb.back_from(ends[best])[::-1]
        outer = outside.places[outside.back_from(onward[best])]
        come = np.maximum(limb.distances[inner], 0)
        radii = np.interp(come, np.arange(len(ball_radii())), ball_radii())
        yield Way(np.vstack([limb.places[inner], outer]), come, np.append(radii, [WIDEST / 2] * len(outer)))
        order[np.linalg.norm(roots - roots[best], axis=1) < _SAME_PLACE] = inf


def _outside(tree: Tree, lattice: Lattice) -> tuple[_Flood, Goal]:
    """From the lattice's top and sides, above the floor."""
    rim = np.ones(lattice.shape, bool)
    rim[1:-1, 1:-1, :-1] = False
    ball = Ball(ball_radii()[-1:], until=inf, bends=False)
    seeds = _seeds(lattice, np.flatnonzero(rim), distance=len(ball_radii()))
    found = _Flood(*flood(tree, lattice, _free(lattice), seeds[seeds[:, 2] > WIDEST / 2], ball, _NOWHERE))
    roomy = np.flatnonzero(found.rows[:, 7] >= WIDEST / 2)
    rows = np.full(lattice.shape, NONE)
    rows.flat[_cells(lattice, found.places[roomy])] = roomy
    nearest = rows[tuple(distance_transform_edt(rows == NONE, return_distances=False, return_indices=True))]
    return found, Goal(lattice, nearest.ravel(), np.ascontiguousarray(found.rows[:, [0, 1, 2, 7]]))


def _fingers(tree: Tree, rooms: Sequence[Swept], goal: Goal) -> _Flood:
    lattice = _lattice(np.vstack([room.box for room in rooms]), margin=_HAND + 3 * FINE, pitch=FINE)
    marked = np.zeros(lattice.shape, bool)
    for room in rooms:
        room.mark(lattice, marked)
    cells = np.flatnonzero(marked)
    strides = np.array(marked.strides)
    buried = np.all([marked.ravel()[cells + step] for step in (*strides, *-strides)], axis=0)
    lead = _free(lattice)
    lead[cells[buried]] = inf
    seeds = _seeds(lattice, cells[~buried], distance=-FINE / 2)
    return _Flood(*flood(tree, lattice, lead, seeds, Ball(ball_radii(), until=_HAND, bends=False), goal))


def _arm(tree: Tree, lattice: Lattice, fingers: _Flood, goal: Goal) -> tuple[_Flood, Indices]:
    """With the rows of the fingers' flood that it goes on from."""
    front = np.flatnonzero((fingers.distances >= _HAND) & ~fingers.arrived)
    seeds = fingers.rows[front, :7]
    seeds[:, :3] = _middles(lattice, seeds[:, :3])
    joined = travels(tree, fingers.places[front], seeds[:, :3].copy(), 0.0)[1] == NONE
    done = np.flatnonzero(fingers.distances < _HAND - 2 * _COARSE)
    for along, origin in zip(fingers.places.T, lattice.origin, strict=True):  # those that are cells of both lattices
        steps = (along[done] - origin) / lattice.pitch
        done = done[abs(steps - steps.round()) < _ASKEW / lattice.pitch]
    lead = _free(lattice)
    lead[_cells(lattice, fingers.places[done])] = inf
    ball = Ball(ball_radii(), until=inf, bends=True)
    return _Flood(*flood(tree, lattice, lead, seeds[joined], ball, goal)), front[joined]


def _lattice(points: Array, *, margin: float, pitch: float) -> Lattice:
    """Its cells' middles are among those of any finer one."""
    low = np.floor((points.min(axis=0) - margin) / pitch) * pitch - _ASKEW
    shape = np.ceil((points.max(axis=0) + margin - low) / pitch).astype(int) + 1
    return Lattice(tuple(low.tolist()), pitch, tuple(shape.tolist()))


def _free(lattice: Lattice) -> NDArray[np.float32]:
    return np.zeros(np.prod(lattice.shape), np.float32)


def _middles(lattice: Lattice, places: Array) -> Array:
    return np.asarray(np.round((places - lattice.origin) / lattice.pitch) * lattice.pitch + lattice.origin)


def _cells(lattice: Lattice, places: Array) -> Indices:
    indices = np.round((places - lattice.origin) / lattice.pitch).astype(int)
    return np.asarray(np.ravel_multi_index(tuple(indices.T), lattice.shape))


def _seeds(lattice: Lattice, cells: Indices, *, distance: float) -> Array:
    places = np.column_stack(np.unravel_index(cells, lattice.shape)) * lattice.pitch + lattice.origin
    return np.column_stack([places, places, np.full(len(places), distance)])
