"""43.2 for a sway frame: equilibrium of second order, with a stiffness k·EI that every member is shown to keep.

A frame of stiffness k·EI deflects as the elastic one does under its loads over k, and has k times those forces.
The method is a bound, so it passes members or doubts them, and fails none.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.nodes import once_for_each
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.stability import restrained_analysis
from ifccheck.codes.eh80 import flanges, hooping, sections, shear, torsion
from ifccheck.codes.eh80.buckling import framed_columns, is_usual_building
from ifccheck.codes.eh80.concrete import Eh80Bars
from ifccheck.codes.eh80.redistribution import redistributed
from ifccheck.codes.eh80.stiffness import kept_stiffness
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.forces import Response
from ifccheck.model.material import MaterialKind
from ifccheck.model.member import ForceSource
from ifccheck.model.restraint import Role
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.structure import Structure
from ifccheck.model.text import Reason, Text

_LEAST_FACTOR = 1.25
"""Nearer to buckling, a small error in the stiffness is a large one in the forces."""
_STRENGTH = (
    *(sections.bending, hooping.hooped_column, sections.biaxial, sections.momento_tope),
    *(shear.crushing, shear.crushing_sideways, shear.tension, shear.tension_sideways),
    *(shear.no_stirrups, shear.no_stirrups_sideways),
    *(flanges.joint_concrete, flanges.joint_steel, flanges.effective_width),
    *(torsion.crushing, torsion.hoops, torsion.bars, torsion.crushing_with_shear, torsion.bars_with_bending),
)

_NO_FRAME = Reason(
    Text("43.2 needs the whole frame solved here, and some forces are from a table or some concrete has no grade."),
    Text("Give loads and grades for the whole frame, or check its stability apart."),
)
_MIXED = Reason(
    Text("The frame has members of another material, which are not checked with the forces of second order (43.2)."),
    Text("Stiffen the frame, or check its stability apart."),
)
_BUCKLES = Reason(
    Text("With the stiffness of sway_stiffness, the frame is too near its buckling load (43.2)."),
    Text("Stiffen the frame, or raise sway_stiffness if its members keep more."),
)
_SOFTER = Reason(
    Text("The member is not shown to keep the stiffness of sway_stiffness under the forces of second order (43.2)."),
    Text("Give or add bars, turn off any redistribution, or lower sway_stiffness."),
)
_WEAKER = Reason(
    Text("The member is not shown to resist the forces of second order (43.2), which are an upper estimate."),
    Text("Strengthen it, stiffen the frame, or raise sway_stiffness if its members keep more."),
)
_RELIES = Reason(
    Text("The column relies on a member that is not shown to keep its stiffness or its strength (43.2)."),
    Text("Settle the other members that 43.2 leaves incomplete."),
)


@once_for_each
def _lean(structure: Structure) -> float:
    """The least eccentricity of 43.2.3 over the height of a column, as a mean for the frame."""
    offset = height = 0.0
    for run in (run for run in structure.runs if run.role is Role.COLUMN):
        size = max(max(cut.b, cut.h) for cut in (structure.bars[index].section.dimensions for index in run.bars))
        offset += float(hooping.least_eccentricity(np.array(size))) * max(len(run.about_y), len(run.about_z))
        height += sum(structure.bars[index].length for index in run.bars)
    return offset / height


@once_for_each
def _leaning_frames(structure: Structure) -> list[Response]:
    """Empty unless the whole frame is ours and its concrete is known."""
    analysis = restrained_analysis(structure)
    unknown = any(
        member.force_source is ForceSource.TABLE
        or (member.material.kind in (MaterialKind.CONCRETE, MaterialKind.UNKNOWN) and not member.material.grade)
        for member in structure.members
    )
    if analysis is None or unknown:
        return []
    return [analysis.second_order(_lean(structure) * sway.direction) for sway in analysis.sway_directions]


@once_for_each
def _is_mixed(structure: Structure) -> bool:
    members = (structure.members[bar.member] for bar in structure.bars if bar.member is not None)
    return any(member.material.kind is not MaterialKind.CONCRETE for member in members)


@once_for_each
def _case_scales(structure: Structure) -> Floats:
    """Each case over that which was solved. The search for the reserve of imposed load scales some."""
    now, solved = (
        np.abs(np.nan_to_num(each.cases.forces)).sum(axis=(0, 2))
        for each in (structure.response, _leaning_frames(structure)[0])
    )
    return np.asarray(np.divide(now, solved, out=np.ones_like(now), where=solved > 0))


def _softened(bar: Eh80Bars, factors: Floats, k: float, gain: float) -> Iterator[tuple[Forces, Flags]]:
    """For each way that the frame leans, its forces and where they have no meaning."""
    loads = factors * _case_scales(bar.bars.structure) / k
    for response in _leaning_frames(bar.bars.structure):
        effects = response.combined(loads, bar.bars.stations)
        lost = np.asarray(~np.isfinite(effects.forces).all(axis=0))
        for flags in (effects.buckled, effects.unstable):
            lost |= False if flags is None else flags
        forces = Forces(bar.bars, replace(effects, forces=np.where(lost, 0.0, k * effects.forces)), factors, response)
        thrust = gain * np.maximum(-forces.N, 0) * bar.column
        forces.My, forces.Mz = (
            np.copysign(np.maximum(np.abs(M), thrust * hooping.least_eccentricity(h)), M)
            for M, h in ((forces.My, bar.h), (forces.Mz, bar.b))
        )
        yield forces, lost


def _strength_used(bar: Eh80Bars, forces: Forces) -> Floats:
    """By the code's own clauses. Infinite where one of them has a doubt."""
    used = np.zeros(forces.N.shape)
    for each in _STRENGTH:
        own = Sheet()
        each.calculate(bar, forces, own)
        used = np.maximum(used, np.where(own.applies, own.ratio, 0.0))
        for where, _ in own.doubts:
            used = np.where(where, np.inf, used)
    return used


def _write_bound(bar: Eh80Bars, forces: Forces, sheet: Sheet, k: float, gain: float) -> None:
    used, kept = np.zeros(forces.N.shape), np.full(forces.N.shape, np.inf)
    buckled = np.zeros(forces.N.shape, dtype=bool)
    unknown = bar.notional | bar.plain | bar.each_piece(lambda piece: piece.lacks_grade)
    My = Mz = used
    for swayed, lost in _softened(bar, forces.factors, k, gain):
        own = _strength_used(bar, swayed)
        My, Mz = np.where(own >= used, swayed.My, My), np.where(own >= used, swayed.Mz, Mz)
        used, kept = np.maximum(used, own), np.minimum(kept, kept_stiffness(bar, swayed))
        buckled, unknown = buckled | lost, unknown | swayed.derived(redistributed, bar).moved
    softer, weaker = unknown | ~(kept >= k), ~(used <= 1)
    for where, reason in ((buckled, _BUCKLES), (softer & ~weaker | unknown, _SOFTER), (weaker, _WEAKER)):
        sheet.doubt(where, reason)
    unproven = np.isin(bar.bars.member, bar.bars.member[(buckled | softer | weaker).any(axis=0) & bar.bars.judged])
    relies = framed_columns(bar) & ~unproven & unproven.any()
    sheet.doubt(relies, _RELIES)
    sheet.let("k,min", "the least secant stiffness in the span, over EI", np.minimum(bar.spans.lowest(kept), 1))
    sheet.let("My,d", "of second order", My, Quantity.MOMENT)
    sheet.let("Mz,d", "of second order", Mz, Quantity.MOMENT)
    sheet.let("η", "the greatest in bending, shear and torsion", used)
    sheet.compare("η,lim", "the limit", 1.0, ~unproven & ~relies)


@clause("43.2 (frames)", "Sway frame by the general method", Kind.BUCKLING)
def whole_frame(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    k, structure, stability = bar.options.sway_stiffness, bar.bars.structure, bar.bars.frame.stability
    if k is None or is_usual_building(structure):
        return
    if stability is None or not _leaning_frames(structure):
        sheet.doubt(framed_columns(bar), _NO_FRAME)
        return
    if _is_mixed(structure):
        sheet.doubt(framed_columns(bar), _MIXED)
        return
    if not k * min(stability.sway_factor, stability.critical_factor) >= _LEAST_FACTOR:
        sheet.doubt(bar.bars.judged, _BUCKLES)
        return
    said = Text(
        "Every member of the frame is taken to keep {k:g} of its elastic stiffness (sway_stiffness). "
        "This result stands only if no other member fails or is incomplete.",
        k=k,
    )
    sheet.assume(bar.bars.judged, said)
    sheet.let("k", "the settings", k)
    factor = sheet.let("αcr", "the frame's buckling factor in sway", min(stability.sway_factor, 1e6))
    gain = sheet.let("δs", "1/(1 − 1/(k·αcr))", 1 / (1 - 1 / (k * factor)))
    sheet.let("θ", "the lean, from the least eccentricity", _lean(structure))
    _write_bound(bar, forces, sheet, k, gain)
