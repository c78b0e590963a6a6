"""A command that takes a study's options as flags."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, ClassVar

from typer.core import TyperCommand

from engine.errors import InputError

if TYPE_CHECKING:
    from frelweb.cli.flags import Flag


class OptionsCommand(TyperCommand):
    """The flags are added only once the command is chosen, so that `frel --help` need not load the engine.

    Its function finds their values, as a `Given`, in its context's `obj`.
    """

    kind = "beta"
    """The question that it asks."""
    only: ClassVar[tuple[str, ...] | None] = None
    """Parts or names, where it takes fewer of the study's options than its question does."""
    renamed: ClassVar[Mapping[str, str]] = {}
    defaults: ClassVar[Mapping[str, Any]] = {}
    """Where its flags and defaults differ from the declared ones, by the options' names."""
    sources: ClassVar[Mapping[str, str]] = {
        "model": "A preset's name, or a JSON file.",
        "pool": "A CSV file or a workbook.",
    }
    tolerated: ClassVar[tuple[str, ...]] = ("surface", "buckling_limits", "samples", "precision")
    """Release 0.1.0 took these even where they have no effect, so there they get a warning and not a refusal."""

    def flags(self) -> "list[Flag]":
        from engine.assessment.study_options import options_taken
        from frelweb.cli.flags import flags_of

        taken = options_taken(self.kind).values()
        offered = [each for each in taken if self.only is None or {each.part, each.name} & set(self.only)]
        return flags_of(self.kind, offered, self.renamed, self.defaults)

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        from frelweb.cli.flags import parameters_of
        from frelweb.cli.given import Given

        flags = self.flags()
        spelt = {flag.text for flag in flags}
        self.params = [each for each in self.params if not spelt & set(each.opts)] + parameters_of(flags, self.sources)
        rest = super().parse_args(ctx, args)
        typed = {flag for flag in flags if ctx.get_parameter_source(flag.key).name != "DEFAULT"}
        ctx.obj = Given(self.kind, {flag: ctx.params.pop(flag.key) for flag in flags}, typed, self.tolerated)
        self._spelt = {flag.option.name: flag.text for flag in flags}
        return rest

    def invoke(self, ctx: Any) -> Any:
        """A refusal of a whole run names the flag of the option at fault."""
        try:
            return super().invoke(ctx)
        except InputError as error:
            keys, text = next(iter(error.problems), ((), ""))
            if len(error.problems) == len(keys) == 1 and keys[0] in self._spelt:
                error.args = (f"{self._spelt[str(keys[0])]}: {text}",)
            raise
