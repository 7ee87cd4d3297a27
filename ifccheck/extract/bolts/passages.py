"""Where a bolt passes through a part. Its hole is often cut, so the part is probed on a ring round the hole."""

from collections.abc import Iterator

import numpy as np

from ifccheck.extract.bolts.records import PartRecord, Passage, Shank
from ifccheck.extract.bolts.shanks import axes_about
from ifccheck.model.arrays import Floats

_PROBES = 12
_ANGLES = 0.1 + np.arange(_PROBES) * 2 * np.pi / _PROBES
"""Turned a little, so that no probe runs in a face of a part that is drawn square."""
_RING = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])
_WASHER = 2.5
"""Diameters from the bolt's line, within which the corners of a nut, a washer or a washer plate lie."""
_SHORT_BY = 0.003
_THINNEST = 2e-4


def passages(shank: Shank, diameter: float, radius: float, part: PartRecord) -> Iterator[Passage]:
    """One for each wall of the part. `radius` is that of the ring."""
    points = (part.mesh.vertices - shank.start) @ axes_about(shank.direction).T
    if np.linalg.norm(points[:, 1:], axis=1).max() < max(_WASHER * diameter, 2 * radius):
        return
    corners = points[part.mesh.triangles]
    near = ((corners[..., 1:].min(axis=1) <= radius) & (corners[..., 1:].max(axis=1) >= -radius)).all(axis=1)
    depths = _depths(corners[near], radius * _RING)
    runs = [
        (probe, enters, leaves)
        for probe, row in enumerate(depths)
        for enters, leaves in _inside(row, part.mesh.solids[near])
        if _is_gripped(enters, leaves, shank.length)
    ]
    while runs:
        _, first, last = min(runs, key=lambda run: run[2] - run[1])
        wall = [run for run in runs if run[1] < last and run[2] > first]
        runs = [run for run in runs if run not in wall]
        if _surround([run[0] for run in wall]):
            enters, leaves = np.median([run[1:] for run in wall], axis=0).tolist()
            yield Passage(part, enters, leaves)


def _depths(corners: Floats, probes: Floats) -> Floats:
    """(probe, triangle): how far along the bolt each probe meets each triangle, or NaN."""
    arms = corners[None, :, :, 1:] - probes[:, None, None]
    after, before = np.roll(arms, -1, axis=2), np.roll(arms, 1, axis=2)
    weights = after[..., 0] * before[..., 1] - after[..., 1] * before[..., 0]
    met = (weights > 0).all(axis=2) | (weights < 0).all(axis=2)
    return np.asarray((weights * corners[..., 0]).sum(axis=2) / np.where(met, weights.sum(axis=2), np.nan))


def _inside(depths: Floats, solids: np.ndarray) -> list[tuple[float, float]]:
    """The stretches of one probe that lie in the part. Solids that touch are one."""
    met = ~np.isnan(depths)
    stretches = []
    for solid in set(solids[met].tolist()):
        faces = sorted(set(depths[met & (solids == solid)].round(6).tolist()))
        stretches += list(zip(faces[::2], faces[1::2], strict=False))
    merged: list[tuple[float, float]] = []
    for enters, leaves in sorted(stretches):
        if merged and enters < merged[-1][1] + _THINNEST:
            enters, before = merged.pop()
            leaves = max(leaves, before)
        merged.append((enters, leaves))
    return merged


def _is_gripped(enters: float, leaves: float, length: float) -> bool:
    """A web that runs beside the bolt is longer than it, and a part that its tip touches lies beyond it."""
    thickness = leaves - enters
    return 0 < (enters + leaves) / 2 < length and _THINNEST < thickness < length + max(_SHORT_BY, length / 4)


def _surround(probes: list[int]) -> bool:
    """A part that lies beside the bolt meets only the probes of one side."""
    ordered = sorted(set(probes))
    return bool(np.diff([*ordered, ordered[0] + _PROBES]).max() <= _PROBES // 2)
