"""Critical loads and second-order forces against closed forms."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

from ifccheck.analysis.solution import analyse
from ifccheck.analysis.solver import Solver
from ifccheck.analysis.stability import FrameStability
from ifccheck.model.forces import MY, MZ, VZ, N
from ifccheck.model.frame import HINGED, RIGID
from ifccheck.model.loads import PointLoad
from tests.analysis.frames import (
    BALL,
    EIY,
    EIZ,
    FORK,
    INF,
    ROD,
    ROLLER,
    STEEL,
    at_node,
    braced_bay,
    cantilever,
    case,
    make_frame,
    section_with,
    span,
    turned,
    uniform,
    vector,
)

L = 5.0
EULER = math.pi**2 * EIZ / L**2
ONCE = np.ones((1, 1))
PLUMB = np.zeros(2)
FREE = (0.0,) * 6
SLIDING = (0.0, INF, INF, INF, INF, INF)
STIFF = section_with(A=10.0, Iy=1.0, Iz=1.0)


def stability(frame, *cases, unchecked=(), plane=None):
    bars = tuple(replace(bar, member=None if at in unchecked else at) for at, bar in enumerate(frame.bars))
    solver = Solver(replace(frame, bars=bars, plane_normal=plane and np.array(plane)))
    return FrameStability(solver, analyse(solver, cases), cases)


def buckling(frame, *loads, **options):
    return stability(frame, case(*loads), **options).buckling(ONCE)


def second_order(frame, *loads, tilt=PLUMB, **options):
    response = stability(frame, case(*loads), **options).second_order(np.array(tilt))
    return response.combined(ONCE, np.arange(len(response.stations.x))), response.stations


def post(parts=1, head=FREE, foot=RIGID):
    points = [(0, 0, L * at / parts) for at in range(parts + 1)]
    return make_frame(points, [(at, at + 1) for at in range(parts)], {0: foot, parts: head})


@pytest.mark.parametrize(
    ("frame", "beta"),
    [
        (span(L, FORK, ROLLER), 1.0),
        (span(L, RIGID, SLIDING, joints=(HINGED, HINGED)), 1.0),
        (span(L, RIGID, FREE), 2.0),
        (span(L, RIGID, ROLLER), 0.69916),
        (span(L, RIGID, SLIDING, joints=(RIGID, HINGED)), 0.69916),
        (span(L, RIGID, SLIDING), 0.5),
    ],
)
def test_one_bar_gives_eulers_loads(frame, beta):
    assert buckling(frame, at_node(1, x=-1e3)).critical_factor == pytest.approx(EULER / beta**2 / 1e3, rel=2e-3)


@pytest.mark.parametrize("parts", [1, 2, 7])
def test_a_post_sways_and_a_propped_one_does_not_however_they_are_split(parts):
    free = buckling(post(parts), at_node(parts, z=-EULER / 20))
    propped = buckling(post(parts, (INF, INF, 0, 0, 0, INF), BALL), at_node(parts, z=-EULER / 2))
    assert (free.critical_factor, free.sway_factor) == pytest.approx((5, 5), rel=1e-3)
    assert propped.critical_factor == pytest.approx(2, rel=1e-3)
    assert propped.sway_factor > 1e3


def test_a_post_buckles_under_its_own_weight_at_greenhills_load():
    assert buckling(post(), uniform(0, L, z=-1e3)).critical_factor == pytest.approx(7.837 * EIZ / L**3 / 1e3, rel=1e-3)


def test_a_load_part_way_up_buckles_the_length_below_it():
    found = buckling(post(), PointLoad(0, 0.6 * L, vector(z=-1e3)))
    assert found.critical_factor == pytest.approx(EULER / 1.2**2 / 1e3, rel=0.01)


def test_a_spring_at_the_foot_lowers_the_load():
    spring = 2 * EIZ / L
    frame = cantilever(L, joints=((INF, INF, INF, INF, INF, spring), RIGID))
    root = brentq(lambda u: u * math.tan(u) - 2, 0.1, 1.5)
    assert buckling(frame, at_node(1, x=-1e3)).critical_factor == pytest.approx(root**2 * EIZ / L**2 / 1e3, rel=1e-3)


def test_a_rigid_arm_adds_its_lever():
    frame = make_frame([(0, 0, 0), (L + 1, 0, 0)], [(0, 1, {"end": np.array([L, 0.0, 0.0])})], {0: RIGID})
    root = brentq(lambda u: u * math.tan(u) - L, 0.1, 1.55)
    load, k = 0.5 * root**2 * EIZ / L**2, 0.5**0.5 * root / L
    assert buckling(frame, at_node(1, x=-load)).critical_factor == pytest.approx(2, rel=1e-3)
    effects, _ = second_order(frame, at_node(1, x=-load, y=1e3))
    exact = 1e3 / k * (math.tan(k * L) + k) / (1 - k * math.tan(k * L))
    assert effects.forces[MZ, 0, 0] == pytest.approx(exact, rel=2e-3)


def portal():
    points = [(0, 0, 0), (0, 0, L), (L, 0, L), (L, 0, 0)]
    plane = (0.0, INF, 0.0, INF, 0.0, INF)
    foot = (INF, INF, INF, INF, 0.0, INF)
    return make_frame(points, [(0, 1), (1, 2), (3, 2)], {0: foot, 1: plane, 2: plane, 3: foot})


def test_a_pinned_portal_sways_at_the_root_of_its_equation():
    exact = brentq(lambda u: u * math.tan(u) - 6, 0.1, 1.55) ** 2 * EIY / L**2
    found = buckling(portal(), at_node(1, z=-2 * exact), at_node(2, z=-2 * exact), plane=(0.0, 1.0, 0.0))
    assert (found.critical_factor, found.sway_factor) == pytest.approx((0.5, 0.5), rel=2e-3)
    assert found.bar_factors == pytest.approx([0.5, INF, 0.5], rel=2e-3)
    assert found.moved.all()


def with_leaning_column(section):
    points = [(0, 0, 0), (0, 0, L), (0, 4, L), (0, 4, 0)]
    bars = [(0, 1), (1, 2, {"joints": (HINGED, HINGED)}), (3, 2, {"section": section})]
    return make_frame(points, bars, {0: RIGID, 2: (INF, 0, 0, 0, 0, 0), 3: (INF, INF, INF, 0, 0, INF)})


def test_a_leaning_column_lowers_the_load_of_the_post_that_holds_it():
    exact = brentq(lambda u: math.tan(u) / u - 2, 0.1, 1.55) ** 2 * EIZ / L**2
    found = buckling(with_leaning_column(STIFF), at_node(1, z=-1e3), at_node(2, z=-1e3))
    assert found.critical_factor == pytest.approx(exact / 1e3, rel=1e-3)


def test_an_unchecked_prop_leans_on_the_frame_but_does_not_buckle_itself():
    found = buckling(with_leaning_column(ROD), at_node(2, z=-6 * EIZ / L**2), unchecked=[2])
    assert found.critical_factor == pytest.approx(0.5, rel=1e-3)
    assert found.bar_factors == pytest.approx([0.5, INF, INF], rel=1e-3)


def test_an_unchecked_strut_of_several_bars_fails_nothing():
    points = [(0, 0, 0), (L / 2, 0, 0), (L, 0, 0), (L / 2, 0, 1), (0, 3, 0), (L, 3, 0)]
    frame = make_frame(points, [(0, 1), (1, 2), (1, 3), (4, 5)], {0: FORK, 2: ROLLER, 4: FORK, 5: ROLLER})
    found = buckling(frame, at_node(2, x=-9 * EULER), at_node(5, x=-EULER / 3), unchecked=[0, 1, 2])
    assert found.critical_factor == pytest.approx(3, rel=1e-3)
    assert not found.moved[3]


def test_every_strut_past_its_load_is_found_even_where_many_are_equal():
    shares = [2.0] * 40 + [1.25, 1.02, 0.98, 0.5]
    points = [(x, y, 0) for y in range(len(shares)) for x in (0, L)]
    supports = {node: ROLLER if node % 2 else FORK for node in range(len(points))}
    frame = make_frame(points, [(2 * at, 2 * at + 1) for at in range(len(shares))], supports)
    found = buckling(frame, *(at_node(2 * at + 1, x=-share * EULER) for at, share in enumerate(shares)))
    assert found.bar_factors == pytest.approx([1 / share if share > 1 else INF for share in shares], rel=1e-3)
    assert found.moved.tolist() == [share > 1 for share in shares]


def test_each_strut_is_found_in_the_combination_that_buckles_it():
    frame = make_frame(
        [(0, 0, 0), (L, 0, 0), (0, 1, 0), (L, 1, 0)], [(0, 1), (2, 3)], {0: FORK, 1: ROLLER, 2: FORK, 3: ROLLER}
    )
    analysis = stability(frame, case(at_node(1, x=-EULER), at_node(3, x=EULER)))
    found = analysis.buckling(np.array([[0.1], [2.0], [-2.0], [1.5]]))
    assert found.bar_factors == pytest.approx([0.5, 0.5], rel=1e-3)
    assert found.bar_rows.tolist() == [1, 2]


def test_tension_and_mechanisms_give_no_mode():
    assert buckling(post(), at_node(1, z=1e6)).critical_factor == INF
    assert buckling(post(foot=BALL), at_node(1, z=-1e9)).critical_factor == INF


def test_the_tension_in_one_span_holds_the_node_that_the_other_pushes():
    frame = make_frame([(0, 0, 0), (L, 0, 0), (2 * L, 0, 0)], [(0, 1), (1, 2)], {0: FORK, 2: BALL})
    assert buckling(frame, at_node(1, x=-EULER)).critical_factor == pytest.approx(2, rel=0.01)


def test_a_skew_position_changes_nothing():
    frame, turn = turned(span(L, RIGID, ROLLER), seed=3, shift=1e4)
    found = buckling(frame, at_node(1, **dict(zip("xyz", turn @ [-EULER, 0, 0], strict=True))))
    assert found.critical_factor == pytest.approx(0.69916**-2, rel=1e-3)


def test_one_of_two_crossed_ties_resists_the_sway_and_takes_all_of_its_force():
    tie = {"section": ROD, "tension_only": True, "joints": (HINGED, HINGED)}
    frame = braced_bay((0, 3, tie), (1, 2, tie))
    frame = replace(frame, bars=(*(replace(bar, section=STIFF) for bar in frame.bars[:3]), *frame.bars[3:]))
    critical = STEEL.E * ROD.A / 5 * 0.8**2 * 3
    loads = at_node(2, x=1e4, z=-critical / 8), at_node(3, z=-critical / 8)
    assert buckling(frame, *loads).sway_factor == pytest.approx(4, rel=0.01)
    effects, stations = second_order(frame, *loads)
    assert effects.forces[N, 0, stations.first[3:5]] == pytest.approx([1e4 / 0.8 / 0.75, 0], rel=0.01, abs=1)


@pytest.mark.parametrize("share", [0.3, 0.9])
def test_a_cantilever_of_one_bar_has_its_exact_moments(share):
    load = share * EULER / 4
    k = math.sqrt(load / EIZ)
    effects, stations = second_order(cantilever(L), at_node(1, x=-load, y=1e3))
    exact = 1e3 / k * np.sin(k * (L - stations.x)) / math.cos(k * L)
    assert effects.forces[MZ, 0] == pytest.approx(exact, rel=1e-3, abs=0.5)
    assert effects.displacements[1, 0, -1] == pytest.approx((exact[0] - 1e3 * L) / load, rel=1e-3)


@pytest.mark.parametrize("frame", [span(L, FORK, ROLLER), span(L, RIGID, SLIDING, joints=(HINGED, HINGED))])
def test_a_beam_column_amplifies_its_span_loads(frame):
    load = 0.8 * EULER
    k = math.sqrt(load / EIY)
    effects, stations = second_order(frame, at_node(1, x=-load), uniform(0, L, z=-1e3))
    phase = k * (stations.x - L / 2)
    assert effects.forces[MY, 0] == pytest.approx(1e3 / k**2 * (np.cos(phase) / math.cos(k * L / 2) - 1), abs=1)
    assert effects.forces[VZ, 0] == pytest.approx(-1e3 / k * np.sin(phase) / math.cos(k * L / 2), abs=3)
    k = math.sqrt(load / EIZ)
    effects, _ = second_order(frame, at_node(1, x=-load), PointLoad(0, L / 2, vector(y=-1e3)))
    assert effects.forces[MZ].max() == pytest.approx(500 / k * math.tan(k * L / 2), rel=5e-3)


def test_a_post_out_of_plumb_bends_as_under_a_side_load():
    load = EULER / 8
    k = math.sqrt(load / EIZ)
    effects, _ = second_order(post(), at_node(1, z=-load), tilt=(0.0, 0.005))
    assert abs(effects.forces[MZ, 0, 0]) == pytest.approx(0.005 * load * math.tan(k * L) / k, rel=1e-3)
    assert effects.displacements[1, 0, -1] > 0


def test_past_the_buckling_load_no_moment_shrinks_or_turns():
    effects, _ = second_order(cantilever(L), at_node(1, x=-EULER, y=1e3))
    assert effects.buckled.all()
    assert effects.forces[MZ, 0, 0] == pytest.approx(1e3 * L)


def test_the_combination_that_lacks_a_steadying_pull_governs():
    analysis = stability(with_leaning_column(STIFF), case(at_node(1, z=-EULER / 2)), case(at_node(2, z=EULER)))
    found = analysis.buckling(np.array([[1.01, 1.0], [1.0, 0.0], [0.1, -0.11]]))
    assert found.row == 1
    assert found.critical_factor == pytest.approx(0.5, rel=1e-3)
