"""The paper's surrogate: one hidden layer of tanh units, trained by regularised Levenberg-Marquardt (Eq. 13 and 14)."""

import numpy as np
from scipy import linalg

from engine.values import Floats, Packed, Value

HIDDEN = 15
# γ of Eq. 14: the share of the objective that is error, the rest being the size of the weights.
_PERFORMANCE_RATIO = 1 - 1e-6
_MOST_DAMPING = 1e9


class Network(Value):
    """Inputs and outputs are of order 1."""

    weights: Packed
    outputs: int
    damping: float = 1.0

    @classmethod
    def untrained(cls, inputs: int, outputs: int, random: np.random.Generator) -> "Network":
        first, second = random.normal(0, 0.5, HIDDEN * (inputs + 1)), random.normal(0, 0.1, outputs * (HIDDEN + 1))
        return cls(weights=np.concatenate([first, second]), outputs=outputs)

    def predict(self, x: Floats) -> Floats:
        first, second = self._layers()
        return _with_bias(np.tanh(_with_bias(x) @ first.T)) @ second.T

    def objective(self, x: Floats, y: Floats) -> float:
        errors, sizes = np.mean((self.predict(x) - y) ** 2), np.mean(self.weights**2)
        return float(_PERFORMANCE_RATIO * errors + (1 - _PERFORMANCE_RATIO) * sizes)

    def improved(self, x: Floats, y: Floats) -> "Network":
        """One step, with the least damping that lowers the objective; the same network if none does."""
        jacobian, errors = self._jacobian(x), (self.predict(x) - y).ravel()
        decay = (1 - _PERFORMANCE_RATIO) / _PERFORMANCE_RATIO * errors.size / self.weights.size
        curvature, slope = jacobian.T @ jacobian, jacobian.T @ errors + decay * self.weights
        damping, before = self.damping, self.objective(x, y)
        while damping < _MOST_DAMPING:
            step = linalg.solve(curvature + (decay + damping) * np.eye(len(slope)), slope, assume_a="pos")
            trial = self.replace(weights=self.weights - step, damping=max(damping / 5, 1e-8))
            if trial.objective(x, y) < before:
                return trial
            damping *= 4
        return self

    def _layers(self) -> tuple[Floats, Floats]:
        first, second = np.split(self.weights, [-self.outputs * (HIDDEN + 1)])
        return first.reshape(HIDDEN, -1), second.reshape(self.outputs, -1)

    def _jacobian(self, x: Floats) -> Floats:
        (first, second), inputs = self._layers(), _with_bias(x)
        hidden = np.tanh(inputs @ first.T)
        by_first = ((1 - hidden**2)[:, None] * second[:, :-1])[..., None] * inputs[:, None, None]
        by_second = np.eye(self.outputs)[..., None] * _with_bias(hidden)[:, None, None]
        return np.hstack([part.reshape(len(x) * self.outputs, -1) for part in (by_first, by_second)])


def _with_bias(values: Floats) -> Floats:
    return np.column_stack([values, np.ones(len(values))])
