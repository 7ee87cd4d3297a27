"""The deflection of steel members, against limits that the code gives."""

from dataclasses import dataclass

import numpy as np

from ifccheck.checking.deflection import DeflectionGauge
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.view import SELF_WEIGHT_BENDING_FROM, SteelView
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.loads import Action
from ifccheck.model.restraint import Role
from ifccheck.model.results import Quantity
from ifccheck.model.text import Text

_Y, _Z = 1, 2


@dataclass(frozen=True)
class DeflectionLimits:
    """Each is the n of l/n, for all bars or by station. That of a cantilever is on its own length."""

    roof: Floats | float
    cantilever: Floats | float
    other: Floats | float
    basis: str


def check_deflection(
    bar: SteelView,
    forces: Forces,
    sheet: Sheet,
    limits: DeflectionLimits,
    flexibility: tuple[Floats | float, Floats | float] = (1.0, 1.0),
) -> tuple[Flags, Flags]:
    """Writes the whole sheet. Returns where the limit for roofs was taken, and where that for any other member.

    `flexibility` multiplies the deflections along y and z, for a member that is softer than the frame took it.
    """
    given = bar.bars.each_setting(lambda design: design.deflection_limit)
    gauges = _gauge(bar, _Y), _gauge(bar, _Z)
    roof = ~bar.has_role(Role.COLUMN) & _carries_roof(bar, gauges)

    # The frame is solved once for all codes, with the model's modulus.
    softer = np.maximum(bar.bars.each(lambda each: each.elasticity.E) / bar.E, 1.0)

    sides = []
    for gauge, axis, shear, moment in zip(
        gauges, (_Y, _Z), (forces.Vy, forces.Vz), (forces.Mz, forces.My), strict=True
    ):
        divisor = np.where(gauge.spans.overhangs, limits.cantilever, np.where(roof, limits.roof, limits.other))
        divisor = np.where(np.isnan(given), divisor, given)
        bent = _is_bent(bar, gauge, axis, shear, moment)
        if axis == _Y:
            held = gauge.spans.lowest(bar.on_floor.astype(np.float64)) > 0
            sheet.assume(bent & held, Text("The floor that holds its flange keeps it from deflecting sideways."))
            bent = bent & ~held
        deflection = gauge.measure(forces.displacements) * softer * flexibility[axis - _Y]
        peak = gauge.spans.highest(deflection)
        sides.append((peak * bent * divisor / gauge.length, bent, gauge.length, divisor, deflection))
    along_z = (sides[1][0] >= sides[0][0]) & sides[1][1]
    _, bent, length, divisor, deflection = (np.where(along_z, z, y) for y, z in zip(*sides, strict=True))

    sheet.let("l", "the span", length, Quantity.LENGTH)
    sheet.let("n", limits.basis, divisor)
    resultant = np.hypot(sides[0][0], sides[1][0]) * length / divisor
    sheet.let("f", "along y and z together, from the points that carry it", resultant, Quantity.SIZE)
    sheet.compare("fmax", "l/n", length / divisor, bent, near=deflection)

    assumed = bent & np.isnan(given) & ~np.where(along_z, gauges[1].spans.overhangs, gauges[0].spans.overhangs)
    return assumed & roof, assumed & ~roof


def _gauge(bar: SteelView, axis: int) -> DeflectionGauge:
    """A column is measured storey by storey, and its sway apart."""
    if axis == _Z:
        spans = bar.bars.spans(lambda run: run.about_y if run.role is Role.COLUMN else run.deflection_z)
    else:
        spans = bar.bars.spans(lambda run: run.about_z if run.role is Role.COLUMN else run.deflection_y)
    return DeflectionGauge(bar.bars, spans, axis)


def _is_bent(bar: SteelView, gauge: DeflectionGauge, axis: int, shear: Floats, moment: Floats) -> Flags:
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


def _carries_roof(bar: SteelView, gauges: tuple[DeflectionGauge, DeflectionGauge]) -> Flags:
    """Snow and roof loads bend it by more than frame action would, and floor loads hardly do."""
    cases = bar.bars.structure.cases
    peaks = np.hypot(*(gauge.spans.highest(gauge.measure(bar.bars.case_effects.displacements)) for gauge in gauges))
    on_roof = np.array([case.action is Action.SNOW or case.category == "roof" for case in cases])
    on_floor = np.array([case.action in (Action.IMPOSED, Action.UNCLASSIFIED) for case in cases]) & ~on_roof
    permanent = np.array([case.action is Action.PERMANENT for case in cases])
    roof, floor, dead = (peaks[rows].sum(axis=0) for rows in (on_roof, on_floor, permanent))
    return (roof > 10 * floor) & (roof > 0.15 * dead) & (roof > 1e-5 * gauges[1].length)
