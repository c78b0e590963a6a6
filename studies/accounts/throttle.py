"""Slows down the guessing of passwords. The count is in the database, so it survives a restart."""

from datetime import timedelta

from django.db import transaction
from django.utils import timezone
from django.utils.crypto import salted_hmac

from studies.models import LoginAttempt

MINUTES = 15
# The tight limit is on the pair, so that a stranger elsewhere cannot cheaply lock a person out.
PER_NAME_AND_ADDRESS = 5
PER_ADDRESS = 50
PER_NAME = 100


def _hashed(username: str) -> str:
    return salted_hmac("login", username.casefold(), algorithm="sha256").hexdigest()


@transaction.atomic
def admit(username: str, address: str) -> bool:
    """Counts the attempt before its password is checked, so that parallel guesses gain nothing."""
    LoginAttempt.objects.filter(at__lt=timezone.now() - timedelta(minutes=MINUTES)).delete()
    by_name = LoginAttempt.objects.filter(username_digest=_hashed(username))
    if (
        by_name.filter(address=address).count() >= PER_NAME_AND_ADDRESS
        or LoginAttempt.objects.filter(address=address).count() >= PER_ADDRESS
        or by_name.count() >= PER_NAME
    ):
        return False
    LoginAttempt.objects.create(username_digest=_hashed(username), address=address)
    return True


def forgive(username: str, address: str) -> None:
    LoginAttempt.objects.filter(username_digest=_hashed(username), address=address).delete()
