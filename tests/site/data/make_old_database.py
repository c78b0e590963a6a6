"""Makes this version's small database for test_backup.py: python -m tests.site.data.make_old_database

Once a version is released, its files must never be made again: their point is to stay old.
"""

import gzip
import json
import os
import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path

import django

from engine import __version__


def fill() -> dict:
    from django.contrib.auth.models import User
    from django.db.models.functions import Now

    from engine.frames import library_frame
    from frelweb.installation import set_up
    from studies import accounts, operations, teams
    from studies.jobs.tasks import work_one_slice
    from studies.library import default_model
    from studies.models import Cluster, Frame, Role, Run, Study
    from studies.planning import Grid
    from studies.store.frames import create_frame
    from studies.store.sections import create_section_table
    from studies.store.statistics import model_value, save_model

    set_up()
    Frame.objects.exclude(library_name="frame-01").delete()
    password, note = "correct-horse-battery", "β looks right; see Table 6"
    owner = User.objects.create_superuser("owner", password=password)
    team, portal = teams.home_team(), library_frame("frame-01").replace(name="Own portal", provenance=None)
    frame = create_frame(portal, team, owner)
    create_section_table("Stock", [portal.find_section("W14X68")], team, owner)
    teams.invite(team, Role.VIEWER, owner)
    accounts.set_units(owner, "US")
    study = Study(team=team, name="Portals", created_by=owner, model=default_model(), fidelity="paper", samples=200)
    operations.create_study(study, Grid([frame], ["DAM", "given"]))
    study.notes.create(text=note, created_by=owner)
    cluster = Cluster.objects.create(host="laptop", pid=0, workers=1, version=__version__, heartbeat_at=Now())
    while work_one_slice(cluster.pk):
        pass
    model = model_value(default_model())
    variables = [entry.replace(cov=0.12) if entry.quantity == "dead" else entry for entry in model.variables]
    save_model(default_model(), model.replace(variables=variables), owner, "A heavier tail")
    operations.recompute(study.runs.filter(method="DAM"))
    work_one_slice(cluster.pk)
    return {
        "password": password,
        "token": accounts.create_token(owner, "script")[1],
        "share_token": teams.share(study, owner).token,
        "note": note,
        "frame": portal.dump(),
        "finished": {str(run.pk): (run.weight_kg, run.beta) for run in Run.objects.filter(status="finished")},
    }


def main() -> None:
    here = Path(__file__).parent
    with tempfile.TemporaryDirectory() as home:
        os.environ.update(
            FREL_HOME=home, DATABASE_URL="", FREL_SLICE_SECONDS="0", DJANGO_SETTINGS_MODULE="frelweb.settings"
        )
        django.setup()
        from frelweb.backup import write_backup

        facts = fill()
        write_backup(file := Path(home) / "old.sqlite3")
        with closing(sqlite3.connect(file)) as database:
            database.execute("VACUUM")
        (here / f"frel-{__version__}.sqlite3.gz").write_bytes(gzip.compress(file.read_bytes(), mtime=0))
    (here / f"frel-{__version__}.json").write_text(json.dumps(facts, ensure_ascii=False) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
