"""A study's runs as a grid of frames by methods. Its cells are written here, as there can be thousands."""

from collections.abc import Iterator

from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe

from studies.figures.display import Display
from studies.figures.outcomes import answer_text, beta_text, is_overstated
from studies.figures.results import cell
from studies.models import GIVEN, WITHOUT_LOADING, Run, Status, Verdict
from studies.questions.registry import question_of_study
from studies.views.visit import Visit


def run_grid(visit: Visit, display: Display) -> dict[str, object]:
    results = visit.results
    designed = [method for method in results.methods if method not in WITHOUT_LOADING]
    columns = [(method, loading) for loading in results.loadings for method in designed]
    spans = [(f"{loading.capitalize()} loading", len(designed)) for loading in results.loadings if designed]
    own = [method for method in results.methods if method in WITHOUT_LOADING and method != GIVEN]
    for title, methods in ((question_of_study(visit.runs).own_methods_title, own), ("No design", (GIVEN,))):
        present = [(method, "") for method in methods if method in results.methods]
        columns += present
        spans += [(title, len(present))] if present else []
    runs = {(str(run.frame_key), run.method, run.loading): run for run in visit.runs}
    rows = [
        (frame.title, mark_safe("".join(_cell(visit, runs.get(cell(frame, *column)), display) for column in columns)))
        for frame in results.frames
    ]
    return {"spans": spans, "methods": [method for method, _ in columns], "rows": rows}


def _cell(visit: Visit, run: Run | None, display: Display) -> SafeString:
    if run is None:
        return mark_safe("<td></td>")
    warned = run.verdict in (Verdict.WARNINGS, Verdict.UNCONVERGED) or is_overstated(run)
    look = "infeasible" if run.verdict == Verdict.INFEASIBLE else "warned" if warned else run.status
    note = run.error[:300] or run.blocked_by or run.stage or ", ".join(run.warning_codes).replace("-", " ")
    content = mark_safe("".join(_lines(run, display, " ⚠" * warned)))
    link = '<td><a id="run-{}" class="{}" href="{}" title="{}">{}</a></td>'
    return format_html(link, run.position, look, visit.run_url(run), note, content)


def _lines(run: Run, display: Display, sign: str) -> Iterator[str]:
    if run.is_active and (run.status == Status.RUNNING or run.fraction):
        yield f'<span>{100 * run.fraction:.0f} %</span><progress value="{run.fraction:.3f}"></progress>'
    elif run.status != Status.FINISHED:
        yield run.status
    elif run.weight_kg is None:
        yield "infeasible"
    else:
        if answer := answer_text(run):
            yield format_html("<b>{}</b>", answer)
        if beta := beta_text(run, with_interval=False):
            yield format_html("<b>β {}</b>", beta)
        yield f"<small>{display.weight_text(run.weight_kg)}{sign}</small>"
        if run.correction_codes:
            yield '<small class="dagger">may be wrong</small>'
        if run.fidelity == "paper" and run.converged_collapse_factor is not None:
            yield f"<small>λ<sub>c</sub> {run.converged_collapse_factor:.2f}{' †' * is_overstated(run)}</small>"
