"""Which sheets a build has, in what order, and what each one's content depends on."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from millsmith.cache import recall, remembered
from millsmith.cad.bill import Row, file_stem
from millsmith.cad.body import Body, mass_of
from millsmith.cad.product import Files, Product
from millsmith.cad.stamp import with_build
from millsmith.cad.welding import runs_of
from millsmith.catalog.tolerances import COARSE, MEDIUM
from millsmith.drawing import arrangement
from millsmith.drawing.folded import folded_sheet
from millsmith.drawing.font import unprintable
from millsmith.drawing.page import Blocks, Sheet, Style, Title, compose
from millsmith.drawing.prismatic import prismatic_sheet
from millsmith.drawing.tables import notes, table
from millsmith.drawing.to_dxf import page_dxf
from millsmith.drawing.to_pdf import Printed, pdf, printed
from millsmith.drawing.turned import turned_sheet
from millsmith.drawing.weld_symbols import symbols_of, weld_notes
from millsmith.drawing.weldment import views_sheet, weldment_sheet, welds_sheet
from millsmith.model.assembly import Group
from millsmith.model.forms import Folded, Milled, Plate, Section, Turned
from millsmith.model.part import digest_of, fingerprint, revision_of
from millsmith.parallel import parallel_map
from millsmith.text import _, tr
from millsmith.version import version

_ROWS_ON_A_LIST = 76
_ALL_ROUND = _(
    "A weld symbol holds for every joint of the items in its tail. Filler E70 or equal; grind flush where a part "
    "bolts on."
)
_MEMBERS_ON_ONE_SHEET = 14  # of a weldment


@dataclass(frozen=True)
class Job:
    """`content` is all that the sheet shows beyond its title block, for the cache."""

    stem: str
    title: Title
    content: str
    sheet: Callable[[], Sheet]
    remarks: tuple[str, ...] = ()
    data: tuple[tuple[str, str], ...] = ()


def drawing_files(product: Product) -> Files:
    style = Style(product.spec.drawing, product.title, product.released)
    jobs = _machine_jobs(product, style) if product.machine.order else []  # loose parts have no assembly sheets
    jobs += sorted(_weldment_jobs(product, style) + _part_jobs(product, style), key=lambda job: job.stem)

    def key(job: Job) -> str:
        return f"sheet {version()} {style} {job.title} {job.content} {job.remarks} {job.data}"

    def drawn(job: Job) -> tuple[bytes, Printed]:
        return remembered(key(job), partial(_draw, style, job), worded=True)

    parallel_map(lambda job: bool(drawn(job)), [job for job in jobs if recall(key(job), worded=True) is None])
    sheets = [drawn(job) for job in jobs]
    pages = [(f"{job.title.code} {tr(job.title.name)}", page) for job, (_dxf, page) in zip(jobs, sheets, strict=True)]
    files = {
        f"drawings/{job.stem}.dxf": with_build(dxf, product.build)
        for job, (dxf, _page) in zip(jobs, sheets, strict=True)
    }
    return files | {"drawings.pdf": pdf(tr(product.title), product.stamp(), pages)}


def lettering_warnings(product: Product) -> list[str]:
    """For each of the user's texts that the title block cannot show."""
    texts = {"name": product.spec.name} | {f"drawing.{key}": value for key, value in product.spec.drawing}
    return [
        _("{key}: the drawings cannot show {letters}; write it in other letters", key=key, letters=letters)
        for key, text in texts.items()
        if isinstance(text, str) and (letters := unprintable(text))
    ]


def _draw(style: Style, job: Job) -> tuple[bytes, Printed]:
    extent, draw = job.sheet()

    def annotated(scale: float) -> Blocks:
        blocks = draw(scale)
        extra = ([notes(_("Notes"), job.remarks)] if job.remarks else []) + (
            [table(job.data, height=2.5)] if job.data else []
        )
        return Blocks(blocks.main, blocks.views, extra + blocks.tables)

    page = compose(style, job.title, extent, annotated)
    return page_dxf(page, job.title.stamp(style)), printed(page)


def _part_jobs(product: Product, style: Style) -> list[Job]:
    def job(row: Row) -> Job:
        assert row.part
        form, machined = row.part.form, isinstance(row.part.form, Turned | Milled)
        tolerance = f"{MEDIUM}K" if machined else COARSE if isinstance(form, Folded) else MEDIUM
        title = Title(
            row.code,
            row.name,
            _("Part drawing"),
            row.part.revision,
            row.quantity,
            row.mass,
            row.material,
            row.stock,
            tolerance,
        )
        remarks = [
            *row.part.notes,
            _("Ra 6.3 where no finish is given; Ra 1.6 on fits. Break edges that are not meant to cut.")
            if machined
            else _("Remove burrs and dross."),
        ]
        remarks += [_("Cut file: {name}", name=row.cut_file(released=style.released))] if row.plate else []
        if (
            isinstance(form, Plate)
            and row.plate == form
            and (form.bore and form.bore.fit or any(h.fit or h.thread for h in form.holes))
        ):
            remarks.append(
                _("The cut file has finished sizes: leave stock in fits and tapped holes, and machine them.")
            )
        remarks += [_("Welded into {code}.", code=row.welded_into)] if row.welded_into else []
        sheet = partial(_part_sheet, row, product.scene.bodies[row.number], style.first_angle)
        return Job(row.stem, title, fingerprint(form), sheet, tuple(remarks), row.part.data)

    return [job(row) for row in product.rows if row.has_sheet]


def _part_sheet(row: Row, body: Body, first_angle: bool) -> Sheet:
    match form := row.part.form if row.part else None:
        case Turned():
            return turned_sheet(form, body, first_angle)
        case Folded():
            return folded_sheet(form, body, first_angle)
        case Plate() | Milled() | Section():
            return prismatic_sheet(form, body, first_angle)
    raise ValueError(f"{row.code} has a form that cannot be drawn")


def _weldment_jobs(product: Product, style: Style) -> list[Job]:
    welded, rows, jobs = (
        [group for group in product.machine.root.groups() if group.weld],
        {row.number: row for row in product.rows},
        {},
    )
    for group in reversed(welded):
        pieces = [product.scene.of[instance] for instance in group.instances()]
        welds = symbols_of(runs_of(product.scene, group)) if product.machine.in_use else None
        on_welds = [_ALL_ROUND] if welds is None else weld_notes(group)
        content = fingerprint(
            [
                group.weld,
                *(
                    []
                    if welds is None
                    else [
                        on_welds,
                        [(weld, group.frame.inverse().points(at).round(2).tolist()) for weld, at in welds.items()],
                    ]
                ),
                *(
                    (p.label, digest_of(p.part.revision), rows[p.instance.number].stock, p.key_in(group.frame))
                    for p in pieces
                ),
            ]
        )
        title = _group_title(
            product, group, _("Weldment"), content, sum(other.number == group.number for other in welded)
        )
        stem = file_stem(title.code, group.name)
        if len(pieces) <= _MEMBERS_ON_ONE_SHEET:
            sheet = partial(weldment_sheet, group, pieces, rows, welds, style.first_angle)
            jobs[stem] = Job(stem, title, content, sheet, (*group.notes, *on_welds))
        else:
            views = partial(views_sheet, group, pieces, style.first_angle)
            joints = partial(welds_sheet, group, pieces, rows, welds)
            jobs[stem] = Job(stem, replace(title, sheet="1/2"), content, views, (*group.notes, *on_welds[1:]))
            jobs[f"{stem}_2"] = Job(f"{stem}_2", replace(title, sheet="2/2"), content, joints, (on_welds[0],))
    return list(jobs.values())


def _group_title(product: Product, group: Group, document: str, content: str, quantity: int = 1) -> Title:
    mass = sum(mass_of(item.part, product.scene.bodies[item.number]) for item in group.instances())
    return Title(
        product.machine.code(group.number), group.name, document, revision_of(content), quantity, round(mass, 3)
    )


def _machine_jobs(product: Product, style: Style) -> list[Job]:
    machine = product.machine
    whole = product.digest

    def job(name: str, sheet: Callable[[], Sheet]) -> Job:
        title = Title(machine.code(0), name, _("Assembly drawing"), product.revision, 1, round(product.mass, 3))
        return Job(file_stem(title.code, name), title, whole, sheet)

    jobs = [job(_("General arrangement"), partial(arrangement.general_arrangement, product, style.first_angle))]
    jobs.append(job(_("Exploded view"), partial(arrangement.exploded, product)))
    if arrangement.has_long_order(product):
        jobs.append(job(_("Order of assembly"), partial(arrangement.order_of_assembly, product)))
    pages = -(-len(product.rows) // _ROWS_ON_A_LIST)
    each = -(-len(product.rows) // pages)
    for page in range(pages):
        rows = product.rows[page * each : (page + 1) * each]
        jobs.append(job(_("Parts list {n}", n=page + 1), partial(arrangement.parts_list, rows)))
    jobs = [replace(job, title=replace(job.title, sheet=f"{i}/{len(jobs)}")) for i, job in enumerate(jobs, 1)]
    for group in machine.sectioned:
        title = _group_title(product, group, _("Assembly, in section"), whole)
        jobs.append(
            Job(
                file_stem(title.code, f"{group.name} section"),
                title,
                whole,
                partial(arrangement.group_section, product, group),
                group.notes,
            )
        )
    return jobs
