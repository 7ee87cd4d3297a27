"""What `ifccheck codes` shows."""

from ifccheck.cli.console import Screen
from ifccheck.codes import CODE_IDS, DEFAULT_CODE_IDS, code_type


def print_codes(only: str | None) -> None:
    screen = Screen()
    for code in [code_type(code_id) for code_id in ([only] if only else CODE_IDS)]:
        default = ", a default" if code.id in DEFAULT_CODE_IDS else ""
        screen.line(f"{code.id}: {code.title} ({code.material}{default})", "bold")
        screen.heading(f"Options, in [code.{code.id}]")
        screen.table(
            ("Option", "Default", "Meaning"),
            (
                (name, "unset" if field.default in (None, {}) else str(field.default).lower(), field.description)
                for name, field in code.options_type.model_fields.items()
            ),
        )
        screen.heading("Covered")
        checks = [(clause.number, clause.title, clause.kind) for clause in code.clauses]
        screen.table(("Clause", "Subject", "Kind"), [*checks, *((*rule, "") for rule in code.also_covered)])
        screen.heading("Not covered: a member that needs one of these is incomplete")
        screen.table(("Clause", "Subject"), code.makes_incomplete)
        screen.heading("Not checked: the status stands without these")
        screen.table(("Clause", "Subject"), code.not_checked)
