"""2.2.3 and chapters 3 and 4: the buckling lengths of bars, arches and portals."""

import math

import numpy as np

from ifccheck.checking.buckling_axes import BucklingFactor
from ifccheck.codes.cirsoc302.options import Arch
from ifccheck.mechanics.frames import portal_column, sway_column
from ifccheck.model.arrays import Floats
from ifccheck.model.restraint import BucklingSpan, Role
from ifccheck.model.text import Text

IN_PLANE_RISES = (0.05, 0.2, 0.3, 0.4, 0.5)
OUT_OF_PLANE_RISES = (0.05, 0.1, 0.2, 0.3, 0.4)
WITH_CROSS_BEAMS = (1.0, 0.8, 0.7)
"""2.2.3.3.2, by the number of ends that are rigidly joined to one."""

_TABLA_8 = {3: (1.20, 1.16, 1.13, 1.19, 1.25), 2: (1.00, 1.06, 1.13, 1.19, 1.25), 0: (0.70, 0.72, 0.74, 0.75, 0.76)}
_TABLA_9 = {False: (0.50, 0.54, 0.65, 0.82, 1.07), True: (0.50, 0.52, 0.59, 0.71, 0.86)}
_HELD = {
    Role.CHORD: Text("2.2.3.2, for a chord"),
    Role.WEB: Text("2.2.3.3, for a post or diagonal"),
    Role.COLUMN: Text("2.2.3.4, for a column whose ends cannot sway"),
}


def buckling_rule(span: BucklingSpan, role: Role, inertia: float, area: float, sways: bool) -> BucklingFactor:
    if not sways or not any(span.fixity):
        held = _HELD.get(role, Text("2.2.3.1, for a bar whose ends cannot sway"))
        return BucklingFactor(1.0, sways, Text("2.2.3.1, for a pinned bar that leans on the frame") if sways else held)
    portal = span.portal
    beta = portal_column(portal, span.length, inertia, area) if portal else None
    if portal is None or beta is None:
        basis = Text("the elastic theory of sway frames, as 2.2.3.1 gives no formula")
        return BucklingFactor(sway_column(*span.fixity) * math.sqrt(span.leaning), True, basis)
    # The formulas for one rigid column already hold the load on the column that leans.
    leaning = span.leaning if portal.partner_rigid else 1.0
    basis = Text("{clause}, for a column of a portal", clause="4.4" if portal.fixed_foot else "4.3")
    return BucklingFactor(beta * math.sqrt(leaning), True, basis)


def two_force_factor(ratio: Floats) -> Floats:
    """2.2.3.2.2, from N2/N1."""
    return 0.727 + 0.295 * ratio - 0.0224 * ratio**2


def arch_factors(arch: Arch) -> tuple[float, float]:
    """β of Tabla 8, and β1·β2 of 3.2."""
    ratio = arch.rise / arch.span
    tilt = 1 - 0.35 * arch.on_hangers + 0.45 * arch.on_posts
    lateral = float(np.interp(ratio, OUT_OF_PLANE_RISES, _TABLA_9[arch.widens]))
    return float(np.interp(ratio, IN_PLANE_RISES, _TABLA_8[arch.hinges])), lateral * tilt


def arch_lengths(arch: Arch) -> tuple[float, float]:
    """In and out of its plane. The arc is that of a circle, which is longer than the parabola's."""
    half_angle = 2 * math.atan(2 * arch.rise / arch.span)
    in_plane, out_of_plane = arch_factors(arch)
    return in_plane * arch.span / 2 * half_angle / math.sin(half_angle), out_of_plane * arch.span
