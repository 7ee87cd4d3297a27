"""The profiles at the ends of a tapered extrusion."""

from dataclasses import replace

import numpy as np

from ifccheck.extract.bodies.items import Item
from ifccheck.extract.entities import Unreadable, is_a, optional, required
from ifccheck.extract.placements import Placement, direction, norm
from ifccheck.extract.records import BodyRecord, Feature
from ifccheck.extract.source import Source

_SQUARE = 0.99
"""The cosine between the body's axis and the normal of the profiles."""


def with_end_profiles(source: Source, item: Item, body: BodyRecord) -> BodyRecord:
    """The item is the whole body. Anything but a plain tapered extrusion leaves the body as it is."""
    solid = item.entity
    if not is_a(solid, "IfcExtrudedAreaSolidTapered") or body.features != {Feature.TAPER}:
        return body
    position = optional(solid, "Position", "IfcAxis2Placement3D")
    plane = item.placement.holding(source.placements.system(position) if position else Placement())
    sweep = direction(required(solid, "ExtrudedDirection", "IfcDirection")) @ plane.axes
    left, scales, right = np.linalg.svd(body.axes[1:] @ plane.axes[:2].T)
    if np.abs(scales - 1).max() > 1 - _SQUARE or abs(sweep @ body.axes[0]) < _SQUARE * norm(sweep):
        return body
    try:
        first, last = (
            source.profiles.seen_through(required(solid, name, "IfcProfileDef"), left @ right)
            for name in ("SweptArea", "EndSweptArea")
        )
    except Unreadable:
        return body
    return replace(body, end_profiles=(first, last) if sweep @ (body.end - body.start) > 0 else (last, first))
