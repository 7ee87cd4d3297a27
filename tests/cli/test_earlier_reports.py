"""What the command does to the reports of an earlier run."""

import errno
from pathlib import Path

import ifcopenshell
import openpyxl
import pytest
from typer.testing import CliRunner
from xlsxwriter.packager import Packager

from ifccheck.cli import app
from ifccheck.report.output import FILE_NAMES
from tests.models import Span
from tests.report.checked_models import our_sets

NAME = "=1+1 <b> </script> '); \\X2\\ ñ梁"


def check(model, formats="json,xlsx,ifc"):
    arguments = ["check", str(model), "--code", "mv103", "--out", str(model.parent / "out"), "--format", formats]
    return CliRunner().invoke(app, arguments, catch_exceptions=False)


def contents(model):
    return {path.name: path.read_bytes() for path in (model.parent / "out").iterdir()}


@pytest.fixture
def model(tmp_path):
    """With a stand-in for each report of an earlier run."""
    (tmp_path / "out").mkdir()
    for name in FILE_NAMES.values():
        (tmp_path / "out" / name).write_text(f"The earlier {name}")
    span = Span(4, grade=NAME).uniform(2e3)
    span.beam.Name = NAME
    return span.write(tmp_path / "beam.ifc")


def assert_refused(model, said, *formats):
    before = contents(model)
    ran = check(model, *formats)
    assert ran.exit_code == 2
    assert said in ran.stderr
    assert contents(model) == before


def test_a_bad_model_leaves_them_whole(model):
    model.write_bytes(model.read_bytes()[:-100])
    assert_refused(model, "cut off")


@pytest.mark.parametrize(
    ("owner", "method", "name"), [(Packager, "_create_package", "results.xlsx"), (Path, "write_bytes", "checked.ifc")]
)
def test_a_full_disk_leaves_them_whole(model, monkeypatch, owner, method, name):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(owner, method, full)
    assert_refused(
        model, f"{name} cannot be written: No space left on device. Free some space", f"json,{name.split('.')[1]}"
    )


@pytest.mark.parametrize("locked", FILE_NAMES)
def test_one_that_is_open_in_another_program_is_named_and_none_is_replaced(model, monkeypatch, locked):
    move = Path.replace

    def move_as_windows_does(source, target):
        if FILE_NAMES[locked] in (source.name, target.name):
            raise PermissionError(errno.EACCES, "It is being used by another process")
        return move(source, target)

    monkeypatch.setattr(Path, "replace", move_as_windows_does)
    said = f"{FILE_NAMES[locked]} cannot be replaced: It is being used by another process. Close it"
    assert_refused(model, said, f"json,{locked}")


def test_checked_ifc_is_not_overwritten_while_it_is_the_input(model):
    check(model, "ifc")
    copy = model.parent / "out/checked.ifc"
    ran = CliRunner().invoke(app, ["check", str(copy), "--out", str(copy.parent), "--format", "ifc"])
    assert ran.exit_code == 2
    assert "is an input" in ran.stderr


def test_a_run_replaces_them_and_names_stay_text(model):
    assert check(model).exit_code == 3
    book = openpyxl.load_workbook(model.parent / "out/results.xlsx")
    assert {cell.data_type for sheet in book for row in sheet for cell in row if cell.value == NAME} == {"s"}
    copy = ifcopenshell.open(model.parent / "out/checked.ifc")
    (bar,) = copy.by_type("IfcStructuralCurveMember")
    assert bar.Name == NAME
    assert NAME in our_sets(bar)["ifccheck_Result"]["Reason"]
