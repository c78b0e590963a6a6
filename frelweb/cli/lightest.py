"""`frel lightest`"""

import typer

from frelweb.cli import options as shared
from frelweb.cli.command import OptionsCommand
from frelweb.cli.design import print_design
from frelweb.cli.output import beta_words, caveat_fields, conclude, frame_fields, print_assumptions, print_json
from frelweb.cli.working import compute_all


class Flags(OptionsCommand):
    kind = "lightest"
    defaults = {"precision": 0.02}


def lightest(
    context: typer.Context,
    frame: shared.FrameArgument,
    out: shared.OutOption = None,
    design: shared.DesignOption = None,
    workers: shared.WorkersOption = None,
    as_json: shared.JsonOption = False,
) -> None:
    """Find the lightest design whose system β meets a target, and confirm it by sampling."""
    from engine.assessment.questions.lightest.findings import LightestFindings
    from engine.frames.files import check_writable, write_frame
    from engine.frames.library import with_true_provenance

    (spec,) = context.obj.specs([frame], design)
    if out is not None:
        check_writable(out)
    (result,) = compute_all([spec], workers)
    found = result.findings
    assert isinstance(found, LightestFindings) and result.design is not None
    beta = result.reliability and result.reliability.beta
    if as_json:
        sized = result.design.model_dump(mode="json", include={"weight_kg", "sections", "verification"})
        print_json(frame_fields(result.frame) | sized | {"beta": beta} | found.dump() | caveat_fields(result))
    else:
        print_design(result.frame, result.design, f"a target β of {found.target:g}")
        print(f"β = {beta_words(result.reliability)} on fresh samples." if result.reliability else "It has no β.")
        print_assumptions(result.assumptions)
    conclude(found.converged, result)
    if out is not None:
        write_frame(with_true_provenance(result.frame), out)
