"""A hopper that holds a sack, on its gate and its feed box: for feed that flows freely."""

from dataclasses import dataclass, replace
from math import ceil, cos, radians, sin, tan

from millsmith.calc.bulk import hopper_volume
from millsmith.calc.guarding import reach_distance
from millsmith.calc.rotation import GRAVITY
from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import ESTIMATE, GEOMETRY, ISO_13857
from millsmith.calc.weld import fillet_leg
from millsmith.machines.hammer_mill.ends.feed_box import FeedBox, PlacedBox, feed_box
from millsmith.machines.hammer_mill.ends.gate import close_gate, place_guide, size_gate
from millsmith.machines.hammer_mill.ends.numbers import INLET
from millsmith.machines.hammer_mill.ends.sheetwork import WINDOW, PlacedInlet, check_grid, lifting_holes
from millsmith.machines.hammer_mill.ends.stays import (
    HEM,
    LUG_SCREW,
    Stays,
    check_rims,
    check_stays,
    dropped,
    place_stay,
    rim_width,
)
from millsmith.machines.hammer_mill.ends.stream import Openings, Stream
from millsmith.model.assembly import Assembly, Group, Instance
from millsmith.model.forms import Plate, bent
from millsmith.model.numbers import Entry
from millsmith.model.operations import Fasten, Fit, Step
from millsmith.model.outline import between, polygon
from millsmith.model.space import MINUS_X, MINUS_Y, ORIGIN, Frame, Point, Vec, X, Y, Z, at, cross, dot, moved
from millsmith.model.structure import Charge, Load
from millsmith.model.welds import Stitch, weld
from millsmith.subassemblies.duct import STEEL, WELD_LEDGE
from millsmith.subassemblies.sheetwork import step
from millsmith.text import _

LARGEST_PIECE = 15.0  # that 80 % of the feed passes; the largest ones must still pass the grid and the baffle
_RUNS = range(100, 451, 5)  # of each wall; an arm reaches no further across
_NARROWEST_PASSAGE = 32.0
_PASSAGE_PER_RADIUS = 0.16  # which keeps the air under 20 m/s
_RIM = 18.0  # the least, as are the next two
_DRILLED_RIM = 45.0  # of a hopper in thicker sheet, which may need a hoist
_LIP = 55.0
_LAP = 15.0  # of a rim on its wall
_BETWEEN_GUSSETS = 80.0  # for a torch; a narrower throat gets one gusset
_FLAP_FOLD = 15.0
_STAY_FOOT = (10.0, 36.0)  # a rear stay's lower screw, from the toe of the feed box


@dataclass(frozen=True, kw_only=True)
class Hopper:
    box: FeedBox
    run: float  # by which each wall leans out
    slope: float
    sheet: float
    charge: float  # kg when it is level full
    sack: float  # kg

    @property
    def width(self) -> float:
        return self.box.gate.width

    @property
    def height(self) -> float:
        return self.run * tan(radians(self.slope))

    @property
    def span(self) -> float:
        """Of the longest rim."""
        return max(self.box.gate.row, self.box.gate.stroke) + 2 * self.run

    @property
    def rim(self) -> float:
        return rim_width(_RIM if self.sheet < 2 else _DRILLED_RIM, slope=self.slope, span=self.span, sheet=self.sheet)

    @property
    def rest(self) -> float:
        """The width of the lip, on which the sack lies."""
        return rim_width(_LIP, sack=self.sack, slope=self.slope, span=self.span, sheet=self.sheet)

    @property
    def rear_stays(self) -> tuple[Stays, float]:
        """With their moment, of a sack at the lip's end."""
        gate = self.box.gate
        foot = (self.box.ports + gate.stroke / 2 - self.box.toe - _STAY_FOOT[0], _STAY_FOOT[1])
        return self._stays(half_throat=gate.stroke / 2, foot=foot, lever=gate.stroke / 2 + self.run)

    @property
    def side_stays(self) -> tuple[Stays, float]:
        """With their moment, of a sack on the lip."""
        half = self.box.gate.row / 2
        foot = (self.width / 2 + self.box.sheet + LUG_SCREW[0], LUG_SCREW[1])
        return self._stays(half_throat=half, foot=foot, lever=half + self.run + self.rest / 2)

    def _stays(self, *, half_throat: float, foot: Point, lever: float) -> tuple[Stays, float]:
        """Of the hopper's sheet if that holds, and else of the box's. The `foot` is that high over the box's own."""
        stays = Stays(
            brim=(half_throat + self.run + self.sheet * sin(radians(self.slope)), self.height),
            slope=self.slope,
            foot=(foot[0], foot[1] - self.box.height - self.box.gate.height),
            sheet=self.sheet,
        )
        moment = dropped(self.sack) * lever
        return stays if stays.holds(moment) else replace(stays, sheet=self.box.sheet), moment

    @property
    def lip(self) -> float:
        """Its height over the neck."""
        gate = self.box.gate
        return gate.plate + self.box.height + gate.height + self.height


def size_hopper(s: Sheet, stream: Stream, openings: Openings, *, sack: float) -> Hopper:
    remedy = _("Set choose.inlet to chute or hood.")
    s.at_most("piece", _("Feed size for a gate and a grid"), stream.feed_size, LARGEST_PIECE, "mm", remedy)
    if stream.bridges or stream.cohesive:
        s.unchecked(_("Whether this feed, which tends to bridge, runs out of a hopper."))
    gate = size_gate(s, stream, openings)
    box = FeedBox(
        gate=gate,
        throat=openings.throat,
        over_hammers=openings.over_hammers,
        passage=max(_NARROWEST_PASSAGE, round(_PASSAGE_PER_RADIUS * openings.inside)),
        slope=stream.chute_slope,
        sheet=openings.stock.plate(3),
    )
    # The gate's lock lies beyond the box, where a spanner reaches its screw.
    box = replace(box, gate=replace(gate, tail=max(gate.tail, ceil(box.back - box.ports - gate.stroke))))
    s.value("opening", _("Opening of the grid"), WINDOW, "mm", ESTIMATE)
    s.value("reach", _("Safe distance behind the grid"), reach_distance(WINDOW, "square"), "mm", ISO_13857)
    check_grid(s, box.distance)

    slope = s.value("slope", _("Slope of the walls"), stream.hopper_slope, "°", ESTIMATE)
    rise = tan(radians(slope))
    needed = 1000 * sack / stream.bulk_density
    run = next((r for r in _RUNS if hopper_volume(gate.row, gate.stroke, r, r * rise) >= needed), _RUNS[-1])
    s.value("mouth", _("Width of the mouth"), gate.stroke + 2 * run, "mm", GEOMETRY)
    height = s.value("height", _("Height of the hopper"), run * rise, "mm", GEOMETRY)
    charge = s.calc("volume", hopper_volume, gate.row, gate.stroke, run, height) * stream.bulk_density / 1000
    s.at_least("capacity", _("What the hopper holds against one sack"), charge, sack, "kg", remedy)
    size = Hopper(box=box, run=run, slope=slope, sheet=openings.stock.plate(1.5), charge=charge, sack=sack)
    check_rims(s, sack=sack, slope=slope, span=size.span, lip=size.rest, rim=size.rim, sheet=size.sheet)
    check_stays(s, size.rear_stays, size.side_stays)
    return size


def hopper(parent: Group, size: Hopper, *, neck: Instance, lip_side: Vec) -> PlacedInlet:
    """Its lip is at one end, since the bags come out at the front."""
    gate = size.box.gate
    loose = parent.group(INLET.gate, shell=True, explode=(0, 0, 1.0))
    box = feed_box(parent, loose, size.box, neck=neck)
    guide, shim = place_guide(loose, gate, box.deck)

    throat = shim.top.lifted(gate.plate).shifted(y=gate.stroke / 2)
    leg = fillet_leg(size.sheet, gate.plate)
    notes = (_("The walls meet at their inner edges. Fill the corners from outside."),)
    group = parent.group(INLET.group, on=throat, weld=leg, shell=True, explode=(0, 0, 1.2), notes=notes)
    opening = between(-gate.row / 2, 0, gate.row / 2, gate.stroke)
    foot = group.place(INLET.foot_flange.part(Plate(gate.flange, gate.plate, cutouts=(opening,)), STEEL), on=shim.top)
    side, end = INLET.walls
    rims = [_wall(group, size, side, INLET.rim, outward) for outward in (Y, MINUS_Y)]
    for outward in (MINUS_X, X):
        _wall(
            group, size, end, INLET.lip if dot(group.frame.direction(outward), lip_side) > 0 else INLET.end_rim, outward
        )
    _gussets(group, size)
    stays = _stays(group, loose, size, box)
    parent.machine.structure.loads.append(Load(foot, throat.origin, (0, 0, -GRAVITY * size.charge)))
    walls = [item for item in group.instances() if item.number in (side.number, end.number)]
    parent.machine.structure.filling += [Charge(wall, size.charge / len(walls)) for wall in walls]

    brims = [(rim, rim.face("flat_2").along(X).shifted(x=way * size.run / 2)) for rim in rims for way in (-1, 1)]
    eyes = lifting_holes(group, brims)
    gate_steps = close_gate(loose, gate, [box.deck, guide, shim, foot])
    return PlacedInlet(
        foot=box.foot,
        entry=throat.lifted(size.height + WINDOW).origin,
        first=[box.fitting],
        then=[
            Fit(_("Lay the gate's guide and shim on it, and screw the hopper on."), [guide, shim]),
            Fit("", group, lifted_at=eyes),
            *gate_steps,
            *stays,
            box.magnet,
            _flap(parent.machine, size.box),
        ],
    )


def _flap(machine: Assembly, box: FeedBox) -> Step:
    """Against grain that bounces out over the magnet. It guards nothing, so it is listed and not modelled."""
    designation = _(
        "soft rubber sheet 1 x {width} x {length}, with contact adhesive",
        width=round(box.gate.width - 2 * WELD_LEDGE),
        length=round(box.height - box.head[1] + _FLAP_FOLD),
    )
    machine.list_item(INLET.flap, designation)
    return Step(
        _(
            "Glue {fold} mm of the flap under the deck's rear edge, so that it hangs down to the magnet and swings in "
            "with the air.",
            fold=round(_FLAP_FOLD),
        )
    )


def _wall(group: Group, size: Hopper, entry: Entry, rim_entry: Entry, outward: Vec) -> Instance:
    """One wall, and the rim that is lapped under its top edge. Returns the rim."""
    gate = size.box.gate
    half, out = (gate.row / 2, gate.stroke / 2) if outward[1] else (gate.stroke / 2, gate.row / 2)
    angle = radians(size.slope)
    slant = size.run / cos(angle)
    corners = [(-half, 0), (half, 0), (half + size.run, slant), (-half - size.run, slant)]
    normal = moved(moved(ORIGIN, outward, sin(angle)), Z, -cos(angle))
    foot = moved(moved(ORIGIN, outward, out), Z, size.sheet * cos(angle))  # the outer edge stands on the flange
    plate = group.place(entry.part(Plate(polygon(corners), size.sheet), STEEL), Frame(foot, cross(Z, outward), normal))

    edge = (out + size.run + size.sheet * sin(angle), size.height)
    brim = edge[0] + (size.rest if rim_entry is INLET.lip else size.rim)
    path = [(brim, edge[1] - HEM - size.sheet), (brim, edge[1]), edge, step(edge, _LAP, 180 + size.slope)]
    length = 2 * int(half + size.run - _LAP)
    along = cross(outward, Z)
    place = at(*moved(ORIGIN, along, -length / 2), along)
    rim = group.place(rim_entry.part(bent(path, size.sheet, length), STEEL), place)
    weld(rim, to=plate, stitch=Stitch(25, 100))
    return rim


def _gussets(group: Group, size: Hopper) -> None:
    """From the flange's tail up to the front wall."""
    gate = size.box.gate
    rise = tan(radians(size.slope))
    toe = gate.stroke / 2 + size.sheet * sin(radians(size.slope))
    gap = 2 * WELD_LEDGE  # for the wall's own weld
    reach = gate.tail - gap
    corners = [(toe + gap, 0), (toe + reach, 0), (toe + reach, reach * rise), (toe + gap, gap * rise)]
    part = INLET.gusset.part(Plate(polygon(corners), gate.slide), STEEL)
    pair = (-gate.row / 2, gate.row / 2 - gate.slide)
    for x in pair if gate.row >= _BETWEEN_GUSSETS else (-gate.slide / 2,):
        group.place(part, at(x, axis=X))


def _stays(hopper: Group, loose: Group, size: Hopper, box: PlacedBox) -> list[Step]:
    """From the tops of the rear wall and of both ends down to the foot of the feed box."""
    rear, _moment = size.rear_stays
    sides, _moment = size.side_stays
    beside = size.width / 2 + size.box.sheet
    before = -size.box.ports - size.box.gate.stroke / 2
    stays = []
    for way, end, lug in zip((MINUS_X, X), box.ends, box.lugs, strict=True):
        stays.append(place_stay(hopper, loose, INLET.stay, rear, out=MINUS_Y, aside=way, offset=beside, foot=end))
        stays.append(place_stay(hopper, loose, INLET.side_stay, sides, out=way, aside=Y, offset=before, foot=lug))
    return [Fit(_("Screw on the hopper's four stays."), stays), Fasten("", INLET.stay_screw)]
