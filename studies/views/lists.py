"""Every study and every run that a person may see."""

from django.db.models import Exists, OuterRef
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from studies.accounts import access
from studies.exports.download import download
from studies.exports.runs import run_rows
from studies.exports.sheets import to_csv
from studies.forms.filters import RunFilters, StudyFilters
from studies.jobs import operations
from studies.jobs.status import worker_notice
from studies.models import ACTIVE, Run, ShareLink, Study
from studies.models.runs import RunQuerySet
from studies.views.support import display_of, page_of

_EXPORTED_AT_ONCE = 2_000


@require_safe
def studies(request: HttpRequest) -> HttpResponse:
    filters = StudyFilters(request)
    page = page_of(request, filters.apply(access.studies_of(request.user)).values_list("pk", flat=True))
    # Runs are counted for this page's studies only.
    ids = list(page)
    touched = Exists(operations.touched(Run.objects.filter(study=OuterRef("pk"), is_current=True)))
    marks = {"is_touched": touched, "has_link": Exists(ShareLink.objects.filter(study=OuterRef("pk")))}
    found = Study.objects.with_counts().annotate(**marks).select_related("team", "created_by").in_bulk(ids)
    rows = [(study, sum(study.counts.values())) for pk in ids if (study := found.get(pk))]
    waiting = any(study.status in ACTIVE for study, _ in rows)
    notice = worker_notice()
    context = {"filters": filters, "page": page, "rows": rows, "worker_notice": waiting and notice}
    return render(request, "studies/list.html", context)


@require_safe
def runs(request: HttpRequest) -> HttpResponse:
    filters = RunFilters(request)
    page = page_of(request, _runs(request, filters).values_list("pk", flat=True))
    # Sorting ids alone is far quicker than sorting whole rows.
    ids = list(page)
    found = Run.objects.select_related("study").for_listing().in_bulk(ids)
    context = {"filters": filters, "page": page, "runs": [found[pk] for pk in ids if pk in found]}
    if pk := filters.cleaned_data.get("study"):
        context["study"] = access.get_study(request, pk)
    return render(request, "runs/list.html", context | {"display": display_of(request)})


@require_safe
def export_runs(request: HttpRequest) -> HttpResponse:
    rows = _runs(request, RunFilters(request)).prefetch_related("study").for_listing()
    return download(to_csv(run_rows(rows.iterator(_EXPORTED_AT_ONCE))), "runs", "csv")


def _runs(request: HttpRequest, filters: RunFilters) -> RunQuerySet:
    return filters.apply(access.runs_of(request.user).filter(is_current=True))
