"""The proof's compiled loops and short cuts, against closed forms."""

from math import pi

import numpy as np
import pytest
import small_assemblies as small
from pytest import approx

from millsmith.cad.body import bodies_of
from millsmith.cad.scene import Scene
from millsmith.model.forms import Plate, ring
from millsmith.model.outline import rectangle
from millsmith.model.space import HERE, at
from millsmith.proof import contacts
from millsmith.proof.nesting import boxes_of, nested
from millsmith.proof.shadow import shadow


def scene_of(*placed):
    machine = small.empty()
    forms = [form for form, _frame in placed]
    for form, frame in placed:
        small.place(machine.root, forms.index(form) + 1, "part", form, frame)
    return Scene(machine, bodies_of(machine))


@pytest.mark.parametrize(("offset", "inner", "outer"), [(0, 10, 20), (4, 6, 24), (15, 0, 35), (50, 30, 70)])
def test_the_shadow_of_a_ring_that_lies_off_the_axis(offset, inner, outer):
    (piece,) = scene_of((ring(40, 20, 5), at(offset)))
    figure = shadow(piece, HERE)
    assert figure.bounds == approx((inner, 0, outer, 5), abs=0.03)
    assert figure.area == approx(5 * (outer - inner), abs=0.3)


@pytest.mark.parametrize(("gap", "floating"), [(0.04, []), (0.06, ["T-001 part touches nothing"])])
def test_bars_that_cross_touch_though_no_corner_lies_on_the_other(gap, floating):
    bar = Plate(rectangle(100, 10), 5)
    scene = scene_of((bar, HERE), (bar, at(z=5 + gap).turned(90)))
    assert list(contacts.floating(scene, contacts.survey(scene))) == floating


def test_twins_that_are_sunk_to_different_depths_share_different_volumes():
    depths = (1, 1, 2)
    rings = [(ring(40, 20, 5), at(50 * i, 0, 5 - depth)) for i, depth in enumerate(depths)]
    scene = scene_of((Plate(rectangle(300, 100), 5), HERE), *rings)
    volumes = [volume for _a, _b, volume in contacts.survey(scene).overlapping]
    assert volumes == approx([pi * (20**2 - 10**2) * depth for depth in depths])


@pytest.mark.parametrize("places", [np.zeros(500), 1.2 ** np.arange(-400, 100.0)], ids=["alike", "ever further apart"])
def test_each_triangle_lies_in_one_leaf_and_no_leaf_too_deep_for_a_search(places):
    bounds = np.column_stack([places] * 3 + [2 * places] * 3)
    order, nest = nested(bounds)
    boxes = boxes_of(nest, bounds[order])
    leaves = np.flatnonzero(nest.inner == 0)
    assert sorted(i for leaf in leaves for i in order[nest.first[leaf] : nest.last[leaf]]) == list(range(len(places)))
    assert boxes[1].tolist() == [[places.min()] * 3, [2 * places.max()] * 3]
    for _level in range(62):
        leaves = nest.outer[leaves]
    assert not leaves.any()
