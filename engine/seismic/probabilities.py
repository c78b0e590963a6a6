"""Exceedance of the drift limits, by direct sampling and by the paper's network."""

import numpy as np
from scipy import special

from engine.parallel import in_parallel
from engine.reliability import Variable
from engine.reliability.draws import derived_seed, generator, latin_normals
from engine.seismic.evaluation import Evaluator
from engine.seismic.hazard import LEVELS
from engine.seismic.network import Network
from engine.seismic.options import SeismicSpec
from engine.seismic.results import Exceedance, NetworkFit
from engine.values import Bools, Floats, Packed, Value
from engine.work import Data, Pause, Work

NETWORK_SAMPLES = 1_000_000
_INPUTS = 2 + len(LEVELS)
_BATCH, _PREDICTED_AT_ONCE = 100, 50_000
_TRAINING_SHARE = 0.8
_LEAST_TO_BALANCE = 20
_EPOCHS, _EPOCHS_A_STEP = 150, 10
# A normal variable's far tail is no steel at all.
_LEAST_MULTIPLIER = 0.01


class Drifts(Value):
    values: Packed
    """[sample, level]: infinity for a collapse before the target, and NaN where the solver failed."""


class Trained(Value):
    network: Network
    epochs: int = 0


def _normals(spec: SeismicSpec, purpose: str, batch: int) -> Floats:
    count = min(_BATCH, spec.samples - batch * _BATCH)
    return latin_normals(count, _INPUTS, generator(derived_seed(spec.seed, purpose), batch))


def _batches(spec: SeismicSpec) -> range:
    return range(-(-spec.samples // _BATCH))


def sample_drifts(
    spec: SeismicSpec, evaluator: Evaluator, purpose: str, workers: int, saved: Data | None
) -> Work[Drifts]:
    """E, Fy and each level's spectral acceleration are random (Eq. 3). Each purpose has samples of its own."""
    sections = evaluator.model.sections()
    dynamics, laws = evaluator.pusher.modes(sections).dynamics, (*spec.scatter, *[spec.scatter.acceleration] * 2)
    variables = [Variable("a multiplier", law.distribution, mean=law.mean, std=law.std) for law in laws]

    def push_batch(batch: int) -> Floats:
        u = _normals(spec, purpose, batch)
        x = np.column_stack([variable.from_standard(column) for variable, column in zip(variables, u.T, strict=True)])
        rows = np.maximum(x, _LEAST_MULTIPLIER) * (1.0, 1.0, *evaluator.scales)
        return np.array([evaluator.largest_drifts(sections, dynamics, (row[0], row[1]), row[2:]) for row in rows])

    done = Drifts.parse(saved) if saved else Drifts(values=np.zeros((0, len(LEVELS))))
    while waiting := _batches(spec)[-(-len(done.values) // _BATCH) :][: 4 * workers - 3]:
        done = Drifts(values=np.vstack([done.values, *in_parallel(push_batch, waiting, workers)]))
        yield Pause(f"Pushing: {len(done.values):,} done", len(done.values) / spec.samples, done.dump)
    return done


def counted(drifts: Floats, limit: float) -> Exceedance:
    """Clopper and Pearson's interval."""
    total, lost, exceeded = len(drifts), int(np.isnan(drifts).sum()), int((drifts >= limit).sum())
    low = special.betaincinv(exceeded, total - exceeded + 1, 0.025) if exceeded else 0.0
    high = special.betaincinv(exceeded + lost + 1, total - exceeded - lost, 0.975) if exceeded + lost < total else 1.0
    return Exceedance(
        pf=exceeded / (total - lost) if lost < total else None,
        interval=(low, high),
        samples=total,
        exceeded=exceeded,
        collapsed=int(np.isinf(drifts).sum()),
        unresolved=lost,
    )


def balanced_threshold(predicted: Floats, exceeded: Bools) -> float:
    """The prediction at which misses and false alarms cancel; the limit itself if there are too few to tell.

    A network smooths the jump in drift where a brace buckles, and so would understate the tail beyond it.
    """
    count = int(exceeded.sum())
    if min(count, len(exceeded) - count) < _LEAST_TO_BALANCE:
        return 0.0
    return float(np.sort(predicted)[[-count - 1, -count]].mean())


class Surrogate:
    """The network learns the logarithm of each drift over its limit. A collapse counts at the collapse drift."""

    def __init__(self, spec: SeismicSpec, drifts: Floats) -> None:
        self._spec, self._drifts, self._limits = spec, drifts, np.array(spec.rules.drift_limits)
        u, resolved = np.vstack([_normals(spec, "network", at) for at in _batches(spec)]), ~np.isnan(drifts).any(axis=1)
        self._u = u[resolved]
        self._y = np.log(np.clip(drifts[resolved], 1e-9, spec.rules.collapse_drift) / self._limits)
        split = int(_TRAINING_SHARE * len(self._u))
        self._training, self._test = slice(split), slice(split, None)

    @property
    def can_train(self) -> bool:
        return len(self._u) >= len(self._drifts) / 2

    def training(self, saved: Data | None) -> Work[Trained]:
        untrained = Network.untrained(_INPUTS, len(LEVELS), generator(derived_seed(self._spec.seed, "weights")))
        state = Trained.parse(saved) if saved else Trained(network=untrained)
        while state.epochs < _EPOCHS:
            network = state.network
            for _ in range(_EPOCHS_A_STEP):
                network = network.improved(self._u[self._training], self._y[self._training])
            state = Trained(network=network, epochs=state.epochs + _EPOCHS_A_STEP)
            yield Pause("Training the network", state.epochs / _EPOCHS, state.dump)
        return state

    def results(self, network: Network) -> list[tuple[Exceedance, NetworkFit]]:
        """By level."""
        random, parts = generator(derived_seed(self._spec.seed, "predictions")), NETWORK_SAMPLES // _PREDICTED_AT_ONCE
        predicted = network.predict(self._u)
        thresholds = list(map(balanced_threshold, predicted[self._training].T, self._y[self._training].T >= 0))
        batches = (network.predict(random.standard_normal((_PREDICTED_AT_ONCE, _INPUTS))) for _ in range(parts))
        exceeds = np.vstack([batch >= thresholds for batch in batches])
        errors = 100 * np.abs(np.expm1(np.minimum(predicted, self._y.max(axis=0)) - self._y))
        said, true = predicted[self._test] >= thresholds, self._y[self._test] >= 0
        return [
            (
                counted(exceeds[:, level].astype(float), 1.0).replace(collapsed=None),
                NetworkFit(
                    training_mape=errors[self._training, level].mean(),
                    test_mape=errors[self._test, level].mean(),
                    training_samples=len(errors[self._training]),
                    test_samples=len(said),
                    missed=int((true & ~said)[:, level].sum()),
                    false_alarms=int((said & ~true)[:, level].sum()),
                    counted=counted(self._drifts[:, level], limit),
                ),
            )
            for level, limit in enumerate(self._limits)
        ]
