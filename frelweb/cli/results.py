"""`frel results`"""

import time
from typing import TYPE_CHECKING, Annotated

import typer

from frelweb.cli.options import JsonOption
from frelweb.cli.output import print_assumptions, print_json, print_table, warn
from frelweb.cli.site import site_database

if TYPE_CHECKING:
    from studies.exports.summaries import KeyFigureSummary, RunSummary


def results(
    study: Annotated[str, typer.Argument(metavar="STUDY", help="The id that `frel submit` printed, or a name.")],
    wait: Annotated[bool, typer.Option("--wait", help="Answer only when no run is queued or running.")] = False,
    as_json: JsonOption = False,
) -> None:
    """Show a study's runs, finished or not."""
    with site_database():
        from frelweb.installation import set_up
        from studies.exports.summaries import study_results
        from studies.figures.remarks import assumption_remarks, correction_remarks
        from studies.jobs.claims import recover
        from studies.jobs.status import worker_notice
        from studies.models import ACTIVE
        from studies.models.runs import BETA_KINDS
        from studies.questions.registry import TOGETHER
        from studies.store.lookup import study_named

        set_up()
        recover()
        row = study_named(study)
        if row.status in ACTIVE and (notice := worker_notice()):
            warn(notice)
        while wait and row.status in ACTIVE:
            time.sleep(1)
        answer = study_results(row)
        runs = list(row.runs.filter(is_current=True))
    if as_json:
        print_json({"study": str(answer.id), **answer.model_dump(mode="json", exclude={"id"})})
        return
    print(f"{answer.name}: {answer.status}, {answer.counts['finished']} of {len(answer.runs)} runs finished")
    headings = ("Frame", "Method", "Loading", "Status", "Weight, kg", "β ± s.e.")
    # Where β is not the answer, its column would stand empty.
    shown = -1 if any(run.answer_name for run in answer.runs) else None
    print_table(headings[:shown], (_cells(run)[:shown] for run in answer.runs))
    for run in answer.runs:
        if run.kind not in BETA_KINDS:
            _print_figures(", ".join(filter(None, (_cells(run)[:3]))), run.key_figures)
    _print_figures(TOGETHER, answer.key_figures)
    if assumed := assumption_remarks(runs):
        print_assumptions(map(str, assumed))
    for remark in correction_remarks(runs):
        warn(f"These numbers may be wrong; compute them again on the study's page. {remark}")
    for run in answer.runs:
        remarks = [run.error, run.blocked_by, *run.warnings, "made with older statistics" * run.older_statistics]
        remarks.append("started again, since the engine changed" * run.started_again)
        if any(remarks):
            warn(f"{run.frame} {run.method} {run.loading}: {'; '.join(filter(None, remarks))}")


def _print_figures(title: str, figures: "list[KeyFigureSummary]") -> None:
    if figures:
        print_table((title, ""), ((each.name, each.text) for each in figures))


def _cells(run: "RunSummary") -> tuple[str, ...]:
    status = run.verdict if run.verdict in ("infeasible", "unconverged") else run.status
    if run.beta is not None:
        beta = f"{run.beta:.2f}" + ("" if run.beta_error is None else f" ± {run.beta_error:.2f}")
    else:
        beta = "" if run.beta_bound is None else f"> {run.beta_bound:.2f}"
    return (
        f"{run.frame} (stand-in)" if run.stand_in else run.frame,
        run.method,
        run.loading,
        f"{status} {run.fraction:.0%}" if status == "running" else status,
        "" if run.weight_kg is None else f"{run.weight_kg:,.0f}",
        beta,
    )
