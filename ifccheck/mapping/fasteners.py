"""The grades and sizes of bolts and rivets."""

import math
import re
from functools import cache

from ifccheck.mapping.tables import entries, find_meanings, read_table
from ifccheck.model.joints import FastenerGrade
from ifccheck.model.text import InputError, Text
from ifccheck.model.units import parse_quantity

_GRADES = "bolt_grades.csv"
_SIZES = "bolt_sizes.csv"
_SAME_SIZE = 0.06e-3
_STRESS_DIAMETER = {True: 0.9382, False: 0.9743}
"""Pitches to take off the diameter of a metric thread (ISO 898-1), and of an inch thread (ASME B1.1)."""
_LEAST_AREA_RATIO = 0.70
"""Of the stress area to the shank's. No thread of the table has less."""


def fastener_grade(text: str) -> FastenerGrade | None:
    """The weakest grade in a name such as "M20x60 8.8 HV" or "A325N"."""
    return min(find_meanings(text, _spellings()), key=lambda grade: grade.fu, default=None)


def fastener_grade_named(text: str) -> FastenerGrade:
    """Reads a grade that the user typed."""
    if grade := fastener_grade(text):
        return grade
    choices = ", ".join(row["grade"] for row in read_table(_GRADES))
    raise InputError(f'"{text}" is not a known grade of bolt or rivet. The grades are: {choices}.')


def is_preloadable(grade: FastenerGrade) -> bool:
    return any(row["grade"] == grade.name and row["preloadable"] == "yes" for row in read_table(_GRADES))


def recalled_fastener_note(grade: FastenerGrade) -> Text | None:
    """The assumption to show where a row was not compared with a published text."""
    if not any(row["grade"] == grade.name and "recalled" in row["source"] for row in read_table(_GRADES)):
        return None
    return Text(
        "Some values for {grade} are recalled, and were not compared with its standard. Confirm them.", grade=grade.name
    )


def diameter_named(text: str) -> float:
    """Reads "M20", "3/4 in", MV 106's "T 20", "TC 20" and "TR 20", or a length."""
    for row in read_table(_SIZES):
        if row["size"].casefold() == " ".join(text.casefold().split()):
            return float(row["diameter_mm"]) / 1000
    if match := re.fullmatch(r"\s*(?:m|t[cr]?|[ø⌀])\s*([0-9]+)\s*", text.casefold()):
        return int(match[1]) / 1000
    return parse_quantity(text, "length")


def stress_area(diameter: float) -> float:
    """Of a coarse thread."""
    for row in read_table(_SIZES):
        if abs(float(row["diameter_mm"]) / 1000 - diameter) < _SAME_SIZE:
            lost = _STRESS_DIAMETER[row["size"].startswith("M")] * float(row["pitch_mm"]) / 1000
            return math.pi * (diameter - lost) ** 2 / 4
    return _LEAST_AREA_RATIO * math.pi * diameter**2 / 4


def normal_hole(diameter: float) -> float:
    """With the clearance of EN 1090-2: 1 mm up to M14, 2 mm up to M24 and 3 mm above."""
    return diameter + (0.001 if diameter < 0.015 else 0.002 if diameter < 0.026 else 0.003)


@cache
def _spellings() -> tuple[tuple[re.Pattern[str], FastenerGrade], ...]:
    patterns = []
    for row in read_table(_GRADES):
        fy, fu = (parse_quantity(f"{row[key]} {row['unit']}", "stress") for key in ("fy", "fu"))
        patterns += [(_pattern(each), FastenerGrade(row["grade"], fy, fu)) for each in entries(row["spellings"])]
    return tuple(patterns)


def _pattern(spelling: str) -> re.Pattern[str]:
    if spelling[0].isdigit():
        # A class is no size: "M20x10.9", "L=8.8" and "8.8 mm" give none.
        number = spelling.replace(".", "[.,]")
        before = r"(?<![0-9])(?<![0-9][.,x×*])(?<![ldt]=)"
        return re.compile(rf"{before}{number}(?![0-9]|[.,][0-9]|\s*[x×*]\s*[0-9]|\s*(?:[mc]m|in)\b)")
    parts = re.findall("[a-z]+|[0-9]+", spelling.casefold())
    return re.compile("(?<![a-z])" + r"[\s_-]*".join(parts) + ("(?![0-9])" if parts[-1].isdigit() else "(?![a-z])"))
