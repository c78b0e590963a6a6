"""What pydantic found wrong, in plain words. None of its own text reaches a reader."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cache
from typing import Any, NamedTuple

from pydantic import BaseModel

from engine.errors import InputError
from engine.wording import listed, quoted, suggestion

KeyPath = tuple[str | int, ...]
Found = Mapping[str, Any]

_SHOWN = 3
_UNKNOWN_KEY = ("extra_forbidden", "unexpected_keyword_argument")
# By the start of pydantic's name for the error; the first that fits counts.
_MUST = {
    "greater_than_equal": "be at least {ge}",
    "greater_than": "be above {gt}",
    "less_than_equal": "be at most {le}",
    "less_than": "be below {lt}",
    "multiple_of": "be a multiple of {multiple_of}",
    "finite_number": "be a finite number",
    "int_parsing_size": "be a whole number of a usual size",
    "int_": "be a whole number",
    "float_": "be a number",
    "bool_": "be true or false",
    "string_": "be text",
    "uuid_": "be an id",
    "literal_error": "be {expected}",
    "enum": "be {expected}",
    **dict.fromkeys(("tuple_", "list_", "set_", "arguments_", "named_tuple_"), "be a list in square brackets"),
    **dict.fromkeys(("dict_", "model_", "mapping_"), "be keys and values in braces"),
}


class Problem(NamedTuple):
    path: KeyPath
    """The keys, and the positions from 0, that lead to the value."""
    text: str

    def __str__(self) -> str:
        return f"{dotted(self.path)}: {self.text}" if self.path else self.text


def refusal(problems: Sequence[Problem]) -> InputError:
    """Its message names the keys of the first few."""
    more = len(problems) - _SHOWN
    error = InputError("; ".join([*map(str, problems[:_SHOWN]), *[f"and {more} more"] * (more > 0)]))
    error.problems = problems
    return error


@contextmanager
def blaming(key: str, about: str = "") -> Iterator[None]:
    """Says which option a refusal is about, unless it says so itself. It is made to name `about`, such as a frame."""
    try:
        yield
    except InputError as error:
        head = f"{about}: " if about and f"'{about}'" not in str(error) else ""
        error.problems = [Problem(path, head + text) for path, text in error.problems or [((key,), str(error))]]
        error.args = (f"{head}{error}",)
        raise


def dotted(path: KeyPath) -> str:
    """Keys as messages show them, such as 'loads.D, item 1, wy'. The items of a list count from 1."""
    text = "".join(f", item {part + 1}, " if isinstance(part, int) else f".{part[:100]}" for part in path)
    return text.replace(", .", ", ").replace(", , ", ", ").removeprefix(".").removeprefix(", ").removesuffix(", ")


def problems_in(errors: Sequence[Found], model: type[BaseModel] | None = None, data: Any = None) -> list[Problem]:
    """From pydantic's errors about `data`, without those that only follow from others. Unknown keys come first."""
    ordered = sorted(errors, key=lambda error: error["type"] not in _UNKNOWN_KEY)
    around = {error["loc"][:end] for error in errors for end in range(len(error["loc"]))}
    problems: dict[KeyPath, Problem] = {}
    meant = set()
    for error in ordered:
        kind, place = error["type"], error["loc"]
        # A list is too short once its bad items are left out, and a misspelt key is also a missing one.
        if kind == "too_short" and place in around:
            continue
        if kind == "missing" and (place[:-1], suggestion(str(place[-1]), place[-1:])) in meant:
            continue
        path = _path(error, data)
        if kind in _UNKNOWN_KEY:
            keys = _keys(model) if model else set()
            hint = " in this place" if place[-1] in keys else suggestion(str(place[-1]), keys)
            meant.add((place[:-1], hint))
            problem = Problem(path, f"unknown key{hint}")
        else:
            problem = _problem(error, path, model)
        problems.setdefault(problem.path, problem)
    return list(problems.values())


def _path(error: Found, data: Any) -> KeyPath:
    """Pydantic also lists the branch of a union that it took, which is no key of the data."""
    path = []
    for part in error["loc"]:
        if part == "[key]" or (isinstance(data, Mapping) and part not in data and part == data.get("kind")):
            continue
        path.append(part)
        data = data.get(part) if isinstance(data, Mapping) else None
    return tuple(path)


def _problem(error: Found, path: KeyPath, model: type[BaseModel] | None) -> Problem:
    kind, given, facts = error["type"], error.get("input"), error.get("ctx", {})
    if kind in ("value_error", "assertion_error"):
        text = str(facts["error"])
        # A check of several fields may begin with the one to blame.
        blamed = re.fullmatch(r"(\w+): (.+)", text, re.DOTALL)
        if blamed and model and blamed[1] in _keys(model):
            return Problem((*path, blamed[1]), blamed[2])
        return Problem(path, text)
    if kind.startswith("union_tag"):
        key = facts["discriminator"].strip("'")
        if kind == "union_tag_not_found":
            return Problem((*path, key), "missing")
        kinds = listed(facts["expected_tags"].split(", "), last="or")
        return Problem((*path, key), f"must be {kinds}, not {quoted(given.get(key) if given else None)}")
    text = _complaint(kind, given, facts)
    return Problem(path, f"as a name, it {text}" if error["loc"][-1:] == ("[key]",) else text)


def _complaint(kind: str, given: Any, facts: Found) -> str:
    if kind.startswith("missing"):
        return "missing"
    if kind == "unexpected_positional_argument":
        return "is one too many"
    if kind == "string_unicode":
        return "holds a character that is not text"
    if kind.endswith(("too_short", "too_long")):
        noun, size = ("character", len(given)) if kind.startswith("string") else ("item", facts["actual_length"])
        side, limit = ("least", facts["min_length"]) if kind.endswith("short") else ("most", facts["max_length"])
        if size == 0 and limit == 1:
            return "must not be empty"
        return f"must have at {side} {limit:,} {noun}{'s' * (limit != 1)}{f', not {size:,}' if size else ''}"
    allowed = next((words for start, words in _MUST.items() if kind.startswith(start)), None)
    if allowed is None:
        return f"cannot be {quoted(given)}"
    # A command line gives numbers as text.
    shown = given[:60] if kind.startswith(("greater", "less")) and isinstance(given, str) else quoted(given)
    limits = {name: fact if isinstance(fact, str) else f"{fact:,.10g}" for name, fact in facts.items()}
    return f"must {allowed.format_map(limits)}, not {shown}"


@cache
def _keys(model: type[BaseModel]) -> set[str]:
    schema = model.model_json_schema()
    return {key for part in (schema, *schema.get("$defs", {}).values()) for key in part.get("properties", ())}
