"""`frel reliability`"""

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
    from engine.assessment.system.results import Reliability


class Flags(OptionsCommand):
    renamed = {"reliability_method": "--method"}


def reliability(
    context: typer.Context,
    frame: shared.FrameArgument,
    design: shared.DesignOption = None,
    workers: shared.WorkersOption = None,
    as_json: shared.JsonOption = False,
) -> None:
    """Compute a frame's system reliability index β."""
    (spec,) = context.obj.specs([frame], design)
    (result,) = compute_all([spec], workers)
    found = result.reliability
    assert found is not None
    if as_json:
        print_json(frame_fields(result.frame) | found.dump() | caveat_fields(result))
    else:
        sampling = spec.reliability
        print(f"{result.frame.title}, by {sampling.method} with the statistics of {sampling.model.name}")
        _print_reliability(found)
        print_assumptions(result.assumptions)
    conclude(found.converged, result)


def _print_reliability(found: "Reliability") -> None:
    def leading(importance: dict[str, float]) -> str:
        ranked = sorted(importance.items(), key=lambda item: -item[1])[:3]
        return ", ".join(f"{quantity} {share:.0%}" for quantity, share in ranked)

    print_table(
        ("combination", "β at its design point", "most important"),
        (
            (mode.combination, f"{mode.beta:.2f}" if mode.converged else "not converged", leading(mode.importance))
            for mode in found.modes
        ),
    )
    if found.converged:
        print(f"β = {beta_words(found)}{' (one standard error)' * bool(found.beta_error)}; Pf = {found.pf:.3g}.")
    if found.check_beta is not None:
        print(f"A check by importance sampling gives {found.check_beta:.3f} ± {found.check_error:.3f}.")
    print(
        f"Wind and sway to the {found.direction}. {found.samples:,} samples, "
        f"{found.unresolved:,} unresolved; {found.analyses:,} analyses."
    )
