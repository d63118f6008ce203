"""The stiffness and mass of a whole machine, as matrices over the twists of its nodes."""

from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np

from millsmith.model.assembly import Instance
from millsmith.model.inertia import Placed, point_mass
from millsmith.model.space import Array, Vec, cross
from millsmith.model.structure import Spring, Structure
from millsmith.structure.elements import Element, Indices, motion_at, rigid_mass, stiffness_and_mass, to_ends
from millsmith.structure.factored import Factored
from millsmith.structure.members import Beam, Hold, Shaft
from millsmith.structure.seats import Seat, hold_near, seat_on, seats_of
from millsmith.structure.skeleton import Skeleton
from millsmith.structure.stress import Cuts, cuts_of


class Model:
    """`stiffness` (N, mm) is that of the machine off its feet; `mass` is in kg. `masses` are those of its parts."""

    def __init__(self, instances: Iterable[Instance], structure: Structure) -> None:
        self.structure = structure
        placed = Placed(instances)
        self.skeleton = skeleton = Skeleton(placed, structure)
        owned = [(member, e) for member in dict.fromkeys(skeleton.member.values()) for e in member.elements()]
        self.owners = [member for member, _element in owned]
        self.elements: list[Element] = [element for _member, element in owned]
        known, self._node = np.unique(skeleton.ties.roots(), return_inverse=True)
        self.size = 6 * len(known)

        self.element_unknowns = self.unknowns([element.nodes for element in self.elements]).reshape(-1, 12)
        self.to_ends = to_ends(self.elements)
        stiffness, inertia = stiffness_and_mass(self.elements)
        self.end_forces = stiffness @ self.to_ends  # on each element's ends and along its axes, from the twists
        back = self.to_ends.transpose(0, 2, 1)
        self.stiffness = self._summed(back @ self.end_forces, self.element_unknowns) + self._links()
        self.mass = self._summed(back @ inertia @ self.to_ends, self.element_unknowns)

        self.masses = placed.masses()
        self._tie, shared = seats_of(skeleton)
        self._seat = {part: seat for parts, seat in shared for part in parts}
        carried = self.masses.copy()
        carried[sorted(skeleton.flexible)] = 0
        for charge in structure.charges:
            part = skeleton.index[charge.within]
            for matrices in (self.masses, carried):
                matrices[part] += point_mass(charge.mass, skeleton.middle(part)).matrix
        self._carry(rigid_mass(carried), shared)
        for shaft in skeleton.shafts:
            self._free_to_spin(shaft)

    def unknowns(self, ties: Sequence[int] | Sequence[tuple[int, int]] | Indices) -> Indices:
        return np.asarray(6 * self._node[np.array(ties)][..., None] + np.arange(6))

    def motion(self, holds: Sequence[Hold]) -> Array:
        """The matrix from all unknowns to the shift and turn at each of these, as holds x 6 x unknowns."""
        found = np.zeros((len(holds), 6, self.size))
        places = self.unknowns([hold.tie for hold in holds])[:, None]
        np.put_along_axis(found, places, motion_at(np.array([hold.point for hold in holds], dtype=float)), axis=2)
        return found

    def twist(self, part: int, point: Vec) -> Array:
        """The matrix from all unknowns to the twist of a part, by that point of it."""
        seat = self._seat.get(part)
        if not seat:
            member = self.skeleton.member.get(part)
            seat = seat_on([hold_near(member, point) if member else Hold(int(self._tie[part]), point)])
        found = np.zeros((6, self.size))
        for places, share in zip(self.unknowns(seat.ties), seat.follows, strict=True):
            found[:, places] += share
        return found

    def shift(self, on: Instance, point: Vec) -> Array:
        """The matrix from all unknowns to the shift of a point of a part. Its transpose applies a force there."""
        return np.asarray(motion_at(np.array(point, dtype=float))[:3] @ self.twist(self.skeleton.index[on], point))

    @cached_property
    def at_feet(self) -> Array:
        """From all unknowns to the six motions of each foot, one after the other."""
        return self.motion(self.skeleton.feet).reshape(-1, self.size)

    def foot_rates(self, spring: Spring) -> Array:
        """For the rows of `at_feet`."""
        return np.tile([spring.level, spring.level, spring.upright, *[spring.turning] * 3], len(self.skeleton.feet))

    @cached_property
    def _standing(self) -> Factored:
        """The stiffness on the softest feet."""
        held = np.flatnonzero(self.at_feet.any(axis=0))
        feet = self.at_feet[:, held]
        stiffness = self.stiffness.copy()
        stiffness[held[:, None], held] += feet.T * self.foot_rates(self.structure.mount.soft) @ feet
        return Factored(stiffness)

    def given(self, loads: Array) -> Array:
        """How it gives to these columns of loads, on the softest feet."""
        return self._standing.solve(loads)

    @cached_property
    def rigid_mass(self) -> Array:
        """The 6 x 6 mass matrix of the machine moving as one body."""
        return np.asarray(self.mass.reshape(-1, 6, self.size).sum(axis=0).reshape(6, -1, 6).sum(axis=1))

    @property
    def frame_elements(self) -> list[tuple[int, Beam]]:
        """The elements of the welded beams, by their places."""
        return [(i, m) for i, m in enumerate(self.owners) if isinstance(m, Beam) and not isinstance(m, Shaft)]

    @cached_property
    def cuts(self) -> Cuts:
        own = [i for i, _beam in self.frame_elements]
        beams = [(self.elements[i], beam) for i, beam in self.frame_elements]
        return cuts_of(beams, self.end_forces[own], self.element_unknowns[own])

    def _summed(self, matrices: Array, unknowns: Indices) -> Array:
        places = unknowns[:, :, None] * self.size + unknowns[:, None, :]
        return (
            np.bincount(places.ravel(), matrices.ravel(), self.size**2).reshape(self.size, -1).astype(float, copy=False)
        )

    def _links(self) -> Array | float:
        links = self.skeleton.links
        if not links:
            return 0
        motions = motion_at(np.array([link.point for link in links], dtype=float))
        stretch = np.concatenate([motions, -motions], axis=2)
        matrices = stretch.transpose(0, 2, 1) @ np.array([link.rates for link in links]) @ stretch
        return self._summed(matrices, self.unknowns([link.ties for link in links]).reshape(-1, 12))

    def _carry(self, bodies: Array, shared: list[tuple[list[int], Seat]]) -> None:
        for parts, seat in shared:
            nodes, which = np.unique(self._node[seat.ties], return_inverse=True)
            follows = np.zeros((len(nodes), 6, 6))
            np.add.at(follows, which, seat.follows)
            spread = np.concatenate(list(follows), axis=1)
            places = (6 * nodes[:, None] + np.arange(6)).ravel()
            self.mass[places[:, None], places] += spread.T @ bodies[parts].sum(axis=0) @ spread
            bodies[parts] = 0
        self.mass += self._summed(bodies, self.unknowns(self._tie))

    def _free_to_spin(self, shaft: Shaft) -> None:
        """A rotor does not follow when the frame rocks about its axis, so that turn of its nodes moves no mass."""
        spin = np.array([*cross(shaft.start, shaft.way), *shaft.way])
        without = np.eye(6) - np.outer(spin, (0, 0, 0, *shaft.way))
        for first in self.unknowns([station.tie for station in shaft.stations])[:, 0].tolist():
            own = slice(first, first + 6)
            self.mass[own] = without.T @ self.mass[own]
            self.mass[:, own] = self.mass[:, own] @ without
