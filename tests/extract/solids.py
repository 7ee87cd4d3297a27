"""One physical element, built from solids in a model of its own."""

import ifcopenshell
import ifcopenshell.guid
import numpy as np
import shapely

from ifccheck.extract.bodies import Bodies
from ifccheck.extract.opening import open_model
from ifccheck.extract.parametric import parametric_area
from ifccheck.extract.source import Source

X, Y, Z = (1, 0, 0), (0, 1, 0), (0, 0, 1)


def floats(values):
    return np.asarray(values, dtype=float).tolist()


def section(body):
    profile = body.profile
    if profile.dimensions:
        area = parametric_area(profile.shape, profile.dimensions)
        return shapely.transform(area, lambda points: points @ profile.transform.T)
    return shapely.MultiPolygon([(part[0], part[1:]) for part in profile.outline])


class Model:
    def __init__(self, metres_per_unit=1.0):
        self.file = ifcopenshell.file(schema="IFC4")
        self.new = self.file.create_entity
        unit = self.new("IfcSIUnit", None, "LENGTHUNIT", None, "METRE")
        if metres_per_unit != 1:
            factor = self.new("IfcMeasureWithUnit", self.new("IfcLengthMeasure", metres_per_unit), unit)
            length = self.new("IfcDimensionalExponents", 1, 0, 0, 0, 0, 0, 0)
            unit = self.new("IfcConversionBasedUnit", length, "LENGTHUNIT", "FOOT", factor)
        units = self.new("IfcUnitAssignment", [unit, self.new("IfcSIUnit", None, "PLANEANGLEUNIT", None, "RADIAN")])
        self.context = self.new("IfcGeometricRepresentationContext", None, "Model", 3, 1e-6, self.system())
        self.root("IfcProject", RepresentationContexts=[self.context], UnitsInContext=units)

    def root(self, ifc_class, **values):
        return self.new(ifc_class, GlobalId=ifcopenshell.guid.new(), **values)

    def point(self, at):
        return self.new("IfcCartesianPoint", floats(at))

    def direction(self, ratios):
        return self.new("IfcDirection", floats(ratios))

    def system(self, at=(0, 0, 0), z=Z, x=X):
        return self.new("IfcAxis2Placement3D", self.point(at), self.direction(z), self.direction(x))

    def line(self, points):
        return self.new("IfcPolyline", [self.point(point) for point in points])

    def i_shape(self, depth=0.4):
        return self.new("IfcIShapeProfileDef", "AREA", "I400", None, 0.2, depth, 0.01, 0.02)

    def rectangle(self, width, depth):
        return self.new("IfcRectangleProfileDef", "AREA", None, None, float(width), float(depth))

    def circle(self, diameter):
        return self.new("IfcCircleProfileDef", "AREA", None, None, diameter / 2)

    def polygon(self, *points):
        return self.new("IfcArbitraryClosedProfileDef", "AREA", "Drawn", self.line([*points, points[0]]))

    def bar(self, profile, length=6, at=(0, 0, 0), towards=Z):
        """Along world X, with the profile's Y up."""
        return self.new("IfcExtrudedAreaSolid", profile, self.system(at, X, Y), self.direction(towards), float(length))

    def across(self, profile, width=1.0, x=0, z=0):
        """The profile is a side view, in world X and Z."""
        system = self.system((x, width / 2, z), (0, -1, 0), X)
        return self.new("IfcExtrudedAreaSolid", profile, system, self.direction(Z), width)

    def clipped(self, solid, at, outward):
        plane = self.new("IfcPlane", self.new("IfcAxis2Placement3D", self.point(at), self.direction(outward)))
        return self.new("IfcBooleanClippingResult", "DIFFERENCE", solid, self.new("IfcHalfSpaceSolid", plane, False))

    def mapped(self, item, identifier="Body", scale=1.0):
        source = self.new("IfcRepresentationMap", self.system(), self.shape([item], identifier))
        target = self.new("IfcCartesianTransformationOperator3D", None, None, self.point((0, 0, 1)), scale)
        return self.new("IfcMappedItem", source, target)

    def triangles(self, vertices, triangles):
        points = self.new("IfcCartesianPointList3D", floats(vertices))
        return self.new("IfcTriangulatedFaceSet", Coordinates=points, CoordIndex=(triangles + 1).tolist())

    def shape(self, items, identifier="Body"):
        return self.new("IfcShapeRepresentation", self.context, identifier, None, items)

    def element(self, *items, ifc_class="IfcBeam", less=(), axis=None, system=None):
        shapes = [self.shape(found, name) for name, found in (("Axis", axis and [axis]), ("Body", items)) if found]
        element = self.root(
            ifc_class,
            ObjectPlacement=self.new("IfcLocalPlacement", None, system or self.system()),
            Representation=self.new("IfcProductDefinitionShape", None, None, shapes) if shapes else None,
        )
        for solid in less:
            opening = self.element(solid, ifc_class="IfcOpeningElement", system=system)
            self.root("IfcRelVoidsElement", RelatingBuildingElement=element, RelatedOpeningElement=opening)
        return element

    def source(self):
        return Source(open_model(self.file))

    def read(self, *items, **options):
        element = self.element(*items, **options)
        return Bodies(self.source()).read(element)

    def body(self, *items, **options):
        read = self.read(*items, **options)
        assert read.problems == ()
        return read.body
