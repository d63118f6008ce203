"""The cutting chamber as it stands round the rotor, with the hood and the outlet."""

from dataclasses import dataclass

from millsmith.machines.knife_mill.bed_knives import BedKnives, bed_knives
from millsmith.machines.knife_mill.cradle import Cradle, PlacedCradle, place_cradle
from millsmith.machines.knife_mill.ends.layout import PlacedEnds, place_ends
from millsmith.machines.knife_mill.lower import Lower, lower_casing
from millsmith.machines.knife_mill.numbers import PARTS
from millsmith.machines.knife_mill.opening import PlacedJack, place_jack
from millsmith.machines.knife_mill.rotor_lock import RotorLock, rotor_lock
from millsmith.machines.knife_mill.screen_door import Door, cradle_horn, screen_door
from millsmith.machines.knife_mill.sizes import KnifeMill
from millsmith.machines.knife_mill.upper import Arm, Upper, upper_casing
from millsmith.model.assembly import Group
from millsmith.model.space import at
from millsmith.subassemblies.belted_rotor.layout import Mounting
from millsmith.subassemblies.shaft_seal import shaft_seals


@dataclass(frozen=True, kw_only=True)
class PlacedChamber:
    group: Group
    lower: Lower
    bed: BedKnives
    cradle: PlacedCradle
    door: Door
    upper: Upper
    jack: PlacedJack
    lock: RotorLock
    ends: PlacedEnds


def place_chamber(mounting: Mounting, mill: KnifeMill) -> PlacedChamber:
    """Screwed to the frame."""
    size = mill.casing
    rotor = mill.rotor
    mover = rotor.drive.motor
    far = mounting.middle.z
    sole = size.sole(rotor.spindle.tube.side)
    group = mounting.machine.root.group(PARTS.cutting_chamber, at(z=mill.stand.axis))

    lower = lower_casing(group, size, mill.bracket, depth=mill.depth, sole=sole)
    bed = bed_knives(group, size, lower)
    cradle = place_cradle(group, Cradle(size), lower=lower, seat=bed.seats[0])
    door = screen_door(group, size, lower=lower, far=far, mover=mover)
    cradle_horn(door, Cradle(size), cradle, lower=lower, far=far)
    lock = rotor_lock(size, rotor, lower=lower, door=door, far=far)
    shaft_seals(group.group(PARTS.seals.group, explode=(0, 0, 0.45)), PARTS.seals, rotor.seal, walls=lower.ends)

    upper = upper_casing(group, size, lower=lower, shaft=rotor.body, far=far, mover=mover)
    ends = place_ends(mounting, mill.ends, hinged=upper.group, neck=upper.neck_flange, foot=lower.foot_flange)
    jack = place_jack(group, Arm(size), lower=lower, upper=upper, far=far)

    feet = [lower.foot_flange, ends.outlet_flange]
    mounting.screw_down([feet] * 2, size.screw, pad=size.pad, length=sole[0], span=size.width - 40)
    mounting.machine.structure.plates += lower.ends
    return PlacedChamber(
        group=group, lower=lower, bed=bed, cradle=cradle, door=door, upper=upper, jack=jack, lock=lock, ends=ends
    )
