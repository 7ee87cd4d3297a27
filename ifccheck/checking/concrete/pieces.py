"""Works out the steel at the stations of each member within each span."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ifccheck.checking.bars import Bars
from ifccheck.checking.concrete.anchorage import Anchorage, anchored_bar
from ifccheck.checking.concrete.layout import Flange, Layout, Spot, bounds, layout_of
from ifccheck.checking.concrete.notional import most_reinforcement
from ifccheck.checking.concrete.rules import Body, ConcreteRules, End
from ifccheck.checking.concrete.stirrups import weakest_zone
from ifccheck.checking.concrete.supports import Supports
from ifccheck.model.arrays import Floats
from ifccheck.model.concrete_details import StripKind
from ifccheck.model.reinforcement import MainBar, Reinforcement, Stirrups
from ifccheck.model.section import Shape
from ifccheck.model.text import Source

_UNJUDGED_FCK = 25e6
"""Keeps the arrays finite on bars that only share a run with judged ones. Nothing is reported of them."""
_PLAIN = Reinforcement((), (), 0.0, Source.ASSUMED)
_FLANGE_STEP = 0.02
_APART = 1e-5
_SHORTEST = 1e-3


@dataclass(frozen=True)
class Probe:
    """A weak section between a station and the next."""

    station: int
    share: float
    """Of the way to the next station."""
    layout: Layout


class Piece:
    """A member within one span."""

    def __init__(self, bars: Bars, supports: Supports, rules: ConcreteRules, stations: slice, faces: Floats) -> None:
        first = stations.start
        place = int(bars.of_station[first])
        self.stations, self.member, self.index = stations, bars.members[place], int(bars.member[first])
        self.x: Floats = bars.along[stations]
        """Of its stations, along the member."""
        self.body = body = _body(bars, supports, first)
        self.rules = rules
        known = body.design.reinforcement
        self.notional = known is None and body.strip is not StripKind.WALL
        grades = [bar.grade for bar in known.bars if bar.grade] if known else []
        given = min(grades, key=lambda grade: grade.strength, default=body.design.bar_grade)
        self.grade, self.grade_is_assumed = given or rules.assumed_grade, given is None
        """The weakest of its main bars."""
        steel: tuple[MainBar | Stirrups, ...] = (*known.bars, *known.stirrups) if known else ()
        self.lacks_grade = body.design.bar_grade is None and any(each.grade is None for each in steel)
        self.reinforcement = most_reinforcement(body, rules, self.grade) if self.notional else known or _PLAIN
        self.bars = [anchored_bar(body, rules, bar) for bar in self.reinforcement.bars]
        self.concrete, self.flange = rules.concrete_law(body), _flange(body, rules)
        self._laws = [rules.steel_law(body, each.grade) for each in self.bars]

        length = self.member.axis.length if self.member and self.member.axis else math.inf
        low, high = np.clip(faces[:2, first], 0.0, length).tolist()
        self.faces = min(low, length - _SHORTEST), max(high, _SHORTEST)
        """Of its supports, along the member; or its own ends, where those come first."""
        bottom, top = bounds(body.section)[:, 1].tolist()
        self._d = max((max(top - each.bar.z, each.bar.z - bottom) for each in self.bars), default=top - bottom)
        self.shift = rules.moment_shift(body, self._d) if self.reinforcement.source is Source.MODEL else 0.0
        """The settings tell where bars act, not where they end."""
        loose = faces[2:, first] > 0
        self.anchorage = Anchorage(self.bars, self.faces, (bool(loose[0]), bool(loose[1])), self.shift)

    def layouts(self, x: Floats) -> list[Layout]:
        """At places along the member."""
        if self.notional:
            return [self._layout([1.0] * len(self.bars), [True] * len(self.bars))] * len(x)
        states = list(
            zip(
                map(tuple, self.anchorage.shares(x).tolist()),
                map(tuple, self.anchorage.present(x).tolist()),
                strict=True,
            )
        )
        made = {state: self._layout(list(state[0]), list(state[1])) for state in set(states)}
        return [made[state] for state in states]

    def probes(self, at_stations: list[Layout]) -> Iterator[Probe]:
        if self.notional:
            return
        places = self.anchorage.weak_places()
        for step, (here, there) in enumerate(pairwise(self.x.tolist())):
            between = places[(places > min(here, there) + _APART) & (places < max(here, there) - _APART)]
            for x, layout in zip(between.tolist(), self.layouts(between) if len(between) else (), strict=True):
                if not (layout is at_stations[step] is at_stations[step + 1]):
                    yield Probe(self.stations.start + step, (x - here) / (there - here), layout)

    def stirrups(self) -> list[Stirrups | None]:
        """A station answers for half the way to the next, and for more where a crack could not bridge the rest."""
        zones = self.reinforcement.stirrups
        if self.notional or not zones:
            return [zones[0] if zones else None] * len(self.x)
        places = np.unique(self.x.round(4))
        gaps = np.diff(places, prepend=places[0], append=places[-1])
        reach = np.maximum(gaps / 2, gaps - self._d)
        windows = np.clip([places - reach[:-1], places + reach[1:]], *self.faces).T.tolist()
        weakest = [weakest_zone(zones, low, high) for low, high in windows]
        return [weakest[at] for at in np.searchsorted(places, self.x.round(4))]

    def _layout(self, shares: list[float], present: list[bool]) -> Layout:
        spots = [
            Spot(round(each.bar.y, 4), round(each.bar.z, 4), each.bar.diameter, law, share, there)
            for each, law, share, there in zip(self.bars, self._laws, shares, present, strict=True)
            if share or there
        ]
        spots.sort(key=lambda spot: spot[:3])
        return layout_of(self.body.section, self.flange, self.concrete, tuple(spots))


def find_pieces(bars: Bars, supports: Supports, rules: ConcreteRules) -> list[Piece]:
    """They cover the stations in order."""
    keys = [(bar.member, bar.section, span) for bar, span in zip(bars.items, supports.spans.of_bar, strict=True)]
    starts = [int(bars.first[at]) for at, key in enumerate(keys) if not at or key != keys[at - 1]]
    before, after = supports.in_member_order(supports.to_face)
    loose = (supports.ends <= End.PINNED) & (supports.half_width == 0)
    faces = np.array([bars.along - before, bars.along + after, *supports.in_member_order(loose.astype(np.float64))])
    return [Piece(bars, supports, rules, slice(*ends), faces) for ends in pairwise([*starts, len(bars.x)])]


def _body(bars: Bars, supports: Supports, station: int) -> Body:
    place = int(bars.of_station[station])
    bar, member = bars.items[place], bars.members[place]
    grade = member.material.grade if member else None
    role = next(run.role for run in bars.runs if bars.indices[place] in run.bars)
    x, y, z = bar.axes[:, 2].round(9).tolist()
    start, end = supports.ends[:, station].tolist()
    fck = (grade and grade.strength()) or _UNJUDGED_FCK
    span = float(supports.spans.length[station])
    return Body(bar.section, fck, role, (x, y, z), span, (End(start), End(end)), bars.designs[place])


def _flange(body: Body, rules: ConcreteRules) -> Flange:
    slab, section = body.design.slab, body.section
    if not slab or section.shape is not Shape.RECTANGLE or body.up[2] < 0.9 or slab.thickness >= section.dimensions.h:
        return Flange()
    overhang = float(np.minimum(rules.effective_overhangs(body), slab.overhangs).mean())
    steps = math.floor(overhang / _FLANGE_STEP + 1e-6)
    return Flange(steps * _FLANGE_STEP, slab.thickness) if steps > 0 else Flange()
