"""Cutting a chain into spans at the stations that hold it."""

from collections.abc import Collection
from itertools import pairwise

from ifccheck.analysis.restraints.layout import Chain, Layout
from ifccheck.model.restraint import Span


def cut(layout: Layout, chain: Chain, held: Collection[int]) -> tuple[Span, ...]:
    """An end of the chain that is not among `held` is free."""
    start = chain.stations.start
    return tuple(
        Span(range(first - start, last - start), layout.distance(first, last), (first not in held, last not in held))
        for first, last in pairwise(sorted({start, *held, chain.stations[-1]}))
    )


def ends_of(chain: Chain, span: Span) -> tuple[int, int]:
    return chain.stations[span.bars.start], chain.stations[span.bars.stop]
