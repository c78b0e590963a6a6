"""System reliability (Akchurin et al., sections 3.4 and 3.5) by any method, in resumable steps.

Every method starts from the design points, which choose the worse direction. Importance sampling about them is then
the answer, or the check of an approximation or of subset simulation.
"""

from functools import cached_property

import numpy as np
from scipy.special import log_ndtr, softmax

from engine.analysis.solver import Solver
from engine.assessment.options import APPROXIMATIONS, ReliabilityOptions
from engine.assessment.statistics.random_frame import RandomFrame
from engine.assessment.system.conclusion import Z_95, conclusion
from engine.assessment.system.design_points import Mode, find_mode
from engine.assessment.system.limit_states import LimitStates, Verdicts
from engine.assessment.system.results import Reliability
from engine.parallel import in_parallel
from engine.reliability import Mixture, Problem, SubsetState, Tally, Variable
from engine.reliability.draws import generator, latin_normals
from engine.values import Floats, Value

# Most samples go where FORM expects failure. The rest follow Eq. 34, or stay unshifted, in case FORM is wrong.
_BY_PROBABILITY, _BY_DISTANCE, _UNSHIFTED = 0.82, 0.15, 0.03
# Directions whose FORM indices are this close are both sampled, on the same random numbers, before one is chosen.
_CLOSE_BETAS, _PILOT_SAMPLES = 0.25, 500
_LEAST_FOR_PRECISION = _CHECK_SAMPLES = 1_000
_BATCHES_AHEAD = 6
_CONVERGENCE_POINTS = 100
_EXPECTED_LEVELS = 4


class SamplingState(Value):
    modes: tuple[Mode, ...] = ()
    side: int | None = None
    subsets: SubsetState | None = None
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
        self._only_checks = options.method in (*APPROXIMATIONS, "subset-simulation")
        self._samples = _CHECK_SAMPLES * options.verify if self._only_checks else options.samples

    def step(self, state: SamplingState) -> SamplingState:
        """The result never depends on the number of workers: they only run ahead."""
        if waiting := self._searches[len(state.modes) :][: 1 if self._workers == 1 else None]:
            modes = in_parallel(self._find_mode, waiting, self._workers)
            return state.replace(modes=(*state.modes, *modes), analyses=state.analyses + sum(m.analyses for m in modes))
        if state.side is None:
            return self._choose_side(state)
        if self.options.method == "subset-simulation" and not (state.subsets and state.subsets.finished):
            subsets = state.subsets or SubsetState.start(self.options.samples, self._seed, verify=False)
            return state.replace(subsets=subsets.step(Problem(self._standard_normals, self.states[state.side].g)))
        return self._sample(state, state.side) if self._samples else state.replace(finished=True)

    def stage(self, state: SamplingState) -> str:
        done = state.subsets.result().samples if state.subsets else state.tally.samples
        return f"Sampling: {done:,} done" if done else "Finding design points"

    def share_done(self, state: SamplingState) -> float:
        expected, error = float(self._samples or 1), state.tally.estimate().beta_error
        if self.options.precision and error:
            expected = min(expected, state.tally.samples * (Z_95 * error / self.options.precision) ** 2)
        sampled = state.tally.samples / expected
        if state.subsets:
            sampled = state.subsets.steps / (_EXPECTED_LEVELS * state.subsets.passes)
        return 0.1 * len(state.modes) / len(self._searches) + 0.9 * min(sampled, 1.0)

    def result(self, state: SamplingState) -> Reliability:
        modes, sampled = [mode for mode in state.modes if mode.side == state.side], state.tally.estimate()
        subsets = state.subsets.result().checked_against(sampled, "importance sampling") if state.subsets else None
        traces = subsets.samples * len(modes) if subsets else 0
        return Reliability(
            method=self.options.method,
            analyses=state.analyses + traces,
            direction="right" if state.side == 1 else "left",
            modes=[mode.summary for mode in modes],
            convergence=[] if self._only_checks else state.convergence,
            **conclusion(self.options, modes, sampled, subsets),
        )

    @cached_property
    def _standard_normals(self) -> list[Variable]:
        return [Variable(variable.name, "normal", mean=0, std=1) for variable in self.random.variables]

    def _find_mode(self, search: tuple[int, int]) -> Mode:
        return find_mode(self.states[search[0]], search[1], self.options.method, self._seed)

    def _mixture(self, state: SamplingState, side: int) -> tuple[Mixture, np.ndarray]:
        """Also the combination that each centre belongs to. The last centre is the origin."""
        modes = [mode for mode in state.modes if mode.side == side]
        # Where the mean already fails, failures need no help to be found.
        centres = np.vstack([mode.centres * (mode.summary.beta > 0) for mode in modes])
        betas = np.concatenate([[mode.summary.beta, *np.linalg.norm(mode.centres[1:], axis=1)] for mode in modes])
        by_distance = 1 / np.maximum(np.abs(betas), 0.5)
        weights = _BY_PROBABILITY * softmax(log_ndtr(-betas)) + _BY_DISTANCE * by_distance / by_distance.sum()
        owners = np.repeat([mode.combination for mode in modes], [len(mode.centres) for mode in modes])
        return Mixture([*centres, np.zeros_like(centres[0])], [*weights, _UNSHIFTED]), owners

    def _shifted_batch(self, state: SamplingState, side: int, batch: int, count: int) -> tuple[Floats, Verdicts]:
        mixture, owners = self._mixture(state, side)
        u, ratio = mixture.draw(count, self._seed, batch)
        centres = mixture.centres[:-1]
        closeness = np.einsum("sv,cv->sc", u, centres) - (centres**2).sum(axis=1) / 2 + np.log(mixture.weights[:-1])
        return ratio, self.states[side].verdicts(u, owners[closeness.argmax(axis=1)])

    def _run_batch(self, state: SamplingState, side: int, batch: int, count: int) -> tuple[Floats, Verdicts]:
        if self.options.method not in ("monte-carlo", "latin-hypercube"):
            return self._shifted_batch(state, side, batch, count)
        rng, shape = generator(self._seed, batch), (count, len(self.random.variables))
        u = rng.standard_normal(shape) if self.options.method == "monte-carlo" else latin_normals(*shape, rng)
        return np.ones(count), self.states[side].verdicts(u)

    def _choose_side(self, state: SamplingState) -> SamplingState:
        lowest = {side: min(mode.summary.beta for mode in state.modes if mode.side == side) for side in self.states}
        sure = all(mode.summary.converged for mode in state.modes if mode.summary.beta == lowest[mode.side])
        is_clear = sure and max(lowest.values()) - min(lowest.values()) > _CLOSE_BETAS
        if len(lowest) == 1 or is_clear or (sure and self.options.method in APPROXIMATIONS):
            return state.replace(side=min(lowest, key=lowest.__getitem__))
        # Batches beyond any that the estimate will use, so that choosing the worse side does not bias it.
        first = -(-self._samples // self._batch)
        pieces = [(side, first + at) for side in self.states for at in range(-(-_PILOT_SAMPLES // self._batch))]
        batches = in_parallel(lambda each: self._shifted_batch(state, *each, self._batch), pieces, self._workers)
        failing = dict.fromkeys(self.states, 0.0)
        for (side, _), (ratio, verdicts) in zip(pieces, batches, strict=True):
            failing[side] += float(ratio[verdicts.failed].sum())
        analyses = state.analyses + sum(verdicts.analyses for _, verdicts in batches)
        return state.replace(side=max(failing, key=failing.__getitem__), analyses=analyses)

    def _sample(self, state: SamplingState, side: int) -> SamplingState:
        ahead = range(state.batches, state.batches + (1 if self._workers == 1 else _BATCHES_AHEAD * self._workers))
        pieces = [(at, count) for at in ahead if (count := min(self._batch, self._samples - at * self._batch)) > 0]
        batches = in_parallel(lambda each: self._run_batch(state, side, *each), pieces, self._workers)
        for ratio, verdicts in batches:
            state = self._with_batch(state, ratio, verdicts)
            if state.finished:
                break
        return state

    def _with_batch(self, state: SamplingState, ratio: Floats, verdicts: Verdicts) -> SamplingState:
        tally = state.tally.add(ratio, verdicts.failed, verdicts.unresolved)
        estimate, convergence = tally.estimate(), state.convergence
        is_precise = estimate.converged and Z_95 * (estimate.beta_error or np.inf) <= (self.options.precision or 0.0)
        finished = tally.samples >= self._samples or (is_precise and tally.samples >= _LEAST_FOR_PRECISION)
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
