"""`frel sample`"""

from typing import TYPE_CHECKING, Annotated, Literal

import typer

from engine.analysis.options import HingeOptions
from engine.frames.loads import ALL_LOADS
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

if TYPE_CHECKING:
    from engine.assessment.questions.stochastic.findings import StochasticFindings

_PREDICTORS_SHOWN = 10


def sample(
    frame: shared.FrameArgument,
    model: shared.ModelOption = "akchurin",
    combination: shared.CombinationOption = ALL_LOADS,
    samples: shared.SamplesOption = 1_000,
    loads: Annotated[
        Literal["random", "nominal"], typer.Option(help="random multiplies each load by its lifetime maximum.")
    ] = "random",
    full: Annotated[
        bool, typer.Option("--full", help="Add variance shares, correlations, β by displacement and model averaging.")
    ] = False,
    predictors: Annotated[Literal["group", "member"], typer.Option(help="What model averaging tells apart.")] = "group",
    demand: Annotated[float, typer.Option(help="The load factor at which displacement is demanded.")] = 1.0,
    displacement_limit: Annotated[float | None, typer.Option(show_default="the displacement at collapse")] = None,
    design: shared.DesignOption = None,
    share_members: shared.MemberScopeOption = None,
    share_live: shared.LiveScopeOption = None,
    fidelity: shared.FidelityOption = None,
    surface: shared.SurfaceOption = "orbison",
    buckling_limits: shared.BucklingLimitsOption = False,
    solver: shared.SolverOption = "native",
    seed: shared.SeedOption = 1,
    workers: shared.WorkersOption = None,
    as_json: shared.JsonOption = False,
) -> None:
    """Find the distribution of a frame's collapse factor, and what drives it."""
    from engine.assessment.questions.stochastic.findings import StochasticFindings
    from engine.assessment.questions.stochastic.options import Stochastic

    asked = Stochastic.parse(
        {"combination": combination, "samples": samples, "random_loads": loads == "random", "full": full}
        | {"predictors": predictors, "demand": demand, "displacement_limit": displacement_limit}
    )
    hinges = HingeOptions(surface, buckling_limits)
    options = statistics(model, share_members, share_live)
    (result,) = compute_all([given_or_designed(frame, design, options, asked, fidelity, solver, seed, hinges)], workers)
    found = result.findings
    assert isinstance(found, StochasticFindings)
    if as_json:
        print_json(frame_fields(result.frame) | found.dump() | caveat_fields(result))
    else:
        print(
            f"{result.frame.title} under {combination}, with {loads} loads and the statistics of {options.model.name}"
        )
        _print_findings(found)
        print_assumptions(result.assumptions)
    conclude(found.converged, result)


def _print_findings(found: "StochasticFindings") -> None:
    print(f"Collapse factor: mean {found.mean:.4f} ± {found.mean_error:.4f}, COV {found.cov:.4f}.")
    if found.shapiro_p is not None:
        print(f"Shapiro-Wilk p = {found.shapiro_p:.3f}; below 0.05, it is not normal.")
    if steps := found.convergence:
        print(f"Standard error of the mean: {steps.latin_error:.2g} by Latin hypercube, {steps.crude_error:.2g} crude.")
    if moved := found.displacements:
        print(f"β by displacement: {beta_words(moved)}; {moved.failures:,} of {moved.samples:,} samples fail.")
    if found.sensitivity:
        pairs = zip(found.sensitivity.shares, found.sensitivity.correlations[-1], strict=False)
        rows = ((each.label, each.family, f"{each.cov:.4f}", f"{each.share:.1%}", f"{r:.2f}") for each, r in pairs)
        print_table(("variable", "family", "COV alone", "share", "Pearson r"), rows)
    if found.averaging:
        likeliest = found.averaging.predictors[:_PREDICTORS_SHOWN]
        terms = ((each.label, f"{each.inclusion:.0%}", f"{each.coefficient:.3g}") for each in likeliest)
        print_table(("predictor", "inclusion", "coefficient"), terms)
