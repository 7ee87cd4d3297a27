import numpy as np
import pytest
from pytest import approx

from ifccheck.analysis.splitting import split_bars
from ifccheck.model.forces import MY
from ifccheck.model.frame import HINGED, RIGID
from ifccheck.model.loads import LineLoad, PointLoad, TemperatureLoad
from tests.analysis.frames import BALL, at_node, case, make_frame, solve, uniform, vector


def beam_past(*points, **fields):
    return make_frame([(0, 0, 0), (8, 0, 0), *points], [(0, 1, fields)], {0: RIGID, 1: RIGID})


def loads_on(*nodes):
    return [case(*(at_node(node) for node in nodes))]


def test_pieces_keep_their_member_and_only_the_outer_joints():
    frame = beam_past((5, 0, 0), (2, 0.001, 0), joints=(HINGED, HINGED), member=7, along=1.0)
    split, _, origin = split_bars(frame, loads_on(2, 3))
    assert [bar.nodes for bar in split.bars] == [(0, 3), (3, 2), (2, 1)]
    assert [bar.joints for bar in split.bars] == [(HINGED, RIGID), (RIGID, RIGID), (RIGID, HINGED)]
    assert [(bar.member, bar.along) for bar in split.bars] == [(7, 1.0), (7, 3.0), (7, 6.0)]
    assert origin.tolist() == [0, 0, 0]


@pytest.mark.parametrize(
    ("point", "used"), [((4, 0, 0), ()), ((4, 0.003, 0), (2,)), ((0.001, 0, 0), (2,)), ((9, 0, 0), (2,))]
)
def test_a_node_that_is_unused_or_not_within_the_bar_splits_nothing(point, used):
    assert len(split_bars(beam_past(point), loads_on(*used))[0].bars) == 1


@pytest.mark.parametrize("height", [0.0, -0.2])
def test_an_offset_bar_is_split_on_its_own_line_and_on_that_of_its_nodes(height):
    frame = beam_past((3, 0, height), start=np.array([0, 0, -0.2]), end=np.array([8, 0, -0.2]))
    assert split_bars(frame, loads_on(2))[0].bars[0].end == approx([3, 0, -0.2])


def test_two_nodes_at_one_place_are_both_joined():
    split, cases, _ = split_bars(beam_past((4, 0, 0), (4, 0, 0)), [case(at_node(2, z=-1e3), at_node(3, z=-1e3))])
    assert solve(split, *cases).cases.forces[MY, 0, 0] == approx(-2e3)


def test_a_support_under_a_bar_makes_two_spans_and_later_bars_keep_their_loads():
    points = [(0, 0, 0), (8, 0, 0), (4, 0, 0), (0, 2, 0)]
    frame = make_frame(points, [(0, 1, {"joints": (HINGED, HINGED)}), (0, 3)], {0: RIGID, 1: RIGID, 2: BALL})
    split, cases, origin = split_bars(frame, [case(uniform(0, 8, z=-1e3), uniform(1, 2, z=-5e3))])
    solution = solve(split, *cases)
    assert origin.tolist() == [0, 0, 1]
    assert solution.cases.forces[MY, 0, solution.stations.first[1:3]] == approx([-2e3, -1e4])


def test_splitting_changes_no_force():
    frame = beam_past((2, 0, 0), (5, 0, 0))
    loads = case(
        LineLoad(0, (1.0, 6.0), np.array([vector(z=-1e3, mx=50), vector(y=2e3, z=-4e3)])),
        PointLoad(0, 2.0, vector(z=-7e3)),
        PointLoad(0, 5.5, vector(x=3e3, my=1e3)),
        TemperatureLoad(0, 1.0, (2.0, 3.0)),
    )
    split, cases, _ = split_bars(frame, [loads, *loads_on(2, 3)])
    whole, pieces = solve(frame, loads), solve(split, *cases)
    assert len(split.bars) == 3
    assert pieces.cases.forces[:, 0, [0, -1]] == approx(whole.cases.forces[:, 0, [0, -1]])


def test_an_empty_frame_stays_empty():
    assert split_bars(make_frame([], [], {}), [])[0].bars == ()
