"""Round trips through checked.ifc."""

import json
from collections import Counter

import ifcopenshell
import ifcopenshell.validate
from ifcopenshell.util.element import get_psets

from ifccheck.pipeline import run
from ifccheck.report.choices import Choices
from ifccheck.report.output import write_reports
from ifccheck.settings import load_settings


def checked_copy(source, folder, codes=("mv103",)):
    """The path of checked.ifc, and all that results.json says but for the time and the file."""
    outcome = run(source, load_settings(None, {}), codes)
    model, results = write_reports(outcome.results, folder, ["ifc", "json"], Choices(), outcome)
    content = json.loads(results.read_text(encoding="utf-8"))
    return model, content | {"created": None, "model": content["model"]["exporter"]}


def our_sets(element):
    return {name: values for name, values in get_psets(element).items() if str(name).startswith("ifccheck_")}


def validation_errors(path, express_rules=False):
    logger = ifcopenshell.validate.json_logger()
    model = ifcopenshell.open(path)
    ifcopenshell.validate.validate(model, logger, express_rules=express_rules)
    return Counter((str(error.get("attribute")), str(error["message"])[:40]) for error in logger.statements)


def census(path):
    """The number of entities of each class, and every GUID."""
    model = ifcopenshell.open(path)
    return Counter(entity.is_a() for entity in model), sorted(root.GlobalId for root in model.by_type("IfcRoot"))


def assert_round_trip(source, folder, codes=("mv103",)):
    first, results = checked_copy(source, folder / "first", codes)
    second, again = checked_copy(first, folder / "second", codes)
    assert again == results
    assert census(second) == census(first)
    assert not validation_errors(second) - validation_errors(source)
    model = ifcopenshell.open(second)
    marked = {each.GlobalId for each in model.by_type("IfcProduct") if "ifccheck_Result" in our_sets(each)}
    assert marked >= {each["guid"] for each in results["members"] + results["skipped"]} != set()
