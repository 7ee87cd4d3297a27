from dataclasses import replace

import numpy as np
import pytest

from ifccheck.analysis.diaphragms import Slip, SlippingDiaphragm
from ifccheck.analysis.mechanisms import Mechanisms
from ifccheck.analysis.splitting import split_bars
from ifccheck.model.forces import N
from ifccheck.model.frame import HINGED, RIGID, Diaphragm
from ifccheck.model.loads import Settlement
from tests.analysis.frames import (
    BALL,
    EIY,
    EIZ,
    FORK,
    INF,
    ROLLER,
    at_node,
    case,
    make_frame,
    solve,
    span,
    turned,
    uniform,
    vector,
)

UP = np.array([0.0, 0.0, 1.0])
CORNERS = [(0, 0), (6, 0), (6, 4), (0, 4)]
HEADS = (4, 5, 6, 7)
ALONG_X, ALONG_Y = (INF, 0, 0, 0, 0, 0), (0, INF, 0, 0, 0, 0)


def table(foot=RIGID, walls=None):
    """Four columns of 3 m under a floor, and a node with no bar for each of `walls`, {(x, y): stiffness}."""
    walls = walls or {}
    points = [(x, y, z) for z in (0, 3) for x, y in CORNERS] + [(x, y, 3) for x, y in walls]
    supports = dict.fromkeys(range(4), foot) | dict(enumerate(walls.values(), 8))
    frame = make_frame(points, [(i, i + 4) for i in range(4)], supports)
    return replace(frame, diaphragms=(Diaphragm(tuple(range(4, len(points))), UP),))


def foot_shears(solution):
    """Local z of these columns is along X, and local y along Y."""
    return np.abs(solution.cases.forces[[2, 1], 0][:, solution.stations.first[:-1]])


def test_columns_share_an_eccentric_load_as_under_a_rigid_floor():
    kx, ky = 3 * EIY / 27, 3 * EIZ / 27
    turn = 1000 * 2 / (4 * kx * 2**2 + 4 * ky * 3**2)
    along, across = foot_shears(solve(table(), case(at_node(4, x=1000))))
    assert along == pytest.approx(250 + kx * turn * np.array([2, 2, -2, -2]), rel=1e-5)
    assert across == pytest.approx(ky * turn * 3, rel=1e-5)


def test_a_floor_in_a_skew_plane_far_from_the_origin_acts_alike():
    frame, turn = turned(table(), 3, shift=4e5)
    frame = replace(frame, diaphragms=(Diaphragm(HEADS, turn @ UP),))
    load = at_node(4, **dict(zip("xyz", turn @ [1000, 0, 0], strict=True)))
    expected = foot_shears(solve(table(), case(at_node(4, x=1000))))
    assert foot_shears(solve(frame, case(load))) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(("spring", "share"), [(INF, 0.0), (12 * EIY / 27, 0.5)])
def test_a_support_on_a_node_with_no_bar_takes_its_share_and_counts_among_the_reactions(spring, share):
    solution = solve(table(walls={(3, 2): (spring, 0, 0, 0, 0, 0)}), case(at_node(4, x=500), at_node(7, x=500)))
    assert foot_shears(solution)[0] == pytest.approx(250 * share, abs=0.01)
    assert solution.reactions[0] == pytest.approx([-1000, 0, 0], abs=1e-4)
    assert not solution.unbalanced.any()


def test_a_support_that_settles_drags_its_floor_along():
    solution = solve(table(walls={(3, 2): ALONG_X}), case(Settlement(8, vector(x=0.01))))
    assert foot_shears(solution)[0] == pytest.approx(0.01 * 3 * EIY / 27, rel=1e-4)
    assert solution.reactions[0] == pytest.approx([0, 0, 0], abs=1)


@pytest.mark.parametrize(
    ("walls", "moving"),
    [
        ({}, [True] * 4),
        ({(3, 0): ALONG_X, (0, 2): ALONG_Y}, [False, True, True, True]),
        ({(3, 0): ALONG_X, (0, 2): ALONG_Y, (6, 2): ALONG_Y}, [False] * 4),
    ],
)
def test_pinned_columns_stand_only_if_walls_keep_the_floor_from_shifting_and_turning(walls, moving):
    assert Mechanisms.of(table(BALL, walls)).moving_bars().tolist() == moving


def test_a_beam_in_a_floor_bends_as_before_and_is_split_at_the_floors_nodes():
    beam = span(6.0, FORK, ROLLER, joints=(HINGED, HINGED))
    frame = replace(beam, nodes=np.vstack([beam.nodes, (3, 0, 0)]), diaphragms=(Diaphragm((0, 1, 2), UP),))
    frame, cases, _ = split_bars(frame, [case(uniform(0, 6.0, z=-1000))])
    assert len(frame.bars) == 2
    assert np.abs(solve(frame, *cases).cases.forces[4]).max() == pytest.approx(1000 * 36 / 8)


def test_a_ridge_node_is_held_by_both_its_planes():
    points = [(0, 0, 0), (0, 5, 0), (8, 0, 0), (8, 5, 0), (4, 2, 3)]
    planes = Diaphragm((0, 1, 4), np.array([-0.6, 0, 0.8])), Diaphragm((2, 3, 4), np.array([0.6, 0, 0.8]))
    frame = replace(make_frame(points, [(0, 1)], dict.fromkeys(range(4), RIGID)), diaphragms=planes)
    assert solve(frame, case(at_node(4, z=-1000))).reactions[0] == pytest.approx([0, 0, 1000], abs=1e-4)


def test_a_bar_whose_nodes_may_slip_keeps_its_axial_force():
    frame = table(walls={(3, 0): ALONG_X})
    frame = replace(frame, bars=(*frame.bars, *make_frame(frame.nodes, [(4, 5)], {}).bars))
    slipping = SlippingDiaphragm((*HEADS, 8), UP, (Slip((4, 5), np.array([1.0, 0, 0]), ((4, 5),)),))
    squeeze = case(at_node(4, x=1000), at_node(5, x=-1000))
    assert solve(frame, squeeze).cases.forces[N, 0, -1] == pytest.approx(0, abs=2)
    assert solve(replace(frame, diaphragms=(slipping,)), squeeze).cases.forces[N, 0, -1] == pytest.approx(-1000, 0.01)
