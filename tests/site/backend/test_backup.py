"""Backups, and the upgrade of an older database. On PostgreSQL these move data between the two kinds."""

import gzip
import json
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from django.contrib.auth.models import User

from engine.errors import InputError
from frelweb.backup import restore_backup
from studies.accounts.people import user_of_token
from studies.models import Frame, Note, Run, RunData, ShareLink, Status, Study
from studies.store.frames import frame_value
from studies.store.library import default_model
from studies.store.statistics import model_value
from tests.site.filled import finish, result_tables
from tests.site.server import Machine
from tests.stored_runs import hard_cases

DATA = Path(__file__).parents[1] / "data"


@pytest.fixture
def old_database(tmp_path):
    """Made by frel 0.1.0, with tests/site/data/make_old_database.py. Every later version must keep it whole."""
    (path := tmp_path / "old.sqlite3").write_bytes(gzip.decompress((DATA / "frel-0.1.0.sqlite3.gz").read_bytes()))
    return path


def rows(path, query):
    with closing(sqlite3.connect(path)) as database:
        return database.execute(query).fetchall()


def test_an_old_database_comes_back_whole_works_on_and_can_be_backed_up_again(machine, lab, old_database, work_off):
    facts = json.loads((DATA / "frel-0.1.0.json").read_text(encoding="utf-8"))
    own = Study.objects.create(team=lab.team, name="Own")
    for name in ("calibration with infeasible points", "never fails", "network"):
        finish(own, name, hard_cases()[name])
    counts = {table._meta.db_table: table.objects.count() for table in result_tables()}
    refused = machine.run("restore", old_database)
    assert (refused.returncode, "--replace" in refused.stderr, User.objects.count()) == (2, True, 4)
    restored = machine.run("restore", old_database, "--replace")
    assert restored.returncode == 0, restored.stderr

    # What it replaced was backed up first, by the code of `frel backup`.
    (kept,) = (machine.home / "copies").iterdir()
    assert rows(kept, "SELECT name FROM studies_team ORDER BY name") == [("Other lab",), ("Steel lab",)]
    assert rows(kept, "SELECT count(*) FROM studies_member") == [
        (sum(row.member_count for row in lab.library.values()),)
    ]
    assert {name: rows(kept, f"SELECT count(*) FROM {name}")[0][0] for name in counts} == counts
    assert kept.stat().st_mode & 0o077 == 0

    owner = User.objects.get(username="owner")
    assert owner.check_password(facts["password"]) and user_of_token(facts["token"]) == owner
    assert frame_value(Frame.objects.get(team__isnull=False)).dump() == facts["frame"]
    assert [model_value(default_model(), revision).by_quantity["dead"].cov for revision in (1, 2)] == [0.1, 0.12]
    assert (Note.objects.get().text, ShareLink.objects.get().token) == (facts["note"], facts["share_token"])
    for pk, (weight, beta) in facts["finished"].items():
        run = Run.objects.get(pk=pk)
        assert (run.weight_kg, run.beta) == (run.result.weight_kg, run.result.reliability.beta) == (weight, beta)
        assert run.spec.frame.dump() == facts["frame"] and run.sections.exists()
        assert [mode.beta for mode in run.failuremode_set.all()] == [mode.beta for mode in run.result.reliability.modes]
    assert RunData.objects.exclude(checkpoint=None).exists()
    work_off()
    assert {study.status for study in Study.objects.all()} == {Status.FINISHED}
    assert User.objects.create_user("newcomer").pk > owner.pk


def test_an_sqlite_database_is_copied_before_it_is_migrated(old_database, tmp_path):
    with closing(sqlite3.connect(old_database)) as database:
        # As if sessions were new in this version.
        database.executescript("DROP TABLE django_session; DELETE FROM django_migrations WHERE app = 'sessions';")
        database.executescript("UPDATE studies_installation SET version = '0.0.9';")
    runs = rows(old_database, "SELECT id, weight_kg, beta FROM studies_run ORDER BY id")
    with Machine(tmp_path / "home", DATABASE_URL=f"sqlite:///{old_database}") as machine:
        machine.serve(workers=0)
        assert machine.run("backup", tmp_path / "live.sqlite3").returncode == 0
    (copy,) = (machine.home / "copies").iterdir()
    assert str(copy) in machine.log
    for path, sessions in ((copy, 0), (old_database, 1), (tmp_path / "live.sqlite3", 1)):
        assert rows(path, "SELECT count(*) FROM sqlite_master WHERE name = 'django_session'") == [(sessions,)]
        assert rows(path, "SELECT id, weight_kg, beta FROM studies_run ORDER BY id") == runs


@pytest.mark.parametrize("damage", [lambda data: data[: len(data) // 2], lambda data: b"", lambda data: b"text"])
def test_a_damaged_backup_is_refused_before_anything_is_touched(lab, old_database, damage):
    old_database.write_bytes(damage(old_database.read_bytes()))
    with pytest.raises(InputError, match="not a whole backup"):
        restore_backup(old_database, replace=True)
    assert User.objects.count() == 4
