"""The options that a command was given, and the runs that they ask for."""

from collections.abc import Callable, Collection, Mapping, Sequence
from pathlib import Path
from typing import Any

from engine.assessment.options import RunSpec
from engine.assessment.question import question_named
from engine.assessment.statistics.presets import preset, read_model
from engine.assessment.study_options import GIVEN, Settings, inquiry_of, study_method, why_unused_in
from engine.errors import InputError
from engine.frames import open_frame
from engine.frames.files import read_sections
from frelweb.cli.flags import Flag
from frelweb.cli.output import warn


class Given:
    def __init__(
        self, kind: str, parsed: Mapping[Flag, Any], typed: Collection[Flag], tolerated: Collection[str]
    ) -> None:
        self.question = question_named(kind)
        self.values = {
            flag.option.name: flag.value(raw) if flag in typed else flag.default for flag, raw in parsed.items()
        }
        self.inquiry = inquiry_of(kind, self.values)
        self._typed = {flag.option.name: flag.text for flag in parsed if flag in typed}
        self._tolerated = tolerated

    def specs(self, frames: Sequence[str], method: str | None, loading: str = "proportional") -> list[RunSpec]:
        """A run for each frame. With no method, a frame keeps its sections if it has them."""
        model, pool = self.values.get("model"), self.values.get("pool")
        found = {"pool": None if pool is None else read_sections(pool)}
        statistics = {} if model is None else {"model": read_model(model) if Path(model).is_file() else preset(model)}
        settings, specs = Settings(self.values | found | statistics, self.inquiry), []
        for frame in map(open_frame, frames):
            first = None if frame.is_sized else self.question.first_design
            specs.append(settings.run_spec(frame, study_method(method or first or GIVEN), loading))
        self.check_used_in(specs)
        return specs

    def check_used_in(self, specs: Sequence[RunSpec]) -> None:
        self.check_used(lambda name: why_unused_in(name, specs))

    def check_used(self, why_not: Callable[[str], str | None]) -> None:
        """`why_not` says, for an option's name, why it has no effect."""
        idle = {
            name: f"{flag} has no effect here: {why}" for name, flag in self._typed.items() if (why := why_not(name))
        }
        if refused := [message for name, message in idle.items() if name not in self._tolerated]:
            raise InputError(refused[0])
        for message in idle.values():
            warn(message)
