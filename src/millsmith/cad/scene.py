"""An assembly's instances with their bodies, for the proof and the pictures."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np
from manifold3d import Manifold

from millsmith.cad.body import Bodies, Body
from millsmith.model.assembly import Assembly, Instance
from millsmith.model.motion import Motion
from millsmith.model.part import Part
from millsmith.model.space import Array, Frame
from millsmith.text import _


@dataclass(eq=False)
class Piece:
    index: int
    instance: Instance
    body: Body

    def __getstate__(self) -> dict[str, object]:
        """Without its mesh, which cannot be pickled."""
        return {name: value for name, value in vars(self).items() if name != "mesh"}

    @property
    def part(self) -> Part:
        return self.instance.part

    @property
    def label(self) -> str:
        return _("{code} {name}", code=self.instance.group.machine.code(self.instance.number), name=self.part.name)

    @property
    def frame(self) -> Frame:
        return self.instance.frame

    @property
    def motion(self) -> Motion | None:
        return self.instance.group.motion

    @cached_property
    def box(self) -> Array:
        """Its least and greatest corner, in machine coordinates."""
        return self.box_in(Frame())

    @cached_property
    def mesh(self) -> Manifold:
        return self.mesh_in(Frame())

    def box_in(self, frame: Frame) -> Array:
        matrix = (frame.inverse() @ self.frame).matrix()
        turned = matrix[:, :3] @ self.body.vertices.T  # numpy is much faster along rows than down columns
        return np.asarray([turned.min(axis=1), turned.max(axis=1)] + matrix[:, 3])

    def mesh_in(self, frame: Frame) -> Manifold:
        return self.body.mesh.transform((frame.inverse() @ self.frame).matrix())

    def key_in(self, frame: Frame) -> str:
        """Equal for equal bodies in the same place, as seen from `frame`."""
        return self.body.key + (np.round((frame.inverse() @ self.frame).matrix(), 5) + 0.0).tobytes().hex()


class Scene:
    def __init__(self, machine: Assembly, bodies: Bodies) -> None:
        self.machine, self.bodies = machine, bodies
        self.pieces = [Piece(i, item, bodies[item.number]) for i, item in enumerate(machine.root.instances())]
        self.of = {piece.instance: piece for piece in self.pieces}
        self.boxes = np.array([piece.box for piece in self.pieces])
        self._lows, self._highs = self.boxes.reshape(-1, 2, 3).transpose(1, 2, 0).copy()

    def __iter__(self) -> Iterator[Piece]:
        return iter(self.pieces)

    def near(self, piece: Piece, within: float) -> list[Piece]:
        """The other pieces whose boxes come that near to its box."""
        low, high = piece.box[..., None]
        close = ((self._lows <= high + within) & (self._highs >= low - within)).all(axis=0)
        return [self.pieces[i] for i in np.flatnonzero(close).tolist() if i != piece.index]

    @cached_property
    def key(self) -> str:
        """Equal for scenes that look alike."""
        return " ".join(
            f"{p.instance.number}{p.part.colour or p.part.material.colour}{p.key_in(Frame())}" for p in self
        )


def corners(box: Array) -> Array:
    return np.array(list(product(*box.T)))
