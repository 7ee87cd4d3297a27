"""3.4: the factor β that turns a span into its buckling length."""

import math

from ifccheck.checking.buckling_axes import BucklingFactor
from ifccheck.mechanics.frames import braced_column, portal_column, sway_column
from ifccheck.model.restraint import BucklingSpan, Role
from ifccheck.model.text import Text


def buckling_rule(span: BucklingSpan, role: Role, inertia: float, area: float, sways: bool) -> BucklingFactor:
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
