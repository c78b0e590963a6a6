"""The JSON API. docs/api.md introduces it, and /api/docs describes every route."""

from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from ninja import NinjaAPI, Swagger
from ninja.errors import HttpError, ValidationError
from ninja.parser import Parser
from ninja.security import HttpBearer

from engine import __version__
from engine.errors import InputError
from engine.frames.formats import parse_json
from studies.accounts.people import user_of_token
from studies.api import choices, frames, studies
from studies.store.frames import EditConflictError
from studies.store.text import check_text


class PersonalToken(HttpBearer):
    def authenticate(self, request: HttpRequest, token: str) -> Any:
        if user := user_of_token(token):
            request.user = user
        return user


class StrictParser(Parser):
    """With the frame files' limits on size and nesting, and no key given twice."""

    def parse_body(self, request: HttpRequest) -> Any:
        content = parse_json(request.body, "the request")
        check_text(content)
        if not isinstance(content, dict):
            raise InputError("the request must be one JSON object")
        return content


api = NinjaAPI(
    title="frel",
    version=__version__,
    description="Frames, studies and results. Make a token on your account page, and press Authorize.",
    urls_namespace="api",
    auth=PersonalToken(),
    parser=StrictParser(),
    # Swagger would otherwise ask swagger.io to validate the description.
    docs=Swagger(settings={"validatorUrl": None}),
)
api.add_router("", frames.router, tags=["frames"])
api.add_router("", studies.router, tags=["studies"])
api.add_router("", choices.router, tags=["choices"])


def _refuse(request: HttpRequest, error: Any) -> HttpResponse:
    statuses = ((EditConflictError, 409), (InputError, 422), (PermissionDenied, 403), (Http404, 404))
    status = next(status for kind, status in statuses if isinstance(error, kind))
    return api.create_response(request, {"detail": str(error)}, status=status)


for kind in (InputError, PermissionDenied, Http404):
    api.add_exception_handler(kind, _refuse)


@api.exception_handler(ValidationError)
def _name_the_keys(request: HttpRequest, error: Any) -> HttpResponse:
    problems = (
        f"{'.'.join(map(str, problem['loc'][2:] or problem['loc'][-1:]))}: {problem['msg']}"
        for problem in error.errors[:5]
    )
    return _refuse(request, InputError("; ".join(problems)))


@api.exception_handler(HttpError)
def _say_why_unreadable(request: HttpRequest, error: Any) -> HttpResponse:
    # django-ninja hides the parser's reason behind "Cannot parse request body".
    return api.create_response(request, {"detail": str(error.__cause__ or error)}, status=error.status_code)


def api_urls() -> Any:
    """The routes check a token themselves; their description is for people who have logged in."""
    urls: Any = api.urls
    for pattern in urls[0]:
        if pattern.name not in ("openapi-view", "openapi-json"):
            login_not_required(pattern.callback)
    return urls
