"""The bill of materials: a row for each part number, with the raw stock that a made part is cut from."""

import re
from dataclasses import dataclass, replace
from math import ceil, pi

from millsmith.cad.body import Bodies, mass_of
from millsmith.catalog.sections import Stock
from millsmith.model.assembly import Assembly
from millsmith.model.blank import blank
from millsmith.model.forms import Folded, Form, Milled, Plate, Section, Turned
from millsmith.model.mass import volume_moments
from millsmith.model.part import Part
from millsmith.text import _, catalogued, size

_ON_DIAMETER, _ON_LENGTH = 2.0, 4.0  # machining allowances, mm


@dataclass(frozen=True)
class RawStock:
    """`product` is what the merchant sells; `piece` adds the size of one blank."""

    product: str
    piece: str
    volume: float


@dataclass(frozen=True)
class Row:
    number: int
    code: str
    name: str
    kind: str
    quantity: int
    stock: str  # for a bought or listed part, how it is ordered
    mass: float = 0
    part: Part | None = None
    raw: RawStock | None = None
    welded_into: str = ""

    @property
    def material(self) -> str:
        return catalogued(self.part.material.name) if self.part else ""

    @property
    def kind_text(self) -> str:
        return {"made": _("made"), "bought": _("bought"), "listed": _("listed")}[self.kind]

    @property
    def stem(self) -> str:
        return file_stem(self.code, self.name)

    @property
    def plate(self) -> Plate | Folded | None:
        """The form as it is cut, if it is cut from plate."""
        form = self.part.rough or self.part.form if self.part and self.kind == "made" else None
        return form if isinstance(form, Plate | Folded) else None

    @property
    def revision(self) -> str:
        return self.part.revision if self.part else ""

    def cut_file(self, *, released: bool) -> str:
        """Its path, which is all that a laser shop may read of it."""
        if not self.plate:
            return ""
        warning = "" if released else "_NOT-FOR-MANUFACTURE"
        return f"cut/{self.stem}_{self.revision}{warning}_{size(self.plate.thickness)}mm_x{self.quantity}.dxf"

    @property
    def has_sheet(self) -> bool:
        """A plain cut length goes in its weldment's cut list instead."""
        if not self.part or self.kind != "made":
            return False
        return not (self.welded_into and isinstance(self.part.form, Section) and not self.part.form.holes)


def file_stem(code: str, name: str) -> str:
    return f"{code}_{re.sub('[^a-z0-9]+', '-', name.lower()).strip('-')}"


def bill(machine: Assembly, bodies: Bodies, stock: Stock) -> list[Row]:
    homes = {(item.number, item.group.number) for item in machine.root.instances() if item.group.weld}
    welded = {part: " ".join(machine.code(group) for n, group in sorted(homes) if n == part) for part, _group in homes}
    rows = [
        Row(item.number, machine.code(item.number), item.name, "listed", item.quantity, item.designation)
        for item in machine.listed
    ]
    for number, quantity in machine.root.quantities().items():
        part = machine.parts[number]
        cast = part.material.kind == "iron"
        raw = raw_stock(part.form, stock, cast=cast, spare=part.spare) if part.kind == "made" else None
        described = raw.piece if raw else part.designation
        mass = mass_of(part, bodies[number])
        rows.append(
            Row(
                number,
                machine.code(number),
                part.name,
                part.kind,
                quantity,
                described,
                mass,
                part,
                raw,
                welded.get(number, ""),
            )
        )
    numbers = [row.number for row in rows] + list({group.number for group in machine.root.groups()})
    if shared := {number for number in numbers if numbers.count(number) > 1}:
        raise ValueError(f"a part, a group or a listed item share a number: {sorted(shared)}")
    return sorted(rows, key=lambda row: row.number)


def raw_stock(form: Form, stock: Stock, cast: bool = False, spare: float = 0) -> RawStock:
    """What a made form is cut from. Beyond the shop's largest size, it is the next 10 mm."""

    def next_size(sizes: tuple[float, ...], at_least: float) -> float:
        return next((s for s in sizes if s >= at_least - 1e-6), 10 * ceil(at_least / 10))

    def plate(thickness: float, length: float, width: float) -> RawStock:
        product = _("plate {t}", t=size(thickness))
        piece = _(
            "{product} x {length} x {width}", product=product, length=ceil(length - 1e-6), width=ceil(width - 1e-6)
        )
        return RawStock(product, piece, thickness * length * width)

    def cut(product: str, length: float, volume: float) -> RawStock:
        return RawStock(product, _("{product} x {length}", product=product, length=size(length)), volume)

    match form:
        case Plate() | Folded():
            left, bottom, right, top = blank(form).outline.bounds
            return plate(form.thickness, right - left, top - bottom)
        case Section() if form.mitre:
            square = raw_stock(replace(form, mitre=0), stock)
            piece = _("{piece}, ends cut parallel at {angle}° off square", piece=square.piece, angle=size(form.mitre))
            return replace(square, piece=piece)
        case Section():
            return cut(
                _("bar {size}", size=form.name) if form.outline.is_circle else form.name,
                form.length,
                volume_moments(form).total,
            )
        case Turned() if cast:
            rough, length = ceil(form.diameter + 3 * _ON_DIAMETER), ceil(form.length + 2 * _ON_LENGTH)
            return cut(_("cast blank Ø{diameter}", diameter=rough), length, pi * rough**2 / 4 * length)
        case Turned():
            diameter = next_size(stock.bars, form.diameter + _ON_DIAMETER)
            length = ceil(form.length + spare + _ON_LENGTH)
            return cut(_("bar {size}", size=f"Ø{size(diameter)}"), length, pi * diameter**2 / 4 * length)
        case Milled():
            lefts, bottoms, rights, tops = zip(*(layer.outline.bounds for layer in form.layers), strict=True)
            thin, *others = sorted(
                s + _ON_DIAMETER for s in (max(rights) - min(lefts), max(tops) - min(bottoms), form.height)
            )
            return plate(next_size(stock.plates, thin), *reversed(others))
    raise ValueError(f"a made part cannot have the form {type(form).__name__}")
