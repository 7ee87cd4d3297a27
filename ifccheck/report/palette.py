"""Colours of the verdicts. Blue, amber and dark red differ in lightness too, so colour-blind readers can tell them."""

from ifccheck.model.results import MemberResult, Status

INK = "#1B2430"
MUTED = "#5B6673"
RULE = "#C9CFD6"
SHADE = "#EFF2F5"
PAPER = "#FFFFFF"
STATUS_COLOURS: dict[Status | None, str] = {
    Status.FAIL: "#C4320A",
    Status.INCOMPLETE: "#F0B000",
    Status.PASS: "#1F6FB2",
    None: "#A3A3A3",
}
PASS_BANDS = ((0.0, 0.5, "#9CCBEC"), (0.5, 0.8, "#3F8FCF"), (0.8, 1.0, "#0B3A75"))
"""(least utilisation, greatest, colour)"""
CAUTION = "#FFF3CF"
HINGE = "#D9480F"
SUPPORT = "#1F6FB2"
GROUND = "#D9DCE0"
UNCARRIED = STATUS_COLOURS[Status.FAIL]
TRIBUTARY_COLOURS = ("#A9CFEC", "#F6DF9B", "#B4DDB8", "#D3C1E8", "#F7C9A8", "#7FC4C4", "#D5E58F", "#8FA9DE", "#F0C6DE")
"""All pale, so that the members and the area with no carrier stand out."""


def member_colour(member: MemberResult) -> str:
    """The status decides. Only among passing members does the utilisation show."""
    worst = member.worst
    if worst is None or worst.status is not Status.PASS:
        return STATUS_COLOURS[member.status]
    return next((colour for _, high, colour in PASS_BANDS if (worst.utilisation or 0.0) <= high), PASS_BANDS[-1][2])
