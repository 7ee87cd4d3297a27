import math

import pytest

from ifccheck.model.loads import LimitState
from ifccheck.model.member import ForceSource
from ifccheck.model.results import Quantity, Status
from ifccheck.model.text import Text
from ifccheck.report import summary
from ifccheck.report.palette import PASS_BANDS, STATUS_COLOURS, member_colour
from ifccheck.report.units import show, show_utilisation
from tests.report.fixture import check, guid, member, mixed, no_grade, results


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
        (-0.03988, Quantity.MOMENT, "0 kNm"),
        (2.0, Quantity.MOMENT, "0.002 kNm"),
        (1.2e-5, Quantity.NUMBER, "0.000012"),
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
    assert summary.answer(run) == "Screening: Complies, within the scope below"
    assert "the service limit state is not checked" in summary.scope(run)


def test_causes_group_by_template_and_keep_each_sentence():
    (group,) = summary.incomplete_by_cause(mixed())
    assert [(note, [item.name for item in members]) for note, members in group.notes] == [
        (no_grade("Acero"), ["M2"]),
        (no_grade("Stahl"), ["M3"]),
    ]
    assert group.headline == "2 members, for example: The material Acero names no grade."


def test_assumptions_that_read_alike_are_one():
    texts = [Text("The factor is {factor:.1f} for {axes}.", factor=factor, axes=["y"]) for factor in (0.70, 0.71)]
    run = results([member(index, [check(0.1)], assumptions=[text]) for index, text in enumerate(texts)])
    (group,) = summary.member_assumptions(run)
    assert [len(members) for _, members in group.notes] == [2]


def test_status_decides_the_colour_whatever_the_figure():
    light, _, incomplete, *_, over_a_limit = map(member_colour, mixed().members)
    assert (incomplete, over_a_limit) == (STATUS_COLOURS[Status.INCOMPLETE], STATUS_COLOURS[Status.FAIL])
    assert (light, member_colour(member(0, [check(1.0)]))) == (PASS_BANDS[0][2], PASS_BANDS[-1][2])


def test_a_long_list_names_a_dozen_members_and_counts_the_rest():
    members = [member(number).member for number in range(30)]
    assert summary.member_names(members, 31).endswith("M10, M11 … and 18 more, listed in results.json.")
    assert summary.member_names(members, 30) == "all 30 members"
    assert summary.member_names([members[0], members[0], members[1]], 30) == "M0 (2×), M1"


def test_like_sentences_are_counted_and_never_hide_another_kind():
    texts = [*(Text("Slab {number} is odd.", number=number) for number in range(300)), Text("Wind is empty.")]
    assert summary.condensed(texts, 2) == [
        "Slab 0 is odd.",
        "Slab 1 is odd. (298 more like this in results.json.)",
        "Wind is empty.",
    ]


def test_the_variants_of_a_cause_hold_every_member():
    run = results([member(number, reasons=[no_grade(f"G{min(number, 5)}")]) for number in range(9)])
    (group,) = summary.incomplete_by_cause(run)
    assert [(headline, len(members)) for headline, _, members in group.variants(2)] == [
        ("4 members: The material G5 names no grade.", 4),
        ("5 members, for example: The material G0 names no grade.", 5),
    ]


@pytest.mark.parametrize(
    ("fields", "label"),
    [({}, "Column at (0.0, 0.0, 2.5)"), ({"tag": "417"}, "Column 417"), ({"ends": None}, f"Column {guid(0)}")],
)
def test_a_member_with_no_name_is_told_by_its_kind_and_its_tag_or_place(fields, label):
    assert summary.member_name(member(0, name=" ", **fields).member) == label
