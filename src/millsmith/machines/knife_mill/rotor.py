"""The rotor: carriers welded to a shaft, and knives screwed across them. Sizing takes the pulley at -X.

Seen from +X it turns anticlockwise. A carrier's first seat faces its +Y, with the knife's edge towards its -X.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from math import atan2, ceil, degrees, dist, sqrt

from millsmith.calc.beam import Load
from millsmith.calc.knife import Cut, Knife
from millsmith.calc.notches import Notch
from millsmith.catalog.materials import Material
from millsmith.machines.knife_mill.numbers import PARTS
from millsmith.model.faces import Face
from millsmith.model.features import Bore, Hole, Step, hole
from millsmith.model.forms import Plate
from millsmith.model.mass import Moments
from millsmith.model.numbers import UNPLACED
from millsmith.model.outline import Outline, polygon
from millsmith.model.part import Part
from millsmith.model.space import HERE, MINUS_Y, Frame, Y, Z, polar, snapped
from millsmith.parts.fasteners import screw as screw_part
from millsmith.parts.knife import knife_part
from millsmith.parts.shaft import shaft_part
from millsmith.subassemblies.belted_rotor.rotor import BeltedRotor
from millsmith.subassemblies.shaft_seal import SEAL_REACH
from millsmith.text import _

ENGAGEMENT = 1.5  # diameters by which a knife's screw enters the soft steel under it
LARGEST_FILLET = 8.0
_STOCK = 2.0  # on what is machined
_TO_LOCK = 22.0  # from the shaft to a lock hole's centre
_WELD_TOE = 2.0, 2.0  # its fatigue notch factors in bending and torsion (an estimate)


@dataclass(frozen=True)
class Rotor(BeltedRotor):
    cut: Cut
    knife: Knife
    knives: int
    carrier_thickness: float
    carrier_steel: Material
    lock_peg: float  # the side of the rotor lock's square peg
    half_outside: float  # of the casing

    @property
    def body(self) -> float:
        return self.spindle.body

    @property
    def seal_end(self) -> float:
        return ceil(self.half_outside + SEAL_REACH)

    @property
    def seal_land(self) -> float:
        return self.body

    @property
    def fillet(self) -> float:
        """Of the journals, against the body."""
        return max(min((self.body - self.journal) / 2, LARGEST_FILLET), 0)

    @property
    def body_reach(self) -> float:
        """A thicker body helps its shoulders for as long as it gives them a larger fillet."""
        return self.seal_end + (1 if self.fillet < LARGEST_FILLET else -1)

    @property
    def pulley_share(self) -> float:
        """Of the inertia."""
        return self.drive.driven_pulley.moments.polar / self.moments.polar

    @property
    def peak_torque(self) -> float:
        """Rotor and pulley slow down together, so each gives to a cut in proportion to its inertia.

        The motor's inertia comes through the belts, which are taken to pass no more than the running peak.
        """
        cutting = self.cut.force * self.cut.radius / 1000
        belts = super().peak_torque
        return max(belts, (1 - self.pulley_share) * belts + self.pulley_share * cutting)

    @property
    def angles(self) -> list[float]:
        return [360 * i / self.knives for i in range(self.knives)]

    @property
    def step(self) -> float:
        """The height of the step behind a knife."""
        return ceil(0.7 * self.knife.thickness)

    @property
    def seat(self) -> float:
        """From the axis to the flat that a knife lies on."""
        return self.cut.edge[1] - self.knife.thickness

    @property
    def gullet(self) -> float:
        """From the axis to the bottom of the space ahead of a knife."""
        return self.seat - max(2 * self.knife.screw.diameter, 0.2 * self.cut.radius)

    @property
    def drilled(self) -> float:
        """The depth of the holes for the knives' screws, with room for the next standard length and the tap."""
        return ceil((ENGAGEMENT + 0.5) * self.knife.screw.diameter + 4 * self.knife.screw.pitch + 2)

    @property
    def back(self) -> float:
        """From the axis back to the step."""
        return self.knife.width - self.cut.edge[0]

    @property
    def lock_radius(self) -> float:
        """Of the holes for the rotor lock, one for each knife."""
        return self.body / 2 + _TO_LOCK

    @property
    def lock_hole(self) -> float:
        return ceil(sqrt(2) * self.lock_peg + 0.8)

    @property
    def round_lock(self) -> float:
        """The metal between such a hole and the carrier's edge."""
        centre = (-self.lock_radius, 0)
        return (
            min(dist(centre, edge.point(i / 10)) for edge in self._outline().edges for i in range(10))
            - self.lock_hole / 2
        )

    @cached_property
    def carrier(self) -> Part:
        """Each of its faces `seat_1`, ... has its origin under a knife's edge, and its X along the shaft."""
        screw = self.knife.screw
        ahead = self.cut.edge[0]
        middle = self.carrier_thickness / 2
        entry = (self.knife.arm - ahead, self.seat, middle)
        tapped = Hole(entry, screw.tap_drill, MINUS_Y, self.drilled, blind=True, thread=screw.name, for_bolt=True)
        turns = [HERE.turned(angle) for angle in self.angles]
        for_screws = [
            replace(tapped, origin=snapped(turn.point(entry)), direction=snapped(turn.direction(MINUS_Y), 9))
            for turn in turns
        ]
        for_lock = tuple(hole(*polar(self.lock_radius, 180 + angle), self.lock_hole) for angle in self.angles)
        form = Plate(self._outline(), self.carrier_thickness, Bore(self.body, "H8"), holes=(*for_screws, *for_lock))
        note = _(
            "The cut file leaves {stock} mm in the bore, on the seats and on their steps. Bore it before welding; the "
            "seats and steps are milled and tapped afterwards.",
            stock=_STOCK,
        )
        seat = Face(Frame((-ahead, self.seat, middle), Z, Y))
        names = {f"seat_{i}": seat.placed(turn) for i, turn in enumerate(turns, 1)}
        rough = Plate(self._outline(_STOCK), self.carrier_thickness, Bore(self.body - 2 * _STOCK), holes=for_lock)
        return replace(PARTS.knife_carrier.part(form, self.carrier_steel, notes=(note,), names=names), rough=rough)

    def _outline(self, stock: float = 0) -> Outline:
        """Of a carrier, with that much `stock` on its seats and steps."""
        front = round(self.knife.bevel) + 4 - self.cut.edge[0]
        heel = self.back + ceil(1.5 * self.knife.screw.diameter)
        top = self.seat + self.step
        y, z = polar(self.gullet, degrees(atan2(self.seat, front)) + 12)
        step = self.back - stock
        seat = self.seat + stock
        corners = [(heel, top), (step, top), (step, seat), (front, seat), (front, self.seat), (round(y), round(z))]
        return Outline(tuple(vertex for angle in self.angles for vertex in polygon(corners).turned(angle).vertices))

    @cached_property
    def knife_part(self) -> Part:
        return knife_part(PARTS.rotor_knife, self.knife)

    @cached_property
    def shaft(self) -> Part:
        body = Step(self.body, 2 * self.seal_end, "h8", roughness=0.8, runout=0.05)
        steps = self.between_journals([body], fillet=self.fillet)
        part = shaft_part(PARTS.shaft, steps, self.spindle.steel, (self.drive.keyseat, *self.grooves))
        note = _(
            "Before welding, turn the body to size, and leave {stock} mm on the journals and the pulley's seat. "
            "They are finished on the welded rotor.",
            stock=_STOCK,
        )
        return replace(part, notes=(*part.notes, note))

    @cached_property
    def tools(self) -> Moments:
        ahead, outward = self.cut.edge
        thread, count = self.knife.screw, len(self.knife.stations)
        screw = screw_part(UNPLACED, thread, self.knife.thickness + 2 * thread.diameter).moments.total
        knife = self.knife_part.moments + Moments(count * screw).shifted(self.knife.arm, -thread.diameter / 2)
        knife = knife.shifted(-ahead, outward)
        return Moments(knife.total, polar=knife.polar) * self.knives + self.carrier.moments * count

    @property
    def tool_loads(self) -> list[Load]:
        return [Load(x - self.start, self.tools.total / len(self.knife.stations)) for x in self.knife.stations]

    @property
    def welds(self) -> list[Notch]:
        """A radius as large as the shaft leaves the factor whole, since it is one of fatigue already."""
        return [
            Notch(f"weld{i}", _("Weld of carrier {i}", i=i), x - self.start, self.body, self.body, factors=_WELD_TOE)
            for i, x in enumerate(self.knife.stations, 1)
        ]
