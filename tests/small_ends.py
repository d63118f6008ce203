"""A hammer mill's inlet and outlet on their own, between the two flanges of a casing that is not there."""

from dataclasses import replace

from millsmith.calc.sheet import Sheet
from millsmith.catalog.sections import Stock
from millsmith.machines.hammer_mill.ends.layout import place_ends
from millsmith.machines.hammer_mill.ends.sizing import Underneath, size_ends
from millsmith.machines.hammer_mill.ends.stream import Openings, Stream
from millsmith.machines.hammer_mill.numbers import PARTS
from millsmith.machines.hammer_mill.spec import Choose
from millsmith.model.assembly import Assembly
from millsmith.model.faces import FLOOR
from millsmith.model.space import X
from millsmith.subassemblies.duct import flange

FARM = Openings(
    width=140,
    foot_width=152,
    throat=110,
    inside=198,
    over_hammers=100,
    under_hammers=50,
    screen_area=0.085,
    stock=Stock((1.5, 3, 4, 6, 12, 18)),
)
QUARRY = replace(FARM, width=520, foot_width=544, throat=500, inside=670, screen_area=1, stock=Stock((3, 6, 12, 20)))
FRAME = Underneath(pad=18, tube=50, span=450, neck=540)

MAIZE = Stream(kind="grain", feed_size=8, product_size=0.7, bulk_density=700, load=500)
STRAW = Stream(kind="biomass", feed_size=100, product_size=1.5, bulk_density=110, load=200)
ROCK = Stream(kind="mineral", feed_size=200, product_size=20, bulk_density=1400, load=60_000, rock=True)


def sized(stream, openings=FARM, sheet=None, frame=None, **pins):
    sheet = sheet or Sheet()
    return size_ends(sheet, stream, openings, frame or FRAME, pins=Choose(**pins)), sheet


def laid_out(stream, openings=FARM):

    ends, _sheet = sized(stream, openings)
    machine = Assembly("HM", "ends", PARTS)

    def frame(entry, opening, margins, height):
        outside = [side + 2 * margin for side, margin in zip(opening, margins, strict=True)]
        return flange(machine.root, entry, opening=opening, outside=outside, thickness=4, on=FLOOR.lifted(height))

    top = ends.frame_height + FRAME.neck
    neck = frame(PARTS.neck_flange, (openings.width, openings.throat), (16, 57), top - 4)
    seat = ends.frame_height + FRAME.pad + ends.outlet.flange
    foot = frame(PARTS.casing_foot_flange, (openings.foot_width, 2 * openings.inside), (14, 60), seat)
    place_ends(machine.root, ends, neck=neck, foot=foot, far=X)
    return machine
