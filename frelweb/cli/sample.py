"""`frel sample`"""

from typing import TYPE_CHECKING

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

if TYPE_CHECKING:
    from engine.assessment.questions.stochastic.findings import StochasticFindings

_PREDICTORS_SHOWN = 10


class Flags(OptionsCommand):
    kind = "stochastic"
    defaults = {"full": False}
    tolerated = (*OptionsCommand.tolerated, "predictors", "demand", "displacement_limit")


def sample(
    context: typer.Context,
    frame: shared.FrameArgument,
    design: shared.DesignOption = None,
    workers: shared.WorkersOption = None,
    as_json: shared.JsonOption = False,
) -> None:
    """Find the distribution of a frame's collapse factor, and what drives it."""
    from engine.assessment.questions.stochastic.findings import StochasticFindings

    (spec,) = context.obj.specs([frame], design)
    (result,) = compute_all([spec], workers)
    found = result.findings
    assert isinstance(found, StochasticFindings)
    if as_json:
        print_json(frame_fields(result.frame) | found.dump() | caveat_fields(result))
    else:
        loads = f"{spec.inquiry.combination}, with {'random' if spec.inquiry.random_loads else 'nominal'} loads"
        print(f"{result.frame.title} under {loads} and the statistics of {spec.reliability.model.name}")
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
