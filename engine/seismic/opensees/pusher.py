"""OpenSeesPy's side of the pushover interface. The target displacement on its curve is found as the native one is."""

import math

import numpy as np
from scipy import integrate

from engine.analysis.opensees.child import call
from engine.seismic.kernels import arrays as at
from engine.seismic.kernels.arrays import Dynamics, History, new_history
from engine.seismic.opensees.model import PROGRAM, buckling_stresses, control_node, describe, lateral_loads
from engine.seismic.pushers import Modes, Pusher
from engine.values import Floats

# Of the elastic target: C1, C3 and a softer secant can each raise it.
_REACHES = (1.6, 6.0)
_STEPS_A_TARGET = 60


class OpenSeesPusher(Pusher):
    def modes(self, sections: Floats, count: int = 1) -> Modes:
        geometry = self.model.geometry
        answer = call(f"{PROGRAM}:modes", model=describe(self.model, sections, self.model.steel), count=count)
        shapes = np.zeros((count, len(geometry.weights)))
        shapes[:, self.model.equations[:, 0]] = answer["shapes"]
        shapes /= np.sqrt(shapes**2 @ geometry.weights)[:, None]
        c0 = (geometry.weights @ shapes[0]) * (geometry.roof @ shapes[0])
        return Modes(np.array(answer["periods"]), shapes, Dynamics(answer["periods"][0], c0, geometry.weights.sum()))

    def _trace(
        self, sections: Floats, steel: Floats, side: int, dynamics: Dynamics, scale: float, beyond: float
    ) -> History:
        model = describe(self.model, sections, steel) | {"lateral": lateral_loads(self.model, dynamics.period, side)}
        acceleration = scale * np.interp(dynamics.period, self.spectral.periods, self.spectral.accelerations)
        elastic = abs(dynamics.c0) * acceleration * at.GRAVITY * (dynamics.period / (2 * math.pi)) ** 2
        control = {"control": control_node(self.model), "step": side * elastic / _STEPS_A_TARGET}
        for reach in _REACHES:
            steps = int(reach * beyond * _STEPS_A_TARGET)
            states = call(f"{PROGRAM}:push", model=model, steps=steps, **control)["states"]
            history = self._history(sections, steel, side, states)
            if self._with_targets(history, dynamics, np.array([scale])).targets[0, at.OUTCOME] != at.UNRESOLVED:
                break
        return history

    def _history(self, sections: Floats, steel: Floats, side: int, states: list[dict]) -> History:
        model, geometry, structure = self.model, self.model.geometry, self.model.structure
        curve, drifts, demands = (np.zeros_like(rows) for rows in new_history(geometry, max(len(states), 1)))
        if not states:
            curve[0, at.COLLAPSE_RATIO] = 1.0
            return History(curve, drifts, demands)
        moved, forces = np.array([state["moved"] for state in states]), np.zeros((len(states), len(sections), 4))
        forces[:, sections[:, at.AREA] > 0] = [state["forces"] for state in states]
        u = np.zeros((len(states), len(geometry.weights)))
        u[:, model.equations[:, 0]] = moved[..., 0]
        by_column = (
            np.abs(u[:, geometry.storey_columns[:, 1]] - u[:, geometry.storey_columns[:, 0]]) / geometry.column_heights
        )
        np.maximum.at(drifts.T, geometry.storey_columns[:, 2], by_column.T)
        stretch = (np.diff(moved[:, structure.ends], axis=2)[:, :, 0] * structure.chords).sum(
            axis=-1
        ) / structure.lengths
        (axial, first, second, turned), load, length = (
            np.moveaxis(forces, -1, 0),
            geometry.line_loads[0],
            structure.lengths,
        )
        x = length / 2 - (first + second) / np.where(load, load * length, np.inf)
        span = np.abs(first + load * x**2 / 2) * ((load != 0) & (x > 0) & (x < length))
        now = [-axial, axial, -stretch, stretch, np.maximum(np.abs(first), np.abs(second)), span, turned]
        demands = np.maximum.accumulate(np.maximum(np.stack(now, axis=-1), 0.0))
        roof, shear = side * (u - u[0]) @ geometry.roof, np.array([state["shear"] for state in states])
        strengths = np.where(
            geometry.members["role"] <= at.BEAM,
            sections[:, at.AREA] * buckling_stresses(model, sections, steel),
            np.inf,
        )
        lost = 1 - shear / np.maximum(np.maximum.accumulate(shear), 1e-12) - (shear == 0)
        collapse_ratio = np.max(
            [(-axial / strengths).max(axis=1), drifts.max(axis=1) / model.rules.collapse_drift, lost], axis=0
        )
        curve = np.column_stack([roof, shear, integrate.cumulative_trapezoid(shear, roof, initial=0), collapse_ratio])
        points = int(np.append(collapse_ratio >= 1, True).argmax()) + 1
        return History(curve[:points].copy(), drifts[:points], demands[:points])
