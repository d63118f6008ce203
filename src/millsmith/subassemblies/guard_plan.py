"""The outlines of a belt guard, as seen from outside: about the driven shaft, with Y up."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from math import asin, ceil, pi, tan, tau

from millsmith.model.features import Hole
from millsmith.model.outline import Edge, Outline, between, loop_around
from millsmith.model.space import Point

GUARD_CLEARANCE = 20.0  # mm round the pulleys and belts, at least
FLANGE = 24.0  # of the cover
UPRIGHT = 60.0  # its width
_COLUMN = 13.0  # from an upright's middle to its screws
_SCREW_PITCH = 300.0
_HEAD_ROOM = 14.0  # from a screw to what its head or its nut must clear
_LAP = 6.0  # of the shutter over the motor's opening
_SEAM = 1.0  # between the two back plates
_WORTH_AN_UPRIGHT = 100.0  # by which a guard must reach under the rail to be held there too


@dataclass(frozen=True)
class Upright:
    x: float
    low: float
    high: float
    levels: tuple[float, ...]  # of its screws

    def screws(self, *columns: float) -> list[Point]:
        """In the column on each of those sides of its middle."""
        return [(self.x + side * _COLUMN, y) for side in columns for y in self.levels]


@dataclass(frozen=True, kw_only=True)
class GuardPlan:
    """`radii` are the driven pulley's and the driver's. The `motor` comes in by `slack` and goes out by `take_up`.

    Its `opening` is that wide. The rail lies between the heights `rail`, and uprights may stand on it between the two
    distances `free` from the driven shaft.
    """

    radii: Point
    clearance: float  # round them
    motor: Point
    slack: float
    take_up: float
    opening: float
    shuttered: bool
    rail: Point
    free: Point
    slide_top: float | None = None  # the height of a slide that leaves no room for a nut before it

    @property
    def away(self) -> float:
        """The sign of the motor's X."""
        return 1 if self.motor[0] > 0 else -1

    @property
    def travel(self) -> float:
        return self.slack + self.take_up

    @property
    def middle(self) -> float:
        """The X of the middle of the motor's travel."""
        return self.motor[0] + self.away * (self.take_up - self.slack) / 2

    def around(self, beyond: float) -> Outline:
        """That far outside the inner face of the cover's band."""
        round_driven = ceil(self.radii[0] + self.clearance)
        round_driver = ceil(max(self.radii[1] + self.clearance, self.opening / 2 + _LAP) + self.travel / 2)
        return loop_around([(0.0, 0.0, round_driven + beyond), (self.middle, self.motor[1], round_driver + beyond)])

    def band(self) -> Outline:
        """A clockwise path, so that the metal lies outside it, with a seam of 1 mm in a straight."""
        clockwise = self.around(0).reversed()
        start = next(i for i, edge in enumerate(clockwise.edges) if not edge.bulge)
        seam = clockwise.edges[start]
        vertices = clockwise.vertices[start + 1 :] + clockwise.vertices[: start + 1]
        ends = [(*seam.point(0.5 + side * 0.5 / seam.length), 0) for side in (1, -1)]
        return replace(clockwise, vertices=(ends[0], *vertices, ends[1]), closed=False)

    def back_plate(self, side: float) -> Outline:
        """On that `side` of the first upright's middle."""
        return _beyond(self.around(FLANGE), self.uprights[0].x + side * _SEAM / 2, side)

    @property
    def motor_opening(self) -> Hole:
        return Hole((self.middle, self.motor[1], 0), self.opening, travel=(self.travel, 0, 0))

    @property
    def _tail(self) -> float:
        """From the motor's axis to the shutter's slots: past the pulley, and never over the opening."""
        return ceil(max(self.radii[1] + _HEAD_ROOM, self.opening / 2 + self.travel + _LAP))

    @property
    def shutter_screws(self) -> list[Point]:
        """Between the belts' two strands."""
        x = self.motor[0] - self.away * (self.slack + self._tail)
        reach = self.opening / 2 - _HEAD_ROOM - _LAP
        rise = min(max((x / self.motor[0] - 1) * self.motor[1], -reach), reach)
        return [(x, round(self.motor[1] + rise + side * _HEAD_ROOM)) for side in (-1, 1)]

    @cached_property
    def shutter(self) -> Outline:
        """About the motor's axis. It moves with the motor, and covers the opening wherever that stands."""
        half = self.opening / 2 + _LAP
        ends = (-self.away * (self._tail + self.travel + _HEAD_ROOM), self.away * (half + self.travel))
        return between(min(ends), -half, max(ends), half, radius=8)

    @cached_property
    def uprights(self) -> list[Upright]:
        """One beside the bearing, one before the motor, and one under a pulley that reaches far below the rail."""
        tail_end = abs(self.motor[0]) - self.slack - self._tail - self.travel - _HEAD_ROOM
        first = ceil(self.free[0] + UPRIGHT / 2)
        second = int(min(self.free[1], tail_end if self.shuttered else self.free[1]) - UPRIGHT / 2 - _LAP)
        found = [self._upright(self.away * first)]
        if second - first > UPRIGHT + _LAP:
            found.append(self._upright(self.away * second))
        low, _high = self._heights(self.motor[0])
        if low < self.rail[0] - _WORTH_AN_UPRIGHT:
            levels = (low, self.rail[0] - 2 * _HEAD_ROOM)
            found.append(Upright(self.motor[0], low - _HEAD_ROOM, self.rail[1], levels))
        return found

    @cached_property
    def cover_screws(self) -> list[Point]:
        """Round the cover's flange, wherever a nut has room behind it."""

        def is_free(x: float, y: float) -> bool:
            left, _low, right, high = self.shutter.bounds
            beside = self.travel + _HEAD_ROOM
            over_shutter = left - beside < x - self.motor[0] < right + beside and abs(y - self.motor[1]) < high + 8
            over_rail = self.rail[0] - _HEAD_ROOM < y < self.rail[1] + _HEAD_ROOM
            over_upright = any(abs(x - upright.x) < UPRIGHT / 2 + _HEAD_ROOM for upright in self.uprights)
            under_slide = self.slide_top is not None and self.rail[1] < y < self.slide_top + _HEAD_ROOM
            over_slide = under_slide and self.away * x > self.free[1] - _HEAD_ROOM
            return not (over_rail or over_slide or over_upright or (over_shutter and self.shuttered))

        places = []
        for edge in self.around(FLANGE / 2 + 2).edges:
            count = max(2, ceil(edge.length / _SCREW_PITCH))
            for i in range(count):
                tried = (edge.point((i + share) / count) for share in (0.5, 0.35, 0.65, 0.2, 0.8))
                places += [(round(x), round(y)) for x, y in tried if is_free(x, y)][:1]
        return [(float(x), float(y)) for x, y in places]

    def _upright(self, x: float) -> Upright:
        low, high = self._heights(x)
        return Upright(x, self.rail[0], high + _HEAD_ROOM, (max(low, ceil(self.rail[1] + 2 * _HEAD_ROOM)), high))

    def _heights(self, x: float) -> Point:
        """Of the lowest and the highest screw within the cover, on an upright there."""
        edges = self.around(-_HEAD_ROOM).edges
        lows, highs = zip(
            *(
                sorted(edge.point(share)[1] for edge in edges for share in _crossings(edge, column))
                for column in (x - _COLUMN, x + _COLUMN)
            ),
            strict=True,
        )
        return ceil(max(lows)), min(highs) // 1


def guard_reach(radius: float) -> float:
    """From a pulley's axis to the edge of its cover's flange, with room for the nuts behind."""
    return ceil(radius + 5 + GUARD_CLEARANCE + FLANGE + 7)


def _crossings(edge: Edge, x: float) -> list[float]:
    """The shares of its length at which a line or an anticlockwise arc crosses that `x`."""
    if not edge.bulge:
        shares = [(x - edge.start[0]) / (edge.end[0] - edge.start[0])]
    elif abs(sine := (x - edge.centre[0]) / edge.radius) < 1:
        shares = [(heading - edge.heading(0)) % tau / edge.sweep for heading in (asin(sine), pi - asin(sine))]
    else:
        shares = []
    return sorted(share for share in shares if 0 <= share < 1)


def _beyond(outline: Outline, x: float, side: float) -> Outline:
    """What lies on that `side` of `x`, of a convex outline."""
    vertices = []
    for edge in outline.edges:
        for start, end in pairwise([0, *_crossings(edge, x), 1]):
            if side * (edge.point((start + end) / 2)[0] - x) > 0:
                vertices += [(*edge.point(start), tan(edge.sweep * (end - start) / 4)), (*edge.point(end), 0)]
    return Outline(tuple(vertices))
