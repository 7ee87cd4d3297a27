"""What another section changes in a member whose forces are held: deflections, own weight and end fixity."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ifccheck.checking.bars import Bars, Spans
from ifccheck.model.arrays import Floats
from ifccheck.model.forces import VY, VZ, Effects, N
from ifccheck.model.loads import GRAVITY, is_self_weight
from ifccheck.model.restraint import BucklingSpan, Role, Run, Span
from ifccheck.model.section import Section
from ifccheck.model.structure import Structure

_Y, _Z = 1, 2


def with_sections(structure: Structure, sections: Mapping[int, Section]) -> Structure:
    """`sections` are by member."""
    bars = [
        replace(bar, section=sections[bar.member]) if bar.member is not None and bar.member in sections else bar
        for bar in structure.bars
    ]
    return replace(structure, bars=bars)


def loosened(run: Run, old: Structure, new: Structure) -> Run:
    """The same neighbours fix the ends of a stiffer member less. A softer one is not credited with more."""

    def spans(of_run: Sequence[BucklingSpan], inertia: str) -> tuple[BucklingSpan, ...]:
        gains = [getattr(new.bars[at].section, inertia) / getattr(old.bars[at].section, inertia) for at in run.bars]
        return tuple(_loosened(span, max(gains[place] for place in span.bars)) for span in of_run)

    return replace(run, about_y=spans(run.about_y, "Iy"), about_z=spans(run.about_z, "Iz"))


def _loosened(span: BucklingSpan, gain: float) -> BucklingSpan:
    if gain <= 1:
        return span
    start, end = (share / (share + (1 - share) * gain) for share in span.fixity)
    return replace(span, fixity=(start, end))


def weighted_case(structure: Structure) -> int | None:
    return next((at for at, case in enumerate(structure.cases) if any(map(is_self_weight, case.loads))), None)


def added_effects(bars: Bars, new: Structure, weighted: int | None) -> Effects:
    """To the effects of each case, at all the stations of the structure. `bars` still have their old sections."""
    old = bars.case_effects
    forces, displacements = np.zeros_like(old.forces), old.displacements.copy()
    before = bars.each_section(_stiffnesses).T
    area, *softer = before / bars.spread([_stiffnesses(new.bars[index].section) for index in bars.indices]).T
    spans = (
        bars.spans(lambda run: run.about_z if run.role is Role.COLUMN else run.deflection_y),
        bars.spans(lambda run: run.about_y if run.role is Role.COLUMN else run.deflection_z),
    )
    if weighted is not None:
        along, across_y, across_z = _weight_gains(bars, spans, old.forces[:, weighted], np.maximum(1 / area - 1, 0.0))
        gains = np.array([along, across_y, across_z, np.zeros_like(along), across_z, across_y])
        forces[:, weighted] = old.forces[:, weighted] * gains
        for axis, gain, own in zip((_Y, _Z), (across_y, across_z), spans, strict=True):
            displacements[:, weighted] += _along(bars, axis, displacements)[:, weighted] * own.highest(gain)
    for axis, ratio, own in zip((_Y, _Z), softer, spans, strict=True):
        displacements += _rescaled(bars, own, _along(bars, axis, displacements), ratio, area)
    whole = bars.structure.response.cases
    added = Effects(np.zeros_like(whole.forces), np.zeros_like(whole.displacements))
    added.forces[..., bars.stations] = forces
    added.displacements[..., bars.stations] = displacements - old.displacements
    return added


def _stiffnesses(section: Section) -> tuple[float, float, float]:
    """Along x, y and z. A section whose principal axes are skew also bends sideways."""
    determinant = section.Iy * section.Iz - section.Iyz**2
    return section.A, determinant / section.Iy, determinant / section.Iz


def _along(bars: Bars, axis: int, displacements: Floats) -> Floats:
    way = bars.axes[:, axis].T[:, None]
    return way * (way * displacements).sum(axis=0)


def _rescaled(bars: Bars, spans: Spans[Span], moved: Floats, softer: Floats, area: Floats) -> Floats:
    """What is to be added. Stiffness is credited only where it is the member's own: not in a truss, nor in sway."""
    in_truss = bars.each_run(lambda run: run.role is Role.CHORD)
    softer = spans.highest(np.where(in_truss, np.maximum(np.maximum(softer, area), 1.0), softer))
    sways = bars.each_run(lambda run: run.role is Role.COLUMN) & ~spans.overhangs & (softer < 1)
    return np.where(sways, spans.off_chord(moved), moved) * (softer - 1)


def _weight_gains(bars: Bars, spans: Sequence[Spans[Span]], forces: Floats, heavier: Floats) -> list[Floats]:
    """Along x, y and z, the added weight over all that the case with the self-weight puts on each span."""
    weight = heavier * GRAVITY * bars.each(lambda bar: bar.section.A * bar.elasticity.density)
    whole = bars.spans(lambda run: (Span(range(len(run.bars)), sum(span.length for span in run.top)),))
    borne = [whole.highest(np.abs(forces[N]))]
    borne += [own.highest(forces[row]) - own.lowest(forces[row]) for own, row in zip(spans, (VY, VZ), strict=True)]
    gains = []
    for axis, (own, load) in enumerate(zip((whole, *spans), borne, strict=True)):
        added = weight * np.abs(bars.axes[:, axis, 2]) * own.length
        gains.append(np.minimum(np.divide(added, load, out=np.zeros_like(load), where=load > 0), heavier))
    return gains
