"""Nominal stresses in the welded beams, at both ends of each element."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from millsmith.model.assembly import Instance
from millsmith.model.space import Array
from millsmith.structure.elements import Element, Indices
from millsmith.structure.members import Beam

THROAT = 0.707  # of a fillet weld, over its leg
NORMAL = slice(0, 4)
SHEAR = slice(4, 6)
TWISTING = 6
_CORNERS = np.array([(1, 1), (1, -1), (-1, 1), (-1, -1)])


@dataclass(frozen=True)
class Cuts:
    """Cross-sections of the beams. Where a beam butts on another, its cut lies at that one's face.

    `rows` gives the stresses at each cut from the twelve `unknowns` of its element: along the beam at the four
    corners of the box round the section, then the shear from the two forces and from the torque. `on_weld` turns
    them into the weld's: where a beam ends, its wall's load passes through the fillet's throat.
    """

    beams: list[Instance]
    rows: Array
    unknowns: Indices
    on_weld: Array

    def stresses(self, twists: NDArray[Any]) -> Array:
        """In MPa, as cuts x 7 x cases, from unknowns x cases."""
        return np.asarray(self.rows @ twists[self.unknowns])


def cuts_of(beams: list[tuple[Element, Beam]], end_forces: Array, unknowns: Indices) -> Cuts:
    """Of these elements, each with the beam that it is a length of."""
    sizes = np.array([_sizes(element, beam, end) for element, beam in beams for end in (0, 1)]).T
    lever, area, about_x, about_y, shear_area, twisting, half_width, half_height, on_weld = sizes[:, :, None]
    # What the element's first node does to it, carried along to the cut.
    across_x, across_y, pull, moment_x, moment_y, torque = end_forces[:, :6].repeat(2, axis=0).transpose(1, 0, 2)
    by_x = (moment_x + lever * across_y) * half_height / about_x
    by_y = (moment_y - lever * across_x) * half_width / about_y
    normal = [pull / area + first * by_x + second * by_y for first, second in _CORNERS]
    return Cuts(
        beams=[beam.instance for _element, beam in beams for _end in (0, 1)],
        rows=np.stack([*normal, across_x / shear_area, across_y / shear_area, torque / twisting], axis=1),
        unknowns=unknowns.repeat(2, axis=0),
        on_weld=on_weld[:, 0],
    )


def _sizes(element: Element, beam: Beam, end: int) -> tuple[float, ...]:
    profile = element.profile
    start = beam.along(element.start)
    along = min(max(start + end * element.length, 0), beam.length)
    perimeter, hollow = beam.perimeters
    wall = 2 * profile.area / (perimeter + hollow)
    butts = min(along, beam.length - along) < 1
    on_weld = max(1, profile.area / (perimeter * THROAT * beam.instance.group.weld)) if butts else 1
    # Bredt's 2 A t for a tube. A solid section is taken as thin, where the stress is the torque times t / J.
    twisting = (profile.torsion * profile.area) ** 0.5 if hollow else profile.torsion / wall
    section = (profile.area, profile.about_x, profile.about_y, profile.shear_area, twisting)
    return along - start, *section, beam.width / 2, beam.height / 2, on_weld
