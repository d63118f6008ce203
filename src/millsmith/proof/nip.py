"""A level piece on two rotors that nip it, against sections of all the turning parts that it spans.

Its middle can be wherever it is its own radius from both rotors. So it rests at the highest point at which their
grown outlines cross, and the nearest points of the true outlines give the two faces that it lies on.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from math import acos, cos, degrees, inf, radians, sin
from typing import NamedTuple

import numpy as np
import shapely

from millsmith.cad.scene import Piece, Scene
from millsmith.model.motion import Spin
from millsmith.model.space import Array, Frame, at, dot
from millsmith.proof.stepping import cycle
from millsmith.proof.swept import Turning

_STEP = 2.0  # degrees of the main shaft
_FINE_STEP = 0.1
_LOOKED_INTO = 4  # of the steps, for each of two reasons
_HINTS = 8  # of the angles at which other pieces were gripped, which are tried first
_FACETS = 0.03  # rad by which a facet may lean, so that a round hub seems to draw away
_SECTIONS = 16  # to a quarter of a grown corner
_ALIKE = 0.1  # mm, within which two sections are one
_SIMPLIFIED = 0.02  # mm, by which a section may leave its mesh


@dataclass(frozen=True)
class Span:
    """The turning parts beside a piece that reaches from `start` to `end` along the rotors, one of each look."""

    start: float
    end: float
    sides: tuple[frozenset[int], frozenset[int]]


class _Rest(NamedTuple):
    height: float  # of the piece's middle
    wedge: float  # infinite if its faces part, or if it falls through


@dataclass(frozen=True)
class _Side:
    """One rotor across the axes: the outline that the piece meets, and that on which its middle then lies."""

    outline: shapely.Geometry
    grown: shapely.Geometry
    centre: Array
    rate: float  # anticlockwise turns to one of the main shaft

    def turned(self, points: Array, angle: float) -> Array:
        turn = radians(self.rate * angle)
        matrix = np.array([(cos(turn), sin(turn)), (-sin(turn), cos(turn))])
        return np.asarray((points - self.centre) @ matrix + self.centre)

    def face(self, middle: Array, angle: float) -> tuple[Array, float]:
        """Its normal, and its speed towards the piece, in mm for each radian, with the benefit of the facets."""
        line = shapely.shortest_line(self.outline, shapely.Point(self.turned(middle, -angle)))
        touch, centre = self.turned(shapely.get_coordinates(line), angle)
        normal = (centre - touch) / np.linalg.norm(centre - touch)
        x, y = touch - self.centre
        return normal, self.rate * float(normal @ (-y, x)) + abs(self.rate) * _FACETS * float(np.hypot(x, y))


class Nip:
    """Of two rooms of tools that spin about level and parallel axes."""

    def __init__(self, scene: Scene, tools: Sequence[Turning]) -> None:
        self.view = at(*tools[0].axis.origin, tools[0].axis.z)
        self._spins = [room.pieces[0].motion for room in tools]
        boxes = np.array([piece.box_in(self.view) for room in tools for piece in room.pieces])
        self.box = np.array([boxes[:, 0].min(axis=0), boxes[:, 1].max(axis=0)])
        self._parts = [(piece, piece.box_in(self.view)[:, 2]) for piece in scene if piece.motion in self._spins]
        self._sections: list[shapely.Geometry] = []
        self._grown: dict[tuple[int, float], shapely.Geometry] = {}
        self._sides: dict[object, _Side] = {}
        self._gripped_at: list[float] = []

    def between_rotors(self, along: float) -> Array:
        """In machine coordinates."""
        return self.view.points(np.append(self.box[:, :2].mean(axis=0), along))

    def spans(self, start: float, end: float, *, shortest: float, longest: float) -> list[Span]:
        """Each set of parts that a piece of such a length can span between `start` and `end`, the longest first."""
        beside = [
            (self._look(piece, (max(low, start) + min(high, end)) / 2), low, high)
            for piece, (low, high) in self._parts
            if low < end and high > start
        ]
        places = [start, end, *(edge for _look, *ends in beside for edge in ends)]
        edges = np.unique(np.clip(places, start, end).round(3))
        middles = (edges[:-1] + edges[1:]) / 2
        cells = [{look for look, low, high in beside if low < middle < high} for middle in middles]
        found = {}
        for first in range(len(cells)):
            looks: set[tuple[int, int]] = set()
            for last in range(first, len(cells)):
                if edges[last] - edges[first + 1] >= longest:
                    break
                looks |= cells[last]
                if edges[last + 1] - edges[first] >= shortest:
                    left, right = (frozenset(look for side, look in looks if side == own) for own in (0, 1))
                    found[left, right] = Span(float(edges[first]), float(edges[last + 1]), (left, right))
        return sorted(found.values(), key=lambda span: span.start - span.end)

    def wedge(self, span: Span, size: float, *, enough: float = 0) -> float:
        """The narrowest that closes on a piece of that `size` in a whole cycle, or the first found that is `enough`.

        It is half the angle between the two faces, in degrees.
        """
        sides = [self._side(own, looks, size) for own, looks in enumerate(span.sides)]
        found: dict[float, _Rest] = {}
        for angle in self._angles(found):
            found[angle] = _rest(sides, angle)
            if found[angle].wedge <= enough:
                self._gripped_at = [angle, *(other for other in self._gripped_at[:_HINTS] if other != angle)]
                break
        return min(rest.wedge for rest in found.values())

    def heights(self, span: Span, size: float) -> list[float]:
        """Of the piece's middle over the first axis, at each step of the cycle."""
        sides = [self._side(own, looks, size) for own, looks in enumerate(span.sides)]
        return [_rest(sides, angle).height for angle in self._steps]

    @property
    def _steps(self) -> list[float]:
        return list(np.arange(0, max(cycle(spin) for spin in self._spins if spin), _STEP).tolist())

    def _angles(self, found: dict[float, _Rest]) -> Iterator[float]:
        """Those that have served other pieces, then the whole cycle, and then closely where the wedges `found` are
        narrowest, and where a strike has lifted the piece most."""
        yield from self._gripped_at
        yield from sorted(self._steps, key=lambda step: abs(step - self._gripped_at[0]) if self._gripped_at else 0)
        steps = self._steps
        lifted = sorted(pairwise(steps), key=lambda pair: found[pair[0]].height - found[pair[1]].height)
        narrow = sorted(steps, key=lambda step: found[step].wedge)
        for step in (*(after for _before, after in lifted[:_LOOKED_INTO]), *narrow[:_LOOKED_INTO]):
            yield from (step - np.arange(0, _STEP, _FINE_STEP)).tolist()

    def _look(self, piece: Piece, along: float) -> tuple[int, int]:
        """Its side, and the number of its section there. Equal sections have one number."""
        contours = piece.mesh_in(self.view).slice(along).to_polygons()
        section = shapely.union_all([*map(shapely.Polygon, contours)]).simplify(_SIMPLIFIED)
        side = self._spins.index(piece.motion)
        for number, known in enumerate(self._sections):
            if np.allclose(known.bounds, section.bounds, atol=_ALIKE) and known.hausdorff_distance(section) < _ALIKE:
                return side, number
        self._sections.append(section)
        return side, len(self._sections) - 1

    def _side(self, own: int, looks: frozenset[int], size: float) -> _Side:
        if (own, looks, size) not in self._sides:
            spin = self._spins[own]
            assert isinstance(spin, Spin)
            for look in looks:
                if (look, size) not in self._grown:
                    self._grown[look, size] = (
                        self._sections[look].buffer(size / 2, quad_segs=_SECTIONS).simplify(_SIMPLIFIED)
                    )
            self._sides[own, looks, size] = _Side(
                outline=shapely.GeometryCollection([self._sections[look] for look in looks]),
                grown=shapely.union_all([self._grown[look, size] for look in looks]).boundary,
                centre=_across(self.view, spin),
                rate=spin.ratio * dot(spin.axis, self.view.z),
            )
        return self._sides[own, looks, size]


def _rest(sides: Sequence[_Side], angle: float) -> _Rest:
    grown = [shapely.transform(side.grown, partial(side.turned, angle=angle)) for side in sides]
    crossings = shapely.get_coordinates(shapely.intersection(*grown))
    if not len(crossings):
        return _Rest(0, inf)
    middle = crossings[crossings[:, 1].argmax()]
    (first, first_speed), (second, second_speed) = (side.face(middle, angle) for side in sides)
    wedge = degrees(acos(min(-float(first @ second), 1))) / 2
    return _Rest(float(middle[1]), wedge if first_speed + second_speed >= 0 else inf)


def are_a_pair(tools: Sequence[Turning]) -> bool:
    """Whether they are two rotors on level and parallel axes."""
    axes = [room.axis.z for room in tools]
    return len(axes) == 2 and abs(dot(*axes)) > cos(radians(0.01)) and abs(axes[0][2]) < 1e-6


def _across(view: Frame, spin: Spin) -> Array:
    return np.array(view.inverse().point(spin.point)[:2])
