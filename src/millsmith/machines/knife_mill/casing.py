"""The sizes of the cutting chamber. Places are from the rotor's axis, in the middle of the chamber.

The lower casing holds the bed knives and the bearings, so that the frame has no part in the knife gap. The knife at -Y
is met from above and the one at +Y from below. Both lie on seats, and are set with the upper casing open.
"""

from dataclasses import dataclass
from functools import cached_property
from math import ceil, sqrt

from millsmith.calc.knife import Cut, Knife
from millsmith.catalog.bearings import HousedBearing
from millsmith.catalog.fasteners import Thread, thread, thread_up_to
from millsmith.catalog.sections import Stock
from millsmith.machines.knife_mill.process import Screen
from millsmith.model.space import Point
from millsmith.subassemblies.bearing_support import Stop
from millsmith.subassemblies.door import Hinges
from millsmith.subassemblies.duct import WELD_LEDGE
from millsmith.subassemblies.joint import pad_thickness
from millsmith.subassemblies.pedestal import SHIMS

END_GAP = 3.0  # between the knives and the end walls: less than the finest screen's hole
SCREEN_GAP = 5.0  # between the cutting circle and the screen, the seats and the throat
PLAY = 1.0  # at each side of what moves between the end walls
JAMB = 36.0  # of the front wall, beyond the end walls
SIDES = (-1, 1)
_BEHIND_KNIFE = 6.0
_BESIDE_SHELF = 42.0  # for the cradle's pins and the door's hinge
_SOLE_LEDGE = 10.0
_THICKEST_END_WALL = 30.0
_WALL_STRESS = 130.0  # MPa under the cut, which leaves room for a jam
_BEARING_REACH = 100.0  # from the wall, before the bearing is chosen
_GASKET = 2.0


def least_end_wall(cut: Cut) -> float:
    """It carries a bearing on a bracket."""
    bent = sqrt(6 * cut.force * _BEARING_REACH / (3 * cut.radius * _WALL_STRESS))
    return min(max(10, cut.radius / 12, bent), _THICKEST_END_WALL)


@dataclass(frozen=True)
class Casing:
    cut: Cut
    knife: Knife  # of the bed
    seat_height: float  # of the lower seat, in its middle
    screen: Screen
    stock: Stock
    half_shelf: float = 0  # of the bearings' brackets, once these are known

    @property
    def width(self) -> float:
        """Between the end walls."""
        return self.cut.length + 2 * END_GAP

    @property
    def half_outside(self) -> float:
        """To the end walls' outer faces."""
        return self.width / 2 + self.end_wall

    @property
    def inner(self) -> float:
        """To the screen, the seats and the throat."""
        return self.cut.radius + SCREEN_GAP

    @cached_property
    def outer(self) -> float:
        """To the front and the rear wall, behind the knives."""
        return ceil(max(self.cut.radius + self.knife.width + _BEHIND_KNIFE, self.half_shelf + _BESIDE_SHELF))

    @property
    def rear_edge(self) -> float:
        """Of the end walls."""
        return self.outer + self.bar + WELD_LEDGE

    @cached_property
    def end_wall(self) -> float:
        return self.stock.plate(least_end_wall(self.cut))

    @cached_property
    def wall(self) -> float:
        """Of the front, the rear and the door, which carry no cut."""
        return self.stock.plate(3 if least_end_wall(self.cut) <= 10 else 6)

    @cached_property
    def plate(self) -> float:
        """Of the upper casing, the foot flange and the cradle's ribs."""
        return self.stock.plate(max(6, self.cut.radius / 60))

    @cached_property
    def bar(self) -> float:
        """The thickness of those behind the knives, which the adjusting screws go through."""
        return self.stock.plate(max(10, 1.2 * self.adjuster.diameter))

    @cached_property
    def screw(self) -> Thread:
        """Of the upper casing, the cradle and the feet."""
        return thread_up_to(min(max(8, self.cut.radius / 15), 12))

    @cached_property
    def adjuster(self) -> Thread:
        """It is also tapped into the back of a knife."""
        return thread_up_to(max(6, 0.6 * self.knife.thickness))

    @cached_property
    def seat_screw(self) -> Thread:
        """The dowels beside these are as thick."""
        return thread_up_to(0.85 * self.knife.screw.diameter)

    @property
    def seat_breadth(self) -> float:
        return self.outer - PLAY - self.inner

    @property
    def dowel_pitch(self) -> float:
        return 2 * round(0.36 * self.seat_breadth)

    @cached_property
    def pad(self) -> float:
        """The thickness of the frame's pads, which the foot screws go into."""
        return self.stock.plate(pad_thickness(self.screw))

    @cached_property
    def clamp(self) -> float:
        return self.stock.plate(0.6 * self.knife.screw.diameter)

    @property
    def under_seats(self) -> float:
        """Down to the seats' level underside."""
        return self.knife.thickness + self.seat_height

    @property
    def under_bars(self) -> float:
        return ceil(self.knife.thickness / 2 + self.cut.rise + self.adjuster.washer_diameter)

    @cached_property
    def joint(self) -> float:
        """Its height: over the knives' screws, and with its flange over the adjusting screws."""
        screw = self.knife.screw
        inside = self.knife.thickness + self.clamp + screw.washer_thickness + screw.head_height + 4
        return ceil(self.cut.rise + max(inside, self.adjuster.across_flats + 2 * self.screw.diameter))

    @property
    def top(self) -> float:
        """Of the neck flange."""
        return ceil(max(self.cut.radius + 25, self.joint + self.plate + 75))

    @property
    def flange(self) -> float:
        """The width of the flanges."""
        return ceil(self.screw.washer_diameter + 16)

    @property
    def neck(self) -> Point:
        """The size of the flange under the hopper."""
        return self.width + 2 * (self.end_wall + 8), 2 * ceil(self.inner + self.plate + 32)

    @property
    def hinges(self) -> Hinges:
        """The door's."""
        return Hinges(door=self.wall, gasket=self.stock.plate(_GASKET), jamb=JAMB, stock=self.stock)

    def foot(self, tube_side: float) -> float:
        """To the cross members that carry the casing. The outlet hangs between them."""
        return ceil(self.outer + max(tube_side / 2 + 14, self.wall + self.screw.washer_diameter / 2 + 12))

    def sole(self, tube_side: float) -> Point:
        """The size of the foot flange."""
        return 2 * (self.half_outside + _SOLE_LEDGE), 2 * ceil(self.foot(tube_side) + 1.7 * self.screw.diameter)


@dataclass(frozen=True)
class Bracket:
    """A shelf on each end wall for a bearing's housing, notched round the seal and borne by two cheeks."""

    unit: HousedBearing
    reach: float  # from the wall to the bearing's centre
    shaft: float
    thickness: float
    stop: Stop

    @property
    def length(self) -> float:
        return ceil(self.reach + self.unit.housing.base_width / 2 + 5)

    @property
    def top(self) -> float:
        """From the axis down to the shelf."""
        return self.unit.housing.axis_height + SHIMS

    @property
    def cheeks(self) -> float:
        """To their inner faces, just outside the nuts under the shelf."""
        housing = self.unit.housing
        return ceil((housing.bolt_pitch + thread(housing.bolt).washer_diameter) / 2 + 10)

    @property
    def half_width(self) -> float:
        return ceil(max(self.unit.housing.length / 2 + self.stop.room, self.cheeks + self.thickness + WELD_LEDGE))

    @property
    def depth(self) -> float:
        """From the axis down to the foot of the cheeks."""
        return self.top + self.thickness + self.length
