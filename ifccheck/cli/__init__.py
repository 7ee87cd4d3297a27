"""The `ifccheck` command. Each subcommand imports what it needs, so that help comes at once."""

import io
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from ifccheck import __version__
from ifccheck.model.results import Status
from ifccheck.model.text import InputError

EXIT_STATUS = {Status.PASS: 0, Status.FAIL: 1, Status.INCOMPLETE: 3}
BAD_INPUT = 2

app = typer.Typer(no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)

Model = Annotated[Path, typer.Argument(metavar="MODEL", help="An .ifc or .ifczip file.", show_default=False)]
Codes = Annotated[
    list[str] | None, typer.Option("--code", metavar="ID", help="A design code; repeat for more. See 'ifccheck codes'.")
]
SettingsFile = Annotated[Path | None, typer.Option("--settings", metavar="FILE", help="A TOML file of settings.")]
Forces = Annotated[
    Path | None, typer.Option(metavar="FILE", help="A force table: our CSV or workbook, SAF, ETABS, SAP2000 or STAAD.")
]
Steel = Annotated[str | None, typer.Option(metavar="GRADE", help="The grade of steel that has none in the model.")]
Concrete = Annotated[str | None, typer.Option(metavar="GRADE", help="Likewise for concrete.")]
Use = Annotated[
    str | None,
    typer.Option(
        "--use",
        metavar="USE",
        help="Floor loads for a derived frame: residential, office, retail, assembly, storage, parking or roof.",
    ),
]
Language = Annotated[str, typer.Option(metavar="en|es", help="The language of the reports.")]
Units = Annotated[str, typer.Option(metavar="si|kp", help="kN and MPa, or the old codes' kp and cm.")]


def _print_version(asked: bool) -> None:
    if asked:
        typer.echo(f"ifccheck {__version__}")
        raise typer.Exit


@app.callback()
def _program(
    version: Annotated[bool, typer.Option("--version", callback=_print_version, help="Print the version.")] = False,
) -> None:
    """Check the members of an IFC model against structural design codes."""


@app.command()
def check(
    model: Model,
    codes: Codes = None,
    settings: SettingsFile = None,
    forces: Forces = None,
    steel: Steel = None,
    concrete: Concrete = None,
    use: Use = None,
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder for the reports.")] = Path("ifccheck-report"),
    formats: Annotated[
        str,
        typer.Option(
            "--format", metavar="LIST", help="Any of pdf, bcf, json, html, xlsx, ifc and forces, with commas."
        ),
    ] = "pdf,bcf,json,html",
    bcf_version: Annotated[str, typer.Option(metavar="2.1|3.0", help="The version of the BCF file.")] = "2.1",
    previous: Annotated[
        Path | None, typer.Option(metavar="FILE", help="An earlier BCF file, whose comments and assignees are kept.")
    ] = None,
    lang: Language = "en",
    units: Units = "si",
    all_sheets: Annotated[bool, typer.Option("--all-sheets", help="A calculation sheet for every member.")] = False,
    exit_zero: Annotated[bool, typer.Option("--exit-zero", help="End with 0 in place of 1 and 3.")] = False,
) -> None:
    """Check a model and write the reports.

    Exit status: 0 all pass, 1 some fail, 2 bad input, 3 none fail but some are incomplete.
    """
    from ifccheck.cli.terminal import print_summary, progress_bar
    from ifccheck.pipeline import run
    from ifccheck.report.choices import Choices
    from ifccheck.report.output import plan_reports, write_reports
    from ifccheck.settings import load_settings

    with _refusing_bad_input(), progress_bar() as progress:
        chosen = [name.strip().lower() for name in formats.split(",")]
        choices = Choices(lang.lower(), units.lower(), all_sheets, bcf_version, previous)
        plan_reports(out, chosen, choices, inputs=[path for path in (model, settings, forces) if path])
        loaded = load_settings(settings, _given(steel=steel, concrete=concrete, use=use))
        outcome = run(model, loaded, codes or (), forces, lambda stage, share: progress(stage, 0.8 * share))
        choices = replace(choices, project=loaded.project.model_dump(exclude_none=True))
        files = write_reports(outcome.results, out, chosen, choices, outcome, lambda stage: progress(stage, 0.85))
    print_summary(outcome.results, files)
    raise typer.Exit(0 if exit_zero else EXIT_STATUS[outcome.results.status])


@app.command()
def explain(
    model: Model,
    guid: Annotated[str, typer.Argument(metavar="GUID", help="A member's GUID, or a name or tag that only it has.")],
    codes: Codes = None,
    settings: SettingsFile = None,
    forces: Forces = None,
    steel: Steel = None,
    concrete: Concrete = None,
    use: Use = None,
    lang: Language = "en",
    units: Units = "si",
) -> None:
    """Print one member's calculation."""
    from ifccheck.cli.explanation import find_members, print_explanation
    from ifccheck.cli.terminal import progress_bar
    from ifccheck.pipeline import run
    from ifccheck.report.choices import Choices
    from ifccheck.report.output import plan_reports
    from ifccheck.report.wording import presented
    from ifccheck.settings import load_settings

    with _refusing_bad_input(), progress_bar() as progress:
        plan_reports(Path(), (), Choices(lang.lower(), units.lower()))
        loaded = load_settings(settings, _given(steel=steel, concrete=concrete, use=use))
        results = run(model, loaded, codes or (), forces, progress).results
        found = find_members(results, guid.strip())
    with presented(lang.lower(), units.lower(), results.derived_frame is not None):
        for checked in found:
            print_explanation(results, checked)


@app.command()
def diff(
    old: Annotated[Path, typer.Argument(metavar="OLD.json", help="The results.json of the earlier run.")],
    new: Annotated[Path, typer.Argument(metavar="NEW.json", help="That of the later run.")],
) -> None:
    """Show what is newly failing, fixed and changed between two runs."""
    from ifccheck.cli.difference import print_difference

    with _refusing_bad_input():
        print_difference(old, new)


@app.command()
def inspect(
    model: Model,
    settings: SettingsFile = None,
    steel: Steel = None,
    concrete: Concrete = None,
    members: Annotated[bool, typer.Option("--members", help="List each member, with its start and axes.")] = False,
) -> None:
    """Show what was read, what was skipped, what is missing, and how to supply it."""
    from ifccheck.cli.inspection import print_inspection
    from ifccheck.pipeline import describe
    from ifccheck.settings import load_settings

    with _refusing_bad_input():
        print_inspection(describe(model, load_settings(settings, _given(steel=steel, concrete=concrete))), members)


@app.command()
def init(
    model: Model, out: Annotated[Path, typer.Option(metavar="DIR", help="The folder for the two files.")] = Path()
) -> None:
    """Write a settings file fitted to the model, and a force table to fill in. Nothing is overwritten."""
    from ifccheck.cli.starter import write_starter_files

    with _refusing_bad_input():
        write_starter_files(model, out)


@app.command()
def codes(code_id: Annotated[str | None, typer.Argument(metavar="[ID]", help="One code alone.")] = None) -> None:
    """List the design codes, their options, and the clauses covered and not covered."""
    from ifccheck.cli.coverage import print_codes

    with _refusing_bad_input():
        print_codes(code_id)


def _given(**flags: str | None) -> dict[str, str]:
    return {name: value for name, value in flags.items() if value is not None}


@contextmanager
def _refusing_bad_input() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        typer.echo(f"Error: {error}", err=True)
        raise typer.Exit(BAD_INPUT) from None


def main() -> None:
    # A redirected stream on Windows has a code page that lacks Greek letters and most members' names.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    app(prog_name="ifccheck")
