"""Running sums over weighted samples: all that a sampling run needs to checkpoint."""

import math

import numpy as np
from numpy.typing import ArrayLike

from engine.errors import InputError
from engine.reliability.estimate import Estimate, unseen_share
from engine.values import Floats, Value

_LARGEST_COV = 0.2
_LARGEST_SHARE = 0.1


class Sums(Value):
    """Sums over some samples' weights, which in importance sampling are the ratios φ/q."""

    count: int = 0
    """The number of samples."""
    total: float = 0.0
    """The sum of their weights."""
    squares: float = 0.0
    """The sum of their squares."""
    largest: float = 0.0
    """The largest weight."""

    def add(self, ratio: Floats) -> "Sums":
        """Internal: the sums with more samples."""
        return Sums(
            count=self.count + len(ratio),
            total=self.total + float(ratio.sum()),
            squares=self.squares + float((ratio**2).sum()),
            largest=float(ratio.max(initial=self.largest)),
        )

    def error(self, samples: int) -> float:
        """Internal: the standard error of total / samples if they are independent; a Latin hypercube does better."""
        return math.sqrt(max(self.squares - self.total**2 / samples, 0.0) / samples / max(samples - 1, 1))


class Tally(Value):
    """Running sums over weighted samples, from which Pf follows. `Tally()` is empty."""

    failed: Sums = Sums()
    """Of the samples that failed."""
    safe: Sums = Sums()
    """Of those that did not."""
    unresolved: Sums = Sums()
    """Of those that the solver gave up on."""

    @property
    def samples(self) -> int:
        """The number of all samples."""
        return self.failed.count + self.safe.count + self.unresolved.count

    def add(self, ratio: ArrayLike, failed: ArrayLike, unresolved: ArrayLike) -> "Tally":
        """The tally with one more batch.

        Args:
            ratio: Each sample's φ(u)/q(u); 1 in plain sampling.
            failed: Whether each failed.
            unresolved: Whether the solver gave up on each. A sample marked both ways counts as unresolved.
        """
        ratio, failed, unresolved = np.asarray(ratio, float), np.asarray(failed, bool), np.asarray(unresolved, bool)
        if not (ratio.ndim == 1 and ratio.shape == failed.shape == unresolved.shape):
            raise InputError("ratio, failed and unresolved each need one entry a sample")
        if not np.all(np.isfinite(ratio) & (ratio >= 0)):
            raise InputError("Every ratio must be finite and not negative")
        return Tally(
            failed=self.failed.add(ratio[failed & ~unresolved]),
            safe=self.safe.add(ratio[~failed & ~unresolved]),
            unresolved=self.unresolved.add(ratio[unresolved]),
        )

    def estimate(self) -> Estimate:
        """Pf and β so far. `pf` leaves the unresolved samples out, as far as its two bounds allow."""
        if not self.samples:
            return Estimate(warnings=("No sample has been drawn.",))
        low = min(self.failed.total / self.samples, 1.0)
        high = min((self.failed.total + self.unresolved.total) / self.samples, 1.0)
        estimate = Estimate(
            pf_low=low,
            pf_high=high,
            samples=self.samples,
            failures=self.failed.count,
            unresolved=self.unresolved.count,
            converged=True,
        ).judging_unresolved()
        resolved = self.samples - self.unresolved.count
        if not resolved:
            return estimate.doubting("No sample was resolved, so there is no β.")
        pf = min(self.failed.total / resolved, high)
        estimate = estimate.replace(pf=pf)
        if not self.failed.count:
            return estimate.without_failures(self._pf_bound())
        if not self.safe.count:
            return estimate.doubting("Every sample failed, so β cannot be estimated.")
        estimate = estimate.with_error(self.failed.error(resolved), _LARGEST_COV)
        if estimate.converged and (share := self.failed.largest / self.failed.total) > _LARGEST_SHARE:
            return estimate.doubting(f"One sample makes up {share:.0%} of Pf, so a way of failing may be missed.")
        return estimate

    def _pf_bound(self) -> float:
        """With 95 % confidence the failure region holds under 3/N of the sampling density.

        At worst it lies where the ratio is largest, and takes in the probability that the samples never reached.
        """
        unseen = unseen_share(self.safe.count) * self.safe.largest
        unreached = 1 - self.safe.total / self.samples - 3 * self.safe.error(self.samples)
        return unseen + max(unreached, self.unresolved.total / self.samples)
