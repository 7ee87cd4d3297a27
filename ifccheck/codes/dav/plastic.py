"""5.1 and 6.2.3: plastic analysis of continuous beams, which evens out the support and span moments."""

import numpy as np

from ifccheck.checking.forces import Forces
from ifccheck.codes.dav.steel import DavBars
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.forces import MY, VZ, Effects
from ifccheck.model.restraint import Role
from ifccheck.model.section import Section, Shape

_HALVINGS = 20
_STOCKY_WEB = 60
_SAME_MOMENT = 0.01


def can_yield(bar: DavBars) -> Flags:
    """Whole runs of one stocky I section, marked for it and held sideways."""
    width = bar.bars.each_section(_hinging_width)
    held = bar.on_floor | (bar.restraint_spacing <= 10 * width)
    weakened = bar.detailed(lambda design: design.holes or design.web_openings or design.taper)
    suits = bar.marked(lambda keys: keys.plastic) & bar.has_role(Role.BEAM) & (width > 0) & held & ~weakened
    capacity = bar.Wpl_y * bar.strength * (suits & ~bar.bars.has_envelope)
    return bar.whole.lowest(capacity) > 0.999 * bar.whole.highest(capacity)


def redistributed(bar: DavBars, forces: Forces) -> tuple[Floats, Floats]:
    """The sizes of My and Vz, with the moments over a run's inner supports cut to the level that its spans reach.

    What is added is in equilibrium with no load, so the result is safe by the static theorem.
    """
    yields, bars = can_yield(bar), bar.bars
    spans, sign = bars.spans(lambda run: run.deflection_z), bars.moment_signs[0]
    moment, last = forces.My * sign, len(sign) - 1
    sides = (
        (spans.start, bar.whole.start, np.maximum(spans.start - 1, 0)),
        (spans.end, bar.whole.end, np.minimum(spans.end + 1, last)),
    )
    # The root of an overhang is statically determinate, and a step in the diagram is a column's share.
    hinges = [
        yields
        & (own != outer)
        & ~spans.overhangs
        & ~spans.overhangs[beyond]
        & (np.abs(moment[:, own] - moment[:, beyond]) <= _SAME_MOMENT * np.abs(moment[:, own]))
        for own, outer, beyond in sides
    ]

    def shed(level: Floats) -> list[Floats]:
        ends = moment[:, spans.start], moment[:, spans.end]
        return [hinge * (end - np.clip(end, -level, level)) for hinge, end in zip(hinges, ends, strict=True)]

    def diagram(level: Floats) -> Floats:
        start, end = shed(level)
        return moment - start * (1 - spans.position) - end * spans.position

    low, high = np.zeros_like(moment), bar.whole.highest(np.abs(moment))
    for _ in range(_HALVINGS):
        level = (low + high) / 2
        enough = bar.whole.highest(np.abs(diagram(level))) <= level * (1 + 1e-9)
        low, high = np.where(enough, low, level), np.where(enough, level, high)

    start, end = shed(high)
    backwards = bars.spread([flag for run in bars.runs for flag in run.backwards])
    effects = Effects(np.zeros((6, *moment.shape)), forces.displacements)
    effects.forces[MY] = diagram(high) * sign
    effects.forces[VZ] = forces.Vz + (start - end) / spans.length * sign * np.where(backwards, -1, 1)
    peaked = Forces(bars, effects, forces.factors, bars.structure.response)
    return np.where(yields, np.abs(peaked.My), np.abs(forces.My)), np.abs(peaked.Vz)


def _hinging_width(section: Section) -> float:
    """Of the flanges; zero for a section in which no hinge is counted on."""
    size = section.dimensions
    return size.b if section.shape is Shape.I and not size.b_bottom and size.h <= _STOCKY_WEB * size.tw else 0.0
