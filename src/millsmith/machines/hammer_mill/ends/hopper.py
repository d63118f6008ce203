"""A hopper that holds a sack, on its gate and its feed box: for feed that flows freely."""

from dataclasses import dataclass, replace
from math import ceil, cos, dist, radians, sin, tan

from millsmith.calc.bulk import hopper_volume
from millsmith.calc.guarding import reach_distance
from millsmith.calc.rotation import GRAVITY
from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import ESTIMATE, GEOMETRY, ISO_13857
from millsmith.calc.weld import fillet_leg
from millsmith.catalog.fasteners import thread
from millsmith.machines.hammer_mill.ends.feed_box import FeedBox, PlacedBox, feed_box
from millsmith.machines.hammer_mill.ends.gate import close_gate, place_guide, size_gate
from millsmith.machines.hammer_mill.ends.numbers import INLET
from millsmith.machines.hammer_mill.ends.sheetwork import WINDOW, PlacedInlet, check_grid, lifting_holes
from millsmith.machines.hammer_mill.ends.stream import Openings, Stream
from millsmith.model.assembly import Assembly, Group, Instance
from millsmith.model.forms import Plate, bent
from millsmith.model.numbers import Entry
from millsmith.model.operations import Fasten, Fit, Step
from millsmith.model.outline import between, polygon
from millsmith.model.patterns import Single
from millsmith.model.space import MINUS_X, MINUS_Y, ORIGIN, Frame, Point, Vec, X, Y, Z, at, cross, moved, unit
from millsmith.model.structure import Charge, Load
from millsmith.model.welds import Stitch, weld
from millsmith.subassemblies.duct import STEEL, WELD_LEDGE
from millsmith.subassemblies.joint import bolt
from millsmith.subassemblies.sheetwork import step
from millsmith.text import _

LARGEST_PIECE = 15.0  # that 80 % of the feed passes; the largest ones must still pass the grid and the baffle
_RUNS = range(100, 451, 5)  # of each wall; an arm reaches no further across
_NARROWEST_PASSAGE = 32.0
_PASSAGE_PER_RADIUS = 0.16  # which keeps the air under 20 m/s
_RIM = 18.0
_DRILLED_RIM = 45.0  # of a hopper in thicker sheet, which may need a hoist
_LIP = 55.0
_LAP = 15.0  # of a rim on its wall
_HEM = 12.0
_BETWEEN_GUSSETS = 80.0  # for a torch; a narrower throat gets one gusset
_FLAP_FOLD = 15.0
_STAY_SCREW = thread("M8")
_STAY = ((0, 15), (0, -20), (22, -20))  # its section, about its screws
_STAY_END = 15.0  # past a screw
_STAY_FOOT = (10.0, 36.0)  # its lower screw, from the toe of the feed box
_BRACKET = ((25, 0), (135, 0), (70, 52), (30, 52))  # down the wall from its top, and out from it
_BRACKET_SCREW = (50.0, 35.0)


@dataclass(frozen=True, kw_only=True)
class Hopper:
    box: FeedBox
    run: float  # by which each wall leans out
    slope: float
    sheet: float
    charge: float  # kg when it is level full

    @property
    def width(self) -> float:
        return self.box.gate.width

    @property
    def height(self) -> float:
        return self.run * tan(radians(self.slope))

    @property
    def rim(self) -> float:
        return _RIM if self.sheet < 2 else _DRILLED_RIM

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
    s.unchecked(_("The strength of the hopper."))
    return Hopper(box=box, run=run, slope=slope, sheet=openings.stock.plate(1.5), charge=charge)


def hopper(parent: Group, size: Hopper, *, neck: Instance) -> PlacedInlet:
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
    _wall(group, size, side, INLET.lip, Y)
    _wall(group, size, side, INLET.rim, MINUS_Y)
    rims = [_wall(group, size, end, INLET.end_rim, outward) for outward in (MINUS_X, X)]
    _gussets(group, size)
    stays = _stays(group, loose, size, box)
    parent.machine.structure.loads.append(Load(foot, throat.origin, (0, 0, -GRAVITY * size.charge)))
    walls = [item for item in group.instances() if item.number in (side.number, end.number)]
    parent.machine.structure.filling += [Charge(wall, size.charge / len(walls)) for wall in walls]

    brims = [(rim, rim.face("flat_2").along(Y).shifted(x=way * size.run / 2)) for rim in rims for way in (-1, 1)]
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
    brim = edge[0] + (_LIP if rim_entry is INLET.lip else size.rim)
    path = [(brim, edge[1] - _HEM - size.sheet), (brim, edge[1]), edge, step(edge, _LAP, 180 + size.slope)]
    length = 2 * int(half + size.run - _LAP)
    along = cross(outward, Z)
    place = at(*moved(ORIGIN, along, -length / 2), along)
    rim = group.place(rim_entry.part(bent(path, size.sheet, length), STEEL), place)
    weld(rim, to=plate, stitch=Stitch(25, 100))
    return rim


def _gussets(group: Group, size: Hopper) -> None:
    """From the flange's tail up to the wall under the lip."""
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
    """Two angles from the top of the rear wall to the foot of the feed box, against a sack that drops on the lip."""
    sheet = size.box.sheet
    top = (-size.box.gate.stroke / 2 - size.run - size.sheet * sin(radians(size.slope)), size.height)

    def on_wall(down: float, out: float) -> Point:
        return step(step(top, down, -size.slope), out, 270 - size.slope)

    outline = polygon([on_wall(*corner) for corner in reversed(_BRACKET)])
    bracket_part = INLET.stay_bracket.part(Plate(outline, sheet), STEEL)
    stays = []
    for end, way in zip(box.ends, (-1, 1), strict=True):
        x = way * (size.width / 2 + sheet)
        bracket = hopper.place(bracket_part, at(min(x, x - way * sheet), axis=X))
        upper = hopper.frame.point((x, *on_wall(*_BRACKET_SCREW)))
        lower = end.group.frame.point((x, size.box.toe + _STAY_FOOT[0], _STAY_FOOT[1]))
        start, finish = (upper, lower)[::way]
        along = unit(moved(finish, start, -1))
        outward = hopper.frame.direction((way, 0, 0))
        part = INLET.stay.part(bent(_STAY, sheet, round(dist(upper, lower) + 2 * _STAY_END, 6)), STEEL)
        stays.append(stay := loose.place(part, Frame(moved(start, along, -_STAY_END), outward, along)))
        for member, place in ((bracket, upper), (end, lower)):
            screw = Single(on=stay.face("flat_1").at(place))
            bolt(loose, INLET.stay_screw, _STAY_SCREW, through=[member, stay], pattern=screw)
    return [Fit(_("Screw on the hopper's two stays."), stays), Fasten("", INLET.stay_screw)]
