"""Load cases and combinations, from the file's load groups."""

from collections import Counter, defaultdict

from ifccheck.extract.entities import (
    Entity,
    Unreadable,
    as_vector,
    attribute,
    deeper,
    instances,
    invalid,
    is_a,
    label,
    listed,
    noting,
    number,
    required,
    several,
    words,
)
from ifccheck.extract.loads import LoadReader, scaled
from ifccheck.extract.records import CaseRecord, CombinationRecord, LoadRecord, SelfWeightRecord, UnreadLoadRecord
from ifccheck.extract.source import Source
from ifccheck.model.text import Reason, Text

UNGROUPED = "Loads in no case"
_GROUP = "IfcStructuralLoadGroup"
_ACTION = "IfcStructuralAction"


class LoadGroups:
    def __init__(self, source: Source, loads: LoadReader) -> None:
        self._source = source
        self._loads = loads
        self._groups = instances(source.file, _GROUP)
        self._faults: dict[int, list[Reason]] = defaultdict(list)
        self._contents = {group.id(): self._members(group) for group in self._groups}
        self._holders: dict[int, list[Entity]] = defaultdict(list)
        for group in self._groups:
            for member, _ in self._contents[group.id()]:
                self._holders[member.id()].append(group)
        self._cases = self._find_cases()
        self._names = _unique_names(self._cases, "Case", {UNGROUPED})
        self._factors: dict[int, dict[int, float]] = {}
        self._note_lost_groups()

    def cases(self) -> tuple[CaseRecord, ...]:
        contents = [self._within(case) for case in self._cases]
        records = [self._case(case, found) for case, found in zip(self._cases, contents, strict=True)]
        placed = {entity for found in contents for entity in found}
        stray = [action for action in instances(self._source.file, _ACTION) if action.id() not in placed]
        if stray:
            self._source.warnings.append(
                Text(
                    "Loads that belong to no load case: {count}. They form '{name}'.", count=len(stray), name=UNGROUPED
                )
            )
            records.append(CaseRecord(UNGROUPED, loads=tuple(r for action in stray for r in self._loads.read(action))))
        return tuple(records)

    def combinations(self) -> tuple[CombinationRecord, ...]:
        groups = list(filter(_is_combination, self._groups))
        names = _unique_names(groups, "Combination", set())
        records = []
        for group in groups:
            with noting(self._source.problems):
                factors = tuple((self._names[case], f) for case, f in self._case_factors(group, ()).items() if f)
                if factors:
                    records.append(CombinationRecord(names[group.id()], factors, words(group, "Purpose")))
                else:
                    self._source.warnings.append(Text("The combination {name} is empty.", name=names[group.id()]))
        return tuple(records)

    def _members(self, group: Entity) -> list[tuple[Entity, float]]:
        faults, members = self._faults[group.id()], []
        with noting(faults):
            self._source.damage.check(group)
            _coefficient(group)
        for relation in self._source.relations.contents.of(group):
            with noting(faults):
                self._source.damage.check(relation)
                several(relation, "RelatedObjects", _GROUP, "IfcStructuralActivity", "IfcStructuralItem", "IfcGroup")
            with noting(faults):
                factor = number(relation, "Factor") if is_a(relation, "IfcRelAssignsToGroupByFactor") else 1.0
                related = {item.id(): item for item in listed(relation, "RelatedObjects")}
                members += [(item, factor) for item in related.values() if is_a(item, _GROUP, _ACTION)]
        return members

    def _note_lost_groups(self) -> None:
        for relation in instances(self._source.file, "IfcRelAssignsToGroup"):
            if any(is_a(item, _GROUP, _ACTION) for item in listed(relation, "RelatedObjects")):
                with noting(self._source.problems):
                    required(relation, "RelatingGroup", "IfcGroup")
        for relation in instances(self._source.file, "IfcRelConnectsStructuralActivity"):
            with noting(self._source.problems):
                required(relation, "RelatedStructuralActivity", "IfcStructuralActivity")

    def _find_cases(self) -> list[Entity]:
        """Those declared, and each outermost other group that holds loads, or may have lost them."""
        cases = list(filter(_is_declared_case, self._groups))
        covered = {entity for case in cases for entity in self._within(case)}
        loaded = [g for g in self._groups if g.id() not in covered and not _is_combination(g) and self._has_loads(g)]
        contents = {group.id(): self._within(group) for group in loaded}
        for group in sorted(loaded, key=lambda group: -len(contents[group.id()])):
            if group.id() not in covered:
                cases.append(group)
                covered |= contents[group.id()].keys()
        return sorted(cases, key=lambda case: case.id())

    def _has_loads(self, group: Entity) -> bool:
        members = self._contents[group.id()]
        return any(is_a(member, _ACTION) for member, _ in members) or (bool(self._faults[group.id()]) and not members)

    def _within(self, case: Entity) -> dict[int, tuple[Entity, float]]:
        """The case and all that it holds, each once, with the largest factor of any way to it."""
        found: dict[int, tuple[Entity, float]] = {}
        waiting: list[tuple[Entity, float, frozenset[int]]] = [(case, 1.0, frozenset())]
        while waiting:
            entity, factor, path = waiting.pop()
            if entity.id() in path or (entity.id() in found and abs(found[entity.id()][1]) >= abs(factor)):
                continue
            found[entity.id()] = entity, factor
            inner = path | {entity.id()}
            for member, share in reversed(self._contents.get(entity.id(), [])):
                sound_group = member.id() in self._contents and not self._faults[member.id()]
                waiting.append((member, factor * share * (_coefficient(member) if sound_group else 1.0), inner))
        return found

    def _case(self, case: Entity, found: dict[int, tuple[Entity, float]]) -> CaseRecord:
        loads: list[LoadRecord] = []
        for entity, factor in found.values():
            records = self._loads.read(entity) if is_a(entity, _ACTION) else self._group_loads(entity)
            loads += [scaled(record, factor) for record in records]
        name = self._names[case.id()]
        if not self._faults[case.id()] and _coefficient(case) != 1:
            self._source.warnings.append(
                Text(
                    "The coefficient {factor} of load case {name} counts only in the file's own combinations.",
                    factor=_coefficient(case),
                    name=name,
                )
            )
        inner = [entity for entity, _ in found.values() if entity.id() in self._contents]
        return CaseRecord(name, self._tag(inner, "ActionType"), self._tag(inner, "ActionSource"), tuple(loads))

    def _group_loads(self, group: Entity) -> list[LoadRecord]:
        faults = list(self._faults[group.id()])
        loads: list[LoadRecord] = []
        with noting(faults):
            if (given := attribute(group, "SelfWeightCoefficients")) is not None:
                factors = as_vector(given, 3, group, "SelfWeightCoefficients")
                if factors.any():
                    loads.append(SelfWeightRecord(None, factors @ self._source.global_system(group).axes))
        return loads + [UnreadLoadRecord(None, reason) for reason in faults]

    def _tag(self, groups: list[Entity], name: str) -> str:
        """The case's own, else the one that the nearest groups round it agree on, else that of those inside it."""
        level, seen = groups[:1], set()
        while level and not _tags(level, name):
            seen |= {group.id() for group in level}
            holders = {holder.id(): holder for group in level for holder in self._holders[group.id()]}
            level = [holder for key, holder in holders.items() if key not in seen and not _is_combination(holder)]
        tags = _tags(level or groups, name)
        return tags.pop() if len(tags) == 1 else ""

    def _case_factors(self, group: Entity, path: tuple[int, ...]) -> dict[int, float]:
        if group.id() in self._names:
            return {group.id(): 1.0 if self._faults[group.id()] else _coefficient(group)}
        if group.id() not in self._factors:
            for fault in self._faults[group.id()]:
                raise Unreadable(fault.cause, fault.remedy)
            factors: dict[int, float] = defaultdict(float)
            for member, share in self._contents[group.id()] or self._factors_in_properties(group):
                for case, factor in self._case_factors(self._as_case(group, member), deeper(group, path)).items():
                    factors[case] += factor * share * _coefficient(group)
            self._factors[group.id()] = factors
        return self._factors[group.id()]

    def _as_case(self, combination: Entity, member: Entity) -> Entity:
        """A combination may name the group that is the whole content of a case."""
        if is_a(member, _ACTION):
            raise Unreadable(
                Text(
                    "A combination reaches loads through {entity}, and not by a load case.", entity=label(combination)
                ),
                Text("Put the loads into load cases, and combine those."),
            )
        if member.id() not in self._names:
            for holder in self._holders[member.id()]:
                alone = self._contents[holder.id()] == [(member, 1.0)]
                if holder.id() in self._names and alone and not self._group_loads(holder):
                    return holder
        return member

    def _factors_in_properties(self, group: Entity) -> list[tuple[Entity, float]]:
        """AxisVM lists the factors in properties that are named after each case's place in the file."""
        sets = [s for relation in group.IsDefinedBy for s in listed(relation, "RelatingPropertyDefinition")]
        for property_set in sets:
            self._source.damage.check(property_set)
        entries = [entry for each in sets for entry in listed(each, "HasProperties")]
        entries += [inner for entry in entries for inner in listed(entry, "HasProperties")]
        numbered = [entry for entry in entries if words(entry, "Name").isdecimal()]
        if not numbered or not _is_combination(group):
            return []
        cases = list(filter(_is_declared_case, self._groups))
        if sorted(int(words(entry, "Name")) for entry in numbered) != list(range(1, len(cases) + 1)):
            raise invalid(group, "list of factors")
        return [(cases[int(words(entry, "Name")) - 1], number(entry, "NominalValue")) for entry in numbered]


def _is_combination(group: Entity) -> bool:
    return words(group, "PredefinedType") == "LOAD_COMBINATION"


def _is_declared_case(group: Entity) -> bool:
    is_case = words(group, "PredefinedType") == "LOAD_CASE" or is_a(group, "IfcStructuralLoadCase")
    return is_case and not _is_combination(group)


def _coefficient(group: Entity) -> float:
    """AxisVM writes zero for none."""
    return number(group, "Coefficient", default=1.0) or 1.0


def _tags(groups: list[Entity], name: str) -> set[str]:
    return {words(group, name) for group in groups} - {"", "NOTDEFINED", "USERDEFINED"}


def _unique_names(groups: list[Entity], noun: str, reserved: set[str]) -> dict[int, str]:
    given = {group.id(): words(group, "Name").strip() for group in groups}
    counts = Counter([*given.values(), *reserved])
    return {
        entity: name if name and counts[name] == 1 else f"{name or noun} #{entity}" for entity, name in given.items()
    }
