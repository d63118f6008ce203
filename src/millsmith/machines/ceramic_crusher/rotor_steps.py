"""The steps that stack the rotors on the bench, set the combs, and take the discs off in the machine."""

from collections.abc import Sequence
from math import ceil

from millsmith.machines.ceramic_crusher.combs import CombParts
from millsmith.machines.ceramic_crusher.numbers import LETTERS
from millsmith.machines.ceramic_crusher.rotor import RUN_OUT, Rotors
from millsmith.machines.ceramic_crusher.rotor_layout import RotorParts
from millsmith.machines.ceramic_crusher.stack import PLACE_TOLERANCE
from millsmith.model.operations import Fasten, Fit, Step, Take, each_slung
from millsmith.text import _, size

_PULL = 400.0  # N, the most that a fitter is asked for


def build_rotor(rotor: RotorParts, rotors: Rotors, *, driven: bool) -> list[Step]:
    """For the `bench` of the step that brings a shaft with its collar, stack and sleeve."""
    first = _(
        "Lay the {shaft} on trestles, grease its hexagon against seizing, and slide on the collar, chamfer first.",
        shaft=rotor.shaft.part.name,
    )
    return [
        Fit(first, rotor.shaft, lifted_at=each_slung([rotor.shaft])),
        Fit("", rotor.collar),
        Fit(_stacking(rotors, driven=driven), rotor.stack, lifted_at=each_slung(rotor.stack)),
        Fit(_("Slide on the sleeve, wide end first."), rotor.sleeve),
    ]


def build_comb(comb: CombParts, *, worded: bool = True) -> list[Step]:
    """For the `bench` of the step that brings a side wall, after the wall itself."""
    text = _(
        "Screw a comb to each side wall, in the middle of its slots; it is set once the wall is on. The end of its bar "
        "that is nearer to a finger points to the gears beside the driven rotor, and away from them beside the idle "
        "one."
    )
    return [Fit(text if worded else "", comb.group, lifted_at=each_slung([comb.bar])), Fasten("", comb.screws)]


def set_combs(rotors: Rotors) -> Step:
    """Once the side walls are on, and the shafts are held endwise."""
    return Step(
        _(
            "Slacken each comb's screws, and shift it until a feeler finds equal gaps, of about {gap} mm, on both "
            "sides of finger {middle}, counted from the end of the bar that is nearer to a finger. Tighten them, and "
            "turn the rotors once round with a bar: nothing may touch.",
            gap=size(rotors.stack.row.side_gap),
            middle=rotors.stack.row.discs // 2 + 1,
        )
    )


def sliding_block_text() -> str:
    return _(
        "Put a greased seal cone on each shaft, against the step of its seal's land. Slide each block over both, "
        "hanging from its eye bolt, and then draw the cones out."
    )


def locknut_text(rotors: Rotors) -> str:
    arm = ceil(10 * rotors.nut_torque / _PULL) / 10
    return _(
        "Wedge the teeth with hardwood, and clamp each stack through its rear bearing with the lock washer and the "
        "locknut. Tighten that to {torque} N·m, by a pull of {pull} N on a hook spanner, {arm} m from the shaft's "
        "axis. Drive a tab into one of its slots with a drift.",
        torque=round(rotors.nut_torque),
        pull=round(rotors.nut_torque / arm),
        arm=arm,
    )


def timing_text(rotors: Rotors) -> str:
    return _(
        "Time the rotors. Put each gear's marked tooth over the keyseat with the dot. Turn the driven gear's marked "
        "tooth to point at the idle shaft, and mesh the idle gear's just above it. The first disc of the driven rotor "
        "then has a tooth's face straight up, and that of the idle rotor one that leans {lag}° outward.",
        lag=round(rotors.lag),
    )


def strip_discs(idle: RotorParts, driven: RotorParts, rotors: Rotors) -> list[Step]:
    """With all gone that stood behind the stacks. The gears stay on, and so stay timed."""
    stacks = [*idle.stack, *driven.stack]
    last_first = sorted(stacks, key=lambda item: -item.facing(idle.shaft.frame.z).origin[0])
    text = _(
        "Draw off both sleeves, and then the spacers and the discs, from the two shafts by turns. Give each shaft two "
        "slings, so that one holds it while a part passes the place of the other."
    )
    return [
        Take(text, [idle.sleeve, driven.sleeve], singly=True),
        *(Take("", item, lifted_at=each_slung([item])) for item in last_first),
        Step(
            _(
                "Renew the discs when they measure under {radius} mm from the axis to a tip, for the grip is checked "
                "no further, or sooner if their blunt tips make the limiter slip. New discs need new spacers, faced to "
                "suit them. When its fingers have lost {wear} mm, unscrew a comb from its wall and renew it whole.",
                radius=size(rotors.stack.radius - rotors.stack.wear),
                wear=size(rotors.stack.wear),
            )
        ),
        Step(_stacking(rotors, driven=False)),
        Step(_stacking(rotors, driven=True)),
    ]


def _stacking(rotors: Rotors, *, driven: bool) -> str:
    stack = rotors.stack
    row = stack.row
    _inner, short, long = stack.spacers
    depths: Sequence[float] = [rotors.hexagon_end - face - row.thickness / 2 for face in row.faces(driven)]
    return _(
        "Stack the {shaft}: the {first}, the discs {letters} with a spacer between each two, and "
        "the {last}. The letters look {side}, and each disc's lettered tooth lies at the hexagon's dotted corner, or "
        "up to {arc}° ahead of it. Measure each disc's thickness, and face the spacer before it so that, pressed home, "
        "its middle lies this far from the hexagon's free end, within {tolerance} mm: {depths} mm. Face the last "
        "spacer to stand {proud} mm past that end.",
        shaft=rotors.shafts[driven].name,
        first=(long if driven else short).name,
        last=(short if driven else long).name,
        letters=", ".join(LETTERS[i % len(LETTERS)] for i in range(row.discs)),
        side=_("away from the collar") if driven else _("towards the collar"),
        arc=size(max(row.lead(i) for i in range(row.discs))),
        tolerance=PLACE_TOLERANCE,
        depths="; ".join(map(size, depths)),
        proud=size(RUN_OUT),
    )
