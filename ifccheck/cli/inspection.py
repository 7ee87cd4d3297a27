"""What `ifccheck inspect` shows."""

from collections import Counter
from collections.abc import Sequence

from ifccheck.cli.console import Screen
from ifccheck.cli.needs import bars_found, concrete_members, counted, grouped, load_cases, needs
from ifccheck.model.arrays import Floats
from ifccheck.model.member import Member
from ifccheck.pipeline import Description
from ifccheck.report.summary import member_name
from ifccheck.report.units import NO_VALUE

_EXAMPLES = 3


def print_inspection(described: Description, each_member: bool) -> None:
    screen, info = Screen(), described.model.info
    screen.line(f"{info.file}: {info.schema}, from {info.exporter or 'an unknown program'}", "bold")
    screen.line(f"{counted(described.members)} read, {len(described.skipped)} skipped.")
    if described.members:
        _print_types(screen, described.members)
    if concrete := concrete_members(described.members):
        screen.heading("Reinforcement")
        screen.line(bars_found(described))
        _print_reinforcement(screen, concrete)
    if each_member:
        _print_members(screen, described.members)
    if described.model.cases:
        screen.heading("Load cases")
        cases = zip(load_cases(described), described.model.cases, strict=True)
        screen.table(
            ("Case", "Action", "Loads"), ((case.name, case.action, len(record.loads)) for case, record in cases)
        )
    if described.skipped:
        screen.heading("Skipped")
        screen.items(
            f"{reason} ({counted(group, 'element')}: {_examples([each.name or each.guid for each in group])})"
            for reason, group in grouped(described.skipped, lambda each: str(each.reason)).items()
        )
    if described.warnings:
        screen.heading("Warnings")
        screen.items(described.warnings)
    _print_missing(screen, described)


def _print_types(screen: Screen, members: Sequence[Member]) -> None:
    def kind(member: Member) -> tuple[str, ...]:
        section, material = member.section, member.material
        shape = (section.name, section.shape) if section else (NO_VALUE, NO_VALUE)
        grade = material.grade.name if material.grade else NO_VALUE
        return member.ifc_class, *shape, material.name or NO_VALUE, material.kind, grade

    screen.heading("Members by type")
    screen.table(
        ("Count", "Class", "Section", "Shape", "Material", "Kind", "Grade", "Length [m]"),
        ((len(group), *key, _length_range(group)) for key, group in grouped(members, kind).items()),
    )


def _print_reinforcement(screen: Screen, members: Sequence[Member]) -> None:
    groups = grouped(
        (member for member in members if member.design.reinforcement),
        lambda member: (member.ifc_class, member.section.name if member.section else NO_VALUE, *_steel(member)),
    )
    if groups:
        screen.table(
            ("Count", "Class", "Section", "Bars at mid-length", "Stirrups", "Cover [mm]", "Grade"),
            ((len(group), *key) for key, group in groups.items()),
        )


def _steel(member: Member) -> tuple[str, ...]:
    """Spelled as in the settings."""
    steel = member.design.reinforcement
    assert steel and member.axis
    middle = member.axis.length / 2
    sizes = Counter(round(bar.diameter * 1000) for bar in steel.bars if bar.start.x <= middle <= bar.end.x)
    bars = "+".join(f"{count}x{size}" for size, count in sorted(sizes.items(), reverse=True))
    stirrups = (f"{zone.legs_z}x{zone.diameter * 1000:.0f}@{zone.spacing * 1000:.0f}" for zone in steel.stirrups)
    grades = sorted({bar.grade.name if bar.grade else NO_VALUE for bar in steel.bars})
    return bars or NO_VALUE, _examples(list(stirrups)) or NO_VALUE, f"{steel.cover * 1000:.0f}", ", ".join(grades)


def _print_members(screen: Screen, members: Sequence[Member]) -> None:
    screen.heading("Each member: start in metres, and local axes")
    for member in members:
        screen.line(f"{member.guid}  {member.name}  {member.section.name if member.section else 'no section'}")
        if axis := member.axis:
            axes = "  ".join(f"{name} {_vector(row)}" for name, row in zip("xyz", axis.axes, strict=True))
            screen.line(f"    start {_vector(axis.start)}  length {axis.length:.3f}  {axes}")


def _print_missing(screen: Screen, described: Description) -> None:
    screen.heading("Missing or doubtful")
    gaps = {(gap.cause.template, member): gap for member in described.members for gap in member.gaps}
    lines = [
        f"{gaps[keys[0]].cause} ({counted(keys)}: {_examples([member_name(member) for _, member in keys])}) "
        f"{gaps[keys[0]].remedy}"
        for keys in grouped(gaps, lambda key: key[0]).values()
    ]
    model = described.model
    if described.members and not described.has_own_analysis:
        lines.append(
            'No loads. Give the floors\' use with --use, or as use = "office" under [defaults], to screen a frame '
            "derived from the geometry. Or give a table with --forces; 'ifccheck init' writes one to fill in."
        )
    elif loose := [member for member in described.members if not member.analytical_guids]:
        lines.append(
            f"No forces ({counted(loose)}). Give a table with --forces; 'ifccheck init' writes one to fill in."
        )
    if model.bars and not any(node.support for node in model.nodes):
        lines.append("The analytical model has no supports. Export them, or give a table with --forces.")
    if model.bars and not any(case.loads for case in model.cases):
        lines.append("The analytical model has no loads. Export them, or give a table with --forces.")
    if bare := [each for each in concrete_members(described.members) if each.design.reinforcement is None]:
        lines.append(
            f"No bars ({counted(bare)}), so the report gives only the steel required. "
            "Export the bars, or give reinforcement in a [[members]] block."
        )
    screen.items(lines or ["Nothing."])
    if found := list(needs(described)):
        screen.heading("Settings that would supply it")
        table = ""
        for need in found:
            screen.line(f"# {need.what}", "dim")
            for line in need.lines if need.table == table != "[[members]]" else (need.table, *need.lines):
                screen.line(line)
            table = need.table


def _length_range(members: Sequence[Member]) -> str:
    lengths = [member.axis.length for member in members if member.axis]
    return " to ".join(dict.fromkeys(f"{each(lengths):.2f}" for each in (min, max))) if lengths else NO_VALUE


def _vector(values: Floats) -> str:
    return "(" + ", ".join(f"{value:z.3f}" for value in values) + ")"


def _examples(names: Sequence[str]) -> str:
    distinct = list(dict.fromkeys(names))
    return ", ".join(distinct[:_EXAMPLES]) + (", …" if len(distinct) > _EXAMPLES else "")
