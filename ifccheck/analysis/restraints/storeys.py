"""What a swaying column shares with the others: the load that leans on it, and a portal frame."""

import math
from dataclasses import replace

import numpy as np
from scipy.spatial import KDTree

from ifccheck.analysis.restraints.body_load import UP, BodyLoad
from ifccheck.analysis.restraints.fixity import IN_PLANE, Fixities
from ifccheck.analysis.restraints.holds import Holds
from ifccheck.analysis.restraints.layout import WAYS, Layout
from ifccheck.analysis.restraints.linkage import STILL
from ifccheck.analysis.restraints.spans import ends_of
from ifccheck.model.arrays import Floats, Ints
from ifccheck.model.restraint import BucklingSpan, Portal, Role

_ALIKE = 0.05
_NO_LEANING = 1.02


class Storeys:
    def __init__(
        self, layout: Layout, body: BodyLoad, holds: Holds, fixities: Fixities, roles: list[Role], thrust: Floats
    ) -> None:
        self._layout, self._body, self._holds, self._fixities, self._roles = layout, body, holds, fixities, roles
        self._thrust = thrust

    def complete(self, spans: list[list[list[BucklingSpan]]]) -> None:
        """Give `leaning` and `portal` to the column spans that resist a sway."""
        swaying = [
            (chain, way, place)
            for chain, role in enumerate(self._roles)
            if role is Role.COLUMN
            for way in WAYS
            for place, span in enumerate(spans[chain][way])
            if span.sway
        ]
        if not swaying:
            return
        factors = self._leaning([(chain, way, spans[chain][way][place]) for chain, way, place in swaying])
        for (chain, way, place), leaning in zip(swaying, factors, strict=True):
            if any(spans[chain][way][place].fixity):
                portal = self._portal(spans, chain, way, leaning)
                spans[chain][way][place] = replace(spans[chain][way][place], leaning=leaning, portal=portal)

    def _leaning(self, columns: list[tuple[int, int, BucklingSpan]]) -> list[float]:
        """The greater of two measures, over the columns that sway together.

        The real thrusts miss a leaning part that drifts in another way. A uniform load turned sideways finds every
        part, since the resisting columns take it all as shear, but it misses how heavy each is.
        """
        layout, body = self._layout, self._body
        drifts, forces, floors, directions = [], [], [], []
        for chain, way, span in columns:
            first, last = ends_of(layout.chains[chain], span)
            bars = layout.bars_between(first, last)
            drift = self._holds.drift[last, way] - self._holds.drift[first, way]
            drifts.append(drift * np.sign(drift[np.abs(drift).argmax()]))
            head = max(first, last, key=lambda station: layout.frame.nodes[layout.nodes[station], 2])
            floors.append(self._holds.floor[head, way])
            directions.append(layout.across[head, way])
            resists, real = any(span.fixity), self._thrust[bars].max()
            uniform = body.passed_down(bars, layout.across[first, way]), body.passed_down(bars, UP)
            forces.append((uniform[0] * resists, uniform[1] * resists, real, real * resists))
        shared = np.array(forces)
        totals = np.array([shared[group].sum(axis=0) for group in KDTree(drifts).query_ball_point(drifts, STILL)])
        _share_floors(totals, shared, np.array(floors), np.array(directions))
        whole, resisted = totals[:, ::2], totals[:, 1::2]
        factors = np.divide(whole, resisted, out=np.ones_like(whole), where=resisted > 0).max(axis=1)
        return np.where(factors > _NO_LEANING, factors, 1.0).tolist()

    def _portal(self, spans: list[list[list[BucklingSpan]]], chain: int, way: int, leaning: float) -> Portal | None:
        layout = self._layout
        head, foot_fixity = self._single_storey(spans, chain, way)
        arms = self._fixities.arms(head, way) if foot_fixity in (0.0, 1.0) else []
        if len(arms) != 1 or min(layout.joint(head, way), layout.joint(arms[0].near, arms[0].way)) < math.inf:
            return None
        arm = arms[0]
        partners = [other for other in layout.others(arm.far) if layout.chain_at(other).upright]
        if len(partners) != 1 or self._roles[layout.stations[arm.near].chain] is not Role.BEAM:
            return None
        other = layout.stations[partners[0]].chain
        other_way = int(np.abs(layout.across[partners[0]] @ layout.across[head, way]).argmax())
        other_head, other_fixity = self._single_storey(spans, other, other_way)
        if (
            other_head != partners[0]
            or other_fixity is None
            or self._bays(head, way) + self._bays(other_head, other_way) > 2
        ):
            return None
        bars, other_bars = list(layout.chains[chain].bars), list(layout.chains[other].bars)
        rigidities = np.concatenate([layout.rigidity[bars, way], layout.rigidity[other_bars, other_way]])
        twins = other_fixity == foot_fixity and rigidities.max() < (1 + _ALIKE) * rigidities.min()
        level = math.isclose(spans[chain][way][0].length, spans[other][other_way][0].length, rel_tol=_ALIKE)
        load = self._body.passed_down(other_bars, UP) / max(self._body.passed_down(bars, UP), 1e-12)
        if arm.far_pinned and self._thrust[bars].max() > 0:
            load = max(load, float(self._thrust[other_bars].max() / self._thrust[bars].max()))
        allowed = (1 + _ALIKE) * (1 + load if arm.far_pinned else 1.0)
        if not level or not (twins or arm.far_pinned) or leaning > allowed:
            return None
        width = layout.distance(arm.near, arm.far)
        return Portal(
            width=width,
            beam_inertia=float(arm.stiffness * width / layout.frame.bars[bars[0]].elasticity.E),
            fixed_foot=foot_fixity == 1.0,
            partner_area=min(layout.frame.bars[bar].section.A for bar in other_bars),
            partner_rigid=not arm.far_pinned,
            partner_load=max(load, 0.0),
        )

    def _single_storey(self, spans: list[list[list[BucklingSpan]]], index: int, way: int) -> tuple[int, float | None]:
        """A column's head, and the fixity of its foot if it is a single span that stands on a support."""
        layout, chain, found = self._layout, self._layout.chains[index], spans[index][way]
        ends = (chain.stations[0], chain.stations[-1])
        foot = int(layout.frame.nodes[layout.nodes[list(ends)], 2].argmin())
        stands = len(found) == 1 and layout.stations[ends[foot]].node in layout.supports
        return ends[1 - foot], found[0].fixity[foot] if stands and not layout.continuations(ends[1 - foot]) else None

    def _bays(self, head: int, way: int) -> int:
        """How many beams leave a column's head in this plane, rigidly joined or not."""
        layout = self._layout
        return sum(
            len(layout.stations[other].ends)
            for other in layout.others(head)
            if self._roles[layout.stations[other].chain] is not Role.BRACE
            and layout.alignment(other, layout.across[head, way]) ** 2 > IN_PLANE
        )


def _share_floors(totals: Floats, forces: Floats, floors: Ints, directions: Floats) -> None:
    """All the columns under a diaphragm sway together. Each counts by the squared cosine of its direction."""
    for floor in np.unique(floors[floors >= 0]):
        under = floors == floor
        ways = directions[under]
        tensors = np.einsum("cf,ci,cj->fij", forces[under], ways, ways)
        totals[under] = np.einsum("fij,ci,cj->cf", tensors, ways, ways)
