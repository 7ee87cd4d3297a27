"""EN 1993-1-8 chapter 4: welds."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ifccheck.checking.connections import ALWAYS, LoadedJoint, joint_clause
from ifccheck.checking.joint_figures import drawing_of
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.ec3.joints.layout import ROOT_3, lacking, on_end_face, ratio_lines
from ifccheck.codes.ec3.joints.resistances import strengths, weld_correlation
from ifccheck.codes.ec3.steel import ASSUMED_FU
from ifccheck.mechanics.joints.welds import ThroatStresses, effective_length, throat_stresses
from ifccheck.model.arrays import Floats
from ifccheck.model.joints import JointKind, WeldGroup
from ifccheck.model.results import Quantity
from ifccheck.model.section import Shape
from ifccheck.model.text import Reason, Text

_LEAST_THROAT, _LEAST_LENGTH = 0.003, 0.030
_LEAST_SHARE = 0.02
"""Welds with less of the area than this do not draw the shear that runs along them."""
_THIN_PART = Reason(
    Text("A part that is welded at this joint may be too thin for the force in its welds."),
    Text("Check the plate apart."),
)
_LAPPED = Text("At a welded lap, the plate's buckling and the member's shear lag and slots are not checked.")


def equivalent_stress(sigma_perp: Floats, tau_perp: Floats, tau_par: Floats) -> Floats:
    """(4.1)"""
    return np.sqrt(sigma_perp**2 + 3 * (tau_perp**2 + tau_par**2))


def _stresses(group: WeldGroup, forces: Floats) -> ThroatStresses:
    """On an end face, shear goes to the welds that lie along it: a flange cannot deliver the shear of the web."""
    if not on_end_face(group.placement):
        return throat_stresses(group, forces)
    starts, ends = np.array([(weld.start, weld.end) for weld in group.welds]).transpose(1, 0, 2)
    along = (ends - starts) / np.maximum(np.linalg.norm(ends - starts, axis=1), 1e-9)[:, None]
    areas = np.array([weld.throat * effective_length(weld, group.continuous) for weld in group.welds])
    direct = along @ np.linalg.pinv((areas * along.T) @ along, rcond=_LEAST_SHARE) @ forces[:2]
    rest = np.array(forces)
    rest[:2] -= (areas * along.T) @ direct
    rest[5] -= (areas * (starts[:, 0] * along[:, 1] - starts[:, 1] * along[:, 0])) @ direct
    elastic = throat_stresses(group, rest)
    return replace(elastic, ta=elastic.ta + np.repeat(direct, 2, axis=0))


def _in_the_wall(at: LoadedJoint, group: WeldGroup, stresses: ThroatStresses) -> Floats:
    """The stress that fillets put into the member's wall, where they do not run all round it."""
    one_face = not on_end_face(group.placement) or at.section.shape in (Shape.RHS, Shape.CHS)
    ratios = [0.0 if weld.butt else weld.throat * (1 if one_face else 2) / weld.thicknesses[0] for weld in group.welds]
    return (np.repeat(ratios, 2)[:, None] * np.hypot(stresses.n, ROOT_3 * stresses.ta)).max(axis=0)


def _in_the_gusset(at: LoadedJoint, group: WeldGroup) -> Floats:
    """The plate's width is not known, so it takes the forces between the welds, and the moment on a spread of 30°."""
    Fu, Fv, _, _, _, Mn = at.on_group(group.placement) / group.placement.share
    length, width = np.ptp([point for weld in group.welds for point in (weld.start, weld.end)], axis=0)
    thickness = min(weld.thicknesses[1] for weld in group.welds)
    direct = np.hypot(Fu, ROOT_3 * Fv) / max(min(width, 2 * length / ROOT_3 + width / 2), 1e-9)
    return (direct + 4 * np.abs(Mn) / (width + 2 * length / ROOT_3) ** 2) / thickness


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
        stresses = _stresses(group, at.on_group(group.placement))
        butt = np.repeat([weld.butt for weld in group.welds], 2)[:, None]
        lapped = not on_end_face(group.placement)
        normal, across = np.abs(stresses.sigma_perp), np.abs(stresses.tau_perp)
        # The side of the plate that a lap lies on is not known, so σ⊥ and τ⊥ may change places.
        least, most = (np.minimum(normal, across), np.maximum(normal, across)) if lapped else (normal, across)
        sigma = np.where(butt, np.abs(stresses.n), most if lapped else normal)
        equivalent = equivalent_stress(
            np.where(butt, stresses.n, least), np.where(butt, stresses.tn, most), stresses.tau_par
        )

        sheet = Sheet()
        sheet.let("fu", "", fu, Quantity.STRESS)
        sheet.let("γM2", "", options.gamma_m2)
        sheet.assume(ALWAYS & (not group.grade.fu), ASSUMED_FU)
        beta = sheet.let("βw", "Table 4.1", weld_correlation(group.grade))
        longest = max(weld.length / weld.throat for weld in group.welds) * lapped
        long = sheet.let("βLw", "4.11, for a lap over 150·a", min(max(1.2 - 0.2 * longest / 150, 0.0), 1.0))
        limits = np.where(butt, fy / options.gamma_m0, long * fu / (beta * options.gamma_m2))
        ratios = np.maximum(equivalent / np.maximum(limits, 1.0), sigma * ~butt / (0.9 * fu / options.gamma_m2))
        worst = ratios.argmax(axis=0), np.arange(ratios.shape[1])
        sheet.let("σ⊥", "", sigma[worst], Quantity.STRESS)
        sheet.let("σeq", "(4.1), at the worst point", equivalent[worst], Quantity.STRESS)
        sheet.let("fw", "βLw·fu/(βw·γM2), or fy/γM0 for a butt weld", limits[worst[0], 0], Quantity.STRESS)
        if not group.continuous and at.joint.kind is not JointKind.FIN_PLATE:
            sheet.doubt(_in_the_wall(at, group, stresses) > fy / options.gamma_m0, _THIN_PART)
        if lapped:
            sheet.doubt(_in_the_gusset(at, group) > fy / options.gamma_m0, _THIN_PART)
            sheet.assume(ALWAYS, _LAPPED)
        sheet.drawing = drawing_of(at, group)
        yield ratio_lines(sheet, "max(σeq/fw, σ⊥·γM2/(0.9·fu))", ratios[worst])
