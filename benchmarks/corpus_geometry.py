"""Prints how many members of each IFC file in a folder get a section and an axis, and how well they fit the solid.

python benchmarks/corpus_geometry.py FOLDER [--outliers]
"""

import argparse
from collections import Counter
from pathlib import Path

import ifcopenshell
import ifcopenshell.geom
import numpy as np

from ifccheck.extract.records import BodyRecord
from ifccheck.model.material import MaterialKind
from ifccheck.model.text import InputError
from ifccheck.pipeline import describe

COUNTS = ("Elements", "Skipped", "Steel", "Concrete", "Unknown")
SHARES = ("Section and axis", "Within 5 %", "Within 10 %")
KINDS = {MaterialKind.STEEL: "Steel", MaterialKind.CONCRETE: "Concrete", MaterialKind.UNKNOWN: "Unknown"}


def solid_volume(element: ifcopenshell.entity_instance) -> float:
    """From IfcOpenShell alone. Not a number where it can build no solid."""
    settings = ifcopenshell.geom.settings()
    settings.set("mesher-angular-deflection", 0.25)
    try:
        shape = ifcopenshell.geom.create_shape(settings, element)
    except RuntimeError:
        return np.nan
    vertices = np.reshape(shape.geometry.verts, (-1, 3))
    corners = (vertices - vertices[:1])[np.reshape(shape.geometry.faces, (-1, 3)).astype(int)]
    return float(np.abs(np.bincount(shape.geometry.item_ids, np.linalg.det(corners))).sum() / 6) or np.nan


def body_length(body: BodyRecord) -> float:
    line = np.array([body.start, body.end]) if body.path is None else body.path
    return float(np.linalg.norm(np.diff(line, axis=0), axis=1).sum())


def measure(path: Path) -> tuple[Counter[str], list[str]]:
    """The file's tally, and a line for each member that is off by more than 10 %."""
    described = describe(path)
    members = {member.guid: member for member in described.members}
    skipped = {entry.guid for entry in described.skipped}
    tally, outliers = Counter(Elements=len(described.model.elements)), []
    for element in described.model.elements:
        member = members.get(element.guid)
        tally["Skipped"] += element.guid in skipped
        if member is None or member.material.kind not in KINDS:
            continue
        tally[KINDS[member.material.kind]] += 1
        tally["Section and axis"] += bool(member.section and member.axis)
        ratio = np.nan
        if member.section and element.body:
            ratio = member.section.A * body_length(element.body) / solid_volume(described.file.by_id(element.entity))
        tally["Within 5 %"] += abs(ratio - 1) <= 0.05
        tally["Within 10 %"] += abs(ratio - 1) <= 0.10
        if not abs(ratio - 1) <= 0.10:
            features = " ".join(sorted(element.body.features)) if element.body else "no body"
            outliers.append(f"{path.stem} #{element.entity} {element.name!a}: {ratio:.2f} {features}")
    return tally, outliers


def row(name: str, tally: Counter[str]) -> str:
    members = sum(tally[kind] for kind in KINDS.values())
    shares = [f"{100 * tally[share] / members:.1f} %" if members else "-" for share in SHARES]
    return "| " + " | ".join([name, *(str(tally[count]) for count in COUNTS), *shares]) + " |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--outliers", action="store_true", help="list the members that are off by more than 10 %%")
    arguments = parser.parse_args()
    print("| " + " | ".join(["File", *COUNTS, *SHARES]) + " |\n|---|" + "--:|" * len(COUNTS + SHARES))
    total: Counter[str] = Counter()
    notes = []
    for path in sorted(arguments.folder.glob("*.ifc")):
        try:
            tally, outliers = measure(path)
        except InputError as error:
            notes.append(str(error))
            continue
        print(row(path.stem, tally), flush=True)
        total += tally
        notes += outliers if arguments.outliers else []
    print(row("All", total), "", *notes, sep="\n")


if __name__ == "__main__":
    main()
