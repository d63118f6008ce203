"""A level, round piece in the nip of two rotors of toothed discs, which turn towards each other at one speed.

The rotors are mirror images. On each, an angle counts in degrees from the line between the axes, upward; so the teeth
run towards falling angles. A disc's `phase` is the angle of a tooth's face before the rotors have turned.
"""

from dataclasses import dataclass
from functools import cached_property
from math import ceil, inf, sqrt

import numpy as np
from numpy.typing import NDArray

from millsmith.calc.formula import formula
from millsmith.calc.sources import MECHANICS
from millsmith.model.outline import Outline
from millsmith.model.space import Array
from millsmith.text import _

Phases = frozenset[float]  # of the discs of one rotor that a piece spans
_Table = tuple[Array, Array]
_STEP = 2.0  # degrees of the rotors' turn
_FINE = 8  # entries to the degree, in a table round a rotor
_POINTS = 100  # of an outline, to the piece's diameter: a face's direction is then right within 0.6°
_DOWNWARD = np.arange(90.0, -1, -1)  # the angles at which the piece is tried against a rotor
_STILL = 1e-6  # mm for each radian: faces that part more slowly than this do not let go
_LEVEL = 1.0  # mm under its highest place, within which the piece has not begun to fall


@formula(_("Time for the piece to fall into the gullet"), "t_f", "s", MECHANICS)
def fall_time(h: float, g: float) -> float:
    return sqrt(2 * h / (1000 * g))


@dataclass(frozen=True)
class Ride:
    """How a piece that always lies as low as it can fares from one tooth to the next. Heights are those of its middle.

    A wedge is half the angle between the two faces that it lies on.
    """

    lowest: float
    highest: float
    wedge: float  # the narrowest, of those whose faces do not part
    drop: float  # from its highest place to the grip that it has most time to reach
    open_for: float  # the degrees that the rotors turn meanwhile


@dataclass(frozen=True)
class Nip:
    """The `outline` of a disc leads anticlockwise, with the face of one of its `teeth` on +X. Spacers of the diameter
    `hub` lie between the discs, and the piece is `size` thick."""

    outline: Outline
    teeth: int
    hub: float
    centres: float
    size: float

    def ride(self, left: Phases, right: Phases, friction_angle: float) -> Ride:
        tables = self._round_rotor(left), self._round_rotor(right)
        period = 360 / self.teeth
        turns = np.arange(0, period, _STEP)
        heights, wedges = self._rest(turns, *tables)
        # A wedge is narrowest at the instant of the strike, which lies between two steps and lifts the piece.
        struck = [wedges.argmin(), (heights - np.roll(heights, 1)).argmax()]
        close = (turns[struck, None] - np.arange(0, _STEP, 1 / _FINE)).ravel()
        highest = float(heights.max())
        high = turns[heights >= highest - _LEVEL]
        close_heights, close_wedges = self._rest(close, *tables)
        every_wedge = np.concatenate([wedges, close_wedges])
        drops = np.maximum(highest - np.concatenate([heights, close_heights]), _LEVEL)
        open_for = ((np.concatenate([turns, close])[:, None] - high) % period).min(axis=1)
        holds = every_wedge <= max(friction_angle, every_wedge.min())
        easiest = np.where(holds, open_for / np.sqrt(drops), -1).argmax()
        return Ride(
            lowest=float(heights.min()),
            highest=highest,
            wedge=float(every_wedge.min()),
            drop=float(drops[easiest]),
            open_for=float(open_for[easiest]),
        )

    def _rest(self, turns: Array, left: _Table, right: _Table) -> tuple[Array, Array]:
        """Its heights and wedges. The piece comes down along the left rotor until it meets the right one.

        A wedge is infinite while its faces part, or if the piece falls through.
        """
        left_reach, left_lean = left
        right_reach, right_lean = right
        each = np.arange(len(turns))
        reach = left_reach[self._entry(_DOWNWARD + turns[:, None])]
        across = self.centres - reach * np.cos(np.radians(_DOWNWARD))
        up = reach * np.sin(np.radians(_DOWNWARD))
        angles = np.degrees(np.arctan2(up, across))
        room = np.hypot(across, up) - right_reach[self._entry(angles + turns[:, None])]

        blocked = np.maximum((room < 0).argmax(axis=1), 1)
        before = room[each, blocked - 1]
        share = np.clip(before / np.maximum(before - room[each, blocked], _STILL), 0, 1)

        def at_rest(table: Array) -> Array:
            return np.asarray((1 - share) * table[each, blocked - 1] + share * table[each, blocked])

        heights = at_rest(up)
        run = at_rest(across)
        slopes = np.zeros(len(turns))
        closing = np.zeros(len(turns))
        for leans, level in ((left_lean, self.centres - run), (right_lean, run)):
            angle = np.degrees(np.arctan2(heights, level))
            lean = leans[self._entry(angle + turns)]
            slopes += angle + lean
            closing -= np.hypot(level, heights) * np.sin(np.radians(lean))
        return heights, np.where((room < 0).any(axis=1) & (closing > -_STILL), slopes / 2, inf)

    @property
    def _period(self) -> int:
        return 360 * _FINE // self.teeth

    def _entry(self, angles: Array) -> NDArray[np.int64]:
        return np.asarray(np.rint(angles * _FINE).astype(int) % self._period)

    def _round_rotor(self, phases: Phases) -> _Table:
        """At each angle, how near to the axis the piece's middle can come, and by what angle the face that stops it
        then leans up from the radius."""
        reach, lean = self._round_disc
        entries = (np.arange(self._period) - self._entry(np.array([*phases]))[:, None]) % self._period
        reaches = np.vstack([np.full(self._period, (self.hub + self.size) / 2), reach[entries]])
        leans = np.vstack([np.zeros(self._period), lean[entries]])
        furthest = reaches.argmax(axis=0), np.arange(self._period)
        return reaches[furthest], leans[furthest]

    @cached_property
    def _round_disc(self) -> _Table:
        """The same for the teeth of one disc, of phase 0."""
        points = np.array(
            [
                edge.point(i / count)
                for edge in self.outline.edges[: len(self.outline.edges) // self.teeth]
                for count in [ceil(_POINTS * edge.length / self.size)]
                for i in range(count)
            ]
        )
        points = points[np.hypot(*points.T) > self.hub / 2 + _STILL]
        points = points.astype(np.float32)
        angles = np.radians(np.arange(360 * _FINE, dtype=np.float32) / _FINE)[:, None]
        along = points[:, 0] * np.cos(angles) - points[:, 1] * np.sin(angles)
        beside = points[:, 0] * np.sin(angles) + points[:, 1] * np.cos(angles)
        within = self.size**2 / 4 - beside**2
        reaches = np.where(within > 0, along + np.sqrt(abs(within)), 0)
        # The teeth are alike, so each angle of one period has the points of all of them.
        reaches, beside = (np.hstack(np.split(table, self.teeth)) for table in (reaches, beside))
        furthest = np.arange(self._period), reaches.argmax(axis=1)
        return reaches[furthest], np.degrees(np.arcsin(np.clip(2 * beside[furthest] / self.size, -1, 1)))
