"""Pictures of members among their neighbours, drawn with no graphics card."""

import io
import math
from collections.abc import Sequence

import numpy as np
from PIL import Image, ImageDraw

from ifccheck.model.arrays import Floats
from ifccheck.model.member import Member
from ifccheck.report.camera import FIELD_OF_VIEW, Camera, segments
from ifccheck.report.palette import INK, PAPER

WIDTH, HEIGHT = 800, 600
_FOCAL_LENGTH = HEIGHT / 2 / math.tan(math.radians(FIELD_OF_VIEW / 2))
_NEAREST_DEPTH = 0.2
_NEIGHBOURS = 250
"""More would hide the member in a thicket, and take longer."""
_OVERVIEW = 5000
_GREYS = ("#7D8793", "#A9B1BA", "#D3D8DE")
"""From the nearest neighbours to the farthest."""


class Scene:
    def __init__(self, members: Sequence[Member]) -> None:
        self.ends = segments(members)
        self._middles = self.ends.mean(axis=1)

    def snapshot(self, camera: Camera, selected: Floats, colour: str) -> bytes:
        """A PNG of the selected segments. A paletted image is several times quicker to compress."""
        image = Image.new("P", (WIDTH, HEIGHT), PAPER)
        draw = ImageDraw.Draw(image)
        near = self._around(selected)
        shells = np.split(near, [len(near) // 8, len(near) // 2]) if len(near) >= _NEIGHBOURS else [near]
        for grey, width, shell in reversed(list(zip(_GREYS, (3, 2, 2), shells, strict=False))):
            _stroke(draw, _pixels(camera, shell), grey, width)
        lines, width = _pixels(camera, selected), 11 if len(selected) == 1 else 5 if len(selected) < 200 else 2
        _stroke(draw, lines, INK, width + 2)
        _stroke(draw, lines, colour, width)
        data = io.BytesIO()
        image.save(data, "PNG", compress_level=1)
        return data.getvalue()

    def _around(self, selected: Floats) -> Floats:
        """The nearest segments first."""
        if not len(selected):
            return self.ends
        offsets = self._middles - selected.mean(axis=(0, 1))
        distances = np.einsum("ij,ij->i", offsets, offsets)
        count = min(_NEIGHBOURS if len(selected) == 1 else _OVERVIEW, len(distances))
        nearest = np.argpartition(distances, count - 1)[:count]
        return self.ends[nearest[np.argsort(distances[nearest])]]


def _pixels(camera: Camera, ends: Floats) -> Floats:
    """(n, 4): the segments in the picture, cut where they pass behind the camera."""
    seen = camera.view(ends)
    seen = seen[seen[:, :, 2].max(axis=1) > _NEAREST_DEPTH]
    for end in (0, 1):
        behind = seen[:, end, 2] < _NEAREST_DEPTH
        hidden, visible = seen[behind, end], seen[behind, 1 - end]
        share = (_NEAREST_DEPTH - hidden[:, 2:]) / (visible[:, 2:] - hidden[:, 2:])
        seen[behind, end] = hidden + share * (visible - hidden)
    flat = seen[:, :, :2] / seen[:, :, 2:] * (_FOCAL_LENGTH, -_FOCAL_LENGTH) + (WIDTH / 2, HEIGHT / 2)
    return flat.reshape(-1, 4)


def _stroke(draw: ImageDraw.ImageDraw, lines: Floats, colour: str, width: int) -> None:
    for line in lines.tolist():
        draw.line(line, fill=colour, width=width)
