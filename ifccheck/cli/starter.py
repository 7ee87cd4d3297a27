"""What `ifccheck init` writes: settings that change nothing until a line is uncommented, and an empty force table."""

from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path

from ifccheck.cli.console import Screen, plain
from ifccheck.cli.needs import Need, bars_found, concrete_members, counted, grouped, load_cases, needs, quoted
from ifccheck.codes import DEFAULT_CODE_IDS
from ifccheck.mapping.table_matching import table_labels
from ifccheck.model.loads import Action
from ifccheck.model.material import MaterialKind
from ifccheck.model.text import InputError
from ifccheck.pipeline import Description, describe
from ifccheck.report.forces_csv import template_rows

_TEMPLATE_CASE = "ULS 1"
_DEFAULTS = """\
# use = "office"  # floor loads for a derived frame: residential, office, retail, assembly, storage, parking, roof
# self_weight = true  # added to a solved frame if no load case holds it
# combinations = "code"  # or "model": the file's own
# limit_states = ["ultimate"]  # if the force table has no service forces"""
_OF_COLUMNS = """\
# buckling_factor_y = 1.0
# buckling_factor_z = 1.0  # 0: buckling about this axis is prevented
# sway = false"""
_OF_OTHERS = """\
# buckling_factor_y = 1.0
# buckling_factor_z = 1.0
# lateral_restraint = "2.5 m"  # or "continuous"
# deflection_limit = 300  # span/300"""
_OF_CONCRETE = """\
# exposure = "XC1"  # for cover and crack width
# concrete_strength = "22 MPa"  # only a tested value; likewise rebar_strength"""
_LOADS = """\
# For a derived frame. These values are examples: put the site's own.
# [loads]
# snow = "0.6 kN/m2"
# wind = "0.9 kN/m2"  # net, on the building's outline
# facade = "2.5 kN/m2\""""
_FORCE_TABLE = """\
# Labels of a force table that are not a member's GUID, name or tag:
# [force_table.members]
# "B12" = {guid}"""


def write_starter_files(model: Path, folder: Path) -> None:
    settings, forces = folder / f"{model.stem}.toml", folder / f"{model.stem}-forces.csv"
    for path in (settings, forces):
        if path.exists():
            raise InputError(f"{path} exists, and init overwrites nothing. Move it, or choose a folder with --out.")
    described = describe(model)
    labels = table_labels(described.members)
    labelled = [replace(member, guid=label) for member, label in zip(described.members, labels, strict=True)]
    # The mark makes Excel read the members' names as UTF-8.
    contents = {
        settings: "\n".join(_settings(described)).encode(errors="replace") + b"\n",
        forces: template_rows(labelled, _TEMPLATE_CASE).encode("utf-8-sig", errors="replace"),
    }
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with ExitStack() as undo:
            for path, content in contents.items():
                with path.open("xb") as file:
                    undo.callback(path.unlink)
                    file.write(content)
            undo.pop_all()
    except OSError as error:
        raise InputError(f"{folder} cannot be written to: {error.strerror}. Choose another with --out.") from error
    screen = Screen()
    screen.line(f"Wrote {settings} and {forces}. Fill them in, and then run:")
    screen.line(f'  ifccheck check "{model}" --settings "{settings}" --forces "{forces}"')
    if described.has_own_analysis:
        screen.line("Leave out --forces to solve the file's analytical model.")
    else:
        screen.line("Or give --use in place of --forces, to screen a frame derived from the geometry.")


def _settings(described: Description) -> Iterator[str]:
    found = grouped(needs(described), lambda need: need.table)
    yield _comment(f"ifccheck settings for {described.model.info.file}, which has {counted(described.members)}.")
    yield "# Every key is optional. Take the # from a line to use it."
    yield f"\n# codes = [{', '.join(map(quoted, DEFAULT_CODE_IDS))}]"

    yield "\n[defaults]"
    for need in found.get("[defaults]", ()):
        yield from _commented(need)
    yield _DEFAULTS

    yield "\n[load_cases]"
    yield "# permanent, imposed, snow, wind, seismic, thermal, ignore; ultimate or service if already combined"
    for case in load_cases(described):
        if case.action is not Action.UNCLASSIFIED:
            yield _comment(f"{quoted(case.name)} = {quoted(case.action)}")
    for need in found.get("[load_cases]", ()):
        yield from _commented(need)

    for need in found.get("[[members]]", ()):
        yield ""
        yield from _commented(need, need.table)
    steel = (member for member in described.members if member.material.kind is not MaterialKind.CONCRETE)
    for ifc_class, group in grouped(steel, lambda member: member.ifc_class).items():
        sections = ", ".join(list(grouped(group, lambda member: member.section.name if member.section else "?"))[:6])
        yield "\n" + _comment(f"{counted(group)}: {sections}")
        yield f"# [[members]]\n# select = {quoted(ifc_class)}"
        yield _OF_COLUMNS if ifc_class.startswith("IfcColumn") else _OF_OTHERS
    if concrete := concrete_members(described.members):
        query = ", ".join(grouped(concrete, lambda member: member.ifc_class))
        yield "\n" + _comment(bars_found(described))
        yield from map(_comment, ("[[members]]", f"select = {quoted(query)}"))
        yield _OF_CONCRETE
    if not described.has_own_analysis:
        yield "\n" + _LOADS
    if described.members:
        yield "\n" + _FORCE_TABLE.format(guid=quoted(described.members[0].guid))


def _commented(need: Need, *heading: str) -> Iterator[str]:
    return map(_comment, (need.what, *heading, *need.lines))


def _comment(text: str) -> str:
    return f"# {plain(text)}"
