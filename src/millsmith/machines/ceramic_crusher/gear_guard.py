"""A closed cover over the gears, screwed to the front bearing cover."""

from dataclasses import dataclass
from math import ceil

from millsmith.calc.gear import GearPair
from millsmith.catalog.fasteners import thread
from millsmith.catalog.sections import Stock
from millsmith.machines.ceramic_crusher.housing import Housing
from millsmith.machines.ceramic_crusher.numbers import PARTS
from millsmith.model.assembly import Group, Instance
from millsmith.model.faces import Face
from millsmith.model.features import Hole
from millsmith.model.forms import Folded, Form, Plate
from millsmith.model.numbers import Entry
from millsmith.model.outline import Outline, polygon, rectangle
from millsmith.model.patterns import Grid, spread
from millsmith.model.space import Point, Z
from millsmith.model.welds import weld_outside
from millsmith.subassemblies.duct import GUARD_COLOUR, STEEL
from millsmith.subassemblies.joint import bolt

CLEARANCE = 8.0  # round the gears
SCREW = thread("M6")
_FLANGE = 24.0
_SCREW_BEYOND = 15.0  # the band's inner face
_SCREW_PITCH = 200.0
_CORNER = 20.0
_GREASE_HOLE = 6.0  # beside the band's seam


@dataclass(frozen=True)
class GearGuard:
    group: Group
    rim: Instance
    band: Instance
    front: Instance


def guard_outline(gears: GearPair, housing: Housing, beyond: float = _FLANGE) -> Outline:
    """That far outside the band's inner face."""
    y, z = half_size(gears, housing)
    return rectangle(2 * (y + beyond), 2 * (z + beyond), _CORNER + beyond)


def gear_guard(
    axis: Group, gears: GearPair, housing: Housing, *, cover: Instance, covered: float, teeth: float, stock: Stock
) -> GearGuard:
    """Over all that turns within `covered` of the cover's face. It has a hole for grease over the `teeth`."""
    thickness = stock.plate(2)
    seat = cover.bottom.levelled()
    group = axis.group(PARTS.gear_guard, on=seat, weld=thickness, shell=True, explode=(-0.9, 0, 0))

    def sheet(entry: Entry, form: Form, on: Face) -> Instance:
        return group.place(entry.part(form, STEEL, colour=GUARD_COLOUR), on=on)

    y, z = half_size(gears, housing)
    opening = guard_outline(gears, housing, 0)
    rim = sheet(PARTS.guard_flange, Plate(guard_outline(gears, housing), stock.plate(3), cutouts=(opening,)), seat)
    path = polygon([(0.5, z), (y, z), (y, -z), (-y, -z), (-y, z), (-0.5, z)], _CORNER, closed=False)
    depth = ceil(covered + CLEARANCE - seat.height_of(rim.top))
    band = sheet(PARTS.guard_band, Folded(path, thickness, depth), rim.top)
    roof = band.face("flat_1").at(seat.lifted(teeth).shifted(_GREASE_HOLE))
    band.drill_in_place(Hole(roof.origin, _GREASE_HOLE, direction=Z, depth=thickness))
    front = sheet(PARTS.guard_front, Plate(guard_outline(gears, housing, thickness), thickness), band.end)
    weld_outside([rim, band, front])

    screws = axis.group(PARTS.guard_screws, on=seat, shell=True, explode=(-0.9, 0, 0))
    level = z + _SCREW_BEYOND
    pattern = Grid(spread(2 * (y - _CORNER), _SCREW_PITCH), (-level, level), on=rim.top)
    bolt(screws, PARTS.guard_screw, SCREW, through=[rim], into=cover, pattern=pattern)
    return GearGuard(group, rim, band, front)


def half_size(gears: GearPair, housing: Housing) -> Point:
    """Inside: clear of the gears, and of the cover's screws."""
    half = ceil(max(gears.tip_diameter / 2 + CLEARANCE, housing.screw_reach + housing.screw.washer_diameter / 2 + 5))
    return ceil(gears.pitch_diameter / 2 + half), half
