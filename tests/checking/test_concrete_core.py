"""Bars count as far as they are anchored. Expected moments are from the stress block of a parabola and a rectangle."""

import math

import numpy as np
import pytest

from ifccheck.checking.concrete.extremes import extreme_points
from ifccheck.checking.concrete.rules import End
from ifccheck.model.concrete_details import SlabAbove, Strip, StripKind
from ifccheck.model.reinforcement import BarEnd, MainBar, Reinforcement, Stirrups
from ifccheck.model.results import Status
from ifccheck.model.text import Source
from sample_models.builder import ModelBuilder
from tests.checking.tiny_concrete import B500, FYD, run_tiny
from tests.models import FORK, ROLLER, clause, reasons

L, B, H, D, FCD, LOAD = 6.0, 0.3, 0.5, 0.45, 20e6, 20e3
BAR = math.pi * 0.01**2
MIDSPAN = LOAD * L**2 / 8


def resisted(area, width=B):
    return area * FYD * (D - 99 / 238 * area * FYD / (17 / 21 * FCD * width))


def moment(x):
    return LOAD * x * (L - x) / 2


def pair(start=-1.0, end=7.0, y=0.1, z=-0.2, grade=B500):
    ends = [each if isinstance(each, BarEnd) else BarEnd(each) for each in (start, end)]
    return [MainBar(side * y, z, 0.02, *ends, grade) for side in (-1, 1)]


def zone(start=0.05, end=5.95, spacing=0.1):
    return Stirrups(start, end, 0.008, spacing, 2, 2, B500)


def steel(bars, zones=None, source=Source.MODEL, **design):
    return {"reinforcement": Reinforcement(tuple(bars), tuple(zones or [zone()]), 0.03, source), **design}


def whole(x):
    return BarEnd(x, math.inf)


BEAMS = {
    "through": steel(pair()),
    "flanged": steel(pair(), slab=SlabAbove(0.15, (2.0, 2.0))),
    "curtailed": steel(pair() + pair(2.0, 7.0, y=0.04)),
    "lapped": steel(pair(end=3.5) + pair(start=2.7, y=0.08)),
    "short lap": steel(pair(end=3.5) + pair(start=3.1, y=0.08)),
    "gap": steel(pair(end=whole(3.2)) + pair(start=whole(3.3)), source=Source.SETTINGS),
    "within": steel(pair(0.03, 5.97)),
    "hooked": steel(pair(BarEnd(0.03, 0.1, math.pi / 2), BarEnd(5.97, 0.1, math.pi / 2))),
    "tailed": steel(pair(BarEnd(0.03, 0.7, math.pi / 2), BarEnd(5.97, 0.7, math.pi / 2))),
    "ungraded": steel(pair(grade=None)),
    "graded by default": steel(pair(grade=None), bar_grade=B500),
    "stirrup gap": steel(pair(), [zone(end=0.65), zone(start=1.15)]),
    "wide stirrups": steel(pair(), [zone(end=0.7), zone(0.7, 1.1, 0.4), zone(start=1.1)]),
    "wall": {"strip": Strip(StripKind.WALL)},
}


@pytest.fixture(scope="module")
def run():
    model = ModelBuilder("Beams")
    profile, concrete, case = model.rectangle("R", H, B), model.material("C30/37"), model.case("ULS 1")
    for at, name in enumerate(BEAMS):
        ends = (0, 3 * at, 0), (L, 3 * at, 0)
        model.line_load(case, model.bar(name, *ends, profile, concrete), (0, 0, -LOAD))
        model.support(ends[0], FORK)
        model.support(ends[1], ROLLER)
    column = model.rectangle("C", 0.4, 0.4)
    for name, x in (("left", 0), ("right", L)):
        model.bar(name, (x, -5, 0), (x, -5, 3), column, concrete)
        model.support((x, -5, 0))
    model.line_load(case, model.bar("framed", (0, -5, 3), (L, -5, 3), profile, concrete), (0, 0, -LOAD))
    model.line_load(case, model.bar("tip", (L, -5, 3), (L + 2, -5, 3), profile, concrete), (0, 0, -LOAD))
    cage = steel(pair(0.03, 1.97, z=0.2), [zone(end=1.95)])
    return run_tiny(model, BEAMS | {"framed": steel(pair() + pair(0.0, 7.0, z=0.2)), "tip": cage})


def bending(run, name):
    return clause(run[0][name], "1")


def piece(run, name):
    return next((view, each) for view in run[1] for each in view.pieces if each.member.name == name)


def test_bars_that_run_through_give_the_closed_form_and_pass(run):
    result = run[0]["through"]
    assert (result.status, result.required) == (Status.PASS, None)
    assert bending(run, "through").utilisation == pytest.approx(MIDSPAN / resisted(2 * BAR), rel=0.005)
    assert any("beyond the member" in str(text) for text in result.assumptions)


def test_the_check_draws_the_section_and_a_curve_that_encloses_the_point(run):
    section, interaction = bending(run, "through").figures
    assert section.bars == ((-0.1, -0.2, 0.02, 1.0), (0.1, -0.2, 0.02, 1.0))
    assert interaction.points[0] == pytest.approx((MIDSPAN, 0), abs=1)
    assert min(N for _, N in interaction.curve) < -B * H * FCD


def test_a_slab_is_a_flange_as_wide_as_the_code_says(run):
    assert bending(run, "flanged").utilisation == pytest.approx(MIDSPAN / resisted(2 * BAR, B + 1.2), rel=0.005)
    ((corners,),) = bending(run, "flanged").figures[0].outline
    assert np.ptp(corners, axis=0) == pytest.approx((B + 1.2, H))


def test_a_bar_that_ends_between_stations_is_checked_where_it_starts_to_act(run):
    _, own = piece(run, "curtailed")
    (layout,) = own.layouts(np.array([2.8]))
    assert layout.totals[0] == pytest.approx(3 * BAR)
    check = bending(run, "curtailed")
    assert check.x == pytest.approx(2.4, abs=1e-3)
    assert check.utilisation == pytest.approx(moment(2.4) / resisted(2 * BAR), rel=0.005)


def test_a_full_lap_is_as_strong_as_a_whole_bar_and_half_a_lap_half_as_strong(run):
    assert bending(run, "lapped").utilisation == pytest.approx(MIDSPAN / resisted(2 * BAR), rel=0.025)
    assert bending(run, "short lap").utilisation == pytest.approx(MIDSPAN / resisted(BAR), rel=0.045)


def test_a_gap_in_the_bars_between_two_stations_fails_there(run):
    check = bending(run, "gap")
    assert (check.status, check.utilisation) == (Status.FAIL, None)
    assert 3.2 <= check.x <= 3.3


def test_at_a_simple_support_the_shifted_moment_meets_what_the_bearing_anchors(run):
    assert bending(run, "within").utilisation == pytest.approx(moment(0.4) / resisted(2 * BAR * 0.14), rel=0.01)
    assert any("count as anchorage" in str(text) for text in run[0]["within"].assumptions)


def test_a_hook_shortens_the_anchorage_length_and_its_tail_does_not_count_again(run):
    (layout,) = piece(run, "hooked")[1].layouts(np.zeros(1))
    assert layout.totals[0] == pytest.approx(2 * BAR * 0.12 / 0.4)


def test_a_long_tail_anchors_the_whole_bar(run):
    assert bending(run, "tailed").utilisation == pytest.approx(MIDSPAN / resisted(2 * BAR), rel=0.005)


def test_bars_with_no_grade_neither_pass_nor_fail(run):
    result = run[0]["ungraded"]
    assert (result.status, result.utilisation) == (Status.INCOMPLETE, None)
    assert "rebar in [defaults]" in reasons(result)
    assert run[0]["graded by default"].status is Status.PASS


def test_a_stretch_with_few_stirrups_or_none_between_stations_is_found(run):
    assert clause(run[0]["stirrup gap"], "2").status is Status.FAIL
    wide = 2 * math.pi * 0.004**2 / 0.4 * D * FYD
    assert clause(run[0]["wide stirrups"], "2").utilisation >= LOAD * (L / 2 - 0.7) / wide


def test_a_plain_wall_is_not_notional(run):
    assert not any(check.notional for check in run[0]["wall"].checks)
    assert run[0]["wall"].required is None


def test_anchorage_counts_from_the_face_of_a_column(run):
    view, own = piece(run, "framed")
    first = own.stations.start
    assert own.faces == pytest.approx((0.2, 5.8))
    assert view.support_face_distance[first] == pytest.approx(-0.2)
    assert view.faces.top.As[first] == pytest.approx(2 * BAR * 0.2 / 0.8, rel=0.05)
    assert (view.faces.top.d[first], view.faces.top.least_spacing[first]) == pytest.approx((D, 0.18))


def test_bars_that_stop_short_of_a_cantilevers_root_fail_and_the_required_steel_is_told(run):
    result = run[0]["tip"]
    assert bending(run, "tip").status is Status.FAIL
    assert result.required.top == pytest.approx(LOAD * 2 / (FYD * 0.445), rel=0.03)


def test_spans_know_their_ends_and_bars_their_bond_position(run):
    assert piece(run, "through")[1].body.ends == (End.PINNED, End.PINNED)
    assert piece(run, "framed")[1].body.ends == (End.RESTRAINED, End.RESTRAINED)
    assert piece(run, "tip")[1].body.ends == (End.FIXED, End.FREE)
    position = piece(run, "through")[1].bars[0].position
    assert (position.steep, position.above_bottom, position.below_top) == pytest.approx((False, 0.05, 0.45))
    assert piece(run, "left")[1].bars[0].position.steep


@pytest.mark.parametrize("rank", [0, 1, 2, 3])
def test_the_extreme_points_hold_the_highest_value_in_every_direction(rank):
    random = np.random.default_rng(rank)
    points = 1e5 * random.normal(size=(3, rank)) @ random.normal(size=(rank, 500)) + 7e5
    directions = random.normal(size=(200, 3))
    kept = extreme_points(points)
    assert len(kept) < 100
    assert (directions @ points[:, kept]).max(axis=1) == pytest.approx((directions @ points).max(axis=1))
