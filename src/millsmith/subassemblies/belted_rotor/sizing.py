"""The search for a belted rotor: prime mover, belts, journals, shaft, bearings and frame, each round the next."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import Any, Generic, Protocol, TypeVar

from millsmith.calc.bearing import check_speed
from millsmith.calc.choices import Choice
from millsmith.calc.housed_bearing import units_for
from millsmith.calc.search import Passed, lightest, pin_or, rule_out
from millsmith.calc.sheet import Sheet
from millsmith.calc.vbelt import BeltDrive, size_belt_drive
from millsmith.catalog.bearings import HousedBearing
from millsmith.catalog.materials import Material
from millsmith.catalog.movers import PrimeMover
from millsmith.catalog.sections import Stock, Tube
from millsmith.model.assembly import Assembly
from millsmith.parts.shaft import seat_below
from millsmith.spec.common import Limits, RotorPins, Supply
from millsmith.subassemblies.belt_drive import Drive, least_centres, size_drive, started
from millsmith.subassemblies.belted_rotor.carrying import Carrying
from millsmith.subassemblies.belted_rotor.numbers import NUMBERS
from millsmith.subassemblies.belted_rotor.rotor import RUNNING_PEAK, Spindle
from millsmith.subassemblies.belted_rotor.stand import BeltedMachine
from millsmith.subassemblies.belted_rotor.supports import Support
from millsmith.subassemblies.prime_mover import MOVERS_TRIED, belt_service, check_mover, movers
from millsmith.text import _

Tools = TypeVar("Tools")
Machine = TypeVar("Machine", bound=BeltedMachine[Any])
Sized = TypeVar("Sized", bound=BeltedMachine[Any], covariant=True)
_BODY_STEP = 5


@dataclass(frozen=True, kw_only=True)
class Demand:
    """What a machine's process asks of its rotor and its drive."""

    power: float | None  # kW; none if the prime mover is given and the throughput is not
    speed: float
    poles: Sequence[int]  # of a motor, the preferred first
    hours_per_day: float
    least_pulley: float = 0  # on the rotor's shaft
    beside: float  # room that the casing takes towards the prime mover, from the axis
    above_frame: float  # about how high the axis lies over the frame
    blow: float = 0  # the most N·m that a cut puts on that pulley, in a mill that can stall
    seat: float | None = None  # under that pulley, if it is pinned
    steel: Material  # of the shaft
    supports: Sequence[Support]
    supply: Supply
    pins: RotorPins
    limits: Limits
    stock: Stock


class Mill(Protocol[Tools, Sized]):
    """A machine's part in the search, in the order that it is asked for."""

    def check_output(self, sheet: Sheet, mover: PrimeMover) -> float:
        """Returns the throughput with this prime mover."""

    def bodies(self, journal: float) -> tuple[float, float]:
        """The thinnest and the thickest body of a shaft with such journals."""

    def size_tools(self, sheet: Sheet, drive: Drive, body: float) -> Tools:
        """What depends on the shaft's body, but not on its bearings."""

    def size_rotor(self, sheet: Sheet, tools: Tools, spindle: Spindle, throughput: float) -> Sized:
        """Check the shaft and its bearings, and say where they stand."""


def size_belted_rotor(
    sheet: Sheet, demand: Demand, mill: Mill[Tools, Machine], lay_out: Callable[[Machine], Assembly]
) -> Machine:
    """The lightest machine that passes, on the smallest prime mover that drives and starts it."""

    def around_mover(trial: Sheet, mover: PrimeMover) -> Machine:
        throughput = mill.check_output(trial.mended_by(Choice.NONE), mover)
        check_mover(trial, mover, demand.power)
        belts = size_belt_drive(
            trial,
            motor=mover,
            speed=demand.speed,
            service=belt_service(mover, demand.hours_per_day),
            least_centres=least_centres(mover, demand.stock, demand.beside, demand.above_frame),
            pins=demand.pins,
            least_driven=demand.least_pulley,
            stalls=bool(demand.blow),
            bought=True,
        )
        return _Driven(demand, mill, lay_out, belts, throughput).lightest(trial.mended_by(Choice.NONE))

    candidates = movers(demand.supply, demand.pins, demand.power, demand.poles)[:MOVERS_TRIED]
    return lightest(sheet.mended_by(Choice.NONE), Choice.MOVER, candidates, around_mover)


@dataclass(frozen=True)
class _Driven(Generic[Tools, Machine]):
    """The rest of the search, once the prime mover and its belts are chosen."""

    demand: Demand
    mill: Mill[Tools, Machine]
    lay_out: Callable[[Machine], Assembly]
    belts: BeltDrive
    throughput: float
    passed: Passed = field(default_factory=Passed)

    def lightest(self, sheet: Sheet) -> Machine:
        journals = sorted({unit.journal for unit in self._units})
        if body := self.demand.pins.shaft_diameter:
            journals = [journal for journal in journals if self.mill.bodies(journal)[0] <= body] or journals[:1]
        return lightest(sheet, Choice.JOURNAL, journals, self._around_journal, mass=lambda machine: machine.mass)

    @cached_property
    def _units(self) -> list[HousedBearing]:
        pins = self.demand.pins
        return units_for(pins.journal_diameter, pins.bearing, pins.housing)

    @cached_property
    def _frames(self) -> Carrying[Machine]:
        return Carrying(self.lay_out, self.demand.supports, self.demand.pins.frame_tube)

    def _around_journal(self, sheet: Sheet, journal: float) -> Machine:
        seat = self.demand.seat or seat_below(journal)
        drive = rule_out(sheet, lambda probe: self._keyed(probe, seat, RUNNING_PEAK))
        units = [unit for unit in self._units if unit.journal == journal]

        def around_body(trial: Sheet, body: float) -> Machine:
            tools = self.mill.size_tools(trial, drive, body)

            def around_unit(own: Sheet, unit: HousedBearing) -> Machine:
                rule_out(own.mended_by(Choice.BEARING), lambda probe: self._check_speed(probe, unit))
                if any(later.housing.width < unit.housing.width for later in units[units.index(unit) :]):
                    # What fails on a wide housing's longer span may pass on a narrower one, before a thicker shaft.
                    own = own.sparing(Choice.SHAFT, by=Choice.BEARING)
                return self._on_frame(own, tools, partial(Spindle, drive, unit, body, self.demand.steel))

            machine = lightest(trial, Choice.BEARING, units, around_unit)
            self.passed.note(trial, body)
            return machine

        thinnest, thickest = self.mill.bodies(journal)
        bodies = map(float, range(round(thinnest), round(max(thinnest, thickest)) + 1, _BODY_STEP))
        # Once a design has passed, thicker journals are worth a trial only where they spare the body.
        worth = [body for body in pin_or(self.demand.pins.shaft_diameter, bodies) if not self.passed.beat(body)]
        return lightest(sheet, Choice.SHAFT, worth, around_body)

    def _check_speed(self, sheet: Sheet, unit: HousedBearing) -> None:
        fastest = max(unit.candidates, key=lambda bearing: bearing.speed_limit)
        check_speed(sheet.section("bearing", _("Bearings")), fastest, self.belts.speed)

    def _on_frame(self, sheet: Sheet, tools: Tools, spindle_on: Callable[[Tube], Spindle]) -> Machine:
        def on_tube(trial: Sheet, tube: Tube) -> Machine:
            return self._started(trial, self.mill.size_rotor(trial, tools, spindle_on(tube), self.throughput))

        return self._frames.lightest(sheet, on_tube)

    def _keyed(self, sheet: Sheet, seat: float, shock: float) -> Drive:
        demand = self.demand
        sheet = sheet.mended_by(Choice.NONE if demand.seat else Choice.JOURNAL)
        return size_drive(sheet, NUMBERS.drive, self.belts, seat, shock, demand.stock, blow=demand.blow)

    def _started(self, sheet: Sheet, machine: Machine) -> Machine:
        """With its key checked for the rotor's own peak, and with the clutch that its start needs."""
        rotor = machine.rotor
        self._keyed(sheet, rotor.drive.seat.diameter, rotor.peak_torque / rotor.rated_torque)
        drive = started(sheet.mended_by(Choice.MOVER), rotor.drive, rotor.moments.polar, self.demand.limits)
        if drive == rotor.drive:
            return machine
        return replace(machine, rotor=replace(rotor, spindle=replace(rotor.spindle, drive=drive)))
