"""Small plates, which may be the battens, packs or stiffeners of a member."""

from collections.abc import Collection

from ifccheck.extract.bodies.meshes import Meshes
from ifccheck.extract.entities import instances, noting
from ifccheck.extract.source import Source
from ifccheck.model.arrays import Floats


def read_plates(source: Source, also: Collection[int]) -> tuple[Floats, ...]:
    """The corners of each, (n, 3). One that cannot be read is left out, and so holds nothing."""
    meshes, plates = Meshes(source), []
    for element in (*instances(source.file, "IfcPlate"), *map(source.file.by_id, sorted(also))):
        with noting([]):
            if mesh := meshes.of(element):
                plates.append(mesh.vertices)
    return tuple(plates)
