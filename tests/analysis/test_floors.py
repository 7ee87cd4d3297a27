from dataclasses import replace

import numpy as np
import pytest

from ifccheck.analysis.mechanisms import Mechanisms
from ifccheck.analysis.splitting import split_bars
from ifccheck.model.forces import N
from ifccheck.model.frame import RIGID
from tests.analysis.floor_frames import CORNERS, MODULUS, PINNED, THICKNESS, panel, slab, tied, tower, wall
from tests.analysis.frames import BALL, FORK, ROLLER, at_node, case, make_frame, solve, uniform

MY = 4
HEADS = (4, 5, 6, 7)


def nodes_of(derivation):
    return sorted(floor.nodes for floor in derivation.frame.diaphragms)


def flanges(derivation):
    return [bar.held_flange for bar in derivation.frame.bars[4:]]


def test_a_slab_on_beams_ties_their_nodes_and_holds_their_top_flanges():
    d = tied(tower(), slab(3.2))
    assert nodes_of(d) == [HEADS]
    assert flanges(d) == [1] * 4
    assert sorted(stick for stick, text in d.choices if "hold its top flange" in str(text)) == [4, 5, 6, 7]
    assert len(d.assumptions) == 1


@pytest.mark.parametrize("floor", [slab(3.2, stiff=False), slab(3.2, on_ground=True), slab(3.3)])
def test_glass_a_ground_slab_and_a_slab_out_of_reach_do_nothing(floor):
    d = tied(tower(), floor)
    assert (nodes_of(d), flanges(d), d.choices, d.assumptions) == ([], [0] * 4, [], [])


def test_a_slab_under_the_beams_holds_their_bottom_flanges():
    assert flanges(tied(tower(), slab(2.8))) == [-1] * 4


def test_a_beam_that_was_moved_to_its_nodes_is_touched_where_its_body_is():
    frame = tower(beams=PINNED | {"lift": 0.3})
    assert flanges(tied(frame, slab(3.5))) == [1] * 4


def test_a_beam_beside_an_opening_is_not_held():
    hole = slab(3.2, x=(1, 5), y=(-0.5, 1)).outline
    assert flanges(tied(tower(), slab(3.2, y=(-1, 4), holes=(hole,)))) == [0, 1, 1, 1]


def test_bars_of_an_analytical_model_lie_in_the_slab_and_share_one_assumption():
    d = tied(tower(beams={"stick": None}), replace(slab(3.0), thickness=0.05))
    assert (flanges(d), d.choices, len(d.assumptions)) == ([1] * 4, [], 2)


def test_planks_side_by_side_are_one_floor():
    d = tied(tower(), *(slab(3.2, x=(x, x + 1.19)) for x in np.arange(5) * 1.2))
    assert nodes_of(d) == [HEADS]
    assert flanges(d) == [1] * 4


def test_slabs_parted_by_a_beam_are_one_floor_and_those_parted_by_a_void_are_two():
    points = [(x, y, 3) for x in (0, 4, 8, 12) for y in (0, 4)]
    frame = make_frame(points, [(node, node + 1, {"stick": node}) for node in (0, 2, 4, 6)], {})
    d = tied(frame, slab(3, x=(0, 3.95)), slab(3, x=(4.05, 8)), slab(3, x=(11, 12)))
    assert nodes_of(d) == [(0, 1, 2, 3, 4, 5), (6, 7)]


def test_columns_that_pass_a_flat_slab_gain_a_node_there():
    d = tied(tower(beams=None), slab(1.5), slab(3.1))
    assert nodes_of(d) == [HEADS, (8, 9, 10, 11)]
    assert sorted(d.frame.nodes[8:].tolist()) == sorted([x, y, 1.5] for x, y in CORNERS)
    assert len(split_bars(d.frame, ())[0].bars) == 8


def peaks(frame, loads, component):
    solution = solve(frame, case(*loads))
    return np.maximum.reduceat(np.abs(solution.cases.forces[component, 0]), solution.stations.first[:-1])


def test_a_floor_on_a_truss_leaves_the_chord_its_force():
    points = [(0, 0, 3), (3, 0, 3), (6, 0, 3), (3, 0, 2)]
    bars = [(a, b, PINNED) for a, b in [(0, 1), (1, 2), (0, 3), (3, 2), (1, 3)]]
    d = tied(make_frame(points, bars, {0: FORK, 2: ROLLER}), slab(3.2, y=(-2, 2)))
    assert nodes_of(d) == [(0, 1, 2)]
    assert peaks(d.frame, [at_node(1, z=-1000)], N)[:2] == pytest.approx(1500, rel=1e-4)


def test_a_floor_on_joists_above_a_girder_does_not_act_as_its_flange():
    points = [(x, y, z) for y, z in ((0, 0), (0, 0.2), (3, 0.2)) for x in (0, 2, 4, 6)]
    bars = [(0, 1), (1, 2), (2, 3), *((node, node + 4) for node in range(4))]
    bars += [(node, node + 4, PINNED) for node in range(4, 8)]
    frame = make_frame(points, bars, {0: FORK, 3: ROLLER} | dict.fromkeys(range(8, 12), (0, 0, np.inf, 0, 0, 0)))
    d = tied(frame, slab(0.4, y=(0, 3)))
    assert nodes_of(d) == [tuple(range(4, 12))]
    assert peaks(d.frame, [at_node(1, z=-1000), at_node(2, z=-1000)], MY)[1] == pytest.approx(2000, rel=0.01)


@pytest.mark.parametrize("rise", [0.15, 2.0])
def test_a_pitched_roof_does_not_hang_its_middle_frame_on_the_gables(rise):
    section = [(0, 0), (0, 3), (5, 3 + rise), (10, 3), (10, 0)]
    points = [(x, y, z) for y in (0, 5, 10) for x, z in section] + [(5, 0, 0), (5, 10, 0)]
    bars = [(node, node + 1) for node in range(14) if node % 5 < 4] + [(15, 2), (16, 12)]
    frame = make_frame(points, bars, dict.fromkeys([0, 4, 5, 9, 10, 14, 15, 16], RIGID))
    roofs = [panel([(x, 0, 3.2), (x, 10, 3.2), (5, 10, 3.2 + rise), (5, 0, 3.2 + rise)]) for x in (0, 10)]
    loads = [uniform(bar, frame.bars[bar].length, z=-1000) for bar in (5, 6)]
    d = tied(frame, *roofs)
    assert nodes_of(d) == [(1, 2, 6, 7, 11, 12), (2, 3, 7, 8, 12, 13)]
    assert peaks(d.frame, loads, MY)[4:8] == pytest.approx(peaks(frame, loads, MY)[4:8], rel=1e-4)
    assert peaks(d.frame, loads, N)[4:8] == pytest.approx(peaks(frame, loads, N)[4:8], rel=1e-4)


def springs(derivation):
    return [support.stiffness[0] for support in derivation.frame.supports[4:]]


def deflection(at, load_at, length):
    """Of a cracked wall as a Timoshenko cantilever, under a unit load."""
    low, high = sorted((at, load_at))
    modulus, area = MODULUS / 2, THICKNESS * length
    return low**2 * (3 * high - low) / (6 * modulus * area * length**2 / 12) + low / (modulus / 2.4 * area * 5 / 6)


def test_walls_in_a_stack_hold_each_floor_as_one_cantilever():
    walls = wall((1, 0), (5, 0), 0, 2.9), wall((1, 0), (5, 0), 3.3, 5.9)
    d = tied(tower(2), slab(3.2), slab(6.2), *walls)
    expected = [1 / (deflection(z, 3.2, 4) + deflection(z, 6.2, 4)) for z in (3.2, 6.2)]
    assert springs(d) == pytest.approx(expected)


@pytest.mark.parametrize("idle", [wall((1, 0), (5, 0), 0, 3.1, False), wall((1, 0), (5, 0), 0, 2.5)])
def test_a_partition_and_a_wall_that_stops_short_hold_nothing(idle):
    assert springs(tied(tower(), slab(3.2), idle)) == []


def three_walls(bottom, top):
    return [wall(*ends, bottom, top) for ends in (((1, 0), (5, 0)), ((0, 1), (0, 3)), ((6, 1), (6, 3)))]


def test_three_walls_make_a_pinned_frame_stand_and_take_none_of_its_weight():
    frame = tower(foot=BALL)
    assert Mechanisms.of(tied(frame, slab(3.2)).frame).moving_bars().all()
    frame = tied(frame, slab(3.2), *three_walls(0, 3.1)).frame
    assert not Mechanisms.of(frame).moving_bars().any()
    assert peaks(frame, [uniform(4, 6, z=-1000)], N)[:4] == pytest.approx([3000, 3000, 0, 0], abs=1e-3)


def test_walls_that_stand_on_a_floor_tie_it_to_the_next_and_not_to_the_ground():
    d = tied(tower(2), slab(3.2), slab(6.2), *three_walls(3.3, 6.1))
    solution = solve(d.frame, case(at_node(8, x=500), at_node(11, x=500)))
    shear = np.abs(solution.cases.forces[2, 0, solution.stations.first[:4]])
    sway = np.abs(solution.cases.displacements[2, 0, solution.stations.first[[1, 5]] - 1])
    assert springs(d) == []
    assert shear.sum() == pytest.approx(1000)
    assert sway[1] == pytest.approx(sway[0], rel=1e-3)


def test_moving_turning_and_reordering_a_building_changes_no_tie():
    frame, panels = tower(2), [slab(3.2), slab(6.2, x=(0, 3)), *three_walls(0, 6.1)]
    turn, shift = np.array([[0.8, -0.6, 0], [0.6, 0.8, 0], [0, 0, 1]]), np.array([4e5, 5e6, 300])
    bars = [
        replace(b, start=turn @ b.start + shift, end=turn @ b.end + shift, axes=b.axes @ turn.T) for b in frame.bars
    ]
    moved = replace(frame, nodes=frame.nodes @ turn.T + shift, bars=tuple(bars))
    here = tied(frame, *panels)
    there = tied(moved, *(replace(p, outline=p.outline @ turn.T + shift, normal=turn @ p.normal) for p in panels[::-1]))
    assert flanges(there) == flanges(here)
    assert sorted(springs(there)) == pytest.approx(sorted(springs(here)))
    assert sorted(map(len, nodes_of(there))) == sorted(map(len, nodes_of(here))) == [4, 7]


def test_beams_at_two_levels_do_not_clamp_a_column_through_the_floor():
    points = [(0, 0, 0), (0, 0, 2.8), (0.07, 0, 3), (4, 0, 2.8), (0.07, 4, 3)]
    frame = make_frame(points, [(0, 1), (1, 2), (1, 3, PINNED | {"lift": 0.2}), (2, 4, PINNED)], {0: BALL})
    assert nodes_of(tied(frame, slab(3.2))) == [(2, 3, 4)]
