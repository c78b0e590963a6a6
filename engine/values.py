"""The base of frel's frozen values."""

import base64
import zlib
from typing import Annotated, Any, Self

import numpy as np
from numpy.typing import NDArray
from pydantic import BaseModel, ConfigDict, PlainSerializer, PlainValidator, ValidationError

from engine.problems import problems_in, refusal
from engine.wording import suggestion as suggestion

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]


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
            raise refusal(problems_in(error.errors(), cls, data)) from None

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


def explain(error: ValidationError, model: type[BaseModel]) -> str:
    return str(refusal(problems_in(error.errors(), model)))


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
