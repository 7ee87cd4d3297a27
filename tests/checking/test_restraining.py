"""What a bar holds, by statics."""

import math

import numpy as np
import pytest

from ifccheck.checking.steel.restraining import held_force, held_sum
from ifccheck.model.frame import RIGID
from tests.analysis.frames import BALL, FORK, INF, at_node, make_frame
from tests.checking.batches import on, seen

P = 1e5
STRUT = {"joints": (BALL, FORK)}
FOOT, HEAD = (INF, INF, INF, 0.0, 0.0, INF), (INF, INF, 0.0, 0.0, 0.0, 0.0)


def propped_column(anchor):
    points = [(0, 0, 0), (0, 0, 3), (0, 0, 6), anchor]
    return make_frame(points, [(0, 1), (1, 2), (1, 3, STRUT)], {0: FOOT, 2: HEAD, 3: RIGID})


@pytest.mark.parametrize("anchor", [(3, 0, 3), (0, 3, 3)])
def test_a_strut_holds_the_greater_thrust_beside_it_and_no_tension(anchor):
    view, forces = seen(propped_column(anchor), at_node(2, z=-P), at_node(1, z=-P), factors=(1, -1))
    held = held_force(view, forces)
    assert held[0, on(view, 2)] == pytest.approx(2 * P)
    assert not held[1].any()
    assert not held[0, ~on(view, 2)].any()


def test_the_held_bar_need_not_be_in_the_batch():
    assert held_force(*seen(propped_column((3, 0, 3)), at_node(2, z=-P), only=2)) == pytest.approx(P)


def test_a_sloping_strut_needs_more_force():
    held = held_force(*seen(propped_column((3, 0, 0)), at_node(2, z=-P), only=2))
    assert held == pytest.approx(P * math.sqrt(2), rel=0.01)


def test_a_tie_to_a_beam_holds_the_compression_of_its_bending():
    points = [(0, 0, 0), (3, 0, 0), (6, 0, 0), (3, 4, 0)]
    frame = make_frame(points, [(0, 1), (1, 2), (1, 3, STRUT)], {0: FORK, 2: (0.0, *FORK[1:]), 3: RIGID})
    # The lever arm of a rectangle's elastic stresses is 2/3 of its depth.
    assert held_force(*seen(frame, at_node(1, z=-P), only=2)) == pytest.approx(P * 6 / 4 / (2 / 3 * 0.2), rel=0.01)


def test_a_line_of_struts_adds_up_what_it_holds():
    points = [(x, 0, z) for x in (0, 3) for z in (0, 3, 6)] + [(6, 0, 3)]
    bars = [(0, 1), (1, 2), (3, 4), (4, 5), (1, 4, STRUT), (4, 6, STRUT)]
    frame = make_frame(points, bars, {0: FOOT, 2: HEAD, 3: FOOT, 5: HEAD, 6: RIGID})
    view, forces = seen(frame, at_node(2, z=-P), at_node(5, z=-2 * P), only=5)
    assert held_force(view, forces)[0, on(view, 5)] == pytest.approx(2 * P)
    assert held_sum(view, forces)[0, on(view, 5)] == pytest.approx(3 * P)


def test_a_bracket_holds_nothing():
    points = [(0, 0, 0), (0, 0, 3), (0, 0, 6), (1, 0, 3)]
    frame = make_frame(points, [(0, 1), (1, 2), (1, 3)], {0: FOOT, 2: HEAD})
    assert not np.any(held_force(*seen(frame, at_node(2, z=-P))))
