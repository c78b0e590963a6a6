"""What many views need."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.core.paginator import Page, Paginator
from django.forms import BaseForm
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render

from engine.errors import InputError
from studies.accounts.people import units_of
from studies.figures.display import DISPLAYS, SI, Display
from studies.forms.fields import add_refusal, sentence

UNITS_COOKIE = "frel_units"
PAGE_SIZE = 50


def display_of(request: Any) -> Display:
    """A visitor who has no account keeps the choice in a cookie."""
    if not hasattr(request, "display"):
        # A request for a wrong host name is refused before its user is looked up.
        is_known = hasattr(request, "user") and request.user.is_authenticated
        chosen = units_of(request.user) if is_known else request.COOKIES.get(UNITS_COOKIE)
        request.display = DISPLAYS.get(chosen, SI)
    return request.display


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


def page_of(request: HttpRequest, rows: Any, size: int = PAGE_SIZE) -> Page:
    return Paginator(rows, size).get_page(request.GET.get("page"))


def full_url(request: HttpRequest, path: str) -> str:
    return settings.FREL_URL + path if settings.FREL_URL else request.build_absolute_uri(path)


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def small_form(
    request: HttpRequest, form: BaseForm, title: str, action: str, back: str, lead: str = ""
) -> HttpResponse:
    return render(
        request, "small_form.html", {"form": form, "title": title, "action": action, "back": back, "lead": lead}
    )


@contextmanager
def explained(to: HttpRequest | BaseForm) -> Iterator[None]:
    """Shows an `InputError` in the form, or on the next page, and goes on after the block."""
    try:
        yield
    except InputError as error:
        if isinstance(to, BaseForm):
            add_refusal(to, error)
        else:
            messages.error(to, sentence(error))


def names_unreadable(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """For a view that only reads, where an `InputError` can only be about a stored input or result."""

    @wraps(view)
    def wrapped(request: HttpRequest, *args: Any, **more: Any) -> HttpResponse:
        try:
            return view(request, *args, **more)
        except InputError as error:
            return render(request, "runs/unreadable.html", {"cause": str(error)}, status=422)

    return wrapped
