"""Placing each rotor's parts on its shaft: the stack from the collar on, and then what lies beyond the bearings."""

from dataclasses import dataclass
from math import ceil

from millsmith.calc.key import ParallelKey
from millsmith.machines.ceramic_crusher.numbers import PARTS
from millsmith.machines.ceramic_crusher.rotor import GEAR_STEEL, Rotors
from millsmith.model.assembly import Group, Instance
from millsmith.model.faces import Face
from millsmith.model.motion import Spin
from millsmith.model.space import X, at, polar
from millsmith.parts.fasteners import end_washer
from millsmith.parts.key import drawn_key, in_seat
from millsmith.subassemblies.shaft_end import ClampNumbers, end_clamp


@dataclass(frozen=True)
class RotorParts:
    """The shaft's Z is the machine's X. The `stack` holds its discs and spacers in their order from the collar."""

    group: Group
    shaft: Instance
    collar: Instance
    stack: list[Instance]
    sleeve: Instance
    gear: Instance

    @property
    def discs(self) -> list[Instance]:
        return self.stack[1::2]

    @property
    def spacers(self) -> list[Instance]:
        return self.stack[::2]


def place_rotors(root: Group, rotors: Rotors, *, height: float) -> tuple[RotorParts, RotorParts]:
    """The idle and the driven one, with their axes at that `height`.

    As modelled, the driven gear's marked tooth points at the idle shaft, and its first disc has a tooth straight up.
    """
    return _rotor(root, rotors, height, driven=False), _rotor(root, rotors, height, driven=True)


def _rotor(root: Group, rotors: Rotors, height: float, *, driven: bool) -> RotorParts:
    way = 1 if driven else -1
    middle = at(0, way * rotors.housing.centres / 2, height, X).turned(90 if driven else rotors.lag - 90)
    entry = PARTS.driven_rotor if driven else PARTS.idle_rotor
    group = root.group(entry, middle, motion=Spin(middle.origin, X, way), explode=(0, 0.12 * way, 0.35))
    shaft = group.place(rotors.shafts[driven], at(z=rotors.start))
    keys = [*[(PARTS.gear_key, rotors.gear_key)] * 2, (PARTS.gearmotor_key, rotors.drive_key)]
    for (entry, key), seat in zip(keys, rotors.keyseats(driven), strict=False):
        group.place(drawn_key(entry, key, GEAR_STEEL), on=Face(shaft.frame @ in_seat(key, seat)))

    collar = group.place(rotors.loose_collar, on=shaft.face("collar"))
    stack = _stack(group, rotors, on=collar.top, driven=driven)
    gear_ring, sleeve_part, drive_ring = rotors.rings
    sleeve = group.place(sleeve_part, on=stack[-1].end)
    washer, nut = rotors.clamp
    past_bearing = sleeve.end.lifted(rotors.housing.bearing.width)
    locknut = group.place(nut, group.frame.inverse() @ group.place(washer, on=past_bearing).end.frame)
    if driven:
        ring = group.place(drive_ring, on=Face(locknut.frame).lifted(rotors.housing.nut.width))
        hollow = group.place(rotors.drive.hollow_shaft(PARTS.hollow_shaft), on=ring.end)
        # This screw presses on the locknut, and must not lift that off its thread's flanks.
        _clamp(shaft, rotors, PARTS.gearmotor_clamp, rotors.drive_key, on=hollow.end, force=rotors.clamp_force / 2)

    past_bearing = shaft.face("bearing").lifted(rotors.housing.bearing.width)
    ring = group.place(gear_ring, on=past_bearing, by="end")
    gear = group.place(rotors.gear, on=ring.start.turned(180))
    _clamp(shaft, rotors, PARTS.gear_clamp, rotors.gear_key, on=gear.end)
    return RotorParts(group, shaft, collar, stack, sleeve, gear)


def _stack(group: Group, rotors: Rotors, *, on: Face, driven: bool) -> list[Instance]:
    """The idle rotor's discs lie the other way up, so that all teeth lead with their faces."""
    stack = rotors.stack
    inner, short, long = stack.spacers
    first, last = (long, short) if driven else (short, long)
    placed = [group.place(first, on=on)]
    for i, spacer in enumerate([*[inner] * (stack.row.discs - 1), last]):
        lead = stack.row.lead(i)
        tooth = group.frame.direction((*polar(1, lead if driven else 180 - lead), 0))
        part = stack.discs[i % len(stack.discs)]
        disc = group.place(part, on=placed[-1].end.along(tooth), by="bottom" if driven else "top")
        placed += [disc, group.place(spacer, on=disc.facing(X).along(group.frame.x))]
    return placed


def _clamp(
    shaft: Instance, rotors: Rotors, numbers: ClampNumbers, key: ParallelKey, *, on: Face, force: float | None = None
) -> None:
    washer = end_washer(numbers.washer, ceil(1.2 * key.shaft_diameter + 6), rotors.stack.plate)
    end_clamp(shaft.group, washer, numbers.screw, on=on, shaft=shaft, force=force)
