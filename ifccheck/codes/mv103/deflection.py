"""5.4: deflections."""

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.deflection import DeflectionGauge
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.mv103.steel import SELF_WEIGHT_BENDING_FROM, SteelBars
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.loads import Action, LimitState
from ifccheck.model.restraint import Role
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.text import Text

_ROOF, _CANTILEVER, _ANY_OTHER = 250.0, 300.0, 500.0
_Y, _Z = 1, 2


@clause("5.4.2", "Deflection", Kind.DEFLECTION, LimitState.SERVICE)
def deflection_limit(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    given = bar.bars.each_setting(lambda design: design.deflection_limit)
    gauges = _gauge(bar, _Y), _gauge(bar, _Z)
    roof = ~bar.has_role(Role.COLUMN) & _carries_roof(bar, gauges)

    sides = []
    for gauge, axis, shear, moment in zip(
        gauges, (_Y, _Z), (forces.Vy, forces.Vz), (forces.Mz, forces.My), strict=True
    ):
        divisor = np.where(gauge.spans.overhangs, _CANTILEVER, np.where(roof, _ROOF, _ANY_OTHER))
        divisor = np.where(np.isnan(given), divisor, given)
        bent = _is_bent(bar, gauge, axis, shear, moment)
        if axis == _Y:
            held = gauge.spans.lowest(bar.on_floor.astype(np.float64)) > 0
            sheet.assume(bent & held, Text("The floor that holds its flange keeps it from deflecting sideways."))
            bent = bent & ~held
        deflection = gauge.measure(forces.displacements)
        peak = gauge.spans.highest(deflection)
        sides.append((peak * bent * divisor / gauge.length, bent, gauge.length, divisor, deflection))
    along_z = (sides[1][0] >= sides[0][0]) & sides[1][1]
    _, bent, length, divisor, deflection = (np.where(along_z, z, y) for y, z in zip(*sides, strict=True))

    sheet.let("l", "the span", length, Quantity.LENGTH)
    sheet.let("n", "5.4.2, or the settings", divisor)
    resultant = np.hypot(sides[0][0], sides[1][0]) * length / divisor
    sheet.let("f", "along y and z together, from the points that carry it", resultant, Quantity.SIZE)
    sheet.compare("fmax", "l/n", length / divisor, bent, near=deflection)

    assumed = bent & np.isnan(given)
    sheet.assume(assumed & (divisor == _ROOF), Text("It carries snow or roof load, so it may deflect l/250 (5.4.2)."))
    sheet.assume(
        assumed & (divisor == _ANY_OTHER),
        Text(
            "Its use is not known, so it may deflect l/500, as under masonry. 5.4.2 allows other floor beams l/300 "
            "up to 5 m and l/400 beyond: give deflection_limit."
        ),
    )


def _gauge(bar: SteelBars, axis: int) -> DeflectionGauge:
    """A column is measured storey by storey, since the norm sets no limit on sway."""
    if axis == _Z:
        spans = bar.bars.spans(lambda run: run.about_y if run.role is Role.COLUMN else run.deflection_z)
    else:
        spans = bar.bars.spans(lambda run: run.about_z if run.role is Role.COLUMN else run.deflection_y)
    return DeflectionGauge(bar.bars, spans, axis)


def _is_bent(bar: SteelBars, gauge: DeflectionGauge, axis: int, shear: Floats, moment: Floats) -> Flags:
    """Beams and cantilevers; columns and bracing only where something other than their weight loads them across."""
    spans = gauge.spans
    own_weight = 1.01 * spans.highest(bar.weight * np.abs(bar.bars.axes[:, axis, 2])) * spans.length
    noise = bar.negligible * (bar.Wy if axis == _Z else bar.Wz)
    loaded = (spans.highest(shear) - spans.lowest(shear) - own_weight) * spans.length > 8 * noise
    counts_own_weight = spans.length * bar.plan_share > SELF_WEIGHT_BENDING_FROM
    strut_moment = np.where(counts_own_weight | spans.overhangs, 0.0, own_weight * spans.length / 8)
    bends = spans.highest(np.abs(moment)) > strut_moment + noise
    beam = bar.has_role(Role.BEAM) | spans.overhangs
    return loaded | (((beam & bends) | bar.has_role(Role.CHORD)) & ~bar.tie_rod & ~bar.tension_only)


def _carries_roof(bar: SteelBars, gauges: tuple[DeflectionGauge, DeflectionGauge]) -> Flags:
    """Snow and roof loads bend it by more than frame action would, and floor loads hardly do."""
    cases = bar.bars.structure.cases
    peaks = np.hypot(*(gauge.spans.highest(gauge.measure(bar.bars.case_effects.displacements)) for gauge in gauges))
    on_roof = np.array([case.action is Action.SNOW or case.category == "roof" for case in cases])
    on_floor = np.array([case.action in (Action.IMPOSED, Action.UNCLASSIFIED) for case in cases]) & ~on_roof
    permanent = np.array([case.action is Action.PERMANENT for case in cases])
    roof, floor, dead = (peaks[rows].sum(axis=0) for rows in (on_roof, on_floor, permanent))
    return (roof > 10 * floor) & (roof > 0.15 * dead) & (roof > 1e-5 * gauges[1].length)
