"""Backups. One is always an SQLite database, so the usual migrations bring an old one up to date."""

import os
import shutil
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from itertools import islice
from pathlib import Path

from django.apps import apps
from django.contrib.auth.models import User
from django.core.management.color import no_style
from django.db import DEFAULT_DB_ALIAS, connection, connections, transaction
from django.db.models import Model

from engine import __version__
from engine.errors import InputError
from frelweb import installation
from frelweb.home import open_private
from studies.jobs import claims
from studies.models import Cluster, Frame, Installation, Run, Status, Study
from studies.store.library import load_library
from studies.store.review import review_stored_runs

_APPS = ("contenttypes", "auth", "admin", "sessions", "studies")
# Logins do not travel: a backup should not open the running site.
_LEFT_OUT = ("django_session", "studies_loginattempt", "studies_sentform")
_BATCH = 200


def write_backup(path: Path) -> None:
    """One moment's state, without stopping anyone. The file appears only when it is complete."""
    version = installation.stored_version()
    if version is None:
        raise InputError("this database holds nothing to back up; check FREL_HOME and DATABASE_URL")
    if path.exists():
        raise InputError(f"{path} exists already; give the backup a new name")
    partial = path.with_name(f"{path.name}.{os.getpid()}.partial")
    try:
        open_private(partial).close()
        if connection.vendor == "sqlite":
            installation.copy_sqlite(partial)
        elif version == __version__:
            _export(partial)
        else:
            raise InputError(f"the database is that of frel {version}; back it up with that version, or with pg_dump")
        with closing(sqlite3.connect(partial)) as file:
            file.executescript("PRAGMA secure_delete=ON;" + "".join(f"DELETE FROM {table};" for table in _LEFT_OUT))
        partial.replace(path)
    except (OSError, sqlite3.Error) as error:
        raise InputError(f"cannot write {path}: {error}") from None
    finally:
        partial.unlink(missing_ok=True)


def _export(path: Path) -> None:
    with _opened(path, "export") as file, transaction.atomic(), connection.cursor() as cursor, transaction.atomic(file):
        cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
        _replace_rows(DEFAULT_DB_ALIAS, file)


def restore_backup(path: Path, *, replace: bool) -> Path | None:
    """All or nothing. Returns where the content that it replaced is kept, if there was any."""
    with tempfile.TemporaryDirectory(dir=installation.copies_folder()) as folder:
        scratch = Path(folder) / "backup.sqlite3"
        _take_in(path, scratch)
        with _opened(scratch, "restore") as file:
            installation.set_up()
            kept = None
            if User.objects.exists() or Study.objects.exists() or Frame.objects.exclude(team=None).exists():
                if not replace:
                    raise InputError("this database is not empty; add --replace to replace all that it holds")
                write_backup(kept := installation.copy_path("restore"))
            with installation.exclusive(), transaction.atomic():
                _load(file)
    return kept


def _take_in(path: Path, scratch: Path) -> None:
    try:
        shutil.copyfile(path, scratch)
        with closing(sqlite3.connect(scratch)) as file:
            is_whole = file.execute("PRAGMA integrity_check").fetchone() == ("ok",)
            is_whole &= file.execute("SELECT count(*) FROM studies_installation").fetchone() == (1,)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    except sqlite3.Error:
        is_whole = False
    if not is_whole:
        raise InputError(f"{path} is not a whole backup made by `frel backup`")


def _load(file: str) -> None:
    # The secret key and the engine stay this site's, so that it and its workers carry on.
    own = Installation.get()
    _replace_rows(file, DEFAULT_DB_ALIAS)
    Installation.objects.update(version=__version__, key_digest=own.key_digest, engine_digest=own.engine_digest)
    claims.release_blameless(Run.objects.filter(token__isnull=False))
    Run.objects.filter(status=Status.RUNNING).update(status=Status.QUEUED)
    Cluster.objects.all().delete()
    load_library()
    review_stored_runs()


def _replace_rows(source: str, target: str) -> None:
    """Within a transaction on the target, whose foreign keys are checked only when that ends."""
    tables: list[type[Model]] = [
        table for label in _APPS for table in apps.get_app_config(label).get_models(include_auto_created=True)
    ]
    operations = connections[target].ops
    operations.execute_sql_flush(operations.sql_flush(no_style(), [table._meta.db_table for table in tables]))
    for table in tables:
        if table._meta.db_table not in _LEFT_OUT:
            rows = table._base_manager.using(source).order_by().iterator(chunk_size=_BATCH)
            while batch := list(islice(rows, _BATCH)):
                table._base_manager.using(target).bulk_create(batch)
    with connections[target].cursor() as cursor:
        for statement in operations.sequence_reset_sql(no_style(), tables):
            cursor.execute(statement)


@contextmanager
def _opened(path: Path, alias: str) -> Iterator[str]:
    """Makes the file a further database, migrated. A restore exports while its own file is open."""
    file = {"ENGINE": "django.db.backends.sqlite3", "NAME": path}
    connections.settings[alias] = connections.configure_settings({DEFAULT_DB_ALIAS: file})[DEFAULT_DB_ALIAS]
    try:
        installation.migrate(alias)
        yield alias
    finally:
        connections[alias].close()
        del connections[alias], connections.settings[alias]
