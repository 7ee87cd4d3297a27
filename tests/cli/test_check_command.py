import csv
import json
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from typer.testing import CliRunner

from ifccheck.cli import app
from tests.models import Span

HALL = Path(__file__).parents[2] / "sample_models/steel_hall.ifc"


def command(*arguments):
    return CliRunner().invoke(app, [str(argument) for argument in arguments], catch_exceptions=False)


def beam(folder, load, **span):
    model = Span(4, **span)
    model.uniform(load, model.case("Live", "LIVE_LOAD_Q"))
    model.write(folder / "beam.ifc")
    return folder / "beam.ifc"


@pytest.mark.parametrize(("load", "grade", "status"), [(2e3, "S275", 0), (200e3, "S275", 1), (2e3, "Steel", 3)])
def test_the_exit_status_tells_the_verdict(tmp_path, load, grade, status):
    arguments = ["check", beam(tmp_path, load, grade=grade), "--code", "mv103", "--out", tmp_path, "--format", "json"]
    assert command(*arguments).exit_code == status
    assert command(*arguments, "--exit-zero").exit_code == 0


@pytest.mark.parametrize(
    ("flags", "expected"),
    [
        (["--code", "mv104"], ['"mv104"', "mv103"]),
        (["--format", "pdf,docx"], ['"docx"', "json"]),
        (["--bcf-version", "1.0"], ['"1.0"', "3.0"]),
        (["--steel", "S999"], ["S999", "S275"]),
        (["--settings", "absent.toml"], ["absent.toml"]),
    ],
)
def test_bad_usage_gives_2_with_the_choices_and_writes_nothing(tmp_path, flags, expected):
    ran = command("check", beam(tmp_path, 2e3), "--out", tmp_path / "out", "--exit-zero", *flags)
    assert ran.exit_code == 2
    assert all(part in ran.stderr for part in expected)
    assert not (tmp_path / "out").exists()


def test_an_input_is_never_overwritten(tmp_path):
    settings = tmp_path / "results.json"
    settings.write_text("")
    assert command("check", beam(tmp_path, 2e3), "--out", tmp_path, "--settings", settings).exit_code == 2
    assert settings.read_text() == ""


def test_the_force_table_holds_each_case_with_the_contract_s_signs(tmp_path):
    command("check", beam(tmp_path, 2e3), "--out", tmp_path, "--format", "forces")
    with (tmp_path / "forces.csv").open(encoding="utf-8", newline="") as file:
        rows = [row for row in csv.DictReader(file) if row["case"] == "Live"]
    assert float(rows[0]["Vz [kN]"]) == pytest.approx(4)
    assert max(float(row["My [kNm]"]) for row in rows) == pytest.approx(4)


def test_the_sample_hall_has_a_few_failing_members_and_a_topic_for_each(tmp_path):
    ran = command("check", HALL, "--code", "mv103", "--out", tmp_path)
    results = json.loads((tmp_path / "results.json").read_text(encoding="utf-8"))
    statuses = [member["results"][0]["status"] for member in results["members"]]
    assert ran.exit_code == 1
    assert 2 <= statuses.count("fail") <= 8
    assert "incomplete" not in statuses
    with zipfile.ZipFile(tmp_path / "issues.bcf") as archive:
        assert sum(name.endswith("markup.bcf") for name in archive.namelist()) == statuses.count("fail")
    for case in results["analysis"]["load_cases"]:
        assert case["reactions"] == pytest.approx([-force for force in case["applied"]], abs=0.01)
    assert all(part in ran.stdout for part in ("Does not comply", "report.pdf", "seismic", "fatigue"))


def test_names_stay_text_in_the_terminal(tmp_path):
    model = Span(4).uniform(500e3)
    model.beam.Name = "[/b]\x1b[2J"
    model.write(tmp_path / "beam.ifc")
    shown = command("check", tmp_path / "beam.ifc", "--out", tmp_path, "--format", "json").stdout
    assert "[/b] [2J" in shown


def test_codes_lists_options_and_clauses():
    shown = command("codes").stdout
    assert all(part in shown for part in ("mv103", "gamma_a", "3.9.2", "Rivets"))


def test_help_loads_no_heavy_library():
    script = "import sys, ifccheck.cli; print(*{'ifcopenshell', 'scipy', 'reportlab'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout == "\n"
