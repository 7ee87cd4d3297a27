"""The keys of a `[[members]]` block that describe a concrete member beyond its section."""

import re
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, StrictBool, model_validator

from ifccheck.checking.options import Length, Options, quantity
from ifccheck.mapping.bar_layout import BarGroup, Bars
from ifccheck.mapping.given_reinforcement import Arrangement, GivenReinforcement, GivenStirrups
from ifccheck.mapping.grades import bar_grade_named
from ifccheck.model.reinforcement import BarGrade
from ifccheck.model.text import InputError

_NUMBER = r"([0-9]+(?:[.,][0-9]+)?)\s*(?:mm)?"
_DIAMETER_SIGN = "[ø⌀∅φϕ]"
_GROUP = re.compile(
    rf"(?:([0-9]+)\s*(?:[x×*]|(?={_DIAMETER_SIGN})))?\s*{_DIAMETER_SIGN}?\s*{_NUMBER}(?:\s*@\s*{_NUMBER})?",
    re.IGNORECASE,
)
_MOST_BARS = 200
_EXPOSURES = ("X0", *(f"X{kind}{n}" for kind, last in {"C": 4, "D": 3, "S": 3}.items() for n in range(1, last + 1)))
_FACES = ("top", "bottom", "sides")


def _is_none(text: object) -> bool:
    return str(text).strip().lower() in ("none", "0")


def _group(text: str, example: str) -> BarGroup:
    match = _GROUP.fullmatch(text.strip())
    if not match:
        raise ValueError(f'"{text}" is not written like {example}')
    count, diameter, spacing = (float((part or "0").replace(",", ".")) for part in match.groups())
    if not 3 <= diameter <= 60:
        raise ValueError(f'"{text}" has no diameter from 3 to 60 mm; write it like {example}')
    if match[1] and not 1 <= count <= _MOST_BARS:
        raise ValueError(f'"{text}" has no count from 1 to {_MOST_BARS}')
    # Drawings often give spacings in cm, so a small one needs its unit.
    least = 2 * diameter if text.strip().lower().endswith("mm") else max(2 * diameter, 50)
    if match[3] and not least <= spacing <= 2000:
        raise ValueError(f'"{text}" has no likely spacing. It is in mm, such as @150; below 50, write the unit')
    return BarGroup(diameter / 1000, int(count), spacing / 1000)


def _bars(counted: bool, spaced: bool, example: str) -> BeforeValidator:
    def parse(text: object) -> Bars:
        if _is_none(text):
            return ()
        groups = tuple(_group(part, example) for part in str(text).split("+"))
        if counted and all(each.count and not each.spacing for each in groups):
            return groups
        if spaced and all(each.spacing and not each.count for each in groups):
            return groups
        raise ValueError(f'"{text}" is not written like {example}')

    return BeforeValidator(parse)


def _stirrups(text: object) -> GivenStirrups | None:
    if _is_none(text):
        return None
    example = '"2x8@150": the legs, their diameter and the spacing, in mm'
    group = _group(str(text), example)
    if not (group.count and group.spacing):
        raise ValueError(f'"{text}" is not written like {example}')
    return GivenStirrups(group.count, group.diameter, group.spacing)


def _grade(text: object) -> BarGrade:
    try:
        return bar_grade_named(str(text))
    except InputError as error:
        raise ValueError(str(error).rstrip(".")) from error


def _exposure(text: object) -> str:
    name = str(text).strip().upper()
    if name not in _EXPOSURES:
        raise ValueError(f'"{text}" is not an exposure class that sets the cover. They are: {", ".join(_EXPOSURES)}')
    return name


Exposure = Annotated[str, BeforeValidator(_exposure)]
Cover = Annotated[float, BeforeValidator(quantity("length", 0.005, 0.2, "from 5 to 200 mm"))]
FaceText = Annotated[Any, _bars(True, True, '"3x20" or "2x20+1x16" (count x mm), or "12@150" (mm @ mm)')]
CountedText = Annotated[Any, _bars(True, False, '"4x20" or "4x20+2x16" (count x mm)')]
SpacedText = Annotated[Any, _bars(False, True, '"8@250" (mm @ mm)')]


class BarsTable(Options):
    top: FaceText = None
    bottom: FaceText = None
    sides: CountedText = None
    bars: CountedText = None
    stirrups: Annotated[Any, BeforeValidator(_stirrups)] = None

    def steel(self) -> dict[str, Any]:
        return {key: getattr(self, key) for key in BarsTable.model_fields if key in self.model_fields_set}


class SupportsTable(BarsTable):
    length: Length


class ReinforcementTable(BarsTable):
    grade: Annotated[Any, BeforeValidator(_grade)] = None
    cover: Cover | None = None
    span: BarsTable | None = None
    supports: SupportsTable | None = None
    helical: StrictBool = False
    distribution: SpacedText = None

    @model_validator(mode="after")
    def _places_each_bar_once(self) -> Self:
        for keys in (self._steel_of(self.span), self._steel_of(self.supports)):
            if keys.get("bars") and any(keys.get(face) for face in _FACES):
                raise ValueError("give either bars, all round the section, or top, bottom and sides")
        if self.helical and not any(self._steel_of(zone).get("stirrups") for zone in (self.span, self.supports)):
            raise ValueError('helical needs stirrups, such as stirrups = "2x8@60"')
        if self.span and not self.supports:
            raise ValueError('span needs supports beside it, such as supports = { top = "4x16", length = "1.5 m" }')
        if self.supports and not self._steel_of(self.span):
            raise ValueError("the span has no bars; give them beside supports, or in span")
        return self

    def _steel_of(self, zone: BarsTable | None) -> dict[str, Any]:
        return self.steel() | (zone.steel() if zone else {})

    def detail(self) -> GivenReinforcement:
        span = self._steel_of(self.span)
        return GivenReinforcement(
            self.grade,
            self.cover,
            Arrangement(**span) if span else None,
            Arrangement(**self._steel_of(self.supports)) if self.supports else None,
            self.supports.length if self.supports else 0.0,
            self.helical,
            self.distribution or (),
        )
