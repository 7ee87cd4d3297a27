"""What corrosion leaves of a section."""

from dataclasses import replace

import numpy as np
import shapely

from ifccheck.mechanics.sections.built_up import built_up_section
from ifccheck.mechanics.sections.general import general_section, outline_of
from ifccheck.mechanics.sections.plane import middle_of
from ifccheck.mechanics.sections.standard import build_section
from ifccheck.mechanics.sections.transform import transformed
from ifccheck.model.section import Dimensions, Section, Shape
from ifccheck.model.steel_details import Plate

_THINNEST = 5e-4
"""Metres. A plate with less left is taken as gone."""
_REGROWN = 0.99
"""Of the area. Where the loss is added again and less comes back, a plate has gone."""
_EATEN = "The loss leaves next to nothing of a plate."


def thinned(section: Section, loss: float) -> Section:
    """Less `loss` from every face, inner ones too, and lying as before. A plate that is eaten raises ValueError."""
    name = f"{section.name} (-{loss * 1000:g} mm)"
    if section.chords:
        chords = []
        for chord in section.chords:
            thin = thinned(chord.section, loss)
            y, z = np.array([chord.y, chord.z]) + middle_of(chord.section.outline) - middle_of(thin.outline)
            chords.append((thin, y, z))
        return built_up_section(name, chords, section.source)
    if section.shape is Shape.GENERAL:
        return _thinned_outline(name, section, loss)
    size = _thinned_size(section.dimensions, loss)
    try:
        thin = build_section(name, section.shape, size, section.make, section.source)
    except ValueError:
        # The corner radii may no longer fit between the faces.
        thin = build_section(name, section.shape, replace(size, r_edge=0.0, r=0.0), section.make, section.source)
    images = (transformed(thin, np.diag([y, z])) for y in (1.0, -1.0) for z in (1.0, -1.0))
    return min(
        (image for image in images if image.dimensions == thin.dimensions and image.Iyz * section.Iyz >= 0),
        key=lambda image: round(float(np.abs(middle_of(image.outline) - middle_of(section.outline)).sum()), 9),
    )


def thinned_plate(plate: Plate, loss: float) -> Plate:
    size = _thinned_size(Dimensions(plate.width, plate.thickness), loss)
    return Plate(size.h, size.b)


def _thinned_size(size: Dimensions, loss: float) -> Dimensions:
    lengths = {key: getattr(size, key) for key in ("h", "b", "tw", "tf", "lip", "b_bottom", "tf_bottom")}
    left = {key: round(length - 2 * loss, 9) for key, length in lengths.items() if length}
    if min(left.values()) < _THINNEST:
        raise ValueError(_EATEN)
    return replace(size, **left, r=size.r and size.r + loss, r_edge=max(size.r_edge - loss, 0.0))


def _thinned_outline(name: str, section: Section, loss: float) -> Section:
    area = shapely.MultiPolygon([(part[0], part[1:]) for part in section.outline])
    depth = loss + _THINNEST / 2
    regrown = area.buffer(-depth, join_style="mitre").buffer(depth, join_style="mitre")
    if regrown.area < _REGROWN * area.area or _rings(regrown) != _rings(area):
        raise ValueError(_EATEN)
    thin = general_section(name, outline_of(area.buffer(-loss, join_style="mitre")), section.source)
    wall = section.thickness - 2 * loss
    return replace(thin, make=section.make, dimensions=replace(thin.dimensions, tw=wall, tf=wall))


def _rings(area: shapely.Geometry) -> list[int]:
    return sorted(shapely.get_num_interior_rings(shapely.get_parts(area)).tolist())
