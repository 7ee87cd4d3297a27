"""Article 43: slender members in compression."""

from typing import NamedTuple

import numpy as np

from ifccheck.checking.buckling_axes import BucklingAxis
from ifccheck.checking.code import Clause, clause
from ifccheck.checking.drift import unmeasured_columns
from ifccheck.checking.forces import Forces
from ifccheck.checking.nodes import once_for_each, station_at
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.eh80.concrete import Eh80Bars, is_braced
from ifccheck.codes.eh80.general_method import slender_utilisation
from ifccheck.codes.eh80.hooping import least_eccentricity
from ifccheck.codes.eh80.resistance import groups, require, utilisation, write_check, write_forces, write_strengths
from ifccheck.codes.eh80.service.anchorage import KP_PER_CM2
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.loads import Action
from ifccheck.model.restraint import Role
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.structure import Structure
from ifccheck.model.text import Reason, Text

_STOCKY, _APPROXIMATE, _COVERED = 35, 100, 200
_STOREY = 2.0
"""Column heads that are nearer in height belong to one storey."""

_TOO_SLENDER = Reason(
    Text("The slenderness is above 200, which EH-80 does not cover (43.1.1)."),
    Text("Enlarge or brace the member, or give its buckling factors."),
)
_SWAYS = Reason(
    Text("The frame drifts more than H/750 or has 15 storeys or more, so 43.4 asks for a non-linear analysis."),
    Text("Give sway_stiffness in [code.eh80], stiffen the frame, or give sway = false where walls brace it."),
)
_NO_DRIFT = Text("The frame is taken to have under 15 storeys and to drift no more than H/750 (43.4).")
_NOT_BRACED = Text("The bracing of the settings does not meet 43.3, and is not counted.")
_ESTIMATE = Text("Above λ = 100 the required steel is an estimate by 43.5.2. Give the bars to have 43.2 check them.")


class Plane(NamedTuple):
    axis: BucklingAxis
    h: Floats
    radius: Floats
    slenderness: Floats
    N: Floats
    """The compression, positive."""
    M: Floats
    """The equivalent moment of first order, with its sign."""
    compressed: Flags
    critical: Flags
    """Stations where the deflection can peak."""


def _equivalent_moment(axis: BucklingAxis, M: Floats) -> Floats:
    """0.6·M2 + 0.4·M1, at least 0.4·M2, and what loads between the ends add. With sway, the greatest."""
    spans = axis.spans
    start, end, highest, lowest = M[:, spans.start], M[:, spans.end], spans.highest(M), spans.lowest(M)
    larger, peak = np.where(np.abs(start) >= np.abs(end), start, end), np.where(highest >= -lowest, highest, lowest)
    size = np.maximum(0.6 * np.abs(larger) + 0.4 * (start + end - larger) * np.sign(larger), 0.4 * np.abs(larger))
    inner = np.where(np.abs(spans.position - 0.5) <= 0.1 + 1e-6, M, 0.0)
    inner = np.where(spans.highest(inner) >= -spans.lowest(inner), spans.highest(inner), spans.lowest(inner))
    loaded = spans.highest(np.abs(spans.off_chord(M))) > 0.05 * np.abs(peak)
    braced = np.where(np.abs(inner) > size * (1 + 1e-6), inner, np.copysign(size, larger))
    return np.where(axis.takes_peak | (loaded & (np.abs(peak) > np.abs(larger))), peak, braced)


def planes(bar: Eh80Bars, forces: Forces) -> tuple[Plane, Plane]:
    """About y and about z. A beam's moment changes its sign with its bars, so each section keeps its own."""
    found, strut = [], ~bar.has_role(Role.BEAM)
    radii = bar.bars.each_section(lambda s: np.sqrt([s.Iy / s.A, s.Iz / s.A])).T
    for axis, h, radius, M, sign in zip(
        (bar.about_y, bar.about_z), (bar.h, bar.b), radii, (forces.My, forces.Mz), bar.bars.moment_signs, strict=True
    ):
        slenderness, N = axis.length / radius, axis.spans.highest(-forces.N)
        # Below a hundredth of the uncracked Euler load, the deflection of a beam adds next to nothing.
        felt = strut | (0.01 * np.pi**2 * bar.Ec * bar.Ac / slenderness**2 < N)
        clear = (bar.supports.to_face > -1e-6).all(axis=0)
        critical = np.where(axis.sways, clear & (bar.As > 0), np.abs(axis.spans.position - 0.5) <= 0.3)
        M = np.where(strut, _equivalent_moment(axis, M * sign) * sign, M)
        found.append(Plane(axis, h, radius, slenderness, N, M, bar.reinforced & felt & (bar.negligible < N), critical))
    return found[0], found[1]


def _write_eccentricity(bar: Eh80Bars, sheet: Sheet, plane: Plane) -> Floats:
    write_strengths(bar, sheet)
    sheet.let("β", "", plane.axis.beta)
    sheet.let("l", "", plane.axis.spans.length, Quantity.LENGTH)
    sheet.let("l0", "β·l", plane.axis.length, Quantity.LENGTH)
    sheet.let("i", "", plane.radius, Quantity.SIZE)
    sheet.let("λ", "l0/i", plane.slenderness)
    sheet.let("h", "", plane.h, Quantity.SIZE)
    N = sheet.let("N", "the greatest compression", plane.N, Quantity.FORCE)
    M = sheet.let("M0", "the equivalent moment of first order", np.abs(plane.M), Quantity.MOMENT)
    e0 = np.maximum(M / np.maximum(N, 1e-9), least_eccentricity(plane.h))
    return sheet.let("e0", "max(M0/N, h/20, 2 cm)", e0, Quantity.SIZE)


def _steel_term(bar: Eh80Bars) -> Floats:
    return 0.85 + bar.fyd / (12_000 * KP_PER_CM2)


def _added_eccentricity(bar: Eh80Bars, plane: Plane, e0: Floats) -> Floats:
    return _steel_term(bar) * (plane.h + 20 * e0) / (plane.h + 10 * e0) * plane.axis.length**2 / plane.radius * 1e-4


def _acting(plane: Plane, M: Floats, other: Plane) -> tuple[Floats, Floats, Floats]:
    return (-plane.N, M, other.M) if plane.axis.name == "y" else (-plane.N, other.M, M)


def _either_way(plane: Plane) -> Flags:
    """The accidental eccentricity governs, and has no side of its own."""
    return np.abs(plane.M) < plane.N * least_eccentricity(plane.h)


def _approximate(bar: Eh80Bars, sheet: Sheet, plane: Plane, other: Plane) -> None:
    plane.axis.say_basis(sheet, plane.compressed)
    sheet.doubt(plane.compressed & (plane.slenderness > _COVERED), _TOO_SLENDER)
    where = plane.compressed & plane.critical & (plane.slenderness >= _STOCKY) & (plane.slenderness <= _APPROXIMATE)
    if not where.any():
        return
    e0 = _write_eccentricity(bar, sheet, plane)
    sheet.let("ky", "0.85 + fyd/12000 in kp/cm²", _steel_term(bar))
    formula = "ky·(h + 20·e0)/(h + 10·e0)·l0²/(10000·i)"
    ea = sheet.let("ea", formula, _added_eccentricity(bar, plane, e0), Quantity.SIZE)
    M = np.copysign(plane.N * sheet.let("etot", "e0 + ea", e0 + ea, Quantity.SIZE), plane.M)
    low, high = bar.faces[:2] if plane.axis.name == "y" else bar.faces[2:]
    lopsided = where & _either_way(plane) & ~(np.isclose(low.As, high.As) & np.isclose(low.d, high.d, rtol=1e-3))
    ahead, back = (utilisation(bar, _acting(plane, each, other), lopsided) for each in (M, -M))
    write_check(bar, sheet, _acting(plane, np.where(back > ahead, -M, M), other), where)


def _general(bar: Eh80Bars, sheet: Sheet, plane: Plane, other: Plane) -> None:
    """The other plane's moment adds what it costs the section, as in Bresler's formula."""
    where = plane.compressed & plane.critical & (plane.slenderness > _APPROXIMATE) & (plane.slenderness <= _COVERED)
    if not where.any():
        return
    e0 = _write_eccentricity(bar, sheet, plane)
    creep = sheet.let("φef", "creep over γf", bar.options.creep / bar.gamma_f)
    M, used, name = np.copysign(plane.N * e0, plane.M), np.zeros(where.shape), plane.axis.name
    for moment, own in ((M, where), (-M, where & _either_way(plane))):
        for layout, length, cells in groups(bar, own, plane.axis.length.round(3)):
            fck = float(bar.fck[cells[1][0]])
            found = slender_utilisation(layout, name, length, fck, creep, plane.N[cells], moment[cells])
            used[cells] = np.maximum(used[cells], found)
    across = utilisation(bar, _acting(plane, np.zeros_like(M), other), where)
    used += np.maximum(across - utilisation(bar, (-plane.N, 0.0, 0.0), where), 0)
    write_forces(sheet, _acting(plane, M, other), used, where)
    require(bar, _acting(plane, M * (1 + _added_eccentricity(bar, plane, e0) / e0), other), where)
    sheet.assume(where & bar.notional, _ESTIMATE)


def _clauses(index: int, name: str) -> tuple[Clause, Clause]:
    def approximate(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
        both = forces.derived(planes, bar)
        _approximate(bar, sheet, both[index], both[1 - index])

    def general(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
        both = forces.derived(planes, bar)
        _general(bar, sheet, both[index], both[1 - index])

    return (
        clause(f"43.5.2 ({name})", f"Buckling about {name}", Kind.BUCKLING)(approximate),
        clause(f"43.2 ({name})", f"Buckling about {name} by the general method", Kind.BUCKLING)(general),
    )


MEMBER_CLAUSES = (*_clauses(0, "y"), *_clauses(1, "z"))


@once_for_each
def _building(structure: Structure) -> tuple[int, float, float]:
    """Its storeys, then the height and the drift of the top that leans most under a horizontal case."""
    ends = []
    for index in (index for run in structure.runs if run.role is Role.COLUMN for index in run.bars):
        bar = structure.bars[index]
        up = int(bar.end[2] > bar.start[2])
        levels = sorted((float(bar.start[2]), float(bar.end[2])))
        ends.append((bar.nodes[1 - up], bar.nodes[up], *levels, station_at(structure, index, up)))
    if not ends:
        return 0, 1.0, 0.0
    feet, ground = {end[0] for end in ends}, min(end[2] for end in ends)
    storeys, level = 0, ground
    for head in sorted(end[3] for end in ends):
        if head >= level + _STOREY:
            storeys, level = storeys + 1, head
    sideways = [case.action in (Action.WIND, Action.SEISMIC) for case in structure.cases]
    moves = np.hypot(*structure.response.cases.displacements[:2, sideways]).max(axis=0, initial=0)
    tops = [(max(end[3] - ground, 1e-3), float(moves[end[4]])) for end in ends if end[1] not in feet]
    return storeys, *max(tops, key=lambda top: top[1] / top[0], default=(1.0, 0.0))


def is_usual_building(structure: Structure) -> bool:
    """The commentary to 43.4 lets its columns be checked one by one."""
    storeys, height, drift = _building(structure)
    return storeys < 15 and drift <= height / 750


def framed_columns(bar: Eh80Bars) -> Flags:
    """Those that sway with a frame."""
    return bar.column & np.any([axis.sways & ~axis.spans.overhangs for axis in (bar.about_y, bar.about_z)], axis=0)


@clause("43.4", "Drift that lets a sway frame be checked column by column", Kind.LIMIT)
def sway_frame(bar: Eh80Bars, forces: Forces, sheet: Sheet) -> None:
    """Beyond the limit the frame is not shown to fail, so its columns are incomplete unless 43.2 takes over."""
    framed = framed_columns(bar)
    if not framed.any():
        return
    _, height, drift = _building(bar.bars.structure)
    sheet.assume(framed & (bar.options.bracing is not None and not is_braced(bar.options)), _NOT_BRACED)
    measured = framed & ~unmeasured_columns(bar) & (drift > 0)
    within = is_usual_building(bar.bars.structure)
    sheet.assume(framed & ~measured & within, _NO_DRIFT)
    sheet.doubt(framed & (not within and bar.options.sway_stiffness is None), _SWAYS)
    sheet.let("H", "", height, Quantity.LENGTH)
    sheet.let("δ", "at the top, under an unfactored horizontal case", drift, Quantity.SIZE)
    sheet.compare("δmax", "H/750", height / 750, measured & within)
