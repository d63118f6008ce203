"""Nothing rusts that the product touches.

Grains are let go over and under the tools, and bounce about at random for as long as they stay between walls.
"""

from collections.abc import Iterator

import numpy as np

from millsmith.cad.scene import Piece, Scene
from millsmith.proof.swept import turning
from millsmith.proof.tracing import NONE, travels
from millsmith.proof.walls import Walls, is_duct, walled_sides
from millsmith.text import _

LABEL = _("Parts that the product touches, and that rust")
GRAIN = 5.0  # mm, which no running gap lets through
_GRAINS = 1000
_BOUNCES = 30
_FLIGHT = 1000.0  # mm
_SHORT = 0.9  # of its flight, from where a grain goes on


def faults(scene: Scene) -> Iterator[str]:
    rustless = scene.machine.safety.rustless
    assert rustless
    rusting = {piece.label: piece.part.material for piece in wetted(scene) if piece.part.material.rusts}
    for label, material in rusting.items():
        if material not in rustless.but:
            yield _("{part} is of {material}", part=label, material=material.name)


def wetted(scene: Scene) -> list[Piece]:
    tools = [scene.of[tool] for tool in scene.machine.safety.tools]
    walls = Walls(scene, standing=True)
    tree = walls.solid(lambda wall: not wall.is_film or is_duct(wall))
    boxes = np.array([room.box for room in turning(tools)])
    x, y, _z = boxes.mean(axis=(0, 1))
    ends = [(x, y, boxes[:, 0, 2].min() - GRAIN), (x, y, boxes[:, 1, 2].max() + GRAIN)]
    chance = np.random.default_rng(0)
    grains = np.array(ends)
    touched = set(tools)
    for _bounce in range(_BOUNCES):
        starts = chance.choice(grains, _GRAINS)
        flights = chance.normal(size=(_GRAINS, 3))
        flights *= _FLIGHT / np.linalg.norm(flights, axis=1, keepdims=True)
        shares, triangles = travels(tree, starts, starts + flights, GRAIN / 2)
        flights *= shares[:, None]
        inside = (triangles != NONE) & (walled_sides(tree, starts + flights) == 4)
        touched |= {piece for triangle in np.unique(triangles[inside]) if (piece := walls.of(triangle).piece)}
        grains = np.vstack([ends, (starts + _SHORT * flights)[inside]])
    return sorted(touched, key=lambda piece: piece.index)
