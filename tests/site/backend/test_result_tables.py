"""The tables of results: what they take and refuse, who reads them, and what docs/database.md says of them."""

import io
import re
from collections import defaultdict
from pathlib import Path
from statistics import fmean

import pytest
from django.apps import apps
from django.core.management import call_command
from django.core.management.base import SystemCheckError
from django.db import IntegrityError, connection, transaction
from django.db.models import F
from django.test.utils import CaptureQueriesContext
from openpyxl import load_workbook

from engine.analysis.results import Notice
from engine.assessment.registry import QUESTION_KINDS
from engine.assessment.stored import read_result
from engine.errors import InputError
from frelweb.installation import set_up
from studies.accounts import people
from studies.models import FailureMode, ImportanceFactor, LoadCurve, Run, RunData, RunWarning, Study
from studies.questions import registry
from studies.questions.calibration.tables import CalibrationPoint
from studies.questions.seismic.tables import SeismicLevel, SeismicSummary
from studies.questions.stochastic.tables import StochasticSummary
from tests.site.filled import finish, result_tables
from tests.site.pages.reading import words
from tests.stored_runs import hard_cases, stored_runs

PAGE = (Path(__file__).parents[3] / "docs" / "database.md").read_text(encoding="utf-8")
HARD_STUDIES = {
    "beta": ("no feasible design", "fails under its nominal loads", "never fails", "metric, by FORM"),
    "calibration": ("calibration with infeasible points", "calibration of no feasible design"),
    "lightest": ("lightest out of reach",),
    "sweep": ("sweep with no failure",),
    "stochastic": ("two traces",),
    "seismic": ("network", "seismic collapse", "no feasible bracing"),
}


def study_of(lab, *names):
    study = Study.objects.create(team=lab.team, name=names[0])
    for name in names:
        finish(study, name, stored_runs()[name])
    return study


def named(start):
    return [name for name in stored_runs() if name.startswith(start)]


def test_no_constraint_refuses_what_the_engine_may_compute(lab):
    study, case = Study.objects.create(team=lab.team, name="Odd"), hard_cases()["fails under its nominal loads"]
    result = read_result(case.result)
    mode = result.reliability.modes[0]
    modes = [
        mode.replace(importance={"Fy": 1 + 4e-16, "E": 5e-324}, design_point={"Fy": -1e308}),
        mode.replace(beta=-40.0, importance={}, design_point={}),
    ]
    notices = [Notice(code="slip", message=text) for text in ("one", "two", "one", "nul \0 inside", "long" * 100_000)]
    odd = result.replace(reliability=result.reliability.replace(modes=modes), frame_warnings=notices)
    run = finish(study, "odd", case, odd.replace(assumptions=["nul \0"]))
    assert [row.message[:12] for row in run.warnings.filter(code="slip")] == ["one", "two", "nul � inside", "long" * 3]
    assert run.warning_codes.count("slip") == 1 and run.result.frame_warnings == tuple(notices)
    assert list(ImportanceFactor.objects.order_by("pk").values_list("alpha_squared", "design_point_value")) == [
        (1 + 4e-16, -1e308),
        (5e-324, None),
    ]
    assert [row.beta for row in FailureMode.objects.all()] == [mode.beta, -40]

    case = hard_cases()["two traces"]
    result = read_result(case.result)
    run = finish(
        study, "negative", case, result.replace(findings=result.findings.replace(mean=-0.2, nominal_factor=-1))
    )
    assert run.headline == StochasticSummary.objects.get().mean_collapse_factor == -0.2


def test_the_database_refuses_what_no_result_can_hold(lab):
    study_of(lab, "fails under its nominal loads", "calibration with infeasible points", "network")
    for table, change in (
        (ImportanceFactor, {"alpha_squared": 1.001}),
        (ImportanceFactor, {"quantity": "Fy"}),
        (FailureMode, {"position": 0}),
        (CalibrationPoint, {"factor": 0.9}),
        (CalibrationPoint, {"pf": -0.1}),
        (CalibrationPoint, {"direction": "up"}),
        (SeismicLevel, {"level": "CP"}),
        (SeismicLevel, {"exceeded": F("samples") + 1}),
        (SeismicSummary, {"largest_pf": 2}),
    ):
        with pytest.raises(IntegrityError), transaction.atomic():
            table.objects.update(**change)
    Study.objects.all().delete()
    assert not any(table.objects.exists() for table in result_tables())


def test_a_run_finishes_with_all_its_rows_or_not_at_all(lab):
    case = hard_cases()["never fails"]
    result = read_result(case.result)
    wrong = result.reliability.replace(modes=[result.reliability.modes[0].replace(importance={"Fy": 2})])
    with pytest.raises(IntegrityError):
        finish(Study.objects.create(team=lab.team, name="Wrong"), "wrong", case, result.replace(reliability=wrong))
    assert (Run.objects.get().status, RunData.objects.get().result) == ("queued", None)
    assert not any(table.objects.exists() for table in result_tables())


def test_lengths_and_forces_are_stored_in_metres_and_kilonewtons(lab):
    """From the definitions of the inch and the pound-force."""
    shaken, portal = study_of(lab, "network", "never fails").runs.all()
    assert {run.result.frame.units.length for run in (shaken, portal)} == {"in"}
    target, row = shaken.result.findings.levels["IO"].target, SeismicLevel.objects.get(level="IO")
    assert row.target_displacement_m == pytest.approx(0.0254 * target.displacement)
    assert row.base_shear_kn == pytest.approx(4.448222 * target.shear)
    assert LoadCurve.objects.get().displacements_m[-1] == pytest.approx(0.0254 * portal.result.curve.displacements[-1])


def reads_of_results(client, url):
    with CaptureQueriesContext(connection) as captured:
        assert client.get(url).status_code == 200, url
    return sum('"studies_rundata"."result"' in query["sql"] for query in captured)


@pytest.mark.parametrize("question", HARD_STUDIES)
def test_only_a_runs_own_page_reads_its_result(lab, question):
    study, other = (study_of(lab, *HARD_STUDIES[question]) for _ in range(2))
    client, runs = lab.client(lab.viewer), list(Run.objects.all())
    client.defaults["HTTP_AUTHORIZATION"] = f"Bearer {people.create_token(lab.viewer, 'test')[1]}"
    urls = [f"/studies/{study.pk}/{part}" for part in ("", "export.csv", "export.json", "export.xlsx", "export.html")]
    urls += ["/", "/runs/", "/runs/export.csv", f"/api/studies/{study.pk}/results"]
    urls += [f"/compare/?study={study.pk}&study={other.pk}", "/compare/?" + "&".join(f"run={run.pk}" for run in runs)]
    anchors = re.findall(r'href="#([\w-]+)"', page := client.get(urls[0]).text)
    assert "figures" in anchors and all(f'id="{anchor}"' in page for anchor in anchors)
    assert [url for url in urls if reads_of_results(client, url)] == []
    assert {reads_of_results(client, f"/runs/{run.pk}/") for run in study.runs.all()} == {1}


def test_a_questions_answer_is_filtered_exported_and_compared(lab):
    first, second = study_of(lab, *named("Calibration")), study_of(lab, "calibration with infeasible points")
    study_of(lab, "never fails")
    client, (one,), (other,) = lab.client(lab.viewer), first.runs.all(), second.runs.all()
    assert set(client.get("/runs/?kind=calibration").context["runs"]) == {one, other}
    assert [study for study, _ in client.get("/?kind=calibration").context["rows"]] == [second, first]

    points = [
        {"live_to_dead": curve.live_to_dead, **point.dump()}
        for curve in other.result.findings.curves
        for point in curve.points
    ]
    assert client.get(f"/studies/{second.pk}/export.json").json()["runs"][0]["tables"]["calibration_points"] == points
    sheet = load_workbook(io.BytesIO(client.get(f"/studies/{second.pk}/export.xlsx").content))["Calibration points"]
    head, *rows = sheet.values
    assert [row[head.index("β")] for row in rows] == pytest.approx([point["beta"] for point in points])

    for query in (f"run={one.pk}&run={other.pk}", f"study={first.pk}&study={second.pk}"):
        assert "Calibrated factor 0.875" in words(client.get(f"/compare/?{query}"))


def test_a_page_refuses_a_newer_format_by_name_and_the_api_gives_it_as_it_is(lab):
    client, run = lab.client(lab.viewer), study_of(lab, "never fails").runs.get()
    client.defaults["HTTP_AUTHORIZATION"] = f"Bearer {people.create_token(lab.viewer, 'test')[1]}"
    newer = {"format": "frel-result/99", "mass": 1}
    RunData.objects.update(result=newer)
    for url in (f"/runs/{run.pk}/", f"/runs/{run.pk}/files/replay.py"):
        assert "has the format 'frel-result/99'" in words(client.get(url))
    assert client.get(f"/api/runs/{run.pk}").json()["result"] == newer
    RunData.objects.update(spec={"format": "frel-run/99"})
    refused = client.get(f"/studies/{run.study_id}/")
    assert (refused.status_code, "a newer frel wrote it" in words(refused)) == (422, True)


def test_a_question_with_no_folder_on_the_site_stops_the_start(db, monkeypatch):
    assert registry.check_questions() == []
    monkeypatch.setattr(registry, "QUESTION_KINDS", (*QUESTION_KINDS, "fatigue"))
    with pytest.raises(SystemCheckError, match="'fatigue' has no folder on the site"):
        call_command("check", tags=["questions"])
    with pytest.raises(InputError, match=r"studies/questions/fatigue/question\.py"):
        set_up()


def test_the_queries_of_the_docs_give_what_the_results_hold(lab):
    designs = list(study_of(lab, *named("As in the paper"), "no feasible design").runs.all())[:-1]
    calibrations = study_of(lab, *named("Calibration"), "calibration with infeasible points").runs.all()
    answers = []
    with connection.cursor() as cursor:
        for query in re.findall(r"```sql\n(.*?)```", PAGE, re.DOTALL):
            cursor.execute(query)
            answers.append(cursor.fetchall())
    governing, by_factor, hard_worked = answers

    modes = [min((each for each in run.result.reliability.modes if each.converged), key=beta) for run in designs]
    assert sorted(governing) == sorted(
        (run.frame_name, run.method, mode.combination, mode.beta, quantity, share)
        for run, mode in zip(designs, modes, strict=True)
        for quantity, share in mode.importance.items()
        if share >= 0.1
    )

    betas = defaultdict(list)
    for found in (run.result.findings for run in calibrations):
        for point in (point for curve in found.curves for point in curve.points if point.converged):
            betas[found.family, found.approach, point.factor].append(point.beta)
    assert by_factor == [
        (*key, len(some), pytest.approx(fmean(some)), min(some)) for key, some in sorted(betas.items())
    ]

    sound = [run for run in Run.objects.all() if run.result.design and run.result.design.feasible]
    expected = [
        (run.frame_name, run.method, member, run.result.frame.members[member].section, utilisation)
        for run in sound
        if "paper-fidelity" not in {notice.code for notice in run.result.warnings}
        for member, utilisation in run.result.design.utilisations.items()
        if utilisation > 0.9
    ]
    assert sorted(hard_worked) == sorted(expected)
    assert all(answers) and RunWarning.objects.filter(code="paper-fidelity").exists()


def beta(mode):
    return mode.beta


def test_the_docs_draw_every_table_and_key_and_name_every_column_of_a_result():
    tables = [table for table in apps.get_app_config("studies").get_models() if "Historical" not in table.__name__]
    keys = [field for table in tables for field in table._meta.concrete_fields if field.related_model in tables]
    lines = {
        f"{key.related_model._meta.model_name} {'|o' if key.null else '||'}--{'o|' if key.one_to_one else 'o{'} "
        f"{key.model._meta.model_name} : {key.name}"
        for key in keys
    }
    assert set(re.findall(r"^    (\w+ \S+--\S+ \w+ : \w+)$", PAGE, re.MULTILINE)) == lines
    assert [table for table in tables if not re.search(rf"\b{table._meta.model_name}\b", PAGE)] == []

    rows = dict(re.findall(r"^\| `(\w+)` \|.*\| (.*) \|$", PAGE, re.MULTILINE))
    point = re.search(r"^A \*point\* (.*?)\n\n", PAGE, re.MULTILINE | re.DOTALL)[1]
    for table in result_tables():
        listed = re.findall(r"`(\w+)`", rows[table._meta.model_name].replace("a *point*", point))
        own = [field.name for field in table._meta.concrete_fields if not (field.is_relation or field.primary_key)]
        assert set(listed) == set(own) - {"position"}, table.__name__
