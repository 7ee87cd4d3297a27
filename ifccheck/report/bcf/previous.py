"""Reads an earlier BCF file of version 2.0, 2.1 or 3.0, as any program saved it."""

import posixpath
import re
import uuid
import zipfile
import zlib
from collections import Counter
from datetime import datetime
from pathlib import Path
from xml.etree.ElementTree import Element

from ifccheck.model.text import InputError
from ifccheck.report.bcf.records import (
    IFC_GUID,
    SNAPSHOT,
    VIEWPOINT,
    VOCABULARY,
    Comment,
    Contents,
    Document,
    DocumentLink,
    ModelFile,
    Snippet,
    Topic,
    View,
)
from ifccheck.report.bcf.unpacking import Package, date, flag, guid, text, texts
from ifccheck.report.bcf.visualisation import read_visualisation

_REMEDY = "Export it again from your viewer as BCF, or leave out --previous."
_REWRITTEN = ("bcf.version", "project.bcfp", "markup.xsd")


def read_previous(path: Path) -> Contents:
    """All of it is in memory afterwards, so the file may be replaced."""
    try:
        with zipfile.ZipFile(path) as archive:
            package = Package(archive)
            try:
                return _contents(package)
            except ValueError as error:
                place = f" at {package.last_read}" if package.last_read else ""
                raise InputError(f"{path} cannot be read as BCF{place}: {error}. {_REMEDY}") from error
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror or error}. Check the path of --previous.") from error
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError) as error:
        raise InputError(f"{path} is not a BCF file, or is damaged. {_REMEDY}") from error


def _contents(package: Package) -> Contents:
    markups = [name for name in package.unread if _is_markup(name)]
    versions = [name for name in package.unread if posixpath.basename(name).lower() == "bcf.version"]
    if not markups and not versions:
        raise ValueError("it holds neither bcf.version nor a markup.bcf")
    root = posixpath.dirname(min(versions, key=len) if versions else posixpath.dirname(markups[0]))
    vocabulary, documents = _vocabulary(package, root), _documents(package, root)
    topics = [_topic(package, name, root, documents) for name in markups]
    package.last_read = ""
    for repeated, count in Counter(topic.guid for topic in topics).items():
        if count > 1:
            raise ValueError(f"{count} topics share the GUID {repeated}")
    linked = {link.target.guid for topic in topics for link in topic.documents if isinstance(link.target, Document)}
    contents = Contents(topics, vocabulary, [each for each in documents.values() if each.guid not in linked])
    _keep_the_rest(package, contents, dict(zip(map(posixpath.dirname, markups), topics, strict=True)), root)
    return contents


def _is_markup(name: str) -> bool:
    return posixpath.basename(name).lower() == "markup.bcf"


def _keep_the_rest(package: Package, contents: Contents, folders: dict[str, Topic], root: str) -> None:
    for name in list(package.unread):
        if posixpath.basename(name).lower() in _REWRITTEN:
            continue
        folder = posixpath.dirname(name)
        while folder and folder not in folders:
            folder = posixpath.dirname(folder)
        files, base = (folders[folder].files, folder) if folder in folders else (contents.files, root)
        files[name.removeprefix(f"{base}/")] = package.read(name)


def _vocabulary(package: Package, root: str) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {kind: [] for kind in VOCABULARY}
    if name := package.find("extensions.xml", root):
        lists = package.xml(name)
        found = {kind: texts(lists, "/".join(tags)) for kind, tags in VOCABULARY.items()}
    project = package.find("project.bcfp", root)
    schema = text(package.xml(project), "ExtensionSchema") if project else ""
    if name := package.find(schema, root) or package.find("extensions.xsd", root):
        for kind in package.xml(name).iter("simpleType"):
            found.setdefault(kind.get("name", ""), []).extend(e.get("value", "") for e in kind.iter("enumeration"))
    return found


def _documents(package: Package, root: str) -> dict[uuid.UUID, Document]:
    index, found = package.find("documents.xml", root), {}
    for element in package.xml(index).iter("Document") if index else ():
        key, title = element.get("guid", ""), text(element, "Filename")
        if name := package.find(key, f"{root}/documents") or package.find(title, f"{root}/documents"):
            found[guid(key)] = Document(guid(key), title or key, package.read(name), text(element, "Description"))
    return found


def _topic(package: Package, name: str, root: str, documents: dict[uuid.UUID, Document]) -> Topic:
    markup, folder = package.xml(name), posixpath.dirname(name)
    element = markup.find("Topic")
    if element is None:
        raise ValueError("it holds no topic")
    created = date(element, "CreationDate") or package.date(name)
    # Before 2.1 the status could stand in the comments alone.
    spoken = [text(comment, "VerbalStatus") for comment in markup.iterfind("Comment")]
    topic = Topic(
        guid=guid(element.get("guid") or posixpath.basename(folder)),
        kind=element.get("topictype", ""),
        status=element.get("topicstatus") or next(filter(None, reversed(spoken)), ""),
        title=text(element, "Title"),
        description=text(element, "Description"),
        created=created,
        author=text(element, "CreationAuthor"),
        priority=text(element, "Priority"),
        labels=texts(element, "Labels", "Labels/Label"),
        models=[_model(file) for file in markup.iterfind("Header//File")],
        comments=_comments(markup, name, created),
        modified=date(element, "ModifiedDate"),
        modified_by=text(element, "ModifiedAuthor"),
        due=date(element, "DueDate"),
        assignee=text(element, "AssignedTo"),
        stage=text(element, "Stage"),
        index=_index(element),
        server_id=element.get("serverassignedid", ""),
        links=texts(element, ".//ReferenceLink"),
        related=[guid(each.attrib["guid"]) for each in _all(element, "RelatedTopic") if each.get("guid")],
        documents=_document_links(package, element, (folder, root), documents),
        snippet=_snippet(element),
    )
    topic.views = _views(package, markup, (folder, root))
    return topic


def _all(parent: Element, tag: str) -> list[Element]:
    """The versions disagree on whether the plural is the entry or the list around it."""
    return [element for element in parent.iter() if element.tag.lower() in (tag.lower(), f"{tag.lower()}s")]


def _index(parent: Element) -> str:
    return index if re.fullmatch(r"-?[0-9]{1,9}", index := text(parent, "Index")) else ""


def _model(file: Element) -> ModelFile:
    ids = {key: file.get(key.lower(), "") for key in ("IfcProject", "IfcSpatialStructureElement")}
    valid = {key: value for key, value in ids.items() if IFC_GUID.fullmatch(value)}
    external = flag(file, "IsExternal", True)
    return ModelFile(text(file, "Filename"), valid, date(file, "Date"), text(file, "Reference"), external)


def _snippet(topic: Element) -> Snippet | None:
    element = topic.find("BimSnippet")
    if element is None or not (reference := text(element, "Reference")):
        return None
    external = flag(element, "IsExternal", False)
    return Snippet(element.get("snippettype", ""), reference, text(element, "ReferenceSchema"), external)


def _comments(markup: Element, name: str, created: datetime) -> list[Comment]:
    comments = []
    for place, element in enumerate(each for each in markup.iter("Comment") if len(each)):
        view = next((each.get("guid") for each in _all(element, "Viewpoint")), None)
        comments.append(
            Comment(
                guid=guid(element.get("guid") or f"{name}/comment/{place}"),
                date=date(element, "Date") or created,
                author=text(element, "Author"),
                text=text(element, "Comment"),
                view=guid(view) if view else None,
                modified=date(element, "ModifiedDate"),
                modified_by=text(element, "ModifiedAuthor"),
            )
        )
    return comments


def _document_links(
    package: Package, topic: Element, folders: tuple[str, str], documents: dict[uuid.UUID, Document]
) -> list[DocumentLink]:
    links = []
    for place, element in enumerate(_all(topic, "DocumentReference")):
        address, description = text(element, "ReferencedDocument") or text(element, "Url"), text(element, "Description")
        target: Document | str = address
        if key := text(element, "DocumentGuid"):
            target = documents.get(guid(key), key)
            if isinstance(target, Document):
                package.count(len(target.content))
        elif name := package.find(address, *folders):
            content = package.read(name)
            target = Document(guid(f"{name}/{zlib.crc32(content)}"), posixpath.basename(name), content)
        if target or description:
            links.append(DocumentLink(guid(element.get("guid") or f"{folders[0]}/link/{place}"), description, target))
    return links


def _views(package: Package, markup: Element, folders: tuple[str, str]) -> list[View]:
    def view(key: str | None, viewpoint: str | None, snapshot: str | None, index: str = "") -> View:
        root = package.xml(viewpoint) if viewpoint else None
        key = key or (root.get("guid") if root is not None else None) or f"{folders[0]}/view/{len(views)}"
        visualisation = None if root is None else read_visualisation(root)
        return View(guid(key), visualisation, package.read(snapshot) if snapshot else None, index)

    views: list[View] = []
    for element in [*markup.iterfind("Viewpoints"), *markup.iterfind("Topic/Viewpoints")]:
        for entry in [each for each in element if len(each) or each.get("guid")] or [element]:
            viewpoint, snapshot = (package.find(text(entry, tag), *folders) for tag in ("Viewpoint", "Snapshot"))
            if viewpoint or snapshot or entry.get("guid"):
                views.append(view(entry.get("guid"), viewpoint, snapshot, _index(entry)))
    # Early programs list no viewpoint, and rely on the usual names.
    usual = (package.find(name, folders[0]) for name in (VIEWPOINT, SNAPSHOT))
    viewpoint, snapshot = (name if name in package.unread else None for name in usual)
    if viewpoint or snapshot:
        views.append(view(None, viewpoint, snapshot))
    return views
