"""Builders of joints and of their forces, for tests that run one clause."""

import math
from typing import NamedTuple

import numpy as np

from ifccheck.checking.connections import LoadedJoint
from ifccheck.mechanics.sections.standard import build_section
from ifccheck.model.forces import FORCE_NAMES
from ifccheck.model.joints import (
    Fastener,
    FastenerGrade,
    FastenerGroup,
    FastenerKind,
    Joint,
    Placement,
    Ply,
    Weld,
    WeldGroup,
)
from ifccheck.model.material import Grade, Material, MaterialKind
from ifccheck.model.member import Member
from ifccheck.model.section import Dimensions, Make, Shape
from ifccheck.model.text import Source

S275 = Grade("S275", ((0.04, 275e6),), 430e6)
CLASS_8_8 = FastenerGrade("8.8", 640e6, 800e6)
HEB200 = build_section("HEB 200", Shape.I, Dimensions(0.2, 0.2, 0.009, 0.015, 0.018), Make.ROLLED)
ON_WEB = Placement(np.array([[1.0, 0, 0], [0, 0, 1], [0, -1, 0]]))
"""u runs along the member and v along z. At the far end, Fu = N and Fv = -Vz."""
ON_END = Placement(np.array([[0.0, 1, 0], [0, 0, 1], [1, 0, 0]]))
"""The face of the far end: u is y, v is z, and Fn = N."""


def bolt(diameter=0.02, grade=CLASS_8_8, kind=FastenerKind.ORDINARY, hole=None, stress_area=None, **more):
    """The stress area is that of an M20, scaled."""
    area = stress_area or 245e-6 * (diameter / 0.02) ** 2
    return Fastener(kind, diameter, hole or diameter + 0.002, area, grade, **more)


def grid(along_u, along_v=1, pitch=0.07, gauge=0.07):
    places = np.array([(i * pitch, j * gauge) for i in range(along_u) for j in range(along_v)])
    return places - places.mean(axis=0)


def ply(positions, thickness=0.01, end=0.04, edge=0.04, of_member=False, grade=S275, **more):
    """A rectangle that reaches `end` beyond the fasteners along u, and `edge` along v."""
    (u0, v0), (u1, v1) = positions.min(axis=0) - (end, edge), positions.max(axis=0) + np.array([end, edge])
    return Ply("plate", thickness, grade, np.array([(u0, v0), (u1, v0), (u1, v1), (u0, v1)]), of_member, **more)


def bolted(positions, fastener=None, placement=ON_WEB, shear_planes=1, **plate):
    """Two equal plies, of which the first is the member's own."""
    plies = (ply(positions, of_member=True, is_member=True, **plate), ply(positions, **plate))
    return FastenerGroup(fastener or bolt(), positions, plies, shear_planes, placement=placement)


def side_welds(length=0.2, apart=0.1, throat=0.005, placement=ON_WEB, grade=S275, **more):
    """Two fillets along u, with their legs outwards."""
    u, v = length / 2, apart / 2
    welds = (Weld((-u, v), (u, v), throat, (0.01, 0.01)), Weld((u, -v), (-u, -v), throat, (0.01, 0.01)))
    return WeldGroup(welds, grade, placement=placement, **more)


def joint(kind, *groups, at_start=False, **more):
    fasteners = tuple(each for each in groups if isinstance(each, FastenerGroup))
    welds = tuple(each for each in groups if isinstance(each, WeldGroup))
    return Joint(kind, at_start, Source.SETTINGS, fasteners, welds, **more)


def loaded(joint, options=None, section=HEB200, grade=S275, **forces):
    """`forces` are the member's own N, Vy, Vz, T, My and Mz: a number each, or a list over the combinations."""
    assert set(forces) <= set(FORCE_NAMES)
    member = Member("", "B", "IfcBeam", None, Material("steel", MaterialKind.STEEL, grade, Source.MODEL, None), section)
    rows = np.broadcast_arrays(*(np.atleast_1d(forces.get(name, 0.0)) for name in FORCE_NAMES))
    return LoadedJoint(joint, member, section, grade, options, np.array(rows, dtype=float))


class Outcome(NamedTuple):
    ratio: float
    """NaN where nothing was compared."""
    values: dict[str, float]
    """By symbol, of the worst sheet in its worst combination."""
    doubts: str
    assumptions: str


def worst(clause, at):
    sheets, shape = list(clause.calculate(at)), at.forces.shape[1:]
    ratio, values = math.nan, {}
    for sheet in sheets:
        ratios = np.broadcast_to(np.where(sheet.applies, sheet.ratio, -1.0), shape)
        row = ratios.argmax()
        if ratios[row] >= 0 and not ratios[row] <= ratio:
            ratio = float(ratios[row])
            pairs = zip(sheet.lines, sheet.values, strict=True)
            values = {line.symbol: float(np.broadcast_to(value, shape)[row]) for line, value in pairs}
    doubts = " ".join(str(text) for sheet in sheets for where, text in sheet.doubts if np.any(where))
    assumptions = " ".join(str(text) for sheet in sheets for where, text in sheet.assumptions if np.any(where))
    return Outcome(ratio, values, doubts, assumptions)
