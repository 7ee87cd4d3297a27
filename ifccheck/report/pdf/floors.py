"""The floors: their loads, the share that arrived, and a plan of each level."""

import math
from collections import defaultdict
from collections.abc import Hashable, Sequence

import numpy as np

from ifccheck.model.arrays import Floats
from ifccheck.model.results import FloorSummary, Results
from ifccheck.report import basis
from ifccheck.report.camera import segments
from ifccheck.report.levels import Level, appearance, levels
from ifccheck.report.palette import UNCARRIED
from ifccheck.report.pdf.listings import GUID_WIDTH, table
from ifccheck.report.pdf.pages import WIDTH, Pages
from ifccheck.report.pdf.plan import Plan, members_at, plan_legend
from ifccheck.report.pdf.table import SMALL, STRONG, Column, Row, paragraph, ruled_row
from ifccheck.report.units import NO_VALUE
from ifccheck.report.wording import say

_LEGEND_HEIGHT = 32.0


def floors(pages: Pages, results: Results) -> None:
    ends = _member_ends(results)
    alike: dict[Hashable, list[Level]] = defaultdict(list)
    for level in levels(results.floors):
        alike[_with_members(level, ends)].append(level)
    plans = dict(enumerate(alike.values(), start=1))
    columns = _columns()
    rows = [_row(columns, number, floor) for number in plans for level in plans[number] for floor in level.floors]
    table(pages, columns, rows, say("floors.note"))
    legend_page = 0
    for number, shared in plans.items():
        title = paragraph(say("floors.plan", number=number, places="; ".join(map(_place, shared))), WIDTH, STRONG)
        plan = Plan(shared[0])
        pages.gap(6, then=_LEGEND_HEIGHT + title.height + plan.height)
        if legend_page != pages.canvas.getPageNumber():
            legend_page = pages.canvas.getPageNumber()
            plan_legend(pages)
        pages.flow([title])
        plan.draw(pages, ends)


def _member_ends(results: Results) -> Floats:
    """A derived frame also holds the members that carry load and are not checked."""
    if results.derived_frame is None:
        return segments(checked.member for checked in results.members)
    bars = [bar for bar in results.derived_frame.bars if bar.stick is not None]
    return np.array([(bar.start, bar.end) for bar in bars], dtype=float).reshape(-1, 2, 3)


def _with_members(level: Level, ends: Floats) -> Hashable:
    points = np.vstack([part.reshape(-1, 3) for part in members_at(level, ends)])
    return appearance(level), frozenset(map(tuple, points[:, :2].round(2).tolist()))


def _place(level: Level) -> str:
    low, high = f"{level.low:z.2f}", f"{level.high:z.2f}"
    storeys = dict.fromkeys(floor.panel.storey for floor in level.floors if floor.panel.storey)
    height = say("floors.height", z=low) if low == high else say("floors.heights", low=low, high=high)
    return ", ".join([*storeys, height])


def _columns() -> list[Column]:
    figures = {"area": 42.0, "permanent": 50.0, "imposed": 42.0, "arrived": 42.0}
    texts = {"plan": 30.0, "floor": WIDTH - sum(figures.values()) - GUID_WIDTH - 82, "guid": GUID_WIDTH, "use": 52.0}
    return [Column(width, say(f"label.{key}"), SMALL, key in figures) for key, width in (texts | figures).items()]


def _row(columns: Sequence[Column], plan: int, floor: FloorSummary) -> Row:
    panel, short = floor.panel, basis.falls_short(floor)
    # Rounded down where it is flagged, so that it never reads as all of it.
    percent = math.floor(1000 * basis.arrived(floor)) / 10 if short else 100 * basis.arrived(floor)
    texts = [str(plan), panel.name.strip() or NO_VALUE, panel.guid or NO_VALUE, floor.use or NO_VALUE]
    texts += [f"{floor.area:.1f}", f"{floor.permanent / 1e3:.2f}", f"{floor.imposed / 1e3:.2f}", f"{percent:.1f} %"]
    return ruled_row(columns, texts, UNCARRIED if short else None)
