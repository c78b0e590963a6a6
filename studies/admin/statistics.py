"""Editing statistical models: variables inline, correlations as a grid, clones, and a history to revert to."""

from typing import Any

from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied, ValidationError
from django.core.paginator import Paginator
from django.db import transaction
from django.db.models import Count, QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.urls import path, reverse
from django.utils.html import format_html, format_html_join

from engine.assessment.statistics.model import RandomVariable
from engine.errors import InputError
from studies.admin.changes import changes
from studies.admin.density import density_svg
from studies.admin.effect import Effect
from studies.admin.forms import ModelForm, VariableForm, VariableFormSet
from studies.admin.stale import as_new_model, carried_over, saved_since, signature, stale_revision
from studies.models import StatisticalModel, Variable
from studies.sending.pages import post_only
from studies.store import statistics as store

_ROUTE = "studies_statisticalmodel"
_PAGES = "admin/studies/statisticalmodel"
_REVISIONS_A_PAGE = 25
_MERGED = "The form now holds those changes and yours; where they clash, it has yours. Check it, and save again."


class VariableInline(admin.TabularInline):
    model = Variable
    form = VariableForm
    formset = VariableFormSet
    template = f"{_PAGES}/variables.html"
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

    def changeform_view(
        self, request: Any, object_id: str | None = None, form_url: str = "", extra_context: Any = None
    ) -> HttpResponse:
        """A save from a stale page comes back as the newest revision, with what was typed."""
        if request.method != "POST" or object_id is None:
            return super().changeform_view(request, object_id, form_url, extra_context)
        with transaction.atomic():
            row = self._locked(object_id)
            if row and (revision := stale_revision(request.POST, row)):
                request.refusal = [*saved_since(row, revision, "saved"), _MERGED]
                request.POST = carried_over(request.POST, row, revision)
            elif row is None and (deletion := self._deletion(object_id)):
                request.refusal = [f"{deletion} What you typed is below: save again to make it a new model."]
                request.POST, object_id, form_url = as_new_model(request.POST), None, reverse(f"admin:{_ROUTE}_add")
            return super().changeform_view(request, object_id, form_url, extra_context)

    def get_form(self, request: HttpRequest, obj: Any = None, change: bool = False, **kwargs: Any) -> Any:
        form: Any = super().get_form(request, obj, change, **kwargs)
        # Django makes this class anew for each call.
        form.refusal = getattr(request, "refusal", ())
        return form

    def delete_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> HttpResponse:
        with transaction.atomic():
            row = self._locked(object_id) if request.POST else None
            if row and self.has_delete_permission(request, row) and self._refuses_stale(request, row, "deleted"):
                return redirect(f"admin:{_ROUTE}_change", row.pk)
            return super().delete_view(request, object_id, extra_context)

    def delete_model(self, request: HttpRequest, obj: Any) -> None:
        obj._history_user = request.user
        super().delete_model(request, obj)

    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        """The model is saved whole, with its variables."""

    def save_related(self, request: HttpRequest, form: Any, formsets: Any, change: bool) -> None:
        if not formsets:
            raise PermissionDenied("Changing a model needs the right to change its variables.")
        before = store.model_content(form.instance) if change else None
        if changes(before, formsets[0].value.dump()):
            reason = formsets[0].effect.noted(form.cleaned_data["reason"])
            store.save_model(form.instance, formsets[0].value, request.user, reason)

    def construct_change_message(self, request: HttpRequest, form: Any, formsets: Any, add: bool = False) -> Any:
        return f"Revision {form.instance.revision}"

    def get_urls(self) -> list[Any]:
        guarded = self.admin_site.admin_view
        return [
            path("density/", guarded(self.density_view), name=f"{_ROUTE}_density"),
            path("effect/", guarded(post_only(self.effect_view)), name=f"{_ROUTE}_effect"),
            path("<uuid:pk>/clone/", guarded(post_only(self.clone_view)), name=f"{_ROUTE}_clone"),
            path("<uuid:pk>/revert/<int:revision>/", guarded(post_only(self.revert_view)), name=f"{_ROUTE}_revert"),
            *super().get_urls(),
        ]

    def _row(self, request: HttpRequest, pk: Any, allowed: bool, *, is_read: bool = False) -> StatisticalModel:
        if not allowed:
            raise PermissionDenied
        row = self.get_object(request, str(pk)) if is_read else self._locked(pk)
        if row is None:
            raise Http404(self._deletion(pk) or "There is no such statistical model.")
        return row

    def _locked(self, pk: Any) -> StatisticalModel | None:
        """No other save can get in before the transaction ends."""
        return _first(StatisticalModel.objects.select_for_update(), pk)

    def _deletion(self, pk: Any) -> str | None:
        record = _first(StatisticalModel.history.filter(history_type="-"), pk)
        return record and f"This model was deleted by {signature(record.history_user, record.history_date)}."

    def _refuses_stale(self, request: HttpRequest, row: StatisticalModel, outcome: str) -> bool:
        if revision := stale_revision(request.POST, row):
            lines = format_html_join("", "<div>{}</div>", zip(saved_since(row, revision, outcome)))
            self.message_user(request, lines, messages.ERROR)
        return bool(revision)

    def _page(self, request: HttpRequest, row: StatisticalModel, template: str, **context: Any) -> HttpResponse:
        shared = {"opts": self.opts, "module_name": "Statistical models", "object": row, "media": self.media}
        return TemplateResponse(
            request, f"{_PAGES}/{template}", self.admin_site.each_context(request) | shared | context
        )

    def density_view(self, request: HttpRequest) -> HttpResponse:
        """The plot of a row as it is being typed, or why it is not valid."""
        if not self.has_view_or_change_permission(request):
            raise PermissionDenied
        form = VariableForm(request.GET)
        if form.is_valid():
            return HttpResponse(density_svg(form.value))
        return HttpResponse(format_html('<span class="problem" role="status">{}</span>', form.problem))

    def effect_view(self, request: Any) -> HttpResponse:
        """What saving the whole form would do, as it is being typed."""
        if not self.has_view_or_change_permission(request):
            raise PermissionDenied
        row, data = _first(StatisticalModel.objects.all(), request.GET.get("model")), request.POST
        if row is None:
            row, data = StatisticalModel(), as_new_model(data)
        elif revision := stale_revision(data, row):
            data = carried_over(data, row, revision)
        formset: Any = VariableInline(self.model, self.admin_site).get_formset(request, row)(data, instance=row)
        formset.is_valid()
        return TemplateResponse(
            request, f"{_PAGES}/effect.html", {"effect": formset.effect, "problem": formset.problem}
        )

    @transaction.atomic
    def clone_view(self, request: HttpRequest, pk: Any) -> HttpResponse:
        row = self._row(request, pk, self.has_add_permission(request))
        if self._refuses_stale(request, row, "cloned"):
            return redirect(f"admin:{_ROUTE}_change", row.pk)
        clone = store.clone_model(row, request.user)
        self.message_user(request, "This is the clone. Give it a name of its own.")
        return redirect(f"admin:{_ROUTE}_change", clone.pk)

    @transaction.atomic
    def revert_view(self, request: HttpRequest, pk: Any, revision: int) -> HttpResponse:
        row = self._row(request, pk, self.has_change_permission(request))
        history = redirect(f"admin:{_ROUTE}_history", row.pk)
        if self._refuses_stale(request, row, "reverted"):
            return history
        try:
            saved, earlier = store.model_value(row), store.model_value(row, revision).replace(name=row.name)
            effect = Effect(saved, earlier, request.POST.getlist("confirmed"))
            if effect.unconfirmed or "preview" in request.POST:
                context = {"revision": revision, "effect": effect, "changes": changes(saved.dump(), earlier.dump())}
                return self._page(request, row, "revert.html", title=f"Revert {row}", **context)
            store.revert_model(row, revision, request.user, effect.noted(""))
            self.message_user(request, f"Revision {revision} is back, as revision {row.revision}.")
        except InputError as error:
            self.message_user(request, f"Not reverted: {error}", messages.ERROR)
        return history

    def history_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> HttpResponse:
        row = self._row(request, object_id, self.has_view_or_change_permission(request), is_read=True)
        records = row.history.select_related("history_user").order_by("-revision")
        page = Paginator(records, _REVISIONS_A_PAGE).get_page(request.GET.get("page"))
        wanted = {record.revision - back for record in page for back in (0, 1)} - {0}
        contents = {revision: store.model_content(row, revision) for revision in wanted}
        context = {
            "title": f"History of {row}",
            "page": page,
            "revisions": [
                (record, changes(contents.get(record.revision - 1), contents[record.revision])) for record in page
            ],
            "may_revert": self.has_change_permission(request),
        }
        return self._page(request, row, "history.html", **context)


def _first(rows: Any, pk: Any) -> Any:
    try:
        return rows.filter(id=pk).first()
    except ValidationError:
        return None
