"""`frel sample`"""

from typing import Annotated, Literal

import typer

from engine.parallel import available_cores
from frelweb.cli.options import (
    ALL_LOADS,
    CombinationOption,
    FidelityOption,
    FrameArgument,
    JsonOption,
    ModelOption,
    SamplesOption,
    SeedOption,
    SolverOption,
    WorkersOption,
)
from frelweb.cli.output import frame_fields, print_json, warn
from frelweb.cli.working import ensure_compiled, open_model, progress_bar


def sample(
    frame: FrameArgument,
    model: ModelOption = "akchurin",
    combination: CombinationOption = ALL_LOADS,
    samples: SamplesOption = 1_000,
    loads: Annotated[
        Literal["random", "nominal"], typer.Option(help="random multiplies each load by its lifetime maximum.")
    ] = "random",
    fidelity: FidelityOption = "converged",
    solver: SolverOption = "native",
    seed: SeedOption = 1,
    workers: WorkersOption = None,
    as_json: JsonOption = False,
) -> None:
    """Find the mean and COV of a frame's collapse factor."""
    from engine.assessment import sampling
    from engine.frames import open_frame

    opened, statistics = open_frame(frame), open_model(model)
    if solver == "native":
        ensure_compiled()
    with progress_bar() as on_progress:
        found = sampling.sample(
            opened,
            statistics,
            combination,
            samples=samples,
            random_loads=loads == "random",
            fidelity=fidelity,
            solver=solver,
            seed=seed,
            workers=workers or available_cores(),
            on_progress=on_progress,
        )
    if as_json:
        print_json(frame_fields(opened) | found.dump())
    else:
        print(f"{opened.title} under {combination}, with {loads} loads and the statistics of {statistics.name}")
        print(
            f"Collapse factor: mean {found.mean:.4f} ± {found.mean_error:.4f}, COV {found.cov:.4f}; {samples:,} samples."
        )
    if found.unresolved:
        warn(f"The solver lost the path of {found.unresolved:,} samples, which are left out.")
