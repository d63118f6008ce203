"""Taper bushes, and the V-belt pulleys that are sold for them."""

from dataclasses import dataclass

from millsmith.catalog.table import named, rows
from millsmith.catalog.vbelts import BeltSection


@dataclass(frozen=True)
class TaperBush:
    name: str
    outside: float
    length: float
    torque: float
    tightening: float  # of its screws
    bores: str

    @property
    def bore_sizes(self) -> list[float]:
        return [float(bore) for bore in self.bores.split()]


@dataclass(frozen=True)
class _Range:
    section: str
    grooves: int
    bush: str
    diameters: str


def groove_name(section: BeltSection) -> str:
    """A classical belt runs in the groove of the wedge belt with its letter."""
    return "SP" + section.name[-1]


def bush_for(section: BeltSection, *, grooves: int, diameter: float, bore: float) -> TaperBush | None:
    """That of such a pulley, if both are sold."""
    bush = bush_of(section, grooves=grooves, diameter=diameter)
    return bush if bush and bore in bush.bore_sizes else None


def bush_of(section: BeltSection, *, grooves: int, diameter: float) -> TaperBush | None:
    """Of any bore."""
    for row in rows("bushed_pulleys", _Range):
        if (row.section, row.grooves) == (groove_name(section), grooves) and f"{diameter:g}" in row.diameters.split():
            return named(rows("taper_bushes", TaperBush), row.bush)
    return None
