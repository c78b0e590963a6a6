"""Finding the labelled fields of a class, and what their types say."""

from dataclasses import dataclass
from functools import cached_property
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, TypeVar, Union, get_args, get_origin, get_type_hints

from pydantic import BaseModel, TypeAdapter, ValidationError
from pydantic.fields import FieldInfo

from engine.labels import Group, Label, OnlyIf
from engine.problems import problems_in, refusal

Mark = TypeVar("Mark")


@dataclass(frozen=True, eq=False)
class Option:
    """A labelled field."""

    part: str
    """Names the class that has it."""
    field: str
    info: FieldInfo
    label: Label
    group: Group

    @property
    def name(self) -> str:
        return self.label.name or self.field

    @property
    def heading(self) -> str:
        return self.label.heading or self.label.text

    @property
    def default(self) -> Any:
        return None if self.info.is_required() else self.info.get_default(call_default_factory=True)

    @property
    def annotation(self) -> Any:
        return self.info.rebuild_annotation()

    @property
    def is_optional(self) -> bool:
        return NoneType in _unwrapped(self.annotation)[1]

    @property
    def is_list(self) -> bool:
        return get_origin(_unwrapped(self.annotation)[0]) is tuple

    @property
    def type(self) -> Any:
        """The class of its value, or of each of a list's."""
        bare = self._bare
        return type(get_args(bare)[0]) if get_origin(bare) is Literal else bare

    @property
    def literals(self) -> tuple[Any, ...]:
        return get_args(self._bare) if get_origin(self._bare) is Literal else ()

    @property
    def choices(self) -> dict[Any, str]:
        """Value -> words, in the label's order."""
        return dict(self.label.choices) | {each: str(each) for each in self.literals if each not in self.label.choices}

    @property
    def conditions(self) -> list[OnlyIf]:
        return _marks(self.annotation, OnlyIf)

    def limit(self, bound: Literal["ge", "le"]) -> Any:
        marks = _unwrapped(self.annotation)[1]
        return next((getattr(mark, bound) for mark in marks if hasattr(mark, bound)), None)

    def parse(self, value: Any) -> Any:
        try:
            return self._adapter.validate_python(value)
        except ValidationError as error:
            raise refusal(problems_in(error.errors())) from None

    def in_words(self, value: Any) -> str:
        words = self.label.words
        if value is None or value == ():
            return self.label.empty
        if words is not None:
            return words.format(value) if isinstance(words, str) else words(value)
        return ("; " if self.type is str else ", ").join(map(self._word, value if self.is_list else [value]))

    def _word(self, value: Any) -> str:
        if self.choices:
            return self.choices.get(value, str(value))
        if isinstance(value, bool):
            return "Yes" if value else "No"
        return f"{value:,.10g}" if isinstance(value, int | float) else str(value)

    @property
    def _bare(self) -> Any:
        bare = _unwrapped(self.annotation)[0]
        return _unwrapped(get_args(bare)[0])[0] if self.is_list else bare

    @cached_property
    def _adapter(self) -> TypeAdapter[Any]:
        return TypeAdapter(self.annotation)


def options_of(owner: Any, part: str, group: Group) -> list[Option]:
    """The labelled fields of a `Value` or a named tuple."""
    if issubclass(owner, BaseModel):
        fields = owner.model_fields
    else:
        hints = get_type_hints(owner, include_extras=True)
        fields = {name: FieldInfo.from_annotated_attribute(hints[name], owner._field_defaults[name]) for name in hints}
    return [
        Option(part, name, info, label, label.group or group)
        for name, info in fields.items()
        for label in _marks(info.rebuild_annotation(), Label)
    ]


def _marks(annotation: Any, kind: type[Mark]) -> list[Mark]:
    return [mark for mark in _unwrapped(annotation)[1] if isinstance(mark, kind)]


def _unwrapped(annotation: Any) -> tuple[Any, list[Any]]:
    """The type inside any `Annotated` and `| None`, and what was around it."""
    origin, inside = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        bare, marks = _unwrapped(inside[0])
        for mark in inside[1:]:
            marks += mark.metadata if isinstance(mark, FieldInfo) else [mark]
        return bare, marks
    if origin in (Union, UnionType) and len(inside) == 2 and NoneType in inside:
        bare, marks = _unwrapped(next(each for each in inside if each is not NoneType))
        return bare, [*marks, NoneType]
    return annotation, []
