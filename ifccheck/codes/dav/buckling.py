"""4.1 and 6.3.7: the reduction factor χ, and buckling lengths."""

import math

import numpy as np

from ifccheck.checking.buckling_axes import BucklingFactor
from ifccheck.mechanics.frames import sway_column
from ifccheck.model.arrays import Floats, Ints
from ifccheck.model.restraint import BucklingSpan, Role
from ifccheck.model.section import Make, Section, Shape
from ifccheck.model.text import Text

E, G = 210e9, 81e9
S275 = 275e6
CURVE_A, CURVE_B, CURVE_C = range(3)

IMPERFECTIONS = np.array([0.21, 0.34, 0.49])
_SLENDERNESS = (0, 20, 40, 60, 80, 100, 120, 150, 200, 250)
_PRINTED = (
    (1, 0.99, 0.93, 0.85, 0.70, 0.55, 0.40, 0.30, 0.18, 0.12),
    (1, 0.98, 0.90, 0.78, 0.66, 0.49, 0.37, 0.27, 0.16, 0.12),
    (1, 0.97, 0.87, 0.72, 0.60, 0.44, 0.35, 0.25, 0.15, 0.12),
)


def printed_reduction(slenderness: Floats, curve: Ints | int) -> Floats:
    return np.choose(curve, [np.interp(slenderness, _SLENDERNESS, row) for row in _PRINTED])


def cte_reduction(relative: Floats, imperfection: Floats | float) -> Floats:
    """The formula behind Tabla 6.3 of CTE DB SE-A."""
    phi = (1 + imperfection * (relative - 0.2) + relative**2) / 2
    return np.minimum(1 / (phi + np.sqrt(phi**2 - relative**2)), 1.0)


def reduction(slenderness: Floats, curve: Ints | int, yield_strength: Floats | float = S275) -> Floats:
    """The draft's table, which reaches the Euler load at its end, so never above the formula.

    A steel stronger than S275 enters both as a more slender bar.
    """
    as_s275 = slenderness * np.sqrt(np.maximum(yield_strength / S275, 1))
    by_formula = cte_reduction(as_s275 / (np.pi * math.sqrt(E / S275)), IMPERFECTIONS[curve])
    return np.minimum(printed_reduction(as_s275, curve), by_formula)


def curves_of(section: Section) -> tuple[int, int]:
    """About y and z. Figura 4.1 is lost: those of rolled I sections are fitted to Tabla 4.1, and the rest take c."""
    size = section.dimensions
    if section.shape is not Shape.I or section.make is not Make.ROLLED or size.b_bottom:
        return CURVE_C, CURVE_C
    strong, weak = (CURVE_A, CURVE_B) if size.h > 1.2 * size.b else (CURVE_B, CURVE_C)
    return (strong, weak) if section.Iy >= section.Iz else (weak, strong)


def rigid_joint_factor(fixity: float) -> float:
    return (5 - 3 * fixity) / (5 - fixity)


def first_order_rule(span: BucklingSpan, role: Role, inertia: float, area: float, sways: bool) -> BucklingFactor:
    """For forces that may lack the effects of sway, which the buckling length must then stand for."""
    if sways and any(span.fixity):
        beta = sway_column(*span.fixity) * math.sqrt(span.leaning)
        return BucklingFactor(beta, True, Text("4.1.1, as the length between inflections of a bar whose ends sway"))
    if role in (Role.CHORD, Role.WEB):
        return BucklingFactor(1.0, sways, Text("6.3.7, as the length between the nodes that hold it"))
    if role is Role.BRACE:
        return BucklingFactor(1.0, sways, Text("6.4.6, as the length between nodes"))
    if role is Role.COLUMN:
        beta = sum(map(rigid_joint_factor, span.fixity)) / 2
        return BucklingFactor(beta, sways, Text("4.1.2, as the mean of (5 − 3K)/(5 − K) at its two ends"))
    beta = sum(rigid_joint_factor(fixity > 0.999) for fixity in span.fixity) / 2
    return BucklingFactor(beta, sways, Text("4.1.1, for a bar whose ends cannot sway"))


def second_order_rule(span: BucklingSpan, role: Role, inertia: float, area: float, sways: bool) -> BucklingFactor:
    if sways and role is Role.COLUMN and not any(span.free):
        return BucklingFactor(1.0, True, Text("4.1.2, as the storey's height, since the forces hold the sway"))
    return first_order_rule(span, role, inertia, area, sways)
