"""The way out: a chute that hangs between the cross members, and ends in a bagging spout or a flange.

The air is drawn off at its rear, behind a baffle that keeps the falling product from the stub.
"""

from dataclasses import dataclass
from math import ceil, radians, tan

from millsmith.calc.weld import fillet_leg
from millsmith.catalog.fasteners import thread
from millsmith.machines.hammer_mill.ends.numbers import OUTLET
from millsmith.machines.hammer_mill.ends.sheetwork import windows
from millsmith.model.assembly import Group, Instance
from millsmith.model.features import Hole
from millsmith.model.forms import Plate, ring
from millsmith.model.operations import Fit, LiftingPoint
from millsmith.model.outline import rectangle
from millsmith.model.safety import DuctFlange
from millsmith.model.space import Point, Vec, X
from millsmith.model.welds import Inside, no_weld
from millsmith.subassemblies.duct import STEEL, WELD_LEDGE, flange, walls
from millsmith.subassemblies.sheetwork import flange_holes, needs_hoist, outside_of, step, wall
from millsmith.text import _

SLOPE = 60.0  # of the walls, on which meal and damp fines still slide (an estimate)
STUB = 45.0  # its length
_ROUND_PORT = 8.0  # of the air grid
LOWEST_SLOT = 27.0  # under the baffle, which leaves room for a strap under the stub
_BEAD = 10.0  # of the spout's grid beyond the walls, behind which the strap holds the bag
_FLANGE_MARGIN = 32.0
_SCREW = thread("M10")
_BAFFLE_LAP = 25.0
_UNDER_MOUTH = 20.0  # where the product has left, clear of the grid's bars
_STUB_WALL = 2.0


@dataclass(frozen=True, kw_only=True)
class Outlet:
    """Places are (Y, Z) from the middle of its flange's underside."""

    width: float
    inside: float
    run: float  # by which each side leans in
    under_frame: float = 0  # the depth from which the stub clears the cross member
    duct: float
    slot: float  # from the air baffle down to the mouth
    sheet: float
    flange: float
    mouth_plate: float
    bagged: bool
    gridded: bool

    @property
    def half_mouth(self) -> float:
        return ceil(self.inside - self.run)

    @property
    def neck(self) -> float:
        """Upright under the flange, and as short as a press brake can fold."""
        return 4 * self.sheet + 4

    @property
    def knee(self) -> Point:
        """Where the rear side turns upright again."""
        return self.half_mouth, -self.neck - (self.inside - self.half_mouth) * tan(radians(SLOPE))

    @property
    def port(self) -> float:
        """The Z of the stub's axis."""
        return -ceil(max(_ROUND_PORT + 2 * self.sheet - self.knee[1], self.under_frame) + self.duct / 2)

    @property
    def drop(self) -> float:
        """To the underside of the mouth."""
        return ceil(self.duct / 2 + _ROUND_PORT + self.slot - self.port) + self.mouth_plate

    @property
    def girth(self) -> float:
        """Round the spout's bead."""
        return 2 * (self.width + 2 * self.half_mouth) + 8 * (self.sheet + _BEAD)


@dataclass(frozen=True)
class PlacedOutlet:
    flange: Instance  # which the casing's screws clamp
    exit: Vec
    fitting: Fit


def outlet(parent: Group, size: Outlet, *, under: Instance) -> PlacedOutlet:
    """Under the casing's foot flange."""
    sheet = size.sheet
    seat = under.bottom.lifted(size.flange).reversed().along(X)
    notes = (_("Weld the air grid inside the port first. Then lap the baffle on the slope above it."),)
    leg = fillet_leg(sheet, sheet)
    group = parent.group(OUTLET.group, on=seat, weld=leg, shell=True, explode=(0, 0, -0.35), notes=notes)
    bottom = (size.half_mouth, size.mouth_plate - size.drop)
    inside = [(size.inside, 0), (size.inside, -size.neck), size.knee, bottom]
    chute = walls(group, OUTLET.walls, inside=inside, width=size.width, thickness=sheet)
    opening = (size.width, 2 * size.inside)
    top = flange(group, OUTLET.flange, opening=opening, outside=outside_of(under), thickness=size.flange, on=chute.top)
    mouth = group.place(OUTLET.mouth.part(_mouth(size), STEEL), on=chute.bottom)
    no_weld(mouth, side=Inside((*chute.sides, *chute.ends)))
    _air_port(group, size, chute.sides[0].set_apart(OUTLET.air_side))

    machine = parent.machine
    if size.bagged:
        designation = _("webbing strap 25 x {length} with a cam buckle", length=100 * ceil(size.girth / 100) + 200)
        machine.list_item(OUTLET.bag_strap, designation)
    else:
        condition = _("Run the mill only with a closed bin, screw or conveyor joined to its outlet.")
        machine.safety.duct_flanges.append(DuctFlange(mouth, condition))
    eyes = [LiftingPoint(top, top.face(edge)) for edge in ("front", "back")] if needs_hoist(group) else []
    text = _("Lower the outlet between the cross members, with its air stub to the rear.")
    return PlacedOutlet(top, mouth.top.lifted(_UNDER_MOUTH).origin, Fit(text, group, lifted_at=eyes))


def _mouth(size: Outlet) -> Plate:
    """A grid, unless the product is too coarse for one. Its edge is the bead for a bag, or the flange."""
    opening = (size.width, 2 * size.half_mouth)
    margin = size.sheet + (_BEAD if size.bagged else WELD_LEDGE + _FLANGE_MARGIN)
    outside = (opening[0] + 2 * margin, opening[1] + 2 * margin)
    whole = rectangle(*opening)
    cutouts = windows(*whole.bounds, bar=max(4, size.mouth_plate)) if size.gridded else (whole,)
    if size.bagged:
        return Plate(rectangle(*outside, _BEAD), size.mouth_plate, cutouts=cutouts)
    circuit = (outside[0] - 2.5 * _SCREW.diameter, outside[1] - 2.5 * _SCREW.diameter)
    holes = flange_holes(circuit, _SCREW.clearance_hole)
    return Plate(rectangle(*outside), size.mouth_plate, cutouts=cutouts, holes=holes)


def _air_port(group: Group, size: Outlet, side: Instance) -> None:
    """A stub outside the rear side, and a grid and a baffle inside it. The duct slips over the stub."""
    centre = group.frame.point((0, size.half_mouth, size.port))
    within = side.face("flat_3").at(centre).levelled()
    without = side.face("flat_3_back").at(centre).levelled()
    outside = size.duct - 1
    bore = outside - 2 * _STUB_WALL
    side.drill_in_place(Hole(centre, bore, direction=without.normal, depth=size.sheet))
    tube = ring(outside, bore, STUB)
    designation = _(
        "plain steel collar for a duct of Ø{duct}, {length} long", duct=round(size.duct), length=round(STUB)
    )
    group.place(OUTLET.air_stub.part(tube, STEEL, designation), on=without)
    across = size.duct + 2 * _ROUND_PORT - 2 * _STUB_WALL
    form = Plate(rectangle(across, across), size.sheet, cutouts=windows(*rectangle(bore, bore).bounds, bar=4))
    group.place(OUTLET.air_grid.part(form, STEEL), on=within)

    # It is lapped on the slope and carries that on, until the way down behind it is half a duct wide.
    start = step(step(size.knee, _BAFFLE_LAP, SLOPE), size.sheet, SLOPE + 90)
    bend = step(start, -_BAFFLE_LAP - size.duct, SLOPE)
    end = (bend[0], size.port - size.duct / 2 - _ROUND_PORT)
    wall(group, OUTLET.air_baffle, [start, bend, end], sheet=size.sheet, width=size.width)
