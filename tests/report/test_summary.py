import math

import pytest

from ifccheck.model.loads import LimitState
from ifccheck.model.member import ForceSource
from ifccheck.model.results import Quantity, Status
from ifccheck.model.text import Text
from ifccheck.report import summary
from ifccheck.report.palette import PASS_BANDS, STATUS_COLOURS, member_colour
from ifccheck.report.units import show, show_utilisation
from tests.report.fixture import check, member, mixed, no_grade, results


@pytest.mark.parametrize(
    ("value", "quantity", "text"),
    [
        (12345.6, Quantity.FORCE, "12.35 kN"),
        (-2.5e7, Quantity.MOMENT, "-25000 kNm"),
        (275e6, Quantity.STRESS, "275 MPa"),
        (8.356e-5, Quantity.INERTIA, "8356 cm⁴"),
        (5.571e-4, Quantity.MODULUS, "557.1 cm³"),
        (53.8e-4, Quantity.AREA, "53.8 cm²"),
        (0.0107, Quantity.SIZE, "10.7 mm"),
        (-1e-12, Quantity.LENGTH, "0 m"),
        (math.inf, Quantity.NUMBER, "∞"),
        (math.nan, Quantity.FORCE, "–"),
    ],
)
def test_values_are_shown_in_engineering_units(value, quantity, text):
    assert show(value, quantity) == text


@pytest.mark.parametrize(
    ("value", "text"), [(1 + 1e-13, "1.01"), (1.004, "1.01"), (1.0, "1.00"), (0.07, "0.07"), (0, "0.00"), (None, "–")]
)
def test_an_exceeded_check_never_reads_as_one(value, text):
    assert show_utilisation(value) == text


def test_members_rank_by_status_and_then_by_utilisation_with_the_unbounded_first():
    assert [item.member.name for item in summary.ranked(mixed())] == ["M5", "M1", "M6", "M2", "M3", "M0", "M4"]


def test_counts_cover_every_member_and_skipped_element():
    assert summary.counts(mixed()) == [("Fail", 3), ("Incomplete", 2), ("Pass", 1), ("Not checked", 1), ("Skipped", 1)]


@pytest.mark.parametrize(
    ("members", "answer", "verdict"),
    [
        ([], "Compliance is not shown", "No member could be checked."),
        ([member(0, [check(1.1)]), member(1, [check(0.1)])], "Does not comply", "1 member of 2 fails."),
        ([member(0, reasons=[no_grade("x")])], "Compliance is not shown", "1 member of 1 could not be fully checked."),
        (
            [member(0, [check(0.1)]), member(1, [check(0.1)]), member(2)],
            "Complies, within the scope below",
            "All 2 checked members pass. 1 member is covered by no selected code.",
        ),
    ],
)
def test_the_verdict_says_what_was_shown(members, answer, verdict):
    assert (summary.answer(results(members)), summary.verdict(results(members))) == (answer, verdict)


def test_derived_forces_and_a_narrow_scope_are_declared():
    run = results([member(0, [check(0.1)], force_source=ForceSource.DERIVED)], limit_states=(LimitState.ULTIMATE,))
    assert "screening" in summary.verdict(run)
    assert "the service limit state is not checked" in summary.scope(run)


def test_causes_group_by_template_and_keep_each_sentence():
    (group,) = summary.incomplete_by_cause(mixed())
    assert [(note, [item.name for item in members]) for note, members in group.notes] == [
        (no_grade("Acero"), ["M2"]),
        (no_grade("Stahl"), ["M3"]),
    ]
    assert group.headline == "The material Acero names no grade. (and the like: 2 members)"


def test_assumptions_that_read_alike_are_one():
    texts = [Text("The factor is {factor:.1f} for {axes}.", factor=factor, axes=["y"]) for factor in (0.70, 0.71)]
    run = results([member(index, [check(0.1)], assumptions=[text]) for index, text in enumerate(texts)])
    (group,) = summary.member_assumptions(run)
    assert [len(members) for _, members in group.notes] == [2]


def test_status_decides_the_colour_whatever_the_figure():
    light, _, incomplete, *_, over_a_limit = map(member_colour, mixed().members)
    assert (incomplete, over_a_limit) == (STATUS_COLOURS[Status.INCOMPLETE], STATUS_COLOURS[Status.FAIL])
    assert (light, member_colour(member(0, [check(1.0)]))) == (PASS_BANDS[0][2], PASS_BANDS[-1][2])
