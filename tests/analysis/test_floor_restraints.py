"""What floors and walls hold."""

import math
from dataclasses import replace

import numpy as np
import pytest

from ifccheck.analysis.restraints import find_runs
from ifccheck.analysis.solver import Solver
from ifccheck.analysis.splitting import split_bars
from ifccheck.model.frame import HINGED, RIGID
from tests.analysis.floor_frames import slab, tied, tower, wall
from tests.analysis.frames import BALL, FORK, ROLLER, STEEL, axes_along, make_frame


def runs_by_bar(frame, thrust=None):
    runs = find_runs(frame, Solver(frame), thrust)
    assert sorted(bar for run in runs for bar in run.bars) == list(range(len(frame.bars)))
    return {bar: run for run in runs for bar in run.bars}


def lengths(spans):
    return [round(span.length, 2) for span in spans]


def with_bars(frame, *bars):
    return replace(frame, bars=(*frame.bars, *make_frame(frame.nodes, bars, {}).bars))


FLOORS = slab(3.2), slab(6.2)


def walls(length, modulus):
    ends = ((1, 0), (1 + length, 0)), ((0, 0), (0, length)), ((6, 0), (6, length))
    return [replace(wall(*pair, 0, 6.1), E=modulus) for pair in ends]


@pytest.mark.parametrize(("length", "modulus", "sways"), [(3.0, 30e9, False), (0.6, 2e9, True)])
def test_columns_are_non_sway_only_if_the_walls_are_stiff_enough(length, modulus, sways):
    column = runs_by_bar(tied(tower(2, BALL, beams={}), *FLOORS, *walls(length, modulus)).frame)[2]
    assert [(span.length, span.sway) for span in column.about_y + column.about_z] == [(3, sways)] * 4


def test_bracing_on_one_side_holds_the_columns_on_the_other_only_through_a_floor():
    pinned = {"joints": (HINGED, HINGED)}
    frame = with_bars(tower(), (0, 5, pinned), (0, 7, pinned), (1, 6, pinned))
    assert runs_by_bar(frame)[2].about_y[0].sway
    assert not runs_by_bar(tied(frame, slab(3.2)).frame)[2].about_y[0].sway


def test_the_whole_storey_leans_on_the_one_frame_that_resists():
    frame = tower(2, BALL)
    rigid = [replace(bar, joints=(RIGID, RIGID)) if n % 4 != 2 else bar for n, bar in enumerate(frame.bars[8:])]
    frame = tied(replace(frame, bars=(*frame.bars[:8], *rigid)), *FLOORS).frame
    runs = runs_by_bar(frame, np.array([1.0, 1, 3, 3] * 2 + [0] * 8))
    assert [span.leaning for span in runs[0].about_y] == pytest.approx([4, 4])
    assert [(span.length, span.sway, span.known) for span in runs[2].about_y] == [(3, True, True)] * 2


def test_cantilever_columns_keep_their_height_and_pinned_ones_lean_on_them_storey_by_storey():
    frame = tower(2)
    frame = replace(frame, supports=(*frame.supports[:3], replace(frame.supports[3], stiffness=BALL)))
    runs = runs_by_bar(tied(frame, *FLOORS).frame)
    assert (lengths(runs[0].about_y), lengths(runs[3].about_y)) == ([6], [3, 3])
    assert runs[0].about_y[0].leaning > 1.2


def test_slab_strips_restrain_columns_as_beams_do():
    strip = {"stick": None, "elasticity": replace(STEEL, density=0.0)}
    with_beams, with_strips = (runs_by_bar(tied(tower(2, BALL, bars), *FLOORS).frame)[0] for bars in ({}, strip))
    assert with_strips.about_y == with_beams.about_y
    assert with_strips.about_y[0].fixity[1] == pytest.approx((1 / 6) / (1 / 6 + 2 / 3))


def test_a_beam_is_held_in_plan_at_every_node_in_a_swaying_floor_but_is_not_carried_there():
    frame = tower()
    frame = replace(frame, nodes=np.vstack([frame.nodes, (2, 0, 3), (2, 4, 3)]))
    frame = tied(with_bars(frame, (8, 9, {"joints": (HINGED, HINGED)})), slab(3.2)).frame
    beam = runs_by_bar(split_bars(frame, ())[0])[4]
    assert [(span.length, span.sway) for span in beam.about_z] == [(2, False), (4, False)]
    assert all(span.continuous for span in beam.top)
    assert [(span.length, span.continuous) for span in beam.bottom] == [(6, False)]
    assert lengths(beam.deflection_z) == [6]


def test_a_held_flange_is_the_same_one_where_a_bar_is_upside_down():
    points = [(0, 0, 0), (3, 0, 0), (6, 0, 0)]
    bars = [(0, 1, {"held_flange": 1}), (1, 2, {"held_flange": -1, "axes": np.diag([1.0, -1, -1])})]
    run = runs_by_bar(make_frame(points, bars, {0: FORK, 2: ROLLER}))[0]
    assert [[span.continuous for span in spans] for spans in (run.top, run.bottom)] == [[True], [False]]


def test_a_purlin_pinned_over_a_rafter_is_carried_by_it_and_holds_only_its_top_flange():
    points = np.array([(0, 0, 0), (3, 0, 0), (6, 0, 0), (3, -4, 0), (3, 0, 0), (3, 4, 0)], dtype=float)
    pin = {
        "end": points[1] + (0, 0.05, 0),
        "axes": axes_along(points[3], points[5])[[0, 2, 1]] * [[1], [1], [-1]],
        "elasticity": replace(STEEL, density=0.0),
        "joints": (HINGED, RIGID),
    }
    held = (math.inf,) * 3 + (0, math.inf, 0)
    bars = [(1, 4, pin), (0, 1), (1, 2), (3, 4), (4, 5)]
    runs = runs_by_bar(make_frame(points, bars, {0: FORK, 2: ROLLER, 3: held, 5: held}))
    assert (lengths(runs[1].top), lengths(runs[1].bottom), lengths(runs[1].deflection_z)) == ([3, 3], [6], [6])
    assert lengths(runs[3].deflection_z) == [4, 4]


def test_girders_below_the_slab_hold_its_floor_for_the_columns_that_lean_on_it():
    frame = tower(1, BALL, beams=None)
    frame = replace(frame, nodes=np.vstack([frame.nodes, frame.nodes[4:] - (0, 0, 0.6)]))
    frame = split_bars(tied(with_bars(frame, (8, 9), (8, 11), (9, 10)), slab(3.1)).frame, ())[0]
    (column,) = {run for run in runs_by_bar(frame).values() if frame.bars[run.bars[0]].stick == 2}
    assert [(span.free, span.known) for span in column.about_y][-1] == ((False, False), True)
