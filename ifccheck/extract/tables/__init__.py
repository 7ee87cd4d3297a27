"""Reads a table of member forces, in our own layout or as an analysis program exports it."""

from pathlib import Path

from ifccheck.extract.table_records import TableRecord
from ifccheck.extract.tables.csi import read_csi
from ifccheck.extract.tables.own import read_own
from ifccheck.extract.tables.refusals import refusal
from ifccheck.extract.tables.saf import read_saf
from ifccheck.extract.tables.sheets import read_sheets
from ifccheck.extract.tables.staad import read_staad


def read_table(path: Path, decimal: str | None = None) -> TableRecord:
    """`decimal` is "," or ".", for a file whose numbers do not tell."""
    sheets = read_sheets(path)
    # Our own layout comes last, since the others also have columns such as Member and My.
    for read in (read_saf, read_csi, read_staad, read_own):
        if record := read(sheets, decimal):
            return record
    raise refusal(path.name, sheets)
