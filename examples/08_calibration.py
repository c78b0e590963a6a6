"""The reduction factor that gives a frame a target β.

AIAM analyses a frame with E and Fy reduced by a factor. Which factor gives β = 3.0, when the frame is loaded to its
design limit and the live load is three times the dead?

For their two-storey frame, Mapa, Freitas and Silveira find 0.85, by FORM (Collapse probability and resistance factor
calibration of 2D steel frames under gravity loads, 2023).
"""

from engine.assessment.inquiries import Calibration
from engine.assessment.options import ReliabilityOptions, RunSpec
from engine.assessment.presets import preset
from engine.assessment.run import run
from engine.frames import library_frame

spec = RunSpec(
    frame=library_frame("mapa-two-storey"),
    design=None,
    reliability=ReliabilityOptions(model=preset("mapa"), method="form", directions="given", verify=False),
    inquiry=Calibration(family="AIAM", target=3.0, live_to_dead=[3], factors=[0.7, 0.8, 0.9]),
)
found = run(spec).findings

for point in found.curves[0].points:
    print(f"A factor of {point.factor} allows {point.load_scale:.3f} times the loads, and gives β = {point.beta:.2f}.")
print(f"factor for β = 3.0: {found.factor:.3f} (known: 0.85)")
