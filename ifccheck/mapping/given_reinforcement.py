"""The reinforcement that the settings give a concrete member."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import groupby
from typing import Any

from ifccheck.mapping.bar_layout import Bars, Layout, MisfitError, Spot
from ifccheck.mapping.grades import MPA, recalled_note
from ifccheck.model.member import Member
from ifccheck.model.reinforcement import BarEnd, BarGrade, MainBar, Reinforcement, Stirrups
from ifccheck.model.section import Section
from ifccheck.model.text import Reason, Source, Text

_NO_COVER = Reason(Text("The reinforcement of the settings has no cover."), Text('Add it, such as cover = "30 mm".'))
_NO_MAIN_BARS = Reason(
    Text("The reinforcement of the settings has stirrups but no main bars."), Text("Add top and bottom, or bars.")
)
_SEVERAL_SECTIONS = Reason(
    Text("The member has several sections, and the bars of the settings are laid out in only one."),
    Text("Give section in the same block, or split the member in the model."),
)


@dataclass(frozen=True)
class GivenStirrups:
    legs: int
    diameter: float
    spacing: float


@dataclass(frozen=True)
class Arrangement:
    """The steel of one cross-section."""

    top: Bars = ()
    bottom: Bars = ()
    sides: Bars = ()
    bars: Bars = ()
    stirrups: GivenStirrups | None = None

    @property
    def has_main_bars(self) -> bool:
        return bool(self.top or self.bottom or self.sides or self.bars)


@dataclass(frozen=True)
class GivenReinforcement:
    grade: BarGrade | None = None
    cover: float | None = None
    span: Arrangement | None = None
    """None where the table says nothing of bars. An empty one is plain concrete."""
    supports: Arrangement | None = None
    support_length: float = 0.0
    helical: bool = False
    distribution: Bars = ()
    """Across the span of a slab."""


@dataclass(frozen=True)
class LaidOut:
    reinforcement: Reinforcement | None
    assumptions: tuple[Text, ...] = ()
    gaps: tuple[Reason, ...] = ()


def add_given_bars(member: Member, given: Mapping[str, Any], default: BarGrade | None, uniform: bool = True) -> None:
    """Sets the reinforcement and the grade of bars from the keys of the member's blocks."""
    value: GivenReinforcement = given.get("reinforcement") or GivenReinforcement()
    grade, notes = given_bar_grade(given, default)
    laid = LaidOut(None)
    if member.section and member.axis:
        laid = given_reinforcement(value, member.section, member.axis.length, grade)
    member.design = replace(member.design, reinforcement=laid.reinforcement, bar_grade=grade)
    member.assumptions += [*notes, *laid.assumptions]
    member.gaps += [*laid.gaps, *([_SEVERAL_SECTIONS] if laid.reinforcement and not uniform else [])]


def given_bar_grade(given: Mapping[str, Any], default: BarGrade | None) -> tuple[BarGrade | None, list[Text]]:
    """The grade in `reinforcement`, else the default; with `rebar_strength` in place of its strength."""
    grade = given.get("reinforcement", GivenReinforcement()).grade or default
    if "rebar_strength" in given:
        return tested_bar_grade(grade, given["rebar_strength"])
    return grade, [note] if grade and (note := recalled_note(grade)) else []


def tested_bar_grade(grade: BarGrade | None, strength: float) -> tuple[BarGrade, list[Text]]:
    notes = [Text("The settings give a tested yield of {value:g} MPa for the bars.", value=strength / MPA)]
    if grade:
        name = f"{grade.name}, tested at {strength / MPA:g} MPa"
        return replace(grade, name=name, strength=strength, tested=True), notes
    notes.append(Text("Bars with a tested yield and no grade are taken as plain. Give their grade if they are ribbed."))
    return BarGrade(f"Tested at {strength / MPA:g} MPa", strength, ribbed=False, tested=True), notes


def given_reinforcement(
    value: GivenReinforcement, section: Section, length: float, grade: BarGrade | None = None
) -> LaidOut:
    """Lays the bars out in a member or a strip. `grade` stands in place of the table's own."""
    if value.span is None:
        unused = Text("The settings give a cover but no bars, so that cover is not used.")
        return LaidOut(None, (unused,) if value.cover else ())
    zones, grade = _zones(value.span, value.supports, value.support_length, length), grade or value.grade
    arrangements = list(dict.fromkeys(arrangement for _, _, arrangement in zones))
    if not any(each.has_main_bars for each in arrangements):
        if any(each.stirrups for each in arrangements):
            return LaidOut(None, gaps=(_NO_MAIN_BARS,))
        plain = Text("The settings give the member as plain concrete.")
        return LaidOut(Reinforcement((), (), value.cover or 0.0, Source.SETTINGS), (plain,))
    if value.cover is None:
        return LaidOut(None, gaps=(_NO_COVER,))
    margin = value.cover + max(each.stirrups.diameter if each.stirrups else 0.0 for each in arrangements)
    try:
        placed = {each: _placed(each, section, margin) for each in arrangements}
    except MisfitError as misfit:
        return LaidOut(None, gaps=(misfit.reason,))
    bars = _main_bars([(start, end, placed[each][0]) for start, end, each in zones], grade)
    stirrups = _stirrups(zones, grade, value.helical)
    notes = [*_statements(value, len(zones)), *(note for _, each in placed.values() for note in each)]
    return LaidOut(
        Reinforcement(tuple(bars), tuple(stirrups), value.cover, Source.SETTINGS), tuple(dict.fromkeys(notes))
    )


def _zones(
    span: Arrangement, supports: Arrangement | None, reach: float, length: float
) -> list[tuple[float, float, Arrangement]]:
    """Each point of the member lies in exactly one zone."""
    if supports is None:
        return [(0.0, length, span)]
    if 2 * reach >= length:
        return [(0.0, length, supports)]
    inner = math.nextafter(reach, math.inf), math.nextafter(length - reach, 0.0)
    return [(0.0, reach, supports), (*inner, span), (length - reach, length, supports)]


@lru_cache(maxsize=256)
def _placed(arrangement: Arrangement, section: Section, margin: float) -> tuple[tuple[Spot, ...], tuple[Text, ...]]:
    layout = Layout(section, margin)
    if arrangement.stirrups:
        layout.fit_legs(arrangement.stirrups.legs, arrangement.stirrups.diameter)
    if arrangement.bars:
        spots = layout.all_round(arrangement.bars)
    else:
        spots = layout.by_faces(arrangement.top, arrangement.bottom, arrangement.sides)
    return tuple(Spot(*(round(value, 9) + 0.0 for value in spot)) for spot in spots), tuple(layout.notes)


def _main_bars(zones: Sequence[tuple[float, float, Sequence[Spot]]], grade: BarGrade | None) -> Iterator[MainBar]:
    """A bar that neighbouring zones share runs through."""
    for spot in dict.fromkeys(spot for _, _, spots in zones for spot in spots):
        marked = [(start, end, spot in spots) for start, end, spots in zones]
        for present, run in groupby(marked, lambda zone: zone[2]):
            if present:
                stretch = list(run)
                yield MainBar(*spot, BarEnd(stretch[0][0], math.inf), BarEnd(stretch[-1][1], math.inf), grade)


def _stirrups(
    zones: Sequence[tuple[float, float, Arrangement]], grade: BarGrade | None, helical: bool
) -> Iterator[Stirrups]:
    for given, run in groupby(zones, lambda zone: zone[2].stirrups):
        if given:
            stretch, closed = list(run), given.legs > 1
            start, end, across = stretch[0][0], stretch[-1][1], 2 if closed else 0
            yield Stirrups(
                start, end, given.diameter, given.spacing, given.legs, across, grade, closed, helical=helical
            )


def _statements(value: GivenReinforcement, zone_count: int) -> Iterator[Text]:
    yield Text("The settings give the bars, which are taken as fully anchored.")
    if zone_count > 1:
        yield Text(
            "The bars of the supports hold for {length:g} m from each end, and those of the span between.",
            length=value.support_length,
        )
    elif value.supports:
        yield Text("The member is so short that the bars of the supports hold all along it.")
