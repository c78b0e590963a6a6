"""What frel needs of every question, and the one that a run asks. Importing this loads no solver."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import Any, ClassVar, Generic, TypeVar, cast

from engine.analysis.assumptions import stated_bracing
from engine.analysis.results import Notice
from engine.assessment.options import RunSpec
from engine.assessment.registry import declared
from engine.assessment.results import RunResult
from engine.assessment.statistics.presets import DEFAULT_PRESET
from engine.design.options import DesignOptions
from engine.errors import InputError
from engine.values import Value
from engine.work import Data, Work

Asked = TypeVar("Asked")

_UNCHECKED = (
    "frel 0.1.0 computed this, and gave no warning of slips in the model, of buckling out of the plane, of given "
    "sections that are not compact, or of combinations left out."
)


class Question(ABC, Generic[Asked]):
    """One run's question. The web process builds these too, so a method that needs a solver imports it itself."""

    title: ClassVar[str]
    description: ClassVar[str]
    usual_statistics: ClassVar[str] = DEFAULT_PRESET
    """The preset that suits it."""
    usual_methods: ClassVar[tuple[str, ...]] = ("AIAM90",)
    """What sizes the frames of a study that names no methods."""
    usual_options: ClassVar[Mapping[str, Any]] = {"precision": 0.02}
    """What choosing it sets in the study form, by the options' names."""
    takes: ClassVar[tuple[str, ...]] = ("design", "reliability", "scopes", "run", "hinges")
    """The study's options that can bear on it: whole parts, or single ones by name."""
    own_methods: ClassVar[Mapping[str, str]] = {}
    """Name -> words, for a question that designs by itself. One of them, or `given`, is its options' `design`."""
    own_headings: ClassVar[Mapping[str, str]] = {}
    """What its settings list calls an option of the study, where the usual heading would mislead."""
    first_design: ClassVar[str | None] = None
    """The method by which its command first sizes a frame that has no sections."""

    def __init__(self, spec: RunSpec) -> None:
        self.spec, self.asked = spec, cast(Asked, spec.inquiry)

    def follows(self, rule: str) -> bool:
        """Whether this field of `DesignOptions` bears on the run."""
        return self.spec.design is not None

    def idle_options(self) -> Mapping[str, str]:
        """Name -> why, for options that it `takes` but that its own options leave without effect in this run."""
        return {}

    @abstractmethod
    def check(self) -> None:
        """Raise an `InputError` that names the cause, if the run cannot work."""

    @abstractmethod
    def seconds(self) -> float:
        """A rough cost, on one core."""

    @abstractmethod
    def assumptions(self) -> list[str]:
        """What the run takes for granted, in plain sentences: only those that apply."""

    @abstractmethod
    def work(self, workers: int, checkpoint: Data | None) -> Work[RunResult]:
        """The whole run, in resumable steps."""

    @abstractmethod
    def frame_warnings(self, result: RunResult) -> list[Notice]:
        """Those about the frame and what was assumed of it."""

    @abstractmethod
    def design_stage(self, result: RunResult) -> Value | None:
        """What `work` saves once it has found this result's design, if it designs."""

    @abstractmethod
    def replay_script(self, result: RunResult) -> str:
        """A standalone OpenSeesPy script that analyses the result's frame."""


def question_named(kind: str) -> type[Question[Any]]:
    return declared(kind, "question", Question)


def question_of(spec: RunSpec) -> Question[Any]:
    return question_named(spec.kind)(spec)


def check_run(spec: RunSpec) -> None:
    """Raise an `InputError` that names the cause, so that a run that cannot work is never queued."""
    if spec.design is None and spec.reliability is None:
        raise InputError("the run asks for neither a design nor a reliability index")
    if spec.inquiry is not None and spec.reliability is None:
        raise InputError("this question needs a statistical model")
    question = question_of(spec)
    if spec.rules and (spec.design or not any(map(question.follows, DesignOptions.model_fields))):
        raise InputError("rules: they are for a question that designs or checks by itself, in a run with no design")
    question.check()


def estimate_seconds(spec: RunSpec) -> float:
    return question_of(spec).seconds()


def assumptions_of(spec: RunSpec) -> tuple[str, ...]:
    """They follow from the spec alone, so a run that has not finished has them too."""
    return tuple(question_of(spec).assumptions())


def assumptions_before_checks(spec: RunSpec) -> tuple[str, ...]:
    """Those of a run by release 0.1.0, which stored none, and made none of the checks that they now speak of."""
    lines = (line.replace(stated_bracing(spec.frame), "").strip() for line in assumptions_of(spec))
    return (*lines, _UNCHECKED)


def replay_script(spec: RunSpec, result: RunResult) -> str:
    return question_of(spec).replay_script(result)
