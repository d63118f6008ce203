"""How the rotor sweeps the screen, measured on its parts as they are placed, and how it is clamped and balanced."""

import numpy as np

from millsmith.calc.bolt import tightening_torque
from millsmith.calc.choices import Choice
from millsmith.calc.hammer import mass_match
from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import ESTIMATE, GEOMETRY
from millsmith.catalog.fasteners import minor_diameter
from millsmith.machines.hammer_mill.numbers import PARTS
from millsmith.machines.hammer_mill.rotor import Rotor
from millsmith.machines.hammer_mill.rotor_layout import place_rotor
from millsmith.machines.hammer_mill.stack import (
    DEAD_STRIP,
    LENGTH_TOLERANCE,
    WALL_GAP,
    Stack,
    chamber_width,
    hammer_room,
)
from millsmith.machines.hammer_mill.stack_sizing import LEAST_SWEPT
from millsmith.model.assembly import Assembly
from millsmith.model.space import at
from millsmith.text import _

_NUT_LOAD = 1 / 8  # of its axial rating, which a hook spanner can give (an estimate)


def check_sweep(sheet: Sheet, rotor: Rotor) -> None:
    loose = Assembly("", "", PARTS).root
    parts = place_rotor(loose, rotor, loose.place(rotor.shaft, at(z=rotor.start)))
    tracks = np.array(sorted(sorted((item.bottom.origin[2], item.top.origin[2])) for item in parts.hammers))
    width = hammer_room(rotor.stack)
    unswept = np.maximum(np.append(tracks[:, 0], width / 2) - np.append(-width / 2, tracks[:, 1]), 0)

    s = sheet.section("rotor", _("Rotor"))
    s.value("clear_width", _("Clear width of the chamber"), width, "mm", GEOMETRY)
    swept = 100 * (1 - unswept.sum() / width)
    label = _("Share of the screen's width that the hammers sweep")
    s.at_least("swept", label, swept, 100 * LEAST_SWEPT, "%", _("Use a wider rotor."))
    label = _("From an end hammer to its wall")
    s.at_most("dead_strip", label, max(unswept[0], unswept[-1]), DEAD_STRIP, "mm", _("Use thinner discs."))
    s.value("lane", _("Widest lane between two tracks of hammers"), float(unswept[1:-1].max()), "mm", GEOMETRY)


def check_hub(s: Sheet, rotor: Rotor, *, pocket: float) -> None:
    """`s` is the shaft's section, and `pocket` the depth of the hole for the hub in each wall."""
    nut = rotor.stack.hub.nut
    remedy = _("Use a thicker shaft or a smaller journal.")
    thicker = s.mended_by(Choice.SHAFT)
    step = minor_diameter(nut.thread, nut.pitch) - rotor.seal_land
    thicker.at_least("steps", _("Step from the seal land to the nut's thread"), step, 2, "mm", remedy)
    label = _("Floor of the lock washer's slot, over the seal land")
    thicker.at_least("tab", label, rotor.slot_floor - rotor.seal_land / 2, 0.2, "mm", remedy)
    gap = chamber_width(rotor.stack) / 2 + pocket - rotor.hub_end
    label = _("From the hub to the floor of its pocket")
    s.mended_by(Choice.NONE).at_least("hub", label, gap, WALL_GAP, "mm", _("Use a thinner shaft."))


def record_fitting(s: Sheet, rotor: Rotor, unbalance: float) -> None:
    """The figures of `fitting_notes`, in the rotor's section."""
    s.value("stack_length", _("Length over the discs"), rotor.stack.length, "mm", GEOMETRY)
    preload = s.value("nut_load", _("Clamping force of the nut"), _nut_load(rotor.stack), "N", ESTIMATE)
    s.calc("nut_torque", tightening_torque, preload, rotor.stack.hub.nut.thread)
    s.calc("mass_match", mass_match, unbalance, _hammer_radius(rotor.stack))


def fitting_notes(rotor: Rotor, unbalance: float) -> tuple[str, ...]:
    """For the rotor's own sheet."""
    stack = rotor.stack
    return (
        _(
            "The clamped discs measure {length} ±{tolerance} mm over all. Tighten the locknut to about {torque} N·m, "
            "and bend a tab of its washer into it.",
            length=float(stack.length),
            tolerance=LENGTH_TOLERANCE,
            torque=float(f"{tightening_torque(_nut_load(stack), stack.hub.nut.thread):.2g}"),
        ),
        _(
            "Match opposite hammers, and opposite rows with their pins and sleeves, within {mass} g.",
            mass=float(f"{mass_match(unbalance, _hammer_radius(stack)):.2g}"),
        ),
        _(
            "Balance for {speed} rpm in the planes of the two end discs, to {each} g·mm in each. Weld weights, no "
            "thicker than a hammer, on their inner faces, where no hammer can touch them; keep {clear} mm from "
            "every hole.",
            speed=round(rotor.speed),
            each=round(unbalance / 2),
            clear=float(stack.hammers.ear),
        ),
    )


def _nut_load(stack: Stack) -> float:
    return _NUT_LOAD * stack.hub.nut.axial_rating


def _hammer_radius(stack: Stack) -> float:
    """Of a hammer's centre of mass."""
    hammer = stack.hammers.moments
    return hammer.x / hammer.total
