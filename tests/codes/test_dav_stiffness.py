"""Members that are softer than the frame's solution, or than a flange's compressed length, makes them look."""

import pytest

from tests.codes.dav_models import HELD, by_dav, strength, tabled
from tests.models import IPE300_IY, Span, reasons, result

UPN200_IY, UPN200_IZ = 1910e-8, 148e-8
TWO_CHANNELS = {"section": "2UPN200 toe 150"}


def deflected(share, inertia, member, **bar):
    """By that share of L/400, if it has that inertia."""
    model = Span(6, grade="S275", **bar)
    model.uniform(share * 384 * 210e9 * inertia / (5 * 6**3 * 400), model.case("Live"))
    return result(by_dav(model, HELD | member), "B")


@pytest.mark.parametrize(("share", "status"), [(0.95, "pass"), (1.05, "incomplete")])
def test_chords_with_unchecked_links_must_be_stiff_enough_alone(share, status):
    assert deflected(share, 2 * UPN200_IZ, TWO_CHANNELS, z=(0, 1, 0)).status == status


def test_links_do_not_matter_about_the_axis_through_the_chords_or_when_welded_all_along():
    assert deflected(0.95, 2 * UPN200_IY, TWO_CHANNELS).status == "pass"
    assert deflected(2, 2 * UPN200_IZ, TWO_CHANNELS | {"links": {"kind": "continuous"}}, z=(0, 1, 0)).status == "pass"


@pytest.mark.parametrize(("share", "status"), [(0.83, "pass"), (0.87, "incomplete"), (1.03, "fail")])
def test_a_beam_with_single_holes_needs_the_margin_of_a_castellated_one(share, status):
    holes = {"height": "150 mm", "round": True, "at": ["2 m", "3 m", "4 m"]}
    assert deflected(share, IPE300_IY, {"web_openings": holes}).status == status


@pytest.mark.parametrize(("sway", "status"), [(False, "pass"), (True, "incomplete")])
def test_a_column_with_unchecked_links_cannot_resist_sway(sway, status, tmp_path):
    (found,) = tabled(tmp_path, [{**TWO_CHANNELS, "length": 2, "N": -1e5, "sway": sway}])
    assert found.status == status


@pytest.mark.parametrize(("moment", "doubted"), [(40e3, False), (100e3, True)])
def test_a_point_of_inflection_does_not_hold_a_member_with_both_flanges_free(moment, doubted):
    # Over 10 m the flange has λ = 192 and χ = 0.16, so with the thrust it takes 47 kNm.
    model = Span(10, grade="S275").axial(-100e3).end_moments(-moment, -moment).uniform(12 * moment / 100)
    found = strength(model, section="IPE400", buckling_factor_z=0.5)
    assert (found.status, "free flange" in reasons(found)) == ("incomplete" if doubted else "pass", doubted)
