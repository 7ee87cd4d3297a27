import numpy as np
import pytest
from pytest import approx

from ifccheck.model.forces import N
from ifccheck.model.frame import HINGED, RIGID
from tests.analysis.frames import (
    BALL,
    EA,
    ROD,
    STEEL,
    at_node,
    at_starts,
    braced_bay,
    case,
    combine,
    make_frame,
    solve,
    uniform,
)

TIE = {"section": ROD, "tension_only": True, "joints": (HINGED, HINGED)}
WIND = case(at_node(2, x=8e3))
GRAVITY = case(at_node(2, z=-1e5), at_node(3, z=-1e5))


def test_only_the_stretched_diagonal_takes_the_wind():
    solution = solve(braced_bay((0, 3, TIE), (1, 2, TIE)), GRAVITY, WIND)
    effects = combine(solution, (1, 1), (1, -1.5), (1, 0))
    assert not solution.superposes
    assert not effects.unstable.any()
    assert at_starts(solution, effects.forces[N])[:, 3:] == approx(np.array([[1e4, 0], [0, 1.5e4], [0, 0]]), abs=1e-2)
    assert at_starts(solution, solution.cases.forces[N])[1, 4] < -4e3


def test_the_sway_is_that_of_one_diagonal_and_a_slack_tie_stays_on_its_nodes():
    solution = solve(braced_bay((0, 3, TIE), (1, 2, TIE)), WIND)
    sway = combine(solution, (1,)).displacements[0, 0, solution.stations.first[1:] - 1]
    assert sway[[0, 4]] == approx(8e3 * (1.25**2 * 5 / STEEL.E / ROD.A + (4 + 0.75**2 * 3) / EA))


def test_diagonals_joined_at_their_crossing_go_slack_piece_by_piece():
    pieces = [(corner, 4, TIE | {"joints": (HINGED, RIGID)}) for corner in range(4)]
    solution = solve(braced_bay(*pieces), GRAVITY, WIND)
    effects = combine(solution, (1, 1), (1, 0))
    assert not effects.unstable.any()
    assert at_starts(solution, effects.forces[N])[:, 3:] == approx(np.array([[1e4, 0, 0, 1e4], [0] * 4]), abs=5)
    assert np.abs(effects.displacements).max() < 2e-3


def test_a_lone_tie_that_must_push_leaves_its_bay_unstable():
    solution = solve(braced_bay((0, 3, TIE)), case(*GRAVITY.loads, uniform(3, 5, z=-25.0)), WIND)
    unstable = combine(solution, (1, 1), (1, 0), (1, -1)).unstable
    assert unstable.mean(axis=1).tolist() == [0, 0, 1]


def test_an_uplifted_hanger_leaves_the_rest_stable():
    points = [(0, 0, 0), (3, 0, 0), (3, 0, -2), (0, 0, -2)]
    bars = [(0, 1), (1, 2, TIE), (3, 2, {"joints": (HINGED, HINGED)})]
    solution = solve(make_frame(points, bars, {0: RIGID, 3: BALL}), case(at_node(2, z=1e3)))
    assert at_starts(solution, combine(solution, (1,)).unstable)[0].tolist() == [False, True, True]


@pytest.mark.parametrize("chosen", [[60, 3, 41, 40], []])
def test_some_stations_in_any_order_give_the_same_as_all(chosen):
    solution = solve(braced_bay((0, 3, TIE), (1, 2, TIE)), GRAVITY, WIND)
    some, every = solution.combined(np.array([[1.0, -1.0]]), np.array(chosen, dtype=int)), combine(solution, (1, -1))
    assert some.forces == approx(every.forces[..., chosen], abs=1e-6)
    assert some.displacements == approx(every.displacements[..., chosen])
