"""A batch of whole runs, with their stations laid end to end along each run.

Clauses work on arrays of (combination, station). A property of a bar or a span is an array of (station,).
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Generic, TypeVar

import numpy as np
from numpy.typing import NDArray

from ifccheck.checking.options import Options
from ifccheck.model.arrays import Flags, Floats, Ints
from ifccheck.model.forces import Effects
from ifccheck.model.frame import Bar
from ifccheck.model.member import DesignData, Member
from ifccheck.model.restraint import Run, Span
from ifccheck.model.results import Stability
from ifccheck.model.section import Section
from ifccheck.model.structure import Structure

SpanType = TypeVar("SpanType", bound=Span, covariant=True)
OptionsType = TypeVar("OptionsType", bound=Options)


@dataclass(frozen=True)
class FrameState:
    stability: Stability | None = None
    """None where the forces are not from a frame of ours."""
    second_order: bool = False
    """The ultimate forces hold the sway imperfection and its second-order effects."""


_UNKNOWN = FrameState()


class Bars:
    def __init__(self, structure: Structure, runs: Sequence[Run], judged: Flags, frame: FrameState = _UNKNOWN) -> None:
        self.structure = structure
        self.frame = frame
        self.runs = runs
        indices = np.array([index for run in runs for index in run.bars])
        self.indices: Ints = indices
        """Of each bar, in the structure."""
        self.items: list[Bar] = [structure.bars[index] for index in indices]
        self.members: list[Member | None] = [
            structure.members[bar.member] if judged[index] and bar.member is not None else None
            for index, bar in zip(indices, self.items, strict=True)
        ]
        """For each bar. None for one that is here only because it shares a run with judged bars."""
        self.designs = [member.design if member else DesignData() for member in self.members]

        stations = structure.response.stations
        counts = stations.first[indices + 1] - stations.first[indices]
        self.first: Ints = np.concatenate([[0], np.cumsum(counts)])
        self.of_station: Ints = np.repeat(np.arange(len(indices)), counts)
        step = np.arange(self.first[-1]) - self.first[self.of_station]
        backwards = self.spread([flag for run in runs for flag in run.backwards])
        step = np.where(backwards, self.spread(counts) - 1 - step, step)
        self.stations: Ints = self.spread(stations.first[indices]) + step
        self.x: Floats = stations.x[self.stations]
        self.judged: Flags = self.spread(judged[indices])
        self.member: Ints = self.each(lambda bar: -1 if bar.member is None else bar.member)

        lengths = np.array([bar.length for bar in self.items])
        travelled = np.where(backwards, self.spread(lengths) - self.x, self.x)
        self.distance: Floats = self.spread(np.cumsum(lengths) - lengths) + travelled
        """Along the runs, end to end."""

    def spread(self, per_bar: Sequence[Any] | NDArray[Any]) -> NDArray[Any]:
        return np.asarray(per_bar)[self.of_station]

    def each(self, value: Callable[[Bar], Any]) -> NDArray[Any]:
        return self.spread([value(bar) for bar in self.items])

    def each_section(self, value: Callable[[Section], Any]) -> NDArray[Any]:
        sections, of_station = self._sections
        return np.array([value(section) for section in sections])[of_station]

    def each_run(self, value: Callable[[Run], Any]) -> NDArray[Any]:
        return self.spread(np.repeat([value(run) for run in self.runs], [len(run.bars) for run in self.runs]))

    def each_setting(self, value: Callable[[DesignData], float | None]) -> Floats:
        """NaN where the user has not given it."""
        return self.spread(np.array([value(design) for design in self.designs], dtype=float))

    def member_options(self, code_id: str, kind: type[OptionsType]) -> list[OptionsType]:
        """For each bar, what its `[[members]]` blocks hold under `code.<id>`."""
        plain = kind()
        written = [design.code and design.code.get(code_id) for design in self.designs]
        return [kind.model_validate(keys) if keys else plain for keys in written]

    def spans(self, of_run: Callable[[Run], Sequence[SpanType]]) -> "Spans[SpanType]":
        return Spans(self, [span for run in self.runs for span in of_run(run)])

    @cached_property
    def _sections(self) -> tuple[list[Section], Ints]:
        numbers: dict[Section, int] = {}
        of_station = self.each(lambda bar: numbers.setdefault(bar.section, len(numbers)))
        return list(numbers), of_station

    @cached_property
    def along(self) -> Floats:
        """From the start of the member."""
        return self.each(lambda bar: bar.along) + self.x

    @cached_property
    def has_envelope(self) -> Flags:
        return self.spread([bool(member and member.has_envelope) for member in self.members])

    @cached_property
    def axes(self) -> Floats:
        """(station, 3, 3)"""
        return self.each(lambda bar: bar.axes)

    @cached_property
    def points(self) -> Floats:
        return self.each(lambda bar: bar.start) + self.x[:, None] * self.axes[:, 0]

    @cached_property
    def moment_signs(self) -> tuple[Floats, Floats]:
        """Factors that give My and Mz in the axes of the run's first bar, whichever way each bar points."""
        backwards = self.spread([flag != run.backwards[0] for run in self.runs for flag in run.backwards])
        leading_y = self.spread([self.structure.bars[run.bars[0]].axes[1] for run in self.runs for _ in run.bars])
        y_sign = np.where(np.einsum("sk,sk->s", self.axes[:, 1], leading_y) < 0, -1.0, 1.0)
        return np.where(backwards, -y_sign, y_sign), y_sign

    @cached_property
    def case_effects(self) -> Effects:
        cases = self.structure.response.cases
        return Effects(cases.forces[..., self.stations], cases.displacements[..., self.stations])


class Spans(Generic[SpanType]):
    """One kind of span over a batch. Each method gives, at every station, a value of the span that it lies in."""

    def __init__(self, bars: Bars, items: Sequence[SpanType]) -> None:
        self.items = items
        counts = np.array([len(span.bars) for span in items])
        self.of_bar: Ints = np.repeat(np.arange(len(items)), counts)
        self.of_station: Ints = bars.spread(self.of_bar)
        self._first = bars.first[np.cumsum(counts) - counts]
        self.start: Ints = self._first[self.of_station]
        self.end: Ints = bars.first[np.cumsum(counts)][self.of_station] - 1
        self.length: Floats = self.each(lambda span: span.length)
        self.overhangs: Flags = self.each(lambda span: any(span.free))
        origin = bars.distance[self.start]
        self.position: Floats = (bars.distance - origin) / (bars.distance[self.end] - origin)

    def each(self, value: Callable[[SpanType], Any]) -> NDArray[Any]:
        return np.array([value(span) for span in self.items])[self.of_station]

    def highest(self, values: Floats) -> Floats:
        return np.maximum.reduceat(values, self._first, axis=-1)[..., self.of_station]

    def lowest(self, values: Floats) -> Floats:
        return np.minimum.reduceat(values, self._first, axis=-1)[..., self.of_station]

    def off_chord(self, values: Floats) -> Floats:
        """What is left when the straight line between the span's end values is taken away."""
        return values - values[..., self.start] * (1 - self.position) - values[..., self.end] * self.position
