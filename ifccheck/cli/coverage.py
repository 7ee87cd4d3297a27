"""What `ifccheck codes` shows. The manual's table is made from the same rows."""

from collections.abc import Iterator, Sequence

from ifccheck.checking.code import Clause, Code
from ifccheck.checking.connections import JointClause
from ifccheck.checking.options import Options
from ifccheck.cli.console import Screen
from ifccheck.codes import CODE_IDS, DEFAULT_CODE_IDS, code_type

Table = tuple[str, Sequence[str], Sequence[Sequence[str]]]
"""A heading, the titles of the columns, and the rows."""


def print_codes(only: str | None) -> None:
    screen = Screen()
    for code in [code_type(code_id) for code_id in ([only] if only else CODE_IDS)]:
        screen.line(heading(code), "bold")
        screen.items(code.notices)
        for title, header, rows in tables(code):
            screen.heading(title)
            screen.table(header, rows)
        screen.line()


def heading(code: type[Code]) -> str:
    return f"{code.id}: {code.title} ({code.material}{', a default' if code.id in DEFAULT_CODE_IDS else ''})"


def tables(code: type[Code]) -> list[Table]:
    keys, subjects = ("Option", "Default", "Meaning"), ("Clause", "Subject and reason")
    covered = [(clause.number, clause.title, str(clause.kind), _evidence(clause)) for clause in code.clauses]
    covered += [(each.number, each.title, "connection", _evidence(each)) for each in code.joint_clauses]
    covered += [(*rule, "", "") for rule in code.also_covered]
    width = 4 if any(row[3] for row in covered) else 3
    every: list[Table] = [
        (f"Options, in [code.{code.id}]", keys, list(_options(code.options_type))),
        (f"Options of a member, as code.{code.id}.<option>", keys, list(_options(code.member_options_type))),
        (f"Options of a joint, as code.{code.id}.<option>", keys, list(_options(code.joint_options_type))),
        ("Covered", ("Clause", "Subject", "Kind", "Compared with")[:width], [row[:width] for row in covered]),
        ("Not covered: a member that needs one of these is incomplete", subjects, code.makes_incomplete),
        ("Not checked: the status stands without these", subjects, code.not_checked),
    ]
    return [table for table in every if table[2]]


def _evidence(clause: Clause | JointClause) -> str:
    return "nothing: recalled" if clause.recalled else clause.verified_by


def _options(kind: type[Options]) -> Iterator[tuple[str, str, str]]:
    for name, field in kind.model_fields.items():
        default = field.get_default(call_default_factory=True)
        shown = str(default).lower() if isinstance(default, bool) else str(default)
        yield name, shown if isinstance(default, str | int | float) else "unset", field.description or ""
