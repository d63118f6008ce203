"""A mill's hammers: their shape, and where their pins stand."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import ceil, floor, hypot, pi, sqrt

from millsmith.calc.hammer import percussion_share
from millsmith.catalog.materials import Material
from millsmith.catalog.sections import Stock
from millsmith.catalog.table import first
from millsmith.catalog.tolerances import MEDIUM, general_tolerance
from millsmith.errors import Refusal
from millsmith.machines.hammer_mill.numbers import PARTS
from millsmith.machines.hammer_mill.process import Chamber
from millsmith.machines.hammer_mill.spec import Duty, HammerMillSpec
from millsmith.model.mass import Moments
from millsmith.model.part import Part
from millsmith.parts.hammer import fixed_hammer, reversible_hammer
from millsmith.text import _

PIN_PLAY = 0.3  # on the diameter, in a disc, a keeper or a fixed hammer
SWING_PLAY = 0.5  # in a swinging hammer or a sleeve
PAST_HUB = 3.0  # the least that a hammer passes it by
PORT_MARGIN = 3.0  # round a sleeve's diameter, in the port through which a pin leaves
ROCK_DENSITY = 2700.0
GAP_GROWTH = 0.5  # the most by which the gap at the tips may exceed the drawn one, as a share of it
_NARROWEST = 1.75  # pin diameters across a swinging hammer's hole, for which its stress is known
_WORN_WIDTH = 0.75
_EAR = 1.8  # pin diameters from a disc's outer hole to the end of its arm
_OVERSWING = 2.0  # how far a square corner may swing out past the tip circle
_LUMP_PER_THICKNESS = 130.0  # of `Duty.lump` for each mm of a hammer, as for bone (an estimate)
_HOLES_APART = 1.4  # diameters between a swinging hammer's two holes, at least
_SPRING_PINS = (*range(10, 33, 2), *range(35, 101, 5), *range(120, 201, 20))  # their lengths
_PINS_APART = 2  # diameters between a fixed hammer's two pins, at least, for the disc's web
_THICKEST_DISC = 1.2  # times a hammer


@dataclass(frozen=True)
class Hammers:
    """A swinging one hangs on one pin, and a fixed one sits on two. Their tips run on the `radius`.

    A tip may lose `wear` mm.
    """

    radius: float
    thickness: float
    width: float
    pin: float
    pin_radii: tuple[float, ...]
    steel: Material
    wear: float

    @property
    def swinging(self) -> bool:
        return len(self.pin_radii) == 1

    @property
    def offset(self) -> float:
        """From the rotor's axis to the part's origin; a swinging one hangs fully out on its pin."""
        return self.pin_radii[0] + SWING_PLAY / 2 if self.swinging else 0

    @property
    def edge(self) -> float:
        """From the middle of the innermost hole to the end behind it."""
        return _swinging_edge(self.width, self.pin, self.wear) if self.swinging else _root_edge(self.pin)

    @property
    def worn_edge(self) -> float:
        """From a tip at its wear limit to the middle of the nearest hole, on which a swinging one hangs next."""
        return (self.edge if self.swinging else self.radius - self.pin_radii[-1]) - self.wear

    @property
    def worn_width(self) -> float:
        """Across that hole. It counts as no more than twice the edge, and a swinging one loses a quarter of that."""
        width = min(self.width, 2 * self.worn_edge)
        return max(_WORN_WIDTH * width, _NARROWEST * self.pin) if self.swinging else width

    @property
    def ear(self) -> float:
        """The radius round the outer pin in which a disc's arm ends."""
        return _ear(self.pin)

    @property
    def proud(self) -> float:
        """How far they stand past the discs."""
        return self.radius - self.pin_radii[-1] - self.ear

    @property
    def sleeve_diameter(self) -> float:
        return _sleeve_diameter(self.pin)

    @property
    def swing(self) -> float:
        """From a swinging one's pin to its corners."""
        return hypot(self._square_reach, self.width / 2) if self._square else self.radius - self.offset

    @property
    def pin_share(self) -> float:
        """The most that a swinging one's pin takes of a blow, anywhere from the discs' rim to the tip."""
        own = self.part.moments
        return max(percussion_share(at, own.x, own.polar) for at in (self.ear, self.radius - self.offset))

    @cached_property
    def part(self) -> Part:
        if not self.swinging:
            root = self.pin_radii[0] - self.edge
            shape = (root, self.radius, self.width, self.thickness)
            # The pitch of the holes may err one way in the hammer, and the other way in the discs.
            room = 4 * general_tolerance(self.pin_radii[-1] - self.pin_radii[0], MEDIUM)
            return fixed_hammer(PARTS.hammer, *shape, self.pin_radii, self.pin + PIN_PLAY, self.steel, inner_room=room)
        return reversible_hammer(
            PARTS.hammer,
            self.steel,
            reach=self._square_reach if self._square else self.swing,
            edge=self.edge,
            width=self.width,
            thickness=self.thickness,
            bore=self.pin + SWING_PLAY,
            crowned=not self._square,
        )

    @cached_property
    def moments(self) -> Moments:
        """Of one, about the rotor's axis."""
        return self.part.moments.shifted(self.offset)

    @property
    def _square_reach(self) -> float:
        """From the hole to a square end whose corners lie on the tip circle."""
        return round(sqrt(max(self.radius**2 - self.width**2 / 4, 0)) - self.offset, 2)

    @property
    def _square(self) -> bool:
        return self.offset + hypot(self._square_reach, self.width / 2) <= self.radius + _OVERSWING


def least_proud(chamber: Chamber, feed_size: float) -> float:
    """So that the hammers meet the feed, and the discs do not (estimates)."""
    return max(10, feed_size * (0.6 if chamber.rock else 1 / 3))


def least_rock_hammer(feed_size: float) -> float:
    """In kg: one for each 20 mm of feed, and half as heavy again as a lump (estimates)."""
    return max(feed_size / 20, 1.5 * ROCK_DENSITY * pi * feed_size**3 / 6e9)


def thinnest_pin(chamber: Chamber) -> float:
    """To allow for wear, which is not calculated (an estimate)."""
    return max(8, (0.02 if chamber.swinging else 0.0375) * chamber.diameter)


def size_hammers(
    spec: HammerMillSpec, chamber: Chamber, stock: Stock, *, pin: float, disc: float, hub: float, port: float
) -> Hammers:
    """On pins of that diameter, clear of the `hub`'s radius. No sleeve comes nearer to the axis than the `port`.

    They are thick enough to sweep the screen between discs of the thickness `disc`.
    """
    duty = spec.duty
    radius = chamber.diameter / 2
    thickness, width = _section(duty, chamber)
    width = 2 * ceil(max(width, (2.4 if chamber.mineral and not chamber.swinging else _NARROWEST) * pin) / 2)
    wear = floor(GAP_GROWTH * chamber.tip_gap)
    innermost = ceil(port + PORT_MARGIN + _sleeve_diameter(pin) / 2)
    outermost = floor(radius - _ear(pin) - least_proud(chamber, duty.feed_size))
    pin_radii: tuple[float, ...]
    if chamber.swinging:
        furthest = floor(radius - _swinging_edge(width, pin, wear) - _second_hole(pin))
        usual = round((0.6 if chamber.mineral else 0.76) * radius)
        swings_round = ceil((radius + _OVERSWING + hub + PAST_HUB) / 2)
        pin_radii = (max(min(usual, outermost, furthest), swings_round, innermost),)
    else:
        furthest = floor(radius - _root_edge(pin))
        outer = min(floor((0.87 if chamber.mineral else 0.92) * radius - _ear(pin)), outermost)  # the rest is to wear
        closest = ceil(_PINS_APART * pin)
        apart = round(max(1.2 * closest, radius / 4 if chamber.mineral else 0))
        inner = max(outer - apart, innermost, ceil(hub + PAST_HUB + _root_edge(pin)))
        pin_radii = (inner, max(outer, inner + closest))
    if pin_radii[-1] > furthest:
        raise Refusal(
            _(
                "a rotor of {rotor} mm has no room for hammers on pins of {pin} mm; use a larger rotor, or thinner "
                "pins or shaft",
                rotor=float(chamber.diameter),
                pin=float(pin),
            )
        )
    thickness = stock.plate(max(thickness, disc / _THICKEST_DISC))
    hammers = Hammers(radius, thickness, width, pin, pin_radii, spec.materials.hammers, wear)
    return _weighted(hammers, stock, least_rock_hammer(duty.feed_size)) if chamber.rock else hammers


def _section(duty: Duty, chamber: Chamber) -> tuple[float, float]:
    """The usual thickness and width (estimates)."""
    radius = chamber.diameter / 2
    if chamber.rock:
        return max(duty.feed_size / 4, radius / 14), 0.3 * radius
    if chamber.mineral:
        return max(8, radius / 20, duty.feed_size / 4), 0.28 * radius
    return max(6, radius / 70, duty.lump / _LUMP_PER_THICKNESS), 0.14 * radius


def _weighted(hammers: Hammers, stock: Stock, mass: float) -> Hammers:
    """Wider, and then thicker, until one has that mass. Where none has, the heaviest."""
    reach = hammers.radius - hammers.pin_radii[0]
    widest = max(min(reach, 2 * (reach - _second_hole(hammers.pin))), hammers.width)
    widths = range(round(hammers.width), floor(widest) + 1, 4)
    for thickness in (plate for plate in stock.plates if hammers.thickness <= plate <= 2 * hammers.thickness):
        for width in widths:
            heavier = replace(hammers, thickness=float(thickness), width=width)
            if heavier.moments.total >= mass:
                return heavier
    return heavier


def _ear(pin: float) -> float:
    return ceil(_EAR * pin)


def _swinging_edge(width: float, pin: float, wear: float) -> float:
    """A worn end keeps as much metal behind its hole as the narrowest hammer has beside it."""
    return max(width / 2, ceil(_NARROWEST * pin / 2 + wear))


def _second_hole(pin: float) -> float:
    """What it takes of a swinging hammer's reach, beside the edge."""
    return _HOLES_APART * (pin + SWING_PLAY) + _OVERSWING


def _root_edge(pin: float) -> float:
    return ceil(1.3 * pin)


def _sleeve_diameter(pin: float) -> float:
    """Of the keepers too, and so a length in which spring pins are sold."""
    least = pin + max(6, pin / 5)
    refusal = _("no spring pin is long enough for a hammer pin of {pin} mm", pin=float(pin))
    return float(first(_SPRING_PINS, lambda length: length >= least, refusal))
