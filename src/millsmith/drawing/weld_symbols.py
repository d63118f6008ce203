"""Weld symbols by ISO 2553, system A, and the notes that go with them."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from millsmith.cad.welding import Run
from millsmith.drawing.canvas import TEXT, Canvas
from millsmith.model.assembly import Group
from millsmith.model.space import MINUS_Z, Array, Z
from millsmith.model.welds import Inside, Kind, Stitch
from millsmith.text import _, joined, size, tr

_STAINLESS_FILLERS = {"AISI 304": "308L", "AISI 316": "316L"}
_WORTH_A_SYMBOL = 0.1  # of a joint's seams; a shorter level seam, as across a plate's end, is left to the note


@dataclass(frozen=True)
class Symbol:
    """The weld on the arrow's side. The `tail` names the items."""

    tail: str
    kind: Kind = "fillet"
    leg: float = 0
    all_round: bool = True
    stitch: Stitch | None = None

    def drawn(self) -> Canvas:
        """The arrow joins at the origin."""
        canvas = Canvas()
        end = 34.0 if self.stitch else 20.0
        if self.all_round:
            canvas.circle((0, 0), 1.2)
        canvas.line((0, 0), (end, 0))
        canvas.line((1.5, -1), (end - 1, -1), layer="HIDDEN")
        if self.kind == "fillet":
            canvas.text(f"z{size(self.leg)}", (11.5, 0.8), align=1)
            canvas.line((12.5, 0), (12.5, 3.5), (16, 0))
        elif self.kind == "plug":
            canvas.line((12, 0), (12, 2.5), (16, 2.5), (16, 0))
        else:  # a single bevel
            canvas.line((12.5, 3.2), (12.5, 0), (15.5, 3.2))
        if self.kind in ("flush", "plug"):
            canvas.line((12, 3.9), (16, 3.9))
        if self.stitch:
            canvas.text(f"{size(self.stitch.length)} ({size(self.stitch.pitch - self.stitch.length)})", (17, 0.8))
        canvas.line((end + 2, 2), (end, 0), (end + 2, -2))
        canvas.text(self.tail, (end + 3, -TEXT / 2))
        return canvas


def symbols_of(runs: Sequence[Run]) -> dict[Symbol, Array]:
    """One for each kind of weld between two items, with the middles of its seams, in machine coordinates."""
    joints: dict[tuple[int, ...], list[Run]] = defaultdict(list)
    for run in runs:
        joints[tuple(sorted({run.member.instance.number, run.base.instance.number}))].append(run)
    symbols = {}
    for pair, joint in joints.items():
        welds: dict[tuple[Kind, float, Stitch | None], list[Run]] = defaultdict(list)
        for run in joint:
            welds[run.kind, run.leg, run.stitch].append(run)
        tail = _tail("/".join(f"{number:03d}" for number in pair), joint)
        for (kind, leg, stitch), alike in welds.items():
            if kind != "none" and (kind != "flush" or _length(alike) >= _WORTH_A_SYMBOL * _length(joint)):
                symbol = Symbol(tail, kind, leg, all_round=len(welds) == 1, stitch=stitch)
                symbols[symbol] = np.array([run.seam.middle for run in alike])
    return symbols


def weld_notes(weldment: Group) -> list[str]:
    """How to read the symbols, and the sizes that a chain of tolerances counts on."""
    notes: list[str] = [
        _(
            "A weld symbol holds for every joint of the items in its tail: a fillet in their inside corners, no wider "
            "than its ledge, and a butt weld where their faces are level. Grind a level seam flush unless its symbol "
            "has no bar. Filler {filler} or equal.",
            filler=_filler(weldment),
        )
    ]
    for link in (link for chain in weldment.machine.chains for link in chain.all_links):
        if link.weldment == weldment.number:
            held = _("{what}: {size} ±{tolerance}", what=link.label, size=size(link.size), tolerance=size(link.upper))
            notes.append(joined(", ", [held, link.how]) if link.how else held)
    return list(dict.fromkeys(notes))


def _filler(weldment: Group) -> str:
    """Stainless steel takes its own grade, or a richer one where it is joined to another steel."""
    steels = {item.part.material for item in weldment.instances()}
    stainless = {steel.name for steel in steels if not steel.rusts and steel.kind in ("steel", "hard stainless")}
    if not stainless:
        return "E70"
    return _STAINLESS_FILLERS.get(stainless.pop(), "309L") if len(steels) == 1 else "309L"


def _tail(items: str, joint: Sequence[Run]) -> str:
    bare = [run for run in joint if run.kind == "none"]
    if not bare or any(run.kind == "plug" for run in joint):
        return items
    welded = {run.side for run in joint if run.kind != "none"}
    left_out = {run.side for run in bare}
    if all(isinstance(side, Inside) for side in left_out):
        where = _("outside only")
    elif welded in ({Z}, {MINUS_Z}):
        where = _("upper side only") if welded == {Z} else _("underside only")
    elif left_out in ({Z}, {MINUS_Z}):
        where = _("not on the upper side") if left_out == {Z} else _("not on the underside")
    else:
        where = _("arrow side only")
    return tr(joined(", ", [items, where]))


def _length(runs: Sequence[Run]) -> float:
    return sum(run.seam.length for run in runs)
