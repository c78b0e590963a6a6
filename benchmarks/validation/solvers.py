"""Both solvers against published and independently computed answers."""

from collections.abc import Iterator

from benchmarks.tables import table
from engine.analysis.analyze import analyze
from engine.analysis.options import HingeOptions
from engine.frames import library_frame
from tests.references import COLLAPSE, ELASTIC, collapse_factor, elastic_values

SOLVERS = ("native", "opensees")
_REDUCED = {"stiffness_factor": 0.9, "strength_factor": 0.9, "fidelity": "hinge", "hinges": HingeOptions("mcguire")}
# (what, source, published factor, frame, combination, options)
_PUBLISHED = (
    ("`converged`", "Vogel", 1.02, "vogel-portal", "D+W", {"sway": 1 / 400, "bow": 0.0}),
    ("`hinge`", "Mapa et al.", 1.18, "mapa-two-storey", "1.2D+1.6L", _REDUCED),
    ("`hinge`", "Mapa et al.", 1.29, "mapa-three-span", "1.2D+1.6L", _REDUCED),
    ("`hinge`", "Dang et al.", 0.9847, "orbison-space-frame", "D+W", {"sway": 0.0, "bow": 0.0}),
)


def _row(frame: str, what: str, source: str, expected: float, native: float, other: float) -> tuple[str, ...]:
    return frame, what, source, f"{expected:.4g}", f"{native:.4g}", f"{other:.4g}", f"{native / expected - 1:+.1%}"


def _rows() -> Iterator[tuple[str, ...]]:
    for case in ELASTIC:
        pairs = list(zip(*(elastic_values(case, solver) for solver in SOLVERS), strict=True))
        worst = sorted(pairs[1:], key=lambda pair: abs(pair[0][1] / pair[0][2] - 1))[-1:]
        for (what, native, published), (_, other, _) in (pairs[0], *worst):
            yield _row(case["frame"], what, "Ziemian and Ziemian", published, native, other)
    for case in COLLAPSE:
        for fidelity in ("paper", "converged"):
            found = (collapse_factor(case, fidelity, solver) for solver in SOLVERS)
            yield _row(case["frame"], f"collapse, `{fidelity}`", "OpenSeesPy reference", case[fidelity], *found)
    for what, source, published, name, combination, options in _PUBLISHED:
        found = (
            analyze(library_frame(name), "collapse", combination, solver=solver, **options).load_factor
            for solver in SOLVERS
        )
        yield _row(name, f"collapse, {what}", source, published, *found)


def solvers() -> Iterator[tuple[str, str]]:
    yield "solvers", table(("frame", "figure", "source", "expected", "native", "OpenSeesPy", "native is"), _rows())
