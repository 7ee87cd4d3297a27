"""The tables of an ETABS or SAP2000 export, and what they define besides forces."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from ifccheck.extract.records import CaseRecord
from ifccheck.extract.tables.grids import Grid, find_grid
from ifccheck.extract.tables.headers import case_record, plain, spellings
from ifccheck.extract.tables.numbers import read_quantities
from ifccheck.extract.tables.sheets import Row, Sheet, cell_text

_TITLE = "TABLE:"


def is_title(row: Row) -> bool:
    return bool(row) and str(row[0])[: len(_TITLE)].upper() == _TITLE


def titled_tables(sheets: Sequence[Sheet]) -> Iterator[tuple[str, Sheet]]:
    """A text file holds one table after another. A table with no title takes the name of its sheet."""
    for sheet in sheets:
        starts = [index for index, row in enumerate(sheet.rows) if is_title(row)]
        for start, end in pairwise(sorted({0, *starts, len(sheet.rows)})):
            title = cell_text(sheet.rows[start][0])[len(_TITLE) :].strip(' "') if start in starts else sheet.name
            yield title, replace(sheet, rows=sheet.rows[start:end], corner=(start, 0))


@dataclass(frozen=True)
class Definitions:
    tables: Sequence[tuple[str, Sheet]]

    def case_types(self) -> dict[str, str]:
        return {
            name: kind for grid in self._grids("cases", "name") for name, kind in grid.lookup("name", "type").items()
        }

    def cases(self, names: Sequence[str]) -> list[CaseRecord]:
        """A case takes the type of its load patterns where they agree, or else of the pattern with its name."""
        patterns: dict[str, str] = {}
        for grid in self._grids("patterns", "name"):
            patterns |= grid.lookup("name", "type" if "type" in grid.columns else "design type")
        loads: dict[str, list[str]] = {}
        for grid in self._grids("loads", "name", "load"):
            for name, load in zip(grid.filled_down("name").texts("name"), grid.texts("load"), strict=True):
                loads.setdefault(name, []).append(load)
        records = []
        for name in names:
            kinds = [patterns.get(load, "") for load in loads.get(name, [name])]
            tagged = {case_record(name, kind, kind) for kind in kinds}
            records.append(tagged.pop() if len(tagged) == 1 else CaseRecord(name))
        return records

    def lengths(self, mark: str) -> dict[str, float]:
        """By unique name."""
        return {
            name: length
            for grid in self._grids("lengths", "unique", "length")
            for name, length in zip(grid.texts("unique"), read_quantities(grid, "length", mark).tolist(), strict=True)
            if not math.isnan(length)
        }

    def _grids(self, kind: str, *needs: str) -> list[Grid]:
        tables = [table for title, table in self.tables if spellings("CSI tables").get(plain(title)) == kind]
        return [grid for table in tables if (grid := find_grid(table, "CSI model", *({need} for need in needs)))]
