"""Choosing the stack: the thinnest pins and discs that hold, and the fewest hammers that sweep half of the screen."""

from dataclasses import replace
from functools import partial

from millsmith.calc.choices import Choice
from millsmith.calc.key import STEEL_HUB, check_key
from millsmith.calc.search import lightest, pin_or
from millsmith.calc.sheet import Sheet
from millsmith.errors import Refusal
from millsmith.machines.hammer_mill.casing import Casing
from millsmith.machines.hammer_mill.hammers import Hammers, size_hammers, thinnest_pin
from millsmith.machines.hammer_mill.spec import HammerMillSpec
from millsmith.machines.hammer_mill.stack import KEY_OVERHANG, THICKEST_END_DISC, Hub, Stack, hammer_room, narrowest_bay
from millsmith.machines.hammer_mill.strength import (
    HammerLoads,
    check_discs,
    check_end_discs,
    check_hammers,
    check_keepers,
    check_pins,
)
from millsmith.text import _

LEAST_SWEPT = 0.5  # of the screen's clear width
OVER_LAND = 10.0  # on the diameter: the least step from a seal's land to the body, for the lock washer's tab to pass
_PORT_FROM_LAND = 50.0  # for a pin to pass the seal's holder and the bearing
_PORT_FROM_HUB = 25.0
_THINNEST_DISC = 4.0
_THICKEST_DISC = 5  # times the thinnest
_MOST_BAYS = 60
_FILLED = 0.9  # of a rock crusher's width: what its hammers and discs take up, at least


def size_stack(
    sheet: Sheet, spec: HammerMillSpec, casing: Casing, *, shaft: float, speed: float, torque: float
) -> tuple[Stack, HammerLoads]:
    """For a `shaft` of that diameter, at its true `speed` and peak `torque`."""
    chamber = casing.chamber
    stock = casing.stock
    if shaft > 0.35 * chamber.diameter:
        raise Refusal(
            _(
                "a shaft of {shaft} mm leaves no room for hammers in a rotor of {rotor} mm",
                shaft=float(shaft),
                rotor=float(chamber.diameter),
            )
        )
    hub = Hub(shaft)
    port = max((shaft - OVER_LAND) / 2 + _PORT_FROM_LAND, hub.diameter / 2 + _PORT_FROM_HUB)

    def on_discs(trial: Sheet, plate: float, pin: float) -> tuple[Stack, HammerLoads]:
        hammers = size_hammers(spec, chamber, stock, pin=pin, disc=plate, hub=hub.diameter / 2, port=port)
        loads = check_hammers(trial, spec, chamber, hammers, speed=speed, torque=torque)
        stack = _stacked(spec, casing, hub, hammers, float(plate))
        on_disc, on_end = check_pins(trial.mended_by(Choice.PIN), spec, chamber, stack, loads)
        check_keepers(trial.mended_by(Choice.PIN), stack, loads)
        check_discs(trial.mended_by(Choice.PLATE | Choice.PIN), spec, stack, on_disc)
        check_end_discs(trial.mended_by(Choice.PLATE | Choice.PIN), spec, stack, on_end)
        s = trial.section("disc_key", _("Key of the discs")).mended_by(Choice.SHAFT)
        in_discs = stack.length - stack.bays * stack.bay
        round_ends = max(stack.key.size.width - 2 * KEY_OVERHANG, 0)
        check_key(s, stack.key, torque, STEEL_HUB, hub=max(in_discs - round_ends, plate))
        return stack, loads

    def on_pins(trial: Sheet, pin: float) -> tuple[Stack, HammerLoads]:
        return lightest(trial, Choice.PLATE, plates, partial(on_discs, pin=pin))

    thinnest = stock.plate(max(_THINNEST_DISC, chamber.diameter / (60 if chamber.mineral else 120)))
    plates = [plate for plate in stock.plates if thinnest <= plate <= _THICKEST_DISC * thinnest]
    least = thinnest_pin(chamber)
    pins = [bar for bar in stock.bars if least <= bar <= 0.1 * chamber.diameter] or [stock.bar(least)]
    candidates = pin_or(spec.choose.pin_diameter, pins)
    # A thicker pin may spare the discs.
    return lightest(sheet.mended_by(Choice.NONE), Choice.PIN, candidates, on_pins, mass=lambda on: on[0].moments.total)


def _stacked(spec: HammerMillSpec, casing: Casing, hub: Hub, hammers: Hammers, plate: float) -> Stack:
    """Spread over the chamber's width. Where they sweep too little of that, a rotor that is not pinned grows."""
    chamber = casing.chamber
    recess = casing.recess(plate - THICKEST_END_DISC)

    def tightest(bays: int) -> Stack:
        return Stack(hub, hammers, plate, bays, bay=narrowest_bay(hammers), steels=spec.materials, recess=recess)

    def spread(bays: int) -> Stack:
        stack = tightest(bays)
        return replace(stack, bay=stack.bay + max((chamber.width - stack.width) // bays, 0))

    def is_sparse(stack: Stack) -> bool:
        leaves_lanes = chamber.rock and tightest(stack.bays).width < _FILLED * chamber.width
        return leaves_lanes or 2 * stack.bays * hammers.thickness < LEAST_SWEPT * hammer_room(stack)

    stack = spread(2 if chamber.mineral else 4)
    while is_sparse(stack):
        fuller = spread(stack.bays + 1)
        too_wide = spec.choose.rotor_width and fuller.width > chamber.width + fuller.bay + plate
        if too_wide or fuller.bays > _MOST_BAYS:
            break
        stack = fuller
    return stack
