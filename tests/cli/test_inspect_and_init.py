import csv
import re
import tomllib

import pytest
from typer.testing import CliRunner

import ifccheck
from ifccheck.cli import app
from sample_models.builder import ModelBuilder
from tests.models import HEB200, IPE300, member, stripped


def command(*arguments):
    return CliRunner().invoke(app, [str(argument) for argument in arguments], catch_exceptions=False)


@pytest.fixture
def path(tmp_path):
    model = ModelBuilder("Physical")
    ipe, heb = model.i_profile("IPE 300", **IPE300), model.i_profile("HEB 200", **HEB200)
    for name, y, material in (("B1", 0, "Steel"), ('B2 "odd"\n', 2, "Stuff"), ("B3", 4, "Stuff"), ("B4", 6, "S235")):
        model.element("IfcBeam", name, [model.bar(name, (6, y, 4), (0, y, 4), ipe, model.material(material))])
    model.element("IfcColumn", "C", [model.bar("c", (9, 0, 0), (9, 0, 4), heb, model.material("S235"))])
    joist = model.bar("j", (0, 9, 4), (4, 9, 4), model.rectangle("R", 0.2, 0.1), model.material("GL24h"))
    model.element("IfcBeam", "Joist", [joist])
    stripped(model.file).write(str(tmp_path / "model.ifc"))
    return tmp_path / "model.ifc"


def test_inspect_groups_members_and_says_what_is_skipped_and_missing(path):
    shown = command("inspect", path).stdout
    assert re.search(r"2 +IfcBeam +IPE ?300 +I +Stuff", shown)
    assert all(part in shown for part in ("timber", "Joist", "--forces"))


def test_the_settings_that_inspect_prints_supply_what_is_missing(path):
    settings = tomllib.loads(command("inspect", path).stdout.split("Settings that would supply it")[1])
    grades = {
        each.member.name[:2]: each.member.material.grade.name
        for each in ifccheck.check(path, settings=settings).members
    }
    assert grades == {"B1": "S275", "B2": "S275", "B3": "S275", "B4": "S235", "C": "S235"}


def test_inspect_gives_each_member_s_start_and_axes_on_request(path):
    assert (
        "start (6.000, 6.000, 4.000)  length 6.000  x (-1.000, 0.000, 0.000)"
        in command("inspect", path, "--members").stdout
    )


def test_init_writes_settings_that_assume_nothing_and_a_table_to_fill_in(path, tmp_path):
    assert command("init", path, "--out", tmp_path).exit_code == 0
    with (tmp_path / "model-forces.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    assert len(rows) == 10
    with (tmp_path / "filled.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, rows[0])
        writer.writeheader()
        writer.writerows(row if row["note"].startswith("C") else row | {"My [kNm]": 500} for row in rows)
    results = ifccheck.check(path, ["mv103"], tmp_path / "model.toml", forces=tmp_path / "filled.csv")
    assert [member(results, name).status for name in ("B1", "B4", "C")] == ["incomplete", "fail", "incomplete"]


def test_every_line_of_settings_that_init_offers_is_valid(path, tmp_path):
    command("init", path, "--out", tmp_path)
    text = (tmp_path / "model.toml").read_text(encoding="utf-8")
    settings = tomllib.loads(re.sub(r'(?m)^# (\[|[\w"]+ = )', r"\1", text))
    assert all(each.member.material.grade for each in ifccheck.check(path, settings=settings).members)


def test_init_overwrites_nothing(path, tmp_path):
    (tmp_path / "model-forces.csv").write_text("mine")
    ran = command("init", path, "--out", tmp_path)
    assert (ran.exit_code, "model-forces.csv" in ran.stderr) == (2, True)
    assert (tmp_path / "model-forces.csv").read_text() == "mine"
    assert not (tmp_path / "model.toml").exists()


def test_a_section_from_the_settings_replaces_the_model_s_and_both_are_shown(path):
    found = member(ifccheck.check(path, settings={"members": [{"select": "IfcColumn", "section": "HEB300"}]}), "C")
    assert (found.member.section.A, found.member.section.source) == (pytest.approx(149e-4, rel=0.005), "settings")
    assert any("200" in str(text) and "300" in str(text) for text in found.results[0].assumptions)
