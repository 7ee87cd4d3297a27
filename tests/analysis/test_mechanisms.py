from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from ifccheck.analysis.solver import Solver
from ifccheck.model.forces import MY, VZ, N
from ifccheck.model.frame import HINGED, RIGID
from ifccheck.model.loads import NodeLoad
from tests.analysis.frames import (
    BALL,
    EIY,
    INF,
    ROD,
    ROLLER,
    STEEL,
    at_node,
    at_starts,
    braced_bay,
    case,
    make_frame,
    solve,
    span,
    turned,
    uniform,
)

PINNED = {"joints": (HINGED, HINGED)}
BALLS = {"joints": (BALL, BALL)}


def plane_truss(panels, fields, missing=None):
    """Square panels in the XZ plane, free to fold out of it. The first bars are the lower chord."""
    points = [(i, 0, z) for i in range(panels + 1) for z in (0, 1)]
    steps = [(0, 2), (1, 3), (0, 3)]
    pairs = [(2 * i + a, 2 * i + b) for a, b in steps for i in range(panels) if (i, a, b) != (missing, 0, 3)]
    pairs += [(2 * i, 2 * i + 1) for i in range(panels + 1)]
    return make_frame(points, [(*pair, fields) for pair in pairs], {0: BALL, 2 * panels: ROLLER})


def test_a_frame_with_no_supports_is_not_solved():
    frame = make_frame([(0, 0, 0), (3, 0, 0), (3, 0, 3)], [(0, 1), (1, 2)], {})
    solution = solve(frame, case(at_node(2, z=-1e3)))
    assert solution.unbalanced.all()
    assert solution.reactions == approx(0)
    assert np.abs(solution.cases.displacements).max() < 1


def test_thousands_of_floating_bars_leave_the_rest_solved():
    count = 2000
    points = [(x, y, 0) for y in range(count) for x in (0, 2)]
    frame = make_frame(points, [(2 * i, 2 * i + 1, PINNED if i % 2 else {}) for i in range(count)], {0: RIGID})
    solution = solve(frame, case(uniform(0, 2, z=-1e6), *(uniform(i, 2, z=-1.0) for i in range(1, count))))
    assert solution.unbalanced.tolist() == [False] + [True] * (count - 1)
    assert not solution.deprived.any()
    assert solution.cases.forces[MY, 0, 0] == approx(-2e6)
    assert solution.reactions[0] == approx([0, 0, 2e6])


@pytest.mark.parametrize("shift", [0.0, 5e6])
@pytest.mark.parametrize("seed", range(3))
def test_an_unbraced_bay_is_unbalanced_only_by_a_load_that_sways_it(seed, shift):
    frame, turn = turned(braced_bay(), seed, shift)
    down, across = (NodeLoad(2, np.append(1e4 * turn[:, axis], np.zeros(3))) for axis in (2, 0))
    assert Solver(frame).mechanism.all()
    assert not solve(frame, case(down)).unbalanced.any()
    assert solve(frame, case(down), case(across)).unbalanced.all()
    assert not Solver(turned(braced_bay((0, 3, PINNED)), seed, shift)[0]).mechanism.any()


@pytest.mark.parametrize("fields", [{}, PINNED, BALLS])
@pytest.mark.parametrize("panels", [4, 200])
@pytest.mark.parametrize("decimals", [6, 15])
def test_a_plane_truss_carries_loads_in_its_plane(fields, panels, decimals):
    exact, turn = turned(plane_truss(panels, fields), 1)
    supports = {0: BALL, 2 * panels: ROLLER}
    frame = make_frame(exact.nodes.round(decimals), [(*bar.nodes, fields) for bar in exact.bars], supports)
    frame = replace(frame, supports=exact.supports)
    down, out = (NodeLoad(panels + 1, np.append(-1e3 * turn[:, axis], np.zeros(3))) for axis in (2, 1))
    solution = solve(frame, case(down))
    assert not solution.unbalanced.any()
    assert solution.reactions == approx(-solution.applied, abs=0.1)
    if fields:
        assert at_starts(solution, solution.cases.forces[N, 0])[panels // 2 - 1] == approx(250 * panels, rel=1e-3)
    assert solve(frame, case(out)).unbalanced.any()


@pytest.mark.parametrize("panels", [6, 400])
def test_one_missing_diagonal_in_a_long_truss_is_found(panels):
    def held_in_plane(missing):
        frame = plane_truss(panels, PINNED, missing)
        sideways = dict.fromkeys(range(len(frame.nodes)), (0, INF, 0, 0, 0, 0)) | {0: BALL, 2 * panels: ROLLER}
        return turned(replace(frame, supports=make_frame([], [], sideways).supports), 2)[0]

    assert not Solver(held_in_plane(None)).mechanism.any()
    assert Solver(held_in_plane(2)).mechanism.all()


def test_a_pendulum_deprives_the_beam_that_it_hangs_from():
    points = [(0, 0, 0), (3, 0, 0), (3, 0, -2), (0, 5, 0)]
    frame = make_frame(points, [(0, 1), (1, 2, {"joints": (HINGED, RIGID)}), (0, 3)], {0: RIGID})
    assert Solver(frame).mechanism.tolist() == [False, True, False]
    hanging = solve(frame, case(at_node(2, z=-1e3)))
    assert not (hanging.unbalanced | hanging.deprived).any()
    assert hanging.cases.forces[MY, 0, 0] == approx(-3e3)
    swinging = solve(frame, case(at_node(2, x=10.0), at_node(3, z=-1e7)))
    assert swinging.unbalanced.tolist() == [False, True, False]
    assert swinging.deprived.tolist() == [True, False, False]


@pytest.mark.parametrize("frame", [span(4, BALL, BALL), span(4, **BALLS)])
def test_a_spinning_bar_is_harmless_until_it_is_twisted(frame):
    assert not Solver(frame).mechanism.any()
    assert not solve(frame, case(uniform(0, 4, z=-1e3))).unbalanced.any()
    assert solve(frame, case(uniform(0, 4, z=-1e3, mx=10.0))).unbalanced.all()


def test_a_moment_on_a_node_of_hinges_is_not_lost_in_silence():
    assert solve(span(4, BALL, BALL, **PINNED), case(at_node(1, my=1e3))).unbalanced.all()


@pytest.mark.parametrize(("direction", "axis"), list(enumerate("xyz")))
def test_a_bar_that_slides_at_both_ends_is_a_mechanism(direction, axis):
    joint = tuple(0.0 if index == direction else INF for index in range(6))
    frame = span(4, joints=(joint, joint))
    assert Solver(frame).mechanism.all()
    for loaded in "xyz":
        assert solve(frame, case(uniform(0, 4, **{loaded: 1e3}))).unbalanced[0] == (loaded == axis)


@pytest.mark.parametrize("joint", [RIGID, (1e13,) * 6])
def test_a_stub_on_a_long_rod_is_no_mechanism(joint):
    bars = [(0, 1, {"section": ROD}), (1, 2, {"joints": (joint, joint)})]
    frame = make_frame([(0, 0, 0), (10, 0, 0), (10.01, 0, 0)], bars, {0: joint})
    solution = solve(frame, case(at_node(2, z=-1.0)))
    assert not (Solver(frame).mechanism | solution.unbalanced).any()
    assert at_starts(solution, solution.cases.forces[VZ, 0]) == approx(1.0)
    assert solution.cases.displacements[2, 0, -1] == approx(-(10.01**3) / 3 / STEEL.E / ROD.Iy, rel=1e-5)


def test_a_hinged_stub_on_a_long_rod_is_a_mechanism():
    bars = [(0, 1, {"section": ROD}), (1, 2, {"joints": (HINGED, RIGID)})]
    frame = make_frame([(0, 0, 0), (10, 0, 0), (10.01, 0, 0)], bars, {0: RIGID})
    assert Solver(frame).mechanism.tolist() == [False, True]


def test_stiffness_beyond_the_arithmetic_is_not_passed_off_as_solved():
    bars = [(0, 1, {"section": ROD}), (1, 2, {"elasticity": replace(STEEL, E=1e30, G=1e30)})]
    frame = make_frame([(0, 0, 0), (10, 0, 0), (10.01, 0, 0)], bars, {0: RIGID})
    assert solve(frame, case(at_node(2, z=-1.0))).unbalanced[1]


def test_a_cantilever_of_200_bars_is_exact_and_a_hinge_in_it_is_found():
    points = [(4e5 + i / 20, 5e6, 0) for i in range(201)]
    bars = [(i, i + 1) for i in range(200)]
    solution = solve(make_frame(points, bars, {0: RIGID}), case(at_node(200, z=1e3)))
    assert not solution.unbalanced.any()
    assert solution.cases.displacements[2, 0, -1] == approx(1e6 / 3 / EIY)
    bars[120] = (120, 121, {"joints": (HINGED, RIGID)})
    assert Solver(make_frame(points, bars, {0: RIGID})).mechanism.tolist() == [False] * 120 + [True] * 80
