"""The cases, by name. Frames and options are spelt out, so that a new frame or default changes none of them."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from typing import Any

from benchmarks.kept_numbers import measures
from benchmarks.kept_numbers.measures import Numbers

Case = partial[Numbers]

FIDELITIES = ("paper", "converged", "hinge")
METHODS = ("DAM", "AEAM", "AIAM90", "DDM85", "DDM90", "AIAM85")
PLANAR = (
    *(f"frame-{number:02}" for number in range(1, 23)),
    *("braced-05", "braced-10", "braced-15", "mapa-three-span", "mapa-two-storey", "vogel-portal"),
)
BEAM = "mapa-three-span"  # Nothing in it is in compression.
SPACE = "orbison-space-frame"
# The paper's real frames of up to ten members.
SMALL = tuple(f"frame-{number:02}" for number in (1, 2, 3, 4, 5, 7, 9, 10))
GRAVITY, WIND, SERVICE = "1.2D+1.6L+1.6Lr", "1.2D+0.5L+0.5Lr+1.0W", "1.0D+0.5L+0.5Lr+0.42W"


def _case(measure: Callable[..., Numbers], frame: str, **options: Any) -> Case:
    return partial(measure, frame, **options)


def _analyses() -> Iterator[Case]:
    for frame, fidelity in (*product(PLANAR, FIDELITIES), (SPACE, "hinge")):
        for combination in (GRAVITY, WIND):
            yield _case(measures.collapse, frame, fidelity=fidelity, combination=combination)
    for frame, fidelity in product(("frame-01", "frame-03", "frame-12", "frame-13"), FIDELITIES):
        yield _case(measures.collapse, frame, fidelity=fidelity, combination=WIND, loading="nonproportional")
    yield _case(measures.collapse, "tower-22", fidelity="hinge", combination=GRAVITY)
    for frame, fidelity in (*product(PLANAR, ["converged"]), *product(SMALL, ["paper", "hinge"]), (SPACE, "hinge")):
        if frame != BEAM:
            yield _case(measures.buckling, frame, fidelity=fidelity, combination=GRAVITY)
        for kind in ("linear", "elastic"):
            yield _case(measures.elastic, frame, fidelity=fidelity, kind=kind, combination=SERVICE)


def _designs() -> Iterator[Case]:
    for frame, method in (*product(SMALL[:6], METHODS), *product([*SMALL[6:], "frame-12"], ["DAM", "AIAM90"])):
        yield _case(measures.design, frame, fidelity="paper", method=method, directions="given")
    for frame, fidelity, method in product(SMALL[:3], ["converged", "hinge"], METHODS[:4]):
        yield _case(measures.design, frame, fidelity=fidelity, method=method, directions="both")
    for frame, method in product(("frame-01", "frame-03"), ("DAM", "AIAM90")):
        yield _case(measures.design, frame, fidelity="paper", method=method, loading="nonproportional")
        yield _case(measures.design, frame, fidelity="converged", method=method, drift_limit=400)


def _betas() -> Iterator[Case]:
    for frame, fidelity in (*product(SMALL, FIDELITIES), ("frame-12", "paper"), ("frame-13", "paper")):
        yield _case(measures.reliability, frame, fidelity=fidelity, directions="given", samples=4_000)
    yield _case(measures.reliability, "frame-05", fidelity="converged", directions="both", samples=4_000)
    yield _case(measures.reliability, SPACE, fidelity="hinge", directions="given", samples=300)
    for method in ("monte-carlo", "latin-hypercube", "subset-simulation", "form", "sorm", "response-surface"):
        yield _case(measures.reliability, "frame-01", fidelity="paper", method=method, samples=20_000)
    for frame in ("mapa-two-storey", "mapa-three-span"):
        yield _case(measures.reliability, frame, fidelity="hinge", statistics="mapa", method="form")


def _questions() -> Iterator[Case]:
    for frame, fidelity in (("frame-01", "paper"), ("frame-03", "converged")):
        asked = {"fidelity": fidelity, "samples": 2_000}
        for family in ("AIAM", "DDM"):
            yield _case(measures.calibration, frame, **asked, family=family, factors=(0.6, 0.9, 1.2))
        yield _case(measures.lightest, frame, **asked, target=3.0)
        yield _case(measures.sweep, frame, **asked, quantity="Fy", values=(0.05, 0.1))
    for frame, fidelity in (("frame-01", "converged"), ("frame-09", "paper"), ("vogel-portal", "hinge")):
        yield _case(measures.stochastic, frame, fidelity=fidelity, traces=1_000)
    for frame in ("braced-05", "braced-10", "braced-15"):
        yield _case(measures.seismic, frame, samples=1_000)
    for bracing in ("fixed", "free"):
        yield _case(measures.seismic, "braced-05", samples=100, design=bracing, method="none")


def _name(case: Case) -> str:
    options = (f"{key}={str(value).replace(' ', '')}" for key, value in case.keywords.items())
    return " ".join([case.func.__name__, *case.args, *options])


CASES = {_name(case): case for cases in (_analyses, _designs, _betas, _questions) for case in cases()}
