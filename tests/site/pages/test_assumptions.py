from django.urls import reverse

from engine.assessment.question import assumptions_of
from studies.figures.remarks import assumption_remarks
from studies.models import GIVEN, Run
from tests.site.pages.reading import words


def test_a_run_its_study_and_its_report_state_what_the_engine_assumed(lab, work_off):
    study, client = lab.study(methods=[GIVEN]), lab.client(lab.viewer)
    page, lines = reverse("run", args=[study.runs.get().pk]), assumptions_of(study.runs.get().spec)
    assert lines[0] in words(client.get(page))
    work_off()
    for url in (page, reverse("study", args=[study.pk]), reverse("study-export", args=[study.pk, "html"])):
        assert " ".join(lines) in words(client.get(url)), url
    assert client.get(f"{page}files/run.json").json()["assumptions"] == list(lines)


def test_a_line_that_holds_for_some_runs_names_them():
    def run(frame, method):
        holds = {"all": True, "one frame": frame == 1, "most": frame > 1, "method": method == "DAM"}
        lines = [line for line, held in holds.items() if held] + ["cell"] * (frame == 1 and method == "DAM")
        return Run(frame_name=f"Frame {frame}", method=method, status="finished", assumption_lines="\n".join(lines))

    runs = [run(frame, method) for frame in range(1, 7) for method in ("DAM", "AEAM")] + [Run(status="queued")]
    assert dict(assumption_remarks(runs)) == {
        "all": "",
        "one frame": "Frame 1",
        "most": "all but Frame 1",
        "method": "DAM",
        "cell": "1 of 12 runs",
    }
