"""`frel sweep`"""

from typing import Annotated, Literal

import typer

from engine.analysis.options import HingeOptions
from frelweb.cli import options as shared
from frelweb.cli.output import (
    beta_words,
    caveat_fields,
    conclude,
    frame_fields,
    print_assumptions,
    print_json,
    print_table,
)
from frelweb.cli.working import compute_all, given_or_designed, statistics


def sweep(
    frame: shared.FrameArgument,
    variable: Annotated[str, typer.Option(help="Such as Fy, live_max or sway.")],
    values: Annotated[str, typer.Option(help="Such as 0.02,0.06,0.1.")],
    parameter: Annotated[
        Literal["mean", "cov", "std", "bound"], typer.Option(help="bound makes sway uniform from 0 to each value.")
    ] = "cov",
    model: shared.ModelOption = "akchurin",
    design: shared.DesignOption = None,
    method: shared.ReliabilityMethodOption = "importance-sampling",
    samples: shared.SamplesOption = 10_000,
    precision: shared.PrecisionOption = None,
    share_members: shared.MemberScopeOption = None,
    share_live: shared.LiveScopeOption = None,
    directions: shared.DirectionsOption = "both",
    fidelity: shared.FidelityOption = None,
    surface: shared.SurfaceOption = "orbison",
    buckling_limits: shared.BucklingLimitsOption = False,
    solver: shared.SolverOption = "native",
    seed: shared.SeedOption = 1,
    workers: shared.WorkersOption = None,
    as_json: shared.JsonOption = False,
) -> None:
    """Compute β for several values of one variable's mean or COV, or of the bound on sway."""
    from engine.assessment.questions.sweep.findings import SweepFindings
    from engine.assessment.questions.sweep.options import Sweep

    asked = Sweep.parse({"quantity": variable, "parameter": parameter, "values": shared.numbers(values)})
    sampling = {"method": method, "samples": samples, "precision": precision, "directions": directions}
    hinges = HingeOptions(surface, buckling_limits)
    options = statistics(model, share_members, share_live, **sampling)
    (result,) = compute_all([given_or_designed(frame, design, options, asked, fidelity, solver, seed, hinges)], workers)
    found = result.findings
    assert isinstance(found, SweepFindings)
    if as_json:
        print_json(frame_fields(result.frame) | found.dump() | caveat_fields(result))
    else:
        print(f"{result.frame.title}, with the statistics of {options.model.name}")
        rows = ((f"{point.value:g}", beta_words(point)) for point in found.points)
        print_table((f"{parameter} of {variable}", "β ± s.e."), rows)
        print_assumptions(result.assumptions)
    conclude(found.converged, result)
