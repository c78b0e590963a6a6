"""A run's frozen input in words, for its own page and for comparing it with another's."""

from collections.abc import Iterable
from operator import attrgetter

from engine.assessment.options import APPROXIMATIONS, METHOD_LABELS, Inquiry, ReliabilityOptions, RunSpec
from engine.assessment.questions.seismic.options import Seismic
from engine.assessment.statistics.model import QUANTITIES, RandomVariable, StatisticalModel
from engine.design.options import DesignOptions
from engine.frames.sections import Section
from studies.models import Kind, Run
from studies.models.digests import digest

Facts = dict[str, str]

FIDELITIES = {"converged": "Converged", "paper": "Paper's mesh", "hinge": "Refined plastic hinges"}
SURFACES = {"orbison": "Orbison's", "mcguire": "McGuire's", "aisc": "AISC interaction equation"}
ROUTES = {"direct": "Direct sampling", "network": "Neural network", "both": "Both", "none": "None: drifts only"}
SOLVERS = {"native": "Native", "opensees": "OpenSeesPy"}
DIRECTIONS = {"both": "Both directions", "given": "As given"}
SEARCHES = {"guided": "Guided search", "paper": "The paper's plain GA"}


def run_facts(run: Run) -> Facts:
    spec = run.spec
    facts = {
        "Statistics": f"{run.model_name}, revision {run.model_revision}" if spec.reliability else "None: design only"
    }
    facts |= _seismic_facts(spec, spec.inquiry) if isinstance(spec.inquiry, Seismic) else _static_facts(run, spec)
    facts |= {"Solver": SOLVERS[run.solver], "Seed": str(spec.seed)}
    facts |= {"Version": f"frel {run.version}"} if run.version else {}
    return facts | ({"Engine code": run.engine_digest[:8]} if run.engine_digest else {})


def _seismic_facts(spec: RunSpec, asked: Seismic) -> Facts:
    assert spec.reliability is not None
    changed = asked.rules.model_dump(exclude_defaults=True, exclude={"drift_limits"})
    return {
        "Question": Kind.SEISMIC.label,
        "Hazard": str(asked.hazard) + (f" ({digest(asked.hazard.table.dump())[:6]})" if asked.hazard.table else ""),
        "Drift limits": ", ".join(f"{100 * limit:g} %" for limit in asked.rules.drift_limits),
        "Other rules": "; ".join(f"{name} {value}" for name, value in changed.items()) or "As usual",
        "Pushed": DIRECTIONS[spec.reliability.directions],
        "Section pool": _pool(asked.pool),
        "Generations": str(asked.generations),
        "Probabilities": ROUTES[asked.method],
        "Samples": f"{spec.reliability.samples:,}",
    }


def _pool(pool: tuple[Section, ...] | None) -> str:
    # The mark tells apart two pools of one size.
    return f"{len(pool)} own sections ({digest([each.dump() for each in pool])[:6]})" if pool else "AISC W-shapes"


def _static_facts(run: Run, spec: RunSpec) -> Facts:
    facts = {
        "Fidelity": FIDELITIES.get(run.fidelity, run.fidelity),
        "Wind and sway": DIRECTIONS[run.directions],
    }
    if run.fidelity == "hinge":
        facts["Yield surface"] = SURFACES[spec.hinges.surface] + ", with buckling limits" * spec.hinges.buckling_limits
    facts |= _inquiry_facts(spec.inquiry) if spec.inquiry else {}
    facts |= _design_facts(spec.design) if spec.design else {}
    facts |= _reliability_facts(spec.reliability) if spec.reliability and run.kind != Kind.STOCHASTIC else {}
    return facts


def _design_facts(design: DesignOptions) -> Facts:
    drift, deflection = design.drift_limit, design.deflection_limit
    return {
        "Combinations": "; ".join(design.combinations),
        "Drift limit": f"height / {drift:g} under {design.drift_combination}" if drift else "None",
        "Deflection limit": f"span / {deflection:g} under {design.deflection_combination}" if deflection else "None",
        "Section pool": _pool(design.pool),
        "Search": SEARCHES[design.search],
    }


def _inquiry_facts(inquiry: Inquiry) -> Facts:
    def words(value: object) -> str:
        return ", ".join(map(str, value)) if isinstance(value, tuple) else "Yes" if value is True else str(value)

    asked = {name.replace("_", " ").capitalize(): value for name, value in inquiry if name != "kind"}
    return {"Question": Kind(inquiry.kind).label} | {name: words(value) for name, value in asked.items() if value}


def _reliability_facts(options: ReliabilityOptions) -> Facts:
    facts = {"Reliability method": METHOD_LABELS[options.method]}
    if options.method in APPROXIMATIONS:
        return facts
    if options.precision:
        return facts | {"Samples": f"until β is within ± {options.precision:g}, at most {options.samples:,}"}
    return facts | {"Samples": f"{options.samples:,}"}


def statistics_facts(model: StatisticalModel) -> Facts:
    facts = {QUANTITIES[variable.quantity].label: _variable(variable) for variable in model.variables}
    for correlation in model.correlations:
        first, second = sorted(QUANTITIES[name].label for name in (correlation.first, correlation.second))
        facts[f"Correlation: {first} with {second.lower()}"] = f"{correlation.coefficient:.10g}"
    return facts


def _variable(variable: RandomVariable) -> str:
    spread = f"std. dev. {variable.std:.10g}" if variable.cov is None else f"COV {variable.cov:.10g}"
    return f"{variable.distribution}, mean {variable.mean:.10g}, {spread}, one per {variable.scope}"


def merged(many: Iterable[Facts]) -> Facts:
    """What several runs have, as one: a study's runs may differ in their statistics or version."""
    values: dict[str, dict[str, None]] = {}
    for facts in many:
        for name, value in facts.items():
            values.setdefault(name, {})[value] = None
    return {name: " / ".join(sorted(found)) for name, found in values.items()}


def representatives(runs: Iterable[Run]) -> list[Run]:
    """One run of each sort whose facts can differ within a study, so that only those few inputs are read."""
    sort = attrgetter("study_id", "kind", "fidelity", "model_digest", "version", "engine_digest")
    return list({sort(run): run for run in runs}.values())
