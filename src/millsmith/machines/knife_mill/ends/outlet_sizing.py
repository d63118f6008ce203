"""The outlet's sizes: a bin where a person can keep up with it, and otherwise a suction box for a blower."""

from dataclasses import dataclass, replace
from math import ceil, radians, tan

from millsmith.calc.bulk import DUCTS, duct_speed, solids_loading
from millsmith.calc.choices import Choice
from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import DERIVED, ESTIMATE, GEOMETRY, SPEC
from millsmith.catalog.sections import Stock
from millsmith.machines.knife_mill.ends.hood_sizing import wall_sheet
from millsmith.model.operations import BY_HAND
from millsmith.model.space import Point
from millsmith.subassemblies.duct import STEEL, WELD_LEDGE
from millsmith.text import _

BIN_GAP = 6.0  # between the bin and the neck over it
LIP = 22.0  # of the bin, by which it hangs and is carried
ROUND_DUCT = 40.0  # from that bore to the edge of its flange
_DUCT_SCREWS = 25.0  # over and under that bore
_OVERSIZE = 5.0  # of the bin beyond the neck, all round
_NECK_UNDER_FRAME = 5.0
_BIN_HEIGHTS = (220, 400)
_FILL = 0.8  # of its volume, since the product heaps (an estimate)
_FITTINGS = 0.5  # kg of handle and actuator
_LEAST_MINUTES = 10.0  # to fill it, since each change stops the mill for about two (an estimate)
_WANTED_MINUTES = 20.0
_SLOPE = 45.0  # of the suction box's walls
_BOX_NECK = 20.0
_SMALLEST_DUCT = 100.0
_AIR_SPEED = 22.0  # m/s that carries regrind (an estimate)
_MOST_LOADING = 0.6  # kg of product in a kg of air, which a fan still conveys (an estimate)
_SUCTION = 2500.0  # Pa, for some 10 m of duct and a cyclone (an estimate)


@dataclass(frozen=True, kw_only=True)
class Drop:
    """The opening in the casing's foot, and what it has to pass: `load` kg/h of that `bulk_density`.

    `under_frame` is the depth from the outlet's flange to the frame's underside.
    """

    width: float
    length: float
    under_frame: float
    load: float
    bulk_density: float
    stock: Stock


@dataclass(frozen=True, kw_only=True)
class Bin:
    """A drawer under a short neck. Depths count from the underside of the neck's flange."""

    drop: Drop
    height: float
    sheet: float
    runner: float  # its thickness

    @property
    def width(self) -> float:
        return self.drop.width + 2 * _OVERSIZE

    @property
    def length(self) -> float:
        return self.drop.length + 2 * _OVERSIZE

    @property
    def neck(self) -> float:
        return self.drop.under_frame + _NECK_UNDER_FRAME

    @property
    def depth(self) -> float:
        return self.neck + BIN_GAP + self.height + self.sheet + WELD_LEDGE

    @property
    def charge(self) -> float:
        """In kg."""
        return _FILL * self.drop.bulk_density * self.width * self.length * self.height / 1e9

    @property
    def minutes(self) -> float:
        return 60 * self.charge / self.drop.load

    @property
    def full_mass(self) -> float:
        ledge = self.sheet + WELD_LEDGE
        trough = (self.width + 2 * (self.height + LIP)) * self.length
        ends = 2 * (self.width + 2 * ledge) * (self.height + ledge)
        return self.charge + (trough + ends) * self.sheet * STEEL.density / 1e9 + _FITTINGS


@dataclass(frozen=True, kw_only=True)
class SuctionBox:
    """A trough along Y. The air comes in at its back, sweeps its bottom, and leaves by a duct in its front."""

    drop: Drop
    duct: float
    airflow: float  # m³/h
    suction: float  # Pa
    sheet: float

    neck = _BOX_NECK
    charge = 0.0

    @property
    def bottom(self) -> float:
        """Its depth: for the walls' slope, and for the duct's flange to clear the frame."""
        sloping = self.neck + (self.drop.width - self.duct) / 2 * tan(radians(_SLOPE))
        return ceil(max(sloping, self.drop.under_frame + ROUND_DUCT + self.duct + WELD_LEDGE))

    @property
    def depth(self) -> float:
        return self.bottom + ROUND_DUCT

    @property
    def duct_screws(self) -> Point:
        """Their pitch across and up. None stands beside the bore, where it might meet the trough's edge."""
        return round(0.8 * self.duct), round(self.duct + 2 * _DUCT_SCREWS)


Outlet = Bin | SuctionBox


def size_outlet(sheet: Sheet, drop: Drop, *, pin: str | None, room: float) -> Outlet:
    """A bin is kept within the depth `room`, where it can be."""
    drawer = _bin(drop, room)
    keeps_up = drawer.minutes >= _LEAST_MINUTES and drawer.full_mass <= BY_HAND
    binned = pin == "bin" if pin else keeps_up
    s = sheet.section("outlet", _("Outlet"))
    kind = _("bin, emptied by hand") if binned else _("suction box for a blower")
    s.choice("kind", _("Outlet"), kind, SPEC if pin else DERIVED)
    of_bin = sheet.section("bin", _("Bin"))
    of_bin.value("capacity", _("Mass in the full bin"), drawer.charge, "kg", ESTIMATE)
    of_bin.value("time", _("Time to fill the bin"), drawer.minutes, "min", ESTIMATE)
    if not binned:
        of_bin.assume(_("This mill has a blower and no bin. The bin's figures are those of one that would fit."))
        return _size_box(s, drop)
    of_duty = sheet.section("duty", _("Duty")).mended_by(Choice.NONE)
    remedy = _("Set choose.outlet to blower.")
    of_duty.at_least("bin_time", _("Time to fill the bin"), drawer.minutes, _LEAST_MINUTES, "min", remedy)
    of_duty.at_most("bin_mass", _("Mass of the full bin with its steel"), drawer.full_mass, BY_HAND, "kg", remedy)
    of_bin.assume(_("The mill stops while its bin is emptied. The throughput is that while it runs."))
    return drawer


def _bin(drop: Drop, room: float) -> Bin:
    """As high as is wanted, while it can be carried and has room."""
    lowest, highest = _BIN_HEIGHTS
    drawer = Bin(drop=drop, height=lowest, sheet=drop.stock.plate(1.5), runner=drop.stock.plate(3))
    while drawer.minutes < _WANTED_MINUTES:
        higher = replace(drawer, height=drawer.height + 20)
        if higher.height > highest or higher.depth > room or higher.full_mass > BY_HAND:
            break
        drawer = higher
    return drawer


def _size_box(s: Sheet, drop: Drop) -> SuctionBox:
    def airflow(duct: float) -> float:
        return 10 * ceil(_AIR_SPEED / duct_speed(1, duct) / 10)

    fitting = [duct for duct in DUCTS if _SMALLEST_DUCT <= duct <= max(drop.width - ROUND_DUCT, _SMALLEST_DUCT)]
    duct = next((d for d in fitting if solids_loading(drop.load, airflow(d)) <= _MOST_LOADING), fitting[-1])
    s.value("duct", _("Diameter of the duct"), duct, "mm", DERIVED)
    flow = s.value("airflow", _("Airflow of the blower"), airflow(duct), "m³/h", ESTIMATE)
    s.calc("speed", duct_speed, flow, duct)
    s.calc("loading", solids_loading, drop.load, flow)
    s.value("suction", _("Pressure of the blower, for 10 m of duct and a cyclone"), _SUCTION, "Pa", ESTIMATE)
    sheet = wall_sheet(drop.width, drop.stock)
    box = SuctionBox(drop=drop, duct=duct, airflow=flow, suction=_SUCTION, sheet=sheet)
    s.value("depth", _("Depth of the suction box"), box.bottom, "mm", GEOMETRY)
    s.unchecked(_("The blower and the cyclone: have their maker size them for the real run of duct."))
    return box
