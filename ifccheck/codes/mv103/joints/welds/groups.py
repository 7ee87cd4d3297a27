"""A group of welds as the norm counts it, and how Anejo 6 shares the forces among them."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ifccheck.checking.connections import ALWAYS, LoadedJoint
from ifccheck.checking.joint_figures import drawing_of
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.mv103.joints import groups as shared
from ifccheck.mechanics.joints.welds import ThroatStresses, effective_length, throat_stresses
from ifccheck.model.arrays import Floats
from ifccheck.model.joints import Weld, WeldGroup
from ifccheck.model.text import Reason, Text

_LEAST_SHARE = 0.05
"""Of the group's area. Fewer welds than this do not take a force alone."""
_COUPLE_FROM = 0.42
"""Of the polar inertia: what two parallel welds get from their distance when L = 2·h, where cases 11 to 14 end."""

_NO_GRADE = Reason(
    Text("The yield strength of the welded parts is not known."), Text("Give their grade in a [[connections]] block.")
)


@dataclass(frozen=True, eq=False)
class Counted:
    group: WeldGroup
    strength: float
    forces: Floats
    sheet: Sheet

    @property
    def on_end_face(self) -> bool:
        return bool(abs(self.group.placement.axes[2, 0]) > 0.5)

    @property
    def areas(self) -> Floats:
        return np.array([each.throat * effective_length(each, self.group.continuous) for each in self.group.welds])

    @property
    def directions(self) -> Floats:
        return np.array([np.subtract(weld.end, weld.start) / weld.length for weld in self.group.welds])

    @property
    def middles(self) -> Floats:
        """Of the throats, turned onto the plane."""
        welds = self.group.welds
        beside = self.directions[:, ::-1] * [-1, 1] * [[0.0 if weld.butt else weld.throat / 2] for weld in welds]
        return np.array([np.add(weld.start, weld.end) / 2 for weld in welds]) + beside


def counted_groups(at: LoadedJoint) -> Iterator[Counted]:
    """Each has a fresh sheet. Where the strength is not known it is NaN, and the sheet holds the doubt."""
    penetration = shared.keys_of(at).weld_penetration
    for group in at.joint.welds:
        welds = tuple(_as_counted(weld, penetration) for weld in group.welds if weld.length > 0)
        if not welds:
            continue
        sheet = Sheet()
        strength = shared.design_strength(at, group.grade, max(max(weld.thicknesses) for weld in welds))
        sheet.doubt(ALWAYS & (strength is None), _NO_GRADE)
        sheet.drawing = drawing_of(at, group)
        yield Counted(replace(group, welds=welds), strength or np.nan, at.on_group(group.placement), sheet)


def _as_counted(weld: Weld, penetration: float) -> Weld:
    if not weld.butt:
        return replace(weld, throat=weld.throat + penetration / 2)
    # A plate's butt weld may come as two, one from each face. Together they count as the thinner part.
    faces = 2 if weld.throat <= weld.thicknesses[0] / 2 + 1e-9 else 1
    return replace(weld, throat=min(weld.throat, min(weld.thicknesses) / faces))


def annex_stresses(each: Counted) -> ThroatStresses:
    """Shear on an end face goes to the welds that lie along it (case 10), and torque to couples of welds (11 to 15).

    What they cannot take along their length is spread elastically over all.
    """
    areas, along, middles = each.areas, each.directions, each.middles
    if not areas.any():
        return throat_stresses(each.group, each.forces)
    shares = areas / areas.sum()
    centroid = shares @ middles
    lengths = np.array([weld.length for weld in each.group.welds])
    radius = np.sqrt(shares @ (((middles - centroid) ** 2).sum(axis=1) + lengths**2 / 12))
    modes = np.column_stack([along, _moment(middles - centroid, along.T) / radius])
    stiffness = (shares * modes.T) @ modes
    values, vectors = np.linalg.eigh(stiffness)
    firm = values > _LEAST_SHARE

    shear = each.forces[:2]
    torque = (each.forces[5] - _moment(centroid, shear)) / radius
    by_couples = each.on_end_face or stiffness[2, 2] >= _COUPLE_FROM
    loads = np.vstack([shear * each.on_end_face, torque * by_couples])
    direct = modes @ (vectors[:, firm] / values[firm]) @ vectors[:, firm].T @ loads / areas.sum()

    rest = each.forces.copy()
    rest[[0, 1, 5]] -= (areas * np.vstack([along.T, _moment(middles, along.T)])) @ direct
    elastic = throat_stresses(each.group, rest)
    return replace(elastic, ta=elastic.ta + np.repeat(direct, 2, axis=0))


def _moment(points: Floats, forces: Floats) -> Floats:
    """`points` end in u and v, and `forces` start with them."""
    return points[..., 0] * forces[1] - points[..., 1] * forces[0]
