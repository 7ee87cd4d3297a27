"""Builds IFC4 models with linked analytical and physical members. Everything is in m, N and Pa.

m = ModelBuilder("Beam")
beam = m.bar("B1", (0, 0, 0), (6, 0, 0), m.rectangle("Flat", 0.2, 0.02), m.material("S275"))
m.support((0, 0, 0), "fixed")
m.line_load(m.case("Snow", "SNOW_S"), beam, (0, 0, -2e3))
m.write("beam.ifc")
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from ifccheck.model.arrays import Floats
from sample_models.document import Entity, Vector, rounded
from sample_models.panels import PanelBuilder

Fixity = Literal["fixed", "pinned"] | Sequence[bool | float]
"""Or, for X, Y, Z and the rotations about them: True where held, False where free, or a spring's stiffness."""

_FIXITIES = {"fixed": (True,) * 6, "pinned": (True,) * 3 + (False,) * 3}
_HINGE = (True,) * 4 + (False,) * 2
_PERMANENT_SOURCES = {"DEAD_LOAD_G", "COMPLETION_G1", "SETTLEMENT_U", "PRESTRESSING_P"}
_NONE = (0.0, 0.0, 0.0)


@dataclass(frozen=True, eq=False)
class _Bar:
    start: Floats
    end: Floats
    z: Floats
    usage: Entity
    profile: Entity

    @property
    def length(self) -> float:
        return float(np.linalg.norm(self.end - self.start))

    @property
    def x(self) -> Floats:
        return (self.end - self.start) / self.length


class ModelBuilder(PanelBuilder):
    def __init__(self, name: str) -> None:
        super().__init__(name)
        self._nodes: dict[tuple[float, ...], Entity] = {}
        self._bars: dict[int, _Bar] = {}
        self.analysis_model = self.rooted(
            "IfcStructuralAnalysisModel", Name=name, PredefinedType="LOADING_3D", SharedPlacement=self.world
        )
        self.relate("IfcRelDeclares", self.analysis_model, "RelatedDefinitions", RelatingContext=self.project)
        self.rooted("IfcRelServicesBuildings", RelatingSystem=self.analysis_model, RelatedBuildings=[self.building])

    def material(
        self,
        name: str,
        category: str | None = None,
        E: float | None = None,
        G: float | None = None,
        density: float | None = None,
        yield_strength: float | None = None,
    ) -> Entity:
        material = self.shared("IfcMaterial", Name=name, Category=category)
        self._describe(material, "Pset_MaterialCommon", "IfcMassDensityMeasure", MassDensity=density)
        self._describe(
            material, "Pset_MaterialMechanical", "IfcModulusOfElasticityMeasure", YoungModulus=E, ShearModulus=G
        )
        self._describe(material, "Pset_MaterialSteel", "IfcPressureMeasure", YieldStress=yield_strength)
        return material

    def i_profile(self, name: str, h: float, b: float, tw: float, tf: float, r: float = 0.0) -> Entity:
        return self._profile("IfcIShapeProfileDef", name, b, h, tw, tf, r)

    def angle(self, name: str, h: float, b: float, t: float, r: float = 0.0) -> Entity:
        return self._profile("IfcLShapeProfileDef", name, h, b, t, r)

    def channel(self, name: str, h: float, b: float, tw: float, tf: float, r: float = 0.0) -> Entity:
        return self._profile("IfcUShapeProfileDef", name, h, b, tw, tf, r)

    def tee(self, name: str, h: float, b: float, tw: float, tf: float, r: float = 0.0) -> Entity:
        return self._profile("IfcTShapeProfileDef", name, h, b, tw, tf, r)

    def box(self, name: str, h: float, b: float, t: float, r: float = 0.0) -> Entity:
        """r is the inner radius of the corners."""
        return self._profile("IfcRectangleHollowProfileDef", name, b, h, t, r, r + t if r else 0.0)

    def tube(self, name: str, diameter: float, t: float) -> Entity:
        return self._profile("IfcCircleHollowProfileDef", name, diameter / 2, t)

    def round(self, name: str, diameter: float) -> Entity:
        return self._profile("IfcCircleProfileDef", name, diameter / 2)

    def rectangle(self, name: str, h: float, b: float) -> Entity:
        return self._profile("IfcRectangleProfileDef", name, b, h)

    def node(self, point: Vector) -> Entity:
        place = rounded(point)
        if place not in self._nodes:
            shape = self.topology("Vertex", self.vertex(place))
            self._nodes[place] = self._item("IfcStructuralPointConnection", f"N{len(self._nodes) + 1}", shape)
        return self._nodes[place]

    def support(self, point: Vector, fixity: Fixity = "fixed") -> Entity:
        node = self.node(point)
        node.AppliedCondition = self._condition(_FIXITIES[fixity] if isinstance(fixity, str) else fixity)
        return node

    def bar(
        self,
        name: str,
        start: Vector,
        end: Vector,
        profile: Entity,
        material: Entity | None,
        z: Vector | None = None,
        hinges: tuple[bool, bool] = (False, False),
        kind: str = "RIGID_JOINED_MEMBER",
        cardinal_point: int | None = None,
    ) -> Entity:
        """The web lies along z: by default nearest to up, and in a column along X. A hinge carries torsion."""
        first, last = np.array(rounded(start)), np.array(rounded(end))
        line = _Bar(first, last, _web(last - first, z), self._usage(profile, material, cardinal_point), profile)
        shape = self.topology("Edge", self.file.create_entity("IfcEdge", self.vertex(first), self.vertex(last)))
        bar = self._item("IfcStructuralCurveMember", name, shape, PredefinedType=kind, Axis=self.direction(line.z))
        self._bars[bar.id()] = line
        self.relate("IfcRelAssociatesMaterial", bar, RelatingMaterial=line.usage)
        for point, hinged in zip((first, last), hinges, strict=True):
            self.rooted(
                "IfcRelConnectsStructuralMember",
                RelatingStructuralMember=bar,
                RelatedStructuralConnection=self.node(point),
                AppliedCondition=self._condition(_HINGE) if hinged else None,
            )
        return bar

    def element(self, ifc_class: str, name: str, bars: Sequence[Entity]) -> Entity:
        """The bars follow one another along a straight line. The body is centred on it, with the first's profile."""
        first, last = self._bars[bars[0].id()], self._bars[bars[-1].id()]
        element = self._prism(ifc_class, name, replace(first, end=last.end))
        self.rooted("IfcRelAssignsToProduct", RelatedObjects=list(bars), RelatingProduct=element)
        return element

    def solid(
        self,
        ifc_class: str,
        name: str,
        start: Vector,
        end: Vector,
        profile: Entity,
        material: Entity | None,
        z: Vector | None = None,
    ) -> Entity:
        """A physical member with no analytical bar, centred on its line."""
        first, last = np.array(rounded(start)), np.array(rounded(end))
        usage = self._usage(profile, material, None)
        return self._prism(ifc_class, name, _Bar(first, last, _web(last - first, z), usage, profile))

    def case(self, name: str, source: str | None = None, self_weight: bool = False) -> Entity:
        """The source is an IfcActionSourceTypeEnum, such as DEAD_LOAD_G, LIVE_LOAD_Q, SNOW_S or WIND_W."""
        action_type = "PERMANENT_G" if source in _PERMANENT_SOURCES else "VARIABLE_Q"
        return self._load_group(
            "IfcStructuralLoadCase",
            Name=name,
            PredefinedType="LOAD_CASE",
            ActionType=action_type if source else "NOTDEFINED",
            ActionSource=source or "NOTDEFINED",
            SelfWeightCoefficients=(0.0, 0.0, -1.0) if self_weight else None,
        )

    def combination(self, name: str, factors: Mapping[Entity, float], purpose: str | None = None) -> Entity:
        combination = self._load_group(
            "IfcStructuralLoadGroup",
            Name=name,
            PredefinedType="LOAD_COMBINATION",
            ActionType="NOTDEFINED",
            ActionSource="NOTDEFINED",
            Purpose=purpose,
        )
        for case, factor in factors.items():
            self.rooted(
                "IfcRelAssignsToGroupByFactor", RelatedObjects=[case], RelatingGroup=combination, Factor=float(factor)
            )
        return combination

    def line_load(
        self,
        case: Entity,
        bar: Entity,
        value: Vector,
        end_value: Vector | None = None,
        between: tuple[float, float] | None = None,
        local: bool = False,
        projected: bool = False,
    ) -> Entity:
        """Uniform, or linear up to end_value; on the whole bar, or between two distances from its start."""
        load = self._line_force(value)
        uniform = end_value is None and between is None
        if not uniform:
            values = [load, load if end_value is None else self._line_force(end_value)]
            places = [[x] for x in rounded(between or (0.0, self._bars[bar.id()].length))]
            load = self.file.create_entity("IfcStructuralLoadConfiguration", Values=values, Locations=places)
        action = self.rooted(
            "IfcStructuralLinearAction" if uniform else "IfcStructuralCurveAction",
            AppliedLoad=load,
            GlobalOrLocal="LOCAL_COORDS" if local else "GLOBAL_COORDS",
            ProjectedOrTrue="PROJECTED_LENGTH" if projected else "TRUE_LENGTH",
            PredefinedType="CONST" if uniform else "LINEAR",
        )
        return self._apply(case, bar, action)

    def point_load(self, case: Entity, bar: Entity, x: float, force: Vector, moment: Vector = _NONE) -> Entity:
        line = self._bars[bar.id()]
        action = self._point_action(force, moment)
        action.ObjectPlacement = self.world
        action.Representation = self.topology("Vertex", self.vertex(line.start + x * line.x))
        return self._apply(case, bar, action)

    def node_load(self, case: Entity, point: Vector, force: Vector, moment: Vector = _NONE) -> Entity:
        return self._apply(case, self.node(point), self._point_action(force, moment))

    def _prism(self, ifc_class: str, name: str, line: _Bar) -> Entity:
        length = round(line.length, 9)
        solid = self.extrusion(line.profile, length)
        axis = self.file.create_entity("IfcPolyline", [self.point(_NONE), self.point((0, 0, length))])
        return self.product(ifc_class, name, (line.start, line.x, np.cross(line.z, line.x)), solid, line.usage, axis)

    def _describe(self, material: Entity, set_name: str, measure: str, **values: float | None) -> None:
        properties = [
            self.file.create_entity(
                "IfcPropertySingleValue", name, None, self.file.create_entity(measure, float(value))
            )
            for name, value in values.items()
            if value is not None
        ]
        if properties:
            self.file.create_entity("IfcMaterialProperties", set_name, None, properties, material)

    def _profile(self, ifc_class: str, name: str, *dimensions: float) -> Entity:
        return self.file.create_entity(ifc_class, "AREA", name, None, *rounded(dimensions))

    def _usage(self, profile: Entity, material: Entity | None, cardinal_point: int | None) -> Entity:
        pair = self.shared("IfcMaterialProfile", Material=material, Profile=profile)
        profiles = self.shared("IfcMaterialProfileSet", MaterialProfiles=[pair])
        return self.shared("IfcMaterialProfileSetUsage", ForProfileSet=profiles, CardinalPoint=cardinal_point)

    def _item(self, ifc_class: str, name: str, shape: Entity, **attributes: object) -> Entity:
        item = self.rooted(ifc_class, Name=name, ObjectPlacement=self.world, Representation=shape, **attributes)
        self.relate("IfcRelAssignsToGroup", item, RelatingGroup=self.analysis_model)
        return item

    def _condition(self, fixity: Sequence[bool | float]) -> Entity:
        measures = ["IfcLinearStiffnessMeasure"] * 3 + ["IfcRotationalStiffnessMeasure"] * 3
        key = ("IfcBoundaryNodeCondition", repr(tuple(fixity)))
        if key not in self._shared:
            values = [
                self.file.create_entity(
                    *(("IfcBoolean", value) if isinstance(value, bool) else (measure, float(value)))
                )
                for measure, value in zip(measures, fixity, strict=True)
            ]
            self._shared[key] = self.file.create_entity("IfcBoundaryNodeCondition", None, *values)
        return self._shared[key]

    def _load_group(self, ifc_class: str, **attributes: object) -> Entity:
        group = self.rooted(ifc_class, **attributes)
        self.analysis_model.LoadedBy = (*(self.analysis_model.LoadedBy or ()), group)
        return group

    def _line_force(self, value: Vector) -> Entity:
        x, y, z = rounded(value)
        return self.shared("IfcStructuralLoadLinearForce", LinearForceX=x, LinearForceY=y, LinearForceZ=z)

    def _point_action(self, force: Vector, moment: Vector) -> Entity:
        load = self.file.create_entity("IfcStructuralLoadSingleForce", None, *rounded(force), *rounded(moment))
        return self.rooted("IfcStructuralPointAction", AppliedLoad=load, GlobalOrLocal="GLOBAL_COORDS")

    def _apply(self, case: Entity, target: Entity, action: Entity) -> Entity:
        self.rooted("IfcRelConnectsStructuralActivity", RelatingElement=target, RelatedStructuralActivity=action)
        self.relate("IfcRelAssignsToGroup", action, RelatingGroup=case)
        return action


def _web(along: Floats, towards: Vector | None) -> Floats:
    x = along / np.linalg.norm(along)
    if towards is None:
        towards = (1, 0, 0) if np.hypot(x[0], x[1]) < 1e-6 else (0, 0, 1)
    hint = np.array(rounded(towards))
    z = hint - (hint @ x) * x
    return z / np.linalg.norm(z)
