"""A collar eye bolt, for a hoist. Its proportions are estimates."""

from math import ceil

from millsmith.catalog.fasteners import Thread, threads
from millsmith.catalog.materials import material
from millsmith.catalog.table import first
from millsmith.model.assembly import Instance
from millsmith.model.faces import Face
from millsmith.model.features import Bore, Hole
from millsmith.model.forms import Composite, Plate, ring
from millsmith.model.numbers import Entry
from millsmith.model.operations import LiftingPoint
from millsmith.model.outline import circle
from millsmith.model.space import HERE, X, at
from millsmith.text import _

_LOAD = 2.5  # kg for each mm² of the thread: about two thirds of the standard's load (an estimate)
_SMALLEST = 10.0
_SHANK = 1.8  # diameters
_UNTAPPED = 4  # pitches at the hole's floor


def eye_thread(load: float) -> Thread:
    """For `load` kg on one eye."""
    refusal = _("no eye bolt carries {load} kg", load=round(load))
    return first(threads(), lambda size: size.diameter >= _SMALLEST and _LOAD * size.stress_area >= load, refusal)


def eye_bolt(entry: Entry, member: Instance, *, on: Face, load: float) -> LiftingPoint:
    """Tapped into that face of the `member`, with its ring along the face's Y. Its shank is not modelled."""
    size = eye_thread(load)
    d = size.diameter
    middle = 2.5 * d
    eye = Plate(circle(4 * d), d, Bore(2.3 * d))
    form = Composite(((ring(2.3 * d, 0, d), HERE), (eye, at(-d / 2, 0, middle, X))))
    designation = _("DIN 580 {size}, for {load} kg, pulled straight up", size=size.name, load=round(load + 5, -1))
    part = entry.part(form, material("AISI 1018"), designation, names={"collar": Face().reversed()})
    depth = ceil(_SHANK * d + _UNTAPPED * size.pitch)
    member.drill_in_place(Hole(on.origin, size.tap_drill, on.reversed().normal, depth, True, size.name))
    return LiftingPoint(member.group.place(part, on=on, by="collar"), on.lifted(middle))
