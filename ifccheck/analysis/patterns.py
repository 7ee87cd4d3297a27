"""Splits imposed load so that alternate spans of continuous beams can be loaded, or left bare, apart."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ifccheck.model.arrays import Floats
from ifccheck.model.frame import Frame
from ifccheck.model.loads import LineLoad, Load, LoadCase, PointLoad
from ifccheck.model.restraint import Role, Run

_LEVEL = 0.5
Key = tuple[int, int]
"""For each of the two main directions: 1 or 2 for the alternate spans that a bar loads, or 0 for neither."""


def patterned(frame: Frame, runs: Sequence[Run], cases: Sequence[LoadCase]) -> list[LoadCase]:
    """The parts of a case add up to it."""
    keys = _keys(frame, runs)
    return [part for case in cases for part in (_parts(case, keys) if case.patterned else [case])]


def _parts(case: LoadCase, keys: dict[int, Key]) -> Iterator[LoadCase]:
    parts: dict[Key, list[Load]] = defaultdict(list)
    for load in case.loads:
        parts[keys.get(load.bar, (0, 0)) if isinstance(load, LineLoad | PointLoad) else (0, 0)].append(load)
    for number, key in enumerate(sorted(parts), start=1):
        name = f"{case.name}, pattern {number}" if len(parts) > 1 else case.name
        yield replace(case, name=name, loads=tuple(parts[key]), patterned=False)


def _keys(frame: Frame, runs: Sequence[Run]) -> dict[int, Key]:
    """A bar takes the parity of its own span, and that of the girder's span which it rests on."""
    beams = [run for run in runs if run.role is Role.BEAM and abs(frame.bars[run.bars[0]].axes[0, 2]) < _LEVEL]
    continuous = [run for run in beams if len(run.deflection_z) > 1 and frame.bars[run.bars[0]].stick is not None]
    continuous.sort(key=lambda run: (-len(run.deflection_z), -round(sum(span.length for span in run.deflection_z), 3)))
    if not continuous:
        return {}
    main = frame.bars[continuous[0].bars[0]].axes[0] * (1, 1, 0)
    directions = np.array([main, np.cross([0, 0, 1], main)]) / np.linalg.norm(main)
    keys: dict[int, list[int]] = defaultdict(lambda: [0, 0])
    within_span: dict[int, tuple[int, int]] = {}
    coloured: list[list[tuple[float, float, int]]] = [[], []]
    for run in continuous:
        way = int(np.abs(directions @ frame.bars[run.bars[0]].axes[0]).round(3).argmax())
        spans = [[run.bars[place] for place in span.bars] for span in run.deflection_z]
        parities = _parities([_reach(frame, bars, directions[way]) for bars in spans], coloured[way])
        for bars, parity in zip(spans, parities, strict=True):
            nodes = [node for bar in bars for node in frame.bars[bar].nodes]
            within_span |= {node: (way, parity) for node in nodes if nodes.count(node) == 2}
            for bar in bars:
                keys[bar][way] = parity
    for run in beams:
        for span in run.deflection_z:
            bars = [run.bars[place] for place in span.bars]
            ends = {node for bar in (bars[0], bars[-1]) for node in frame.bars[bar].nodes}
            rests_on = {
                within_span[node] for node in ends & within_span.keys() if not keys[bars[0]][within_span[node][0]]
            }
            for way, parity in rests_on if len(rests_on) == 1 else ():
                for bar in bars:
                    keys[bar][way] = parity
    return {bar: (first, second) for bar, (first, second) in keys.items()}


def _reach(frame: Frame, bars: Sequence[int], direction: Floats) -> tuple[float, float]:
    places = frame.nodes[[node for bar in bars for node in frame.bars[bar].nodes]] @ direction
    return float(places.min()), float(places.max())


def _parities(reaches: Sequence[tuple[float, float]], coloured: list[tuple[float, float, int]]) -> list[int]:
    """Alternating, and in step with the parallel beams, so that whole strips of floor are loaded together."""
    signs = np.resize([1, -1], len(reaches))
    if coloured:
        low, high = np.array(reaches).T[:, :, None]
        other_low, other_high, other_signs = np.array(coloured).T
        overlap = np.maximum(np.minimum(high, other_high) - np.maximum(low, other_low), 0)
        signs = signs if signs @ overlap @ other_signs >= 0 else -signs
    coloured += [(*reach, sign) for reach, sign in zip(reaches, signs.tolist(), strict=True)]
    return [1 if sign > 0 else 2 for sign in signs]
