"""Placing the rotor: the carriers welded to the shaft, and each knife screwed across them, against their steps."""

from dataclasses import dataclass

from millsmith.machines.knife_mill.numbers import PARTS
from millsmith.machines.knife_mill.rotor import ENGAGEMENT
from millsmith.machines.knife_mill.sizes import KnifeMill
from millsmith.model.assembly import Group, Instance
from millsmith.model.faces import Face
from millsmith.model.patterns import Single
from millsmith.model.space import X, at
from millsmith.subassemblies.belted_rotor.layout import Mounting
from millsmith.subassemblies.joint import bolt
from millsmith.text import _


@dataclass(frozen=True, kw_only=True)
class RotorParts:
    """The first knife is on top. `screws` has a list for each knife."""

    group: Group
    body: Group
    shaft: Instance
    carriers: list[Instance]
    knives: list[Instance]
    screws: list[list[Instance]]


def place_rotor(mounting: Mounting, mill: KnifeMill) -> RotorParts:
    rotor = mill.rotor
    knife = rotor.knife
    group = mounting.rotor
    body = group.group(PARTS.rotor_body, weld=mill.weld, notes=_making(mill))
    shaft = mounting.place_shaft(body)
    middle = Face(at(0, 0, mill.stand.axis, X))
    carriers = [body.place(rotor.carrier, on=middle.lifted(x - rotor.carrier_thickness / 2)) for x in knife.stations]
    knives = []
    screws = []
    for i in range(rotor.knives):
        seats = [carrier.face(f"seat_{i + 1}") for carrier in carriers]
        placed = group.place(rotor.knife_part, on=seats[0].shifted(-knife.stations[0]), by="heel_side")
        knives.append(placed)
        screws.append(
            [
                bolt(
                    group,
                    PARTS.rotor_knife_screw,
                    knife.screw,
                    through=[placed],
                    into=carrier,
                    pattern=Single(y=knife.arm, on=seat),
                    engagement=ENGAGEMENT,
                )[0]
                for carrier, seat in zip(carriers, seats, strict=True)
            ]
        )
    return RotorParts(group=group, body=body, shaft=shaft, carriers=carriers, knives=knives, screws=screws)


def _making(mill: KnifeMill) -> tuple[str, ...]:
    rotor = mill.rotor
    return (
        _(
            "Line the carriers up by a bar through their round holes. Preheat to 250 °C, weld each on both sides with "
            "low-hydrogen filler, and let it cool overnight in dry sand or a blanket. No furnace is needed."
        ),
        _(
            "Then set both seal lands true in the lathe, recut the centres, and turn the journals and the "
            "pulley's seat."
        ),
        _(
            "Lay the journals in V-blocks, and mill each row of seats in one pass: {seat} from the axis, with the step "
            "{step} {where} it. All rows must be equal within 0.02 mm. Tap the holes in that setting.",
            seat=round(rotor.seat, 2),
            step=float(abs(rotor.back)),
            where=_("behind") if rotor.back >= 0 else _("ahead of"),
        ),
        _(
            "Balance it with its knives, by drilling into the outer faces of the two end carriers at a radius of "
            "{radius}, 5 mm or more from any hole or edge. A hole Ø10 x 10 there takes off {taken} g·mm.",
            radius=round(rotor.gullet - 5),
            taken=float(f"{0.785 * rotor.carrier_steel.density / 1000 * (rotor.gullet - 5):.2g}"),
        ),
    )
