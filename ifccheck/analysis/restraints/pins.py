"""Sees through the tiny bars that pin a continuous member to its carrier in a derived frame."""

from dataclasses import dataclass, replace

import numpy as np

from ifccheck.analysis.algebra import groups
from ifccheck.model.arrays import Ints
from ifccheck.model.frame import Bar, Frame, Stiffness
from ifccheck.model.restraint import BucklingSpan, Role, Run, Span

_LONGEST_PIN = 0.0537


@dataclass(frozen=True, eq=False)
class Contracted:
    frame: Frame
    """Without the pins. The two nodes of each are one."""
    bars: Ints
    """The index of each of its bars in the whole frame."""
    joints: dict[tuple[int, int], Stiffness]
    """For a bar and its end, the joint of the pin that it sat on."""


def is_pin(bar: Bar) -> bool:
    """It starts on the carrier, where its joint is, and ends on the member."""
    return bar.member is None and bar.stick is None and bar.elasticity.density == 0 and bar.length < _LONGEST_PIN


def without_pins(frame: Frame) -> Contracted:
    pinned = np.array([is_pin(bar) for bar in frame.bars])
    kept = np.flatnonzero(~pinned)
    if not pinned.any():
        return Contracted(frame, kept, {})
    pins = [frame.bars[index] for index in np.flatnonzero(pinned)]
    pairs = np.array([pin.nodes for pin in pins])
    group = groups(pairs, len(frame.nodes))
    carrier = np.unique(group, return_index=True)[1]
    carrier[group[pairs[:, 0]]] = pairs[:, 0]
    merged = carrier[group].tolist()
    joint_at = {pin.nodes[1]: pin.joints[0] for pin in pins}
    bars = [frame.bars[index] for index in kept]
    contracted = replace(
        frame,
        bars=tuple(replace(bar, nodes=(merged[bar.nodes[0]], merged[bar.nodes[1]])) for bar in bars),
        supports=tuple({merged[each.node]: replace(each, node=merged[each.node]) for each in frame.supports}.values()),
        diaphragms=tuple(replace(floor, nodes=tuple(merged[n] for n in floor.nodes)) for floor in frame.diaphragms),
    )
    joints = {
        (index, side): joint_at[node]
        for index, bar in enumerate(bars)
        for side, node in enumerate(bar.nodes)
        if node in joint_at
    }
    return Contracted(contracted, kept, joints)


def pin_runs(frame: Frame) -> list[Run]:
    runs = []
    for index, bar in enumerate(frame.bars):
        if is_pin(bar):
            plain, buckling = (Span(range(1), bar.length),), (BucklingSpan(range(1), bar.length, known=False),)
            runs.append(Run((index,), (False,), Role.BEAM, buckling, buckling, plain, plain, plain, plain))
    return runs
