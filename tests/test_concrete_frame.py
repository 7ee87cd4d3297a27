"""The sample frame of the 1980s, from its modelled bars to verdicts under both concrete codes."""

import tomllib
from pathlib import Path

import pytest
from typer.testing import CliRunner

import ifccheck
from ifccheck.cli import app
from ifccheck.pipeline import describe
from ifccheck.settings import load_settings
from tests.concrete_models import beam, by_name, column, concrete_file

FRAME = Path(__file__).parents[1] / "sample_models/concrete_frame.ifc"


@pytest.fixture(scope="module")
def verdicts():
    return by_name(ifccheck.check(FRAME, ["eh80", "ec2"]))


def failures(result):
    return {check.label: check.utilisation for check in result.checks if check.status == "fail"}


def test_every_member_meets_the_code_of_its_day(verdicts):
    assert [each["eh80"].status for each in verdicts.values()] == ["pass"] * 58


def test_wide_stirrups_in_the_upper_storey_fail_eurocode_2(verdicts):
    found = {name: failures(each["ec2"]) for name, each in verdicts.items() if each["ec2"].status != "pass"}
    column_ties = {"9.5.3(3)": pytest.approx(240 / (0.6 * 20 * 16))}
    beam_links = {"9.2.2(6)": pytest.approx(250 / (0.75 * (350 - 30 - 8 - 8)))}
    columns = {f"Column {frame}{line}.2": column_ties for frame in "ABC" for line in "1234"}
    ties = {f"Tie {first}{line}-{last}{line}.2": beam_links for first, last in ("AB", "BC") for line in "23"}
    assert found == columns | ties


def test_inspect_tells_of_the_bars_found():
    output = " ".join(CliRunner().invoke(app, ["inspect", str(FRAME)]).output.split())
    assert "the reinforcement is known in 58 of 58" in output
    assert "4x16 2x8@240 30 AEH-400N" in output
    assert "No bars" not in output


def test_the_lines_that_init_suggests_give_bare_members_their_bars(tmp_path):
    model = tmp_path / "bare.ifc"
    concrete_file({"B": beam(), "C": column(), "Round": column(0.4)}).write(str(model))
    CliRunner().invoke(app, ["init", str(model), "--out", str(tmp_path)])
    lines = (tmp_path / "bare.toml").read_text(encoding="utf-8").splitlines()
    keys = ("# [[members]]", "# select", "# reinforcement", "# rebar =", "# exposure")
    settings = tomllib.loads("\n".join(line[2:] if line.startswith(keys) else line for line in lines))
    designs = [member.design for member in describe(model, load_settings(settings)).members]
    found = [(len(each.reinforcement.bars), each.bar_grade.name, each.exposure) for each in designs]
    assert found == [(5, "B500S", "XC1"), (8, "B500S", "XC1"), (8, "B500S", "XC1")]
