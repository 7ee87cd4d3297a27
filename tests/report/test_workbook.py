import zipfile
from dataclasses import replace

import openpyxl
import pytest

from ifccheck.model.results import Advice, MemberResult, RequiredSteel
from ifccheck.model.text import Text
from ifccheck.report import spreadsheet
from tests.report.fixture import check, guid, hall, member, mixed, results, written

NAMES = ["=1+1", "<b>", "</script>", "{=1+1}", "@A1", "007", "https://example.com", "<r>&</r>", "梁 ñ γ"]


def book(run, folder, **options):
    return openpyxl.load_workbook(written(run, folder, "xlsx", **options))


def rows(sheet):
    header, *rest = sheet.values
    return [dict(zip(header, row, strict=True)) for row in rest]


def test_every_sheet_has_a_frozen_header_and_every_list_a_filter_over_all_its_rows(tmp_path):
    found = book(mixed(), tmp_path)
    assert found.sheetnames == ["Summary", "Members", "Checks", "Assumptions", "Skipped"]
    assert {sheet.freeze_panes for sheet in found} == {"A2"}
    assert all(sheet.auto_filter.ref == sheet.dimensions for sheet in found.worksheets[1:])
    assert rows(found["Skipped"]) == [{"Element": "Joist", "GUID": guid(9000), "Reason": "Timber is not checked."}]


def test_every_member_has_a_row_with_the_worst_first(tmp_path):
    members = rows(book(mixed(), tmp_path)["Members"])
    assert [(row["Member"], row["Status"], row["Utilisation"]) for row in members] == [
        ("M5", "Fail", "∞"),
        ("M1", "Fail", 1.25),
        ("M6", "Fail", 0.2),
        ("M2", "Incomplete", 0.9),
        ("M3", "Incomplete", None),
        ("M0", "Pass", 0.4),
        ("M4", "Not checked", None),
    ]
    assert members[2]["Clause"] == "3.5 (limit)"
    assert members[4]["Reason"] == "The material Stahl names no grade. Give one with --steel."


def test_the_summary_and_the_assumptions_say_what_the_verdict_rests_on(tmp_path):
    found = book(mixed(), tmp_path)
    assert {
        ("Fail", 3, None),
        ("Code", None, "NBE MV 103-1972 (mv103); gamma_a = 1.0."),
        ("Absent actions", None, "wind"),
    } <= set(found["Summary"].values)
    assert {(row["Member"], row["Text"]) for row in rows(found["Assumptions"])} >= {
        ("Whole model", "The case Wind holds no load."),
        ("M0", "The section is taken as welded."),
    }


@pytest.mark.parametrize(("units", "unit", "resistance"), [("si", "MPa", 275), ("kp", "kp/cm²", 2804.22)])
def test_a_check_has_numbers_in_the_chosen_units(tmp_path, units, unit, resistance):
    (row,) = rows(book(results([member(0, [check(0.5)])]), tmp_path, units=units)["Checks"])
    assert (row["Demand"], row["Resistance"]) == pytest.approx((resistance / 2, resistance), rel=1e-5)
    assert (row["Unit"], row["x [m]"], row["Resistance: symbol"]) == (unit, 2.5, "σu")


def test_advice_and_required_steel_have_columns(tmp_path):
    plain = member(0, [check(1.5)])
    advice, steel = Advice("IPE 330", 0.9, 1.2, imposed_factor=0.6), RequiredSteel(2e-4, 6e-4, 8e-4, 3e-4, ())
    run = results([MemberResult(plain.member, (replace(plain.results[0], advice=advice, required=steel),))])
    (row,) = rows(book(run, tmp_path)["Members"])
    assert (row["Suggested section"], row["Factor on the imposed load"]) == ("IPE 330", 0.6)
    assert row["Required steel: Bottom [cm²]"] == pytest.approx(6)


def test_names_are_never_formulas_links_numbers_or_markup(tmp_path):
    found = book(results([member(n, [check(0.5)], name=name) for n, name in enumerate(NAMES)]), tmp_path)
    assert [row["Member"] for row in rows(found["Members"])] == NAMES
    assert not [cell for sheet in found for row in sheet for cell in row if cell.data_type == "f" or cell.hyperlink]


def test_characters_that_xml_forbids_leave_a_file_that_opens(tmp_path):
    (row,) = rows(book(results([member(0, [check(0.5)], name="a\x01\uffff\udc80b")]), tmp_path)["Members"])
    assert row["Member"] == r"a_x0001__xFFFF_\udc80b"


@pytest.mark.parametrize("text", ["abcdefg" * 6000, "🏗" * 17000], ids=["letters", "wide"])
def test_a_text_too_long_for_a_cell_is_kept_whole_on_another_sheet(tmp_path, text):
    found = book(results([], warnings=(Text("{text}", text=text),)), tmp_path)
    cell = rows(found["Assumptions"])[0]["Text"]
    assert "number 1 in the sheet Long texts" in cell
    assert len(cell.encode("utf-16-le")) <= 2 * 32767
    assert "".join(row["Text"] for row in rows(found["Long texts"])) == text


def test_rows_beyond_the_limit_go_on_in_further_sheets(tmp_path, monkeypatch):
    monkeypatch.setattr(spreadsheet, "MOST_ROWS", 10)
    found = book(hall(1), tmp_path)
    assert [len(rows(found[name])) for name in found.sheetnames if name.startswith("Checks")] == [10, 10, 4]


def test_the_workbook_speaks_spanish(tmp_path):
    path = written(mixed(), tmp_path, "xlsx", language="es")
    with zipfile.ZipFile(path) as archive:
        assert 'name="Comprobaciones"' in archive.read("xl/workbook.xml").decode()
