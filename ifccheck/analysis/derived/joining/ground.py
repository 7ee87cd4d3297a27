"""Supports on the ground: column feet, braces beside them, ground beams, and what the settings name."""

import math
from collections import defaultdict
from dataclasses import replace

import numpy as np
import shapely

from ifccheck.analysis.derived.joining.bodies import SLACK, UP, Bodies, unit
from ifccheck.analysis.derived.joining.site import Site
from ifccheck.model.arrays import Floats
from ifccheck.model.building import Building, Derivation
from ifccheck.model.frame import RIGID, Bar, Stiffness, Support
from ifccheck.model.text import Text

_PINNED: Stiffness = (math.inf, math.inf, math.inf, 0.0, 0.0, math.inf)
_BEDDED: Stiffness = (math.inf, math.inf, math.inf, math.inf, 0.0, 0.0)
_TOUCH = 0.15 + SLACK
_GROUT = 0.5 + SLACK
_NEAR_BASE = 1.0 + SLACK
_POST = 2.0 - SLACK
_STOREY = 4.5 + SLACK
_SPACING = 0.97

_ON_FOOTING = Text("It is taken to stand on the footing or the ground slab under it.")
_AT_BASE = Text("Nothing is modelled under its foot, which is taken to stand on a foundation.")
_FOOT = {True: Text("Its foot is taken as fixed."), False: Text("Its foot is taken as pinned.")}
GROUND_BEAM = Text("It is taken to rest on the ground along its length, so the soil's pressure does not bend it.")
_ON_PADS = Text("It is taken to rest on the footings under it.")
_CARRIED = Text("The support of the settings is not applied where it rests on another member, which takes its load.")


def rest_on_ground(derivation: Derivation, building: Building, bodies: Bodies) -> None:
    ground = _Ground(derivation, building, bodies)
    ground.support_as_set()
    ground.support_feet()
    ground.support_ground_beams()
    frame = replace(derivation.frame, nodes=np.array(ground.nodes), bars=tuple(ground.bars))
    derivation.frame = replace(frame, supports=tuple(ground.supports.values()))


def points_along(bar: Bar) -> Floats:
    """Between its ends, and close enough to stand for a bearing all along it."""
    return np.linspace(bar.start, bar.end, math.ceil(bar.length / _SPACING) + 1)[1:-1]


def plan_axes(direction: Floats) -> Floats:
    x = unit(direction * (1, 1, 0))
    return np.array([x, np.cross(UP, x), UP])


class _Ground:
    def __init__(self, derivation: Derivation, building: Building, bodies: Bodies) -> None:
        self._bodies, self._choices = bodies, derivation.choices
        self._site = Site(building.panels, building.footings)
        self.nodes, self.bars = list(derivation.frame.nodes), list(derivation.frame.bars)
        self.supports: dict[int, Support] = {}
        self._pieces: dict[int, list[int]] = defaultdict(list)
        self._at: dict[int, list[int]] = defaultdict(list)
        for index, bar in enumerate(self.bars):
            if bar.stick is not None:
                self._pieces[bar.stick].append(index)
            for node in bar.nodes:
                self._at[node].append(index)
        self._low = (bodies.x[:, 2] < 0).astype(int)
        self._feet = bodies.ends[np.arange(len(bodies)), self._low]
        self._unset = np.array([stick.support is None for stick in bodies.sticks])
        self._refused = {self._foot(i) for i, stick in enumerate(bodies.sticks) if stick.support == "none"}
        self._columns = [i for i in np.flatnonzero(bodies.upright).tolist() if not self._goes_down(i)]
        self._founding = [i for i in self._columns if self._is_free(i) or bodies.concrete[i] or self._is_post(i)]
        base = min(self._site.lowest, self._feet[self._founding, 2].min(initial=np.inf))
        # With no foot, footing or wall to tell where the ground is, nothing lies on it.
        self._base = base if math.isfinite(base) else -math.inf
        levels = [floor.outline[:, 2].min() for floor in self._site.floors.panels]
        levels += self._feet[bodies.level, 2].tolist()
        self._first_floor = min((z for z in levels if z > self._base + _POST), default=bodies.ends[..., 2].max())
        low = self._feet[[i for i in self._founding if self._feet[i, 2] < self._base + _NEAR_BASE], :2]
        self._basement = shapely.MultiPoint(low).convex_hull

    def support_as_set(self) -> None:
        for index, stick in enumerate(self._bodies.sticks):
            if stick.support in ("fixed", "pinned"):
                for side in (0, 1) if self._bodies.level[index] else (self._low[index],):
                    if self._is_carried(index, side):
                        self._choices.append((index, _CARRIED))
                    else:
                        self._stand(index, side, stick.support == "fixed")

    def support_feet(self) -> None:
        bodies = self._bodies
        braces = [i for i in np.flatnonzero(~bodies.upright & ~bodies.level).tolist() if not self._goes_down(i)]
        # Where feet share a node, a column decides before a brace, and concrete before steel.
        order = {
            i: (not bodies.upright[i], not bodies.concrete[i], bodies.sticks[i].guid) for i in self._columns + braces
        }
        for index in sorted(order, key=order.__getitem__):
            stick, node = bodies.sticks[index], self._foot(index)
            if node in self.supports or node in self._refused or not (why := self._why_it_stands(index)):
                continue
            fixed = stick.ends == "rigid" if stick.ends else bool(bodies.concrete[index] and bodies.upright[index])
            self._stand(index, self._low[index], fixed)
            self._choices += [(index, why)] if stick.ends else [(index, why), (index, _FOOT[fixed])]

    def support_ground_beams(self) -> None:
        bodies, feet = self._bodies, set(self.supports)
        for index in np.flatnonzero((np.abs(bodies.x[:, 2]) < 0.1) & self._unset).tolist():
            bars = [self.bars[piece] for piece in self._pieces[index]]
            underside = bodies.ends[index, :, 2].max() - bodies.below[index]
            between_feet = bodies.concrete[index] and {bars[0].nodes[0], bars[-1].nodes[1]} <= feet
            bedded = underside < self._base + _TOUCH or between_feet
            if bedded or underside < self._base + 3 * _STOREY:
                self._bed(index, bars, bool(bedded))

    def _bed(self, index: int, bars: list[Bar], everywhere: bool) -> None:
        drop = UP * (self._bodies.below[index] - bars[0].lift)
        places: list[tuple[int | None, Floats]] = [(bars[0].nodes[0], bars[0].start)]
        for bar in bars:
            places += [*((None, point) for point in points_along(bar)), (bar.nodes[1], bar.end)]
        site = self._site
        resting = [
            (node, point)
            for node, point in places
            if everywhere or site.on_slab(point - drop, _TOUCH) or site.on_footing(point - drop, _TOUCH)
        ]
        for node, point in resting:
            if node is None:
                node = len(self.nodes)
                self.nodes.append(point)
            # Where beams cross, holding the twist of one would clamp the other.
            alone = all(self.bars[bar].stick == index for bar in self._at[node])
            support = Support(node, _BEDDED, plan_axes(bars[0].axes[0])) if alone else Support(node, _PINNED)
            if node not in self._refused:
                self.supports.setdefault(node, support)
        if resting:
            self._choices.append((index, GROUND_BEAM if 2 * len(resting) > len(places) else _ON_PADS))

    def _why_it_stands(self, index: int) -> Text | None:
        foot, site = self._feet[index], self._site
        if site.on_footing(foot, _GROUT) or site.on_slab(foot, _GROUT):
            return _ON_FOOTING
        if not self._bodies.upright[index]:
            return _AT_BASE if foot[2] < self._base + _GROUT and self._is_free(index) else None
        if foot[2] < self._base + (_NEAR_BASE if index in self._founding else _GROUT):
            return _AT_BASE
        if not self._is_free(index) or site.over_floor(foot):
            return None
        stepped = foot[2] < (self._base + self._first_floor) / 2 + SLACK
        beside = not shapely.dwithin(self._basement, shapely.Point(foot[:2]), _GROUT) and foot[2] < self._base + _STOREY
        return _AT_BASE if stepped or (beside and self._bodies.length[index] > _POST) else None

    def _is_carried(self, index: int, side: int) -> bool:
        """A support there would take the load away from the column or the beam below."""
        bodies, node = self._bodies, self.bars[self._pieces[index][-side]].nodes[side]
        height = bodies.ends[index, side, 2]
        others = [other for bar in self._at[node] if (other := self.bars[bar].stick) is not None and other != index]
        if bodies.upright[index]:
            on_beam = any(bodies.level[other] and self._feet[other, 2] < height - SLACK for other in others)
            on_beam |= any(not bodies.upright[other] and others.count(other) > 1 for other in others)
            return self._goes_down(index) or (on_beam and not self._why_it_stands(index))
        top = height + bodies.above[index]
        return any(
            self._feet[other, 2] < height - _GROUT
            if bodies.upright[other]
            else others.count(other) > 1 and self.nodes[node][2] < top
            for other in others
        )

    def _stand(self, index: int, side: int, fixed: bool) -> None:
        """The support alone says whether the foot turns."""
        piece = self._pieces[index][-side]
        bar = self.bars[piece]
        self.bars[piece] = replace(bar, joints=(bar.joints[0], RIGID) if side else (RIGID, bar.joints[1]))
        pinned = Support(bar.nodes[side], _PINNED)
        if not self._bodies.upright[index]:
            pinned = Support(bar.nodes[side], _BEDDED, plan_axes(bar.axes[0]))
        self.supports[pinned.node] = Support(pinned.node, RIGID) if fixed else pinned

    def _foot(self, index: int) -> int:
        side = self._low[index]
        return self.bars[self._pieces[index][-side]].nodes[side]

    def _others(self, index: int) -> list[int | None]:
        return [self.bars[bar].stick for bar in self._at[self._foot(index)] if self.bars[bar].stick != index]

    def _goes_down(self, index: int) -> bool:
        """Another column goes on below its foot."""
        lower = self._feet[index, 2] - _TOUCH / 3
        return any(
            o is not None
            and self._bodies.upright[o]
            and self._feet[o, 2] < lower
            and self._foot(o) != self._foot(index)
            for o in self._others(index)
        )

    def _is_free(self, index: int) -> bool:
        """Only braces that rise from it meet its foot."""
        node = self._foot(index)
        return all(o is not None and not self._bodies.level[o] and self._foot(o) == node for o in self._others(index))

    def _is_post(self, index: int) -> bool:
        """Tall, and not standing on a beam or a chord that runs on under it."""
        others = self._others(index)
        return bool(self._bodies.length[index] > _POST) and len(set(others)) == len(others)
