"""What a survey found on a steel member: its tested yield, and its loss by corrosion."""

import math
from dataclasses import replace
from functools import cache

from ifccheck.mapping.materials import MappedMaterial
from ifccheck.mapping.sections import PlacedSection
from ifccheck.mechanics.sections.thinning import thinned, thinned_plate
from ifccheck.model.material import Grade, Material, MaterialKind
from ifccheck.model.member import DesignData, Member
from ifccheck.model.section import Section, Shape
from ifccheck.model.steel_details import Plate
from ifccheck.model.text import Reason, Source, Text

_HOLLOW = Text("A hollow section loses thickness both outside and inside.")


def with_tested_yield(mapped: MappedMaterial, strength: float) -> MappedMaterial:
    material = mapped.material
    if material.kind is not MaterialKind.STEEL:
        return mapped
    name, fu = (material.grade.name, material.grade.fu) if material.grade else (material.name, None)
    grade = Grade(f"{name}, tested at {strength / 1e6:g} MPa", ((math.inf, strength),), fu, tested=True)
    shown = Text("The settings give a tested yield of {value:g} MPa for {name}.", value=strength / 1e6, name=name)
    return MappedMaterial(replace(material, grade=grade, source=Source.SETTINGS), (*mapped.assumptions, shown), ())


class Corrosion:
    """One per run, so that members that lose alike share their sections."""

    def __init__(self) -> None:
        self._thinned = cache(thinned)

    def apply(self, member: Member, placed: list[PlacedSection | None], loss: float) -> list[PlacedSection | None]:
        """Thins the member, and returns its body and bars thinned. Where a plate is eaten, all stay as they were."""
        if member.section is None:
            return placed
        sound = member.section
        try:
            thin = [self._placed(each, loss) for each in placed]
            member.section, member.design = self._thinned(sound, loss), self._design(member.design, loss)
        except ValueError:
            member.gaps.append(_eaten(sound, loss))
            return placed
        member.material = _as_rolled(member.material, loss)
        member.assumptions.append(_figures(sound, member.section, loss))
        if sound.shape in (Shape.RHS, Shape.CHS):
            member.assumptions.append(_HOLLOW)
        return thin

    def _placed(self, placed: PlacedSection | None, loss: float) -> PlacedSection | None:
        if placed is None or placed.section is None:
            return placed
        thin = self._thinned(placed.section, loss)
        return replace(placed, section=thin, weight_ratio=placed.section.A / thin.A)

    def _design(self, design: DesignData, loss: float) -> DesignData:
        def section(sound: Section | None) -> Section | None:
            return sound and self._thinned(sound, loss)

        def plate(sound: Plate | None) -> Plate | None:
            return sound and thinned_plate(sound, loss)

        links, ribs, taper = design.links, design.stiffeners, design.taper
        return replace(
            design,
            links=links
            and replace(links, plate=plate(links.plate), diagonal=section(links.diagonal), post=section(links.post)),
            stiffeners=ribs and replace(ribs, plate=plate(ribs.plate), longitudinal=plate(ribs.longitudinal)),
            taper=taper and replace(taper, least=self._thinned(taper.least, loss)),
        )


def _as_rolled(material: Material, loss: float) -> Material:
    """The yield goes by the thickness at which a plate was rolled, so the grade's steps move down with the loss."""
    if material.grade is None:
        return material
    steps = tuple((limit - 2 * loss, strength) for limit, strength in material.grade.strengths)
    return replace(material, grade=replace(material.grade, strengths=steps))


def _figures(sound: Section, thin: Section, loss: float) -> Text:
    return Text(
        "Corrosion takes {loss:g} mm from each face of {name}: A falls from {A0:.4g} to {A:.4g} cm², Wel,y from "
        "{Wy0:.4g} to {Wy:.4g} cm³ and Wel,z from {Wz0:.4g} to {Wz:.4g} cm³. The weight and the yield stay.",
        loss=loss * 1000,
        name=sound.name,
        A0=sound.A * 1e4,
        A=thin.A * 1e4,
        Wy0=sound.Wel_y * 1e6,
        Wy=thin.Wel_y * 1e6,
        Wz0=sound.Wel_z * 1e6,
        Wz=thin.Wel_z * 1e6,
    )


def _eaten(sound: Section, loss: float) -> Reason:
    cause = Text(
        "A loss of {loss:g} mm from each face eats through a plate of {name} or of its links or stiffeners, "
        "so the figures are those of the sound section.",
        loss=loss * 1000,
        name=sound.name,
    )
    return Reason(cause, Text("See that thickness_loss is for one face. If it is, assess what is left apart."))
