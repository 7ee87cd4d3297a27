from dataclasses import replace
from pathlib import Path

import numpy as np
from pypdf import PdfReader

import ifccheck.codes
from ifccheck.model.figures import SectionFigure
from ifccheck.model.results import Advice, ForceEnvelope, Kind
from ifccheck.report.choices import Choices
from ifccheck.report.pdf import fonts
from ifccheck.report.pdf.pages import Pages
from ifccheck.report.pdf.sheets import MOST_WHOLE, chosen, sheets
from ifccheck.report.wording import presented
from ifccheck.resources import data_path
from tests.report.fixture import SECTION, check, guid, member, mixed, results


def read(folder, members, **options):
    choices, path = Choices(**options), folder / "sheets.pdf"
    with presented(choices.language, choices.units):
        pages = Pages(path, "Title", "Footer")
        pages.heading("Sheets")
        sheets(pages, results(members), choices)
        pages.save()
    return PdfReader(path).pages


def text_of(pages):
    return " ".join(" ".join(page.extract_text() for page in pages).split())


def changed(checked, **fields):
    return replace(checked, results=(replace(checked.results[0], **fields),))


def test_the_failing_members_and_the_worst_of_each_group_are_chosen():
    other = replace(SECTION, name="Other")
    run = results(
        [
            *(member(number, [check(figure)]) for number, figure in enumerate((0.9, 1.1, 1.2))),
            member(3, [check(0.3)], section=other),
            member(4, [check(0.4)], section=other),
            member(5, [check(0.1)], ifc_class="IfcBeam"),
            member(6, ifc_class="IfcMember"),
        ]
    )
    assert [each.member.name for each in chosen(run, Choices())] == ["M2", "M1", "M4", "M5"]
    assert len(chosen(run, Choices(all_sheets=True))) == 7


def test_failing_and_governing_checks_are_written_out_and_the_others_take_a_row(tmp_path):
    checks = [check(1.2, "1.1"), check(1.1, "1.2"), check(0.3, "1.3"), check(0.5, "2.1", Kind.SHEAR)]
    text = text_of(read(tmp_path, [member(0, checks)]))
    assert "Utilisation = σ* / σu = 330 MPa / 275 MPa = 1.20" in text
    assert text.count("Utilisation =") == 3
    assert "σ* = 82.5 MPa σu = 275 MPa Pass 0.30" in text
    assert text_of(read(tmp_path, [member(0, checks)], all_sheets=True)).count("Utilisation =") == 4


def test_a_sheet_shows_the_section_the_advice_and_the_forces(tmp_path):
    least, greatest = np.zeros((2, 6, 3))
    least[0], greatest[0], least[4], greatest[4] = -20e3, -20e3, (-5e3, 1e3, 0), (0, 8e3, 0)
    envelope = ForceEnvelope(np.array([0, 2.5, 5]), least, greatest)
    advice = Advice(section="IPE 330", utilisation=0.9, mass_ratio=1.2)
    text = text_of(read(tmp_path, [changed(member(0, [check(1.2)]), envelope=envelope, advice=advice)]))
    for part in ("100 mm × 200 mm", "IPE 330", "N -20 kN", "My -5 kNm to 8 kNm", "Zero throughout: Vy, Vz, T, Mz."):
        assert part in text


def test_the_same_section_figure_is_drawn_once(tmp_path):
    figures = [SectionFigure(((0.0, -0.06, size, 1.0),), 0.006, 0.02) for size in (0.016, 0.016, 0.02)]
    text = text_of(read(tmp_path, [member(0, [replace(check(1.2), figures=(figure,)) for figure in figures])]))
    assert (text.count("1 Ø16"), text.count("1 Ø20")) == (1, 1)


def test_many_alike_members_are_brief_and_none_is_lost(tmp_path):
    count = MOST_WHOLE + 10
    pages = read(tmp_path, [member(number, [check(1.2), check(1.1, "9.9")]) for number in range(count)])
    text = text_of(pages)
    assert all(guid(number) in text for number in range(count))
    assert text.count("Fail 1.10") == count
    assert len(pages) < count / 2


def test_every_sort_of_member_has_a_sheet_in_spanish_and_kp(tmp_path):
    members = mixed().members
    pages = read(tmp_path, members, all_sheets=True, language="es", units="kp")
    assert len(pages) == len(members)
    assert "aprovechamiento 1.25" in text_of(pages)
    assert "σu = σe / γa = 2804 kp/cm²" in text_of(pages)


def test_chinese_japanese_and_korean_glyphs_are_embedded(tmp_path):
    (page,) = read(tmp_path, [member(0, [check(1.2)], name="钢梁（鋼）はり기둥")])
    assert "钢梁（鋼）はり기둥" in text_of([page])
    assert all("/FontFile2" in font.get_object()["/FontDescriptor"] for font in page["/Resources"]["/Font"].values())


def test_every_character_of_the_codes_and_the_labels_has_a_glyph():
    sources = [*Path(ifccheck.codes.__file__).parent.rglob("*.py"), *data_path("reports", "en").parent.rglob("*.toml")]
    characters = {each for source in sources for each in source.read_text(encoding="utf-8")} - {"\n"}
    text = "".join(sorted(characters | {"\N{NARROW NO-BREAK SPACE}"}))
    assert {"λ", "ñ", "√"} < characters
    for font in (fonts.REGULAR, fonts.BOLD):
        assert "".join(part for _, part in fonts.runs(text, font)) == text


def test_the_bar_of_a_relative_slenderness_stands_over_its_letter():
    assert [part for _, part in fonts.runs("1/λ̄LT", fonts.REGULAR)] == ["1/", "¯", "λLT"]
    assert fonts.width("λ̄", fonts.Style()) == fonts.width("λ", fonts.Style())
