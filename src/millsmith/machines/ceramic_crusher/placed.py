"""What the layout has placed, for its gaps and its steps to name."""

from dataclasses import dataclass

from millsmith.machines.ceramic_crusher.bin import PlacedBin
from millsmith.machines.ceramic_crusher.blocks import Block
from millsmith.machines.ceramic_crusher.box import Side
from millsmith.machines.ceramic_crusher.gear_guard import GearGuard
from millsmith.machines.ceramic_crusher.outlet import PlacedOutlet
from millsmith.machines.ceramic_crusher.rotor_layout import RotorParts
from millsmith.model.assembly import Group, Instance
from millsmith.model.operations import LiftingPoint
from millsmith.subassemblies.base_frame import BaseFrame
from millsmith.subassemblies.covered_hopper import PlacedHopper


@dataclass(frozen=True, kw_only=True)
class Cutters:
    """The box with its rotors. Blocks, end walls and eyes run from the gears' end, and sides from the front."""

    axis: Group
    idle: RotorParts
    driven: RotorParts
    blocks: list[Block]
    ends: list[Instance]
    sides: list[Side]
    eyes: list[LiftingPoint]


@dataclass(frozen=True, kw_only=True)
class Placed:
    frame: BaseFrame
    pads: list[Instance]
    bin: PlacedBin | None
    mouth_cover: list[Instance]  # with its seal, on a site
    outlet: PlacedOutlet
    cutters: Cutters
    foot_screws: list[list[Instance]]  # of each block
    hopper: PlacedHopper
    hopper_screws: list[list[Instance]]  # in each side wall
    guard: GearGuard
    gearmotor: Group
