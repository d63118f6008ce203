"""The sizes of the two bearing blocks. Each holds both shafts, so one boring sets the gears' centre distance.

Places count along X from the middle of the chamber. The bearings at the gear end locate; the others float.
"""

from dataclasses import dataclass
from functools import cached_property
from math import ceil

from millsmith.catalog.bearings import Bearing
from millsmith.catalog.fasteners import Locknut, Thread, locknut_up_to, thread_up_to
from millsmith.catalog.seals import LipSeal, lip_seal_for

FLOAT = 3.0  # mm that a rear bearing may move each way
THREAD_OUT = 2.0  # mm of a shaft's thread beyond its nut
_SEAL_ROOM = 3.0


@dataclass(frozen=True)
class Housing:
    bearing: Bearing
    centres: float
    face: float  # towards the chamber
    spring: float = 0  # N, on each rear bearing

    @cached_property
    def seal(self) -> LipSeal:
        return lip_seal_for(self.bearing.bore + 10)

    @cached_property
    def nut(self) -> Locknut:
        return locknut_up_to(self.bearing.bore)

    @property
    def screw(self) -> Thread:
        return thread_up_to(min(max(8, self.bearing.outside / 12), 16))

    @property
    def screw_reach(self) -> float:
        """From a shaft's axis to the covers' screws, across and up."""
        return ceil(0.4 * self.bearing.outside + self.screw.diameter)

    @property
    def thickness(self) -> float:
        return self.seal.width + _SEAL_ROOM + self.bearing.width + 2 * FLOAT

    @property
    def back(self) -> float:
        return self.face + self.thickness

    @property
    def front_cover(self) -> float:
        """Its thickness."""
        return max(self.seal.width + _SEAL_ROOM, 14)

    @property
    def nut_end(self) -> float:
        return self.back - FLOAT + self.nut.washer_thickness + self.nut.width

    @property
    def rear_pocket(self) -> float:
        return ceil(self.nut_end + THREAD_OUT + _SEAL_ROOM - self.back)

    @property
    def rear_cover(self) -> float:
        return self.rear_pocket + self.seal.width
