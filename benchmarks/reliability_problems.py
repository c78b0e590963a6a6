"""Every reliability method against the reference problems, as Markdown tables.

Run from the repository root: python -m benchmarks.reliability_problems [--seeds 20] [--coverage-seeds 200]
"""

import argparse
from collections import Counter
from collections.abc import Callable
from statistics import fmean

from scipy.special import ndtri

from benchmarks.tables import print_head, print_row
from engine.reliability import (
    Approximation,
    Simulation,
    form,
    importance_sampling,
    response_surface,
    sorm,
    subset_simulation,
)
from tests.reliability.problems import REFERENCES, WITH_PF, errors_off

SAMPLES = 10_000
SAMPLERS = (importance_sampling, subset_simulation)


def beta_cell(result: Approximation) -> str:
    return "none" if result.beta is None else f"{result.beta:.3f}{' (warns)' if result.warnings else ''}"


def approximations() -> None:
    print_head("Design-point methods", "problem", "true β", "reference FORM β", "FORM", "SORM", "response surface")
    for name, (problem, pf, beta_form) in REFERENCES.items():
        cells = [beta_cell(method(problem)) for method in (form, sorm, response_surface)]
        print_row(name, f"{-ndtri(pf):.3f}" if pf else "", beta_form or "", *cells)


def accuracy(method: Callable[..., Simulation], seeds: int) -> None:
    columns = ("problem", "not converged", "beyond 3 errors", "worst", "mean Pf / true", "mean COV", "evaluations")
    print_head(f"{method.__name__}, {seeds} seeds", *columns)
    open_problems: Counter[int] = Counter()
    for name in WITH_PF:
        problem, pf, _ = REFERENCES[name]
        results = [method(problem, SAMPLES, seed) for seed in range(seeds)]
        open_problems.update(seed for seed, result in enumerate(results) if not result.converged)
        vouched = [result for result in results if result.converged]
        errors = [errors_off(result, pf) for result in vouched]
        figures = ["", "", ""]
        if vouched:
            ratio, cov = fmean(result.pf / pf for result in vouched), fmean(result.cov for result in vouched)
            figures = [f"{max(errors):.1f}", f"{ratio:.3f}", f"{cov:.3f}"]
        evaluations = f"{fmean(result.evaluations for result in results):,.0f}"
        print_row(name, seeds - len(vouched), sum(error > 3 for error in errors), *figures, evaluations)
    print(f"\nMost problems not converged under one seed: {max(open_problems.values(), default=0)}")


def coverage(seeds: int) -> None:
    print_head(f"Share of {seeds} seeds whose 95 % interval covers the true β", "method", "RP8", "RP22")
    for method in SAMPLERS:
        shares = []
        for problem, pf, _ in (REFERENCES["RP8"], REFERENCES["RP22"]):
            intervals = [method(problem, SAMPLES, seed).beta_interval for seed in range(seeds)]
            shares.append(f"{fmean(low <= -ndtri(pf) <= high for low, high in intervals):.1%}")
        print_row(method.__name__, *shares)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=20)
    parser.add_argument("--coverage-seeds", type=int, default=200)
    options = parser.parse_args()
    approximations()
    for sampler in SAMPLERS:
        accuracy(sampler, options.seeds)
    coverage(options.coverage_seeds)
