"""Which page a request belongs to. After a POST, that need not be the request's own address."""

from collections.abc import Callable, Iterator
from functools import wraps
from typing import Any
from urllib.parse import urlsplit

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import is_valid_path

View = Callable[..., HttpResponse]


def post_only(view: View) -> View:
    """Like Django's `require_POST`; but the refusal is a page, and no login or switch of units leads to it."""

    @wraps(view)
    def wrapped(request: HttpRequest, *args: Any, **more: Any) -> HttpResponse:
        if request.method == "POST":
            return view(request, *args, **more)
        response = render(request, "405.html", {"back": nearest_page(request.path)}, status=405)
        response["Allow"] = "POST"
        return response

    wrapped.is_post_only = True  # type: ignore[attr-defined]
    return wrapped


def page_address(request: HttpRequest) -> str:
    """Where to lead someone back to."""
    if request.method == "POST" and _is_post_only(request.path):
        referrer = urlsplit(request.headers.get("Referer", ""))
        if referrer.netloc == request.get_host() and is_valid_path(referrer.path):
            return nearest_page(referrer._replace(scheme="", netloc="").geturl())
    return nearest_page(request.get_full_path())


def nearest_page(address: str) -> str:
    """The address itself, unless it only takes forms. Then the page above it, such as the study of `…/notes/`."""
    path = urlsplit(address).path
    if not _is_post_only(path):
        return address
    return next(parent for parent in _parents(path) if is_valid_path(parent) and not _is_post_only(parent))


def _is_post_only(path: str) -> bool:
    return getattr(getattr(is_valid_path(path), "func", None), "is_post_only", False)


def _parents(path: str) -> Iterator[str]:
    while path != "/":
        path = path.rstrip("/").rpartition("/")[0] + "/"
        yield path
