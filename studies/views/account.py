"""A person's own settings: their address, units and API tokens."""

from typing import Any
from uuid import UUID

from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.cache import never_cache

from studies.accounts import people
from studies.figures.display import DISPLAYS, SI
from studies.forms.people import AddressForm, TokenForm
from studies.sending.once import shown_once
from studies.sending.pages import nearest_page, post_only
from studies.views.support import UNITS_COOKIE, explained, full_url, posted


def page(request: Any) -> HttpResponse:
    form = AddressForm(posted(request), initial={"email": request.user.email})
    form.user = user = request.user
    if form.is_valid():
        user.email = form.cleaned_data["email"]
        user.save(update_fields=["email"])
        messages.success(request, f"Your address is now {user.email}." if user.email else "You now have no address.")
        return redirect("account")
    return render(request, "registration/account.html", {"form": form, "sends_mail": bool(settings.EMAIL_HOST)})


@login_not_required
@post_only
def units(request: HttpRequest) -> HttpResponse:
    back, chosen = request.POST.get("next", ""), DISPLAYS.get(request.POST.get("units", ""), SI)
    is_here = back.startswith("/") and url_has_allowed_host_and_scheme(back, allowed_hosts=None)
    response = redirect(nearest_page(back) if is_here else "home")
    if request.user.is_authenticated:
        people.set_units(request.user, chosen.name)
    else:
        response.set_cookie(UNITS_COOKIE, chosen.name, httponly=True, samesite="Lax", secure=request.is_secure())
    return response


@never_cache
def tokens(request: Any) -> HttpResponse:
    form, secret = TokenForm(posted(request)), None
    if form.is_valid():
        with explained(form):
            _, secret = people.create_token(request.user, form.cleaned_data["name"])
            form = TokenForm()
    context = {"form": form, "secret": secret, "tokens": request.user.tokens.all(), "site": full_url(request, "/")}
    response = render(request, "registration/tokens.html", context)
    return shown_once(response, then=request.path) if secret else response


@post_only
def revoke_token(request: Any, pk: UUID) -> HttpResponse:
    get_object_or_404(request.user.tokens, pk=pk).delete()
    messages.success(request, "The token no longer works.")
    return redirect("tokens")
