"""`frel reset-password`"""

import re
import sys
from typing import TYPE_CHECKING, Annotated

import typer

from engine.errors import InputError
from frelweb.cli.site import site_database

if TYPE_CHECKING:
    from django.contrib.auth.models import User

_USUAL_URL = "http://127.0.0.1:8000"


def reset_password(
    name: Annotated[
        str | None, typer.Argument(metavar="NAME", help="The account.", show_default="the only administrator")
    ] = None,
    url: Annotated[
        str | None, typer.Option(help="The site's address.", show_default=f"FREL_URL, or {_USUAL_URL}")
    ] = None,
) -> None:
    """Print a link that sets a new password, and ends a lock-out."""
    if url is not None and not re.fullmatch(r"https?://[^/\s?#]+/?", url):
        raise InputError(f"--url is the site's address with no path, such as {_USUAL_URL}, not '{url}'")
    with site_database():
        from django.conf import settings

        from frelweb import installation
        from studies.accounts import people

        if installation.stored_version() is None:
            raise InputError("this database has no accounts; check FREL_HOME and DATABASE_URL")
        # The link is signed with the site's key.
        installation.check_membership()
        user = _account(name)
        path = people.reset_path(user)
    print(f"This link sets a new password for {user}, once, within {people.RESET_HOURS} hours:", file=sys.stderr)
    print((url or settings.FREL_URL or _USUAL_URL).rstrip("/") + path)


def _account(name: str | None) -> "User":
    from django.contrib.auth.models import User

    from engine.wording import suggestion
    from studies.accounts.people import administrators

    if name is not None:
        if user := User.objects.filter(username=name).first():
            return user
        names = User.objects.values_list("username", flat=True)
        raise InputError(f"there is no account '{name[:100]}'{suggestion(name, names)}")
    if not (found := list(administrators())):
        raise InputError("there is no administrator; `frel serve` prints a link that creates one")
    if len(found) > 1:
        raise InputError(f"name the account; the administrators are {', '.join(map(str, found))}")
    return found[0]
