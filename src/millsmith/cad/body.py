"""A form as the kernel built it: its solid, its mesh, and what was measured on it."""

from dataclasses import dataclass, fields
from functools import cached_property
from io import BytesIO
from pathlib import Path
from traceback import extract_tb

import cadquery as cq
import numpy as np
from manifold3d import Manifold, ManifoldError, Mesh64
from numpy.typing import NDArray
from OCP.BRep import BRep_Tool
from OCP.BRepGProp import BRepGProp
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.GProp import GProp_GProps
from OCP.TopAbs import TopAbs_REVERSED
from OCP.TopLoc import TopLoc_Location

from millsmith.cache import recall, remembered
from millsmith.cad import one_thread
from millsmith.cad.solids import shows_perforation, solid
from millsmith.errors import Refusal
from millsmith.model.assembly import Assembly
from millsmith.model.forms import Form
from millsmith.model.mass import perforated_volume
from millsmith.model.part import Part, fingerprint
from millsmith.model.space import Array
from millsmith.parallel import parallel_map
from millsmith.text import _

DEFLECTION = 0.025  # mm: how far a mesh may lie from its solid
_ANGLE = 0.35  # rad between facets, which keeps the volume of a thin pin within 1 %


@dataclass(frozen=True)
class Body:
    key: str
    brep: bytes
    valid: bool
    solids: int
    volume: float
    centre: Array
    inertia: Array  # about the centre, for unit density
    vertices: Array
    triangles: NDArray[np.int64]
    faces: NDArray[np.int64]  # the face of the solid that each triangle lies on

    def __getstate__(self) -> dict[str, object]:
        """Without what is derived from its fields, which cannot be pickled."""
        return {field.name: getattr(self, field.name) for field in fields(self)}

    @cached_property
    def shape(self) -> cq.Shape:
        return cq.Shape.importBin(BytesIO(self.brep))

    @cached_property
    def mesh(self) -> Manifold:
        """Empty if the solid's faces do not close, which the proof reports."""
        try:
            return Manifold(Mesh64(np.array(self.vertices, order="C"), self.triangles.astype(np.uint64)))
        except ManifoldError:
            return Manifold()

    @cached_property
    def facets(self) -> Array:
        """Its triangles, as rows of three corners."""
        return self.vertices.take(self.triangles, axis=0)

    @cached_property
    def hull(self) -> Array:
        """The corners of its convex hull."""
        return np.asarray(Manifold.hull_points(self.vertices).to_mesh64().vert_properties)

    @cached_property
    def areas_and_normals(self) -> tuple[Array, Array]:
        """Of its triangles."""
        first, second, third = self.facets.swapaxes(0, 1)
        normals = np.cross(second - first, third - first)
        sizes = np.linalg.norm(normals, axis=1)
        return sizes / 2, normals / np.maximum(sizes, 1e-12)[:, None]

    @cached_property
    def box(self) -> Array:
        return np.array([self.vertices.min(axis=0), self.vertices.max(axis=0)])


Bodies = dict[int, Body]


def body_of(part: Part) -> Body:
    key = fingerprint(part.form)
    try:
        return remembered(f"body {key}", lambda: _build(key, part.form))
    except Exception as error:
        if not _is_the_kernels(error):
            raise
        raise Refusal(
            _("the CAD kernel cannot model the {name} at these sizes ({error})", name=part.name, error=str(error))
        ) from error


@one_thread()
def bodies_of(machine: Assembly) -> Bodies:
    """The body of every part, by number."""
    found = {number: recall(f"body {fingerprint(part.form)}") for number, part in machine.parts.items()}
    missing = [machine.parts[number] for number, body in found.items() if body is None]
    found |= {part.number: body for part, body in zip(missing, parallel_map(body_of, missing, 4), strict=True)}
    return found  # type: ignore[return-value]


def mass_of(part: Part, body: Body) -> float:
    """In kg: the catalogue's, or the solid's less any holes that it does not show."""
    if part.listed_mass is not None:
        return part.listed_mass
    unseen = 0 if shows_perforation(part.form) else perforated_volume(part.form)
    return (body.volume - unseen) * part.material.density * 1e-9


def _is_the_kernels(error: Exception) -> bool:
    """Whether the kernel turned a shape down: by one of its own types, or by a ValueError of CadQuery's."""
    origin = Path(extract_tb(error.__traceback__)[-1].filename)
    in_cadquery = origin.is_relative_to(Path(cq.__file__).parent)
    return type(error).__module__.startswith("OCP") or (isinstance(error, ValueError) and in_cadquery)


def _build(key: str, form: Form) -> Body:
    shape = solid(form)
    shape.exportBin(brep := BytesIO())
    measured = GProp_GProps()
    BRepGProp.VolumeProperties_s(shape.wrapped, measured)
    matrix = measured.MatrixOfInertia()
    inertia = np.array([[matrix.Value(i, j) for j in (1, 2, 3)] for i in (1, 2, 3)])
    centre = np.array(measured.CentreOfMass().Coord())
    return Body(
        key, brep.getvalue(), shape.isValid(), len(shape.Solids()), measured.Mass(), centre, inertia, *_mesh(shape)
    )


def _mesh(shape: cq.Shape) -> tuple[Array, NDArray[np.int64], NDArray[np.int64]]:
    BRepMesh_IncrementalMesh(shape.wrapped, DEFLECTION, False, _ANGLE, False)
    points, triangles, faces, count = [], [], [], 0
    for index, face in enumerate(shape.Faces()):
        place = TopLoc_Location()
        patch = BRep_Tool.Triangulation_s(face.wrapped, place)
        if patch is None:
            continue
        move = place.Transformation()
        matrix = np.array([[move.Value(i, j) for j in (1, 2, 3, 4)] for i in (1, 2, 3)])
        nodes = np.array([patch.Node(i + 1).Coord() for i in range(patch.NbNodes())])
        corners = np.array([patch.Triangle(i + 1).Get() for i in range(patch.NbTriangles())]) - 1 + count
        points.append(nodes @ matrix[:, :3].T + matrix[:, 3])
        triangles.append(corners[:, ::-1] if face.wrapped.Orientation() == TopAbs_REVERSED else corners)
        faces.append(np.full(len(corners), index))
        count += len(nodes)
    every = np.concatenate(points)
    # The odd offset keeps round sizes off the edges of the grid that merges the faces' shared points.
    _cells, first, merged = np.unique(np.floor(every * 1e4 + 0.37183), axis=0, return_index=True, return_inverse=True)
    joined = merged.ravel()[np.concatenate(triangles)]
    whole = (joined != np.roll(joined, 1, axis=1)).all(axis=1)
    return every[first], joined[whole], np.concatenate(faces)[whole]
