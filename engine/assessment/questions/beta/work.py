"""β of the sized frame."""

from engine.assessment.options import RunSpec
from engine.assessment.results import RunResult
from engine.assessment.static.stages import compute_beta
from engine.work import Data, Work


def add_beta(spec: RunSpec, result: RunResult, workers: int, saved: Data | None) -> Work[RunResult]:
    return result.replace(reliability=(yield from compute_beta(spec, workers, saved)))
