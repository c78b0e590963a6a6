"""The lightest beam by a member-based method, DAM, and by a system-based one, AIAM.

A beam spans L = 20 ft between fixed ends, and carries 2 kip/ft of dead and 3 kip/ft of live load. So
w = 1.2D + 1.6L = 7.2 kip/ft. It is to be a W10 of 50 ksi steel.

DAM stops at the first hinge, where the end moment wL²/12 reaches 0.9·Fy·Zx. That needs Zx ≥ 64 in³, and the lightest
such W10 in AISC's table is the W10X54 (Zx = 66.6 in³), at 64/66.6 = 0.961 of its strength.

AIAM90 lets the moments redistribute until three hinges form, at wL²/16 = 0.9·Fy·Zx. That needs Zx ≥ 48 in³, which is
the W10X45 (Zx = 54.9 in³), with a collapse factor of 54.9/48 = 1.144.
"""

from engine.assessment.options import RunSpec
from engine.assessment.run import run
from engine.design.options import DesignOptions
from engine.frames import Frame

beam = Frame.parse(
    {
        "format": "frel-frame/1",
        "units": {"length": "ft", "force": "kip", "stress": "ksi", "section": "in"},
        "material": {"E": 29_000, "Fy": 50},
        "unbraced": 0,
        "nodes": {"A": [0, 0], "B": [20, 0]},
        "supports": {"A": "fixed", "B": ["uy", "rz"]},  # B slides, so the beam cannot hang as a cable.
        "members": {"beam": {"i": "A", "j": "B", "role": "beam"}},
        "loads": {"D": [{"member": "beam", "wy": -2}], "L": [{"member": "beam", "wy": -3}]},
    }
)
pool = [beam.find_section(f"W10X{weight}") for weight in (30, 33, 39, 45, 49, 54, 60, 68)]

dam, aiam = (
    run(RunSpec(frame=beam, design=DesignOptions(method=method, pool=pool), reliability=None)).design
    for method in ("DAM", "AIAM90")
)

print(f"section by DAM: {dam.sections['beam']} (known: W10X54)")
print(f"its utilisation: {dam.utilisations['beam']:.3f} (known: 0.961)")
print(f"section by AIAM90: {aiam.sections['beam']} (known: W10X45)")
print(f"its collapse factor: {aiam.verification.collapse_factor:.3f} (known: 1.144)")
print(f"AIAM90 saves {1 - aiam.weight_kg / dam.weight_kg:.0%} of the steel.")
