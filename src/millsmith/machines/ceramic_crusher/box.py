"""The crushing box: end walls, and side walls with their combs. They stand on the outlet's flange, as the blocks do.

Its groups have their origin between the shafts, in the middle of the chamber.
"""

from dataclasses import dataclass
from functools import cached_property
from math import ceil

from millsmith.calc.gear import GearPair
from millsmith.catalog.bearings import Bearing
from millsmith.catalog.fasteners import Thread
from millsmith.catalog.materials import Material
from millsmith.catalog.sections import Stock
from millsmith.machines.ceramic_crusher.combs import CombParts, Combs, place_comb
from millsmith.machines.ceramic_crusher.gear_guard import guard_outline
from millsmith.machines.ceramic_crusher.housing import Housing
from millsmith.machines.ceramic_crusher.numbers import PARTS
from millsmith.machines.ceramic_crusher.rotor_fits import COLLAR_GAP
from millsmith.machines.ceramic_crusher.stack import Stack
from millsmith.model.assembly import Group, Instance
from millsmith.model.features import Hole, hole
from millsmith.model.forms import Plate
from millsmith.model.outline import Outline, between, polygon
from millsmith.model.patterns import Grid, spread
from millsmith.model.space import MINUS_X, MINUS_Y, Vec, X, Y, at
from millsmith.subassemblies.joint import bolt
from millsmith.text import _

DUST_GAP = 15.0  # between an end wall and its block
_PAST_TIPS = 15.0  # of the walls, up and down
_WALL_SCREW_PITCH = 120.0


@dataclass(frozen=True)
class Box:
    combs: Combs
    gears: GearPair
    bearing: Bearing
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
    def steel(self) -> Material:
        """Of all that the product touches."""
        return self.stack.steels.contact

    @property
    def sheet(self) -> float:
        return self.stock.plate(2)

    @property
    def flange(self) -> float:
        return self.stock.plate(6)

    @property
    def wall(self) -> float:
        """Its thickness, and that of the frame's pads."""
        return self.combs.bar

    @cached_property
    def housing(self) -> Housing:
        """Without its springs."""
        return Housing(self.bearing, self.centres, ceil(self.stack.row.length / 2 + self.wall + DUST_GAP))

    @property
    def half_width(self) -> float:
        """Inside."""
        return self.combs.half_width

    @property
    def above(self) -> float:
        """From the axes to the top, which leaves room for an eye bolt over the covers' screws."""
        housing = self.housing
        return ceil(max(self.stack.radius + _PAST_TIPS, housing.screw_reach + 4 * housing.screw.diameter + 12))

    @cached_property
    def below(self) -> float:
        """From the axes to the sole, under which the gear guard does not reach."""
        return ceil(max(self.stack.radius + _PAST_TIPS, guard_outline(self.gears, self.housing).bounds[3]))

    @property
    def to_axis(self) -> float:
        """From the frame's top, over its pads and the outlet's flange."""
        return self.wall + self.flange + self.below

    @property
    def foot(self) -> float:
        """The height of the blocks' toes."""
        return 2 * self.screw.diameter

    @property
    def foot_screw(self) -> float:
        """Its Y, where it passes the heads of the wall's screws."""
        return ceil(self.half_width + self.wall + self._head + self.screw.washer_diameter / 2 + 2)

    @property
    def toe(self) -> float:
        """The Y of its end."""
        return self.foot_screw + ceil(self.screw.washer_diameter / 2 + 4)

    @property
    def notch(self) -> float:
        """The Z up to which a side wall is cut away, to slide out over the foot screws."""
        return ceil(self.foot + self._head + 3) - self.below

    @property
    def block_outline(self) -> Outline:
        """As seen along the shafts."""
        instep = self.foot - self.below
        right = [(self.toe, -self.below), (self.toe, instep), (self.half_width, instep), (self.half_width, self.above)]
        return polygon([*right, *((-y, z) for y, z in reversed(right))])

    @property
    def _head(self) -> float:
        return self.screw.head_height + self.screw.washer_thickness


@dataclass(frozen=True)
class Side:
    """A side wall with its comb. Its screws into the blocks run from the gears' end."""

    group: Group
    wall: Instance
    comb: CombParts
    outward: Vec
    block_screws: list[list[Instance]]


def end_walls(axis: Group, size: Box, collar: float) -> list[Instance]:
    """From the gears' end."""
    group = axis.group(PARTS.end_walls, shell=True)
    holes = tuple(hole(side * size.centres / 2, 0, collar + 2 * COLLAR_GAP) for side in (-1, 1))
    outline = between(-size.half_width, -size.below, size.half_width, size.above)
    notes = (_("Mill its four edges together with those of the bearing blocks."),)
    part = PARTS.end_wall.part(Plate(outline, size.wall, holes=holes), size.steel, notes=notes)
    return [group.place(part, on=axis.plane(way, size.stack.row.length / 2)) for way in (MINUS_X, X)]


def side_walls(axis: Group, size: Box, *, ends: list[Instance], blocks: list[Instance]) -> list[Side]:
    """The front one first."""
    housing = size.housing
    right = [(housing.face, -size.below), (housing.face, size.notch), (housing.back, size.notch)]
    right.append((housing.back, size.above))
    outline = polygon([*right, *((-x, z) for x, z in reversed(right))])
    margin = 1.5 * size.screw.diameter

    def levels(lowest: float) -> list[float]:
        span = size.above - lowest - 2 * margin
        return [(size.above + lowest) // 2 + z for z in spread(span, _WALL_SCREW_PITCH, 3)]

    block = housing.face + housing.thickness / 2
    level = sum(levels(size.notch)[:2]) // 2
    jacking = tuple(Hole((x, level, 0), size.screw.tap_drill, thread=size.screw.name) for x in (-block, block))
    notes = (_("The two tapped holes in its face take its own screws, to jack it off the blocks."),)
    part = PARTS.side_wall.part(Plate(outline, size.wall, holes=jacking), size.steel, notes=notes)

    def screws(wall: Instance, member: Instance, lowest: float) -> list[Instance]:
        middle = member.bottom.lifted(member.bottom.height_of(member.top) / 2)
        pattern = Grid([0], levels(lowest), on=wall.top.at(middle))
        return bolt(wall.group, PARTS.wall_screw, size.screw, through=[wall], into=member, pattern=pattern)

    sides = []
    for outward in (MINUS_Y, Y):
        facing = at().turned(90 - 90 * outward[1])
        group = axis.group(PARTS.side_wall_with_comb, facing, shell=True, explode=(0, 0.5 * outward[1], 0))
        wall = group.place(part, on=axis.plane(outward, size.half_width))
        for end in ends:
            screws(wall, end, -size.below)
        side = Side(
            group=group,
            wall=wall,
            comb=place_comb(group, size.combs, wall=wall, on=wall.bottom.levelled()),
            outward=outward,
            block_screws=[screws(wall, block, size.notch) for block in blocks],
        )
        sides.append(side)
    return sides
