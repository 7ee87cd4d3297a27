"""States a steel member's details among its assumptions, and finds those that do not fit its section."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from ifccheck.mapping.catalogue import MM
from ifccheck.mapping.drawn_details import clear_web
from ifccheck.model.member import DesignData, Member
from ifccheck.model.section import Section
from ifccheck.model.steel_details import Holes, LinkKind, Links, Plate, Stiffeners, Taper, WebOpenings
from ifccheck.model.text import Reason, Text

_MOST_HOLED = 0.75
"""Of the widest side, and of the area."""
_DRAWN = {
    "links": Text("The links are read from the model's plates: the widest spacing and the least plate, as if welded."),
    "stiffeners": Text("The stiffeners are read from the model's plates: the widest spacing and the least plate."),
    "web_openings": Text("The openings are read from the body. Each is taken as large as the largest, at mid-depth."),
    "taper": Text("The taper is read from the profiles at the ends of the body."),
}
_FRAME_IS_PLAIN = Text("Forces and elastic deflections are those of the full section all along.")


def add_details(member: Member, drawn: Mapping[str, object]) -> None:
    """`drawn` is what the model shows, by the name of its key. The settings beat it."""
    taken = {key: value for key, value in drawn.items() if value and getattr(member.design, key) is None}
    member.design = replace(member.design, **taken)  # type: ignore[arg-type]
    if member.design.links and member.section and not member.section.chords:
        member.design = replace(member.design, links=None)
        member.assumptions.append(Text("The section is not built up, so the links of the settings have no effect."))
    member.assumptions += [*_statements(member.design), *(_DRAWN[key] for key in taken)]


def misfits(member: Member) -> Iterator[Reason]:
    design, section = member.design, member.section
    if section is None or member.axis is None:
        return
    if design.holes and not _has_room(section, design.holes):
        cause = Text("The holes are too large or too many for the section {name}.", name=section.name)
        yield Reason(cause, Text('Give the holes of one cross-section: "2x22" is two holes of 22 mm.'))
    if (openings := design.web_openings) and openings.height >= clear_web(section):
        cause = Text("The openings are as high as the web of {name}, or higher.", name=section.name)
        yield Reason(cause, Text("Correct the height in web_openings."))
    if openings and max(openings.at, default=0.0) > member.axis.length:
        cause = Text("An opening lies beyond the member, which is {length:.3g} m long.", length=member.axis.length)
        yield Reason(cause, Text("Measure at in web_openings from the member's start."))
    if (taper := design.taper) and (taper.least.shape is not section.shape or taper.least.A > section.A):
        cause = Text(
            "{least} is not a smaller section of the shape of {name}.", least=taper.least.name, name=section.name
        )
        yield Reason(cause, Text("Give the largest section as section, and the smallest as least in taper."))


def _has_room(section: Section, holes: Holes) -> bool:
    parts = [chord.section for chord in section.chords] or [section]
    widest = max(max(part.dimensions.h, part.dimensions.b) for part in parts)
    lost = holes.count * holes.diameter * section.thickness
    return holes.diameter <= _MOST_HOLED * widest and lost <= _MOST_HOLED * section.A


def _statements(design: DesignData) -> Iterator[Text]:
    if holes := design.holes:
        yield Text("A cross-section has {count} × {size:g} mm holes.", count=holes.count, size=_mm(holes.diameter))
    if design.links:
        yield from _links(design.links)
    if design.stiffeners:
        yield from _stiffeners(design.stiffeners)
    if design.web_openings:
        yield from _openings(design.web_openings)
    if design.taper:
        yield from _taper(design.taper)
    if design.web_openings or design.taper:
        yield _FRAME_IS_PLAIN
    if design.bearing_length:
        yield Text("Reactions and point loads bear on a length of {length:g} mm.", length=_mm(design.bearing_length))
    if design.load_level == "top":
        yield Text("The settings put transverse loads on the top flange.")
    elif design.load_level == "centre":
        yield Text("The settings put transverse loads at the shear centre.")


def _links(links: Links) -> Iterator[Text]:
    spacing = _mm(links.spacing)
    if links.kind is LinkKind.CONTINUOUS:
        yield Text("The chords are joined all along.")
    elif links.kind is LinkKind.PACKS:
        yield Text("The chords are joined by packs every {spacing:g} mm.", spacing=spacing)
    elif links.kind is LinkKind.BATTENS:
        yield Text("The chords are joined by battens every {spacing:g} mm.", spacing=spacing)
    elif links.diagonal:
        yield Text(
            "The chords are joined by {kind} lacing of {name}, which holds each every {spacing:g} mm.",
            kind=links.kind.value,
            name=links.diagonal.name,
            spacing=spacing,
        )
    if links.plate:
        yield Text("The links are plates of {size} mm.", size=_sides(links.plate))
    if links.post:
        yield Text("The lacing has posts of {name}.", name=links.post.name)
    if links.fastener:
        yield Text("The links are riveted or bolted, in holes of {size:g} mm.", size=_mm(links.fastener))
    if not links.end_battens:
        yield Text("The chords have no links at their ends.")


def _stiffeners(stiffeners: Stiffeners) -> Iterator[Text]:
    if stiffeners.spacing:
        yield Text("The web has transverse stiffeners every {spacing:g} mm.", spacing=_mm(stiffeners.spacing))
    if stiffeners.at_loads:
        yield Text("The web has a stiffener at each support and under each point load.")
    if stiffeners.plate:
        yield Text("Each stiffener is {sides} × {size} mm.", sides=stiffeners.sides, size=_sides(stiffeners.plate))
    if stiffeners.longitudinal:
        yield Text(
            "The web has a longitudinal stiffener of {size} mm, at {share:g} of its depth from the compressed flange.",
            size=_sides(stiffeners.longitudinal),
            share=stiffeners.longitudinal_at,
        )


def _openings(openings: WebOpenings) -> Iterator[Text]:
    height, length = _mm(openings.height), _mm(openings.length)
    if openings.round:
        yield Text("The web has round openings of {height:g} mm.", height=height)
    else:
        yield Text("The web has openings {length:g} mm long and {height:g} mm high.", length=length, height=height)
    if openings.spacing:
        yield Text("The openings follow every {spacing:g} mm.", spacing=_mm(openings.spacing))
    else:
        yield Text("The openings lie {places} m from the start.", places=", ".join(f"{x:.2f}" for x in openings.at))


def _taper(taper: Taper) -> Iterator[Text]:
    if taper.ends == "both":
        yield Text("The section falls to {name} at both ends.", name=taper.least.name)
    elif taper.ends == "start":
        yield Text("The section falls to {name} at the start.", name=taper.least.name)
    else:
        yield Text("The section falls to {name} at the end.", name=taper.least.name)
    yield Text(
        "The taper is {form}, and {share:g} % of the length has the full section.",
        form=Text(taper.form),
        share=100 * taper.full_share,
    )


def _sides(plate: Plate) -> str:
    return f"{_mm(plate.width):g}×{_mm(plate.thickness):g}"


def _mm(length: float) -> float:
    return round(length / MM, 1)
