"""What a design-point method reports, and its check by sampling."""

from typing import Self

from scipy import special

from engine.reliability.design_point import DesignPoint, Iteration
from engine.reliability.estimate import Estimate
from engine.reliability.exploration import MEDIAN_FAILS
from engine.reliability.problem import Problem
from engine.values import Value

# How far β may lie from a sampled one, beyond sampling error, before it is warned of, and before it is withheld.
_NOTABLE, _GROSS = 0.1, 1.0
_NO_DESIGN_POINT = "Not converged: no design point found. The limit state may be noisy, have a corner or never fail."


class Approximation(Value):
    """Without convergence there is no β, no Pf and no design point, only the history and a warning."""

    beta: float | None = None
    pf: float | None = None
    converged: bool = False
    evaluations: int = 0
    design_point: dict[str, float] = {}  # physical values
    importance: dict[str, float] = {}  # shares that add up to 1
    direction: dict[str, float] = {}  # their signed roots: positive for a load, negative for a resistance
    history: tuple[Iteration, ...] = ()
    design_betas: tuple[float, ...] = ()  # of every design point found, nearest first
    check: Estimate | None = None
    warnings: tuple[str, ...] = ()

    @classmethod
    def at(cls, problem: Problem, point: DesignPoint) -> Self:
        if not point.converged:
            return cls(history=point.history, warnings=(_NO_DESIGN_POINT,))
        names = [variable.name for variable in problem.variables]
        gamma = problem.nataf.importance(problem.widen(point.alpha))
        return cls(
            beta=point.beta,
            pf=float(special.ndtr(-point.beta)),
            converged=True,
            design_point=dict(zip(names, problem.to_physical(point.u).tolist(), strict=True)),
            importance=dict(zip(names, (gamma**2).tolist(), strict=True)),
            direction=dict(zip(names, gamma.tolist(), strict=True)),
            history=point.history,
            design_betas=(point.beta,),
            warnings=(MEDIAN_FAILS,) if point.beta < 0 else (),
        )

    def warning(self, sentence: str) -> Self:
        return self.replace(warnings=(*self.warnings, sentence))

    def withheld(self, reason: str) -> Self:
        cleared = self.replace(beta=None, pf=None, converged=False, design_point={}, importance={}, direction={})
        return cleared.warning(f"Not converged: {reason}")

    def compared_with(self, check: Estimate) -> Self:
        result = self.replace(check=check)
        if self.beta is None:
            return result
        if check.beta is not None and check.beta_error is not None:
            excess = abs(self.beta - check.beta) - 2 * check.beta_error
            finding = f"β = {check.beta:.2f} ± {check.beta_error:.2f}"
        elif check.beta_bound is not None:
            excess, finding = check.beta_bound - self.beta, f"β above {check.beta_bound:.2f}"
        else:
            return result.warning("Sampling could not check this β.")
        sentence = f"sampling finds {finding}, not {self.beta:.2f}; use a sampling method."
        if excess > _GROSS:
            return result.withheld(sentence)
        if excess > _NOTABLE:
            return result.warning(f"This approximation is poor: {sentence}")
        return result if check.converged else result.warning("Sampling could not confirm this β.")
