"""Writes the chosen reports into a folder: all of them, or none."""

import secrets
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from ifccheck.model.results import MemberForces, Results
from ifccheck.model.text import InputError
from ifccheck.report.wording import say

FILE_NAMES = {"pdf": "report.pdf", "bcf": "issues.bcf", "json": "results.json", "forces": "forces.csv"}
BCF_VERSIONS = ("2.1", "3.0")


def plan_reports(
    folder: Path, formats: Sequence[str], bcf_version: str, inputs: Sequence[Path] = ()
) -> dict[str, Path]:
    """The file of each format. It refuses bad choices, so it is worth calling before the long work."""
    for name in formats:
        _require_choice("report format", name, tuple(FILE_NAMES))
    _require_choice("BCF version", bcf_version, BCF_VERSIONS)
    targets = {name: folder / FILE_NAMES[name] for name in formats}
    for target in targets.values():
        if any(target.resolve() == path.resolve() for path in inputs):
            raise InputError(f"{target} is an input, and would be overwritten. Choose another folder with --out.")
    return targets


def write_reports(
    results: Results,
    folder: Path,
    formats: Sequence[str],
    *,
    bcf_version: str = "2.1",
    forces: Callable[[], Iterable[MemberForces]],
    progress: Callable[[str], None] | None = None,
) -> list[Path]:
    """Returns the files written. Earlier reports are replaced only once all the new ones are whole."""
    targets = plan_reports(folder, formats, bcf_version)
    with _explained(f"The folder {folder} cannot be made", "Choose another with --out."):
        folder.mkdir(parents=True, exist_ok=True)
    drafts = {target: _beside(target) for target in targets.values()}
    try:
        for name, target in targets.items():
            if progress:
                progress(say("progress.writing", name=target.name))
            with _explained(f"{target} cannot be written", "Free some space, or choose another folder with --out."):
                _write(name, results, drafts[target], bcf_version, forces)
        _move_into_place(drafts)
    finally:
        _remove(drafts.values())
    return list(drafts)


def _write(
    name: str, results: Results, path: Path, bcf_version: str, forces: Callable[[], Iterable[MemberForces]]
) -> None:
    # Imported here so that a run pays only for the libraries of the formats that it writes.
    if name == "pdf":
        from ifccheck.report.pdf.report import write_pdf

        write_pdf(results, path)
    elif name == "bcf":
        from ifccheck.report.bcf.archive import write_bcf

        write_bcf(results, path, bcf_version)
    elif name == "json":
        from ifccheck.report.results_json import write_json

        write_json(results, path)
    else:
        from ifccheck.report.forces_csv import write_forces

        write_forces(forces(), path)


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
