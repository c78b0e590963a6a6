"""What the commands that use the database share."""

import os
from collections.abc import Iterator
from contextlib import contextmanager

from engine.errors import FrelError, InputError


@contextmanager
def site_database() -> Iterator[None]:
    """Start Django, and turn a database's failure into a plain message."""
    import django
    from django.core.exceptions import ImproperlyConfigured
    from django.db import DatabaseError, InterfaceError

    os.environ["DJANGO_SETTINGS_MODULE"] = "frelweb.settings"
    try:
        django.setup()
    except ImproperlyConfigured as error:
        if "psycopg" not in str(error):
            raise
        raise InputError("PostgreSQL needs its driver: pip install 'psycopg[binary]'") from None
    try:
        yield
    except (DatabaseError, InterfaceError) as error:
        raise FrelError(f"cannot use the database: {str(error).strip().splitlines()[0]}") from None
