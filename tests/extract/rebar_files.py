"""Small concrete models with bars."""

import numpy as np

from ifccheck.pipeline import describe
from ifccheck.settings.loading import load_settings
from sample_models.builder import ModelBuilder


def floats(point):
    return tuple(float(value) for value in point)


class Bars(ModelBuilder):
    def __init__(self):
        super().__init__("Bars")
        self.concrete = self.material("C30/37")

    def member(self, name, start, end, h=0.5, b=0.3, kind="IfcBeam", z=None):
        return self.solid(kind, name, start, end, self.rectangle(f"{b}x{h}", h, b), self.concrete, z)

    def at(self, point):
        return self.file.createIfcCartesianPoint(floats(point))

    def towards(self, vector):
        return self.file.createIfcDirection(floats(vector))

    def chain(self, points):
        return self.file.createIfcPolyline([self.at(point) for point in points])

    def disk(self, curve, diameter=0.016, first=None, last=None):
        return self.file.createIfcSweptDiskSolid(curve, diameter / 2, None, first, last)

    def body_of(self, items):
        context = self.file.by_type("IfcGeometricRepresentationContext")[0]
        return self.file.createIfcShapeRepresentation(context, "Body", "AdvancedSweptSolid", items)

    def holding(self, name, items, kind="IfcReinforcingBar", **attributes):
        shape = self.file.createIfcProductDefinitionShape(None, None, [self.body_of(items)]) if items else None
        return self.rooted(kind, Name=name, Representation=shape, **attributes)

    def steel(self, lines, diameter=0.016, grade="B500B"):
        return self.holding("bar", [self.disk(self.chain(line), diameter) for line in lines], SteelGrade=grade)

    def corners(self, y, first=0.03, last=5.97, **steel):
        """Four bars in a beam of the default size that runs along X at this Y."""
        self.steel([[(first, y + v, z), (last, y + v, z)] for v in (-0.1, 0.1) for z in (-0.2, 0.2)], **steel)

    def hoops(self, y, places, half=(0.116, 0.216), **steel):
        self.steel([hoop((x, y, 0), (0, half[0], 0), (0, 0, half[1])) for x in places], 0.008, **steel)

    def described(self, settings=None):
        return describe(self.file, load_settings(settings or {}))


def hoop(centre, u, v):
    """A closed stirrup with hooks; u and v are half its sides."""
    corners = np.array([(0.7, 0.8), (1, 1), (-1, 1), (-1, -1), (1, -1), (1, 1), (0.7, 0.8)])
    return centre + corners @ [u, v]
