"""What a joint does to its members, as data. Sizing makes the same joint in trial after trial, and plans it once."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from functools import lru_cache

from millsmith.model.assembly import Group, Instance
from millsmith.model.features import Hole
from millsmith.model.part import Part
from millsmith.model.space import Frame

_KEPT = 4096  # joints


@dataclass(frozen=True)
class Fastening:
    """One screw. `holes` has each member that it joins, by its place in the joint, with the hole that it gets, if any.

    `pieces` are the screw and then its washers and nuts, each with its frame in machine coordinates.
    """

    holes: Sequence[tuple[int, Hole | None]]
    pieces: Sequence[tuple[Part, Frame]]


def fasten(
    group: Group, members: Sequence[Instance], plan: Callable[[], list[Fastening]], *, given: Hashable
) -> list[Instance]:
    """Drill the members and place the pieces, which are returned.

    The `plan` may depend only on what is `given`, and on the members' shapes and the frames of them and the group.
    """
    fastenings = _planned((given, group.frame, *map(_as_placed, members)))
    if not fastenings:
        fastenings += plan()
    placed = []
    for fastening in fastenings:
        for member, hole in fastening.holes:
            if hole:
                members[member].drill(hole)
        screw, *hardware = (group.put(part, frame) for part, frame in fastening.pieces)
        screw.joins = [members[member] for member, _hole in fastening.holes]
        screw.hardware = hardware
        placed += [screw, *hardware]
    return placed


@lru_cache(maxsize=_KEPT)
def _planned(_joint: Hashable) -> list[Fastening]:
    """Empty, until it is filled with the plan of that joint."""
    return []


def _as_placed(member: Instance) -> Hashable:
    part = member.undrilled
    return part.form, part.kind, member.frame, *part.names.items()
