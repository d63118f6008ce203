"""The ceramic crusher's calculation sheet, top to bottom."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cache, partial
from math import ceil, hypot, pi

from millsmith.calc.bearing import straight_bore_bearings
from millsmith.calc.choices import Choice
from millsmith.calc.frame import anchor_thread, check_tube, frame_tubes
from millsmith.calc.gear import MODULES, MOST_TEETH, GearPair, check_gears, gear_sizes_between
from millsmith.calc.gearmotor import Driven, Gearmotor, size_gearmotor
from millsmith.calc.least_load import spring_for
from millsmith.calc.rotation import peripheral_speed
from millsmith.calc.search import abandon_if_failed, lightest, pin_or, weigh_in
from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import CHOSEN, GEOMETRY, MECHANICS
from millsmith.calc.weld import check_weld, tube_weld_stress
from millsmith.catalog.bearings import Bearing
from millsmith.catalog.gearboxes import gearboxes
from millsmith.catalog.sections import Tube
from millsmith.errors import Refusal
from millsmith.machines.ceramic_crusher.box import Box
from millsmith.machines.ceramic_crusher.combs import size_combs
from millsmith.machines.ceramic_crusher.discs import check_discs, least_hub_wall, stack_of
from millsmith.machines.ceramic_crusher.frame import rail_place
from millsmith.machines.ceramic_crusher.grip import check_grip, check_span
from millsmith.machines.ceramic_crusher.hopper import size_hopper
from millsmith.machines.ceramic_crusher.jam import drive_stiffness, frame_accidents, rotors_inertia
from millsmith.machines.ceramic_crusher.layout import lay_out
from millsmith.machines.ceramic_crusher.outlet import size_outlet
from millsmith.machines.ceramic_crusher.plates import plates_for
from millsmith.machines.ceramic_crusher.process import (
    MESH_EFFICIENCY,
    TIP_GAP,
    Bite,
    input_torque,
    shaft_torque,
    size_bite,
)
from millsmith.machines.ceramic_crusher.rotor import Rotors
from millsmith.machines.ceramic_crusher.shafts import STEP, check_shafts, idle_load, size_keys
from millsmith.machines.ceramic_crusher.sizes import CeramicCrusher
from millsmith.machines.ceramic_crusher.spec import CeramicCrusherSpec
from millsmith.machines.ceramic_crusher.stack import END_GAP, Row, Stack, across_corners, biting_force, size_row
from millsmith.machines.ceramic_crusher.standing import check_standing
from millsmith.model.inertia import mass_of
from millsmith.structure.checks import check_structure
from millsmith.structure.vibration import BEAM_MODEL
from millsmith.subassemblies.torque_arm import size_torque_arm
from millsmith.text import _

Gears = tuple[float, int]  # their module and their number of teeth
FASTEST, TIP_SPEED = 50.0, 0.5  # rpm and m/s aimed at, whichever is slower
_WEB = 10.0  # mm of block between the two bearings
_HEXAGON_STEPS = range(5, 55, 5)  # mm by which the hexagon may exceed the bearings' bore
_THICKER_DISCS = (1.0, 1.25, 1.5, 2.0)  # than the piece asks for, where no hexagon lets them stand a jam
_MODULES_TRIED = 3  # at each centre distance, from the finest
_LOWEST_TOOTH = 4.0  # mm


@dataclass(frozen=True)
class _Work:
    """What the piece alone settles."""

    spec: CeramicCrusherSpec
    bite: Bite
    row: Row
    force: float  # on a tooth
    # Many hexagons and bearings ask these the same, so they remember their answers.
    smallest_drive: Callable[[Driven], Gearmotor]
    may_serve: Callable[[Gears], bool]


@dataclass(frozen=True)
class _Cutters:
    """What the gears settle: they fix the centre distance, that fixes the rotors, and they the torque."""

    stack: Stack
    gears: GearPair
    driven: Driven  # both shafts, as the gearmotor meets them


def size(spec: CeramicCrusherSpec, sheet: Sheet) -> CeramicCrusher:
    factors = (1.0,) if spec.choose.disc_thickness else _THICKER_DISCS
    crusher = lightest(
        sheet, Choice.PLATE, factors, lambda own, by: _around_discs(own.mended_by(Choice.NONE), spec, by)
    )
    rotors = crusher.rotors
    speed = rotors.drive.unit.speed
    check_span(sheet, spec.duty, rotors.stack, centres=rotors.housing.centres, lag=rotors.lag, speed=speed)
    if (steels := rotors.stack.steels).stainless:
        for steel in steels.rusting:
            sheet.assume(_("The spec asks for {steel} in a stainless machine, and that will rust.", steel=steel.name))
    check_standing(sheet, spec.site, crusher)
    return crusher


def _around_discs(sheet: Sheet, spec: CeramicCrusherSpec, thicker: float) -> CeramicCrusher:
    bite = size_bite(sheet, spec, thicker)
    row = size_row(sheet, spec, bite)
    force = biting_force(sheet, spec, bite, row)
    work = _Work(
        spec=spec,
        bite=bite,
        row=row,
        force=force,
        smallest_drive=cache(lambda driven: _size_drive(Sheet(), spec, driven)),
        may_serve=cache(partial(_may_serve, spec, bite, force)),
    )
    sheet.unchecked(_("The anchors' hold in the floor."))

    def around_bearing(trial: Sheet, bearing: Bearing) -> CeramicCrusher:
        hexagons = pin_or(spec.choose.hexagon, [bearing.bore + step for step in _HEXAGON_STEPS])
        return lightest(trial, Choice.SHAFT, hexagons, lambda own, flats: _around_hexagon(own, work, bearing, flats))

    return lightest(sheet, Choice.JOURNAL, _bearings(spec), around_bearing, mass=lambda crusher: crusher.mass)


def _bearings(spec: CeramicCrusherSpec) -> Iterable[Bearing]:
    """Spherical roller bearings of the 222 series, smallest first."""
    rollers = [bearing for bearing in straight_bore_bearings() if bearing.kind == "spherical-roller"]
    series = [bearing for bearing in rollers if bearing.name.startswith("222") and 35 <= bearing.bore <= 140]
    if hexagon := spec.choose.hexagon:
        series = [bearing for bearing in series if bearing.bore + STEP <= hexagon] or series[:1]
    return pin_or(spec.choose.bearing, series)


def _around_hexagon(sheet: Sheet, work: _Work, bearing: Bearing, flats: float) -> CeramicCrusher:
    spec = work.spec
    sizes = _gear_sizes(spec, work.bite, bearing, flats)
    cutters = lightest(
        sheet.mended_by(Choice.NONE),
        Choice.GEARS,
        [gear for gear in sizes if work.may_serve(gear)] or sizes,
        lambda trial, gear: _around_gears(trial, work, gear, flats=flats, journal=bearing.bore),
    )
    smallest = work.smallest_drive(cutters.driven)
    bores = [box.bore for box in gearboxes() if smallest.gearbox.bore <= box.bore <= bearing.bore - STEP]
    # Under a pin, a shaft that is too thin is worked through, to show what fails.
    if not bores and not spec.choose.model_fields_set:
        torque = round(smallest.torque)
        raise Refusal(
            _("no listed shaft and gearbox together carry the {torque} N·m that this piece needs", torque=torque)
        )
    given = spec.choose.gearbox_bore or spec.choose.gearbox_rating

    def around_gearbox(trial: Sheet, bore: float) -> CeramicCrusher:
        drive = _size_drive(trial.mended_by(Choice.NONE), spec, cutters.driven, least_bore=bore)
        return _around_drive(trial, work, bearing, cutters, drive)

    return lightest(sheet, Choice.GEARBOX, bores if bores and not given else [0.0], around_gearbox)


def _gear_sizes(spec: CeramicCrusherSpec, bite: Bite, bearing: Bearing, flats: float) -> list[Gears]:
    """Modules and teeth by rising centre distance, from the least that piece, hexagon and bearings allow."""
    pins, slot = spec.choose, bite.height + TIP_GAP
    hub = max(bite.least_hub, across_corners(flats) + 2 * least_hub_wall(flats), bearing.outside + _WEB - slot)
    hub = pins.hub_diameter or (pins.rotor_diameter - 2 * bite.height if pins.rotor_diameter else hub)
    least = (pins.rotor_diameter or hub + 2 * bite.height) / 2 + hub / 2 + TIP_GAP
    settled = pins.hub_diameter or pins.rotor_diameter or (pins.gear_module and pins.gear_teeth)
    most = least if settled else min(ceil(1.7 * least), MODULES[-1] * MOST_TEETH) - 1
    return gear_sizes_between(least, most, finest=_MODULES_TRIED, module=pins.gear_module, teeth=pins.gear_teeth)


def _rotor_at(spec: CeramicCrusherSpec, bite: Bite, centres: float) -> tuple[float, float]:
    """Its radius, and the diameter of its hub."""
    pins = spec.choose
    radius = (pins.rotor_diameter or 0) / 2
    hub = pins.hub_diameter or (2 * (centres - radius - TIP_GAP) if radius else centres - bite.height - TIP_GAP)
    return radius or centres - hub / 2 - TIP_GAP, hub


def _may_serve(spec: CeramicCrusherSpec, bite: Bite, force: float, gear: Gears) -> bool:
    """Whether the rotors grip and the gears carry the bite, even before there is a drive whose jam they must stand."""
    module, teeth = gear
    radius, hub = _rotor_at(spec, bite, module * teeth)
    if radius - hub / 2 < _LOWEST_TOOTH or hub <= 0:
        return False
    probe = Sheet()
    check_grip(probe, spec.duty, module * teeth, hub, radius)
    check_gears(probe, module, teeth, shaft_torque(force, radius), face=spec.choose.gear_face)
    return not probe.failures


def _around_gears(sheet: Sheet, work: _Work, gear: Gears, *, flats: float, journal: float) -> _Cutters:
    module, teeth = gear
    spec = work.spec
    pins = spec.choose
    centres = module * teeth
    radius, hub = _rotor_at(spec, work.bite, centres)
    if radius - hub / 2 < _LOWEST_TOOTH or hub < across_corners(flats) + 6:
        raise Refusal(
            _(
                "a rotor of {rotor} mm with hubs of {hub} mm on a {flats} mm hexagon leaves no teeth or no hub",
                rotor=2.0 * radius,
                hub=float(hub),
                flats=float(flats),
            )
        )
    check_grip(sheet, spec.duty, centres, hub, radius)

    s = sheet.section("rotor", _("Rotors"))
    s.value("diameter", _("Rotor diameter"), 2 * radius, "mm", GEOMETRY)
    s.value("width", _("Rotor width"), work.row.length - 2 * END_GAP, "mm", GEOMETRY)
    s.value("hub", _("Hub diameter"), hub, "mm", GEOMETRY)
    each = s.calc("torque", shaft_torque, work.force, radius)
    both = s.calc("input_torque", input_torque, each, MESH_EFFICIENCY)
    steel = spec.materials.steels.shaft
    with_gears = work.row.length + centres / 2  # their faces are no wider
    driven = Driven(
        torque=both,
        speed=min(FASTEST, 30_000 * TIP_SPEED / (pi * radius)),
        inertia=s.calc("inertia", rotors_inertia, steel.density, centres, with_gears),
        stiffness=drive_stiffness(s, steel, journal),
    )
    drive = work.smallest_drive(driven)
    s.value("speed", _("Rotor speed"), drive.speed, "rpm", MECHANICS)
    s.calc("tip_speed", peripheral_speed, 2 * radius, drive.speed)

    gears = check_gears(sheet.section("gear", _("Gears")), module, teeth, each, drive.jam_torque, pins.gear_face)
    stack = stack_of(spec, work.row, centres=centres, radius=radius, hub=hub, hexagon=flats, stall=drive.jam_torque)
    return _Cutters(stack, gears, driven)


def _size_drive(sheet: Sheet, spec: CeramicCrusherSpec, driven: Driven, least_bore: float = 0) -> Gearmotor:
    service = spec.limits.service_factor
    return size_gearmotor(sheet, driven, spec.supply, spec.choose, service=service, least_bore=least_bore)


def _around_drive(trial: Sheet, work: _Work, bearing: Bearing, cutters: _Cutters, drive: Gearmotor) -> CeramicCrusher:
    sheet = trial.mended_by(Choice.NONE)
    spec = work.spec
    stack = cutters.stack
    centres = cutters.gears.pitch_diameter
    check_discs(sheet.mended_by(Choice.SHAFT | Choice.PLATE), spec, stack, drive.jam_torque)
    jam = 1000 * drive.jam_torque / stack.radius
    safety = spec.limits.jam_safety
    combs = size_combs(sheet, stack, centres, force=work.force, jam=jam, jam_safety=safety, stock=spec.stock.sizes)
    stock = plates_for(spec.stock.sizes, piece=spec.duty.piece_diameter, wall=combs.bar)
    box = Box(combs, cutters.gears, bearing, stock)
    housing = box.housing
    arm = size_torque_arm(sheet, drive, hypot(centres + stack.radius, box.to_axis), stock)
    hopper = size_hopper(sheet, box, spec.duty.piece_diameter)
    to_rim = box.to_axis + box.above + hopper.top
    outlet = size_outlet(sheet, spec, box, to_rim=to_rim)
    remedy = _("Use a larger centre distance or a smaller bearing.")
    s = sheet.section("bearing", _("Bearings"))
    s.at_least("web", _("Metal between the two bearings"), centres - bearing.outside, _WEB, "mm", remedy)

    s = sheet.section("shaft", _("Driven shaft"))
    s.value("hexagon", _("Hexagon across flats"), stack.hexagon, "mm", CHOSEN)
    s.value("diameter", _("Diameter in the bearings"), bearing.bore, "mm", CHOSEN)
    gear_key, drive_key = size_keys(sheet, bearing.bore - STEP, drive, spec)

    least_side = max(50, 2.5 * arm.pin.diameter)
    heads = housing.back + housing.rear_cover + box.sheet + housing.screw.washer_thickness + housing.screw.head_height

    def on_tube(own: Sheet, tube: Tube) -> CeramicCrusher:
        check_tube(own, tube, least_side)
        face = arm.face(rail_place(box, tube), tube, heads)
        rotors = Rotors(stack, housing, cutters.gears, gear_key, arm.shape, drive_key, face)
        rotors = replace(rotors, housing=replace(housing, spring=spring_for(bearing, idle_load(rotors))))
        check_shafts(own.mended_by(Choice.SHAFT | Choice.JOURNAL), spec, rotors, work.force, arm)
        abandon_if_failed(own)
        crusher = CeramicCrusher(
            duty=spec.duty,
            rotors=rotors,
            box=box,
            outlet=outlet,
            arm=arm,
            hopper=hopper,
            tube=tube,
            frame_top=outlet.frame_height(box, tube.side, to_rim=to_rim),
            anchor=anchor_thread(tube),
        )
        return _check_frame(own, crusher)

    return lightest(sheet, Choice.FRAME, frame_tubes(least_side, spec.choose.frame_tube), on_tube)


def _check_frame(sheet: Sheet, crusher: CeramicCrusher) -> CeramicCrusher:
    """Returns the crusher with its mass."""
    tube = crusher.tube
    push = crusher.arm.jam_force
    machine = lay_out(crusher)
    whole = mass_of(machine.root.instances())
    weigh_in(sheet, whole.total)
    sheet.section("machine", _("Machine")).value("mass", _("Mass"), whole.total, "kg", GEOMETRY)
    rail = rail_place(crusher.box, tube)
    s = sheet.section("torque_arm", _("Torque arm"))
    moment = push * (crusher.rotors.drive_face - rail - tube.side / 2) / 1000
    check_weld(s, s.calc("weld_stress", tube_weld_stress, moment, push, tube.side, tube.wall))
    abandon_if_failed(sheet)

    unit = crusher.rotors.drive.unit
    accidents = frame_accidents(machine, whole, torque=unit.jam_torque, arm_at=crusher.rotors.drive_face)
    found = check_structure(sheet, machine, tube=tube, speed=unit.speed, accidents=accidents)
    sheet.section("frame", _("Frame")).value("anchor_pull", _("Pull on one anchor"), found.pull, "N", BEAM_MODEL)
    return replace(crusher, mass=whole.total)
