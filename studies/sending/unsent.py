"""A form that the site could not take. It travels in the pages that follow, so the server stores nothing of it."""

from dataclasses import asdict, dataclass
from typing import Any

from django.conf import settings
from django.core import signing
from django.http import HttpRequest

from studies.sending.once import TOKEN_FIELD, is_from_a_page

_SALT = "unsent form"


@dataclass(frozen=True)
class UnsentForm:
    action: str
    fields: list[tuple[str, str]]

    @property
    def signed(self) -> str:
        return signing.dumps(asdict(self), salt=_SALT, compress=True)

    @property
    def filled(self) -> list[tuple[str, str]]:
        return [(name.replace("_", " "), value) for name, value in self.fields if value.strip()]


def unsent_form(request: Any) -> UnsentForm | None:
    """None for a form that is only a button, one with a password, and any that another site has made a browser send."""
    if not (request.resolver_match and _is_from_this_site(request) and is_from_a_page(request)):
        return None
    fields = [(name, value) for name, values in request.POST.lists() if name != TOKEN_FIELD for value in values]
    if not fields or any("password" in name for name, _ in fields):
        return None
    return UnsentForm(request.get_full_path(), fields)


def read_signed(text: str) -> UnsentForm | None:
    try:
        return UnsentForm(**signing.loads(text, salt=_SALT))
    except signing.BadSignature:
        return None


def _is_from_this_site(request: HttpRequest) -> bool:
    own = (f"{request.scheme}://{request.get_host()}", *settings.CSRF_TRUSTED_ORIGINS)
    return request.headers.get("Origin") in own
