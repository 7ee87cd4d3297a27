"""Physical beams, columns and members."""

import re
from collections import Counter
from collections.abc import Sequence

from ifccheck.extract.associations import Associations
from ifccheck.extract.bodies import Bodies
from ifccheck.extract.bodies.items import body_of
from ifccheck.extract.entities import Entity, Unreadable, instances, is_a, noting, words
from ifccheck.extract.materials import described
from ifccheck.extract.properties import Properties
from ifccheck.extract.records import BarRecord, ElementRecord, MaterialRecord
from ifccheck.extract.source import Source
from ifccheck.model.text import Reason, Text

MEMBER_CLASSES = ("IfcBeam", "IfcColumn", "IfcMember")
_VALID_GUID = re.compile(r"[0-3][0-9A-Za-z_$]{21}")
_MOST_NAMED = 10


def read_elements(source: Source) -> tuple[ElementRecord, ...]:
    reader = _ElementReader(source)
    return tuple(reader.read(element) for element in instances(source.file, *MEMBER_CLASSES))


def guid_warnings(records: Sequence[ElementRecord | BarRecord]) -> list[Text]:
    counts = Counter(record.guid for record in records)
    warnings = []
    if shared := [record for record in records if counts[record.guid] > 1]:
        warnings.append(
            Text(
                "Members that share a GUID: {count}, namely {names}. Each is listed, but a viewer, a selector or a "
                "force table cannot tell them apart by it. Export again with new GUIDs.",
                count=len(shared),
                names=_names(shared),
            )
        )
    if invalid := [record for record in records if not _VALID_GUID.fullmatch(record.guid)]:
        warnings.append(
            Text(
                "Members whose GUID is not valid: {count}, namely {names}. Each is listed under the one it has, but "
                "a viewer may not find it from a BCF topic. Export again with new GUIDs.",
                count=len(invalid),
                names=_names(invalid),
            )
        )
    return warnings


def _names(records: Sequence[ElementRecord | BarRecord]) -> str:
    names = [f"{record.name} (#{record.entity}, {record.guid})".strip() for record in records[:_MOST_NAMED]]
    return ", ".join(names) + (", …" if len(records) > _MOST_NAMED else "")


class _ElementAssociations(Associations):
    """An element, unlike an analytical bar, may well have several materials."""

    def materials(self, owners: list[Entity], problems: list[Reason]) -> list[MaterialRecord]:
        _, found = self._first(owners, "materials", problems)
        read = [self._source.materials.read(material) for entry in found for material in entry.materials]
        problems += [reason for _, reasons in read for reason in reasons]
        return list(dict.fromkeys(record for record, _ in read))

    def profile_names(self, element: Entity) -> list[str]:
        _, found = self._first([element], "profiles", [])
        return [words(profile, "ProfileName") for entry in found for profile in entry.profiles]


class _ElementReader:
    def __init__(self, source: Source) -> None:
        self._source = source
        self._relations = source.relations
        self._associations = _ElementAssociations(source)
        self._properties = Properties(source.file)
        self._bodies = Bodies(source)
        tendons = instances(source.file, "IfcTendon")
        self._with_tendons = {whole.id() for tendon in tendons for whole in self._relations.holders(tendon)[:1]}

    def read(self, element: Entity) -> ElementRecord:
        problems: list[Reason] = []
        with noting(problems):
            self._source.damage.check(element)
        types = self._relations.types_of(element)
        holders = self._relations.holders(element)
        values = self._properties.of(element, types)
        owners = [element, *(holder for holder in holders if is_a(holder, *MEMBER_CLASSES))]
        materials = self._associations.materials(owners, problems)
        name, description, object_type = (words(element, each) for each in ("Name", "Description", "ObjectType"))
        type_name = (words(types[0], "Name") if types else "") or object_type
        section_names = [*values.texts("section"), description, object_type, type_name, name]
        section_names += [*self._associations.profile_names(element), *values.texts("reference")]
        members = self._relations.counterparts(element)
        solid = self._bodies.read(element)
        assembled = [element, *(holder for holder in holders[:1] if is_a(holder, "IfcElement"))]
        return ElementRecord(
            element.id(),
            words(element, "GlobalId"),
            name,
            element.is_a(),
            storey=self._relations.storey(element),
            tag=words(element, "Tag"),
            type_name=type_name,
            material=described(materials, values.texts("material")),
            bars=tuple(sorted(member.id() for member in members if is_a(member, "IfcStructuralCurveMember"))),
            problems=tuple(dict.fromkeys(problems)),
            body=solid.body,
            body_problems=solid.problems,
            axis=solid.axis,
            section_names=tuple(dict.fromkeys(text.strip() for text in section_names if text.strip())),
            description=description,
            predefined_type=predefined_type([element, *types]),
            whole_class=next((holder.is_a() for holder in holders if not is_a(holder, "IfcElementAssembly")), ""),
            gathers_members=self._gathers_members(element),
            load_bearing=values.flag("load_bearing"),
            construction=tuple(text for each in assembled for text in self._construction(each)),
            prestressed=bool(values.flag("prestressed")) or any(each.id() in self._with_tendons for each in assembled),
        )

    def _construction(self, element: Entity) -> list[str]:
        return self._properties.of(element, self._relations.types_of(element)).texts("construction")

    def _gathers_members(self, element: Entity) -> bool:
        parts = self._relations.parts.follow(element, "RelatedObjects")
        if not parts or not all(is_a(part, *MEMBER_CLASSES) for part in parts):
            return False
        try:
            return not body_of(self._source, element)[1]
        except Unreadable:
            return False


def predefined_type(holders: list[Entity]) -> str:
    stated = (words(holder, "PredefinedType") for holder in holders)
    return next((each for each in stated if each not in ("", "NOTDEFINED", "USERDEFINED")), "")
