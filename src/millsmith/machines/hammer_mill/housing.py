"""The casing as it stands round the rotor."""

from dataclasses import dataclass
from math import asin, atan2, degrees, hypot

from millsmith.catalog.movers import PrimeMover
from millsmith.machines.hammer_mill.bed import Piece, lay_bed
from millsmith.machines.hammer_mill.casing import SEAT_SCREW, Casing
from millsmith.machines.hammer_mill.lid import Lid, lid
from millsmith.machines.hammer_mill.lining import line_ends, line_roof, line_upright
from millsmith.machines.hammer_mill.numbers import PARTS
from millsmith.machines.hammer_mill.port import BAR, PEG, PEG_UNDER_BAR
from millsmith.machines.hammer_mill.shell import (
    JOINT_EDGE,
    Hood,
    Lower,
    RotorRoom,
    bar_middle,
    hood,
    lower_casing,
    upright,
)
from millsmith.model.assembly import Group, Instance
from millsmith.model.forms import Plate
from millsmith.model.outline import between
from millsmith.model.patterns import Grid, Points, Single, spread
from millsmith.model.space import MINUS_Y, Point, Y
from millsmith.subassemblies.duct import GUARD_COLOUR, STEEL
from millsmith.subassemblies.joint import bolt, sunk_bolt
from millsmith.text import _

_SHUTTER = 16.0  # its width
_SHUTTER_PLATE = 4.0
_SHUTTER_PLAY = 3.0
_PIVOT = 34.0  # of the shutter, over the middle of the port cover's bar
_LOOSE = 0.02  # of the full torque, so that the shutter swings
_JOINT_SCREW_PITCH = 250.0
_JOINT_SCREW_INSET = 25.0


@dataclass(frozen=True)
class Housing:
    """The casing as placed. `lower_lining` and `hood_lining` hold the liners with their screws."""

    size: Casing
    room: RotorRoom
    lower: Lower
    hood: Hood
    lid: Lid
    bed: list[Piece]
    lower_lining: Group
    hood_lining: Group
    end_liners: list[Instance]
    side_liners: list[Instance]
    port_cover: Instance

    @property
    def screen(self) -> list[Instance]:
        """What faces the hammers."""
        return [piece.layers[0] for piece in self.bed]

    @property
    def is_grate(self) -> bool:
        return self.screen[0].number == PARTS.grate_bar.number

    @property
    def stops(self) -> list[Instance]:
        return [self.lid.stop, self.hood.stop]

    @property
    def end_walls(self) -> list[Instance]:
        """All that the rotor's sides run past."""
        return [*self.lower.ends, *self.hood.ends, *self.lower.guides, *self.end_liners]


def housing(axis: Group, size: Casing, room: RotorRoom, *, depth: float, foot: Point, mover: PrimeMover) -> Housing:
    """About the origin of the group `axis`. `depth` is down to the foot flange's underside, and `foot` is its size."""
    lower = lower_casing(axis, size, room, depth=depth, foot=foot)
    upper = hood(axis, size, room)
    fittings = axis.group(PARTS.casing_fittings, shell=True, explode=(0, 0, 0.35))
    _join(fittings, size, upper, lower)
    front = lid(axis, size, room, lower=lower, hood=upper, loose=fittings, mover=mover)

    lower_lining = axis.group(PARTS.lower_lining, shell=True)
    hood_lining = axis.group(PARTS.hood_fittings, shell=True, explode=upper.group.explode)
    end_liners = []
    side_liners = list(front.liners)
    if size.chamber.mineral:
        end_liners = line_ends(lower_lining, lower, size, room) + line_ends(hood_lining, upper, size, room)
        side_liners += line_roof(hood_lining, upper, size, room)
        side_liners += line_upright(
            hood_lining,
            PARTS.side_liner,
            size,
            wall=upper.rear,
            inward=MINUS_Y,
            stop=upper.stop,
            width=room.width,
            breaker=not size.reversed,
        )
    _hang_shutter(fittings, size, room, upper.front)
    bed = lay_bed(axis.group(PARTS.screen_group, explode=(0, -0.3, 0.2)), size, room.width)
    axis.machine.safety.screens += [layer for piece in bed for layer in piece.layers]
    axis.machine.list_item(PARTS.joint_sealant, _("non-setting sealant for the casing's flanges and the port cover"))
    return Housing(
        size=size,
        room=room,
        lower=lower,
        hood=upper,
        lid=front,
        bed=bed,
        lower_lining=lower_lining,
        hood_lining=hood_lining,
        end_liners=end_liners,
        side_liners=side_liners,
        port_cover=_cover_port(fittings, size, room, upper.port_frame),
    )


def _join(group: Group, size: Casing, upper: Hood, lower: Lower) -> None:
    for above, below in zip(upper.joint_flanges, lower.joint_flanges, strict=True):
        length = -above.face("front").height_of(above.face("back"))
        span = length - 2 * _JOINT_SCREW_INSET
        rows = spread(span, _JOINT_SCREW_PITCH) if span > 4 * _JOINT_SCREW_INSET else [0.0]
        screws = Grid([(size.joint_screws - JOINT_EDGE) / 2], rows, on=above.top)
        bolt(group, PARTS.joint_screw, size.screw, through=[above, below], pattern=screws)


def _hang_shutter(group: Group, size: Casing, room: RotorRoom, jamb: Instance) -> None:
    """Behind the jamb, on a screw over the port cover's bar. It is placed swung outward, just clear of that bar."""
    half = _SHUTTER / 2
    outline = between(-half, -_PIVOT - PEG_UNDER_BAR - PEG, half, half, 3)
    note = _("It must fall by its own weight. Test that the lid does not shut without the port cover.")
    part = PARTS.shutter.part(
        Plate(outline, size.stock.plate(_SHUTTER_PLATE)), STEEL, notes=(note,), colour=GUARD_COLOUR
    )
    corner = (size.wall / 2, _PIVOT - BAR / 2)  # of the bar, out and down from the screw
    aside = degrees(atan2(*corner) + asin((half + _SHUTTER_PLAY) / hypot(*corner)))
    pivot = group.frame.point((bar_middle(size, room), 0, room.port.level + _PIVOT))
    shutter = group.place(part, on=jamb.facing(Y).at(pivot).levelled().turned(-room.far[0] * aside))
    screw = Single(on=jamb.facing(MINUS_Y).at(pivot))
    sunk_bolt(group, PARTS.shutter_screw, SEAT_SCREW, through=[jamb, shutter], pattern=screw, tightness=_LOOSE)


def _cover_port(group: Group, size: Casing, room: RotorRoom, frame: Instance) -> Instance:
    form = Plate(room.port.cover(jamb=size.inside, catch=size.wall), size.wall)
    outside = frame.facing(room.far)
    cover = upright(group, PARTS.port_cover.part(form, STEEL), room.far, -outside.height_of(group.base))
    bolt(
        group, PARTS.port_screw, SEAT_SCREW, through=[cover], into=frame, pattern=Points(room.port.screws, on=cover.top)
    )
    return cover
