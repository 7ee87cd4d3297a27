"""Bars joined into chains and straight lines, and the stations where a chain passes a node."""

import math
from dataclasses import dataclass
from itertools import combinations

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from ifccheck.analysis.restraints.pins import without_pins
from ifccheck.model.arrays import Floats, Ints
from ifccheck.model.frame import Frame

Y, Z = 0, 1
WAYS = (Y, Z)
"""The ways in which a chain can move across itself. Moving along y bends it about z."""

_STRAIGHT = math.cos(math.radians(2))
_KINKED = math.cos(math.radians(44))
_RIDGE = math.cos(math.radians(75))
_PITCHED = math.sin(math.radians(10))
_BEARING = 0.5
_PARALLEL = math.cos(math.radians(5))
_UPRIGHT = math.cos(math.radians(19))

End = tuple[int, int]
"""A bar, and 0 for its start or 1 for its end."""


@dataclass(frozen=True)
class Chain:
    bars: tuple[int, ...]
    backwards: tuple[bool, ...]
    stations: range
    upright: bool


@dataclass(frozen=True, slots=True)
class Station:
    chain: int
    node: int
    position: float
    ends: tuple[End, ...]
    """Of the chain's bars that meet here: one at an end of the chain, else two."""


class Layout:
    """The topology that every rule works on. A line is a row of collinear bars, hinged together or not."""

    def __init__(self, whole: Frame) -> None:
        contracted = without_pins(whole)
        frame = self.frame = contracted.frame
        self.origin = contracted.bars
        """The index of each bar in the whole frame."""
        self._pin_joints = contracted.joints
        self.axes = np.array([bar.axes for bar in frame.bars])
        self.bar_nodes = np.array([bar.nodes for bar in frame.bars])
        self.lengths = np.array([bar.length for bar in frame.bars])
        self.rigidity = np.array([np.multiply(b.elasticity.E, (b.section.Iz, b.section.Iy)) for b in frame.bars])
        self.upright = np.abs(self.axes[:, 0, 2]) > _UPRIGHT
        self.supports = {support.node: support for support in frame.supports}
        self.ends_at: list[list[End]] = [[] for _ in frame.nodes]
        for index, bar in enumerate(frame.bars):
            for side, node in enumerate(bar.nodes):
                self.ends_at[node].append((index, side))
        pairs = [self._facing_pairs(ends) for ends in self.ends_at]
        straight = [(a[0], b[0]) for found in pairs for cosine, a, b in found if cosine > _STRAIGHT]
        self.line = connect(len(frame.bars), straight)
        self.chains: list[Chain] = []
        self.stations: list[Station] = []
        self._walk({end: other for found in pairs for end, other in self._links(found).items()})
        self.stations_at: list[list[int]] = [[] for _ in frame.nodes]
        for index, station in enumerate(self.stations):
            self.stations_at[station.node].append(index)
        self.nodes = np.array([station.node for station in self.stations])
        self.across = self._across()
        """(stations, way, 3)"""
        self.footings = {
            node
            for node, support in self.supports.items()
            if any(k > 0 and abs(axis[2]) > _BEARING for k, axis in zip(support.stiffness, support.axes, strict=False))
        }
        """The supports that can bear weight."""
        self.pillars = {
            int(self.line[bar]) for node in self.footings for bar, _ in self.ends_at[node] if self.upright[bar]
        }
        """The upright lines that reach a footing."""

    def others(self, station: int) -> list[int]:
        """The stations of other chains at the same node."""
        return [other for other in self.stations_at[self.stations[station].node] if other != station]

    def chain_at(self, station: int) -> Chain:
        return self.chains[self.stations[station].chain]

    def bar_at(self, station: int) -> int:
        return self.stations[station].ends[0][0]

    def on_pillar(self, station: int) -> bool:
        return self.line[self.bar_at(station)] in self.pillars

    def distance(self, first: int, second: int) -> float:
        return abs(self.stations[second].position - self.stations[first].position)

    def bars_between(self, first: int, second: int) -> list[int]:
        chain = self.chain_at(first)
        low, high = sorted((first - chain.stations.start, second - chain.stations.start))
        return list(chain.bars[low:high])

    def rigidities(self, first: int, second: int, way: int) -> list[float]:
        return [self.rigidity[bar, way] for bar in self.bars_between(first, second)]

    def joint(self, station: int, way: int) -> float:
        """The rotational stiffness between the chain and the node."""
        bar, side = end = self.stations[station].ends[0]
        own = self.frame.bars[bar].joints[side][5 - way]
        return min(own, *self._pin_joints[end][4:]) if end in self._pin_joints else own

    def alignment(self, station: int, direction: Floats) -> float:
        """The greatest cosine between the chain's bars at this station and a direction."""
        return max(abs(float(self.axes[bar, 0] @ direction)) for bar, _ in self.stations[station].ends)

    def continuations(self, station: int) -> list[int]:
        """The stations of other chains that go straight on from this one."""
        line = self.line[self.bar_at(station)]
        return [other for other in self.others(station) if self.line[self.bar_at(other)] == line]

    def _facing_pairs(self, ends: list[End]) -> list[tuple[float, End, End]]:
        """Bar ends that could continue one another, with the cosine of their kink, the straightest first."""
        outward = np.array([self.axes[bar, 0] * (1 - 2 * side) for bar, side in ends]).reshape(-1, 3)
        cosines = (-outward @ outward.T).tolist()
        falling = (outward[:, 2] < -_PITCHED).tolist()
        pairs = [
            (cosines[i][j], ends[i], ends[j])
            for i, j in combinations(range(len(ends)), 2)
            if cosines[i][j] > (_RIDGE if falling[i] and falling[j] else _KINKED)
        ]
        return sorted(pairs, reverse=True)

    def _links(self, pairs: list[tuple[float, End, End]]) -> dict[End, End]:
        links: dict[End, End] = {}
        for cosine, a, b in pairs:
            if a in links or b in links or not self._continuous(a, b):
                continue
            # Two diagonals that meet on a chord, or two knee braces on a beam, are not one bent bar.
            if cosine > _STRAIGHT or not any(self._same_plane(a, linked) for linked in links):
                links[a], links[b] = b, a
        return links

    def _same_plane(self, a: End, b: End) -> bool:
        return bool(abs(self.axes[a[0], 1] @ self.axes[b[0], 1]) > _PARALLEL)

    def _continuous(self, a: End, b: End) -> bool:
        joints = [self.frame.bars[bar].joints[side] for bar, side in (a, b)]
        rigid = all(math.isinf(joint[index]) for joint in joints for index in (1, 2, 4, 5))
        return rigid and self.upright[a[0]] == self.upright[b[0]] and self._same_plane(a, b)

    def _walk(self, links: dict[End, End]) -> None:
        seen: set[int] = set()
        for seed in range(len(self.frame.bars)):
            if seed in seen:
                continue
            entry = (seed, 0)
            while entry in links and links[entry][0] != seed:
                bar, side = links[entry]
                entry = (bar, 1 - side)
            entries = [entry]
            while (following := links.get((entries[-1][0], 1 - entries[-1][1]))) not in (None, entry):
                assert following is not None
                entries.append(following)
            seen.update(bar for bar, _ in entries)
            self._add_chain(entries)

    def _add_chain(self, entries: list[End]) -> None:
        first, position = len(self.stations), 0.0
        exits = [(bar, 1 - side) for bar, side in entries]
        for index in range(len(entries) + 1):
            ends = (*exits[max(index - 1, 0) : index], *entries[index : index + 1])
            position += float(self.lengths[ends[0][0]]) if index else 0.0
            self.stations.append(Station(len(self.chains), int(self.bar_nodes[ends[0]]), position, ends))
        bars = tuple(bar for bar, _ in entries)
        backwards = tuple(side == 1 for _, side in entries)
        self.chains.append(Chain(bars, backwards, range(first, len(self.stations)), bool(self.upright[bars[0]])))

    def _across(self) -> Floats:
        """y and z at each station, with the signs of the chain's first bar. At a kink, z is the bisector."""
        across = np.zeros((len(self.stations), 2, 3))
        for chain in self.chains:
            previous = self.axes[chain.bars[0], 1:]
            for station, bar in zip(chain.stations, chain.bars, strict=False):
                previous = self.axes[bar, 1:] * np.sign((self.axes[bar, 1:] * previous).sum(axis=1, keepdims=True))
                across[station : station + 2] += previous
        return across / np.linalg.norm(across, axis=2, keepdims=True)


def connect(count: int, pairs: list[tuple[int, int]]) -> Ints:
    """Label `count` things so that those which `pairs` link, however indirectly, share a label."""
    rows, columns = np.array(pairs, dtype=np.intp).reshape(-1, 2).T
    graph = coo_array((np.ones(len(rows)), (rows, columns)), shape=(count, count))
    return connected_components(graph, directed=False)[1]
