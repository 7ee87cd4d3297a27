"""Buckling spans: where they end, whether they sway, and how firmly their ends are held."""

import math
from collections import defaultdict
from itertools import pairwise

import numpy as np
from scipy.spatial import KDTree

from ifccheck.analysis.restraints.fixity import Fixities
from ifccheck.analysis.restraints.holds import ALONG, Holds
from ifccheck.analysis.restraints.layout import WAYS, Chain, Layout
from ifccheck.analysis.restraints.linkage import STILL, is_still
from ifccheck.analysis.restraints.spans import cut, ends_of
from ifccheck.analysis.restraints.stiffness import StiffHolds
from ifccheck.analysis.restraints.trusses import Trusses
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.restraint import BucklingSpan, Role, Span

# A back span gives half of a sway beam's 6EI/l, and less still when it is compressed too, the more so if long.
_BACK_SPAN = 0.3
_SLOPING = 0.25
_FLOOR_DEPTH = 1.05
"""A girder this far below a slab is part of its floor."""


class Buckling:
    """`held[chain][way]` are the stations where spans end, and `spans[chain][way]` the spans between them."""

    def __init__(
        self, layout: Layout, trusses: Trusses, holds: Holds, stiff: StiffHolds, fixities: Fixities, mechanism: Flags
    ) -> None:
        self._layout, self._trusses, self._holds = layout, trusses, holds
        self._fixities, self._mechanism = fixities, mechanism
        chains = range(len(layout.chains))
        self._firm = [[set(stiff.of(chain, way)) for way in WAYS] for chain in chains]
        self.held = [[set(stations) for stations in ways] for ways in self._firm]
        self._add_floors([chain for chain in chains if trusses.roles[chain] is Role.COLUMN])
        self._cuts = [[cut(layout, layout.chains[chain], self.held[chain][way]) for way in WAYS] for chain in chains]
        self.spans = [[self._describe(chain, way) for way in WAYS] for chain in chains]

    def _add_floors(self, columns: list[int]) -> None:
        layout, holds = self._layout, self._holds
        floors, pinned = [], []
        resisted: dict[int, list[Floats]] = defaultdict(list)
        for index in columns:
            stations = layout.chains[index].stations
            for way in WAYS:
                held = self.held[index][way]
                tied = [station for station in stations if holds.tied[station, way]]
                for pair in pairwise(tied):
                    if self._move_together(*pair, way):
                        held.update(pair)
                for station in stations:
                    if self._fixities.arms(station, way):
                        held.add(station)
                        floors.append(holds.drift[station, way])
                        for near in (s for s in tied if layout.distance(s, station) < _FLOOR_DEPTH):
                            resisted[holds.floor[near, way]].append(holds.drift[near, way])
                    elif holds.tied[station, way]:
                        pinned.append((station, way))
                held.update(end for end in (stations[0], stations[-1]) if self._leans_at(end, way))
        if floors and pinned:
            # Pinned beams that tie a column to the floor of a moment frame make it follow that floor.
            tree = KDTree(np.vstack([floors, np.negative(floors)]))
            gaps = tree.query([holds.drift[place] for place in pinned], distance_upper_bound=STILL)[0]
            for (station, way), gap in zip(pinned, gaps, strict=True):
                if gap < STILL:
                    self.held[layout.stations[station].chain][way].add(station)
        self._add_diaphragms(resisted, pinned)
        self._add_leaning_columns(resisted, pinned)

    def _add_leaning_columns(self, resisted: dict[int, list[Floats]], pinned: list[tuple[int, int]]) -> None:
        """A column with a pinned foot also follows the floors that cantilever columns hold. They keep their length."""
        leaning = []
        for station, way in pinned:
            stations = self._layout.chain_at(station).stations
            if any(self._fixities.at(end, way, 1.0, 0.0, True) for end in (stations[0], stations[-1])):
                resisted[self._holds.floor[station, way]].append(self._holds.drift[station, way])
            else:
                leaning.append((station, way))
        self._add_diaphragms(resisted, leaning)

    def _add_diaphragms(self, resisted: dict[int, list[Floats]], pinned: list[tuple[int, int]]) -> None:
        """A column follows a diaphragm in every movement that the moment frames in that diaphragm resist."""
        holds, modes = self._holds, {}
        for floor, drifts in resisted.items():
            _, sizes, shapes = np.linalg.svd(drifts, full_matrices=False)
            modes[floor] = shapes[sizes > STILL]
        for station, way in pinned:
            floor, drift = holds.floor[station, way], holds.drift[station, way]
            if floor >= 0 and floor in modes and is_still(drift - modes[floor] @ drift @ modes[floor]):
                self.held[self._layout.stations[station].chain][way].add(station)

    def _leans_at(self, end: int, way: int) -> bool:
        layout = self._layout
        onward = layout.continuations(end)
        met = layout.stations[end].node in layout.supports or len(layout.others(end)) > len(onward)
        return met and bool(self._holds.carried[end, way]) and not (onward and layout.joint(end, way) > 0)

    def _move_together(self, first: int, last: int, way: int) -> bool:
        return bool(is_still(self._holds.drift[first, way] - self._holds.drift[last, way]))

    def _sways(self, index: int, span: Span, way: int) -> bool:
        first, last = ends_of(self._layout.chains[index], span)
        if any(span.free):
            return True
        return not (self._firm[index][way].issuperset((first, last)) or self._move_together(first, last, way))

    def _describe(self, index: int, way: int) -> list[BucklingSpan]:
        chain, spans = self._layout.chains[index], self._cuts[index][way]
        in_truss_plane = self._holds.truss_across(index, way) is not None and self._trusses.is_inner_web(index)
        described = []
        for place, span in enumerate(spans):
            sway = self._sways(index, span, way)
            fixity = (self._fixity(index, way, place, 0, sway), self._fixity(index, way, place, 1, sway))
            described.append(
                BucklingSpan(
                    span.bars,
                    span.length,
                    span.free,
                    known=self._is_known(index, span, way, sway and not any(fixity)),
                    sway=sway,
                    fixity=fixity,
                    # A crossing that already shortens the bar is no clamp as well.
                    in_truss_plane=in_truss_plane and len(span.bars) == len(chain.bars) and not sway,
                )
            )
        return described

    def _stiffness(self, chain: Chain, span: Span, way: int) -> list[float]:
        return [rigidity / span.length for rigidity in self._layout.rigidities(*ends_of(chain, span), way)]

    def _fixity(self, index: int, way: int, place: int, side: int, sway: bool) -> float:
        layout, chain, spans = self._layout, self._layout.chains[index], self._cuts[index][way]
        span, beyond = spans[place], place + 2 * side - 1
        if span.free[side]:
            return 0.0
        station, own = ends_of(chain, span)[side], max(self._stiffness(chain, span, way))
        if 0 <= beyond < len(spans):
            onward = [(index, way, spans[beyond])]
        else:
            onward = [self._first_span(other, station, way) for other in layout.continuations(station)]
            onward = [found for found in onward if found[0] >= 0]
        stiffness = [self._stiffness(layout.chains[other], next_span, each) for other, each, next_span in onward]
        competing = sum(map(max, stiffness)) if chain.upright or 0 <= beyond < len(spans) else 0.0
        fixity = self._fixities.at(station, way, own, competing, sway)
        if sway and (0 <= beyond < len(spans) or math.isinf(layout.joint(station, way))):
            for (other, each, next_span), values in zip(onward, stiffness, strict=True):
                if not self._sways(other, next_span, each):
                    back = min(values) * min(_BACK_SPAN, span.length / next_span.length)
                    fixity = max(fixity, float(back / (back + own)))
        return fixity

    def _first_span(self, other: int, station: int, way: int) -> tuple[int, int, Span]:
        """The span of another chain that continues this one, with -1 for the chain if a hinge parts them."""
        layout = self._layout
        each = int(np.abs(layout.across[other] @ layout.across[station, way]).argmax())
        index = layout.stations[other].chain
        span = self._cuts[index][each][0 if other == layout.chains[index].stations[0] else -1]
        return (index if math.isinf(layout.joint(other, each)) else -1), each, span

    def _is_known(self, index: int, span: Span, way: int, unclamped: bool) -> bool:
        layout, chain = self._layout, self._layout.chains[index]
        first, last = ends_of(chain, span)
        if self._mechanism[layout.bars_between(first, last)].any():
            return False
        for end, free in zip((first, last), span.free, strict=True):
            softly_held = self._holds.carried[end, way] and self._trusses.roles[index] is not Role.COLUMN
            if free and (layout.continuations(end) or softly_held):
                return False
        if not unclamped:
            return True
        return not any(span.free) and not any(self._is_propped(station, way) for station in range(first + 1, last))

    def _is_propped(self, station: int, way: int) -> bool:
        """A sloping bar makes a column resist the sway, where it would otherwise only lean."""
        layout = self._layout
        return any(
            layout.alignment(other, layout.across[station, way]) > ALONG
            and abs(layout.axes[layout.bar_at(other), 0, 2]) > _SLOPING
            for other in layout.others(station)
        )
