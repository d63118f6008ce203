"""The detail that gives a perforation's pattern."""

import numpy as np

from millsmith.drawing.canvas import Canvas
from millsmith.drawing.dimensions import Span, linear
from millsmith.drawing.page import scale_for, scale_text
from millsmith.drawing.tables import titled
from millsmith.drawing.views import centre_mark
from millsmith.model.features import Perforation
from millsmith.model.outline import Outline
from millsmith.model.space import polar
from millsmith.text import _, size, tr


def perforation_detail(pattern: Perforation, blank: Outline) -> Canvas:
    scale, canvas = scale_for(pattern.pitch, 22), Canvas()
    pitch, half = pattern.pitch * scale, pattern.opening / 2 * scale
    for x, y in [(0, 0), (pitch, 0), *([(0, -pitch), (pitch, -pitch)] if pattern.square else [polar(pitch, -60)])]:
        if pattern.square:
            canvas.box(x - half, y - half, x + half, y + half, "OUTLINE")
        else:
            canvas.circle((x, y), half, "OUTLINE")
        centre_mark(canvas, np.array([x, y]), half)
    linear(canvas, scale, Span("perforation pitch", (0, half), (pitch, half)), 0, half + 7)
    linear(
        canvas,
        scale,
        Span("perforation size", (pitch, -half), (pitch, half), "□<>" if pattern.square else "Ø<>"),
        1,
        pitch + half + 8,
    )
    left, bottom, right, top = blank.bounds
    share = round(100 * pattern.count(blank) * pattern.hole_area / ((right - left) * (top - bottom)))
    lines = (
        _("{count} holes, on a square grid", count=pattern.count(blank))
        if pattern.square
        else _("{count} holes, staggered at 60°", count=pattern.count(blank)),
        _("centred, plain border at least {border}; {share} % open with it", border=size(pattern.border), share=share),
    )
    for line in lines:
        canvas.text(tr(line), (pitch / 2, canvas.bounds[1] - 4), align=0.5)
    return titled(canvas, _("Perforation ({scale})", scale=scale_text(scale)))
