"""Anejo 5: the force on each fastener of a group, with the allowances of 7.3.5 and 7.3.6."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from ifccheck.checking.connections import ALWAYS, LoadedJoint
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.mv103.joints.groups import counts_at_levels, keys_of, member_axis, packings_of, slight_force
from ifccheck.mechanics.joints.fasteners import IN_LINE, shear_forces
from ifccheck.model.arrays import Floats
from ifccheck.model.joints import FastenerGroup, FastenerKind
from ifccheck.model.results import Quantity
from ifccheck.model.text import Reason, Text

_MOST_IN_A_ROW = 5
_WITH_INITIAL_TENSION = (FastenerKind.RIVET, FastenerKind.PRELOADED)
_LONE = Reason(
    Text("A single fastener cannot pass on the moment that the analysis finds at this end."),
    Text("Release the member's end, or give the joint more fasteners."),
)


@dataclass(frozen=True)
class Pull:
    """Arrays end in the combination."""

    direct: Floats
    """On every fastener, from the force alone."""
    total: Floats
    """(fastener, combination)."""
    contact: Floats
    """The greatest pressure between the plates, where they balance a moment."""


def shear_on(at: LoadedJoint, group: FastenerGroup) -> Floats:
    """(2, fastener, combination), on the member, with no more than five of a row at work (7.3.5)."""
    Fu, Fv, _, _, _, Mn = at.on_group(group.placement)
    along = [Fu, Fv]
    if (axis := member_axis(group)) is not None:
        along[axis] = along[axis] * len(group.positions) / _at_work(group, axis)
    return shear_forces(group.positions, along[0], along[1], Mn)


def write_shear(at: LoadedJoint, group: FastenerGroup, sheet: Sheet, fastener: Floats | None = None) -> Floats:
    """Ends in Fc*, on the fastener with most shear or, for each combination, on the one with this index."""
    count, packings = len(group.positions), packings_of(at, group)
    if packings and keys_of(at).packings is None:
        sheet.assume(ALWAYS, Text("The packing is taken as one plate (7.3.6): give packings if not."))
    if count == 1:
        sheet.doubt(np.abs(at.on_group(group.placement)[5]) > slight_force(group) * group.fastener.diameter, _LONE)
    if (axis := member_axis(group)) is not None and _at_work(group, axis) < count:
        sheet.assume(ALWAYS, Text("Only five fasteners of each row take the member's axial force (7.3.5)."))
    each = np.hypot(*shear_on(at, group))
    force = each.max(axis=0) if fastener is None else pick(each, fastener)
    sheet.let("R*", "on one fastener (Anejo 5)", force, Quantity.FORCE)
    sheet.let("m", "plates in the packing (7.3.6)", float(packings))
    return sheet.let("Fc*", "R*·(1 + 0.3·m)", force * (1 + 0.3 * packings), Quantity.FORCE)


def pick(values: Floats, fastener: Floats) -> Floats:
    return np.take_along_axis(values, fastener.astype(np.intp)[None], axis=0)[0]


def pull_on(at: LoadedJoint, group: FastenerGroup) -> Pull:
    """The two moments are taken one at a time and added. A force that presses the plates together gives no relief."""
    _, _, Fn, Mu, Mv, _ = at.on_group(group.placement)
    # Beside the member, nothing says on which of its sides the plate lies, so either sign may pull.
    on_end = member_axis(group) is None
    direct = (np.maximum(Fn, 0) if on_end else np.abs(Fn)) / len(group.positions)
    total, contact = np.tile(direct, (len(group.positions), 1)), np.zeros_like(direct)
    for axis, moment in ((1, Mu), (0, -Mv)):
        if not moment.any():
            continue
        senses = [(sign, np.maximum(sign * moment, 0) if on_end else np.abs(moment)) for sign in (1, -1)]
        effects = [(*_per_unit_moment(group, axis, sign), size) for sign, size in senses]
        total += np.max([np.outer(forces, size) for forces, _, size in effects], axis=0)
        contact += np.max([pressure * size for _, pressure, size in effects], axis=0)
    return Pull(direct, total, contact)


def _at_work(group: FastenerGroup, axis: int) -> float:
    return float(np.minimum(counts_at_levels(group.positions[:, 1 - axis]), _MOST_IN_A_ROW).sum())


def _per_unit_moment(group: FastenerGroup, axis: int, sign: int) -> tuple[Floats, float]:
    """The fasteners' tension and the contact pressure, for a moment that pulls at this side of the axis."""
    places = sign * group.positions[:, axis]
    if group.fastener.kind in _WITH_INITIAL_TENSION and np.ptp(places) > IN_LINE:
        return np.maximum(places, 0) / (places @ places), 0.0
    low, high = _contact_face(group)
    depths = places - (low[axis] if sign > 0 else -high[axis])
    width, area = high[1 - axis] - low[1 - axis], group.fastener.shank_area
    c1 = brentq(lambda c: width * c**2 / 2 - area * np.maximum(depths - c, 0).sum(), 0, depths.max())
    arms = np.maximum(depths - c1, 0)
    inertia = width * c1**3 / 3 + area * arms @ arms
    return area * arms / inertia, c1 / inertia


def _contact_face(group: FastenerGroup) -> tuple[Floats, Floats]:
    """Two corners of what all plies cover, up to the greatest edge distance of 7.3.1 from the holes."""
    first, last, hole = group.positions.min(axis=0), group.positions.max(axis=0), group.fastener.hole
    outlines = [ply.outline for ply in group.plies if ply.outline is not None]
    reach = 3 * hole if outlines else hole / 2
    low = np.max([first - reach, *(each.min(axis=0) for each in outlines)], axis=0)
    high = np.min([last + reach, *(each.max(axis=0) for each in outlines)], axis=0)
    return np.minimum(low, first - hole / 2), np.maximum(high, last + hole / 2)
