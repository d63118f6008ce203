"""The frame and the feet under a belted rotor, checked on the machine's own tree."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache
from typing import Any, Generic, TypeVar

from millsmith.calc.choices import Choice
from millsmith.calc.frame import check_tube
from millsmith.calc.rotation import GRAVITY
from millsmith.calc.search import abandon_if_failed, lightest, once, weigh_in
from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import CHOSEN, ESTIMATE, GEOMETRY
from millsmith.catalog.isolators import Isolator, isolators
from millsmith.catalog.sections import Tube
from millsmith.model.assembly import Assembly
from millsmith.model.inertia import Mass, mass_of, point_mass
from millsmith.structure.checks import check_structure
from millsmith.structure.vibration import BEAM_MODEL
from millsmith.subassemblies.belted_rotor.numbers import NUMBERS
from millsmith.subassemblies.belted_rotor.stand import BeltedMachine, Stand
from millsmith.subassemblies.belted_rotor.supports import NARROWEST_TUBE, Feet, Support, bulk, frames
from millsmith.subassemblies.isolators import check_isolators, isolator_for
from millsmith.subassemblies.undercarriage import check_rolling, size_undercarriage
from millsmith.text import _

Machine = TypeVar("Machine", bound=BeltedMachine[Any])
_TREES_KEPT = 16  # where a support has a handicap, other tubes are tried before a tree is wanted again
_TO_MOTOR_BASE = 10.0  # mm, the least from the casing's cross member


@dataclass
class Carrying(Generic[Machine]):
    """The frames that may carry the rotors of one drive."""

    lay_out: Callable[[Machine], Assembly]
    supports: Sequence[Support]
    pin: Tube | None
    _isolator: Isolator = field(default_factory=lambda: isolators()[0])  # the last one needed

    def lightest(self, sheet: Sheet, on_tube: Callable[[Sheet, Tube], Machine]) -> Machine:
        """The machine on its lightest frame. The tube sets the bearings' span, so `on_tube` checks the rotor."""

        rotor_on = once(on_tube)

        @lru_cache(maxsize=_TREES_KEPT)
        def braced_tree(tube: Tube, stand: Stand) -> Assembly:
            return self.lay_out(replace(rotor_on(Sheet(), tube), stand=stand))

        def attempt(trial: Sheet, frame: tuple[Tube, Support]) -> Machine:
            tube, support = frame

            def tree_on(stand: Stand) -> Assembly:
                """Braces change nothing else, so one layout serves the frames with and without them."""
                tree = braced_tree(tube, replace(stand, braced=True))
                return tree if stand.braced else tree.without(NUMBERS.frame.braces)

            machine = rotor_on(trial.mended_by(Choice.NONE), tube)
            check_tube(trial, tube, NARROWEST_TUBE)
            abandon_if_failed(trial)
            _check_motor_room(trial.mended_by(Choice.NONE), machine)
            machine = self._standing(trial.mended_by(Choice.NONE), machine, support, tree_on)
            weigh_in(trial, machine.mass)
            _check_frame(trial, machine, tree_on(machine.stand))
            return machine

        in_order = any(support.handicap > 1 for support in self.supports)
        return lightest(
            sheet.mended_by(Choice.NONE),
            Choice.FRAME,
            frames(self.supports, self.pin),
            attempt,
            mass=None if in_order else lambda machine: machine.mass,
            rises_with=bulk,
        )

    def _standing(
        self, sheet: Sheet, machine: Machine, support: Support, tree_on: Callable[[Stand], Assembly]
    ) -> Machine:
        """The machine with its mass, on feet of the size that it needs."""

        @cache
        def weigh(stand: Stand) -> Mass:
            return mass_of(tree_on(stand).root.instances())

        stand = replace(machine.stand, braced=support.braced)
        axles = stand.undercarriage
        if axles:
            chosen, whole = size_undercarriage(
                sheet,
                axles,
                lambda other: weigh(replace(stand, undercarriage=other)),
                axles=machine.axles,
                product=machine.product,
            )
            stand = replace(stand, undercarriage=chosen)
        else:
            if support.feet is Feet.ISOLATORS:
                guess = replace(stand, isolator=self._isolator)
                full = weigh(guess) + point_mass(machine.product, (0, 0, 0))
                self._isolator = isolator_for(full, tree_on(guess).structure.feet)
                stand = replace(stand, isolator=self._isolator)
            whole = weigh(stand)
        sheet.section("machine", _("Machine")).value("mass", _("Mass"), whole.total, "kg", GEOMETRY)
        return replace(machine, stand=stand, mass=whole.total)


def _check_frame(sheet: Sheet, machine: BeltedMachine[Any], tree: Assembly) -> None:
    """In running, under its worst blow, and when it is pushed over a step."""
    stand = machine.stand
    s = sheet.section("frame", _("Frame"))
    s.choice("feet", _("The frame stands on"), stand.feet.value, CHOSEN)
    s.choice("braces", _("Braces in its sides"), _("yes") if stand.braced else _("no"), CHOSEN)
    s.value("worn_unbalance", _("Unbalance in service"), machine.worn, "g·mm", ESTIMATE)
    cases = machine.accidents(tree)
    found = check_structure(sheet, tree, tube=machine.rotor.spindle.tube, speed=machine.rotor.speed, accidents=cases)
    if stand.feet is not Feet.CASTORS:
        sheet.unchecked(_("The anchors' hold in the floor."))
    if machine.blow:
        s.value("anchor_pull", _("Pull on one anchor when a hammer is lost"), found.pull, "N", BEAM_MODEL)
    if stand.isolator:
        check_isolators(sheet, stand.isolator, load=found.resting.max() / GRAVITY)
    if stand.undercarriage:
        abandon_if_failed(sheet)
        check_rolling(sheet, tree, stand.undercarriage.castor, axis=stand.axis)


def _check_motor_room(sheet: Sheet, machine: BeltedMachine[Any]) -> None:
    slide = machine.rotor.drive.slide
    side = machine.rotor.spindle.tube.side
    spare = machine.rotor.drive.reach(machine.stand.axis_height) + slide.nearest - machine.stand.foot - side / 2
    sheet.section(machine.room_under, _("Frame")).at_least(
        "motor_room",
        _("Room between the casing and the motor's base"),
        spare,
        max(_TO_MOTOR_BASE, slide.behind - side),
        "mm",
        _("Use a longer belt."),
    )
