"""Names of built-up sections, such as "2UPN200 back 10". The spellings are in mappings/built_up_names.csv."""

import re
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, lru_cache

import numpy as np

from ifccheck.mapping.catalogue import MM
from ifccheck.mapping.section_names import UNITS, Naming, normalised, type_part, typed_naming
from ifccheck.mapping.tables import read_table
from ifccheck.mechanics.sections import built_up_section, transformed
from ifccheck.mechanics.sections.plane import points_of
from ifccheck.model.section import Section, Shape
from ifccheck.model.text import InputError, Source

_CHANNELS = (Shape.CHANNEL, Shape.C)
_CHORDS = {
    "back": (*_CHANNELS, Shape.ANGLE),
    "toe": (*_CHANNELS, Shape.ANGLE),
    "star": (Shape.ANGLE,),
    "side": (Shape.I,),
    "box": (Shape.ANGLE,),
}
_SEVERAL = re.compile(r"[24] ?[X*]? ?[A-Z]")
_EXAMPLES = (
    '"2UPN200 back 10", "2UPN200 toe 150", "2L80x8 back 10", "2L80x8 star 10" or "2IPE200 side 150" with the clear '
    'gap in mm, or "4L80x8 box 400x300" with the outer width and depth'
)


@dataclass(frozen=True)
class BuiltUpName:
    chord: Naming
    arrangement: str
    sizes: tuple[float, ...]
    """The clear gap, or the outer width and depth of a box."""
    short_legs: bool
    """Unequal angles stand on their short legs."""

    @property
    def name(self) -> str:
        sizes = "x".join(f"{round(size / MM, 1):g}" for size in self.sizes)
        count = 4 if self.arrangement == "box" else 2
        return f"{count}{self.chord.section.name} {self.arrangement} {sizes}{' SLBB' * self.short_legs}"


@lru_cache(maxsize=4096)
def built_up_name(text: str) -> BuiltUpName | None:
    """None unless the whole text names the chords, their arrangement and their distance."""
    plain = normalised(type_part(text))
    for pattern, row in _spellings():
        if match := pattern.fullmatch(plain):
            said = match.groupdict()
            try:
                chord = typed_naming(said["chord"])
            except InputError:
                continue
            arrangement = row["arrangement"]
            # AISC's name of unequal angles must say which legs meet.
            is_clear = row["unit"] == "mm" or said["legs"] or chord.section.size.h == chord.section.size.b
            if is_clear and chord.section.shape in _CHORDS[arrangement]:
                figures = [said.get(key) or "0" for key in (("b", "h") if arrangement == "box" else ("gap",))]
                sizes = tuple(sum(map(Fraction, each.split("-"))) * UNITS[row["unit"]] for each in figures)
                return BuiltUpName(chord, arrangement, sizes, said.get("legs") == "SLBB")
    return None


def typed_built_up(text: str) -> BuiltUpName | None:
    """None for the name of a single section. A count with no arrangement raises InputError."""
    named = built_up_name(text)
    if named is None and _SEVERAL.match(normalised(text)):
        raise InputError(f'"{text}" is not a known built-up section. Write it as {_EXAMPLES}.')
    return named


def arranged(named: BuiltUpName, chord: Section, source: Source) -> Section:
    """From the chord in its standard position, with its back or heel towards -y and -z."""
    if chord.shape is Shape.ANGLE and (chord.dimensions.h > chord.dimensions.b) == named.short_legs:
        chord = transformed(chord, np.array([[0.0, 1.0], [1.0, 0.0]]))
    # The first chord lies at +y, and at +z too in a star or a box. A pair of angles hangs from its level legs.
    faces_in = named.arrangement in ("toe", "box")
    hangs = chord.shape is Shape.ANGLE and named.arrangement != "star"
    first = transformed(chord, np.diag([-1.0 if faces_in else 1.0, -1.0 if hangs else 1.0]))
    points = points_of(first.outline)
    low, high = points.min(axis=0), points.max(axis=0)
    if named.arrangement == "box":
        place = np.array(named.sizes) / 2 - high
        if (place + low < -1e-9).any():
            raise InputError(f'The angles of "{named.name}" overlap. Give the outer width and depth of the box in mm.')
        images = [(1, 1), (-1, 1), (-1, -1), (1, -1)]
    else:
        place = named.sizes[0] / 2 - low
        images = [(1, 1), (-1, -1 if named.arrangement == "star" else 1)]
    chords = [(transformed(first, np.diag([y, z]).astype(float)), y * place[0], z * place[1]) for y, z in images]
    return built_up_section(named.name, chords, source)


@cache
def _spellings() -> tuple[tuple[re.Pattern[str], dict[str, str]], ...]:
    number = r"\d{1,4}(?:\.\d{1,3})?"
    fraction = r"(?:\d-)?\d{1,2}/[1-9]\d?|\d(?:\.\d{1,4})?"
    parts = {
        "{2}": r"2 ?[X*]? ?",
        "{4}": r"4 ?[X*]? ?",
        "{chord}": r"(?P<chord>[A-Z].*?)",
        "{gap}": rf"(?P<gap>{number})(?: ?MM)?",
        "{inches}": rf"(?P<gap>{fraction})",
        "{box}": rf"(?P<b>{number}) ?[X*] ?(?P<h>{number})(?: ?MM)?",
        "{legs}": r"(?: ?(?P<legs>LLBB|SLBB))?",
        "{angle in inches}": r"(?P<chord>L ?\d{1,2}(?:-\d/\d)?X\d{1,2}(?:-\d/\d)?X(?:(?:\d-)?\d{1,2}/\d{1,2}|1))",
    }
    return tuple(
        (re.compile(re.sub(r"\{[\w ]+\}", lambda part: parts[part[0]], row["spelling"]), re.ASCII), row)
        for row in read_table("built_up_names.csv")
    )
