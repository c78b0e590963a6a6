"""OpenSeesPy's side of the solver interface."""

import math
from typing import Any

import numpy as np

from engine.analysis.mechanism import element_work
from engine.analysis.opensees.child import call
from engine.analysis.opensees.model import describe, stations_of, step_settings
from engine.analysis.opensees.program.data import Model
from engine.analysis.options import Fidelity
from engine.analysis.solver import Collapse, Elastic, Mechanism, Path
from engine.analysis.steps import CARRIED, ELASTIC, FINE, LIMIT_POINT, ROTATION_LIMIT, STANDARD, UNRESOLVED, Steps
from engine.analysis.structure import Structure
from engine.analysis.variants import LoadCase, Variants
from engine.errors import NoAnswerError
from engine.values import Floats

Data = dict[str, Any]

# Load control cannot tell a bifurcation from a limit point.
_OUTCOMES = {"carried": CARRIED, "limit point": LIMIT_POINT, "rotation limit": ROTATION_LIMIT}


class OpenSeesSolver:
    def __init__(self, structure: Structure, fidelity: Fidelity) -> None:
        self.structure = structure
        self.stations = stations_of(structure, fidelity)
        self._fidelity = fidelity

    def collapse(
        self, variants: Variants, case: LoadCase, steps: Steps = STANDARD, target: float = math.inf
    ) -> Collapse:
        return self.displaced(variants, case, target, steps)[0]

    def displaced(
        self, variants: Variants, case: LoadCase, target: float = math.inf, steps: Steps = STANDARD
    ) -> tuple[Collapse, Floats]:
        factors, moves = np.zeros((2, len(variants.sway)))
        outcomes, settings = np.full(len(factors), UNRESOLVED), step_settings(steps)
        for row in range(len(factors)):
            model = describe(self.structure, self._fidelity, variants.take(_only(row)), case.take(_only(row)))
            try:
                answer = call("collapse", model=model, steps=settings, target=target, wanted=["displacements"])
            except NoAnswerError:
                continue
            factors[row], outcomes[row] = answer["factor"], _OUTCOMES[answer["outcome"]]
            moves[row] = max(
                math.hypot(*node[: self.structure.dimensions]) for node in answer["states"][-1]["displacements"]
            )
        return Collapse(factors, outcomes), moves

    def path(self, variant: Variants, case: LoadCase, steps: Steps = FINE, target: float = math.inf) -> Path:
        model = describe(self.structure, self._fidelity, variant, case)
        wanted = ["displacements", "forces", "reactions", "yielded"]
        answer = call("collapse", model=model, steps=step_settings(steps), target=target, wanted=wanted, past_peak=True)
        states, peak = answer["states"], answer["peak"]
        return Path(
            factor=answer["factor"],
            outcome=_OUTCOMES[answer["outcome"]],
            peak=peak,
            factors=np.array([state["factor"] for state in states]),
            shapes=np.array([self._shapes(model, state) for state in states]),
            yielded=np.array([self._by_element(model, state["yielded"]) for state in states]),
            forces=self._forces(model, states[peak]),
            reactions=self._reactions(model, states[peak]),
            end_moments=self._end_moments(model, states[peak]),
        )

    def mechanism(self, variant: Variants, case: LoadCase, target: float = math.inf) -> Mechanism:
        model = describe(self.structure, self._fidelity, variant, case)
        wanted = ["displacements", "deformations", "forces"]
        answer = call("collapse", model=model, steps=step_settings(STANDARD), target=target, wanted=wanted)
        before, last = answer["states"][0], answer["states"][-1]
        moved = np.subtract(last["displacements"], before["displacements"])
        work = sum(moved[node] @ forces for node, *forces in model["held" if answer["factor"] < 0 else "scaled"])
        basic = 2 * self.structure.dimensions - 1
        force_rates, deformation_rates = (
            self._by_element(model, np.subtract(last[key], before[key])[:, :basic]) / (work or 1.0)
            for key in ("forces", "deformations")
        )
        forces = self._by_element(model, last["forces"])
        sizes = ("A", "I", "Iy")[: self.structure.dimensions]
        constants = (member["constants"] for member in model["members"])
        rigidities = np.array([[[each["E"] * each[size] for size in sizes]] for each in constants])
        lengths = np.outer(self.structure.lengths, np.diff(self.stations))
        by_element = element_work(lengths, rigidities, forces, force_rates, deformation_rates)
        return Mechanism(answer["factor"], _OUTCOMES[answer["outcome"]], by_element.sum(axis=1))

    def elastic(self, variants: Variants, case: LoadCase, steps: Steps = ELASTIC, *, tau_b: bool = False) -> Elastic:
        results = []
        for row in range(len(variants.sway)):
            model = self._elastic_model(variants.take(_only(row)), case.take(_only(row)))
            answer = call("elastic", model=model, steps=step_settings(steps), tau_b=tau_b)
            results.append(self._result(model, answer["states"][-1] | {"factor": answer["factor"]}))
        return Elastic(*map(np.concatenate, zip(*results, strict=True)))

    def linear(self, variant: Variants, case: LoadCase) -> Elastic:
        return self._first_order("linear", variant, case)

    def buckling(self, variant: Variants, case: LoadCase) -> Elastic:
        return self._first_order("buckling", variant, case)

    def _first_order(self, analysis: str, variant: Variants, case: LoadCase) -> Elastic:
        model = self._elastic_model(variant, case)
        answer = call(analysis, model=model)
        if not answer["factor"]:
            raise NoAnswerError("OpenSeesPy could not solve the frame's elastic equations")
        return self._result(model, answer)

    def _elastic_model(self, variant: Variants, case: LoadCase) -> Model:
        return describe(self.structure, self._fidelity, variant, case.at_once(), elastic=True)

    def _result(self, model: Model, state: Data) -> Elastic:
        parts = (state["factor"], self._forces(model, state), self._shapes(model, state), self._reactions(model, state))
        return Elastic(*(np.array([part]) for part in parts))

    def _split(self, model: Model, values: Any) -> list[Floats]:
        counts = [len(member["nodes"]) - 1 for member in model["members"]]
        return np.split(np.array(values, dtype=float), np.cumsum(counts)[:-1])

    def _by_element(self, model: Model, values: Any) -> Floats:
        """A leaning or very short member is one element, and is padded with zeros."""
        table = np.zeros((len(model["members"]), len(self.stations) - 1, *np.shape(values)[1:]))
        for row, part in zip(table, self._split(model, values), strict=True):
            row[: len(part)] = part
        return table

    def _forces(self, model: Model, state: Data) -> Floats:
        parts = self._split(model, state["forces"])
        return np.array(
            [(q[:, 0].min(), q[:, 0].max(), *np.abs(q[:, 1:]).reshape(len(q), -1, 2).max(axis=(0, 2))) for q in parts]
        )

    def _end_moments(self, model: Model, state: Data) -> Floats:
        """A positive moment about y bends a member away from z."""
        moments = np.array([(-q[0, 1::2], q[-1, 2::2]) for q in self._split(model, state["forces"])])
        return moments * (1, -1)[: moments.shape[-1]]

    def _shapes(self, model: Model, state: Data) -> Floats:
        moved, shapes = np.array(state["displacements"]), []
        for member in model["members"]:
            chain = moved[member["nodes"]]
            if len(chain) == 2:
                shapes.append(chain[0] + np.outer(self.stations, chain[1] - chain[0]))
            else:
                shapes.append(chain[:: (len(chain) - 1) // (len(self.stations) - 1)])
        return np.array(shapes)

    def _reactions(self, model: Model, state: Data) -> Floats:
        reactions = np.array(state["reactions"])
        for link in model["links"]:
            tied = [freedom - 1 for freedom in link["tied"]]
            reactions[link["joint"], tied] += reactions[link["end"], tied]
        return reactions[: len(self.structure.held)] * self.structure.held


def _only(row: int) -> slice:
    return slice(row, row + 1)
