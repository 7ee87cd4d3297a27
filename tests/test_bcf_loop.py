import json

import pytest
from bcf import bcfxml
from bcf.v2 import model as v2
from bcf.v3 import model as v3
from xsdata.models.datatype import XmlDateTime

from tests.cli.test_check_command import beam, command


def comment_and_assign(path, saved, version):
    with bcfxml.load(path) as archive:
        (handler,) = archive.topics.values()
        handler.topic.assigned_to = "steel@example.com"
        comment = (v2 if version == "2.1" else v3).Comment(
            guid="0a0b0c0d-0000-4000-8000-000000000000",
            date=XmlDateTime.now(),
            author="site@example.com",
            comment="Take the suggested section.",
        )
        handler.comments = [comment]
        archive.save(saved)
        return handler.guid


@pytest.mark.parametrize("version", ["2.1", "3.0"])
def test_the_suggested_section_closes_the_topic_and_the_comment_is_kept(tmp_path, version):
    issues, saved, settings = tmp_path / "issues.bcf", tmp_path / "saved.bcf", tmp_path / "fix.toml"
    check = ["check", beam(tmp_path, 60e3, grade="S275"), "--code", "ec3", "--out", tmp_path]
    check += ["--format", "bcf,json", "--bcf-version", version]
    assert command(*check).exit_code == 1
    topic_guid = comment_and_assign(issues, saved, version)
    saved.replace(issues)

    (member,) = json.loads((tmp_path / "results.json").read_text(encoding="utf-8"))["members"]
    section = member["results"][0]["advice"]["section"]
    settings.write_text(f'[[members]]\nselect = "{member["guid"]}"\nsection = "{section}"\n', encoding="utf-8")
    assert command(*check, "--settings", settings, "--previous", issues).exit_code == 0

    with bcfxml.load(issues) as archive:
        (handler,) = archive.topics.values()
        topic, (theirs, ours) = handler.topic, handler.comments
    assert (topic.guid, topic.topic_status, topic.assigned_to) == (topic_guid, "Closed", "steel@example.com")
    assert section in topic.description
    assert (theirs.author, theirs.comment) == ("site@example.com", "Take the suggested section.")
    assert "now passes ec3" in ours.comment
