"""What a mineral wears: plates that are bolted through the walls, with countersunk heads and self-locking nuts."""

from dataclasses import dataclass, replace
from math import ceil, pi, radians, sqrt, tan

import shapely

from millsmith.machines.hammer_mill.casing import GROOVE_PLAY, Casing
from millsmith.machines.hammer_mill.numbers import PARTS
from millsmith.machines.hammer_mill.port import PORT_ANGLE
from millsmith.machines.hammer_mill.shell import Half, Hood, RotorRoom
from millsmith.model.assembly import Group, Instance
from millsmith.model.faces import Face
from millsmith.model.forms import Plate
from millsmith.model.numbers import Entry
from millsmith.model.outline import Outline, rectangle
from millsmith.model.part import Part
from millsmith.model.patterns import Grid, Pattern, Points, spread
from millsmith.model.space import MINUS_X, MINUS_Z, Point, Vec, X, Y, polar
from millsmith.model.welds import weld
from millsmith.subassemblies.duct import STEEL
from millsmith.subassemblies.joint import sunk_bolt
from millsmith.text import _

_HEAVIEST = 22.0  # kg of one liner, which is fitted by hand
_JOINT = 2.0  # between two liners
_MARGIN = 28.0  # from a screw to an edge
_SCREW_PITCH = 300.0
_NUT_ROOM = 18.0  # round a screw, outside the wall
_BESIDE_NECK = 50.0  # from its wall to a screw, past the flange's nuts
_MOST_SECTORS = 3  # of a half disc, so that no joint crosses the port
_BAR = 55.0  # the height of a breaker's bars
_BREAKER_PITCH = 118.0  # the least
_BREAKER_SCREW_PITCH = 150.0
_SINKING = _("The countersinks need a carbide tool.")


@dataclass(frozen=True)
class _Ring:
    """Half a ring of equal sectors. The one that is drilled or cut for the port has the second of the `entries`."""

    entries: tuple[Entry, Entry]
    screw: Entry
    inner: float
    outer: float
    thickness: float
    count: int

    @property
    def sweep(self) -> float:
        return 180 / self.count


def line_ends(group: Group, half: Half, size: Casing, room: RotorRoom) -> list[Instance]:
    """Sectors of a disc, within any cheeks. In the lower casing their rims keep the screen from the rotor."""
    rim = size.chamber.screen_radius - GROOVE_PLAY

    def count(inner: float, outer: float, thickness: float) -> int:
        return max(2, ceil(pi / 2 * (outer**2 - inner**2) * thickness * size.liner_steel.density * 1e-9 / _HEAVIEST))

    rings = []
    if room.recess:
        inner = ceil(room.discs + size.chamber.tip_gap)
        thickness = size.groove + room.recess
        cheeks = count(inner, rim, thickness)
        rings.append(_Ring((PARTS.cheek, PARTS.port_cheek), PARTS.cheek_screw, inner, rim, thickness, cheeks))
        rim = inner - _JOINT
    sectors = min(count(room.pocket, rim, size.groove), _MOST_SECTORS)
    entries = (PARTS.end_liner, PARTS.ported_liner)
    rings.insert(0, _Ring(entries, PARTS.liner_screw, room.pocket, rim, size.groove, sectors))
    return [liner for ring in rings for liner in _line_ring(group, half, size, room, ring)]


def _line_ring(group: Group, half: Half, size: Casing, room: RotorRoom, ring: _Ring) -> list[Instance]:
    plain = Plate(_sector(ring.inner, ring.outer, ring.sweep), ring.thickness)
    taken = room.port.taken(jamb=size.inside, catch=size.wall)
    liners = []
    for wall, outward in zip(half.ends, (MINUS_X, X), strict=True):
        inner = wall.facing((-outward[0], 0, 0)).at(group.base).along(Y)
        sense = inner.frame.y[2]  # seen from inside, the angles of one end run clockwise
        for i in range(ring.count):
            middle = (i + 0.5) * ring.sweep + (0 if isinstance(half, Hood) else 180)
            form = plain
            usual = screws = _sector_screws(ring, room)
            if outward == room.far:
                screws = _clear_of(taken, usual, middle=middle, sweep=ring.sweep)
                if ring.inner < room.port.least and abs(PORT_ANGLE - middle) < ring.sweep / 2:
                    port = room.port.opening.turned(sense * (PORT_ANGLE - middle) - PORT_ANGLE)
                    form = replace(plain, cutouts=(port,))
            entry = ring.entries[(form, screws) != (plain, usual)]
            liner = group.place(
                entry.part(form, size.liner_steel, notes=(_SINKING,), wears=True), on=inner.turned(sense * middle)
            )
            places = [polar(radius, sense * angle) for radius, angle in screws]
            pattern = Points([(round(x), round(y)) for x, y in places], on=liner.top)
            _bolt(group, ring.screw, size, through=[liner, wall], pattern=pattern)
            liners.append(liner)
    return liners


def line_roof(group: Group, hood: Hood, size: Casing, room: RotorRoom) -> list[Instance]:
    """From the neck's opening to the front plate, and to the rear wall."""
    under = group.plane(MINUS_Z, -size.roof).shifted(y=-size.inlet)
    beside_neck = size.wall + _BESIDE_NECK
    liners = []
    for entry, side, end in (
        (PARTS.roof_liner, under, -size.bed),
        (PARTS.rear_roof_liner, under.turned(180), size.inside),
    ):
        length = int(abs(end - size.inlet) - size.throat / 2 - _JOINT)
        middle = side.shifted(y=(size.throat + length) / 2)
        liners += _panels(
            group, entry, size, on=middle, wall=hood.roof, width=room.width, length=length, unscrewed=beside_neck
        )
    return liners


def line_upright(
    group: Group,
    entry: Entry,
    size: Casing,
    *,
    wall: Instance,
    inward: Vec,
    stop: Instance,
    width: float,
    breaker: bool,
) -> list[Instance]:
    """From the screen's `stop` up."""
    foot = wall.facing(inward).at(stop.top).levelled()
    height = size.bed - group.base.height_of(stop.top)
    if breaker and size.bars:
        return _breaker(group, size, wall=wall, foot=foot, width=width, height=height)
    middle = foot.shifted(y=(height + _JOINT) / 2)
    return _panels(group, entry, size, on=middle, wall=wall, width=width, length=height - _JOINT)


def _breaker(group: Group, size: Casing, *, wall: Instance, foot: Face, width: float, height: float) -> list[Instance]:
    """Bars with plates between them. Each bar is packed out to follow the hammers' circle, and sits on a ledge.

    Packings and ledges are welded to the wall. The lowest bar sits on the screen's stop, and is the anvil.
    """
    assert size.bars
    thickness = size.bars.thickness
    count = max(2, int(height // _BREAKER_PITCH))
    pitch = height // count
    between_bars = pitch - _BAR - size.wall
    face = rectangle(width, _BAR)
    bar = PARTS.breaker_bar.part(Plate(face, thickness), size.liner_steel, notes=(_SINKING,), wears=True)
    form = Plate(rectangle(width, between_bars - 2 * _JOINT), size.wall)
    plate = PARTS.breaker_plate.part(form, size.liner_steel, notes=(_SINKING,), wears=True)
    thin = PARTS.thin_packing.part(Plate(face, size.wall), STEEL)
    thick = PARTS.breaker_packing.part(Plate(face, thickness), STEEL)
    row = spread(width - 2 * _MARGIN, _BREAKER_SCREW_PITCH)

    def bolted(part: Part, screw: Entry, *, on: Face, through: list[Instance]) -> Instance:
        liner = group.place(part, on=on)
        _bolt(group, screw, size, through=[liner, *through], pattern=Grid(row, [0], on=liner.top))
        return liner

    liners: list[Instance] = []
    for seat in (foot.shifted(y=i * pitch) for i in range(count)):
        packed = _packings(size, group.base.height_of(seat), thickness) if liners else 0
        members = [wall]
        front = seat.shifted(y=_BAR / 2)
        for packing in [thick] * packed or [thin]:
            members.insert(0, wall.group.place(packing, on=front))
            front = members[0].top
        welded = members[:-1]
        if liners:
            ledge = Plate(rectangle(width, seat.height_of(front) + thickness / 2), size.wall)
            under = seat.shifted(y=-size.wall / 2)
            welded.append(wall.group.place(PARTS.breaker_ledges[packed].part(ledge, STEEL), on=under, by="front"))
        weld(welded, kind="flush")
        liners.append(
            bolted(bar, (PARTS.breaker_bar_screw, *PARTS.packed_bar_screws)[packed], on=front, through=members)
        )
        liners.append(
            bolted(plate, PARTS.breaker_plate_screw, on=seat.shifted(y=_BAR + between_bars / 2), through=[wall])
        )
    return liners


def _packings(size: Casing, level: float, thickness: float) -> int:
    """The thick ones, under a bar that sits that high over the axis. On the lid, none would pass the doorway."""
    room = size.inside - sqrt(max(size.chamber.screen_radius**2 - level**2, 0))
    return 0 if size.reversed else min(max(int(room // thickness) - 1, 0), len(PARTS.packed_bar_screws))


def _bolt(group: Group, screw: Entry, size: Casing, *, through: list[Instance], pattern: Pattern) -> None:
    sunk_bolt(group, screw, size.liner_screw, through=through, pattern=pattern, under=size.liner_wear)


def _panels(
    group: Group,
    entry: Entry,
    size: Casing,
    *,
    on: Face,
    wall: Instance,
    width: float,
    length: float,
    unscrewed: float = _MARGIN,
) -> list[Instance]:
    """Equal ones that cover `length` along the face's Y. Each has no screw in the first `unscrewed` mm of that."""
    count = ceil(width * length * size.wall * size.liner_steel.density * 1e-9 / _HEAVIEST)
    pitch = length // count
    part = entry.part(
        Plate(rectangle(width, pitch - _JOINT), size.wall), size.liner_steel, notes=(_SINKING,), wears=True
    )
    span = pitch - _MARGIN - unscrewed
    rows = [
        row + (unscrewed - _MARGIN) / 2
        for row in (spread(span, _SCREW_PITCH) if span > _MARGIN else [min(span / 2, 0)])
    ]
    columns = spread(width - 2 * _MARGIN, _SCREW_PITCH)
    panels = [group.place(part, on=on.shifted(y=(i + 0.5 - count / 2) * pitch)) for i in range(count)]
    for panel in panels:
        pattern = Grid(columns, rows, on=panel.top)
        _bolt(group, PARTS.liner_screw, size, through=[panel, wall], pattern=pattern)
    return panels


def _sector(inner: float, outer: float, sweep: float) -> Outline:
    """About the X axis, with half a joint left along each side."""
    short = [sweep / 2 - _JOINT / 2 / radians(radius) for radius in (outer, inner)]
    return Outline(
        (
            (*polar(outer, -short[0]), tan(radians(short[0] / 2))),
            (*polar(outer, short[0]), 0),
            (*polar(inner, short[1]), -tan(radians(short[1] / 2))),
            (*polar(inner, -short[1]), 0),
        )
    )


def _sector_screws(ring: _Ring, room: RotorRoom) -> list[Point]:
    """The radius of each, and its angle from the sector's middle: two at the rim, and one nearer the hub if it fits."""
    rim = ring.outer - _MARGIN if ring.inner == room.pocket else (ring.inner + ring.outer) / 2
    inner = max(room.seat + _NUT_ROOM, rim / 2)
    third = [(inner, 0.0)] if ring.inner < inner < rim - 2 * _MARGIN else []
    return [(rim, ring.sweep / 4), (rim, -ring.sweep / 4), *third]


def _clear_of(taken: shapely.Geometry, screws: list[Point], *, middle: float, sweep: float) -> list[Point]:
    """Each is moved round the axis until its nut has room, or is left out if its sector has no such place."""
    moved = []
    for radius, usual in screws:
        most = int(sweep / 2 - _NUT_ROOM / radians(radius))
        angles = sorted((usual, *range(-most, most + 1)), key=lambda angle: abs(angle - usual))
        spots = ((angle, shapely.Point(polar(radius, middle + angle))) for angle in angles)
        moved += [(radius, angle) for angle, spot in spots if taken.distance(spot) > _NUT_ROOM][:1]
    return moved
