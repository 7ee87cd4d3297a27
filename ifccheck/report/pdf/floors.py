"""The floors: their loads, the share that arrived, and a plan of each level."""

import math
from collections import defaultdict
from collections.abc import Hashable

import numpy as np

from ifccheck.model.arrays import Floats
from ifccheck.model.results import FloorSummary, Quantity, Results
from ifccheck.report import basis
from ifccheck.report.camera import segments
from ifccheck.report.levels import Level, appearance, levels
from ifccheck.report.palette import UNCARRIED
from ifccheck.report.pdf.blocks import Entry, labels, table
from ifccheck.report.pdf.pages import WIDTH, Pages
from ifccheck.report.pdf.plan import Plan, members_at, plan_legend
from ifccheck.report.pdf.table import STRONG, paragraph
from ifccheck.report.units import NO_VALUE, unit_of
from ifccheck.report.wording import say

_LEGEND_HEIGHT = 32.0


def floors(pages: Pages, results: Results) -> None:
    ends = _member_ends(results)
    alike: dict[Hashable, list[Level]] = defaultdict(list)
    for level in levels(results.floors):
        alike[_with_members(level, ends)].append(level)
    plans = dict(enumerate(alike.values(), start=1))
    entries = [_entry(number, floor) for number in plans for level in plans[number] for floor in level.floors]
    loads = [say(f"floors.{key}", unit=unit_of(Quantity.FORCE)[0]) for key in ("permanent", "imposed")]
    titles = [*labels("plan", "floor", "guid", "use", "area"), *loads, say("label.arrived")]
    table(pages, titles, entries, range(4, 8), say("floors.note"))
    legend_page = 0
    for number, shared in plans.items():
        title = paragraph(say("floors.plan", number=number, places="; ".join(map(_place, shared))), WIDTH, STRONG)
        plan = Plan(shared[0])
        pages.gap(6, then=_LEGEND_HEIGHT + title.height + plan.height)
        if legend_page != pages.number:
            legend_page = pages.number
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


def _entry(plan: int, floor: FloorSummary) -> Entry:
    panel, short = floor.panel, basis.falls_short(floor)
    # Rounded down where it is flagged, so that it never reads as all of it.
    percent = math.floor(1000 * basis.arrived(floor)) / 10 if short else 100 * basis.arrived(floor)
    texts = [str(plan), panel.name.strip() or NO_VALUE, panel.guid or NO_VALUE, floor.use or NO_VALUE]
    loads = [f"{load / unit_of(Quantity.FORCE)[1]:.2f}" for load in (floor.permanent, floor.imposed)]
    return [*texts, f"{floor.area:.1f}", *loads, f"{percent:.1f} %"], UNCARRIED if short else None
