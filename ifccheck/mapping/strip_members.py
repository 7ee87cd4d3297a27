"""The member that stands for a slab or a wall, and the steel of its strips."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import fields, replace
from itertools import pairwise

import numpy as np

from ifccheck.mapping.concrete_parts import Part
from ifccheck.mapping.given_reinforcement import GivenReinforcement, given_bar_grade, given_reinforcement
from ifccheck.mapping.slab_bars import Layer, SlabBars
from ifccheck.mechanics.sections import build_section
from ifccheck.model.arrays import Floats
from ifccheck.model.concrete_details import FlatSlab, Ribs, Strip, StripKind
from ifccheck.model.member import DesignData, Member
from ifccheck.model.reinforcement import BarEnd, BarGrade, MainBar, Reinforcement
from ifccheck.model.section import Dimensions, Section, Shape
from ifccheck.model.text import Source, Text

BEYOND = 2.0
"""A bar of the model is followed this far past the ends of its strip."""
_ROUND_OFF = 1e-6
_PUNCHING_REACH = 3.0
"""In thicknesses: top bars count where they run this far from a column."""


def strip_section(thickness: float, ribs: Ribs | None = None) -> Section:
    if ribs is None:
        return build_section(f"1000x{thickness * 1000:.0f}", Shape.RECTANGLE, Dimensions(thickness, 1.0))
    size = Dimensions(ribs.depth or thickness, ribs.spacing, ribs.width, ribs.topping)
    name = f"Rib {size.tw * 1000:.0f}x{size.h * 1000:.0f} @{size.b * 1000:.0f}"
    return build_section(name, Shape.TEE, size, source=Source.SETTINGS)


def strip_member(part: Part, section: Section, strip: Strip, default: BarGrade | None) -> Member:
    """With no axis and no bars as yet."""
    record, (grade, notes) = part.record, given_bar_grade(part.given, default)
    is_wall = strip.kind is StripKind.WALL
    if across := _given(part).distribution:
        area = sum(math.pi * group.diameter**2 / 4 / group.spacing for group in across)
        strip = replace(strip, distribution_steel=area, distribution_spacing=1 / sum(1 / g.spacing for g in across))
    given = {each.name: part.given.get(each.name) for each in fields(DesignData)}
    plain = Reinforcement((), (), 0.0, Source.SETTINGS) if is_wall else None
    return Member(
        record.guid,
        record.name,
        "IfcWall" if is_wall else "IfcSlab",
        record.storey,
        part.mapped.material,
        section,
        design=replace(DesignData(**given), reinforcement=plain, bar_grade=grade, strip=strip),
        gaps=list(part.mapped.gaps),
        assumptions=[*part.mapped.assumptions, *([] if is_wall else notes)],
    )


def has_given_bars(part: Part) -> bool:
    return _given(part).span is not None


def add_given_strip(member: Member, part: Part, start: float, length: float, supports: Sequence[float]) -> None:
    """The bars of the supports lie to both sides of each. `start` is the strip's place along the member."""
    value = _given(part)
    reach = value.support_length if value.supports else math.inf
    limits = (x + side * reach for x in supports for side in (-1, 1))
    assert member.section
    for low, high in pairwise(sorted({0.0, length, *(x for x in limits if 0 < x < length)})):
        is_near = min(abs((low + high) / 2 - x) for x in supports) < reach
        zone = replace(value, span=(value.supports if is_near else None) or value.span, supports=None)
        laid = given_reinforcement(zone, member.section, high - low, member.design.bar_grade)
        member.assumptions += laid.assumptions
        member.gaps += laid.gaps
        if laid.reinforcement:
            # The span's bars stop just short of the limit, so that no point has those of both zones.
            margin = _ROUND_OFF if is_near else -2 * _ROUND_OFF
            ends = (
                start + low - (margin if low else _ROUND_OFF),
                start + high + (margin if high < length else _ROUND_OFF),
            )
            _extend(member, _stretched(laid.reinforcement, *ends))
    if value.supports:
        note = Text("The bars of the supports reach {length:g} m to each side of every support.", length=reach)
        member.assumptions.append(note)


def add_model_strip(member: Member, part: Part, layers: Sequence[Layer], start: float, length: float) -> None:
    assert member.section
    half = member.section.dimensions.h / 2
    inside = [layer for layer in layers if layer.x[1] > 0 and layer.x[0] < length and abs(layer.z) < half]
    graded = [replace(layer, grade=_grade_of(layer, part, member.design.bar_grade)) for layer in inside]
    bars = [bar for layer in graded for bar in _in_a_metre(layer, start, length)]
    cover = min((half - abs(layer.z) - layer.diameter / 2 for layer in inside), default=half)
    _extend(member, Reinforcement(tuple(bars), (), cover, Source.MODEL))
    member.assumptions.append(
        Text("The model's bars count at their widest spacing in each strip, as whole bars of equal area in a metre.")
    )


def add_model_distribution(member: Member, bars: SlabBars, points: Floats, way: Floats) -> None:
    """The least at the points, of the bars across the span in the lower half."""
    assert member.design.strip
    across = [[each for each in bars.over(point, np.array([-way[1], way[0]])) if each.z < 0] for point in points]
    areas = [sum(each.area for each in own) for own in across]
    spacings = [1 / sum(1 / each.spacing for each in own) for own in across if own]
    strip = replace(
        member.design.strip, distribution_steel=min(areas), distribution_spacing=max(spacings, default=None)
    )
    member.design = replace(member.design, strip=strip)


def with_top_steel(flat: FlatSlab, part: Part, bars: SlabBars, point: Floats, default: BarGrade | None) -> FlatSlab:
    """The settings' top bars at the supports are taken to lie both ways, one layer under the other."""
    value, grade = _given(part), given_bar_grade(part.given, default)[0]
    flat = replace(flat, grade=part.mapped.material.grade)
    if zone := value.supports or value.span:
        if not zone.top or value.cover is None:
            return flat
        area = sum(math.pi * each.diameter**2 / 4 * (each.count or 1 / each.spacing) for each in zone.top)
        depth = flat.thickness - value.cover - max(each.diameter for each in zone.top)
        return replace(flat, depth=depth, top_steel=(area, area), bar_grade=grade) if depth > 0 else flat
    way = bars.top_direction(point) if bars else None
    ways = [] if way is None else [way, np.array([-way[1], way[0]])]
    reach = _PUNCHING_REACH * flat.thickness
    top = [[layer for layer in bars.over(point, each, reach) if 0 < layer.z < flat.thickness / 2] for each in ways]
    if not top or not all(top):
        return flat
    first, second = (sum(layer.area for layer in own) for own in top)
    depth = flat.thickness / 2 + sum(min(layer.z for layer in own) for own in top) / 2
    grades = [taken for own in top for layer in own if (taken := _grade_of(layer, part, grade))]
    grade = min(grades, key=lambda each: each.strength, default=grade)
    return replace(flat, depth=depth, top_steel=(first, second), bar_grade=grade)


def _given(part: Part) -> GivenReinforcement:
    return part.given.get("reinforcement") or GivenReinforcement()


def _grade_of(layer: Layer, part: Part, of_settings: BarGrade | None) -> BarGrade | None:
    """A block's grade or strength replaces the model's; the default only fills in."""
    return of_settings if _given(part).grade or "rebar_strength" in part.given else layer.grade or of_settings


def _stretched(steel: Reinforcement, low: float, high: float) -> Reinforcement:
    bars = (replace(bar, start=replace(bar.start, x=low), end=replace(bar.end, x=high)) for bar in steel.bars)
    return replace(steel, bars=tuple(bars), stirrups=tuple(replace(s, start=low, end=high) for s in steel.stirrups))


def _extend(member: Member, more: Reinforcement) -> None:
    """A bar of the settings that starts where its like ends runs through."""
    known = member.design.reinforcement or replace(more, bars=(), stirrups=())
    bars = list(known.bars)
    stops = {(bar.y, bar.z, bar.diameter): at for at, bar in enumerate(bars)} if more.source is Source.SETTINGS else {}
    for bar in more.bars:
        at = stops.get((bar.y, bar.z, bar.diameter))
        if at is not None and abs(bars[at].end.x - bar.start.x) < 5 * _ROUND_OFF:
            bars[at] = replace(bars[at], end=bar.end)
        else:
            bars.append(bar)
    whole = Reinforcement(tuple(bars), (*known.stirrups, *more.stirrups), min(known.cover, more.cover), more.source)
    member.design = replace(member.design, reinforcement=whole)


def _in_a_metre(layer: Layer, start: float, length: float) -> Iterator[MainBar]:
    count = max(1, math.floor(1 / layer.spacing + _ROUND_OFF))
    diameter, ends = layer.diameter / math.sqrt(layer.spacing * count), []
    for x, tail, bend in zip(layer.x, layer.tails, layer.bends, strict=True):
        kept = min(max(x, -BEYOND), length + BEYOND)
        ends.append(BarEnd(start + kept, tail + abs(x - kept), bend if kept == x else 0.0))
    for place in range(count):
        yield MainBar((place - (count - 1) / 2) * layer.spacing, layer.z, diameter, ends[0], ends[1], layer.grade)
