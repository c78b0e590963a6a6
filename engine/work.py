"""Long work that can stop at any pause, and go on from a checkpoint to the very same numbers."""

import time
from collections.abc import Callable, Generator
from typing import Any, Generic, Literal, NamedTuple, TypeVar

from engine.values import Value

Data = dict[str, Any]
Result = TypeVar("Result")
Part = TypeVar("Part", bound=Value)
OnProgress = Callable[[str, float], None]


class Pause(NamedTuple):
    """A point between two steps. Most are passed by, so the checkpoint is made on demand."""

    stage: str
    fraction: float
    checkpoint: Callable[[], Data]


Work = Generator[Pause, None, Result]


class Progress(NamedTuple, Generic[Result]):
    stage: str
    fraction: float
    checkpoint: Data | None = None
    result: Result | None = None


class Checkpoint(Value):
    format: Literal["frel-checkpoint/1"] = "frel-checkpoint/1"
    parts: list[Data] = []
    """The results of the finished parts, in order."""
    current: Data | None = None


class Ledger:
    """Lets work in parts be written as plain code: on resuming, the code runs again and finished parts are recalled."""

    def __init__(self, checkpoint: Data | None) -> None:
        saved = Checkpoint.parse(checkpoint or {})
        self._parts, self._current, self._reached = list(saved.parts), saved.current, 0

    def part(
        self, kind: type[Part], work: Callable[[Data | None], Work[Part]], start: float, end: float, label: str = ""
    ) -> Work[Part]:
        """`work` takes its own checkpoint. The part fills the progress bar from `start` to `end`."""
        if self._reached == len(self._parts):
            steps, self._current = work(self._current), None
            try:
                while True:
                    pause = next(steps)
                    yield self._pause(label + pause.stage, start + (end - start) * pause.fraction, pause.checkpoint)
            except StopIteration as finished:
                self._parts.append(finished.value.dump())
            yield self._pause(label.rstrip(": ") or "Working", end, lambda: None)
        self._reached += 1
        return kind.parse(self._parts[self._reached - 1])

    def step(self, kind: type[Part], compute: Callable[[], Part], fraction: float, label: str = "") -> Work[Part]:
        """A part that is too short to need pauses of its own."""

        def at_once(_: Data | None) -> Work[Part]:
            yield from ()
            return compute()

        return self.part(kind, at_once, fraction, fraction, label)

    def _pause(self, stage: str, fraction: float, current: Callable[[], Data | None]) -> Pause:
        return Pause(stage, min(fraction, 0.99), lambda: Checkpoint(parts=self._parts, current=current()).dump())


def work_for(work: Work[Result], seconds: float) -> Progress[Result]:
    """Until the first pause after `seconds`."""
    deadline = time.monotonic() + seconds
    try:
        while True:
            pause = next(work)
            if time.monotonic() >= deadline:
                return Progress(pause.stage, pause.fraction, pause.checkpoint())
    except StopIteration as finished:
        return Progress("Finished", 1.0, result=finished.value)


def finish(work: Work[Result], on_progress: OnProgress | None = None) -> Result:
    try:
        while True:
            pause = next(work)
            if on_progress is not None:
                on_progress(pause.stage, pause.fraction)
    except StopIteration as finished:
        result: Result = finished.value
        return result
