"""Gives a member the reinforcement of its cage, with what is assumed and what is in doubt."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ifccheck.extract.records import RebarRecord
from ifccheck.mapping.given_reinforcement import GivenReinforcement, tested_bar_grade
from ifccheck.mapping.grades import recalled_note
from ifccheck.mapping.rebar.cage import Cage
from ifccheck.mapping.rebar.stirrups import SQUARE
from ifccheck.mapping.rebar.zones import stirrup_zones
from ifccheck.model.member import Member
from ifccheck.model.reinforcement import BarGrade, MainBar, Reinforcement, Stirrups
from ifccheck.model.text import Reason, Source, Text

GradeOf = Callable[[RebarRecord], BarGrade | None]
_OR_GIVE = Text("Correct the model, or give reinforcement in a [[members]] block.")
_NO_GRADE = Reason(
    Text("The model names no grade for the member's bars."), Text("Name it in the model, or give rebar in [defaults].")
)
_OTHER_SECTION = Reason(Text("The bars are drawn in a solid whose section is not the one that is checked."), _OR_GIVE)
_SHALLOW = Reason(Text("The stirrups do not reach over the depth of the section."), _OR_GIVE)
_SLANTED = Reason(
    Text("The stirrups are inclined, and it is not checked that they lean the way the shear needs."),
    Text("Check that apart, and give reinforcement in a [[members]] block."),
)
_BEYOND = Text("A bar's length beyond the member counts as anchorage, also where no concrete is modelled there.")
_BEYOND_BY = 0.001


def reinforce(cage: Cage, records: Sequence[RebarRecord], given: Mapping[str, Any], grade_of: GradeOf) -> None:
    """`records` are the bars of the cage's lines."""
    member, used = cage.host.origin.member, cage.used.tolist()
    if not used:
        return
    if gives_bars(given):
        member.assumptions.append(_both(cage, records, member.design.reinforcement))
    elif not cage.is_reinforced:
        text = Text(
            "The model's main bars do not run along most of the member, so its reinforcement is taken as unknown. "
            "Bars of the model in it: {count}.",
            count=len(used),
        )
        member.assumptions.append(text)
    else:
        grades: list[BarGrade | None] = [None] * len(records)
        stated = {line: grade_of(records[line]) for line in used}
        taken = {grade: _taken(grade, member, given) for grade in dict.fromkeys(stated.values())}
        for line, grade in stated.items():
            grades[line] = taken[grade]
        _from_model(cage, records, grades)
        member.gaps += [_NO_GRADE] if None in taken.values() else []
    member.assumptions = list(dict.fromkeys(member.assumptions))


def gives_bars(given: Mapping[str, Any]) -> bool:
    return given.get("reinforcement", GivenReinforcement()).span is not None


def _taken(stated: BarGrade | None, member: Member, given: Mapping[str, Any]) -> BarGrade | None:
    """A block's grade replaces the model's; the default only fills in."""
    of_settings = member.design.bar_grade
    if stated is None or given.get("reinforcement", GivenReinforcement()).grade:
        if of_settings:
            text = Text("The settings give the model's bars the grade {grade}.", grade=of_settings.name)
            member.assumptions.append(text)
        return of_settings
    if "rebar_strength" in given:
        # What the settings assume of bars with no grade does not hold for these.
        ungraded = tested_bar_grade(None, given["rebar_strength"])[1]
        grade, notes = tested_bar_grade(stated, given["rebar_strength"])
        if of_settings and not of_settings.ribbed and member.design.reinforcement is None:
            member.assumptions = [each for each in member.assumptions if each not in ungraded]
        member.assumptions += notes
        return grade
    member.assumptions += [note] if (note := recalled_note(stated)) else []
    return stated


def _from_model(cage: Cage, records: Sequence[RebarRecord], grades: Sequence[BarGrade | None]) -> None:
    member = cage.host.origin.member
    bars = tuple(MainBar(r.y, r.z, records[r.line].diameter, r.start, r.end, grades[r.line]) for r in cage.runs)
    stirrups = stirrup_zones(cage.host, cage.sets, grades, cage.joints)
    cover = cage.cover(np.array([record.drawn_diameter or record.diameter for record in records]))
    member.design = replace(member.design, reinforcement=Reinforcement(bars, stirrups, max(cover, 0.0), Source.MODEL))
    member.assumptions += _assumptions(cage, records)
    if cover < 0:
        cause = Text("The model's bars stick out of the section by {length:.0f} mm.", length=-cover * 1000)
        member.gaps.append(Reason(cause, _OR_GIVE))
    if cage.host.differs_from_body:
        member.gaps.append(_OTHER_SECTION)
    if cage.has_shallow_stirrups:
        member.gaps.append(_SHALLOW)
    if any(zone.angle != SQUARE for zone in stirrups):
        member.gaps.append(_SLANTED)


def _assumptions(cage: Cage, records: Sequence[RebarRecord]) -> Iterator[Text]:
    first, last = cage.host.body
    if any(run.start.x < first - _BEYOND_BY or run.end.x > last + _BEYOND_BY for run in cage.runs):
        yield _BEYOND
    for record in (records[line] for line in cage.used.tolist()):
        if record.drawn_diameter:
            yield Text(
                "Bars drawn {drawn:g} mm thick are taken at their stated size of {size:g} mm.",
                drawn=round(record.drawn_diameter * 1000, 1),
                size=round(record.diameter * 1000, 1),
            )


def _both(cage: Cage, records: Sequence[RebarRecord], given: Reinforcement | None) -> Text:
    middle = cage.host.length / 2
    drawn = [records[run.line].diameter for run in cage.runs if run.start.x <= middle <= run.end.x]
    zones = stirrup_zones(cage.host, cage.sets, [None] * len(records), cage.joints)
    return Text(
        "The reinforcement of the settings replaces the model's. At mid-length the settings give {given}, "
        "and the model has {drawn}.",
        given=_listed(
            [bar.diameter for bar in given.bars if bar.start.x <= middle <= bar.end.x], given.stirrups, middle
        )
        if given
        else "0",
        drawn=_listed(drawn, zones, middle),
    )


def _listed(diameters: Sequence[float], zones: Sequence[Stirrups], x: float) -> str:
    """As the settings write it."""
    bars = "+".join(f"{diameters.count(each)}x{each * 1000:g}" for each in sorted(set(diameters), reverse=True))
    stirrups = [f"{z.legs_z}x{z.diameter * 1000:g}@{z.spacing * 1000:.0f}" for z in zones if z.start <= x <= z.end]
    return ", ".join([bars or "0", *stirrups[:1]])
