import math
import re
from dataclasses import replace
from itertools import pairwise

import pytest
from pypdf import PdfReader

from ifccheck.model.material import Elasticity, MaterialKind
from ifccheck.model.member import DesignData
from ifccheck.model.reinforcement import BarEnd, MainBar, Reinforcement
from ifccheck.model.results import Advice
from ifccheck.model.text import Source, Text
from ifccheck.report.pdf import fonts
from ifccheck.report.pdf.histogram import binned
from ifccheck.report.pdf.pages import LEFT, TOP, WIDTH, Pages
from tests.report.building import derived
from tests.report.fixture import (
    STEEL,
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


def texts(run, folder, **options):
    return [" ".join(page.extract_text().split()) for page in PdfReader(written(run, folder, "pdf", **options)).pages]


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
    first, second, *_ = page_texts(mixed(), tmp_path)
    for phrase in (
        "Does not comply",
        "3 members of 7 fail.",
        "1 Not checked 1 Skipped",
        "hall.ifc",
        "Nave de Logroño",
        "γa = 1.0",
        "Ultimate and service",
        "6.1 · 5.6",
        "wind, seismic",
        "fire, fatigue",
        "Signature and stamp",
    ):
        assert phrase in first
    for phrase in (
        "1 member has no axis",
        f"Fail 1.25 M1 FLAT 200x100 S275 mv103 3.7 {guid(1)}",
        "Self-weight was added",
        "1 member: The section is taken as welded.",
    ):
        assert phrase in second


def test_the_cover_has_the_project_and_the_report_what_repeats_the_run(tmp_path):
    run = results([], settings='codes = ["mv103"]\n[defaults]\nsteel = "A42"', force_table=("f.csv", "cd34" * 16))
    first, *rest = texts(run, tmp_path, project={"name": "Bodega <b>", "client": "=1+1"})
    assert "Bodega <b>" in first
    assert "Client =1+1" in first
    for phrase in ("ab12" * 16, "f.csv SHA-256 " + "cd34" * 16, 'codes = ["mv103"] [defaults] steel = "A42"'):
        assert phrase in " ".join(rest)


def test_contents_links_and_bookmarks_lead_to_the_page_of_each_heading(tmp_path):
    reader = PdfReader(written(mixed(), tmp_path, "pdf"))
    pages = [" ".join(page.extract_text().split()) for page in reader.pages]
    marks = [mark for mark in reader.outline if not isinstance(mark, list)][3:]
    links = [link.get_object()["/Dest"][0] for link in reader.pages[2]["/Annots"]][1:]
    items = []
    for mark, link in zip(marks, links, strict=True):
        index = reader.get_destination_page_number(mark)
        assert mark.title in pages[index]
        assert link == reader.pages[index].indirect_reference
        items += re.findall(rf" {re.escape(mark.title)} (?:(\d)\) )?{index + 1}\b", pages[2])
    assert (len(items), "".join(items)) == (len(marks), "123456789")


def test_tables_follow_the_language_and_the_units(tmp_path):
    elastic = replace(STEEL, elasticity=Elasticity(210e9, 81e9, 7850, 12e-6))
    run = derived()
    run = replace(run, members=(*run.members, member(99, material=elastic)), load_cases=mixed().load_cases)
    text = " ".join(texts(run, tmp_path, language="es", units="kp"))
    # 125 kN, 6.5 kN/m² and 210 GPa, over 9.80665 N.
    for phrase in ("Análisis de los resultados", "en kp.", "-12746.45", "[kp/m²]", "662.82"):
        assert phrase in text
    assert re.search(r"2 ?141 ?\d{3} ", text)


def test_a_long_list_keeps_every_failing_member_and_counts_what_it_leaves_off(tmp_path):
    text = " ".join(page_texts(hall(26, failing_every=200), tmp_path))
    assert f"Fail 1.30 M201 FLAT 200x100 S275 mv103 3.7 {guid(201)}" in text
    assert "148 more rows are left off." in text


def test_advice_and_discussion_come_from_the_run(tmp_path):
    def advised(checked, **advice):
        return replace(checked, results=(replace(checked.results[0], advice=Advice(**advice)),))

    weak = advised(member(0, [check(1.25)]), section="IPE400", utilisation=0.9, mass_ratio=1.2, imposed_factor=0.619)
    strong = advised(member(1, [check(0.2)]), section="IPE200", utilisation=0.8, mass_ratio=0.5, imposed_factor=4)
    text = " ".join(page_texts(results([weak, strong, member(2, [check(0.1)], [no_grade("Acero")])]), tmp_path))
    for phrase in (
        "FLAT 200x100 IPE400 0.90 +20 %",
        "FLAT 200x100 IPE200 0.80 -50 %",
        f"Ground mv103 0.61 M0 {guid(0)} 1",
        f"Pass M1 {guid(1)} Ground 4.00",
        "held constant",
        "mv103 3.7 (Centred compression) governs 1 failing member: M0, at 1.25.",
        "M1 is nearest to its limit, at 0.20.",
    ):
        assert phrase in text


def test_quantities_are_area_times_length_and_count_what_they_leave_out(tmp_path):
    bar = MainBar(0, 0, 0.02, BarEnd(-1), BarEnd(7), None)
    design = DesignData(reinforcement=Reinforcement((bar,), (), 0.03, Source.MODEL))
    concrete = member(2, material=replace(STEEL, kind=MaterialKind.CONCRETE), design=design)
    text = " ".join(page_texts(results([member(0), member(1), concrete, member(3, section=None)]), tmp_path))
    # 0.02 m² × 10 m × 7850 kg/m³, and 5 m of a bar of 2.47 kg/m.
    for phrase in ("Total 2 10.0 1570", "Total 1 5.0 0.10 1 12", "1 member is not measured"):
        assert phrase in text


def test_the_histogram_keeps_one_apart_from_what_exceeds_it():
    figures = (0.0, 1.0, 1.001, math.inf, None)
    assert [index for index, counts in enumerate(binned((None, each) for each in figures)) if counts] == [
        0,
        9,
        10,
        12,
        13,
    ]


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
    text = page_texts(results([member(0, [check(2)], name=name, ends=None, section=None)]), tmp_path)[1]
    assert "<b>&amp;Žλ钢梁[U+05D0][U+DCE9]" in text.replace(" ", "")


def test_a_run_without_members_says_that_nothing_was_checked(tmp_path):
    assert "No member could be checked." in page_texts(results([]), tmp_path)[0]


def test_what_the_first_page_cannot_hold_is_in_the_section_that_it_names(tmp_path):
    first, second, _, *rest = page_texts(crowded(), tmp_path)
    assert "9.59" in first
    assert "Continued in section 2. Simplifications, assumptions and warnings." in second
    for phrase in ("1. Model and scope", "option_149", "Sentence 24"):
        assert phrase in " ".join(rest)
        assert phrase not in first + second


@pytest.mark.parametrize(("run", "language"), [(mixed(), "en"), (crowded(), "es"), (derived(), "es")])
def test_no_text_leaves_the_page_or_overlaps_other_text(tmp_path, monkeypatch, run, language):
    boxes, write = {}, Pages._write

    def record(pages, lines):
        for x, y, line, style in lines:
            box = (y, y + 0.8 * style.size, x, x + fonts.width(line, style))
            boxes.setdefault(pages.canvas.getPageNumber(), []).append(box)
        write(pages, lines)

    monkeypatch.setattr(Pages, "_write", record)
    written(run, tmp_path, "pdf", language=language)
    assert len(boxes) > 5
    for page in boxes.values():
        assert all(25 < low < high < TOP + 25 and LEFT <= a <= b <= LEFT + WIDTH for low, high, a, b in page)
        for low, high, *_ in page:
            level = sorted(box[2:] for box in page if box[0] <= (low + high) / 2 <= box[1])
            assert all(first[1] <= second[0] + 0.01 for first, second in pairwise(level))
