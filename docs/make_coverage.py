"""Writes coverage.md from the codes themselves: python docs/make_coverage.py"""

from collections.abc import Sequence
from pathlib import Path

from ifccheck.cli.coverage import heading, tables
from ifccheck.codes import CODE_IDS, code_type

PAGE = Path(__file__).with_name("coverage.md")


def _row(cells: Sequence[str]) -> str:
    return "| " + " | ".join(cell.replace("|", r"\|").replace("<", r"\<") for cell in cells) + " |"


def page() -> str:
    lines = ["# Options and clauses of each code", "", "`python docs/make_coverage.py` writes this page."]
    lines[-1] += " `ifccheck codes` prints the same."
    for code in map(code_type, CODE_IDS):
        lines += ["", f"## {heading(code)}", *(f"\n{notice}" for notice in code.notices)]
        for title, header, rows in tables(code):
            lines += ["", "### " + title.replace("<", r"\<"), "", _row(header), "|---" * len(header) + "|"]
            lines += map(_row, rows)
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
