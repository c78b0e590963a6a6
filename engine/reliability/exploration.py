"""The search for every failure region that matters, and its design point where it has one."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.linalg import norm

from engine.reliability.design_point import DesignPoint, find_design_point
from engine.reliability.draws import derived_seed, generator
from engine.reliability.estimate import Estimate
from engine.reliability.problem import BATCH, Counted
from engine.reliability.regions import Regions
from engine.reliability.surface_points import bisect_to_surface, wide_failing_samples
from engine.values import Floats

MEDIAN_FAILS = "The limit state already fails with every variable at its median."
# Good enough to place a centre, and safe for a noisy g.
ROUGH_STEP, ROUGH_TOLERANCE = 0.1, 0.02

_MOST_SEARCHES = 24
_MOST_UNSUCCESSFUL = 4  # searches in a row
_PILOTS = 3
_SAME_POINT = 0.5
_LEAST_DISTANCE, _DEFAULT_DISTANCE = 2.0, 5.0
_CHECK_SAMPLES = 1000
# Its letters seed the wide samples, so another word would change every result.
_WIDE_STREAM = "scouts"

Search = Callable[..., DesignPoint]


def searcher(g: Counted, dimension: int, step: float, tolerance: float, max_iterations: int) -> Search:
    return partial(find_design_point, g, dimension, step=step, tolerance=tolerance, max_iterations=max_iterations)


def rough_searcher(g: Counted, dimension: int) -> Search:
    return searcher(g, dimension, ROUGH_STEP, ROUGH_TOLERANCE, max_iterations=10)


class Exploration:
    """Failing points that no known centre covers start new searches. Where a search fails, at a corner or a jump of
    g, or without any `search`, the failing point itself becomes a centre."""

    def __init__(self, g: Counted, dimension: int, seed: int, search: Search | None = None) -> None:
        self._g, self._dimension, self.seed, self._search = g, dimension, seed, search
        self._searches = self._unsuccessful = 0
        self.regions = Regions(dimension)
        self.design_points: list[DesignPoint] = []  # nearest first
        self.complete = True  # false if the searches ran out while they still found design points
        # Then the failure region surrounds the origin, and sampling about its edge would miss the bulk of it.
        self.origin_fails = g.at(np.zeros(dimension)) <= 0

    def run(self, first: DesignPoint | None = None, beta: float | None = None) -> None:
        """Go on from a first search, or from a guess at β."""
        if self.origin_fails:
            return
        if first is not None:
            self._adopt(first)
        guess = self.regions.nearest if beta is None else beta
        distance = max(guess, _LEAST_DISTANCE) if math.isfinite(guess) else _DEFAULT_DISTANCE
        rng = generator(derived_seed(self.seed, _WIDE_STREAM))
        self._cover(bisect_to_surface(self._g, wide_failing_samples(self._g, self._dimension, distance, rng)))
        for pilot in range(_PILOTS):
            u, _ = self.regions.mixture().draw(BATCH, derived_seed(self.seed, "pilots"), pilot)
            missed = u[(self._g(u) <= 0) & self.regions.misses(u)]
            if not len(missed):
                break
            self._cover(bisect_to_surface(self._g, missed))
        self.design_points = [point for point in self.design_points if self.regions.matters(point.u)]

    def rough_estimate(self) -> Estimate:
        """Enough importance sampling to check another method by."""
        return self.regions.mixture().tally(self._g, _CHECK_SAMPLES, derived_seed(self.seed, "check")).estimate()

    def _cover(self, points: Floats) -> None:
        """`points` lie on the failure surface, nearest first."""
        # Each new set of points earns at least one search.
        untried, self._unsuccessful = points, min(self._unsuccessful, _MOST_UNSUCCESSFUL - 1)
        while self._search and self._unsuccessful < _MOST_UNSUCCESSFUL and len(untried := self._promising(untried)):
            if self._searches == _MOST_SEARCHES:
                self.complete = self.complete and len(self.design_points) < _MOST_SEARCHES // 2
                break
            self._searches += 1
            self._unsuccessful = 0 if self._adopt(self._search(start=untried[0])) else self._unsuccessful + 1
            untried = untried[1:]
        for point in points:
            if self.regions.matters(point) and self.regions.misses(point):
                self.regions.add(point)

    def _promising(self, points: Floats) -> Floats:
        """Starts for a search. Those nearer to the origin than to any centre are likeliest to be new, and go first."""
        points = points[self.regions.misses(points) | (norm(points, axis=1) < self.regions.nearest - 0.02)]
        return points[np.argsort(self.regions.log_ratio(points) <= 0, kind="stable")]

    def _adopt(self, point: DesignPoint) -> bool:
        """Take in the end of a search. True if it is a new design point that matters."""
        if not point.converged:
            # It may have stopped at a corner of the region, or nowhere near one.
            beyond = np.outer([1.0, 1.03, 1.1, 1.25], point.u)
            failing = beyond[self._g(beyond) <= 0]
            if len(failing) and self.regions.misses(failing[0]):
                self.regions.add(failing[0])
            return False
        if any(norm(point.u - known.u) < _SAME_POINT for known in self.design_points):
            return False
        self.regions.add(point.u)
        self.design_points = sorted([*self.design_points, point], key=lambda known: known.beta)
        return self.regions.matters(point.u)
