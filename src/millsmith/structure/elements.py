"""Beam elements and rigid masses, in mm, N and kg.

A node moves as a rigid body. Its six unknowns are its twist: the shift that this motion gives the machine's origin,
and its turn. So nodes that are joined rigidly are simply one node, however far apart they lie.
"""

from dataclasses import dataclass
from functools import lru_cache
from math import pi
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from millsmith.model.outline import Outline
from millsmith.model.space import Array, Vec
from millsmith.model.volume import area_of

Indices = NDArray[np.intp]
POISSON = 0.3
# Of a beam in one plane, for the shift and the slope of each end, with the slopes multiplied by its length.
_BENDING = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
_SHEARING = np.array([[0, 0, 0, 0], [0, 1, 0, -1], [0, 0, 0, 0], [0, -1, 0, 1]])
_SWAYING = np.array([[156, 22, 54, -13], [22, 4, 13, -3], [54, 13, 156, -22], [-13, -3, -22, 4]]) / 420
_STRETCHING = np.array([[1, -1], [-1, 1]])
_SLIDING = np.array([[2, 1], [1, 2]]) / 6
# Where each of those acts among an element's twelve unknowns, and the sign that makes a turn a slope.
_ALONG_X = (np.array([0, 4, 6, 10]), 1)
_ALONG_Y = (np.array([1, 3, 7, 9]), -1)
_SKEW = np.cross(np.eye(3), np.eye(3)[:, None]).reshape(3, 9)  # for each axis, the matrix of the cross product with it
_SAME = np.eye(6)


@dataclass(frozen=True)
class Profile:
    """A cross-section in its own X and Y. `about_x` and `about_y` are its second moments."""

    area: float
    about_x: float
    about_y: float
    torsion: float
    shear_area: float


class Element(NamedTuple):
    """A straight beam between two nodes. The rows of `axes` are its X, its Y and, along it, its Z."""

    nodes: tuple[int, int]
    start: Vec
    length: float
    axes: Array
    profile: Profile
    modulus: float
    mass: float


@lru_cache(maxsize=256)
def profile_of(outline: Outline, hollow: Outline | None) -> Profile:
    """Torsion is Bredt's for a tube, and Saint-Venant's approximation for a solid or open section."""
    outer = np.array(area_of(outline))
    inner = np.array(area_of(hollow)) if hollow else np.zeros(6)
    area, x, y, xx, _xy, yy = (outer - inner).tolist()
    about_x = yy - y * y / area
    about_y = xx - x * x / area
    if not hollow:
        return Profile(area, about_x, about_y, area**4 / (4 * pi**2 * (about_x + about_y)), shear_area=5 / 6 * area)
    enclosed = (outer[0] + inner[0]) / 2
    perimeter = (outline.length + hollow.length) / 2
    return Profile(area, about_x, about_y, float(4 * enclosed**2 * area / perimeter**2), shear_area=0.45 * area)


def round_profile(second_moment: float) -> Profile:
    area = (4 * pi * second_moment) ** 0.5
    return Profile(area, second_moment, second_moment, torsion=2 * second_moment, shear_area=0.9 * area)


def strip_profile(width: float, thickness: float) -> Profile:
    """One strip of a grillage, whose Y is the plate's normal. The strips that cross it share the twisting."""
    area = width * thickness
    return Profile(area, area * thickness**2 / 12, area * width**2 / 12, area * thickness**2 / 6, shear_area=area)


def skew(vectors: Array) -> Array:
    """The matrices that take the cross product with these vectors."""
    return np.asarray(vectors @ _SKEW).reshape(*vectors.shape, 3)


def motion_at(points: Array) -> Array:
    """The 6 x 6 matrices from a twist to the shift and the turn at these points."""
    matrices = np.zeros((*points.shape[:-1], 6, 6)) + _SAME
    matrices[..., :3, 3:] = -skew(points)
    return matrices


def rigid_mass(matrices: Array) -> Array:
    """The 6 x 6 mass matrices of bodies, from their 4 x 4 matrices of moments."""
    found = np.zeros((len(matrices), 6, 6))
    second = matrices[:, :3, :3]
    found[:, :3, :3] = matrices[:, 3, 3, None, None] * np.eye(3)
    found[:, 3:, :3] = skew(matrices[:, 3, :3])
    found[:, :3, 3:] = -found[:, 3:, :3]
    found[:, 3:, 3:] = np.trace(second, axis1=1, axis2=2)[:, None, None] * np.eye(3) - second
    return found


def to_ends(elements: list[Element]) -> Array:
    """The 12 x 12 matrices from the twists of each element's nodes to the motions of its ends, along its axes."""
    axes = np.array([element.axes for element in elements])
    starts = np.array([element.start for element in elements])
    ends = starts + axes[:, 2] * np.array([element.length for element in elements])[:, None]
    turn = np.zeros((len(elements), 6, 6))
    turn[:, :3, :3] = turn[:, 3:, 3:] = axes
    found = np.zeros((len(elements), 12, 12))
    found[:, :6, :6] = turn @ motion_at(starts)
    found[:, 6:, 6:] = turn @ motion_at(ends)
    return found


def stiffness_and_mass(elements: list[Element]) -> tuple[Array, Array]:
    """Along each element's axes: Timoshenko's stiffness, and the consistent mass of a slender beam."""
    length, modulus, mass = np.array([(e.length, e.modulus, e.mass) for e in elements]).T[:, :, None, None]
    sections = [(p.area, p.about_x, p.about_y, p.torsion, p.shear_area) for p in (e.profile for e in elements)]
    area, about_x, about_y, torsion, shear_area = np.array(sections).T[:, :, None, None]
    shear_modulus = modulus / (2 + 2 * POISSON)
    stiffness = np.zeros((len(elements), 12, 12))
    inertia = np.zeros_like(stiffness)
    for (places, sign), second_moment in ((_ALONG_X, about_y), (_ALONG_Y, about_x)):
        scale = np.where([False, True, False, True], sign * length, 1.0)
        scale = scale * scale.transpose(0, 2, 1)
        shearing = 12 * modulus * second_moment / (shear_modulus * shear_area * length**2)
        rate = modulus * second_moment / (length**3 * (1 + shearing))
        stiffness[:, places[:, None], places] = rate * (_BENDING + shearing * _SHEARING) * scale
        inertia[:, places[:, None], places] = mass * _SWAYING * scale
    stiffness[:, 2::6, 2::6] = modulus * area / length * _STRETCHING
    stiffness[:, 5::6, 5::6] = shear_modulus * torsion / length * _STRETCHING
    inertia[:, 2::6, 2::6] = mass * _SLIDING
    inertia[:, 5::6, 5::6] = mass * (about_x + about_y) / area * _SLIDING
    return stiffness, inertia
