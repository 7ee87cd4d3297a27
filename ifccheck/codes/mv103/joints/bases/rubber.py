"""9.3.5 and 9.3.6: laminated rubber bearings. The norm names the limits, and leaves their values to the maker."""

from collections.abc import Iterator

from ifccheck.checking.connections import ALWAYS, LoadedJoint, joint_clause
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.mv103.joints.bases.keys import Rubber, keys_of
from ifccheck.codes.mv103.joints.bases.reactions import reaction_of
from ifccheck.codes.mv103.steel import KGF_PER_CM2
from ifccheck.model.results import Quantity
from ifccheck.model.text import Text

_SOFTEST, _STIFFEST = 9 * KGF_PER_CM2, 10 * KGF_PER_CM2
_GREATEST_LOAD_FACTOR = 1.5
"""H is a working force, and the friction that holds it comes from a factored one (9.1)."""
_FACTORED = Text(
    "The rubber's working limits are set against factored forces, which is on the safe side. "
    "Its layers are taken as bonded (9.3.5 d)."
)


@joint_clause("9.3.5", "Pressure on a rubber bearing")
def pressure(at: LoadedJoint) -> Iterator[Sheet]:
    if rubber := keys_of(at).rubber:
        sheet = Sheet()
        force = sheet.let("F*", "", reaction_of(at).pressing, Quantity.FORCE)
        sheet.let("σ*", "F*/A", force / _area(sheet, rubber), Quantity.STRESS)
        sheet.compare("σ,lim", "", rubber.allowed_pressure, ALWAYS)
        sheet.assume(ALWAYS, _FACTORED)
        yield sheet


@joint_clause("9.3.5", "Distortion of a rubber bearing")
def distortion(at: LoadedJoint) -> Iterator[Sheet]:
    if rubber := keys_of(at).rubber:
        sheet = Sheet()
        stiffness, imposed = _shearing(sheet, rubber, _SOFTEST)
        sideways = sheet.let("T*", "", reaction_of(at).sideways, Quantity.FORCE)
        sheet.let("tg γ", "Σu/h + T*/(A·G)", imposed + sideways / stiffness)
        sheet.compare("tg γ,lim", "", rubber.allowed_distortion, ALWAYS)
        yield sheet


@joint_clause("9.3.6", "Slip of a rubber bearing")
def slip(at: LoadedJoint) -> Iterator[Sheet]:
    if rubber := keys_of(at).rubber:
        sheet, reaction = Sheet(), reaction_of(at)
        stiffness, imposed = _shearing(sheet, rubber, _STIFFEST)
        restraint = sheet.let("H", "A·G·Σu/h", stiffness * imposed, Quantity.FORCE)
        grip = sheet.let("μ", "", rubber.friction) * sheet.let("F*", "", reaction.pressing, Quantity.FORCE)
        total = _GREATEST_LOAD_FACTOR * restraint + sheet.let("T*", "", reaction.sideways, Quantity.FORCE)
        sheet.let("H*", "1.5·H + T*", total, Quantity.FORCE)
        sheet.compare("H,lim", "μ·F*", grip, total > 0)
        yield sheet


def _area(sheet: Sheet, rubber: Rubber) -> float:
    return sheet.let("A", "", rubber.length * rubber.width, Quantity.AREA)


def _shearing(sheet: Sheet, rubber: Rubber, usual_modulus: float) -> tuple[float, float]:
    """A·G, and the distortion that the movement imposes."""
    area = _area(sheet, rubber)
    given = rubber.shear_modulus
    modulus = sheet.let("G", "" if given else "9.3.6", given or usual_modulus, Quantity.STRESS)
    movement = sheet.let("Σu", "", rubber.movement, Quantity.SIZE)
    return area * modulus, movement / sheet.let("h", "", rubber.thickness, Quantity.SIZE)
