"""Accounts: a link that resets a password, and what becomes of the read-only links of someone who goes."""

from typing import Any

from django import forms
from django.contrib import admin
from django.contrib.auth.admin import UserAdmin
from django.contrib.auth.forms import UserChangeForm
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import path, reverse
from django.utils.html import format_html

from studies.accounts import people
from studies.admin.snapshots import RefusesStalePages
from studies.models import ShareLink
from studies.sending.once import shown_once
from studies.views.support import count, explained, full_url


class AccountForm(UserChangeForm):
    revoke_links = forms.BooleanField(
        required=False, initial=True, help_text="When you untick Active, revoke the read-only links that they made."
    )


class AccountAdmin(RefusesStalePages, UserAdmin):
    form = AccountForm
    readonly_fields = ["reset_link"]
    list_display = ["username", "email", "is_active", "is_staff", "reset_link"]

    def get_fieldsets(self, request: HttpRequest, obj: Any = None) -> Any:
        beside = {"password": ["password", "reset_link"], "is_active": ["is_active", "revoke_links"]}
        return [
            (title, part | {"fields": [each for name in part["fields"] for each in beside.get(str(name), [name])]})
            for title, part in super().get_fieldsets(request, obj)
        ]

    def get_urls(self) -> list[Any]:
        view = self.admin_site.admin_view(self.reset_link_view)
        return [path("<int:pk>/reset-link/", view, name="auth_user_reset_link"), *super().get_urls()]

    @admin.display(description="Reset link")
    def reset_link(self, user: User) -> str:
        return format_html('<a href="{}">Make a reset link</a>', reverse("admin:auth_user_reset_link", args=[user.pk]))

    def reset_link_view(self, request: Any, pk: int) -> HttpResponse:
        # No account has more rights than an administrator's, so the link gains its maker none.
        if not request.user.is_superuser:
            raise PermissionDenied("Only an administrator can make a link that resets a password.")
        account, link = get_object_or_404(User, pk=pk), None
        if request.method == "POST":
            with explained(request):
                link = full_url(request, people.reset_path(account))
                self.log_change(request, account, "Made a link that resets the password.")
        context = {"account": account, "link": link, "hours": people.RESET_HOURS}
        page = render(request, "registration/reset_link.html", context)
        return shown_once(page, then=request.path) if link else page

    def save_model(self, request: HttpRequest, obj: User, form: Any, change: bool) -> None:
        super().save_model(request, obj, form, change)
        if "is_active" in form.changed_data and not obj.is_active:
            if form.cleaned_data["revoke_links"]:
                self._revoke_links(request, [obj])
            elif kept := ShareLink.objects.filter(created_by=obj).count():
                self.message_user(request, f"Kept {count(kept, 'read-only link')} that {obj} made.")

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> Any:
        """So that the confirmation names the links too."""
        listed, counts, *rest = super().get_deleted_objects(objs, request)
        if links := ShareLink.objects.filter(created_by__in=objs).count():
            counts["read-only links"] = links
        return listed, counts, *rest

    def delete_model(self, request: HttpRequest, obj: User) -> None:
        self._revoke_links(request, [obj])
        super().delete_model(request, obj)

    def delete_queryset(self, request: HttpRequest, queryset: QuerySet[User]) -> None:
        self._revoke_links(request, queryset)
        super().delete_queryset(request, queryset)

    def _revoke_links(self, request: HttpRequest, users: Any) -> None:
        if revoked := ShareLink.objects.filter(created_by__in=users).delete()[0]:
            self.message_user(request, f"Revoked {count(revoked, 'read-only link')}.")
