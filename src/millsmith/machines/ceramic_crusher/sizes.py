"""What sizing settles of the ceramic crusher, and layout takes."""

from dataclasses import dataclass

from millsmith.catalog.fasteners import Thread
from millsmith.catalog.sections import Tube
from millsmith.machines.ceramic_crusher.box import Box
from millsmith.machines.ceramic_crusher.outlet import Outlet
from millsmith.machines.ceramic_crusher.rotor import Rotors
from millsmith.machines.ceramic_crusher.spec import Duty
from millsmith.subassemblies.covered_hopper import CoveredHopper
from millsmith.subassemblies.torque_arm import TorqueArm


@dataclass(frozen=True, kw_only=True)
class CeramicCrusher:
    duty: Duty
    rotors: Rotors
    box: Box
    outlet: Outlet
    arm: TorqueArm
    hopper: CoveredHopper
    tube: Tube
    frame_top: float
    anchor: Thread
    mass: float = 0  # kg, once it is laid out
