"""Views of one solid, by the kernel's exact hidden-line removal."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import cadquery as cq
import numpy as np
import shapely
from manifold3d import Manifold
from OCP.BRepLib import BRepLib
from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt
from OCP.HLRAlgo import HLRAlgo_Projector
from OCP.HLRBRep import HLRBRep_Algo, HLRBRep_HLRToShape

from millsmith.cad.body import Body
from millsmith.cad.solids import prism
from millsmith.drawing.canvas import Arc, Bounds, Canvas, Hatch, Stroke, bearing, extent
from millsmith.model.outline import rectangle
from millsmith.model.space import Array, Frame, Point, Vec, moved

Curve = Stroke | Arc
_WAFER = 0.01  # mm


@dataclass(frozen=True)
class Picture:
    """A view at full size. The frame's X runs right on the paper, and its Z points at the eye."""

    frame: Frame
    curves: list[Curve]
    hatches: list[tuple[list[Array], float]]  # the rings of each cut face, and the angle of its hatching

    @property
    def bounds(self) -> Array:
        points = np.concatenate([extent(curve) for curve in self.curves])
        return np.array([points.min(axis=0), points.max(axis=0)])

    @property
    def size(self) -> Array:
        return np.asarray(np.diff(self.bounds, axis=0)[0])


@dataclass(frozen=True)
class View:
    """A picture on the paper."""

    picture: Picture
    scale: float
    shift: Point = (0, 0)

    def __call__(self, point: Vec) -> Array:
        """Where a point of the model lies on the paper."""
        return np.add(np.multiply(self.picture.frame.inverse().point(point)[:2], self.scale), self.shift, dtype=float)

    @property
    def bounds(self) -> Bounds:
        left, bottom, right, top = (self.picture.bounds * self.scale + self.shift).ravel().tolist()
        return left, bottom, right, top

    def draw(self, canvas: Canvas) -> "View":
        for curve in self.picture.curves:
            placed = replace(curve, points=curve.points * self.scale + self.shift)
            canvas.marks.append(
                replace(placed, radius=placed.radius * self.scale) if isinstance(placed, Arc) else placed
            )
        for rings, angle in self.picture.hatches:
            canvas.hatch([ring * self.scale + self.shift for ring in rings], angle)
        canvas.reserved.append(self.bounds)
        return self

    def beside(self, picture: Picture, left: float) -> "View":
        """Another picture in line with this one, starting at `left`."""
        return View(picture, self.scale, (left - picture.bounds[0, 0] * self.scale, self.shift[1]))

    def below(self, picture: Picture, top: float) -> "View":
        return View(picture, self.scale, (self.shift[0], top - picture.bounds[1, 1] * self.scale))


def to_the_right(frame: Frame, first_angle: bool) -> Frame:
    """The view that the projection puts to the right of another."""
    sign = 1 if first_angle else -1
    return Frame(frame.origin, moved((0, 0, 0), frame.z, sign), moved((0, 0, 0), frame.x, -sign))


def underneath(frame: Frame, first_angle: bool) -> Frame:
    return Frame(frame.origin, frame.x, moved((0, 0, 0), frame.y, 1 if first_angle else -1))


def project(shape: cq.Shape, frame: Frame, hidden: bool = True) -> Picture:
    finder = HLRBRep_Algo()
    finder.Add(shape.wrapped)
    finder.Projector(HLRAlgo_Projector(gp_Ax2(gp_Pnt(*frame.origin), gp_Dir(*frame.z), gp_Dir(*frame.x))))
    finder.Update()
    finder.Hide()
    found = HLRBRep_HLRToShape(finder)
    curves = _distinct(_curves([found.VCompound(), found.OutLineVCompound()], "OUTLINE"), [])
    if hidden:
        curves += _distinct(_curves([found.HCompound(), found.OutLineHCompound()], "HIDDEN"), curves)
    return Picture(frame, curves, [])


def section(body: Body, frame: Frame, depth: float = 0) -> Picture:
    """With all removed that lies nearer the eye than `depth` along the frame's Z."""
    reach, cut = 4 * float(np.abs(body.box).max()), frame.shifted(z=depth)
    kept = body.shape.cut(prism(rectangle(reach, reach), reach, frame=cut))
    return Picture(
        frame, project(kept, frame, hidden=False).curves, [(cut_faces(body.mesh.transform(cut.inverse().matrix())), 45)]
    )


def cross_section(body: Body, frame: Frame) -> Picture:
    """Only what lies in the frame's plane, and nothing behind it."""
    reach = 4 * float(np.abs(body.box).max())
    wafer = body.shape.intersect(prism(rectangle(reach, reach), _WAFER, frame=frame.shifted(z=-_WAFER)))
    rings = cut_faces(body.mesh.transform(frame.inverse().matrix()))
    return Picture(frame, project(wafer, frame, hidden=False).curves, [(rings, 45)])


def cut_faces(mesh: Manifold) -> list[Array]:
    """The rings where a mesh meets its plane Z = 0."""
    return [np.asarray(ring) for ring in mesh.slice(-1e-3).simplify(0.01).to_polygons()]


def magnified(picture: Picture, centre: Array, radius: float) -> Picture:
    """What lies within a circle, with the circle."""
    lens = shapely.Point(centre).buffer(radius, 16)
    curves: list[Curve] = [Arc(np.array([centre]), radius)]
    for curve in picture.curves:
        pieces = shapely.get_parts(shapely.LineString(extent(curve)).intersection(lens))
        curves += [Stroke(np.array(piece.coords), curve.layer) for piece in pieces if piece.length]
    hatches = []
    for rings, angle in picture.hatches:
        faces = shapely.get_parts(filled(rings).intersection(lens))
        hatches.append(([np.array(ring.coords) for ring in shapely.get_rings(faces)], angle))
    return Picture(picture.frame, curves, hatches)


def filled(rings: Iterable[Array]) -> shapely.Geometry:
    face = shapely.Polygon()
    for ring in rings:
        face = face.symmetric_difference(shapely.make_valid(shapely.Polygon(ring)))
    return face


def hatch_lines(hatch: Hatch) -> list[Array]:
    face, way = filled(hatch.rings), np.array([np.cos(np.radians(hatch.angle)), np.sin(np.radians(hatch.angle))])
    across = np.array([-way[1], way[0]])
    along, offsets = hatch.points @ way, hatch.points @ across / hatch.spacing
    rows = np.arange(np.ceil(offsets.min()), offsets.max())[:, None, None] * hatch.spacing * across
    lines = shapely.linestrings(rows + np.array([along.min() - 1, along.max() + 1])[:, None] * way)
    return [np.array(piece.coords) for piece in shapely.get_parts(shapely.intersection(lines, face)) if piece.length]


def centre_mark(canvas: Canvas, centre: Array, radius: float) -> None:
    for way in np.eye(2) * (radius + 1.5):
        canvas.line(centre - way, centre + way, layer="CENTRE")


def _curves(compounds: list[object], layer: str) -> list[Curve]:
    curves: list[Curve] = []
    for compound in compounds:
        if compound.IsNull():  # type: ignore[attr-defined]
            continue
        BRepLib.BuildCurves3d_s(compound, 1e-4)
        for edge in cq.Shape.cast(compound).Edges():
            curve = edge._geomAdaptor()
            kind, places = edge.geomType(), (curve.FirstParameter(), curve.LastParameter())
            points = np.array(
                [curve.Value(u).Coord()[:2] for u in np.linspace(*places, {"LINE": 2, "CIRCLE": 3}.get(kind, 25))]
            )
            if kind == "CIRCLE":
                centre = np.array(curve.Circle().Location().Coord()[:2])
                first = points[0] if curve.Circle().Axis().Direction().Z() > 0 else points[-1]
                start = bearing(centre, first)
                curves.append(
                    Arc(
                        np.array([centre]),
                        curve.Circle().Radius(),
                        start,
                        start + np.degrees(places[1] - places[0]),
                        layer,
                    )
                )
            elif (line := shapely.LineString(points).simplify(0.005)).length > 1e-3:
                curves.append(Stroke(np.array(line.coords), layer))
    return curves


def _distinct(curves: list[Curve], covering: list[Curve]) -> list[Curve]:
    """Without the curves that lie under another: hidden lines repeat visible ones, and each other."""

    def line(curve: Curve) -> shapely.LineString:
        return shapely.LineString(extent(curve))

    def slack(curve: Curve) -> float:
        return 0.02 + (curve.radius * 7e-4 if isinstance(curve, Arc) else 0)

    every = covering + sorted(curves, key=lambda curve: -line(curve).length)
    lines = np.array([line(curve) for curve in every])
    bands = shapely.buffer(lines, [slack(curve) for curve in every], quad_segs=1)
    tree, kept = shapely.STRtree(bands), []
    under, band = tree.query(lines, "covered_by")
    for i in sorted(set(range(len(covering), len(every))).difference(under[band < under].tolist())):
        over = [j for j in tree.query(lines[i], "intersects") if j < i]
        if not over or not shapely.union_all(bands[over]).covers(lines[i]):
            kept.append(every[i])
    return kept
