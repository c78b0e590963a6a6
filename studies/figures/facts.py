"""A run's frozen input in words, for its own page and for comparing it with another's."""

from collections.abc import Iterable

from engine.assessment.inquiries import Inquiry
from engine.assessment.options import APPROXIMATIONS, METHOD_LABELS, ReliabilityOptions
from engine.assessment.statistics import QUANTITIES, RandomVariable, StatisticalModel
from engine.design.options import DesignOptions
from studies.digests import digest
from studies.models import Kind, Run

Facts = dict[str, str]

FIDELITIES = {"converged": "Converged", "paper": "Paper's mesh"}
SOLVERS = {"native": "Native", "opensees": "OpenSeesPy"}
DIRECTIONS = {"both": "Both directions", "given": "As given"}
SEARCHES = {"guided": "Guided search", "paper": "The paper's plain GA"}


def run_facts(run: Run) -> Facts:
    spec = run.spec
    facts = {
        "Fidelity": FIDELITIES.get(run.fidelity, run.fidelity),
        "Statistics": f"{run.model_name}, revision {run.model_revision}" if spec.reliability else "None: design only",
        "Wind and sway": DIRECTIONS[run.directions],
    }
    facts |= _inquiry_facts(spec.inquiry) if spec.inquiry else {}
    facts |= _design_facts(spec.design) if spec.design else {}
    facts |= _reliability_facts(spec.reliability) if spec.reliability and run.kind != Kind.STOCHASTIC else {}
    facts |= {"Solver": SOLVERS[run.solver], "Seed": str(spec.seed)}
    return facts | ({"Version": f"frel {run.version}"} if run.version else {})


def _design_facts(design: DesignOptions) -> Facts:
    drift, deflection, pool = design.drift_limit, design.deflection_limit, design.pool
    # The mark tells apart two pools of one size.
    own = pool and f"{len(pool)} own sections ({digest([section.dump() for section in pool])[:6]})"
    return {
        "Combinations": "; ".join(design.combinations),
        "Drift limit": f"height / {drift:g} under {design.drift_combination}" if drift else "None",
        "Deflection limit": f"span / {deflection:g} under {design.deflection_combination}" if deflection else "None",
        "Section pool": own or "AISC W-shapes",
        "Search": SEARCHES[design.search],
    }


def _inquiry_facts(inquiry: Inquiry) -> Facts:
    def words(value: object) -> str:
        return ", ".join(map(str, value)) if isinstance(value, tuple) else str(value)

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
    return list({(run.study_id, run.kind, run.model_digest, run.version): run for run in runs}.values())
