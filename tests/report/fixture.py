"""Hand-made results: a row of portal frames with members of every status."""

import math
from dataclasses import replace
from datetime import UTC, datetime
from types import SimpleNamespace

import numpy as np
from pypdf import PdfReader

from ifccheck.mechanics.sections import build_section
from ifccheck.model.loads import Action, LimitState
from ifccheck.model.material import Grade, Material, MaterialKind
from ifccheck.model.member import Axis, ForceSource, Member, Skipped
from ifccheck.model.results import (
    CaseSummary,
    Check,
    CodeResult,
    CodeSummary,
    Kind,
    Line,
    MemberResult,
    ModelInfo,
    Quantity,
    Results,
    Status,
)
from ifccheck.model.section import Dimensions, Shape
from ifccheck.model.text import Reason, Source, Text
from ifccheck.report.choices import Choices
from ifccheck.report.output import write_reports

SECTION = build_section("FLAT 200x100", Shape.RECTANGLE, Dimensions(h=0.2, b=0.1))
STEEL = Material("Steel", MaterialKind.STEEL, Grade("S275", ((0.04, 275e6),)), Source.MODEL, None)
LONG_COMBINATION = " + ".join(f"1.33·Sobrecarga de uso {number}" for number in range(6))
LINES = (
    Line("N*", "from the analysis", Quantity.FORCE),
    Line("Iz", "section", Quantity.INERTIA),
    Line("ω", "Tabla 3.10", Quantity.NUMBER),
    Line("σ*", "N*·ω / A", Quantity.STRESS),
    Line("σu", "σe / γa", Quantity.STRESS),
)


def guid(number):
    return f"0Member$_{number:013d}"


def check(utilisation, clause="3.7", kind=Kind.BUCKLING):
    ratio = math.inf if utilisation is None else utilisation
    status = Status.FAIL if ratio > 1 else Status.PASS
    values = (ratio * 2750e3, 1.6667e-5, 2.0, ratio * 275e6, 275e6)
    return Check(kind, clause, "Centred compression", status, utilisation, LONG_COMBINATION, 2.5, LINES, values)


def no_grade(name):
    return Reason(Text("The material {name} names no grade.", name=name), Text("Give one with --steel."))


def member(number, checks=(), reasons=(), *, ends=((0, 0, 0), (0, 0, 5)), assumptions=(), **fields):
    axis = ends and Axis(np.array(ends[0], float), np.array(ends[1], float), np.eye(3), math.dist(*ends))
    subject = Member(guid(number), f"M{number}", "IfcColumn", "Ground", STEEL, SECTION, axis)
    subject = replace(subject, **{"force_source": ForceSource.ANALYTICAL, **fields})
    if not checks and not reasons:
        return MemberResult(subject, ())
    failed = any(item.status is Status.FAIL for item in checks)
    status = Status.FAIL if failed else Status.INCOMPLETE if reasons else Status.PASS
    figures = [item.utilisation for item in checks if item.kind is not Kind.LIMIT]
    figure = None if None in figures else max(figures, default=None)
    result = CodeResult("mv103", status, figure, tuple(reasons), tuple(assumptions), tuple(checks))
    return MemberResult(subject, (result,))


def results(members, **fields):
    code = CodeSummary(
        "mv103",
        "NBE MV 103-1972",
        (("gamma_a", "1.0"),),
        (Text("Variable actions act only where they are unfavourable."),),
        (("6.1", "Riveted joints"), ("5.6", "Web buckling under point loads")),
    )
    run = Results(
        model=ModelInfo("hall.ifc", "ab12" * 16, "IFC4", "Modeller 3", "Nave de Logroño", "1Project00000000000000"),
        created=datetime(2026, 3, 4, 5, 6, 7, tzinfo=UTC),
        version="0.1.0",
        codes=(code,),
        limit_states=tuple(LimitState),
        load_cases=(CaseSummary("Dead", Action.PERMANENT, (0.0, -0.0, -125e3), (0.0, 0.0, 125e3)),),
        absent_actions=(Action.WIND, Action.SEISMIC),
        members=tuple(members),
        skipped=(Skipped(guid(9000), "Joist", Text("Timber is not checked.")),),
        assumptions=(Text("Self-weight was added to the case {name}.", name="Dead"),),
        warnings=(Text("The case {name} holds no load.", name="Wind"),),
    )
    return replace(run, **fields)


def mixed():
    return results(
        [
            member(0, [check(0.4)], assumptions=[Text("The section is taken as welded.")]),
            member(1, [check(0.5, "4.5", Kind.SECTION), check(1.25)], ends=((0, 0, 5), (8, 0, 5))),
            member(2, [check(0.9)], [no_grade("Acero")], ends=((8, 0, 0), (8, 0, 5))),
            member(3, reasons=[no_grade("Stahl")], ends=None, section=None),
            member(4, ends=((0, 0, 5), (0, 6, 5))),
            member(5, [check(None)], ends=((0, 6, 0), (0, 6, 5))),
            member(6, [check(0.2), check(1.1, "3.5", Kind.LIMIT)], ends=((0, 0, 0), (0, 6, 5))),
        ]
    )


def hall(frames, failing_every=20):
    """Eight members to a frame."""
    members = []
    for frame in range(frames):
        x, y = 6.0 * (frame % 25), 16.0 * (frame // 25)
        points = [(x, y, 0), (x, y, 6), (x, y + 8, 8), (x, y + 16, 6), (x, y + 16, 0)]
        bars = [(points[index], points[index + 1]) for index in range(4)]
        bars += [(point, (x + 6, *point[1:])) for point in points[1:4]] + [(points[0], (x + 6, y, 6))]
        for ends in bars:
            number = len(members)
            figure = 1.3 if number % failing_every == 1 else number * 0.37 % 1
            reasons = [no_grade("Acero")] if number % 23 == 5 else []
            members.append(member(number, [check(figure * share) for share in (0.2, 0.5, 1)], reasons, ends=ends))
    return results(members)


def written(run, folder, name, forces=(), **options):
    (path,) = write_reports(run, folder, [name], Choices(**options), SimpleNamespace(forces=lambda: forces))
    return path


def page_texts(run, folder):
    return [" ".join(page.extract_text().split()) for page in PdfReader(written(run, folder, "pdf")).pages]
