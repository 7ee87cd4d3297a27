"""Where chapter 6 takes the place of chapters 3 and 4, and where it does not."""

import pytest

from tests.codes.test_mv103_members import HELD, both_sides, heb200
from tests.codes.test_mv103_plastic import HEB200_MP, MP, plastic
from tests.codes.test_mv103_struts import omega
from tests.models import A42, HEB200_A, IPE300_A, Span, clause, clauses

ELASTIC = {"3.7", "3.9.1", "3.9.2", "4.5"}


@both_sides
def test_a_bent_tie_reaches_its_plastic_strength(share, status):
    moment = (share - 0.4) * MP / 0.85
    found = plastic(Span().axial(0.4 * A42 * IPE300_A).end_moments(moment, moment), **HELD)
    assert (found.status, ELASTIC & clauses(found)) == (status, set())


@both_sides
def test_a_held_strut_reaches_the_load_of_6_4(share, status):
    model = Span(6, heb200).axial(-share * 1.12 * HEB200_A * A42 / omega(6 / 0.0507))
    found = plastic(model, sway=False, **HELD)
    assert (found.status, ELASTIC & clauses(found)) == (status, set())


@pytest.mark.parametrize(
    ("keys", "kept"),
    [
        ({"sway": False, **HELD}, set()),
        ({"sway": True, **HELD}, {"3.7", "3.9.2"}),
        ({"sway": False}, {"3.7", "3.9.2"}),
        ({"sway": False, "holes": "2x14", **HELD}, {"3.7", "3.9.1", "3.9.2"}),
    ],
)
def test_the_elastic_checks_stay_where_chapter_6_does_not_reach(keys, kept):
    model = Span(6, heb200).axial(-200e3).end_moments(0.3 * HEB200_MP, 0.3 * HEB200_MP)
    assert ELASTIC & clauses(plastic(model, **keys)) == kept


def test_a_thrust_too_small_for_6_4_is_still_checked_for_buckling():
    model = Span(6, heb200).axial(-0.0009 * HEB200_A * A42)
    found = plastic(model, sway=False, buckling_factor_z=3, **HELD)
    assert clause(found, "3.7").utilisation == pytest.approx(0.0009 * omega(18 / 0.0507), rel=0.02)
