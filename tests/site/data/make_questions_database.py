"""Made frel-0.1.0-questions.*, for test_upgrade.py.

It holds every kind of question, runs that later corrections touch and runs that they do not, and half-done runs.
Only release 0.1.0 (commit 5d9797a) can run this. Its files must never be made again: their point is to stay old.
"""

import gzip
import json
import os
import sqlite3
import sys
import tempfile
from contextlib import closing
from itertools import pairwise
from pathlib import Path
from typing import Any

import django

from engine import __version__
from engine.assessment.inquiries import Calibration, Lightest, Seismic, Stochastic, Sweep
from engine.frames import Frame, library_frame
from tests.builders import frame_of, member, space_frame
from tests.seismic.frames import unsized

RELEASE = "0.1.0"
LIBRARY = ("frame-01", "frame-02", "braced-05")
NUMBERS = ("verdict", "weight_kg", "beta", "beta_error", "pf", "answer", "collapse_factor", "warning_codes")


def column_in_pieces() -> Frame:
    nodes = {f"n{index}": [0, 48 * index] for index in range(5)}
    pieces = {f"{i}-{j}": member(i, j, "column", "W8X31", group="column", axis="minor") for i, j in pairwise(nodes)}
    loads = {"D": [{"node": "n4", "fy": -110}], "L": [{"node": "n4", "fy": -70}]}
    return frame_of(nodes, {"n0": "pinned", "n4": ["ux"]}, pieces, loads, name="Column in pieces")


def pitched_portal() -> Frame:
    nodes = {"a": [0, 0], "b": [0, 240], "ridge": [360, 300], "c": [720, 240], "d": [720, 0]}
    members = {
        "left": member("a", "b", "column", "W16X45", group="columns"),
        "right": member("d", "c", "column", "W16X45", group="columns"),
        "windward": member("b", "ridge", "beam", "W16X45", group="rafters"),
        "leeward": member("ridge", "c", "beam", "W16X45", group="rafters"),
    }
    roof = {
        kind: [{"member": name, "wy": -load} for name in ("windward", "leeward")]
        for kind, load in (("D", 0.02), ("Lr", 0.04))
    }
    wind = [{"member": "left", "wx": 0.03}, {"member": "windward", "wy": 0.07}, {"member": "leeward", "wy": 0.04}]
    return frame_of(nodes, {"a": "pinned", "d": "pinned"}, members, roof | {"W": wind}, name="Pitched portal")


def portal_with_a_stub() -> Frame:
    """The stub is at an angle to both members that it meets, so no member is in pieces."""
    nodes = {"a": [0, 0], "b": [0, 160], "s": [0.03, 160.03], "c": [280, 160.03], "d": [280, 0]}
    members = {
        "left": member("a", "b", "column", "W10X33"),
        "stub": member("b", "s", "beam", "W14X30"),
        "beam": member("s", "c", "beam", "W14X30"),
        "right": member("d", "c", "column", "W10X33"),
    }
    loads = {"D": [{"member": "beam", "wy": -0.2}], "W": [{"node": "b", "fx": 10}]}
    return frame_of(nodes, {"a": "fixed", "d": "fixed"}, members, loads, name="Portal with a stub")


def leaning_post() -> Frame:
    post = {"post": member("base", "top", "column", "W14X48")}
    loads = {"D": [{"node": "top", "fy": -60}], "W": [{"node": "top", "fx": 4}]}
    return frame_of({"base": [0, 0, 0], "top": [0, 144, 0.3]}, {"base": "fixed"}, post, loads, name="Leaning post")


def fill() -> dict[str, Any]:
    from django.contrib.auth.models import User
    from django.db.models.functions import Now

    from frelweb.installation import set_up
    from studies import models, operations, teams
    from studies.jobs.tasks import work_one_slice
    from studies.library import default_model
    from studies.planning import Grid
    from studies.store.frames import create_frame
    from studies.store.statistics import model_value, save_model

    set_up()
    models.Frame.objects.exclude(library_name__in=LIBRARY).delete()
    owner, team = User.objects.create_superuser("owner"), teams.home_team()
    cluster = models.Cluster.objects.create(host="laptop", pid=0, workers=1, version=__version__, heartbeat_at=Now())
    portal, gable, braced = (models.Frame.objects.get(library_name=name) for name in LIBRARY)
    own = library_frame("frame-01").replace(name="Own portal", provenance=None)
    own, column, pitched, stub, post, space, bays = (
        create_frame(frame, team, owner)
        for frame in (
            *(own, column_in_pieces(), pitched_portal(), portal_with_a_stub(), leaning_post()),
            *(space_frame().replace(name="Space frame"), unsized().replace(name="Braced bays")),
        )
    )

    def queue(name: str, frames: list, methods: str = "given", inquiry: Any = None, **options: Any) -> models.Study:
        quick = {"model": default_model(), "fidelity": "paper", "directions": "given", "samples": 300}
        study = models.Study(team=team, name=name, created_by=owner, **quick | options)
        return operations.create_study(study, Grid(frames, methods.split(), inquiry=inquiry))

    def work_off() -> None:
        while work_one_slice(cluster.pk):
            pass

    def stop_in_sampling(study: models.Study) -> None:
        while not study.runs.filter(stage__startswith="Sampling").exists():
            assert work_one_slice(cluster.pk)
        work_one_slice(cluster.pk)
        assert operations.cancel(study.runs.all())

    queue("As in the paper", [portal, gable], "DAM AIAM90")
    queue("Own frames", [own, column, pitched, stub], fidelity="converged", directions="both")
    queue("Column design", [column], "DAM")
    queue("Wind as given", [pitched])
    queue("Hinges", [portal], fidelity="hinge")
    queue("Space frames", [space, post], fidelity="converged")
    queue("Deflection limit", [portal], "DAM given", deflection_limit=360)
    queue("Drift limit", [portal], "DAM", drift_limit=400, model=None)
    queue("Calibration", [portal], inquiry=Calibration(factors=(0.6, 1.1)))
    queue("Lightest", [portal], inquiry=Lightest(target=2.5))
    queue("Sweep", [portal, column], inquiry=Sweep(quantity="Fy", values=(0.05, 0.1)))
    queue("Stochastic", [portal], inquiry=Stochastic(samples=100))
    seismic = {"model": models.StatisticalModel.objects.get(preset="mohammadhosseini"), "directions": "both"}
    queue("Seismic", [braced], inquiry=Seismic(), fidelity="hinge", **seismic)
    queue("Seismic design", [bays], "fixed free", Seismic(generations=1), **seismic)
    work_off()
    queue("Column design, reused", [column], "DAM")

    edited = models.StatisticalModel(preset="")
    model = model_value(default_model()).replace(name="Own statistics")
    save_model(edited, model, owner)
    carried = queue("Half done: design taken over", [column, portal], "DAM", model=edited)
    work_off()
    stop_in_sampling(sampling := queue("Half done: sampling", [column], samples=3_000))
    stop_in_sampling(designed := queue("Half done: designed", [column], "DAM", samples=3_000))
    operations.resume(models.Run.objects.filter(study__in=(sampling, designed)))
    save_model(edited, model.with_variable(model.by_quantity["dead"].replace(cov=0.12)), owner)
    assert operations.recompute(carried.runs.all())
    cluster.delete()
    return {
        str(run["id"]): {name: run[name] for name in NUMBERS}
        for run in models.Run.objects.filter(status="finished").values()
    }


def main() -> None:
    if __version__ != RELEASE:
        sys.exit(f"These files are those of frel {RELEASE}, and this is {__version__}.")
    stem = Path(__file__).with_name(f"frel-{RELEASE}-questions")
    with tempfile.TemporaryDirectory() as home:
        os.environ.update(
            FREL_HOME=home, DATABASE_URL="", FREL_SLICE_SECONDS="0", DJANGO_SETTINGS_MODULE="frelweb.settings"
        )
        django.setup()
        from frelweb.backup import write_backup

        finished = fill()
        write_backup(file := Path(home) / "old.sqlite3")
        with closing(sqlite3.connect(file)) as database:
            database.execute("VACUUM")
        Path(f"{stem}.sqlite3.gz").write_bytes(gzip.compress(file.read_bytes(), mtime=0))
    Path(f"{stem}.json").write_text(json.dumps(finished) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
