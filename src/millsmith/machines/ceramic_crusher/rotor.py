"""The two rotors. From the gear end at -X: gear, front bearing, collar, stack, sleeve, rear bearing, locknut.

The driven shaft runs on into the gearmotor.
"""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from math import ceil

import numpy as np

from millsmith.calc.beam import Beam, Load
from millsmith.calc.bolt import tightening_torque
from millsmith.calc.choices import Choice
from millsmith.calc.gear import GearPair
from millsmith.calc.key import ParallelKey
from millsmith.calc.shaft import Bending, LoadCase, ShaftModel
from millsmith.catalog.materials import material
from millsmith.machines.ceramic_crusher.housing import FLOAT, THREAD_OUT, Housing
from millsmith.machines.ceramic_crusher.numbers import PARTS
from millsmith.machines.ceramic_crusher.stack import BORE_TOLERANCE, BROKEN_EDGE, END_GAP, Stack, across_corners
from millsmith.model.features import Keyseat, Step
from millsmith.model.forms import Plate, Turned, ring
from millsmith.model.mass import NOTHING, Moments
from millsmith.model.numbers import UNPLACED, Entry
from millsmith.model.outline import circle, hexagon
from millsmith.model.part import Part
from millsmith.parts.fasteners import lock_washer, locknut
from millsmith.parts.gear import boss_diameter, gear
from millsmith.parts.hollow_gearmotor import PROUD, GearmotorShape
from millsmith.parts.shaft import end_thread, hub_seat, shaft_part
from millsmith.subassemblies.shaft_end import OVERRUN
from millsmith.text import _, size

GEAR_STEEL = material("AISI 4140 QT")  # of the gears and of every key
KEY_MARGIN = 5.0  # mm from a key to the end of its seat
_SLIDING = 0.1  # mm over the bearing's seat, in the bore of a sleeve
_RELIEF = 3.0  # mm by which a gear's seat runs on under its ring
RUN_OUT = 5.0  # mm by which the stack passes the hexagon's end, over its fillet
_CLAMPING = 200.0  # N on a stack, for each mm of its locknut's thread (an estimate)


@dataclass(frozen=True)
class SweptShaft(ShaftModel):
    """The forces at `places` act one at a time, and each result is the worst of them."""

    places: Sequence[float] = ()

    def bend(self, case: LoadCase, beam: Beam | None = None) -> Bending:
        beam, always = beam or self.beam(case), [force for force in case.forces if force.at not in self.places]
        each = [
            ShaftModel.bend(self, LoadCase([*always, force], case.torques), beam)
            for force in case.forces
            if force.at in self.places
        ]
        x, reactions, *rest = (np.max([getattr(one, field.name) for one in each], axis=0) for field in fields(Bending))
        return Bending(x, tuple(reactions.tolist()), *rest)


@dataclass(frozen=True)
class Rotors:
    """Places are in X, with 0 in the middle of the chamber."""

    stack: Stack
    housing: Housing
    gears: GearPair
    gear_key: ParallelKey  # two, opposite each other
    drive: GearmotorShape
    drive_key: ParallelKey
    drive_face: float

    @property
    def collar(self) -> float:
        return 2 * ceil(max(across_corners(self.stack.hexagon) + 12, self.housing.seal.shaft + 4) / 2)

    @property
    def lag(self) -> float:
        """Of the idle rotor, in degrees: half a tooth of the gears."""
        return 180 / self.gears.teeth

    @property
    def stack_end(self) -> float:
        """Its spacers end there, at both ends."""
        return self.stack.row.length / 2 - END_GAP

    @property
    def hexagon_end(self) -> float:
        return self.stack_end - RUN_OUT

    @property
    def clamp_force(self) -> float:
        return _CLAMPING * self.housing.nut.thread

    @property
    def nut_torque(self) -> float:
        return tightening_torque(self.clamp_force, self.housing.nut.thread)

    @property
    def front_end(self) -> float:
        """No screw's head at the gears stands out past it."""
        return self.start - OVERRUN - self.stack.plate - end_thread(self.gear_key.shaft_diameter).diameter

    @property
    def gear_face(self) -> float:
        """Towards the chamber, clear of the cover's screws."""
        housing = self.housing
        return (
            -housing.back - housing.front_cover - ceil(housing.screw.head_height + housing.screw.washer_thickness + 6)
        )

    @property
    def gear_length(self) -> float:
        return max(self.gears.face, self.gear_key.length + 2 * KEY_MARGIN)

    @property
    def start(self) -> float:
        return self.gear_face - self.gear_length + OVERRUN

    @property
    def drive_end(self) -> float:
        return self.drive_face - PROUD + self.drive.hollow_length

    def keyseats(self, driven: bool) -> list[Keyseat]:
        in_drive = [self.drive_key.seat(self.drive_face + KEY_MARGIN - self.start)] if driven else []
        return [*(self.gear_key.seat(KEY_MARGIN, angle) for angle in (0, 180)), *in_drive]

    @cached_property
    def shafts(self) -> tuple[Part, Part]:
        """The idle and the driven one."""
        return self._shaft(PARTS.idle_shaft, False), self._shaft(PARTS.driven_shaft, True)

    @cached_property
    def loose_collar(self) -> Part:
        """It bears on what milling the flats has left of the round bar."""
        form = Plate(circle(self.collar), self.stack.plate, self.stack.bore())
        notes = (_("Bore +{bore}/0. Chamfer it 2 mm on one side, to clear the shaft's fillet.", bore=BORE_TOLERANCE),)
        return PARTS.collar.part(form, self.stack.steels.contact, notes=notes)

    @cached_property
    def gear(self) -> Part:
        return gear(PARTS.gear, self.gears, self.gear_key, self.gear_length, GEAR_STEEL)

    @cached_property
    def rings(self) -> tuple[Part, Part, Part]:
        """Those that the seals run on: from gear to bearing, from stack to bearing, and from locknut to gearmotor."""
        housing = self.housing
        land = housing.seal.shaft
        bore = housing.bearing.bore + _SLIDING
        to_drive = self.drive_face - PROUD - housing.nut_end
        inside = housing.back - FLOAT - housing.bearing.width - self._wide_end

        def made(entry: Entry, steps: list[Step], bores: list[Step]) -> Part:
            notes = (
                _("Faces parallel within 0.02 mm. Plunge-grind the land for the seal."),
                _("Round and polish the chamfers, for the seal's lip passes over them."),
            )
            return entry.part(
                Turned(tuple(steps), tuple(bores), chamfer=1), self.stack.steels.spacers, notes=notes, wears=True
            )

        def seal_land(length: float) -> Step:
            return Step(land, length, "h11", roughness=0.8)

        wide = self._wide_end - self.stack_end
        to_gear = -self.gear_face - housing.back
        over_thread = THREAD_OUT + 4
        return (
            made(PARTS.gear_ring, [seal_land(to_gear)], [Step(bore, to_gear, "H9")]),
            made(PARTS.stack_sleeve, [Step(self.collar, wide), seal_land(inside)], [Step(bore, wide + inside, "H9")]),
            made(
                PARTS.gearmotor_ring,
                [seal_land(to_drive)],
                [
                    Step(housing.nut.thread + 1, over_thread),
                    Step(self.drive_key.shaft_diameter, to_drive - over_thread, "G7"),
                ],
            ),
        )

    @cached_property
    def clamp(self) -> tuple[Part, Part]:
        return lock_washer(PARTS.lock_washer, self.housing.nut), locknut(PARTS.locknut, self.housing.nut)

    @cached_property
    def gear_moments(self) -> Moments:
        """Of a blank of the pitch diameter, with its boss."""
        bore, gears = self.gear_key.shaft_diameter, self.gears
        pieces = [(gears.pitch_diameter, gears.face), (boss_diameter(gears, bore), self.gear_length - gears.face)]
        return sum(
            (UNPLACED.part(ring(d, bore, length), GEAR_STEEL).moments for d, length in pieces if length), NOTHING
        )

    def moments(self, driven: bool) -> Moments:
        """Of all that turns with a shaft, but for screws, end washers and the gearmotor's own parts."""
        small = sum((part.moments for part in (self.loose_collar, *self.rings[: 2 + driven], *self.clamp)), NOTHING)
        keys = sum(
            key.length * key.size.width * key.size.height * 7850e-9 * count
            for key, count in ((self.gear_key, 2), (self.drive_key, int(driven)))
        )
        return self.stack.moments + self.shafts[driven].moments + self.gear_moments + small + Moments(keys)

    @property
    def gear_at(self) -> float:
        """This and the places below count from the shaft's first end."""
        return self.gear_face - self.gears.face / 2 - self.start

    def teeth_at(self, driven: bool) -> list[float]:
        """The end discs, and those about the middle."""
        row = self.stack.row
        chosen = {0, (row.discs - 1) // 2, row.discs // 2, row.discs - 1}
        return [row.faces(driven)[i] + row.thickness / 2 - self.start for i in sorted(chosen)]

    def model(self, driven: bool, places: Sequence[float]) -> SweptShaft:
        housing, form = self.housing, self.shafts[driven].form
        assert isinstance(form, Turned)
        half = housing.back - housing.bearing.width / 2
        masses = [Load(self.gear_at, self.gear_moments.total), Load(-self.start, self.stack.moments.total)]
        if driven:
            masses.append(Load((self.drive_face + self.drive_end) / 2 - self.start, self.drive.unit.mass))
        supports = (-half - self.start, half - FLOAT - self.start)
        return SweptShaft(form, self.stack.steels.shaft, supports, masses, sized_by=self._sized_by, places=places)

    def _sized_by(self, at: float) -> Choice:
        x = at + self.start
        if x >= self.housing.nut_end + THREAD_OUT:  # a larger bore may need a larger bearing to pass it
            return Choice.GEARBOX | Choice.JOURNAL
        return Choice.SHAFT | Choice.JOURNAL if abs(x) <= self.stack.row.length / 2 else Choice.JOURNAL

    @property
    def _wide_end(self) -> float:
        """Of the shaft's round shoulder and of the sleeve's head, short of the blocks."""
        return self.housing.face - 8

    def _shaft(self, entry: Entry, driven: bool) -> Part:
        housing = self.housing
        bearing = housing.bearing
        nut = housing.nut
        flats = self.stack.hexagon
        land = housing.seal.shaft
        shoulder = housing.back - bearing.width  # that the front bearing lies against
        collar = self.stack_end + self.stack.plate
        thread_start = housing.back - FLOAT - OVERRUN
        thread_end = housing.nut_end + THREAD_OUT
        seat = self.gear_face + _RELIEF
        bar = max(ceil(self.stack.over_edges), land + 2)
        blend = max(min(4, (0.98 * flats - bearing.bore) // 1 / 2), 0)
        steps = [
            hub_seat(self.gear_key.shaft_diameter, seat - self.start, fillet=2),
            Step(bearing.bore, -shoulder - seat, "k6", fillet=min(bearing.corner, 2.5), roughness=0.8, datum="A"),
            Step(land, shoulder - self._wide_end, "h11", fillet=min(4, (bar - land - 1) / 2), roughness=0.8),
            Step(bar, self._wide_end - collar),
            Step(
                flats, collar + self.hexagon_end, "h11", fillet=1.5, profile=hexagon(flats, BROKEN_EDGE), callout="AF"
            ),
            Step(bearing.bore, thread_start - self.hexagon_end, "k6", fillet=blend, roughness=0.8, datum="B"),
            Step(nut.thread, thread_end - thread_start, pitch=nut.pitch, fillet=0.5),
        ]
        if driven:
            steps.append(hub_seat(self.drive_key.shaft_diameter, self.drive_end - OVERRUN - thread_end, "h6", 1))
        # The slot for the lock washer's tab runs out of the thread's end, a little deeper than the tab.
        tab = Keyseat(
            start=thread_start - nut.tab_width / 2 - self.start,
            length=thread_end - thread_start + nut.tab_width,
            width=nut.tab_width,
            depth=nut.thread - nut.under_tab + 0.3,
            angle=180,
            fit="H11",
        )
        part = shaft_part(entry, steps, self.stack.steels.shaft, (*self.keyseats(driven), tab))
        notes = (
            _(
                "From the shoulder of seat A to the hexagon's free end {length} ±0.1 mm.",
                length=size(shoulder + self.hexagon_end),
            ),
            _("The keyseats face flats of the hexagon. Mill the flats with R1.5 at the collar."),
            _("Break the hexagon's six edges to R{radius}, so that they clear the discs' corners.", radius=BROKEN_EDGE),
            _(
                "Punch a dot on the gear end, at the keyseat opposite the thread's slot. Punch another on the "
                "hexagon's free end, at the corner a quarter turn {way} from the first, as seen from the gear end.",
                way=_("anticlockwise") if driven else _("clockwise"),
            ),
        )
        names = {"bearing": part.face("shoulder_2"), "collar": part.face("shoulder_4")}
        return replace(part, notes=(*part.notes, *notes), names=names)
