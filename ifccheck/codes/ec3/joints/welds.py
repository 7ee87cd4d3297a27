"""EN 1993-1-8 chapter 4: welds."""

from collections.abc import Iterator

import numpy as np

from ifccheck.checking.connections import ALWAYS, LoadedJoint, joint_clause
from ifccheck.checking.joint_figures import drawing_of
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.ec3.joints.layout import lacking, ratio_lines
from ifccheck.codes.ec3.joints.resistances import strengths, weld_correlation
from ifccheck.mechanics.joints.welds import effective_length, throat_stresses
from ifccheck.model.arrays import Floats
from ifccheck.model.results import Quantity

_LEAST_THROAT, _LEAST_LENGTH = 0.003, 0.030


def equivalent_stress(sigma_perp: Floats, tau_perp: Floats, tau_par: Floats) -> Floats:
    """(4.1)"""
    return np.sqrt(sigma_perp**2 + 3 * (tau_perp**2 + tau_par**2))


@joint_clause("1-8/4.5.2", "Least throat and length of fillet welds", detailing=True, recalled=True)
def sizes(at: LoadedJoint) -> Iterator[Sheet]:
    for group in at.joint.welds:
        for weld in (weld for weld in group.welds if not weld.butt):
            throat = Sheet()
            throat.let("a,min", "", _LEAST_THROAT, Quantity.SIZE)
            throat.compare("a", "", weld.throat, ALWAYS)
            yield throat
            if not group.continuous:
                length = Sheet()
                length.let("a", "", weld.throat, Quantity.SIZE)
                length.let("l,min", "max(30 mm, 6·a)", max(_LEAST_LENGTH, 6 * weld.throat), Quantity.SIZE)
                length.compare("leff", "less the craters", effective_length(weld), ALWAYS)
                yield length


@joint_clause("1-8/4.5.3.2", "Resistance of welds", verified_by="two published fillet welds")
def resistance(at: LoadedJoint) -> Iterator[Sheet]:
    for group in at.joint.welds:
        found = strengths(group.grade, max(max(weld.thicknesses) for weld in group.welds))
        if found is None or group.grade is None:
            yield lacking()
            continue
        (fy, fu), options = found, at.options
        stresses = throat_stresses(group, at.on_group(group.placement))
        butt = np.repeat([weld.butt for weld in group.welds], 2)[:, None]
        sigma = np.abs(np.where(butt, stresses.n, stresses.sigma_perp))
        equivalent = equivalent_stress(sigma, np.where(butt, stresses.tn, stresses.tau_perp), stresses.tau_par)

        sheet = Sheet()
        sheet.let("fu", "", fu, Quantity.STRESS)
        sheet.let("γM2", "", options.gamma_m2)
        beta = sheet.let("βw", "Table 4.1", weld_correlation(group.grade))
        lapped = abs(group.placement.axes[2, 0]) < 0.9
        longest = max(weld.length / weld.throat for weld in group.welds) * lapped
        long = sheet.let("βLw", "4.11, for a lap over 150·a", min(max(1.2 - 0.2 * longest / 150, 0.0), 1.0))
        limits = np.where(butt, fy / options.gamma_m0, long * fu / (beta * options.gamma_m2))
        ratios = np.maximum(equivalent / np.maximum(limits, 1.0), sigma * ~butt / (0.9 * fu / options.gamma_m2))
        worst = ratios.argmax(axis=0), np.arange(ratios.shape[1])
        sheet.let("σ⊥", "", sigma[worst], Quantity.STRESS)
        sheet.let("σeq", "(4.1), at the worst point", equivalent[worst], Quantity.STRESS)
        sheet.let("fw", "βLw·fu/(βw·γM2), or fy/γM0 for a butt weld", limits[worst[0], 0], Quantity.STRESS)
        sheet.drawing = drawing_of(at, group)
        yield ratio_lines(sheet, "max(σeq/fw, σ⊥·γM2/(0.9·fu))", ratios[worst])
