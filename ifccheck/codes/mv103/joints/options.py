"""The settings of `code.mv103` in a `[[connections]]` block."""

from ifccheck.codes.mv103.joints import keys as fasteners
from ifccheck.codes.mv103.joints.bases import keys as bases
from ifccheck.codes.mv103.joints.welds import keys as welds


class Mv103JointOptions(fasteners.JointKeys, welds.JointKeys, bases.JointKeys):
    """The keys of chapters 7, 8 and 9."""
