"""How much of each model gets forces: `python benchmarks/corpus_forces.py FOLDER...` prints a Markdown table."""

import sys
import time
from pathlib import Path

import numpy as np

import ifccheck
from ifccheck.model.material import MaterialKind
from ifccheck.model.member import ForceSource

HEADER = "| File | Source | Steel and concrete members | With forces | Slab area carried | Load not in reactions |"


def row(path: Path) -> str:
    results = ifccheck.check(path, ["mv103"], {"defaults": {"use": "office"}})
    kinds = (MaterialKind.STEEL, MaterialKind.CONCRETE)
    members = [each.member for each in results.members if each.member.material.kind in kinds]
    sources = [member.force_source for member in members if member.force_source is not ForceSource.NONE]
    area = sum(floor.area for floor in results.floors)
    arrived = sum(part.area for floor in results.floors for part in floor.tributaries)
    missing = [
        np.linalg.norm(np.add(case.applied, case.reactions)) / size
        for case in results.load_cases
        if (size := np.linalg.norm(case.applied)) > 1
    ]
    cells = (
        path.stem,
        sources[0] if sources else "–",
        len(members),
        f"{len(sources) / len(members):.1%}" if members else "–",
        f"{arrived / area:.1%}" if area else "–",
        f"{max(missing):.2%}" if missing else "–",
    )
    return "| " + " | ".join(map(str, cells)).replace("%", " %") + " |"


def main(arguments: list[str]) -> None:
    print(HEADER, "|---" * 6 + "|", sep="\n")
    for place in map(Path, arguments):
        for path in sorted(place.glob("*.ifc")) if place.is_dir() else [place]:
            start = time.process_time()
            print(row(path), flush=True)
            print(f"{path.name}: {time.process_time() - start:.1f} s", file=sys.stderr)


if __name__ == "__main__":
    main(sys.argv[1:])
