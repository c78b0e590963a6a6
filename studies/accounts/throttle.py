"""Slows down guessing passwords and asking for mail. The count is in the database, so it survives a restart."""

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
MAILS_PER_MAILBOX = 3
MAILS_PER_ADDRESS = 20


def _hashed(name: str, purpose: str = "login") -> str:
    return salted_hmac(purpose, name.casefold(), algorithm="sha256").hexdigest()


def admit(username: str, address: str) -> bool:
    """Counts the attempt before its password is checked, so that parallel guesses gain nothing."""
    return _admit(_hashed(username), address, per_pair=PER_NAME_AND_ADDRESS, per_address=PER_ADDRESS, per_name=PER_NAME)


def admit_mail(mailbox: str, address: str) -> bool:
    """Counted apart from logins, so that someone who is locked out can still ask."""
    name, most = _hashed(mailbox, "mail"), MAILS_PER_MAILBOX
    return _admit(name, f"mail {address}", per_pair=most, per_address=MAILS_PER_ADDRESS, per_name=most)


@transaction.atomic
def _admit(name: str, address: str, *, per_pair: int, per_address: int, per_name: int) -> bool:
    LoginAttempt.objects.filter(at__lt=timezone.now() - timedelta(minutes=MINUTES)).delete()
    by_name = LoginAttempt.objects.filter(username_digest=name)
    if (
        by_name.filter(address=address).count() >= per_pair
        or LoginAttempt.objects.filter(address=address).count() >= per_address
        or by_name.count() >= per_name
    ):
        return False
    LoginAttempt.objects.create(username_digest=name, address=address)
    return True


def forgive(username: str, address: str) -> None:
    LoginAttempt.objects.filter(username_digest=_hashed(username), address=address).delete()


def unlock(username: str) -> None:
    LoginAttempt.objects.filter(username_digest=_hashed(username)).delete()
