"""Reads an opened IFC file into records."""

from functools import partial

from ifccheck.extract.associations import Associations
from ifccheck.extract.bolts import read_bolts
from ifccheck.extract.cases import LoadGroups
from ifccheck.extract.elements import guid_warnings, read_elements
from ifccheck.extract.entities import noting, optional, words
from ifccheck.extract.loads import LoadReader
from ifccheck.extract.opening import OpenedModel
from ifccheck.extract.panels import read_fabric
from ifccheck.extract.placements import are_parallel, axes_of
from ifccheck.extract.plates import read_plates
from ifccheck.extract.rebar import read_rebar
from ifccheck.extract.records import ModelRecord
from ifccheck.extract.source import Source
from ifccheck.extract.structure import read_structure
from ifccheck.model.arrays import Floats


def read_model(opened: OpenedModel) -> ModelRecord:
    """Whatever cannot be read becomes a problem on its bar or node, an unread load, or a problem of the model."""
    source = Source(opened)
    associations = Associations(source)
    structure = read_structure(source, associations)
    groups = LoadGroups(source, LoadReader(source, structure))
    elements = read_elements(source)
    source.warnings += guid_warnings([*elements, *structure.bars.values()])
    return ModelRecord(
        opened.info,
        elements=elements,
        nodes=tuple(structure.nodes.values()),
        bars=tuple(structure.bars.values()),
        surfaces=tuple(structure.surfaces.values()),
        cases=groups.cases(),
        combinations=groups.combinations(),
        rebar=read_rebar(source),
        plane_normal=_plane_normal(source),
        read_fabric=partial(read_fabric, source),
        read_plates=partial(read_plates, source),
        read_bolts=partial(read_bolts, source, elements),
        # These two come last, since the reading above adds to them.
        problems=tuple(dict.fromkeys(source.problems)),
        warnings=tuple(dict.fromkeys(source.warnings)),
    )


def _plane_normal(source: Source) -> Floats | None:
    """A plane model lies in the XZ plane of its OrientationOf2DPlane."""
    normals = []
    for model in source.models:
        if words(model, "PredefinedType") != "IN_PLANE_LOADING_2D":
            return None
        with noting(source.problems):
            plane = optional(model, "OrientationOf2DPlane", "IfcAxis2Placement3D")
            axes = source.global_system().axes
            normals.append(axes[1] if plane is None else axes_of(plane)[1] @ axes)
    return normals[0] if normals and all(are_parallel(normals[0], normal) for normal in normals) else None
