"""What the formulas of the section and web clauses were compared with."""

OPEN_SECTIONS = "SCI P364, examples 3, 9 and 11"
WITH_AXIAL_FORCE = "SCI P364, example 11; SCI P374, example 5; Designers' Guide to EN 1993-1-1, example 6.6"
STEELSNAKES = "steelsnakes 0.0.1a11"
METKU = "metku, en1993_1_5.py"
PLATES = "open-source programs for EN 1993-1-5"
DEFLECTION = "SCI P387, example 1"
