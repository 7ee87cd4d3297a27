"""What the structure is made of: its materials, its sections and their quantities."""

from collections import Counter
from collections.abc import Callable, Iterator

import numpy as np

from ifccheck.model.material import Grade, Material, MaterialKind
from ifccheck.model.member import Member
from ifccheck.model.results import Quantity, Results
from ifccheck.report import quantities
from ifccheck.report.camera import segments
from ifccheck.report.pdf.blocks import Entry, bare, labels, left_off, note, sentences, shortened, table, with_unit
from ifccheck.report.pdf.frame import derived_frame
from ifccheck.report.pdf.pages import Pages
from ifccheck.report.quantities import Amount
from ifccheck.report.units import NO_VALUE, show
from ifccheck.report.wording import say, say_each

_FRAME_ROOM = 430.0
_SECTION_FIGURES = {
    "h": Quantity.SIZE,
    "b": Quantity.SIZE,
    "A": Quantity.AREA,
    "Iy": Quantity.INERTIA,
    "Iz": Quantity.INERTIA,
    "It": Quantity.INERTIA,
}


def materials(pages: Pages, results: Results) -> None:
    members = [checked.member for checked in results.members]
    counts = Counter(member.material for member in members)
    titles = [*labels("material", "members"), say("materials.strength")]
    titles += [with_unit("E", Quantity.STRESS), with_unit("G", Quantity.STRESS), "ρ [kg/m³]", "α [10⁻⁶/K]"]
    entries: list[Entry] = [(_material_cells(*pair), None) for pair in counts.most_common()]
    table(pages, titles, entries, {1, 3, 4, 5, 6}, say("materials.note"))
    pages.gap(4)
    kinds = [kind for kind in (MaterialKind.STEEL, MaterialKind.CONCRETE) if any(m.kind is kind for m in counts)]
    bars = dict.fromkeys(text for member in members for text in _bar_grades(member))
    sentences(pages, [*bars, *(say(f"materials.laws.{kind}") for kind in kinds), say("materials.soil")])


def _material_cells(material: Material, count: int) -> list[str]:
    grade, elastic = material.grade, material.elasticity
    names = dict.fromkeys(name for name in (material.name, grade and grade.name) if name)
    name = f"{', '.join(names)} ({say(f'source.{material.source}')})" if names else say("materials.unknown")
    cells = [name, str(count), _strengths(grade, material.kind) if grade else say("materials.no_grade")]
    if elastic is None:
        return cells + [NO_VALUE] * 4
    cells += [bare(modulus, Quantity.STRESS) for modulus in (elastic.E, elastic.G)]
    return [*cells, f"{elastic.density:.0f}", f"{elastic.expansion * 1e6:.3g}"]


def _strengths(grade: Grade, kind: MaterialKind) -> str:
    steps = [
        show(value, Quantity.STRESS) + (f" (t ≤ {show(limit, Quantity.SIZE)})" if np.isfinite(limit) else "")
        for limit, value in grade.strengths
    ]
    parts = [f"{'fck' if kind is MaterialKind.CONCRETE else 'fy'} = {', '.join(steps)}"]
    if grade.fu:
        parts.append(f"fu = {show(grade.fu, Quantity.STRESS)}")
    return "; ".join([*parts, say("materials.tested")] if grade.tested else parts)


def _bar_grades(member: Member) -> Iterator[str]:
    steel = member.design.reinforcement
    grades = [bar.grade for bar in steel.bars] + [links.grade for links in steel.stirrups] if steel else []
    for grade in dict.fromkeys(grades or [member.design.bar_grade]):
        if grade:
            yield say("materials.bars", name=grade.name, strength=show(grade.strength, Quantity.STRESS))


def structure(pages: Pages, results: Results, whole: bool) -> None:
    members = [checked.member for checked in results.members]
    sources = Counter(member.force_source for member in members)
    texts = [say("group.same", count=count, sentence=say(f"idealised.{source}")) for source, count in sources.items()]
    if len(ends := segments(members)):
        x, y, z = (show(float(size), Quantity.LENGTH) for size in np.ptp(ends, axis=(0, 1)))
        texts.insert(0, say("idealised.extent", x=x, y=y, z=z))
    sentences(pages, [*texts, *say_each("idealised.always")])
    pages.subheading(say("idealised.sections"))
    rows = Counter(cells for member in members if (cells := _section_cells(member))).most_common()
    shown = shortened(rows, whole)
    titles = [*labels("section", "members"), *(with_unit(*pair) for pair in _SECTION_FIGURES.items())]
    table(pages, titles, [([name, str(count), *rest], None) for (name, *rest), count in shown], range(1, 8))
    left_off(pages, rows, shown)
    if results.derived_frame is not None:
        pages.gap(0, then=_FRAME_ROOM)
        pages.subheading(say("frame.title"))
        derived_frame(pages, results)


def _section_cells(member: Member) -> tuple[str, ...]:
    if (section := member.section) is None:
        return ()
    values = (section.dimensions.h, section.dimensions.b, section.A, section.Iy, section.Iz, section.It)
    return section.name, *map(bare, values, _SECTION_FIGURES.values())


def amounts(pages: Pages, results: Results, whole: bool) -> None:
    note(pages, say("quantities.note", density=f"{quantities.STEEL_DENSITY:.0f}"))
    kinds: dict[MaterialKind, Callable[[Amount], list[str]]] = {
        MaterialKind.STEEL: lambda amount: [f"{amount.steel_mass:.0f}"],
        MaterialKind.CONCRETE: _concrete_cells,
    }
    measured = 0
    for kind, figures in kinds.items():
        rows = list(quantities.by_section(results, kind).items())
        if not rows:
            continue
        pages.subheading(say(f"quantities.{kind}"))
        shown, total = list(shortened(rows, whole)), quantities.total(amount for _, amount in rows)
        if rest := rows[len(shown) :]:
            shown.append(((say("quantities.others"), ""), quantities.total(amount for _, amount in rest)))
        entries: list[Entry] = [
            ([*names, str(amount.count), f"{amount.length:.1f}", *figures(amount)], None)
            for names, amount in [*shown, ((say("quantities.total"), ""), total)]
        ]
        titles = [*labels("material", "section", "members"), with_unit(say("label.length"), Quantity.LENGTH)]
        table(pages, [*titles, *say_each(f"quantities.{kind}_columns")], entries, range(2, 7))
        measured += total.count
    if unmeasured := len(results.members) - measured:
        pages.gap(4)
        sentences(pages, [say("quantities.left_out", count=unmeasured)])


def _concrete_cells(amount: Amount) -> list[str]:
    return [f"{amount.volume:.2f}", str(amount.reinforced), f"{amount.bar_mass:.0f}" if amount.reinforced else NO_VALUE]
