import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from ifccheck.model.text import InputError
from ifccheck.report.choices import Choices
from ifccheck.report.output import write_reports
from tests.report.fixture import mixed, results, written


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_every_format_is_written_under_its_name_with_ordinary_permissions(tmp_path):
    steps, folder = [], tmp_path / "new" / "out"
    paths = write_reports(
        results([]),
        folder,
        ["pdf", "bcf", "json", "forces", "pdf"],
        Choices(),
        SimpleNamespace(forces=list),
        progress=steps.append,
    )
    assert [path.name for path in paths] == ["report.pdf", "issues.bcf", "results.json", "forces.csv"]
    assert sorted(folder.iterdir()) == sorted(paths)
    assert steps == [f"Writing {path.name}" for path in paths]
    (tmp_path / "plain").touch()
    assert {path.stat().st_mode for path in paths} == {(tmp_path / "plain").stat().st_mode}


def test_a_second_run_replaces_the_first(tmp_path):
    written(results([]), tmp_path, "json")
    written(mixed(), tmp_path, "json")
    assert [b'"M1"' in data for data in contents(tmp_path).values()] == [True]


def test_an_interrupted_run_leaves_earlier_reports_whole(tmp_path):
    def interrupt():
        raise KeyboardInterrupt

    written(results([]), tmp_path, "json")
    before = contents(tmp_path)
    with pytest.raises(KeyboardInterrupt):
        write_reports(mixed(), tmp_path, ["json", "forces"], Choices(), SimpleNamespace(forces=interrupt))
    assert contents(tmp_path) == before


def test_a_locked_file_is_named_and_leaves_no_mix_of_two_runs(tmp_path, monkeypatch):
    write_reports(results([]), tmp_path, ["json", "xlsx"], Choices(), SimpleNamespace(forces=list))
    before, move = contents(tmp_path), Path.replace

    def move_unless_locked(source, target):
        if "results.xlsx" in (source.name, target.name):
            raise PermissionError(13, "Access is denied")
        return move(source, target)

    monkeypatch.setattr(Path, "replace", move_unless_locked)
    with pytest.raises(InputError, match=r"results\.xlsx cannot be replaced.*Close it"):
        write_reports(mixed(), tmp_path, ["json", "forces", "xlsx"], Choices(), SimpleNamespace(forces=list))
    assert contents(tmp_path) == before


def test_a_folder_that_cannot_be_made_is_explained(tmp_path):
    (tmp_path / "taken").touch()
    with pytest.raises(InputError, match=r"taken cannot be made.*--out"):
        written(mixed(), tmp_path / "taken", "json")


def test_an_unknown_format_or_version_lists_the_choices(tmp_path):
    with pytest.raises(InputError, match=r'"doc".*pdf, bcf, json, html, xlsx, ifc, forces'):
        written(mixed(), tmp_path, "doc")
    with pytest.raises(InputError, match=r'"2".*2\.1, 3\.0'):
        written(mixed(), tmp_path, "bcf", bcf_version="2")


def test_the_drawing_libraries_are_loaded_only_when_needed():
    script = "import sys, ifccheck.report.output, ifccheck.report.summary; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert not {"reportlab", "PIL", "xlsxwriter"} & set(loaded)
