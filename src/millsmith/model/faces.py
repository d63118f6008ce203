"""Faces and axes, at which parts meet. A part's are in its own coordinates, and an instance's in the machine's."""

from dataclasses import dataclass
from functools import cached_property
from math import hypot

from millsmith.model.space import HERE, ORIGIN, Frame, Vec, Z, at, dot, moved, unit

TOUCH = 1e-3  # mm within which two faces lie in one plane
PARALLEL = 1 - 1e-9  # the least cosine between directions that count as one


@dataclass(frozen=True)
class Rectangle:
    """The bounds of a face, along its own X and Y."""

    left: float
    bottom: float
    right: float
    top: float

    def covers(self, x: float, y: float, bore: float = 0) -> bool:
        return self.left - TOUCH <= x <= self.right + TOUCH and self.bottom - TOUCH <= y <= self.top + TOUCH


@dataclass(frozen=True)
class Ring:
    """A round face about its origin, between two diameters."""

    inside: float
    outside: float

    def covers(self, x: float, y: float, bore: float = 0) -> bool:
        """Whether it surrounds or touches a hole of the diameter `bore` there."""
        return self.inside - bore - TOUCH <= 2 * hypot(x, y) <= self.outside + TOUCH


@dataclass(frozen=True)
class Axis:
    """A line through `origin`."""

    origin: Vec = ORIGIN
    direction: Vec = Z

    @property
    def frame(self) -> Frame:
        return at(*self.origin, self.direction)

    def placed(self, frame: Frame) -> "Axis":
        return Axis(frame.point(self.origin), frame.direction(self.direction))

    def reversed(self) -> "Axis":
        return Axis(self.origin, moved(ORIGIN, self.direction, -1))


@dataclass(frozen=True)
class Face:
    """A plane with an origin and an X in it. Its frame's Z is its normal, which points out of the metal.

    What is mated to it lands on its origin and along its X, so the methods that move these say where and how. The
    face that they return has no extent.

    >>> FLOOR.shifted(x=40).lifted(5).origin
    (40.0, 0.0, 5.0)
    """

    frame: Frame = HERE
    extent: Rectangle | Ring | None = None

    @property
    def origin(self) -> Vec:
        return self.frame.origin

    @property
    def normal(self) -> Vec:
        return self.frame.z

    @property
    def middle(self) -> "Face":
        """With its origin in the middle of its extent."""
        if not isinstance(bounds := self.extent, Rectangle):
            return self
        return self.shifted((bounds.left + bounds.right) / 2, (bounds.bottom + bounds.top) / 2)

    def point(self, x: float = 0, y: float = 0) -> Vec:
        return self.frame.point((x, y, 0))

    def height_of(self, other: "Face | Axis | Vec") -> float:
        """How far a point, or the origin of a face or an axis, lies in front of it."""
        return round(dot(moved(_origin(other), self.origin, -1), self.normal), 9) + 0.0

    def looks(self, direction: Vec) -> bool:
        return dot(self.frame.z, direction) > PARALLEL

    def shifted(self, x: float = 0, y: float = 0) -> "Face":
        """Along its own X and Y."""
        return Face(self.frame.shifted(x, y))

    def at(self, other: "Face | Axis | Vec") -> "Face":
        """With its origin square under a point, or under the origin of a face or an axis."""
        return Face(Frame(moved(_origin(other), self.normal, -self.height_of(other)), self.frame.x, self.normal))

    def lifted(self, gap: float) -> "Face":
        """The parallel plane that far in front of it."""
        return Face(self.frame.shifted(z=gap))

    def turned(self, angle: float) -> "Face":
        """Anticlockwise about its normal."""
        return Face(self.frame.turned(angle))

    def along(self, direction: Vec) -> "Face":
        """With its X in that direction, as nearly as its plane allows."""
        across = moved(direction, self.normal, -dot(direction, self.normal))
        if dot(across, across) < 1e-12:
            raise ValueError(f"the direction {direction} stands square on the face, and cannot be its X")
        return Face(Frame(self.origin, unit(across), self.normal))

    def levelled(self) -> "Face":
        """With its X level and its Y up; a level face gets the machine's X."""
        return Face(at(*self.origin, self.normal))

    def reversed(self) -> "Face":
        """Looking the other way, with the same X."""
        return Face(Frame(self.origin, self.frame.x, moved(ORIGIN, self.normal, -1)))

    def placed(self, frame: Frame) -> "Face":
        return Face(frame @ self.frame, self.extent)

    @cached_property
    def mated(self) -> Frame:
        """Where its part lies, as seen from a face that it is against."""
        return self.reversed().frame.inverse()


FLOOR = Face()


def mate(own: Face | Axis, other: Face | Axis) -> Frame:
    """Where a part lies whose `own` face is against the `other`, origin on origin and X along X.

    Two axes come to lie in one line and one direction.
    """
    return other.frame @ (own.mated if isinstance(own, Face) else own.frame.inverse())


def _origin(place: Face | Axis | Vec) -> Vec:
    return place if isinstance(place, tuple) else place.origin
