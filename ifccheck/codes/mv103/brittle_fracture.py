"""Anejo 1: the quality of steel that a welded member needs against brittle fracture."""

import math

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.stresses import stresses_of
from ifccheck.codes.mv103.beam_options import BeamMemberOptions, BrittleFracture
from ifccheck.codes.mv103.steel import SteelBars
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.text import Reason, Text

_GREATEST_MM = {
    ("A37", "b-rimmed"): (8, 12, 16, 20, 20),
    ("A37", "b"): (20, 25, 30, 40, 50),
    ("A37", "c"): (25, 30, 40, 40, 50),
    ("A37", "d"): (50, 50, 50, 50, 50),
    ("A42", "b"): (16, 20, 25, 30, 35),
    ("A42", "c"): (25, 30, 35, 40, 40),
    ("A42", "d"): (50, 50, 50, 50, 50),
    ("A52", "b"): (6, 10, 12, 16, 20),
    ("A52", "c"): (25, 30, 35, 40, 40),
    ("A52", "d"): (50, 50, 50, 50, 50),
}
"""Tablas I-2 to I-4, by line."""
_LAST_LINE = 5
_MILD, _COLDEST = -10, -30

_NOT_LISTED = Reason(
    Text("Anejo 1 covers A37, A42 and A52 of a known quality, down to -30 °C, and this member is outside it."),
    Text("Give its quality, or study brittle fracture apart and take brittle_fracture away."),
)


def table_line(risk: BrittleFracture) -> int:
    """Classes A to E of Tabla I-1 are lines 1 to 5 in the cold, and two lines lower down to -10 °C."""
    line = 5 - risk.responsibility - risk.difficult + risk.lightly_stressed
    return min(line + 2 * (risk.temperature >= _MILD), _LAST_LINE)


@clause("Anejo 1", "Thickness against brittle fracture", Kind.LIMIT)
def brittle_fracture(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    keys = bar.member_options
    given = bar.bars.spread([each.brittle_fracture is not None for each in keys])
    if not given.any():
        return
    rows = [_limits(grade.name, each) for grade, each in zip(bar.grades, keys, strict=True)]
    line, in_tension, in_compression, plate = bar.bars.spread(rows).T
    stress = stresses_of(bar, forces)
    stretched = stress.axial + stress.stretch > bar.negligible
    sheet.let("line", "from Tabla I-1 and the temperature; 5 in compression", np.where(stretched, line, _LAST_LINE))
    thickness = np.maximum(bar.bars.each_section(lambda section: section.thickness), plate)
    sheet.let("e", "of the thickest plate", thickness, Quantity.SIZE)
    listed = ~np.isnan(line)
    greatest = np.asarray(np.where(stretched, in_tension, in_compression), dtype=np.float64)
    sheet.compare("emax", "Tablas I-2 to I-4", greatest, listed)
    sheet.doubt(given & ~listed, _NOT_LISTED)
    sheet.assume(listed, Text("Its loads are taken as mainly static, and its cold strain as under 2 % (Anejo 1)."))


def _limits(grade: str, keys: BeamMemberOptions) -> tuple[float, float, float, float]:
    """The line, the greatest thickness in tension and in compression, and that of a cover plate."""
    risk, column = keys.brittle_fracture, _GREATEST_MM.get((grade, keys.quality or ""))
    if risk is None or column is None or risk.temperature < _COLDEST:
        return math.nan, math.nan, math.nan, 0.0
    line = table_line(risk)
    return line, column[line - 1] / 1000, column[-1] / 1000, keys.cover_plates.thickness if keys.cover_plates else 0.0
