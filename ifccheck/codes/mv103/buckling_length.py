"""3.4: the factor β that turns a span into its buckling length."""

import math
from dataclasses import dataclass

from ifccheck.model.restraint import BucklingSpan, Portal, Role
from ifccheck.model.text import Text


@dataclass(frozen=True)
class BucklingFactor:
    beta: float
    sway: bool
    basis: Text | None
    """Where β comes from. None where nothing tells, and 1 stands in."""


def buckling_factor(
    span: BucklingSpan, role: Role, inertia: float, area: float, given: float | None, sway: bool | None
) -> BucklingFactor:
    """`given` and `sway` are the user's; `inertia` is about the axis of buckling."""
    if given is not None:
        cantilever = span.known and any(span.free)
        sways = cantilever or given > 1 or (span.sway or not span.known if sway is None else sway)
        return BucklingFactor(given, sways, Text("the settings"))
    # An end that nothing holds sways, whatever is said of the frame.
    sways = any(span.free) or (span.sway if sway is None else sway)
    if not span.known or (any(span.free) and not any(span.fixity)):
        return BucklingFactor(1.0, sway is not False, None)
    if sways:
        return _swaying(span, inertia, area)
    if span.in_truss_plane:
        return BucklingFactor(0.8, False, Text("3.4.2, for a post or diagonal in the plane of its truss"))
    if role is Role.COLUMN:
        return BucklingFactor(braced_column(*span.fixity), False, Text("3.4.4, for a column of a braced frame"))
    if role is Role.CHORD:
        return BucklingFactor(1.0, False, Text("3.4.2, for a chord"))
    # 3.4.1 counts an end as fixed only where it cannot turn at all.
    beta = braced_column(*(float(fixity > 0.999) for fixity in span.fixity))
    return BucklingFactor(beta, False, Text("3.4.1, for a bar whose ends cannot sway"))


def _swaying(span: BucklingSpan, inertia: float, area: float) -> BucklingFactor:
    if not any(span.fixity):
        return BucklingFactor(1.0, True, Text("3.4.4, for a pinned bar that leans on the frame"))
    if span.portal and (beta := portal_column(span.portal, span.length, inertia, area)):
        others = math.sqrt(span.leaning) if span.portal.partner_rigid else 1.0
        return BucklingFactor(beta * others, True, Text("3.4.3, for a column of a portal"))
    beta = sway_column(*span.fixity) * math.sqrt(span.leaning)
    if span.leaning > 1.01:
        return BucklingFactor(beta, True, Text("3.4.4 for a sway frame, raised for the columns that lean on it"))
    return BucklingFactor(beta, True, Text("3.4.4, for a bar whose ends can sway"))


def braced_column(k1: float, k2: float) -> float:
    """Tabla 3.3. It gives the 1, 0.7 and 0.5 of 3.4.1 for pinned and fixed ends."""
    return (3 - 1.6 * (k1 + k2) + 0.84 * k1 * k2) / (3 - (k1 + k2) + 0.28 * k1 * k2)


def sway_column(k1: float, k2: float) -> float:
    """Tabla 3.4."""
    return math.sqrt((1.6 + 2.4 * (k1 + k2) + 1.1 * k1 * k2) / (k1 + k2 + 5.5 * k1 * k2))


def portal_column(portal: Portal, height: float, inertia: float, area: float) -> float | None:
    """Tabla 3.2, single bay. None outside its limits.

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
