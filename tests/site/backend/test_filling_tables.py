"""The migration that fills the result tables, on the kind of database under test."""

import pytest
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.db.models.functions import Now
from django.urls import reverse

from engine import __version__
from engine.assessment.stored import read_result
from frelweb import installation
from studies.accounts import teams
from studies.exports.summaries import study_results
from studies.models import Cluster, RequirementCheck, Run, RunData, Study, UnreadResult
from studies.models.base import BrokenJSON
from studies.store.results import result_rows
from studies.store.rows import insert_rows
from tests.site.filled import result_tables, run_columns
from tests.site.pages.reading import words
from tests.stored_runs import hard_cases, stored_runs

BEFORE = ("studies", "0003_engine_code_and_corrections")
OWNERS = {"ImportanceFactor": ("mode__run", "mode__position"), "CalibrationPoint": ("curve__run", "curve__position")}


def damaged_results():
    whole = hard_cases()["calibration with infeasible points"].result
    found = whole["findings"]
    twice = found["curves"][0] | {"points": found["curves"][0]["points"] * 2}
    return {
        "cut short": BrokenJSON('{"format":"frel-result/1","frame":{"na'),
        "missing": None,
        "no object": [1, 2],
        "a newer format": whole | {"format": "frel-result/99"},
        "a key is gone": whole | {"findings": {key: value for key, value in found.items() if key != "curves"}},
        "text for a number": whole | {"findings": found | {"target": "three"}},
        "breaks a constraint in its last table": whole | {"findings": found | {"curves": [twice]}},
    }


@pytest.fixture
def old_tables(transactional_db):
    """The models as they were, with the database migrated back to them."""
    yield migrate_back()
    installation.migrate()


def migrate_back():
    return MigrationExecutor(connection).migrate([BEFORE]).apps


def claim_by_an_earlier_worker(apps, run):
    apps.get_model("studies", "Installation").objects.update_or_create(id=1, defaults={"version": "0.1.0"})
    cluster = apps.get_model("studies", "Cluster").objects.create(pid=1, workers=1, heartbeat_at=Now())
    apps.get_model("studies", "Run").objects.filter(pk=run).update(status="running", token=run, cluster=cluster)


def store_as_before(apps, study, name, stored, **columns):
    if stored.warning_codes is None:
        result = read_result(stored.result)
        codes = " ".join(dict.fromkeys(notice.code for notice in result.warnings))
        stored = stored._replace(answer=result.findings and result.findings.headline, warning_codes=codes)
    given = {"status": "finished", "verdict": "ok", "answer": stored.answer, "warning_codes": stored.warning_codes}
    runs = apps.get_model("studies", "Run").objects
    run = runs.create(study=study, position=runs.count(), **run_columns(name, stored) | given | columns)
    apps.get_model("studies", "RunData").objects.create(run=run, spec=stored.spec, result=stored.result)
    return run.pk


def flat(value):
    return [leaf for each in value for leaf in flat(each)] if isinstance(value, list | tuple) else [value]


def content(table, study):
    owner = OWNERS.get(table.__name__, ("run",))
    names = [field.name for field in table._meta.concrete_fields if not (field.is_relation or field.primary_key)]
    rows = table.objects.filter(**{f"{owner[0]}__study": study}).order_by(f"{owner[0]}__position", "pk")
    return flat(list(rows.values_list(f"{owner[0]}__position", *owner[1:], *names)))


def check_rows_are_todays(study):
    # Release 0.1.0 kept no requirements.
    migrated = {
        table: content(table, study) for table in result_tables() if table not in (UnreadResult, RequirementCheck)
    }
    for table in migrated:
        table.objects.filter(**{f"{OWNERS.get(table.__name__, ['run'])[0]}__study": study}).delete()
    insert_rows(row for run in study.runs.all() for row in result_rows(run, run.result))
    for table, rows in migrated.items():
        # The migration has its own constants for units, which may differ in the last bit.
        expected = [pytest.approx(each, rel=1e-14, abs=0) if isinstance(each, float) else each for each in rows]
        assert rows and content(table, study) == expected, table.__name__


def check_damaged_runs(client, study):
    shared = reverse("shared-study", args=[teams.share(study, None).token])
    assert "The stored results of 7 runs are damaged" in words(client.get(shared))
    for summary, (name, result) in zip(study_results(study).runs, damaged_results().items(), strict=True):
        assert (summary.answer, summary.verdict) == (0.875, "warnings"), name
        assert summary.warnings == ["sampling", "result-damaged"]
        assert RunData.objects.get(run=summary.id).result == result
    first = study.runs.first()
    assert "The result cannot be read. The stored result is damaged" in words(client.get(f"{shared}runs/{first.pk}/"))
    assert client.get(f"{shared}runs/{first.pk}/files/run.json").json()["result"] == damaged_results()["cut short"]
    filled = {table.__name__ for table in result_tables() if content(table, study)}
    assert filled == {"RunWarning", "UnreadResult"}


def test_it_makes_the_rows_that_a_worker_would_and_neither_stops_at_damage_nor_loses_it(old_tables, client):
    """One test, since migrating takes seconds."""
    apps = old_tables
    team = apps.get_model("studies", "Team").objects.create(name="Lab")
    studies = apps.get_model("studies", "Study").objects
    whole, damaged, other = (studies.create(team=team, name=name) for name in ("whole", "damaged", "other"))
    for name, stored in stored_runs().items():
        store_as_before(apps, whole, name, stored)
    case = hard_cases()["calibration with infeasible points"]
    for name, result in damaged_results().items():
        store_as_before(apps, damaged, name, case._replace(result=result, answer=0.875, warning_codes="sampling"))
    marked = store_as_before(apps, other, "marked", case, warning_codes="sampling target-missed corrected-since")
    waiting = store_as_before(apps, other, "has a design to take over", case, status="queued", verdict="")
    columns = list(apps.get_model("studies", "Run").objects.filter(study=whole).values_list("answer", "warning_codes"))
    claim_by_an_earlier_worker(apps, waiting)

    assert installation.migrate()
    assert Run.objects.filter(pk=waiting, status="queued", token=None).exists() and not Cluster.objects.exists()
    assert installation.stored_version() == __version__
    whole, damaged = (Study.objects.get(name=name) for name in ("whole", "damaged"))
    assert [(run.headline, " ".join(run.warning_codes)) for run in whole.runs.for_listing()] == columns
    assert Run.objects.get(pk=marked).warning_codes == ["sampling", "target-missed", "corrected-since"]
    assert not Run.objects.get(pk=waiting).warning_codes
    check_rows_are_todays(whole)
    check_damaged_runs(client, damaged)

    runs = migrate_back().get_model("studies", "Run").objects
    assert list(runs.filter(study=whole.pk).values_list("answer", "warning_codes")) == columns
    # The fixture migrates forward again, and need not fill anything.
    runs.update(status="cancelled", verdict="")
