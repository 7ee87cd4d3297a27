"""What every part of the reader needs from one file."""

from ifccheck.extract.entities import Entity, attribute, instances, listed, noting, optional
from ifccheck.extract.grid_placements import GridPlacements
from ifccheck.extract.materials import Materials
from ifccheck.extract.opening import OpenedModel
from ifccheck.extract.placements import Placement
from ifccheck.extract.profiles import Profiles
from ifccheck.extract.relations import Relations
from ifccheck.extract.units import Units
from ifccheck.model.text import Reason, Text


class Source:
    """It also gathers the problems and warnings that concern the whole model."""

    def __init__(self, opened: OpenedModel) -> None:
        self.file = opened.file
        self.damage = opened.damage
        self.units = Units(self.file, self.damage)
        self.placements = GridPlacements(self.units, self.damage)
        self.relations = Relations(self.file)
        self.profiles = Profiles(self.units, self.placements)
        self.materials = Materials(self.file, self.units, self.damage)
        self.problems: list[Reason] = [*self.damage.unplaced, *self.units.problems]
        self.warnings: list[Text] = list(opened.warnings)
        self.models = instances(self.file, "IfcStructuralAnalysisModel")
        self._usual_system = Placement()
        self._systems: dict[int, Placement] = {}
        with noting(self.problems):
            self._find_global_systems()

    def global_system(self, item: Entity | None = None) -> Placement:
        """The coordinate system that the item's analysis model calls global."""
        return self._usual_system if item is None else self._systems.get(item.id(), self._usual_system)

    def placement(self, item: Entity) -> Placement:
        return self.placements.of(item, self.global_system(item))

    def _find_global_systems(self) -> None:
        for model in reversed(self.models):
            self.damage.check(model)
            items = self.relations.contents.follow(model, "RelatedObjects")
            shared = optional(model, "SharedPlacement", "IfcObjectPlacement") or self._common_placement(items)
            self._usual_system = Placement() if shared is None else self.placements.resolve(shared)
            self._systems |= {item.id(): self._usual_system for item in items + listed(model, "LoadedBy")}

    def _common_placement(self, items: list[Entity]) -> Entity | None:
        """Since IFC4, the one placement that all items share is global even where the model does not name it."""
        if self.file.schema == "IFC2X3" or len(items) < 2:
            return None
        first = optional(items[0], "ObjectPlacement", "IfcObjectPlacement")
        shared = first is not None and all(attribute(item, "ObjectPlacement") == first for item in items)
        return first if shared else None
