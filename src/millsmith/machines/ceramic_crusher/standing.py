"""How the chosen machine suits its operator and its site. No other choice of the search would mend these checks."""

from millsmith.calc.rotation import GRAVITY
from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import GEOMETRY
from millsmith.machines.ceramic_crusher.layout import lay_out
from millsmith.machines.ceramic_crusher.numbers import PARTS
from millsmith.machines.ceramic_crusher.outlet import HIGHEST_RIM
from millsmith.machines.ceramic_crusher.site import check_site
from millsmith.machines.ceramic_crusher.sizes import CeramicCrusher
from millsmith.machines.ceramic_crusher.spec import Site
from millsmith.model.inertia import box_of, mass_of
from millsmith.model.stages import Index
from millsmith.text import _

_ONE_HAND = 120.0  # N (a design judgement)


def check_standing(sheet: Sheet, site: Site, crusher: CeramicCrusher) -> None:
    machine = lay_out(crusher)
    named = Index(machine).named
    s = sheet.section("hopper", _("Hopper"))
    label = _("Height of the hopper's rim over the floor")
    (rim,) = named(PARTS.hopper.rim)
    height = s.value("loading_height", label, rim.top.origin[2], "mm", GEOMETRY)
    remedy = _("Stand the crusher over a pit, with the table site.")
    s.at_most("loading_height", label, height, HIGHEST_RIM, "mm", remedy)

    cover = mass_of(named(PARTS.hopper.cover_fittings))
    (handle,) = named(PARTS.hopper.handle)
    pivot = named(PARTS.hopper.hinge_bracket)[0].axis("pivot").origin[1]
    lift = GRAVITY * cover.total * (pivot - cover.centre[1]) / (pivot - handle.frame.origin[1])
    label = _("Force to lift the cover")
    s.value("cover_force", label, lift, "N", GEOMETRY)
    s.at_most("cover_force", label, lift, _ONE_HAND, "N", _("Add thinner sheet to stock.plates."))

    s = sheet.section("machine", _("Machine"))
    low, high = box_of(machine.root.instances())
    s.value("length", _("Length along the shafts"), high[0] - low[0], "mm", GEOMETRY)
    s.value("width", _("Width across the shafts"), high[1] - low[1], "mm", GEOMETRY)
    check_site(sheet, site, machine, crusher.anchor)
