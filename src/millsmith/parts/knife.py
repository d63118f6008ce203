"""Straight knives. The edge is the part's Z; the knife runs back along +X, and the face with the edge is Y = 0."""

from millsmith.calc.bolt import torque_for
from millsmith.calc.knife import SET_BACK, Knife
from millsmith.model.faces import Face
from millsmith.model.features import Hole
from millsmith.model.forms import Layer, Milled
from millsmith.model.numbers import Entry
from millsmith.model.outline import polygon
from millsmith.model.part import Part
from millsmith.model.space import MINUS_Y, Frame, Y, Z
from millsmith.text import _


def knife_part(entry: Entry, knife: Knife) -> Part:
    """A new knife has its screws at the edge's end of the slots, less a little for setting.

    Its flat sides are the `edge_side` and the `heel_side`, with their origins at the middle of the edge.
    """
    corners = [(0, 0), (round(knife.bevel, 1), -knife.thickness), (knife.width, -knife.thickness), (knife.width, 0)]
    across = knife.arm + max(knife.travel - SET_BACK, 0) / 2
    travel = (knife.travel + SET_BACK, 0, 0) if knife.travel else None
    holes = tuple(
        Hole(
            (across, 0, knife.length / 2 + station),
            knife.screw.clearance_hole,
            MINUS_Y,
            knife.thickness,
            travel=travel,
            for_bolt=True,
        )
        for station in knife.stations
    )
    least_width = knife.width - knife.regrind
    treatment = (
        _("Harden from 1020 to 1040 °C in oil, salt or air, never in water. Temper twice to 56-58 HRC.")
        if knife.steel.name == "AISI D2"
        else _("Harden and temper by the steel maker's sheet.")
    )
    notes: tuple[str, ...] = (
        treatment,
        _("Grind both faces parallel, and the edge straight and parallel to the back, within 0.02 mm; Ra 0.8."),
        _("Grind as a set: equal in width and thickness within 0.02 mm. Leave the cutting edge sharp."),
        _(
            "Its screws are {size} of class {grade}, at {torque} N·m dry.",
            size=knife.screw.name,
            grade=knife.screw.grade,
            torque=float(f"{torque_for(knife.screw):.2g}"),
        ),
        _("Regrind only the bevel. Discard the knife at a width of {width} mm.", width=float(least_width)),
    )
    if knife.travel:
        notes += (_("Tap the holes in its back before it is hardened."),)
    data = ((_("Wedge angle"), f"{knife.wedge:g}°"), (_("Discard width"), f"{least_width:g}"))
    form = Milled((Layer(polygon(corners), knife.length),), holes=holes)
    names = {
        "edge_side": Face(Frame((0, 0, knife.length / 2), Z, Y)),
        "heel_side": Face(Frame((0, -knife.thickness, knife.length / 2), Z, MINUS_Y)),
    }
    return entry.part(form, knife.steel, notes=notes, data=data, wears=True, names=names)
