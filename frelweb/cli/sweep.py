"""`frel sweep`"""

import typer

from frelweb.cli import options as shared
from frelweb.cli.command import OptionsCommand
from frelweb.cli.output import (
    beta_words,
    caveat_fields,
    conclude,
    frame_fields,
    print_assumptions,
    print_json,
    print_table,
)
from frelweb.cli.working import compute_all


class Flags(OptionsCommand):
    kind = "sweep"
    renamed = {"reliability_method": "--method"}


def sweep(
    context: typer.Context,
    frame: shared.FrameArgument,
    design: shared.DesignOption = None,
    workers: shared.WorkersOption = None,
    as_json: shared.JsonOption = False,
) -> None:
    """Compute β for several values of one variable's mean or COV, or of the bound on sway."""
    from engine.assessment.questions.sweep.findings import SweepFindings

    (spec,) = context.obj.specs([frame], design)
    (result,) = compute_all([spec], workers)
    found = result.findings
    assert isinstance(found, SweepFindings)
    if as_json:
        print_json(frame_fields(result.frame) | found.dump() | caveat_fields(result))
    else:
        print(f"{result.frame.title}, with the statistics of {spec.reliability.model.name}")
        rows = ((f"{point.value:g}", beta_words(point)) for point in found.points)
        print_table((f"{found.parameter} of {found.quantity}", "β ± s.e."), rows)
        print_assumptions(result.assumptions)
    conclude(found.converged, result)
