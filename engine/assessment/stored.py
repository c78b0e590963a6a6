"""Specs and results as stored JSON, and the upgraders that bring an earlier format to today's.

To rename, move or drop a stored field, append a function to its format's `upgraders`; docs/database.md has an example.
Importing this loads no solver.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from engine import __version__
from engine.assessment.options import RunSpec
from engine.assessment.results import RunResult
from engine.errors import InputError

Stored = dict[str, Any]
Upgrader = Callable[[Stored], Stored]


@dataclass(frozen=True)
class Format:
    name: str
    noun: str
    upgraders: tuple[Upgrader, ...] = ()
    """From version 1 to 2, from 2 to 3, and so on. Each takes plain JSON, leaves it as it is, and returns new."""

    @property
    def versions(self) -> list[str]:
        return [f"{self.name}/{number}" for number in range(1, len(self.upgraders) + 2)]

    @property
    def current(self) -> str:
        return self.versions[-1]

    def upgraded(self, stored: Any) -> Stored:
        """In the current format. Raises an `InputError` for one that this version of frel does not know."""
        if not isinstance(stored, dict) or not isinstance(found := stored.get("format"), str):
            raise InputError(f"the stored {self.noun} is damaged: it is no JSON object that names its format")
        if found not in self.versions:
            advice = "; a newer frel wrote it, so upgrade frel" * found.startswith(f"{self.name}/")
            raise InputError(
                f"the stored {self.noun} has the format {found!r:.60}, and frel {__version__} reads "
                f"up to {self.current}{advice}"
            )
        try:
            for upgrade in self.upgraders[self.versions.index(found) :]:
                stored = upgrade(stored)
        except (AttributeError, LookupError, TypeError, ValueError) as error:
            raise InputError(f"the stored {self.noun} is damaged: it is not as {found} has it ({error!r})") from error
        return {**stored, "format": self.current}


SPEC = Format("frel-run", "input")
RESULT = Format("frel-result", "result")


def read_spec(stored: Any) -> RunSpec:
    return RunSpec.parse(SPEC.upgraded(stored))


def read_result(stored: Any) -> RunResult:
    return RunResult.parse({key: value for key, value in RESULT.upgraded(stored).items() if key != "format"})


def result_json(result: RunResult) -> Stored:
    return {"format": RESULT.current, **result.dump(), "frame": result.frame.dump()}
