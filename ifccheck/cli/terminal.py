"""What `ifccheck check` shows: progress, then the verdict."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from rich.console import Console
from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

from ifccheck.cli.console import STATUS_STYLES, Screen, plain
from ifccheck.model.results import Results, Status
from ifccheck.report import advice, basis, comparison, facts, summary
from ifccheck.report.units import show_utilisation
from ifccheck.report.wording import say

_MOST = 8


@contextmanager
def progress_bar() -> Iterator[Callable[[str, float], None]]:
    console = Console(stderr=True)
    columns = TextColumn("{task.description}", markup=False), BarColumn(), TimeElapsedColumn()
    with Progress(*columns, console=console, transient=True, disable=not console.is_terminal) as bar:
        task = bar.add_task("Starting", total=1.0)
        yield lambda stage, share: bar.update(task, description=stage, completed=share)


def print_summary(results: Results, files: Sequence[Path]) -> None:
    screen = Screen()
    screen.line(f"{results.model.file} by {', '.join(code.id for code in results.codes)}")
    screen.line(f"{summary.answer(results)}. {summary.verdict(results)}", f"bold {STATUS_STYLES[results.status]}")
    for caveat in basis.caveats(results):
        screen.line(caveat, "bold")
    for sentence, _ in basis.stability(results):
        screen.line(sentence)
    screen.line("   ".join(f"{label} {count}" for label, count in summary.counts(results)))
    _print_worst(screen, results)
    _print_advice(screen, results)
    _print_storey_factors(screen, results)
    _print_side_by_side(screen, results)
    if causes := summary.incomplete_by_cause(results):
        screen.heading("Why members are incomplete")
        screen.items([f"{group.headline} {group.first.remedy}" for group in causes], _MOST)
    for title, texts in (("Warnings", results.warnings), ("Assumptions", basis.other_assumptions(results))):
        if texts:
            screen.heading(title)
            screen.items(summary.condensed(texts, 2), _MOST)
    _print_scope(screen, results)
    screen.heading("Written")
    for path in files:
        screen.line(f"  {path}")


def _print_worst(screen: Screen, results: Results) -> None:
    rows = [
        (
            plain(summary.member_status(member, result.status), STATUS_STYLES[result.status]),
            show_utilisation(summary.utilisation(result)),
            f"{result.code} {summary.clause_label(result.governing)}",
            summary.member_name(member),
            member.section.name if member.section else "",
            member.guid,
        )
        for member, result in summary.worst_members(results, 10)
        if result.checks
    ]
    if rows:
        screen.heading("Worst members")
        screen.table(("Status", "Util.", "Clause", "Member", "Section", "GUID"), rows, whole=("Status", "GUID"))


def _print_advice(screen: Screen, results: Results) -> None:
    lines = []
    for member, result in summary.worst_members(results, 10):
        sentences = advice.advice_sentences(result)[:-1]
        if result.required and result.required.arrangement:
            sentences.insert(
                0, f"These bars meet the strength and the least steel: {facts.required_cells(result.required)[-1]}."
            )
        if result.status is Status.FAIL and sentences:
            lines.append(f"{summary.member_name(member)}, by {result.code}: {' '.join(sentences)}")
    if lines:
        screen.heading(say("advice.label"))
        screen.items([*lines, say("advice.constant")])


def _print_storey_factors(screen: Screen, results: Results) -> None:
    rows = [
        (
            row.storey or "",
            row.code,
            advice.show_factor(row.factor),
            summary.member_name(row.member) if row.member else "",
            row.left_out,
        )
        for row in advice.storey_factors(results)
    ]
    if rows:
        screen.heading("Factor on the imposed load")
        screen.table(("Storey", "Code", "Factor", "Member", "Members left out"), rows)
        screen.items([say("advice.storey_note"), "The forces of each load case were held constant."])


def _print_side_by_side(screen: Screen, results: Results) -> None:
    if codes := comparison.compared_codes(results):
        screen.heading("The codes side by side")
        counts = dict(comparison.counts_by_code(results))
        rows: list[list[object]] = [
            [summary.status_label(status), *(counts[code][status] for code in codes)] for status in counts[codes[0]]
        ]
        rows += [
            [summary.member_name(checked.member), *(comparison.cell(comparison.result_by(checked, c)) for c in codes)]
            for checked in [checked for checked in summary.ranked(results) if len(checked.results) > 1][:_MOST]
        ]
        screen.table(("", *codes), rows)


def _print_scope(screen: Screen, results: Results) -> None:
    screen.heading("Scope")
    lines = [summary.scope(results), *map(summary.code_line, summary.speaking_codes(results))]
    if absent := summary.absent_actions(results):
        lines.append(f"Absent or empty actions: {', '.join(absent)}.")
    lines += [f"Not checked by {code}: {clauses}." for code, clauses in summary.clauses_not_checked(results)]
    screen.items([*lines, f"Never checked: {', '.join(summary.never_checked())}."])
