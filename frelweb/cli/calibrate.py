"""`frel calibrate`"""

from typing import TYPE_CHECKING

import typer

from engine.errors import NoAnswerError
from frelweb.cli import options as shared
from frelweb.cli.command import OptionsCommand
from frelweb.cli.output import caveat_fields, print_assumptions, print_json, print_table, warn
from frelweb.cli.working import compute_all

if TYPE_CHECKING:
    from engine.analysis.results import Notice
    from engine.assessment.results import RunResult


class Flags(OptionsCommand):
    kind = "calibration"
    defaults = {"precision": 0.02}


def calibrate(
    context: typer.Context,
    frames: shared.FramesArgument,
    design: shared.DesignOption = None,
    workers: shared.WorkersOption = None,
    as_json: shared.JsonOption = False,
) -> None:
    """Find the factor of AIAM or DDM that gives a set of frames a target β, on average."""
    from engine.assessment.questions.calibration.findings import CalibrationFindings
    from engine.assessment.questions.calibration.pooling import pool, why_no_factor

    asked = context.obj.inquiry
    results = compute_all(context.obj.specs(frames, design), workers)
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
        print(f"{asked.family} by {asked.approach}: {', '.join(result.frame.title for result in results)}")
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
        raise NoAnswerError(why_no_factor(pooled.overall, asked.target))
    if not as_json:
        print(f"A factor of {pooled.factor:.3f} gives a mean β of {asked.target:g}.")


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
