"""The first administrator, links that reset a password, API tokens and preferences."""

import secrets
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.contrib.auth.models import User
from django.contrib.auth.tokens import default_token_generator
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.http import urlsafe_base64_encode

from engine.errors import InputError
from studies.models import ApiToken, Installation, Preference, UnitSystem
from studies.models.digests import digest

STATISTICIANS = "statisticians"
MAX_TOKENS = 100
RESET_HOURS = settings.PASSWORD_RESET_TIMEOUT // 3600


def administrators() -> QuerySet[User]:
    return User.objects.filter(is_superuser=True, is_active=True).order_by("username")


def needs_administrator() -> bool:
    return not administrators().exists()


def new_setup_token() -> str:
    """The secret of the link that creates an administrator. Any earlier link stops working."""
    token = secrets.token_urlsafe(24)
    Installation.objects.update_or_create(id=1, defaults={"setup_digest": digest(token)})
    return token


def is_setup_token(token: str) -> bool:
    return Installation.objects.filter(setup_digest=digest(token)).exists() and needs_administrator()


def spend_setup_token(token: str) -> bool:
    return bool(Installation.objects.filter(setup_digest=digest(token)).update(setup_digest=""))


def reset_path(user: User) -> str:
    """Of a link that sets a new password. It is stored nowhere, and a new password, address or login ends it."""
    if not user.is_active:
        raise InputError(f"the account '{user}' is deactivated; an administrator must make it active first")
    key = urlsafe_base64_encode(str(user.pk).encode())
    return reverse("password_reset_confirm", args=[key, default_token_generator.make_token(user)])


def create_token(user: Any, name: str) -> tuple[ApiToken, str]:
    """The token's row, and its secret, which can be shown only now. Deleting the row revokes it."""
    if user.tokens.count() >= MAX_TOKENS:
        raise InputError(f"you have the limit of {MAX_TOKENS} tokens; revoke one first")
    secret = f"frel_{secrets.token_urlsafe(32)}"
    return ApiToken.objects.create(user=user, name=name, prefix=secret[:10], digest=digest(secret)), secret


def user_of_token(secret: str) -> User | None:
    token = ApiToken.objects.select_related("user").filter(digest=digest(secret), user__is_active=True).first()
    if token is None:
        return None
    # A script that polls should not turn every read into a write.
    if token.last_used_at is None or timezone.now() - token.last_used_at > timedelta(minutes=1):
        ApiToken.objects.filter(pk=token.pk).update(last_used_at=timezone.now())
    return token.user


def units_of(user: Any) -> str:
    """'US' or 'SI'; also for an anonymous visitor."""
    return Preference.objects.filter(user__pk=user.pk).values_list("units", flat=True).first() or UnitSystem.SI


def set_units(user: Any, units: str) -> None:
    if units not in UnitSystem.values:
        raise InputError(f"units are {' or '.join(UnitSystem.values)}, not '{units[:20]}'")
    Preference.objects.update_or_create(user=user, defaults={"units": units})
