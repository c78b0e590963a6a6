"""JSON as people type it, and as people like to read it."""

import json
import math
import re
from typing import Any

from engine.errors import InputError
from engine.frames.formats.limits import MAX_JSON_VALUES, MAX_NESTING, check_limit
from engine.frames.formats.text import decode, naming, quoted
from engine.problems import dotted as dotted

_STRING = r'"(?:[^"\\]++|\\.)*+"?'
_COMMENT = re.compile(rf"{_STRING}|(//[^\n]*+|/\*.*?(?:\*/|\Z)|\u00a0)", re.DOTALL)
_LAST_COMMA = re.compile(rf"{_STRING}|(,)(?=\s*+[\]}}])", re.DOTALL)
_WIDTH = 100
# By the start of Python's own message.
_SYNTAX = {
    "Expecting ','": "a comma or a closing bracket is missing",
    "Expecting ':'": "a colon is missing",
    "Expecting property": "a key in double quotes is missing",
    "Expecting value": "a number, text in double quotes or another value is missing",
    "Unterminated": "a quotation mark is never closed",
    "Invalid control": "a line ends, or a tab stands, inside quotation marks",
    "Invalid \\": "a backslash must be doubled",
    "Extra data": "more follows the end",
}


class _Pairs(list[tuple[str, Any]]):
    """An object before its keys are known to be distinct."""


def parse_json(data: bytes, filename: str) -> Any:
    """Plain data from a file in any usual encoding. Comments and trailing commas pass; a repeated key does not."""
    with naming(filename):
        text = decode(data)
        check_limit(sum(map(text.count, ",[{")), MAX_JSON_VALUES, "values")  # Each follows one of these signs.
        text = _LAST_COMMA.sub(_blank, _COMMENT.sub(_blank, text))
        try:
            return _checked(json.loads(text, object_pairs_hook=_Pairs, parse_int=_integer), ())
        except json.JSONDecodeError as error:
            raise InputError(f"line {error.lineno}, column {error.colno}: {_syntax_problem(error)}") from None
        except RecursionError:
            raise _too_deep() from None


def _blank(match: re.Match[str]) -> str:
    """Spaces in place of what JSON does not allow, so that lines and columns stay where they were."""
    return match[0] if match[1] is None else "\n".join(" " * len(line) for line in match[0].split("\n"))


def _integer(digits: str) -> float:
    return int(digits) if len(digits) < 30 else float(digits)


def _syntax_problem(error: json.JSONDecodeError) -> str:
    rest = error.doc[error.pos : error.pos + 20].split("\n")[0]
    if not error.doc[error.pos :].strip():
        return "the JSON stops before it is complete"
    if rest.startswith(tuple("'“”„‘’")):
        return 'JSON needs straight double quotes (")'
    fault = next((words for start, words in _SYNTAX.items() if error.msg.startswith(start)), "something is wrong")
    return f"not valid JSON: {fault} at {quoted(rest)}"


def _too_deep() -> InputError:
    return InputError(f"the nesting is deeper than the limit of {MAX_NESTING} levels")


def _checked(value: Any, path: tuple[str | int, ...]) -> Any:
    if isinstance(value, float) and not math.isfinite(value):
        raise InputError(f"{dotted(path) or 'the value'} is not a finite number")
    if not isinstance(value, list):
        return value
    if len(path) >= MAX_NESTING:
        raise _too_deep()
    if not isinstance(value, _Pairs):
        return [_checked(item, (*path, index)) for index, item in enumerate(value)]
    fields: dict[str, Any] = {}
    for key, item in value:
        if key in fields:
            raise InputError(f"{dotted((*path, key))} is given twice")
        fields[key] = _checked(item, (*path, key))
    return fields


def layout(value: Any, depth: int = 0) -> str:
    """JSON with one record (a node, a member, a load) on each line."""
    items = list(value.values()) if isinstance(value, dict) else value if isinstance(value, list) else []
    holds_records = any(isinstance(item, dict | list) for item in items)
    is_record = depth > 1 and not any(isinstance(item, dict) for item in items)
    if is_record or not holds_records:
        line = json.dumps(_whole_numbers(value), ensure_ascii=False)
        if is_record or not items or len(line) <= _WIDTH:
            return line
    indent = "  " * depth
    keys = (
        [f"{json.dumps(key, ensure_ascii=False)}: " for key in value] if isinstance(value, dict) else [""] * len(items)
    )
    lines = ",\n".join(f"{indent}  {key}{layout(item, depth + 1)}" for key, item in zip(keys, items, strict=True))
    opening, closing = ("{", "}") if isinstance(value, dict) else ("[", "]")
    return f"{opening}\n{lines}\n{indent}{closing}"


def _whole_numbers(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _whole_numbers(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_whole_numbers(item) for item in value]
    return int(value) if isinstance(value, float) and value.is_integer() else value
