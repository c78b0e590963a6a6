"""β of a statically determinate member, against its exact integral.

A W8X31 hanger (A = 9.13 in², Fy = 50 ksi) carries 100 kips of dead and 180 kips of live load. It fails when they
exceed A·Fy. In the statistics of Mapa et al., Fy is lognormal, A and the dead load are normal, and the largest live
load in 50 years follows Gumbel's law.

So Pf is the mean, over Fy, A and D, of the probability that L exceeds A·Fy − D. Quadrature gives β = 2.855.
"""

import numpy as np
from scipy import stats

from engine.assessment.options import ReliabilityOptions, RunSpec
from engine.assessment.presets import preset
from engine.assessment.run import run
from engine.frames import Frame

hanger = Frame.parse(
    {
        "format": "frel-frame/1",
        "units": {"length": "in", "force": "kip"},
        "material": {"E": 29_000, "Fy": 50},
        "nodes": {"top": [0, 120], "foot": [0, 0]},
        "supports": {"top": "pinned", "foot": ["ux"]},
        "members": {"hanger": {"i": "top", "j": "foot", "role": "brace", "section": "W8X31"}},
        "loads": {"D": [{"node": "foot", "fy": -100}], "L": [{"node": "foot", "fy": -180}]},
    }
)
sampling = ReliabilityOptions(model=preset("mapa"), samples=10_000, directions="given")
found = run(RunSpec(frame=hanger, design=None, reliability=sampling)).reliability

# Gauss-Hermite quadrature over three standard normal variables.
points, weights = np.polynomial.hermite_e.hermegauss(30)
u1, u2, u3 = np.meshgrid(points, points, points)
zeta = np.sqrt(np.log(1 + 0.06**2))
strength = 50 * 1.1 * np.exp(zeta * u1 - zeta**2 / 2) * 9.13 * (1 + 0.05 * u2)
dead = 100 * 1.05 * (1 + 0.1 * u3)
scale = 180 * 0.25 * np.sqrt(6) / np.pi
exceeds = stats.gumbel_r.sf(strength - dead, loc=180 - np.euler_gamma * scale, scale=scale)
pf = exceeds @ weights @ weights @ weights / weights.sum() ** 3

print(f"β: {found.beta:.3f} (known: {stats.norm.isf(pf):.3f})")
print(f"Its standard error is {found.beta_error:.3f}, from {found.samples:,} samples.")
