"""8.1.2, 8.2.1 and 8.3.2: butt and fillet welds."""

import math
from collections.abc import Iterator

import numpy as np

from ifccheck.checking.connections import ALWAYS, LoadedJoint, joint_clause
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.stresses import SLIGHT
from ifccheck.codes.mv103.joints import groups as shared
from ifccheck.codes.mv103.joints.welds.groups import Counted, annex_stresses, counted_groups
from ifccheck.model.arrays import Floats
from ifccheck.model.results import Quantity
from ifccheck.model.section import Shape
from ifccheck.model.text import Reason, Text

_LEAST_ANGLE = 60.0
_WHOLE_SECTION = 0.7
"""Of its area. Welds all round a section lie on its straight faces, so they miss its radii and corners."""
_CLOSED = (Shape.RHS, Shape.CHS, Shape.RECTANGLE, Shape.ROUND)

_TO_MV104 = Text("Welds are taken to follow MV 104, whose limits on throat and length are not checked.")
_ACCESSIBLE = Text("Fillet welds are taken to be accessible, between plates at 60° or more (8.1.2).")
_TAPERED = Text("At a butt weld, the thicker plate is taken to be tapered by no more than 25 % (8.2).")
_NO_CALCULATION = Text("A butt weld of the whole section needs no calculation (8.2.1).")
_SHARED_SHEAR = Text(
    "Shear across fillets under torque is shared between them, as in case 13 of Anejo 6. The 1.4 that case 11 prints "
    "is read as 0.35; as printed, the stress could be twice as high."
)
_THICK_THROAT = Reason(
    Text("A fillet's throat is greater than the thinner part that it joins, which may give way first."),
    Text("Give a throat no greater than that thickness."),
)
_TWISTED = Reason(
    Text("The welds end an open section in torsion, and the figure of case 17 of Anejo 6 is lost."),
    Text("Check the joint by another code."),
)


@joint_clause("8.1.2", "Geometry of welds", detailing=True)
def geometry(at: LoadedJoint) -> Iterator[Sheet]:
    welds, angle = [weld for group in at.joint.welds for weld in group.welds], shared.keys_of(at).weld_angle
    if not welds:
        return
    sheet, fillets = Sheet(), [weld for weld in welds if not weld.butt]
    sheet.assume(ALWAYS, _TO_MV104)
    sheet.assume(ALWAYS & any(weld.butt and not math.isclose(*weld.thicknesses) for weld in welds), _TAPERED)
    sheet.doubt(ALWAYS & any(weld.throat > min(weld.thicknesses) + 1e-6 for weld in fillets), _THICK_THROAT)
    if fillets and angle is None:
        sheet.assume(ALWAYS, _ACCESSIBLE)
    elif fillets and angle:
        sheet.let("θmin", "", _LEAST_ANGLE)
        sheet.compare("θ", "in degrees, between the plates", angle, ALWAYS)
    yield sheet


@joint_clause("8.2.1", "Butt welds")
def butt_welds(at: LoadedJoint) -> Iterator[Sheet]:
    """One that joins less than the whole section is checked as the steel that it stands for."""
    for each in counted_groups(at):
        butt, sheet = np.repeat([weld.butt for weld in each.group.welds], 2), each.sheet
        if not butt.any():
            continue
        if butt.all() and _joins_whole_section(at, each):
            sheet.assume(ALWAYS, _NO_CALCULATION)
        elif not math.isnan(each.strength):
            stress = annex_stresses(each)
            combined = np.sqrt(stress.n**2 + 3 * (stress.tn**2 + stress.ta**2)) * butt[:, None]
            _write_worst(each, combined, {"n*": stress.n, "tn*": stress.tn, "ta*": stress.ta})
            sheet.let("σco", "√(n*² + 3·(tn*² + ta*²))", combined.max(axis=0), Quantity.STRESS)
            sheet.compare("σu", "2.7", each.strength, ALWAYS)
        yield sheet


@joint_clause("8.3.2", "Fillet welds")
def fillet_welds(at: LoadedJoint) -> Iterator[Sheet]:
    for each in counted_groups(at):
        fillet, sheet = np.repeat([not weld.butt for weld in each.group.welds], 2), each.sheet
        if not fillet.any():
            continue
        if not math.isnan(each.strength):
            stress = annex_stresses(each)
            sigma, across, along = stress.sigma_perp, stress.tau_perp, stress.tau_par
            if not each.on_end_face:
                # The side on which a lap's plate lies is not known, and the other side swaps these two.
                sigma, across = np.sort(np.abs([sigma, across]), axis=0)
            combined = np.sqrt(sigma**2 + 1.8 * (across**2 + along**2)) * fillet[:, None]
            _write_worst(each, combined, {"σ*": sigma, "τn*": across, "τa*": along})
            sheet.let("σco", "√(σ*² + 1.8·(τn*² + τa*²))", combined.max(axis=0), Quantity.STRESS)
            sheet.compare("σu", "2.7", each.strength, ALWAYS)
            sheared = (np.abs(stress.tn).max(axis=0) > 0.01 * each.strength) & each.forces[:2].any(axis=0)
            sheet.assume(sheared & (np.abs(each.forces[5]) > 1.0), _SHARED_SHEAR)
            if each.on_end_face and at.section.shape not in _CLOSED:
                sheet.doubt(np.abs(at.forces[3]) > SLIGHT * each.strength * at.section.Wt, _TWISTED)
        yield sheet


def _joins_whole_section(at: LoadedJoint, each: Counted) -> bool:
    own = shared.design_strength(at, at.grade, at.section.thickness) or math.inf
    centred = not each.group.placement.lever.any()
    both_ways = np.linalg.matrix_rank(each.directions, tol=0.01) == 2 or at.section.shape is Shape.RECTANGLE
    all_round = each.group.continuous and both_ways and each.areas.sum() >= _WHOLE_SECTION * at.section.A
    return bool(each.on_end_face and centred and all_round and each.strength >= own)


def _write_worst(each: Counted, combined: Floats, stresses: dict[str, Floats]) -> None:
    sheet, point = each.sheet, combined.argmax(axis=0)
    for name, force in zip(("Fu*", "Fv*", "Fn*", "Mu*", "Mv*", "Mn*"), each.forces, strict=True):
        sheet.let(name, "", force, Quantity.FORCE if name.startswith("F") else Quantity.MOMENT)
    sheet.let("Σa·L", "of all the welds, less their craters", float(each.areas.sum()), Quantity.AREA)
    throats = np.array([weld.throat for weld in each.group.welds])
    sheet.let("a", "of the most stressed weld", throats[point // 2], Quantity.SIZE)
    for symbol, values in stresses.items():
        sheet.let(symbol, "", np.abs(values[point, np.arange(len(point))]), Quantity.STRESS)
