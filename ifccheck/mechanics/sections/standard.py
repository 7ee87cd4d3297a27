"""Sections of the standard shapes, from their dimensions."""

import math
from dataclasses import astuple, replace

import numpy as np
import shapely

from ifccheck.mechanics.sections.assembly import assemble
from ifccheck.mechanics.sections.elasticity import solve_section
from ifccheck.mechanics.sections.outlines import circle, corners_of, flanges_of, rounded
from ifccheck.mechanics.sections.plane import fibres_around
from ifccheck.mechanics.sections.torsion import Torsion, torsion_of
from ifccheck.model.arrays import Floats
from ifccheck.model.section import Dimensions, Make, Section, Shape
from ifccheck.model.text import Source

ROUND_SHAPES = (Shape.CHS, Shape.ROUND)
_STOCKY = 1 / 3
"""Wall thickness over the lesser of depth and width. Rolled shapes stay below it; concrete ones seldom do."""


def build_section(
    name: str, shape: Shape, dimensions: Dimensions, make: Make = Make.ROLLED, source: Source = Source.MODEL
) -> Section:
    """The section in its shape's standard position. Impossible dimensions raise ValueError."""
    rings = standard_rings(shape, dimensions)
    if shape in ROUND_SHAPES:
        return _round_section(name, shape, dimensions, make, source, rings)
    sharp = np.array(corners_of(shape, dimensions)[0])[:, :2]
    section = assemble(name, shape, dimensions, make, source, (rings,), sharp, _torsion(shape, dimensions, rings))
    if shape is Shape.I:
        # A cut through both flanges gives their mean stress, but the wider one takes more.
        widest = max(dimensions.b, dimensions.b_bottom)
        return replace(section, As_y=min(section.As_y, 8 * section.Iz / widest**2))
    return section


def standard_rings(shape: Shape, size: Dimensions) -> tuple[Floats, ...]:
    """The outer ring and then the hole, not yet moved to their centroid. Impossible dimensions raise ValueError."""
    _check(shape, size)
    if shape in ROUND_SHAPES:
        return (circle(size.h), circle(size.h - 2 * size.tw)) if shape is Shape.CHS else (circle(size.h),)
    rings = tuple(rounded(ring) for ring in corners_of(shape, size))
    if not shapely.Polygon(rings[0], rings[1:]).is_valid:
        raise ValueError("The section's faces cross one another.")
    return rings


def _torsion(shape: Shape, size: Dimensions, rings: tuple[Floats, ...]) -> Torsion:
    """The closed forms of open shapes hold only for thin walls."""
    if len(rings) > 1 or max(size.tw, size.tf, size.tf_bottom) <= _STOCKY * min(size.h, size.b):
        return torsion_of(shape, size)
    torsion = solve_section(shapely.Polygon(rings[0]))[0]
    y0, z0 = torsion.shear_centre
    on_web = shape in (Shape.I, Shape.TEE, Shape.Z)
    at_mid_depth = shape in (Shape.CHANNEL, Shape.C, Shape.Z) or (shape is Shape.I and len({*flanges_of(size)}) == 1)
    return replace(torsion, shear_centre=(0.0 if on_web else y0, 0.0 if at_mid_depth else z0))


def _check(shape: Shape, size: Dimensions) -> None:
    if shape is Shape.GENERAL:
        raise ValueError("A general section needs an outline.")
    if shape is Shape.BUILT_UP:
        raise ValueError("A built-up section needs its chords.")
    if not all(math.isfinite(value) and value >= 0 for value in astuple(size)):
        raise ValueError("A dimension is negative or is not a number.")
    if min(size.h, size.b) <= 0:
        raise ValueError("The depth and the width must be greater than zero.")
    if shape in ROUND_SHAPES and not math.isclose(size.h, size.b):
        raise ValueError("The depth and the width of a round section must be equal.")
    if shape in (Shape.RECTANGLE, Shape.ROUND):
        return
    if min(size.tw, size.tf) <= 0:
        raise ValueError("Every wall must have a thickness greater than zero.")
    _check_fit(shape, size)


def _check_fit(shape: Shape, size: Dimensions) -> None:
    b_bottom, tf_bottom = flanges_of(size)[1]
    lipped = shape in (Shape.C, Shape.Z) and size.lip > size.tf
    webs = 2 if shape in (Shape.RHS, Shape.CHS) or lipped else 1
    if webs * size.tw >= min(size.b, b_bottom):
        raise ValueError("The walls are too thick for the section's width.")
    if size.tf + (0 if shape in (Shape.TEE, Shape.ANGLE) else tf_bottom) >= size.h:
        raise ValueError("The walls are too thick for the section's depth.")
    if lipped and 2 * size.lip >= size.h:
        raise ValueError("The lips are too long for the section's depth.")


def _round_section(
    name: str, shape: Shape, size: Dimensions, make: Make, source: Source, rings: tuple[Floats, ...]
) -> Section:
    outer = size.h
    inner = outer - 2 * size.tw if shape is Shape.CHS else 0.0
    inertia = math.pi * (outer**4 - inner**4) / 64
    elastic, plastic = 2 * inertia / outer, (outer**3 - inner**3) / 6
    shear_area = inertia * (outer - inner) / (plastic / 2)
    return Section(
        name=name,
        shape=shape,
        dimensions=size,
        make=make,
        source=source,
        outline=(rings,),
        fibres=fibres_around(rings[0]),
        A=math.pi * (outer**2 - inner**2) / 4,
        Iy=inertia,
        Iz=inertia,
        Iyz=0.0,
        Wel_y=elastic,
        Wel_z=elastic,
        Wpl_y=plastic,
        Wpl_z=plastic,
        It=2 * inertia,
        Iw=0.0,
        Wt=2 * elastic,
        As_y=shear_area,
        As_z=shear_area,
        shear_centre=(0.0, 0.0),
    )
