"""The XML files of a BCF archive."""

import re
import uuid
import zipfile
from pathlib import Path
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ifccheck.model.arrays import Floats
from ifccheck.model.results import ModelInfo, Results, Status
from ifccheck.report.bcf.snapshot import HEIGHT, WIDTH, Scene
from ifccheck.report.bcf.topics import Topic, stable_guid, topics
from ifccheck.report.camera import FIELD_OF_VIEW, Camera, aimed_at, segments
from ifccheck.report.choices import Choices
from ifccheck.report.palette import STATUS_COLOURS

# Some viewers of BCF 2.1 look for these two names alone.
_VIEWPOINT, _SNAPSHOT = "viewpoint.bcfv", "snapshot.png"
_AUTHOR = "ifccheck"
_OPEN = "Open"
_TOPIC_TYPES = {Status.FAIL: "Error", Status.INCOMPLETE: "Warning"}
_IFC_GUID = re.compile(r"[0-9A-Za-z_$]{22}")
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def write_bcf(results: Results, path: Path, choices: Choices) -> None:
    version = choices.bcf_version
    scene = Scene([member.member for member in results.members])
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("bcf.version", _xml(_version(version)))
        archive.writestr("project.bcfp", _xml(_project(results.model, version)))
        if version != "2.1":
            archive.writestr("extensions.xml", _xml(_extensions()))
        for topic in topics(results):
            selected = segments(topic.members)
            camera = aimed_at(selected if len(selected) else scene.ends)
            picture = scene.snapshot(camera, selected, STATUS_COLOURS[topic.status])
            archive.writestr(f"{topic.guid}/markup.bcf", _xml(_markup(topic, results, version)))
            archive.writestr(f"{topic.guid}/{_VIEWPOINT}", _xml(_viewpoint(topic, camera, version)))
            archive.writestr(f"{topic.guid}/{_SNAPSHOT}", picture, zipfile.ZIP_STORED)


def _version(version: str) -> Element:
    root = Element("Version", VersionId=version)
    if version == "2.1":
        _add(root, DetailedVersion=version)
    return root


def _project(model: ModelInfo, version: str) -> Element:
    root = Element("ProjectExtension" if version == "2.1" else "ProjectInfo")
    project = SubElement(root, "Project", ProjectId=str(stable_guid(model.project_guid or model.file)))
    _add(project, Name=model.project_name.strip() or model.file)
    if version == "2.1":
        SubElement(root, "ExtensionSchema")
    return root


def _extensions() -> Element:
    root = Element("Extensions")
    types = SubElement(root, "TopicTypes")
    for name in _TOPIC_TYPES.values():
        _add(types, TopicType=name)
    _add(SubElement(root, "TopicStatuses"), TopicStatus=_OPEN)
    _add(SubElement(root, "Users"), User=_AUTHOR)
    return root


def _markup(topic: Topic, results: Results, version: str) -> Element:
    root = Element("Markup")
    header = SubElement(root, "Header")
    file = SubElement(header if version == "2.1" else SubElement(header, "Files"), "File")
    if _IFC_GUID.fullmatch(results.model.project_guid):
        file.set("IfcProject", results.model.project_guid)
    _add(file, Filename=results.model.file)
    element = SubElement(root, "Topic", Guid=str(topic.guid), TopicType=_TOPIC_TYPES[topic.status], TopicStatus=_OPEN)
    created = results.created.isoformat(timespec="seconds")
    _add(element, Title=topic.title, CreationDate=created, CreationAuthor=_AUTHOR, Description=topic.description)
    if version == "2.1":
        view = SubElement(root, "Viewpoints")
    else:
        view = SubElement(SubElement(element, "Viewpoints"), "ViewPoint")
    view.set("Guid", _viewpoint_guid(topic))
    _add(view, Viewpoint=_VIEWPOINT, Snapshot=_SNAPSHOT)
    return root


def _viewpoint(topic: Topic, camera: Camera, version: str) -> Element:
    root = Element("VisualizationInfo", Guid=_viewpoint_guid(topic))
    components = SubElement(root, "Components")
    guids = [guid for member in topic.members for guid in dict.fromkeys([member.guid, *member.part_guids])]
    SubElement(components, "Selection").extend(map(_component, guids))
    SubElement(components, "Visibility", DefaultVisibility="true")
    lens = SubElement(root, "PerspectiveCamera")
    _vector(lens, "CameraViewPoint", camera.position)
    _vector(lens, "CameraDirection", camera.direction)
    _vector(lens, "CameraUpVector", camera.up)
    _add(lens, FieldOfView=str(FIELD_OF_VIEW))
    if version != "2.1":
        _add(lens, AspectRatio=f"{WIDTH / HEIGHT:.6f}")
    return root


def _viewpoint_guid(topic: Topic) -> str:
    return str(uuid.uuid5(topic.guid, _VIEWPOINT))


def _component(guid: str) -> Element:
    if _IFC_GUID.fullmatch(guid):
        return Element("Component", IfcGuid=guid)
    component = Element("Component")
    _add(component, AuthoringToolId=guid)
    return component


def _vector(parent: Element, tag: str, vector: Floats) -> None:
    _add(SubElement(parent, tag), **{axis: f"{value:z.9f}" for axis, value in zip("XYZ", vector, strict=True)})


def _add(parent: Element, **texts: str) -> None:
    """A child for each text, in order. BCF 3.0 forbids blank ones."""
    for tag, text in texts.items():
        if text.strip():
            SubElement(parent, tag).text = _NOT_XML.sub("\ufffd", text)


def _xml(root: Element) -> bytes:
    indent(root)
    return tostring(root, encoding="UTF-8", xml_declaration=True)
