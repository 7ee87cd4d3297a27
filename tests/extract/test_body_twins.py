"""Two exports of one model, one with parametric profiles and one with outlines or faces."""

import numpy as np
import pytest
import shapely
from pytest import approx

from ifccheck.extract.bodies import Bodies
from ifccheck.extract.entities import instances
from ifccheck.extract.opening import open_model
from ifccheck.extract.source import Source
from ifccheck.model.section import Shape
from tests.extract.solids import section


def bodies(path):
    source = Source(open_model(path))
    reader = Bodies(source)
    return [reader.read(element).body for element in instances(source.file, "IfcBeam", "IfcColumn", "IfcMember")]


def area_and_inertia(body):
    """The second moments are in world axes, so that a section turned or mirrored wrongly shows."""
    area = shapely.orient_polygons(section(body))
    moments = np.zeros((2, 2))
    for ring in shapely.get_rings(shapely.get_parts(area)):
        points = shapely.get_coordinates(ring) - area.centroid.coords[0]
        for pair in np.stack([points[:-1], points[1:]], axis=1):
            moments += np.linalg.det(pair) / 24 * (pair.T @ pair + np.outer(pair.sum(axis=0), pair.sum(axis=0)))
    return area.area, body.axes[1:].T @ moments @ body.axes[1:]


@pytest.mark.parametrize(
    "names",
    [
        ("revit-steel-building-dtv", "revit-steel-building-rv"),
        ("sds2-aisc-sculpture-param", "sds2-aisc-sculpture-brep"),
    ],
)
def test_twins_have_the_same_bars(shared, names):
    ones, others = (bodies(shared / "corpus" / "physical" / f"{name}.ifc") for name in names)
    assert len(ones) == len(others) > 40
    for one in ones:
        other = min(others, key=lambda other: np.linalg.norm(one.start + one.end - other.start - other.end))
        assert one.start + one.end == approx(other.start + other.end, abs=0.004)
        assert np.linalg.norm(one.end - one.start) == approx(np.linalg.norm(other.end - other.start), abs=0.002)
        (area, inertia), (other_area, other_inertia) = area_and_inertia(one), area_and_inertia(other)
        # A rod or pipe exported as a prism of twelve sides has 3/π of the circle's area.
        is_round = one.profile.shape in (Shape.ROUND, Shape.CHS)
        scale = 3 / np.pi if is_round and len(other.profile.outline[0][0]) == 12 else 1
        assert area * scale == approx(other_area, rel=0.02)
        assert inertia * scale**2 == approx(other_inertia, rel=0.02, abs=0.002 * np.trace(inertia))
