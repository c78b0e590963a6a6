"""The study itself, in resumable steps."""

import numpy as np

from engine.analysis.results import Notice
from engine.analysis.steps import UNRESOLVED
from engine.analysis.variants import BOW1, nominal_variant
from engine.assessment.options import RunSpec
from engine.assessment.questions.stochastic import summaries
from engine.assessment.questions.stochastic.averaging import Term, averaging, predictor_values, terms_of
from engine.assessment.questions.stochastic.findings import StochasticFindings
from engine.assessment.questions.stochastic.options import Stochastic
from engine.assessment.questions.stochastic.traces import CRUDE, LATIN, Batch, Traces
from engine.assessment.results import RunResult
from engine.assessment.static.stages import solver_for
from engine.errors import NoAnswerError
from engine.parallel import in_parallel
from engine.reliability.regression import Moments
from engine.values import Packed, Value
from engine.work import Data, Pause, Work

_BATCHES_AHEAD = 4
_MOST_UNRESOLVED = 0.01
# So few move no figure that is reported, and are only counted.
_FEW_UNRESOLVED = 0.001


class _State(Value):
    pieces: int = 0
    series: dict[str, Packed] = {}
    moments: Moments | None = None

    def with_batch(self, name: str, batch: Batch, terms: list[Term]) -> "_State":
        columns = batch.columns if name == LATIN else batch.columns[:, :1]
        joined = np.vstack([self.series[name], columns]) if name in self.series else columns
        moments, sound = self.moments, np.isfinite(columns[:, 0])
        if name == LATIN and terms and sound.any():
            new = Moments.of(predictor_values(terms, batch.drawn.values[sound]), columns[sound, 0])
            moments = moments.merged(new) if moments else new
        return _State(pieces=self.pieces + 1, series=self.series | {name: joined}, moments=moments)


def sample_collapse(spec: RunSpec, result: RunResult, workers: int, saved: Data | None) -> Work[RunResult]:
    assert isinstance(spec.inquiry, Stochastic) and spec.reliability is not None
    traces = Traces(solver_for(spec, workers), spec.reliability.model, spec.inquiry, spec.seed)
    state, pieces = _State.parse(saved or {}), traces.pieces()
    terms = terms_of(traces) if spec.inquiry.full else []
    while waiting := pieces[state.pieces :][: 1 if workers == 1 else _BATCHES_AHEAD * workers]:
        for (name, _), batch in zip(waiting, in_parallel(traces.trace, waiting, workers), strict=True):
            state = state.with_batch(name, batch, terms)
        yield Pause(f"Tracing: {sum(map(len, state.series.values())):,} done", state.pieces / len(pieces), state.dump)
    return result.replace(findings=_findings(traces, state, terms, spec.seed))


def _findings(traces: Traces, state: _State, terms: list[Term], seed: int) -> StochasticFindings:
    asked, (factors, capacity, demand) = traces.asked, state.series[LATIN].T
    whole, lost = summaries.scatter(factors), int(np.isnan(factors).sum())
    if whole is None:
        raise NoAnswerError("the solver resolved fewer than two samples")
    message = f"The solver lost the path of {lost:,} of {asked.samples:,} samples, which are left out."
    findings = StochasticFindings(
        **dict(whole),
        converged=lost <= _MOST_UNRESOLVED * asked.samples,
        analyses=sum(map(len, state.series.values())) + asked.full * asked.samples,
        warnings=[Notice(code="sampling", message=message)] if lost > _FEW_UNRESOLVED * asked.samples else [],
        mean_error=abs(whole.mean) * whole.cov / (asked.samples - lost) ** 0.5,
        nominal_factor=_nominal_factor(traces),
        samples=asked.samples,
        unresolved=lost,
    )
    if not asked.full:
        return findings
    inches = traces.solver.structure.frame.units.inches
    return findings.replace(
        convergence=summaries.convergence(factors, state.series[CRUDE][:, 0], traces.size),
        sensitivity=summaries.sensitivity({name: state.series[name][:, 0] for name in traces.sources}, factors),
        displacements=summaries.displacements(asked, factors, capacity / inches, demand / inches),
        averaging=averaging(terms, state.moments, seed) if state.moments and whole.cov else None,
    )


def _nominal_factor(traces: Traces) -> float | None:
    median = traces.random.realise(np.zeros((1, len(traces.random.variables)))).variants
    variant = nominal_variant(traces.solver.structure, sway=float(median.sway[0]))
    variant.members[..., BOW1:] = median.members[..., BOW1:]
    found = traces.solver.collapse(variant, traces.loads)
    return None if found.outcomes[0] == UNRESOLVED else float(found.factors[0])
