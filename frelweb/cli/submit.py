"""`frel submit`"""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, get_args

import typer

from engine.analysis.options import Loading
from engine.errors import InputError
from frelweb.cli.options import (
    BucklingLimitsOption,
    DirectionsOption,
    FidelityOption,
    FramesArgument,
    JsonOption,
    PrecisionOption,
    ReliabilityMethodOption,
    SamplesOption,
    SeedOption,
    SolverOption,
    SurfaceOption,
)
from frelweb.cli.output import print_json, warn
from frelweb.cli.site import site_database

if TYPE_CHECKING:
    from engine.frames import Frame
    from studies import models


def submit(
    frames: FramesArgument,
    methods: Annotated[
        str | None,
        typer.Option(help="Such as DAM,DDM85. `given` keeps the frame's sections.", show_default="the paper's six"),
    ] = None,
    loading: Annotated[
        list[str] | None, typer.Option(help="proportional, nonproportional or both.", show_default="proportional")
    ] = None,
    directions: DirectionsOption = "both",
    samples: SamplesOption = 10_000,
    precision: PrecisionOption = None,
    reliability_method: ReliabilityMethodOption = "importance-sampling",
    model: Annotated[
        str | None, typer.Option(help="A statistical model of the site, by name.", show_default="akchurin")
    ] = None,
    fidelity: FidelityOption = None,
    surface: SurfaceOption = "orbison",
    buckling_limits: BucklingLimitsOption = False,
    solver: SolverOption = "native",
    seed: SeedOption = 1,
    name: Annotated[str | None, typer.Option(help="The study's name on the site.")] = None,
    team: Annotated[
        str | None, typer.Option(help="The team that gets it, by name or id.", show_default="the administrators'")
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """Store a study and queue its runs for `frel serve` or `frel worker`."""
    from engine.design.options import PAPER_METHODS
    from engine.frames import open_frame

    values = {reference: open_frame(reference) for reference in frames}
    loadings = _loadings(loading or ["proportional"])
    with site_database():
        from frelweb.installation import set_up
        from studies.jobs.operations import create_study
        from studies.jobs.planning import Grid
        from studies.jobs.status import worker_notice
        from studies.models import Study
        from studies.store import lookup

        set_up()
        study = Study(
            team=lookup.team_named(team),
            name=name or _default_name([value.title for value in values.values()]),
            model=lookup.model_named(model),
            directions=directions,
            samples=samples,
            precision=precision,
            reliability_method=reliability_method,
            fidelity=fidelity or "converged",
            surface=surface,
            buckling_limits=buckling_limits,
            solver=solver,
            seed=seed,
        )
        created: list[models.Frame] = []
        try:
            rows = [_row(reference, value, study.team, created) for reference, value in values.items()]
            create_study(study, Grid(rows, PAPER_METHODS if methods is None else _words([methods]), loadings))
        except InputError:
            for row in created:
                row.delete()
            raise
        counts = study.counts
        if counts["queued"] and (notice := worker_notice()):
            warn(notice)
    if as_json:
        print_json({"study": str(study.pk), "runs": sum(counts.values())})
    else:
        print(f"Stored {sum(counts.values())} runs. Follow them with: frel results {study.pk}")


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


def _row(reference: str, value: "Frame", team: "models.Team", created: "list[models.Frame]") -> "models.Frame":
    """A file that was submitted before is not stored again."""
    from studies import models
    from studies.models.digests import digest
    from studies.store.frames import create_frame

    if not Path(reference).is_file():
        return models.Frame.objects.get(library_name=reference)
    row = team.frames.filter(digest=digest(value.dump())).first()
    if row is None:
        created.append(row := create_frame(value, team))
    return row
