"""A knife mill's inlet and outlet on a frame, between the two flanges of a casing that is not there."""

from types import SimpleNamespace

from support import spec_of

from millsmith.calc.sheet import Sheet
from millsmith.catalog.sections import Stock, tubes
from millsmith.catalog.table import named
from millsmith.design import load
from millsmith.machines.knife_mill.ends.layout import place_ends
from millsmith.machines.knife_mill.ends.sizing import Underneath, outlet_flange, size_ends
from millsmith.model.assembly import Assembly
from millsmith.model.faces import FLOOR
from millsmith.model.numbers import Entry
from millsmith.model.space import X, at
from millsmith.subassemblies.base_frame import FrameNumbers, FramePlan, base_frame
from millsmith.subassemblies.duct import flange

STOCK = Stock((1.5, 2, 3, 6, 10, 20))
TUBE = named(tubes(), "SHS 40x40x3")
PAD = 20


def casing(radius, width):
    cut = SimpleNamespace(radius=radius)
    return SimpleNamespace(cut=cut, width=width, inner=radius + 5, outer=radius + 80, top=radius + 25, stock=STOCK)


SMALL = casing(100, 206)
MEDIUM = casing(150, 386)
LARGE = casing(300, 760)


def sized(size, throughput, changes=None, sheet=None):
    """`changes` are those of the default spec."""
    sheet = sheet or Sheet()
    frame = Underneath(pad=PAD, tube=TUBE.side, floor=0, axis_height=2 * size.cut.radius)
    spec = load(spec_of("knife-mill"), changes or {})
    return size_ends(sheet, spec, size, frame, throughput=throughput), sheet


def laid_out(size, throughput, changes=None):
    """The machine, and the height of its axis."""
    ends, _sheet = sized(size, throughput, changes)
    machine = Assembly("KM", "ends")
    foot = size.outer + 12 + TUBE.side / 2
    crossings = (-foot, foot)
    plan = FramePlan(
        tube=TUBE, stock=STOCK, span=size.width + 140, top=ends.frame_height, crossings=crossings, legs=crossings
    )
    frame = base_frame(machine.root, FrameNumbers(500), plan)
    axis = ends.frame_height + 2 * size.cut.radius

    def flange_at(number, half, height):
        opening = (size.width, 2 * half)
        outside = (size.width + 50, 2 * half + 110)
        entry = Entry(number, "flange")
        return flange(machine.root, entry, opening=opening, outside=outside, thickness=6, on=FLOOR.lifted(height))

    sizes = SimpleNamespace(stand=SimpleNamespace(axis=axis), rotor=SimpleNamespace(drive=SimpleNamespace(motor=None)))
    place_ends(
        SimpleNamespace(machine=machine, frame=frame, sizes=sizes, middle=at(axis=X)),
        ends,
        hinged=machine.root,
        neck=flange_at(225, size.inner, axis + size.top - 6),
        foot=flange_at(208, size.outer, ends.frame_height + PAD + outlet_flange(STOCK)),
    )
    return machine, axis
