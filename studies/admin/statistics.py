"""Editing statistical models: variables inline, correlations as a grid, clones, and a history to revert to."""

from typing import Any

from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.db.models import Count, QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.urls import path
from django.utils.html import format_html

from engine.assessment.statistics.model import RandomVariable
from engine.errors import InputError
from studies.admin.changes import changes
from studies.admin.density import density_svg
from studies.admin.forms import ModelForm, VariableForm, VariableFormSet
from studies.models import StatisticalModel, Variable
from studies.sending.pages import post_only
from studies.store import statistics as store

_ROUTE = "studies_statisticalmodel"
_REVISIONS_A_PAGE = 25


class VariableInline(admin.TabularInline):
    model = Variable
    form = VariableForm
    formset = VariableFormSet
    template = "admin/studies/statisticalmodel/variables.html"
    fields = ["quantity", "distribution", "mean", "cov", "std", "density", "scope", "source"]
    readonly_fields = ["density"]
    extra = 0

    @admin.display
    def density(self, row: Variable) -> str:
        try:
            return density_svg(RandomVariable.parse({field: getattr(row, field) for field in store.VARIABLE_FIELDS}))
        except InputError:
            return ""


class StatisticalModelAdmin(admin.ModelAdmin):
    form = ModelForm
    inlines = [VariableInline]
    fields = ["name", "description", "source", "reason", "based_on"]
    list_display = ["name", "description", "variable_count", "revision"]
    search_fields = ["name", "description", "source"]
    actions = None
    save_on_top = True

    class Media:
        css = {"all": ["frel-admin/statistics.css"]}
        js = ["frel-admin/statistics.js"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[StatisticalModel]:
        return super().get_queryset(request).annotate(variable_total=Count("variables")).order_by("created_at")

    @admin.display(description="Variables")
    def variable_count(self, row: Any) -> int:
        return row.variable_total

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        """Not for one in use: the admin's refusal would list the studies of teams that are none of its business."""
        in_use = obj is not None and bool(obj.preset or obj.studies.exists() or obj.runs.exists())
        return not in_use and super().has_delete_permission(request, obj)

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> Any:
        return [str(row) for row in objs], {"statistical models": len(objs)}, set(), []

    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        """The model is saved whole, with its variables."""

    def save_related(self, request: HttpRequest, form: Any, formsets: Any, change: bool) -> None:
        if not formsets:
            raise PermissionDenied("Changing a model needs the right to change its variables.")
        before = store.model_content(form.instance) if change else None
        if changes(before, formsets[0].value.dump()):
            store.save_model(form.instance, formsets[0].value, request.user, form.cleaned_data["reason"])

    def construct_change_message(self, request: HttpRequest, form: Any, formsets: Any, add: bool = False) -> Any:
        return f"Revision {form.instance.revision}"

    def get_urls(self) -> list[Any]:
        guarded = self.admin_site.admin_view
        return [
            path("density/", guarded(self.density_view), name=f"{_ROUTE}_density"),
            path("<uuid:pk>/clone/", guarded(post_only(self.clone_view)), name=f"{_ROUTE}_clone"),
            path("<uuid:pk>/revert/<int:revision>/", guarded(post_only(self.revert_view)), name=f"{_ROUTE}_revert"),
            *super().get_urls(),
        ]

    def _row(self, request: HttpRequest, pk: Any, allowed: bool) -> StatisticalModel:
        if not allowed:
            raise PermissionDenied
        row = self.get_object(request, str(pk))
        if row is None:
            raise Http404("There is no such statistical model.")
        return row

    def density_view(self, request: HttpRequest) -> HttpResponse:
        """The plot of a row as it is being typed, or why it is not valid."""
        if not self.has_view_or_change_permission(request):
            raise PermissionDenied
        form = VariableForm(request.GET)
        if form.is_valid():
            return HttpResponse(density_svg(form.value))
        field, errors = next(iter(form.errors.items()))
        problem = f"{form.fields[field].label}: {errors[0]}" if field in form.fields else errors[0]
        return HttpResponse(format_html('<span class="problem" role="status">{}</span>', problem))

    def clone_view(self, request: HttpRequest, pk: Any) -> HttpResponse:
        clone = store.clone_model(self._row(request, pk, self.has_add_permission(request)), request.user)
        self.message_user(request, "This is the clone. Give it a name of its own.")
        return redirect(f"admin:{_ROUTE}_change", clone.pk)

    def revert_view(self, request: HttpRequest, pk: Any, revision: int) -> HttpResponse:
        row = self._row(request, pk, self.has_change_permission(request))
        try:
            store.revert_model(row, revision, request.user)
            self.message_user(request, f"Revision {revision} is back, as revision {row.revision}.")
        except InputError as error:
            self.message_user(request, f"Not reverted: {error}", messages.ERROR)
        return redirect(f"admin:{_ROUTE}_history", row.pk)

    def history_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> HttpResponse:
        row = self._row(request, object_id, self.has_view_or_change_permission(request))
        records = row.history.select_related("history_user").order_by("-revision")
        page = Paginator(records, _REVISIONS_A_PAGE).get_page(request.GET.get("page"))
        wanted = {record.revision - back for record in page for back in (0, 1)} - {0}
        contents = {revision: store.model_content(row, revision) for revision in wanted}
        context = {
            **self.admin_site.each_context(request),
            "title": f"History of {row}",
            "opts": self.opts,
            "module_name": "Statistical models",
            "object": row,
            "page": page,
            "revisions": [
                (record, changes(contents.get(record.revision - 1), contents[record.revision])) for record in page
            ],
            "may_revert": self.has_change_permission(request),
        }
        return TemplateResponse(request, "admin/studies/statisticalmodel/history.html", context)
