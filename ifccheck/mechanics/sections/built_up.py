"""Sections of several chords."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ifccheck.mechanics.sections.assembly import assemble
from ifccheck.mechanics.sections.plane import points_of, shifted, snapped
from ifccheck.mechanics.sections.torsion import Torsion
from ifccheck.model.section import Chord, Dimensions, Make, Section, Shape
from ifccheck.model.text import Source

_WORST_MAKE_FIRST = (Make.COLD_FORMED, Make.WELDED, Make.ROLLED, Make.HOT_FINISHED)


def built_up_section(
    name: str, chords: Sequence[tuple[Section, float, float]], source: Source = Source.MODEL
) -> Section:
    """Each chord lies as it does in the whole, with its centroid at y and z from any one point."""
    if len(chords) < 2:
        raise ValueError("A built-up section needs two or more chords.")
    parts = [section for section, _, _ in chords]
    places = np.array([(y, z) for _, y, z in chords], dtype=float)
    places -= np.average(places, axis=0, weights=[part.A for part in parts])
    outline = tuple(each for part, place in zip(parts, places, strict=True) for each in shifted(part.outline, place))
    corners = np.vstack([part.fibres + place for part, place in zip(parts, places, strict=True)])
    b, h = np.ptp(points_of(outline), axis=0).tolist()
    placed = tuple(Chord(part, snapped(y, b), snapped(z, h)) for part, (y, z) in zip(parts, places, strict=True))
    web = max(part.dimensions.tw or part.thickness for part in parts)
    flange = max(max(part.dimensions.tf, part.dimensions.tf_bottom) or part.thickness for part in parts)
    make = min((part.make for part in parts), key=_WORST_MAKE_FIRST.index)
    size = Dimensions(h, b, web, flange)
    whole = assemble(name, Shape.BUILT_UP, size, make, source, outline, corners, _torsion(placed))
    return replace(
        whole,
        As_y=min(whole.As_y, sum(part.As_y for part in parts)),
        As_z=min(whole.As_z, sum(part.As_z for part in parts)),
        chords=placed,
    )


def chord_shape(section: Section) -> Shape:
    """What tells a brace from a beam: the shape of a built-up section's first chord, or a plain section's own."""
    return section.chords[0].section.shape if section.chords else section.shape


def _torsion(chords: Sequence[Chord]) -> Torsion:
    """The chords twist alike and each for itself: links that close a cell or hold the warping are not counted."""
    parts = [chord.section for chord in chords]
    It = sum(part.It for part in parts)
    y0 = np.average([each.y + each.section.shear_centre[0] for each in chords], weights=[part.Iy for part in parts])
    z0 = np.average([each.z + each.section.shear_centre[1] for each in chords], weights=[part.Iz for part in parts])
    return Torsion(
        It=It,
        Iw=sum(part.Iw for part in parts),
        Wt=min(part.Wt * It / part.It for part in parts),
        shear_centre=(float(y0), float(z0)),
    )
