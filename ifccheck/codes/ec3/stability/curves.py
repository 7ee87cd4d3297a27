"""Tables 6.1 to 6.5: the buckling curves, and the reduction factor that they give."""

import numpy as np

from ifccheck.model.arrays import Floats
from ifccheck.model.section import Make, Section, Shape

ALPHA = {"a0": 0.13, "a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}
PLATEAU = 0.2


def reduction(
    slenderness: Floats, alpha: Floats, plateau: Floats | float = PLATEAU, beta: Floats | float = 1
) -> Floats:
    """χ of (6.49), (6.56) and (6.57)."""
    slenderness = np.maximum(slenderness, plateau)
    phi = 0.5 * (1 + alpha * (slenderness - plateau) + beta * slenderness**2)
    chi = 1 / (phi + np.sqrt(np.maximum(phi**2 - beta * slenderness**2, 0)))
    return np.minimum(chi, 1 / np.maximum(slenderness, 1) ** 2)


def flexural_curves(section: Section, s460: bool) -> tuple[str, str]:
    """Table 6.2, about y and z."""
    if section.shape is Shape.I:
        return _i_curves(section, s460)
    if section.shape in (Shape.RHS, Shape.CHS):
        # A welded box has curve b only with thin welds, of which a model says nothing.
        curve = ("a0" if s460 else "a") if section.make is Make.HOT_FINISHED else "c"
    elif section.shape is Shape.ANGLE and section.make is Make.ROLLED:
        curve = "b"
    else:
        curve = "d" if section.shape is Shape.GENERAL else "c"
    return curve, curve


def _i_curves(section: Section, s460: bool) -> tuple[str, str]:
    size = section.dimensions
    flange = round(max(size.tf, size.tf_bottom), 6)
    if section.make is not Make.ROLLED:
        return ("b", "c") if flange <= 0.04 else ("c", "d")
    if flange > 0.1:
        return ("c", "c") if s460 else ("d", "d")
    if round(size.h / max(size.b, size.b_bottom), 6) > 1.2 and flange <= 0.04:
        return ("a0", "a0") if s460 else ("a", "b")
    return ("a", "a") if s460 else ("b", "c")


def lateral_curve(section: Section, rolled_method: bool) -> str:
    """Table 6.4, or 6.5 for the method of 6.3.2.3."""
    if section.shape is not Shape.I:
        return "d"
    stocky, deep = "cd" if section.make is not Make.ROLLED else "bc" if rolled_method else "ab"
    size = section.dimensions
    return deep if round(size.h / min(size.b, size.b_bottom or size.b), 6) > 2 else stocky
