"""Part numbers. A sub-assembly declares a block of entries, and a machine's table mounts the block at its base."""

from collections.abc import Iterator, Mapping
from copy import copy
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from millsmith.catalog.materials import Material
from millsmith.model.faces import Axis, Face
from millsmith.model.forms import Form
from millsmith.model.part import Part, Role

HIGHEST = 999


@dataclass(frozen=True)
class Entry:
    """The number and the name of one job: a part, a group or a listed item."""

    number: int
    name: str

    def called(self, name: str) -> "Entry":
        """The same job under another name, as where an engine takes the place of a motor."""
        return replace(self, name=name)

    def part(
        self,
        form: Form,
        material: Material,
        designation: str = "",
        listed_mass: float | None = None,
        *,
        role: Role | None = None,
        notes: tuple[str, ...] = (),
        data: tuple[tuple[str, str], ...] = (),
        colour: str = "",
        wears: bool = False,
        is_motor: bool = False,
        names: Mapping[str, Face | Axis] | None = None,
    ) -> Part:
        """The part that does this job."""
        return Part(
            number=self.number,
            name=self.name,
            form=form,
            material=material,
            designation=designation,
            listed_mass=listed_mass,
            role=role,
            notes=notes,
            data=data,
            colour=colour,
            wears=wears,
            is_motor=is_motor,
            names=names or {},
        )


UNPLACED = Entry(0, "")  # for a part that is only weighed or measured


class Block:
    """Entries, tuples of them and further blocks, declared as attributes of a class and counted from `base`.

    A machine's table is a block with the base 0. No number may be given twice.

    >>> class Stay(Block):
    ...     arm = Entry(0, "stay arm")
    ...     pin = Entry(1, "stay pin")
    >>> class Table(Block):
    ...     lid = Entry(220, "lid")
    ...     stay = Stay(230)
    >>> Table().stay.pin
    Entry(number=231, name='stay pin')
    """

    def __init__(self, base: int = 0) -> None:
        for owner in reversed(type(self).__mro__):
            for key, value in vars(owner).items():
                if not key.startswith("_") and isinstance(value, Entry | Block | tuple):
                    setattr(self, key, _mounted(value, base))
        given: dict[int, str] = {}
        for key, entry in self.entries():
            if not 0 <= entry.number <= HIGHEST:
                raise ValueError(f"{type(self).__name__} gives {key} the number {entry.number}, beyond 0 to {HIGHEST}")
            if given.setdefault(entry.number, key) != key:
                raise ValueError(f"{type(self).__name__} gives {entry.number} to both {given[entry.number]} and {key}")

    def entries(self) -> Iterator[tuple[str, Entry]]:
        """Each with its name in code, such as "frame.rail"."""
        for key, value in vars(self).items():
            yield from _entries(key, value)


@cache
def numbers_of(table: Block) -> frozenset[int]:
    return frozenset(entry.number for _key, entry in table.entries())


def _entries(key: str, value: Any) -> Iterator[tuple[str, Entry]]:
    if isinstance(value, Entry):
        yield key, value
    elif isinstance(value, Block):
        yield from ((f"{key}.{inner}", entry) for inner, entry in value.entries())
    else:
        for i, item in enumerate(value):
            yield from _entries(f"{key}[{i}]", item)


def _mounted(value: Any, base: int) -> Any:
    if isinstance(value, Entry):
        return replace(value, number=base + value.number)
    if isinstance(value, Block):
        moved = copy(value)
        vars(moved).update({key: _mounted(inner, base) for key, inner in vars(value).items()})
        return moved
    return tuple(_mounted(item, base) for item in value)
