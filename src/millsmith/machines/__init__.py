"""The machines. Each is a folder here whose `__init__` holds a `MACHINE`; nothing else need know of it."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from pkgutil import iter_modules
from typing import Any

from millsmith.calc.sheet import Sheet
from millsmith.model.assembly import Assembly
from millsmith.spec.common import Spec


@dataclass(frozen=True)
class Machine:
    """`size` fills the sheet and returns the sizes that `place_parts` takes. `main_sizes` are the ids of the
    values that head a summary, a sweep and the report. `in_use` puts it under the proof's rules for a machine in use.
    """

    title: str
    spec: type[Spec]
    size: Callable[[Any, Sheet], Any]
    place_parts: Callable[[Any], Assembly]
    main_sizes: tuple[str, ...]
    in_use: bool = False

    def lay_out(self, sizes: Any) -> Assembly:
        """For a build: with all that the layout has left for one."""
        assembly = self.place_parts(sizes)
        assembly.in_use = self.in_use
        assembly.complete()
        return assembly


def machine_types() -> list[str]:
    return [module.name.replace("_", "-") for module in iter_modules(__path__) if module.ispkg]


def machine(name: str) -> Machine:
    found: Machine = import_module(f"{__name__}.{name.replace('-', '_')}").MACHINE
    return found
