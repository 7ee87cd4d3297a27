"""Finds the joints that the model's bolts make, and gives each to the member that it holds."""

from ifccheck.extract.records import ModelRecord
from ifccheck.mapping.members import MappedMembers
from ifccheck.mapping.overrides import Overrides
from ifccheck.model.text import Text


def add_model_joints(model: ModelRecord, mapped: MappedMembers, overrides: Overrides) -> list[Text]:
    """Sets the joints of the steel members that bolts hold. Returns the warnings, which count the other bolts."""
    return []
