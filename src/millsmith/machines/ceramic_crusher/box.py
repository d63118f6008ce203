"""The crushing box: side walls with their combs, end walls, bearing blocks and the outlet.

Its groups have their origin between the shafts, in the middle of the chamber.
"""

from dataclasses import dataclass
from math import ceil, radians, tan

from millsmith.calc.weld import fillet_leg
from millsmith.catalog.fasteners import Thread, thread
from millsmith.catalog.sections import Stock
from millsmith.machines.ceramic_crusher.combs import CombParts, Combs, place_comb
from millsmith.machines.ceramic_crusher.housing import Housing, bearing_blocks
from millsmith.machines.ceramic_crusher.numbers import PARTS
from millsmith.machines.ceramic_crusher.rotor_fits import COLLAR_GAP
from millsmith.machines.ceramic_crusher.stack import Stack
from millsmith.model.assembly import Group, Instance
from millsmith.model.features import hole
from millsmith.model.forms import Plate
from millsmith.model.numbers import Entry
from millsmith.model.outline import Outline, polygon, rectangle
from millsmith.model.patterns import spread
from millsmith.model.space import MINUS_X, MINUS_Y, MINUS_Z, X, Z, at
from millsmith.subassemblies.duct import STEEL, flange, walls
from millsmith.subassemblies.joint import Ply, bolt_at
from millsmith.text import _

FLANGE_SCREW = thread("M8")


@dataclass(frozen=True)
class Box:
    combs: Combs
    stock: Stock

    @property
    def stack(self) -> Stack:
        return self.combs.stack

    @property
    def centres(self) -> float:
        return self.combs.centres

    @property
    def screw(self) -> Thread:
        return self.combs.screw

    @property
    def wall(self) -> float:
        return self.stock.plate(max(15, 1.6 * self.screw.diameter))

    @property
    def half_width(self) -> float:
        """Inside."""
        return self.combs.half_width

    @property
    def half_height(self) -> float:
        return ceil(self.stack.radius + 15)

    @property
    def foot(self) -> float:
        """The height of the blocks' feet, on which the side walls stand."""
        return 2.5 * self.screw.diameter

    @property
    def foot_screw(self) -> float:
        """Its Y."""
        return ceil(self.half_width + self.wall + self.screw.washer_diameter / 2 + 6)

    @property
    def taper(self) -> float:
        """Of each side of the outlet."""
        return ceil(0.45 * self.half_width)

    @property
    def outlet_drop(self) -> float:
        return ceil(self.taper * tan(radians(60))) + 70


@dataclass(frozen=True)
class BoxParts:
    blocks: list[Instance]
    front_cover: Instance
    sides: list[Instance]
    ends: list[Instance]
    combs: list[CombParts]


def box(axis: Group, size: Box, housing: Housing, collar: float, guard_back: Outline) -> BoxParts:
    row, screw, wall, wide, high = size.stack.row, size.screw, size.wall, size.half_width, size.half_height
    toe, sole = size.foot_screw + ceil(screw.washer_diameter / 2 + 4), -high - size.foot
    right = [(toe, sole), (toe, -high), (wide, -high), (wide, high)]
    blocks, cover = bearing_blocks(axis, housing, polygon([*right, *((-y, z) for y, z in reversed(right))]), guard_back)

    group = axis.group(PARTS.end_walls, shell=True)
    holes = tuple(hole(side * size.centres / 2, 0, collar + 2 * COLLAR_GAP) for side in (-1, 1))
    notes = (_("Mill the two short edges to the width of the bearing blocks."),)
    end = PARTS.end_wall.part(Plate(rectangle(2 * wide, 2 * high), wall, holes=holes), STEEL, notes=notes)
    ends = [group.place(end, at(outward[0] * row.length / 2, axis=outward)) for outward in (MINUS_X, X)]

    side = PARTS.side_wall.part(Plate(rectangle(2 * housing.back, 2 * high), wall), STEEL)
    sides, combs = [], []
    for way in (1, -1):
        group = axis.group(PARTS.side_wall_with_comb, at().turned(90 - 90 * way), shell=True, explode=(0, 0.5 * way, 0))
        sides.append(plate := group.place(side, at(0, wide + wall, 0, MINUS_Y)))
        combs.append(place_comb(group, size.combs, wall=plate, on=plate.top))
        for members, x in ((ends, (row.length + wall) / 2), (blocks, housing.face + housing.thickness / 2)):
            for member, sign in zip(members, (-way, way), strict=True):
                points = [(sign * x, wide + wall, z) for z in spread(2 * high - 4 * screw.diameter, 120, 3)]
                bolt_at(
                    group,
                    PARTS.wall_screw,
                    screw,
                    points=points,
                    direction=MINUS_Y,
                    through=[plate],
                    into=Ply(member, blind=True),
                )
    return BoxParts(blocks, cover, sides, ends, combs)


def outlet(axis: Group, size: Box, sides: list[Instance]) -> None:
    """A chute under the walls. It leaves the gaps before the blocks open, so that dust falls clear of the seals."""
    t, thick, length = size.stock.plate(3), size.stock.plate(5), size.stack.row.length
    top, wide = -size.half_height - thick, int(size.half_width + size.wall / 2 - t - 14)
    group = axis.group(PARTS.outlet, at(z=top), weld=fillet_leg(t, thick), shell=True, explode=(0, -0.75, -0.1))
    narrow, drop = wide - size.taper, size.outlet_drop
    inside = [(wide, 0), (wide, -30), (narrow, 40 - drop), (narrow, -drop)]
    chute = walls(group, PARTS.outlet_walls, inside=inside, width=length, thickness=t)
    outside = (length + 2 * size.wall, 2 * (size.half_width + size.wall))
    plate = flange(
        group, PARTS.outlet_flange, opening=(length, 2 * wide), outside=outside, thickness=thick, on=chute.top
    )
    screw_to_sides(axis.group(PARTS.outlet_screws, shell=True), PARTS.outlet_screw, size, sides, plate, top)


def screw_to_sides(group: Group, entry: Entry, size: Box, sides: list[Instance], plate: Instance, z: float) -> None:
    """A flange whose outer face is at `z`, into the upper or the lower edges of the side walls."""
    for side, way in zip(sides, (1, -1), strict=True):
        points = [(x, way * (size.half_width + size.wall / 2), z) for x in spread(size.stack.row.length - 50, 180)]
        bolt_at(
            group,
            entry,
            FLANGE_SCREW,
            points=points,
            direction=MINUS_Z if z > 0 else Z,
            through=[plate],
            into=Ply(side, blind=True),
        )
