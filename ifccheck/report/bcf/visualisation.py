"""A viewpoint's file: read from any version, and written in either."""

import re
import uuid
from collections.abc import Iterable
from xml.etree.ElementTree import Element, SubElement

from ifccheck.report.bcf.packing import add, holder
from ifccheck.report.bcf.records import IFC_GUID, Bitmap, Component, Lens, Vector, Visualisation
from ifccheck.report.bcf.unpacking import flag, number, text

_HINTS = ("SpacesVisible", "SpaceBoundariesVisible", "OpeningsVisible")
_CAMERA = ("CameraViewPoint", "CameraDirection", "CameraUpVector")
_LINE, _PLANE, _BITMAP = ("StartPoint", "EndPoint"), ("Location", "Direction"), ("Location", "Normal", "Up")
_COLOUR = re.compile("[0-9A-F]{6}([0-9A-F]{2})?")
_USUAL_ASPECT = 4 / 3


def component(guid: str, system: str = "", tool_id: str = "") -> Component:
    return Component(guid, system, tool_id) if IFC_GUID.fullmatch(guid) else Component("", system, tool_id or guid)


def read_visualisation(root: Element) -> Visualisation:
    seen = Visualisation(
        lens=_read_lens(root),
        selection=_read_components(root.iterfind("Components/Selection/Component")),
        exceptions=_read_components(root.iterfind("Components/Visibility/Exceptions/Component")),
        lines=[_read_vectors(line, _LINE) for line in root.iter("Line")],
        planes=[_read_vectors(plane, _PLANE) for plane in root.iter("ClippingPlane")],
        bitmaps=[_read_bitmap(each) for each in root.iterfind(".//Normal/..") if text(each, "Reference")],
    )
    for visibility in root.iter("Visibility"):
        seen.visible = flag(visibility, "DefaultVisibility", False)
    for hints in root.iter("ViewSetupHints"):
        seen.hints = {hint: flag(hints, hint, False) for hint in _HINTS}
    # BCF 2.0 has one list, whose entries say how they are shown.
    flat = root.findall("Components/Component")
    seen.selection += _read_components(each for each in flat if flag(each, "Selected", _is_bare(each)))
    seen.exceptions += _read_components(each for each in flat if not flag(each, "Visible", True))
    for group in [*root.iterfind("Components/Coloring/Color"), *flat]:
        colour = group.get("color", "").removeprefix("#").upper()
        if _COLOUR.fullmatch(colour) and (coloured := _read_components(group.iter("Component"))):
            seen.colours.setdefault(colour, []).extend(coloured)
    return seen


def _is_bare(entry: Element) -> bool:
    """An entry that is neither hidden nor coloured is listed in order to be selected."""
    return not {"visible", "color"} & entry.attrib.keys()


def _read_components(elements: Iterable[Element]) -> list[Component]:
    return [component(e.get("ifcguid", ""), text(e, "OriginatingSystem"), text(e, "AuthoringToolId")) for e in elements]


def _read_vectors(parent: Element, tags: tuple[str, ...]) -> tuple[Vector, ...]:
    return tuple(tuple(number(parent, f"{tag}/{axis}") for axis in "XYZ") for tag in tags)


def _read_lens(root: Element) -> Lens | None:
    for tag, zoom in (("PerspectiveCamera", "FieldOfView"), ("OrthogonalCamera", "ViewToWorldScale")):
        if (camera := root.find(tag)) is not None and len(camera):
            position, direction, up = _read_vectors(camera, _CAMERA)
            aspect = abs(number(camera, "AspectRatio")) or None
            return Lens(position, direction, up, tag == "PerspectiveCamera", number(camera, zoom, 60.0), aspect)
    return None


def _read_bitmap(element: Element) -> Bitmap:
    png = (text(element, "Format") or text(element, "Bitmap")).lower() == "png"
    return Bitmap(png, text(element, "Reference"), _read_vectors(element, _BITMAP), number(element, "Height"))


def visualisation_xml(seen: Visualisation, guid: uuid.UUID, modern: bool, overview: Lens) -> Element:
    """BCF 3.0 (`modern`) insists on a camera, so a viewpoint with none gets the overview."""
    root = Element("VisualizationInfo", Guid=str(guid))
    _add_appearance(SubElement(root, "Components"), seen, modern)
    if lens := seen.lens or (overview if modern else None):
        _add_lens(root, lens, modern)
    for tag, items, tags in (("Line", seen.lines, _LINE), ("ClippingPlane", seen.planes, _PLANE)):
        parent = holder(root, f"{tag}s", items)
        for item in items:
            _add_vectors(SubElement(parent, tag), tags, item)
    parent = holder(root, "Bitmaps", modern and seen.bitmaps)
    for bitmap in seen.bitmaps:
        element, kind = SubElement(parent, "Bitmap"), "png" if bitmap.png else "jpg"
        add(element, **{"Format": kind} if modern else {"Bitmap": kind.upper()}, Reference=bitmap.reference)
        _add_vectors(element, _BITMAP, bitmap.placement)
        add(element, Height=str(bitmap.height))
    return root


def _add_appearance(parent: Element, seen: Visualisation, modern: bool) -> None:
    visibility = Element("Visibility", DefaultVisibility=str(seen.visible).lower())
    if seen.hints:
        hints = {hint: str(shown).lower() for hint, shown in seen.hints.items()}
        SubElement(visibility if modern else parent, "ViewSetupHints", hints)
    _add_components(holder(parent, "Selection", seen.selection), seen.selection)
    parent.append(visibility)
    _add_components(holder(visibility, "Exceptions", seen.exceptions), seen.exceptions)
    colouring = holder(parent, "Coloring", seen.colours)
    for colour, components in seen.colours.items():
        _add_components(holder(SubElement(colouring, "Color", Color=colour), "Components", modern), components)


def _add_components(parent: Element, components: list[Component]) -> None:
    for each in components:
        element = SubElement(parent, "Component", {"IfcGuid": each.ifc_guid} if each.ifc_guid else {})
        add(element, OriginatingSystem=each.system, AuthoringToolId=each.tool_id)


def _add_lens(root: Element, lens: Lens, modern: bool) -> None:
    camera = SubElement(root, "PerspectiveCamera" if lens.perspective else "OrthogonalCamera")
    _add_vectors(camera, _CAMERA, (lens.position, lens.direction, lens.up))
    if lens.perspective:
        narrowest, widest = (1.0, 179.0) if modern else (45.0, 60.0)
        add(camera, FieldOfView=str(min(max(lens.zoom, narrowest), widest)))
    else:
        add(camera, ViewToWorldScale=str(lens.zoom))
    if modern:
        add(camera, AspectRatio=str(lens.aspect or _USUAL_ASPECT))


def _add_vectors(parent: Element, tags: tuple[str, ...], vectors: tuple[Vector, ...]) -> None:
    for tag, vector in zip(tags, vectors, strict=True):
        add(SubElement(parent, tag), **{axis: f"{value:z.9f}" for axis, value in zip("XYZ", vector, strict=True)})
