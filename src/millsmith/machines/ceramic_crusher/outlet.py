"""The way out: a chute that hangs in the frame, and ends over a bin, in a flange, or on the cover of a tank's mouth."""

from dataclasses import dataclass, replace
from math import ceil, radians, tan

from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import DERIVED, SPEC
from millsmith.calc.weld import fillet_leg
from millsmith.catalog.fasteners import thread
from millsmith.errors import Refusal
from millsmith.machines.ceramic_crusher.bin import GAP, Bin, bin_for, check_bin
from millsmith.machines.ceramic_crusher.box import DUST_GAP, Box
from millsmith.machines.ceramic_crusher.numbers import PARTS
from millsmith.machines.ceramic_crusher.site import SEAL, Mouth, mouth_of
from millsmith.machines.ceramic_crusher.spec import CeramicCrusherSpec
from millsmith.model.assembly import Group, Instance
from millsmith.model.faces import Face
from millsmith.model.forms import Plate
from millsmith.model.outline import rectangle
from millsmith.model.safety import DuctFlange
from millsmith.model.space import Point
from millsmith.model.welds import Inside, no_weld
from millsmith.subassemblies.base_frame import stretcher_top
from millsmith.subassemblies.duct import walls
from millsmith.subassemblies.sheetwork import flange_holes
from millsmith.text import _

HIGHEST_RIM = 1400.0  # of the hopper, so that nobody lifts a piece above the shoulder (a design judgement)
_HANDY_RIM = (900.0, 1250.0)  # where it is put, if it can be (a design judgement)
_HEADROOM = (250.0, 450.0)  # under a flange, for a drum or a conveyor: the least, and what is aimed at
_LARGE_TUBE = 120.0  # which the outlet is chosen for, before there is a frame
_LOWEST_ON_BEARERS = 3.5  # sides of the tube: a frame's height
FLANGE_MARGIN = 36.0  # round the chute's mouth
_SLOPE = tan(radians(60))
_TAPERS = (0.45, 0.3, 0.15)  # of each side, as a share of the chamber's half width
_UPRIGHT = 25.0  # of the sides, at least, over and under their slope
_INSIDE_MOUTH = 10.0  # by which the chute's opening keeps from the edge of a tank's mouth
_DUST_SLOT = 6.0  # which no finger passes
_SCREW = thread("M8")


@dataclass(frozen=True)
class Outlet:
    """It has a `bin`, or a tank's `mouth`, or neither."""

    opening: Point  # at its lower end
    slope: float  # the height over which it narrows
    bin: Bin | None = None
    mouth: Mouth | None = None

    @property
    def least_drop(self) -> float:
        """From its flange to its lower end, with the plate there."""
        return self.slope + 2 * _UPRIGHT + 10

    def frame_height(self, box: Box, side: float, *, to_rim: float) -> float:
        """Of a frame whose tube has that `side`."""
        to_lip = self.least_drop - box.wall
        if self.bin:
            least = stretcher_top(side, box.stock) + box.flange + self.bin.depth + GAP + to_lip
        elif self.mouth:
            least = max(box.flange + SEAL + to_lip, _LOWEST_ON_BEARERS * side + box.wall)
        else:
            least = max(_HEADROOM[0] + to_lip, min(_HEADROOM[1] + to_lip, _HANDY_RIM[1] - to_rim))
        return 10 * ceil(max(least, _HANDY_RIM[0] - to_rim) / 10)


@dataclass(frozen=True)
class PlacedOutlet:
    group: Group
    deck: Instance  # the flange that the box stands on
    lip: Instance  # the plate at its lower end


def size_outlet(sheet: Sheet, spec: CeramicCrusherSpec, box: Box, *, to_rim: float) -> Outlet:
    """Over the mouth of a site; else into a bin, if that can be carried full; else to a flange.

    The hopper's rim stands `to_rim` over the frame. A large machine gets a blunter chute and no bin, to keep it low.
    """
    s = sheet.section("outlet", _("Outlet"))
    pin = spec.choose.outlet
    mouth = mouth_of(spec.site)
    if mouth and pin == "bin":
        raise Refusal(_("a crusher over the mouth of a site has no bin; leave out choose.outlet"))

    def is_low(outlet: Outlet) -> bool:
        return outlet.frame_height(box, _LARGE_TUBE, to_rim=to_rim) + to_rim <= HIGHEST_RIM

    chutes = [_chute(box, taper, mouth) for taper in _TAPERS]
    chosen = next(filter(is_low, chutes), chutes[-1])
    if not mouth and pin != "flange":
        fitting = bin_for(chutes[0].opening, sheet=box.sheet, steel=box.steel)
        binned = replace(chutes[0], bin=fitting)
        check_bin(trial := s.aside(), fitting, spec.duty)
        if pin or (is_low(binned) and not trial.failures):
            s.include(trial)
            chosen = binned
    s.choice("kind", _("Outlet"), _("bin") if chosen.bin else _("flange"), SPEC if pin else DERIVED)
    return chosen


def _chute(box: Box, taper: float, mouth: Mouth | None) -> Outlet:
    length = box.stack.row.length
    half = int((1 - taper) * box.half_width)
    if mouth:
        half = min(half, int(mouth.width / 2 - _INSIDE_MOUTH))
        least_length = ceil(length + 2 * _INSIDE_MOUTH)
        least_width = ceil(2 * (box.centres - box.stack.hub + _INSIDE_MOUTH))  # for two fragments abreast
        if mouth.length < least_length or mouth.width < least_width:
            raise Refusal(
                _("the outlet needs a mouth of at least {length} by {width} mm", length=least_length, width=least_width)
            )
    return Outlet((length, 2 * half), ceil((box.half_width - half) * _SLOPE), mouth=mouth)


def outlet(parent: Group, size: Outlet, box: Box, *, on: Face, down_to: Face) -> PlacedOutlet:
    """Its flange lies `on` the frame's pads. Slots in it let dust fall clear of the bearings' seals."""
    leg = fillet_leg(box.sheet, box.flange)
    group = parent.group(PARTS.outlet, on=on, weld=leg, shell=True, explode=(0, 0, -0.3))
    length, width = size.opening
    wide = box.half_width
    end = on.height_of(down_to) + box.flange
    inside = [(wide, 0), (wide, -_UPRIGHT), (width / 2, -_UPRIGHT - size.slope), (width / 2, end)]
    chute = walls(group, PARTS.outlet_walls, inside=inside, width=length, thickness=box.sheet, steel=box.steel)

    slot = rectangle(_DUST_SLOT, box.stack.hub)
    gap = box.housing.face - DUST_GAP / 2
    slots = [slot.shifted(x, y) for x in (-gap, gap) for y in (-box.centres / 2, box.centres / 2)]
    outline = rectangle(2 * box.housing.back, 2 * box.toe)
    form = Plate(outline, box.flange, cutouts=(rectangle(length, 2 * wide), *slots))
    deck = group.place(PARTS.outlet_flange.part(form, box.steel), on=chute.top)
    lip = group.place(PARTS.outlet_lip.part(_lip(size, box.flange), box.steel), on=chute.bottom)
    no_weld([deck, lip], side=Inside((*chute.sides, *chute.ends)))
    if not (size.bin or size.mouth):
        condition = _("Run the crusher only with a closed drum, chute or conveyor screwed to its outlet.")
        parent.machine.safety.duct_flanges.append(DuctFlange(lip, condition))
    return PlacedOutlet(group, deck, lip)


def _lip(size: Outlet, thickness: float) -> Plate:
    """It is the bin's lid, or has holes for what the user joins to it, or rests on the seal of the mouth's cover."""
    opening = (rectangle(*size.opening),)
    if size.bin:
        return Plate(rectangle(*size.bin.outside), thickness, cutouts=opening)
    length, width = (side + 2 * FLANGE_MARGIN for side in size.opening)
    inset = 3 * _SCREW.diameter
    holes = () if size.mouth else flange_holes((length - inset, width - inset), _SCREW.clearance_hole)
    return Plate(rectangle(length, width), thickness, cutouts=opening, holes=holes)
