"""A model as it is read and understood, before any force."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import ifcopenshell

from ifccheck.extract.opening import open_model
from ifccheck.extract.reader import read_model
from ifccheck.extract.records import ModelRecord
from ifccheck.extract.selection import select
from ifccheck.mapping.given_joints import add_given_joints
from ifccheck.mapping.given_joints.typical import JointBlock
from ifccheck.mapping.grades import bar_grade_named, grade_named
from ifccheck.mapping.joints import add_model_joints
from ifccheck.mapping.members import MappedMembers, map_members
from ifccheck.mapping.overrides import CaseOverride, LoadOverrides, MemberOverride, Overrides, Selection
from ifccheck.mapping.rebar import add_model_bars
from ifccheck.model.loads import Action
from ifccheck.model.material import MaterialKind
from ifccheck.model.member import Member, Skipped
from ifccheck.model.text import Text
from ifccheck.settings import Settings
from ifccheck.settings.schema import MemberSettings, PickedLoads, WallSettings

ModelSource: TypeAlias = str | os.PathLike[str] | ifcopenshell.file


@dataclass(frozen=True)
class Description:
    file: ifcopenshell.file
    model: ModelRecord
    overrides: Overrides
    mapped: MappedMembers
    warnings: list[Text]

    @property
    def members(self) -> list[Member]:
        return self.mapped.members

    @property
    def skipped(self) -> list[Skipped]:
        return self.mapped.skipped

    @property
    def has_own_analysis(self) -> bool:
        """The file's analytical model gives the forces if it has loads, or if nothing better can be derived."""
        model = self.model
        if not model.bars:
            return False
        supported = any(node.support for node in model.nodes)
        has_loads = any(case.loads for case in model.cases)
        return has_loads or not model.elements or (supported and self.overrides.loads == LoadOverrides())


def describe(source: ModelSource, settings: Settings | None = None) -> Description:
    opened = open_model(source)
    model = read_model(opened)
    settings = settings or Settings()
    overrides = _overrides(settings, opened.file)
    mapped = map_members(model, overrides)
    of_bars = add_model_bars(mapped, model.rebar, overrides)
    blocks = [JointBlock(each.select, select(opened.file, each.select), each.detail()) for each in settings.connections]
    of_joints = [*add_model_joints(model, mapped, overrides), *add_given_joints(mapped, blocks)]
    warnings = [*opened.warnings, *model.warnings, *mapped.warnings, *of_bars, *of_joints, *_left_out(model)]
    return Description(opened.file, model, overrides, mapped, list(dict.fromkeys(warnings)))


def _overrides(settings: Settings, file: ifcopenshell.file) -> Overrides:
    def picked(blocks: Sequence[MemberSettings | WallSettings]) -> tuple[MemberOverride, ...]:
        return tuple(MemberOverride(b.select, select(file, b.select), _values(b)) for b in blocks)

    def selections(blocks: Sequence[PickedLoads]) -> tuple[Selection, ...]:
        return tuple(
            Selection(
                ", ".join(filter(None, [block.select, block.storey])) or Text("all floors"),
                select(file, block.select) if block.select else None,
                block.storey,
                block.model_dump(exclude_none=True),
            )
            for block in blocks
        )

    defaults, loads = settings.defaults, settings.loads
    return Overrides(
        steel=grade_named(defaults.steel, MaterialKind.STEEL)[1] if defaults.steel else None,
        concrete=grade_named(defaults.concrete, MaterialKind.CONCRETE)[1] if defaults.concrete else None,
        rebar=bar_grade_named(defaults.rebar) if defaults.rebar else None,
        self_weight=defaults.self_weight,
        members=picked(settings.members),
        walls=picked(settings.walls),
        loads=LoadOverrides(
            defaults.use,
            selections(settings.floor_loads),
            selections(settings.line_loads),
            selections(settings.point_loads),
            loads.snow,
            loads.wind,
            loads.roof_suction,
            loads.facade,
            loads.storey_reduction,
        ),
        cases={
            name: CaseOverride(Action(case.action), case.category, case.exclusive)
            for name, case in settings.load_cases.items()
        },
        table_members=settings.force_table.members,
    )


def _values(block: MemberSettings | WallSettings) -> dict[str, object]:
    """An inline table becomes the design object that it describes."""
    return {key: value.detail() if hasattr(value, "detail") else value for key, value in block if value is not None}


def _left_out(model: ModelRecord) -> Iterator[Text]:
    if not model.elements and not model.bars:
        yield Text("The file has no beam, column, member or analytical bar. Export the structural model.")
    if model.surfaces:
        yield Text(
            "Analytical slabs and walls are not checked as plates; the file has {count}.", count=len(model.surfaces)
        )
