"""5.2.2 and 5.3.2: the frame's imperfection, and the buckling lengths that go with its analysis."""

import math
from functools import partial

from ifccheck.checking.bars import Bars
from ifccheck.checking.buckling_axes import BucklingFactor, BucklingRule
from ifccheck.checking.code import SecondOrder
from ifccheck.mechanics.frames import braced_column, portal_column, sway_column
from ifccheck.model.restraint import BucklingSpan, Role
from ifccheck.model.text import Text

_SYSTEM_LENGTH = Text("5.2.2(7): the system length, since the forces hold the sway and its imperfection")
_SWAY_MODE = Text("5.2.2(8): the sway mode, with the columns that lean on the member")


def sway_imperfection(height: float, columns: int) -> float:
    """φ of (5.5)."""
    return 2 / math.sqrt(min(max(height, 4), 9)) * math.sqrt(0.5 * (1 + 1 / max(columns, 1))) / 200


SECOND_ORDER = SecondOrder(sway_imperfection, needed_below=10)


def buckling_rule(bars: Bars) -> BucklingRule:
    return partial(_factor, bars.frame.second_order)


def _factor(
    second_order: bool, span: BucklingSpan, role: Role, inertia: float, area: float, sways: bool
) -> BucklingFactor:
    if not sways:
        if role is Role.COLUMN:
            return BucklingFactor(braced_column(*span.fixity), False, Text("the end fixity of a braced column"))
        # A model does not tell whether the joints give the fixity that BB.1.1 asks for less than 1.
        beta = braced_column(*(float(fixity > 0.999) for fixity in span.fixity))
        return BucklingFactor(beta, False, Text("the supports of a bar whose ends cannot sway"))
    # The imperfection tilts columns alone, and the analysis knows no sway that only the settings state.
    if second_order and role is Role.COLUMN and span.sway and not any(span.free):
        return BucklingFactor(1.0, False, _SYSTEM_LENGTH)
    if not any(span.fixity):
        return BucklingFactor(1.0, True, Text("the pinned ends of a bar that leans on the frame"))
    in_portal = portal_column(span.portal, span.length, inertia, area) if span.portal else None
    leaning = 1.0 if in_portal and span.portal and not span.portal.partner_rigid else span.leaning
    return BucklingFactor((in_portal or sway_column(*span.fixity)) * math.sqrt(leaning), True, _SWAY_MODE)
