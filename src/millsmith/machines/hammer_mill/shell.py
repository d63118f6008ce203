"""The casing's two weldments: the lower casing with the screen's bed, and the hood with the neck."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import ceil, copysign, sqrt

from millsmith.calc.weld import fillet_leg
from millsmith.catalog.materials import Material
from millsmith.machines.hammer_mill.casing import GROOVE_PLAY, JAMB, NECK, Casing
from millsmith.machines.hammer_mill.numbers import PARTS
from millsmith.machines.hammer_mill.port import BAR, CATCH, PEG, PEG_UNDER_BAR, PLAY, TONGUE, Port
from millsmith.model.assembly import Group, Instance
from millsmith.model.faces import Face
from millsmith.model.forms import Plate
from millsmith.model.numbers import Entry
from millsmith.model.outline import Outline, arc, between, polygon, rectangle, strip
from millsmith.model.part import Part
from millsmith.model.space import MINUS_X, MINUS_Y, MINUS_Z, Point, Vec, X, Y, Z, at
from millsmith.model.welds import Inside, Stitch, no_weld, weld, weld_outside
from millsmith.subassemblies.duct import STEEL, WELD_LEDGE, flange
from millsmith.subassemblies.shaft_seal import holder_diameter
from millsmith.text import _

HUB_GAP = 6.0  # round the hub, and round the shaft in the seal seats
_PEG_SWING = 5.0
_SEAT_LAP = 10.0  # of a seal seat on its wall
_GUIDE = 20.0  # its width
_JOINT_STRIP = 30.0
JOINT_EDGE = 17.0  # of a joint flange, beyond its screws
_WINDOW_MARGIN = 8.0
_SILL = 36.0  # and the lower hinge's thickness
_NECK_FLANGE = (12.0, 45.0)  # beyond the neck's walls, along X and Y


@dataclass(frozen=True)
class RotorRoom:
    """What the rotor asks of the casing. Its pins leave through a port in the `far` end.

    `discs` is their radius, and the end ones run in a `recess` of that depth.
    """

    width: float
    hub: float
    hub_ring: float
    land: float
    port: Port
    discs: float
    recess: float
    far: Vec

    @property
    def pocket(self) -> float:
        """The radius of the hole for the hub."""
        return ceil(max(self.hub, self.land) / 2 + HUB_GAP)

    @property
    def seat(self) -> float:
        """The outer radius of the seal seats."""
        return ceil(max(holder_diameter(self.land) / 2, self.pocket + _SEAT_LAP))


@dataclass(frozen=True)
class Half:
    """`ends`, `seats` and any `hub_rings` under these are at -X and +X."""

    group: Group
    ends: list[Instance]
    front: Instance
    rear: Instance
    hub_rings: list[Instance]
    seats: list[Instance]
    joint_flanges: list[Instance]


@dataclass(frozen=True)
class Lower(Half):
    foot_flange: Instance
    cradles: list[Instance]
    guides: list[Instance]


@dataclass(frozen=True)
class Hood(Half):
    roof: Instance
    neck_flange: Instance
    stop: Instance
    port_frame: Instance


def upright(group: Group, part: Part, end: Vec, inner: float) -> Instance:
    """Place a plate that is drawn in Y and Z towards that `end`, with its inner face that far from the middle."""
    assert isinstance(part.form, Plate)
    return group.place(part, on=group.plane(X, inner if end == X else -inner - part.form.thickness))


def lower_casing(parent: Group, size: Casing, room: RotorRoom, *, depth: float, foot: Point) -> Lower:
    """`depth` is from the axis to the underside of the foot flange, and `foot` is that flange's size."""
    notes = (
        _("First weld the outer cradles, and any guides, to the end walls while these lie flat."),
        _("Set the joint's edges level within 0.5 mm, and the front plate flat."),
        _("Weld the walls dust-tight."),
    )
    group = parent.group(PARTS.lower_casing, weld=fillet_leg(size.wall, size.wall), shell=True, notes=notes)
    floor = size.wall - depth
    half = size.between_walls(room.width) / 2
    reach = half + size.wall + JAMB
    window = between(
        _WINDOW_MARGIN - room.width / 2,
        floor + _SILL + size.hinges.thickness,
        room.width / 2 - _WINDOW_MARGIN,
        -size.rail - _WINDOW_MARGIN,
        8,
    )
    face = Plate(between(-reach, floor, reach, 0), size.wall, cutouts=(window,))
    end = PARTS.lower_walls[1].part(_end_wall(size, room, floor), STEEL)
    box = _half(
        group, size, room, ends=(end, end), front=PARTS.lower_front.part(face, STEEL), rear=PARTS.lower_walls[0]
    )

    opening = between(-half, -size.bed, half, size.inside)
    sole = PARTS.casing_foot_flange.part(Plate(rectangle(*foot), size.wall, cutouts=(opening,)), STEEL)
    foot_flange = group.place(sole, on=group.plane(Z, -depth))
    no_weld(foot_flange, side=Inside((*box.ends, box.front, box.rear)))

    cradles = _bed(box, size, room)
    guides = [] if size.chamber.mineral else _guides(box, size, room)
    return Lower(**vars(box), foot_flange=foot_flange, cradles=cradles, guides=guides)


def hood(parent: Group, size: Casing, room: RotorRoom) -> Hood:
    notes = (_("Weld it up on the lower casing, with the two front plates in one plane."),)
    leg = fillet_leg(size.wall, size.wall)
    group = parent.group(PARTS.hood, weld=leg, shell=True, explode=(0, 0, 0.7), notes=notes)
    half = size.between_walls(room.width) / 2
    reach = half + size.wall + JAMB
    top = size.roof + size.wall + WELD_LEDGE
    doorway = [(-reach, 0), (-half, 0), (-half, size.lintel), (half, size.lintel), (half, 0), (reach, 0)]
    slots = (_round_bar(size, BAR).shifted(bar_middle(size, room), room.port.level), peg_hole(size, room))
    face = Plate(polygon([*doorway, (reach, top), (-reach, top)]), size.wall, cutouts=slots)
    wall = _end_wall(size, room, size.roof)
    plain = PARTS.hood_end.part(wall, STEEL)
    ported = PARTS.ported_end.part(replace(wall, cutouts=(room.port.opening,)), STEEL)
    ends = (plain, ported) if room.far == X else (ported, plain)
    box = _half(group, size, room, ends=ends, front=PARTS.hood_front.part(face, STEEL), rear=PARTS.hood_rear)

    roof, neck_flange = _roof(box, size, room)
    reaching = Plate(between(-half, size.chamber.screen_radius, half, size.inside), size.stop)
    stop = screen_stop(group, PARTS.rear_stop, reaching, size, on=group.plane(Z))
    return Hood(**vars(box), roof=roof, neck_flange=neck_flange, stop=stop, port_frame=_port(box, size, room))


def screen_stop(group: Group, entry: Entry, form: Plate, size: Casing, *, on: Face) -> Instance:
    """The screen pushes on its underside, where no bead may lie."""
    note = _("Bevel the edges that are welded, and weld them right through.")
    stop = group.place(entry.part(form, size.stop_steel, notes=(note, *_welding(size.stop_steel))), on=on)
    weld(stop, kind="flush")
    return stop


def _welding(steel: Material) -> tuple[str, ...]:
    note = _("Weld it with dry low-hydrogen filler, at the preheat that the plate's maker gives.")
    return () if steel == STEEL else (note,)


def _end_wall(size: Casing, room: RotorRoom, height: float) -> Plate:
    """From the axis to that `height` over it, or under it."""
    back = size.inside + size.wall + WELD_LEDGE
    edge = [(-size.bed, 0, 0), (-room.pocket, 0, -copysign(1, height)), (room.pocket, 0, 0), (back, 0, 0)]
    outline = Outline((*edge, (back, height, 0), (-size.bed, height, 0)))
    return Plate(outline if height > 0 else outline.reversed(), size.wall)


def _half(group: Group, size: Casing, room: RotorRoom, *, ends: Sequence[Part], front: Part, rear: Entry) -> Half:
    half = size.between_walls(room.width) / 2
    assert isinstance(ends[0].form, Plate)
    _front, low, _back, high = ends[0].form.outline.bounds
    way = 1 if high > 0 else -1
    sides = _at_both_ends(group, ends, half)
    rear_wall = rear.part(Plate(between(-half, low, half, high), size.wall), STEEL)
    back = group.place(rear_wall, on=group.plane(Y, size.inside))
    face = group.place(front, on=group.plane(MINUS_Y, size.bed))
    weld_outside([*sides, face, back])
    no_weld(back, to=sides, side=back.facing(MINUS_Y))  # the hood's doorway leaves this in the open

    def half_rings(entry: Entry, *, bore: float, thickness: float, inner: float) -> list[Instance]:
        ring = Plate(strip(arc(bore, 180, 0), room.seat - bore).turned(90 - 90 * way), thickness)
        rings = _at_both_ends(group, [entry.part(ring, STEEL)] * 2, inner)
        weld(rings, only=(0, 0, way))
        return rings

    outside = half + size.wall
    entry = PARTS.upper_hub_ring if way > 0 else PARTS.lower_hub_ring
    hub_rings = half_rings(entry, bore=room.pocket, thickness=room.hub_ring, inner=outside) if room.hub_ring else []
    entry = PARTS.upper_seal_seat if way > 0 else PARTS.lower_seal_seat
    seats = half_rings(entry, bore=room.land / 2 + HUB_GAP, thickness=size.seat, inner=outside + room.hub_ring)
    return Half(group, sides, face, back, hub_rings, seats, _joint_flanges(group, sides, size, room, way))


def _at_both_ends(group: Group, parts: Sequence[Part], inner: float) -> list[Instance]:
    return [upright(group, part, end, inner) for part, end in zip(parts, (MINUS_X, X), strict=True)]


def _joint_flanges(group: Group, ends: list[Instance], size: Casing, room: RotorRoom, way: int) -> list[Instance]:
    """At the four corners, clear of the bearings."""
    length = 10 * ceil(max(size.bed - room.seat - 150, 50) / 10)
    width = size.joint_screws + JOINT_EDGE
    bar = PARTS.joint_flange.part(Plate(rectangle(width, length), size.stock.plate(1.5 * size.wall)), STEEL)
    x = size.between_walls(room.width) / 2 + size.wall + width / 2
    y = size.bed - 15 - length / 2
    split = group.plane(Z)
    flanges = [
        group.place(bar, on=spot if way > 0 else spot.reversed())
        for spot in (split.shifted(end * x, side * y).along((end, 0, 0)) for end in (-1, 1) for side in (-1, 1))
    ]
    weld(flanges, to=ends, only=(0, 0, way))
    return flanges


def _bed(box: Half, size: Casing, room: RotorRoom) -> list[Instance]:
    """What the screen lies on: cradles, a rail on the rear wall, and a strip under its joint. Returns the cradles."""
    group = box.group
    half = size.between_walls(room.width) / 2
    bar = PARTS.rear_rail.part(Plate(between(-half, -size.rail, half, 0), size.wall), STEEL)
    rail = group.place(bar, on=group.plane(Y, size.bed))
    weld(rail, only=MINUS_Z)

    cradle = PARTS.screen_cradle.part(Plate(_cradle(size), size.groove), STEEL)
    places = size.cradles(room.width)
    cradles = [group.place(cradle, on=group.plane(X, x - size.groove / 2)) for x in places]
    weld([cradles[0], cradles[-1]], to=box.ends, only=MINUS_Z)
    no_weld(cradles, side=Z)
    if not size.chamber.rock:
        bay = places[1] - places[0]
        form = Plate(rectangle(bay - size.groove, _JOINT_STRIP), size.wall)
        under = group.plane(MINUS_Z, size.bed)
        strips = [group.place(PARTS.joint_strip.part(form, STEEL), on=under.shifted(x + bay / 2)) for x in places[:-1]]
        weld(strips, only=MINUS_Z)
    return cradles


def _cradle(size: Casing) -> Outline:
    """An arch from the front plate to the rear wall."""
    tip = sqrt(size.bed**2 - size.rail**2)
    outer = size.bed + size.cradle
    foot = round(sqrt(outer**2 - size.bed**2))
    return Outline(
        (
            (size.inside, -size.rail, 0),
            (tip, -size.rail, -(size.bed - size.rail) / tip),
            (-tip, -size.rail, 0),
            (-size.bed, -size.rail, 0),
            (-size.bed, -foot, 2 * (outer - foot) / (size.bed + size.inside)),
            (size.inside, -foot, 0),
        )
    )


def _guides(box: Half, size: Casing, room: RotorRoom) -> list[Instance]:
    """Half rings on the end walls, behind which the screen's edges lie."""
    band = strip(arc(size.chamber.screen_radius - GROOVE_PLAY, 180, 360), _GUIDE)
    note = _("Weld it on with a piece of screen and a {play} mm strip between it and the cradle.", play=GROOVE_PLAY)
    guide = PARTS.screen_guide.part(Plate(band, size.groove), STEEL, notes=(note,))
    guides = _at_both_ends(box.group, (guide, guide), room.width / 2)
    weld(guides, only=Z, stitch=Stitch(40, 80))
    return guides


def _roof(box: Half, size: Casing, room: RotorRoom) -> tuple[Instance, Instance]:
    """Returns the roof and the neck flange."""
    group = box.group
    reach = size.between_walls(room.width) / 2 + size.wall + WELD_LEDGE
    opening = rectangle(room.width, size.throat).shifted(y=size.inlet)
    back = size.inside + size.wall + WELD_LEDGE
    form = Plate(between(-reach, -size.bed, reach, back), size.wall, cutouts=(opening,))
    roof = group.place(PARTS.roof.part(form, STEEL), on=group.plane(Z, size.roof))
    no_weld(roof, side=Inside((*box.ends, box.front, box.rear)))

    seat = roof.top.shifted(y=size.inlet)
    steel = size.wear_steel
    side = PARTS.neck_walls[0].part(Plate(rectangle(room.width, NECK), size.wall), steel, notes=_welding(steel))
    past_sides = size.throat + 2 * (size.wall + WELD_LEDGE)
    end = PARTS.neck_walls[1].part(Plate(rectangle(past_sides, NECK), size.wall), steel, notes=_welding(steel))
    middle = seat.lifted(NECK / 2).origin
    neck = [
        group.place(part, on=Face(at(*middle, outward)).lifted(across / 2))
        for part, across, ways in ((side, size.throat, (MINUS_Y, Y)), (end, room.width, (MINUS_X, X)))
        for outward in ways
    ]
    weld_outside(neck)
    no_weld(roof, to=neck, side=Inside(tuple(neck)))
    beyond_x, beyond_y = (2 * (size.wall + margin) for margin in _NECK_FLANGE)
    return roof, flange(
        group,
        PARTS.neck_flange,
        opening=(room.width, size.throat),
        outside=(room.width + beyond_x, size.throat + beyond_y),
        thickness=size.wall,
        on=seat.lifted(NECK),
    )


def _port(box: Half, size: Casing, room: RotorRoom) -> Instance:
    """The frame that its cover is screwed to, which is returned, and the cover's catch."""
    port = room.port
    outside = size.between_walls(room.width) / 2 + size.wall
    slot = _round_bar(size, TONGUE).shifted(size.seat + size.wall / 2)
    outline = between(0, -CATCH / 2, size.seat + 2 * size.wall + 4 * PLAY, CATCH / 2)
    note = _("Weld it on with the port cover screwed in place, {play} mm behind the cover's shoulder.", play=PLAY)
    catch = PARTS.port_catch.part(Plate(outline, size.wall, cutouts=(slot,)), STEEL, notes=(note,))
    root = box.group.plane(room.far, outside).shifted(room.far[0] * (port.catch + size.wall / 2), port.level)
    box.group.place(catch, on=root.along(Z), by="left")

    form = Plate(port.frame, size.seat, cutouts=(port.opening,))
    return upright(box.group, PARTS.port_frame.part(form, STEEL), room.far, outside)


def bar_middle(size: Casing, room: RotorRoom) -> float:
    """The X of the port cover's middle plane."""
    return room.far[0] * (size.between_walls(room.width) / 2 + 1.5 * size.wall + size.seat)


def peg_hole(size: Casing, room: RotorRoom) -> Outline:
    """In the jamb and the lid's seal. The peg moves outward as the lid begins to open."""
    hole = rectangle(size.wall + 4 * PLAY + _PEG_SWING, PEG + 4 * PLAY)
    return hole.shifted(bar_middle(size, room) + room.far[0] * _PEG_SWING / 2, room.port.level - PEG_UNDER_BAR)


def _round_bar(size: Casing, height: float) -> Outline:
    """A slot for the port cover's bar, in which that can be swung aside."""
    return rectangle(size.wall + 4 * PLAY, height + 2 * PLAY)
