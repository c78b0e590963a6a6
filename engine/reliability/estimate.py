"""What a sampling method reports, and the rules for when it vouches for it."""

import math

from scipy import special

from engine.values import Value

_Z_95 = float(special.ndtri(0.975))
# Unresolved samples that could move β by more than this leave the answer open.
_WIDEST_BOUNDS = 0.1


class Estimate(Value):
    """What cannot be known is None."""

    pf: float | None = None
    beta: float | None = None
    cov: float | None = None  # of pf
    beta_error: float | None = None  # one standard error
    beta_interval: tuple[float, float] | None = None  # 95 %
    beta_bound: float | None = None  # when no sample fails, β exceeds this with 95 % confidence
    pf_low: float | None = None  # unresolved samples counted as safe
    pf_high: float | None = None  # unresolved samples counted as failed
    samples: int = 0
    failures: int = 0
    unresolved: int = 0
    converged: bool = False
    warnings: tuple[str, ...] = ()

    def noting(self, *warnings: str) -> "Estimate":
        return self.replace(warnings=(*self.warnings, *warnings))

    def doubting(self, *reasons: str) -> "Estimate":
        """Not converged, if there is any reason."""
        return self.noting(*reasons).replace(converged=self.converged and not reasons)

    def with_error(self, error: float, largest_cov: float) -> "Estimate":
        """Fill in β and its precision from pf, which lies strictly between 0 and 1, and its standard error."""
        assert self.pf is not None
        beta = float(-special.ndtri(self.pf))
        beta_error = error * math.sqrt(2 * math.pi) / math.exp(-(beta**2) / 2)
        interval = (beta - _Z_95 * beta_error, beta + _Z_95 * beta_error)
        estimate = self.replace(beta=beta, cov=error / self.pf, beta_error=beta_error, beta_interval=interval)
        # When most samples fail, β rests on the few that are safe.
        if (cov := error / min(self.pf, 1 - self.pf)) > largest_cov:
            return estimate.doubting(f"The sampling error is too large (COV {cov:.0%}); take more samples.")
        return estimate

    def judging_unresolved(self) -> "Estimate":
        if not self.unresolved or self.pf_low is None or self.pf_high is None:
            return self
        sentence = (
            f"The solver gave up on {self.unresolved:,} of {self.samples:,} samples: Pf is {self.pf_low:.3g} "
            f"if they are all safe and {self.pf_high:.3g} if they all fail."
        )
        narrow = self.pf_high <= special.ndtr(special.ndtri(self.pf_low) + _WIDEST_BOUNDS)
        return self.noting(sentence) if narrow else self.doubting(sentence)


def beta_of(pf: float) -> float | None:
    return float(-special.ndtri(pf)) if 0 < pf < 1 else None
