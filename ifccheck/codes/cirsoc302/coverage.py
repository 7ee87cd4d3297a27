"""The rules that have no check of their own."""

ALSO_COVERED = (
    ("1.1", "Stability of the whole frame, with the safety that ω holds against ideal buckling"),
    ("1.2", "Scope: steels up to F-36"),
    ("2.2.1, 2.4.5", "Bending from a bar's own weight"),
    ("2.2.3.1", "Buckling length, with no credit for fixed ends"),
    ("2.2.3.2", "Buckling length of chords, also under two forces"),
    ("2.2.3.3", "Buckling length of posts and diagonals, with joint_distance and cross_beams"),
    ("2.2.3.4", "Buckling length of columns; masonry counts only through a given buckling factor"),
    ("2.2.4.3", "ω below λ = 20"),
    ("2.2.5.2.4, 2.2.5.4.4", "Chords that are joined all along, or by close packs"),
    ("2.2.5.5.1", "Ideal shear"),
    ("2.2.5.5.7", "Ideal shear of links between plates, where links_between_plates is given"),
    ("2.4.4", "The moment to take where it varies"),
    ("2.4.8", "Secondary moments, which are kept where the analysis gives them"),
    ("2.4.9", "Built-up members with bending"),
    ("2.5.2.2", "Plate girders on open frames"),
    ("4.2-4.5", "Buckling length of the columns of portals"),
    ("5.3", "Beams that need no check for lateral buckling"),
    ("6.1, 6.2.1-6.2.3", "Buckling stresses of web panels (Tablas 10 and 11)"),
    ("6.2.7, 6.2.8", "Webs that need no check for buckling"),
    ("301-2 1", "Elastic bending in two planes (Tabla 1)"),
    ("301-2 Tabla 9", "Elastic moduli with holes"),
)

MAKES_INCOMPLETE = (
    ("2.2.5.5.8", "Links joined by bolts that are not fitted: the code does not allow them"),
    ("6.3", "Longitudinal and flexible stiffeners that the web needs: their rules are in CIRSOC 302-1, which we lack"),
)

NOT_CHECKED = (
    ("2.1, 5.1, 5.2, 5.5", "Principles and erection: they call for judgement"),
    ("2.2.5.5 (joints)", "Welds of links, and fasteners without link_fasteners: their strength is in CIRSOC 301"),
    ("2.5.2.3", "A web member on one elastic support: its method is in CIRSOC 302-1, which we lack"),
    ("301", "Deflection, unless deflection_limit is given; webs under point loads, unless bearing_length is given"),
    ("301-2 Tabla 2", "Plastic bending in two planes, taken as the sum of both shares: its figures are lost"),
    ("301-2 Tablas 6, 6(a), 7", "Moments by load pattern: their sketches are lost"),
    ("301-2 2.3", "Reactions of continuous beams: Tabla 8 understates them, so the analysis is used"),
)
