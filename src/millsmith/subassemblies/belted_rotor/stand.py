"""Where a belted rotor stands, and the record that each such machine extends."""

from dataclasses import dataclass
from math import ceil
from typing import ClassVar, Generic, TypeVar

from millsmith.catalog.isolators import Isolator
from millsmith.model.assembly import Assembly
from millsmith.model.structure import Load
from millsmith.subassemblies.bearing_support import Stop
from millsmith.subassemblies.belted_rotor.rotor import BeltedRotor
from millsmith.subassemblies.belted_rotor.supports import Feet
from millsmith.subassemblies.undercarriage import Undercarriage

Rotor = TypeVar("Rotor", bound=BeltedRotor, covariant=True)
_LONGEST_BAY = 1200  # mm between the legs of a frame that has only four


@dataclass(frozen=True)
class Stand:
    """A table with two cross members for the casing and two for the prime mover.

    Its legs are anchored to the floor, or each stands on an `isolator`, or on the axles of an `undercarriage`.
    """

    height: float  # from the legs' feet to the frame's top
    axis_height: float  # over the frame's top
    foot: float  # from the axis to each of the casing's cross members
    undercarriage: Undercarriage | None = None
    isolator: Isolator | None = None
    braced: bool = False

    @property
    def feet(self) -> Feet:
        if self.undercarriage:
            return Feet.CASTORS
        return Feet.ISOLATORS if self.isolator else Feet.ANCHORS

    @property
    def floor(self) -> float:
        """The height of the legs' feet."""
        under = self.undercarriage or self.isolator
        return under.height if under else 0

    @property
    def top(self) -> float:
        return self.floor + self.height

    @property
    def axis(self) -> float:
        return self.top + self.axis_height


@dataclass(frozen=True, kw_only=True)
class BeltedMachine(Generic[Rotor]):
    room_under: ClassVar[str] = "frame"  # the section whose id the check of the motor's room has

    rotor: Rotor
    stand: Stand
    stop: Stop  # at each end of each housing
    unbalance: float  # permitted, g·mm
    worn: float  # the unbalance in service, g·mm
    blow: float = 0  # N, the most that an accident throws on the frame, in any direction across the shaft
    product: float = 0  # kg that the frame carries when the machine is full
    mass: float = 0  # kg, once it is laid out

    def accidents(self, tree: Assembly) -> list[list[Load]]:
        """The loads on the frame that come once, case by case."""
        shaft = tree.structure.rotors[0].shaft
        return [[Load(shaft, (0, 0, self.stand.axis), (0, self.blow, 0), turning=True)]] if self.blow else []

    @property
    def crossings(self) -> tuple[float, ...]:
        """The Y of the cross members."""
        drive = self.rotor.drive
        half = self.rotor.spindle.tube.side / 2
        near, far = (drive.reach(self.stand.axis_height) + end for end in drive.slide.extent)
        return -self.stand.foot, self.stand.foot, ceil(near + half), int(far - half)

    @property
    def axles(self) -> tuple[float, float]:
        """The Y of the first and the last legs."""
        return self.crossings[0], self.crossings[-1]

    @property
    def legs(self) -> tuple[float, ...]:
        """The Y of the pairs of legs. A long frame without castors has a third, behind its casing."""
        front, behind_casing, _near, rear = self.crossings
        if self.stand.undercarriage or rear - front <= _LONGEST_BAY:
            return front, rear
        return front, behind_casing, rear

    @property
    def ties(self) -> tuple[float, ...]:
        """In place of legs behind the casing, a tie keeps the sides from bowing and the frame from twisting."""
        return () if self.stand.undercarriage or self.stand.foot in self.legs else (self.stand.foot,)
