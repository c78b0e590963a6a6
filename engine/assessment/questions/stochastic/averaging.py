"""Which variables, of which members, predict the collapse factor (Dang et al., section 4.4.3)."""

from typing import NamedTuple

import numpy as np

from engine.assessment.questions.stochastic.findings import Averaging, PredictiveModel, Predictor
from engine.assessment.questions.stochastic.traces import Traces, source_label, source_of
from engine.assessment.statistics.model import QUANTITIES
from engine.assessment.statistics.random_frame import BOWS, owners_of
from engine.reliability.model_averaging import average_models
from engine.reliability.regression import Moments
from engine.values import Floats, Ints

_SAMPLES_A_PREDICTOR, _MOST_PREDICTORS = 5, 300


class Term(NamedTuple):
    """A predictor: the mean of some variables."""

    label: str
    quantity: str
    members: tuple[str, ...]
    columns: Ints


def terms_of(traces: Traces) -> list[Term]:
    """By the finest division asked for that the samples can support: members, groups, sections, roles, or all."""
    frame = traces.solver.structure.frame
    members = owners_of(frame, "member")
    sized = {piece: frame.members[name] for piece, name in members.items()}
    divisions = [
        members,
        owners_of(frame, "group"),
        {name: f"the {each.section} {each.role}s" for name, each in sized.items()},
        {name: f"the {each.role}s" for name, each in sized.items()},
        dict.fromkeys(sized, "all members"),
    ][traces.asked.predictors == "group" :]
    most = min(traces.asked.samples // _SAMPLES_A_PREDICTOR, _MOST_PREDICTORS)
    options = [_terms(traces, division) for division in divisions]
    return next((terms for terms in options if len(terms) <= most), options[-1])


def _terms(traces: Traces, part_of: dict[str, str]) -> list[Term]:
    random, terms = traces.random, []
    # A bow acts through its random sign, so its size predicts nothing.
    for source in (source for source in traces.sources if source not in BOWS):
        quantities, label = [name for name in traces.acting if source_of(name) == source], source_label(source)
        if random.model.by_quantity[quantities[0]].scope == "frame" or QUANTITIES[source].family == "loads":
            terms.append(Term(label, source, (), np.concatenate([traces.acting[name] for name in quantities])))
            continue
        columns = np.array([random.columns[name] for name in quantities])
        for part in dict.fromkeys(part_of.values()):
            inside = np.array([each == part for each in part_of.values()])
            members = tuple(name for name, each in part_of.items() if each == part)
            terms.append(Term(f"{label} of {part}", source, members, np.unique(columns[:, inside])))
    return terms


def predictor_values(terms: list[Term], values: Floats) -> Floats:
    return np.array([values[:, term.columns].mean(axis=1) for term in terms]).reshape(len(terms), len(values)).T


def averaging(terms: list[Term], moments: Moments, seed: int) -> Averaging:
    found, correlations = average_models(moments, seed), moments.correlations[-1]
    predictors = [
        Predictor(
            label=term.label,
            quantity=term.quantity,
            members=term.members,
            inclusion=found.inclusion[at],
            coefficient=found.coefficients[at],
            deviation=found.deviations[at],
            correlation=correlations[at],
        )
        for at, term in enumerate(terms)
    ]
    best = [
        PredictiveModel(**dict(model) | {"predictors": [terms[at].label for at in model.predictors]})
        for model in found.best
    ]
    by_inclusion = sorted(predictors, key=lambda each: each.inclusion)
    return Averaging(
        predictors=sorted(predictors, key=lambda each: (-round(each.inclusion, 2), -abs(each.correlation))),
        best=best,
        exact=found.exact,
        member_inclusion={member: each.inclusion for each in by_inclusion for member in each.members},
    )
