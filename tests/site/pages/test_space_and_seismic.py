"""Space frames, seismic studies and the examples, from their forms to their pages."""

import pytest

from engine.frames import library_frame
from studies.forms.examples import EXAMPLES
from studies.jobs import operations
from studies.models import Frame, Run, StatisticalModel, Study
from studies.store.frames import create_frame, frame_value
from studies.store.statistics import model_value, save_model
from tests.builders import space_frame
from tests.seismic.frames import unsized
from tests.site.pages.reading import form_values


def start(lab, example, **changes):
    client = lab.client(lab.editor)
    return client, client.post("/studies/new/", form_values(client.get(f"/studies/new/?example={example}")) | changes)


@pytest.mark.parametrize("example", EXAMPLES)
def test_an_example_fills_the_form_with_a_study_that_can_start(lab, example):
    _, response = start(lab, example)
    assert response.status_code == 302, response.context["form"].errors
    assert {run.library_name for run in Run.objects.all()} == set(EXAMPLES[example].frames)


def test_a_generated_space_frame_keeps_its_rigid_floors_through_the_editor(lab):
    client = lab.client(lab.editor)
    plan = form_values(client.get("/frames/generate/")) | {"bay_depths": "6 4,5", "rigid_floors": "on"}
    assert "In three dimensions" in client.post("/frames/generate/", plan, follow=True).text
    row = Frame.objects.get(team=lab.team)
    made, url = frame_value(row), f"/frames/{row.pk}/edit/"
    assert (made.rigid_floors, max(z for *_, z in made.nodes.values())) == (True, 10.5)
    assert client.post(url, form_values(client.get(url))).status_code == 302
    assert frame_value(Frame.objects.get(pk=row.pk)) == made


@pytest.mark.postgres(reason="JSON keys and floats must come back as they were")
def test_the_database_returns_the_tower_as_it_was_given(library):
    assert frame_value(library["tower-22"]) == library_frame("tower-22")


def test_a_space_frame_is_studied_with_hinges_beside_a_planar_one(lab, work_off):
    frames = [create_frame(space_frame(), lab.team), "frame-01"]
    study = lab.study(frames, ["given"], fidelity="converged", surface="mcguire")
    work_off()
    space, planar = study.runs.all()
    assert (space.fidelity, space.status, planar.fidelity) == ("hinge", "finished", "converged")
    page = lab.client(lab.viewer).get(f"/runs/{space.pk}/").text
    assert all(words in page for words in ("McGuire", "Plastic hinges", "data-angle"))


@pytest.mark.postgres(reason="it stores seismic results and copies them")
def test_a_seismic_study_is_computed_shown_cloned_and_recomputed_without_redesigning(lab, work_off):
    own = {"spectrum": "T (s)\tSa (g)\n0\t0,4\n0,1\t0,9\n0,5\t0,9\n3\t0,15", "drift_limits": "0.3 0.6 1"}
    quick = {"frames": [create_frame(unsized(), lab.team).pk], "generations": 1, "samples": 200, "route": "direct"}
    client, response = start(lab, "bracing", **own | quick)
    work_off()
    fixed, free = Run.objects.all()
    assert (fixed.method, free.method, free.status) == ("fixed", "free", "finished")
    assert free.weight_kg <= fixed.weight_kg
    assert free.spec.inquiry.hazard.table.points[1] == (0.1, 0.9)
    for url in (response.url, f"{response.url}export.html"):
        assert "Exceedance against weight" in client.get(url).text
    assert "Braces at CP" in client.get(f"/runs/{free.pk}/").text
    files = (f"/runs/{free.pk}/files/{name}" for name in ("replay.py", "frame.xlsx", "run.json"))
    for url in (
        *files,
        f"{response.url}export.xlsx",
        f"{response.url}extend/",
        f"/compare/?run={fixed.pk}&run={free.pk}",
    ):
        assert client.get(url).status_code == 200, url

    client.post("/studies/new/", form_values(client.get(f"/studies/new/?clone={free.study_id}")))
    assert [run.reused_from for run in Study.objects.first().runs.all()] == [fixed, free]
    assert [run.headline for run in Study.objects.first().runs.all()] == [fixed.headline, free.headline]

    row = StatisticalModel.objects.get(preset="mohammadhosseini")
    model = model_value(row)
    save_model(row, model.with_variable(model.by_quantity["spectral_acceleration"].replace(cov=0.5)))
    (newer,) = operations.recompute(Run.objects.filter(pk=free.pk))
    work_off()
    newer.refresh_from_db()
    assert newer.result.frame == free.result.frame
    assert newer.headline > free.headline


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"methods": ["DAM"], "loadings": ["proportional"]}, "and not DAM"),
        ({"question": "beta"}, "Fixed bracing is for a seismic study"),
        ({"hazard_factors": "1 2"}, "Give three numbers"),
        ({"spectrum": "0 0.3\n1"}, "Line 2 needs a period and Sa"),
        ({"spectrum": "1 0.3\n0.5 0.2"}, "The periods must rise"),
    ],
)
def test_a_bad_seismic_study_is_explained(lab, changes, message):
    assert message in start(lab, "bracing", **changes)[1].text
