"""The strengths of the steels of bolts and anchors (7.5.6)."""

from ifccheck.codes.mv103.steel import KGF_PER_CM2
from ifccheck.model.joints import FastenerGrade
from ifccheck.model.text import Text

MILD_STEEL = 2400 * KGF_PER_CM2
ROUNDED = 0.995
CAPPED = Text("Bolts without preload count as no stronger than the steels 4D and 5D, the only ones of 7.5.6.")
_YIELD_5D, _TENSILE_5D = 3000 * KGF_PER_CM2, 5000 * KGF_PER_CM2


def bolt_strength(grade: FastenerGrade) -> float:
    """σt. The norm's factors are for ductile steels: with the yield of a 10.9 they exceed its rupture."""
    like_5d = grade.fu >= ROUNDED * _TENSILE_5D
    return min(grade.fy, _YIELD_5D if like_5d else MILD_STEEL)
