"""A pit or a sunken tank under the crusher: the cover of its mouth, and whether the machine fits the floor round it.

The chamber stands over the middle of the mouth, whose length runs along the shafts. The floor has the same middle.
"""

from dataclasses import dataclass
from math import hypot, inf

import numpy as np

from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import GEOMETRY
from millsmith.catalog.fasteners import Thread
from millsmith.catalog.materials import Material
from millsmith.errors import Refusal
from millsmith.machines.ceramic_crusher.numbers import PARTS
from millsmith.machines.ceramic_crusher.spec import Site
from millsmith.model.assembly import Assembly, Group, Instance
from millsmith.model.faces import FLOOR, TOUCH
from millsmith.model.forms import Plate
from millsmith.model.inertia import boxes_of
from millsmith.model.outline import rectangle
from millsmith.model.safety import DuctFlange
from millsmith.model.space import Point
from millsmith.subassemblies.covered_hopper import sponge_seal
from millsmith.subassemblies.sheetwork import flange_holes
from millsmith.text import _

LAP = 25.0  # of the cover, beyond the mouth
EDGE_DISTANCE = 6.0  # diameters from an anchor to the mouth (an estimate; the anchor's maker says what it needs)
SEAL = 10.0  # its thickness under the outlet
_SCREW_HOLE = 9.0
_SEAL_WIDTH = 20.0


@dataclass(frozen=True)
class Mouth:
    length: float
    width: float
    floor: Point  # its length and width, without end where they are not given


def mouth_of(site: Site) -> Mouth | None:
    if site.mouth_length and site.mouth_width:
        return Mouth(site.mouth_length, site.mouth_width, (site.floor_length or inf, site.floor_width or inf))
    if site.mouth_length or site.mouth_width or site.floor_length or site.floor_width:
        raise Refusal(_("a site needs both site.mouth_length and site.mouth_width"))
    return None


def cover_mouth(root: Group, mouth: Mouth, *, opening: Point, thickness: float, steel: Material) -> list[Instance]:
    """Returns the cover, and the seal on it that takes up the floor's unevenness under the outlet."""
    group = root.group(PARTS.mouth_cover_with_seal, shell=True)
    holes = flange_holes((mouth.length + LAP, mouth.width + LAP), _SCREW_HOLE)
    outline = rectangle(mouth.length + 2 * LAP, mouth.width + 2 * LAP)
    form = Plate(outline, thickness, cutouts=(rectangle(*opening),), holes=holes)
    note = _("Measure the mouth first, and drill the holes to suit its rim. It is not made to be stood on.")
    cover = group.place(PARTS.mouth_cover.part(form, steel, notes=(note,)), on=FLOOR)
    condition = _("Run the crusher only with the cover screwed down on the mouth, and with no other way into the tank.")
    root.machine.safety.duct_flanges.append(DuctFlange(cover, condition))
    seal = sponge_seal(PARTS.mouth_seal, opening, width=_SEAL_WIDTH, thickness=SEAL)
    return [cover, group.place(seal, on=cover.top)]


def check_site(sheet: Sheet, site: Site, machine: Assembly, anchor: Thread) -> None:
    """On the machine as it is laid out."""
    if not (mouth := mouth_of(site)):
        return
    s = sheet.section("site", _("Site"))
    places = [hole.origin for hole in machine.anchors]
    edge = min(hypot(max(abs(x) - mouth.length / 2, 0), max(abs(y) - mouth.width / 2, 0)) for x, y, _z in places)
    label = _("Distance from an anchor to the mouth")
    s.at_least("edge", label, edge, EDGE_DISTANCE * anchor.diameter, "mm", _("The frame needs a longer floor."))

    boxes = boxes_of(list(machine.root.instances()))
    reach = np.abs(boxes[:, :, :2]).max(axis=1)
    standing = 2 * reach[boxes[:, 0, 2] < TOUCH].max(axis=0)
    remedy = _("The feet and the mouth's cover do not fit this floor.")
    labels = (
        ("floor_length", _("Length of floor that it stands on")),
        ("floor_width", _("Width of floor that it stands on")),
    )
    for (id, label), needed, given in zip(labels, standing.tolist(), mouth.floor, strict=True):
        s.value(id, label, needed, "mm", GEOMETRY)
        if given < inf:
            s.at_most(id, label, needed, given, "mm", remedy)
    if min(mouth.floor) < inf:
        beyond = (reach - np.divide(mouth.floor, 2)).max(axis=1)
        furthest = list(machine.root.instances())[int(beyond.argmax())]
        label = _("Overhang beyond the floor")
        overhang = s.value("overhang", label, max(float(beyond.max()), 0), "mm", GEOMETRY)
        remedy = _("The machine is larger than this floor. If there is room above the floor, give site.overhang.")
        s.at_most("overhang", label, overhang, site.overhang, "mm", remedy, furthest.undrilled.name)
    s.unchecked(_("The strength of the floor at the mouth's edge, and room beside the machine for its service."))
