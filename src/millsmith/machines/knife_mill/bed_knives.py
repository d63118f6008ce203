"""The bed knives: each on a seat that is screwed and dowelled between the end walls, with push and pull screws."""

from dataclasses import dataclass, replace
from math import ceil, cos, radians, sin, tan

from millsmith.calc.knife import REGRIND
from millsmith.catalog.fasteners import SCREW_LENGTHS
from millsmith.catalog.materials import material
from millsmith.machines.knife_mill.casing import SIDES, Casing
from millsmith.machines.knife_mill.lower import ENDS, Lower
from millsmith.machines.knife_mill.numbers import PARTS
from millsmith.machines.knife_mill.rotor import ENGAGEMENT
from millsmith.model.assembly import Group, Instance
from millsmith.model.faces import Face
from millsmith.model.features import Hole
from millsmith.model.forms import Layer, Milled, Plate, ring
from millsmith.model.numbers import Entry
from millsmith.model.outline import polygon, rectangle
from millsmith.model.part import Part
from millsmith.model.patterns import Grid, Single
from millsmith.model.space import MINUS_Y, Frame, Vec
from millsmith.parts.knife import knife_part
from millsmith.subassemblies.duct import STEEL
from millsmith.subassemblies.joint import bolt, jack
from millsmith.text import _

_DOWEL_DEPTH = 1.5  # diameters in a seat, at least
_SNUG = 0.2  # of a pull screw's full torque (an estimate)


@dataclass(frozen=True)
class BedKnives:
    """The front ones first."""

    seats: list[Instance]
    knives: list[Instance]


def bed_knives(parent: Group, size: Casing, lower: Lower) -> BedKnives:
    seating = parent.group(PARTS.knife_seats, explode=(0, 0, 0.2))
    group = parent.group(PARTS.bed_knives, explode=(0, 0, 0.3))
    part = knife_part(PARTS.bed_knife, size.knife)
    placed = BedKnives([], [])
    for side, entry, bar in zip(SIDES, (PARTS.front_knife_seat, PARTS.rear_knife_seat), lower.bars, strict=True):
        rear_face = size.inner + size.seat_breadth if side > 0 else -size.inner
        seat = seating.place(_seat(entry, size, side), on=parent.plane(MINUS_Y, -rear_face))
        for wall, outward in zip(lower.ends, ENDS, strict=True):
            _fix_seat(seat, size, wall=wall, outward=outward)
        # The side with the edge looks at the rotor knife that comes: up at the front, down at the rear.
        edge = seat.face("seat").at(parent.base.point(0, side * (size.cut.radius + size.cut.gap)))
        knife = group.place(part, on=edge.turned(180), by="edge_side" if side > 0 else "heel_side")
        _clamp(knife, size, seat=seat, on=edge.shifted(y=side * size.knife.arm).lifted(size.knife.thickness))
        _adjusters(knife, size, bar=bar)
        placed.seats.append(seat)
        placed.knives.append(knife)
    return placed


def seat_top(size: Casing, side: int) -> float:
    """In the middle of the chamber, where the knife's edge is level with the axis."""
    return 0 if side > 0 else -size.knife.thickness / cos(radians(size.cut.angle))


def _seat(entry: Entry, size: Casing, side: int) -> Part:
    """Drawn in X and Z, with its tilted top as the face `seat`."""
    half = size.width / 2
    tilt = radians(size.cut.angle)
    top = seat_top(size, side)
    rise = half * tan(tilt)
    outline = polygon([(-half, -size.under_seats), (half, -size.under_seats), (half, top + rise), (-half, top - rise)])
    notes = (
        _(
            "Mill both seats to one length, with square ends. Mill the top at {angle}°, flat within 0.05 mm.",
            angle=float(size.cut.angle),
        ),
        _("Any flat or square bar of mild steel that cleans up will do for its stock."),
        _("Tap the top's holes square to it. The dowels' holes are drilled and reamed with the casing's ends."),
    )
    face = Face(Frame((0, top, 0), (cos(tilt), sin(tilt), 0), (-sin(tilt), cos(tilt), 0)))
    return entry.part(Milled((Layer(outline, size.seat_breadth),)), STEEL, notes=notes, names={"seat": face})


def _fix_seat(seat: Instance, size: Casing, *, wall: Instance, outward: Vec) -> None:
    """Two screws hold it, and two dowels outside them take the cut."""
    group = seat.group
    screw = size.seat_screw
    _x, y, _z = seat.facing(outward).origin
    level = group.frame.origin[2] - size.under_seats + (size.seat_height - ceil(size.cut.rise)) // 2
    face = wall.facing(outward).at((0, y, level)).levelled()
    apart = screw.washer_diameter / 2 + 1
    bolt(group, PARTS.seat_screw, screw, through=[wall], into=seat, pattern=Grid((-apart, apart), (0,), on=face))

    diameter = screw.diameter
    length = next(length for length in SCREW_LENGTHS if length >= size.end_wall + _DOWEL_DEPTH * diameter)
    dowel = PARTS.seat_dowel.part(
        ring(diameter, 0, length), material("bearing steel"), f"ISO 8735 {diameter:g}x{length:g}"
    )
    for way in SIDES:
        mouth = face.shifted(way * size.dowel_pitch / 2).reversed()
        reamed = wall.own_hole(Hole(mouth.origin, diameter, mouth.normal, fit="H7"))
        wall.drill(replace(reamed, depth=size.end_wall))  # with a depth, it is left out of the cut file
        depth = ceil(length - size.end_wall + 3)
        seat.drill_in_place(
            Hole(mouth.lifted(size.end_wall).origin, diameter, mouth.normal, depth, blind=True, fit="H7")
        )
        group.place(dowel, on=mouth)


def _clamp(knife: Instance, size: Casing, *, seat: Instance, on: Face) -> None:
    """A bar covers the slots."""
    screw = size.knife.screw
    stations = size.knife.stations
    form = Plate(rectangle(2 * stations[-1] + 3 * screw.diameter, 2.5 * screw.diameter), size.clamp)
    bar = knife.group.place(PARTS.clamp_bar.part(form, STEEL), on=on)
    screws = Grid(stations, (0,), on=bar.top)
    bolt(
        knife.group,
        PARTS.bed_knife_screw,
        screw,
        through=[bar, knife],
        into=seat,
        pattern=screws,
        engagement=ENGAGEMENT,
    )


def _adjusters(knife: Instance, size: Casing, *, bar: Instance) -> None:
    """Near each end one screw pushes the knife in, and one beside it pulls it back against that."""
    screw = size.adjuster
    back = knife.face("right")
    push = size.knife.stations[-1]
    pull = push - ceil(2 * screw.washer_diameter)
    for way in SIDES:
        jack(knife.group, PARTS.adjusting_screw, screw, lug=bar, against=back.shifted(y=way * push), travel=REGRIND)
        bolt(
            knife.group,
            PARTS.pull_screw,
            screw,
            through=[bar],
            into=knife,
            pattern=Single(y=way * pull, on=back),
            spans_gap=True,
            tightness=_SNUG,
            engagement=(REGRIND + 2) / screw.diameter,
        )
