"""3.8 and 3.9.3: the strength of battens and lacing, which are taken to be of the member's steel."""

import math
from dataclasses import dataclass

import numpy as np

from ifccheck.checking.code import clause
from ifccheck.checking.forces import Forces
from ifccheck.checking.sheet import Sheet
from ifccheck.checking.steel.stresses import stresses_of, works_as_strut
from ifccheck.codes.mv103.link_layout import chord_bending
from ifccheck.codes.mv103.steel import SteelBars
from ifccheck.codes.mv103.stresses import compare_with_strength, net_stresses
from ifccheck.mechanics.built_up import LACINGS, layout_of, link_forces
from ifccheck.model.arrays import Flags, Floats
from ifccheck.model.results import Kind, Quantity
from ifccheck.model.section import Section
from ifccheck.model.steel_details import LinkKind, Links
from ifccheck.model.text import Reason, Text

_NO_PLATE = Reason(
    Text("The size of the battens is not known, so 3.8.1 could not be checked."),
    Text('Give it in links, such as plate = "120x10".'),
)
_TAPERED = Reason(
    Text("The built-up member tapers, and 3.8 gives the forces in the links for parallel chords only."),
    Text("Model the chords and the links as a frame."),
)
_BENT_CHORDS = Reason(
    Text("The shear bends the chords between battens enough to overstress them, which the norm leaves out."),
    Text("Set the battens closer, use lacing, or model the chords and battens as a frame."),
)
_JOINTS = Text("The links are taken to be of the member's steel. Their welds or fasteners are not checked.")


@dataclass(frozen=True)
class _Shear:
    """Each array has the links that work about y, and then those about z."""

    ideal: Floats
    real: Floats
    eta: Floats


@clause("3.8.1", "Battens of a strut", Kind.SHEAR)
def battens(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    _check_battens(bar, forces, sheet, with_real=False)


@clause("3.8.2", "Lacing of a strut", Kind.BUCKLING)
def lacing(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    _check_lacing(bar, forces, sheet, with_real=False)


@clause("3.9.3", "Battens under the ideal and the real shear", Kind.SHEAR)
def battens_with_shear(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    _check_battens(bar, forces, sheet, with_real=True)


@clause("3.9.3, lacing", "Lacing under the ideal and the real shear", Kind.BUCKLING)
def lacing_with_shear(bar: SteelBars, forces: Forces, sheet: Sheet) -> None:
    _check_lacing(bar, forces, sheet, with_real=True)


def _shear(bar: SteelBars, forces: Forces) -> _Shear:
    chords = bar.chords
    gaps = bar.bars.each_section(lambda section: (layout_of(section).y.spacing, layout_of(section).z.spacing)).T[
        :, None
    ]
    eta = np.where(chords.are(*LACINGS), 1.0, np.maximum(gaps / (20 * chords.radius), 1))
    ideal = (gaps > 0) * bar.A * bar.sigma_u / 80 * eta * works_as_strut(bar, stresses_of(bar, forces))
    return _Shear(ideal, np.where(gaps > 0, np.abs([forces.Vz, forces.Vy]), 0.0), eta)


def _write_shear(
    bar: SteelBars, forces: Forces, sheet: Sheet, kind: Flags, stress_per_shear: Floats, with_real: bool
) -> tuple[Floats, Flags, Flags]:
    """The shear about the axis whose links fare worse, whether that axis is z, and where the clause applies."""
    shear = forces.derived(_shear, bar)
    total = shear.ideal + shear.real * with_real
    about_z = np.greater(*(total * stress_per_shear[:, None])[::-1])
    sheet.let("A", "", bar.A, Quantity.AREA)
    sheet.let("η", "max(1, s/(20·i1)) for battens, else 1", _pick(shear.eta, about_z))
    sheet.let("Ti*", "A·σu·η/80, in a strut", _pick(shear.ideal, about_z), Quantity.FORCE)
    if with_real:
        sheet.let("T*", "in the plane of the links", _pick(shear.real, about_z), Quantity.FORCE)
        sheet.let("Tt*", "Ti* + T*", _pick(total, about_z), Quantity.FORCE)
    where = kind & ((shear.real if with_real else shear.ideal).max(axis=0) > 0.1 * bar.negligible * bar.A)
    sheet.assume(where, _JOINTS)
    sheet.doubt(where & bar.tapers.where, _TAPERED)
    return _pick(total, about_z), about_z, where


def _pick(values: Floats, about_z: Flags) -> Floats:
    return np.where(about_z, values[1], values[0])


def _check_battens(bar: SteelBars, forces: Forces, sheet: Sheet, with_real: bool) -> None:
    chords = bar.chords
    battened = chords.compound & ~chords.are(*LACINGS)
    if not battened.any():
        return
    unit_shear, unit_moment = chords.each(_batten_forces, np.zeros((2, 2))).T
    sized = chords.each(lambda _, links: links.plate is not None, False)
    width, thickness = chords.each(
        lambda _, links: (links.plate.width, links.plate.thickness) if links.plate else (1, 1), (1, 1)
    ).T
    area, modulus = width * thickness, thickness * width**2 / 6
    per_shear = np.maximum(unit_moment / modulus, math.sqrt(3) * 1.5 * unit_shear / area)
    total, about_z, where = _write_shear(bar, forces, sheet, battened, per_shear, with_real)
    sheet.let("Tp*", "in one batten (3.8.1)", total * _pick(unit_shear, about_z), Quantity.FORCE)
    sheet.let("Mp*", "in one batten (3.8.1)", total * _pick(unit_moment, about_z), Quantity.MOMENT)
    sheet.let("Ap", "of the batten", area, Quantity.AREA)
    sheet.let("Wp", "of the batten", modulus, Quantity.MODULUS)
    sheet.let("σ*", "max(Mp*/Wp, √3·1.5·Tp*/Ap)", total * _pick(per_shear, about_z), Quantity.STRESS)
    compare_with_strength(bar, sheet, where & sized)
    # A pack is too stocky to bend, so only its joint can give way.
    sheet.doubt(where & ~sized & chords.are(LinkKind.BATTENS), _NO_PLATE)
    if with_real:
        moments = forces.derived(_shear, bar).real * chords.spacing / 2
        local = (moments * bar.bars.each_section(chord_bending).T[:, None]).sum(axis=0)
        sheet.doubt(where & (net_stresses(bar, forces).extreme + local > bar.sigma_u), _BENT_CHORDS)


def _batten_forces(section: Section, links: Links) -> list[tuple[Floats, Floats]]:
    return [(found.shear, found.moment) for found in (link_forces(section, links, axis, 1.0) for axis in "yz")]


def _check_lacing(bar: SteelBars, forces: Forces, sheet: Sheet, with_real: bool) -> None:
    laced = bar.chords.are(*LACINGS)
    if not laced.any():
        return
    force, area, slenderness = bar.chords.each(_lacing_bars, np.ones((2, 2, 3))).T
    omega = bar.omega_at(slenderness)[0]
    post = np.less(*(force * omega / area))
    force, area, slenderness, omega = (_pick(values, post) for values in (force, area, slenderness, omega))
    total, about_z, where = _write_shear(bar, forces, sheet, laced, force * omega / area, with_real)
    thrust = sheet.let("ND*", "in the worst diagonal or post (3.8.2)", total * _pick(force, about_z), Quantity.FORCE)
    sheet.let("λD", "its length over its least radius of gyration", _pick(slenderness, about_z))
    omega = sheet.let("ω", "Tabla 3.10", _pick(omega, about_z))
    area = sheet.let("AD", "of that bar", _pick(area, about_z), Quantity.AREA)
    sheet.let("σ*", "ND*·ω/AD", thrust * omega / area, Quantity.STRESS)
    compare_with_strength(bar, sheet, where)


def _lacing_bars(section: Section, links: Links) -> Floats:
    """(axis, diagonal or post, 3): the force under a unit shear, the area and the slenderness."""
    bars = np.ones((2, 2, 3))
    for row, axis in enumerate("yz" if links.diagonal else ""):
        found = link_forces(section, links, axis, 1.0)
        parts = (
            (found.diagonal, found.diagonal_length, links.diagonal),
            (found.post, found.post_length, links.post or links.diagonal),
        )
        bars[row] = [
            (force, part.A, length * math.sqrt(part.A / part.I_minor)) for force, length, part in parts if part
        ]
    return bars
