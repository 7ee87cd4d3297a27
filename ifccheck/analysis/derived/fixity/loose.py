"""Names the ends that nothing holds."""

from collections.abc import Iterator

from ifccheck.analysis.derived.fixity.hinges import Joints
from ifccheck.analysis.derived.fixity.motion import Motion
from ifccheck.model.frame import Frame
from ifccheck.model.text import Reason, Text

_REMEDY = Text(
    'Model the column, wall or beam that carries it there, or set `support`; for a cantilever, set ends = "rigid".'
)


def loose_ends(joints: Joints, frame: Frame) -> Iterator[tuple[int, Reason]]:
    """An end that moves is to blame if it is free, or if it only meets other ends and its own stick swings."""
    shifted = Motion(frame).shifted
    for index, pieces in joints.pieces.items():
        moves = [shifted[pieces[-side], side] for side in (0, 1)]
        for side, arm in enumerate(arm for arm in joints.arms[index] if arm.is_end):
            others = joints.others(arm)
            if moves[side] and (not others or (not moves[1 - side] and all(other.is_end for other in others))):
                stick = joints.sticks[index]
                x, y, z = (round(float(value), 2) + 0.0 for value in (stick.start, stick.end)[side])
                cause = (
                    Text("Nothing holds its end, at ({x:.2f}, {y:.2f}, {z:.2f}) m.", x=x, y=y, z=z)
                    if side
                    else Text("Nothing holds its start, at ({x:.2f}, {y:.2f}, {z:.2f}) m.", x=x, y=y, z=z)
                )
                yield index, Reason(cause, _REMEDY)
