"""Following a model's load path."""

import math
import time

from engine.analysis.opensees.program.building import ITERATIONS, build, use_newton
from engine.analysis.opensees.program.data import Model, StepSettings, dimensions
from engine.analysis.opensees.program.domain import ops, start_pattern
from engine.analysis.opensees.program.response import State, chord_rotations, displacements, largest_rotation, observe

_LEAST_SNAP = 1e-4  # In radians.
_STEPS_PAST_PEAK = 12


def advance(step: float) -> bool:
    """The step is taken by moving the clock, since a new integrator would number the equations again."""
    before = ops.getTime()
    ops.setTime(before + step)
    converged = bool(ops.analyze(1) == 0)
    if not converged:
        ops.setTime(before)
    return converged


class Trace:
    """Load control with a halving step. Collapse is the last load at which the tangent is positive definite."""

    def __init__(self, model: Model, steps: StepSettings, wanted: list[str]) -> None:
        self.model, self.steps, self.wanted = model, steps, wanted
        self.stages: list[tuple[list[list[float]], list[float]]] = []
        self.states: list[State] = []
        self.seconds = 0.0  # Inside OpenSees, without building the model or reading from it.

    def run(self, target: float) -> tuple[float, str]:
        if self.model["held"]:
            reached, outcome = self._increase(self.model["held"], 1.0)
            if outcome != "carried":
                return reached - 1.0, outcome
        return self._increase(self.model["scaled"], target)

    def _increase(self, loads: list[list[float]], target: float) -> tuple[float, str]:
        steps, taken = self.steps, list[float]()
        self.stages.append((loads, taken))
        start_pattern(len(self.stages), loads)
        self.states = [observe(self.model, 0.0, self.wanted)]
        if not loads:
            return target, "carried"
        rotation_step, limit = steps["rotation_step"], steps["rotation_limit"]
        factor, step, failed_at = 0.0, steps["first_step"], math.inf
        rotation = largest_rotation(self.model, displacements(self.model)) if len(self.stages) > 1 else 0.0
        while factor < target * (1 - 1e-12):
            step = min(step, target - factor)
            resolution = steps["tolerance"] * max(factor, 1e-3)
            started = time.process_time()
            if steps["snap_rotation"]:
                accepted = self._advance_without_snapping(step)
            else:
                accepted = advance(step) or (step <= 8 * resolution and self._advance_by_krylov(step))
            self.seconds += time.process_time() - started
            turned = largest_rotation(self.model, displacements(self.model)) if accepted else math.inf
            if accepted and turned - rotation > rotation_step and (step > resolution or turned > limit):
                self._undo_step()
                accepted = False
            if not accepted and step <= resolution:
                return factor, "limit point" if turned == math.inf else "rotation limit"
            if not accepted:
                failed_at, step = factor + step, step / 2
                continue
            taken.append(step)
            factor, rotation, rate = factor + step, turned, max(turned - rotation, 1e-12) / step
            self.states.append(observe(self.model, factor, self.wanted))
            if rotation > limit:
                self.states[-1]["factor"] = factor = factor - (rotation - limit) / rate
                return factor, "rotation limit"
            # A step that failed may only have been too long, so its load is tried again from close by.
            failed_at = math.inf if factor >= failed_at - 1e-12 else failed_at
            room = failed_at - factor
            step = min(2 * step, steps["largest_step"] * max(factor, step), room if room <= resolution else room / 2)
            step = min(step, max(min(0.4 * rotation_step, 1.02 * limit - rotation) / rate, resolution / 4))
        return target, "carried"

    def _advance_without_snapping(self, step: float) -> bool:
        """Load control can land beyond a snap-through. The two halves of such a step move the frame very unequally."""
        turns = [chord_rotations(self.model)]
        while len(turns) < 3 and advance(step / 2):
            turns.append(chord_rotations(self.model))
        if len(turns) == 3:
            whole = max(abs(end - start) for start, _, end in zip(*turns, strict=True))
            unequal = max(abs(end - 2 * middle + start) for start, middle, end in zip(*turns, strict=True))
            if unequal <= max(min(self.steps["snap_rotation"], whole / 3), _LEAST_SNAP):
                return True
        if len(turns) > 1:
            self._undo_step()
        return False

    def _advance_by_krylov(self, step: float) -> bool:
        """Plain Newton can cycle where a hinge unloads, or meet an indefinite tangent on its way."""
        if not self.model["force_based"]:
            return False
        ops.algorithm("KrylovNewton", "-maxDim", 2 * ITERATIONS)
        ops.test("RelativeEnergyIncr", 1e-7, 2 * ITERATIONS)
        accepted = advance(step)
        use_newton()
        return accepted

    def _undo_step(self) -> None:
        """OpenSees cannot take back a converged step, so the model is built and loaded again."""
        build(self.model)
        for tag, (loads, taken) in enumerate(self.stages, start=1):
            start_pattern(tag, loads)
            for step in taken:
                _ = advance(step) or self._advance_by_krylov(step)

    def continue_past_peak(self) -> None:
        """Past the peak, by displacement control of the translation that grew most in the last step."""
        before, last = (state["displacements"] for state in self.states[-2:])
        moves = [
            (now[k] - then[k], tag, k)
            for tag, (then, now) in enumerate(zip(before, last, strict=True))
            for k in range(dimensions(self.model))
        ]
        move, tag, freedom = max(moves, key=lambda each: abs(each[0]))
        peak, step = self.states[-1]["factor"], math.copysign(0.05 * last[tag][freedom], move)
        ops.system("UmfPack")
        for _ in range(_STEPS_PAST_PEAK):
            ops.integrator("DisplacementControl", tag, freedom + 1, step)
            if ops.analyze(1) != 0:
                step /= 3
            elif ops.getTime() <= 1.005 * peak:
                self.states.append(observe(self.model, min(ops.getTime(), peak), self.wanted))
