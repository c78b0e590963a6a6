"""A run's frozen input in words, for its own page and for comparing it with another's."""

from collections.abc import Iterable
from operator import attrgetter

from engine.assessment.options import RunSpec
from engine.assessment.question import question_of
from engine.assessment.statistics.model import QUANTITIES, RandomVariable, StatisticalModel
from engine.assessment.study_options import settings_of
from studies.models import Run

Facts = dict[str, str]


def run_facts(run: Run) -> Facts:
    spec = run.spec
    facts = {
        "Statistics": f"{run.model_name}, revision {run.model_revision}" if spec.reliability else "None: design only"
    }
    facts |= {"Question": question_of(spec).title} if spec.inquiry else {}
    facts |= option_facts(spec)
    facts |= {"Version": f"frel {run.version}"} if run.version else {}
    return facts | ({"Engine code": run.engine_digest[:8]} if run.engine_digest else {})


def option_facts(spec: RunSpec, *, only_key: bool = False) -> Facts:
    """The statistical model is told by its row's name and revision instead."""
    headings = question_of(spec).own_headings
    return {
        headings.get(option.name, option.heading): option.in_words(value)
        for option, value in settings_of(spec).items()
        if option.name != "model" and (option.label.is_key or not only_key)
    }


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
    columns = attrgetter("study_id", "kind", "fidelity", "model_digest", "version", "engine_digest")
    # The design methods, which are those with a loading, all follow the same rules.
    return list({(columns(run), bool(run.loading) or run.method): run for run in runs}.values())
