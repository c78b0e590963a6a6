"""Whether a run is set up as Akchurin et al. set up theirs, so that their values are its yardstick. Loads no solver."""

from typing import Any

from engine.assessment.options import RunSpec, Scopes
from engine.assessment.statistics.model import StatisticalModel
from engine.assessment.statistics.presets import preset
from engine.assessment.study_options import Settings, settings_of
from engine.labelled_fields import Option

# Every other option is the paper's at its default.
PAPER_SETTINGS = {"fidelity": "paper", "directions": "given"}
OTHER_STATISTICS = "statistics"
_STATISTICS = "akchurin"
# These say how hard, and by what means, the same answer is sought. Any other option counts, also a new one.
_ONLY_EFFORT = ("samples", "precision", "seed", "search", "solver")


def unlike_paper(spec: RunSpec) -> list[str]:
    """The settings of a design's run that are not the paper's, in words. The frame is the caller's to judge."""
    assert spec.design
    paper = Settings(PAPER_SETTINGS | {"model": preset(_STATISTICS)}).run_spec(spec.frame, spec.design.method)
    theirs = {option.name: value for option, value in settings_of(paper).items()}
    found = []
    for option, value in settings_of(spec).items():
        if option.name == "model":
            # What the study's own options share otherwise is named by those.
            shared_alike = theirs["model"].with_scopes(**dict(Scopes.of(value)))
            found += [OTHER_STATISTICS] * (_numbers(value) != _numbers(shared_alike))
        elif option.name not in _ONLY_EFFORT and not _same(option, value, theirs.get(option.name, option.default)):
            found.append(f"{option.heading.lower()} ({option.in_words(value)})")
    return found


def _same(option: Option, ours: Any, theirs: Any) -> bool:
    return set(ours) == set(theirs) if option.is_list and ours and theirs else ours == theirs


def _numbers(model: StatisticalModel) -> set[tuple[Any, ...]]:
    """A model that is renamed, reworded or put in another order is still the same."""
    laws = {(each.quantity, each.distribution, each.mean, each.deviation, each.scope) for each in model.variables}
    return laws | model.correlated_pairs()
