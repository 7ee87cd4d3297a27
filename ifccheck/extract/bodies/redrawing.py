"""What IfcOpenShell would misplace, so that a solid misses its openings.

It shifts a derived profile after it has turned it, not before, and it does not follow every placement on a grid.
"""

import ifcopenshell
import shapely

from ifccheck.extract.entities import Entity, instances, is_a, listed
from ifccheck.extract.placements import Placement
from ifccheck.extract.source import Source


def redrawn(source: Source, entities: list[Entity]) -> tuple[ifcopenshell.file, list[Entity]]:
    """The entities, in a file where derived profiles are outlines and no placement is on a grid."""
    used = [part for entity in entities for part in source.file.traverse(entity)]
    on_grids = [part for part in used if is_a(part, "IfcGridPlacement")]
    solids = [
        solid
        for solid in used
        if any(is_a(profile, "IfcDerivedProfileDef") for profile in listed(solid, "SweptArea"))
        and not listed(solid, "EndSweptArea")
    ]
    if not solids and not on_grids:
        return source.file, entities
    copy = ifcopenshell.file(schema=source.file.schema_identifier)
    for project in instances(source.file, "IfcProject"):
        copy.add(project)
    for solid in solids:
        parts = shapely.get_parts(source.profiles.area(solid.SweptArea))
        drawn = [_profile(copy, part, source.units.length) for part in parts]
        several = len(drawn) > 1
        copy.add(solid).SweptArea = copy.createIfcCompositeProfileDef("AREA", None, drawn) if several else drawn[0]
    for product in used if on_grids else ():
        for placement in listed(product, "ObjectPlacement"):
            copy.add(product).ObjectPlacement = _local(copy, source.placements.resolve(placement), source.units.length)
    return copy, [copy.add(entity) for entity in entities]


def _local(file: ifcopenshell.file, placement: Placement, unit: float) -> Entity:
    origin = file.createIfcCartesianPoint((placement.origin / unit).tolist())
    x, _, z = map(file.createIfcDirection, placement.axes.tolist())
    return file.createIfcLocalPlacement(None, file.createIfcAxis2Placement3D(origin, z, x))


def _profile(file: ifcopenshell.file, area: shapely.Polygon, unit: float) -> Entity:
    curves = []
    for ring in shapely.get_rings(area):
        points = [file.createIfcCartesianPoint(point) for point in (shapely.get_coordinates(ring)[1:] / unit).tolist()]
        curves.append(file.createIfcPolyline([*points, points[0]]))
    if len(curves) == 1:
        return file.createIfcArbitraryClosedProfileDef("AREA", None, curves[0])
    return file.createIfcArbitraryProfileDefWithVoids("AREA", None, curves[0], curves[1:])
