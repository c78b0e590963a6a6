"""`frel reliability`"""

from typing import TYPE_CHECKING, Annotated

import typer

from engine.errors import NoAnswerError
from frelweb.cli.options import (
    DirectionsOption,
    FidelityOption,
    FrameArgument,
    JsonOption,
    ModelOption,
    SamplesOption,
    SeedOption,
    SolverOption,
    WorkersOption,
)
from frelweb.cli.output import frame_fields, print_json, print_table, warn
from frelweb.cli.working import compute, open_model

if TYPE_CHECKING:
    from engine.assessment.results import Reliability


def reliability(
    frame: FrameArgument,
    model: ModelOption = "akchurin",
    method: Annotated[str, typer.Option(help="The reliability method.")] = "importance-sampling",
    samples: SamplesOption = 10_000,
    precision: Annotated[float | None, typer.Option(help="Stop early, once β is within ± this at 95 %.")] = None,
    directions: DirectionsOption = "both",
    fidelity: FidelityOption = "converged",
    solver: SolverOption = "native",
    seed: SeedOption = 1,
    workers: WorkersOption = None,
    as_json: JsonOption = False,
) -> None:
    """Compute the system reliability index β of a frame with given sections."""
    from engine.assessment.options import ReliabilityOptions, RunSpec
    from engine.frames import open_frame

    options = ReliabilityOptions.parse(
        {
            "model": open_model(model),
            "method": method,
            "directions": directions,
            "samples": samples,
            "precision": precision,
        }
    )
    spec = RunSpec.parse(
        {
            "frame": open_frame(frame),
            "design": None,
            "reliability": options,
            "fidelity": fidelity,
            "solver": solver,
            "seed": seed,
        }
    )
    found = compute(spec, workers).reliability
    assert found is not None
    if as_json:
        print_json(frame_fields(spec.frame) | found.dump())
    else:
        print(f"{spec.frame.title}, with the statistics of {options.model.name}")
        _print_reliability(found)
    if not found.converged:
        raise NoAnswerError(" ".join(["Not converged.", *(notice.message for notice in found.warnings)]))
    for notice in found.warnings:
        warn(notice.message)


def _print_reliability(found: "Reliability") -> None:
    def leading(importance: dict[str, float]) -> str:
        ranked = sorted(importance.items(), key=lambda item: -item[1])[:3]
        return ", ".join(f"{quantity} {share:.0%}" for quantity, share in ranked)

    print_table(
        ("combination", "β by FORM", "most important"),
        (
            (mode.combination, f"{mode.beta:.2f}" if mode.converged else "not converged", leading(mode.importance))
            for mode in found.modes
        ),
    )
    if found.beta is not None and found.beta_error is not None:
        print(
            f"β = {found.beta:.3f} ± {found.beta_error:.3f} (one standard error); Pf = {found.pf:.3g}, COV {found.cov:.1%}."
        )
    print(
        f"Wind and sway to the {found.direction}. {found.samples:,} samples, "
        f"{found.unresolved:,} unresolved; {found.analyses:,} analyses."
    )
