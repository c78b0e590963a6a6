"""The AISC table and a team's own section tables."""

from collections import Counter
from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_safe

from engine.frames.files import sections_csv
from studies.accounts import access
from studies.exports.download import download
from studies.forms.section_filters import SectionFilters
from studies.forms.uploads import SectionTableForm
from studies.models import Role, SectionTable
from studies.sending.pages import post_only
from studies.store.sections import create_section_table, section_values
from studies.views.support import display_of, explained, page_of, posted


@require_safe
def page(request: HttpRequest, pk: UUID | None = None) -> HttpResponse:
    table = access.get_section_table(request, pk) if pk else get_object_or_404(SectionTable, team=None)
    filters = SectionFilters(request, display_of(request))
    judged = filters.judge(section_values(table), own=table.team_id is not None)
    uses = Counter(row.use for row in judged)
    page = page_of(request, filters.pick(judged))
    context = {
        "table": table,
        "tables": access.section_tables_of(request.user),
        "filters": filters,
        "page": page,
        "rows": [(row, filters.numbers(row.section)) for row in page],
        "totals": {"all": len(judged), "pool": len(judged) - uses["out"], "columns": uses["columns"]},
        "can_edit": access.can(request.user, Role.EDITOR, table.team_id),
    }
    return render(request, "sections/table.html", context)


@require_safe
def export(request: HttpRequest, pk: UUID) -> HttpResponse:
    table = access.get_section_table(request, pk)
    return download(sections_csv(section_values(table)).encode("utf-8-sig"), table.name, "csv")


def upload(request: HttpRequest) -> HttpResponse:
    form = SectionTableForm(posted(request), request.FILES or None)
    form.offer_teams(request.user)
    if form.is_valid():
        with explained(form):
            data = form.cleaned_data
            table = create_section_table(data["name"], data["sections"], form.chosen_team(), request.user)
            return redirect("section-table", table.pk)
    return render(request, "sections/upload.html", {"form": form, "title": "Add a section table", "action": "Add"})


@post_only
def delete(request: HttpRequest, pk: UUID) -> HttpResponse:
    table = access.get_section_table(request, pk, Role.EDITOR)
    table.delete()
    messages.success(request, f"Deleted “{table.name}”. Runs that used it keep their own copies.")
    return redirect("sections")
