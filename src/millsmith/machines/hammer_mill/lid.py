"""The lid: the casing's whole front, hinged at the belts' end, screwed shut and locked while the rotor turns."""

from dataclasses import dataclass
from itertools import product
from math import copysign

from millsmith.calc.weld import fillet_leg
from millsmith.catalog.fasteners import thread_up_to
from millsmith.catalog.materials import material
from millsmith.catalog.movers import PrimeMover
from millsmith.machines.hammer_mill.casing import JAMB, Casing
from millsmith.machines.hammer_mill.lining import line_upright
from millsmith.machines.hammer_mill.numbers import PARTS
from millsmith.machines.hammer_mill.port import PEG, PEG_UNDER_BAR
from millsmith.machines.hammer_mill.shell import Hood, Lower, RotorRoom, bar_middle, peg_hole, screen_stop
from millsmith.model.assembly import Group, Instance
from millsmith.model.forms import Plate
from millsmith.model.outline import between, polygon, rectangle
from millsmith.model.part import Part
from millsmith.model.space import MINUS_X, MINUS_Y, X, Y, Z
from millsmith.model.welds import weld
from millsmith.subassemblies import door, electrics
from millsmith.subassemblies import interlock as lock
from millsmith.subassemblies.duct import STEEL
from millsmith.text import _

STOP_PLAY = 2.0  # between the screen's front edge and its stop
_OVER_FOOT = 18.0  # of the lower hinge, for its weld and the heads of the casing's screws
_HINGE_INSET = 35.0
_SCREW_INSET = 15.0  # from the end wall
_PAST_HANDLE = 85.0  # from its middle to a screw
_PAST_BAR = (60.0, 70.0)  # under and over the middle of the port cover's bar, for its shutter
_PEG_REACH = 20.0  # behind the jamb, which is more than the lock's actuator enters by
_NARROW = 250.0  # the widest lid that its hinges hold shut on their side
_SCREW_PITCH = 400.0


@dataclass(frozen=True)
class Lid:
    group: Group
    weldment: Group
    plate: Instance
    arms: list[Instance]
    actuator: Instance
    stop: Instance
    stay: Instance
    liners: list[Instance]


def lid(
    parent: Group, size: Casing, room: RotorRoom, *, lower: Lower, hood: Hood, loose: Group, mover: PrimeMover
) -> Lid:
    """Its screws and hinge pins go in the group `loose`."""
    latch = room.far[0]  # 1 or -1 along X
    axis = parent.base
    wall = size.between_walls(room.width) / 2 + size.wall
    edge = wall + JAMB
    hinges = size.hinges
    bottom = axis.height_of(lower.foot_flange.top) + _OVER_FOOT + hinges.thickness
    top = size.roof + size.wall

    doorway = parent.plane(MINUS_Y, size.inside)
    heights = (bottom, size.roof - _HINGE_INSET)
    outward = MINUS_X if latch > 0 else X
    seats = [hinges.seat(doorway.shifted(-latch * edge), axis.origin[2] + z, outward) for z in heights]
    group = parent.group(PARTS.lid_fittings, hinge=hinges.hinge(seats[0]), shell=True, explode=(0, -0.5, 0))
    weldment = group.group(PARTS.lid, weld=fillet_leg(size.wall, size.wall))

    # A tab reaches in front of the lock.
    tab = edge + (lock.LENGTH + lock.ACTUATOR) / 2 + 5
    under_tab = size.roof - lock.HEIGHT / 2
    over_tab = size.roof + lock.HEIGHT + 5
    corners = [
        (-edge, bottom),
        (edge, bottom),
        (edge, under_tab - 30),
        (tab, under_tab),
        (tab, over_tab),
        (-edge, over_tab),
    ]
    outline = polygon([(latch * x, z) for x, z in corners[:: int(latch)]], 5)
    plate = weldment.place(PARTS.door.plate.part(Plate(outline, size.wall), STEEL), on=doorway.lifted(hinges.gasket))
    seal = group.place(_seal(size, room, lower, bottom=bottom), on=doorway)
    arms = door.hang(PARTS.door, hinges, seats=seats, posts=(lower.group, hood.group), door=plate, loose=loose)
    stay = door.stay_pin(group, PARTS.door.stay, hinges, seats[-1])
    door.handle(PARTS.door.handle, plate, on=plate.top.shifted(latch * (wall + JAMB / 2)), thickness=hinges.thickness)

    ledge = between(-room.width / 2, -size.inside - hinges.gasket, room.width / 2, -size.chamber.screen_radius)
    stop = screen_stop(weldment, PARTS.front_stop, Plate(ledge, size.stop), size, on=parent.plane(Z, STOP_PLAY))
    _peg(plate, size, room)
    liners = []
    if size.chamber.mineral:
        liners = line_upright(
            group, PARTS.lid_liner, size, wall=plate, inward=Y, stop=stop, width=room.width, breaker=size.reversed
        )

    screw = thread_up_to(min(size.screw.diameter, 12))
    sides = (latch,) if room.width <= _NARROW else (-1, 1)
    for jamb, reach in ((lower.front, bottom), (hood.front, top)):
        shares = (0.5,) if abs(reach) < _SCREW_PITCH else (0.25, 0.75)
        levels = [round(copysign(max(share * abs(reach), _PAST_HANDLE), reach)) for share in shares]
        for side, level in product(sides, levels):
            place = doorway.point(side * (wall + _SCREW_INSET), _past_port(level, room) if side == latch else level)
            entries = (PARTS.lid_screw, PARTS.door.lug)
            group.undone_to_open += door.screw_shut(
                loose, entries, screw, through=[plate, seal, jamb], at=place, stock=size.stock
            )

    actuator = lock.interlock(
        parent,
        PARTS.interlock,
        PARTS.electrics.interlock,
        electrics.interlock(mover),
        frame=hood.group,
        root=parent.plane(Z, size.roof).shifted(latch * wall, -size.bed).along(room.far),
        clear=JAMB,
        thickness=hinges.thickness,
        guard=group,
        plate=plate,
    )
    return Lid(group, weldment, plate=plate, arms=arms, actuator=actuator, stop=stop, stay=stay, liners=liners)


def _past_port(level: float, room: RotorRoom) -> float:
    """Of a screw whose lug leaves room for the port cover's bar."""
    under, over = _PAST_BAR
    return room.port.level + over if -under < level - room.port.level < over else level


def _peg(plate: Instance, size: Casing, room: RotorRoom) -> None:
    """It passes the jamb, unless the port's shutter has fallen."""
    form = Plate(rectangle(PEG, size.hinges.gasket + size.wall + _PEG_REACH), size.wall)
    root = plate.facing(Y).at(plate.group.frame.point((bar_middle(size, room), 0, room.port.level - PEG_UNDER_BAR)))
    weld(plate.group.place(PARTS.lid_peg.part(form, STEEL), on=root.along(Z), by="front"), kind="flush")


def _seal(size: Casing, room: RotorRoom, lower: Lower, *, bottom: float) -> Part:
    """Its cross bar keeps the chamber from the window under the screen."""
    half = size.between_walls(room.width) / 2
    edge = half + size.wall + JAMB
    assert isinstance(front := lower.front.undrilled.form, Plate)
    openings = (between(-half, 0, half, size.lintel), peg_hole(size, room), *front.cutouts)
    form = Plate(between(-edge, bottom, edge, size.roof + size.wall), size.hinges.gasket, cutouts=openings)
    note = _("Cut it from solid sheet of about 60 Shore A, and glue it to the lid.")
    return PARTS.lid_seal.part(form, material("rubber"), notes=(note,))
