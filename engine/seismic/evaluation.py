"""One set of sections against every limit: gravity strength, and drift and deformation at the three levels."""

import threading
from typing import NamedTuple

import numpy as np

from engine.analysis.options import Directions, SolverName
from engine.seismic.hazard import LEVELS, Hazard
from engine.seismic.kernels import arrays
from engine.seismic.kernels.acceptance import member_ratios
from engine.seismic.kernels.arrays import Dynamics, History
from engine.seismic.kernels.push import gravity_demands
from engine.seismic.model import BracedModel
from engine.seismic.opensees.pusher import OpenSeesPusher
from engine.seismic.pushers import NativePusher, Push, Pusher
from engine.seismic.symmetry import mirror_members, sides_to_push
from engine.values import Floats


class Evaluation(NamedTuple):
    pushes: dict[int, Push]
    """By side."""
    demands: Floats
    """[level then case of gravity, member, demand], the larger of the sides."""
    ratios: Floats
    """[member, level then case of gravity]: 1 at the limit."""
    drifts: Floats
    """[level, storey], the larger of the sides."""
    shortfall: float
    """0 if the frame stands and reaches every target; else from 1 up, the more the earlier it fails."""

    def demand(self, drift_limits: tuple[float, ...]) -> float:
        """Above 1 fails."""
        worst = max(self.ratios.max(), (self.drifts.max(axis=1) / drift_limits).max())
        return float(max(worst, 1.0) + self.shortfall if self.shortfall else worst)


class Evaluator:
    """Safe to share between threads: each gets its own pusher."""

    def __init__(self, model: BracedModel, hazard: Hazard, directions: Directions, solver: SolverName) -> None:
        self.model, self.hazard, self._directions, self._solver = model, hazard, directions, solver
        self.scales = np.array(hazard.factors)
        self._images, self._own = mirror_members(model), threading.local()

    @property
    def pusher(self) -> Pusher:
        if not hasattr(self._own, "pusher"):
            self._own.native = NativePusher(self.model, self.hazard)
            self._own.pusher = self._own.native if self._solver == "native" else OpenSeesPusher(self.model, self.hazard)
        pusher: Pusher = self._own.pusher
        return pusher

    def sides(self, sections: Floats) -> tuple[int, ...]:
        return sides_to_push(self.model, self._images, sections, self._directions)

    def evaluate(self, sections: Floats, beyond: float = 1.0) -> Evaluation:
        dynamics, pushes = self.pusher.modes(sections).dynamics, {}
        for side in self.sides(sections):
            push = self.pusher.push(sections, dynamics, side, self.scales, beyond=beyond)
            pushes[side] = Push(History._make(rows.copy() for rows in push.history), push.targets)
        seismic = np.max([push.at_targets(push.history.demands) for push in pushes.values()], axis=0)
        if len(pushes) == 1 and self._directions == "both" and self._images is not None:
            seismic = np.maximum(seismic, seismic[:, self._images])
        gravity, is_stable = self._gravity(sections)
        demands = np.concatenate([seismic, gravity])
        missed = np.array([push.targets[:, arrays.OUTCOME] != arrays.REACHED for push in pushes.values()]).any(axis=0)
        return Evaluation(
            pushes,
            demands,
            self.ratios(demands, sections, sections[:, None])[:, 0],
            np.max([push.at_targets(push.history.drifts) for push in pushes.values()], axis=0),
            float(missed.sum() + len(LEVELS) * (not is_stable)),
        )

    def ratios(self, demands: Floats, sections: Floats, choices: Floats, cutoff: float = np.inf) -> Floats:
        """[member, choice, check], as if each member alone took each of its `choices` under the same demands."""
        model, out = self.model, np.zeros((*choices.shape[:2], len(demands)))
        member_ratios(
            model.geometry, demands, sections, np.ascontiguousarray(choices), model.steel, model.limits, cutoff, out
        )
        return out

    def largest_drifts(
        self, sections: Floats, dynamics: Dynamics, multipliers: tuple[float, float], scales: Floats
    ) -> Floats:
        """[level]: infinity for a collapse before the target, and NaN where the solver failed."""
        drifts = []
        for side in self.sides(sections):
            push = self.pusher.push(sections, dynamics, side, scales, multipliers)
            by_outcome = (push.at_targets(push.history.drifts).max(axis=1), np.inf, np.nan)
            drifts.append(np.choose(push.targets[:, arrays.OUTCOME].astype(int), by_outcome))
        return np.where(np.isinf(drifts).any(axis=0), np.inf, np.max(drifts, axis=0))

    def _gravity(self, sections: Floats) -> tuple[Floats, bool]:
        model, cases = self.model, len(self.model.rules.strength_combinations)
        frame = (model.geometry, self._own.native.workspace, model.laws, sections, model.steel)
        demands = np.zeros((cases, len(sections), arrays.DEMANDS))
        stable = [gravity_demands(*frame, 1 + case, demands[case]) for case in range(cases)]
        return demands, all(stable)
