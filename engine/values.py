"""The base of frel's frozen values, and plain messages for their validation errors."""

import base64
import difflib
import zlib
from typing import Annotated, Any, Self

import numpy as np
from numpy.typing import NDArray
from pydantic import BaseModel, ConfigDict, PlainSerializer, PlainValidator, ValidationError

from engine.errors import InputError

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]

_SHOWN_PROBLEMS = 3


class Value(BaseModel):
    """The base of frames, options and results: frozen, free of NaN and infinity, and strict about unknown keys.

    So a value always stores as valid JSON. A constructor takes the fields by name, and a dictionary or a list wherever
    a field is another value or a tuple. It refuses bad input with pydantic's `ValidationError`, which is a
    `ValueError`; `parse` raises an `InputError` in plain words.
    """

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    @classmethod
    def parse(cls, data: Any) -> Self:
        """A value from plain data.

        Args:
            data: A dictionary of its fields, as `dump` or a JSON file gives.

        Raises:
            InputError: A key is unknown, missing or wrong. The message names it.
        """
        try:
            return cls.model_validate(data)
        except ValidationError as error:
            raise InputError(explain(error, cls)) from None

    def dump(self) -> dict[str, Any]:
        """The fields as JSON data, which `parse` reads back."""
        return self.model_dump(mode="json")

    def replace(self, **changes: Any) -> Self:
        """A validated copy with some fields changed.

        Args:
            changes: New values, by the fields' names.

        Raises:
            InputError: A name is unknown, or a value is wrong.
        """
        return self.parse({**dict(self), **changes})


def suggestion(word: str, choices: Any) -> str:
    """A 'did you mean' tail for a message, or nothing."""
    by_lower = {str(choice).lower(): choice for choice in choices}
    close = difflib.get_close_matches(word.lower()[:100], by_lower, n=1)
    return f" (did you mean '{by_lower[close[0]]}'?)" if close else ""


def explain(error: ValidationError, model: type[BaseModel]) -> str:
    # A misspelt key also shows up as a missing one, so unknown keys go first.
    problems = sorted(error.errors(), key=lambda problem: problem["type"] != "extra_forbidden")
    lines = [explain_problem(problem, model) for problem in problems[:_SHOWN_PROBLEMS]]
    if len(problems) > _SHOWN_PROBLEMS:
        lines.append(f"and {len(problems) - _SHOWN_PROBLEMS} more")
    return "; ".join(lines)


def explain_problem(problem: Any, model: type[BaseModel]) -> str:
    place = ".".join(str(part + 1 if isinstance(part, int) else part) for part in problem["loc"])
    if problem["type"] == "extra_forbidden":
        return f"{place}: unknown key{suggestion(str(problem['loc'][-1]), _keys(model))}"
    if problem["type"] == "missing":
        return f"{place}: missing"
    message = problem["msg"].removeprefix("Value error, ")
    if problem["type"] != "value_error" and isinstance(problem["input"], str | int | float):
        message = f"{message[0].lower()}{message[1:]}, not {problem['input']!r:.60}"
    return f"{place}: {message}" if place else message


def _keys(model: type[BaseModel]) -> set[str]:
    schema = model.model_json_schema()
    return {key for part in (schema, *schema.get("$defs", {}).values()) for key in part.get("properties", ())}


def _pack(array: np.ndarray) -> dict[str, Any]:
    data = base64.b64encode(zlib.compress(array.tobytes(), 1)).decode()
    return {"dtype": array.dtype.str, "shape": list(array.shape), "data": data}


def _unpack(value: Any) -> np.ndarray:
    if isinstance(value, np.ndarray):
        return value
    data = zlib.decompress(base64.b64decode(value["data"]))
    return np.frombuffer(data, dtype=value["dtype"]).reshape(value["shape"]).copy()


# An array in a checkpoint: it must come back bit for bit for a resumed run to end on the same numbers.
Packed = Annotated[np.ndarray, PlainValidator(_unpack), PlainSerializer(_pack, when_used="json")]
