"""An IFC4 file in SI units with one storey, whose bytes depend only on what is put into it."""

import uuid
from collections.abc import Iterable
from itertools import count
from pathlib import Path
from typing import Any, TypeAlias

import ifcopenshell
import ifcopenshell.guid

Entity: TypeAlias = ifcopenshell.entity_instance
Vector = Iterable[float]

_SI_UNITS = {
    "LENGTHUNIT": (None, "METRE"),
    "AREAUNIT": (None, "SQUARE_METRE"),
    "VOLUMEUNIT": (None, "CUBIC_METRE"),
    "PLANEANGLEUNIT": (None, "RADIAN"),
    "MASSUNIT": ("KILO", "GRAM"),
    "FORCEUNIT": (None, "NEWTON"),
    "PRESSUREUNIT": (None, "PASCAL"),
    "THERMODYNAMICTEMPERATUREUNIT": (None, "KELVIN"),
}
_DERIVED_UNITS = {
    "LINEARFORCEUNIT": {"FORCEUNIT": 1, "LENGTHUNIT": -1},
    "PLANARFORCEUNIT": {"FORCEUNIT": 1, "LENGTHUNIT": -2},
    "TORQUEUNIT": {"FORCEUNIT": 1, "LENGTHUNIT": 1},
    "LINEARMOMENTUNIT": {"FORCEUNIT": 1, "LENGTHUNIT": 0},
    "LINEARSTIFFNESSUNIT": {"FORCEUNIT": 1, "LENGTHUNIT": -1},
    "ROTATIONALSTIFFNESSUNIT": {"FORCEUNIT": 1, "LENGTHUNIT": 1, "PLANEANGLEUNIT": -1},
    "MODULUSOFELASTICITYUNIT": {"FORCEUNIT": 1, "LENGTHUNIT": -2},
    "SHEARMODULUSUNIT": {"FORCEUNIT": 1, "LENGTHUNIT": -2},
    "THERMALEXPANSIONCOEFFICIENTUNIT": {"THERMODYNAMICTEMPERATUREUNIT": -1},
    "MASSDENSITYUNIT": {"MASSUNIT": 1, "LENGTHUNIT": -3},
}


def rounded(vector: Vector) -> tuple[float, ...]:
    """Drops float noise and the sign of zero, so that every platform writes the same text."""
    return tuple(round(float(value), 9) + 0.0 for value in vector)


class Document:
    def __init__(self, name: str) -> None:
        self.file = ifcopenshell.file(schema="IFC4")
        self._namespace = uuid.uuid5(uuid.NAMESPACE_OID, name)
        self._serials = count()
        self._shared: dict[object, Entity] = {}
        self._write_header(name)
        self.context = self.file.create_entity(
            "IfcGeometricRepresentationContext",
            ContextType="Model",
            CoordinateSpaceDimension=3,
            Precision=1e-5,
            WorldCoordinateSystem=self.axes((0, 0, 0)),
        )
        self.world = self.file.create_entity("IfcLocalPlacement", RelativePlacement=self.axes((0, 0, 0)))
        self.project = self.rooted(
            "IfcProject", Name=name, RepresentationContexts=[self.context], UnitsInContext=self._units()
        )
        site = self._place("IfcSite", "Site", self.project)
        self.building = self._place("IfcBuilding", name, site)
        self.storey = self._place("IfcBuildingStorey", "Ground floor", self.building)

    def write(self, path: str | Path) -> Path:
        Path(path).write_text(self.file.to_string(), encoding="ascii", newline="\n")
        return Path(path)

    def rooted(self, ifc_class: str, **attributes: Any) -> Entity:
        guid = ifcopenshell.guid.compress(uuid.uuid5(self._namespace, str(next(self._serials))).hex)
        return self.file.create_entity(ifc_class, GlobalId=guid, **attributes)

    def shared(self, ifc_class: str, **attributes: Any) -> Entity:
        """The one instance with these attributes."""
        key = (ifc_class, repr(attributes))
        if key not in self._shared:
            self._shared[key] = self.file.create_entity(ifc_class, **attributes)
        return self._shared[key]

    def relate(self, ifc_class: str, item: Entity, into: str = "RelatedObjects", **relating: Entity) -> None:
        """Adds the item to the one relation of this class that has this relating object."""
        key = (ifc_class, *(entity.id() for entity in relating.values()))
        if relation := self._shared.get(key):
            setattr(relation, into, (*getattr(relation, into), item))
        else:
            self._shared[key] = self.rooted(ifc_class, **relating, **{into: [item]})

    def point(self, coordinates: Vector) -> Entity:
        return self.shared("IfcCartesianPoint", Coordinates=rounded(coordinates))

    def direction(self, ratios: Vector) -> Entity:
        return self.shared("IfcDirection", DirectionRatios=rounded(ratios))

    def vertex(self, coordinates: Vector) -> Entity:
        return self.shared("IfcVertexPoint", VertexGeometry=self.point(coordinates))

    def axes(self, origin: Vector, z: Vector = (0, 0, 1), x: Vector = (1, 0, 0)) -> Entity:
        return self.shared(
            "IfcAxis2Placement3D", Location=self.point(origin), Axis=self.direction(z), RefDirection=self.direction(x)
        )

    def topology(self, kind: str, item: Entity) -> Entity:
        representation = self.file.create_entity("IfcTopologyRepresentation", self.context, "Reference", kind, [item])
        return self.file.create_entity("IfcProductDefinitionShape", Representations=[representation])

    def shape(self, identifier: str, view: str, kind: str, item: Entity) -> Entity:
        context = self.shared(
            "IfcGeometricRepresentationSubContext",
            ContextIdentifier=identifier,
            ContextType="Model",
            ParentContext=self.context,
            TargetView=view,
        )
        return self.file.create_entity("IfcShapeRepresentation", context, identifier, kind, [item])

    def extrusion(self, profile: Entity, length: float) -> Entity:
        """From the origin along Z."""
        return self.file.create_entity(
            "IfcExtrudedAreaSolid", profile, self.axes((0, 0, 0)), self.direction((0, 0, 1)), length
        )

    def product(
        self,
        ifc_class: str,
        name: str,
        place: tuple[Vector, Vector, Vector],
        solid: Entity,
        material: Entity | None,
        axis: Entity | None = None,
    ) -> Entity:
        """Its place is an origin and the directions of z and x."""
        shapes = [] if axis is None else [self.shape("Axis", "GRAPH_VIEW", "Curve3D", axis)]
        shapes.append(self.shape("Body", "MODEL_VIEW", "SweptSolid", solid))
        axes = self.axes(*place)
        element = self.rooted(
            ifc_class,
            Name=name,
            ObjectPlacement=self.file.create_entity("IfcLocalPlacement", self.storey.ObjectPlacement, axes),
            Representation=self.file.create_entity("IfcProductDefinitionShape", Representations=shapes),
        )
        self.relate("IfcRelContainedInSpatialStructure", element, "RelatedElements", RelatingStructure=self.storey)
        if material is not None:
            self.relate("IfcRelAssociatesMaterial", element, RelatingMaterial=material)
        return element

    def _write_header(self, name: str) -> None:
        self.file.header.file_description.description = ("ViewDefinition [StructuralAnalysisView, DesignTransferView]",)
        file_name = self.file.header.file_name
        file_name.name = name
        file_name.time_stamp = "2000-01-01T00:00:00"
        file_name.preprocessor_version = "IfcOpenShell"
        file_name.originating_system = "ifccheck model builder"

    def _place(self, ifc_class: str, name: str, parent: Entity) -> Entity:
        placement = self.file.create_entity("IfcLocalPlacement", RelativePlacement=self.axes((0, 0, 0)))
        place = self.rooted(ifc_class, Name=name, ObjectPlacement=placement, CompositionType="ELEMENT")
        self.relate("IfcRelAggregates", place, RelatingObject=parent)
        return place

    def _units(self) -> Entity:
        base = {
            kind: self.file.create_entity("IfcSIUnit", UnitType=kind, Prefix=prefix, Name=name)
            for kind, (prefix, name) in _SI_UNITS.items()
        }
        derived = [
            self.file.create_entity(
                "IfcDerivedUnit",
                [self.shared("IfcDerivedUnitElement", Unit=base[unit], Exponent=n) for unit, n in powers.items()],
                kind,
            )
            for kind, powers in _DERIVED_UNITS.items()
        ]
        return self.file.create_entity("IfcUnitAssignment", [*base.values(), *derived])
