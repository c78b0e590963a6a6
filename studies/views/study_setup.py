"""Making a study, and making it larger."""

from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from engine.assessment.question import estimate_seconds
from engine.assessment.registry import BETA
from engine.assessment.study_options import GIVEN
from studies.accounts import access
from studies.figures.facts import merged, option_facts, representatives
from studies.forms.examples import EXAMPLES
from studies.forms.grid import GridForm, grid_initial
from studies.forms.presets import DEFAULTS, PRESETS
from studies.forms.question import question_initial
from studies.forms.study import StudyForm, study_initial
from studies.jobs import operations
from studies.jobs.planning import Grid, plan_runs
from studies.jobs.status import queue_status
from studies.models import Role, Status, Study
from studies.sending.pages import post_only
from studies.store.library import default_model
from studies.views.support import count, explained, posted


def new(request: HttpRequest) -> HttpResponse:
    form = StudyForm(request.user, posted(request), initial=_initial(request))
    if form.is_valid():
        with explained(form):
            study = operations.create_study(form.study(form.chosen_team()), form.grid())
            if reused := study.runs.filter(status=Status.FINISHED, reused_from__isnull=False).count():
                messages.info(request, f"Reused {count(reused, 'identical run')} that the team had already finished.")
            return redirect("study", study.pk)
    return render(request, "studies/new.html", {"form": form, "presets": PRESETS, "examples": EXAMPLES})


def _initial(request: HttpRequest) -> dict[str, object]:
    source, grid = Study(model=default_model()), DEFAULTS | {"frames": request.GET.getlist("frame")}
    if request.GET.get("method") == GIVEN:
        grid |= {"methods": [GIVEN]}
    if example := EXAMPLES.get(request.GET.get("example", "")):
        grid |= example.initial()
    if "clone" in request.GET:
        try:
            original = access.get_study(request, UUID(request.GET["clone"]))
        except ValueError:
            raise Http404 from None
        source = operations.copy_of(original, request.user)
        cells = operations.grid_of(original)
        grid = grid_initial(cells) | question_initial(cells.inquiry) | {"team": original.team_id}
        if not access.can(request.user, Role.EDITOR, original.team_id):
            del grid["team"]
    return study_initial(source) | grid


@post_only
def estimate(request: HttpRequest) -> HttpResponse:
    form = StudyForm(request.user, request.POST)
    form.fields["name"].required = False
    return _estimate(request, form, form.study(None) if form.is_valid() else None)


def extend(request: HttpRequest, pk: UUID) -> HttpResponse:
    study = access.get_study(request, pk, Role.EDITOR)
    grid = operations.grid_of(study)
    form = GridForm(posted(request), initial=grid_initial(grid))
    form.offer_methods(grid.inquiry.kind if grid.inquiry else BETA)
    form.offer_frames(request.user, study.team)
    if request.headers.get("HX-Request"):
        return _estimate(request, form, study if form.is_valid() else None)
    if form.is_valid():
        with explained(form):
            if added := operations.extend_study(study, form.grid()):
                messages.success(request, f"Added {count(added, 'run')}.")
                return redirect("study", study.pk)
            form.add_error(None, "The study already has all of these. Tick another frame, method or loading.")
    return render(request, "studies/extend.html", {"form": form, "study": study})


def _estimate(request: HttpRequest, form: GridForm, study: Study | None) -> HttpResponse:
    context: dict[str, object] = {"form": form}
    if study:
        with explained(form):
            context |= _work(study, form.grid())
    return render(request, "studies/estimate.html", context)


def _work(study: Study, grid: Grid) -> dict[str, object]:
    planned, queue = plan_runs(study, grid), queue_status()
    times, specs = [estimate_seconds(spec) for _, spec in planned], dict(planned)
    # One run is one worker's, so more workers do not shorten the longest.
    seconds = max([sum(times) / max(queue.workers, 1), *times])
    facts = merged(option_facts(specs[run], only_key=True) for run in representatives(specs))
    return {
        "runs": len(times),
        "seconds": seconds,
        "queue": queue,
        "facts": facts | ({} if study.model_id else {"β": "Not computed"}),
        "has_papers_mesh": any(run.fidelity == "paper" for run in specs),
    }
