"""`frel calibrate`"""

from typing import TYPE_CHECKING, Annotated, Literal

import typer

from engine.analysis.options import HingeOptions
from engine.errors import NoAnswerError
from frelweb.cli import options as shared
from frelweb.cli.output import caveat_fields, print_assumptions, print_json, print_table, warn
from frelweb.cli.working import compute_all, given_or_designed, statistics

if TYPE_CHECKING:
    from engine.analysis.results import Notice
    from engine.assessment.results import RunResult


def calibrate(
    frames: shared.FramesArgument,
    target: shared.TargetOption = 3.0,
    method: Annotated[Literal["AIAM", "DDM"], typer.Option(case_sensitive=False, help="Whose factor.")] = "AIAM",
    model: shared.ModelOption = "akchurin",
    approach: Annotated[
        Literal["scaling", "redesigning"], typer.Option(help="Scale the loads to the design limit, or design again.")
    ] = "scaling",
    live_to_dead: Annotated[
        str | None, typer.Option(help="Ratios such as 1.5,3.", show_default="each frame's own loads")
    ] = None,
    factors: Annotated[str | None, typer.Option(help="Such as 0.7,0.8,0.9.", show_default="a wide range")] = None,
    design: shared.DesignOption = None,
    reliability_method: shared.ReliabilityMethodOption = "importance-sampling",
    samples: shared.SamplesOption = 10_000,
    precision: shared.PrecisionOption = 0.02,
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
    """Find the factor of AIAM or DDM that gives a set of frames a target β, on average."""
    from engine.assessment.questions.calibration.findings import CalibrationFindings
    from engine.assessment.questions.calibration.options import Calibration
    from engine.assessment.questions.calibration.pooling import pool, why_no_factor

    lists = {"live_to_dead": shared.numbers(live_to_dead), "factors": shared.numbers(factors)}
    asked = Calibration.parse({"target": target, "family": method, "approach": approach} | lists)
    sampling = {"method": reliability_method, "samples": samples, "precision": precision, "directions": directions}
    hinges = HingeOptions(surface, buckling_limits)
    options = statistics(model, share_members, share_live, **sampling)
    specs = [given_or_designed(frame, design, options, asked, fidelity, solver, seed, hinges) for frame in frames]
    results = compute_all(specs, workers)
    found = [result.findings for result in results if isinstance(result.findings, CalibrationFindings)]
    pooled = pool(found)
    assumptions, warnings = _shared_assumptions(results), _shared_warnings(results)
    if as_json:
        each = [
            {"frame": result.frame.title} | own.dump() | caveat_fields(result)
            for result, own in zip(results, found, strict=True)
        ]
        caveats = {"assumptions": assumptions, "warnings": [notice.dump() for notice in warnings]}
        print_json({"factor": pooled.factor, **pooled.dump(), "frames": each} | caveats)
    else:
        print(f"{method} by {approach}: {', '.join(result.frame.title for result in results)}")
        print_table(
            ("L/D", "factor", "mean β", "lowest", "highest", "relative weight"),
            (
                (f"{curve.live_to_dead or 'own'}", *(f"{value:.3f}" for value in dict(point).values()))
                for curve in pooled.by_ratio
                for point in curve.points
            ),
        )
        print_assumptions(assumptions)
    for notice in warnings:
        warn(notice.message)
    if pooled.factor is None:
        raise NoAnswerError(why_no_factor(pooled.overall, target))
    if not as_json:
        print(f"A factor of {pooled.factor:.3f} gives a mean β of {target:g}.")


def _shared_assumptions(results: "list[RunResult]") -> list[str]:
    """A line that holds for only some of the frames names them."""
    titles: dict[str, list[str]] = {}
    for result in results:
        for line in result.assumptions:
            titles.setdefault(line, []).append(result.frame.title)
    return [line if len(some) == len(results) else f"{', '.join(some)}: {line}" for line, some in titles.items()]


def _shared_warnings(results: "list[RunResult]") -> "list[Notice]":
    """One frame may miss the target that the frames together reach."""
    return [
        notice.replace(message=f"{result.frame.title}: {notice.message}") if results[1:] else notice
        for result in results
        for notice in result.warnings
        if notice.code != "target-missed"
    ]
