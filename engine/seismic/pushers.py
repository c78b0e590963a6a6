"""The two solvers behind one interface, and the native one."""

from abc import ABC, abstractmethod
from typing import NamedTuple

import numpy as np

from engine.seismic.hazard import Hazard
from engine.seismic.kernels import arrays
from engine.seismic.kernels.arrays import Dynamics, History, new_history, new_workspace
from engine.seismic.kernels.modes import find_modes
from engine.seismic.kernels.push import push
from engine.seismic.kernels.target import find_targets
from engine.seismic.model import BracedModel
from engine.values import Floats


class Modes(NamedTuple):
    periods: Floats
    shapes: Floats
    """[mode, equation], with φᵀWφ = 1."""
    dynamics: Dynamics


class Push(NamedTuple):
    history: History
    targets: Floats
    """[level, field]"""

    def at_targets(self, rows: Floats) -> Floats:
        """[level, ...] from [point, ...]. A level that is not reached gives the end of the push."""
        positions = self.targets[:, arrays.POSITION]
        below = positions.astype(np.int64)
        first, second = rows[below], rows[np.minimum(below + 1, len(rows) - 1)]
        return first + ((positions - below) * (second - first).T).T


class Pusher(ABC):
    """Pushes one frame, with any sections and steel. One thread uses it, and a push is valid until the next."""

    def __init__(self, model: BracedModel, hazard: Hazard) -> None:
        self.model, self.spectral, self.laws = model, model.spectral_demand(hazard), model.laws

    @abstractmethod
    def modes(self, sections: Floats, count: int = 1) -> Modes:
        """At the frame's own E."""

    @abstractmethod
    def _trace(
        self, sections: Floats, steel: Floats, side: int, dynamics: Dynamics, scale: float, beyond: float
    ) -> History: ...

    def push(
        self,
        sections: Floats,
        dynamics: Dynamics,
        side: int,
        scales: Floats,
        multipliers: tuple[float, float] = (1.0, 1.0),
        beyond: float = 1.0,
    ) -> Push:
        """One push serves every scale on the spectrum. `multipliers` are on E and Fy; `dynamics` is nominal."""
        steel = self.model.steel * multipliers
        flexibility = float(self.model.steel[0, arrays.E] / steel[0, arrays.E])
        dynamics = dynamics._replace(period=dynamics.period * flexibility**0.5)
        history = self._trace(sections, steel, side, dynamics, float(scales.max()), beyond)
        return self._with_targets(history, dynamics, scales)

    def _with_targets(self, history: History, dynamics: Dynamics, scales: Floats) -> Push:
        targets = np.empty((len(scales), arrays.TARGET_FIELDS))
        find_targets(history.curve, dynamics, self.spectral, scales, targets)
        return Push(history, targets)


class NativePusher(Pusher):
    """Beams and columns with plastic hinges at their ends, and braces that follow a phenomenological law."""

    def __init__(self, model: BracedModel, hazard: Hazard) -> None:
        super().__init__(model, hazard)
        self.workspace, self._history = new_workspace(model.geometry), new_history(model.geometry)
        self._target = np.empty(arrays.TARGET_FIELDS)

    def modes(self, sections: Floats, count: int = 1) -> Modes:
        geometry = self.model.geometry
        periods, shapes = np.empty(count), np.empty((count, len(geometry.weights)))
        dynamics = find_modes(geometry, self.workspace, self.laws, sections, self.model.steel, shapes, periods)
        return Modes(periods, shapes, dynamics)

    def _trace(
        self, sections: Floats, steel: Floats, side: int, dynamics: Dynamics, scale: float, beyond: float
    ) -> History:
        frame = (self.model.geometry, self.workspace, self.laws, sections, steel)
        points = push(*frame, float(side), dynamics, self.spectral, scale, beyond, self._history, self._target)
        return History(*(rows[:points] for rows in self._history))
