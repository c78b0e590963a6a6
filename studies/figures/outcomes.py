"""A run's row as the plain value that figures take, and in words."""

from collections.abc import Iterable

from studies.figures.display import Display
from studies.figures.key_figures import KeyFigure, beta_figure
from studies.figures.results import Z_95, FrameLabel, Outcome
from studies.models import Run, Verdict
from studies.questions.registry import question_of


def outcome(run: Run, url: str = "") -> Outcome:
    return Outcome(
        FrameLabel(str(run.frame_key), run.frame_title, run.is_stand_in, run.library_name, run.provenance),
        run.method,
        run.loading,
        run.status,
        url,
        feasible=run.verdict != Verdict.INFEASIBLE,
        weight_kg=run.weight_kg,
        beta=run.beta,
        beta_error=run.beta_error,
        beta_bound=run.beta_bound,
        beta_converged=run.verdict != Verdict.UNCONVERGED,
        converged_factor=run.converged_collapse_factor if run.fidelity == "paper" else None,
        overstated=is_overstated(run),
    )


def is_overstated(run: Run) -> bool:
    """The design passes on the paper's mesh, and misses its criterion on a converged one."""
    return "paper-fidelity" in run.warning_codes


def answer_text(run: Run) -> str:
    """The headline of a run that asks for something other than β."""
    return question_of(run).headline_text(run) if run.verdict else ""


def answer_heading(runs: Iterable[Run]) -> str:
    """Over a column of each run's `beta_text` or `answer_text`."""
    shows_beta = {question_of(run).shows_beta() for run in runs}
    return "Answer" if shows_beta == {False} else "β (95 %) or answer" if False in shows_beta else "β (95 %)"


def numbers_text(run: Run, display: Display) -> str:
    """What a finished run found, in a phrase."""
    if run.weight_kg is None:
        return "no feasible design"
    beta = beta_text(run)
    return ", ".join(filter(None, [display.weight_text(run.weight_kg), beta and f"β {beta}", answer_text(run)]))


def weight_figure(run: Run, display: Display) -> KeyFigure:
    if run.weight_kg is None:
        return KeyFigure("Weight", words="infeasible", unit=display.weight_unit)
    caution = "† misses its criterion on a converged mesh" * is_overstated(run)
    return KeyFigure("Weight", display.weight(run.weight_kg), unit=display.weight_unit, decimals=0, caution=caution)


def design_figures(run: Run, display: Display) -> list[KeyFigure]:
    """Those that it has of its weight, its β and its collapse factors."""
    found, figures = outcome(run), [weight_figure(run, display)]
    if found.sound_beta is not None:
        figures.append(beta_figure("β", found.sound_beta, run.beta_error))
    elif words := beta_text(run):
        figures.append(beta_figure("β", None, words=words))
    factors = {"Collapse factor": run.collapse_factor, "Collapse factor on a converged mesh": found.converged_factor}
    # Each method has its own E and Fy.
    return figures + [KeyFigure(name, value, basis=run.method) for name, value in factors.items() if value is not None]


def beta_text(run: Run, with_interval: bool = True) -> str:
    """β with its 95 % interval. A number that cannot be trusted is not shown as one."""
    if not question_of(run).shows_beta():
        return ""
    if run.beta is None and run.beta_bound is not None:
        return f"> {run.beta_bound:.2f}"
    if run.verdict == Verdict.UNCONVERGED:
        return "not converged"
    if run.beta is None:
        return ""
    return f"{run.beta:.2f}" + (
        f" ± {max(Z_95 * run.beta_error, 0.01):.2f}" if with_interval and run.beta_error else ""
    )
