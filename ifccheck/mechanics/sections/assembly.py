"""A section from its outline and its torsion constants."""

from ifccheck.mechanics.sections.plane import fibres_around, moduli_of, moments_of, shifted, snapped
from ifccheck.mechanics.sections.torsion import Torsion
from ifccheck.model.arrays import Floats
from ifccheck.model.section import Dimensions, Make, Outline, Section, Shape
from ifccheck.model.text import Source


def assemble(
    name: str,
    shape: Shape,
    dimensions: Dimensions,
    make: Make,
    source: Source,
    outline: Outline,
    corners: Floats,
    torsion: Torsion,
) -> Section:
    """The hull of `corners` holds the outline. They and the shear centre share its origin, which may lie anywhere."""
    moments = moments_of(outline)
    outline = shifted(outline, -moments.centroid)
    about_y, about_z = moduli_of(outline, moments.A, moments.Iy, moments.Iz, moments.Iyz)
    y0, z0 = (snapped(offset, dimensions.h + dimensions.b) for offset in torsion.shear_centre - moments.centroid)
    return Section(
        name=name,
        shape=shape,
        dimensions=dimensions,
        make=make,
        source=source,
        outline=outline,
        fibres=fibres_around(corners - moments.centroid),
        A=moments.A,
        Iy=moments.Iy,
        Iz=moments.Iz,
        Iyz=moments.Iyz,
        Wel_y=about_y.elastic,
        Wel_z=about_z.elastic,
        Wpl_y=about_y.plastic,
        Wpl_z=about_z.plastic,
        It=torsion.It,
        Iw=torsion.Iw,
        Wt=torsion.Wt,
        As_y=about_z.shear_area,
        As_z=about_y.shear_area,
        shear_centre=(y0, z0),
    )
