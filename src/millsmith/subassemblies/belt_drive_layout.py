"""Placing a belt drive: the prime mover on its slide, pulleys, belts and guard."""

from dataclasses import replace
from math import atan2, degrees

from millsmith.calc.key import ParallelKey
from millsmith.catalog.bearings import HousedBearing
from millsmith.catalog.movers import Motor
from millsmith.catalog.sections import Stock
from millsmith.catalog.taper_bushes import TaperBush
from millsmith.model.assembly import Clearance, Group, Instance
from millsmith.model.faces import Face
from millsmith.model.forms import Turned
from millsmith.model.links import size_of, thickness
from millsmith.model.motion import Spin
from millsmith.model.part import Part, Pulley
from millsmith.model.space import X
from millsmith.model.structure import Load
from millsmith.model.tolerances import Chain, Link
from millsmith.parts.pulley import v_belt
from millsmith.subassemblies.base_frame import BaseFrame
from millsmith.subassemblies.bearing_support import housing_reach
from millsmith.subassemblies.belt_drive import Drive
from millsmith.subassemblies.belt_guard import Guard, GuardParts, belt_guard, guard_sheet, to_uprights
from millsmith.subassemblies.countershaft import Countershaft, countershaft
from millsmith.subassemblies.electrics import list_drive_guards
from millsmith.subassemblies.joint import bolt
from millsmith.subassemblies.motor_slide import motor_slide
from millsmith.subassemblies.prime_mover import shape_of
from millsmith.subassemblies.shaft_end import (
    THINNEST_WASHER,
    ClampNumbers,
    end_clamp,
    hub_washer,
    key_in,
)
from millsmith.text import _

_LEAST_TO_GUARD = 5.0
_HOUSING_PLAY = 2.5  # along the shaft, in the widest of the housings' slots


def belt_drive(
    parent: Group, drive: Drive, *, rotor: Group, shaft: Instance, frame: BaseFrame, unit: HousedBearing, beside: float
) -> None:
    """Fit the drive to a `shaft` in those bearings, whose first step is `drive.seat` and lies towards `drive.end`.

    The driven pulley joins the `rotor` group. The bearing's seat reaches `beside` towards the motor.
    """
    numbers = drive.numbers
    belts = drive.belts
    machine = parent.machine
    driven = shaft.start.lifted(-drive.seat.length).levelled()  # a seat that is pinned may leave no shoulder
    height = frame.top.height_of(driven)
    across = drive.end[0] * drive.reach(height)
    rise = drive.slide.axis_height - height
    driver = driven.shifted(across, rise)

    key_in(rotor, numbers.pulley_key, drive.key, shaft=shaft)
    moving = _clamped(
        rotor, drive.driven_pulley, numbers.driven_clamp, drive.key, on=driven, shaft=shaft, stock=drive.stock
    )
    driving = _mover(parent, drive, frame=frame, shoulder=driver)
    moving += driving

    run = parent.group(numbers.belts, explode=(0.5 * drive.end[0], 0, 0))
    belt = v_belt(numbers.belt, belts)
    towards_motor = driven.turned(degrees(atan2(rise, across)))
    for i in range(belts.belts):
        groove = towards_motor.lifted(belts.section.edge + i * belts.section.pitch)
        moving.append(run.place(belt, on=groove, by="middle"))

    for wheel, face, way in ((moving[0], driven, 1), (driving[0], driver, -1)):
        pull = towards_motor.frame.direction((way * belts.shaft_load, 0, 0))
        machine.structure.loads.append(Load(wheel, face.lifted(belts.face_width / 2).origin, pull))

    size = _guard_size(drive, driven=driven, driver=driver, unit=unit, beside=beside)
    guard = belt_guard(parent, numbers.guard, size, frame=frame)
    label = _("Clearance of pulleys and belts to the guard")
    machine.clearances.append(Clearance("guard", label, moving, guard.sheets, least=_LEAST_TO_GUARD))
    machine.chains.append(_guard_chain(drive, guard, frame=frame, shaft=shaft, unit=unit))
    machine.settings.append(
        _(
            "Belts: {count} x {belt}; static tension {tension} N per strand, 1.3 times that when new. Line up the "
            "grooves within 0.5 mm.",
            count=belts.belts,
            belt=belts.designation,
            tension=round(belts.tension),
        )
    )
    for bush in dict.fromkeys(filter(None, (drive.bush, drive.motor_bush))):
        machine.settings.append(
            _(
                "Taper bush {bush}: fit it clean and dry, tighten its screws in turn to {torque} N·m, and again after "
                "the first hour. To loosen it, drive one of them into its jacking hole.",
                bush=bush.name,
                torque=bush.tightening,
            )
        )
    list_drive_guards(machine, drive.motor, drive.clutch)


def _guard_size(drive: Drive, *, driven: Face, driver: Face, unit: HousedBearing, beside: float) -> Guard:
    forms = (drive.driven_pulley.form, drive.motor_pulley.form)
    frame = drive.motor.frame

    def end_of(length: float, diameter: float, bush: TaperBush | None) -> float:
        """Of a shaft, with the screw that clamps a made pulley."""
        return length if bush else length + 16 + diameter / 2

    assert isinstance(forms[0], Turned) and isinstance(forms[1], Turned)
    ends = (
        end_of(drive.seat.length, drive.seat.diameter, drive.bush),
        end_of(frame.shaft_length, frame.shaft_diameter, drive.motor_bush),
    )
    return Guard(
        driven=driven,
        driver=driver,
        radii=(drive.radii[0], forms[1].diameter / 2),
        depth=max(forms[0].length, forms[1].length, *ends),
        sheet=guard_sheet(max(drive.radii), drive.stock),
        shaft_diameter=unit.journal,
        housing=housing_reach(unit),
        beside=beside,
        slide=drive.slide,
    )


def _mover(parent: Group, drive: Drive, *, frame: BaseFrame, shoulder: Face) -> list[Instance]:
    """The prime mover on its slide, with its pulley against the `shoulder`. Returns what turns in the belt guard."""
    numbers = drive.numbers
    shape = shape_of(drive.motor)
    electric = isinstance(drive.motor, Motor)
    entry = numbers.standing if electric else numbers.standing.called(_("drive and slide"))
    standing = parent.group(entry, explode=(0, 0.45, 0.25))
    slide = motor_slide(standing, numbers.slide, drive.slide, frame=frame, shoulder=shoulder)

    spin = Spin(shoulder.origin, X, drive.belts.driven / drive.belts.driver)
    entry = numbers.turning if electric else numbers.turning.called(_("driving shaft and pulley"))
    turning = parent.group(entry, motion=spin, explode=(0.2 * drive.end[0], 0.45, 0.25))
    end = shape.shaft_end(numbers.motor_shaft)
    if drive.motor_bush:  # no screw goes into its end
        end = replace(end, form=replace(end.form, holes=()))
    shaft = shape.place_shaft(turning, end, shoulder)
    key_in(turning, numbers.motor_hub.key, shape.key, shaft=shaft)

    if isinstance(shape, Countershaft):
        assert drive.stop
        countershaft(
            standing,
            numbers.countershaft,
            shape,
            turning=turning,
            shaft=shaft,
            slide=slide,
            stop=drive.stop,
            stock=drive.stock,
        )
    else:
        body = standing.place(shape.body(numbers.motor), on=slide.top.at(shoulder).along(drive.end), by="feet")
        bolt(standing, numbers.motor_screw, shape.bolt, through=[body, slide])
    return _clamped(
        turning, drive.motor_pulley, numbers.motor_hub.clamp, shape.key, on=shoulder, shaft=shaft, stock=drive.stock
    )


def _clamped(
    group: Group, wheel: Part, numbers: ClampNumbers, key: ParallelKey, *, on: Face, shaft: Instance, stock: Stock
) -> list[Instance]:
    """A pulley against its shoulder, held by its bush or else by a washer and a screw in the shaft's end."""
    placed = group.place(wheel, on=on)
    if isinstance(wheel.role, Pulley) and wheel.role.bushed:
        return [placed]
    washer = hub_washer(numbers.washer, key, stock.plate(THINNEST_WASHER + key.shaft_diameter / 12))
    return [placed, *end_clamp(group, washer, numbers.screw, on=placed.face("hub"), shaft=shaft)]


def _guard_chain(drive: Drive, guard: GuardParts, *, frame: BaseFrame, shaft: Instance, unit: HousedBearing) -> Chain:
    """From the back plates to the pulleys, which are lined up with each other."""
    links = [
        size_of(shaft, drive.stand_off(unit, frame.tube)),
        -to_uprights(frame, guard.uprights[0]),
        -thickness(guard.back_plate),
        Link(_("Play of the housing on its screws"), 0, -_HOUSING_PLAY, _HOUSING_PLAY),
    ]
    return Chain("guard", _("Gap from the pulleys to the guard's back plates"), links, least=_LEAST_TO_GUARD)
