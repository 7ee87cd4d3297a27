"""9.2.9 to 9.3.4: pins, rockers, sliding plates and rollers."""

from collections.abc import Iterator

import numpy as np

from ifccheck.checking.connections import ALWAYS, LoadedJoint, joint_clause
from ifccheck.checking.sheet import Sheet
from ifccheck.codes.mv103.joints.bases.keys import LineContact, Rocker, SteelPart, keys_of
from ifccheck.codes.mv103.joints.bases.reactions import Reaction, reaction_of
from ifccheck.codes.mv103.steel import KGF_PER_CM2
from ifccheck.model.arrays import Floats
from ifccheck.model.results import Quantity
from ifccheck.model.text import Reason, Text

# Hertz's constants are printed for tonnes and centimetres. Raised to these powers they are stresses.
_TONNE_PER_CM2 = 1000 * KGF_PER_CM2
_POINT_MODULUS = 63.63**1.5 * _TONNE_PER_CM2
_LINE_MODULUS = 19.16**2 * _TONNE_PER_CM2
_TIPS = Reason(
    Text("The bearing lifts at one end of its line of contact, where 9.2.11 does not hold."),
    Text("Lengthen the bearing, or check it by hand."),
)


@joint_clause("9.2.9", "Pin in shear")
def pin_shear(at: LoadedJoint) -> Iterator[Sheet]:
    if pin := keys_of(at).pin:
        sheet = Sheet()
        strength, force = _strength(sheet, at, pin), _resultant(sheet, at)
        diameter, planes = sheet.let("d", "", pin.diameter, Quantity.SIZE), sheet.let("n", "", float(pin.shear_planes))
        sheet.let("τ*", "4·F*/(n·π·d²)", 4 * force / (planes * np.pi * diameter**2), Quantity.STRESS)
        sheet.compare("τ,lim", "0.7·σu", 0.7 * strength, ALWAYS)
        yield sheet


@joint_clause("9.2.9", "Pin in bearing")
def pin_bearing(at: LoadedJoint) -> Iterator[Sheet]:
    if pin := keys_of(at).pin:
        sheet = Sheet()
        strength, force = _strength(sheet, at, pin), _resultant(sheet, at)
        area = sheet.let("d", "", pin.diameter, Quantity.SIZE) * sheet.let("e", "", pin.thickness, Quantity.SIZE)
        sheet.let("σ*", "F*/(d·e)", force / area, Quantity.STRESS)
        formula, factor = ("0.7·σu", 0.7) if pin.rotates else ("1.4·σu", 1.4)
        sheet.compare("σ,lim", formula, factor * strength, ALWAYS)
        yield sheet


@joint_clause("9.2.10", "Contact pressure of a spherical bearing")
def sphere_contact(at: LoadedJoint) -> Iterator[Sheet]:
    if sphere := keys_of(at).sphere:
        sheet = Sheet()
        strength, force, radius = _strength(sheet, at, sphere), _resultant(sheet, at), _radius(sheet, sphere)
        modulus = sheet.let("K", "63.63^1.5 t/cm²", _POINT_MODULUS, Quantity.STRESS)
        sheet.let("p*", "(K²·F*/r²)^(1/3)", np.cbrt(modulus**2 * force / radius**2), Quantity.STRESS)
        sheet.compare("p,lim", "5·σu", 5 * strength, ALWAYS)
        yield sheet


@joint_clause("9.2.10", "Body of a spherical bearing")
def sphere_body(at: LoadedJoint) -> Iterator[Sheet]:
    if sphere := keys_of(at).sphere:
        sheet = Sheet()
        strength, force = _strength(sheet, at, sphere), _resultant(sheet, at)
        diameter = sheet.let("d", "", sphere.diameter, Quantity.SIZE)
        sheet.let("σ*", "4·F*/(π·d²)", 4 * force / (np.pi * diameter**2), Quantity.STRESS)
        sheet.compare("σ,lim", "σu", strength, ALWAYS)
        yield sheet


@joint_clause("9.2.11", "Contact pressure of a cylindrical bearing")
def cylinder_contact(at: LoadedJoint) -> Iterator[Sheet]:
    if cylinder := keys_of(at).cylinder:
        sheet, reaction = Sheet(), reaction_of(at)
        strength, radius = _strength(sheet, at, cylinder), _radius(sheet, cylinder)
        force = sheet.let("F*", "", np.hypot(reaction.pressing, reaction.drag), Quantity.FORCE)
        _line_pressure(sheet, cylinder, reaction, force, radius, strength)
        yield sheet


@joint_clause("9.3.1", "Pressure between sliding plates")
def sliding_plates(at: LoadedJoint) -> Iterator[Sheet]:
    if plates := keys_of(at).sliding:
        sheet = Sheet()
        strength = _strength(sheet, at, plates)
        force = sheet.let("F*", "", reaction_of(at).pressing, Quantity.FORCE)
        area = sheet.let("A", "", plates.length * plates.width, Quantity.AREA)
        sheet.let("σ*", "F*/A", force / area, Quantity.STRESS)
        sheet.compare("σ,lim", "0.8·σu", 0.8 * strength, ALWAYS)
        yield sheet


@joint_clause("9.3.3", "Contact pressure of rollers")
def roller_contact(at: LoadedJoint) -> Iterator[Sheet]:
    if rollers := keys_of(at).rollers:
        sheet, reaction = Sheet(), reaction_of(at)
        strength, radius = _strength(sheet, at, rollers), sheet.let("r", "", rollers.radius, Quantity.SIZE)
        total = sheet.let("F*,total", "", reaction.pressing, Quantity.FORCE)
        count = sheet.let("n", "", float(rollers.count))
        travel = sheet.let("v", "", rollers.movement, Quantity.SIZE)
        spread = sheet.let("a", "", rollers.spread, Quantity.SIZE)
        share = 1 / count + travel / (2 * spread)
        force = sheet.let("F*", "F*,total·(1/n + v/(2·a))", total * share, Quantity.FORCE)
        _line_pressure(sheet, rollers, reaction, force, radius, strength)
        yield sheet


@joint_clause("9.3.4", "Travel of cut rollers", detailing=True)
def cut_rollers(at: LoadedJoint) -> Iterator[Sheet]:
    """A roller turns by v/(2·r). The whole travel is taken to one side of upright."""
    rollers = keys_of(at).rollers
    if rollers is None or rollers.width is None:
        return
    sheet = Sheet()
    radius, width = sheet.let("r", "", rollers.radius, Quantity.SIZE), sheet.let("b", "", rollers.width, Quantity.SIZE)
    pitch = sheet.let("s", "", rollers.spread / (rollers.count - 1), Quantity.SIZE)
    sheet.let("θ", "v/(2·r)", sheet.let("v", "", rollers.movement, Quantity.SIZE) / (2 * radius))
    on_its_face, clear_of_the_next = np.arcsin(width / (2 * radius)), np.arccos(width / pitch)
    sheet.compare("θ,lim", "min(asin(b/(2·r)), acos(b/s))", min(on_its_face, clear_of_the_next), ALWAYS)
    yield sheet


def _strength(sheet: Sheet, at: LoadedJoint, part: SteelPart) -> float:
    return sheet.let("σu", "2.7", part.yield_strength / (at.options.gamma_a or 1.0), Quantity.STRESS)


def _resultant(sheet: Sheet, at: LoadedJoint) -> Floats:
    force: Floats = np.linalg.norm(at.on_member[0], axis=0)
    return sheet.let("F*", "", force, Quantity.FORCE)


def _radius(sheet: Sheet, rocker: Rocker) -> float:
    """Of the surface that would press as hard on a plane."""
    if rocker.seat_radius is None:
        return sheet.let("r", "", rocker.radius, Quantity.SIZE)
    own, seat = (
        sheet.let("r1", "", rocker.radius, Quantity.SIZE),
        sheet.let("r2", "", rocker.seat_radius, Quantity.SIZE),
    )
    formula, sign = ("1/(1/r1 + 1/r2)", 1) if rocker.convex_seat else ("1/(1/r1 − 1/r2)", -1)
    return sheet.let("r", formula, 1 / (1 / own + sign / seat), Quantity.SIZE)


def _line_pressure(
    sheet: Sheet, contact: LineContact, reaction: Reaction, force: Floats, radius: float, strength: float
) -> None:
    length = sheet.let("L", "", contact.length, Quantity.SIZE)
    thrust = sheet.let("H*", "", reaction.thrust, Quantity.FORCE)
    height = sheet.let("h", "", contact.height, Quantity.SIZE)
    moment = thrust * height + sheet.let("M*", "", reaction.tilt, Quantity.MOMENT)
    peak = sheet.let("q*", "F*/L + 6·(H*·h + M*)/L²", force / length + 6 * moment / length**2, Quantity.PER_LENGTH)
    sheet.doubt(6 * moment > force * length + 1.0, _TIPS)
    modulus = sheet.let("K", "19.16² t/cm²", _LINE_MODULUS, Quantity.STRESS)
    sheet.let("p*", "√(K·q*/r)", np.sqrt(modulus * peak / radius), Quantity.STRESS)
    sheet.compare("p,lim", "5·σu", 5 * strength, ALWAYS)
