"""What a machine declares so that its guards and its feed can be proved.

Openings are not declared, for the proof finds them. Nor are the driven parts: they are the belts and whatever has a
motion. Places are in machine coordinates.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from millsmith.catalog.materials import Material
from millsmith.model.space import Frame, Vec

if TYPE_CHECKING:
    from millsmith.model.assembly import Group, Instance


@dataclass(frozen=True)
class Interlock:
    """It stops the drive when the `guard` opens.

    Of `switch` and `actuator`, one is fixed to the guard and the other to what stays. They face each other across at
    most `range` mm, which is the gap at which the switch is sure to close.
    """

    guard: "Group"
    switch: "Instance"
    actuator: "Instance"
    range: float


@dataclass(frozen=True)
class Gate:
    """It may be modelled in any position, and is proved fully open. `opened` carries its parts there."""

    parts: Sequence["Instance"]
    opened: Frame


@dataclass(frozen=True)
class DuctFlange:
    """A plate with free bolt holes, whose opening the user closes with a duct or a bin.

    The report gives the `condition` as one of use.
    """

    flange: "Instance"
    condition: str


@dataclass(frozen=True)
class Feed:
    """The rated piece is a rod with round ends, `size` thick and `length` long overall; a lump is as long as thick.

    It is let go with its middle at `inlet`, which lies in the open, before any grid. The product, in grains of the
    size `product`, falls from the tools to `outlet`, which lies in the open or in the bore of a `DuctFlange`.

    Over a level sill the piece is first `pushed`, end first, by that much from the inlet.

    Two rotors that nip the piece, and do not strike it, must hold it within the `friction_angle`, in degrees.
    """

    size: float
    length: float
    inlet: Vec
    product: float
    outlet: Vec
    pushed: Vec | None = None
    friction_angle: float | None = None


@dataclass(frozen=True)
class Rustless:
    """Nothing that the product touches may rust, `but` for the materials that the spec has asked for by name."""

    but: tuple[Material, ...] = ()


@dataclass
class Safety:
    """A hinged group with no interlock counts as `removable`, unless screws are among what is undone to open it."""

    tools: list["Instance"] = field(default_factory=list)  # what strikes or cuts the feed, and may throw it
    screens: list["Instance"] = field(default_factory=list)  # may burst: they stop a thrown piece, but no hand
    flaps: list["Instance"] = field(default_factory=list)  # give way to the feed and to a hand, but stop a thrown piece
    removable: list["Instance"] = field(default_factory=list)  # come off without tools or interlock, so stop nothing
    interlocks: list[Interlock] = field(default_factory=list)
    gates: list[Gate] = field(default_factory=list)
    duct_flanges: list[DuctFlange] = field(default_factory=list)
    feed: Feed | None = None
    rustless: Rustless | None = None
