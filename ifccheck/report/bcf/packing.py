"""Builds XML that both versions of BCF accept."""

import re
from datetime import datetime
from xml.etree.ElementTree import Element, SubElement, indent, tostring

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def clean(text: str) -> str:
    """The text as it reads after a round trip through XML."""
    return _NOT_XML.sub("\ufffd", text).replace("\r\n", "\n").replace("\r", "\n").strip()


def add(parent: Element, **values: str | datetime | None) -> None:
    """A child for each value, in order. BCF 3.0 forbids blank ones."""
    for tag, value in values.items():
        if text := value.isoformat() if isinstance(value, datetime) else clean(value or ""):
            SubElement(parent, tag).text = text


def holder(parent: Element, tag: str, needed: object) -> Element:
    """BCF 3.0 wraps the lists that 2.1 leaves bare."""
    return SubElement(parent, tag) if needed else parent


def xml(root: Element) -> bytes:
    indent(root)
    return tostring(root, encoding="UTF-8", xml_declaration=True)
