"""System reliability by importance sampling (Akchurin et al., sections 3.4 and 3.5), in resumable steps."""

import math

import numpy as np
from scipy.special import log_ndtr, softmax

from engine.analysis.results import Notice
from engine.analysis.solver import Solver
from engine.assessment.design_points import Mode, find_mode
from engine.assessment.limit_states import LimitStates, Verdicts
from engine.assessment.options import ReliabilityOptions
from engine.assessment.random_frame import RandomFrame
from engine.assessment.results import Reliability
from engine.parallel import in_parallel
from engine.reliability import Mixture, Tally
from engine.values import Floats, Value

# Most samples go where FORM expects failure. The rest follow Eq. 34, or stay unshifted, in case FORM is wrong.
_SHARES = np.array([0.82, 0.15, 0.03])
# Directions whose FORM indices are this close are both sampled, on the same random numbers, before one is chosen.
_CLOSE_BETAS, _PILOT_SAMPLES = 0.25, 500
_LEAST_FOR_PRECISION = 1_000
_Z_95 = 1.96
_BATCHES_AHEAD = 6
_CONVERGENCE_POINTS = 100


class SamplingState(Value):
    modes: tuple[Mode, ...] = ()
    side: int | None = None
    tally: Tally = Tally()
    batches: int = 0
    analyses: int = 0
    convergence: list[tuple[int, float, float]] = []
    finished: bool = False


class SystemReliability:
    def __init__(self, solver: Solver, options: ReliabilityOptions, seed: int, workers: int = 1) -> None:
        self.options, self._seed, self._workers = options, seed, workers
        self.random = RandomFrame(solver.structure, options.model)
        self.states = {
            side: LimitStates(self.random, solver, side) for side in solver.structure.sides(options.directions)
        }
        self._searches = [(side, at) for side, each in self.states.items() for at in range(len(each.combinations))]
        self._batch = self.random.batch_size

    def step(self, state: SamplingState) -> SamplingState:
        """The result never depends on the number of workers: they only run ahead."""
        if waiting := self._searches[len(state.modes) :][: 1 if self._workers == 1 else None]:
            modes = in_parallel(lambda each: find_mode(self.states[each[0]], each[1]), waiting, self._workers)
            return state.replace(modes=(*state.modes, *modes), analyses=state.analyses + sum(m.analyses for m in modes))
        return self._choose_side(state) if state.side is None else self._sample(state, state.side)

    def share_done(self, state: SamplingState) -> float:
        expected, error = float(self.options.samples), state.tally.estimate().beta_error
        if self.options.precision and error:
            expected = min(expected, state.tally.samples * (_Z_95 * error / self.options.precision) ** 2)
        return 0.1 * len(state.modes) / len(self._searches) + 0.9 * min(state.tally.samples / expected, 1.0)

    def _mixture(self, state: SamplingState, side: int) -> Mixture:
        modes = [mode for mode in state.modes if mode.side == side]
        betas = np.array([mode.summary.beta for mode in modes])
        # Where the mean already fails, failures need no help to be found.
        centres = [mode.centre * (mode.summary.beta > 0) for mode in modes]
        by_distance = 1 / np.maximum(np.abs(betas), 0.5)
        weights = _SHARES[0] * softmax(log_ndtr(-betas)) + _SHARES[1] * by_distance / by_distance.sum()
        return Mixture([*centres, np.zeros_like(centres[0])], [*weights, _SHARES[2]])

    def _run_batch(self, mixture: Mixture, side: int, batch: int, count: int) -> tuple[Floats, Verdicts]:
        u, ratio = mixture.draw(count, self._seed, batch)
        centres = mixture.centres[:-1]
        nearest = (
            np.einsum("sv,cv->sc", u, centres) - (centres**2).sum(axis=1) / 2 + np.log(mixture.weights[:-1])
        ).argmax(axis=1)
        return ratio, self.states[side].verdicts(u, nearest)

    def _choose_side(self, state: SamplingState) -> SamplingState:
        lowest = {side: min(mode.summary.beta for mode in state.modes if mode.side == side) for side in self.states}
        sure = all(mode.summary.converged for mode in state.modes if mode.summary.beta == lowest[mode.side])
        if len(lowest) == 1 or (sure and max(lowest.values()) - min(lowest.values()) > _CLOSE_BETAS):
            return state.replace(side=min(lowest, key=lowest.__getitem__))
        # Batches beyond any that the estimate will use, so that choosing the worse side does not bias it.
        first = -(-self.options.samples // self._batch)
        pieces = [(side, first + at) for side in self.states for at in range(-(-_PILOT_SAMPLES // self._batch))]
        mixtures = {side: self._mixture(state, side) for side in self.states}
        batches = in_parallel(
            lambda each: self._run_batch(mixtures[each[0]], *each, self._batch), pieces, self._workers
        )
        risks = dict.fromkeys(self.states, 0.0)
        for (side, _), (ratio, verdicts) in zip(pieces, batches, strict=True):
            risks[side] += float(ratio[verdicts.failed].sum())
        analyses = state.analyses + sum(verdicts.analyses for _, verdicts in batches)
        return state.replace(side=max(risks, key=risks.__getitem__), analyses=analyses)

    def _sample(self, state: SamplingState, side: int) -> SamplingState:
        mixture, total = self._mixture(state, side), self.options.samples
        ahead = 1 if self._workers == 1 else _BATCHES_AHEAD * self._workers
        sizes = [(at, min(self._batch, total - at * self._batch)) for at in range(state.batches, state.batches + ahead)]
        pieces = [(at, count) for at, count in sizes if count > 0]
        for ratio, verdicts in in_parallel(lambda each: self._run_batch(mixture, side, *each), pieces, self._workers):
            state = self._with_batch(state, ratio, verdicts)
            if state.finished:
                break
        return state

    def _with_batch(self, state: SamplingState, ratio: Floats, verdicts: Verdicts) -> SamplingState:
        tally = state.tally.add(ratio, verdicts.failed, verdicts.unresolved)
        estimate, convergence = tally.estimate(), state.convergence
        finished = tally.samples >= self.options.samples or (
            estimate.converged and tally.samples >= _LEAST_FOR_PRECISION and self._is_precise(estimate.beta_error)
        )
        is_due = not convergence or tally.samples >= convergence[-1][0] * (1 + 5 / _CONVERGENCE_POINTS)
        if estimate.beta is not None and estimate.beta_error is not None and (is_due or finished):
            convergence = [*convergence, (tally.samples, estimate.beta, estimate.beta_error)]
        return state.replace(
            tally=tally,
            batches=state.batches + 1,
            analyses=state.analyses + verdicts.analyses,
            convergence=convergence,
            finished=finished,
        )

    def _is_precise(self, error: float | None) -> bool:
        return _Z_95 * (error or math.inf) <= (self.options.precision or 0.0)

    def result(self, state: SamplingState) -> Reliability:
        estimate = state.tally.estimate()
        warnings = [Notice(code="sampling", message=message) for message in estimate.warnings]
        if self.options.precision and estimate.beta_error and not self._is_precise(estimate.beta_error):
            message = (
                f"After {estimate.samples:,} samples β is within ±{_Z_95 * estimate.beta_error:.3f}, "
                f"not the ±{self.options.precision:g} asked for; allow more samples."
            )
            warnings.append(Notice(code="sampling", message=message))
        shared = (
            "beta",
            "beta_error",
            "beta_bound",
            "pf",
            "cov",
            "pf_low",
            "pf_high",
            "samples",
            "unresolved",
            "converged",
        )
        return Reliability(
            **{name: getattr(estimate, name) for name in shared},
            analyses=state.analyses,
            direction="right" if state.side == 1 else "left",
            modes=tuple(mode.summary for mode in state.modes if mode.side == state.side),
            convergence=state.convergence,
            warnings=tuple(warnings),
        )
