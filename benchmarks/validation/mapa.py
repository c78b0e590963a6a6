"""Tables 2-7 of Mapa et al., and their calibration."""

from collections.abc import Iterator

from benchmarks.tables import table
from engine.assessment.inquiries import Calibration
from engine.assessment.options import ReliabilityOptions, RunSpec
from engine.assessment.questions.calibration.pooling import pool
from engine.assessment.run import run
from engine.assessment.statistics.presets import preset
from engine.frames import library_frame
from engine.parallel import available_cores
from tests.assessment.mapa import TABLES, analysed_beta, closed_form_beta

_PUBLISHED_FACTORS = {3.0: 0.85, 3.8: 0.69}
# The paper's analysis, then the whole `mapa` preset, then that with the sway toward the worse side.
_ANALYSES = ({}, {"random_sections": True}, {"random_sections": True, "directions": "both"})


def _rows() -> Iterator[tuple[object, ...]]:
    for number, (frame, _, ratio, betas) in TABLES.items():
        for level, published in betas.items():
            analysed = (f"{analysed_beta(number, level, **options):.2f}" if frame else "" for options in _ANALYSES)
            figures = f"{published:.2f}", *analysed, f"{closed_form_beta(number, level):.2f}"
            yield number, frame or "inverted L, not analysed", f"{ratio:g}", f"{level:.2f}", *figures


def mapa() -> Iterator[tuple[str, str]]:
    analyses = ("frel, fixed sections", "random sections", "and the worse side")
    yield "mapa", table(("table", "frame", "L/D", "load level", "published β", *analyses, "closed form"), _rows())

    sampling, inquiry = ReliabilityOptions(model=preset("mapa"), precision=0.02), Calibration(live_to_dead=[3])
    spec = RunSpec(frame=library_frame("mapa-two-storey"), design=None, reliability=sampling, inquiry=inquiry)
    found = run(spec, workers=available_cores()).findings
    factors = [
        (beta, factor, f"{pool([found], target=beta).factor:.3f}") for beta, factor in _PUBLISHED_FACTORS.items()
    ]
    yield "mapa calibration", table(("target β", "published factor", "frel"), factors)
