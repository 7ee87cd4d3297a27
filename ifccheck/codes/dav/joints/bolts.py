"""2.4 (second): the classes of bolts. The guide gives no resistance for a bolt or a weld."""

from collections.abc import Iterator

from ifccheck.checking.connections import ALWAYS, LoadedJoint, joint_clause
from ifccheck.checking.sheet import Sheet
from ifccheck.model.joints import FastenerGrade, FastenerKind, JointKind
from ifccheck.model.results import Quantity
from ifccheck.model.text import Text

_CLASSES = ("4.6", "5.6", "6.8", "8.8", "10.9")
_WEAKEST = FastenerGrade("4.6", 240e6, 400e6)
_WITH_RULES = (JointKind.BASE, JointKind.SPLICE, JointKind.CAP, JointKind.SHEAR_HEAD)

_NOT_CHECKED = Text("The guide has no rule for the resistance of bolts, welds, seats or bearings: it is not checked.")


@joint_clause("2.4 (second)", "Class of the bolts", detailing=True)
def grades(at: LoadedJoint) -> Iterator[Sheet]:
    joint, notes = at.joint, Sheet()
    on_concrete = joint.kind is JointKind.BASE or joint.foundation is not None
    bolts = [group.fastener for group in joint.fasteners if not on_concrete]
    if bolts or joint.welds or joint.kind not in _WITH_RULES:
        notes.assume(ALWAYS, _NOT_CHECKED)
    for bolt in bolts:
        if bolt.grade is None or bolt.kind in (FastenerKind.ANCHOR, FastenerKind.RIVET):
            continue
        if bolt.grade.name not in _CLASSES:
            notes.assume(ALWAYS, Text("Bolts of {grade} are of no class that 2.4 lists.", grade=bolt.grade.name))
        for symbol, least, given in (("fy", _WEAKEST.fy, bolt.grade.fy), ("fu", _WEAKEST.fu, bolt.grade.fu)):
            sheet = Sheet()
            sheet.let(f"{symbol},min", "of class 4.6, the weakest", least, Quantity.STRESS)
            sheet.compare(symbol, "", given, ALWAYS & (bolt.grade.name in _CLASSES or given < 0.98 * least))
            yield sheet
    yield notes
