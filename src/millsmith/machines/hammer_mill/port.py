"""The port in an end wall through which the pins are drawn. Places are (Y, Z) from the rotor's axis.

Its cover has a bar that reaches from a catch behind the port into a slot of the jamb. It leaves the catch only by
sliding forward through that slot, where the locked lid stands in its way. The bar also holds a shutter aside.
Without the cover, that falls across the hole for a peg on the lid, so the lid does not shut.
"""

from dataclasses import dataclass
from math import ceil, floor

import shapely
import shapely.affinity

from millsmith.model.outline import Outline, between, polygon
from millsmith.model.space import Point, polar

PORT_ANGLE = 135.0  # from +Y over the top
PLAY = 1.0  # of the cover's bar, in its catch and in the jamb
TONGUE = 12.0  # the height of the bar's end in the catch, and how far it stands out behind that
BAR = 20.0  # its height
CATCH = 32.0  # likewise
PEG = 12.0  # likewise
PEG_UNDER_BAR = 26.0  # between their middles
_SIDE = 24.0  # the width of the frame, where its screws are
_END = 6.0
_BEFORE_CATCH = 12.0  # for its weld and the frame's


def release(catch: float) -> float:
    """How far the cover slides to leave a catch of that thickness."""
    return catch + TONGUE + 2 * PLAY


@dataclass(frozen=True)
class Port:
    """What it must clear, between two radii, for the pins of one row to be gripped and drawn."""

    least: float
    greatest: float
    width: float

    @property
    def opening(self) -> Outline:
        return between(self.least, -self.width / 2, self.greatest, self.width / 2, 5).turned(PORT_ANGLE)

    @property
    def frame(self) -> Outline:
        return self._frame(radius=5)

    @property
    def screws(self) -> list[Point]:
        middle = (self.least + self.greatest) / 2
        aside = (self.width + _SIDE) / 2
        places = Outline(((middle, -aside, 0), (middle, aside, 0))).turned(PORT_ANGLE)
        return [vertex[:2] for vertex in places.vertices]

    @property
    def level(self) -> float:
        """Of the bar, which is that of the outer pin."""
        return round(polar(self.greatest - self.width / 2, PORT_ANGLE)[1])

    @property
    def catch(self) -> float:
        """The Y of its front face."""
        beside = shapely.Polygon(self._frame(radius=0).points) & self._strip(-self.greatest, self.greatest, CATCH)
        return float(ceil(beside.bounds[2] + _BEFORE_CATCH))

    def cover(self, *, jamb: float, catch: float) -> Outline:
        """For a jamb whose face is that far before the axis, and a catch of that thickness."""
        bar = self._strip(PLAY - floor(jamb), self.catch - PLAY, BAR)
        tongue = self._strip(self.catch - BAR, self.catch + catch + TONGUE, TONGUE)
        whole = shapely.orient_polygons(shapely.union_all([shapely.Polygon(self._frame(radius=0).points), bar, tongue]))
        return polygon([(round(y, 1), round(z, 1)) for y, z in whole.simplify(0.1).exterior.coords[:-1]])

    def taken(self, *, jamb: float, catch: float) -> shapely.Geometry:
        """What the cover, on its way off, and its catch take of the wall."""
        cover = shapely.Polygon(self.cover(jamb=jamb, catch=catch).points)
        return (
            cover
            | shapely.affinity.translate(cover, -release(catch))
            | self._strip(self.catch, self.catch + catch, CATCH)
        )

    def _frame(self, radius: float) -> Outline:
        half = self.width / 2 + _SIDE
        return between(self.least - _END, -half, self.greatest + _END, half, radius).turned(PORT_ANGLE)

    def _strip(self, front: float, rear: float, height: float) -> shapely.Polygon:
        return shapely.box(front, self.level - height / 2, rear, self.level + height / 2)
