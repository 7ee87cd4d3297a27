"""43.2.2 and 43.2.4: the secant stiffness that a section keeps at least, cracked and after creep."""

from functools import partial

import numpy as np

from ifccheck.checking.concrete.layout import Layout
from ifccheck.checking.forces import Forces
from ifccheck.codes.eh80.concrete import Eh80Bars
from ifccheck.codes.eh80.general_method import PEAK_STRAIN, stress_share, table_values
from ifccheck.model.arrays import Flags, Floats

_LEVELS = (0.05, 0.1, 0.2, 0.3, 0.45, 0.65, 1.0)
"""Of the strain at the concrete's peak."""
_SLIGHT = 0.1
"""Of the span's greatest moment. Below it, uneven bars bend a section more than its moment does."""


def kept_stiffness(bar: Eh80Bars, forces: Forces) -> Floats:
    """M over the curvature, as a share of the analysis's EI, in the softer plane. Infinite where nothing bends."""
    moments = np.abs([forces.My, forces.Mz])
    couples = moments / np.array([bar.h, bar.b])[:, None]
    least = np.maximum(_SLIGHT * bar.spans.highest(couples.max(axis=0)), bar.negligible)
    felt = bar.detailed & ((couples > least) | (bar.column & (-bar.negligible > forces.N) & (moments > 0)))
    rigidity = bar.bars.each(lambda each: np.multiply(each.elasticity.E, (each.section.Iy, each.section.Iz))).T
    bent = np.maximum(_curvatures(bar, forces, felt.any(axis=0)), 1e-12) * rigidity[:, None]
    return np.asarray(np.where(felt, moments / bent, np.inf).min(axis=0))


def _curvatures(bar: Eh80Bars, forces: Forces, where: Flags) -> Floats:
    """Every fibre takes the secant modulus of a strain that none exceeds. Infinite past the peak or past yield."""
    found, left = np.full((2, *where.shape), np.inf), where & bar.bars.judged
    moduli = np.array([table_values(fck)[1] for fck in bar.fck.tolist()])
    for level in _LEVELS:
        if not left.any():
            break
        stress = bar.fcd * stress_share(np.full_like(moduli, level * PEAK_STRAIN), bar.fcd, moduli)
        strain = level * PEAK_STRAIN * (1 + bar.options.creep / bar.gamma_f)
        Es, reach = bar.each_layout(partial(_steel_secant, strain=strain)).T
        state = bar.cracked(Es * strain / stress, forces.N, forces.My, forces.Mz, left)
        holds = left & (state.concrete_stress <= stress) & (state.steel_stress <= Es * reach)
        found = np.where(holds, np.abs(state.plane[1:]) * strain / stress, found)
        left = left & ~holds
    return found


def _steel_secant(layout: Layout, strain: float) -> tuple[float, float]:
    """The least secant modulus of the bars, and the strain up to which it holds."""
    laws = {spot.law for spot in layout.spots}
    reach = max([strain, *(law.tension / law.E for law in laws)])
    return min((float(-law.stress(np.array(-reach))) / reach for law in laws), default=1.0), reach
