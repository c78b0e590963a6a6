"""The site's folder for each question of the engine's registry, found by its name."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from typing import Any
from uuid import UUID

from django.core import checks

from engine.assessment.registry import BETA, QUESTION_KINDS, subclass_in
from studies.figures.display import Display
from studies.figures.key_figures import KeyFigure
from studies.models import Run
from studies.questions.base import SiteQuestion

# What a study's `overall_figures` stand under.
TOGETHER = "All runs together"


@cache
def site_question(kind: str) -> SiteQuestion:
    question: SiteQuestion = subclass_in(f"studies.questions.{kind}.question", SiteQuestion)()
    return question


def question_of(run: Run) -> SiteQuestion:
    return site_question(run.question)


def question_of_study(runs: Sequence[Run]) -> SiteQuestion:
    """All of a study's runs ask the same."""
    return question_of(runs[0]) if runs else site_question(BETA)


def key_figures_of(runs: Iterable[Run], display: Display) -> dict[UUID, list[KeyFigure]]:
    """By the id of each run that has an answer, whatever it asks, in a fixed number of queries."""
    asking = defaultdict(list)
    for run in runs:
        if run.verdict:
            asking[run.question].append(run)
    found = (site_question(kind).key_figures(some, display) for kind, some in asking.items())
    return {pk: figures for by_run in found for pk, figures in by_run.items()}


def import_tables() -> None:
    """Django must know every model before it migrates. A missing folder is left to `check_questions`."""
    for kind in QUESTION_KINDS:
        if has_module(kind, "tables"):
            import_module(f"studies.questions.{kind}.tables")


def check_questions(**_: Any) -> list[checks.Error]:
    errors = []
    for kind in QUESTION_KINDS:
        hint = f"Define one subclass of SiteInquiry in studies/questions/{kind}/question.py."
        if not has_module(kind, "question"):
            errors.append(checks.Error(f"The question '{kind}' has no folder on the site.", hint, id="studies.E001"))
            continue
        try:
            site_question(kind)
        except TypeError as error:
            errors.append(checks.Error(f"The question '{kind}' is incomplete: {error}.", hint, id="studies.E002"))
    return errors


def has_module(kind: str, module: str) -> bool:
    with suppress(ModuleNotFoundError):
        return find_spec(f"studies.questions.{kind}.{module}") is not None
    return False
