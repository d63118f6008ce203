"""Tables and notes, each drawn downward from the origin."""

from collections.abc import Sequence

from millsmith.drawing.canvas import TEXT, Canvas
from millsmith.drawing.font import text_width, wrapped
from millsmith.text import tr

_LINE = 4.2


def table(
    rows: Sequence[Sequence[str]], heading: Sequence[str] = (), widest: float = 70, height: float = 2.2
) -> Canvas:
    """Cells wider than `widest` are wrapped."""
    cells = [[wrapped(tr(cell), widest, height) for cell in row] for row in (*([heading] if heading else []), *rows)]
    widths = [
        2.4 + max(text_width(line, height) for cell in column for line in cell) for column in zip(*cells, strict=True)
    ]
    canvas, top, pitch = Canvas(), 0.0, height + 1.3
    for i, row in enumerate(cells):
        left = 0.0
        for cell, width in zip(row, widths, strict=True):
            for j, line in enumerate(cell):
                canvas.text(line, (left + 1.2, top - pitch * (j + 1) + 0.35), height)
            left += width
        top -= pitch * max(map(len, row)) + 0.7
        canvas.line((0, top), (left, top), layer="OUTLINE" if heading and i == 0 else "THIN")
    for i in range(1, len(widths)):
        canvas.line((sum(widths[:i]), 0), (sum(widths[:i]), top))
    canvas.box(0, top, sum(widths), 0, "OUTLINE")
    return canvas


def notes(title: str, items: Sequence[str], width: float = 170, *, first: int = 1) -> Canvas:
    canvas, line = Canvas(), 1
    canvas.text(tr(title), (0, 0.5), 3)
    for number, item in enumerate(items, first):
        canvas.text(f"{number}.", (5, -_LINE * line), align=1)
        for piece in wrapped(tr(item), width - 7, TEXT):
            canvas.text(piece, (6.5, -_LINE * line))
            line += 1
    return canvas


def titled(canvas: Canvas, title: str) -> Canvas:
    """With a caption above it."""
    left, _, right, top = canvas.bounds
    canvas.text(tr(title), ((left + right) / 2, top + 3), 3.5, align=0.5)
    return canvas
