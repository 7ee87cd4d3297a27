"""6.3.1: buckling under compression."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.stresses import stresses_of
from ifccheck.codes.ec3.stability.curves import reduction
from ifccheck.codes.ec3.stability.flexural import modes
from ifccheck.model.results import Kind, Quantity

if TYPE_CHECKING:
    from ifccheck.codes.ec3.steel import Ec3Bars


@clause("6.3.1", "Buckling in compression", Kind.BUCKLING, verified_by="SCI P364 and P374, JRC workshop 2014")
def buckling_resistance(bar: Ec3Bars, forces: Forces, sheet: Sheet) -> None:
    stress = stresses_of(bar, forces)
    chi = np.min([reduction(mode.relative(bar.A_eff / bar.A), mode.alpha) for mode in modes(bar)], axis=0)
    sheet.let("NEd", "the greatest compression in the span", stress.thrust, Quantity.FORCE)
    resistance = chi * bar.A_eff * bar.yield_strength / bar.options.gamma_m1
    sheet.compare("Nb,Rd", "χ·A·fy/γM1", resistance, stress.buckling > bar.negligible, near=-forces.N)
