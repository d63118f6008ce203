"""Placing a belted rotor's bearings."""

from collections.abc import Sequence
from typing import Any

from millsmith.model.assembly import Group, Instance
from millsmith.model.faces import Axis
from millsmith.model.space import X
from millsmith.subassemblies.base_frame import BaseFrame
from millsmith.subassemblies.bearing_support import housed_bearings, housing_stops
from millsmith.subassemblies.belted_rotor.numbers import NUMBERS
from millsmith.subassemblies.belted_rotor.stand import BeltedMachine
from millsmith.subassemblies.pedestal import SHIMS, Pedestal, dowel_down, pedestals, shim_pack


def place_bearings(
    sizes: BeltedMachine[Any], *, turning: Group, frame: BaseFrame, shelves: Sequence[Instance]
) -> list[Instance]:
    """On `shelves` at -X and +X or, without any, on pedestals; with shims and dowels. Returns the housings."""
    rotor = sizes.rotor
    root = turning.machine.root
    axis = Axis((0, 0, sizes.stand.axis), X)
    centres = [(side * rotor.half_span, 0, sizes.stand.axis) for side in (-1, 1)]
    seating = root.group(NUMBERS.seating.group)
    if shelves:
        shims = shim_pack(NUMBERS.seating.shims, rotor.unit.housing)
        seats = [
            Pedestal(shelf, seating.place(shims, on=shelf.top.at(centre).along(X)))
            for shelf, centre in zip(shelves, centres, strict=True)
        ]
    else:
        seats = pedestals(
            frame,
            NUMBERS.bearings,
            rotor.unit,
            seating=seating,
            shims=NUMBERS.seating.shims,
            axis=axis,
            beyond=sizes.stop.room,
        )
    housings = housed_bearings(
        root,
        NUMBERS.bearings,
        rotor.unit,
        rotor=turning,
        pads=[[seat.shims, seat.pad] for seat in seats],
        centres=centres,
        speed=rotor.speed,
        drive_end=rotor.drive.end,
    )
    stops = root.group(NUMBERS.stops)
    housing_stops(stops, NUMBERS.stop, sizes.stop, unit=rotor.unit, housings=housings, shims=SHIMS)
    for housing, seat in zip(housings, seats, strict=True):
        dowel_down(seat.shims.group, NUMBERS.seating.dowel, rotor.unit.housing, housing=housing, pedestal=seat)
    return housings
