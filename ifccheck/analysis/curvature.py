"""Deflected shapes from bending moments, for forces that come without displacements."""

from collections.abc import Sequence

import numpy as np

from ifccheck.model.arrays import Floats
from ifccheck.model.forces import MY, MZ, Stations
from ifccheck.model.frame import Bar
from ifccheck.model.restraint import Run, Span


def displacements_from_moments(bars: Sequence[Bar], runs: Sequence[Run], stations: Stations, forces: Floats) -> Floats:
    """(3, cases, stations) in world axes. The points that carry a run are taken not to move."""
    displacements = np.zeros((3, *forces.shape[1:]))
    for run in runs:
        indices, distances, curvatures, axes, corners = [], [], [], [], [0]
        travelled = 0.0
        for index, backwards in zip(run.bars, run.backwards, strict=True):
            bar = bars[index]
            own = np.arange(stations.first[index], stations.first[index + 1])[:: -1 if backwards else 1]
            signs = np.sign(np.einsum("ij,ij->i", bar.axes[1:], bars[run.bars[0]].axes[1:]) + 1e-9)
            indices.append(own)
            distances.append(travelled + (bar.length - stations.x[own] if backwards else stations.x[own]))
            curvatures.append(_curvatures(bar, forces[:, :, own]) * signs[:, None, None])
            axes.append(np.repeat((bar.axes[1:] * signs[:, None])[None], len(own), axis=0))
            corners.append(corners[-1] + len(own))
            travelled += bar.length
        distance, bending, across = np.concatenate(distances), np.concatenate(curvatures, axis=2), np.concatenate(axes)
        for way, spans in enumerate((run.deflection_y, run.deflection_z)):
            shape = _deflected(distance, bending[way], _holds(spans, corners))
            displacements[:, :, np.concatenate(indices)] += across[:, way].T[:, None] * shape
    return displacements


def _curvatures(bar: Bar, forces: Floats) -> Floats:
    """(2, cases, stations): the second derivatives of the deflections along y and z."""
    section = bar.section
    inverse = np.linalg.inv([[section.Iz, section.Iyz], [section.Iyz, section.Iy]]) / bar.elasticity.E
    return np.einsum("ij,jcs->ics", inverse, forces[[MZ, MY]])


def _holds(spans: Sequence[Span], corners: Sequence[int]) -> list[int]:
    """The stations, counted along the run, at which it is carried."""
    starts = [corners[span.bars.start] for span in spans if not span.free[0]]
    return sorted({*starts, *([] if spans[-1].free[1] else [corners[-1] - 1])}) or [0]


def _deflected(distance: Floats, curvature: Floats, holds: list[int]) -> Floats:
    """Integrates twice, exactly for a curvature that is linear between stations, and brings the holds to zero."""
    step, before, after = np.diff(distance), curvature[:, :-1], curvature[:, 1:]
    start = np.zeros((len(curvature), 1))
    slope = np.hstack([start, np.cumsum(step * (before + after) / 2, axis=1)])
    shape = np.hstack([start, np.cumsum(step * slope[:, :-1] + step**2 * (2 * before + after) / 6, axis=1)])
    if len(holds) == 1:
        return shape - shape[:, holds] - slope[:, holds] * (distance - distance[holds])
    span = np.clip(np.searchsorted(distance[holds], distance) - 1, 0, len(holds) - 2)
    left, right = np.array(holds)[span], np.array(holds)[span + 1]
    share = (distance - distance[left]) / (distance[right] - distance[left])
    return shape - shape[:, left] * (1 - share) - shape[:, right] * share
