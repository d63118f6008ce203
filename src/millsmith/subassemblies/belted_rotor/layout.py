"""Placing a belted rotor: its frame first, then its bearings and its drive round the machine's own parts."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from millsmith.calc.frame import anchor_thread
from millsmith.catalog.fasteners import Thread
from millsmith.model.assembly import Assembly, Group, Instance, MovingMass
from millsmith.model.motion import Spin
from millsmith.model.patterns import Row
from millsmith.model.space import Frame, X, at, dot
from millsmith.model.structure import Rotor
from millsmith.subassemblies.base_frame import BaseFrame, FramePlan, base_frame
from millsmith.subassemblies.belt_drive_layout import belt_drive
from millsmith.subassemblies.belted_rotor.bearings import place_bearings
from millsmith.subassemblies.belted_rotor.fits import declare_shaft_covers
from millsmith.subassemblies.belted_rotor.numbers import NUMBERS
from millsmith.subassemblies.belted_rotor.stand import BeltedMachine
from millsmith.subassemblies.belted_rotor.supports import Feet
from millsmith.subassemblies.controls import controls
from millsmith.subassemblies.electrics import list_beside_controls
from millsmith.subassemblies.isolators import stand_on_isolators
from millsmith.subassemblies.joint import bolt
from millsmith.subassemblies.pedestal import pad_reach
from millsmith.subassemblies.undercarriage import undercarriage
from millsmith.text import _

_PAD_INSET = 5  # from each side of a cross member, for the weld
_FOOT_SCREW_PITCH = 250
STANDING = {
    Feet.ANCHORS: _("Level the frame and anchor it to the floor."),
    Feet.ISOLATORS: _("Anchor the isolators to the floor, shim them level, and screw the frame down on them."),
    Feet.CASTORS: _("Screw the castors and the levelling feet to the frame, and level it on the feet."),
}


@dataclass(frozen=True)
class Mounting:
    """The frame, and the empty group of the rotor over it. Call its methods from top to bottom."""

    machine: Assembly
    sizes: BeltedMachine[Any]
    frame: BaseFrame
    rotor: Group

    @classmethod
    def of(cls, machine: Assembly, sizes: BeltedMachine[Any]) -> "Mounting":
        stand = sizes.stand
        tube = sizes.rotor.spindle.tube
        plan = FramePlan(
            tube=tube,
            stock=sizes.rotor.drive.stock,
            span=2 * sizes.rotor.half_span,
            top=stand.top,
            crossings=sizes.crossings,
            legs=sizes.legs,
            ties=sizes.ties,
            anchor=None if stand.floor else anchor_thread(tube),
            isolator=stand.isolator,
            floor=stand.floor,
            braced=stand.braced,
        )
        frame = base_frame(machine.root, NUMBERS.frame, plan)
        if stand.undercarriage:
            undercarriage(machine.root, NUMBERS.undercarriage, stand.undercarriage, frame=frame, axles=sizes.axles)
        if stand.isolator:
            stand_on_isolators(
                machine.root, NUMBERS.isolators, stand.isolator, frame=frame, anchor=NUMBERS.frame.anchor
            )
        rotor = machine.root.group(NUMBERS.rotor, motion=Spin((0, 0, stand.axis), X), explode=(0, 0, 0.45))
        return cls(machine, sizes, frame, rotor)

    @property
    def middle(self) -> Frame:
        """Of the shaft, with its Z pointing away from the pulley."""
        return at(0, 0, self.sizes.stand.axis, self.sizes.rotor.drive.end).flipped()

    def place_shaft(self, group: Group | None = None) -> Instance:
        """In the rotor's group, or in a weldment within that."""
        rotor = self.sizes.rotor
        return (group or self.rotor).place(rotor.shaft, self.middle.shifted(z=rotor.start))

    def place_bearings(self, shaft: Instance, shelves: Sequence[Instance] = ()) -> None:
        """On the casing's own `shelves` at -X and +X, or else on pedestals."""
        sizes = self.sizes
        housings = place_bearings(sizes, turning=self.rotor, frame=self.frame, shelves=shelves)
        from_drive = sorted(housings, key=lambda housing: dot(housing.frame.origin, self.middle.z))
        rotor = Rotor(shaft, tuple(from_drive), unbalance=sizes.unbalance / 1000, worn=sizes.worn / 1000)
        self.machine.structure.rotors.append(rotor)

    def screw_down(
        self,
        feet: Sequence[Sequence[Instance]],
        screw: Thread,
        *,
        pad: float,
        length: float,
        span: float,
        notes: tuple[str, ...] = (),
    ) -> None:
        """Screw the casing's `feet` at -Y and +Y, each a stack of flanges, to pads on the cross members.

        The pads are `pad` thick and `length` long, and the screws stand along `span` of that.
        The `notes` are the pads'.
        """
        group = self.machine.root.group(NUMBERS.casing_screws, shell=True)
        size = (length, self.frame.tube.side - 2 * _PAD_INSET)
        for flanges, side in zip(feet, (-1, 1), strict=True):
            over_member = self.frame.top.shifted(y=side * self.sizes.stand.foot)
            tapped = self.frame.pad(NUMBERS.casing_pad, size, thickness=pad, on=over_member, notes=notes)
            row = Row(span, _FOOT_SCREW_PITCH, on=tapped.top)
            bolt(group, NUMBERS.casing_foot_screw, screw, through=flanges, into=tapped, pattern=row)

    def place_drive(self, shaft: Instance, *, interlocked: str | None, run_down: float = 0) -> None:
        """This completes the rotor. `interlocked` names what opens onto it, unless its lock is modelled."""
        machine = self.machine
        rotor = self.sizes.rotor
        unbalance = self.sizes.unbalance
        belt_drive(
            machine.root,
            rotor.drive,
            rotor=self.rotor,
            shaft=shaft,
            frame=self.frame,
            unit=rotor.unit,
            beside=pad_reach(rotor.unit.housing, self.frame.tube, self.sizes.stop.room),
        )
        controls(machine.root, NUMBERS.controls, rotor.drive.motor, frame=self.frame, side=self.middle.z)
        list_beside_controls(machine, rotor.drive.motor, interlocked, run_down)
        machine.for_build(lambda: declare_shaft_covers(self.frame, rotor, shaft))
        eccentricity = unbalance / 1000 / rotor.moments.total
        machine.moving_masses.append(MovingMass("rotor", self.rotor, rotor.moments, eccentricity))
        machine.sectioned.append(self.rotor)
        machine.settings.append(
            _(
                "Balance the whole rotor, with its pulley, to ISO 21940 grade G{grade}: {unbalance} g·mm in all.",
                grade=rotor.balance_grade,
                unbalance=round(unbalance),
            )
        )
