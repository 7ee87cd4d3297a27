"""Floors for beams that the model gives no slab."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.building import Panel, PanelKind, Stick

_STEEPEST = 0.5
"""The least vertical part of a floor's normal."""
_IN_PLANE = 0.06
_SIDEWAYS = 0.3
_NEIGHBOURS = 8
_SLOPING = 0.15
_AT_JOINT = 1.0


def planes_of_beams(sticks: Sequence[Stick], picked: Sequence[int], name: str) -> Iterator[Panel]:
    """Weightless floors over the picked beams, one for each plane that they form, as the slopes of a roof do."""
    ends = np.array([(stick.start, stick.end) for stick in sticks])
    lying = (index for index in picked if abs(sticks[index].axes[0, 2]) < 0.8)
    beams = np.array([index for index in lying if not _is_diagonal(ends[index], ends)], dtype=int)
    if len(beams) < 2:
        return
    centres = ends[beams]
    lifts = np.array([sticks[index].section.fibres[:, 1].max() * sticks[index].axes[2] for index in beams])
    tops = centres + lifts[:, None]
    waiting = np.ones(len(beams), dtype=bool)
    while waiting.any():
        seed = int(waiting.argmax())
        waiting[seed] = False
        # Beams of one floor are flush on top, or else drawn on one plane of centroids.
        fits = [fit for lines in (tops, centres) for fit in _planes_through(lines, seed)]
        if not fits:
            continue
        inside, normal = max(fits, key=lambda fit: (fit[0].sum(), round(fit[1][2], 3)))
        waiting &= ~inside
        plan = shapely.MultiPoint(centres[inside].reshape(-1, 3)[:, :2]).convex_hull
        corners, origin = np.array(plan.exterior.coords[:-1]), tops[inside].mean(axis=(0, 1))
        outline = np.column_stack([corners, origin[2] - (corners - origin[:2]) @ normal[:2] / normal[2]])
        carriers = frozenset(beams[inside].tolist())
        yield Panel("", f"Beams of {name}", PanelKind.FLOOR, outline, normal, 0.0, 0.0, stiff=False, carriers=carriers)


def _is_diagonal(line: Floats, lines: Floats) -> bool:
    """Of a braced bay or a truss: it rises to, or crosses, a member that runs over it in the same upright plane."""
    low, high = line[np.argsort(line[:, 2])]
    run = float(np.linalg.norm((high - low)[:2]))
    if high[2] - low[2] < _SLOPING * run:
        return False
    way = (high - low)[:2] / run
    along, aside = np.moveaxis((lines[..., :2] - low[:2]) @ np.array([way, (-way[1], way[0])]).T, 2, 0)
    over = (np.abs(aside).max(axis=1) < _SIDEWAYS) & (along.min(axis=1) < run / 4) & (along.max(axis=1) > run / 2)
    along, heights = along[over], lines[over, :, 2]
    slopes = np.diff(heights) / np.diff(along)
    shares = np.array([0.25, 1.0])
    clear = heights[:, :1] + slopes * (shares * run - along[:, :1]) - (low[2] + shares * (high[2] - low[2]))
    return bool(((clear[:, 0] > clear[:, 1].clip(0) + _IN_PLANE) & (clear[:, 1] < _AT_JOINT)).any())


def _planes_through(lines: Floats, seed: int) -> Iterator[tuple[Flags, Floats]]:
    """The planes that hold the seed and one of its nearest neighbours, each with the lines that lie in it."""
    start, along = lines[seed, 0], lines[seed, 1] - lines[seed, 0]
    offsets = lines.mean(axis=1) - lines[seed].mean(axis=0)
    normals = np.cross(along / np.linalg.norm(along), offsets)
    sizes = np.linalg.norm(normals, axis=1)
    usable = np.flatnonzero((sizes > _SIDEWAYS) & (np.abs(normals[:, 2]) > _STEEPEST * sizes))
    for other in usable[np.argsort(np.linalg.norm(offsets[usable], axis=1), kind="stable")[:_NEIGHBOURS]]:
        normal = normals[other] / sizes[other] * np.sign(normals[other, 2])
        inside = (np.abs((lines - start) @ normal) < _IN_PLANE).all(axis=1)
        if inside[other]:
            yield inside, normal
