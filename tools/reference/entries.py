"""What the reference says of each stable name, and of every class that their arguments and results lead to."""

import dataclasses
import inspect
from collections.abc import Callable, Iterator
from functools import cached_property
from importlib import import_module
from typing import Annotated, Any, Literal, NamedTuple, get_args, get_origin, get_type_hints

from pydantic import BaseModel

from engine.labels import Label
from engine.values import Value
from tools.reference.docstrings import INTERNAL, Docstring, attributes_of, constant_docstring
from tools.reference.names import stable_names

NONE_GIVEN = inspect.Parameter.empty


class Slot(NamedTuple):
    """An argument, a field or a property."""

    name: str
    type: Any
    meaning: str
    default: Any = NONE_GIVEN


class Function(NamedTuple):
    name: str
    docstring: Docstring
    signature: inspect.Signature
    arguments: list[Slot]
    result: Any


class Entry(NamedTuple):
    name: str
    target: Any
    home: str
    """The module that defines it."""
    stable_in: str | None
    """The module to import it from; None for a class that is only met as an argument or a result."""
    text: str
    call: Function | None = None
    """The function itself, or the constructor of a class that has no fields."""
    fields: tuple[Slot, ...] = ()
    properties: tuple[Slot, ...] = ()
    methods: tuple[Function, ...] = ()

    @property
    def functions(self) -> list[Function]:
        return [*([self.call] if self.call else []), *self.methods]

    def gaps(self) -> Iterator[str]:
        """Whatever has no description, and whatever is described and is not there."""
        if not self.text:
            yield self.name
        yield from (f"{self.name}.{slot.name}" for slot in (*self.fields, *self.properties) if not slot.meaning)
        yield from (f"{self.name}.{method.name}" for method in self.methods if not method.docstring.text)
        for function in self.functions:
            name = self.name if function is self.call else f"{self.name}.{function.name}"
            yield from (f"{name}({slot.name})" for slot in function.arguments if not slot.meaning)
            unknown = sorted(function.docstring.arguments.keys() - function.signature.parameters.keys())
            yield from (f"{name}({argument}) is described, and is no argument" for argument in unknown)


def collect() -> list[Entry]:
    """In the order of the table of stable names, each followed by the classes that it leads to."""
    listed = [(module, name) for module, names in stable_names().items() for name in names]
    stable = [describe(name, getattr(import_module(module), name), module) for module, name in listed]
    entries, seen = [], [entry.target for entry in stable]

    def add(entry: Entry) -> None:
        entries.append(entry)
        for target in _leads_to(entry):
            if not any(target is other for other in seen):
                seen.append(target)
                add(describe(target.__name__, target))

    for entry in stable:
        add(entry)
    return entries


def describe(name: str, target: Any, stable_in: str | None = None) -> Entry:
    if inspect.isclass(target):
        return _class(target, stable_in)
    if callable(target):
        call = _function(name, target, target.__doc__)
        return Entry(name, target, target.__module__, stable_in, call.docstring.text, call)
    return Entry(name, target, stable_in, stable_in, constant_docstring(stable_in, name))


def _class(cls: type, stable_in: str | None) -> Entry:
    # A named tuple or a dataclass makes up a docstring from its signature.
    docstring = "" if (cls.__doc__ or "").startswith(f"{cls.__name__}(") else cls.__doc__
    # Every value has the methods of `Value`, so they are shown once, there.
    owners = [each for each in reversed(cls.__mro__) if _is_frels(each) and (each is not Value or cls is Value)]
    meanings: dict[str, str] = {}
    for owner in owners:
        meanings |= {name: text or meanings.get(name, "") for name, text in attributes_of(owner).items()}
    members = {name: each for owner in owners for name, each in vars(owner).items() if not name.startswith("_")}
    fields = [each._replace(meaning=meanings.get(each.name) or each.meaning) for each in _fields(cls)]
    call, properties = None, list(_properties(cls, members))
    if not fields and _is_frels(cls.__init__):
        call = _function(cls.__name__, cls.__init__, docstring)
        properties += [Slot(name, NONE_GIVEN, text) for name, text in meanings.items() if not name.startswith("_")]
    return Entry(
        name=cls.__name__,
        target=cls,
        home=cls.__module__,
        stable_in=stable_in,
        text=Docstring.parse(docstring).text,
        call=call,
        fields=tuple(each for each in fields if not each.meaning.startswith(INTERNAL)),
        properties=tuple(each for each in properties if not each.meaning.startswith(INTERNAL)),
        methods=tuple(each for each in _methods(cls, members) if not each.docstring.text.startswith(INTERNAL)),
    )


def _properties(cls: type, members: dict[str, Any]) -> Iterator[Slot]:
    for name, member in members.items():
        if isinstance(member, property | cached_property):
            getter = member.fget if isinstance(member, property) else member.func
            yield Slot(name, get_type_hints(getter)["return"], inspect.getdoc(getattr(cls, name)) or "")


def _methods(cls: type, members: dict[str, Any]) -> Iterator[Function]:
    for name, member in members.items():
        if inspect.isfunction(member) or isinstance(member, classmethod | staticmethod):
            yield _function(name, getattr(cls, name), inspect.getdoc(getattr(cls, name)))


def _fields(cls: type) -> Iterator[Slot]:
    if issubclass(cls, BaseModel):
        for name, info in cls.model_fields.items():
            default = NONE_GIVEN if info.is_required() else info.get_default(call_default_factory=True)
            kind = info.rebuild_annotation()
            yield Slot(name, kind, info.description or _label(kind), default)
    elif issubclass(cls, tuple) or dataclasses.is_dataclass(cls):
        hints = get_type_hints(cls, include_extras=True)
        for name, each in inspect.signature(cls).parameters.items():
            yield Slot(name, hints[name], _label(hints[name]), each.default)


def _label(kind: Any) -> str:
    """What the study form says of an option."""
    marks = get_args(kind)[1:] if get_origin(kind) is Annotated else ()
    label = next((mark for mark in marks if isinstance(mark, Label)), None)
    if label is None or not label.help:
        return ""
    return label.help if label.empty == Label.empty else f"{label.help} Left out: {label.empty}."


def _function(name: str, function: Callable[..., Any], text: str | None) -> Function:
    docstring, hints, signature = Docstring.parse(text), get_type_hints(function), inspect.signature(function)
    docstring = docstring._replace(arguments={key.lstrip("*"): each for key, each in docstring.arguments.items()})
    parameters = [each for each in signature.parameters.values() if each.name != "self"]
    arguments = [
        Slot(each.name, hints[each.name], docstring.arguments.get(each.name, ""), each.default) for each in parameters
    ]
    return Function(name, docstring, signature.replace(parameters=parameters), arguments, hints["return"])


def _leads_to(entry: Entry) -> Iterator[type]:
    types = [slot.type for slot in (*entry.fields, *entry.properties)]
    for function in entry.functions:
        types += [*(slot.type for slot in function.arguments), function.result]
    if inspect.isclass(entry.target):
        types += [Value] if issubclass(entry.target, Value) else []
    else:
        types.append(type(entry.target))
    return (cls for each in types for cls in _classes_in(each))


def _classes_in(kind: Any) -> Iterator[type]:
    if inspect.isclass(kind) and _is_frels(kind):
        yield kind
    elif get_origin(kind) is not Literal:
        parts = kind if isinstance(kind, list) else get_args(kind)
        for part in parts[:1] if get_origin(kind) is Annotated else parts:
            yield from _classes_in(part)


def _is_frels(thing: Any) -> bool:
    return getattr(thing, "__module__", "").startswith("engine.")
