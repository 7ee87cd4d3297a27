"""Steel, concrete and reinforcing bar grades, from their names or from a strength written in a name."""

import math
import re
from dataclasses import dataclass
from functools import cache

from ifccheck.mapping.tables import entries, find_meanings, fold, read_table
from ifccheck.model.material import Grade, MaterialKind
from ifccheck.model.reinforcement import BarGrade
from ifccheck.model.text import InputError, Text

MPA = 1e6
_BAR_TABLE = "bar_grades.csv"
_TABLES = {MaterialKind.STEEL: "steel_grades.csv", MaterialKind.CONCRETE: "concrete_grades.csv"}
_PLAUSIBLE = {MaterialKind.STEEL: (160 * MPA, 1000 * MPA), MaterialKind.CONCRETE: (8 * MPA, 130 * MPA)}
_UNITS = {"MPa": MPA, "N/mm2": MPA, "ksi": 6.894757e6, "psi": 6894.757, "kgf/cm2": 98066.5}
_UNIT_SPELLINGS = {name.lower(): size for name, size in _UNITS.items()} | {"kg/cm2": 98066.5, "kp/cm2": 98066.5}
_CYLINDER_OVER_CUBE = 0.8
_SYMBOLS = {
    **dict.fromkeys(("fy", "fyk", "reh"), MaterialKind.STEEL),
    **dict.fromkeys(("fc", "f'c", "fc'", "fck", "fcu"), MaterialKind.CONCRETE),
}
_STRENGTH = re.compile(
    r"(?<![a-z])(?:(?P<symbol>f[a-z']{1,3}|reh|rm|e)\s*[=:]?\s*)?"
    r"(?<![0-9.,])(?<![0-9][/-])(?P<number>[0-9]+(?:[.,][0-9]+)?)"
    rf"[\s_]*(?P<unit>{'|'.join(_UNIT_SPELLINGS)})?"
)
STATED_THICKNESS = 0.040
"""A yield strength that comes with no grade holds up to here, as the nominal values of EN 1993-1-1 Table 3.1 do."""

_GAP = r"[\s._/,-]*(?:(?:grade|gr|fy)[\s._-]*)?"
_NOT_A_SIZE = r"(?![0-9]|\s*[x×*/]\s*[0-9]|\s*[mc]m\b)"


@dataclass(frozen=True)
class NamedGrade:
    kind: MaterialKind
    grade: Grade
    cube: bool = False
    """The number in the name is, or may be, a cube strength."""


def find_grade(text: str) -> tuple[MaterialKind, Grade] | None:
    """The weakest grade or strength in a material's name. None if it holds neither, or those of both kinds."""
    found = [(named.kind, named.grade) for named in grades_in(text)]
    found += [(kind, grade_of_strength(kind, strength)) for kind in _TABLES for strength in strengths_in(text, kind)]
    if len({kind for kind, _ in found}) != 1:
        return None
    return min(found, key=lambda pair: nominal_strength(pair[1]))


def bar_grade(text: str) -> BarGrade | None:
    """The weakest grade of reinforcing bar in a name. One such as "Grade 60" counts where no structural grade is."""
    found = find_meanings(text, _bar_spellings("spellings"))
    if not found and not grades_in(text):
        found = find_meanings(text, _bar_spellings("weak_spellings"))
    return min(found, key=lambda grade: (grade.strength, grade.ribbed), default=None)


def bar_grade_named(text: str) -> BarGrade:
    """Reads a grade of bar that the user typed."""
    if grade := bar_grade(text):
        return grade
    choices = ", ".join(row["grade"] for row in read_table(_BAR_TABLE))
    raise InputError(f'"{text}" is not a known grade of reinforcing bar. The grades are: {choices}.')


def recalled_note(grade: Grade | BarGrade) -> Text | None:
    """The assumption to show where a table's row was not compared with a published text."""
    rows = read_table(_TABLES[MaterialKind.STEEL]) + read_table(_BAR_TABLE)
    if not any(row["grade"] == grade.name and "recalled" in row["source"] for row in rows):
        return None
    return Text(
        "Some values for {grade} are recalled, and were not compared with its standard. Confirm them.", grade=grade.name
    )


def grade_named(text: str, kind: MaterialKind | None = None) -> tuple[MaterialKind, Grade]:
    """Reads a grade that the user typed."""
    found = find_grade(text)
    if found and kind in (None, found[0]):
        return found
    kinds = [each for each in _TABLES if kind in (None, each)]
    choices = " ".join(
        f"Grades of {each}: {', '.join(row['grade'] for row in read_table(_TABLES[each]))}." for each in kinds
    )
    raise InputError(
        f'"{text}" is not a known grade of {" or ".join(kinds)}. {choices} '
        f"Give one of these, or a strength with its unit ({', '.join(_UNITS)})."
    )


def grades_in(text: str, weak: bool = True) -> list[NamedGrade]:
    """A weak spelling, such as C30 or A36, may as well be a mark, a size or a class of timber."""
    return find_meanings(text, _spellings(weak))


def strengths_in(text: str, kind: MaterialKind) -> list[float]:
    """Strengths such as "345 MPa" or "fy=50". One with no unit takes the lowest reading that the kind can have."""
    strengths = []
    for match in _STRENGTH.finditer(fold(text)):
        symbol, unit = match["symbol"], match["unit"]
        if not (_SYMBOLS.get(symbol) is kind if symbol else unit):
            continue
        number = float(match["number"].replace(",", ".")) * (_CYLINDER_OVER_CUBE if symbol == "fcu" else 1)
        readings = [number * size for size in ([_UNIT_SPELLINGS[unit]] if unit else _UNITS.values())]
        if plausible := [reading for reading in readings if is_plausible_strength(kind, reading)]:
            strengths.append(min(plausible))
    return strengths


def is_plausible_strength(kind: MaterialKind, strength: float) -> bool:
    least, most = _PLAUSIBLE[kind]
    return least <= strength <= most


def nominal_strength(grade: Grade) -> float:
    return grade.strengths[0][1]


def grade_of_strength(kind: MaterialKind, strength: float) -> Grade:
    symbol, thickness = ("fy", STATED_THICKNESS) if kind is MaterialKind.STEEL else ("fck", math.inf)
    return Grade(f"{symbol} {strength / MPA:.4g} MPa", ((thickness, strength),))


@cache
def _spellings(weak: bool) -> tuple[tuple[re.Pattern[str], NamedGrade], ...]:
    patterns = []
    for kind, table in _TABLES.items():
        for row in read_table(table):
            named = _read_grade(kind, row)
            spellings = entries(row["spellings"]) + (entries(row["weak_spellings"]) if weak else [])
            expressions = [_expression(spelling) for spelling in spellings]
            if weak:
                expressions.append(rf"^\s*{_expression(row['grade'])}\s*$")
            patterns += [(re.compile(expression), named) for expression in expressions]
    return tuple(patterns)


@cache
def _bar_spellings(column: str) -> tuple[tuple[re.Pattern[str], BarGrade], ...]:
    return tuple(
        (re.compile(_expression(spelling)), _read_bar_grade(row))
        for row in read_table(_BAR_TABLE)
        for spelling in entries(row[column])
    )


def _expression(spelling: str) -> str:
    """Any separator may stand between the parts, and a quality such as JR may follow the last number."""
    parts = re.findall("[a-z]+|[0-9]+", fold(spelling))
    return "(?<![a-z0-9])" + _GAP.join(parts) + (_NOT_A_SIZE if parts[-1].isdigit() else "(?![a-z])")


def _read_bar_grade(row: dict[str, str]) -> BarGrade:
    strength = float(row["fy"]) * _UNITS[row["unit"]]
    return BarGrade(row["grade"], strength, row["ribbed"] == "yes", row["cold_worked"] == "yes")


def _read_grade(kind: MaterialKind, row: dict[str, str]) -> NamedGrade:
    unit = _UNITS[row["unit"]]
    if kind is MaterialKind.CONCRETE:
        return NamedGrade(kind, Grade(row["grade"], ((math.inf, float(row["fck"]) * unit),)), row["cube"] == "yes")
    steps = (step.split(":") for step in entries(row["fy_up_to_mm"]))
    strengths = tuple((float(thickness) / 1000, float(strength) * unit) for thickness, strength in steps)
    return NamedGrade(kind, Grade(row["grade"], strengths, float(row["fu"]) * unit))
