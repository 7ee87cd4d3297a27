"""Where a fault of an analytical slab or wall would be felt: on the bars and nodes that it touches."""

import numpy as np
import shapely

from ifccheck.extract.records import SurfaceRecord
from ifccheck.mapping.frame import MappedFrame
from ifccheck.model.frame import Doubt
from ifccheck.model.text import Reason

_REACH = 0.3


def surface_doubt(surface: SurfaceRecord, mapped: MappedFrame, reason: Reason) -> Doubt:
    nodes = {mapped.node_of[entity] for entity in surface.nodes if entity in mapped.node_of}
    bars: list[int] = []
    if surface.outline is not None and mapped.frame.bars:
        centre = surface.outline.mean(axis=0)
        axes = np.linalg.svd(surface.outline - centre)[2]
        reach = _REACH + (surface.thickness or 0)
        ends = (mapped.ends - centre) @ axes.T
        near = np.flatnonzero((ends[:, :, 2].min(axis=1) < reach) & (ends[:, :, 2].max(axis=1) > -reach))
        area = shapely.MultiPoint((surface.outline - centre) @ axes[:2].T).convex_hull
        bars = near[shapely.dwithin(shapely.linestrings(ends[near, :, :2]), area, reach)].tolist()
    return Doubt(reason, tuple(sorted(nodes)), tuple(bars))
