"""The answer to a study's question, for the page of the study or of one run."""

from collections.abc import Callable, Sequence
from typing import Any

from pydantic import TypeAdapter

from engine.assessment.questions.seismic.findings import SeismicFindings
from engine.assessment.questions.stochastic.findings import StochasticFindings
from engine.assessment.results import AnyFindings, RunResult
from studies.figures.answer import Answer, Entry
from studies.figures.display import Display
from studies.models import Kind, Run, RunData, Status
from studies.questions.calibration.figures import calibration
from studies.questions.lightest.figures import lightest
from studies.questions.seismic.figures import seismic_run, seismic_study
from studies.questions.stochastic.figures import stochastic_run, stochastic_study
from studies.questions.sweep.figures import sweep

_FINDINGS: TypeAdapter[Any] = TypeAdapter(AnyFindings)
_ANSWERS: dict[str, Callable[[Sequence[Entry[Any]], Display], Answer]] = {
    Kind.CALIBRATION: lambda entries, _: calibration(entries),
    Kind.LIGHTEST: lightest,
    Kind.SWEEP: lambda entries, _: sweep(entries),
    Kind.STOCHASTIC: lambda entries, _: stochastic_study(entries),
    Kind.SEISMIC: seismic_study,
}


def run_answer(run: Run, result: RunResult, display: Display) -> Answer | None:
    if isinstance(result.findings, StochasticFindings):
        return stochastic_run(result.findings, result.frame, display.small_unit, display.scale(result.frame))
    if isinstance(result.findings, SeismicFindings):
        return seismic_run(result.findings, display)
    return _ANSWERS[run.kind]([Entry(run.frame_title, result.findings)], display) if result.findings else None


def study_answer(runs: Sequence[Run], display: Display) -> Answer | None:
    """None for a study of weights and β. All of a study's runs ask the same question."""
    if not runs or runs[0].kind not in _ANSWERS:
        return None
    finished = RunData.objects.filter(run__study=runs[0].study_id, run__is_current=True, run__status=Status.FINISHED)
    found = {pk: (result or {}).get("findings") for pk, result in finished.values_list("run", "result").iterator()}
    one_a_frame = len({run.frame_key for run in runs}) == len(runs)
    entries = [
        Entry(run.frame_title if one_a_frame else str(run), _FINDINGS.validate_python(found[run.pk]))
        for run in runs
        if found.get(run.pk)
    ]
    return _ANSWERS[runs[0].kind](entries, display) if entries else Answer()
