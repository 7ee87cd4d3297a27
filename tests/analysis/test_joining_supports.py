"""What the frame stands on: the ground, footings and bearing walls."""

import math

import pytest

from ifccheck.analysis.derived.joining import join, rest_on_walls
from ifccheck.model.building import Derivation
from ifccheck.model.frame import RIGID
from tests.analysis.buildings import JOIST, building, concrete, floor, pad, steel, wall
from tests.analysis.frames import make_frame
from tests.analysis.test_joining import bars_of, bay, column, peaks


def supported(frame):
    return sorted(tuple(frame.nodes[support.node].round(2).tolist()) for support in frame.supports)


def test_a_stepped_base_is_supported_but_not_a_hanging_column_or_a_stray_beam():
    sticks = [column(0, 0), column(6, 0, 1.3), steel((0, 0, 2.8), (12, 0, 2.8)), column(12, 0, 3, 6)]
    sticks += [column(20, 0, 6, 9), steel((0, 9, 3), (6, 9, 3))]
    assert supported(join(building(sticks)).frame) == [(0, 0, 0), (6, 0, 1.3)]


def test_a_foot_on_a_footing_is_supported_at_any_level_and_says_so():
    derivation = join(building([column(0, 0), column(6, 0, 8, 11)], footings=[pad(6, 0, 7.95)]))
    assert supported(derivation.frame) == [(0, 0, 0), (6, 0, 8)]
    assert derivation.frame.supports[1].stiffness == (math.inf, math.inf, math.inf, 0, 0, math.inf)
    assert any(stick == 1 and "footing" in str(text) for stick, text in derivation.choices)


def test_a_truss_alone_does_not_stand_on_its_posts():
    chords = [steel((0, 0, z), (6, 0, z), JOIST) for z in (5, 6)]
    assert not join(building([*chords, *(column(x, 0, 5, 6) for x in (0, 3, 6))])).frame.supports


def test_settings_override_the_supports():
    sticks = [column(0, 0, support="none"), column(6, 0, ends="rigid"), steel((0, 5, 3), (6, 5, 3), support="pinned")]
    frame = join(building(sticks)).frame
    assert supported(frame) == [(0, 5, 3), (6, 0, 0), (6, 5, 3)]
    assert frame.supports[-1].stiffness == RIGID
    assert peaks(frame, 2, 2)[4] == pytest.approx(1e3 * 6**2 / 8)


def test_a_ground_beam_rests_along_its_length():
    columns = [concrete((x, 0, 0), (x, 0, 3)) for x in (0, 6)]
    frame = join(building([*columns, concrete((0.2, 0, -0.2), (5.8, 0, -0.2))])).frame
    assert peaks(frame, 2, 2)[4] < 1e3 * 1**2 / 8


def test_a_beam_between_two_walls_spans_to_their_middles():
    walls = [wall((x, -2), (x, 2), 0, 3) for x in (0, 5)]
    frame = join(building([steel((0.1, 0, 2.8), (4.9, 0, 2.8))], walls)).frame
    assert peaks(frame, 0, 0)[4] == pytest.approx(1e3 * 5**2 / 8)


def test_a_beam_along_an_infill_wall_gets_no_support_from_it():
    sticks = bay(steel((3, 0.1, 2.9), (3, 3.9, 2.9), JOIST)).sticks
    assert len(join(building(sticks, [wall((0, 0), (6, 0), 0, 2.6)])).frame.supports) == 4


def test_a_wall_does_not_hold_a_floor_sideways():
    sticks = bay(steel((6.1, 0, 2.8), (9, 0, 2.8))).sticks
    panels = [wall((9, -1), (9, 4), 0, 3), floor([(0, 0), (9, 0), (9, 4), (0, 4)], 3.1)]
    assert join(building(sticks, panels)).frame.supports[-1].stiffness[:3] == (0, 0, math.inf)


def test_a_wall_on_a_beam_passes_its_load_down_to_that_beam():
    panels = [wall((0, y), (6, y), 3, 6) for y in (0, 4)]
    frame = join(building(bay(steel((3, 0, 6.1), (3, 4, 6.1), JOIST)).sticks, panels)).frame
    assert len(bars_of(frame, None)) == 2
    assert peaks(frame, 6, 4)[4] == pytest.approx(2e3 * 6 / 4, rel=1e-3)


def test_an_analytical_column_and_beam_bear_on_walls():
    frame = make_frame([(0, 0, 3), (0, 0, 6), (5, 0, 6)], [(0, 1), (1, 2)], {})
    derivation = Derivation(frame)
    rest_on_walls(derivation, [wall((0, -2), (0, 2), 0, 3), *(wall((5, -2), (5, 2), z, z + 3) for z in (0, 3))])
    assert supported(derivation.frame) == [(0, 0, 3), (5, 0, 6)]
    assert derivation.frame.bars == frame.bars


def test_beams_alone_do_not_lie_on_the_ground():
    assert not join(building([concrete((0, 0, 0), (5, 0, 0))])).frame.supports


def test_a_beam_cast_with_the_edge_of_a_slab_is_a_cantilever():
    columns = [concrete((x, 0, 0), (x, 0, 3)) for x in (0, 6)]
    slab = floor([(0, 0), (6, 0), (6, -4), (0, -4)], 3.1)
    frame = join(building([*columns, concrete((2, 0, 3), (2, 3, 3))], [slab])).frame
    assert peaks(frame, 2, 2)[4] == pytest.approx(1e3 * 3**2 / 2)
    assert peaks(frame, 2, 0)[0] == pytest.approx(3e3)


def test_an_analytical_girder_in_pieces_gets_no_support_from_an_infill_wall():
    points = [(0, 0, 0), (0, 0, 3), (3, 0, 3), (6, 0, 3), (6, 0, 0)]
    derivation = Derivation(make_frame(points, [(0, 1), (1, 2), (2, 3), (3, 4)], {0: RIGID, 4: RIGID}))
    rest_on_walls(derivation, [wall((0, 0), (6, 0), 0, 3)])
    assert supported(derivation.frame) == [(0, 0, 0), (6, 0, 0)]


def test_the_props_of_several_storeys_stand_on_each_other():
    panels = [wall((0, y), (6, y), z, z + 3) for y in (0, 4) for z in (3, 6)]
    joists = [steel((3, 0, z), (3, 4, z), JOIST) for z in (9.1, 6.1)]
    frame = join(building(bay(*joists).sticks, panels)).frame
    assert len(bars_of(frame, None)) == 4
    assert peaks(frame, 6, 4)[4] == pytest.approx(2e3 * 6 / 4, rel=1e-3)
