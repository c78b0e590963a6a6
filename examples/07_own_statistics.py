"""Statistics of one's own, and a sweep of one of their parameters.

A simply supported W16X57 (Zx = 105 in³) spans 30 ft and carries 2 kip/ft of stored goods, as live load. Nominally its
plastic moment is n = 8·Zx·Fy/wL² = 1.944 times that of the load. A survey finds the largest load lognormal, with a mean
of 1.0 times nominal and a COV of VL = 0.25. The yield stress is lognormal, with a mean of 1.1 times nominal and a COV
of VF. How much does VF matter?

The logarithm of strength over load is normal, so

    β = ln(1.1·n·√((1 + VL²)/(1 + VF²))) / √(ln((1 + VL²)·(1 + VF²))),

which is 3.14, 2.96 and 2.71 for VF = 0.05, 0.10 and 0.15. frel finds the beam 1 % stronger than plastic theory does,
which adds 0.04.
"""

from math import log, sqrt

from engine.assessment.inquiries import Sweep
from engine.assessment.options import ReliabilityOptions, RunSpec
from engine.assessment.run import run
from engine.frames import Frame

beam = Frame.parse(
    {
        "format": "frel-frame/1",
        "units": {"length": "ft", "force": "kip", "stress": "ksi", "section": "in"},
        "material": {"E": 29_000, "Fy": 50},
        "unbraced": 0,
        "nodes": {"A": [0, 0], "B": [30, 0]},
        "supports": {"A": "pinned", "B": "roller"},
        "members": {"beam": {"i": "A", "j": "B", "role": "beam", "section": "W16X57"}},
        "loads": {"L": [{"member": "beam", "wy": -2}]},
    }
)

# `read_model` reads the same from a JSON file. Every model has a dead load, even if the frame has none.
survey = {
    "name": "Warehouse survey",
    "variables": [
        {"quantity": "dead", "distribution": "normal", "mean": 1.0, "cov": 0},
        {"quantity": "live_max", "distribution": "lognormal", "mean": 1.0, "cov": 0.25},
        {"quantity": "Fy", "distribution": "lognormal", "mean": 1.1, "cov": 0.05},
    ],
}
form = ReliabilityOptions(model=survey, method="form", directions="given", verify=False)
sweep = Sweep(quantity="Fy", parameter="cov", values=[0.05, 0.10, 0.15])
found = run(RunSpec(frame=beam, design=None, reliability=form, inquiry=sweep)).findings

n = 8 * 105 * 50 / 12 / (2 * 30**2)
for point in found.points:
    load, steel = 1 + 0.25**2, 1 + point.value**2
    known = log(1.1 * n * sqrt(load / steel)) / sqrt(log(load * steel))
    print(f"β with VF = {point.value:.2f}: {point.beta:.3f} (known: {known:.3f})")
