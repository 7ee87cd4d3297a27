"""Many centre lines in one array, so that a member looks at all its bars at once."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ifccheck.model.arrays import Floats, Ints


@dataclass(frozen=True, eq=False)
class Lines:
    points: Floats
    counts: Ints
    """Of each line's points."""

    @classmethod
    def of(cls, lines: Sequence[Floats]) -> "Lines":
        return cls(np.concatenate(lines), np.array([len(line) for line in lines]))

    def __getitem__(self, index: int) -> Floats:
        return self.points[self.starts[index] : self.starts[index] + self.counts[index]]

    def chosen(self, indices: Ints) -> "Lines":
        counts = self.counts[indices]
        shifts = np.repeat(self.starts[indices] - (np.cumsum(counts) - counts), counts)
        return Lines(self.points[shifts + np.arange(counts.sum())], counts)

    def total(self, values: Floats) -> Floats:
        """For each line, the sum of a value that each point has."""
        return np.add.reduceat(values, self.starts)

    @cached_property
    def starts(self) -> Ints:
        return np.cumsum(self.counts) - self.counts

    @cached_property
    def boxes(self) -> Floats:
        """(lines, 2, 3)"""
        return np.stack([each.reduceat(self.points, self.starts) for each in (np.minimum, np.maximum)], axis=1)

    @cached_property
    def sizes(self) -> Floats:
        return self.boxes[:, 1] - self.boxes[:, 0]

    @cached_property
    def steps(self) -> Floats:
        """From each point to the next; zero from the last of a line."""
        steps = np.roll(self.points, -1, axis=0) - self.points
        steps[self.starts + self.counts - 1] = 0
        return steps

    @cached_property
    def step_lengths(self) -> Floats:
        return np.asarray(np.linalg.norm(self.steps, axis=1))

    @cached_property
    def directions(self) -> Floats:
        return self.steps / self.step_lengths.clip(1e-12)[:, None]

    @cached_property
    def turns(self) -> Floats:
        """The sum of each line's bends, in radians."""
        cosines = (self.directions * np.roll(self.directions, 1, axis=0)).sum(axis=1)
        is_bend = self.step_lengths * np.roll(self.step_lengths, 1) > 0
        return self.total(np.arccos(cosines.clip(-1, 1)) * is_bend)
