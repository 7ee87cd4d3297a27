"""Turning and mirroring a section."""

from dataclasses import replace

import numpy as np

from ifccheck.mechanics.sections.outlines import flanges_of
from ifccheck.mechanics.sections.plane import ROUND_OFF, moduli_of, points_of, snapped
from ifccheck.mechanics.sections.standard import ROUND_SHAPES
from ifccheck.model.arrays import Floats
from ifccheck.model.section import Chord, Dimensions, Section, Shape

WEBBED_SHAPES = (Shape.I, Shape.CHANNEL, Shape.TEE, Shape.C, Shape.Z)
"""Their dimensions mean something only while the web runs along z."""


def transformed(section: Section, matrix: Floats) -> Section:
    """The section with each point p moved to matrix @ p. One that its shape no longer describes becomes general."""
    if not np.allclose(matrix @ matrix.T, np.eye(2), atol=1e-6):
        raise ValueError("A section can only be turned or mirrored.")
    whole = np.rint(matrix)
    square = bool(np.abs(matrix - whole).max() < ROUND_OFF)
    if section.shape in ROUND_SHAPES or (square and np.array_equal(whole, np.eye(2))):
        return section
    moved = _moved(section, whole if square else matrix)
    if not square:
        return _as_general(_with_new_moduli(moved))
    if whole[0, 0] == 0:
        return _quarter_turned(moved)
    if whole[1, 1] < 0 and section.shape is Shape.I:
        return replace(moved, dimensions=_upside_down(section.dimensions))
    return moved


def _moved(section: Section, matrix: Floats) -> Section:
    (Iz, Iyz), (_, Iy) = matrix @ [[section.Iz, section.Iyz], [section.Iyz, section.Iy]] @ matrix.T
    y0, z0 = (matrix @ section.shear_centre + 0.0).tolist()
    # The peaks of the two components are added, though they may lie apart.
    As_y, As_z = (1 / (np.abs(matrix) @ [1 / section.As_y, 1 / section.As_z])).tolist()
    order = 1 if np.linalg.det(matrix) > 0 else -1
    return replace(
        section,
        outline=tuple(tuple(ring[::order] @ matrix.T for ring in part) for part in section.outline),
        fibres=section.fibres @ matrix.T,
        Iy=float(Iy),
        Iz=float(Iz),
        Iyz=snapped(Iyz, Iy + Iz),
        As_y=As_y,
        As_z=As_z,
        shear_centre=(y0, z0),
        chords=tuple(
            Chord(transformed(chord.section, matrix), *(matrix @ (chord.y, chord.z) + 0.0).tolist())
            for chord in section.chords
        ),
    )


def _with_new_moduli(section: Section) -> Section:
    y, z = moduli_of(section.outline, section.A, section.Iy, section.Iz, section.Iyz)
    return replace(section, Wel_y=y.elastic, Wel_z=z.elastic, Wpl_y=y.plastic, Wpl_z=z.plastic)


def _quarter_turned(section: Section) -> Section:
    turned = replace(section, Wel_y=section.Wel_z, Wel_z=section.Wel_y, Wpl_y=section.Wpl_z, Wpl_z=section.Wpl_y)
    if section.shape in WEBBED_SHAPES:
        return _as_general(turned)
    size = section.dimensions
    return replace(turned, dimensions=replace(size, h=size.b, b=size.h, tw=size.tf, tf=size.tw))


def _upside_down(size: Dimensions) -> Dimensions:
    top, bottom = flanges_of(size)
    return size if top == bottom else replace(size, b=bottom[0], tf=bottom[1], b_bottom=top[0], tf_bottom=top[1])


def _as_general(section: Section) -> Section:
    b, h = np.ptp(points_of(section.outline), axis=0).tolist()
    shape = Shape.BUILT_UP if section.chords else Shape.GENERAL
    return replace(section, shape=shape, dimensions=Dimensions(h, b, section.thickness, section.thickness))
