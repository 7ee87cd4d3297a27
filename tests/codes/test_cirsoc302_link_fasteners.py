"""CIRSOC 302 2.2.5.5.4 to 2.2.5.5.8: what joins the links to the chords."""

import math

import pytest

from tests.codes.test_cirsoc302 import ALLOWED, both_ways, holds, said, tabled
from tests.codes.test_cirsoc302_built_up import ANGLE_A, ANGLE_E, GAP, PAIR, PAIR_A, battens
from tests.models import reasons, value

RIVETS = {"kind": "rivets", "count": 3, "pitch": "60 mm", "allowable": "50 kN"}


def fastened(section=PAIR, links=None, **given):
    fasteners = {key: each for key, each in (RIVETS | given).items() if each}
    keys = {"link_fasteners": fasteners, "links_between_plates": True}
    return tabled(section, 3, N=-50, links=links or battens(0.6), keys=keys)


def test_links_between_plates_take_the_shear_of_the_full_section():
    assert value(fastened(), "2.2.5.5.3", "Q") == pytest.approx(PAIR_A * ALLOWED / 80, rel=0.01)


@both_ways
def test_the_outer_rivet_of_a_batten_takes_shear_and_moment(use):
    shear = PAIR_A * ALLOWED / 80 * 0.6 / GAP / 2
    force = math.hypot(shear / 3, shear * 0.18 / 2 / 0.12)
    holds(fastened(allowable=f"{force / use:.0f} N", gauge="180 mm"), "2.2.5.5.6", use)


@both_ways
def test_the_rivets_of_a_pack_take_shear_alone(use):
    force = 2 * ANGLE_A * ALLOWED / 80 * 0.6 / (2 * ANGLE_E + 0.01) / 3
    found = fastened("2L80x8 back 10", {"kind": "packs", "spacing": "0.6 m"}, allowable=f"{force / use:.0f} N")
    holds(found, "2.2.5.5.6", use)


@pytest.mark.parametrize("count", [1, 4])
def test_a_batten_needs_two_rivets_and_an_end_batten_three(count):
    found = fastened(count=count, end_count=count + 1)
    holds(found, "2.2.5.5.4 (fasteners)", 2 / count)
    holds(found, "2.2.5.5.5 (fasteners)", 3 / (count + 1))


def test_only_fitted_bolts_may_stand_for_rivets():
    fitted, rough = fastened(kind="fitted bolts"), fastened(kind="bolts")
    assert (fitted.status, rough.status) == ("pass", "incomplete")
    assert "2.2.5.5.8" in said(fitted)
    assert "not fitted" in reasons(rough)


def test_a_batten_with_no_pitch_is_incomplete():
    assert "pitch" in reasons(fastened(pitch=None))
