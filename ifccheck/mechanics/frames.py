"""Buckling factors of columns in frames, by the fits that several codes print."""

import math

from ifccheck.model.restraint import Portal


def braced_column(k1: float, k2: float) -> float:
    """From the fixity of each end, 0 pinned to 1 fixed (MV 103 Tabla 3.3)."""
    return (3 - 1.6 * (k1 + k2) + 0.84 * k1 * k2) / (3 - (k1 + k2) + 0.28 * k1 * k2)


def sway_column(k1: float, k2: float) -> float:
    """MV 103 Tabla 3.4."""
    return math.sqrt((1.6 + 2.4 * (k1 + k2) + 1.1 * k1 * k2) / (k1 + k2 + 5.5 * k1 * k2))


def portal_column(portal: Portal, height: float, inertia: float, area: float) -> float | None:
    """A single bay (MV 103 Tabla 3.2, CIRSOC 302 4.3 and 4.4). None outside its limits.

    Two rigid columns are taken as equally loaded (m = 1), which is safe for the heavier one in every combination.
    """
    c = inertia * portal.width / (portal.beam_inertia * height)
    s = 4 * inertia / (portal.width**2 * area)
    n = 0.0
    if not portal.partner_rigid:
        c, n = 2 * c, portal.partner_load
        s = inertia / portal.width**2 * (1 / area + 1 / portal.partner_area)
    if c > 10 or s > 0.2 or not 0 <= n <= 2:
        return None
    z = c + 6 * s
    if portal.fixed_foot:
        return math.sqrt((1 + 0.86 * n) * (1 + 0.35 * z - 0.017 * z**2))
    return math.sqrt((1 + 0.96 * n) * (4 + 1.4 * z + 0.02 * z**2))
