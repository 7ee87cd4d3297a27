"""Reactions and point loads by statics, and how they reach the web."""

import numpy as np
import pytest

from ifccheck.checking.steel.local_loads import local_loads
from ifccheck.model.frame import HINGED, RIGID
from ifccheck.model.loads import PointLoad
from tests.analysis.frames import FORK, ROLLER, at_node, cantilever, make_frame, span, uniform, vector
from tests.checking.batches import on, seen

Q, P = 1e4, 5e4
PINNED = {"joints": (HINGED, HINGED)}
UPSIDE_DOWN = {"axes": np.diag([1.0, -1.0, -1.0])}


def at(view, forces, bar, x):
    loads, station = local_loads(view, forces), np.flatnonzero(on(view, bar, x))[0]
    return pytest.approx(loads.force[0, station], rel=0.01), loads.at_end[station], loads.through_web[station]


def test_a_simple_span_has_its_reactions_and_its_point_load_and_nothing_else():
    view, forces = seen(span(6, FORK, ROLLER), uniform(0, 6, z=-Q), PointLoad(0, 2.0, vector(z=-P)))
    assert at(view, forces, 0, 0) == (3 * Q + 2 * P / 3, True, False)
    assert at(view, forces, 0, 2) == (P, False, False)
    assert at(view, forces, 0, 6) == (3 * Q + P / 3, True, False)
    loads = local_loads(view, forces)
    assert set(view.bars.x[loads.force[0] > 0].round(3)) == {0, 2, 6}
    assert loads.shear[0, on(view, 0, 2)] == pytest.approx(Q + 2 * P / 3)


@pytest.mark.parametrize("second", [(1, 2), (2, 1), (1, 2, UPSIDE_DOWN)])
def test_an_inner_support_takes_the_shear_of_both_sides_however_the_bars_lie(second):
    frame = make_frame([(0, 0, 0), (6, 0, 0), (12, 0, 0)], [(0, 1), second], {0: FORK, 1: ROLLER, 2: ROLLER})
    view, forces = seen(frame, PointLoad(0, 3.0, vector(z=-P)))
    assert at(view, forces, 0, 6) == (11 / 16 * P, False, False)


def test_a_node_that_only_splits_a_bar_has_no_load():
    frame = make_frame([(0, 0, 0), (2, 0, 0), (6, 0, 0)], [(0, 1), (2, 1)], {0: FORK, 2: ROLLER})
    assert at(*seen(frame, uniform(0, 2, z=-Q)), 0, 2)[0] == 0


def test_a_load_on_a_tip_bears_at_an_end():
    assert at(*seen(cantilever(2), at_node(1, z=-P)), 0, 2) == (P, True, False)


def test_beams_hinged_over_a_support_each_have_their_own_reaction():
    bars = [(0, 1, PINNED), (1, 2, PINNED)]
    frame = make_frame([(0, 0, 0), (6, 0, 0), (10, 0, 0)], bars, {0: RIGID, 1: RIGID, 2: RIGID})
    view, forces = seen(frame, uniform(0, 6, z=-Q), uniform(1, 4, z=-Q))
    assert at(view, forces, 0, 6) == (3 * Q, True, False)
    assert at(view, forces, 1, 0) == (2 * Q, True, False)


def girder_with_joist(**joist):
    points = [(0, 0, 0), (3, 0, 0), (6, 0, 0), (3, 4, 0)]
    return make_frame(points, [(0, 1), (1, 2), (1, 3, {**PINNED, **joist})], {0: FORK, 2: FORK, 3: RIGID})


def test_a_joist_at_the_girders_level_is_joined_to_its_web():
    view, forces = seen(girder_with_joist(), uniform(2, 4, z=-Q))
    assert at(view, forces, 0, 3) == (2 * Q, False, True)
    assert at(view, forces, 2, 0) == (2 * Q, True, True)
    assert at(view, forces, 2, 4) == (2 * Q, True, False)


@pytest.mark.parametrize("raised", [{"lift": 0.2}, {"centroid": (0.0, 0.2)}])
def test_a_joist_on_top_of_the_girder_bears_on_it(raised):
    view, forces = seen(girder_with_joist(**raised), uniform(2, 4, z=-Q))
    assert at(view, forces, 0, 3) == (2 * Q, False, False)
    assert at(view, forces, 2, 0) == (2 * Q, True, False)


def test_a_load_at_a_joists_node_still_bears_on_the_girder():
    assert at(*seen(girder_with_joist(), at_node(1, z=-P)), 0, 3) == (P, False, False)


def test_a_beam_ends_against_its_columns_and_a_post_stands_on_it():
    points = [(0, 0, 0), (0, 0, 3), (3, 0, 3), (6, 0, 3), (6, 0, 0), (3, 0, 5)]
    frame = make_frame(points, [(0, 1), (1, 2), (2, 3), (4, 3), (2, 5)], {0: RIGID, 4: RIGID})
    view, forces = seen(frame, at_node(5, z=-P))
    assert at(view, forces, 1, 0) == (P / 2, True, True)
    assert at(view, forces, 1, 3) == (P, False, False)


def test_a_post_on_a_cantilevers_tip_bears_on_it():
    frame = make_frame([(0, 0, 0), (2, 0, 0), (2, 0, 2)], [(0, 1), (1, 2)], {0: RIGID})
    assert at(*seen(frame, at_node(2, z=-P)), 0, 2) == (P, True, False)


@pytest.mark.parametrize(("storeys", "framed"), [(1, False), (2, True)])
@pytest.mark.parametrize("order", [1, -1])
def test_crossing_beams_bear_on_a_columns_head_and_end_against_one_that_goes_on(storeys, framed, order):
    points = [(0, 0, 3), (-4, 0, 3), (4, 0, 3), (0, -4, 3), (0, 4, 3), (0, 0, 0), (0, 0, 6)]
    others = [(3, 0), (0, 4), (5, 0), (0, 6)][: 2 + storeys][::order]
    frame = make_frame(points[: 5 + storeys], [(1, 0), (0, 2), *others], dict.fromkeys(range(1, 6), RIGID))
    assert at(*seen(frame, uniform(0, 4, z=-Q), uniform(1, 4, z=-Q)), 0, 4) == (4 * Q, False, framed)
