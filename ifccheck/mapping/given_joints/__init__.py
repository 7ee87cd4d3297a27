"""Gives the typical joints of the settings to the ends of the members that they pick."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ifccheck.mapping.catalogue import MM
from ifccheck.mapping.fasteners import recalled_fastener_note
from ifccheck.mapping.given_joints.faces import across_the_end
from ifccheck.mapping.given_joints.sides import along_the_member
from ifccheck.mapping.given_joints.typical import JointBlock, MisfitError, TypicalJoint
from ifccheck.mapping.members import MappedMembers, PlacedBar
from ifccheck.model.joints import Joint, JointKind
from ifccheck.model.material import Grade, MaterialKind
from ifccheck.model.member import Member
from ifccheck.model.section import Section
from ifccheck.model.text import Source, Text

_ALONG = (JointKind.LAP, JointKind.FIN_PLATE, JointKind.CLEAT)
_ON_A_SUPPORT = (JointKind.FIN_PLATE, JointKind.CLEAT, JointKind.END_PLATE, JointKind.WELDED)
_WITH_WELDED_PLATE = (JointKind.FIN_PLATE, JointKind.END_PLATE, JointKind.BASE, JointKind.SPLICE, JointKind.CAP)
_LEVEL = 0.001
"""Ends that differ by less in height are neither top nor bottom."""


def add_given_joints(mapped: MappedMembers, blocks: Sequence[JointBlock]) -> list[Text]:
    """Later blocks win, and any block beats the model. Returns the warnings."""
    chosen: dict[tuple[int, bool], TypicalJoint] = {}
    warnings = [warning for block in blocks for warning in _choose(mapped, block, chosen)]
    bars: dict[int | None, list[PlacedBar]] = defaultdict(list)
    for bar in mapped.bars:
        bars[bar.member].append(bar)
    for (index, at_start), typical in chosen.items():
        member = mapped.members[index]
        if section := _section_at(member, bars[index], at_start):
            _attach(member, joint_on(section, member.material.grade, typical, at_start))
    return warnings


def joint_on(section: Section, grade: Grade | None, typical: TypicalJoint, at_start: bool) -> Joint:
    """One that does not fit has nothing but its gap."""
    joint = Joint(
        typical.kind,
        at_start,
        Source.SETTINGS,
        foundation=typical.foundation,
        code=typical.code,
        assumptions=tuple(_assumptions(typical)),
    )
    try:
        joint = (along_the_member if typical.kind in _ALONG else across_the_end)(joint, typical, section, grade)
    except MisfitError as misfit:
        return Joint(JointKind.UNKNOWN, at_start, Source.SETTINGS, gaps=(misfit.reason,))
    has_tab = any(ply.name == "tab" for group in joint.fasteners for ply in group.plies)
    if not joint.welds and (has_tab or typical.kind in _WITH_WELDED_PLATE):
        unchecked = Text("The weld of the joint's plate is not given, and is not checked.")
        return replace(joint, assumptions=(*joint.assumptions, unchecked))
    return joint


def _choose(mapped: MappedMembers, block: JointBlock, chosen: dict[tuple[int, bool], TypicalJoint]) -> Iterator[Text]:
    picked = {
        origin.index: _ends(origin.member, block.joint.end)
        for origin in mapped.origins
        if origin.index is not None
        and origin.member.material.kind is not MaterialKind.CONCRETE
        and not block.entities.isdisjoint(origin.entities)
    }
    chosen |= {(index, at_start): block.joint for index, ends in picked.items() for at_start in ends}
    if not picked:
        yield Text('select = "{select}" matches no steel member, so its joint has no effect.', select=block.select)
    if level := sum(not ends for ends in picked.values()):
        yield Text(
            'Members of select = "{select}" that have no top or bottom end, and so get no joint: {count}.',
            select=block.select,
            count=level,
        )


def _ends(member: Member, end: str) -> tuple[bool, ...]:
    """Whether each is the start."""
    if end in ("bottom", "top"):
        rise = float(member.axis.end[2] - member.axis.start[2]) if member.axis else 0.0
        return () if abs(rise) < _LEVEL else ((rise > 0) == (end == "bottom"),)
    return (True, False) if end == "both" else (end == "start",)


def _section_at(member: Member, bars: Sequence[PlacedBar], at_start: bool) -> Section | None:
    taper = member.design.taper
    if taper and taper.ends in ("both", "start" if at_start else "end"):
        return taper.least
    return (min if at_start else max)(bars, key=lambda bar: bar.along).placed.section if bars else member.section


def _attach(member: Member, joint: Joint) -> None:
    present = member.design.joints or ()
    replaced = [each for each in present if each.at_start == joint.at_start and each.along is None]
    if replaced:
        guids = tuple(dict.fromkeys(guid for each in replaced for guid in each.guids))
        note = Text("The joint of the settings replaces the one in the model.")
        joint = replace(joint, guids=guids, assumptions=(*joint.assumptions, note))
    member.design = replace(member.design, joints=(*(each for each in present if each not in replaced), joint))


def _assumptions(typical: TypicalJoint) -> Iterator[Text]:
    if pattern := typical.fasteners:
        fastener = pattern.fastener
        yield Text(
            "The settings give a joint with {count} fasteners of {diameter:.4g} mm, in holes of {hole:.4g} mm.",
            count=pattern.rows * pattern.lines,
            diameter=fastener.diameter / MM,
            hole=fastener.hole / MM,
        )
        if fastener.threads_in_shear:
            yield Text("The threads of the bolts are taken to lie in the shear plane.")
        if fastener.grade and (note := recalled_fastener_note(fastener.grade)):
            yield note
    if typical.kind in _ON_A_SUPPORT:
        yield Text("The member that the joint is fixed to is not checked for the joint's local effects on it.")
    if typical.kind in _ON_A_SUPPORT and typical.support is None:
        yield Text("The part that the joint is fixed to is not given. It is taken as no weaker than the joint.")
