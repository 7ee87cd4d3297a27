"""Writes the chosen reports into a folder: all of them, or none."""

import secrets
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import replace
from importlib import import_module
from pathlib import Path
from typing import Any, Protocol

from ifccheck.model.results import MemberForces, Results
from ifccheck.model.text import InputError
from ifccheck.report.choices import Choices
from ifccheck.report.wording import LANGUAGES, UNIT_SYSTEMS, presented, say

FILE_NAMES = {
    "pdf": "report.pdf",
    "bcf": "issues.bcf",
    "json": "results.json",
    "html": "report.html",
    "xlsx": "results.xlsx",
    "ifc": "checked.ifc",
    "forces": "forces.csv",
}
BCF_VERSIONS = ("2.1", "3.0")
_WRITERS = {
    "pdf": ("pdf.report", "write_pdf"),
    "bcf": ("bcf.archive", "write_bcf"),
    "json": ("results_json", "write_json"),
    "html": ("html.page", "write_html"),
    "xlsx": ("workbook", "write_workbook"),
    "ifc": ("checked_ifc", "write_checked_ifc"),
    "forces": ("forces_csv", "write_forces"),
}


class Sources(Protocol):
    """What only some formats need, and is made when they ask."""

    def forces(self) -> Iterable[MemberForces]: ...

    def model_copy(self) -> Any:
        """An `ifcopenshell.file` that the writer may change."""


def plan_reports(
    folder: Path, formats: Sequence[str], choices: Choices, inputs: Sequence[Path] = ()
) -> dict[str, Path]:
    """The file of each format. It refuses bad choices, so it is worth calling before the long work."""
    for name in formats:
        _require_choice("report format", name, tuple(FILE_NAMES))
    _require_choice("BCF version", choices.bcf_version, BCF_VERSIONS)
    _require_choice("language", choices.language, LANGUAGES)
    _require_choice("system of units", choices.units, UNIT_SYSTEMS)
    if choices.previous:
        from ifccheck.report.bcf.previous import read_previous

        if "bcf" not in formats:
            raise InputError("--previous updates the BCF file, so --format must include bcf.")
        read_previous(choices.previous)
    targets = {name: folder / FILE_NAMES[name] for name in formats}
    for target in targets.values():
        if any(target.resolve() == path.resolve() for path in inputs):
            raise InputError(f"{target} is an input, and would be overwritten. Choose another folder with --out.")
    return targets


def write_reports(
    results: Results,
    folder: Path,
    formats: Sequence[str],
    choices: Choices,
    sources: Sources,
    progress: Callable[[str], None] | None = None,
) -> list[Path]:
    """Returns the files written. Earlier reports are replaced only once all the new ones are whole."""
    targets = plan_reports(folder, formats, replace(choices, previous=None))
    with _explained(f"The folder {folder} cannot be made", "Choose another with --out."):
        folder.mkdir(parents=True, exist_ok=True)
    drafts = {target: _beside(target) for target in targets.values()}
    try:
        for name, target in targets.items():
            if progress:
                progress(say("progress.writing", name=target.name))
            with _explained(f"{target} cannot be written", "Free some space, or choose another folder with --out."):
                _write(name, results, drafts[target], choices, sources)
        _move_into_place(drafts)
    finally:
        _remove(drafts.values())
    return list(drafts)


def _write(name: str, results: Results, path: Path, choices: Choices, sources: Sources) -> None:
    # Imported here so that a run pays only for the libraries of the formats that it writes.
    module, function = _WRITERS[name]
    write = getattr(import_module(f"ifccheck.report.{module}"), function)
    with presented(choices.language, choices.units, results.derived_frame is not None):
        if name == "forces":
            write(sources.forces(), path)
        elif name == "ifc":
            write(results, path, sources.model_copy())
        elif name == "json":
            write(results, path)
        else:
            write(results, path, choices)


def _move_into_place(drafts: dict[Path, Path]) -> None:
    """The earlier files step aside first, so that one locked file cannot leave a mix of two runs."""
    earlier = {target: _beside(target) for target in drafts if target.is_file()}
    with ExitStack() as undo:
        for target, draft in drafts.items():
            remedy = "Close it if another program has it open, or choose another folder with --out."
            with _explained(f"{target} cannot be replaced", remedy):
                if target in earlier:
                    target.replace(earlier[target])
                    undo.callback(earlier[target].replace, target)
                draft.replace(target)
                undo.callback(target.unlink)
        undo.pop_all()
    _remove(earlier.values())


def _beside(target: Path) -> Path:
    # Not from tempfile, whose files only their owner can read.
    return target.with_name(f".{target.name}.{secrets.token_hex(4)}.tmp")


def _remove(paths: Iterable[Path]) -> None:
    for path in paths:
        with suppress(OSError):
            path.unlink()


def _require_choice(what: str, given: str, choices: Sequence[str]) -> None:
    if given not in choices:
        raise InputError(f'"{given}" is not a {what}. Choose from: {", ".join(choices)}.')


@contextmanager
def _explained(problem: str, remedy: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"{problem}: {error.strerror or error}. {remedy}") from error
