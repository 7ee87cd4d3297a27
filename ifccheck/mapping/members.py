"""Gathers physical elements and analytical bars into members, with their sections, materials and overrides."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cache
from typing import Any

import numpy as np

from ifccheck.extract.records import BarRecord, ElementRecord, MaterialRecord, ModelRecord, TemperatureRecord
from ifccheck.mapping.bodies import feature_notes, member_line, sections_disagree
from ifccheck.mapping.built_up_names import built_up_name
from ifccheck.mapping.details import add_details, misfits
from ifccheck.mapping.drawn_details import at_its_largest, drawn_openings, drawn_taper
from ifccheck.mapping.fittings import Fittings
from ifccheck.mapping.given_reinforcement import add_given_bars
from ifccheck.mapping.materials import MappedMaterial, MaterialMapper, with_tested_concrete
from ifccheck.mapping.overrides import Overrides
from ifccheck.mapping.pairs import Gathered, pair_notes, second_chords, with_pairs_joined
from ifccheck.mapping.roles import scope_gaps, skip_reason
from ifccheck.mapping.sections import PlacedSection, SectionPlacer, default_axes
from ifccheck.mapping.survey import Corrosion, with_tested_yield
from ifccheck.mechanics.sections import transformed
from ifccheck.model.arrays import Floats
from ifccheck.model.material import Material, MaterialKind
from ifccheck.model.member import Axis, DesignData, Member, Skipped
from ifccheck.model.section import Section, Shape
from ifccheck.model.text import Reason, Text

_MAY_BE_STEEL = (MaterialKind.STEEL, MaterialKind.UNKNOWN)
_TURNED_ROUND = np.array([[-1.0], [-1.0], [1.0]])
_NO_PROFILE = Reason(
    Text("The member has no profile."), Text("Give it one in the model, or section in a [[members]] block.")
)
_MIXED_MATERIALS = Reason(
    Text("The analytical bars of this element are of different materials; the weakest was used."),
    Text("Make them agree, or give material in a [[members]] block."),
)


@dataclass(frozen=True, eq=False)
class PlacedBar:
    """An analytical bar, turned to run the way its member does."""

    record: BarRecord
    start: Floats
    end: Floats
    turned: bool
    placed: PlacedSection
    material: Material
    member: int | None = None
    along: float = 0.0
    chords: tuple[BarRecord, ...] = ()
    """The two bars of the file that it stands for, where it is a pair."""

    def seen_from(self, entity: int) -> tuple[bool, Floats | None]:
        """Whether that bar of the file runs the other way, and for a chord the arm from this line to its own."""
        for chord in self.chords:
            if chord.entity == entity and chord.start is not None and chord.end is not None:
                turned = bool((chord.end - chord.start) @ (self.end - self.start) < 0)
                return turned, (chord.start + chord.end - self.start - self.end) / 2
        return self.turned, None


@dataclass(frozen=True, eq=False)
class Origin:
    """What a member, or a thing that is skipped, was made from."""

    element: ElementRecord | None
    entities: frozenset[int]
    member: Member
    index: int | None
    """Among the members that are checked."""
    is_structure: bool
    """A member of any material."""
    body: PlacedSection | None
    """It runs the way the member does."""
    weight_ratio: float = 1.0
    """The sound area over the corroded one."""
    pair: tuple[Gathered, ...] = ()


@dataclass(frozen=True)
class MappedMembers:
    members: list[Member]
    skipped: list[Skipped]
    bars: list[PlacedBar]
    warnings: list[Text]
    origins: list[Origin] = field(default_factory=list)


def map_members(model: ModelRecord, overrides: Overrides) -> MappedMembers:
    mapper = _MemberMapper(model, overrides)
    mapped = MappedMembers([], [], [], [])
    entities: set[int] = set()
    for gathered in mapper.paired(list(_gathered(model))):
        element, own = gathered.element, {each.entity for each in gathered.records}
        entities |= own
        given = overrides.of_member(own)
        member, body, bars, warnings = mapper.map(gathered, given)
        role = _other_role(element, member.material, member.section, given)
        reason = role or _other_material(member.material)
        index = None if reason else len(mapped.members)
        ratio = max((each.weight_ratio for each in (body, *(bar.placed for bar in bars)) if each), default=1.0)
        mapped.origins.append(Origin(element, frozenset(own), member, index, role is None, body, ratio, gathered.pair))
        if reason:
            mapped.skipped.extend(Skipped(each.guid, each.name, reason) for each in gathered.records)
        else:
            bars = [replace(bar, member=index) for bar in bars]
            member.gaps += [*(scope_gaps(element, member.material) if element else ()), *model.problems]
            member.gaps = list(dict.fromkeys(member.gaps))
            mapped.members.append(member)
            mapped.skipped.extend(second_chords(gathered))
            mapped.warnings.extend(warnings)
        mapped.bars.extend(bars)
    mapped.warnings.extend(_idle_blocks(model, overrides, entities))
    return mapped


def _idle_blocks(model: ModelRecord, overrides: Overrides, entities: set[int]) -> Iterator[Text]:
    """A block may also be meant for a slab or a wall. Those are slow to read, so only then are they looked at."""
    idle = [block for block in overrides.members if block.entities.isdisjoint(entities)]
    panels = model.read_fabric(()).panels if any(block.entities for block in idle) else ()
    others = {entity for panel in panels for entity in (panel.entity, *panel.holders)}
    for block in idle:
        if block.entities.isdisjoint(others):
            yield Text('select = "{select}" matches no member, so its block has no effect.', select=block.select)


def _other_role(
    element: ElementRecord | None, material: Material, section: Section | None, given: dict[str, Any]
) -> Text | None:
    """What has an analytical bar is structure, and so is what the user picks by its GUID."""
    by_role = element and not element.bars and str(given.get("select")).strip() != element.guid
    return skip_reason(element, material, section) if element and by_role else None


def _other_material(material: Material) -> Text | None:
    if material.kind is MaterialKind.OTHER:
        return Text("It is of {family}, which is not checked.", family=Text(material.family))
    return None


def _gathered(model: ModelRecord) -> Iterator[Gathered]:
    """A bar that several elements claim goes to the first."""
    unclaimed = {bar.entity: bar for bar in model.bars}
    for element in model.elements:
        yield Gathered(element, [unclaimed.pop(entity) for entity in element.bars if entity in unclaimed])
    for bar in unclaimed.values():
        yield Gathered(None, [bar])


class _MemberMapper:
    def __init__(self, model: ModelRecord, overrides: Overrides) -> None:
        self._overrides = overrides
        self._materials = MaterialMapper(overrides.steel, overrides.concrete)
        self._placer = SectionPlacer()
        self._fittings, self._corrosion = Fittings(model), Corrosion()
        self._mirrored = cache(lambda section: transformed(section, np.diag([-1.0, 1.0])))
        self._heated = {load.bar for case in model.cases for load in case.loads if isinstance(load, TemperatureRecord)}

    def paired(self, gathered: Sequence[Gathered]) -> list[Gathered]:
        return with_pairs_joined(gathered, self._placer, self._chord_material)

    def _chord_material(self, gathered: Gathered, section: Section) -> Material | None:
        """A single section from the settings keeps a pair apart, and so does a temperature on one bar."""
        entities = {each.entity for each in gathered.records}
        given = self._overrides.of_member(entities)
        if entities & self._heated or ("section" in given and not built_up_name(given["section"])):
            return None
        material = self._material(gathered.element, gathered.bars, section.shape, {}).material
        is_member = _other_role(gathered.element, material, section, given) is None
        return material if is_member and material.kind in _MAY_BE_STEEL else None

    def map(
        self, gathered: Gathered, given: dict[str, Any]
    ) -> tuple[Member, PlacedSection | None, list[PlacedBar], list[Text]]:
        """The member, its body, its analytical bars, and the warnings about its section."""
        element, records = self._element(gathered, given), gathered.bars
        body = self._placed_body(element)
        sections = [self._placed_bar(record, element) for record in records]
        if "section" in given:
            body, *sections = (each and self._placer.replace(each, given["section"]) for each in (body, *sections))
        shape = next((each.section.shape for each in (*sections, body) if each and each.section), None)
        member = _member(gathered, self._material(element, records, shape, given), given)
        bars = _in_line(
            [
                PlacedBar(record, record.start, record.end, False, placed, member.material, chords=chords)
                for record, placed, chords in zip(records, sections, gathered.chord_bars, strict=True)
                if placed and record.start is not None and record.end is not None
            ]
        )
        if bars:
            bars = [replace(bar, placed=self._reversed(bar.placed)) if bar.turned else bar for bar in bars]
            _describe(member, bars)
        if element:
            _add_body(member, element, body)
        if body and member.axis and body.axes[0] @ member.axis.axes[0] < 0:
            body = self._reversed(body)
        if member.material.kind in _MAY_BE_STEEL:
            body, bars = self._add_details(member, element, body, bars, given)
        elif member.material.kind is MaterialKind.CONCRETE:
            uniform = len({bar.placed.section.name for bar in bars if bar.placed.section}) <= 1
            add_given_bars(member, given, self._overrides.rebar, uniform)
        if element and element.body:
            design = member.design if member.material.kind in _MAY_BE_STEEL else DesignData()
            gaps, assumptions = feature_notes(element.body, design, "section" in given)
            member.gaps += gaps
            member.assumptions += assumptions
        return member, body, bars, [warning for each in (body, *sections) if each for warning in each.warnings]

    def _element(self, gathered: Gathered, given: dict[str, Any]) -> ElementRecord | None:
        element = gathered.element
        if not (element and element.body and element.body.end_profiles) or gathered.bars or "section" in given:
            return element
        is_steel = (
            self._material(element, (), element.body.end_profiles[0].shape, given).material.kind is MaterialKind.STEEL
        )
        return at_its_largest(element) if is_steel else element

    def _add_details(
        self,
        member: Member,
        element: ElementRecord | None,
        body: PlacedSection | None,
        bars: list[PlacedBar],
        given: dict[str, Any],
    ) -> tuple[PlacedSection | None, list[PlacedBar]]:
        """Returns the body and the bars as corrosion has left them."""
        drawn: dict[str, object] = {}
        if (
            element
            and element.body
            and body
            and body.section
            and member.axis
            and member.material.kind is MaterialKind.STEEL
        ):
            start = element.body.start + body.axes[0] * ((member.axis.start - element.body.start) @ body.axes[0])
            line = replace(member.axis, start=start, axes=body.axes)
            drawn["links"] = self._fittings.links(body.section, line)
            drawn["stiffeners"] = self._fittings.stiffeners(body.section, line)
            drawn["web_openings"] = drawn_openings(element.body, body.section, line)
            drawn["taper"] = drawn_taper(element.body, line, self._placer)
        add_details(member, drawn)
        if loss := given.get("thickness_loss"):
            body, *placed = self._corrosion.apply(member, [body, *(bar.placed for bar in bars)], loss)
            bars = [replace(bar, placed=each) for bar, each in zip(bars, placed, strict=True) if each]
        member.gaps += misfits(member)
        return body, bars

    def _material(
        self, element: ElementRecord | None, records: Sequence[BarRecord], shape: Shape | None, given: dict[str, Any]
    ) -> MappedMaterial:
        type_name = element.type_name if element else ""
        stated: list[MaterialRecord | None] = [each.material for each in (*records, element) if each and each.material]
        candidates = [self._materials.map(record, type_name, shape) for record in dict.fromkeys(stated or [None])]
        mapped = min(candidates, key=_least_favourable)
        graded = {_identity(each.material) for each in candidates if each.material.grade or each is mapped}
        if "material" in given:
            mapped = self._materials.replace(mapped, given["material"])
        elif len(graded) > 1:
            mapped = replace(mapped, gaps=(*mapped.gaps, _MIXED_MATERIALS))
        if "concrete_strength" in given:
            mapped = with_tested_concrete(mapped, given["concrete_strength"])
        return with_tested_yield(mapped, given["yield_strength"]) if "yield_strength" in given else mapped

    def _placed_body(self, element: ElementRecord | None, along: Floats | None = None) -> PlacedSection | None:
        if element is None or element.body is None:
            return None
        if along is None:
            start, end = member_line(element.body, element.axis)
            along = end - start
        placed = self._placer.place(element.body.profile, element.body.axes, names=element.section_names)
        return placed if placed.axes[0] @ along > 0 else self._reversed(placed)

    def _placed_bar(self, record: BarRecord, element: ElementRecord | None) -> PlacedSection | None:
        if record.start is None or record.end is None or record.axes is None:
            return None
        if record.profile:
            return self._placer.place(record.profile, record.axes, record.cardinal_point)
        body = self._placed_body(element, record.axes[0])
        if body and body.axes[0] @ record.axes[0] > 1 - 1e-9:
            return body
        return PlacedSection(None, default_axes(record.start, record.end), (0.0, 0.0), (), (_NO_PROFILE,))

    def _reversed(self, placed: PlacedSection) -> PlacedSection:
        section = placed.section and self._mirrored(placed.section)
        centroid = (-placed.centroid[0], placed.centroid[1])
        return replace(placed, section=section, axes=placed.axes * _TURNED_ROUND, centroid=centroid)


def _member(gathered: Gathered, material: MappedMaterial, given: dict[str, Any]) -> Member:
    head, element = gathered.head, gathered.element
    return Member(
        head.guid,
        head.name,
        element.ifc_class if element else "IfcStructuralCurveMember",
        head.storey,
        material.material,
        analytical_guids=tuple(record.guid for record in gathered.records if isinstance(record, BarRecord)),
        part_guids=tuple(each.head.guid for each in gathered.pair[1:]),
        tag=element.tag if element else "",
        type_name=element.type_name if element else "",
        design=DesignData(**{each.name: given.get(each.name) for each in fields(DesignData)} | {"reinforcement": None}),
        gaps=[*material.gaps, *(problem for each in gathered.records for problem in each.problems)],
        assumptions=[*material.assumptions, *pair_notes(gathered)],
    )


def _add_body(member: Member, element: ElementRecord, body: PlacedSection | None) -> None:
    """The body gives the axis and the section where no analytical bar does."""
    if member.axis is None:
        member.gaps += element.body_problems
    if element.body is None or body is None:
        return
    if member.axis is None:
        start, end = member_line(element.body, element.axis)
        member.axis, member.section = Axis(start, end, body.axes, math.dist(start, end)), body.section
        member.gaps += body.gaps
        member.assumptions += body.assumptions
    elif member.section and body.section and member.material.kind is MaterialKind.STEEL and not element.body.features:
        member.gaps += sections_disagree(member.section, body.section)


def _identity(material: Material) -> tuple[MaterialKind, int]:
    """Spellings of one grade differ by rounding, so strengths are compared to 5 MPa."""
    return material.kind, round(((material.grade and material.grade.strength()) or 0) / 5e6)


def _least_favourable(mapped: MappedMaterial) -> tuple[bool, bool, float]:
    material = mapped.material
    strength = material.grade and material.grade.strength()
    return material.kind is MaterialKind.UNKNOWN, material.grade is None, strength or 0.0


def _in_line(bars: list[PlacedBar]) -> list[PlacedBar]:
    """Orders the bars along the direction that most of their length has, and measures where each starts."""
    if len(bars) < 2:
        return bars
    longest = max((bar.end - bar.start for bar in bars), key=lambda span: round(float(span @ span), 6))
    direction = longest if sum((bar.end - bar.start) @ longest for bar in bars) >= 0 else -longest
    direction = direction / np.linalg.norm(direction)
    bars = [
        bar if (bar.end - bar.start) @ direction >= 0 else replace(bar, start=bar.end, end=bar.start, turned=True)
        for bar in bars
    ]
    bars.sort(key=lambda bar: float(bar.start @ direction))
    measured, reached = [], 0.0
    for bar in bars:
        measured.append(replace(bar, along=max(reached, float((bar.start - bars[0].start) @ direction))))
        reached = measured[-1].along + math.dist(bar.start, bar.end)
    return measured


def _describe(member: Member, bars: Sequence[PlacedBar]) -> None:
    longest = max(bars, key=lambda bar: math.dist(bar.start, bar.end))
    length = bars[-1].along + math.dist(bars[-1].start, bars[-1].end)
    member.axis = Axis(bars[0].start, bars[-1].end, longest.placed.axes, length)
    member.section = longest.placed.section
    for bar in bars:
        section = bar.placed.section
        member.gaps += bar.placed.gaps
        member.assumptions += bar.placed.assumptions
        if bar.record.orientation_assumed and section and section.shape not in (Shape.CHS, Shape.ROUND):
            member.assumptions.append(
                Text("The file gives no orientation: z is taken upwards, or along X in a column.")
            )
        if any(bar.placed.centroid):
            member.assumptions.append(
                Text("The section's offset from its line adds N·e to the moments, and neither stiffness nor torsion.")
            )
    if len({bar.placed.section.name for bar in bars if bar.placed.section}) > 1:
        member.assumptions.append(
            Text("Its bars differ in section. Each is checked with its own; the longest is named.")
        )
