"""Sticks are joined as an engineer would join them, and the frames agree with statics."""

from collections import defaultdict
from dataclasses import replace

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from ifccheck.analysis.derived.joining import join
from ifccheck.analysis.restraints.flanges import TOP, held_flanges
from ifccheck.analysis.restraints.layout import Layout
from ifccheck.analysis.solution import analyse
from ifccheck.analysis.solver import Solver
from ifccheck.mechanics.sections import build_section
from ifccheck.model.frame import HINGED, RIGID
from ifccheck.model.section import Dimensions, Shape
from tests.analysis.buildings import COLUMN, JOIST, building, concrete, steel
from tests.analysis.frames import ROD, case, uniform

ANGLE = build_section("L60", Shape.ANGLE, Dimensions(h=0.06, b=0.06, tw=0.006, tf=0.006))


def column(x, y, bottom=0.0, top=3.0, **fields):
    return steel((x, y, bottom), (x, y, top), COLUMN, **fields)


def bay(*more):
    """Four fixed columns, and girders 4 and 5 that span 6 m and are cut short. Their top is at 3 m."""
    columns = [column(x, y, support="fixed") for x in (0, 6) for y in (0, 4)]
    return building([*columns, *(steel((0.12, y, 2.8), (5.88, y, 2.8)) for y in (0, 4)), *more])


def meeting_sets(frame):
    at = defaultdict(set)
    for bar in frame.bars:
        for node in bar.nodes if bar.stick is not None else ():
            at[node].add(bar.stick)
    return sorted(sorted(sticks) for sticks in at.values() if len(sticks) > 1)


def bars_of(frame, stick):
    return [bar for bar in frame.bars if bar.stick == stick]


def peaks(frame, loaded, stick):
    """The greatest N, Vy, Vz, T, My and Mz of a stick, with 1 kN/m on another."""
    loads = [uniform(index, bar.length, z=-1e3) for index, bar in enumerate(frame.bars) if bar.stick == loaded]
    solution = analyse(Solver(frame), [case(*loads)])
    owner = np.repeat([bar.stick == stick for bar in frame.bars], np.diff(solution.stations.first))
    return np.abs(solution.cases.forces[:, 0, owner]).max(axis=1)


def test_a_beam_cut_short_spans_between_the_axes_of_its_columns():
    frame = join(bay()).frame
    (bar,) = bars_of(frame, 4)
    assert (bar.length, bar.along) == pytest.approx((6.0, -0.12))
    assert bar.joints == (HINGED, HINGED)
    assert peaks(frame, 4, 4)[4] == pytest.approx(1e3 * 6**2 / 8)


def test_a_flush_joist_is_moved_to_the_level_of_its_girders_and_does_not_twist_them():
    derivation = join(bay(steel((3, 0.1, 2.9), (3, 3.9, 2.9), JOIST)))
    frame = derivation.frame
    (joist,), girder = bars_of(frame, 6), bars_of(frame, 4)[0]
    assert joist.start[2] == pytest.approx(girder.start[2])
    assert joist.start[2] + joist.lift == pytest.approx(2.9)
    assert len(derivation.assumptions) == 1
    assert peaks(frame, 6, 4)[3:5] == pytest.approx([0, 2e3 * 6 / 4], abs=0.1)


def test_a_joist_on_top_keeps_its_level():
    frame = join(bay(steel((3, -0.09, 3.1), (3, 4.09, 3.1), JOIST))).frame
    (joist,) = bars_of(frame, 6)
    assert joist.start - frame.nodes[joist.nodes[0]] == pytest.approx([0, 0, 0.3])


def test_a_purlin_that_runs_on_is_pinned_to_its_girder_and_holds_only_the_top_flange():
    frame = join(bay(steel((3, -1, 3.1), (3, 5, 3.1), JOIST))).frame
    assert peaks(frame, 6, 6)[4] == pytest.approx(1e3 * (4**2 / 8 - 1 / 2), rel=1e-3)
    assert peaks(frame, 6, 4)[3] == pytest.approx(0, abs=0.01)
    layout = Layout(frame)
    chain = next(chain for chain in layout.chains if frame.bars[chain.bars[0]].stick == 4)
    assert held_flanges(layout, {chain.stations[1]}, [set(), set()]) == {chain.stations[1]: {TOP}}
    assert any([frame.bars[bar].stick for bar in chain.bars] == [6, 6, 6] for chain in layout.chains)


def test_braces_reach_their_work_points_and_pass_each_other():
    def brace(start, end):
        step = (np.subtract(end, start)) * 0.08
        return steel(start + step, end - step, ANGLE)

    frame = join(bay(brace((0, 0, 0), (6, 0, 2.8)), brace((6, 0, 0), (0, 0, 2.8)))).frame
    assert meeting_sets(frame) == [[0, 4, 7], [0, 6], [1, 5], [2, 4, 6], [2, 7], [3, 5]]
    (bar,) = bars_of(frame, 6)
    assert [*bar.start, *bar.end] == pytest.approx([0, 0, 0, 6, 0, 2.8], abs=1e-6)


def test_a_brace_is_not_joined_to_the_purlin_that_it_passes_nor_a_joist_to_its_neighbour():
    joists = [steel((x, 0, 3.1), (x, 4, 3.1), JOIST) for x in (3, 3.1)]
    frame = join(bay(*joists, steel((0, 0, 2.99), (6, 4, 2.99), ROD))).frame
    assert [len(bars_of(frame, stick)) for stick in (6, 7, 8)] == [1, 1, 1]


def test_stacked_columns_that_are_offset_keep_their_axes_and_join_rigidly():
    frame = join(building([concrete((0, 0, 0), (0, 0, 2.8)), concrete((0.05, 0, 3), (0.05, 0, 6))])).frame
    lower, upper = frame.bars
    assert lower.nodes[1] == upper.nodes[0]
    assert upper.start - lower.end == pytest.approx([0.05, 0, 0])
    assert (lower.joints[1], upper.joints[0]) == (RIGID, RIGID)
    assert [support.stiffness for support in frame.supports] == [RIGID]


def test_a_column_on_a_transfer_beam_loads_it():
    frame = join(bay(column(2, 0, 3.0, 6.0, ends="rigid"))).frame
    assert len(frame.supports) == 4
    assert peaks(frame, 6, 4)[4] == pytest.approx(3.2e3 * 2 * 4 / 6, rel=1e-3)


@pytest.mark.parametrize(("fields", "joint"), [({}, RIGID), ({"precast": True}, HINGED), ({"ends": "pinned"}, HINGED)])
def test_concrete_beams_are_rigid_unless_precast_or_set(fields, joint):
    columns = [concrete((x, 0, 0), (x, 0, 3)) for x in (0, 6)]
    frame = join(building([*columns, concrete((0.2, 0, 2.8), (5.8, 0, 2.8), **fields)])).frame
    assert bars_of(frame, 2)[0].joints == (joint, joint)


@pytest.mark.parametrize("seed", range(4))
def test_moving_turning_and_reordering_changes_no_force(seed):
    more = [steel((2, 0.1, 2.9), (2, 3.9, 2.9), JOIST), steel((4, -1, 3.1), (4, 5, 3.1), JOIST)]
    sticks = bay(*more, steel((0.4, 0, 0.2), (5.6, 0, 2.6), ANGLE)).sticks
    random = np.random.default_rng(seed)
    turn, shift = Rotation.from_euler("z", random.uniform(0, 6.3)).as_matrix(), random.uniform(-1e5, 1e5, 3)
    order = random.permutation(len(sticks)).tolist()

    def place(point):
        return turn @ point + shift + random.uniform(-1e-5, 1e-5, 3)

    moved = [replace(s := sticks[i], start=place(s.start), end=place(s.end), axes=s.axes @ turn.T) for i in order]
    before, after = join(building(sticks)).frame, join(building(moved)).frame
    for loaded in (6, 7):
        expected = peaks(before, loaded, 4)
        assert peaks(after, order.index(loaded), order.index(4)) == pytest.approx(expected, rel=1e-3, abs=0.5)
