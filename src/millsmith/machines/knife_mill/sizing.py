"""The knife mill's calculation sheet, top to bottom."""

from dataclasses import dataclass, replace
from math import ceil

from millsmith.calc.choices import Choice
from millsmith.calc.comminution import process_power
from millsmith.calc.duty import check_throughput, powered_throughput
from millsmith.calc.frame import rail_sag
from millsmith.calc.knife import (
    Cut,
    Knife,
    knife_screws,
    size_cut,
    size_knives,
)
from millsmith.calc.rotation import torque
from millsmith.calc.search import abandon_if_failed, lightest, pin_or
from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import DERIVED
from millsmith.calc.vbelt import SPEED_TOLERANCE
from millsmith.catalog.fasteners import Thread, thread
from millsmith.catalog.movers import PrimeMover
from millsmith.errors import Refusal
from millsmith.machines.knife_mill import jam
from millsmith.machines.knife_mill.casing import SCREEN_GAP, Bracket, Casing, least_end_wall
from millsmith.machines.knife_mill.cradle import Cradle
from millsmith.machines.knife_mill.ends.hood_sizing import record_mouth
from millsmith.machines.knife_mill.ends.sizing import Ends, Underneath, outlet_flange, size_ends
from millsmith.machines.knife_mill.layout import lay_out
from millsmith.machines.knife_mill.lower import SILL
from millsmith.machines.knife_mill.opening import check_opening
from millsmith.machines.knife_mill.plates import plates_for
from millsmith.machines.knife_mill.process import (
    MOST_THROUGHPUT,
    Chamber,
    check_flow,
    diameters,
    energy_needed,
    record_power,
    rotor_capacity,
    shear_strength,
    size_chamber,
    size_screen,
)
from millsmith.machines.knife_mill.rotor import ENGAGEMENT, Rotor
from millsmith.machines.knife_mill.rotor_checks import (
    BODY_OVER_JOURNAL,
    check_carriers,
    check_flywheel,
    check_rotor,
    check_running,
    size_bearings,
)
from millsmith.machines.knife_mill.screen_door import lock_height
from millsmith.machines.knife_mill.sizes import KnifeMill
from millsmith.machines.knife_mill.spec import Choose, KnifeMillSpec
from millsmith.machines.knife_mill.upper import Arm
from millsmith.subassemblies.belt_drive import Drive
from millsmith.subassemblies.belted_rotor.rotor import Spindle
from millsmith.subassemblies.belted_rotor.sizing import Demand, size_belted_rotor
from millsmith.subassemblies.belted_rotor.stand import Stand
from millsmith.subassemblies.belted_rotor.supports import ANCHORED, WHEELED
from millsmith.subassemblies.duct import STEEL
from millsmith.subassemblies.prime_mover import movers
from millsmith.subassemblies.undercarriage import on_castors
from millsmith.text import _

SIX_POLE_RATIO = 3.2  # from a 4-pole motor to the rotor, beyond which six poles are tried first
PULLEY_OVER_ROTOR = 0.9, 1.3, 1.7  # the least diameters that are tried, since the driven pulley is the flywheel
WORN_GRADE = 16.0  # of balance, once the knives have been ground unevenly (an estimate)
_LOCK_PEG = 8.0


def size(spec: KnifeMillSpec, sheet: Sheet) -> KnifeMill:
    duty = spec.duty
    energy = energy_needed(sheet, duty)
    needed = process_power(energy, duty.throughput) if duty.throughput else None
    least = movers(spec.supply, spec.choose, needed)[0]
    throughput = duty.throughput or min(powered_throughput(least.continuous_power, energy), MOST_THROUGHPUT)
    record_power(sheet, energy, throughput)

    def around_rotor(trial: Sheet, diameter: float) -> KnifeMill:
        chamber = size_chamber(trial, spec, throughput, diameter)
        cut = _size_cut(trial.mended_by(Choice.NONE), spec, chamber, least.power)

        def around_screws(own: Sheet, screw: Thread) -> KnifeMill:
            cutter = _size_cutter(own, spec, chamber, cut, screw=screw, throughput=throughput)
            demand = _demand(spec, cutter, power=needed)
            mill = _Mill(spec, energy, cutter)

            def around_pulley(last: Sheet, pulley: float) -> KnifeMill:
                return size_belted_rotor(last, replace(demand, least_pulley=pulley), mill, lay_out)

            pulleys = pin_or(spec.choose.driven_pulley, [share * diameter for share in PULLEY_OVER_ROTOR])
            return lightest(own.mended_by(Choice.ROTOR), Choice.FLYWHEEL, pulleys, around_pulley)

        return lightest(trial, Choice.SCREWS, pin_or(spec.choose.knife_screw, knife_screws(cut)), around_screws)

    mill = lightest(sheet, Choice.ROTOR, diameters(spec, throughput), around_rotor)
    unpinned = Choose(castors=spec.choose.castors, inlet=spec.choose.inlet, outlet=spec.choose.outlet)
    if spec.choose == unpinned and any(Choice.JOURNAL & failure.mended_by for failure in sheet.failures):
        raise Refusal(
            _(
                "cutting this wall takes {force} kN and a jam {jam} kN, more than the largest listed shaft carries at "
                "this size of mill; lower duty.wall_thickness or duty.throughput",
                force=round(mill.rotor.cut.force / 1000, 1),
                jam=round(mill.jam / 1000),
            )
        )
    check_opening(sheet, lay_out(mill), Arm(mill.casing))
    record_mouth(sheet, mill.ends.hood, axis=mill.stand.axis)
    return mill


@dataclass(frozen=True)
class _Cutter:
    """What the cut alone settles."""

    chamber: Chamber
    knife: Knife  # of the rotor
    casing: Casing


def _size_cut(sheet: Sheet, spec: KnifeMillSpec, chamber: Chamber, power: float) -> Cut:
    """The speed is not settled yet, so the torque of that `power` is taken at the slow end of its tolerance."""
    return size_cut(
        sheet,
        strength=shear_strength(spec.duty),
        wall=spec.duty.wall_thickness,
        radius=chamber.diameter / 2,
        length=chamber.width,
        angle=spec.choose.shear_angle,
        torque=torque(power, (1 - SPEED_TOLERANCE) * chamber.speed),
    )


def _size_cutter(
    sheet: Sheet, spec: KnifeMillSpec, chamber: Chamber, cut: Cut, *, screw: Thread, throughput: float
) -> _Cutter:
    fastest = (1 + SPEED_TOLERANCE) * chamber.speed
    knife, bed = size_knives(sheet, cut, fastest, spec.materials.knives, safety=spec.limits.knife_safety, screw=screw)

    s = sheet.section("seat", _("Seats of the bed knives"))
    breadth = bed.width - SCREEN_GAP
    stiff = (cut.force * cut.length**3 / (4 * STEEL.modulus * breadth * cut.gap / 3)) ** (1 / 3)
    tapped = (ENGAGEMENT + 0.7) * screw.diameter + 10 + cut.rise
    height = s.value("height", _("Height of the lower seat"), 5 * ceil(max(stiff, tapped) / 5), "mm", DERIVED)
    s.calc("deflection", rail_sag, cut.force, cut.length, STEEL.modulus, breadth * height**3 / 12)

    stock = plates_for(spec.stock.sizes, end_wall=least_end_wall(cut), carrier=_least_carrier(screw))
    screen = size_screen(sheet.mended_by(Choice.NONE), spec.duty.product_size, cut.radius, stock)
    casing = Casing(cut, bed, height, screen, stock)
    check_flow(sheet.mended_by(Choice.NONE), spec.duty, throughput, screen, Cradle(casing).screen_area)
    return _Cutter(chamber, knife, casing)


def _least_carrier(screw: Thread) -> float:
    return 2 * screw.diameter


def _is_wheeled(spec: KnifeMillSpec) -> bool:
    """A tractor's shaft would pull a mill off its feet."""
    return bool(spec.choose.castors) and spec.supply.engine != "pto"


def _demand(spec: KnifeMillSpec, cutter: _Cutter, *, power: float | None) -> Demand:
    casing = cutter.casing
    cut = casing.cut
    arm = Arm(casing)
    widest_tube = min(40 + 0.22 * cut.radius, 150)  # the frame is not chosen yet
    to_slide = 110 if spec.supply.engine == "pto" else 70  # for the tensioning screws, which long belts need longer
    return Demand(
        power=power,
        speed=cutter.chamber.speed,
        poles=(6, 4) if 30 * spec.supply.frequency / cutter.chamber.speed > SIX_POLE_RATIO else (4, 6),
        hours_per_day=spec.duty.hours_per_day,
        beside=max(casing.foot(widest_tube) + widest_tube / 2 + to_slide, arm.pivot[0] + arm.lever + 20),
        above_frame=Cradle(casing).depth + 30,
        blow=cut.force * cut.radius / 1000,
        seat=spec.choose.pulley_seat,
        steel=spec.materials.shaft,
        supports=WHEELED if _is_wheeled(spec) else ANCHORED,
        supply=spec.supply,
        pins=spec.choose,
        limits=spec.limits,
        stock=casing.stock,
    )


@dataclass(frozen=True)
class _Mill:
    spec: KnifeMillSpec
    energy: float
    cutter: _Cutter

    def check_output(self, sheet: Sheet, mover: PrimeMover) -> float:
        duty = self.spec.duty
        passes = min(rotor_capacity(self.cutter.chamber, duty.product_size), MOST_THROUGHPUT)
        return check_throughput(
            sheet, duty.throughput, power=mover.continuous_power, energy=self.energy, chamber=passes
        )

    def bodies(self, journal: float) -> tuple[float, float]:
        least, most = BODY_OVER_JOURNAL
        return journal + least, journal + most

    def size_tools(self, sheet: Sheet, drive: Drive, body: float) -> _Cutter:
        return self.cutter

    def size_rotor(self, sheet: Sheet, tools: _Cutter, spindle: Spindle, throughput: float) -> KnifeMill:
        spec = self.spec
        casing = tools.casing
        stock = casing.stock
        rotor = Rotor(
            spindle=spindle,
            cut=casing.cut,
            knife=tools.knife,
            knives=tools.chamber.knives,
            carrier_thickness=stock.plate(_least_carrier(tools.knife.screw)),
            carrier_steel=spec.materials.carriers,
            lock_peg=stock.plate(_LOCK_PEG),
            half_outside=casing.half_outside,
        )
        unbalance = check_rotor(sheet, rotor)
        weld = check_carriers(sheet.mended_by(Choice.ROTOR), spec, rotor)
        running = check_running(sheet, spec, rotor)
        jammed = jam.size_jam(sheet, rotor, strength=shear_strength(spec.duty))
        blows = jam.check_shaft(sheet, jammed, rotor)
        abandon_if_failed(sheet)
        rotor, stop = size_bearings(sheet, spec, rotor, running=running, blows=blows, jam=jammed.force)
        abandon_if_failed(sheet)  # a thicker shaft adds to the flywheel
        check_flywheel(sheet.mended_by(Choice.FLYWHEEL | Choice.ROTOR), rotor)

        shelf = max(casing.end_wall, stock.plate(0.75 * thread(rotor.unit.housing.bolt).diameter))
        bracket = Bracket(rotor.unit, rotor.half_span - casing.half_outside, rotor.body, shelf, stop)
        casing = replace(casing, half_shelf=bracket.half_width)
        jam.check_knives(sheet, jammed, rotor, casing)
        jam.check_walls(sheet, casing, load=max(blows), reach=bracket.reach)
        stand, ends = self._stand(sheet, rotor, casing, bracket, throughput=throughput)
        return KnifeMill(
            rotor=rotor,
            stand=stand,
            stop=stop,
            unbalance=unbalance,
            worn=unbalance * WORN_GRADE / rotor.balance_grade,
            product=ends.charge,
            weld=weld,
            casing=casing,
            bracket=bracket,
            depth=stand.axis_height - casing.pad - outlet_flange(stock),
            ends=ends,
            jam=jammed.force,
        )

    def _stand(
        self, sheet: Sheet, rotor: Rotor, casing: Casing, bracket: Bracket, *, throughput: float
    ) -> tuple[Stand, Ends]:
        """As low as the open cradle, the door and the pulley let it be."""
        tube = rotor.spindle.tube
        cradle = Cradle(casing)
        floor = max(cradle.depth, cradle.sill + SILL, bracket.depth + lock_height(casing) + 10)
        under_floor = casing.plate + outlet_flange(casing.stock) + casing.pad
        axis_height = ceil(max(floor + under_floor, rotor.drive.least_axis_height))
        axles = on_castors(tube, rotor.half_span, casing.stock) if _is_wheeled(self.spec) else None
        frame = Underneath(pad=casing.pad, tube=tube.side, floor=axles.height if axles else 0, axis_height=axis_height)
        ends = size_ends(sheet.mended_by(Choice.NONE), self.spec, casing, frame, throughput=throughput)
        return Stand(ends.frame_height, axis_height, foot=casing.foot(tube.side), undercarriage=axles), ends
