"""6.1: bending with axial force. 5.9: lateral instability."""

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.concrete.layout import Face
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.ec2 import sources
from ifccheck.codes.ec2.formulas.columns import least_eccentricity
from ifccheck.codes.ec2.sway import acting, say_sway
from ifccheck.codes.ec2.view import Ec2Bars
from ifccheck.model.arrays import Floats
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Shape
from ifccheck.model.text import Reason, Text

STRUT_FROM = 0.1
"""Of Ac·fcd. With more compression any member is taken as a column."""
_LEANS_FROM = 0.1
_DEEPEST = 2.5

_OTHER_STEEL = Reason(
    Text("Eurocode 2 covers ribbed bars of 400 to 600 MPa, and these are not."),
    Text("Check the member by the code of its time."),
)
_DEEP_BEAM = Reason(
    Text("The span is under three times the depth, so sections do not stay plane."),
    Text("Check it with struts and ties."),
)
_WALL = Reason(
    Text("The column is more than four times as wide as thick, and the rules for reinforced walls are not covered."),
    Text("Check its horizontal steel apart (9.6)."),
)
_TAPER = Reason(Text("The member tapers, and was checked with one size."), Text("Model it in parts of one section."))
_OPENINGS = Reason(Text("The web has openings, which the checks leave out."), Text("Check the openings apart."))
_MAY_TIP = Reason(
    Text("The beam is too slender for lateral instability to be neglected (5.9)."),
    Text("Give lateral_restraint, or check it by a second-order analysis."),
)


def sense(moment: Floats, added: Floats, stretched: Face, squeezed: Face) -> Floats:
    """The sign for an added moment: that of the moment, or with next to none, that which presses the weaker face.

    The faces are as a positive moment finds them.
    """
    weaker = np.where(squeezed.As <= stretched.As, 1.0, -1.0)
    return np.where(np.abs(moment) > _LEANS_FROM * added, np.sign(moment), weaker)


@clause("6.1", "Bending with axial force", Kind.SECTION, verified_by=sources.BENDING)
def section(bar: Ec2Bars, forces: Forces, sheet: Sheet) -> None:
    if not bar.reinforced.any():
        return
    N, _, _, _, My, Mz = acting(bar, forces)
    thrust = np.maximum(-N, 0) * (bar.column | (STRUT_FROM * bar.Ac * bar.fcd < -N))
    top, bottom, left, right = bar.faces
    least_y = thrust * sheet.let("e0,y", "max(h/30, 20 mm), on a strut", least_eccentricity(bar.h), Quantity.SIZE)
    least_z = thrust * sheet.let("e0,z", "max(b/30, 20 mm), on a strut", least_eccentricity(bar.b), Quantity.SIZE)
    short_y, short_z = np.abs(My) < least_y, (np.abs(Mz) < least_z) & ~bar.slab
    raised_y, raised_z = least_y * sense(My, least_y, bottom, top), least_z * sense(Mz, least_z, left, right)
    # The least eccentricity acts about one axis at a time.
    both = short_y & short_z & bar.reinforced
    y_is_worse = bar.utilisation(N, raised_y, Mz, both) >= bar.utilisation(N, My, raised_z, both)
    My = np.where(short_y & y_is_worse, raised_y, My)
    Mz = np.where(short_z & ~(short_y & y_is_worse), raised_z, Mz)
    sheet.let("fcd", "αcc·fck/γc", bar.fcd, Quantity.STRESS)
    sheet.let("fyd", "fyk/γs", bar.fyd, Quantity.STRESS)
    bar.write_section_check(sheet, N, My, Mz, bar.reinforced)
    say_sway(bar, sheet)
    _doubt_what_is_not_covered(bar, My, sheet)


def _doubt_what_is_not_covered(bar: Ec2Bars, My: Floats, sheet: Sheet) -> None:
    sheet.doubt(bar.reinforced & (~bar.ribbed | (bar.fyk < 399e6) | (bar.fyk > 601e6)), _OTHER_STEEL)
    deep = bar.spans.length * np.where(bar.spans.overhangs, 2, 1) < 3 * bar.h
    sheet.doubt(bar.beam & deep & (np.abs(My) > 0.1 * bar.cracking_moment), _DEEP_BEAM)
    sheet.doubt(bar.column & (np.maximum(bar.b, bar.h) > 4.001 * np.minimum(bar.b, bar.h)), _WALL)
    sheet.doubt(bar.each_body(lambda body: body.design.taper is not None), _TAPER)
    sheet.doubt(bar.each_body(lambda body: body.design.web_openings is not None), _OPENINGS)


@clause("5.9", "Lateral instability of slender beams", Kind.LIMIT, recalled=True)
def lateral_instability(bar: Ec2Bars, forces: Forces, sheet: Sheet) -> None:
    """Beyond the limits of (5.40a) the beam is not shown to fail, so it is only doubted."""
    length = bar.kept(_torsional_length)
    where = bar.beam & (length > 0) & (bar.spans.highest(np.abs(forces.My)) > 0.1 * bar.cracking_moment)
    if not where.any():
        return
    sags = bar.spans.highest(forces.My) > -bar.spans.lowest(forces.My)
    flanged = bar.is_shape(Shape.RHS, Shape.CHS, Shape.ROUND) | (sags & bar.is_shape(Shape.TEE, Shape.I))
    sheet.let("l0t", "between torsional restraints", length, Quantity.LENGTH)
    h = sheet.let("h", "", bar.h, Quantity.SIZE)
    b = sheet.let("b", "of the compressed flange", np.where(flanged, bar.b, bar.faces.top.bw), Quantity.SIZE)
    used = np.maximum(length / b * np.cbrt(h / b) / 50, h / b / _DEEPEST).round(6)
    sheet.let("η", "max(l0t/b·(h/b)^(1/3)/50, h/b/2.5)", used)
    sheet.compare("η,lim", "the limit", 1.0, where & (used <= 1))
    sheet.doubt(where & (used > 1), _MAY_TIP)


def _torsional_length(bar: Ec2Bars) -> Floats:
    """Zero where a slab holds the beam."""
    top = bar.bars.spans(lambda run: run.top)
    held = top.each(lambda span: span.continuous) | bar.each_body(lambda body: body.design.slab is not None)
    given = bar.bars.each_setting(lambda design: design.lateral_restraint)
    return np.where(np.isnan(given), ~held * top.length * np.where(top.overhangs, 2, 1), given)
