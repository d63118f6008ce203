"""What carries: beams, shafts, plates as grillages, and rigid bodies.

Each gives a `tie` for any point at which something holds to it. Ties that are joined become one node.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from math import ceil, pi
from typing import NamedTuple

import numpy as np

from millsmith.model.assembly import Instance
from millsmith.model.bounds import bounds_of
from millsmith.model.forms import Plate, Section, Turned, spans
from millsmith.model.inertia import part_mass
from millsmith.model.space import Array, Vec, cross, dot, moved
from millsmith.model.volume import area_of
from millsmith.structure.elements import Element, Profile, profile_of, round_profile, strip_profile
from millsmith.structure.joints import TOUCH, Sets

_SAME_JOINT = 0.55  # of a beam's depth: what holds to it this close together shares a node
_SLENDER = 14  # depths: the longest element of a beam
_SHAFT_ELEMENTS = 7
_STRIPS = 4  # a grillage's lines lie no closer than its length over this


class Hold(NamedTuple):
    """A tie, and the point at which something holds to it."""

    tie: int
    point: Vec


class Body:
    """Parts that are rigid together."""

    def __init__(self, ties: Sets, centre: Vec) -> None:
        self.stations = [Hold(ties.new(), centre)]

    def tie(self, _point: Vec) -> int:
        return self.stations[0].tie

    def elements(self) -> Iterator[Element]:
        return iter(())


class Beam:
    """A Section along the line through its centroid. An end that butts on another beam runs on to that one's line."""

    def __init__(self, ties: Sets, instance: Instance) -> None:
        self.instance = instance
        self.stations: list[Hold] = []
        self._ties = ties
        self._asked: list[tuple[float, int]] = []
        self._mass = part_mass(instance.part).total
        form = instance.undrilled.form
        assert isinstance(form, Section | Turned)
        self.width, self.height = instance.undrilled.size[:2]
        self.length = form.length
        self.depth = max(self.width, self.height)
        self.start = instance.frame.point(self._centroid())
        self.way = instance.frame.z

    @cached_property
    def perimeters(self) -> tuple[float, float]:
        """Of its section, outside and inside."""
        form = self.instance.part.form
        assert isinstance(form, Section)
        return form.outline.length, form.hollow.length if form.hollow else 0

    def along(self, point: Vec) -> float:
        return dot(moved(point, self.start, -1), self.way)

    def tie(self, point: Vec) -> int:
        return self.tie_at(self.along(point))

    def tie_at(self, along: float) -> int:
        self._asked.append((along, tie := self._ties.new()))
        return tie

    def meets(self, other: "Beam", contact: Vec) -> float:
        """Where its line comes nearest to the other's, if that is by the `contact`."""
        cosine = dot(self.way, other.way)
        beside = self.along(contact)
        if abs(cosine) > 0.99:
            return beside
        nearest = (self.along(other.start) + cosine * other.along(self.start)) / (1 - cosine**2)
        return nearest if abs(nearest - beside) < 1.5 * max(self.depth, other.depth) else beside

    def elements(self) -> Iterator[Element]:
        """To be called once, when all ties are known."""
        places = self._places()
        self.stations = [Hold(tie, moved(self.start, self.way, along)) for along, tie in places]
        frame = self.instance.frame
        axes = np.array([frame.x, frame.y, frame.z], dtype=float)
        cuts = [0.0, *(min(max(along, 0), self.length) for along, _tie in places[1:-1]), self.length]
        shares = self._shares(cuts)
        for i, ((start, near), (end, far)) in enumerate(pairwise(places)):
            yield Element(
                nodes=(near, far),
                start=self.stations[i].point,
                length=end - start,
                axes=axes,
                profile=self._profile(start, end),
                modulus=self.instance.undrilled.material.modulus,
                mass=self._mass * shares[i],
            )

    def _places(self) -> list[tuple[float, int]]:
        """The nodes along it, each with its tie."""
        joints: list[list[tuple[float, int]]] = []
        for along, tie in sorted(self._asked):
            if joints and along - joints[-1][0][0] < self._same_joint:
                self._ties.join(tie, joints[-1][0][1])
                joints[-1].append((along, tie))
            else:
                joints.append([(along, tie)])
        places = [(sum(along for along, _tie in joint) / len(joint), joint[0][1]) for joint in joints]
        if places[0][0] > self._stub or (len(places) == 1 and places[0][0] > self.length / 2):
            places.insert(0, (0, self._ties.new()))
        if places[-1][0] < self.length - self._stub or len(places) == 1:
            places.append((self.length, self._ties.new()))
        for (start, _near), (end, _far) in list(pairwise(places)):
            count = ceil((end - start) / self._longest)
            places += [(start + (end - start) * i / count, self._ties.new()) for i in range(1, count)]
        return sorted(places)

    @property
    def _same_joint(self) -> float:
        return _SAME_JOINT * self.depth

    @property
    def _stub(self) -> float:
        """How far it may stand out past its last node."""
        return 1.5 * self.depth

    @property
    def _longest(self) -> float:
        return _SLENDER * self.depth

    def _centroid(self) -> Vec:
        form = self.instance.part.form
        assert isinstance(form, Section)
        area, x, y, *_squares = area_of(form.outline)
        return x / area, y / area, 0

    def _profile(self, _start: float, _end: float) -> Profile:
        form = self.instance.undrilled.form
        assert isinstance(form, Section)
        return profile_of(form.outline, form.hollow)

    def _shares(self, cuts: Sequence[float]) -> list[float]:
        """Of its mass, between these places."""
        return [(end - start) / self.length for start, end in pairwise(cuts)]


class Shaft(Beam):
    """A Turned form along its axis. Each element is as flexible as the steps that it spans."""

    def __init__(self, ties: Sets, instance: Instance) -> None:
        super().__init__(ties, instance)
        form = instance.part.form
        assert isinstance(form, Turned)
        self._ends = [0.0, *(end for _start, end, _step in spans(form.steps))]
        lengths = np.diff(self._ends)
        diameters = np.array([step.modelled_diameter() for step in form.steps])
        self._volume = np.cumsum([0, *(lengths * diameters**2)])
        self._flexibility = np.cumsum([0, *(lengths * 64 / (pi * diameters**4))])
        self._form = form

    def diameter_at(self, along: float) -> float:
        return self._form.step_at(along).diameter

    @property
    def _same_joint(self) -> float:
        return self.length / 100

    @property
    def _stub(self) -> float:
        return self._same_joint

    @property
    def _longest(self) -> float:
        return self.length / _SHAFT_ELEMENTS

    def _centroid(self) -> Vec:
        return 0, 0, 0

    def _profile(self, start: float, end: float) -> Profile:
        near, far = np.interp((start, end), self._ends, self._flexibility).tolist()
        return round_profile((min(end, self.length) - max(start, 0)) / (far - near))

    def _shares(self, cuts: Sequence[float]) -> list[float]:
        return list(np.diff(np.interp(cuts, self._ends, self._volume)) / self._volume[-1])


class Grillage:
    """A plate as strips that cross, over the rectangle round it. They run through the places where it is held."""

    def __init__(self, ties: Sets, instance: Instance, held: Sequence[Array]) -> None:
        """It is `held` in these boxes, which are in machine coordinates."""
        form = instance.part.form
        assert isinstance(form, Plate)
        self.instance = instance
        self._thickness = form.thickness
        self._box = bounds_of(form)
        spacing = float(np.ptp(self._box, axis=0).max()) / _STRIPS
        local = np.sort(instance.frame.inverse().points(np.array(held)), axis=1)
        self._lines = [_lines(local[:, :, axis], self._box[:, axis], spacing) for axis in (0, 1)]
        middles = [(x, y, form.thickness / 2) for x in self._lines[0] for y in self._lines[1]]
        self._points = instance.frame.points(np.array(middles))
        self.stations = [Hold(ties.new(), (x, y, z)) for x, y, z in self._points.tolist()]
        self._spacing = spacing

    def tie(self, point: Vec) -> int:
        return self.stations[int(((self._points - point) ** 2).sum(axis=1).argmin())].tie

    def under(self, box: Array) -> list[Hold]:
        """Those that a contact covers, or else the nearest."""
        outside = np.linalg.norm(np.maximum(np.maximum(box[0] - self._points, self._points - box[1]), 0), axis=1)
        return [self.stations[i] for i in np.flatnonzero(outside < outside.min() + self._spacing / 4)]

    def elements(self) -> Iterator[Element]:
        frame = self.instance.frame
        count = len(self._lines[1])
        grid = [self.stations[start : start + count] for start in range(0, len(self.stations), count)]
        mass = part_mass(self.instance.part).total
        for axis, way in enumerate((frame.x, frame.y)):
            axes = np.array([cross(frame.z, way), frame.z, way], dtype=float)
            along, across = self._lines[axis], self._lines[1 - axis]
            left, right = self._box[:, 1 - axis].tolist()
            edges = [left, *((a + b) / 2 for a, b in pairwise(across)), right]
            for j, (near, far) in enumerate(pairwise(edges)):
                profile = strip_profile(far - near, self._thickness)
                per_length = mass / 2 * (far - near) / (right - left) / (along[-1] - along[0])
                for i, (start, end) in enumerate(pairwise(along)):
                    first, second = (grid[i][j], grid[i + 1][j]) if axis == 0 else grid[j][i : i + 2]
                    yield Element(
                        nodes=(first.tie, second.tie),
                        start=first.point,
                        length=end - start,
                        axes=axes,
                        profile=profile,
                        modulus=self.instance.part.material.modulus,
                        mass=per_length * (end - start),
                    )


def _lines(held: Array, edges: Array, spacing: float) -> list[float]:
    """Across a plate: through the middle of each narrow contact, at its edges, and between where there is room."""
    narrow = sorted(held[np.ptp(held, axis=1) < spacing + TOUCH].mean(axis=1).tolist())
    bunches: list[list[float]] = []
    for place in narrow:
        if bunches and place - bunches[-1][0] < spacing / 2:
            bunches[-1].append(place)
        else:
            bunches.append([place])
    lines = [sum(bunch) / len(bunch) for bunch in bunches]
    apart = min(spacing / 2, float(edges[1] - edges[0]) / 3)
    lines = sorted(lines + [edge for edge in edges.tolist() if all(abs(edge - line) > apart for line in lines)])
    for start, end in list(pairwise(lines)):
        count = ceil((end - start) / (1.5 * spacing))
        lines += [start + (end - start) * i / count for i in range(1, count)]
    return sorted(lines)


Member = Body | Beam | Grillage
