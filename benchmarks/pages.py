"""How long pages take with 264 runs in a study and 25,000 in the database: python -m benchmarks.pages

The runs are copies of a few that are really computed first. A time is the server's, the median of several requests.
"""

import os
import statistics
import sys
import time

import django

LIMIT_MS = 300
RUNS_IN_STUDY, RUNS_IN_ALL = 264, 25_000
REPEATS = 7


def computed_study():
    from django.contrib.auth.models import User
    from django.core.management import call_command

    from studies.accounts.teams import create_team
    from studies.jobs.operations import create_study
    from studies.jobs.planning import Grid
    from studies.models import Frame, Study
    from studies.store.library import default_model, load_library

    call_command("migrate", verbosity=0)
    load_library()
    owner = User.objects.create(username="owner")
    study = Study(team=create_team("Lab", owner), name="Large", created_by=owner, model=default_model())
    study.fidelity, study.directions, study.samples = "paper", "given", 200
    create_study(study, Grid(Frame.objects.filter(library_name__in=["frame-01", "frame-09"]), ["DAM", "AIAM90"]))
    work_off(study)
    return study


def question_studies(study) -> dict[str, str]:
    """A study of as many runs for each of the questions that store the most."""
    from engine.assessment.inquiries import Calibration, Seismic, Stochastic
    from studies.jobs.operations import copy_of, create_study
    from studies.jobs.planning import Grid
    from studies.models import Frame, StatisticalModel
    from tests.site.pages.crowd import enlarge

    found, copies = {}, list(Frame.objects.filter(name__startswith="Copy"))
    for inquiry, frame, preset in (
        (Calibration(live_to_dead=(1, 3)), "frame-09", "akchurin"),
        (Stochastic(samples=100), "frame-09", "akchurin"),
        (Seismic(), "braced-05", "mohammadhosseini"),
    ):
        other = copy_of(study, study.created_by)
        other.model = StatisticalModel.objects.get(preset=preset)
        create_study(other, Grid(Frame.objects.filter(library_name=frame), ["given"], inquiry=inquiry))
        work_off(other)
        enlarge(other, list(other.runs.all()), copies, RUNS_IN_STUDY - 1)
        found[f"{inquiry.kind} study of {RUNS_IN_STUDY} runs"] = f"/studies/{other.pk}/"
    return found


def work_off(study) -> None:
    from django.db.models.functions import Now

    from engine import __version__
    from studies.jobs.tasks import work_one_slice
    from studies.models import Cluster

    cluster = Cluster.objects.create(host="benchmark", pid=0, workers=1, version=__version__, heartbeat_at=Now())
    while work_one_slice(cluster.pk):
        pass
    assert study.status == "finished"


def addresses(study) -> dict[str, str]:
    from studies.models import Frame, Study

    runs = list(study.runs.filter(frame_name="Frame 9"))
    other = Study.objects.get(name="Second")
    largest = Frame.objects.order_by("member_count").last()
    return {
        "list of studies": "/",
        "list of studies, by status": "/?state=finished&sort=name",
        "study of 264 runs": f"/studies/{study.pk}/",
        "its live grid": f"/studies/{study.pk}/live/",
        "its figures and tables": f"/studies/{study.pk}/results/",
        "list of runs": "/runs/",
        "list of runs, last page by β": "/runs/?sort=beta&page=500",
        "list of runs, searched": "/runs/?q=copy+ddm&sort=frame",
        "run of frame 9": f"/runs/{runs[1].pk}/",
        "two runs compared": f"/compare/?run={runs[0].pk}&run={runs[1].pk}",
        "two studies compared": f"/compare/?study={study.pk}&study={other.pk}",
        "new study": "/studies/new/",
        "list of frames": "/frames/",
        f"frame of {largest.member_count} members": f"/frames/{largest.pk}/",
        "sections": "/sections/",
        "status": "/status/",
    }


def main() -> int:
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.site.settings"  # A database in a temporary folder.
    django.setup()
    from django.db import connection
    from django.test import Client
    from django.test.utils import CaptureQueriesContext

    from tests.site.pages.crowd import crowd

    study = computed_study()
    crowd(study, runs_in_study=RUNS_IN_STUDY, runs_in_all=RUNS_IN_ALL)
    client, slowest = Client(headers={"host": "localhost"}), 0.0
    client.force_login(study.created_by)
    print("| page | ms | CPU ms | queries | kB |\n| --- | --- | --- | --- | --- |")
    for name, url in (addresses(study) | question_studies(study)).items():
        with CaptureQueriesContext(connection) as captured:
            response = client.get(url)
        assert response.status_code == 200, url
        queries = len(captured)
        wall, cpu = map(statistics.median, zip(*(timed(client, url) for _ in range(REPEATS)), strict=True))
        slowest = max(slowest, wall)
        print(f"| {name} | {wall:.0f} | {cpu:.0f} | {queries} | {len(response.content) / 1000:.0f} |", flush=True)
    print(f"The slowest takes {slowest:.0f} ms; the limit is {LIMIT_MS}.")
    return int(slowest > LIMIT_MS)


def timed(client, url: str) -> tuple[float, float]:
    wall, cpu = time.perf_counter(), time.process_time()
    client.get(url)
    return 1000 * (time.perf_counter() - wall), 1000 * (time.process_time() - cpu)


if __name__ == "__main__":
    sys.exit(main())
