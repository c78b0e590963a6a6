"""What holds for every request."""

from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse
from django.shortcuts import resolve_url
from django.utils.http import urlencode
from django_htmx.http import HttpResponseClientRedirect

from frelweb.views import login_page
from studies.sending.pages import nearest_page, page_address
from studies.sending.unsent import unsent_form

Handler = Callable[[HttpRequest], HttpResponse]

# Plotly sets inline styles and exports images through data: and blob: addresses. No script is inline.
POLICY = (
    "default-src 'self'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; "
    "object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
)


def content_security_policy(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        response.headers.setdefault("Content-Security-Policy", POLICY)
        return response

    return middleware


def request_limits(get_response: Handler) -> Handler:
    """Django's own limit on a request's size leaves out uploaded files, and does not say what it is."""

    def middleware(request: HttpRequest) -> HttpResponse:
        size, limit = request.META.get("CONTENT_LENGTH") or "0", settings.DATA_UPLOAD_MAX_MEMORY_SIZE
        if size.isdecimal() and int(size) > limit:
            message = f"The upload has {int(size) / 2**20:.1f} MB; the limit is {limit // 2**20} MB."
            return HttpResponse(message, status=413, content_type="text/plain")
        # PostgreSQL cannot even compare with text that holds one.
        if "\0" in request.path or "%00" in request.META.get("QUERY_STRING", ""):
            return HttpResponse("The address holds a null character.", status=400, content_type="text/plain")
        return get_response(request)

    return middleware


class LoginRequired(LoginRequiredMiddleware):
    """Every view needs a login unless it is marked `login_not_required`."""

    def handle_no_permission(self, request: Any, view_func: Any) -> Any:
        if request.htmx:
            # A polling fragment would otherwise swap the whole login page into itself.
            query = urlencode({"next": nearest_page(request.htmx.current_url_abs_path or "/")})
            return HttpResponseClientRedirect(f"{resolve_url(settings.LOGIN_URL)}?{query}")
        if unsent := unsent_form(request):
            return login_page(request, unsent)
        if request.method == "POST":
            return redirect_to_login(page_address(request))
        return super().handle_no_permission(request, view_func)
