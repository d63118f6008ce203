"""What parts are made of."""

from dataclasses import dataclass
from functools import cache

from millsmith.catalog.table import named, rows


@dataclass(frozen=True)
class Material:
    name: str
    aliases: str
    kind: str
    density: float
    tensile: float
    yield_strength: float
    modulus: float
    colour: str
    estimate: bool
    rusts: bool = False


def materials(*kinds: str) -> tuple[Material, ...]:
    """Those of some kinds, or all."""
    return tuple(row for row in rows("materials", Material) if row.kind in kinds or not kinds)


@cache
def material(name: str) -> Material:
    return named(materials(), name)
