"""Teams and accounts have no revisions, so their pages carry what they showed, and a stale one is known by that."""

import json
from typing import Any

from django.contrib import admin
from django.contrib.admin.models import LogEntry
from django.db.models import Model
from django.http import HttpRequest, HttpResponse

from studies.admin.stale import signature

# These change by themselves, or are not written from the page.
_IGNORED = ("last_login", "password")


class RefusesStalePages(admin.ModelAdmin):
    """Saving writes every field, so it would undo whatever has changed since the page was opened."""

    change_form_template = "admin/snapshot_form.html"

    def render_change_form(
        self, request: HttpRequest, context: dict[str, Any], *args: Any, **more: Any
    ) -> HttpResponse:
        if row := context["original"]:
            context["shown"] = request.POST.get("shown") or json.dumps(self._snapshot(request, row))
        return super().render_change_form(request, context, *args, **more)

    def get_form(self, request: HttpRequest, obj: Any = None, change: bool = False, **kwargs: Any) -> Any:
        form: Any = super().get_form(request, obj, change=change, **kwargs)
        refusal = self._refusal(request, obj) if obj and request.POST.get("shown") else []

        class Form(form):
            def clean(self) -> Any:
                for line in refusal:
                    self.add_error(None, line)
                return super().clean()

        return Form

    def _snapshot(self, request: HttpRequest, row: Model) -> dict[str, Any]:
        row = self.model.objects.get(pk=row.pk)
        values = _values(row)
        for inline in self.get_inline_instances(request, row):
            parts = inline.model.objects.filter(**{self.opts.model_name or "": row})
            words = (" ".join(_values(part, without=self.opts.model_name).values()) for part in parts)
            values[str(inline.verbose_name_plural)] = ", ".join(sorted(words))
        return {"values": values, "logged": getattr(self._log(row).last(), "pk", 0)}

    def _log(self, row: Model) -> Any:
        return LogEntry.objects.filter(object_id=row.pk, content_type__model=self.opts.model_name).order_by("pk")

    def _refusal(self, request: HttpRequest, row: Model) -> list[str]:
        try:
            shown = json.loads(request.POST["shown"])
            before, logged = dict(shown["values"]), int(shown["logged"])
        except (LookupError, TypeError, ValueError):
            return ["This page is damaged, so nothing was saved. Open it afresh."]
        changes = [
            f"{name}: {before.get(name) or 'none'} → {value or 'none'}"
            for name, value in self._snapshot(request, row)["values"].items()
            if before.get(name) != value
        ]
        if not changes:
            return []
        entries = self._log(row).filter(pk__gt=logged)
        who = ", and by ".join(signature(entry.user, entry.action_time) for entry in entries) or "someone on the site"
        return [
            f"Since you opened this page, it was changed by {who}: {'; '.join(changes)}.",
            "Nothing was saved, since that would undo it. Open the page in a new tab, and make your change there.",
        ]


def _values(row: Model, without: str | None = None) -> dict[str, str]:
    values = {}
    for field in (*row._meta.concrete_fields, *row._meta.many_to_many):
        if field.editable and not field.primary_key and field.name not in (*_IGNORED, without):
            value = getattr(row, field.name)
            values[str(field.verbose_name)] = (
                ", ".join(sorted(map(str, value.all()))) if field.many_to_many else str(value)
            )
    return values
