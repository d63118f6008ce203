"""What a jobbing shop can make: few thicknesses of plate, blanks that fit its sheets, no machining of wear plate."""

from collections.abc import Iterator

import numpy as np
import shapely

from millsmith.catalog.sections import Stock
from millsmith.model.assembly import Assembly
from millsmith.model.blank import blank
from millsmith.model.forms import Folded, Plate
from millsmith.model.part import Part
from millsmith.text import _, size

MOST_THICKNESSES = 6
_TURNS = np.exp(1j * np.radians(np.arange(180)))  # at which a blank is tried on the sheet


def thicknesses(machine: Assembly) -> list[float]:
    return sorted({form.thickness for _label, _part, form in _cut_parts(machine)})


def too_large(machine: Assembly, stock: Stock) -> Iterator[str]:
    width, length = stock.sheet
    for label, _part, form in _cut_parts(machine):
        corners = shapely.get_coordinates(shapely.MultiPoint(blank(form).outline.points).convex_hull) @ (1, 1j)
        turned = corners[:, None] * _TURNS
        if not ((np.ptp(turned.real, axis=0) <= length + 1e-6) & (np.ptp(turned.imag, axis=0) <= width + 1e-6)).any():
            yield _(
                "the blank of {part} does not fit a sheet of {length} x {width} mm",
                part=label,
                length=size(length),
                width=size(width),
            )


def machined_wear_plate(machine: Assembly) -> Iterator[str]:
    for label, part, form in _cut_parts(machine):
        if part.material.kind in ("wear plate", "hard stainless"):
            bore = form.bore if isinstance(form, Plate) else None
            if any(hole.thread for hole in form.holes):
                yield _("{part} has a tapped hole in wear plate", part=label)
            if any(hole.fit for hole in form.holes) or (bore and (bore.fit or any(way.fit for way in bore.keyways))):
                yield _("{part} has a fit in wear plate", part=label)


def _cut_parts(machine: Assembly) -> Iterator[tuple[str, Part, Plate | Folded]]:
    for number, part in machine.parts.items():
        if part.kind == "made" and isinstance(part.form, Plate | Folded):
            yield _("{code} {name}", code=machine.code(number), name=part.name), part, part.form
