"""Finds the sections that a text names. The spellings are in mappings/section_names.csv."""

import difflib
import re
import unicodedata
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction
from functools import cache, lru_cache

from ifccheck.mapping.catalogue import MM, StandardSection, families, halved, sections_of
from ifccheck.mapping.tables import read_table
from ifccheck.model.section import Dimensions, Make, Shape
from ifccheck.model.text import InputError

UNITS = {"mm": MM, "cm": 0.01, "m": 1.0, "in": 0.0254}
_DECIMAL = r"\d{1,5}(?:\.\d{1,9})?"
_SHORTHAND = str.maketrans(
    {
        "#": f"({_DECIMAL})",
        "%": rf"((?:\d{{1,2}}[- ])?\d{{1,2}}/[1-9]\d?|{_DECIMAL}|\.\d{{1,4}})\"?",
        "~": " ?[X*/] ?",
        " ": "[ _-]?",
    }
)
_LOOKALIKES = str.maketrans("×⌀∅Φ–−", "XØØØ--")
# A name is not part of a longer word, nor of a longer run of numbers.
_BEFORE = r"(?<![A-Z0-9])(?<!\d[./*])(?<!\d [X*] )"
_AFTER = r"(?![A-Z0-9]|[./]\d|-\d+/\d| ?[X*] ?\.?\d)"
_REVIT_ID = re.compile(r":\s*\d+\s*$")


class Trust(StrEnum):
    SURE = "sure"
    LIKELY = "likely"
    """It could also be a mark, or the size of something else."""
    POSSIBLE = "possible"
    """It counts only where the geometry bears it out."""


@dataclass(frozen=True)
class Naming:
    """One way to read a part of a text."""

    section: StandardSection
    trust: Trust
    words: str
    alone: bool
    """Whether the text says nothing else."""

    @property
    def is_plain_size(self) -> bool:
        """As in "300x400"."""
        return self.section.shape is Shape.RECTANGLE and self.trust is Trust.LIKELY


@dataclass(frozen=True)
class NameReading:
    namings: tuple[Naming, ...]
    """In the order of the spellings."""
    makes: frozenset[Make]
    """What the text says of how a hollow section is made."""


def type_part(text: str) -> str:
    """The type in Revit's "Family:Type:id"; any other text as it is."""
    return _REVIT_ID.sub("", text).rpartition(":")[2].strip() or text.strip()


def read_name(text: str) -> NameReading:
    return _read_name(_REVIT_ID.sub("", text))


def typed_naming(text: str) -> Naming:
    """The whole text must be the name: "2 UPN200" is not a UPN200."""
    naming = next((each for each in read_name(text).namings if each.alone and each.trust is not Trust.POSSIBLE), None)
    if naming is None:
        raise InputError(f'"{text}" is not a known section. {_suggestions(text)}')
    return naming


@lru_cache(maxsize=4096)
def _read_name(text: str) -> NameReading:
    plain = normalised(text)
    makes = frozenset(Make(row["make"]) for pattern, row in _words() if row["make"] and pattern.search(plain))
    # The type is more telling than the family.
    namings = (_namings(part.strip()) for part in reversed(plain.split(":")))
    return NameReading(next(filter(None, namings), ()), makes)


def _namings(text: str) -> tuple[Naming, ...]:
    hits = [(match, row) for pattern, row in _spellings() for match in pattern.finditer(text)]
    telling = [match for match, row in hits if row["trust"] != Trust.POSSIBLE]
    namings = []
    for match, row in hits:
        if section := _section(row, match.groups()):
            trust = Trust.POSSIBLE if any(_inside(match, other) for other in telling) else Trust(row["trust"])
            namings.append(Naming(section, trust, match[0].strip(" _-"), _stands_alone(match)))
    return tuple(namings)


def _inside(inner: re.Match[str], outer: re.Match[str]) -> bool:
    return inner.span() != outer.span() and outer.start() <= inner.start() and inner.end() <= outer.end()


def _stands_alone(match: re.Match[str]) -> bool:
    rest = f"{match.string[: match.start()]} {match.string[match.end() :]}"
    for pattern, _ in _words():
        rest = pattern.sub("", rest)
    return not rest.strip(" ,()_-")


def _section(row: dict[str, str], groups: tuple[str, ...]) -> StandardSection | None:
    name = row["name"].format(*map(_tidy, groups))
    if row["family"] and (listed := sections_of(row["family"]).get(name)):
        return halved(listed) if (listed.shape, row["shape"]) == (Shape.I, Shape.TEE) else listed
    if not row["unit"]:
        return None
    h, b, t = (round(_number(groups[int(row[key])]) * UNITS[row["unit"]], 9) if row[key] else 0.0 for key in "hbt")
    if 2 * t >= min(h, b):
        return None
    make = Make(row["make"]) if row["make"] else None
    return StandardSection(name, Shape(row["shape"]), Dimensions(h, b, t, t), make)


def _tidy(group: str) -> str:
    """As the catalogues write it: 6 for 6.0, and 3-1/2 for 3 1/2."""
    return group.replace(" ", "-") if "/" in group or group.isalpha() else f"{float(group):g}"


def _number(group: str) -> float:
    return float(sum(map(Fraction, re.split("[- ]", group))))


def normalised(text: str) -> str:
    upper = unicodedata.normalize("NFKC", text).upper().translate(_LOOKALIKES)
    return re.sub(r"(?<=\d),(?=\d)", ".", " ".join(upper.split()))


@cache
def _spellings() -> tuple[tuple[re.Pattern[str], dict[str, str]], ...]:
    rows = [row for row in read_table("section_names.csv") if row["name"]]
    return tuple((re.compile(f"{_BEFORE}(?![ _-]){_expanded(row)}{_AFTER}", re.ASCII), row) for row in rows)


@cache
def _words() -> tuple[tuple[re.Pattern[str], dict[str, str]], ...]:
    """What may stand beside a name, such as its make."""
    rows = [row for row in read_table("section_names.csv") if not row["name"]]
    return tuple((re.compile(f"(?<![A-Z]){_expanded(row)}"), row) for row in rows)


def _expanded(row: dict[str, str]) -> str:
    return "(?:" + row["spelling"].translate(_SHORTHAND).replace("[ _-]?X[ _-]?", " ?[X*] ?") + ")"


def _suggestions(text: str) -> str:
    names = {name.upper(): name for family in families() for name in sections_of(family)}
    typed = normalised(type_part(text)).replace(" ", "").replace("*", "X")
    near = [names[name] for name in difflib.get_close_matches(typed, names, n=4)]
    listed = ", ".join(dict.fromkeys(family.partition("-")[0] for family in families()))
    return (f"Did you mean {' or '.join(near)}? " if near else "") + (
        f"The families are {listed}. Dimensions in mm also work: "
        "RHS200x100x6, CHS193.7x8, L100x100x10, PL10x200, D20, or 300x400 for width x depth."
    )
