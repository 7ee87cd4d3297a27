"""Laps, bundles and bar ends are found from the bars' places alone."""

import math

import pytest

from ifccheck.checking.concrete.laps import (
    distance_to_next,
    ends_at_support,
    find_bundles,
    find_laps,
    lapped_share,
    laps_beside,
)
from tests.codes.eh80_service_models import bar


def test_each_bar_that_stops_laps_with_the_nearest_that_starts():
    bars = [bar(0, 0, 3.5), bar(0.1, 0, 3.5), bar(0.12, 2.5, 6), bar(0.03, 2.7, 6)]
    laps = find_laps(bars, 6)
    assert [(lap.first.y, lap.second.y) for lap in laps] == [(0.1, 0.12), (0, 0.03)]
    assert [each for lap in laps for each in (lap.length, lap.gap)] == pytest.approx([1, 0, 0.8, 0.01])
    assert distance_to_next(laps[0], laps) == pytest.approx(0.05)


@pytest.mark.parametrize("other", [bar(0.02, 1, 2), bar(0.02, 0.5, 4), bar(0.02, 3.6, 6), bar(0, 2.5, 6, z=0.2)])
def test_an_added_a_staggered_or_a_distant_bar_is_no_lap(other):
    assert find_laps([bar(0, 0, 3.5), other], 6) == []


def test_a_lap_beyond_the_member_belongs_to_the_next():
    assert find_laps([bar(0, 0, 7.5), bar(0.02, 6.5, 12)], 6) == []
    assert find_laps([], 6) == []


def test_a_lap_counts_as_one_bar_in_the_lapped_share():
    bars = [bar(0, 0, 3.5), bar(0.02, 2.5, 6), bar(0.2, 0, 3.9), bar(0.22, 2.9, 6), bar(-0.2, 0, 6)]
    laps = find_laps(bars, 6)
    assert lapped_share(laps_beside(laps[0], laps, 0.3), bars, 3) == pytest.approx(1 / 3)
    assert lapped_share(laps_beside(laps[0], laps, 0.5), bars, 3) == pytest.approx(2 / 3)
    assert distance_to_next(laps[0], laps[:1]) == math.inf


def test_bars_that_run_together_are_a_bundle_and_lapped_ones_are_not():
    together = (bar(0, 0, 6), bar(0.02, 1, 5))
    assert find_bundles([*together, bar(0.1, 0, 3.5), bar(0.12, 2.5, 6)]) == [together]


def test_only_bars_from_the_span_reach_a_support():
    bars = [bar(0, -0.2, 6.3), bar(0.1, 1, 5), bar(0.2, 6, 9)]
    assert [(each.y, beyond) for each, _, beyond in ends_at_support(bars, 6, 1)] == [(0, pytest.approx(0.3))]
    assert [(each.y, beyond) for each, _, beyond in ends_at_support(bars, 0, -1)] == [(0, pytest.approx(0.2))]
