"""What goes through the mill, and the casing's openings that it goes through."""

from dataclasses import dataclass
from math import pi

from millsmith.calc.bulk import FINEST_FREE_FLOWING
from millsmith.catalog.sections import Stock
from millsmith.machines.hammer_mill.casing import Casing
from millsmith.machines.hammer_mill.spec import Duty

QUICKEST_SACK = 60.0  # s in which one person tips a sack or changes a bag, all day long (an estimate)
HIGHEST_LIP = 1500.0  # over where a person stands to lift a sack to it (an estimate)
BAG_ROOM = 350.0  # between the legs: a full sack is 380 across when round, and comes out to the front a little oval
COARSEST_THROUGH_GRID = 10.0  # mm of product
_SACK_MASS = 50.0
_SACK_VOLUME = 90.0  # L, which is all that a sack of a light feed holds
_LIGHTEST_FREE_FLOWING = 250.0  # kg/m³


@dataclass(frozen=True, kw_only=True)
class Stream:
    """`load` is in kg/h, with what a classifier returns. The slopes are estimates, in degrees from the level."""

    kind: str
    feed_size: float
    product_size: float
    bulk_density: float
    load: float
    classified: bool = False
    rock: bool = False
    cakes: bool = False

    @classmethod
    def of(cls, duty: Duty, *, product_size: float, load: float) -> "Stream":
        return cls(
            kind=duty.feed.kind,
            feed_size=duty.feed_size,
            product_size=product_size,
            bulk_density=duty.feed.bulk_density,
            load=load,
            classified=bool(duty.classifier),
            rock=duty.is_rock,
            cakes=duty.feed.cohesive,
        )

    @property
    def may_be_bagged(self) -> bool:
        """A classifier takes the product by conveyor, and grate bars let rock fly through."""
        return not (self.classified or self.rock) and self.product_size <= COARSEST_THROUGH_GRID

    @property
    def mineral(self) -> bool:
        return self.kind == "mineral"

    @property
    def bridges(self) -> bool:
        """Whether it would hang over a gate, however small its pieces are."""
        return self.kind == "biomass" or self.bulk_density < _LIGHTEST_FREE_FLOWING

    @property
    def powder(self) -> bool:
        return self.feed_size < FINEST_FREE_FLOWING

    @property
    def cohesive(self) -> bool:
        """Whether it arches over a gate, so that only a screw meters it."""
        return self.cakes or self.powder

    @property
    def thickness(self) -> float:
        """Of a piece. A chip or a stalk is taken to be half as thick as it is long."""
        return self.feed_size / 2 if self.kind == "biomass" else self.feed_size

    @property
    def sack(self) -> float:
        """In kg."""
        return min(_SACK_MASS, _SACK_VOLUME * self.bulk_density / 1000)

    @property
    def chute_slope(self) -> float:
        return 55 if self.powder else 45 if self.mineral else 40

    @property
    def hood_slope(self) -> float:
        return 65 if self.cohesive else self.chute_slope

    @property
    def hopper_slope(self) -> float:
        """Steeper for what is not smooth grain, since the valleys between the walls are flatter than the walls."""
        return 65 if self.powder else 55 if self.mineral else 40


@dataclass(frozen=True, kw_only=True)
class Openings:
    """The neck is `width` by `throat`, and the foot `foot_width` by twice `inside`."""

    width: float
    foot_width: float
    throat: float
    inside: float
    over_hammers: float  # from the neck flange's top down to the hammers' circle
    under_hammers: float  # and from that circle down to the foot flange's underside
    screen_area: float  # m²
    stock: Stock

    @classmethod
    def of(cls, casing: Casing, *, width: float, radius: float) -> "Openings":
        """For a rotor of that radius in a chamber of that width."""
        return cls(
            width=width,
            foot_width=casing.between_walls(width),
            throat=casing.throat,
            inside=casing.inside,
            over_hammers=casing.top - radius,
            under_hammers=casing.least_depth - radius,
            screen_area=pi * casing.chamber.screen_radius * width / 1e6,
            stock=casing.stock,
        )


def outlet_flange(stock: Stock) -> float:
    """What lies between the casing's foot and the frame's pads."""
    return stock.plate(3)
