"""The JSON API. docs/api.md introduces it, and /api/docs describes every route."""

from functools import partial
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest
from ninja import Swagger
from ninja.parser import Parser
from ninja.security import HttpBearer

from engine import __version__
from engine.errors import InputError
from engine.frames.formats import parse_json
from studies.accounts.people import user_of_token
from studies.api import choices, frames, studies
from studies.api.description import describe
from studies.api.errors import Api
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


api = Api(
    title="frel",
    version=__version__,
    description="Frames, studies and results. "
    "Make a token on the page [API tokens](/accounts/tokens/), and press Authorize.",
    urls_namespace="api",
    auth=PersonalToken(),
    parser=StrictParser(),
    # Swagger would otherwise ask swagger.io to validate the description.
    docs=Swagger(settings={"validatorUrl": None}),
)
api.add_router("", frames.router, tags=["frames"])
api.add_router("", studies.router, tags=["studies"])
api.add_router("", choices.router, tags=["choices"])


def api_urls() -> Any:
    """The routes check a token themselves; their description is for people who have logged in."""
    urls: Any = api.urls
    for pattern in urls[0]:
        if pattern.name == "openapi-json":
            pattern.callback = partial(describe, api=api)
        elif pattern.name != "openapi-view":
            login_not_required(pattern.callback)
    return urls
