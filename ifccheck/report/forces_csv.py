"""forces.csv: a force table with every load case."""

import unicodedata
from collections.abc import Iterable
from pathlib import Path

import numpy as np

from ifccheck.model.member import Member
from ifccheck.model.results import MemberForces

HEADER = "member,case,x [m],N [kN],Vy [kN],Vz [kN],T [kNm],My [kNm],Mz [kNm]"
_NUMBERS = ",%.10g" * 7 + "\n"
_DECIMALS = 9
"""Below a micronewton there is only the solver's rounding."""


def write_forces(tables: Iterable[MemberForces], path: Path) -> None:
    with path.open("w", encoding="utf-8", errors="replace", newline="") as file:
        file.write(HEADER + "\n")
        for table in tables:
            names = f"{_cell(table.guid)},{_cell(table.case)}".replace("%", "%%")
            # Adding zero turns -0 into 0.
            numbers = np.vstack([table.x, table.forces / 1e3]).T.round(_DECIMALS) + 0.0
            file.write((names + _NUMBERS) * len(numbers) % tuple(numbers.ravel().tolist()))


def template_rows(members: Iterable[Member], case: str) -> str:
    """A table to fill in: a row for each end of each member, and a last column that says which member it is."""
    rows = [f"{HEADER},note"]
    for member in members:
        if member.axis:
            note = _cell(f"{member.name} {member.section.name if member.section else ''}".strip())
            rows += [f"{_cell(member.guid)},{case},{round(x, 4):g},,,,,,,{note}" for x in (0, member.axis.length)]
    return "\n".join(rows) + "\n"


def _cell(text: str) -> str:
    """A leading apostrophe keeps a spreadsheet from running the text as a formula."""
    if text and (text[0] in "=+-@" or unicodedata.category(text[0]) == "Cc"):
        text = "'" + text
    # Semicolons and tabs too, since spreadsheets in some regions split on them.
    return '"' + text.replace('"', '""') + '"' if any(mark in text for mark in ',;\t"\r\n') else text
