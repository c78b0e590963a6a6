"""What a sampling method reports, and the rules for when it vouches for it."""

import math
from typing import Self

from scipy import special

from engine.values import Value

_Z_95 = float(special.ndtri(0.975))
# Unresolved samples that could move β by more than this leave the answer open.
_WIDEST_BOUNDS = 0.1
# Those that could add less than this to Pf leave the second decimal of β as it is, and are only counted.
_NEGLIGIBLE_SHARE = 0.005
_DISAGREEMENT = 3.0  # standard errors


class Estimate(Value):
    """Pf and β from samples. What cannot be known is None."""

    pf: float | None = None
    """The probability of failure."""
    beta: float | None = None
    """The reliability index, −Φ⁻¹(Pf)."""
    cov: float | None = None
    """The coefficient of variation of Pf."""
    beta_error: float | None = None
    """One standard error of β."""
    beta_interval: tuple[float, float] | None = None
    """The 95 % interval of β."""
    beta_bound: float | None = None
    """When no sample fails, β exceeds this with 95 % confidence."""
    pf_low: float | None = None
    """Pf with the unresolved samples counted as safe."""
    pf_high: float | None = None
    """Pf with the unresolved samples counted as failed."""
    samples: int = 0
    """The number of samples, apart from searches and checks."""
    failures: int = 0
    """The number that failed."""
    unresolved: int = 0
    """The number for which g was NaN."""
    converged: bool = False
    """Whether β can be trusted; otherwise `warnings` says why not."""
    warnings: tuple[str, ...] = ()
    """Sentences that say why β is missing or in doubt."""

    def noting(self, *warnings: str) -> Self:
        """Internal: a copy with more warnings."""
        return self.replace(warnings=(*self.warnings, *warnings))

    def doubting(self, *reasons: str) -> Self:
        """Internal: not converged, if there is any reason."""
        return self.noting(*reasons).replace(converged=self.converged and not reasons)

    def exceeds(self, other: "Estimate") -> bool:
        """Internal: whether this Pf is larger than the other by more than chance explains."""
        if not (self.pf and self.cov and other.pf and other.cov):
            return False
        # Small errors are near normal, and large ones near lognormal.
        plain = (self.pf - other.pf) / math.hypot(self.pf * self.cov, other.pf * other.cov)
        logarithmic = math.log(self.pf / other.pf) / math.hypot(self.cov, other.cov)
        return max(plain, logarithmic) > _DISAGREEMENT

    def with_error(self, error: float, largest_cov: float) -> Self:
        """Internal: fills in β and its precision from pf and its standard error."""
        if not self.pf or self.pf >= 1 or not error:
            return self.doubting("Pf is too close to 0 or 1 for these samples to give β.")
        beta = 0.0 - float(special.ndtri(self.pf))
        beta_error = error * math.sqrt(2 * math.pi) / math.exp(-(beta**2) / 2)
        interval = (beta - _Z_95 * beta_error, beta + _Z_95 * beta_error)
        estimate = self.replace(beta=beta, cov=error / self.pf, beta_error=beta_error, beta_interval=interval)
        # When most samples fail, β rests on the few that are safe.
        if (cov := error / min(self.pf, 1 - self.pf)) > largest_cov:
            return estimate.doubting(f"The sampling error is too large (COV {cov:.0%}); take more samples.")
        return estimate

    def without_failures(self, pf_bound: float) -> Self:
        """Internal: a bound on β in place of an estimate."""
        bound = beta_of(pf_bound)
        claim = "nothing is known of β" if bound is None else f"all that is known is that β exceeds {bound:.2f}"
        return self.replace(beta_bound=bound).doubting(f"No sample failed, so {claim}.")

    def judging_unresolved(self) -> Self:
        """Internal: warns of the unresolved samples, or doubts β, as far as they could move it."""
        if not self.unresolved or self.pf_low is None or self.pf_high is None:
            return self
        low, high = f"{self.pf_low:.3g}", f"{self.pf_high:.3g}"
        narrow = self.pf_high <= special.ndtr(special.ndtri(self.pf_low) + _WIDEST_BOUNDS)
        if narrow and (low == high or self.pf_high <= (1 + _NEGLIGIBLE_SHARE) * self.pf_low):
            return self
        sentence = (
            f"The solver gave up on {self.unresolved:,} of {self.samples:,} samples: Pf is {low} "
            f"if they are all safe and {high} if they all fail."
        )
        return self.noting(sentence) if narrow else self.doubting(sentence)


class Simulation(Estimate):
    """The result of a sampling method. What cannot be known is None."""

    evaluations: int
    """The number of points at which g was evaluated, searches and checks included."""
    design_betas: tuple[float, ...] = ()
    """β of each design point that importance sampling found, nearest first."""

    def checked_against(self, other: Estimate, method: str) -> Self:
        """Internal: doubts a Pf that another method clearly exceeds. One that finds less may have missed a region."""
        if not other.exceeds(self):
            return self
        return self.doubting(f"A check by {method} finds Pf near {other.pf:.2g}, so a way of failing may be missed.")


def beta_of(pf: float) -> float | None:
    return float(-special.ndtri(pf)) if 0 < pf < 1 else None


def unseen_share(samples: int) -> float:
    """With 95 % confidence, a region that all the samples missed holds less than this share: about 3/N."""
    return -math.expm1(math.log(0.05) / samples)
