"""IfcOpenShell shifts a derived profile after it has turned it, not before, so its solid misses its openings."""

import ifcopenshell
import shapely

from ifccheck.extract.entities import Entity, instances, is_a, listed
from ifccheck.extract.source import Source


def with_profiles_drawn(source: Source, entities: list[Entity]) -> tuple[ifcopenshell.file, list[Entity]]:
    """The entities, in a file where their derived profiles are outlines. The source is left as it is."""
    solids = [
        solid
        for entity in entities
        for solid in source.file.traverse(entity)
        if any(is_a(profile, "IfcDerivedProfileDef") for profile in listed(solid, "SweptArea"))
        and not listed(solid, "EndSweptArea")
    ]
    if not solids:
        return source.file, entities
    copy = ifcopenshell.file(schema=source.file.schema_identifier)
    for project in instances(source.file, "IfcProject"):
        copy.add(project)
    for solid in solids:
        parts = shapely.get_parts(source.profiles.area(solid.SweptArea))
        drawn = [_profile(copy, part, source.units.length) for part in parts]
        several = len(drawn) > 1
        copy.add(solid).SweptArea = copy.createIfcCompositeProfileDef("AREA", None, drawn) if several else drawn[0]
    return copy, [copy.add(entity) for entity in entities]


def _profile(file: ifcopenshell.file, area: shapely.Polygon, unit: float) -> Entity:
    curves = []
    for ring in shapely.get_rings(area):
        points = [file.createIfcCartesianPoint(point) for point in (shapely.get_coordinates(ring)[1:] / unit).tolist()]
        curves.append(file.createIfcPolyline([*points, points[0]]))
    if len(curves) == 1:
        return file.createIfcArbitraryClosedProfileDef("AREA", None, curves[0])
    return file.createIfcArbitraryProfileDefWithVoids("AREA", None, curves[0], curves[1:])
