"""Every error under /api/ is `{"detail": "..."}`, whether a route, django-ninja or Django itself refuses."""

import re
from collections.abc import Callable
from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from ninja import NinjaAPI
from ninja.errors import AuthenticationError, HttpError, ValidationError, ValidationErrorContext

from engine.errors import InputError
from engine.problems import Problem, problems_in, refusal
from engine.wording import listed, quoted
from studies.store.frames import EditConflictError

_NO_TOKEN = "there is no valid token; make one on the page API tokens, and send it as 'Authorization: Bearer TOKEN'"
_FAULT = "frel has met a fault of its own, which the site's log describes; tell its administrator"


class Api(NinjaAPI):
    def set_default_exception_handlers(self) -> None:
        for kind in (InputError, PermissionDenied, Http404, HttpError, ValidationError):
            self.add_exception_handler(kind, self._refuse)

    def validation_error_from_error_contexts(self, error_contexts: list[ValidationErrorContext]) -> ValidationError:
        """Keeps the values that were given, which django-ninja would drop."""
        return ValidationError([{"context": context} for context in error_contexts])

    def _refuse(self, request: HttpRequest, error: Any) -> HttpResponse:
        if isinstance(error, ValidationError):
            problems = [problem for each in error.errors for problem in self._problems(request, each["context"])]
            return _answer(422, refusal(problems))
        if isinstance(error, AuthenticationError):
            return _answer(401, _NO_TOKEN, {"WWW-Authenticate": "Bearer"})
        if isinstance(error, HttpError):
            # django-ninja hides the parser's reason behind "Cannot parse request body".
            return _answer(error.status_code, error.__cause__ or error)
        if isinstance(error, Http404):
            return _answer(404, _not_found(error))
        return _answer(
            409 if isinstance(error, EditConflictError) else 422 if isinstance(error, InputError) else 403, error
        )

    def _problems(self, request: HttpRequest, context: ValidationErrorContext) -> list[Problem]:
        is_body = context.model.__ninja_param_source__ == "body"
        if is_body and not request.body:
            return [Problem((), "the request needs a JSON object as its body")]
        # The first part of a place is the name of the route's own argument, unless that is all.
        found = context.pydantic_validation_error.errors()
        errors = [error | {"loc": error["loc"][1:] or error["loc"]} for error in found]
        return problems_in(errors, context.model, self.parser.parse_body(request) if is_body else None)


def json_errors(get_response: Callable[[HttpRequest], HttpResponse]) -> Callable[[HttpRequest], HttpResponse]:
    """Middleware, for the errors that arise before or around a route, and would be pages or plain text."""

    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        is_api = f"{request.path_info}/".startswith("/api/")
        if not is_api or response.status_code < 400 or isinstance(response, JsonResponse):
            return response
        answer = _answer(response.status_code, _cause(request, response))
        # The same response, which keeps its headers, and is not logged a second time.
        response.content, response["Content-Type"] = answer.content, answer["Content-Type"]
        del response["Content-Length"]
        return response

    return middleware


def _cause(request: HttpRequest, response: HttpResponse) -> str:
    status, path = response.status_code, quoted(request.path)
    if status >= 500:
        return _FAULT
    if status == 404:
        return f"{path} is no route, or holds something other than an id; /api/docs lists the routes"
    if status == 405:
        return f"{path} takes {listed(sorted(response['Allow'].split(', ')), last='or')}, not {request.method}"
    if response["Content-Type"].startswith("text/plain"):
        return response.content.decode()
    return "this address is only for reading" if status == 403 else "the site cannot read the request, or its host name"


def _not_found(error: Http404) -> str:
    """Django names the model's class, as in 'No StatisticalModel matches the given query.'"""
    model = re.match(r"No (\w+) matches", str(error))
    noun = " ".join(re.findall("[A-Z][a-z]*", model[1])).lower() if model else "such thing"
    return f"there is no {noun} with this id that you may see"


def _answer(status: int, cause: object, headers: dict[str, str] | None = None) -> JsonResponse:
    return JsonResponse({"detail": str(cause)}, status=status, headers=headers)
