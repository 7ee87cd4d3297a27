from dataclasses import replace
from itertools import pairwise

import pytest

from ifccheck.model.text import Text
from ifccheck.report.pdf import fonts
from ifccheck.report.pdf.pages import LEFT, TOP, WIDTH, Pages
from tests.report.building import derived
from tests.report.fixture import (
    LONG_COMBINATION,
    check,
    guid,
    hall,
    member,
    mixed,
    no_grade,
    page_texts,
    results,
    written,
)


def crowded():
    """Too much of everything for the first page, and cells taller than a page."""
    run = hall(8)
    sentences = tuple(Text(f"Sentence {n} is {{length}}.", length="long " * 30) for n in range(25))
    code = replace(
        run.codes[0],
        options=tuple((f"option_{number}", "value") for number in range(150)),
        not_checked=tuple((f"9.{number}", "A subject that models seldom hold") for number in range(60)),
    )
    giant = member(900, [check(9)], [no_grade("W" * 300)], name="Wide" * 700, assumptions=sentences)
    return replace(run, members=(giant, *run.members), codes=(code,), assumptions=sentences, warnings=sentences[:4])


def test_the_first_page_answers_whether_the_model_complies(tmp_path):
    first = page_texts(mixed(), tmp_path)[0]
    for phrase in (
        "Does not comply",
        "3 members of 7 fail.",
        "1 Not checked 1 Skipped",
        "hall.ifc",
        "ab12" * 16,
        "gamma_a = 1.0",
        "Ultimate and service",
        "1 member has no axis",
        f"Fail 1.25 M1 FLAT 200x100 S275 mv103 3.7 {guid(1)}",
        "Self-weight was added",
        "1 member: The section is taken as welded.",
        "6.1 Riveted joints",
        "wind, seismic",
        "fire, fatigue",
    ):
        assert phrase in first


def test_each_failing_member_has_a_sheet_with_its_calculation(tmp_path):
    sheets = [page for page in page_texts(mixed(), tmp_path) if "Combination:" in page]
    assert [f"GUID {guid(number)}" in sheet for sheet, number in zip(sheets, (5, 1, 6), strict=True)] == [True] * 3
    for phrase in ("σ* = N*·ω / A = 343.8 MPa", "1667 cm⁴", "σ* / σu = 1.25", "x = 2.5 m", LONG_COMBINATION):
        assert phrase in sheets[1]


def test_loads_causes_and_skipped_elements_are_listed(tmp_path):
    text = " ".join(page_texts(mixed(), tmp_path)[1:])
    assert "Dead permanent 0.00 0.00 -125.00 0.00 0.00 125.00" in text
    assert f"1 member: The material Stahl names no grade. Give one with --steel. {guid(3)} M3" in text
    assert f"1 element: Timber is not checked. {guid(9000)} Joist" in text


def test_a_long_table_holds_every_member_and_repeats_its_header_on_numbered_pages(tmp_path):
    pages = page_texts(hall(25, failing_every=1000), tmp_path)
    table = " ".join(page for page in pages[1:] if "Status Utilisation Member" in page)
    assert [number for number in range(200) if guid(number) not in table] == []
    assert all(page.endswith(f"Page {number} of {len(pages)}") for number, page in enumerate(pages, start=1))


def test_names_stay_text_in_any_script(tmp_path):
    name = "<b>&amp; Žλ 钢梁 א\udce9"
    text = page_texts(results([member(0, [check(2)], name=name, ends=None, section=None)]), tmp_path)[-1]
    assert "<b>&amp;Žλ钢梁[U+05D0][U+DCE9]" in text.replace(" ", "")


def test_a_run_without_members_says_that_nothing_was_checked(tmp_path):
    assert "No member could be checked." in page_texts(results([]), tmp_path)[0]


def test_what_the_first_page_cannot_hold_is_in_the_section_that_it_names(tmp_path):
    first, *rest = page_texts(crowded(), tmp_path)
    text = " ".join(rest)
    assert first.count("Continued in section 1, Model and scope.") == 2
    assert "Continued in section 3, Assumptions and warnings." in first
    for phrase in ("1. Model and scope", "option_149", "9.59", "3. Assumptions and warnings", "Sentence 24"):
        assert phrase in text
        assert phrase not in first


@pytest.mark.parametrize("run", [mixed(), crowded(), derived()])
def test_no_text_leaves_the_page_or_overlaps_other_text(tmp_path, monkeypatch, run):
    boxes, write = {}, Pages._write

    def record(pages, lines):
        for x, y, line, style in lines:
            box = (y, y + 0.8 * style.size, x, x + fonts.width(line, style))
            boxes.setdefault(pages.canvas.getPageNumber(), []).append(box)
        write(pages, lines)

    monkeypatch.setattr(Pages, "_write", record)
    written(run, tmp_path, "pdf")
    assert len(boxes) > 5
    for page in boxes.values():
        assert all(25 < low < high < TOP + 25 and LEFT <= a <= b <= LEFT + WIDTH for low, high, a, b in page)
        for low, high, *_ in page:
            level = sorted(box[2:] for box in page if box[0] <= (low + high) / 2 <= box[1])
            assert all(first[1] <= second[0] + 0.01 for first, second in pairwise(level))
