"""A form that is sent twice, by a double click or a reload, is acted on once.

Django masks its CSRF token anew for each page that it renders. So two requests with the same masked token and the same
content are one form sent twice, and no form needs a field of its own for this.
"""

import hashlib
import json
import time
from collections.abc import Callable
from datetime import timedelta
from typing import Any

from django.contrib import messages
from django.db import IntegrityError, transaction
from django.http import HttpRequest, HttpResponse
from django.middleware.csrf import CSRF_TOKEN_LENGTH
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.cache import add_never_cache_headers
from django.utils.crypto import salted_hmac

from studies.models import SentForm

TOKEN_FIELD = "csrfmiddlewaretoken"
REMEMBERED = timedelta(days=7)
# After this long without an answer, the server that took the form has ended.
ABANDONED = timedelta(minutes=10)
WAIT_SECONDS = 20
# These do no harm twice, and set cookies that the answer to a repeat would lack.
_REPEATABLE = ("login", "logout", "admin-logout", "units")


def is_from_a_page(request: Any) -> bool:
    """Not a preview, and not a script that sends the cookie's own token each time."""
    return request.method == "POST" and not request.htmx and len(request.POST.get(TOKEN_FIELD, "")) == CSRF_TOKEN_LENGTH


def shown_once(response: HttpResponse, then: str) -> HttpResponse:
    """Marks a success that cannot redirect, since its page shows a secret. A repeat is led to `then`."""
    response.repeats_go_to = then  # type: ignore[attr-defined]
    add_never_cache_headers(response)
    return response


class SendOnce:
    """A view that redirects has acted. One that answers with a page or an error has refused, and may be asked again."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        response = self.get_response(request)
        if claimed := getattr(request, "sent_form", None):
            secret_page = getattr(response, "repeats_go_to", "")
            if (location := response.get("Location", secret_page)) and not _reports_an_error(request):
                claimed.update(location=location, showed_a_secret=bool(secret_page))
            else:
                claimed.delete()
        return response

    def process_view(self, request: Any, view: Any, *_: Any) -> HttpResponse | None:
        is_exempt = getattr(view, "csrf_exempt", False) or request.resolver_match.url_name in _REPEATABLE
        if is_exempt or not is_from_a_page(request):
            return None
        digest, deadline = _digest(request), time.monotonic() + WAIT_SECONDS
        same = SentForm.objects.filter(digest=digest)
        while time.monotonic() < deadline:
            first = same.first()
            if first and first.location:
                return _repeat(request, first)
            if (first is None or first.sent_at < timezone.now() - ABANDONED) and _claim(digest):
                request.sent_form = same
                return None
            time.sleep(0.1)
        return render(request, "409.html", status=409)


def _reports_an_error(request: HttpRequest) -> bool:
    waiting: Any = messages.get_messages(request)
    was_shown = waiting.used
    found = any(message.level == messages.ERROR for message in waiting)
    waiting.used = was_shown
    return found


def _digest(request: HttpRequest) -> str:
    """Keyed, since a form may hold a password."""
    files = []
    for name, uploads in request.FILES.lists():
        for upload in uploads:
            content = hashlib.sha256()
            for chunk in upload.chunks():
                content.update(chunk)
            upload.seek(0)
            files.append([name, upload.name, content.hexdigest()])
    sent = json.dumps([request.get_full_path(), list(request.POST.lists()), files])
    return salted_hmac("sent form", sent, algorithm="sha256").hexdigest()


def _claim(digest: str) -> bool:
    now = timezone.now()
    try:
        with transaction.atomic():
            SentForm.objects.filter(sent_at__lt=now - REMEMBERED).delete()
            SentForm.objects.filter(digest=digest, location="", sent_at__lt=now - ABANDONED).delete()
            SentForm.objects.create(digest=digest)
    except IntegrityError:
        return False
    return True


def _repeat(request: HttpRequest, first: SentForm) -> HttpResponse:
    text = "That form had been sent already, so nothing was done a second time."
    if first.showed_a_secret:
        text += " What it made is shown only once: if you have not copied it, make another in its place."
    messages.info(request, text)
    return redirect(first.location)
