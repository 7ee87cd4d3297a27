"""Writes the BCF archive: the topics, and the files that they share."""

import zipfile
from dataclasses import replace
from pathlib import Path
from xml.etree.ElementTree import Element, SubElement

from ifccheck.model.results import ModelInfo, Results
from ifccheck.report.bcf.history import History
from ifccheck.report.bcf.identity import AUTHOR, stable_guid
from ifccheck.report.bcf.markup import place, topic_files
from ifccheck.report.bcf.packing import add, holder, xml
from ifccheck.report.bcf.previous import read_previous
from ifccheck.report.bcf.records import VOCABULARY, Contents, Document, Topic
from ifccheck.report.bcf.topics import CLOSED, OPEN, PRIORITIES, TOPIC_TYPES, Findings
from ifccheck.report.choices import Choices
from ifccheck.report.wording import say

_EXTENSION_SCHEMA = "extensions.xsd"


def write_bcf(results: Results, path: Path, choices: Choices) -> None:
    modern = choices.bcf_version != "2.1"
    earlier = read_previous(choices.previous) if choices.previous else Contents()
    findings = Findings(results)
    raised = History(results).merged(findings.topics(), earlier.topics) if earlier.topics else findings.topics()
    topics = [_completed(topic) for topic in raised]
    files = earlier.files | {
        "bcf.version": xml(_version(choices.bcf_version, modern)),
        "project.bcfp": xml(_project(results.model, modern)),
    }
    vocabulary = _vocabulary(topics, earlier)
    if modern:
        files |= {"extensions.xml": xml(_extensions(vocabulary)), **_document_files(topics, earlier)}
    else:
        files[_EXTENSION_SCHEMA] = xml(_extension_schema(vocabulary))
        for document in earlier.documents:
            place(files, document.name, document.content)
    for topic in topics:
        files |= {f"{topic.guid}/{name}": data for name, data in topic_files(topic, modern, findings.overview).items()}
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content, zipfile.ZIP_STORED if name.endswith((".png", ".jpg")) else None)


def _completed(topic: Topic) -> Topic:
    """With what the schemas require and another program left out."""
    unknown = say("bcf.unknown_author")
    return replace(
        topic,
        kind=topic.kind or "Issue",
        status=topic.status or OPEN,
        title=topic.title or say("bcf.untitled"),
        author=topic.author or unknown,
        comments=[replace(comment, author=comment.author or unknown) for comment in topic.comments],
    )


def _version(version: str, modern: bool) -> Element:
    root = Element("Version", VersionId=version)
    if not modern:
        add(root, DetailedVersion=version)
    return root


def _project(model: ModelInfo, modern: bool) -> Element:
    root = Element("ProjectInfo" if modern else "ProjectExtension")
    project = SubElement(root, "Project", ProjectId=str(stable_guid(model.project_guid or model.file)))
    add(project, Name=model.project_name.strip() or model.file)
    if not modern:
        add(root, ExtensionSchema=_EXTENSION_SCHEMA)
    return root


def _vocabulary(topics: list[Topic], earlier: Contents) -> dict[str, list[str]]:
    """Viewers refuse or drop a value that the file does not list."""
    users = [user for topic in topics for user in (topic.author, topic.modified_by, topic.assignee)]
    users += [user for topic in topics for comment in topic.comments for user in (comment.author, comment.modified_by)]
    used = {
        "TopicType": [*TOPIC_TYPES.values(), *(topic.kind for topic in topics)],
        "TopicStatus": [OPEN, CLOSED, *(topic.status for topic in topics)],
        "TopicLabel": [label for topic in topics for label in topic.labels],
        "Priority": [*PRIORITIES, *(topic.priority for topic in topics)],
        "UserIdType": [AUTHOR, *users],
        "Stage": [topic.stage for topic in topics],
    }
    lists = {kind: dict.fromkeys(filter(None, used[kind] + earlier.vocabulary.get(kind, []))) for kind in VOCABULARY}
    return {kind: list(values) for kind, values in lists.items() if values}


def _extensions(vocabulary: dict[str, list[str]]) -> Element:
    root = Element("Extensions")
    for kind, values in vocabulary.items():
        plural, singular = VOCABULARY[kind]
        parent = SubElement(root, plural)
        for value in values:
            add(parent, **{singular: value})
    return root


def _extension_schema(vocabulary: dict[str, list[str]]) -> Element:
    root = Element("xs:schema", {"xmlns:xs": "http://www.w3.org/2001/XMLSchema"})
    redefined = SubElement(root, "xs:redefine", schemaLocation="markup.xsd")
    for kind, values in vocabulary.items():
        restriction = SubElement(SubElement(redefined, "xs:simpleType", name=kind), "xs:restriction", base=kind)
        restriction.extend([Element("xs:enumeration", value=value) for value in values])
    return root


def _document_files(topics: list[Topic], earlier: Contents) -> dict[str, bytes]:
    linked = [link.target for topic in topics for link in topic.documents if isinstance(link.target, Document)]
    documents = {document.guid: document for document in linked + earlier.documents}
    root = Element("DocumentInfo")
    parent = holder(root, "Documents", documents)
    for guid, document in documents.items():
        add(SubElement(parent, "Document", Guid=str(guid)), Filename=document.name, Description=document.description)
    files = {f"documents/{guid}": document.content for guid, document in documents.items()}
    return {"documents.xml": xml(root), **files} if files else {}
