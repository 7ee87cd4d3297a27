"""Which stations are triangulated, and which are carried by something else."""

import math
from bisect import bisect_left
from itertools import pairwise

import numpy as np

from ifccheck.analysis.restraints.body_load import BodyLoad
from ifccheck.analysis.restraints.diaphragms import floor_of_stations
from ifccheck.analysis.restraints.layout import WAYS, Chain, Layout, Y, Z
from ifccheck.analysis.restraints.linkage import is_still, sample_mechanisms
from ifccheck.analysis.restraints.trusses import Truss, Trusses
from ifccheck.model.arrays import Flags
from ifccheck.model.restraint import Role

ALONG = 0.1
"""A bar can push in a direction if its cosine with it is greater than this."""

_LEVEL = 0.1
_CARRIED_SHARE = 0.25
_DROOP = 0.02


class Holds:
    """Each array is (stations, way)."""

    def __init__(self, layout: Layout, body: BodyLoad, trusses: Trusses) -> None:
        self._layout, self._body, self._trusses = layout, body, trusses
        self._in_space, self._in_plan = sample_mechanisms(layout)
        upright = np.array([layout.chains[station.chain].upright for station in layout.stations])
        self._level = (np.abs(layout.across[..., 2]) < _LEVEL) & ~upright[:, None]
        self.drift = np.where(
            self._level[..., None],
            layout.across @ self._in_plan[layout.nodes],
            layout.across @ self._in_space[layout.nodes],
        )
        """Samples of the movement that the pin-jointed frame allows."""
        self.floor = floor_of_stations(layout)
        """The diaphragm that holds the station this way, or -1."""
        attached = np.array([self._attached(station) for station in range(len(layout.stations))])
        self.tied = (self._tied() | (self.floor >= 0)) & attached
        """A support, a bar or a floor could push the station this way."""
        self.braced = self.tied & is_still(self.drift)
        self.carried = (body.push > _CARRIED_SHARE * body.load[:, None]) & attached
        self.framed = np.zeros_like(self.braced)
        """Held by its place in the structure: a beam on a column, a web bar on its chords."""
        for index, chain in enumerate(layout.chains):
            for way in WAYS:
                self._add_framing(index, way, attached)
                if not chain.upright:
                    self._add_floors(chain, way)
                    self._add_rigid_parts(chain, way)
                self._add_tied_down_ends(chain, way, attached)

    def points(self, chain: Chain, way: int) -> list[int]:
        """The stations that carry the chain, however softly."""
        return [s for s in chain.stations if self.braced[s, way] or self.carried[s, way] or self.framed[s, way]]

    def truss_across(self, chain: int, way: int) -> Truss | None:
        """The chain's truss, if this way lies in its plane."""
        truss = self._trusses.truss_of(chain)
        across = self._layout.across[self._layout.chains[chain].stations[0], way]
        return truss if truss and abs(truss.normal @ across) < ALONG else None

    def _attached(self, station: int) -> list[bool]:
        """Something is there, and the joint passes shear to it."""
        layout = self._layout
        here = layout.stations[station]
        bar, side = here.ends[0]
        shears = layout.frame.bars[bar].joints[side]
        met = here.node in layout.supports or len(layout.ends_at[here.node]) > 1
        return [(met or self.floor[station, way] >= 0) and shears[1 + way] > 0 for way in WAYS]

    def _tied(self) -> Flags:
        layout = self._layout
        tied = np.zeros((len(layout.stations), 2), dtype=bool)
        for node, stations in enumerate(layout.stations_at):
            directions = [layout.axes[bar, 0] for bar, _ in layout.ends_at[node]]
            if support := layout.supports.get(node):
                directions += [axis for axis, k in zip(support.axes, support.stiffness, strict=False) if k > 0]
            if stations:
                tied[stations] = (np.abs(layout.across[stations] @ np.transpose(directions)) > ALONG).any(axis=2)
        return tied

    def _add_framing(self, index: int, way: int, attached: Flags) -> None:
        layout, chain, role = self._layout, self._layout.chains[index], self._trusses.roles[index]
        truss = self.truss_across(index, way)
        for station in (chain.stations[0], chain.stations[-1]):
            between_others = role in (Role.WEB, Role.BRACE) and len(layout.others(station)) > len(
                layout.continuations(station)
            )
            if between_others or (truss and layout.stations[station].node in truss.joints):
                self.framed[station, way] = attached[station, way]
        for station in chain.stations:
            if self._level[station, way] and attached[station, way]:
                columns = [other for other in layout.others(station) if layout.on_pillar(other)]
                rigid = any(min(layout.joint(column, Y), layout.joint(column, Z)) == math.inf for column in columns)
                self.framed[station, way] |= rigid or (bool(columns) and self.carried[station, way])

    def _add_floors(self, chain: Chain, way: int) -> None:
        """A beam with two nodes in a floor moves as one body with it, whether or not the floor sways."""
        floors = np.where(self.tied[chain.stations, way], self.floor[chain.stations, way], -1)
        self.braced[chain.stations, way] |= (floors >= 0) & (np.bincount(floors + 1)[floors + 1] > 1)

    def _add_rigid_parts(self, chain: Chain, way: int) -> None:
        """Brace what moves as one body with the holds on both sides, as in a truss on swaying columns."""
        tied = [station for station in chain.stations if self.tied[station, way]]
        if len(tied) < 3 or self.braced[tied, way].all():
            return
        firm = {station for station in chain.stations if self.braced[station, way] or self.framed[station, way]}
        outer = {tied[0], tied[-1]}
        points = self.points(chain, way)
        for references in (firm | outer, firm | outer | set(points[:1] + points[-1:]), outer | set(points)):
            for first, last in pairwise(sorted(references)):
                inner = tied[bisect_left(tied, first + 1) : bisect_left(tied, last)]
                if inner and (rigid := self._rigid_with(first, last, inner, way)):
                    self.braced[[first, *rigid, last], way] = True

    def _rigid_with(self, first: int, last: int, inner: list[int], way: int) -> list[int]:
        layout, level = self._layout, self._level[first, way]
        nodes = layout.nodes[[first, *inner, last]]
        arms = (layout.frame.nodes[nodes] - layout.frame.nodes[nodes[0]]) * (1.0, 1.0, 0.0 if level else 1.0)
        moved = (self._in_plan if level else self._in_space)[nodes].transpose(0, 2, 1)
        moved = moved - moved[0]
        turn = np.cross(arms[-1], moved[-1]) / max(arms[-1] @ arms[-1], 1e-12)
        departure = (moved - np.cross(turn, arms[:, None]))[1:-1]
        still = is_still(np.einsum("nsi,ni->ns", departure, layout.across[inner, way]))
        return [station for station, rigid in zip(inner, still, strict=True) if rigid]

    def _add_tied_down_ends(self, chain: Chain, way: int, attached: Flags) -> None:
        """The back span of an overhang pulls on its end. Unlike a loaded tip, that end does not droop."""
        layout, body = self._layout, self._body
        points = self.points(chain, way)
        if chain.upright or not points:
            return
        for end, near in ((chain.stations[0], points[0]), (chain.stations[-1], points[-1])):
            if end != near and attached[end, way]:
                own = layout.distance(end, near) ** 4 / (8 * max(layout.rigidities(end, near, way)))
                self.carried[end, way] = body.movement[end, way] - body.movement[near, way] < _DROOP * own
