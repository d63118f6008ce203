"""A long chute that is fed by hand, for what would bridge over a gate. Its length keeps the hand from the hammers."""

from dataclasses import dataclass
from math import atan, ceil, cos, radians, tan

from millsmith.calc.guarding import reach_distance
from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import ESTIMATE, GEOMETRY, ISO_13857
from millsmith.calc.weld import fillet_leg
from millsmith.machines.hammer_mill.ends.numbers import INLET
from millsmith.machines.hammer_mill.ends.sheetwork import (
    MAGNET_DEPTH,
    PlacedInlet,
    lifting_lug,
    magnet_tray,
    slope_face,
)
from millsmith.machines.hammer_mill.ends.stream import Openings, Stream
from millsmith.model.assembly import Group, Instance
from millsmith.model.operations import Fit
from millsmith.model.outline import rectangle
from millsmith.model.space import Point
from millsmith.model.welds import no_weld
from millsmith.subassemblies.duct import WELD_LEDGE
from millsmith.subassemblies.sheetwork import end_plates, foot_flange, step, wall
from millsmith.text import _

THICKEST_PIECE = 50.0
SLOT = 115.0  # as built it stays under 120, where the table of safe distances ends
_SPARE_REACH = 100.0  # for an arm that cuts the corners
_OVERLAP = 15.0  # of the back wall, beyond the steepest line down the chute
_MAGNET = 100.0
_CHEEK = 70.0  # of the ends, over the magnet


@dataclass(frozen=True, kw_only=True)
class Chute:
    """Places are (Y, Z) from the middle of its foot flange's top."""

    width: float
    shaft: float  # along Y, of the upright part
    length: float  # of the floor under the roof
    slope: float
    sheet: float
    flange: float

    @property
    def sill(self) -> Point:
        """So high that every straight line down the chute meets the back wall."""
        steepest = radians(self.slope) + atan(SLOT / self.length)
        return -self.shaft / 2, ceil(self.shaft * tan(steepest) + _OVERLAP)

    @property
    def mouth(self) -> Point:
        return step(self.sill, self.length, 180 - self.slope)

    @property
    def head(self) -> Point:
        """The upper end of the magnet's face."""
        return step(self.mouth, _MAGNET, 180 - self.slope)

    @property
    def lip(self) -> float:
        """Its height over the neck."""
        return self.flange + self.head[1]


def size_chute(s: Sheet, stream: Stream, openings: Openings) -> Chute:
    remedy = _("Use a feeder: set choose.inlet to hood.")
    s.at_most("thickness", _("Thickness of a piece for the slot"), stream.thickness, THICKEST_PIECE, "mm", remedy)
    s.value("slot", _("Height of the feed slot"), SLOT, "mm", ESTIMATE)
    needed = s.value("safe_reach", _("Safe distance behind the slot"), reach_distance(SLOT, "slot"), "mm", ISO_13857)
    slope = s.value("slope", _("Slope of the walls"), stream.chute_slope, "°", ESTIMATE)
    stock = openings.stock
    chutes = (
        Chute(
            width=openings.width,
            shaft=min(openings.throat, SLOT),
            length=length,
            slope=slope,
            sheet=stock.plate(3 if stream.mineral else 2),
            flange=stock.plate(6),
        )
        for length in range(300, 2000, 10)
    )
    chute = next(c for c in chutes if c.length + c.sill[1] + openings.over_hammers >= needed + _SPARE_REACH)
    s.value("length", _("Length of the chute"), chute.length, "mm", GEOMETRY)
    s.assume(_("No gate meters this feed, so the hand does: feed evenly, and never push with a rod."))
    return chute


def chute(parent: Group, size: Chute, *, neck: Instance) -> PlacedInlet:
    sheet = size.sheet
    width = size.width
    half = size.shaft / 2
    down = 270 - size.slope  # square to the floor
    base = neck.top.lifted(size.flange)
    group = parent.group(INLET.chute, on=base, weld=fillet_leg(sheet, size.flange), shell=True, explode=(0, 0, 1.0))
    fold = MAGNET_DEPTH + sheet + WELD_LEDGE
    heel = step(size.mouth, fold, down)
    floor = wall(group, INLET.floor, [(-half, 0), size.sill, size.mouth, heel], sheet=sheet, width=width)
    eaves = step(size.mouth, -SLOT, down)
    angle = radians(size.slope)
    knee = (half, size.sill[1] + SLOT / cos(angle) - size.shaft * tan(angle))
    roof = wall(group, INLET.roof, [eaves, knee, (half, 0)], sheet=sheet, width=width)

    ledge = sheet + WELD_LEDGE
    edges = [
        ((-half, 0), 0),
        ((half, 0), ledge),
        (knee, ledge),
        (eaves, WELD_LEDGE),
        (step(size.head, -_CHEEK, down), 0),
        (step(size.head, fold, down), 0),
        (heel, ledge),
        (step(size.mouth, 2 * fold, -size.slope), ledge),
        (size.sill, ledge),
    ]
    ends = end_plates(group, INLET.end, edges, sheet=sheet, width=width)
    opening = rectangle(width, size.shaft)
    foot = foot_flange(group, INLET.foot, neck, opening=opening, thickness=size.flange, walls=[floor, roof, *ends])
    tray = slope_face(size.mouth, size.slope).placed(group.frame)
    no_weld(floor, to=ends, side=tray.frame.y)
    magnet = magnet_tray(group, parent, tray, length=_MAGNET, width=width, sheet=sheet)
    eye = lifting_lug(group, roof.face("flat_1_back"), size.flange)
    return PlacedInlet(
        foot=foot,
        entry=tray.shifted(y=_MAGNET).lifted(SLOT / 2).origin,
        first=[Fit(_("Set the feed chute on the neck, with its mouth to the front."), group, lifted_at=eye)],
        then=[magnet],
    )
