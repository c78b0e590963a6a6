"""The collapse of a portal frame, with spreading yield, residual stresses and sway.

Vogel's portal is a usual test of second-order inelastic analysis (Vogel, Stahlbau 54, 1985). Two HEB300 columns, 5 m
high and out of plumb by 1/400, carry 2,800 kN each, and 35 kN pushes them sideways.

Vogel's plastic-zone analysis collapses at 1.02 times these loads. The frame and that answer are as commonly quoted.
"""

from engine.analysis.analyze import analyze
from engine.frames import Frame

portal = Frame.parse(
    {
        "format": "frel-frame/1",
        "units": {"length": "m", "force": "kN", "stress": "MPa", "section": "mm"},
        "material": {"E": 205_000, "Fy": 235},
        "unbraced": 0,
        "sections": {
            "HEB300": {"d": 300, "bf": 300, "tw": 11, "tf": 19, "A": 14_908},
            "HEA340": {"d": 330, "bf": 300, "tw": 9.5, "tf": 16.5, "A": 13_347},
        },
        "nodes": {"A": [0, 0], "B": [0, 5], "C": [4, 5], "D": [4, 0]},
        "supports": {"A": "fixed", "D": "fixed"},
        "members": {
            "left": {"i": "A", "j": "B", "role": "column", "section": "HEB300"},
            "beam": {"i": "B", "j": "C", "role": "beam", "section": "HEA340"},
            "right": {"i": "D", "j": "C", "role": "column", "section": "HEB300"},
        },
        "loads": {"D": [{"node": "B", "fy": -2800}, {"node": "C", "fy": -2800}], "W": [{"node": "B", "fx": 35}]},
    }
)

result = analyze(portal, "collapse", "D+W", sway=1 / 400, bow=0)
curve = result.curve

print(f"collapse factor: {result.load_factor:.3f} (known: 1.02)")
print(f"It collapses at a {result.cause}, where {curve.label} is {curve.displacements[curve.peak]:.4f} m.")
