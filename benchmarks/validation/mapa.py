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
from tests.assessment.mapa import TABLES, mapa_beta

_SIZE_COV = 0.05
_PUBLISHED_FACTORS = {3.0: 0.85, 3.8: 0.69}


def mapa() -> Iterator[tuple[str, str]]:
    rows = [
        (
            number,
            f"{factor:.2f}",
            f"{ratio:g}",
            ", ".join(f"{beta:.2f}" for beta in betas.values()),
            *(", ".join(f"{mapa_beta(number, level, cov):.2f}" for level in betas) for cov in (0.0, _SIZE_COV)),
        )
        for number, (factor, ratio, betas) in TABLES.items()
    ]
    yield "mapa", table(("table", "λu", "L/D", "published β", "frel", "with random section sizes"), rows)

    sampling, inquiry = ReliabilityOptions(model=preset("mapa"), precision=0.02), Calibration(live_to_dead=[3])
    spec = RunSpec(frame=library_frame("mapa-two-storey"), design=None, reliability=sampling, inquiry=inquiry)
    found = run(spec, workers=available_cores()).findings
    factors = [
        (beta, factor, f"{pool([found], target=beta).factor:.3f}") for beta, factor in _PUBLISHED_FACTORS.items()
    ]
    yield "mapa calibration", table(("target β", "published factor", "frel"), factors)
