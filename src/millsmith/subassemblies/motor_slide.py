"""A slotted plate under the prime mover, which two screws push along Y to tension the belts."""

from dataclasses import dataclass
from math import ceil

from millsmith.calc.frame import frame_tubes
from millsmith.catalog.fasteners import SCREW_LENGTHS, Thread, thread_up_to, threads
from millsmith.catalog.sections import Stock, Tube
from millsmith.model.assembly import Group, Instance
from millsmith.model.faces import Face
from millsmith.model.forms import Plate
from millsmith.model.numbers import Block, Entry
from millsmith.model.outline import between
from millsmith.model.patterns import Grid
from millsmith.model.space import MINUS_X, X, Y
from millsmith.model.welds import weld
from millsmith.parts.motor import Mounted
from millsmith.subassemblies.base_frame import PLATE_STEEL, BaseFrame
from millsmith.subassemblies.joint import Slot, bolt, jack, pad_thickness, tapped_length
from millsmith.text import _

_BED_INSET = 3  # from each side of its bearer, for the weld
_BEFORE_LUG = 8  # for its weld
_SPANNER = 1.1  # from a nut's axis to the outside of an open spanner's jaws, over its width across flats
_SPANNER_SWING = 5.5  # what its handle takes beside that, likewise
_PAST_RAIL = 220.0  # behind the shaft's shoulder, with any tube that so small a drive stands on
_BETWEEN_BEARERS = 15  # for their welds
_THINNEST_PLATE = 12
_LARGEST_PUSHER = 16


class SlideNumbers(Block):
    plate = Entry(0, _("motor slide"))
    bearer = Entry(3, _("motor bearer"))
    bed = Entry(4, _("motor bed"))
    lug = Entry(5, _("tensioning lug"))
    screw = Entry(6, _("slide screw"))
    tensioning_screw = Entry(7, _("tensioning screw"))


@dataclass(frozen=True)
class MotorSlide:
    """From the frame's top: two bearers along Y, a tapped bed on each, the slide plate, the motor.

    Places along Y count from the motor's axis. It can come in by `slack` and go out by `take_up`.
    """

    shape: Mounted
    stock: Stock
    slack: float
    take_up: float

    @property
    def clamp(self) -> Thread:
        """No larger than the thickest plate in stock can be tapped for."""
        wanted = min(max(self.shape.bolt.diameter, 10), 20)
        fitting = [size for size in threads() if 10 <= size.diameter <= wanted]
        return next((size for size in reversed(fitting) if pad_thickness(size) <= self.stock.plates[-1]), fitting[0])

    @property
    def bearer(self) -> Tube:
        return frame_tubes(self.shape.bearer_side)[0]

    @property
    def bed(self) -> float:
        """So thick that the clamping screws end in it."""
        return self.stock.plate(tapped_length(self.clamp, self.plate))

    @property
    def plate(self) -> float:
        return self.stock.plate(max(_THINNEST_PLATE, 0.9 * self.shape.bolt.diameter))

    @property
    def margin(self) -> float:
        """Of the plate, beyond the motor's bolts along its shaft."""
        return max(self.shape.foot_margin, ceil(1.2 * self.shape.bolt.diameter))

    @property
    def bearers(self) -> tuple[float, float]:
        """Their distances behind the shaft's shoulder: a spanner's room from the two rows of nuts under the plate.

        Both lie between those rows, if there is room. Otherwise they hem in the far row, where no socket comes from
        below if that is over the frame's rail. The second then leaves room to swing a spanner.
        """
        frame = self.shape.motor.frame
        beside = ceil(self.bearer.side / 2 + _SPANNER * self.shape.bolt.across_flats)
        near = frame.shoulder_to_foot + beside
        far_row = frame.shoulder_to_foot + frame.feet_along
        if far_row - beside - near >= self.bearer.side + _BETWEEN_BEARERS:
            return near, far_row - beside
        swing = _SPANNER_SWING * self.shape.bolt.across_flats if far_row < _PAST_RAIL else 0
        return near, far_row + beside + ceil(swing)

    @property
    def axis_height(self) -> float:
        """Of the motor over the frame's top."""
        return self.bearer.side + self.bed + self.plate + self.shape.motor.frame.axis_height

    @property
    def clamps(self) -> tuple[float, float]:
        """The screws stand still, so the motor's feet must clear them at both ends of the travel."""
        foot = ceil(self.shape.half_width + self.clamp.washer_diameter / 2 + 3)
        return -foot - self.slack, foot + self.take_up

    @property
    def ends(self) -> tuple[float, float]:
        margin = ceil(1.5 * self.clamp.diameter)
        return self.clamps[0] - self.take_up - margin, self.clamps[1] + self.slack + margin

    @property
    def extent(self) -> tuple[float, float]:
        """Of the bearers, which end with the lugs, so that a spanner has room at the tensioning screws."""
        return self.ends[0] - self.slack - _BEFORE_LUG - self.bed, self.ends[1]

    @property
    def nearest(self) -> float:
        """How far the bearers, or what stands on them, reach towards the machine."""
        return min(self.extent[0], -self.shape.room - self.slack)

    @property
    def can_be_pushed(self) -> bool:
        """Whether a listed screw reaches through the lug and over the whole travel."""
        return self.bed + _BEFORE_LUG + self.clamp.nut_height + self.slack + self.take_up <= SCREW_LENGTHS[-1]

    @property
    def behind(self) -> float:
        """How far the tensioning screws stand out behind the bearers."""
        return self.slack + self.take_up + 2 * self.clamp.diameter


def motor_slide(
    group: Group, numbers: SlideNumbers, slide: MotorSlide, *, frame: BaseFrame, shoulder: Face
) -> Instance:
    """Returns the plate, for a mover whose shaft's `shoulder` is `slide.axis_height` over the frame.

    The frame needs cross members under both ends of `slide.extent`.
    """
    shape = slide.shape
    under_axis = [frame.top.at(shoulder.lifted(-behind)) for behind in slide.bearers]
    beds = [_bed(frame, numbers, slide, place) for place in under_axis]

    first_row = shape.motor.frame.shoulder_to_foot
    last = max(first_row + shape.motor.frame.feet_along + slide.margin, slide.bearers[1] + slide.bearer.side / 2)
    left, right = sorted(
        shoulder.normal[0] * (slide.bearers[0] - behind) for behind in (first_row - slide.margin, last)
    )
    outline = between(left, slide.ends[0], right, slide.ends[1])
    part = numbers.plate.part(Plate(outline, slide.plate), PLATE_STEEL, notes=shape.slide_notes)
    plate = group.place(part, on=beds[0].top.at(under_axis[0]))

    slotted = Slot(plate, along=Y, ahead=slide.slack, behind=slide.take_up)
    for bed, place in zip(beds, under_axis, strict=True):
        clamps = Grid(xs=[0], ys=slide.clamps, on=place)
        bolt(group, numbers.screw, slide.clamp, through=[slotted], into=bed, pattern=clamps)
        _tensioner(group, numbers, slide, frame=frame, bed=bed, edge=plate.face("front").at(bed.top))
    return plate


def _bed(frame: BaseFrame, numbers: SlideNumbers, slide: MotorSlide, under_axis: Face) -> Instance:
    """On its bearer."""
    start, end = slide.extent
    middle = under_axis.shifted(y=(start + end) / 2)
    bearer = frame.member(numbers.bearer, end - start, on=middle.along(Y), by="bottom", tube=slide.bearer)
    size = (slide.bearer.side - 2 * _BED_INSET, end - start)
    return frame.pad(numbers.bed, size, thickness=slide.bed, on=bearer.top.along(X))


def _tensioner(
    group: Group, numbers: SlideNumbers, slide: MotorSlide, *, frame: BaseFrame, bed: Instance, edge: Face
) -> None:
    """A lug on the `bed`, and a screw through it against the plate's `edge`."""
    size = (slide.bearer.side - 2 * _BED_INSET, ceil(slide.plate / 2 + 1.5 * slide.clamp.diameter))
    foot = bed.top.at(edge.lifted(slide.slack + _BEFORE_LUG + slide.bed / 2)).along(MINUS_X)
    lug = frame.pad(numbers.lug, size, thickness=slide.bed, on=foot, by="front")
    weld(lug, kind="flush")  # the screw runs just over the bed
    pusher = thread_up_to(min(slide.clamp.diameter, 0.8 * slide.plate, _LARGEST_PUSHER))
    tip = edge.shifted(y=ceil(slide.plate / 2) + 1)
    jack(group, numbers.tensioning_screw, pusher, lug=lug, against=tip, travel=slide.take_up)
