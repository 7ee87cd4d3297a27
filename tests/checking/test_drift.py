"""The sway of cantilever columns, by beam theory."""

import math

import numpy as np
import pytest

from ifccheck.checking.drift import storey_drift, total_drift, unmeasured_columns
from ifccheck.model.frame import RIGID
from ifccheck.model.member import ForceSource
from tests.analysis.frames import EIY, EIZ, at_node, make_frame
from tests.checking.batches import on, seen

H = 1e3
TURNED = {"axes": np.array([[0.0, 0, 1], [1, 0, 0], [0, 1, 0]])}


@pytest.mark.parametrize("drift", [storey_drift, total_drift])
@pytest.mark.parametrize("bars", [[(0, 1), (1, 2)], [(2, 1), (1, 0)]])
def test_a_split_post_sways_by_the_resultant_at_its_head(drift, bars):
    frame = make_frame([(0, 0, 10), (0, 0, 11), (0, 0, 14)], bars, {0: RIGID})
    sway, height, is_column = drift(*seen(frame, at_node(2, x=H, y=H)))
    assert sway == pytest.approx(H * 4**3 / 3 * math.hypot(1 / EIY, 1 / EIZ), rel=0.01)
    assert height == pytest.approx(4)
    assert is_column.all()


def two_storeys(upper=None):
    points = [(x, 0, z) for x in (0, 6) for z in (0, 4, 7)]
    bars = [(0, 1), (1, 2, upper or {}), (3, 4), (4, 5, upper or {}), (1, 4), (2, 5)]
    return make_frame(points, bars, {0: RIGID, 3: RIGID})


def test_each_storey_has_its_own_drift_and_beams_have_none():
    view, forces = seen(two_storeys(), at_node(2, x=H))
    sway, height, is_column = storey_drift(view, forces)
    first, second = (forces.displacements[0, 0, on(view, bar, x)][0] for bar, x in ((0, 4), (1, 3)))
    assert (sway / height)[0, on(view, 0)] == pytest.approx(first / 4)
    assert (sway / height)[0, on(view, 1)] == pytest.approx((second - first) / 3)
    assert not (is_column[on(view, 4)].any() or sway[0, on(view, 4)].any())


def test_the_whole_height_runs_down_through_a_column_that_is_turned():
    view, forces = seen(two_storeys(TURNED), at_node(2, x=H))
    sway, height, is_column = total_drift(view, forces)
    assert set(view.bars.member[is_column]) == {1, 3}
    assert height[is_column] == pytest.approx(7)
    assert sway[0, on(view, 1)] == pytest.approx(forces.displacements[0, 0, on(view, 1, 3)][0])


def test_a_post_on_a_beam_is_measured_from_the_ground():
    points = [(0, 0, 0), (0, 0, 3), (3, 0, 3), (6, 0, 3), (6, 0, 0), (3, 0, 5)]
    frame = make_frame(points, [(0, 1), (1, 2), (2, 3), (4, 3), (2, 5)], {0: RIGID, 4: RIGID})
    assert total_drift(*seen(frame, at_node(5, x=H), only=4)).height == pytest.approx(5)


def test_a_column_from_a_table_is_not_measured():
    view, forces = seen(two_storeys(), at_node(2, x=H))
    view.bars.members[1].force_source = ForceSource.TABLE
    assert np.array_equal(unmeasured_columns(view), on(view, 1))
    assert not any(drift(view, forces).is_column[on(view, 1)].any() for drift in (storey_drift, total_drift))
