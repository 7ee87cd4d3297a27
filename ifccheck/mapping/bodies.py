"""A physical body as a straight member: which way it runs, and what keeps it from being a plain prism."""

import math

import numpy as np

from ifccheck.extract.records import BodyRecord, Feature
from ifccheck.model.arrays import Floats
from ifccheck.model.member import DesignData
from ifccheck.model.section import Section
from ifccheck.model.text import Reason, Text

_LEVEL = 1e-3
_PARALLEL = math.cos(math.radians(5))
_CUT_BACK = 1.5
"""Metres by which a body may differ from its Axis before the Axis is no longer believed."""
_OVERHANG = 0.6
"""Metres. A body that runs on further than this past its Axis is more than a joint, and keeps its own end."""
_SAME_SECTION = 0.15

_GAPS = {
    Feature.OPENING: Reason(
        Text("The member has openings, and was taken as a plain prism."),
        Text("Give web_openings in a [[members]] block, or check the section at each opening apart."),
    ),
    Feature.TAPER: Reason(
        Text("The member's section changes along it, and its typical section was taken."),
        Text("Give its taper, or its weakest section as section, in a [[members]] block, or check it apart."),
    ),
    Feature.CURVE: Reason(
        Text("The member is curved or kinked, and was taken as straight."),
        Text("Model it as straight members, or check it apart."),
    ),
}
_COPE = Text("A notch at the member's end belongs to the joint, and is not checked.")


def member_line(body: BodyRecord, axis: Floats | None) -> tuple[Floats, Floats]:
    """On the line of centroids, and as long as the Axis where there is one, since bodies stop short of their joints."""
    along = body.axes[0]
    if axis is None or not (length := math.dist(*axis)) or abs((axis[1] - axis[0]) @ along) < _PARALLEL * length:
        rise = next((step for step in (body.end - body.start)[[2, 0, 1]] if abs(step) > _LEVEL), 1.0)
        return (body.start, body.end) if rise > 0 else (body.end, body.start)
    ends = (body.start, body.end) if (axis[1] - axis[0]) @ (body.end - body.start) > 0 else (body.end, body.start)
    reach = [float((point - end) @ along) for point, end in zip(axis, ends, strict=True)]
    if Feature.CURVE in body.features or max(map(abs, reach)) > _CUT_BACK:
        return ends
    outward = np.sign((ends[1] - ends[0]) @ along) * np.array([-1, 1])
    reach = np.where(outward * reach < -_OVERHANG, 0.0, reach).tolist()
    return ends[0] + reach[0] * along, ends[1] + reach[1] * along


def feature_notes(body: BodyRecord, design: DesignData, section_given: bool) -> tuple[list[Reason], list[Text]]:
    """The gaps and the assumptions. A section from the settings stands for the whole of a tapered member."""
    described = {Feature.TAPER: section_given or design.taper, Feature.OPENING: design.web_openings}
    features = {feature for feature in body.features if not described.get(feature)}
    return [gap for feature, gap in _GAPS.items() if feature in features], [_COPE] * (Feature.COPE in features)


def sections_disagree(analytical: Section, physical: Section) -> list[Reason]:
    """Beyond what fillets explain."""
    ratios = np.array([analytical.A / physical.A, analytical.I_major / physical.I_major])
    if np.abs(ratios - 1).max() <= _SAME_SECTION:
        return []
    cause = Text(
        "The analytical bar has the section {analytical}, but the physical element has {physical}.",
        analytical=analytical.name,
        physical=physical.name,
    )
    return [Reason(cause, Text("Make them agree, or give section in a [[members]] block."))]
