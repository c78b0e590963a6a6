"""Sets the database up, and checks that this process belongs with it."""

import sqlite3
import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core import checks
from django.core.files import locks
from django.core.management import call_command
from django.db import DEFAULT_DB_ALIAS, connection, connections, transaction
from django.db.migrations.executor import MigrationExecutor
from django.utils import timezone
from django.utils.crypto import salted_hmac

from engine import __version__
from engine.errors import InputError
from engine.identity import ENGINE_DIGEST
from frelweb.home import open_private
from studies.jobs import claims
from studies.models import Cluster, Installation
from studies.store.library import load_library
from studies.store.review import review_stored_runs

# Any number will do, as long as every frel on a PostgreSQL database takes the same.
_SETUP_LOCK = 0x6672656C


def set_up(*, upgrade: bool = False) -> None:
    """Create what is missing. Only with `upgrade` may a database that another version uses be changed."""
    if errors := checks.run_checks(tags=["questions"]):
        raise InputError(f"{errors[0].msg} {errors[0].hint}")
    with exclusive():
        stored = stored_version()
        if stored not in (None, __version__) and not upgrade:
            raise InputError(_other_version(stored))
        if migrate() or upgrade or stored is None:
            load_library()
            Installation.objects.update_or_create(id=1, defaults={"version": __version__})
            _take_over(upgrade=upgrade)


def _take_over(*, upgrade: bool) -> None:
    """The site's engine is the one that counts. Another command's does only until a site has started."""
    rows = Installation.objects.exclude(engine_digest=ENGINE_DIGEST)
    if (rows if upgrade else rows.filter(engine_digest="")).update(engine_digest=ENGINE_DIGEST):
        # Before the review, so that the earlier code can finish no run after it.
        claims.dismiss(Cluster.objects.exclude(engine_digest=ENGINE_DIGEST))
    if touched := review_stored_runs():
        print(f"Stored runs that a corrected fault touches: {touched:,}. Their pages say so.", file=sys.stderr)


def migrate(alias: str = DEFAULT_DB_ALIAS) -> bool:
    """False if there was nothing to do."""
    executor = MigrationExecutor(connections[alias])
    applied, known = executor.loader.applied_migrations, executor.loader.disk_migrations
    if any(app == "studies" and (app, name) not in known for app, name in applied):
        raise InputError(f"this data was written by a newer frel than {__version__}; upgrade frel first")
    if not executor.migration_plan(executor.loader.graph.leaf_nodes()):
        return False
    if not applied and alias == DEFAULT_DB_ALIAS:
        print("Setting up the database, once.", file=sys.stderr)
    elif alias == DEFAULT_DB_ALIAS and connection.vendor == "sqlite":
        copy_sqlite(copy := copy_path("upgrade"))
        print(f"Upgrading the database. A copy of it as it was is in {copy}", file=sys.stderr)
    if alias == DEFAULT_DB_ALIAS and stored_version() not in (None, __version__):
        _stop_earlier_workers()
    call_command("migrate", database=alias, verbosity=0, interactive=False, skip_checks=True)
    return True


@transaction.atomic
def _stop_earlier_workers() -> None:
    """A run that one of them finished during a migration would miss it. This uses only the first release's columns."""
    Installation.objects.update(version=__version__)
    claims.dismiss(Cluster.objects.only("pk"))


def copies_folder() -> Path:
    folder = settings.FREL_HOME / "copies"
    folder.mkdir(mode=0o700, exist_ok=True)
    return folder


def copy_path(before: str) -> Path:
    return copies_folder() / f"before-{before}-{timezone.now():%Y%m%d-%H%M%S-%f}.sqlite3"


def copy_sqlite(path: Path) -> None:
    """Into one file that needs no other, while others may be writing."""
    open_private(path).close()
    connection.ensure_connection()
    with closing(sqlite3.connect(path)) as copy:
        connection.connection.backup(copy)
        copy.execute("PRAGMA journal_mode=DELETE")


def stored_version() -> str | None:
    if Installation._meta.db_table not in connection.introspection.table_names():
        return None
    return Installation.objects.values_list("version", flat=True).first() or None


@contextmanager
def exclusive() -> Iterator[None]:
    """Commands that start together take turns."""
    if connection.vendor == "sqlite":
        database = Path(connection.settings_dict["NAME"])
        with open_private(database.with_name(f"{database.name}.lock")) as file:
            locks.lock(file, locks.LOCK_EX)
            if not database.exists():
                open_private(database).close()
            try:
                yield
            finally:
                locks.unlock(file)
        return
    _execute("SELECT pg_advisory_lock(%s)", _SETUP_LOCK)
    try:
        yield
    finally:
        _execute("SELECT pg_advisory_unlock(%s)", _SETUP_LOCK)


def _execute(statement: str, *parameters: Any) -> None:
    with connection.cursor() as cursor:
        cursor.execute(statement, parameters)


def _key_digest() -> str:
    return salted_hmac("installation", "key", algorithm="sha256").hexdigest()


def record_key(*, replace: bool) -> None:
    """The site's key is the one that counts. A worker's does only until a site has started."""
    rows = Installation.objects.all() if replace else Installation.objects.filter(key_digest="")
    rows.update(key_digest=_key_digest())


def check_membership() -> None:
    version, key_digest = Installation.objects.values_list("version", "key_digest").first() or (__version__, "")
    if version != __version__:
        raise InputError(_other_version(version))
    if key_digest not in ("", _key_digest()):
        raise InputError(
            "this machine's secret key is not the site's; set FREL_SECRET_KEY to the site's own, "
            "which is in the file secret-key in its FREL_HOME"
        )


def _other_version(stored: str) -> str:
    return (
        f"this is frel {__version__}, but the database is used by version {stored}; "
        "install the same version here, or upgrade the site with `frel serve` first"
    )
