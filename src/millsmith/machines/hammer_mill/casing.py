"""The casing's sizes. It is a box split at the rotor's axis, and its whole front (-Y) is the lid."""

from dataclasses import dataclass
from math import ceil, floor, hypot, sqrt

from millsmith.catalog.fasteners import Thread, thread, thread_up_to
from millsmith.catalog.materials import Material
from millsmith.catalog.sections import Stock
from millsmith.machines.hammer_mill.grate import Bars, Grate
from millsmith.machines.hammer_mill.process import Chamber
from millsmith.machines.hammer_mill.screen import Screen
from millsmith.parts.fasteners import countersunk_depth
from millsmith.subassemblies.door import Hinges
from millsmith.subassemblies.duct import STEEL
from millsmith.subassemblies.joint import pad_thickness

GROOVE_PLAY = 1.0  # between the screen and what keeps it from the rotor
JAMB = 36.0  # of the front plates, beyond the end walls
NECK = 55.0  # from the roof to the neck flange, with room for its nuts
SEAT_SCREW = thread("M6")  # the largest that is tapped into a seal seat or the port's frame
_SHALLOWEST_GROOVE = 6.0
_BESIDE_JOINT_WELD = 27.0
_GASKET = 2.0
_CRADLE_TIP = 5.0  # the width at which a cradle ends, under the screen's upright edge
_SCREEN_SPAN = 320.0  # between cradles
_BAR_SPAN = 200.0
_BESIDE_OUTLET = 10.0  # beyond its wall, for its weld and for lining the casing up
_UNDER_LINTEL = 8.0
_OVER_SCREEN = 28.0  # from the screen's circle to the roof, so that it swings out under lintel and liner
_INLET_OFFSET = 0.4  # of the rotor's radius


@dataclass(frozen=True)
class Casing:
    """The hammers come down at the rear or, if the rotor is `reversed`, as an engine turns it, behind the lid."""

    chamber: Chamber
    screen: Screen | Grate
    throat: float
    liner_steel: Material
    stock: Stock
    reversed: bool = False

    @property
    def wall(self) -> float:
        least, share = (6, 1 / 60) if self.chamber.mineral else (4, 1 / 120)
        return self.stock.plate(min(max(least, share * self.chamber.diameter), 12))

    @property
    def groove(self) -> float:
        """How far the screen's edges lie behind the end liners, or behind the guides of a mill without liners."""
        return self.wall if self.chamber.mineral else self.stock.plate(_SHALLOWEST_GROOVE)

    @property
    def pocket(self) -> float:
        """The depth of the hole for the rotor's hub in each end."""
        return self.groove + self.wall

    @property
    def seat(self) -> float:
        """The thickness of the rings that close those holes and carry the seals, and of the port's frame."""
        return self.stock.plate(pad_thickness(SEAT_SCREW))

    @property
    def bars(self) -> Bars | None:
        return self.screen.bars(self.chamber.screen_radius, self.stock) if isinstance(self.screen, Grate) else None

    @property
    def stop(self) -> float:
        """The thickness of the screen's stops."""
        return self.bars.thickness if self.bars else self.groove

    @property
    def wear_steel(self) -> Material:
        """Of what is welded in where the feed strikes."""
        return self.liner_steel if self.chamber.mineral else STEEL

    @property
    def stop_steel(self) -> Material:
        """Over a grate, the breaker's lowest bar takes the blows in its place."""
        return STEEL if self.chamber.rock else self.wear_steel

    @property
    def bed(self) -> float:
        """The radius on which the screen or the bars lie."""
        radius = self.chamber.screen_radius
        if isinstance(self.screen, Screen):
            return radius + self.screen.thickness
        assert self.bars
        return hypot(radius + self.bars.thickness, self.bars.ear / 2)

    @property
    def inside(self) -> float:
        """From the axis to the rear wall, and to the front plates' faces."""
        return self.bed + self.wall

    @property
    def rail(self) -> float:
        """From the axis down to the cradles' tips. Above them the screen lies on the front plate and the rear rail."""
        return ceil(sqrt(2 * self.bed * _CRADLE_TIP))

    @property
    def cradle(self) -> float:
        """Its depth under the screen."""
        return ceil(max(40, self.bed / 5) if self.chamber.rock else max(25, self.bed / 10))

    @property
    def lintel(self) -> float:
        """The height of the doorway over the axis."""
        return ceil(self.bed + _UNDER_LINTEL)

    @property
    def roof(self) -> float:
        """The height of its underside over the axis."""
        return ceil(self.bed + _OVER_SCREEN)

    @property
    def inlet(self) -> float:
        """The Y of the neck's middle. Towards the lid there is no room to offset it."""
        return 0 if self.reversed else round(_INLET_OFFSET * self.chamber.diameter / 2)

    @property
    def top(self) -> float:
        """Of the neck flange, over the axis."""
        return self.roof + NECK + 2 * self.wall

    @property
    def least_depth(self) -> float:
        """From the axis to the underside of the foot flange."""
        return ceil(self.bed + self.cradle + 10 + self.wall)

    @property
    def screw(self) -> Thread:
        return thread_up_to(min(max(10, self.chamber.diameter / 40), 16))

    @property
    def liner_screw(self) -> Thread:
        return thread("M8" if self.wall < 12 else "M12")

    @property
    def liner_wear(self) -> float:
        """How far the heads of its screws lie under a new liner's surface."""
        room = self.wall - countersunk_depth(self.liner_screw)
        return max(floor(2 * min(self.liner_screw.diameter / 3, room)) / 2, 0)

    @property
    def joint_screws(self) -> float:
        """How far they stand from the end walls, so that their heads pass the ends of any liners' screws."""
        past_liners = 2 * self.liner_screw.diameter + self.screw.across_flats / 2 + 1 if self.chamber.mineral else 0
        return ceil(max(_BESIDE_JOINT_WELD, past_liners))

    @property
    def hinges(self) -> Hinges:
        return Hinges(door=self.wall, gasket=self.stock.plate(_GASKET), jamb=JAMB, stock=self.stock)

    def recess(self, least: float) -> float:
        """How far a rock crusher's cheeks stand out from its end liners, where the end discs need that much."""
        return self.stock.plate(self.groove + least) - self.groove if self.chamber.rock and least > 0 else 0

    def between_walls(self, clear: float) -> float:
        """The width inside the end walls, for that `clear` width round the rotor."""
        return clear + 2 * self.groove

    def bays(self, clear: float) -> int:
        """Between the cradles."""
        return ceil(clear / (_BAR_SPAN if self.chamber.rock else _SCREEN_SPAN))

    def cradles(self, clear: float) -> list[float]:
        """The X of their middles."""
        bays = self.bays(clear)
        return [(i / bays - 0.5) * (clear + self.groove) for i in range(bays + 1)]

    def foot(self, tube_side: float) -> float:
        """From the axis to the cross members that carry the casing, which clear the outlet."""
        return ceil(
            self.inside
            + max(tube_side / 2 + _BESIDE_OUTLET + 1.5 * self.wall, self.wall + self.screw.washer_diameter / 2 + 8)
        )
