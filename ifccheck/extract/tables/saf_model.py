"""What a SAF workbook says besides forces: geometry, units, cases and combinations."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ifccheck.extract.records import CaseRecord
from ifccheck.extract.table_records import TableMember
from ifccheck.extract.tables.forces import Notes
from ifccheck.extract.tables.grids import Grid, find_grid
from ifccheck.extract.tables.headers import KINDS, case_record, plain
from ifccheck.extract.tables.numbers import read_numbers, read_quantities
from ifccheck.extract.tables.sheets import Sheet, cell_text
from ifccheck.model.arrays import Floats
from ifccheck.model.text import InputError, Reason, Text

_TO_Z_UP = {
    "zvertical": ((1, 0, 0), (0, 1, 0), (0, 0, 1)),
    "yvertical": ((1, 0, 0), (0, 0, -1), (0, 1, 0)),
    "xvertical": ((0, 1, 0), (0, 0, 1), (1, 0, 0)),
    "minuszvertical": ((1, 0, 0), (0, -1, 0), (0, 0, -1)),
    "minusyvertical": ((1, 0, 0), (0, 0, 1), (0, -1, 0)),
    "minusxvertical": ((0, 1, 0), (0, 0, -1), (-1, 0, 0)),
}
_SYSTEMS = {
    "metric": {"length": "m", "force": "kN", "moment": "kNm"},
    "imperial": {"length": "ft", "force": "kip", "moment": "kipft"},
}
_PARALLEL = 1e-6


class SafModel:
    def __init__(self, sheets: Sequence[Sheet]) -> None:
        self._file = sheets[0].file
        self._sheets = {plain(sheet.name): sheet for sheet in sheets}
        rows = self._sheets["model"].rows if "model" in self._sheets else []
        self._facts = {plain(cell_text(row[0])): cell_text(row[1]) for row in rows if len(row) > 1}

    def with_units(self, grid: Grid) -> Grid:
        """A header with no unit has that of the model's system of units."""
        system = _SYSTEMS.get(plain(self._facts.get("systemofunits", "")).removesuffix("units"), {})
        implied = {column: system.get(KINDS.get(meaning, ""), "") for meaning, column in grid.columns.items()}
        return replace(grid, units=tuple(unit or implied.get(column, "") for column, unit in enumerate(grid.units)))

    def cases(self, names: Sequence[str]) -> list[CaseRecord]:
        actions, types, groups = (
            self._lookup("StructuralLoadCase", meaning) for meaning in ("action", "type", "group")
        )
        group_types = self._lookup("StructuralLoadGroup", "type")
        records = []
        for name in names:
            record = case_record(name, actions.get(name, ""), types.get(name, ""))
            by_group = case_record(name, actions.get(name, ""), group_types.get(groups.get(name, ""), ""))
            records.append(record if record.action_source else by_group)
        return records

    def limit_states(self) -> dict[str, str]:
        """Where the category only points to a national standard, that column names the limit state."""
        standards = self._lookup("StructuralLoadCombination", "standard")
        return {
            name: standards[name] if "national" in category.lower() else category
            for name, category in self._lookup("StructuralLoadCombination", "category").items()
        }

    def placed(self, members: Sequence[TableMember], mark: str, notes: Notes) -> list[TableMember]:
        members = [replace(member, problems=member.problems + self._section_problems()) for member in members]
        nodes, bars = self._grid("StructuralPointConnection", "X"), self._grid("StructuralCurveMember", "nodes")
        if not nodes or not bars:
            return members
        turn = self._turn(notes)
        points = dict(zip(nodes.texts("name"), _points(nodes, mark) @ turn, strict=True))
        aims, angles = _points(bars, mark) @ turn, np.nan_to_num(read_numbers(bars, "rotation", mark))
        rows = {name: index for index, name in enumerate(bars.texts("name"))}
        chains, axes, ids = bars.texts("nodes"), bars.texts("axes", plain), bars.texts("id")
        for index, member in enumerate(members):
            row = rows.get(member.labels[0])
            if row is None:
                continue
            members[index] = member = replace(member, labels=(*member.labels, *filter(None, [ids[row]])))
            chain = np.array([points.get(name.strip(), np.full(3, np.nan)) for name in chains[row].split(";")])
            span = float(np.linalg.norm(chain[-1] - chain[0]))
            if span > 0 and math.isclose(np.linalg.norm(np.diff(chain, axis=0), axis=1).sum(), span, rel_tol=1e-4):
                ends = chain[[0, -1]]
                z = _local_z(ends, axes[row], aims[row], math.radians(angles[row]))
                members[index] = replace(member, ends=ends, z=z, length=span)
        return members

    def _section_problems(self) -> tuple[Reason, ...]:
        axes = self._facts.get("lcsofcrosssection", "")
        if not plain(axes).removeprefix("minus").startswith("y"):
            return ()
        cause = Text("The SAF file has the section axes {axes}, so My may not be about the major axis.", axes=axes)
        return (Reason(cause, Text("Export it with the section axes ZYX.")),)

    def _turn(self, notes: Notes) -> Floats:
        stated = self._facts.get("globalcoordinatesystem") or "Z vertical"
        if plain(stated) not in _TO_Z_UP:
            raise InputError(f'{self._file}, sheet "Model": "{stated}" names no vertical axis. Write "Z vertical".')
        if plain(stated) != "zvertical":
            notes.assumptions.append(Text('The SAF model is "{axis}", and is turned so that Z points up.', axis=stated))
        return np.array(_TO_Z_UP[plain(stated)], dtype=float).T

    def _grid(self, name: str, *needs: str) -> Grid | None:
        sheet = self._sheets.get(plain(name))
        grid = find_grid(sheet, "SAF model", {"name"}, *({need} for need in needs)) if sheet else None
        return grid and self.with_units(grid)

    def _lookup(self, sheet: str, meaning: str) -> dict[str, str]:
        grid = self._grid(sheet)
        return grid.lookup("name", meaning) if grid else {}


def _points(grid: Grid, mark: str) -> Floats:
    return np.array([read_quantities(grid, axis, mark) for axis in "XYZ"]).T


def _local_z(ends: Floats, axes: str, aim: Floats, angle: float) -> Floats | None:
    """`axes` says whether y or z is aimed, and whether along a vector or at a point."""
    x = (ends[1] - ends[0]) / np.linalg.norm(ends[1] - ends[0])
    if axes.endswith("point"):
        aim = aim - ends[0]
    across = aim - (aim @ x) * x
    if axes[:3] not in ("yby", "zby") or not np.linalg.norm(across) > _PARALLEL * np.linalg.norm(aim):
        return None
    across /= np.linalg.norm(across)
    z = across if axes[0] == "z" else np.cross(x, across)
    return np.asarray(z * math.cos(angle) + np.cross(x, z) * math.sin(angle))
