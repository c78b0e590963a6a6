"""`frel lightest`"""

from engine.analysis.options import HingeOptions
from frelweb.cli import options as shared
from frelweb.cli.design import print_design
from frelweb.cli.output import beta_words, caveat_fields, conclude, frame_fields, print_assumptions, print_json
from frelweb.cli.working import compute_all, given_or_designed, statistics


def lightest(
    frame: shared.FrameArgument,
    target: shared.TargetOption = 3.0,
    model: shared.ModelOption = "akchurin",
    out: shared.OutOption = None,
    design: shared.DesignOption = None,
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
    """Find the lightest design whose system β meets a target, and confirm it by sampling."""
    from engine.assessment.questions.lightest.findings import LightestFindings
    from engine.assessment.questions.lightest.options import Lightest
    from engine.frames.files import check_writable, write_frame

    hinges = HingeOptions(surface, buckling_limits)
    options = statistics(model, share_members, share_live, samples=samples, precision=precision, directions=directions)
    spec = given_or_designed(frame, design, options, Lightest.parse({"target": target}), fidelity, solver, seed, hinges)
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
        print_design(result.frame, result.design, f"a target β of {target:g}")
        print(f"β = {beta_words(result.reliability)} on fresh samples." if result.reliability else "It has no β.")
        print_assumptions(result.assumptions)
    conclude(found.converged, result)
    if out is not None:
        write_frame(result.frame, out)
