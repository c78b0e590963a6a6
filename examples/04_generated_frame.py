"""A frame from the generator, with lean-on columns, in two systems of units.

A portal on pinned bases is h = 4 m high and L = 8 m wide. Each column carries P = 80 kN of its roof, and also steadies
lean-on columns that carry Q = 320 kN.

When it sways, the beam holds the top of each column as a spring of c = 6EIb/L, less a little because the columns
stretch. With k = √(λP/EIc), the beam-column equation has a swayed solution where

    (1 + Q/P)·k·cot(kh) − Q/Ph = λ(P + Q)/c,

which is at a load factor of λ = 10.62.
"""

from math import sqrt, tan

from scipy.optimize import brentq

from engine.analysis.analyze import analyze
from engine.frames.convert import SI, US, convert_units
from engine.frames.generator import RegularFrame, generate

h, L, P, Q = 4, 8, 80, 320
plan = RegularFrame(
    units=SI,
    storeys=1,
    storey_height=h,
    bay_widths=[L],
    bases="pinned",
    unbraced=0,
    roof_dead=20,
    lean_on_columns=4,  # Each carries one bay's length of roof.
    column_section="W12X53",
    beam_section="W18X50",
)
frame = generate(plan)

# In kN and m, from AISC's table.
E, Ic, Ac, Ib = 200e6, 425 * 0.0254**4, 15.6 * 0.0254**2, 800 * 0.0254**4
c = 6 * E * Ib / L / (1 + 24 * Ib * h / (Ac * L**3))


def imbalance(factor: float) -> float:
    k = sqrt(factor * P / (E * Ic))
    return (1 + Q / P) * k / tan(k * h) - Q / (P * h) - factor * (P + Q) / c


known = brentq(imbalance, 1, 50)
in_si, in_us = analyze(frame, "buckling", "D"), analyze(convert_units(frame, US), "buckling", "D")

print(f"buckling factor in SI units: {in_si.load_factor:.3f} (known: {known:.3f})")
print(f"buckling factor in US units: {in_us.load_factor:.3f} (known: {known:.3f})")
