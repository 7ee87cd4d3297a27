"""The longitudinal steel that a set of forces needs, with bars of usual size."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ifccheck.checking.concrete.layout import Flange, Layout, Spot, bar_area, bounds, layout_of, web_width
from ifccheck.checking.concrete.notional import Places, bar_inset, usual_places
from ifccheck.checking.concrete.rules import Body, ConcreteRules, SteelLimits
from ifccheck.mechanics.concrete.resistance import ray_utilisation
from ifccheck.model.arrays import Floats
from ifccheck.model.reinforcement import BarGrade
from ifccheck.model.section import Shape

_STEP = 1.2
"""Between the areas that are tried. They are the same for all members of a section, so the engine's work is shared."""
_BEYOND_MOST = 4
"""The area is still told up to this many times the most allowed."""
_LEAST_RATIO = 2e-4
_DUCTILE_BLOCK = 0.36
"""The stress block over d, at x = 0.45·d. Tension steel beyond what balances it gets compression steel."""
_LIGHT_COMPRESSION = 0.1
_NEGLIGIBLE = 1e-5


@dataclass(frozen=True)
class Areas:
    top: float
    bottom: float
    total: float


@dataclass(frozen=True)
class Brief:
    """A section whose bars are to be found."""

    body: Body
    rules: ConcreteRules
    grade: BarGrade
    cover: float
    flange: Flange

    @property
    def all_round(self) -> bool:
        return self.body.is_column or self.body.section.shape in (Shape.ROUND, Shape.CHS)

    @cached_property
    def d(self) -> float:
        return float(np.ptp(bounds(self.body.section)[:, 1])) - bar_inset(self.body, self.cover)

    @cached_property
    def limits(self) -> SteelLimits:
        return self.rules.steel_limits(self.body, self.grade, self.d)

    def layout(self, bars: list[tuple[float, float, float, float]]) -> Layout:
        """From y, z, the diameter and the share that counts."""
        law = self.rules.steel_law(self.body, self.grade)
        spots = tuple(Spot(round(y, 4), round(z, 4), size, law, share) for y, z, size, share in bars if size)
        return layout_of(self.body.section, self.flange, self.rules.concrete_law(self.body), spots)


def used(layout: Layout, forces: Floats) -> Floats:
    return ray_utilisation(layout.reinforced, layout.concrete, *forces)


def significant(brief: Brief, forces: Floats) -> Floats:
    """Without those that are round-off."""
    squash = brief.body.section.A * brief.rules.concrete_law(brief.body).peak
    return forces[:, ~(np.abs(forces) <= _NEGLIGIBLE * squash * np.array([[1.0], [brief.d], [brief.d]])).all(axis=0)]


def required_areas(brief: Brief, forces: Floats) -> Areas | None:
    """For (3, count) forces, and no less than the code's least. None where far more than the most would not do."""
    places, limits = usual_places(brief.body, brief.cover), brief.limits
    if brief.all_round:
        total = _least_area(brief, lambda area: _spread(places, area), limits.least_total, forces)
        top = total * sum(z >= max(z for _, z in places) - 1e-6 for _, z in places) / len(places)
        areas = Areas(top, top, total)
    else:
        top, bottom = _by_faces(brief, places[: len(places) // 2], places[len(places) // 2 :], forces)
        areas = Areas(top, bottom, max(top + bottom, limits.least_total))
    return areas if math.isfinite(areas.total) else None


def _by_faces(brief: Brief, upper: Places, lower: Places, forces: Floats) -> tuple[float, float]:
    """Sagging and hogging are each given a face. Forces that are mostly axial or sideways get equal faces."""
    N, My, Mz = forces
    section, least = brief.body.section, brief.limits.least_face
    peak, steel = brief.rules.concrete_law(brief.body).peak, brief.rules.steel_law(brief.body, brief.grade)
    bends = (np.abs(My) > N * brief.d) & (N / (section.A * peak) > -_LIGHT_COMPRESSION) & (np.abs(Mz) < np.abs(My) / 2)
    block = _DUCTILE_BLOCK * brief.d
    web = block * web_width(section, 1) * peak / steel.tension
    flange = 2 * brief.flange.overhang * min(brief.flange.thickness, block)
    if section.shape is Shape.TEE:
        flange = (section.dimensions.b - section.dimensions.tw) * min(section.dimensions.tf, block)

    def one_way(stretched: Places, squeezed: Places, balanced: float, own: Floats) -> tuple[float, float]:
        def bars(area: float) -> list[tuple[float, float, float, float]]:
            return _spread(stretched, area) + _spread(squeezed, max(area - balanced, 0.0))

        area = _least_area(brief, bars, least, own) if own.size else 0.0
        return area, max(area - balanced, 0.0)

    sagging = one_way(lower, upper, web + flange * peak / steel.tension, forces[:, bends & (My > 0)])
    hogging = one_way(upper, lower, web, forces[:, bends & (My < 0)])
    rest = forces[:, ~bends]
    equal = _least_area(brief, lambda area: _spread(upper + lower, 2 * area), 0.0, rest) if rest.size else 0.0
    bottom = max(sagging[0], hogging[1], equal)
    return max(hogging[0], sagging[1], equal), bottom if hogging[0] else max(bottom, least)


def _spread(places: Places, area: float) -> list[tuple[float, float, float, float]]:
    return [(y, z, math.sqrt(area / len(places) / bar_area(1.0)), 1.0) for y, z in places]


def _least_area(
    brief: Brief, bars: Callable[[float], list[tuple[float, float, float, float]]], least: float, forces: Floats
) -> float:
    """Climbs a ladder of areas, and interpolates between the last that fails and the first that holds."""
    lowest = max(least, _LEAST_RATIO * brief.body.section.A)
    highest = max(math.ceil(math.log(_BEYOND_MOST * max(brief.limits.most, lowest) / lowest, _STEP)), 1)
    rung, failing, holding, found = 0, -1, highest + 1, {}
    while holding - failing > 1:
        ratios = used(brief.layout(bars(lowest * _STEP**rung)), forces)
        found[rung] = worst = float(np.nan_to_num(ratios, nan=np.inf, posinf=np.inf).max(initial=0.0))
        if worst <= 1:
            holding = rung
        else:
            failing, forces = rung, forces[:, ~(ratios <= 1)]
        if holding <= highest and len(found) > 3:
            rung = (failing + holding) // 2
        else:
            # The resistance grows no faster than the area, and in a column much more slowly.
            steps = math.log(min(max(worst, 1e-3), 1e3), _STEP) * (2 if brief.all_round else 1)
            rung = min(max(rung + math.ceil(steps), failing + 1), holding - 1)
    if failing < 0:
        return least if least or not found[0] else lowest
    if holding > highest:
        return math.inf
    share = (1 - 1 / found[failing]) / (1 / found[holding] - 1 / found[failing])
    return lowest * _STEP**failing * (1 + share * (_STEP - 1))
