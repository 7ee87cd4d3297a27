"""Reads a table of member forces, in our own layout or as an analysis program exports it."""

from pathlib import Path

from ifccheck.extract.table_records import TableRecord
from ifccheck.extract.tables.own import read_own
from ifccheck.extract.tables.sheets import read_sheets
from ifccheck.model.text import InputError


def read_table(path: Path, decimal: str | None = None) -> TableRecord:
    """`decimal` is "," or ".", for a file whose numbers do not tell."""
    sheets = read_sheets(path)
    for read in (read_own,):
        if record := read(sheets, decimal):
            return record
    raise InputError(f"{path.name} has no header of a force table. Start it with member,case,x [m],N [kN].")
