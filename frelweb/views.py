"""Getting in: the first administrator and login. Also the health check, and the page for a fault."""

from functools import cached_property
from typing import Any

from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth import views as auth
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import AuthenticationForm
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import DatabaseError, transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.utils.cache import add_never_cache_headers
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from studies.accounts import access, people, throttle
from studies.forms.people import NewAccountForm
from studies.models import Installation
from studies.sending.once import TOKEN_FIELD
from studies.sending.pages import nearest_page
from studies.sending.unsent import UnsentForm, read_signed, unsent_form


@login_not_required
@require_safe
@never_cache
def health(request: HttpRequest) -> HttpResponse:
    try:
        Installation.objects.exists()
    except DatabaseError:
        return HttpResponse("the database does not answer\n", status=503, content_type="text/plain")
    return HttpResponse("ok\n", content_type="text/plain")


@login_not_required
@never_cache
def setup(request: HttpRequest, token: str) -> HttpResponse:
    if not people.is_setup_token(token):
        return _spent_setup(request)
    form = NewAccountForm(request.POST if request.method == "POST" else None)
    if not form.is_valid():
        return render(request, "registration/setup.html", {"form": form})
    user = form.save(commit=False)
    user.is_staff = user.is_superuser = True
    with transaction.atomic():
        if not people.spend_setup_token(token):
            return _spent_setup(request)
        user.save()
    login(request, user)
    if team := access.teams_of(user).first():
        messages.success(request, f"You are the administrator, and own the team {team}.")
    return redirect("/")


def _spent_setup(request: HttpRequest) -> HttpResponse:
    context = {"needs_administrator": people.needs_administrator()}
    return render(request, "registration/spent_setup.html", context, status=404)


class ThrottledLoginForm(AuthenticationForm):
    def clean(self) -> dict[str, Any]:
        if not (self.request and self.cleaned_data.get("username") and self.cleaned_data.get("password")):
            return super().clean()
        username, address = self.cleaned_data["username"], self.request.META.get("REMOTE_ADDR", "")
        if not throttle.admit(username, address):
            advice = f"Try again in {throttle.MINUTES} minutes, or reset your password."
            raise ValidationError(f"Too many failed logins. {advice}", code="throttled")
        cleaned = super().clean()
        throttle.forgive(username, address)
        return cleaned


class Login(auth.LoginView):
    form_class = ThrottledLoginForm
    extra_context = {"needs_administrator": people.needs_administrator}

    @cached_property
    def unsent(self) -> UnsentForm | None:
        return read_signed(self.request.POST.get("unsent", ""))

    def get_context_data(self, **more: Any) -> dict[str, Any]:
        return super().get_context_data(unsent=self.unsent, **more)

    def get_success_url(self) -> str:
        return nearest_page(super().get_success_url())

    def form_valid(self, form: AuthenticationForm) -> HttpResponse:
        response = super().form_valid(form)
        return render(self.request, "registration/sending.html", {"unsent": self.unsent}) if self.unsent else response

    def form_invalid(self, form: AuthenticationForm) -> HttpResponse:
        response = super().form_invalid(form)
        if form.has_error("__all__", "throttled"):
            response.status_code = 429
            response["Retry-After"] = 60 * throttle.MINUTES
        return response


def login_page(request: HttpRequest, unsent: UnsentForm) -> HttpResponse:
    """In answer to a form that was sent after the login had ended. `Login` sends that form on."""
    response = render(request, "registration/login.html", {"form": ThrottledLoginForm(request), "unsent": unsent})
    add_never_cache_headers(response)
    return response


class PasswordChange(auth.PasswordChangeView):
    template_name = "registration/password.html"
    success_url = "/"

    def form_valid(self, form: Any) -> HttpResponse:
        messages.success(self.request, "Your password is changed.")
        return super().form_valid(form)


def server_error(request: HttpRequest) -> HttpResponse:
    """Rendered without the request, whose user would be read from a database that may be the cause."""
    unsent = unsent_form(request)
    context = {"unsent": unsent, "csrf_token": unsent and request.POST[TOKEN_FIELD]}
    return HttpResponse(render_to_string("500.html", context), status=500)


@login_not_required
def admin_login(request: HttpRequest) -> HttpResponse:
    if request.user.is_authenticated and not request.user.is_staff:
        raise PermissionDenied("The admin is for administrators and statisticians.")
    return (
        redirect("admin:index") if request.user.is_staff else auth.redirect_to_login(request.GET.get("next", "/admin/"))
    )
