"""What sizing settles of the knife mill, and layout takes."""

from dataclasses import dataclass

from millsmith.machines.knife_mill.casing import Bracket, Casing
from millsmith.machines.knife_mill.ends.sizing import Ends
from millsmith.machines.knife_mill.numbers import PARTS
from millsmith.machines.knife_mill.rotor import Rotor
from millsmith.model.assembly import Assembly
from millsmith.model.structure import Load
from millsmith.subassemblies.belted_rotor.stand import BeltedMachine


@dataclass(frozen=True, kw_only=True)
class KnifeMill(BeltedMachine[Rotor]):
    room_under = "layout"

    weld: float  # of the carriers
    casing: Casing
    bracket: Bracket
    depth: float  # from the axis to the underside of the casing's foot flange
    ends: Ends
    jam: float  # its force on one knife

    def accidents(self, tree: Assembly) -> list[list[Load]]:
        """A jam at the front knife, which the stopping rotor turns the whole machine with."""
        seat = next(part for part in tree.root.instances() if part.number == PARTS.front_knife_seat.number)
        on_knife = Load(seat, (0, -self.rotor.cut.radius, self.stand.axis), (0, 0, -self.jam))
        return [[on_knife, Load(tree.structure.rotors[0].shaft, (0, 0, self.stand.axis), (0, 0, self.jam))]]
