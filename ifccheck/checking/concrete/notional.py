"""The section with the most steel that a code allows, for a member whose bars are not known."""

import math

import numpy as np

from ifccheck.checking.concrete.layout import bar_area, bounds, crossings
from ifccheck.checking.concrete.rules import Body, ConcreteRules
from ifccheck.model.concrete_details import StripKind
from ifccheck.model.reinforcement import BarEnd, BarGrade, MainBar, Reinforcement, Stirrups
from ifccheck.model.section import Section, Shape
from ifccheck.model.text import Source

_STIRRUP, _BAR, _SPACING = 0.008, 0.016, 0.1
"""Usual sizes, which set the effective depth whatever the area of the steel."""
_IN_ROW, _IN_RING = 4, 12

Places = list[tuple[float, float]]


def bar_inset(body: Body, cover: float) -> float:
    """From a face to the axis of a usual bar."""
    size = body.section.dimensions
    inset = cover + (0.012 / 2 if body.strip is StripKind.SLAB else _STIRRUP + _BAR / 2)
    return min(inset, 0.45 * size.h)


def row(section: Section, z: float, inset: float, count: int) -> Places:
    """Evenly across the concrete at this level."""
    cut = crossings(section, 1, z)
    left, right = cut[0] + inset, cut[-1] - inset
    if count == 1 or left >= right:
        return [(float(left + right) / 2, z)] * count
    return [(y, z) for y in np.linspace(left, right, count).tolist()]


def ring(section: Section, inset: float, count: int) -> Places:
    radius, turns = section.dimensions.h / 2 - inset, (2 * math.pi * step / count for step in range(count))
    return [(radius * math.sin(turn), radius * math.cos(turn)) for turn in turns]


def usual_places(body: Body, cover: float) -> Places:
    """A row at the top and one at the bottom, and for a column bars along the sides too."""
    section, inset = body.section, bar_inset(body, cover)
    if section.shape in (Shape.ROUND, Shape.CHS):
        return ring(section, inset, _IN_RING)
    low, high = bounds(section)[:, 1].tolist()
    if not body.is_column:
        return row(section, high - inset, inset, _IN_ROW) + row(section, low + inset, inset, _IN_ROW)
    levels = zip((high - inset, (low + high) / 2, low + inset), (3, 2, 3), strict=True)
    return [place for z, count in levels for place in row(section, z, inset, count)]


def most_reinforcement(body: Body, rules: ConcreteRules, grade: BarGrade) -> Reinforcement:
    cover = rules.cover(body)
    limits = rules.steel_limits(body, grade, body.section.dimensions.h - bar_inset(body, cover))
    places = usual_places(body, cover)
    diameter = math.sqrt(limits.most / len(places) / bar_area(1.0))
    ends = BarEnd(-math.inf, math.inf), BarEnd(math.inf, math.inf)
    bars = tuple(MainBar(y, z, diameter, *ends, grade) for y, z in places)
    leg = math.sqrt(limits.most_shear * _SPACING / 2 / bar_area(1.0))
    stirrups = (Stirrups(-math.inf, math.inf, leg, _SPACING, 2, 2, grade),) if leg else ()
    return Reinforcement(bars, stirrups, cover, Source.ASSUMED)
