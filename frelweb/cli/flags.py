"""The flag that follows from an option's type and label."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from inspect import Parameter, Signature
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from engine.assessment.question import question_named
from engine.assessment.study_options import options_taken, question_options
from engine.errors import InputError
from engine.labelled_fields import Option
from engine.seismic.catalogue import read_value
from engine.values import Value
from frelweb.cli.options import numbers

# Each names a file, or a row of the site, and the command finds it.
REFERENCES = ("model", "pool")


@dataclass(frozen=True, eq=False)
class Flag:
    text: str
    option: Option
    default: Any

    @property
    def key(self) -> str:
        """Apart from the names of the command's own parameters."""
        return f"{self.option.name}_option"

    def value(self, typed: Any) -> Any:
        option = self.option
        if option.name in REFERENCES:
            return typed
        try:
            if option.label.flag_values:
                return option.label.flag_values[typed]
            if issubclass(option.type, Value):
                return read_value(option.type, typed)
            return option.parse(numbers(typed) if option.is_list and option.type is not str else typed)
        except InputError as error:
            raise InputError(f"{self.text}: {error}") from None


def flag_text(option: Option) -> str:
    return f"--{option.label.flag or option.name.replace('_', '-')}"


def flags_of(
    kind: str, offered: Iterable[Option], renamed: Mapping[str, str], defaults: Mapping[str, Any]
) -> list[Flag]:
    """A question's own come first. One of the study's that is spelt like them has its part put before it."""
    usual = {"model": question_named(kind).usual_statistics, "fidelity": None} | dict(defaults)
    flags: dict[str, Flag] = {}
    for option in (*question_options(kind).values(), *offered):
        text = renamed.get(option.name) or flag_text(option)
        if text in flags:
            if option.name not in options_taken(kind):
                continue
            text = f"--{option.part}-{text.removeprefix('--')}"
        flags[text] = Flag(text, option, usual.get(option.name, option.default))
    return list(flags.values())


def parameters_of(flags: Sequence[Flag], sources: Mapping[str, str]) -> list[Any]:
    """Typer builds parameters only from a function's signature."""

    def holder() -> None: ...

    parameters = [_parameter(flag, sources.get(flag.option.name, "")) for flag in flags]
    vars(holder)["__signature__"] = Signature(parameters)
    holder.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    app = typer.Typer(add_completion=False)
    app.command()(holder)
    return list(typer.main.get_command(app).params)


def _parameter(flag: Flag, source: str) -> Parameter:
    option, default, text = flag.option, flag.default, flag.text
    kind: Any = option.type
    settings: dict[str, Any] = {}
    if option.name in REFERENCES:
        kind = str
    elif values := option.label.flag_values:
        kind, default = Literal[tuple(values)], next(word for word in values if values[word] == default)
    elif issubclass(kind, Value):
        kind, default, source = Path, None, "A JSON file."
    elif option.is_list:
        kind, default, source = (list[str], None, "Repeat it for each.") if kind is str else (str, None, "")
    elif option.literals:
        kind, settings = Literal[option.literals], {"case_sensitive": False}
    elif kind is bool:
        text += f"/--no-{text.removeprefix('--')}" * bool(default)
    elif kind is not str:
        settings = {"min": option.limit("ge"), "max": option.limit("le")}
    is_required = option.info.is_required() and option.name not in REFERENCES
    declared = typer.Option(
        text,
        help=f"{option.label.help or option.label.text} {source}".strip(),
        show_default=True if default is not None else not is_required and _unset_words(option),
        rich_help_panel=option.group.title,
        **settings,
    )
    initial = Parameter.empty if is_required else default
    return Parameter(flag.key, Parameter.KEYWORD_ONLY, default=initial, annotation=Annotated[kind, declared])


def _unset_words(option: Option) -> str:
    return option.in_words(option.default) + ", or hinge for a space frame" * (option.name == "fidelity")
