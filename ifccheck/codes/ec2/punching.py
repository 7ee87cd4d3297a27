"""6.4: punching of the flat slabs that rest on a column, under the step in the column's forces."""

import math
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.concrete.pieces import Piece
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.ec2 import sources
from ifccheck.codes.ec2.column_step import ColumnStep, find_step
from ifccheck.codes.ec2.formulas import shear
from ifccheck.codes.ec2.view import Ec2Bars
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.concrete_details import FlatSlab
from ifccheck.model.results import CodeResult, Kind, Quantity, Status
from ifccheck.model.section import Shape
from ifccheck.model.text import Reason, Text

_LEAST_BETA = (1.15, 1.4, 1.5)
"""Inside, at an edge and at a corner (Figure 6.21N)."""
_MOST_WITH_LINKS = 1.5
"""kmax of 6.4.5(1)."""
_USUAL_BAR = 0.016
_ECCENTRIC_FROM = 0.02
_FULL_SHAPES = (Shape.RECTANGLE, Shape.RHS, Shape.ROUND, Shape.CHS)

_NO_GRADE = Reason(
    Text("The concrete of the flat slab on the column is not known, so punching was not checked."),
    Text("Give the slab a material, or use --concrete."),
)
_NO_STEP = Reason(
    Text("The load that the flat slab puts on the column is not known, so punching was not checked."),
    Text("Give concurrent forces for the columns below and above it."),
)
_UNUSUAL = Reason(
    Text("The flat slab lifts the column, or bears on it towards a free edge, which the punching check leaves out."),
    Text("Check punching apart, by 6.4.3(3)."),
)
_OTHER_SHAPE = Reason(
    Text("The column is neither rectangular nor round, so punching was not checked."),
    Text("Check punching apart, with the perimeter of Figure 6.13."),
)
_NO_LINKS = Text("No punching reinforcement is counted in the slab.")
_GIVE_STEEL = Text("Give the slab's reinforcement in a [[members]] block.")


@dataclass(frozen=True)
class _Joint:
    station: int
    step: ColumnStep
    sides: tuple[float, float]
    """Of the column, along y and z."""
    round: bool
    free: tuple[bool, ...]
    """Towards -y, +y, -z and +z: the control perimeter ends at the slab's edge."""
    fck: float
    d: float
    ratio: float
    """NaN where the slab's steel is not known."""
    u1: float
    reduced: float
    """u1* of Figure 6.20."""

    @property
    def u0(self) -> float:
        y, z = (side * (math.pi / 4 if self.round else 1) for side in self.sides)
        at_y, at_z = sum(self.free[:2]), sum(self.free[2:])
        if not at_y + at_z:
            return 2 * (y + z)
        if at_y + at_z == 1:
            return z + min(3 * self.d, 2 * y) if at_y else y + min(3 * self.d, 2 * z)
        return min(3 * self.d, y + z, self.u1)

    def beta(self, ey: Floats, ez: Floats) -> Floats:
        """6.4.3, and never less than the values that need no moments."""
        (y, z), d, edges = self.sides, self.d, sum(self.free)
        if not edges and self.round:
            found = 1 + 0.6 * math.pi * np.hypot(ey, ez) / (y + 4 * d)
        elif not edges:
            shares = (
                e * shear.moment_share(*c) / shear.perimeter_modulus(*c, d) for e, c in ((ey, (y, z)), (ez, (z, y)))
            )
            biaxial = np.minimum(np.abs(ey), np.abs(ez)) > _ECCENTRIC_FROM
            by_6_43 = 1.8 * np.hypot(ey / (z + 4 * d), ez / (y + 4 * d)) * biaxial
            found = 1 + np.maximum(self.u1 * np.hypot(*shares), by_6_43)
        else:
            c1, c2, along = (y, z, ez) if any(self.free[:2]) else (z, y, ey)
            modulus = c2**2 / 4 + c1 * c2 + 4 * c1 * d + 8 * d**2 + math.pi * d * c2
            corner = any(self.free[:2]) and any(self.free[2:])
            parallel = shear.moment_share(c1, 2 * c2) * self.u1 / modulus * np.abs(along)
            found = self.u1 / self.reduced + parallel * (not corner)
        return np.maximum(found, _LEAST_BETA[min(edges, 2)])


def _perimeter(free: tuple[bool, ...], halves: Floats, reach: Floats, radius: float) -> float:
    """Straight sides and quarter circles. Towards a free edge, the sides run `reach` from the column's axis."""
    runs = np.where(free, reach, halves)
    closed_y, closed_z = 2 - sum(free[:2]), 2 - sum(free[2:])
    straight = sum(count * runs[at].sum() for count, at in ((closed_y, slice(2, 4)), (closed_z, slice(2))) if count)
    return float(straight + closed_y * closed_z * math.pi * radius / 2)


def _joint(bar: Ec2Bars, piece: Piece, slab: FlatSlab, station: int, step: ColumnStep, fck: float) -> _Joint:
    size, is_round = piece.body.section.dimensions, piece.body.section.shape in (Shape.ROUND, Shape.CHS)
    cover = bar.rules.durability_cover(replace(piece.body, fck=fck), slab=True)
    d = slab.depth or max(slab.thickness - cover - _USUAL_BAR, slab.thickness / 2)
    halves = np.repeat([size.b, size.h], 2) / 2 * (not is_round)
    radius, edges = 2 * d + is_round * size.h / 2, np.array(slab.edges)
    ways = [free for free in product((False, True), repeat=4) if not all(free)]
    u1, free = min((_perimeter(free, halves, edges, radius), free) for free in ways)
    reduced = min(_perimeter(free, halves, np.minimum(1.5 * d, halves) - halves, radius), u1)
    ratio = math.sqrt(math.prod(slab.top_steel)) / d if slab.top_steel else math.nan
    return _Joint(station, step, (size.b, size.h), is_round, free, fck, d, ratio, u1, reduced or u1)


def _joints(bar: Ec2Bars) -> tuple[list[_Joint], list[tuple[int, Reason]]]:
    """Each slab speaks through a station of its own, the nearest that is free."""
    joints, doubts, seen = [], [], set()
    for piece in bar.pieces:
        if not piece.member or not piece.body.design.flat_slabs or piece.index in seen:
            continue
        seen.add(piece.index)
        stations = np.flatnonzero(bar.bars.member == piece.index).tolist()
        for slab in piece.body.design.flat_slabs:
            station = stations.pop(int(np.abs(bar.bars.along[stations] - slab.x).argmin()))
            fck = slab.grade.strength() if slab.grade else None
            step = find_step(bar.bars.structure, piece.member, slab)
            if piece.body.section.shape not in _FULL_SHAPES:
                doubts.append((station, _OTHER_SHAPE))
            elif fck and step:
                joints.append(_joint(bar, piece, slab, station, step, fck))
            else:
                doubts.append((station, _NO_STEP if fck else _NO_GRADE))
    return joints, doubts


@dataclass(frozen=True)
class _Punching:
    """By station, with values of 1 where there is no slab."""

    where: Flags
    unusual: Flags
    V: Floats
    beta: Floats
    fck: Floats
    d: Floats
    ratio: Floats
    u0: Floats
    u1: Floats


def _punching(bar: Ec2Bars, forces: Forces) -> _Punching:
    where, unusual = np.zeros(len(bar.Ac), dtype=bool), np.zeros(forces.N.shape, dtype=bool)
    (V, beta), fixed = np.ones((2, *forces.N.shape)), np.ones((5, len(bar.Ac)))
    for joint in bar.kept(_joints)[0]:
        load, moments = joint.step.load(forces)
        at, size = joint.station, np.maximum(np.abs(load), 1.0)
        ey, ez = moments / size
        where[at], V[:, at], beta[:, at] = True, size, joint.beta(ey, ez)
        fixed[:, at] = joint.fck, joint.d, joint.ratio, joint.u0, joint.u1
        outwards = (np.array([-ey, ey, -ez, ez])[list(joint.free)] > _ECCENTRIC_FROM).any(axis=0)
        matters = beta[:, at] * size > 0.1 * shear.least_strength(joint.fck, joint.d) * joint.u1 * joint.d
        unusual[:, at] = matters & (outwards | (load < 0))
    return _Punching(where, unusual, V, beta, *fixed)


def _write_load(found: _Punching, sheet: Sheet) -> Floats:
    """Returns β·VEd/d."""
    sheet.let("fck", "of the slab", found.fck, Quantity.STRESS)
    sheet.let("d", "of the slab", found.d, Quantity.SIZE)
    sheet.let("VEd", "the step in the column's axial force", found.V, Quantity.FORCE)
    return sheet.let("β", "by 6.4.3", found.beta) * found.V / found.d


@clause("6.4.3", "Punching at the face of the column", Kind.SHEAR, verified_by=sources.PUNCHING)
def at_face(bar: Ec2Bars, forces: Forces, sheet: Sheet) -> None:
    joints, doubts = bar.kept(_joints)
    for station, reason in doubts:
        sheet.doubt(np.arange(len(bar.Ac)) == station, reason)
    if not joints:
        return
    found = forces.derived(_punching, bar)
    flow = _write_load(found, sheet)
    strength = sheet.let("ν", "by (6.6N)", shear.cracked_share(found.fck)) * bar.rules.fcd(found.fck)
    sheet.let("vEd", "β·VEd/(u0·d)", flow / sheet.let("u0", "by 6.4.5(3)", found.u0, Quantity.LENGTH), Quantity.STRESS)
    sheet.compare("vRd,max", "punching_limit·ν·fcd", bar.options.punching_limit * strength, found.where)
    sheet.doubt(found.unusual, _UNUSUAL)


@clause("6.4.4", "Punching at the control perimeter", Kind.SHEAR, verified_by=sources.PUNCHING)
def at_perimeter(bar: Ec2Bars, forces: Forces, sheet: Sheet) -> None:
    if not bar.kept(_joints)[0]:
        return
    found = forces.derived(_punching, bar)
    where, flow = found.where & ~np.isnan(found.ratio), _write_load(found, sheet)
    ratio = sheet.let("ρl", "of the top steel, both ways", np.nan_to_num(found.ratio))
    sheet.let("vEd", "β·VEd/(u1·d)", flow / sheet.let("u1", "at 2·d", found.u1, Quantity.LENGTH), Quantity.STRESS)
    sheet.compare("vRd,c", "by (6.47)", shear.concrete_strength(found.fck, found.d, ratio, bar.options.gamma_c), where)
    sheet.assume(where, _NO_LINKS)


@clause("6.4.5", "Punching, with the most steel that would help", Kind.SHEAR, recalled=True)
def with_most_steel(bar: Ec2Bars, forces: Forces, sheet: Sheet) -> None:
    if not bar.kept(_joints)[0]:
        return
    found, gamma_c = forces.derived(_punching, bar), bar.options.gamma_c
    stress = _write_load(found, sheet) / sheet.let("u1", "at 2·d", found.u1, Quantity.LENGTH)
    most = shear.concrete_strength(found.fck, found.d, shear.MOST_RATIO, gamma_c)
    sheet.let("vRd,c", "by (6.47), with ρl = 0.02", most, Quantity.STRESS)
    ratio = np.minimum(shear.ratio_for(stress, found.fck, found.d, gamma_c), shear.MOST_RATIO)
    ratio = ratio * (stress > shear.least_strength(found.fck, found.d))
    sheet.let("as,req", "top steel, both ways", np.maximum(ratio, 0.0013) * found.d, Quantity.AREA_PER_LENGTH)
    strength = np.minimum(250e6 + 250e6 * found.d, bar.fyd)
    links = (stress > most) * (stress - 0.75 * most) * found.u1 / (1.5 * strength)
    sheet.let("Asw/sr", "links, by (6.52)", links, Quantity.AREA_PER_LENGTH)
    sheet.let("vEd", "β·VEd/(u1·d)", stress, Quantity.STRESS)
    sheet.compare("vRd,cs", "1.5·vRd,c", _MOST_WITH_LINKS * most, found.where & np.isnan(found.ratio))


def with_slab_steel_required(result: CodeResult) -> CodeResult:
    """The steel is that of the governing combination, which is known only once all were tried."""
    check = next((check for check in result.checks if check.label == with_most_steel.number), None)
    if check is None:
        return result
    values = {line.symbol: 1e6 * value for line, value in zip(check.lines, check.values, strict=True)}
    top, links = values["as,req"], values["Asw/sr"]
    cause = Text("The flat slab's steel is not known. Punching needs {top:.0f} mm²/m on top, both ways.", top=top)
    if check.status is Status.FAIL:
        cause = Text("No reinforcement would keep the flat slab from punching.")
    elif links:
        cause = Text(
            "The slab's steel is not known. Punching needs {top:.0f} mm²/m on top, and {links:.0f} mm²/m of links.",
            top=top,
            links=links,
        )
    remedy = Text("Use a thicker slab, or a column head.") if check.status is Status.FAIL else _GIVE_STEEL
    return replace(
        result,
        status=Status.FAIL if result.status is Status.FAIL else Status.INCOMPLETE,
        reasons=(*result.reasons, Reason(cause, remedy)),
        checks=tuple(replace(each, notional=True) if each is check else each for each in result.checks),
        utilisation=None,
    )
