"""Where the inputs of compared runs or studies differ. A side is a list of runs: one run, or a study's.

Each sentence is read off the tables' lines, so that the two cannot disagree.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple
from uuid import UUID

from engine.assessment.question import question_named
from engine.assessment.statistics.model import IMPERFECTIONS, QUANTITIES, RandomVariable, StatisticalModel
from engine.assessment.study_options import STUDY_OPTIONS
from studies.figures.facts import (
    Facts,
    correlation_facts,
    in_order,
    merged,
    representatives,
    run_facts,
    variable_words,
)
from studies.models import ChosenSection, Run

NOT_USED = "not used"
# A side that designs nothing has, in effect, no drift limit and no pool of its own.
_USUAL_RULES = {
    each.heading: each.in_words(each.default)
    for each in STUDY_OPTIONS.values()
    if each.part == "design" and each.name != "directions"
}
# These only name the statistics, whose figures decide whether they differ.
_OF_STATISTICS = ("Statistics", *(each.heading for each in STUDY_OPTIONS.values() if each.part == "scopes"))


class Line(NamedTuple):
    name: str
    values: list[str]
    differs: bool


def lines(sides: Sequence[Facts], absent: str = "", usual: Mapping[str, str] | None = None) -> list[Line]:
    """A fact that a side lacks counts as its `usual` value, or else differs from nothing."""
    found = []
    for name in in_order(sides):
        counted = (facts.get(name, (usual or {}).get(name)) for facts in sides if facts)
        # The order of a list, such as the load combinations, means nothing.
        kinds = {frozenset(value.split("; ")) for value in counted if value is not None}
        found.append(Line(name, [facts.get(name, absent) if facts else "" for facts in sides], len(kinds) > 1))
    return found


class Differences:
    def __init__(self, sides: Sequence[Sequence[Run]]) -> None:
        self._runs = [run for side in sides for run in side]
        typical = [representatives(side) for side in sides]
        models = [[run.spec.reliability.model for run in runs if run.spec.reliability] for runs in typical]
        self._some_only_design = any(models) and not all(models)
        self._questions = dict.fromkeys(run.question for run in self._runs)
        self.statistics = _statistics_lines(models)
        """Only the lines that differ."""
        settings = lines([merged(map(self._facts, runs)) for runs in typical], NOT_USED, _USUAL_RULES)
        self.settings = list(map(self._settled, settings))

    @property
    def cautions(self) -> list[str]:
        differing = {line.name for line in self.settings if line.differs}
        mesh = " The paper's mesh overstates collapse loads, so it gives lighter designs."
        said = {
            "They ask different questions, so only the figures that both give are set against each other.": (
                "Question" in differing
            ),
            "Their statistics differ; the table at the end says how.": self.statistics,
            "Only some of them have statistics. The others stop after the design.": self._some_only_design,
            "Their fidelity differs." + mesh * any(run.fidelity == "paper" for run in self._runs): (
                "Fidelity" in differing
            ),
            "They were computed by different versions of frel.": "Version" in differing,
            "They were computed by different engine code of one version of frel.": (
                "Engine code" in differing and "Version" not in differing
            ),
        }
        return [text for text, holds in said.items() if holds] + _changed_frames(self._runs)

    @property
    def renamed_statistics(self) -> bool:
        """They have other names or revisions, and the same figures."""
        return any(
            line.name == "Statistics" and len(set(line.values)) > 1 and not line.differs for line in self.settings
        )

    def _facts(self, run: Run) -> Facts:
        asked = {"Question": question_named(run.question).title} if len(self._questions) > 1 else {}
        return asked | run_facts(run)

    def _settled(self, line: Line) -> Line:
        if line.name in _OF_STATISTICS and not (self.statistics or self._some_only_design):
            return line._replace(differs=False)
        if line.name in ("Version", "Engine code"):
            return line._replace(values=["not known" if value == NOT_USED else value for value in line.values])
        return line


def cautions(sides: Sequence[Sequence[Run]]) -> list[str]:
    return Differences(sides).cautions


def _statistics_lines(sides: Sequence[Sequence[StatisticalModel]]) -> list[Line]:
    pairs = {name: "0" for models in sides for model in models for name in correlation_facts(model)}
    facts = [merged(_laws(model) | pairs | correlation_facts(model) for model in models) for models in sides]
    return [line for line in lines(facts) if line.differs]


def _laws(model: StatisticalModel) -> Facts:
    given = model.by_quantity
    return {each.label: _law(given.get(name), each.nominal) for name, each in QUANTITIES.items()}


def _law(variable: RandomVariable | None, nominal: float | None) -> str:
    """The same words for the same law, whether it is given by a COV, by a standard deviation or by leaving it out."""
    if variable is None or not variable.deviation:
        value = variable.mean if variable else nominal
        return "not given" if value is None else f"not random, {value:.10g}"
    if variable.quantity in IMPERFECTIONS or not variable.mean:
        spread = {"cov": None, "std": variable.deviation}
    else:
        spread = {"cov": variable.deviation / variable.mean, "std": None}
    return variable_words(variable.model_copy(update=spread))


def _changed_frames(runs: Sequence[Run]) -> list[str]:
    editions = defaultdict(set)
    for run in runs:
        editions[run.frame_key].add(run.frame_digest)
    changed = [run for run in runs if len(editions[run.frame_key]) > 1]
    how = {run.frame_title: "revised by a release of frel" if run.library_name else "edited" for run in changed}
    return [f"{title} was {how[title]} between them." for title in sorted(how)]


def section_lines(runs: Sequence[Run], chosen: Iterable[ChosenSection]) -> list[Line]:
    by_run: dict[UUID, dict[str, list[str]]] = defaultdict(dict)
    for choice in chosen:
        by_run[choice.run_id].setdefault(choice.group, []).append(choice.section)
    return lines([{group: "; ".join(sections) for group, sections in by_run[run.pk].items()} for run in runs])
