"""Every screw goes in from where its step finds it, and a tool reaches its head and its nut."""

from collections.abc import Iterator, Sequence

import numpy as np
from manifold3d import Manifold

from millsmith.model.operations import Loosen, Slide, Undo
from millsmith.model.part import Grip, Screw
from millsmith.model.space import Frame, at, dot
from millsmith.model.stages import Stage
from millsmith.proof import spanners
from millsmith.proof.operations import is_turned, obstructions
from millsmith.proof.sliding import Solid
from millsmith.proof.spanners import Tool
from millsmith.proof.ways import Room, Workshop, at_step
from millsmith.text import _, joined

LABEL = _("Screws that cannot be put in or turned")
# The ways that a handle is tried, in degrees: first those along the machine's axes.
_BEARINGS = sorted(range(0, 360, 15), key=lambda angle: (angle % 90 > 0, angle % 45 > 0))
_SET_SCREW_KEY = 0.5  # of its thread's diameter


def faults(workshop: Workshop) -> Iterator[str]:
    for operation, stage in workshop.each_stage():
        if isinstance(stage.step, Undo | Loosen):
            yield from (at_step(operation, stage, fault) for fault in _stage_faults(workshop, stage))


def _stage_faults(workshop: Workshop, stage: Stage) -> Iterator[str]:
    state = stage.before
    room = workshop.room(state)
    solids = dict(zip(stage.parts, workshop.solids(stage.parts, state), strict=True))
    emptied = room.without(solids.values())
    screws = {item: screw for screw in workshop.player.screws for item in screw.hardware}
    for part in filter(is_turned, stage.parts):
        solid = solids[part]
        screw = screws.get(part, part)
        own = workshop.solids([screw, *screw.hardware], state)
        name = solid.piece.label if screw is part else _("the nut of {screw}", screw=own[0].piece.label)
        if stops := _stops(room.without(own), _grips(solid, own[0])):
            yield _("no tool turns {part}, for {others}", part=name, others=joined(", ", stops))
        if isinstance(stage.step, Undo):
            freed = screw is not part and screw in solids  # by its screw, which is drawn out of it
            path = [] if freed else _drawn_out(solid, own[0], workshop.solids(screw.joins[:1], state))
            yield from obstructions(emptied, [[solid]], path, leaves=True)


def _drawn_out(solid: Solid, screw: Solid, members: Sequence[Solid]) -> list[Slide]:
    """A screw goes back by all of its length that does not stand out of its members, and a nut to its screw's end."""
    role = solid.piece.part.role
    if isinstance(role, Screw):
        starts = [float(solid.frame.inverse().points(member.vertices)[:, 2].min()) for member in members]
        stands_out = 0 if role.torque else max([0, *starts])
        return [Slide(solid.frame.flipped().z, role.length - stands_out)]
    return [Slide(screw.frame.z, run)] if (run := _to_the_tip(solid, screw)) else []


def _to_the_tip(nut: Solid, screw: Solid) -> float:
    """From the nut's seat. It is 0 for a nut on its own, and for the locknut of an adjusting screw."""
    role = screw.piece.part.role
    if not (isinstance(role, Screw) and role.torque):
        return 0
    return role.length - float(screw.frame.inverse().points(nut.vertices)[:, 2].min())


def _grips(solid: Solid, screw: Solid) -> list[tuple[Frame, Sequence[Tool]]]:
    """Each side from which a screw or a nut can be turned, with the tools that fit it."""
    role = solid.piece.part.role
    body = solid.piece.body
    bottom, top = body.box[:, 2].tolist()
    diameter = 2 * float(np.hypot(*body.vertices[:, :2].T).max())
    if isinstance(role, Screw):
        thread = role.thread
        if role.headless or role.turned_by == "key":
            size = _SET_SCREW_KEY * thread.diameter if role.headless else thread.socket
            return [(_looking(solid, bottom, -1), spanners.for_socket(size))]
        if role.turned_by == "hand":
            return [(_looking(solid, 0, -1), spanners.for_knob(diameter, -bottom, 0))]
        tools = spanners.for_hexagon(thread.across_flats, thread.head_height)
        return [(_looking(solid, 0, -1), tools)] if role.turned_by == "spanner" else []
    assert isinstance(role, Grip) and role.thread
    height = top - bottom
    if role.by_hand:
        tools = spanners.for_knob(diameter, height, role.thread.diameter)
    else:
        protrusion = round(max(_to_the_tip(solid, screw) - height, 0))
        tools = spanners.for_hexagon(role.thread.across_flats, round(height, 1), protrusion)
    sides = [_looking(solid, bottom, 1), _looking(solid, top, -1)]
    return [(side, tools) for side in sides if not _to_the_tip(solid, screw) or dot(side.z, screw.frame.z) > 0]


def _looking(solid: Solid, height: float, sense: int) -> Frame:
    """From that height on the part's axis, along it or against it."""
    return at(*solid.frame.point((0, 0, height)), solid.frame.direction((0, 0, sense)))


def _stops(room: Room, grips: Sequence[tuple[Frame, Sequence[Tool]]]) -> list[str]:
    """Nothing if a tool has room; else what stops each of them most often."""
    stops = []
    for seat, tools in grips:
        for tool in tools:
            if stop := _stop(room, tool.head, seat):
                stops.append(stop)
                continue
            around = []
            for bearing in _BEARINGS:
                if not (stop := _stop(room, tool.handle, seat.turned(bearing))):
                    return []
                around.append(stop)
            stops.append(max(around, key=around.count))
    return sorted(set(stops))


def _stop(room: Room, shape: Manifold | None, frame: Frame) -> str | None:
    """What lies where this shape would."""
    if shape is None:
        return None
    box = np.reshape(shape.transform(frame.matrix()).bounding_box(), (2, 3))
    if room.is_under_floor(box[0, 2]):
        return _("the floor")
    for solid in room.within(box):
        if room.workshop.strikes(shape, frame, solid):
            return solid.piece.label
    return None
