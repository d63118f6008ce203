"""The stack on the shaft: discs of four arms on one key, with spacers between them and pins through them.

Every bay between two discs has four hammers: a pair on opposite arms against one disc, and a pair on the other arms
against the other. So each track is in balance by itself. Nothing on a pin lies outside the end discs.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from math import ceil, floor

from millsmith.calc.key import ParallelKey
from millsmith.catalog.fasteners import Locknut, Thread, locknut_up_to, thread_up_to, threads
from millsmith.catalog.keys import key_for
from millsmith.catalog.materials import material
from millsmith.machines.hammer_mill.arm import RADII
from millsmith.machines.hammer_mill.hammers import PIN_PLAY, PORT_MARGIN, SWING_PLAY, Hammers
from millsmith.machines.hammer_mill.numbers import PARTS
from millsmith.machines.hammer_mill.port import Port
from millsmith.machines.hammer_mill.spec import Materials
from millsmith.model.features import Hole, Keyway, hole
from millsmith.model.forms import ring, round_bar
from millsmith.model.mass import NOTHING, Moments
from millsmith.model.numbers import Entry
from millsmith.model.part import Part
from millsmith.model.space import MINUS_Z, Y, Z, polar
from millsmith.parts.fasteners import spring_pin
from millsmith.parts.key import long_key
from millsmith.parts.shaft import seat_fillet
from millsmith.parts.spider import Spider, spider_disc
from millsmith.text import _

DEAD_STRIP = 15.0  # the most, from an end hammer to its wall
WALL_GAP = 4.0  # the least, from the hub
KEEPERS = 2  # on each pin, of which either holds it alone
THICKEST_END_DISC = 12.0  # that leaves a running gap within the dead strip, without a recess
_USUAL_STRIP = 13.0  # beside thinner end discs, where a wider chamber leaves more room for the hub
_SPRING_PINS = (2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20)  # their diameters
_PIN_PER_CROSS_HOLE = 4.5  # the least ratio of their diameters
_KEEPER_PER_CROSS_HOLE = 3  # its least length, which leaves one diameter of metal on each side
_LARGEST_PULLER = 12.0
KEY_OVERHANG = 4.0  # past the discs, under each thrust ring
LENGTH_TOLERANCE = 0.3  # over the discs, once the spacers are faced
TO_FACE = 4.0  # by which a spacer or a sleeve is parted off over its length
CLEARS_KEY = _("The keyway only clears the key. It may be sawn and filed, up to 1 mm wider.")
_MILD_STEEL = material("ASTM A36")


@dataclass(frozen=True)
class Hub:
    """What surrounds the shaft's body of that diameter."""

    shaft: float

    @property
    def nut(self) -> Locknut:
        return locknut_up_to(self.shaft)

    @property
    def tube(self) -> float:
        """The outside of the spacers, of the thrust rings and of the shaft's collar."""
        wall = max(key_for(self.shaft).hub_depth + 4, seat_fillet(self.shaft) + 4.5)
        return 2 * ceil(self.shaft / 2 + wall)

    @property
    def diameter(self) -> float:
        return max(self.tube, self.nut.washer_outside)


@dataclass(frozen=True)
class Stack:
    """The discs enclose so many `bays`, each a `bay` wide. `plate` is the thickness of the inner ones.

    Each end disc runs in a `recess` of that depth, inside a cheek that stands out from the wall.
    """

    hub: Hub
    hammers: Hammers
    plate: float
    bays: int
    bay: float
    steels: Materials
    recess: float = 0

    @property
    def radius(self) -> float:
        return self.hammers.radius

    @property
    def end_plate(self) -> float:
        return min(self.plate, THICKEST_END_DISC + self.recess)

    @property
    def length(self) -> float:
        """Over the discs."""
        return self.width + 2 * self.end_plate

    @property
    def width(self) -> float:
        """Over the end hammers."""
        return self.bays * (self.bay + self.plate) - self.plate

    @property
    def wall_gap(self) -> float:
        return max(_USUAL_STRIP + self.recess - self.end_plate, DEAD_STRIP - THICKEST_END_DISC)

    @property
    def side_play(self) -> float:
        return _side_play(self.hammers)

    @property
    def sleeve_length(self) -> float:
        return self.bay - self.hammers.thickness - self.side_play

    @property
    def pin_length(self) -> float:
        """It floats with its keepers by the side play, and even then stands out of neither end disc."""
        return self.length - self.side_play

    @property
    def keeper_bays(self) -> tuple[int, int]:
        """Counted from the pin's start, and away from its tapped ends where there are bays enough."""
        return (1, self.bays - 2) if self.bays >= 4 else (self.bays - 2, self.bays - 1)

    @property
    def cross_hole(self) -> float:
        """The diameter of the spring pins."""
        most = min(self.hammers.pin / _PIN_PER_CROSS_HOLE, self.sleeve_length / _KEEPER_PER_CROSS_HOLE)
        return max((size for size in _SPRING_PINS if size <= most), default=_SPRING_PINS[0])

    @property
    def puller(self) -> Thread:
        """In a pin's ends, to draw it by."""
        return thread_up_to(min(max(self.hammers.pin / 2, threads()[0].diameter), _LARGEST_PULLER))

    @property
    def port(self) -> Port:
        half = self.hammers.sleeve_diameter / 2 + PORT_MARGIN
        return Port(self.hammers.pin_radii[0] - half, self.hammers.pin_radii[-1] + half, width=2 * half)

    @cached_property
    def key(self) -> ParallelKey:
        return ParallelKey(key_for(self.hub.shaft), self.length + 2 * KEY_OVERHANG, self.hub.shaft)

    @property
    def loose_keyway(self) -> Keyway:
        """Of what only slides over the key."""
        return replace(self.key.way(), fit="")

    @property
    def spider(self) -> Spider:
        return Spider(self.hammers.pin_radii[-1], self.hammers.ear)

    @cached_property
    def disc(self) -> Part:
        return self._disc(PARTS.disc, self.plate)

    @cached_property
    def end_disc(self) -> Part:
        if self.end_plate == self.plate:
            return self.disc
        return self._disc(PARTS.end_disc, self.end_plate)

    @cached_property
    def key_bar(self) -> Part:
        return long_key(PARTS.disc_key, self.key)

    @cached_property
    def spacer(self) -> Part:
        form = replace(ring(self.hub.tube, self.hub.shaft, self.bay, "H8"), keyways=(self.loose_keyway,))
        note = _(
            "Make from tube or bar, {extra} mm too long. Measure the discs' plate, then face all spacers alike, "
            "parallel within 0.05 mm, until the clamped discs measure {length} ±{tolerance} mm over all.",
            extra=TO_FACE,
            length=float(self.length),
            tolerance=LENGTH_TOLERANCE,
        )
        return PARTS.spacer.part(form, _MILD_STEEL, notes=(note, CLEARS_KEY))

    @cached_property
    def sleeve(self) -> Part:
        """It holds a hammer in its track."""
        hammers = self.hammers
        note = _(
            "Make {extra} mm too long, and face to leave {play} mm beside the hammers in the finished stack.",
            extra=TO_FACE,
            play=float(self.side_play),
        )
        form = ring(hammers.sleeve_diameter, hammers.pin + SWING_PLAY, self.sleeve_length)
        return PARTS.long_pin_sleeve.part(form, self.steels.pins, notes=(note,))

    @cached_property
    def pin(self) -> Part:
        """It fits any row, with its start flush with the end disc that none of its hammers lies against."""
        diameter = self.hammers.pin
        length = self.pin_length
        places = [self.end_plate + i * (self.bay + self.plate) + self.sleeve_length / 2 for i in self.keeper_bays]
        cross = [Hole((0, -diameter / 2, z), self.cross_hole, Y, depth=diameter) for z in places]
        depth = floor(min(2.5 * self.puller.diameter, min(places[0], length - places[-1]) - self.cross_hole))
        tapped = [
            Hole((0, 0, z), self.puller.tap_drill, way, depth, blind=True, thread=self.puller.name)
            for z, way in ((0, Z), (length, MINUS_Z))
        ]
        notes = (
            _("Bright bar, h11. Break the edges."),
            _(
                "Make {extra} mm too long, and face it {play} mm shorter than the finished stack. Mark the cross holes "
                "from the keepers, with these against their discs and the pin flush with the end disc that has no "
                "hammer of its row against it.",
                extra=TO_FACE,
                play=float(self.side_play),
            ),
        )
        form = replace(round_bar(diameter, length), holes=(*cross, *tapped))
        return PARTS.hammer_pin.part(form, self.steels.pins, notes=notes, wears=True)

    @cached_property
    def keeper(self) -> Part:
        """A sleeve with a spring pin through it and the pin, which it holds between a disc and a hammer."""
        outside = self.hammers.sleeve_diameter
        cross = Hole((0, -outside / 2, self.sleeve_length / 2), self.cross_hole, Y)
        form = replace(ring(outside, self.hammers.pin + PIN_PLAY, self.sleeve_length), holes=(cross,))
        return PARTS.pin_keeper.part(form, self.steels.pins, notes=self.sleeve.notes, wears=True)

    @cached_property
    def keeper_pin(self) -> Part:
        return spring_pin(PARTS.keeper_pin, self.cross_hole, self.hammers.sleeve_diameter)

    @cached_property
    def moments(self) -> Moments:
        """Of the whole stack about the rotor's axis, less its key."""
        keeper = self.keeper.moments + Moments(self.keeper_pin.moments.total)
        on_pin = self.pin.moments + self.sleeve.moments * (self.bays - KEEPERS) + keeper * KEEPERS
        pins = sum((on_pin.shifted(radius) for radius in self.hammers.pin_radii), NOTHING)
        row = self.hammers.moments * self.bays + pins
        discs = self.disc.moments * (self.bays - 1) + self.end_disc.moments * 2
        whole = discs + self.spacer.moments * self.bays + row * len(RADII)
        return Moments(whole.total, polar=whole.polar)

    def _disc(self, entry: Entry, thickness: float) -> Part:
        bore = self.hammers.pin + PIN_PLAY
        holes = [hole(*polar(radius, angle), bore) for radius in self.hammers.pin_radii for angle in RADII]
        return spider_disc(entry, self.steels.discs, self.spider, thickness=thickness, key=self.key, holes=holes)


def narrowest_bay(hammers: Hammers) -> float:
    """For two tracks, and for a keeper beside a hammer."""
    keeper = ceil(_KEEPER_PER_CROSS_HOLE * _SPRING_PINS[0])
    return hammers.thickness + max(hammers.thickness, _side_play(hammers) + keeper)


def chamber_width(stack: Stack) -> float:
    """Clear between the end walls."""
    return stack.length + 2 * stack.wall_gap


def hammer_room(stack: Stack) -> float:
    """Clear between the end walls, or between their cheeks."""
    return chamber_width(stack) - 2 * stack.recess


def _side_play(hammers: Hammers) -> float:
    """Beside one in its bay."""
    return 1 if hammers.thickness < 25 else 2
