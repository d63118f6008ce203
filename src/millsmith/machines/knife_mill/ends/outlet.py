"""What hangs between the cross members: a suction box, or a neck with a bin that is locked under it."""

from collections.abc import Sequence
from dataclasses import dataclass

from millsmith.calc.weld import fillet_leg
from millsmith.catalog.fasteners import thread
from millsmith.machines.knife_mill.ends.numbers import OUTLET
from millsmith.machines.knife_mill.ends.outlet_sizing import BIN_GAP, LIP, ROUND_DUCT, Bin, SuctionBox
from millsmith.machines.knife_mill.ends.sizing import outlet_flange
from millsmith.model.assembly import Group, Instance
from millsmith.model.features import Hole
from millsmith.model.forms import Plate, bent
from millsmith.model.numbers import Entry
from millsmith.model.operations import Fasten, Fit, LiftingPoint, Slide, Step
from millsmith.model.outline import between, circle, polygon
from millsmith.model.patterns import Grid, spread
from millsmith.model.safety import DuctFlange
from millsmith.model.space import MINUS_X, MINUS_Y, MINUS_Z, Point, Vec, X, Y, at
from millsmith.model.welds import weld, weld_outside
from millsmith.subassemblies import interlock
from millsmith.subassemblies.base_frame import FRAME_COLOUR, BaseFrame
from millsmith.subassemblies.door import handle
from millsmith.subassemblies.duct import STEEL, WELD_LEDGE, flange
from millsmith.subassemblies.sheetwork import needs_hoist, outside_of
from millsmith.text import _

_DUCT_SCREW = thread("M8")
_AIR_SLOT = 6.0  # its width, and that of the bars between
_WEIR = 30.0  # under those slots, which keeps in what the air has left behind
_PLAY = 3.0  # of the bin between its runners
_RUNNER_LAP = 30.0  # of its web, between the neck's ends
_LOCK_DEPTH = 150.0  # of its bracket under the frame, which leaves room for a key
_BEHIND_BIN = 10.0  # to that bracket
_HANDLE_DEPTH = 100.0  # of its middle, under the rim
_STOP = 125.0  # along Y


@dataclass(frozen=True)
class PlacedOutlet:
    flange: Instance  # which the casing's screws clamp
    exit: Vec
    first: Sequence[Step]  # before the casing
    then: Sequence[Step] = ()


def suction_box(parent: Group, size: SuctionBox, *, under: Instance) -> PlacedOutlet:
    """Under the casing's foot flange. Its front is thick, and is tapped for the duct."""
    drop = size.drop
    plate = outlet_flange(drop.stock)
    group = _hung(parent, OUTLET.box, size, under)
    side = [(drop.width / 2, 0), (drop.width / 2, -size.neck), (size.duct / 2, -size.bottom)]
    part = OUTLET.box_trough.part(bent(_mirrored(side), size.sheet, drop.length), STEEL)
    trough = group.place(part, at(y=drop.length / 2, axis=MINUS_Y))
    centre = size.duct / 2 - size.bottom

    ledge = size.sheet + WELD_LEDGE
    beside = [(drop.width / 2 + ledge, 0), (drop.width / 2 + ledge, -size.neck - ledge)]
    across, up = size.duct_screws
    screws = Grid(xs=(-across / 2, across / 2), ys=(-up / 2, up / 2)).places()
    holes = tuple(Hole((x, centre + y, 0), _DUCT_SCREW.tap_drill, thread=_DUCT_SCREW.name) for x, y in screws)
    outline = polygon(_mirrored([*beside, (min(size.duct / 2 + ROUND_DUCT, beside[0][0] - 1), -size.depth)])[::-1])
    form = Plate(outline, plate, cutouts=(circle(size.duct).shifted(y=centre),), holes=holes)
    front = group.place(OUTLET.box_front.part(form, STEEL), on=trough.end)

    outline = polygon(_mirrored([*beside, (size.duct / 2 + ledge, -size.bottom - ledge)])[::-1])
    low = _WEIR - size.bottom
    places = spread(size.duct - 2 * _AIR_SLOT, 2.4 * _AIR_SLOT)
    slots = tuple(between(x - _AIR_SLOT / 2, low, x + _AIR_SLOT / 2, low + size.duct) for x in places)
    part = OUTLET.box_back.part(Plate(outline, size.sheet, cutouts=slots), STEEL)
    back = group.place(part, on=trough.start, by="top")
    top, lowering = _flanged(group, size, [trough, front, back], under=under)
    _list_blower(group, size, front)
    return PlacedOutlet(top, front.bottom.shifted(y=-centre).lifted(-plate / 2).origin, [lowering])


def neck_and_bin(parent: Group, size: Bin, *, under: Instance, frame: BaseFrame, lock: str) -> PlacedOutlet:
    """The bin slides out towards -Y. It is the guard of the screen, so it has a `lock` of that designation."""
    drop = size.drop
    group = _hung(parent, OUTLET.neck, size, under)
    web = size.width / 2 + LIP + _PLAY
    reach = web + size.runner + WELD_LEDGE
    end = OUTLET.neck_end.part(Plate(between(-reach, -size.neck, reach, 0), size.sheet), STEEL)
    side = OUTLET.neck_side.part(Plate(between(-drop.length / 2, -size.neck, drop.length / 2, 0), size.sheet), STEEL)
    walls = [group.place(end, at(y=way[1] * drop.length / 2, axis=way)) for way in (MINUS_Y, Y)]
    walls += [group.place(side, at(x=way[0] * drop.width / 2, axis=way)) for way in (MINUS_X, X)]
    top, lowering = _flanged(group, size, walls, under=under)

    rim = -size.neck - BIN_GAP
    toe = size.width / 2 + size.sheet + WELD_LEDGE + _PLAY
    path = [(web, _RUNNER_LAP - size.neck), (web, rim - size.sheet), (toe, rim - size.sheet)]
    _both_sides(group, OUTLET.runner, path, sheet=size.runner, length=drop.length)

    drawer = parent.group(OUTLET.drawer, at(z=rim), on=group.base, shell=True, explode=(0, -1.1, 0))
    body, back = _bin(drawer, size)
    steps = _lock(parent, drawer, body=body, back=back, frame=frame, lock=lock)
    parent.machine.settings.append(
        _(
            "Empty the bin about every {minutes} minutes: stop the mill, wait for the lock's timer, draw the bin by "
            "its handle and carry it by its two lips. If the product rises to the screen, the mill chokes and "
            "heats it.",
            minutes=int(size.minutes),
        )
    )
    return PlacedOutlet(top, drawer.frame.point((0, 0, -size.height / 2)), [lowering], steps)


def _hung(parent: Group, entry: Entry, size: Bin | SuctionBox, under: Instance) -> Group:
    """A weldment with its origin in the middle of its flange's underside."""
    seat = under.bottom.lifted(outlet_flange(size.drop.stock)).reversed().along(X)
    return parent.group(entry, on=seat, weld=fillet_leg(size.sheet, size.sheet), shell=True, explode=(0, 0, -0.35))


def _flanged(
    group: Group, size: Bin | SuctionBox, walls: Sequence[Instance], *, under: Instance
) -> tuple[Instance, Fit]:
    """Its flange, and the step that hangs it in the frame."""
    drop = size.drop
    weld_outside(walls)
    opening = (drop.width, drop.length)
    thickness = outlet_flange(drop.stock)
    top = flange(group, OUTLET.flange, opening=opening, outside=outside_of(under), thickness=thickness, on=group.base)
    eyes = [LiftingPoint(top, top.face(edge)) for edge in ("front", "back")] if needs_hoist(group) else []
    text = _("Lower the suction box between the cross members, with its duct to the front.")
    if isinstance(size, Bin):
        text = _("Lower the outlet's neck between the cross members.")
    return top, Fit(text, group, lifted_at=eyes)


def _mirrored(side: Sequence[Point]) -> list[Point]:
    """Down the +X side, and up the other."""
    return [*side, *((-x, z) for x, z in reversed(side))]


def _both_sides(group: Group, entry: Entry, side: Sequence[Point], *, sheet: float, length: float) -> list[Instance]:
    """Bent through these (X, Z) at +X, with its `end` to the front, and its twin at -X."""
    part = entry.part(bent(side, sheet, length), STEEL)
    return [group.place(part, at(y=-way[1] * length / 2, axis=way)) for way in (MINUS_Y, Y)]


def _bin(drawer: Group, size: Bin) -> tuple[Group, Instance]:
    """Its weldment and its back. Its trough is in halves, since no press brake folds so deep a channel."""
    group = drawer.group(OUTLET.bin, weld=fillet_leg(size.sheet, size.sheet))
    half = size.width / 2
    side = [(half + LIP, 0), (half, 0), (half, -size.height), (0, -size.height)]
    halves = _both_sides(group, OUTLET.bin_trough, side, sheet=size.sheet, length=size.length)
    ledge = size.sheet + WELD_LEDGE
    end = Plate(between(-half - ledge, -size.height - ledge, half + ledge, 0), size.sheet)
    front = group.place(OUTLET.bin_end.part(end, STEEL), on=halves[0].end)
    back = group.place(OUTLET.bin_back.part(end, STEEL), on=halves[0].start, by="top")
    weld_outside([*halves, front, back])
    handle(OUTLET.handle, front, on=front.top.shifted(y=-_HANDLE_DEPTH), thickness=outlet_flange(size.drop.stock))
    return group, back


def _lock(parent: Group, drawer: Group, *, body: Group, back: Instance, frame: BaseFrame, lock: str) -> list[Step]:
    """Behind the bin, where it is hard to defeat. Its bracket is welded to the stop, which hangs from the frame."""
    plate = outlet_flange(frame.stock)
    beside = interlock.LENGTH / 2 + 2 * WELD_LEDGE
    corner = (-beside, back.facing(Y).origin[1], frame.cross_members[1].facing(MINUS_Z).origin[2])
    form = Plate(between(0, -_LOCK_DEPTH - plate - 2 * WELD_LEDGE, _STOP, 0), plate)
    stop = frame.group.place(OUTLET.stop.part(form, STEEL, colour=FRAME_COLOUR), at(*corner, X).shifted(z=-plate))
    weld(stop, to=frame.cross_members[1], only=MINUS_X)
    root = frame.top.at(corner).lifted(frame.top.height_of(corner) - _LOCK_DEPTH).shifted(y=_BEHIND_BIN)
    numbers = OUTLET.lock
    actuator = interlock.interlock(
        parent,
        numbers,
        OUTLET.switch,
        lock,
        frame=frame.group,
        root=root,
        clear=2 * WELD_LEDGE,
        thickness=plate,
        guard=drawer,
        plate=back,
    )
    bench = [Fit(_("Screw the actuator to the back of the bin."), [body, actuator]), Fasten("", numbers.actuator_screw)]
    return [
        Fit(_("Screw the bin's lock to its bracket, under the frame."), OUTLET.switch),
        Fasten("", numbers.switch_screw),
        Fit(_("Slide the bin in on its runners, up to its stop."), drawer, Slide(MINUS_Y, _STOP), bench=bench),
    ]


def _list_blower(group: Group, size: SuctionBox, front: Instance) -> None:
    machine = group.machine
    condition = _("Run the mill only with its duct bolted on, and closed all the way to the blower.")
    machine.safety.duct_flanges.append(DuctFlange(front, condition))
    duty = {"flow": round(size.airflow), "load": float(f"{size.drop.load:.2g}")}
    designation = _(
        "radial conveying fan with an open steel wheel, for {load} kg/h of regrind in {flow} m³/h at {pressure} Pa, "
        "all estimated; it starts before the mill and stops after it, and its starter has a contact that stops "
        "the mill if it trips",
        pressure=round(size.suction),
        **duty,
    )
    machine.list_item(OUTLET.blower, designation)
    designation = _("for {load} kg/h of regrind in {flow} m³/h, on a stand over a bag, with a dust filter", **duty)
    machine.list_item(OUTLET.cyclone, designation)
    designation = _(
        "earthed steel duct of Ø{duct}, at least 1 m to the blower, with a flange for 4 {screw} at {across} x {up} "
        "and a bend that leads it aside at once, clear of the feet",
        duct=round(size.duct),
        screw=_DUCT_SCREW.name,
        across=size.duct_screws[0],
        up=size.duct_screws[1],
    )
    machine.list_item(OUTLET.duct, designation)
