"""The door in front of the cradle: hinged at the belts' end, screwed shut, and locked while the rotor turns."""

from dataclasses import dataclass
from math import ceil

from millsmith.calc.weld import fillet_leg
from millsmith.catalog.fasteners import thread
from millsmith.catalog.materials import material
from millsmith.catalog.movers import PrimeMover
from millsmith.machines.knife_mill.casing import JAMB, Casing
from millsmith.machines.knife_mill.cradle import Cradle, PlacedCradle
from millsmith.machines.knife_mill.lower import OVER_DOORWAY, SILL, Lower, upright
from millsmith.machines.knife_mill.numbers import PARTS
from millsmith.model.assembly import Group, Instance
from millsmith.model.forms import Plate
from millsmith.model.outline import between, polygon
from millsmith.model.space import MINUS_X, MINUS_Y, Vec, X, Z
from millsmith.subassemblies import door, electrics
from millsmith.subassemblies import interlock as lock
from millsmith.subassemblies.duct import STEEL
from millsmith.text import _

_OVER_FOOT = 18.0  # of the lower hinge, for its weld and the heads of the casing's screws
_LAP = 10.0  # over the doorway
_UNDER_SEATS = 30.0  # to the upper hinge and the screw
_OVER_EDGE = 15.0  # from the door's lower edge to its lock
_HORN_PLAY = 3.0
_UNDER_CRADLE = 30.0  # from the front wall
_BESIDE_RIB = 10.0  # for its weld
_SCREW = thread("M8")


@dataclass(frozen=True)
class Door:
    group: Group
    weldment: Group
    plate: Instance
    arms: list[Instance]
    actuator: Instance
    stay: Instance


def lock_height(size: Casing) -> float:
    """Of the lock's bracket over the foot flange."""
    return _OVER_FOOT + size.hinges.thickness + _OVER_EDGE


def screen_door(parent: Group, size: Casing, *, lower: Lower, far: Vec, mover: PrimeMover) -> Door:
    latch = far[0]
    hinges = size.hinges
    edge = size.half_outside + JAMB
    floor = parent.base.height_of(lower.foot_flange.top)
    bottom = floor + _OVER_FOOT + hinges.thickness
    top = OVER_DOORWAY + _LAP - size.under_seats
    high = -size.under_seats - _UNDER_SEATS
    level = floor + lock_height(size)

    jamb = parent.plane(MINUS_Y, size.outer + size.wall)
    outward = MINUS_X if latch > 0 else X
    seats = [hinges.seat(jamb.shifted(-latch * edge), parent.frame.origin[2] + z, outward) for z in (bottom, high)]
    group = parent.group(PARTS.door_fittings, hinge=hinges.hinge(seats[0]), shell=True, explode=(0, -0.5, 0))
    weldment = group.group(PARTS.screen_door, weld=fillet_leg(size.wall, size.wall))
    loose = parent.group(PARTS.door_screws, shell=True, explode=(0, -0.6, 0))

    # A tab reaches in front of the lock.
    tab = edge + (lock.LENGTH + lock.ACTUATOR) / 2 + 5
    over_tab = level + lock.HEIGHT + 5
    corners = [(-edge, bottom), (tab, bottom), (tab, over_tab), (edge, over_tab), (edge, top), (-edge, top)]
    outline = polygon([(latch * x, z) for x, z in corners[:: int(latch)]], 5)
    plate = weldment.place(
        PARTS.door.plate.called(_("door plate")).part(Plate(outline, size.wall), STEEL), on=jamb.lifted(hinges.gasket)
    )
    assert isinstance(front := lower.front.undrilled.form, Plate)
    form = Plate(between(-edge, bottom, edge, top), hinges.gasket, cutouts=front.cutouts)
    note = _("Cut it from solid sheet of about 60 Shore A, and glue it to the door.")
    seal = group.place(PARTS.door_seal.part(form, material("rubber"), notes=(note,)), on=jamb)

    arms = door.hang(PARTS.door, hinges, seats=seats, posts=(lower.group, lower.group), door=plate, loose=loose)
    stay = door.stay_pin(group, PARTS.door.stay, hinges, seats[-1])
    grip = plate.top.shifted(latch * (size.width / 2 - 30), round((top + bottom) / 2))
    door.handle(PARTS.door.handle, plate, on=grip, thickness=hinges.thickness)
    group.undone_to_open += door.screw_shut(
        loose,
        (PARTS.door_screw, PARTS.door.lug),
        _SCREW,
        through=[plate, seal, lower.front],
        at=jamb.point(latch * (size.half_outside + 15), high + 10),
        stock=size.stock,
    )
    actuator = lock.interlock(
        parent,
        PARTS.door_lock,
        PARTS.door_switch,
        electrics.interlock(mover),
        frame=lower.group,
        root=parent.plane(Z, level).shifted(latch * size.half_outside, -size.outer).along(far),
        clear=JAMB,
        thickness=hinges.thickness,
        guard=group,
        plate=plate,
    )
    return Door(group, weldment, plate=plate, arms=arms, actuator=actuator, stay=stay)


def cradle_horn(door: Door, size: Cradle, cradle: PlacedCradle, *, lower: Lower, far: Vec) -> None:
    """On the door's inside. It passes close under the cradle that is up, and meets the one that is down."""
    casing = size.casing
    root = -casing.outer - casing.wall - casing.hinges.gasket
    reach, bar = size.lowered(size.stop_corners[0], size.opens)
    sill = lower.group.base.height_of(lower.foot_flange.top) + SILL
    bottom = ceil(max(sill + _HORN_PLAY, bar - 30))
    top = -size.shoulder - _HORN_PLAY
    stem = _UNDER_CRADLE - casing.outer
    toe = round(bar) - _HORN_PLAY  # the screen passes over it
    corners = [(root, bottom), (round(reach), bottom), (round(reach), toe), (stem, toe), (stem, top), (root, top)]
    form = Plate(polygon(corners), casing.plate)
    note = _("It keeps the door from shutting until the cradle is up.")
    rib = cradle.ribs[len(cradle.ribs) // 2]
    beside = lower.group.plane(far).height_of(rib.facing(far)) + _BESIDE_RIB
    cradle.group.undone_to_open.append(upright(door.weldment, PARTS.horn.part(form, STEEL, notes=(note,)), far, beside))
