"""What must hold under every steel code, on seeded random members."""

import math
import random

import numpy as np
import pytest

import ifccheck
from ifccheck.codes import CODE_IDS, code_type
from sample_models.builder import ModelBuilder
from tests.models import IPE300, stripped

STEEL_CODES = [code_id for code_id in CODE_IDS if code_type(code_id).material == "steel"]
SECTIONS = [
    *("IPE160", "IPE300", "IPE600", "HEB200", "HEA300", "UPN200", "L80x8", "L100x50x8"),
    *("SHS100x5", "RHS200x100x4", "CHS168.3x4", "2UPN200 toe 150", "2L80x8 back 10", "20x100"),
]
BUILT_UP = ("2U", "2L")
BUCKLING = ("buckling", "lateral-buckling")
HEADER = "member,case,x [m],N [kN],Vy [kN],Vz [kN],T [kNm],My [kNm],Mz [kNm]"
STEPS = (0.5, 0.8, 1.0, 1.1, 1.5, 2.5, 6.0)


def drawn(seed):
    """A section, a length, a thrust and end moments, of a size that suits one another."""
    draw = random.Random(seed)
    section = SECTIONS[seed % len(SECTIONS)]
    size = 0.15 if section.startswith(("L", "2L", "20", "SHS", "IPE1")) else 1.0

    def some(most):
        return draw.choice([0, 1, 1]) * draw.uniform(-most, most) * size

    return section, draw.uniform(1.5, 5), abs(some(400)), (some(50), some(50)), (some(5), some(5))


def check(tmp_path, members):
    """Each member is (section, length, thrust, My at both ends, Mz at both ends), and has permanent load alone."""
    model, rows, blocks = ModelBuilder("Members"), [HEADER], []
    steel, profile = model.material("S275"), model.i_profile("IPE 300", **IPE300)
    for number, (section, length, thrust, my, mz) in enumerate(members):
        bar = model.bar(f"b{number}", (20 * number, 0, 0), (20 * number, 0, length), profile, steel)
        guid = model.element("IfcColumn", f"M{number}", [bar]).GlobalId
        blocks.append({"select": guid, "section": section})
        if section.startswith(BUILT_UP):
            blocks[-1]["links"] = {"kind": "battens", "spacing": "400 mm", "plate": "150x10"}
        shears = f"{(mz[1] - mz[0]) / length},{(my[1] - my[0]) / length}"
        rows += [f"M{number},Dead,{end * length},{-thrust},{shears},0,{my[end]},{mz[end]}" for end in (0, 1)]
    (tmp_path / "forces.csv").write_text("\n".join(rows), encoding="utf-8")
    pinned = {"select": "IfcColumn", "buckling_factor_y": 1, "buckling_factor_z": 1, "sway": False}
    settings = {"defaults": {"limit_states": ["ultimate"]}, "members": [pinned, *blocks]}
    results = ifccheck.check(stripped(model.file), STEEL_CODES, settings, forces=tmp_path / "forces.csv")
    by_name = {each.member.name: each.results for each in results.members}
    in_order = [by_name[f"M{number}"] for number in range(len(members))]
    return dict(zip(STEEL_CODES, zip(*in_order, strict=True), strict=True))


def buckling(result):
    figures = [check.utilisation for check in result.checks if check.kind in BUCKLING]
    return max((math.inf if figure is None else figure for figure in figures), default=0.0)


def heavier(member, step):
    section, length, thrust, my, mz = member
    return section, length, thrust * step, [m * step for m in my], [m * step for m in mz]


def more_compressed(member, step):
    return (*member[:2], member[2] * step, *member[3:])


def longer(member, step):
    section, length, thrust, my, mz = member
    # A moment gives a shorter member more shear, as in EN 1993-1-1 (6.70), and shear bends battened chords.
    moments = ((0, 0), (0, 0)) if section.startswith(BUILT_UP) else (my, mz)
    return (section, length * step, thrust, *moments)


@pytest.mark.parametrize("grow", [heavier, more_compressed, longer])
def test_more_load_or_more_length_never_lowers_a_buckling_utilisation(tmp_path, grow):
    members = [drawn(seed) for seed in range(2 * len(SECTIONS))]
    for code_id, results in check(tmp_path, [grow(member, step) for member in members for step in STEPS]).items():
        figures = np.array([buckling(each) for each in results]).reshape(len(members), len(STEPS))
        falls = (figures[:, 1:] < figures[:, :-1] * (1 - 1e-6)).any(axis=1)
        assert [(code_id, members[row], figures[row]) for row in np.flatnonzero(falls)] == []
        assert ((figures[:, -1] > figures[:, 0]) & (figures[:, 0] > 0)).sum() >= 8


def test_nothing_passes_with_a_value_that_is_negative_or_not_finite(tmp_path):
    draw = random.Random(1)
    members = [
        longer(heavier(drawn(seed), draw.choice([1e-9, 0.05, 0.2, 1, 30, 1e6])), draw.choice([0.1, 1, 1, 20]))
        for seed in range(10 * len(SECTIONS))
    ]
    for code_id, results in check(tmp_path, members).items():
        assert {"pass", "fail"} <= {result.status for result in results}
        for member, result in zip(members, results, strict=True):
            for each in [each for each in result.checks if each.status == "pass"]:
                assert 0 <= each.utilisation <= 1 + 1e-9, (code_id, member, each.label)
                assert 0 <= each.values[-2] <= each.values[-1] * (1 + 1e-9) < math.inf, (code_id, member, each.label)
                assert not any(map(math.isnan, each.values)), (code_id, member, each.label)
            if result.status == "pass":
                assert max(map(abs, (member[2], *member[3], *member[4]))) < 1e4, (code_id, member)


def test_every_shape_is_checked_or_says_why_not(tmp_path):
    members = [(section, 2.0, 10.0, (0.5, 0.2), (0.1, 0.1)) for section in SECTIONS]
    for code_id, results in check(tmp_path, members).items():
        for section, result in zip(SECTIONS, results, strict=True):
            assert result.reasons or buckling(result) > 0, (code_id, section)
