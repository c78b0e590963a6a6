"""The stochastic study of Dang et al. on Orbison's frame, and the response-surface paper's analyses on a stand-in."""

from collections import Counter
from collections.abc import Iterator

from benchmarks.tables import table
from engine.analysis.options import HingeOptions
from engine.assessment.inquiries import Inquiry, Stochastic, Sweep
from engine.assessment.options import ReliabilityOptions, RunSpec
from engine.assessment.questions.stochastic.traces import source_label
from engine.assessment.results import RunResult
from engine.assessment.run import run
from engine.assessment.statistics.presets import preset
from engine.frames import library_frame
from engine.parallel import available_cores

# Dang et al., Table 7: the COV of the collapse factor with one thing random.
_COVS = {
    "E": 0.0037,
    "Fy": 0.0178,
    "depth": 0.0016,
    "flange_width_1": 0.0028,
    "flange_thickness_1": 0.0118,
    "web_thickness": 0.0017,
    "loads": 0.0063,
}
# Their Table 8: the inclusion probabilities above 30 %, by quantity and by the section of the beams or columns.
_INCLUSIONS = {
    ("Fy", "beam", "W12X53"): 1.0,
    ("Fy", "column", "W12X87"): 1.0,
    ("flange_thickness_1", "beam", "W12X53"): 1.0,
    ("flange_thickness_1", "column", "W12X87"): 1.0,
    ("flange_thickness_1", "beam", "W12X26"): 0.549,
    ("Fy", "column", "W12X120"): 0.393,
    ("E", "column", "W12X87"): 0.39,
    ("flange_thickness_1", "beam", "W12X87"): 0.352,
    ("flange_thickness_1", "column", "W10X60"): 0.324,
}
_SWAY_BETAS = {600: 3.62, 300: 3.40, 250: 3.22, 150: 2.02}


def _orbison(*, random_loads: bool) -> RunResult:
    inquiry = Stochastic(combination="D+W", samples=10_000, random_loads=random_loads)
    sampling, frame = ReliabilityOptions(model=preset("dang")), library_frame("orbison-space-frame")
    spec = RunSpec(frame=frame, design=None, reliability=sampling, inquiry=inquiry, fidelity="hinge")
    return run(spec, workers=available_cores())


def _label(quantity: str, role: str, section: str) -> str:
    return f"{source_label(quantity)} of the {section} {role}s"


def _figures(result: RunResult) -> list[str]:
    found = result.findings
    variances = Counter()
    for share in found.sensitivity.shares:
        variances["loads" if share.family == "loads" else share.name] += share.cov**2
    inclusions = {each.label: each.inclusion for each in found.averaging.predictors}
    return [
        f"{found.nominal_factor:.4f}",
        f"{found.mean:.4f}",
        f"{found.convergence.crude[-1]:.4f}",
        f"{found.cov:.4f}",
        f"{found.displacements.failures:,}",
        *(f"{variances[name] ** 0.5:.4f} ({variances[name] / variances.total():.1%})" for name in _COVS),
        *(f"{inclusions[_label(*key)]:.0%}" for key in _INCLUSIONS),
        f"{found.averaging.best[0].r_squared:.3f}",
    ]


def dang() -> Iterator[tuple[str, str]]:
    total = sum(cov**2 for cov in _COVS.values())
    published = {
        "nominal collapse factor": "0.9847",
        "mean, Latin hypercubes (Table 5)": "0.9493",
        "mean, crude sampling (Table 5)": "0.9497",
        "COV (Table 7)": "0.0228",
        "failures by displacement, of 10,000 (Table 6)": "5",
        **{
            f"COV and share: {source_label(name) if name != 'loads' else 'Loads'}": f"{cov} ({cov**2 / total:.1%})"
            for name, cov in _COVS.items()
        },
        **{f"inclusion (Table 8): {_label(*key)}": f"{share:.0%}" for key, share in _INCLUSIONS.items()},
        "R² of the best model (Table 8)": "0.219",
    }
    own = (_figures(_orbison(random_loads=random_loads)) for random_loads in (False, True))
    rows = zip(published, published.values(), *own, strict=True)
    yield "dang", table(("figure", "published", "frel, nominal loads", "frel, random loads"), rows)


def _on_tower(model: str, inquiry: Inquiry | None = None) -> RunResult:
    # The check by sampling would take most of the time.
    method = ReliabilityOptions(model=preset(model), method="response-surface", directions="given", verify=False)
    options = {"inquiry": inquiry, "fidelity": "hinge", "hinges": HingeOptions("aisc")}
    spec = RunSpec(frame=library_frame("tower-22"), design=None, reliability=method, **options)
    return run(spec, workers=available_cores())


def tower() -> Iterator[tuple[str, str]]:
    cases = {
        "one live load": ("response-surface", 3.59),
        "live load by occupancy": ("response-surface-occupancy", 3.54),
    }
    found = [(what, beta, _on_tower(model).reliability) for what, (model, beta) in cases.items()]
    (steel,) = _on_tower("response-surface", Sweep(quantity="Fy", values=[0.1])).findings.points
    sways = _on_tower(
        "response-surface", Sweep(quantity="sway", parameter="bound", values=[1 / n for n in _SWAY_BETAS])
    )
    found.append(("COV of Fy 0.10", 2.97, steel))
    found += zip((f"sway up to H/{n}" for n in _SWAY_BETAS), _SWAY_BETAS.values(), sways.findings.points, strict=True)
    rows = [(what, f"{beta:.2f}", f"{own.beta:.2f}" if own.converged else "none") for what, beta, own in found]
    yield "tower", table(("case", "published β, for the paper's frame", "frel, for `tower-22`"), rows)
