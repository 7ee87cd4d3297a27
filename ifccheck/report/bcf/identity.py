"""The GUIDs of our topics. They are the same in every run, so that a viewer updates a topic and does not add it."""

import uuid
from collections import Counter

from ifccheck.model.member import Member
from ifccheck.model.results import Results
from ifccheck.report.bcf.records import VIEWPOINT

AUTHOR = "ifccheck"
FIRST_CODE = "mv103"
"""Its topics have the element's own GUID, as in the files from when there was no other code."""
_NAMESPACE = uuid.uuid5(uuid.NAMESPACE_URL, "urn:ifccheck:bcf")
_STEM = 12


def stable_guid(key: str) -> uuid.UUID:
    return uuid.uuid5(_NAMESPACE, key.encode(errors="backslashreplace").decode())


def element_guids(results: Results) -> dict[Member, uuid.UUID]:
    """Members that share a GUID are told apart by their order in the model, which no verdict changes."""
    seen: Counter[str] = Counter()
    guids = {}
    for checked in results.members:
        guid = checked.member.guid
        guids[checked.member] = stable_guid(f"{guid}/{seen[guid]}" if seen[guid] else guid)
        seen[guid] += 1
    return guids


def stem(guid: uuid.UUID) -> bytes:
    return guid.bytes[:_STEM]


def branched(guid: uuid.UUID, key: str) -> uuid.UUID:
    """Keeps the stem, so that a later run can tell what it branched from with no knowledge of the key."""
    return uuid.UUID(bytes=stem(guid) + uuid.uuid5(guid, key).bytes[_STEM:])


def topic_guid(element: uuid.UUID, code: str) -> uuid.UUID:
    return element if code == FIRST_CODE else branched(element, code)


def view_guid(topic: uuid.UUID) -> uuid.UUID:
    return uuid.uuid5(topic, VIEWPOINT)
