"""From the solid of a beam, column or member to a bar with a section."""

from dataclasses import dataclass, replace

import numpy as np
import shapely

from ifccheck.extract.bodies.bends import bent_prism
from ifccheck.extract.bodies.directions import Hints, long_direction
from ifccheck.extract.bodies.extrusions import Extrusion, read_extrusion
from ifccheck.extract.bodies.features import features_of, rims_of
from ifccheck.extract.bodies.items import Item, axis_of, body_of, first_solid, no_solid
from ifccheck.extract.bodies.meshes import Mesh, Meshes, check_range
from ifccheck.extract.bodies.outlines import Prism, axes_along, size
from ifccheck.extract.bodies.slices import Slicer
from ifccheck.extract.bodies.stations import survey, typical
from ifccheck.extract.bodies.tapers import with_end_profiles
from ifccheck.extract.entities import Entity, Unreadable, is_a, label, listed, noting, words
from ifccheck.extract.placements import Placement, are_parallel, norm
from ifccheck.extract.records import BodyRecord, Feature
from ifccheck.extract.source import Source
from ifccheck.model.arrays import Floats
from ifccheck.model.section import Shape
from ifccheck.model.text import Reason, Text

_CAMBER = 1 / 500
"""Of the length. A beam that bows no more than this is straight."""
_CORNER = 1 - np.pi / 4
"""The area of a fillet of unit radius."""


@dataclass(frozen=True, eq=False)
class ReadBody:
    body: BodyRecord | None
    axis: Floats | None
    """(2, 3): the ends of the Axis representation."""
    problems: tuple[Reason, ...]


class Bodies:
    """A body is worked out within its element and placed last, so that elements of one type share the work."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._meshes = Meshes(source)
        self._known: dict[object, BodyRecord] = {}

    def read(self, element: Entity) -> ReadBody:
        """Never raises for a bad element."""
        problems: list[Reason] = []
        body = axis = None
        with noting(problems):
            placement = self._meshes.placement(element)
            check_range(placement.origin, element)
            own_axis = self._axis(element)
            axis = None if own_axis is None else placement.to_world(own_axis)
            along = None if own_axis is None else (own_axis[1] - own_axis[0]) / norm(own_axis[1] - own_axis[0])
            hints = Hints(along, placement.axes[:, 2] if is_a(element, "IfcColumn") else None)
            try:
                body = _placed(self._body(element, placement, hints), placement)
            except (shapely.errors.GEOSException, np.linalg.LinAlgError) as error:
                raise no_solid(element) from error
        return ReadBody(body, axis, tuple(problems))

    def _axis(self, element: Entity) -> Floats | None:
        """One that cannot be read is no fault, since the body has its own."""
        try:
            axis = axis_of(self._source, element)
            if axis is not None:
                check_range(axis, element)
        except Unreadable:
            return None
        return axis

    def _body(self, element: Entity, placement: Placement, hints: Hints) -> BodyRecord:
        shape, items = body_of(self._source, element)
        if not items:
            return self._from_parts(element, placement, hints)
        if self._meshes.openings(element):
            return self._from_items(element, shape, items, hints)
        key = tuple(item.key for item in items), hints.key
        if key not in self._known:
            self._known[key] = self._from_items(element, shape, items, hints)
        return self._known[key]

    def _from_parts(self, element: Entity, placement: Placement, hints: Hints) -> BodyRecord:
        mesh = self._meshes.of(element)
        if mesh is None:
            raise Unreadable(
                Text("{entity} has no body.", entity=label(element)),
                Text("Export the model with its 3D geometry."),
            )
        inward = Placement(-placement.origin @ placement.axes.T, placement.axes.T)
        return self._from_mesh(element, mesh.placed(inward), hints, [], "")

    def _from_items(self, element: Entity, shape: Entity, items: list[Item], hints: Hints) -> BodyRecord:
        extrusions = [extrusion for item in items if (extrusion := read_extrusion(self._source, item))]
        if len(items) == len(extrusions) == 1 and not self._meshes.openings(element):
            (only,) = extrusions
            if only.whole and _runs_along(only, hints):
                if only.profile.dimensions or only.profile.chords:
                    return only.whole.with_profile(only.profile)
                return only.whole.with_outline(self._source.profiles, only.profile.name)
        profiles = [profile for item in items for profile in listed(first_solid(item.entity)[0], "SweptArea")]
        names = [extrusion.profile.name for extrusion in extrusions] + [words(p, "ProfileName") for p in profiles]
        mesh = self._meshes.within(element, shape, items)
        body = self._from_mesh(element, mesh, hints, extrusions, next(filter(None, names), "").strip())
        is_plain = len(items) == 1 and not self._meshes.openings(element)
        return with_end_profiles(self._source, items[0], body) if is_plain else body

    def _from_mesh(self, element: Entity, mesh: Mesh, hints: Hints, bases: list[Extrusion], name: str) -> BodyRecord:
        prism = _prism_of(mesh, hints, np.array([base.prism.axes[0] for base in bases]).reshape(-1, 3))
        if prism is None:
            raise no_solid(element)
        for base in bases:
            if base.profile.dimensions and _has_section_of(prism, base):
                x = base.prism.axes[0]
                levels = (mesh.vertices - base.prism.origin) @ x
                whole = replace(base.prism, reach=(levels.min(), levels.max()), features=prism.features)
                return replace(whole, openings=prism.openings).with_profile(base.profile)
        return prism.with_outline(self._source.profiles, name)


def _runs_along(extrusion: Extrusion, hints: Hints) -> bool:
    """Whether the member surely runs the way it is extruded. No side view is a rolled, hollow or round shape."""
    prism = extrusion.prism
    if extrusion.profile.shape not in (Shape.GENERAL, Shape.RECTANGLE):
        return True
    length, x = prism.reach[1] - prism.reach[0], prism.axes[0]
    if hints.favour(x):
        return length >= size(prism.area) / 4
    return length >= size(prism.area) * (4 if hints.oppose(x) else 1)


def _prism_of(mesh: Mesh, hints: Hints, known: Floats) -> Prism | None:
    origin = mesh.vertices.mean(axis=0)
    mesh = mesh.placed(Placement(-origin))
    if np.linalg.svd(mesh.vertices, compute_uv=False)[-1] < 1e-6 or not mesh.faces.any():
        return None
    slicer, axes = Slicer(mesh), axes_along(long_direction(mesh, hints, known), np.eye(3))
    stations = survey(slicer, axes)
    area = typical(stations)
    if area is None:
        return None
    reach = stations[0].start, stations[-1].end
    features, boxes = features_of(stations, area, _CAMBER * (reach[1] - reach[0]) if hints.upright is None else 0.0)
    bent = bent_prism(slicer, axes) if Feature.TAPER in features else None
    if bent and bent.path is not None:
        return replace(bent, origin=origin + bent.origin, path=origin + bent.path)
    rims = tuple(origin + rim @ axes for rim in rims_of(boxes, mesh.vertices @ axes.T))
    return Prism(origin, axes, area, reach, features, openings=rims)


def _has_section_of(prism: Prism, base: Extrusion) -> bool:
    """Whether the cut section is the extrusion's profile, fillets and facets aside."""
    sizes = base.profile.dimensions
    if sizes is None or prism.path is not None or not are_parallel(prism.axes[0], base.prism.axes[0]):
        return False
    plane = base.prism.axes[1:].T
    cut = shapely.transform(prism.area, lambda p: (prism.origin - base.prism.origin + p @ prism.axes[1:]) @ plane)
    fillets = 4 * _CORNER * (sizes.r**2 + sizes.r_edge**2) + abs(sizes.slope) * sizes.b**2 / 2
    edge = 4 * _CORNER * sizes.r_edge**2 + abs(sizes.slope) * sizes.b**2 / 4
    nominal = base.prism.area
    slack = 0.005 * nominal.area + (
        0.001 * sizes.h * nominal.length if base.profile.shape in (Shape.ROUND, Shape.CHS) else 0
    )
    return bool(cut.difference(nominal).area <= fillets + slack and nominal.difference(cut).area <= edge + slack)


def _placed(body: BodyRecord, placement: Placement) -> BodyRecord:
    path = None if body.path is None else placement.to_world(body.path)
    start, end = placement.to_world(np.array([body.start, body.end]))
    openings = tuple(map(placement.to_world, body.openings))
    return replace(body, start=start, end=end, axes=body.axes @ placement.axes, path=path, openings=openings)
