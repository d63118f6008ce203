"""Shafts and their seats."""

from collections.abc import Sequence

from millsmith.catalog.fasteners import Thread, thread_up_to
from millsmith.catalog.materials import Material
from millsmith.model.features import Groove, Hole, Keyseat, Step
from millsmith.model.forms import Turned
from millsmith.model.numbers import Entry
from millsmith.model.part import Part, Shaft
from millsmith.model.space import MINUS_Z, Z
from millsmith.text import _


def shaft_part(
    entry: Entry,
    steps: Sequence[Step],
    steel: Material,
    keyseats: Sequence[Keyseat] = (),
    grooves: Sequence[Groove] = (),
) -> Part:
    form = Turned(
        tuple(steps), keyseats=tuple(keyseats), grooves=tuple(grooves), chamfer=1 if steps[0].diameter < 40 else 2
    )
    treatment = _("Quenched and tempered") if steel.name.endswith("QT") else _("No heat treatment")
    if "PH " in steel.name:
        treatment = _("Bought already aged")
    notes = (
        _("{treatment}; tensile strength at least {strength} MPa.", treatment=treatment, strength=steel.tensile),
        _("Turn between centres; blend the fillets without tool marks."),
    )
    return entry.part(form, steel, role=Shaft(), notes=notes)


def hub_seat(diameter: float, length: float, fit: str = "k6", fillet: float = 0) -> Step:
    return Step(diameter, length, fit, fillet=fillet or seat_fillet(diameter), roughness=1.6, runout=0.03)


def sleeve_journal(diameter: float, length: float, datum: str, fillet: float, fit: str = "h9") -> Step:
    """For an adapter sleeve, which takes up a wide tolerance, or with a closer `fit` for an insert bearing."""
    return Step(diameter, length, fit, fillet=fillet, roughness=1.6, datum=datum)


def seal_land(diameter: float, length: float, fillet: float) -> Step:
    return Step(diameter, length, "h11", fillet=fillet, roughness=0.8)


def seat_fillet(diameter: float) -> float:
    """The radius in the corner that a hub sits against; the hub's chamfer is half a millimetre more."""
    return 1.0 if diameter <= 30 else 1.5 if diameter <= 60 else 2.5


def end_thread(diameter: float) -> Thread:
    """The tapped hole in a shaft's end."""
    return thread_up_to(max(4, min(0.37 * diameter, 24)))


def end_hole(diameter: float, at: float = 0) -> Hole:
    """In the first end of a shaft, or in its other end `at` that length."""
    thread = end_thread(diameter)
    return Hole(
        (0, 0, at), thread.tap_drill, MINUS_Z if at else Z, 2.5 * thread.diameter + 5, True, thread.name, for_bolt=True
    )


def seat_below(shoulder: float) -> float:
    """The largest usual shaft end that leaves a hub a face to sit against on that shoulder."""
    usual = (10, 12, 14, 16, 19, 20, 22, 24, 25, 28, 30, 32, 35, 38, 40, 42, 45, 48, *range(50, 151, 5))
    return float(max(d for d in usual if d + 2 * seat_fillet(d) + 4 <= shoulder))
