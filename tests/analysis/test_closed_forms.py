from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from ifccheck.model.forces import MY, MZ, VY, VZ, N, T
from ifccheck.model.frame import HINGED, RIGID, Support
from ifccheck.model.loads import LineLoad, PointLoad, Settlement, TemperatureLoad
from tests.analysis.frames import (
    BALL,
    BEAM,
    EA,
    EIY,
    EIZ,
    FORK,
    INF,
    ROLLER,
    STEEL,
    at_node,
    cantilever,
    case,
    make_frame,
    section_with,
    solve,
    span,
    uniform,
    vector,
)

L, Q, P = 6.0, 1e4, 2e4


def one_case(frame, *loads):
    """x, forces and displacements at the stations of a frame in equilibrium."""
    solution = solve(frame, case(*loads))
    assert not solution.unbalanced.any()
    assert solution.reactions == approx(-solution.applied, abs=1e-4)
    return solution.stations.x, solution.cases.forces[:, 0], solution.cases.displacements[:, 0]


def close(values):
    return approx(values, abs=1e-8 * np.abs(values).max())


@pytest.mark.parametrize(
    "frame",
    [span(L, FORK, ROLLER), span(L, joints=(HINGED, HINGED)), span(L, joints=(BALL, BALL)), span(L, BALL, BALL)],
)
@pytest.mark.parametrize(("axis", "shear", "moment", "rigidity"), [("z", VZ, MY, EIY), ("y", VY, MZ, EIZ)])
def test_a_simple_span_bends_about_the_axis_across_its_load(frame, axis, shear, moment, rigidity):
    x, forces, moved = one_case(frame, uniform(0, L, **{axis: -Q}))
    assert forces[moment] == close(Q * x * (L - x) / 2)
    assert forces[shear] == close(Q * (L / 2 - x))
    assert moved["xyz".index(axis)] == close(-Q * x * (L**3 - 2 * L * x**2 + x**3) / 24 / rigidity)


def test_a_propped_cantilever_has_a_station_at_its_peak():
    x, forces, _ = one_case(span(L, joints=(RIGID, HINGED)), uniform(0, L, z=-Q))
    assert forces[MY, 0] == approx(-Q * L**2 / 8)
    assert forces[MY].max() == approx(9 * Q * L**2 / 128)
    assert x[forces[MY].argmax()] == approx(5 * L / 8)


@pytest.mark.parametrize("backwards", [False, True])
def test_a_triangular_load_peaks_at_the_root_of_a_third(backwards):
    way = slice(None, None, -1 if backwards else 1)
    load = LineLoad(0, (0.0, L)[way], np.array([vector(), vector(z=-Q)])[way])
    x, forces, moved = one_case(span(L, FORK, ROLLER), load)
    assert forces[MY].max() == approx(Q * L**2 / 9 / 3**0.5, rel=1e-5)
    assert moved[2] == close(-Q * x * (7 * L**4 - 10 * L**2 * x**2 + 3 * x**4) / 360 / L / EIY)


@pytest.mark.parametrize("a", [2.2, 3.0])
def test_a_point_load_has_a_station_on_each_side(a):
    x, forces, moved = one_case(span(L), PointLoad(0, a, vector(z=-P)))
    b, under = L - a, np.isclose(x, a)
    assert forces[VZ, under] == approx([P * b**2 * (3 * a + b) / L**3, -P * a**2 * (a + 3 * b) / L**3])
    assert forces[MY, 0] == approx(-P * a * b**2 / L**2)
    assert moved[2, under] == approx(-P * a**3 * b**3 / 3 / L**3 / EIY)


def test_point_loads_at_the_very_ends_of_a_bar_act_on_its_nodes():
    x, forces, _ = one_case(cantilever(L), PointLoad(0, 0.0, vector(z=-5 * P)), PointLoad(0, L, vector(z=-P)))
    assert forces[VZ] == approx(P)
    assert forces[MY] == close(-P * (L - x))


def test_a_very_narrow_line_load_keeps_its_resultant():
    load = LineLoad(0, (2.0, 2.0 + 1e-7), np.array([vector(), vector(z=-2e7 * P)]))
    assert one_case(cantilever(L), load)[1][MY, 0] == approx(-2 * P)


def test_a_point_moment_makes_the_moment_jump():
    x, forces, _ = one_case(span(L, FORK, ROLLER), PointLoad(0, 2.0, vector(my=P, mz=P)))
    assert forces[MY, np.isclose(x, 2)] == approx([-P / 3, 2 * P / 3])
    assert forces[MZ, np.isclose(x, 2)] == approx([P / 3, -2 * P / 3])


def test_spread_pull_torque_and_moment_add_up_towards_the_root():
    x, forces, moved = one_case(cantilever(L), uniform(0, L, x=Q, mx=Q, my=Q))
    assert forces[[N, T, MY]] == close(np.outer([1, 1, -1], Q * (L - x)))
    assert moved[:, -1] == approx([Q * L**2 / 2 / EA, 0, -Q * L**3 / 3 / EIY])


def test_joint_springs_take_their_share():
    spring = (INF, INF, 1e7, INF, 2 * EIY / L, INF)
    _, forces, moved = one_case(span(L, joints=(spring, spring)), uniform(0, L, z=-Q))
    assert forces[MY, [0, -1]] == approx(-Q * L**2 / 24)
    assert moved[2, [0, -1]] == approx(-Q * L / 2 / 1e7)
    assert moved[2].min() == approx(-Q * L / 2 / 1e7 - 3 * Q * L**4 / 384 / EIY)


def test_a_sliding_joint_passes_moment_and_no_shear():
    _, forces, moved = one_case(span(L, joints=((INF, INF, 0.0, INF, INF, INF), RIGID)), uniform(0, L, z=-Q))
    assert forces[MY, [0, -1]] == approx([Q * L**2 / 6, -Q * L**2 / 3])
    assert moved[2, 0] == approx(-Q * L**4 / 24 / EIY)


def test_an_angle_deflects_across_its_load():
    Iy, Iz, Iyz = 3e-6, 2e-6, -1.4e-6
    _, forces, moved = one_case(cantilever(2.0, section=section_with(Iy=Iy, Iz=Iz, Iyz=Iyz)), at_node(1, z=P))
    assert moved[1:, -1] == approx(P * 8 / 3 / STEEL.E / (Iy * Iz - Iyz**2) * np.array([-Iyz, Iz]))
    assert forces[MZ] == approx(0, abs=1e-6)


def test_rigid_arms_turn_an_axial_load_into_bending():
    offset = {"start": np.array([0, 0, -0.3]), "end": np.array([L, 0, -0.3])}
    _, forces, _ = one_case(span(L, FORK, ROLLER, **offset), at_node(1, x=P))
    assert forces[N] == approx(P)
    assert forces[MY] == approx(-0.3 * P)


def test_a_centroid_beside_the_line_adds_moment_and_no_arching():
    _, forces, _ = one_case(cantilever(L, centroid=(0.1, -0.3)), at_node(1, x=P))
    assert forces[[MY, MZ], 3] == approx([-0.3 * P, 0.1 * P])
    _, forces, _ = one_case(span(L, FORK, FORK, centroid=(0.0, -0.3)), uniform(0, L, z=-Q))
    assert forces[N] == approx(0, abs=1e-6)


def test_heat_stresses_a_held_bar_and_moves_a_free_one():
    heat, alpha = TemperatureLoad(0, 30.0, (20.0, 50.0)), STEEL.expansion
    _, forces, moved = one_case(span(L), heat)
    assert forces[[N, MZ, MY], 4] == approx(alpha * np.array([-30 * EA, 20 * EIZ, 50 * EIY]))
    assert moved == approx(0, abs=1e-12)
    x, forces, moved = one_case(span(L, FORK, ROLLER), heat)
    assert forces == approx(0, abs=1e-6)
    assert moved == close(alpha * np.array([30 * x, 10 * x * (L - x), 25 * x * (L - x)]))


def test_a_settlement_acts_only_where_the_support_holds():
    _, forces, moved = one_case(span(L, RIGID, ROLLER), Settlement(1, vector(x=0.5, z=-0.01, my=0.1)))
    assert forces[MY, 0] == approx(-3 * EIY * 0.01 / L**2)
    assert moved[:, -1] == approx([0, 0, -0.01])


def test_a_settlement_under_a_spring_is_shared_with_the_beam():
    _, _, moved = one_case(span(L, RIGID, (0, 0, 3 * EIY / L**3, 0, 0, 0)), Settlement(1, vector(z=-0.01)))
    assert moved[2, -1] == approx(-0.005)


@pytest.mark.parametrize("stiffness", [INF, 1e13, 1e25, 1e6])
def test_a_roller_on_a_slope_pushes_along_the_beam(stiffness):
    slope = np.array([[0.8, 0, 0.6], [0, 1, 0], [-0.6, 0, 0.8]])
    frame = replace(span(L), supports=(Support(0, FORK), Support(1, (0, INF, stiffness, 0, 0, 0), slope)))
    assert one_case(frame, uniform(0, L, z=-Q))[1][N] == approx(-0.75 * Q * L / 2)


def test_a_bent_cantilever_twists():
    frame = make_frame([(0, 0, 0), (L, 0, 0), (L, 2, 0)], [(0, 1), (1, 2)], {0: RIGID})
    _, forces, moved = one_case(frame, at_node(2, z=P))
    assert forces[T, 0] == approx(2 * P)
    assert moved[2, -1] == approx(P * (L**3 + 8) / 3 / EIY + 4 * P * L / STEEL.G / BEAM.It)


def test_a_combination_keeps_its_span_moment():
    solution = solve(span(L, FORK, ROLLER), case(uniform(0, L, z=-Q)), case(PointLoad(0, L / 2, vector(z=-P))))
    effects = solution.combined(np.array([[1.35, 1.5]]), np.arange(len(solution.stations.x)))
    assert solution.superposes
    assert effects.forces[MY].max() == approx(1.35 * Q * L**2 / 8 + 1.5 * P * L / 4)


@pytest.mark.parametrize("frame", [make_frame([], [], {}), make_frame([(0, 0, 0)], [], {}), span(L, tension_only=True)])
@pytest.mark.parametrize("count", [0, 1])
def test_no_bars_or_no_cases_give_empty_results(frame, count):
    solution = solve(frame, *[case()] * count)
    stations = np.arange(13 * len(frame.bars))
    assert solution.cases.forces.shape == (6, count, len(stations))
    assert solution.applied.shape == solution.reactions.shape == (count, 3)
    assert solution.combined(np.ones((2, count)), stations).displacements.shape == (3, 2, len(stations))
