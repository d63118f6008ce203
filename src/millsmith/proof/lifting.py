"""What a step moves is light enough for the hands, or swings, slides or hangs from a hoist. A raised lid is held."""

from collections.abc import Iterator, Sequence
from itertools import takewhile
from math import radians, tan

import numpy as np
import shapely

from millsmith.cad.body import mass_of
from millsmith.model.faces import Axis, Face
from millsmith.model.operations import BY_HAND, LiftingPoint, Move, Open, Slide, Swing, Take
from millsmith.model.space import MINUS_Z, Array, Vec, X, Y, Z, at, unit
from millsmith.model.stages import Stage
from millsmith.proof.operations import keeps, spins_about
from millsmith.proof.sliding import Solid
from millsmith.proof.ways import Room, Unit, Workshop, at_step, carried, name_of
from millsmith.text import _, figure

LABEL = _("Loads that cannot be lifted or held")
_TILT = 10.0  # degrees by which a load may hang askew
_SLING = 15.0  # mm by which a sling can be set off its place
_LEAST_HOLD = 8.0  # mm across a hole that takes a shackle, or a member that takes a sling
_MOST_HOLD = 250.0
_SETTLES = 1.0  # mm that a part may sink onto its support
_FALLS = 2.0  # degrees that a lid may fall onto what holds it
_PAST_BALANCE = 5.0  # degrees
_LEVEL = 0.02  # the slope up to which a slide is level, or a hinge upright


def faults(workshop: Workshop) -> Iterator[str]:
    for operation, stage in workshop.each_stage():
        found: list[str] = []
        if isinstance(step := stage.step, Move | Take):
            for parts in workshop.player.units(stage):
                points = [point for point in step.lifted_at if point.part in parts]
                found += _load_faults(workshop, stage, workshop.solids(parts, stage.before), points)
        elif isinstance(step, Open) and stage.path and step.group in stage.after.opened:
            stages = workshop.stages[operation.id]
            found += _lid_faults(workshop, step, stages[stages.index(stage) :])
        yield from (at_step(operation, stage, fault) for fault in found)


def _weighed(load: Unit) -> tuple[float, Array]:
    """Its mass and its centre."""
    masses = [mass_of(solid.piece.part, solid.piece.body) for solid in load]
    centres = [solid.frame.points(solid.piece.body.centre) for solid in load]
    return sum(masses), np.average(centres, axis=0, weights=masses)


def _load_faults(workshop: Workshop, stage: Stage, load: Unit, points: Sequence[LiftingPoint]) -> Iterator[str]:
    mass, centre = _weighed(load)
    if mass <= BY_HAND or (isinstance(stage.step, Move) and _is_borne(workshop, stage, load)):
        return
    if not points:
        yield _("{load} weighs {mass} kg, and has no lifting point", load=name_of(load), mass=figure(mass, 3))
        return
    places = []
    for point in points:
        (solid,) = workshop.solids([point.part], stage.before)
        local = _place_on_part(point, solid)
        places.append(solid.frame.point(local))
        if not _takes_a_sling(solid, local):
            yield _("{part} has no hole or place for a sling at its lifting point", part=solid.piece.label)
    between = shapely.MultiPoint([place[:2] for place in places]).convex_hull
    plumb = shapely.Point(centre[:2])
    if between.buffer(-_SLING).contains(plumb):
        return
    height = float(np.mean(places, axis=0)[2] - centre[2])
    offset = between.distance(plumb)
    if height < -_SLING or offset > max(height * tan(radians(_TILT)), _SLING):
        yield _(
            "{load} tips on the hoist: its lifting points lie {offset} mm beside its centre of mass, and {height} mm "
            "above it",
            load=name_of(load),
            offset=round(offset),
            height=round(height),
        )


def _place_on_part(point: LiftingPoint, solid: Solid) -> Vec:
    if point.at is None:
        x, y, z = solid.piece.body.centre.tolist()
        return x, y, z
    return point.part.frame.inverse().point(point.at.origin if isinstance(point.at, Face | Axis) else point.at)


def _takes_a_sling(solid: Solid, place: Vec) -> bool:
    """Whether a section there shows a hole or a slender member round the place. A bought part has its maker's."""
    body = solid.piece.body
    if solid.piece.part.kind == "bought":
        return bool((abs(place - body.box.mean(axis=0)) <= np.ptp(body.box, axis=0) / 2 + _SLING).all())
    for direction in (Z, X, Y):
        mesh = body.mesh.transform(at(*place, direction).inverse().matrix())
        for contour in (contour for level in (-1, 1) for contour in mesh.slice(level).to_polygons()):
            across = np.ptp(contour, axis=0).max()
            if _LEAST_HOLD <= across <= _MOST_HOLD and shapely.Polygon(contour).distance(shapely.Point(0, 0)) < 1:
                return True
    return False


def _is_borne(workshop: Workshop, stage: Stage, load: Unit) -> bool:
    """Whether it only turns in its bearings or on its hinge, and slides level on a support."""
    room = workshop.room(stage.before)
    for leg in stage.path:
        moved = carried(load, leg)
        if not (_pivots(workshop, stage, leg) if isinstance(leg, Swing) else _slides(room, leg, (load, moved))):
            return False
        load = moved
    return True


def _pivots(workshop: Workshop, stage: Stage, swing: Swing) -> bool:
    groups = workshop.scene.machine.root.groups()
    hinged = {part for g in groups if g.hinge and keeps(swing.carry, g.hinge.axis) for part in g.instances()}
    return any(part in hinged or spins_about(part, swing) for part in stage.parts)


def _slides(room: Room, slide: Slide, ends: Sequence[Unit]) -> bool:
    def is_supported(load: Unit) -> bool:
        lowest = min(solid.box[0, 2] for solid in load)
        return room.is_under_floor(lowest - _SETTLES) or any(room.in_the_way(load, Slide(MINUS_Z, _SETTLES)))

    return abs(unit(slide.direction)[2]) <= _LEVEL and all(map(is_supported, ends))


def _lid_faults(workshop: Workshop, step: Open, stages: Sequence[Stage]) -> Iterator[str]:
    """The first of the `stages` opens it. Those that follow may set its stay."""
    opening, *later = (stage for stage in stages if stage.parts)
    (swing,) = opening.path
    assert isinstance(swing, Swing)
    holders = set(workshop.player.named(step.held_by))
    state = opening.after
    for stage in takewhile(lambda stage: isinstance(stage.step, Move) and holders.intersection(stage.parts), later):
        state = stage.after
    lid = workshop.solids(opening.parts, state)
    _mass, centre = _weighed(lid)
    view = swing.axis.frame.inverse()
    if abs(view.direction(Z)[2]) > 1 - _LEVEL**2 / 2:
        return
    # The angle through which it would have to open further to stand in balance over its hinge.
    arm = view.points(centre)[:2] @ (1, 1j)
    to_balance = float(np.angle(complex(*view.direction(Z)[:2]) / arm, deg=True))
    if abs(to_balance) > 180 - _PAST_BALANCE:  # it hangs
        return
    room = workshop.room(state, lambda a, b: not holders & {a.piece.instance, b.piece.instance})

    def is_held(fall: float) -> bool:
        return any(room.in_the_way(lid, Swing(swing.axis, fall)))

    if -_PAST_BALANCE < to_balance <= 0 and not is_held(-_FALLS):
        yield _("{lid} stands only {angle}° past its balance", lid=step.group.name, angle=figure(-to_balance, 2))
    elif not is_held(-_FALLS if to_balance > 0 else _FALLS):
        yield (
            _("nothing keeps {lid} from falling shut", lid=step.group.name)
            if to_balance > 0
            else _("nothing keeps {lid} from falling further open", lid=step.group.name)
        )
