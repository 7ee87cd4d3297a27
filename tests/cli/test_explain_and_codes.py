import json
import runpy
import zipfile
from pathlib import Path

import pytest
from pypdf import PdfReader

from ifccheck.codes import CODE_IDS, code_type
from tests.cli.test_check_command import beam, command
from tests.models import IPE300_WY

ROOT = Path(__file__).parents[2]


def flowing(text):
    return " ".join(text.split())


def test_explain_prints_each_line_of_the_calculation(tmp_path):
    shown = command("explain", beam(tmp_path, 10e3, grade="S275"), "B", "--code", "mv103")
    moment = (1.5 * 10e3 + 1.33 * 42.2 * 9.81) * 4**2 / 8
    stress = next(line for line in shown.output.splitlines() if "worst fibre" in line)
    assert shown.exit_code == 0
    assert float(stress.split()[-2]) == pytest.approx(moment / IPE300_WY / 1e6, rel=3e-3)


def test_explain_takes_a_guid_and_sets_the_codes_side_by_side(tmp_path):
    model = beam(tmp_path, 10e3, grade="S275")
    command("check", model, "--out", tmp_path, "--format", "json")
    guid = json.loads((tmp_path / "results.json").read_text("utf-8"))["members"][0]["guid"]
    shown = command("explain", model, guid, "--code", "mv103", "--code", "ec3").output
    assert "side by side" in shown
    assert "mv103: Pass" in shown
    assert "ec3: Pass" in shown


def test_explain_refuses_a_member_that_is_not_there(tmp_path):
    shown = command("explain", beam(tmp_path, 1e3), "nothing")
    assert shown.exit_code == 2
    assert 'beam.ifc has no member "nothing"' in shown.output


def test_every_report_prints_gamma_and_says_that_the_guide_is_a_draft(tmp_path):
    (tmp_path / "s.toml").write_text("[code.cirsoc302]\ngamma = 1.55\n")
    model, codes = beam(tmp_path, 200e3, grade="S275"), ("--code", "cirsoc302", "--code", "dav")
    terminal = command("check", model, *codes, "--settings", tmp_path / "s.toml", "--out", tmp_path).output
    pdf = " ".join(page.extract_text() for page in PdfReader(tmp_path / "report.pdf").pages)
    with zipfile.ZipFile(tmp_path / "issues.bcf") as archive:
        bcf = " ".join(archive.read(name).decode() for name in archive.namelist() if name.endswith("markup.bcf"))
    for text in (terminal, pdf, bcf, (tmp_path / "results.json").read_text("utf-8")):
        assert "1.55" in text
        assert "draft" in text
    assert "side by side" in flowing(pdf)


@pytest.mark.parametrize("code_id", CODE_IDS)
def test_codes_lists_every_clause(code_id):
    shown = command("codes", code_id).output
    assert [each.number for each in code_type(code_id).clauses if each.number.split()[0] not in shown] == []


def test_the_manual_s_table_is_the_one_that_the_codes_give():
    made = runpy.run_path(ROOT / "docs/make_coverage.py")["page"]()
    assert (ROOT / "docs/coverage.md").read_text("utf-8") == made, "Run python docs/make_coverage.py"
