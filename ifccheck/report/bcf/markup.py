"""The folder of one topic, in BCF 2.1 or in 3.0 (`modern`)."""

import re
from pathlib import PurePosixPath
from xml.etree.ElementTree import Element, SubElement

from ifccheck.report.bcf.packing import add, holder, xml
from ifccheck.report.bcf.records import SNAPSHOT, VIEWPOINT, Document, Lens, Topic
from ifccheck.report.bcf.visualisation import visualisation_xml

_JPEG = b"\xff\xd8"
_NOT_IN_FILE_NAMES = re.compile(r'[\x00-\x1f<>:"/\\|?*]')


def place(files: dict[str, bytes], name: str, content: bytes) -> str:
    """Adds a file, under a name that no other has even on Windows, and returns that name."""
    path = PurePosixPath(_NOT_IN_FILE_NAMES.sub("_", name).strip(". ") or "_")
    taken, name, number = {each.lower() for each in files}, path.name, 1
    while name.lower() in taken:
        number += 1
        name = f"{path.stem}-{number}{path.suffix}"
    files[name] = content
    return name


def topic_files(topic: Topic, modern: bool, overview: Lens) -> dict[str, bytes]:
    files = {"markup.bcf": b"", **topic.files}
    root = Element("Markup")
    _add_header(root, topic, modern)
    element = SubElement(root, "Topic", Guid=str(topic.guid), TopicType=topic.kind, TopicStatus=topic.status)
    _add_fields(element, topic, modern)
    views = _views(topic, files, modern, overview)
    _add_documents(holder(element, "DocumentReferences", modern and topic.documents), topic, files, modern)
    related = holder(element, "RelatedTopics", modern and topic.related)
    related.extend([Element("RelatedTopic", Guid=str(guid)) for guid in topic.related])
    _add_comments(holder(element, "Comments", topic.comments) if modern else root, topic, modern)
    (holder(element, "Viewpoints", views) if modern else root).extend(views)
    return files | {"markup.bcf": xml(root)}


def _external(external: bool, modern: bool) -> dict[str, str]:
    return {"IsExternal" if modern else "isExternal": str(external).lower()}


def _add_header(root: Element, topic: Topic, modern: bool) -> None:
    parent = holder(holder(root, "Header", topic.models), "Files", modern and topic.models)
    for model in topic.models:
        file = SubElement(parent, "File", model.ids | _external(model.external, modern))
        add(file, Filename=model.name, Date=model.date, Reference=model.reference)


def _add_fields(element: Element, topic: Topic, modern: bool) -> None:
    if modern and topic.server_id:
        element.set("ServerAssignedId", topic.server_id)
    links = holder(element, "ReferenceLinks", modern and topic.links)
    for link in topic.links:
        add(links, ReferenceLink=link)
    add(element, Title=topic.title, Priority=topic.priority, Index=topic.index)
    labels = holder(element, "Labels", modern and topic.labels)
    for label in topic.labels:
        add(labels, **{"Label" if modern else "Labels": label})
    add(element, CreationDate=topic.created, CreationAuthor=topic.author)
    add(element, ModifiedDate=topic.modified, ModifiedAuthor=topic.modified_by)
    add(element, DueDate=topic.due, AssignedTo=topic.assignee, Stage=topic.stage, Description=topic.description)
    if snippet := topic.snippet:
        child = SubElement(element, "BimSnippet", _external(snippet.external, modern), SnippetType=snippet.kind or "-")
        add(child, Reference=snippet.reference, ReferenceSchema=snippet.schema or "-")


def _views(topic: Topic, files: dict[str, bytes], modern: bool, overview: Lens) -> list[Element]:
    elements = []
    for view in topic.views:
        element = Element("ViewPoint" if modern else "Viewpoints", Guid=str(view.guid))
        if view.visualisation:
            content = xml(visualisation_xml(view.visualisation, view.guid, modern, overview))
            add(element, Viewpoint=place(files, VIEWPOINT, content))
        if view.snapshot is not None:
            name = "snapshot.jpg" if view.snapshot.startswith(_JPEG) else SNAPSHOT
            add(element, Snapshot=place(files, name, view.snapshot))
        add(element, Index=view.index)
        elements.append(element)
    return elements


def _add_documents(parent: Element, topic: Topic, files: dict[str, bytes], modern: bool) -> None:
    for link in topic.documents:
        element, target = SubElement(parent, "DocumentReference", Guid=str(link.guid)), link.target
        if not modern:
            element.attrib |= _external(isinstance(target, str), modern)
            address = target if isinstance(target, str) else place(files, target.name, target.content)
            add(element, ReferencedDocument=address)
        elif isinstance(target, Document):
            add(element, DocumentGuid=str(target.guid))
        else:
            add(element, Url=target)
        add(element, Description=link.description or (target.description if isinstance(target, Document) else ""))


def _add_comments(parent: Element, topic: Topic, modern: bool) -> None:
    for comment in topic.comments:
        element = SubElement(parent, "Comment", Guid=str(comment.guid))
        add(element, Date=comment.date, Author=comment.author, Comment=comment.text)
        if not comment.text and not modern:
            SubElement(element, "Comment")
        if comment.view:
            SubElement(element, "Viewpoint", Guid=str(comment.view))
        add(element, ModifiedDate=comment.modified, ModifiedAuthor=comment.modified_by)
