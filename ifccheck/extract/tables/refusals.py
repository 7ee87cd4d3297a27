"""Says what a file holds when it is no force table, and what to export instead."""

from collections.abc import Sequence

from ifccheck.extract.tables.csi_model import is_title, titled_tables
from ifccheck.extract.tables.grids import MOST_TITLE_ROWS
from ifccheck.extract.tables.headers import split_unit, unit_kind
from ifccheck.extract.tables.sheets import Sheet, cell_text
from ifccheck.model.text import InputError

_HEADER = "member,case,x [m],N [kN],Vy [kN],Vz [kN],T [kNm],My [kNm],Mz [kNm]"
_MOST_NAMES = 6


def refusal(file: str, sheets: Sequence[Sheet]) -> InputError:
    if not any(cell_text(cell) for sheet in sheets for row in sheet.rows for cell in row):
        return InputError(f"{file} is empty. Fill in a table with the header {_HEADER}.")
    if any(sheet.name.startswith("Structural") for sheet in sheets):
        return InputError(
            f"{file} is a SAF model with no member forces. Run the analysis, and export it again with "
            "the internal forces of its members (the sheet ResultInternalForce1D)."
        )
    if titles := [title for title, table in titled_tables(sheets) if is_title(table.rows[0])]:
        return InputError(
            f"{file} holds {_listed(titles)}, but no forces along members. Export Element Forces - Beams, Columns "
            "and Braces from ETABS, or Element Forces - Frames from SAP2000."
        )
    for sheet in sheets:
        for index, row in enumerate(sheet.rows[:MOST_TITLE_ROWS]):
            texts = map(cell_text, row)
            if forces := [text for text in texts if unit_kind(split_unit(text)[1]) in ("force", "moment")]:
                return sheet.error(
                    index,
                    None,
                    f"the table has {_listed(forces)}, but does not give forces by member, load case and axis, "
                    "so a check could miss the axial force or the governing case. Export the member forces from the "
                    f"analysis program, or use the header {_HEADER}.",
                )
    names = [sheet.name for sheet in sheets if sheet.name]
    holds = f" in {_listed(names)}" if names else ""
    return InputError(
        f"{file} has no header of a table of member forces{holds}. Export them from ETABS, SAP2000 or STAAD, "
        f"or as SAF, or use the header {_HEADER}."
    )


def _listed(names: list[str]) -> str:
    more = f" and {len(names) - _MOST_NAMES} more" if len(names) > _MOST_NAMES else ""
    return ", ".join(f'"{name}"' for name in names[:_MOST_NAMES]) + more
