"""The crusher's frame: a table on four feet, or on two bearers that bridge the mouth of a tank."""

from math import ceil

from millsmith.catalog.sections import Tube
from millsmith.machines.ceramic_crusher.box import Box
from millsmith.machines.ceramic_crusher.numbers import PARTS
from millsmith.machines.ceramic_crusher.outlet import FLANGE_MARGIN
from millsmith.machines.ceramic_crusher.site import EDGE_DISTANCE, LAP, Mouth
from millsmith.machines.ceramic_crusher.sizes import CeramicCrusher
from millsmith.model.assembly import Group, Instance
from millsmith.model.faces import FLOOR
from millsmith.model.space import MINUS_Y, X, Y
from millsmith.subassemblies.base_frame import BaseFrame, FramePlan, anchor_down, base_frame, foot_plate, frame_top
from millsmith.text import _

_PAST_LIP = 6.0  # with which the outlet's lower end passes the frame
_PAST_CHUTE = 15.0  # from the chamber's side to a cross member
_PAST_COVER = 3.0  # from the mouth's cover to a foot


def rail_place(box: Box, tube: Tube) -> float:
    """The X of the rails: under the blocks, and so far apart that the outlet is lowered between them."""
    housing = box.housing
    clear = box.stack.row.length / 2 + FLANGE_MARGIN + _PAST_LIP
    return ceil(max(housing.face + housing.thickness / 2, clear + tube.side / 2))


def stand(root: Group, crusher: CeramicCrusher) -> tuple[BaseFrame, list[Instance]]:
    """Returns the frame and the pads for the blocks' toes."""
    box = crusher.box
    housing = box.housing
    crossing = ceil(max(box.foot_screw, box.half_width + _PAST_CHUTE + crusher.tube.side / 2))
    plan = FramePlan(
        tube=crusher.tube,
        stock=box.stock,
        span=2 * rail_place(box, crusher.tube),
        top=crusher.frame_top,
        crossings=[-crossing, crossing],
        legs=[-crossing, crossing],
        anchor=crusher.anchor,
    )
    if mouth := crusher.outlet.mouth:
        frame = _on_bearers(root, plan, mouth, inside=crusher.outlet.opening[1] / 2 + FLANGE_MARGIN + _PAST_LIP)
    else:
        frame = base_frame(root, PARTS.frame, plan)
    block = housing.face + housing.thickness / 2
    size = (housing.thickness, min(4 * box.screw.diameter, crusher.tube.side - 10))
    places = [frame.top.shifted(x, y) for x in (-block, block) for y in (-box.foot_screw, box.foot_screw)]
    notes = (_("Leave the tapped hole out: it is spotted through the block's toe at assembly."),)
    return frame, [frame.pad(PARTS.block_pad, size, thickness=box.wall, on=place, notes=notes) for place in places]


def _on_bearers(root: Group, plan: FramePlan, mouth: Mouth, *, inside: float) -> BaseFrame:
    """The bearers run along the shafts, at least `inside` from the middle. Their feet keep to the floor if they can."""
    assert plan.anchor
    frame = frame_top(root, PARTS.frame, plan)
    side = plan.tube.side
    plate = foot_plate(PARTS.frame.foot_plate, plan)
    margin = float(plate.bounds[1, 1])
    wanted = min(mouth.length / 2 + EDGE_DISTANCE * plan.anchor.diameter, mouth.floor[0] / 2 - margin)
    reach = max(wanted, mouth.length / 2 + LAP + _PAST_COVER + margin, plan.span / 2)
    apart = max(min(plan.legs[-1], mouth.floor[1] / 2 - margin), inside + side / 2)
    bearers = []
    for y, inward in ((-apart, Y), (apart, MINUS_Y)):
        feet = [frame.group.place(plate, on=FLOOR.shifted(x, y).along(inward)) for x in (-reach, reach)]
        bed = feet[0].top.at((0, y, 0)).along(X)
        bearers.append(frame.member(PARTS.bearer, 2 * reach + side, on=bed, by="bottom"))
        frame.feet += feet
    for rail in frame.rails:
        for bearer in bearers:
            seat = bearer.top.shifted(rail.frame.origin[0]).along(X)
            frame.legs.append(frame.member(PARTS.frame.leg, seat.height_of(rail.bottom), on=seat))
    anchor_down(frame.feet, PARTS.frame.anchor, plan.anchor)
    return frame
