"""A part: a form in a material, with the role that the proof holds it to."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from hashlib import sha256
from typing import Literal, TypeVar

import numpy as np

from millsmith.catalog.fasteners import Thread
from millsmith.catalog.materials import Material
from millsmith.model.bounds import bounds_of
from millsmith.model.faces import Axis, Face
from millsmith.model.features import Hole
from millsmith.model.form_faces import axes_of, faces_of
from millsmith.model.forms import Form, Plate
from millsmith.model.mass import Moments, volume_moments
from millsmith.model.space import Array, Vec
from millsmith.model.volume import volume_matrix


@dataclass(frozen=True)
class Screw:
    """Its shank runs along its Z from the underside of the head at Z = 0. `torque` is in N·m.

    It is `turned_by` a spanner on its head, a hexagon key or the hand; or by nothing, as a stud or a coach bolt.
    """

    thread: Thread
    length: float
    torque: float = 0
    headless: bool = False
    turned_by: Literal["spanner", "key", "hand", "nothing"] = "spanner"


@dataclass(frozen=True)
class Key:
    """Its length lies along its X and its width along its Y."""


@dataclass(frozen=True)
class Shaft:
    """It lies along its Z. Whatever surrounds it must slide on from an end and be held there."""


@dataclass(frozen=True)
class Grip:
    """It holds itself on a shaft or a screw: by a thread, a taper, a press fit or a set screw of its own."""

    thread: Thread | None = None  # of a nut
    by_hand: bool = False  # a wing nut or a knob


@dataclass(frozen=True)
class Pulley:
    """Belts run on its datum diameter, in planes at these heights along its Z. A `bushed` one grips its shaft."""

    datum_diameter: float
    planes: tuple[float, ...]
    bushed: bool = False


@dataclass(frozen=True)
class Belt:
    standard_length: float


Role = Screw | Key | Shaft | Grip | Pulley | Belt
Named = TypeVar("Named", Face, Axis)


@dataclass(frozen=True)
class Part:
    """`number` stays with the part's job from build to build. A bought part has an ordering `designation`.

    `notes` (heat treatment, finish) and `data` (a table of labels and values) go on the drawing. `names` are the
    faces and axes that its family declares beside those of its form; they are no part of its revision.
    """

    number: int
    name: str
    form: Form
    material: Material
    designation: str = ""
    listed_mass: float | None = None
    role: Role | None = None
    notes: tuple[str, ...] = ()
    data: tuple[tuple[str, str], ...] = ()
    colour: str = ""
    wears: bool = False
    is_motor: bool = False
    names: Mapping[str, Face | Axis] = field(default_factory=dict, compare=False, repr=False)
    spare: float = 0  # the length by which a turned part is left long, to be faced at assembly
    rough: Plate | None = None  # a plate as it is cut, with stock where it is then machined

    @cached_property
    def faces(self) -> dict[str, Face]:
        """Those of its form, and then those that are declared."""
        return faces_of(self.form) | {name: face for name, face in self.names.items() if isinstance(face, Face)}

    @property
    def axes(self) -> dict[str, Axis]:
        return axes_of(self.form) | {name: axis for name, axis in self.names.items() if isinstance(axis, Axis)}

    def face(self, name: str | None = None) -> Face:
        """In its own coordinates. Without a name it is the first, which the part stands on."""
        return self._named("face", name or next(iter(self.faces), "bottom"), self.faces)

    def axis(self, name: str | None = None) -> Axis:
        """In its own coordinates. Without a name, its Z."""
        return self._named("axis", name or "axis", self.axes)

    def with_holes(self, holes: tuple[Hole, ...]) -> "Part":
        return replace(self, form=replace(self.form, holes=(*self.form.holes, *holes)))

    def _named(self, kind: str, name: str, known: Mapping[str, Named]) -> Named:
        if name not in known:
            raise ValueError(f"{self.name} has no {kind} '{name}'; it has {', '.join(known) or 'none'}")
        return known[name]

    @property
    def kind(self) -> Literal["made", "bought"]:
        return "bought" if self.designation else "made"

    @cached_property
    def bounds(self) -> Array:
        """Its least and its greatest corner."""
        return bounds_of(self.form)

    @property
    def size(self) -> Vec:
        """Of its bounds."""
        (left, front, bottom), (right, back, top) = self.bounds.tolist()
        return right - left, back - front, top - bottom

    @cached_property
    def mass_matrix(self) -> Array:
        """As in `inertia.Mass`. A listed mass is spread evenly over the form."""
        volume = volume_matrix(self.form)
        density = self.material.density * 1e-9 if self.listed_mass is None else self.listed_mass / volume[3, 3]
        return np.asarray(volume * density)

    @property
    def moments(self) -> Moments:
        """Mass (kg) and its moments about the part's Z (kg·mm, kg·mm²), without the CAD kernel."""
        volume = volume_moments(self.form)
        return volume * (self.material.density * 1e-9 if self.listed_mass is None else self.listed_mass / volume.total)

    @cached_property
    def revision(self) -> str:
        """Changes when, and only when, what has to be made or ordered changes."""
        return revision_of(fingerprint((self.form, self.material.name, self.designation, self.notes, self.data)))


def revision_of(digest: str) -> str:
    """A letter comes first, since a spreadsheet takes 918e57 for a number and 1dec20 for a date.

    >>> revision_of("918e57a0")
    'v918e57'
    """
    return f"v{digest[:6]}"


def digest_of(revision: str) -> str:
    """What a revision says, alike with the letter and without it, as millsmith 0.1 wrote it."""
    return revision.removeprefix("v")


def fingerprint(record: object) -> str:
    """A hash of a record's content, alike for 5 and 5.0 and blind to rounding noise."""
    return sha256(repr(plain_record(record)).encode()).hexdigest()


def plain_record(record: object) -> object:
    """Nested records as dicts, lists, floats and strings."""
    if isinstance(record, int | float) and not isinstance(record, bool):
        return round(float(record), 7) + 0.0
    if isinstance(record, tuple | list):
        return [plain_record(item) for item in record]
    if fields := getattr(record, "__dataclass_fields__", None):
        # Defaults are left out, so that a new field does not change the revision of every part.
        given = {name: value for name, known in fields.items() if (value := getattr(record, name)) != known.default}
        return {"": type(record).__name__} | {name: plain_record(value) for name, value in given.items()}
    return str(record) if isinstance(record, str) else record
