"""The cost of one design.

The plain GA would take days on OpenSeesPy. It runs on the native solver, which gives the same verdicts, and its
analyses are counted and priced at what OpenSeesPy takes for a sample of them. It keeps frel's cache, stops at a
design's first failed combination and asks only whether the load is carried, all of which favour the baseline.
"""

from collections.abc import Iterator

import numpy as np

from benchmarks.speed.measure import Figure, opensees_seconds, seconds
from engine.analysis.choice import make_solver
from engine.analysis.structure import Structure
from engine.design.cases import design_cases
from engine.design.options import DesignOptions
from engine.design.search.design_search import DesignSearch
from engine.design.search.driver import take_step
from engine.frames import library_frame

MOST_GENERATIONS, TIMED_EVERY = 50, 2


def _finish(search: DesignSearch) -> None:
    while search.phase != "done":
        take_step(search)


def search() -> Iterator[Figure]:
    structure, options = Structure.of(library_frame("frame-13")), DesignOptions(method="AIAM90", directions="given")
    solver = make_solver(structure, "paper")
    take_step(DesignSearch(solver, options, seed=1))  # Loads the search's kernels.
    guided, plain = DesignSearch(solver, options, seed=1), DesignSearch(solver, options.replace(search="paper"), seed=1)
    native, goal = seconds(lambda: _finish(guided)), guided.checker.best_weight

    sampled = []
    while plain.phase != "done" and plain.checker.best_weight > goal and plain.step < MOST_GENERATIONS:
        take_step(plain)
        sampled.append(plain.population[np.random.default_rng(plain.step).integers(len(plain.population))])
    space, cases = plain.space, design_cases(structure, options.combinations, "given")
    template = space.template(stiffness=0.9, strength=0.9)
    analyses = [
        (space.variants(design[None], template), cases[at % len(cases)].loads)
        for at, design in enumerate(sampled[::TIMED_EVERY])
    ]
    each, _ = opensees_seconds(structure, analyses, target=1.0)
    reached = f"reaches {plain.checker.best_weight:,.0f} kg" + ", so this is a lower bound" * (
        plain.checker.best_weight > goal
    )
    basis = (
        f"{native:.1f} s for {goal:,.0f} kg against {plain.checker.analyses:,} analyses of {each:.3f} s, extrapolated "
        f"from {len(analyses)}; in {plain.step} generations the plain GA {reached}"
    )
    yield Figure("an AIAM90 design of frame 13", plain.checker.analyses * each / native, basis, least=300)
