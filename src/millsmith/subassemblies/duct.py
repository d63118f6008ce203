"""Hoppers and chutes: two bent sides between two flat ends, with flanges. They flare along Y only."""

from collections.abc import Sequence
from dataclasses import dataclass

from millsmith.catalog.materials import Material, material
from millsmith.model.assembly import Group, Instance
from millsmith.model.faces import Face
from millsmith.model.forms import Plate, bent
from millsmith.model.numbers import Block, Entry
from millsmith.model.outline import Outline, polygon, rectangle
from millsmith.model.space import Point, X, at
from millsmith.model.welds import Inside, no_weld, weld_outside
from millsmith.text import _

STEEL = material("ASTM A36")
WELD_LEDGE = 5.0  # mm by which an end plate stands out past a side, for the fillet weld
GUARD_COLOUR = "#e0b020"


def wall_entries(number: int, whole: str) -> tuple[Entry, Entry]:
    """For the sides of that `whole`, and with the next number for its ends."""
    return Entry(number, _("{whole}, side", whole=whole)), Entry(number + 1, _("{whole}, end", whole=whole))


class FunnelNumbers(Block):
    group = Entry(0, _("hopper"))
    walls = wall_entries(1, _("hopper"))
    foot_flange = Entry(3, _("hopper foot flange"))
    rim = Entry(4, _("hopper rim"))


@dataclass(frozen=True)
class Walls:
    """`top` and `bottom` are the planes of their edges, with the origin in the middle and the group's X."""

    sides: list[Instance]
    ends: list[Instance]
    top: Face
    bottom: Face


def walls(
    group: Group,
    entries: tuple[Entry, Entry],
    *,
    inside: Sequence[Point],
    width: float,
    thickness: float,
    end: Plate | None = None,
    steel: Material = STEEL,
) -> Walls:
    """A box `width` wide inside, centred on the group's origin, and welded from outside.

    `inside` is the inner face of the +Y side in (Y, Z), from the top down; the other side mirrors it.
    """
    side_part = entries[0].part(bent(inside, thickness, width), steel)
    end_part = entries[1].part(end or Plate(end_outline(inside, thickness), thickness), steel)
    sides = [group.place(side_part, frame) for frame in (at(-width / 2, axis=X), at(width / 2, axis=X).flipped())]
    ends = [group.place(end_part, on=side.start.turned(180)) for side in sides]
    weld_outside([*sides, *ends])
    top, bottom = (ends[0].face(edge).at(group.base).along(group.frame.x) for edge in ("back", "front"))
    return Walls(sides, ends, top, bottom)


def funnel(
    group: Group,
    numbers: FunnelNumbers,
    *,
    inside: Sequence[Point],
    width: float,
    sheet: float,
    foot: Point,
    rim: Point,
    steel: Material = STEEL,
) -> tuple[Instance, Instance]:
    """`walls` on a flange of the size `foot`, under one of the size `rim`. Returns these two.

    Both are as thick as the walls start over the group's base.
    """
    half_throat, thickness = inside[-1]
    half_mouth = inside[0][0]
    box = walls(group, numbers.walls, inside=inside, width=width, thickness=sheet, steel=steel)
    return (
        flange(
            group,
            numbers.foot_flange,
            opening=(width, 2 * half_throat),
            outside=foot,
            thickness=thickness,
            on=box.bottom,
            by="top",
            steel=steel,
        ),
        flange(
            group,
            numbers.rim,
            opening=(width, 2 * half_mouth),
            outside=rim,
            thickness=thickness,
            on=box.top,
            steel=steel,
        ),
    )


def end_outline(inside: Sequence[Point], thickness: float, ledge: float = WELD_LEDGE) -> Outline:
    """It covers both sides, anticlockwise from the top left."""
    beyond = round(1.5 * thickness + ledge) if len(inside) > 2 else thickness + ledge
    return polygon([*((-y - beyond, z) for y, z in inside), *((y + beyond, z) for y, z in reversed(inside))])


def flange(
    group: Group,
    entry: Entry,
    *,
    opening: Point,
    outside: Point,
    thickness: float,
    on: Face,
    by: str = "bottom",
    steel: Material = STEEL,
) -> Instance:
    """A frame cut from plate. Sizes are along the face's X and Y. It is welded to `walls` from outside."""
    form = Plate(rectangle(*outside), thickness, cutouts=(rectangle(*opening),))
    placed = group.place(entry.part(form, steel), on=on, by=by)
    for duct in dict.fromkeys(known.side for known in group.machine.welds if isinstance(known.side, Inside)):
        if duct.walls[0].group is group:
            no_weld(placed, to=duct.walls, side=duct)
    return placed
