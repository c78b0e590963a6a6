"""A frame of one's own in US units, by buckling and second-order analysis.

A W14X48 cantilever (I = 484 in⁴) stands L = 28 ft high. Its top carries P = 200 kips down and H = 1 kip sideways.

With k = √(P/EI), the beam-column equation gives:

- a buckling load of π²EI/4L² = 306.8 kips;
- a moment at the base of H·tan(kL)/k = 849.0 kip·in, where first-order analysis has 336;
- a drift of H·(tan(kL) − kL)/Pk = 2.565 in.
"""

from engine.analysis.analyze import analyze
from engine.frames import Frame

column = Frame.parse(
    {
        "format": "frel-frame/1",
        "units": {"length": "in", "force": "kip"},
        "material": {"E": 29_000, "Fy": 50},
        "unbraced": 0,  # Held out of the plane all along.
        "nodes": {"base": [0, 0], "top": [0, 336]},
        "supports": {"base": "fixed"},
        "members": {"column": {"i": "base", "j": "top", "role": "column", "section": "W14X48"}},
        "loads": {"D": [{"node": "top", "fy": -200}], "W": [{"node": "top", "fx": 1}]},
    }
)

buckling = analyze(column, "buckling", "D")
second_order = analyze(column, "elastic", "D+W", sway=0, bow=0)

print(f"buckling load, kips: {200 * buckling.load_factor:.1f} (known: 306.8)")
print(f"moment at the base, kip·in: {second_order.members['column'].max_moment:.1f} (known: 849.0)")
print(f"drift, in: {second_order.displacements['top']['ux']:.3f} (known: 2.565)")
