"""The rotor: the stack clamped on its shaft by a nut. Its X is 0 in the middle of the stack, with the pulley at -X."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import ceil

from millsmith.calc.beam import Load
from millsmith.machines.hammer_mill.casing import Casing
from millsmith.machines.hammer_mill.ends.stream import BAG_ROOM
from millsmith.machines.hammer_mill.numbers import PARTS
from millsmith.machines.hammer_mill.stack import CLEARS_KEY, KEY_OVERHANG, WALL_GAP, Stack, chamber_width
from millsmith.model.faces import FLOOR
from millsmith.model.features import Keyseat, Step
from millsmith.model.forms import ring
from millsmith.model.mass import Moments
from millsmith.model.part import Part
from millsmith.parts.fasteners import lock_washer, locknut
from millsmith.parts.shaft import hub_seat, seal_land, seat_fillet, shaft_part
from millsmith.subassemblies.belted_rotor.rotor import BeltedRotor
from millsmith.subassemblies.pedestal import pad_reach
from millsmith.subassemblies.shaft_seal import SEAL_REACH
from millsmith.text import _

CLAMPING = 2.5  # the far ring's overhang past the shaft's body, so that the nut bears on the stack
TAB_SIDE = 180  # of the shaft, opposite its key
_THRUST_RING = 8.0  # its length
SPARE_THREAD = 2.0
_UNDER_TAB = 0.25
_BESIDE_HINGE = 10.0


def seal_diameter(journal: float) -> float:
    return journal + (5 if journal <= 40 else 10)


@dataclass(frozen=True)
class Rotor(BeltedRotor):
    stack: Stack
    casing: Casing
    bagging: bool = False

    @property
    def between_legs(self) -> float:
        return BAG_ROOM if self.bagging else 0

    @property
    def wall(self) -> float:
        """From the casing's clear face to the face that a seal sits on."""
        return self.casing.pocket + self.hub_ring + self.casing.seat

    @property
    def hub_ring(self) -> float:
        """The thickness of a ring under each seal seat that deepens the hub's pocket, or 0."""
        short = self.hub_end + WALL_GAP - chamber_width(self.stack) / 2 - self.casing.pocket
        return self.casing.stock.plate(max(short, self.casing.wall)) if short > 0 else 0

    @property
    def rails_from(self) -> float:
        """A pedestal that reaches past the casing's front must stand outside the lid's lower hinge."""
        if pad_reach(self.unit.housing, self.spindle.tube, 0) < self.casing.inside:
            return super().rails_from
        return chamber_width(self.stack) / 2 + self.casing.pocket + self.casing.hinges.reach + _BESIDE_HINGE

    @cached_property
    def seal_end(self) -> float:
        return ceil(chamber_width(self.stack) / 2 + self.wall + SEAL_REACH)

    @property
    def seal_land(self) -> float:
        return seal_diameter(self.journal)

    @property
    def hub_diameter(self) -> float:
        return self.stack.hub.diameter

    @property
    def hub_end(self) -> float:
        """From the middle to the end of the collar, and of the thread."""
        return self._clamped + self._collar

    @property
    def body_reach(self) -> float:
        """Just short of the shoulders up from the seal lands, which a thicker body only sharpens."""
        return self.hub_end - 1

    @property
    def body_length(self) -> float:
        """From the collar to the thread."""
        return 2 * self._clamped - CLAMPING

    @property
    def slot_floor(self) -> float:
        """The radius under the lock washer's tab."""
        nut = self.stack.hub.nut
        return nut.under_tab - nut.thread / 2 - _UNDER_TAB

    @cached_property
    def disc_keyseat(self) -> Keyseat:
        return self.stack.key.seat(-self.stack.length / 2 - KEY_OVERHANG - self.start)

    @cached_property
    def shaft(self) -> Part:
        hub = self.stack.hub
        land = self.seal_end - self.hub_end
        fillet = (self.seal_land - self.journal) / 2
        to_thread = min(fillet - 0.5, 3) // 1 or 1
        thread = Step(hub.nut.thread, self._collar + CLAMPING, pitch=hub.nut.pitch, fillet=0.5)
        middle = [
            seal_land(self.seal_land, land, 4),
            Step(hub.tube, self._collar),
            hub_seat(hub.shaft, self.body_length, "h7"),
            thread,
            seal_land(self.seal_land, land, to_thread),
        ]
        tab = hub.nut.tab_width
        slot = Keyseat(  # it runs out, through the land's fillet too
            start=self._clamped - CLAMPING - tab / 2 - self.start,
            length=thread.length + tab + to_thread,
            width=tab,
            depth=hub.nut.thread / 2 - self.slot_floor,
            angle=TAB_SIDE,
            fit="H11",
        )
        seats = (self.drive.keyseat, self.disc_keyseat, slot, *self.grooves)
        shaft = shaft_part(PARTS.shaft, self.between_journals(middle, fillet=fillet), self.spindle.steel, seats)
        note = _(
            "Chamfer the thread's start, and end it in a relief {relief} mm wide. Mill the washer's slot {depth} mm "
            "deep from the crests, and run it out past the thread.",
            relief=CLAMPING,
            depth=slot.depth,
        )
        return replace(shaft, notes=(*shaft.notes, note), names={"collar": FLOOR.lifted(-self._clamped - self.start)})

    @cached_property
    def thrust_ring(self) -> Part:
        hub = self.stack.hub
        form = ring(max(hub.tube, hub.nut.face), hub.shaft, _THRUST_RING, "H8", seat_fillet(hub.shaft) + 0.5)
        return PARTS.thrust_ring.part(
            replace(form, keyways=(self.stack.loose_keyway,)), self.stack.steels.pins, notes=(CLEARS_KEY,)
        )

    @cached_property
    def clamp(self) -> tuple[Part, Part]:
        nut = self.stack.hub.nut
        return lock_washer(PARTS.lock_washer, nut, tab=True), locknut(PARTS.locknut, nut)

    @cached_property
    def tools(self) -> Moments:
        washer, nut = self.clamp
        key = Moments(self.stack.key_bar.moments.total)
        return self.stack.moments + self.thrust_ring.moments * 2 + washer.moments + nut.moments + key

    @property
    def tool_loads(self) -> list[Load]:
        return [Load(-self.start, self.tools.total, self.stack.width)]

    @property
    def _collar(self) -> float:
        """As long as the washer and the nut at the other end."""
        nut = self.stack.hub.nut
        return ceil(nut.washer_thickness + nut.width + SPARE_THREAD)

    @property
    def _clamped(self) -> float:
        return self.stack.length / 2 + _THRUST_RING
