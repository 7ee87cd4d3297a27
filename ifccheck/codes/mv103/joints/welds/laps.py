"""Cases 4 to 7 of Anejo 6: frontal and lateral welds in one lap do not both reach their strength."""

import math
from collections.abc import Iterator

import numpy as np

from ifccheck.checking.connections import ALWAYS, LoadedJoint, joint_clause
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.mv103.joints.welds.groups import Counted, counted_groups
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.results import Quantity
from ifccheck.model.text import Text

_BETA = (0, 30, 60, 90), (0.75, 0.77, 0.81, 0.85)
_LATERAL_UP_TO = 1.0
"""Degrees."""

_WHICH_WELD = Text("The figures of Anejo 6 are lost. Weld 1 is taken to lie at the member's tip, and weld 3 behind it.")


@joint_clause("Anejo 6 (4-7)", "Frontal and lateral welds together")
def frontal_with_lateral(at: LoadedJoint) -> Iterator[Sheet]:
    for each in counted_groups(at):
        if each.on_end_face or math.isnan(each.strength) or any(weld.butt for weld in each.group.welds):
            continue
        outwards = each.group.placement.axes[:2, 0] * (-1 if at.joint.at_start else 1)
        outwards = outwards / np.linalg.norm(outwards)
        angles = np.degrees(np.arccos(np.minimum(np.abs(each.directions @ outwards), 1)))
        lateral = angles <= _LATERAL_UP_TO
        if lateral.any() and not lateral.all():
            formula, resistance = _write_case(each, outwards, angles, lateral)
            each.sheet.let("F*", "", np.abs(outwards @ each.forces[:2]), Quantity.FORCE)
            each.sheet.compare("Fmax", formula, resistance, ALWAYS)
            yield each.sheet


def _write_case(each: Counted, outwards: Floats, angles: Floats, lateral: Flags) -> tuple[str, float]:
    sheet, welds = each.sheet, each.group.welds
    across = np.array([point for weld in welds for point in (weld.start, weld.end)]) @ (outwards[::-1] * [-1, 1])
    width = sheet.let("h", "", float(np.ptp(across)), Quantity.SIZE)
    length = sheet.let("L2", "", float(np.array([weld.length for weld in welds])[lateral].mean()), Quantity.SIZE)
    strength = sheet.let("σu", "2.7", each.strength, Quantity.STRESS)
    sheet.let("Σa2·L2", "", float(each.areas[lateral].sum()), Quantity.AREA)
    full = np.interp(angles, *_BETA) * each.areas * strength
    sides = sheet.let("F2", "0.75·Σa2·L2·σu", 0.75 * float(each.areas[lateral].sum()) * strength, Quantity.FORCE)
    if length > 1.5 * width + 1e-9:
        return "F2", sides

    place = each.middles @ outwards
    behind = ~lateral & (place < place[lateral].mean())
    at_tip = ~lateral & ~behind
    if length <= 0.5 * width + 1e-9:
        front = _write_frontal(sheet, "F1", max(full[at_tip].sum(), full[behind].sum()))
        return "F1 + F2/3", front + sides / 3
    sheet.assume(ALWAYS, _WHICH_WELD)
    if behind.any():
        return "F2/3 + F3", sides / 3 + _write_frontal(sheet, "F3", full[behind].sum())
    share = sheet.let("K", "1/(1 + 2·sin²θ)", 1 / (1 + 2 * math.sin(math.radians(angles[at_tip].max())) ** 2))
    return "K·F1 + F2", share * _write_frontal(sheet, "F1", full[at_tip].sum()) + sides


def _write_frontal(sheet: Sheet, symbol: str, resistance: float) -> float:
    return sheet.let(symbol, "of the frontal weld, with the β of case 3", float(resistance), Quantity.FORCE)
