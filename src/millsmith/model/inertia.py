"""The mass, centre and inertia of parts and of placed parts, and the boxes round them, without the CAD kernel."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from millsmith.model.assembly import Instance
from millsmith.model.bounds import placed_boxes
from millsmith.model.part import Part
from millsmith.model.space import Array, Vec
from millsmith.model.volume import placements


@dataclass(frozen=True, eq=False)
class Mass:
    """`matrix` is the integral of p pᵀ over the mass, with p = (x, y, z, 1). Masses add with `+`."""

    matrix: Array

    def __add__(self, other: "Mass") -> "Mass":
        return Mass(self.matrix + other.matrix)

    @property
    def total(self) -> float:
        """In kg."""
        return float(self.matrix[3, 3])

    @property
    def centre(self) -> Vec:
        x, y, z = (self.matrix[3, :3] / self.total).tolist()
        return x, y, z

    @property
    def inertia(self) -> Array:
        """The tensor about the centre, in kg·mm²."""
        spread = self.matrix[:3, :3] - self.total * np.outer(self.centre, self.centre)
        return np.asarray(np.trace(spread) * np.eye(3) - spread)

    def inertia_about(self, point: Vec, axis: Vec) -> float:
        """About the line through `point` along the unit vector `axis`, in kg·mm²."""
        lever = np.cross(np.subtract(self.centre, point), axis)
        return float(np.array(axis) @ self.inertia @ axis + self.total * lever @ lever)


def point_mass(mass: float, centre: Vec) -> Mass:
    """For what the tree does not hold, such as the charge of a hopper."""
    return Mass(mass * np.outer((*centre, 1), (*centre, 1)))


def part_mass(part: Part) -> Mass:
    """In the part's own coordinates."""
    return Mass(part.mass_matrix)


class Placed:
    """Instances with their parts and, as arrays in machine coordinates, their placements, masses and boxes."""

    def __init__(self, instances: Iterable[Instance]) -> None:
        self.instances = list(instances)
        self.parts = [instance.part for instance in self.instances]
        self.places = placements(instance.frame for instance in self.instances)

    def masses(self) -> Array:
        """The `matrix` of each one's Mass."""
        own = np.array([part.mass_matrix for part in self.parts]).reshape(-1, 4, 4)
        return np.asarray(self.places @ own @ self.places.transpose(0, 2, 1))

    @cached_property
    def boxes(self) -> Array:
        """As `boxes_of` gives them."""
        own = np.array([instance.undrilled.bounds for instance in self.instances]).reshape(-1, 2, 3)
        return placed_boxes(own, self.places)


def mass_of(instances: Iterable[Instance]) -> Mass:
    """Of all these together, in machine coordinates."""
    return Mass(Placed(instances).masses().sum(axis=0))


def boxes_of(instances: Iterable[Instance]) -> Array:
    """The least and the greatest corner of each, in machine coordinates.

    The box is tight for a part that lies square to the machine's axes, and too large for one that is tilted.
    """
    return Placed(instances).boxes


def box_of(instances: Iterable[Instance]) -> Array:
    """The least and the greatest corner of all these together."""
    boxes = boxes_of(instances)
    return np.array([boxes[:, 0].min(axis=0), boxes[:, 1].max(axis=0)])
