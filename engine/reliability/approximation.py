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
    """The result of a design-point method.

    Without convergence there is no β, no Pf and no design point, only the history and a warning.
    """

    beta: float | None = None
    """The reliability index; negative when the median fails."""
    pf: float | None = None
    """The probability of failure, Φ(−β)."""
    converged: bool = False
    """Whether there is a β. Read `warnings` too."""
    evaluations: int = 0
    """The number of points at which g was evaluated, checks included."""
    design_point: dict[str, float] = {}
    """Variable -> its value there, in its own unit."""
    importance: dict[str, float] = {}
    """Variable -> its importance factor. They add up to 1."""
    direction: dict[str, float] = {}
    """Variable -> the signed root of its importance: positive for a load, and negative for a resistance."""
    history: tuple[Iteration, ...] = ()
    """One entry an iteration."""
    design_betas: tuple[float, ...] = ()
    """β of every design point that was found, nearest first."""
    check: Estimate | None = None
    """The sampled estimate that β was compared with."""
    warnings: tuple[str, ...] = ()
    """Sentences that say why β is missing or in doubt."""

    @classmethod
    def at(cls, problem: Problem, point: DesignPoint) -> Self:
        """Internal: FORM's result at a design point."""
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
        """Internal: a copy with one more warning."""
        return self.replace(warnings=(*self.warnings, sentence))

    def withheld(self, reason: str) -> Self:
        """Internal: a copy with no β, and the reason."""
        cleared = self.replace(beta=None, pf=None, converged=False, design_point={}, importance={}, direction={})
        return cleared.warning(f"Not converged: {reason}")

    def compared_with(self, check: Estimate) -> Self:
        """Internal: a copy that warns of β, or withholds it, if sampling disagrees."""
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
