"""A bin that slides under the outlet from the front, and is locked there while the rotors turn."""

from dataclasses import dataclass
from math import pi

from millsmith.calc.formula import formula
from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import ESTIMATE, GEOMETRY
from millsmith.calc.weld import fillet_leg
from millsmith.catalog.materials import Material
from millsmith.catalog.movers import Motor
from millsmith.machines.ceramic_crusher.numbers import PARTS
from millsmith.machines.ceramic_crusher.spec import Duty
from millsmith.model.assembly import Group, Instance
from millsmith.model.faces import Face
from millsmith.model.forms import Plate, bent
from millsmith.model.operations import BY_HAND
from millsmith.model.outline import between
from millsmith.model.space import MINUS_X, MINUS_Y, MINUS_Z, Point, X, Y, Z, at
from millsmith.model.welds import no_weld, weld
from millsmith.subassemblies import electrics
from millsmith.subassemblies.base_frame import BaseFrame, for_stretcher
from millsmith.subassemblies.covered_hopper import bow_handle
from millsmith.subassemblies.interlock import interlock
from millsmith.text import _

GAP = 6.0  # between the bin and the outlet, by which the air comes in
PLAY = 3.0  # at each guide
_CERAMIC = 2400.0  # kg/m³ (an estimate)
_SHARDS = 1100.0  # kg/m³, loosely heaped (an estimate)
_FILL = 0.75  # of its depth, since shards heap up in the middle
_FITTINGS = 0.6  # kg of handles and actuator (an estimate)
_DEPTHS = range(180, 119, -10)  # a deeper one would raise the hopper
_LIP = 12.0  # by which it is larger than the outlet all round
_NARROWEST = 160.0  # which leaves room for the lock between the guides
_RUNNER = 30.0
_GUIDE = 70.0  # its height
_LOCK_LEVEL = 40.0  # of its bracket, over the runners
_HANDLE_DOWN = 20.0


@dataclass(frozen=True)
class Bin:
    outside: Point
    depth: float
    sheet: float
    steel: Material

    @property
    def empty(self) -> float:
        """Its mass."""
        length, width = self.outside
        area = length * width + 2 * (length + width) * self.depth
        return area * self.sheet * self.steel.density / 1e9 + _FITTINGS

    @property
    def load(self) -> float:
        """The kg of shards that it holds."""
        return _FILL * self.outside[0] * self.outside[1] * self.depth * _SHARDS / 1e9

    def holds(self, duty: Duty) -> int:
        return int(self.load / piece_mass(_CERAMIC, duty.piece_diameter, duty.wall_thickness, duty.piece_length))


@dataclass(frozen=True)
class PlacedBin:
    group: Group
    weldment: Group
    trough: Instance
    runners: list[Instance]
    guides: list[Instance]
    actuator: Instance
    lock: Instance
    top: Face


@formula(_("Mass of one piece"), "m_p", "kg", ESTIMATE)
def piece_mass(rho: float, D: float, w: float, L: float) -> float:
    """As a plain tube."""
    return rho * pi * (D - w) * w * L / 1e9


def bin_for(opening: Point, *, sheet: float, steel: Material) -> Bin:
    """The deepest that one person carries when it is full, or else the shallowest."""
    outside = (max(opening[0] + 2 * _LIP, _NARROWEST), opening[1] + 2 * _LIP)
    bins = [Bin(outside, depth, sheet, steel) for depth in _DEPTHS]
    return next((each for each in bins if each.empty + each.load <= BY_HAND), bins[-1])


def check_bin(s: Sheet, size: Bin, duty: Duty) -> None:
    remedy = _('Use choose.outlet = "flange".')
    s.value("bin_depth", _("Depth of the bin"), size.depth, "mm", GEOMETRY)
    s.value("bin_load", _("Shards that the bin holds"), size.load, "kg", ESTIMATE)
    s.at_most("bin_mass", _("Mass of the full bin"), size.empty + size.load, BY_HAND, "kg", remedy)
    s.calc("piece_mass", piece_mass, _CERAMIC, duty.piece_diameter, duty.wall_thickness, duty.piece_length)
    s.at_least("bin_pieces", _("Pieces that the bin holds"), size.holds(duty), 2, "", remedy)


def place_bin(root: Group, size: Bin, *, frame: BaseFrame, motor: Motor) -> PlacedBin:
    """On runners across the frame's two low members. It goes in until it meets the bracket of its lock."""
    plate = frame.stock.plate(6)
    length, width = size.outside
    start = for_stretcher(frame.legs[0], X)
    sill = frame.member(PARTS.frame.cross_member, start.height_of(frame.legs[-1].facing(MINUS_X)), on=start)
    bed = sill.facing(Z).at(frame.top).along(X)
    reach = -2 * sill.facing(MINUS_Y).origin[1] - 4 * frame.tube.corner
    runners = []
    guides = []
    for outward in (MINUS_X, X):
        edge = bed.shifted(outward[0] * (length / 2 + PLAY))
        runner = frame.pad(
            PARTS.bin_runner, (_RUNNER, reach), thickness=plate, on=edge.shifted(-outward[0] * _RUNNER / 2)
        )
        upright = edge.shifted(outward[0] * plate / 2).along(Y)
        guide = frame.pad(PARTS.bin_guide, (reach, _GUIDE), thickness=plate, on=upright, by="front")
        weld(runner, to=guide, only=MINUS_Z)
        runners.append(runner)
        guides.append(guide)

    floor = runners[0].top.at(frame.top)
    group = root.group(PARTS.bin_with_fittings, on=floor, shell=True, explode=(0, -0.7, 0))
    weldment = group.group(PARTS.bin, weld=fillet_leg(size.sheet, size.sheet))
    half = width / 2
    form = bent([(-half, size.depth), (-half, 0), (half, 0), (half, size.depth)], size.sheet, length - 2 * size.sheet)
    trough = weldment.place(PARTS.bin_trough.part(form, size.steel), at(size.sheet - length / 2, axis=X))
    end = PARTS.bin_end.part(Plate(between(-half, 0, half, size.depth), size.sheet), size.steel)
    for face in (trough.start, trough.end):
        weldment.place(end, on=face.levelled())
    top = floor.lifted(size.depth)
    grip = bow_handle(PARTS.bin_handle, plate, size.steel)
    for outward in (MINUS_Y, Y):
        weldment.place(grip, on=trough.facing(outward).at(top.lifted(-_HANDLE_DOWN)).levelled(), by="feet")

    actuator = interlock(
        root,
        PARTS.bin_lock,
        PARTS.bin_switch,
        electrics.interlock_with_release(motor),
        frame=frame.group,
        root=floor.lifted(_LOCK_LEVEL).shifted(length / 2 + PLAY, half).along(MINUS_X),
        clear=10,
        thickness=plate,
        guard=group,
        plate=trough,
    )
    *_others, bracket = frame.group.instances()
    no_weld(bracket, side=MINUS_Y)
    switch = root.machine.safety.interlocks[-1].switch
    return PlacedBin(group, weldment, trough, runners=runners, guides=guides, actuator=actuator, lock=switch, top=top)
