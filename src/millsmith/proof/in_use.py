"""The rules for a machine in use: as it is put together, opened and serviced."""

from collections.abc import Callable, Iterable
from functools import partial

from millsmith.cad.scene import Scene
from millsmith.proof import contact, feed, lifting, operations, reach, throw, tools, welds
from millsmith.proof.ways import Workshop
from millsmith.text import _

Rule = tuple[str, str, Callable[[], Iterable[str]]]  # its id, its label, and what finds its faults


def rules(scene: Scene) -> list[Rule]:
    found: list[Rule] = []
    found += for_operations(scene)
    found.append(("welds", _("Faults in welds"), lambda: welds.faults(scene)))
    found += for_safety(scene)
    return found


def for_operations(scene: Scene) -> Iterable[Rule]:
    if not scene.machine.operations:
        return
    workshop = Workshop(scene)
    for operation in scene.machine.operations:
        yield f"operation.{operation.id}", operations.label(operation), partial(operations.faults, workshop, operation)
    yield "tools", tools.LABEL, partial(tools.faults, workshop)
    yield "lifting", lifting.LABEL, partial(lifting.faults, workshop)


def for_safety(scene: Scene) -> Iterable[Rule]:
    yield "reach", reach.LABEL, partial(reach.faults, scene)
    if scene.machine.safety.tools or scene.machine.safety.feed:
        yield "throw", throw.LABEL, partial(throw.faults, scene)
        yield "feed", feed.LABEL, partial(feed.faults, scene)
    if scene.machine.safety.rustless:
        yield "contact", contact.LABEL, partial(contact.faults, scene)
