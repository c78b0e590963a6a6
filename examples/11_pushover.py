"""The pushover of a braced bay, and its drift in an earthquake.

A pin-jointed bay is 240 in wide and 144 in high, and weighs W = 200 kips. Its one diagonal is a W8X31 (A = 9.13 in²,
Iy = 37.1 in⁴), of length L = 279.9 in at an angle θ to the floor. The beam and columns are W14X90 (A = 26.5 in²).

- A unit force, shared by the two top nodes, puts 1/cos θ in the brace, tan θ in one column and 1/2 in the beam. By
  virtual work the stiffness is k = 631.6 kip/in, so the period is 2π·√(W/gk) = 0.1799 s.
- At immediate occupancy the bay stays elastic, and a spectral acceleration of 0.2 g moves it by 0.2·W/k = 0.0633 in.
- The brace buckles on AISC 360's column curve, at 0.877·π²EIy/L² = 118.9 kips. The base shear is then cos θ times
  that, or 101.9 kips.
"""

from engine.assessment.inquiries import Seismic
from engine.assessment.options import ReliabilityOptions, RunSpec
from engine.assessment.presets import preset
from engine.assessment.run import run
from engine.frames import Frame

pinned = {"pinned": ["i", "j"]}
bay = Frame.parse(
    {
        "format": "frel-frame/1",
        "units": {"length": "in", "force": "kip"},
        "material": {"E": 29_000, "Fy": 50},
        "nodes": {"A": [0, 0], "B": [0, 144], "C": [240, 144], "D": [240, 0]},
        "supports": {"A": "pinned", "D": "pinned"},
        "members": {
            "left": {"i": "A", "j": "B", "role": "column", "section": "W14X90", **pinned},
            "beam": {"i": "B", "j": "C", "role": "beam", "section": "W14X90", **pinned},
            "right": {"i": "D", "j": "C", "role": "column", "section": "W14X90", **pinned},
            "brace": {"i": "D", "j": "B", "role": "brace", "section": "W8X31", **pinned},
        },
        "loads": {"D": [{"node": "B", "fy": -100}, {"node": "C", "fy": -100}]},
    }
)

# A level spectrum of 0.4 g, with its factors for immediate occupancy, life safety and collapse prevention.
hazard = {"table": {"points": [[0, 0.4], [0.5, 0.4]]}, "factors": [0.5, 1.0, 1.5]}
spec = RunSpec(
    frame=bay,
    design=None,
    reliability=ReliabilityOptions(model=preset("mohammadhosseini"), directions="given"),
    inquiry=Seismic(hazard=hazard, method="none"),  # "direct" would also sample the probabilities.
)
found = run(spec).findings

print(f"period, s: {found.modes[0].period:.4f} (known: 0.1799)")
print(f"displacement at immediate occupancy, in: {found.levels['IO'].target.displacement:.4f} (known: 0.0633)")
print(f"greatest base shear, kips: {max(found.curves[0].shear):.1f} (known: 101.9)")
print(f"At collapse prevention the brace has {found.levels['CP'].braces['brace'].condition}.")
