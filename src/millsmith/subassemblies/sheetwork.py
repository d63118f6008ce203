"""Hoods and chutes of bent sheet between two flat ends. Places are (Y, Z) in a group that is centred along X."""

from collections.abc import Sequence
from math import dist

from millsmith.catalog.fasteners import thread
from millsmith.model.assembly import Group, Instance
from millsmith.model.features import Hole, hole
from millsmith.model.forms import Plate, bent
from millsmith.model.inertia import mass_of
from millsmith.model.numbers import Entry
from millsmith.model.operations import BY_HAND
from millsmith.model.outline import Outline, polygon, rectangle
from millsmith.model.patterns import spread
from millsmith.model.space import Point, X, at, polar
from millsmith.model.welds import Inside, no_weld
from millsmith.subassemblies.duct import STEEL, WELD_LEDGE

_FLANGE_PITCH = 150.0
_FLANGE_MARGIN = 45.0  # beyond the walls
_FEEDER_SCREW = thread("M12")


def step(start: Point, length: float, heading: float) -> Point:
    """The place that far from the start, at that angle from +Y towards +Z."""
    y, z = polar(length, heading)
    return start[0] + y, start[1] + z


def wall(group: Group, entry: Entry, path: Sequence[Point], *, sheet: float, width: float) -> Instance:
    """A sheet from end to end, bent through these places. Its metal lies to their left."""
    return group.place(entry.part(bent(path, sheet, width), STEEL), at(-width / 2, axis=X))


def end_plates(
    group: Group, entry: Entry, edges: Sequence[tuple[Point, float]], *, sheet: float, width: float
) -> list[Instance]:
    """Round an anticlockwise figure. Each corner comes with the ledge along the edge that starts there."""
    normals = []
    for (start, _ledge), (end, _next) in zip(edges, [*edges[1:], edges[0]], strict=True):
        length = dist(start, end)
        normals.append(((end[1] - start[1]) / length, (start[0] - end[0]) / length))
    corners: list[Point] = []
    for i, ((y, z), ledge) in enumerate(edges):
        before = edges[i - 1][1]
        (a, b), (c, d) = normals[i - 1], normals[i]
        turn = a * d - b * c or 1  # edges in line have no ledge
        corners.append((round(y + (before * d - ledge * b) / turn), round(z + (ledge * a - before * c) / turn)))
    part = entry.part(Plate(polygon(corners), sheet), STEEL)
    return [group.place(part, at(x, axis=X)) for x in (-width / 2 - sheet, width / 2)]


def outside_of(flange: Instance) -> Point:
    """Its size along X and Y."""
    return -flange.face("right").height_of(flange.face("left")), -flange.face("back").height_of(flange.face("front"))


def foot_flange(
    group: Group, entry: Entry, neck: Instance, *, opening: Outline, thickness: float, walls: Sequence[Instance]
) -> Instance:
    """As large as the neck's, under walls that are welded to it and to each other from outside."""
    form = Plate(rectangle(*outside_of(neck)), thickness, cutouts=(opening,))
    foot = group.place(entry.part(form, STEEL), on=group.base.lifted(-thickness))
    no_weld([*walls, foot], to=walls, side=Inside(tuple(walls)))
    return foot


def flange_holes(circuit: Point, diameter: float) -> tuple[Hole, ...]:
    """Round a rectangle of that size about the origin, for screws that the user brings."""
    xs, ys = (spread(side, _FLANGE_PITCH) for side in circuit)
    return tuple(hole(x, y, diameter) for x in xs for y in ys if x in (xs[0], xs[-1]) or y in (ys[0], ys[-1]))


def feeder_flange(opening: Point, *, wall: float, thickness: float) -> Plate:
    """Round a mouth with walls that thick."""
    margin = wall + WELD_LEDGE + _FLANGE_MARGIN
    outside = (opening[0] + 2 * margin, opening[1] + 2 * margin)
    circuit = (outside[0] - 3 * _FEEDER_SCREW.diameter, outside[1] - 3 * _FEEDER_SCREW.diameter)
    holes = flange_holes(circuit, _FEEDER_SCREW.clearance_hole)
    return Plate(rectangle(*outside), thickness, cutouts=(rectangle(*opening),), holes=holes)


def needs_hoist(weldment: Group) -> bool:
    return mass_of(weldment.instances()).total > BY_HAND
