"""How the chords of a built-up member lie, and what its links do.

An axis is "y" or "z", and means bending or buckling about it: about z the links join chords that lie apart
along y, and carry Vy. Lacing with no post given has posts like its diagonals.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ifccheck.mechanics.plates import SECTIONS_KEPT
from ifccheck.mechanics.sections.plane import points_of
from ifccheck.model.arrays import Floats
from ifccheck.model.section import Chord, Section, Shape
from ifccheck.model.steel_details import LinkKind, Links

LACINGS = (LinkKind.V_LACING, LinkKind.N_LACING, LinkKind.X_LACING, LinkKind.K_LACING)

_IN_LINE = 0.01
"""Of the section's size. Chords whose centroids differ by less are in one row."""
_TWO_FACES = 0.35
"""Radius of gyration over depth. A chord above it has a flange at each face; angles, tees and bars are below."""
_BATTEN_SHARES = {2: (1.0, 1 / 2), 3: (0.5, 1 / 3), 4: (0.4, 1 / 4)}
"""By the number of chords, the greatest shear over V·l1/(n·s) and moment over V·l1/n (MV 103 3.8.1)."""
_DIAGONALS = {
    LinkKind.V_LACING: (0.5, 1.0, 1),
    LinkKind.N_LACING: (1.0, 1.0, 1),
    LinkKind.X_LACING: (1.0, 1.0, 2),
    LinkKind.K_LACING: (1.0, 0.5, 2),
}
"""A diagonal's run over the links' spacing, its rise over that of the chords, and how many share the shear."""
_WITH_POSTS = (LinkKind.N_LACING, LinkKind.K_LACING)


@dataclass(frozen=True)
class AxisLayout:
    free: bool
    """The axis misses the centroid of a chord, so bending about it works the links. Otherwise it is material."""
    m: int
    """The rows of chords across the axis: 1 for a material axis, 2 for a pair or for four corners."""
    spacing: float
    """Between the centroids of neighbouring rows; the greatest where they differ. Zero for a material axis."""
    least_spacing: float
    planes: int
    """Of battens or lacing, as the shapes suggest: 2 for channels, I sections and four corners, else 1."""
    chord_inertia: float
    """Of one chord about its own parallel axis, or its minor axis where that is skew. The least of the chords."""


@dataclass(frozen=True)
class Layout:
    y: AxisLayout
    z: AxisLayout
    count: int
    chord_area: float
    """Of the smallest chord."""
    i1: float
    """The least radius of gyration of any chord, about its minor principal axis."""
    starred: bool
    """Two angles, corner to corner. Both y and z are then free, and the material axis is skew."""

    def about(self, axis: str) -> AxisLayout:
        return {"y": self.y, "z": self.z}[axis]


@dataclass(frozen=True)
class LinkForces:
    """In one link of one plane, in N and N·m, and never negative. Zero for what the links do not have."""

    shear: Floats
    """In a batten or a pack, along the member."""
    moment: Floats
    """At a batten's end, taken at the chord's centroid."""
    diagonal: Floats
    """Axial, of either sign; likewise `post`."""
    post: Floats
    diagonal_length: float
    """Between the chords' centroids, with no credit for a crossing; likewise `post_length`."""
    post_length: float


@lru_cache(SECTIONS_KEPT)
def layout_of(section: Section) -> Layout:
    """A section with no chords is its own single chord, and both its axes are material."""
    chords = section.chords or (Chord(section, 0.0, 0.0),)
    tolerance = _IN_LINE * max(section.dimensions.h, section.dimensions.b)
    steps = (np.diff(sorted(places)) for places in zip(*((chord.y, chord.z) for chord in chords), strict=True))
    along_y, along_z = (step[step > tolerance].tolist() for step in steps)
    angles = all(chord.section.shape is Shape.ANGLE for chord in chords)
    return Layout(
        y=_axis_layout(chords, "y", along_z, len(along_y) + 1),
        z=_axis_layout(chords, "z", along_y, len(along_z) + 1),
        count=len(chords),
        chord_area=min(chord.section.A for chord in chords),
        i1=min(math.sqrt(chord.section.I_minor / chord.section.A) for chord in chords),
        starred=angles and len(chords) == 2 and bool(along_y and along_z),
    )


def _axis_layout(chords: tuple[Chord, ...], axis: str, gaps: list[float], in_row: int) -> AxisLayout:
    if in_row == 1:
        doubled = all(_has_two_faces(chord.section, axis) for chord in chords)
    else:
        doubled = len(chords) == in_row * (len(gaps) + 1) and not any(map(_is_heel_inward, chords))
    parts = [chord.section for chord in chords]
    inertia = min(part.I_minor if part.Iyz else part.Iy if axis == "y" else part.Iz for part in parts)
    return AxisLayout(bool(gaps), len(gaps) + 1, max(gaps, default=0.0), min(gaps, default=0.0), 1 + doubled, inertia)


def _has_two_faces(chord: Section, axis: str) -> bool:
    width, depth = np.ptp(points_of(chord.outline), axis=0).tolist()
    inertia, size = (chord.Iz, width) if axis == "y" else (chord.Iy, depth)
    return bool(math.sqrt(inertia / chord.A) > _TWO_FACES * size)


def _is_heel_inward(chord: Chord) -> bool:
    """As in a cross of four angles, which has its links between them and not on its faces."""
    y0, z0 = chord.section.shear_centre
    return chord.y * y0 < 0 and chord.z * z0 < 0


def link_slenderness(section: Section, links: Links, axis: str) -> float:
    """λ1 of λi = √(λ² + m/2·λ1²): l1/i1 for battens and packs, π·√(E·A/Sv) for lacing.

    Zero about a material axis, and for chords that are joined all along.
    """
    layout = layout_of(section)
    if links.kind is LinkKind.CONTINUOUS or not layout.about(axis).free:
        return 0.0
    if links.kind in LACINGS:
        return math.pi * math.sqrt(section.A / shear_stiffness(section, links, axis, 1.0))
    return links.spacing / layout.i1


def shear_stiffness(section: Section, links: Links, axis: str, E: float) -> float:
    """Sv in N, the shear for a unit shear strain (EN 1993-1-1 Figure 6.9 and 6.4.3.1).

    Infinite about a material axis, and for chords that are joined all along. Battens with no plate given are
    taken as stiff, which the caller must say or doubt.
    """
    layout = layout_of(section)
    about = layout.about(axis)
    if links.kind is LinkKind.CONTINUOUS or not about.free:
        return math.inf
    if links.kind in LACINGS:
        return E * about.planes / max(_lacing_give(links, gap) for gap in (about.spacing, about.least_spacing))
    chords = layout.count * about.chord_inertia / links.spacing**2
    give = 1 / (12 * chords)
    if links.kind is LinkKind.BATTENS and links.plate:
        give += links.spacing * about.spacing / (about.planes * links.plate.thickness * links.plate.width**3)
    return E * min(1 / give, math.pi**2 * chords)


def _diagonal(links: Links, gap: float) -> tuple[float, float]:
    """Its length, and its force under a unit shear in its plane."""
    run, rise, sharing = _DIAGONALS[links.kind]
    length = math.hypot(run * links.spacing, rise * gap)
    return length, length / (sharing * rise * gap)


def _lacing_give(links: Links, gap: float) -> float:
    """E times the shear strain of one plane under a unit shear, by virtual work."""
    if links.diagonal is None:
        raise ValueError("Lacing needs the section of its diagonal.")
    run, _, sharing = _DIAGONALS[links.kind]
    length, force = _diagonal(links, gap)
    work = sharing / run * force**2 * length / links.diagonal.A
    if links.kind in _WITH_POSTS:
        work += gap / (sharing**2 * (links.post or links.diagonal).A)
    return work / links.spacing


def link_forces(section: Section, links: Links, axis: str, shear: Floats | float) -> LinkForces:
    """From the whole member's shear in N, of either sign. A post takes its plane's whole shear."""
    about = layout_of(section).about(axis)
    in_plane = np.asarray(np.abs(shear) / about.planes)
    none = np.zeros_like(in_plane)
    if links.kind is LinkKind.CONTINUOUS or not about.free:
        return LinkForces(none, none, none, none, 0.0, 0.0)
    if links.kind not in LACINGS:
        # Rows at uneven distances share the shear unevenly, so they get no relief.
        even = about.least_spacing > 0.95 * about.spacing
        of_shear, of_moment = _BATTEN_SHARES[min(about.m, 4) if even else 2]
        couple = in_plane * links.spacing
        return LinkForces(of_shear * couple / about.least_spacing, of_moment * couple, none, none, 0.0, 0.0)
    length, force = _diagonal(links, about.spacing)[0], _diagonal(links, about.least_spacing)[1]
    if links.kind in _WITH_POSTS:
        return LinkForces(none, none, force * in_plane, in_plane, length, about.spacing)
    return LinkForces(none, none, force * in_plane, none, length, 0.0)
