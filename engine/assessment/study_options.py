"""A study's options, gathered from the labelled fields, and the run that their values make. Loads no solver."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from typing import Any

from engine.analysis.options import HingeOptions, default_fidelity
from engine.assessment.options import Inquiry, ReliabilityOptions, RunSpec, Scopes
from engine.assessment.question import question_named, question_of
from engine.assessment.question_options import QuestionOptions
from engine.assessment.registry import BETA, QUESTION_KINDS, declared
from engine.assessment.statistics.model import StatisticalModel
from engine.design.options import DesignOptions, method_name
from engine.errors import InputError
from engine.frames.frame import Frame
from engine.labelled_fields import Option, options_of
from engine.labels import ANALYSIS, DESIGN_RULES, GROUPS, RELIABILITY, Group
from engine.problems import blaming

# By the options' names. One that is left out, or is None and cannot be, has its default.
Values = Mapping[str, Any]

# In place of a design method: keep the frame's own sections.
GIVEN = "given"
INQUIRY = "inquiry"
_FIELDS = (
    *options_of(DesignOptions, "design", DESIGN_RULES),
    *options_of(ReliabilityOptions, "reliability", RELIABILITY),
    *options_of(Scopes, "scopes", RELIABILITY),
    *options_of(RunSpec, "run", ANALYSIS),
    *options_of(HingeOptions, "hinges", ANALYSIS),
)


def by_name(options: Iterable[Option]) -> dict[str, Option]:
    """Fields that share a label are one option, which the first of them stands for."""
    found: dict[str, Option] = {}
    for option in options:
        if found.setdefault(option.name, option).label is not option.label:
            raise TypeError(f"two options are named '{option.name}'; give one of their labels another `name`")
    return found


def in_groups(options: Iterable[Option]) -> dict[Group, list[Option]]:
    groups: dict[Group, list[Option]] = {group: [] for group in GROUPS}
    for option in options:
        groups.setdefault(option.group, []).append(option)
    return {group: members for group, members in groups.items() if members}


STUDY_OPTIONS = by_name(option for members in in_groups(_FIELDS).values() for option in members)


@cache
def question_options(kind: str) -> dict[str, Option]:
    """A question's own, without those that it shares with the study."""
    every = by_name([*_FIELDS, *_inquiry_fields(kind)])
    return {name: option for name, option in every.items() if option.part == INQUIRY}


def options_taken(kind: str) -> dict[str, Option]:
    """Those of the study that can bear on this question."""
    names = {option.name for option in _fields_taken(kind)}
    return {name: option for name, option in STUDY_OPTIONS.items() if name in names}


def inquiry_of(kind: str, values: Values) -> Inquiry | None:
    if kind == BETA:
        return None
    return declared(kind, "options", QuestionOptions).parse(_given(question_options(kind).values(), values))


@cache
def own_methods() -> dict[str, str]:
    """Method -> the question that designs by it."""
    return {method: kind for kind in QUESTION_KINDS for method in question_named(kind).own_methods}


def has_loading(method: str) -> bool:
    return method != GIVEN and method not in own_methods()


def study_method(typed: str) -> str:
    """The one spelling of a design method, a question's own method, or `given`."""
    return method_name(typed) if has_loading(word := typed.strip().lower()) else word


def scoped_model(model: StatisticalModel, values: Values) -> StatisticalModel:
    return model.with_scopes(**dict(Scopes.parse(_part("scopes", values))))


def hinges_of(values: Values) -> HingeOptions:
    return HingeOptions(**_part("hinges", values))


class Settings:
    """The options' values, checked once for all of a study's runs. With no statistical model, they only design."""

    def __init__(self, values: Values, inquiry: Inquiry | None = None, *, is_stored: bool = False) -> None:
        self._values, self._inquiry, self._reliability = values, inquiry, None
        self._rules = DesignOptions.parse(_part("design", values))
        if model := values.get("model"):
            sampling = _part("reliability", values) | {"model": scoped_model(model, values)}
            self._reliability = ReliabilityOptions.parse(sampling)
            if inquiry and not is_stored:
                inquiry.check_plausible(model)

    def run_spec(self, frame: Frame, method: str = GIVEN, loading: str = "proportional") -> RunSpec:
        """With no fidelity among the values, it takes the frame's usual one."""
        values, inquiry, designs = self._values, self._inquiry, has_loading(method)
        with blaming("methods"):
            _check_method(inquiry.kind if inquiry else BETA, method)
        if self._reliability is None and (inquiry or not designs):
            with blaming("model"):
                raise InputError("given sections, and questions beyond β, need a statistical model")
        parts = {
            "frame": frame,
            "design": self._rules.replace(method=method, loading=loading) if designs else None,
            "reliability": self._reliability,
            "inquiry": inquiry and _completed(inquiry, values, method),
            "hinges": hinges_of(values),
            "fidelity": default_fidelity(frame),
        }
        spec = RunSpec.parse(parts | _part("run", values))
        return spec if designs else self._with_rules(spec)

    def _with_rules(self, spec: RunSpec) -> RunSpec:
        question, usual = question_of(spec), spec.design_rules
        rules = usual.replace(**{name: value for name, value in self._rules if question.follows(name)})
        return spec if rules == usual else spec.model_copy(update={"rules": rules})


def settings_of(spec: RunSpec) -> dict[Option, Any]:
    """The options that bear on a run, with their values: the question's first."""
    used = by_name(option for option in _fields_taken(spec.kind) if not _why_idle(option, spec))
    names = (name for name in (*question_options(spec.kind), *STUDY_OPTIONS) if name in used)
    return {used[name]: getattr(_holder(used[name], spec), used[name].field) for name in names}


def why_unused(name: str, spec: RunSpec) -> str | None:
    """Why the option of this name has no effect on the run; None if it has."""
    reasons = [_why_idle(option, spec) for option in _fields_taken(spec.kind) if option.name == name]
    return None if None in reasons else next(iter(reasons), f"a {spec.kind} study does not use it")


def why_unused_in(name: str, specs: Sequence[RunSpec]) -> str | None:
    """Why it has no effect on any of these runs; None if it has on one."""
    return why_unused(name, specs[0]) if all(why_unused(name, spec) for spec in specs) else None


def _inquiry_fields(kind: str) -> list[Option]:
    group = Group("Question", question_named(kind).title)
    return [] if kind == BETA else options_of(declared(kind, "options", QuestionOptions), INQUIRY, group)


@cache
def _fields_taken(kind: str) -> tuple[Option, ...]:
    takes = question_named(kind).takes
    return (*_inquiry_fields(kind), *(option for option in _FIELDS if option.part in takes or option.name in takes))


def _given(options: Iterable[Option], values: Values) -> dict[str, Any]:
    given = ((option, values[option.name]) for option in options if option.name in values)
    return {option.field: value for option, value in given if value is not None or option.is_optional}


def _part(part: str, values: Values) -> dict[str, Any]:
    return _given((option for option in _FIELDS if option.part == part), values)


def _check_method(kind: str, method: str) -> None:
    own, owner = question_named(kind).own_methods, own_methods().get(method, kind)
    if owner != kind and method not in own:
        raise InputError(f"{question_named(owner).own_methods[method]} is for a {owner} study")
    if own and has_loading(method):
        raise InputError(f"a {kind} study takes {', '.join(own.values())} or given sections, and not {method}")


def _completed(inquiry: Inquiry, values: Values, method: str) -> Inquiry:
    """With the run's method if the question designs by itself, and the study's options that it shares and lacks."""
    shared = (option for option in _fields_taken(inquiry.kind) if option.name in STUDY_OPTIONS)
    lacking = (each for each in shared if each.part == INQUIRY and getattr(inquiry, each.field) == each.default)
    changes = _given(lacking, values) | ({"design": method} if question_named(inquiry.kind).own_methods else {})
    return inquiry.replace(**changes)


def _holder(option: Option, spec: RunSpec) -> Any:
    if option.part == "scopes":
        return spec.reliability and Scopes.of(spec.reliability.model)
    if option.part == "design":
        return spec.design_rules
    return spec if option.part == "run" else getattr(spec, option.part)


def _why_idle(option: Option, spec: RunSpec) -> str | None:
    question = question_of(spec)
    if option.part == "design" and not question.follows(option.field):
        return "it needs a design method"
    if option.part == "hinges" and not spec.has_hinges:
        return "plastic hinges need hinge fidelity and the native solver"
    if (holder := _holder(option, spec)) is None:
        return "only a design is asked for"
    unmet = (each.otherwise for each in option.conditions if not each.holds(holder))
    return next(unmet, question.idle_options().get(option.name))
