"""Which way in and which way out a duty gets, and the height of the frame that follows from them."""

from dataclasses import dataclass
from math import ceil, inf

from millsmith.calc.sheet import Sheet
from millsmith.catalog.sections import Stock
from millsmith.machines.knife_mill.casing import Casing
from millsmith.machines.knife_mill.ends.hood_sizing import HIGHEST_SLOT, Hood, Neck, size_hood
from millsmith.machines.knife_mill.ends.outlet_sizing import Drop, Outlet, size_outlet
from millsmith.machines.knife_mill.process import bulk_density
from millsmith.machines.knife_mill.spec import KnifeMillSpec

_LOWEST_FRAME = 330.0  # for its stretchers
_OVER_STRETCHER = 220.0  # beside the tubes' own depth, where these are large
_UNDER_OUTLET = 20.0


@dataclass(frozen=True, kw_only=True)
class Underneath:
    """The frame under the casing: its `pad` and its `tube`, the height of its feet, and the axis over its top."""

    pad: float
    tube: float
    floor: float
    axis_height: float


@dataclass(frozen=True, kw_only=True)
class Ends:
    hood: Hood
    outlet: Outlet
    product_size: float
    frame_height: float

    @property
    def charge(self) -> float:
        """What the outlet holds, in kg."""
        return self.outlet.charge


def outlet_flange(stock: Stock) -> float:
    """Its thickness. It lies between the pads and the casing's foot."""
    return stock.plate(6)


def size_ends(sheet: Sheet, spec: KnifeMillSpec, casing: Casing, frame: Underneath, *, throughput: float) -> Ends:
    neck = Neck(width=casing.width, throat=2 * casing.inner, height=casing.top, radius=casing.cut.radius)
    hood = size_hood(sheet, spec, neck, throughput=throughput, stock=casing.stock)
    drop = Drop(
        width=casing.width,
        length=2 * casing.outer,
        under_frame=frame.pad + frame.tube,
        load=throughput,
        bulk_density=bulk_density(spec.duty),
        stock=casing.stock,
    )
    # The frame rises with the bin, and the slot with the frame.
    highest_frame = HIGHEST_SLOT - (frame.floor + frame.axis_height + hood.lip + hood.slot) if hood.by_hand else inf
    room = highest_frame + frame.pad - _UNDER_OUTLET - 5
    outlet = size_outlet(sheet, drop, pin=spec.choose.outlet, room=room)
    height = 5 * ceil(
        max(outlet.depth - frame.pad + _UNDER_OUTLET, _LOWEST_FRAME, _OVER_STRETCHER + 1.5 * frame.tube) / 5
    )
    return Ends(hood=hood, outlet=outlet, product_size=spec.duty.product_size, frame_height=height)
