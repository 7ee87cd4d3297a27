"""3.2, 4.2.7, 4.2.8 and 6.4: the building as a whole."""

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.drift import Drift, storey_drift, total_drift, unmeasured_columns
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.dav.buckling import E
from ifccheck.codes.dav.nodes import uplift_at_feet
from ifccheck.codes.dav.options import Building
from ifccheck.codes.dav.steel import DavBars
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.loads import Action, LimitState
from ifccheck.model.restraint import Role
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.text import Reason, Text

LEAN = 1 / 300

_HEIGHTS = (3, 6, 9, 12, 15, 18, 24, 30)
_ECCENTRICITIES = {
    8: (0.04, 0.06, 0.07, 0.09, 0.09, 0.10),
    12: (0.03, 0.04, 0.05, 0.06, 0.07, 0.07, 0.08, 0.08),
    20: (0.02, 0.03, 0.03, 0.04, 0.04, 0.04, 0.05, 0.05),
    30: (0.02, 0.02, 0.03, 0.03, 0.03, 0.04, 0.04, 0.04),
}

_TOO_SOFT = Reason(
    Text("The frame sways so easily that r reaches 1/3, beyond which 3.2.5 does not hold."),
    Text("Brace or stiffen the frame, or check it by another code."),
)
_OFF_THE_TABLE = Reason(
    Text("Tabla 3.3 has no eccentricity for a building so high or so shallow."), Text("Give the wind as a load case.")
)
_BY_ECCENTRICITY = Text(
    "Tabla 3.3 stands for the wind and the lean, as for regular columns in a town. "
    "The beams' share of these moments, and the drift that they give, are not checked."
)
_TABLED = Text("The table's forces are taken to hold the lean of 1/300 and its amplification (3.2.3, 3.2.5).")
_UNMEASURED = Text("A force table tells nothing of displacements, so the drift of the whole building is not checked.")


def equivalent_eccentricity(building: Building) -> float | None:
    """Tabla 3.3, at the next greater height and the next smaller depth."""
    row = next((row for depth, row in reversed(_ECCENTRICITIES.items()) if depth <= building.depth), ())
    return next((value for height, value in zip(_HEIGHTS, row, strict=False) if building.height <= height), None)


def wind_eccentricities(bar: DavBars, sheet: Sheet, where: Flags) -> tuple[Floats, Floats]:
    """About y and z. The wind blows one way at a time, so it is put in the weaker of the planes that sway."""
    building, none = bar.options.building, np.zeros(len(bar.A))
    if building is None or any(case.action is Action.WIND for case in bar.bars.structure.cases):
        return none, none
    column = bar.has_role(Role.COLUMN)
    about_z = column & bar.about_z.sways & ((bar.Wz <= bar.Wy) | ~bar.about_y.sways)
    about_y = column & bar.about_y.sways & ~about_z
    eccentricity = equivalent_eccentricity(building)
    if eccentricity is None:
        sheet.doubt(where & (about_y | about_z), _OFF_THE_TABLE)
        return none, none
    sheet.assume(where & (about_y | about_z), _BY_ECCENTRICITY)
    return eccentricity * about_y, eccentricity * about_z


@clause("3.2.5", "Amplification of sway", Kind.LIMIT)
def amplification(bar: DavBars, forces: Forces, sheet: Sheet) -> None:
    column, stability = bar.has_role(Role.COLUMN), bar.bars.frame.stability
    if stability is None:
        sheet.assume(unmeasured_columns(bar), _TABLED)
        return
    # A free-standing post has its sway in its buckling length (4.1.1).
    framed = column & np.any([axis.sways & ~axis.spans.overhangs for axis in (bar.about_y, bar.about_z)], axis=0)
    factor = sheet.let("αcr", "the frame's buckling factor in sway", min(stability.sway_factor, 1e6))
    r = sheet.let("r", "1/αcr", 1 / max(factor, 1e-6))
    sheet.compare("rmax", "1/3", 1 / 3, framed & (r < 1 / 3))
    sheet.doubt(framed & (r >= 1 / 3), _TOO_SOFT)


@clause("4.2.7", "Drift of a storey, from the column's moments", Kind.DEFLECTION, LimitState.SERVICE)
def drift_from_moments(bar: DavBars, forces: Forces, sheet: Sheet) -> None:
    """For forces from a table. With K the joints' fixity, the two terms of [4.3] add up to M·H²/(6·E·Is·K)."""
    tabled = unmeasured_columns(bar)
    if not tabled.any():
        return
    planes = []
    for axis, moment, inertia in ((bar.about_y, forces.My, bar.Iy), (bar.about_z, forces.Mz, bar.Iz)):
        spans = axis.spans
        fixity = spans.each(lambda span: span.known * sum(span.fixity) / 2)
        end = np.maximum(np.abs(moment[:, spans.start]), np.abs(moment[:, spans.end])) * (axis.sways & (fixity > 0))
        planes.append(np.broadcast_arrays(end, spans.length, inertia, np.where(fixity > 0, fixity, 1.0)))
    leans = [end * height / (inertia * fixity) for end, height, inertia, fixity in planes]
    end, height, inertia, fixity = (np.where(leans[1] > leans[0], z, y) for y, z in zip(*planes, strict=True))
    sheet.let("M", "the greater end moment, in the plane that leans more", end, Quantity.MOMENT)
    sheet.let("H", "", height, Quantity.LENGTH)
    sheet.let("Is", "", inertia, Quantity.INERTIA)
    sheet.let("K", "the beams' share of the joints' stiffness", fixity)
    sheet.let("d", "M·H²/(6·E·Is·K)", end * height**2 / (6 * E * inertia * fixity), Quantity.SIZE)
    sheet.compare("dmax", "H/350", height / 350, tabled & (end > 0))
    sheet.assume(tabled, _UNMEASURED)


@clause("4.2.8", "Drift of a storey", Kind.DEFLECTION, LimitState.SERVICE)
def drift_of_storey(bar: DavBars, forces: Forces, sheet: Sheet) -> None:
    if bar.has_role(Role.COLUMN).any():
        _check_drift(storey_drift(bar, forces), 350, sheet)


@clause("6.4.7", "Drift of the whole building (4.2.8)", Kind.DEFLECTION, LimitState.SERVICE)
def drift_of_building(bar: DavBars, forces: Forces, sheet: Sheet) -> None:
    if bar.has_role(Role.COLUMN).any():
        _check_drift(total_drift(bar, forces), 500, sheet)


def _check_drift(drift: Drift, divisor: int, sheet: Sheet) -> None:
    sheet.let("H", "", drift.height, Quantity.LENGTH)
    sheet.let("n", "4.2.8", float(divisor))
    sheet.let("d", "in plan, at the top", drift.sway, Quantity.SIZE)
    sheet.compare("dmax", "H/n", drift.height / divisor, drift.is_column)


@clause("6.4.9", "Uplift at the foot", Kind.LIMIT)
def uplift(bar: DavBars, forces: Forces, sheet: Sheet) -> None:
    if not bar.has_role(Role.COLUMN).any():
        return
    weight = bar.bars.spread([keys.footing_weight or 0.0 for keys in bar.keys])
    pull = uplift_at_feet(bar, forces)
    lifts = pull > bar.negligible * bar.A
    sheet.let("G", "the footing's weight", weight, Quantity.FORCE)
    factor = sheet.let("γ", "on favourable permanent actions", bar.options.gamma_g_favourable)
    sheet.let("Td", "from all the bars that meet at the foot", pull, Quantity.FORCE)
    sheet.compare("TRd", "γ·G", factor * weight, lifts & (weight > 0))
    sheet.assume(lifts & (weight == 0), Text("The column lifts, and its footing is taken to hold it down (6.4.9)."))
