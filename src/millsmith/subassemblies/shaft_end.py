"""Holding a hub on the end of a shaft."""

from millsmith.calc.bolt import preload
from millsmith.calc.key import ParallelKey
from millsmith.catalog.sections import Stock
from millsmith.model.assembly import Group, Instance
from millsmith.model.faces import Face, Ring
from millsmith.model.forms import Turned
from millsmith.model.numbers import Block, Entry
from millsmith.model.part import Part
from millsmith.model.patterns import Single
from millsmith.parts.fasteners import end_washer
from millsmith.parts.key import in_seat, key_part
from millsmith.parts.pulley import end_washer_diameter
from millsmith.parts.shaft import end_thread
from millsmith.subassemblies.joint import bolt
from millsmith.text import _

OVERRUN = 2.0  # mm by which a hub is longer than its seat, so that the washer clamps it
THINNEST_WASHER = 3.0
_TIGHTNESS = 0.6


class ClampNumbers(Block):
    washer = Entry(0, _("end washer"))
    screw = Entry(1, _("end screw"))


class HubNumbers(Block):
    key = Entry(0, _("motor key"))
    clamp = ClampNumbers(1)


def hub_washer(entry: Entry, key: ParallelKey, thickness: float) -> Part:
    return end_washer(entry, end_washer_diameter(key), thickness)


def key_in(group: Group, entry: Entry, key: ParallelKey, *, shaft: Instance, seat: int = 0) -> Instance:
    """Lay a key in that keyseat of the shaft."""
    form = shaft.undrilled.form
    assert isinstance(form, Turned)
    return group.place(key_part(entry, key), on=Face(shaft.frame @ in_seat(key, form.keyseats[seat])))


def end_clamp(
    group: Group, washer: Part, screw: Entry, *, on: Face, shaft: Instance, force: float | None = None
) -> list[Instance]:
    """Clamp the face `on`, which stands out past an end of the shaft, with a washer and a screw in that end.

    Give the `force` of a screw that is only to retain it.
    """
    end = shaft.facing(on.normal).extent
    assert isinstance(end, Ring)
    placed = group.place(washer, on=on)
    thread = end_thread(end.outside)
    tightness = min(force / preload(thread.stress_area, thread.proof_stress), _TIGHTNESS) if force else _TIGHTNESS
    screws = bolt(
        group, screw, thread, through=[placed], into=shaft, pattern=Single(on=on), spans_gap=True, tightness=tightness
    )
    return [placed, *screws]


def driving_hub(
    group: Group,
    numbers: HubNumbers,
    *,
    end: Part,
    key: ParallelKey,
    hub: Part,
    on: Face,
    stock: Stock,
    clamped: str = "hub",
) -> list[Instance]:
    """A bought shaft `end` whose shoulder is the face `on`, with a keyed hub that is held by its face `clamped`."""
    shaft = group.place(end, on=on.reversed(), by="shoulder_1")
    key_in(group, numbers.key, key, shaft=shaft)
    wheel = group.place(hub, on=on)
    washer = hub_washer(numbers.clamp.washer, key, stock.plate(THINNEST_WASHER))
    return [wheel, *end_clamp(group, washer, numbers.clamp.screw, on=wheel.face(clamped), shaft=shaft)]
