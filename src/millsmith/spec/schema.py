"""A spec model seen as a list of keys: for templates, the manual and the record of a design's inputs."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from functools import reduce
from itertools import groupby
from typing import Any

from millsmith.spec.common import Spec
from millsmith.spec.fields import Kind, Table

_TABLE_ORDER = ("", "duty", "supply", "site", "choose", "limits", "materials", "stock", "prices", "drawing")


@dataclass(frozen=True)
class Key:
    table: str
    name: str
    kind: Kind
    meaning: str
    required: bool
    default: Any
    example: Any
    unless: tuple[str, ...]  # the keys with which a required one may be left out

    @property
    def path(self) -> str:
        return f"{self.table}.{self.name}".lstrip(".")


def keys(model: type[Spec]) -> list[Key]:
    return sorted(_keys(model, ""), key=lambda key: _TABLE_ORDER.index(key.table))


def inputs(spec: Spec) -> dict[str, Any]:
    """Every key that has a value, written as a spec would hold it."""
    values = ((key, reduce(getattr, key.path.split("."), spec)) for key in keys(type(spec)))
    return {key.path: key.kind.write(value) for key, value in values if value is not None}


def template(model: type[Spec], machine: str) -> str:
    """A commented spec that builds as it stands. Optional keys are commented out."""
    lines = []
    for table, members in groupby(keys(model), lambda key: key.table):
        lines += ["", f"[{table}]"] if table else []
        for key in members:
            value = machine if key.path == "machine" else key.example
            live = key.required or key.path in ("format", "supply.frequency")
            setting = f"{'' if live else '# '}{key.name} = {json.dumps(value, ensure_ascii=False)}"
            lines.append(f"{setting:<39} # {key.meaning}")
    return "\n".join(lines) + "\n"


def _keys(model: type[Table], table: str) -> Iterator[Key]:
    for name, field in model.model_fields.items():
        if isinstance(field.annotation, type) and issubclass(field.annotation, Table):
            yield from _keys(field.annotation, name)
            continue
        kind = next(item for item in field.metadata if isinstance(item, Kind))
        default = None if field.is_required() else field.default
        shown = field.examples[0] if field.examples else default
        meaning = " ".join((field.description or "").split())
        extra: Any = field.json_schema_extra or {}
        unless = tuple(extra.get("unless", ()))
        yield Key(table, name, kind, meaning, field.is_required() or bool(unless), default, shown, unless)
