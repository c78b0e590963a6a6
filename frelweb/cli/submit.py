"""`frel submit`"""

from itertools import pairwise
from typing import TYPE_CHECKING, Annotated, Any, get_args

import typer

from engine.analysis.options import Loading
from engine.errors import InputError
from frelweb.cli.command import OptionsCommand
from frelweb.cli.options import FramesArgument, JsonOption, numbers
from frelweb.cli.output import print_json, warn
from frelweb.cli.site import site_database

if TYPE_CHECKING:
    from frelweb.cli.flags import Flag

_LARGEST_RATIO = 100
_MOST_RATIOS = 10


class Flags(OptionsCommand):
    """It takes every option of a study, and those of the question that `--question` names."""

    sources = {
        "model": "One of the site's, by name.",
        "pool": "A CSV file or a workbook, or one of the team's tables by name.",
    }
    tolerated = (*OptionsCommand.tolerated, "directions", "reliability_method", "model", "fidelity")

    def flags(self) -> "list[Flag]":
        from engine.assessment.study_options import STUDY_OPTIONS
        from frelweb.cli.flags import flags_of

        return flags_of(self.kind, STUDY_OPTIONS.values(), self.renamed, self.defaults)

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        from engine.assessment.registry import INQUIRY_KINDS
        from engine.assessment.study_options import question_options
        from frelweb.cli.flags import flag_text

        words = [word for arg in args for word in (arg.split("=", 1) if arg.startswith("--question=") else [arg])]
        self.kind = dict(pairwise(words)).get("--question", self.kind)
        own = {kind: [flag_text(option) for option in question_options(kind).values()] for kind in INQUIRY_KINDS}
        self.epilog = "\n\n".join(f"--question {kind} takes {', '.join(flags)}." for kind, flags in own.items())
        try:
            return super().parse_args(ctx, args)
        except typer.TyperException as error:
            unknown = getattr(error, "option_name", None)
            if kinds := [kind for kind, flags in own.items() if unknown in flags]:
                raise InputError(f"{unknown} is for --question {' or '.join(kinds)}") from None
            raise


def submit(
    context: typer.Context,
    frames: FramesArgument,
    question: Annotated[
        str, typer.Option(help="What to ask of each frame. With --help, its own options are described.")
    ] = "beta",
    methods: Annotated[
        str | None,
        typer.Option(
            "--methods",
            "--design",
            help="Such as DAM,DDM85. `given` keeps the frame's sections.",
            show_default="the paper's six, or the question's usual",
        ),
    ] = None,
    loading: Annotated[
        list[str] | None, typer.Option(help="proportional, nonproportional or both.", show_default="proportional")
    ] = None,
    design_only: Annotated[bool, typer.Option("--design-only", help="Stop after the designs, with no β.")] = False,
    live_to_dead: Annotated[
        str | None,
        typer.Option(help="Study a copy of each frame at each ratio, such as 1.5,3. It keeps the total of 1.2D+1.6L."),
    ] = None,
    wind_to_dead: Annotated[
        str | None, typer.Option(help="Likewise for total horizontal wind over total dead load. It scales the wind.")
    ] = None,
    name: Annotated[str | None, typer.Option(help="The study's name on the site.")] = None,
    team: Annotated[
        str | None, typer.Option(help="The team that gets it, by name or id.", show_default="the administrators'")
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """Store a study and queue its runs for `frel serve` or `frel worker`."""
    from engine.frames import open_frame

    given, opened = context.obj, {reference: open_frame(reference) for reference in frames}
    if design_only and given.inquiry:
        raise InputError(f"--design-only leaves no statistics for --question {question}")
    live, wind = _ratios("--live-to-dead", live_to_dead), _ratios("--wind-to-dead", wind_to_dead)
    chosen = given.question.usual_methods if methods is None else _words([methods])
    loadings = _loadings(loading or ["proportional"])
    with site_database():
        from frelweb.cli.submitted import Submitted
        from frelweb.installation import set_up
        from studies.accounts.people import needs_administrator
        from studies.jobs.operations import create_study
        from studies.jobs.planning import Grid, plan_runs
        from studies.jobs.status import worker_notice
        from studies.models import Study
        from studies.store import lookup

        set_up()
        titles = [frame.title for frame in opened.values()]
        model = None if design_only else lookup.model_named(given.values["model"])
        study = Study(team=lookup.team_named(team), name=name or _default_name(titles))
        stored = Submitted(study.team)
        with stored.unless_refused():
            study.with_options(given.values | {"model": model, "pool": stored.pool(given.values["pool"])})
            grid = Grid(stored.frames(opened, live, wind), chosen, loadings, given.inquiry)
            specs = [spec for _, spec in plan_runs(study, grid)]
            given.check_used_in(specs)
            if loading and not any(spec.design for spec in specs):
                warn("--loading has no effect here: none of the methods has a loading")
            create_study(study, grid)
        counts = study.counts
        if counts["queued"] and (notice := worker_notice()):
            warn(notice)
        if not needs_administrator():
            if study.team.is_new:
                warn(f"the administrators had no team, so the team '{study.team}' was made for them")
            elif not study.team.memberships.filter(user__is_active=True).exists():
                warn(f"nobody is in '{study.team}' to see this study; an administrator can add members in the admin")
    if as_json:
        print_json({"study": str(study.pk), "runs": sum(counts.values()), "team_name": study.team.name})
    else:
        print(f"Stored {sum(counts.values())} runs in team '{study.team}'. Follow them with: frel results {study.pk}")


def _words(texts: list[str]) -> list[str]:
    return " ".join(texts).replace(",", " ").split()


def _loadings(texts: list[str]) -> list[str]:
    words, known = [word.lower() for word in _words(texts)], get_args(Loading)
    for word in words:
        if word not in (*known, "both"):
            raise InputError(f"--loading is {', '.join(known)} or both, not '{word}'")
    return list(known) if "both" in words else words


def _default_name(titles: list[str]) -> str:
    return (", ".join(titles) if len(titles) <= 3 else f"{titles[0]} and {len(titles) - 1} more")[:200]


def _ratios(flag: str, text: str | None) -> list[float | None]:
    if text is None:
        return [None]
    ratios = sorted(set(numbers(text)))
    if not 1 <= len(ratios) <= _MOST_RATIOS or not all(0 < ratio <= _LARGEST_RATIO for ratio in ratios):
        raise InputError(f"{flag} takes from 1 to {_MOST_RATIOS} ratios, each above 0 and at most {_LARGEST_RATIO}")
    return [*ratios]
