"""Small IFC models that several test modules share, and ways to read their results."""

import ifccheck
from sample_models.builder import ModelBuilder

KGF_PER_CM2 = 98066.5
A42 = 2600 * KGF_PER_CM2
FORK = (True, True, True, True, False, False)
ROLLER = (False, True, True, True, False, False)

# Dimensions, and properties from the makers' tables.
IPE300 = {"h": 0.3, "b": 0.15, "tw": 0.0071, "tf": 0.0107, "r": 0.015}
IPE300_A, IPE300_IY, IPE300_IZ, IPE300_WY, IPE300_IT = 53.8e-4, 8356e-8, 604e-8, 557e-6, 20.1e-8
HEB200 = {"h": 0.2, "b": 0.2, "tw": 0.009, "tf": 0.015, "r": 0.018}
HEB200_A, HEB200_IY, HEB200_WY, HEB200_WZ = 78.1e-4, 5696e-8, 570e-6, 200e-6


class Span(ModelBuilder):
    """One simply supported bar along X, named B, with a factored case `uls`."""

    def __init__(self, length=6.0, profile=None, grade="A42", start=FORK, end=ROLLER, **bar):
        super().__init__("Span")
        self.start, self.end = (0, 0, 0), (length, 0, 0)
        profile = profile(self) if profile else self.i_profile("IPE 300", **IPE300)
        self.beam = self.bar("B", self.start, self.end, profile, self.material(grade) if grade else None, **bar)
        self.support(self.start, start)
        if end:
            self.support(self.end, end)
        self.uls = self.case("ULS 1")

    def axial(self, force):
        self.node_load(self.uls, self.end, (force, 0, 0))
        return self

    def end_moments(self, first, second):
        """Sagging is positive."""
        self.node_load(self.uls, self.start, (0, 0, 0), (0, first, 0))
        self.node_load(self.uls, self.end, (0, 0, 0), (0, -second, 0))
        return self

    def uniform(self, down, case=None):
        self.line_load(case or self.uls, self.beam, (0, 0, -down))
        return self

    def strength(self, **member):
        """The result under the factored case alone."""
        return result(checked(self, member, limit_states=["ultimate"]), "B")


def checked(model, member=None, settings=None, **defaults):
    """Checks by MV 103, without self-weight unless asked. `member` is a [[members]] block for every bar."""
    blocks = [{"select": "IfcStructuralCurveMember", **member}] if member else []
    given = {"defaults": {"self_weight": False, **defaults}, "members": blocks, **(settings or {})}
    return ifccheck.check(model.file, ["mv103"], given)


def member(results, name):
    (found,) = [each for each in results.members if each.member.name == name]
    return found


def result(results, name):
    return member(results, name).results[0]


def clause(result, number):
    (found,) = [check for check in result.checks if check.label == number]
    return found


def clauses(result):
    return {check.label for check in result.checks}


def value(result, number, symbol):
    check = clause(result, number)
    return dict(zip((line.symbol for line in check.lines), check.values, strict=True))[symbol]


def reasons(result):
    return " ".join(map(str, result.reasons))


def stripped(file):
    """Without its analytical model."""
    for kind in ("IfcRelConnectsStructuralActivity", "IfcRelConnectsStructuralMember", "IfcRelAssignsToProduct"):
        for entity in file.by_type(kind):
            file.remove(entity)
    for kind in ("IfcRelAssignsToGroup", "IfcStructuralActivity", "IfcStructuralItem", "IfcGroup"):
        for entity in file.by_type(kind):
            file.remove(entity)
    return file
