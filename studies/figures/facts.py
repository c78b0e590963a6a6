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
    return {QUANTITIES[each.quantity].label: variable_words(each) for each in model.variables} | correlation_facts(
        model
    )


def correlation_facts(model: StatisticalModel) -> Facts:
    facts = {}
    for correlation in model.correlations:
        first, second = sorted(QUANTITIES[name].label for name in (correlation.first, correlation.second))
        facts[f"Correlation: {first} with {second.lower()}"] = f"{correlation.coefficient:z.10g}"
    return facts


def variable_words(variable: RandomVariable) -> str:
    spread = f"std. dev. {variable.std:.10g}" if variable.cov is None else f"COV {variable.cov:.10g}"
    return f"{variable.distribution}, mean {variable.mean:.10g}, {spread}, one per {variable.scope}"


def merged(many: Iterable[Facts]) -> Facts:
    """What several runs have, as one: a study's runs may differ in their statistics or version."""
    every = list(many)
    return {name: " / ".join(sorted({facts[name] for facts in every if name in facts})) for name in in_order(every)}


def in_order(many: Iterable[Iterable[str]]) -> list[str]:
    """The names of several lists, each once. One that the earlier lists lack goes before what follows it in its own."""
    found: list[str] = []
    for names in dict.fromkeys(map(tuple, many)):
        place = len(found)
        for name in reversed(names):
            if name not in found:
                found.insert(place, name)
            place = found.index(name)
    return found


def representatives(runs: Iterable[Run]) -> list[Run]:
    """One run of each sort whose facts can differ within a study, so that only those few inputs are read."""
    columns = attrgetter("study_id", "kind", "fidelity", "model_digest", "version", "engine_digest")
    # The design methods, which are those with a loading, all follow the same rules.
    return list({(columns(run), bool(run.loading) or run.method): run for run in runs}.values())
