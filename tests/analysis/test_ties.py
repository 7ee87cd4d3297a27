from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from ifccheck.analysis.splitting import split_bars
from ifccheck.analysis.ties import mark_ties
from tests.analysis.frames import BEAM, ROD, braced_bay, make_frame, turned

THIN = {"section": ROD}
CROSS = [(0, 3, THIN), (1, 2, THIN)]


def ties_of(frame):
    """The original bars that become ties."""
    split, _, origin = split_bars(frame, [])
    marked, bars = mark_ties(split)
    assert [
        index for index, bar in enumerate(marked.bars) if bar.tension_only and not split.bars[index].tension_only
    ] == bars
    return sorted(set(origin[bars].tolist()))


def drawn(heavy, thin, flat=False):
    """Bars between points of a wall, or of a floor."""
    points = sorted({point for line in [*heavy, *thin] for point in line})
    bars = [
        (points.index(a), points.index(b), fields) for lines, fields in ((thin, THIN), (heavy, {})) for a, b in lines
    ]
    return make_frame([(u, v, 0) if flat else (u, 0, v) for u, v in points], bars, {})


def grid(us, vs):
    return [((u, a), (u, b)) for u in us for a, b in pairwise(vs)] + [
        ((a, v), (b, v)) for v in vs for a, b in pairwise(us)
    ]


def test_slender_crossed_diagonals_are_ties_in_any_position():
    assert ties_of(braced_bay(*CROSS)) == [3, 4]
    assert ties_of(turned(braced_bay(*CROSS), 0, 5e6)[0]) == [3, 4]


def test_diagonals_may_meet_at_a_node():
    assert ties_of(braced_bay(*[(corner, 4, THIN) for corner in range(4)])) == [3, 4, 5, 6]


@pytest.mark.parametrize(("gap", "ties"), [(0.03, [3, 4]), (0.5, [])])
def test_diagonals_must_be_coplanar_within_their_size(gap, ties):
    beside = {"start": np.array([4, gap, 0]), "end": np.array([0, gap, 3]), **THIN}
    assert ties_of(braced_bay(CROSS[0], (1, 2, beside))) == ties


@pytest.mark.parametrize(("slenderness", "ties"), [(199, []), (201, [3, 4])])
def test_the_limit_is_a_slenderness_of_200_about_the_weakest_axis(slenderness, ties):
    least = BEAM.A * (5 / slenderness) ** 2
    angle = {"section": replace(BEAM, Iy=2 * least, Iz=2 * least, Iyz=least)}
    assert ties_of(braced_bay((0, 3, angle), (1, 2, angle))) == ties


def test_a_lone_diagonal_and_a_chevron_can_push():
    assert ties_of(braced_bay(CROSS[0])) == []
    assert ties_of(drawn(grid([0, 4], [0, 3]), [((0, 0), (2, 3)), ((4, 0), (2, 3))])) == []
    assert mark_ties(make_frame([], [], {}))[1] == []


def test_a_tie_that_was_one_already_is_not_reported():
    assert ties_of(braced_bay(CROSS[0], (1, 2, {"tension_only": True, **THIN}))) == [3]


@pytest.mark.parametrize("flat", [False, True])
def test_diagonals_in_line_over_several_bays_are_ties_and_their_frame_is_not(flat):
    crosses = [((u, v + up), (u + 4, v + 3 - up)) for u in (0, 4, 8) for v in (0, 3, 6) for up in (0, 3)]
    assert ties_of(drawn(grid([0, 4, 8, 12], [0, 3, 6, 9]), crosses, flat)) == list(range(18))


def test_roof_bracing_may_pass_through_purlins():
    crosses = [((0, 0), (3, 3)), ((3, 3), (6, 6)), ((6, 0), (4, 2)), ((4, 2), (0, 6))]
    assert ties_of(drawn(grid([0, 6], [0, 2, 3, 6]), crosses, flat=True)) == [0, 1, 2, 3]


def test_a_grillage_is_no_bracing():
    assert ties_of(drawn([], grid([0, 4, 8, 12], [0, 4, 8, 12]), flat=True)) == []


def test_beams_within_a_diamond_of_bracing_are_no_diagonals():
    diamond = list(pairwise([(0, 6), (6, 12), (12, 6), (6, 0), (0, 6)]))
    assert ties_of(drawn(grid([0, 6, 12], [0, 6, 12]), diamond, flat=True)) == []


def test_a_rail_across_a_lone_diagonal_is_no_second_diagonal():
    assert ties_of(drawn(grid([0, 4], [0, 4]), [((0, 0), (4, 4)), ((0, 2), (4, 2))])) == []


def test_a_diagonal_that_carries_another_bar_is_no_tie():
    bars = [((0, 0), (4, 4)), ((4, 0), (0, 4)), ((1, 1), (0, 1))]
    assert ties_of(drawn(grid([0, 4], [0, 4]), bars, flat=True)) == []
