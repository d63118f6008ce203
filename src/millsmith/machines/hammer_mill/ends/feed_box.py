"""Between the gate and the neck: the feed slides over a magnet and through a grid, and turns back off a baffle.

The grid is the guard, so all that lies before it is open. The air comes in there too, over the magnet.
"""

from dataclasses import dataclass
from functools import cached_property
from math import ceil, cos, radians, sin, tan

from millsmith.calc.guarding import ALLOWANCE, reach_distance
from millsmith.calc.weld import fillet_leg
from millsmith.machines.hammer_mill.ends.gate import FRONT, SlideGate
from millsmith.machines.hammer_mill.ends.numbers import INLET
from millsmith.machines.hammer_mill.ends.sheetwork import (
    MAGNET_DEPTH,
    WINDOW,
    lifting_holes,
    magnet_tray,
    slope_face,
    windows,
)
from millsmith.machines.hammer_mill.ends.stays import LUG
from millsmith.model.assembly import Group, Instance
from millsmith.model.forms import Plate
from millsmith.model.inertia import mass_of
from millsmith.model.operations import Fit
from millsmith.model.outline import between, polygon
from millsmith.model.space import MINUS_Y, Point, Y, at, snapped
from millsmith.model.welds import keep_clear, no_weld
from millsmith.subassemblies.duct import STEEL, WELD_LEDGE
from millsmith.subassemblies.sheetwork import end_plates, foot_flange, step, wall
from millsmith.text import _

_OVERLAP = 10.0  # of the floor over the baffle's lip
_BAR = 4.0
_TOE = 40.0  # beyond the throat
_EYE_DEPTH = 20.0  # under the deck
_BEFORE_PORTS = 12.0  # of the magnet
_BEHIND_PORTS = 18.0
_SHORTEST_MAGNET = 100.0


@dataclass(frozen=True, kw_only=True)
class FeedBox:
    """Places are (Y, Z) from the middle of its foot flange's top. It stands half turned, with its Y to the front."""

    gate: SlideGate
    throat: float
    over_hammers: float
    passage: float  # for the feed and the air, at its narrowest
    slope: float
    sheet: float

    @property
    def _cos(self) -> float:
        return cos(radians(self.slope))

    @property
    def _sin(self) -> float:
        return sin(radians(self.slope))

    @property
    def _tan(self) -> float:
        return tan(radians(self.slope))

    @property
    def _stop(self) -> float:
        """The length of the fold under the grid, which holds the magnet's shelf."""
        return MAGNET_DEPTH + 3 * self.sheet + WELD_LEDGE

    @property
    def _upstand(self) -> float:
        """Of the baffle's lip, and as short as a press brake can fold."""
        return 4 * self.sheet

    @cached_property
    def _sill_height(self) -> float:
        return ceil(self._upstand + _OVERLAP * self._tan + (self.passage + self.sheet) / self._cos)

    @cached_property
    def apron(self) -> float:
        """The floor's length from the grid to the sill: enough for the grid's distance, and to pass the baffle."""
        for_reach = reach_distance(WINDOW, "square") + ALLOWANCE - self.over_hammers - self._sill_height
        for_passage = (self.passage + _OVERLAP + self.sheet - self._stop * self._sin) / self._cos
        return ceil(max(for_reach, for_passage, 4 * self.sheet + 10))

    @property
    def distance(self) -> float:
        """No way from the grid to the hammers is shorter."""
        return self.apron + self._sill_height + self.gate.plate + self.over_hammers

    @cached_property
    def sill(self) -> Point:
        """Where the floor ends. The box stands in the middle of the neck, as far as its opening allows."""
        before = self.apron * self._cos + self._stop * self._sin
        return round(before - min((before + self.passage) / 2, self.throat / 2)), self._sill_height

    @property
    def peak(self) -> Point:
        """Where the grid stands on the floor."""
        return step(self.sill, self.apron, 180 - self.slope)

    @property
    def knee(self) -> Point:
        return step(self.peak, self._stop, 270 - self.slope)

    @property
    def toe(self) -> float:
        """The Y to which the ends reach on the flange, for the hopper's stays."""
        return -ceil(self.throat / 2 + _TOE)

    @property
    def back(self) -> float:
        return self.sill[0] + self.passage

    @property
    def baffle(self) -> list[Point]:
        lip = self.sill[0] - _OVERLAP
        shoulder = self._upstand + (self.back - lip) * self._tan
        return [(self.back, self.height), (self.back, shoulder), (lip, self._upstand), (lip, 0)]

    @property
    def magnet(self) -> float:
        """Its length, which lies under the whole of the ports."""
        return max(_SHORTEST_MAGNET, 25 * ceil((_BEFORE_PORTS + self.gate.stroke + _BEHIND_PORTS) / self._cos / 25))

    @property
    def head(self) -> Point:
        """The upper end of the magnet's face."""
        return step(self.peak, self.sheet + self.magnet, 180 - self.slope)

    @property
    def ports(self) -> float:
        """The Y of their front edges."""
        return round(self.head[0] + _BEFORE_PORTS)

    @property
    def height(self) -> float:
        """Of the deck's underside."""
        return ceil(self.head[1] + self.passage + (FRONT - _BEFORE_PORTS) * self._tan)

    @property
    def grid_height(self) -> float:
        """Square to the floor, up to the baffle or the deck."""
        to_deck = (self.height - self.peak[1] - self.sheet * self._sin) / self._cos
        return min((self.back - self.peak[0]) / self._sin, to_deck)


@dataclass(frozen=True)
class PlacedBox:
    foot: Instance
    deck: Instance
    ends: list[Instance]
    lugs: list[Instance]  # for the side stays, before whose +Y faces these lie
    fitting: Fit
    magnet: Fit


def feed_box(parent: Group, loose: Group, size: FeedBox, *, neck: Instance) -> PlacedBox:
    gate = size.gate
    sheet = size.sheet
    width = gate.width
    base = neck.top.lifted(gate.plate).turned(180)
    note = _(
        "Tack floor, grid, shelf and baffle to one end first. The grid lies against the floor's fold, with its lowest "
        "openings level with the floor, and the floor overhangs the baffle's lip by {overlap} mm.",
        overlap=round(_OVERLAP),
    )
    leg = fillet_leg(sheet, gate.plate)
    group = parent.group(INLET.guard, on=base, weld=leg, shell=True, explode=(0, 0, 0.9), notes=(note,))
    front = size.knee[0]
    floor = wall(group, INLET.floor, [size.sill, size.peak, size.knee, (front, 0)], sheet=sheet, width=width)
    baffle = wall(group, INLET.baffle, size.baffle, sheet=sheet, width=width)

    ledge = sheet + WELD_LEDGE
    nose = step(size.head, MAGNET_DEPTH + sheet, 270 - size.slope)
    edges = [
        ((size.toe, 0), 0),
        ((size.back, 0), ledge),
        ((size.back, size.height), 0),
        ((nose[0], size.height), 0),
        (step(nose, ledge, 270), 0),
    ]
    ends = end_plates(group, INLET.end, edges, sheet=sheet, width=width)
    opening = between(-width / 2, ceil(front + sheet), width / 2, size.baffle[-1][0])
    foot = foot_flange(group, INLET.foot, neck, opening=opening, thickness=gate.plate, walls=[floor, baffle, *ends])
    form = gate.deck(rear=size.back + ledge - size.ports)
    deck = group.place(INLET.deck.part(form, STEEL), at(0, size.ports, size.height))

    for flat in ("flat_1", "flat_2", "flat_3"):  # no torch gets in there
        keep_clear(baffle, baffle.face(flat))

    slope = slope_face(size.peak, size.slope).placed(group.frame)
    grid = group.place(INLET.grid.part(_grid(size), STEEL), on=floor.face("flat_2").at(slope).levelled())
    no_weld(grid, side=grid.top)
    stop = slope.shifted(y=sheet)
    magnet = magnet_tray(group, loose, stop, length=size.magnet, width=width, sheet=sheet)
    lug = INLET.stay_lug.part(Plate(polygon(LUG), sheet), STEEL)
    outside = width / 2 + sheet
    lugs = [group.place(lug, at(-outside, -sheet, axis=Y)), group.place(lug, at(outside, axis=MINUS_Y))]
    over_centre = deck.bottom.lifted(_EYE_DEPTH).at(mass_of(group.instances()).centre).origin
    eyes = lifting_holes(group, [(end, end.top.at(snapped(over_centre, 0))) for end in ends])
    fitting = Fit(_("Set the feed guard on the neck, open to the rear."), group, lifted_at=eyes)
    return PlacedBox(foot=foot, deck=deck, ends=ends, lugs=lugs, fitting=fitting, magnet=magnet)


def _grid(size: FeedBox) -> Plate:
    """Its lowest openings are level with the floor."""
    half = size.gate.width / 2
    rows = max(1, size.grid_height // (WINDOW + _BAR))
    top = min(rows * (WINDOW + _BAR), size.grid_height) - _BAR
    outline = between(-half, -MAGNET_DEPTH - size.sheet - _BAR, half, size.grid_height)
    return Plate(outline, size.sheet, cutouts=windows(_BAR - half, 0, half - _BAR, top, _BAR))
