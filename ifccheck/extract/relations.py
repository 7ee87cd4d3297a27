"""The relations of a file, indexed once by the numbers of the objects that they join."""

from collections import defaultdict

import ifcopenshell

from ifccheck.extract.entities import DEEPEST_NESTING, Entity, instances, is_a, listed, words


class Index:
    """The entities of some classes, by whatever one of their attributes refers to."""

    def __init__(self, file: ifcopenshell.file, name: str, *classes: str) -> None:
        self._entries: dict[int, list[Entity]] = defaultdict(list)
        for relation in instances(file, *classes):
            for entity in listed(relation, name):
                self._entries[entity.id()].append(relation)

    def of(self, entity: Entity) -> list[Entity]:
        return self._entries.get(entity.id(), [])

    def follow(self, entity: Entity, *names: str) -> list[Entity]:
        """What stands at the other end of the entity's relations."""
        return [other for relation in self.of(entity) for other in listed(relation, *names)]


class Relations:
    def __init__(self, file: ifcopenshell.file) -> None:
        self.materials = Index(file, "RelatedObjects", "IfcRelAssociatesMaterial")
        self.profiles = Index(file, "RelatedObjects", "IfcRelAssociatesProfileProperties")
        self.joints = Index(file, "RelatingStructuralMember", "IfcRelConnectsStructuralMember")
        self.activities = Index(file, "RelatedStructuralActivity", "IfcRelConnectsStructuralActivity")
        self.contents = Index(file, "RelatingGroup", "IfcRelAssignsToGroup")
        self.parts = Index(file, "RelatingObject", "IfcRelAggregates")
        self.wholes = Index(file, "RelatedObjects", "IfcRelAggregates")
        self._types = Index(file, "RelatedObjects", "IfcRelDefinesByType")
        self._containers = Index(file, "RelatedElements", "IfcRelContainedInSpatialStructure")
        self._counterparts: dict[int, dict[int, Entity]] = defaultdict(dict)
        self._link(file, "IfcRelAssignsToProduct", "RelatingProduct", "RelatedObjects")
        self._link(file, "IfcRelConnectsStructuralElement", "RelatingElement", "RelatedStructuralMember")

    def types_of(self, entity: Entity) -> list[Entity]:
        return self._types.follow(entity, "RelatingType")

    def counterparts(self, entity: Entity) -> list[Entity]:
        """The analytical members of a physical element, or the physical elements of an analytical member."""
        return list(self._counterparts.get(entity.id(), {}).values())

    def holders(self, entity: Entity) -> list[Entity]:
        """The aggregates that hold the entity, from the nearest outwards."""
        found: list[Entity] = []
        while len(found) < DEEPEST_NESTING and (wholes := self.wholes.follow(entity, "RelatingObject")):
            entity = wholes[0]
            found.append(entity)
        return found

    def storey(self, entity: Entity) -> str | None:
        for _ in range(DEEPEST_NESTING):
            holders = self._containers.follow(entity, "RelatingStructure") or self.wholes.follow(
                entity, "RelatingObject"
            )
            if not holders:
                break
            entity = holders[0]
            if is_a(entity, "IfcBuildingStorey"):
                return words(entity, "Name") or None
        return None

    def _link(self, file: ifcopenshell.file, ifc_class: str, relating: str, related: str) -> None:
        for relation in instances(file, ifc_class):
            pairs = [(one, other) for one in listed(relation, relating) for other in listed(relation, related)]
            for element, member in pairs + [pair[::-1] for pair in pairs]:
                if is_a(element, "IfcElement") and is_a(member, "IfcStructuralMember"):
                    self._counterparts[element.id()][member.id()] = member
                    self._counterparts[member.id()][element.id()] = element
