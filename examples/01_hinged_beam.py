"""A frame of one's own in SI units, by linear analysis.

An IPE300 spans 10 m between fixed ends, has a hinge at mid-span, and carries 9 kN/m.

By symmetry the hinge carries no shear, so each half is a cantilever of a = 5 m. Its moment at the wall is
w·a²/2 = 112.5 kN·m. With the catalogue's I = 8,356 cm⁴, its tip sinks by w·a⁴/8EI = 40.07 mm.
"""

from engine.analysis.analyze import analyze
from engine.frames import Frame

beam = Frame.parse(
    {
        "format": "frel-frame/1",
        "units": {"length": "m", "force": "kN", "stress": "MPa", "section": "mm"},
        "material": {"E": 210_000, "Fy": 355},
        "sections": {"IPE300": {"d": 300, "bf": 150, "tw": 7.1, "tf": 10.7, "A": 5381}},
        "nodes": {"A": [0, 0], "hinge": [5, 0], "B": [10, 0]},
        "supports": {"A": "fixed", "B": "fixed"},
        "members": {
            "left": {"i": "A", "j": "hinge", "role": "beam", "section": "IPE300", "pinned": ["j"]},
            "right": {"i": "hinge", "j": "B", "role": "beam", "section": "IPE300"},
        },
        "loads": {"D": [{"member": "left", "wy": -9}, {"member": "right", "wy": -9}]},
    }
)

# Without `sway` and `bow`, an analysis adds the imperfections that a design needs.
result = analyze(beam, "linear", "D", sway=0, bow=0)

print(f"moment at the wall, kN·m: {result.reactions['A']['mz']:.2f} (known: 112.5)")
print(f"deflection at the hinge, mm: {-1000 * result.displacements['hinge']['uy']:.2f} (known: 40.07)")
