"""The hammer mill's calculation sheet, top to bottom."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil

from millsmith.calc.choices import Choice
from millsmith.calc.frame import STIFFER
from millsmith.calc.rotation import centrifugal_force, torque
from millsmith.calc.run_down import record_run_down
from millsmith.calc.shaft import Force, LoadCase, Torque, check_overload
from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import DERIVED, ESTIMATE, GEOMETRY
from millsmith.catalog.movers import Engine, PrimeMover
from millsmith.catalog.sections import Tube
from millsmith.errors import Refusal
from millsmith.machines.hammer_mill.arm import RADII
from millsmith.machines.hammer_mill.casing import Casing
from millsmith.machines.hammer_mill.ends.sizing import Underneath, is_bagged, size_ends
from millsmith.machines.hammer_mill.ends.stream import Openings, Stream, outlet_flange
from millsmith.machines.hammer_mill.energy import Energy, size_energy
from millsmith.machines.hammer_mill.grate import Grate, check_bars
from millsmith.machines.hammer_mill.grinding import Grinding, size_screen
from millsmith.machines.hammer_mill.layout import lay_out
from millsmith.machines.hammer_mill.plates import plates_for
from millsmith.machines.hammer_mill.process import Chamber, check_output, power_needed, size_chamber, tip_speed_for
from millsmith.machines.hammer_mill.rotor import Rotor, seal_diameter
from millsmith.machines.hammer_mill.rotor_checks import check_hub, check_sweep, record_fitting
from millsmith.machines.hammer_mill.screen import Screen
from millsmith.machines.hammer_mill.sizes import Classifier, HammerMill
from millsmith.machines.hammer_mill.spec import HammerMillSpec
from millsmith.machines.hammer_mill.stack import Stack, chamber_width
from millsmith.machines.hammer_mill.stack_sizing import OVER_LAND, size_stack
from millsmith.machines.hammer_mill.strength import HammerLoads
from millsmith.subassemblies.belt_drive import Drive
from millsmith.subassemblies.belted_rotor import checks
from millsmith.subassemblies.belted_rotor.rotor import RUNNING_PEAK, Spindle
from millsmith.subassemblies.belted_rotor.sizing import Demand, size_belted_rotor
from millsmith.subassemblies.belted_rotor.stand import Stand
from millsmith.subassemblies.belted_rotor.supports import ANCHORED_OR_ISOLATED
from millsmith.subassemblies.joint import pad_thickness
from millsmith.subassemblies.pedestal import least_axis_height
from millsmith.subassemblies.prime_mover import MOVERS_TRIED, movers, size_start
from millsmith.text import _

WORN_UNBALANCE = 10  # times the permitted unbalance, as hammers wear unevenly (an estimate)
TWO_POLE_SPEED = 2300  # rpm of the rotor from which a 2-pole motor needs the smaller pulleys
THICKEST_SHAFT = 150.0
_THINNEST_ROCK_SHAFT = 50.0
_ROTOR_PER_TUBE = 7  # across a rock crusher's rotor and its frame's tube; this and the next two are estimates
_WIDEST_ROCK_TUBE = 120.0
_ROCK_TUBE_WALL = 5.0
LOST_HAMMER = ("lost_hammer", _("One hammer lost, or the hardest blow"))  # the id and the heading of its section


def size(spec: HammerMillSpec, sheet: Sheet) -> HammerMill:
    grinding = size_screen(sheet, spec)
    tip_speed = tip_speed_for(spec.duty, grinding)
    energy = size_energy(sheet, spec, grinding, tip_speed)
    needed = power_needed(spec.duty, energy)
    smallest, *larger = movers(spec.supply, spec.choose, needed)[:MOVERS_TRIED]
    backed = isinstance(grinding.screen, Screen) and bool(grinding.screen.backing)
    chamber = size_chamber(sheet, spec, smallest, tip_speed, backed=backed)
    casing = _size_casing(sheet, spec, chamber, grinding.screen, smallest)
    if chamber.rock:
        _refuse_unstartable(spec, casing, (smallest, *larger)[-1])
    widest_tube = min(50 + 0.09 * chamber.diameter, 150)  # the frame is not chosen yet
    demand = Demand(
        power=needed,
        speed=chamber.speed,
        poles=(2, 4) if chamber.speed > TWO_POLE_SPEED else (4, 6),
        hours_per_day=spec.duty.hours_per_day,
        least_pulley=0.27 * chamber.diameter,
        beside=casing.inside + 80 + widest_tube,
        above_frame=casing.least_depth + 23,
        steel=spec.materials.shaft,
        supports=ANCHORED_OR_ISOLATED,
        supply=spec.supply,
        pins=spec.choose,
        limits=spec.limits,
        stock=casing.stock,
    )
    mill = size_belted_rotor(sheet, demand, _Mill(spec, grinding, energy, casing), lay_out)
    check_sweep(sheet, mill.rotor)
    return mill


def _size_casing(
    sheet: Sheet, spec: HammerMillSpec, chamber: Chamber, screen: Screen | Grate, mover: PrimeMover
) -> Casing:
    throat = 10 * ceil(min(max(3 * spec.duty.feed_size, 0.28 * chamber.diameter, 80), chamber.diameter / 2) / 10)
    sheet.unchecked(_("Whether the casing stops a lost hammer; noise and dust."))
    stock = plates_for(chamber, spec.stock.sizes)
    return Casing(chamber, screen, throat, spec.materials.hammers, stock, reversed=isinstance(mover, Engine))


def _refuse_unstartable(spec: HammerMillSpec, casing: Casing, mover: PrimeMover) -> None:
    """Large rock makes a heavy rotor whatever the power. This spares the search where no design can come near."""
    chamber = casing.chamber
    stack, _loads = size_stack(Sheet(), spec, casing, shaft=_THINNEST_ROCK_SHAFT, speed=chamber.speed, torque=1)
    size_start(probe := Sheet(), mover, stack.moments.polar / 1e6, chamber.speed)
    if any(check.id == "start.time" and check.value > 2 * check.limit for check in probe.failures):
        raise Refusal(
            _(
                "lumps of {size} mm need a rotor of some {mass} kg, which {power} kW cannot start; break the feed "
                "first, or give a larger motor or engine",
                size=round(spec.duty.feed_size),
                mass=round(stack.moments.total, -1),
                power=float(f"{mover.power:.3g}"),
            )
        )


@dataclass(frozen=True)
class _Mill:
    spec: HammerMillSpec
    grinding: Grinding
    energy: Energy
    casing: Casing

    def check_output(self, sheet: Sheet, mover: PrimeMover) -> float:
        return check_output(sheet, self.spec.duty, self.grinding, self.energy, self.casing.chamber, mover)

    def bodies(self, journal: float) -> tuple[float, float]:
        """The nut must pass over the journal and its seal land."""
        return seal_diameter(journal) + OVER_LAND, THICKEST_SHAFT

    def size_tools(self, sheet: Sheet, drive: Drive, body: float) -> tuple[Stack, HammerLoads]:
        peak = RUNNING_PEAK * torque(drive.motor.power, drive.belts.speed)
        return size_stack(sheet, self.spec, self.casing, shaft=body, speed=drive.belts.speed, torque=peak)

    def size_rotor(
        self, sheet: Sheet, tools: tuple[Stack, HammerLoads], spindle: Spindle, throughput: float
    ) -> HammerMill:
        stack, loads = tools
        casing = self.casing
        stock = casing.stock
        duty = self.spec.duty
        circulating = throughput * (1 + self.grinding.circulation / 100)
        stream = Stream.of(duty, product_size=self.grinding.size, load=circulating)
        openings = Openings.of(casing, width=chamber_width(stack), radius=stack.radius)
        rotor = Rotor(spindle, stack, casing, bagging=is_bagged(stream, openings, self.spec.choose))
        if casing.bars:
            span = chamber_width(stack) / casing.bays(chamber_width(stack)) + casing.groove
            check_bars(sheet, casing.bars, span=span, pull=loads.pull, steel=casing.liner_steel)
            _check_rock_frame(sheet, spindle.tube, casing.chamber)
        unbalance = _check_rotor(sheet, self.spec, rotor)
        case, running = _check_running(sheet, self.spec, rotor, unbalance, pocket=casing.pocket + rotor.hub_ring)
        blows = _check_lost_hammer(sheet, rotor, case, blow=loads.worst, tip_gap=casing.chamber.tip_gap)
        rotor = checks.on_its_bearings(
            sheet,
            rotor,
            running=running,
            blows=blows,
            accident=LOST_HAMMER,
            life=self.spec.limits.bearing_life,
            journal=self.spec.choose.journal_diameter,
        )
        stop = checks.hold_housings(sheet.section(*LOST_HAMMER), rotor, lift=max(blows), push=max(blows))

        pad = stock.plate(pad_thickness(casing.screw))
        under_axis = casing.least_depth + outlet_flange(stock) + pad
        axis_height = ceil(max(under_axis, least_axis_height(rotor.unit, stock), rotor.drive.least_axis_height))
        frame = Underneath(pad=pad, tube=spindle.tube.side, span=2 * rotor.half_span, neck=axis_height + casing.top)
        ends = size_ends(sheet, stream, openings, frame, pins=self.spec.choose)
        stand = Stand(height=ends.frame_height, axis_height=axis_height, foot=casing.foot(spindle.tube.side))
        return HammerMill(
            rotor=rotor,
            stand=stand,
            stop=stop,
            unbalance=unbalance,
            worn=WORN_UNBALANCE * unbalance,
            blow=loads.worst,
            casing=casing,
            product=ends.charge,
            ends=ends,
            pad=pad,
            classifier=Classifier(self.grinding.size, circulating) if duty.classifier else None,
        )


def _check_rock_frame(sheet: Sheet, tube: Tube, chamber: Chamber) -> None:
    """For the hammering of lumps, which the frame's model does not have."""
    s = sheet.section("frame", _("Frame")).mended_by(Choice.FRAME)
    side = min(chamber.diameter / _ROTOR_PER_TUBE, _WIDEST_ROCK_TUBE)
    s.at_least("rock_side", _("Side of the tube, against a rule of thumb for rock"), tube.side, side, "mm", STIFFER)
    s.at_least(
        "rock_wall", _("Wall of the tube, against a rule of thumb for rock"), tube.wall, _ROCK_TUBE_WALL, "mm", STIFFER
    )


def _check_rotor(sheet: Sheet, spec: HammerMillSpec, rotor: Rotor) -> float:
    """Returns the unbalance that it may have."""
    s = sheet.section("rotor", _("Rotor"))
    stack = rotor.stack
    tip_speed, unbalance = checks.record_rotor(s, rotor, diameter=2 * stack.radius, width=stack.width)
    inertia = s.value("inertia", _("Rotor inertia"), rotor.moments.polar / 1e6, "kg·m²", GEOMETRY)
    record_run_down(s, inertia=inertia, speed=rotor.speed, rated_torque=rotor.rated_torque)
    s.value("hammers", _("Number of hammers"), len(RADII) * stack.bays, "", GEOMETRY)
    s.choice("hammer_type", _("Hammers"), _("swinging") if stack.hammers.swinging else _("fixed"), DERIVED)
    record_fitting(s, rotor, unbalance)
    if breaks_at := spec.duty.feed.breakage_speed:
        label = _("Tip speed against the breakage speed")
        s.at_least("tip_speed", label, tip_speed, breaks_at, "m/s", _("Use a higher speed."))
    return unbalance


def _check_running(
    sheet: Sheet, spec: HammerMillSpec, rotor: Rotor, unbalance: float, *, pocket: float
) -> tuple[LoadCase, Sequence[float]]:
    """The shaft under belts, grinding and worn hammers. Returns those loads, and the bearings'."""
    stack = rotor.stack
    middle = -rotor.start
    s = checks.shaft_section(sheet, rotor)
    check_hub(s, rotor, pocket=pocket)
    s.value("peak_factor", _("Peak over rated torque"), RUNNING_PEAK, "", ESTIMATE)
    rated = s.calc("torque", torque, rotor.drive.motor.power, rotor.speed)
    s.value("wear_factor", _("Unbalance in service over the permitted one"), WORN_UNBALANCE, "", ESTIMATE)
    wobble = s.calc("unbalance_force", centrifugal_force, WORN_UNBALANCE * unbalance / 1000, 1, rotor.speed)
    grinding = Force(middle, y=-1000 * rated / stack.radius, spread=stack.width)  # at the feed's entry
    case = LoadCase(
        forces=[rotor.belt_pull, grinding, Force(middle, y=wobble, turning=True)],
        torques=[Torque(rotor.drive.keyseat.start, middle + stack.length / 2, rotor.peak_torque)],
    )
    return case, checks.check_running(s, rotor, case, spec.limits).reactions


def _check_lost_hammer(sheet: Sheet, rotor: Rotor, running: LoadCase, *, blow: float, tip_gap: float) -> list[float]:
    """The middle hammer bends the shaft most. Returns the loads on the bearings, each from the hammer next to it."""
    s = sheet.section(*LOST_HAMMER).mended_by(checks.STIFFER_SHAFT)
    middle = -rotor.start
    edge = (rotor.stack.width - rotor.stack.hammers.thickness) / 2

    def struck(at: float) -> LoadCase:
        return LoadCase([*running.forces, Force(at, y=blow, turning=True)], running.torques)

    sway = check_overload(s, rotor.model, struck(middle), 2).deflection_between(middle - edge, middle + edge)
    s.at_most("deflection", _("Deflection against the tip gap"), sway, tip_gap / 3, "mm", _("Use a thicker shaft."))
    return [rotor.model.bend(struck(at)).reactions[end] for end, at in enumerate((middle - edge, middle + edge))]
