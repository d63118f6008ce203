"""The steps that stand a belted rotor on its frame and give it its drive, and those that renew belts and bearings."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import dist

from millsmith.catalog.bearings import PillowBlock
from millsmith.catalog.movers import Engine, Motor
from millsmith.model.assembly import Instance
from millsmith.model.operations import (
    Fasten,
    Fit,
    LiftingPoint,
    Loosen,
    Move,
    Operation,
    Parts,
    Slide,
    Step,
    Take,
    Tighten,
    Undo,
    each_slung,
)
from millsmith.model.space import MINUS_Y
from millsmith.model.stages import Index
from millsmith.subassemblies.bearing_support import BearingNumbers
from millsmith.subassemblies.belted_rotor.layout import STANDING, Mounting
from millsmith.subassemblies.belted_rotor.numbers import NUMBERS
from millsmith.subassemblies.belted_rotor.supports import Feet
from millsmith.subassemblies.electrics import commissioning
from millsmith.subassemblies.shaft_seal import MEASURE_FIRST
from millsmith.text import _

_DRIVE = NUMBERS.drive
_GUARD = _DRIVE.guard
_SHAFT = _DRIVE.countershaft
_SEAL = NUMBERS.seals
_SEALS = (_SEAL.retainer, _SEAL.felt, _SEAL.lip_seal, _SEAL.holder, _SEAL.nipple)
_ADJUSTING = (_DRIVE.slide.screw, _DRIVE.slide.tensioning_screw, _GUARD.shutter_screw)


@dataclass(frozen=True)
class BeltedSteps:
    """For a machine that is laid out whole."""

    mounting: Mounting

    @cached_property
    def _index(self) -> Index:
        return Index(self.mounting.machine)

    def stand_frame(self) -> list[Step]:
        frame = self.mounting.frame
        slings = frame.sling_places
        text = STANDING[self.mounting.sizes.stand.feet]
        if self.mounting.sizes.stand.feet is Feet.CASTORS:
            under = NUMBERS.undercarriage
            raised = [
                Fit("", frame.group, lifted_at=slings),
                Fit("", [under.castor, under.foot]),
                Fasten("", under.screw),
            ]
            return [Fit(text, (), lifted_at=slings, bench=raised)]
        if not self.mounting.sizes.stand.isolator:
            return [Fit(text, frame.group, lifted_at=slings)]
        isolators = NUMBERS.isolators
        return [Fit(text, isolators.isolator), Fit("", frame.group, lifted_at=slings), Fasten("", isolators.screw)]

    def fit_rotor(self, building: Sequence[Step], *, slings: Sequence[LiftingPoint]) -> list[Step]:
        """Into the open casing, once the steps of `building` have put its tools on the shaft."""
        sealing = Fit(
            _("Put any seal and its retainer into each holder, and slide the holders onto the shaft."), _SEALS
        )
        bench = [*building, sealing, *self._mount(NUMBERS.bearings)]
        return [
            Fit(_("Lay half of its shims where each housing will stand."), NUMBERS.seating.shims),
            Step(MEASURE_FIRST),
            Fit(_("Sling the rotor by its shaft, and lower it into place."), (), lifted_at=slings, bench=bench),
            Fasten(
                _("Shim and shift the rotor to the middle of the casing, and screw it down."), NUMBERS.bearings.screw
            ),
            Step(_("Set and lock the bearings on the shaft as the settings say, with any caps taken off again.")),
            Fasten(_("Screw the seal holders on, and centre them as the settings say."), NUMBERS.seals.screw),
            Fit(_("Drill and ream each housing with its pad, and drive in its dowels."), NUMBERS.seating.dowel),
            Fit(_("Weld the stops against the housings."), NUMBERS.stop, welded_on=True),
        ]

    def fit_drive(self) -> list[Step]:
        """With its controls. This ends the assembly."""
        controls = NUMBERS.controls
        screws = [controls.stop_screw, controls.box_screw]
        units = [screw.joins[0] for screw in self._named(screws) if screw.joins]
        in_slots = [LiftingPoint(screw.joins[0], screw.joins[0].top.at(screw.frame.origin)) for screw in self._clamps]
        tensioning = _(
            "Push the slide out with its tensioning screws until the belts have their tension, and clamp it."
        )
        return [
            Fit(_("Screw the slide loosely to its beds, nearest to the mill."), _DRIVE.slide.plate, lifted_at=in_slots),
            Fasten("", _DRIVE.slide.screw),
            *self._fit_mover(),
            Fit(_("Screw on the guard's back plates, with any shutter loose behind them."), self._back_plates),
            Fasten("", [_GUARD.foot_screw, _GUARD.low_screw, _GUARD.panel_screw, _GUARD.shutter_screw]),
            Fasten("", _DRIVE.slide.tensioning_screw),
            Fit(_("Fit the keys and the pulleys, and line up the grooves."), [_DRIVE.pulley_key, _DRIVE.motor_hub.key]),
            Fit("", self._pulleys, lifted_at=each_slung(self._named(self._pulleys))),
            *self._if_any(Fasten, "", [_DRIVE.driven_clamp.screw, _DRIVE.motor_hub.clamp.screw]),
            Fit(_("Lay the belts in their grooves, without levering them."), _DRIVE.belt),
            Move(tensioning, self._riding, self._slackening),
            Move("", _DRIVE.slide.tensioning_screw, self._slackening),
            Tighten("", _ADJUSTING),
            Fit(_("Screw on the guard's cover."), _GUARD.cover, lifted_at=self._cover_eye),
            Fasten("", _GUARD.cover_screw),
            Fit(_("Screw the controls to their bracket."), units),
            Fasten("", screws),
            Step(commissioning(self.mounting.sizes.rotor.drive.motor)),
        ]

    def change_belts(self) -> Operation:
        renewing = Step(_("Renew them as one matched set, and tension them as the settings say."))
        stopping = Step(_("Stop the mill, lock its supply off, and wait until the rotor stands still."))
        return Operation("change_belts", _("Change the belts"), [stopping, *self._take_belts_off(), renewing])

    def change_bearings(self, opening: Sequence[Step]) -> Operation:
        """With the rotor in place. The steps of `opening` lay it open, so that it can be propped."""
        if isinstance(self.mounting.sizes.rotor.unit, PillowBlock):
            drawing = _(
                "Take off the covers, loosen the set screws, and draw each pillow block off its end of the shaft."
            )
        else:
            drawing = _(
                "Take off each housing's cap, loosen the nut of its sleeve and drive the sleeve free. Draw bearing, "
                "sleeve and housing off their end of the shaft."
            )
        units = self._bearing_units(NUMBERS.bearings)
        steps = [
            *opening,
            Step(_("Prop the rotor under its discs, so that it cannot sink or turn.")),
            *self.bare_bearing(),
            *self._free_housings(),
            *(Take("" if i else drawing, unit, lifted_at=each_slung(unit[:1])) for i, unit in enumerate(units)),
            Undo(_("Unscrew the seal holders, slide them off, and renew any felts or lip seals."), NUMBERS.seals.screw),
            Take("", _SEALS, singly=True),
            Step(_("Leave the shims where they lie: with the dowels, they bring the rotor back to its place.")),
        ]
        return Operation("change_bearings", _("Change the bearings"), steps)

    def lift_rotor_out(self, slings: Sequence[LiftingPoint]) -> list[Step]:
        """Of a casing that is open above, after `bare_bearing`."""
        whole: list[Parts] = [self.mounting.rotor, *self._bearing_units(NUMBERS.bearings), _SEALS]
        return [
            *self._free_housings(),
            Undo(_("Unscrew the seal holders, and lift the rotor out with its bearings."), NUMBERS.seals.screw),
            Take("", whole, lifted_at=slings),
        ]

    def bare_bearing(self) -> list[Step]:
        """The one at the drive's end."""
        pulley = [_DRIVE.driven_clamp.washer, _DRIVE.driven_pulley]
        return [
            *self._take_belts_off(),
            Step(_("Take the driven pulley and its key off the shaft.")),
            *self._if_any(Undo, "", _DRIVE.driven_clamp.screw),
            Take("", [*pulley, _DRIVE.pulley_key], singly=True, lifted_at=each_slung(self._named(pulley))),
            Undo(_("Take off the guard's back plate at that end."), _GUARD.panel_screw),
            Take("", _GUARD.panel),
        ]

    def _free_housings(self) -> list[Step]:
        return [
            Take(
                _("Drive the dowels out from below, and take out the housings' screws."),
                NUMBERS.seating.dowel,
                singly=True,
            ),
            Undo("", NUMBERS.bearings.screw),
        ]

    def _take_belts_off(self) -> list[Step]:
        return [
            Undo(_("Take off the belt guard's cover."), _GUARD.cover_screw),
            Take("", _GUARD.cover, lifted_at=self._cover_eye),
            Loosen(
                _("Loosen the screws of the slide and of any shutter, and back off the tensioning screws."), _ADJUSTING
            ),
            Move("", _DRIVE.slide.tensioning_screw, self._slackening),
            Move(_("Push the slide towards the mill."), self._riding, self._slackening),
            Take(_("Lift the belts off, the outermost first."), _DRIVE.belt, singly=True),
        ]

    def _fit_mover(self) -> list[Step]:
        mover = self.mounting.sizes.rotor.drive.motor
        if isinstance(mover, Motor | Engine):
            text = (
                _("Screw the motor to the slide.") if isinstance(mover, Motor) else _("Screw the engine to the slide.")
            )
            eye = each_slung(self._named(_DRIVE.motor))
            whole = Fit(text, [_DRIVE.motor, _DRIVE.motor_shaft], as_supplied=True, lifted_at=eye)
            return [whole, Fasten("", _DRIVE.motor_screw)]
        shaft = self._named(_DRIVE.motor_shaft)
        laying = Fit(_("Lay the countershaft on trestles."), shaft, lifted_at=each_slung(shaft))
        slings = [LiftingPoint(shaft[0], unit[0].axis()) for unit in self._bearing_units(_SHAFT.bearings)]
        text = _("Screw the countershaft to the slide, and weld the stops against its housings.")
        return [
            Fit(text, (), lifted_at=slings, bench=[laying, *self._mount(_SHAFT.bearings)]),
            Fasten("", _SHAFT.bearings.screw),
            Fit("", _SHAFT.stop, welded_on=True),
            Fit(_("Slide the tunnel over it, and screw it down."), _SHAFT.guard.group),
            Fasten("", _SHAFT.guard.screw),
            Fit(_("Clamp the clutch on its key, and screw on the cowl."), _SHAFT.clutch_key),
            Fit("", _SHAFT.clutch, lifted_at=each_slung(self._named(_SHAFT.clutch))),
            Fit("", _SHAFT.guard.cowl),
            Fasten("", _SHAFT.guard.cowl_screw),
        ]

    def _mount(self, numbers: BearingNumbers) -> list[Step]:
        units = self._bearing_units(numbers)
        if units[0][1:]:
            text = _(
                "Slide on the housings' inner seals, and the bearings on their sleeves with any rings or spring. "
                "Grease them, and close each housing round its bearing."
            )
        else:
            text = _("Slide the pillow blocks onto the shaft.")
        return [
            Fit("" if i else text, unit, as_supplied=True, lifted_at=each_slung(unit[:1]))
            for i, unit in enumerate(units)
        ]

    def _bearing_units(self, numbers: BearingNumbers) -> list[list[Instance]]:
        """Each housing, with what lies in it."""
        housings = self._named([numbers.housing, numbers.closed_housing])
        inside = [numbers.bearing, numbers.far_bearing, numbers.sleeve, numbers.locating_ring, numbers.spring]
        units = {housing: [housing] for housing in housings}
        for part in self._named(inside):
            units[min(housings, key=lambda housing: dist(housing.frame.origin, part.frame.origin))].append(part)
        return list(units.values())

    @property
    def _pulleys(self) -> Parts:
        return [_DRIVE.driven_pulley, _DRIVE.motor_pulley, _DRIVE.driven_clamp.washer, _DRIVE.motor_hub.clamp.washer]

    @property
    def _back_plates(self) -> Parts:
        return [_GUARD.shutter, _GUARD.back, _GUARD.panel]

    @property
    def _cover_eye(self) -> list[LiftingPoint]:
        return [LiftingPoint(eye, eye.axis("hole_1")) for eye in self._named(_GUARD.eye)]

    @property
    def _clamps(self) -> list[Instance]:
        return [screw for screw in self._named(_DRIVE.slide.screw) if screw.joins]

    @cached_property
    def _riding(self) -> list[Instance]:
        """All that goes with the slide."""
        staying = set(self._named(_ADJUSTING))
        return [part for part in self._named([_DRIVE.standing, _DRIVE.turning, _GUARD.shutter]) if part not in staying]

    @property
    def _slackening(self) -> Slide:
        return Slide(MINUS_Y, self.mounting.sizes.rotor.drive.slide.slack)

    def _named(self, parts: Parts) -> list[Instance]:
        return self._index.named(parts)

    def _if_any(self, kind: type[Undo], text: str, screws: Parts) -> list[Step]:
        return [kind(text, screws)] if self._named(screws) else []
