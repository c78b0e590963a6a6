"""A database of release 0.1.0 with every kind of question, made by tests/site/data/make_questions_database.py."""

import csv
import gzip
import io
import json
from pathlib import Path

import pytest
from django.contrib.auth.models import User
from django.urls import reverse
from openpyxl import load_workbook

from engine import __version__
from engine.assessment.run import advance
from studies.accounts import people, teams
from studies.jobs import operations
from studies.models import Run, RunData, StatisticalModel, Study, UnreadResult
from studies.store.review import review_stored_runs
from tests.site.pages.reading import words

DATA = Path(__file__).parents[1] / "data"
FINISHED = json.loads((DATA / "frel-0.1.0-questions.json").read_text(encoding="utf-8"))
# Study -> the `settings` of its JSON export, as release 0.1.0 wrote them.
SETTINGS = json.loads((DATA.parents[1] / "data" / "exported-settings-0.1.0.json").read_text(encoding="utf-8"))
RUN_FILES = ("run.json", "replay.py", "frame.json", "frame.xlsx")
KINDS = {"design", "reliability", "calibration", "lightest", "sweep", "stochastic", "seismic"}
COLUMN = "Column in pieces"
# (study, frame, method) -> the faults that touch it. Every run of the column is touched too, and no other.
TOUCHED = {
    ("Own frames", "Pitched portal", "given"): ["reversed-wind"],
    ("Own frames", "Portal with a stub", "given"): ["short-member"],
    ("Hinges", "Frame 1", "given"): ["hinge-steps"],
    ("Space frames", "Space frame", "given"): ["hinge-steps"],
    ("Space frames", "Leaning post", "given"): ["hinge-steps", "leaning-web"],
    ("Deflection limit", "Frame 1", "DAM"): ["deflection-limit"],
}


def faults(run):
    own = TOUCHED.get((run.study.name, run.frame_name, run.method), [])
    return ["member-in-pieces"] if run.frame_name == COLUMN else own


@pytest.fixture
def owner(machine, client, tmp_path):
    """Restores the database, and gives its owner's client, which the API accepts too."""
    (old := tmp_path / "old.sqlite3").write_bytes(
        gzip.decompress((DATA / "frel-0.1.0-questions.sqlite3.gz").read_bytes())
    )
    restored = machine.run("restore", old)
    assert restored.returncode == 0, restored.stderr
    client.force_login(user := User.objects.get())
    client.defaults["HTTP_AUTHORIZATION"] = f"Bearer {people.create_token(user, 'test')[1]}"
    return client


def read(client, url):
    response = client.get(url)
    assert response.status_code == 200, url
    return response


def caveats(text):
    """Whether it states assumptions, and whether it names a correction."""
    return "Self-weight is not added" in text, "Before frel 0.2.0" in text


def check_run(client, run):
    stored, touched = FINISHED[str(run.pk)], bool(faults(run))
    answer = read(client, f"/api/runs/{run.pk}").json()
    assert [each["code"] for each in answer["corrections"]] == faults(run), run.study
    assert answer["warnings"] == stored["warning_codes"].split() + ["corrected-since"] * touched
    assert answer["verdict"] == ("warnings" if touched and stored["verdict"] == "ok" else stored["verdict"])
    numbers = stored.keys() - {"verdict", "warning_codes"}
    assert {name: answer[name] for name in numbers} == {name: stored[name] for name in numbers}
    # It must not claim a check that 0.1.0 never made.
    assert "separate check" not in " ".join(answer["assumptions"]) and "no warning of" in answer["assumptions"][-1]
    assert caveats(words(read(client, reverse("run", args=[run.pk])))) == (True, touched)


def check_files_of_run(client, run):
    files = {name: read(client, reverse("run-export", args=[run.pk, name])) for name in RUN_FILES}
    assert caveats(files["run.json"].text) == caveats(files["replay.py"].text) == (True, bool(faults(run)))
    compile(files["replay.py"].text, "replay.py", "exec")
    if run.method != "given":
        assert caveats(files["frame.json"].json()["description"]) == (True, bool(faults(run)))


def sort_of(study):
    """Its question, whether it has results, and whether a fault touches them."""
    finished = study.runs.filter(is_current=True, status="finished")
    return study.runs.first().kind, bool(finished), any(map(faults, finished))


def check_study(client, study):
    assert caveats(words(read(client, reverse("study", args=[study.pk])))) == sort_of(study)[1:], study
    exported = read(client, reverse("study-export", args=[study.pk, "json"])).json()["settings"]
    assert exported.items() >= SETTINGS[study.name].items()
    assert len(read(client, f"/api/studies/{study.pk}/results").json()["runs"]) == sum(study.counts.values())


def check_files_of_study(client, study):
    url = reverse("study", args=[study.pk])
    workbook = load_workbook(io.BytesIO(read(client, f"{url}export.xlsx").content), read_only=True)
    texts = [read(client, f"{url}export.{kind}").text for kind in ("csv", "json", "html")]
    assert set(map(caveats, [*texts, str(list(workbook["Assumptions"].values))])) == {sort_of(study)[1:]}, study
    assert read(client, f"/api/studies/{study.pk}").json()["counts"] == study.counts


def check_lists(client, runs):
    listed = csv.DictReader(io.StringIO(read(client, reverse("runs-export")).text))
    touched = [run for run in runs if run.is_current and faults(run)]
    assert {row["id"] for row in listed if row["corrections"]} == {str(run.pk) for run in touched}
    assert words(read(client, reverse("runs"))).count("may be wrong") == len(touched)
    assert words(read(client, reverse("home"))).count("may be wrong") == len({run.study for run in touched})
    assert read(client, "/api/studies").json()["count"] == Study.objects.count()
    for frame in {run.frame_id for run in runs}:
        assert read(client, f"/api/frames/{frame}").json()["frame"]["members"]
        read(client, reverse("frame", args=[frame]))
    compared = words(read(client, "/compare/?" + "&".join(f"run={run.pk}" for run in runs)))
    assert "Some of these numbers may be wrong" in compared and "Self-weight is not added" in compared


def check_half_done_runs(client, work_off):
    half_done = list(Run.objects.exclude(pk__in=FINISHED).order_by("created_at"))
    assert [bool(run.data.checkpoint) for run in half_done] == [True, True, False, False]
    work_off()
    *others, portal = (Run.objects.get(pk=run.pk) for run in half_done)
    for run in others:
        assert run.result == advance(run.spec, seconds=1e9).result
        assert (run.version, run.correction_codes) == (__version__, "")
        assert "It started again" in words(read(client, reverse("run", args=[run.pk])))
    # No fault touches the portal, so its design is taken over as it was queued.
    assert (portal.result.design, portal.started_again) == (portal.replaces.result.design, False)


def check_computing_again(client, work_off):
    old = Run.objects.get(study__name="Column design")
    before = RunData.objects.values().get(run=old)
    clone = operations.create_study(operations.copy_of(old.study, None), operations.grid_of(old.study))
    assert clone.runs.get().reused_from is None
    clone.delete()

    page = client.post(reverse("run-control", args=[old.pk]), {"action": "compute-again"}, follow=True)
    assert f"which gave {old.weight_kg:,.0f} kg, β {old.beta:.2f}" in words(page)
    work_off()
    new = old.study.runs.get(is_current=True)
    assert (new.replaces, new.spec, new.version, new.corrections) == (old, old.spec, __version__, [])
    assert RunData.objects.values().get(run=old) == before
    assert read(client, f"/api/runs/{old.pk}").json()["replaced_by_id"] == str(new.pk)
    assert "has been computed again" in words(read(client, reverse("run", args=[old.pk])))
    assert "may be wrong" not in words(read(client, reverse("study", args=[old.study_id])))
    assert [client.post(f"/api/runs/{run.pk}/compute-again").json() for run in (old, new)] == [{"runs": 0}] * 2

    # Its old copy takes the new answer, and a study's other runs are left alone.
    copy, own, limited = (
        Study.objects.get(name=name) for name in ("Column design, reused", "Own frames", "Deflection limit")
    )
    assert client.post(f"/api/studies/{copy.pk}/compute-again").json() == {"runs": 1}
    assert copy.runs.get(is_current=True).reused_from == new
    twins = (new, copy.runs.get(is_current=True))
    computed, reused = (set(run.failuremode_set.values_list("beta", "factors__alpha_squared")) for run in twins)
    assert computed and reused == computed
    shared = reverse("shared-study", args=[teams.share(own, None).token])
    assert "3 runs may be wrong" in (text := words(read(client, shared))) and "Compute again" not in text
    client.post(reverse("study-control", args=[own.pk]), {"action": "compute-again"})
    assert [run.status for run in own.runs.filter(is_current=True)] == ["finished", "queued", "queued", "queued"]
    assert client.post(f"/api/runs/{limited.runs.get(method='given').pk}/compute-again").json() == {"runs": 1}


def check_recomputing_beta():
    """With edited statistics, only a design that no fault touches is taken over."""
    StatisticalModel.objects.update(digest="edited")
    designs = Run.objects.filter(
        method="DAM", frame_name="Frame 1", study__name__in=("As in the paper", "Deflection limit")
    )
    kept = {run.study.name: run.data.result is not None for run in operations.recompute(designs)}
    assert kept == {"As in the paper": True, "Deflection limit": False}


def test_it_opens_whole_says_what_was_corrected_and_works_on(owner, work_off):
    """One test, since a restore takes seconds."""
    runs = list(Run.objects.filter(status="finished").select_related("study"))
    assert ({str(run.pk) for run in runs}, {run.kind for run in runs}) == (set(FINISHED), KINDS)
    assert review_stored_runs() == 0 and not UnreadResult.objects.exists()
    for run in runs:
        check_run(owner, run)
    for study in Study.objects.all():
        check_study(owner, study)
    for run in {(run.kind, *faults(run)): run for run in runs}.values():
        check_files_of_run(owner, run)
    for study in {sort_of(study): study for study in Study.objects.all()}.values():
        check_files_of_study(owner, study)
    check_lists(owner, runs)
    check_half_done_runs(owner, work_off)
    check_computing_again(owner, work_off)
    check_recomputing_beta()
