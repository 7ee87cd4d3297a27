"""The keys of a `[[members]]` block that describe a steel member beyond its section."""

import re
from dataclasses import replace
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, StrictBool, model_validator

from ifccheck.checking.options import Distance, Length, Options
from ifccheck.mapping.sections import typed_section
from ifccheck.model.steel_details import Holes, LinkKind, Links, Plate, Stiffeners, Taper, WebOpenings
from ifccheck.settings.validators import read_by

_PAIR = re.compile(r"\s*(\d+(?:[.,]\d+)?)\s*[x×*]\s*[øØ⌀]?\s*(\d+(?:[.,]\d+)?)\s*(?:mm)?\s*", re.IGNORECASE)


def _pair(text: object, example: str) -> tuple[float, float]:
    match = _PAIR.fullmatch(str(text))
    numbers = [float(part.replace(",", ".")) for part in match.groups()] if match else []
    if not numbers or not all(0 < number < 1e4 for number in numbers):
        raise ValueError(f'"{text}" is not two numbers above zero, such as {example}')
    return numbers[0], numbers[1]


def _holes(text: object) -> Holes:
    count, diameter = _pair(text, '"2x22": the count, then the diameter in mm')
    if not count.is_integer() or not 4 <= diameter <= 150:
        raise ValueError(f'"{text}" is not a whole count, then a diameter from 4 to 150 mm')
    return Holes(int(count), diameter / 1000)


def _plate(text: object) -> Plate:
    width, thickness = _pair(text, '"120x10": the width, then the thickness in mm')
    if thickness > width:
        raise ValueError(f'"{text}" is thicker than it is wide; give the width first')
    return Plate(width / 1000, thickness / 1000)


HolesText = Annotated[object, BeforeValidator(_holes)]
PlateText = Annotated[object, BeforeValidator(_plate)]
SectionText = Annotated[object, read_by(typed_section)]


class LinksTable(Options):
    kind: LinkKind
    spacing: Length | None = None
    plate: PlateText = None
    diagonal: SectionText = None
    post: SectionText = None
    end_battens: StrictBool = True
    fastener: Length | None = None

    @model_validator(mode="after")
    def _has_what_its_kind_needs(self) -> Self:
        if self.kind is not LinkKind.CONTINUOUS and self.spacing is None:
            raise ValueError('these links need their spacing, such as spacing = "500 mm"')
        if self.kind not in (LinkKind.CONTINUOUS, LinkKind.PACKS, LinkKind.BATTENS) and self.diagonal is None:
            raise ValueError('lacing needs the section of its diagonal, such as diagonal = "L40x4"')
        return self

    def detail(self) -> Links:
        return replace(Links(**dict(self)), spacing=self.spacing or 0.0)


class StiffenersTable(Options):
    spacing: Length | None = None
    plate: PlateText = None
    sides: Literal[1, 2] = 2
    at_loads: StrictBool = False
    longitudinal: PlateText = None
    longitudinal_at: Annotated[float, Field(gt=0, le=0.5, strict=True)] = 0.2

    def detail(self) -> Stiffeners:
        return Stiffeners(**dict(self))


class WebOpeningsTable(Options):
    height: Length
    length: Length | None = None
    spacing: Length | None = None
    at: tuple[Distance, ...] = ()
    round: StrictBool = False

    @model_validator(mode="after")
    def _is_placed(self) -> Self:
        if (self.spacing is None) == (not self.at):
            raise ValueError("give either spacing, for a row of openings, or at, for single ones")
        if self.length is None and not self.round:
            raise ValueError("give the length of an opening, or round = true")
        if self.spacing is not None and self.spacing <= (self.length or self.height):
            raise ValueError("the spacing runs from centre to centre, and must be more than an opening's length")
        return self

    def detail(self) -> WebOpenings:
        return replace(WebOpenings(**dict(self)), length=self.length or self.height)


class TaperTable(Options):
    least: SectionText
    form: Literal["linear", "parabolic", "stepped"] = "linear"
    ends: Literal["both", "start", "end"] = "both"
    full_share: Annotated[float, Field(ge=0, lt=1, strict=True)] = 0.0

    def detail(self) -> Taper:
        return Taper(**dict(self))
