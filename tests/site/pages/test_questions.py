"""Studies that ask for more than β, from the form to their pages."""

import pytest

from engine.assessment.run import run as compute
from studies.jobs import operations
from studies.models import Run, Study
from studies.store.library import default_model
from studies.store.statistics import model_value, save_model
from tests.site.pages.reading import form_values

QUESTIONS = {
    "calibration": ({"target": "3", "live_to_dead": "1,5 3", "factors": "0.6 1.1"}, "Factor for a mean β of 3"),
    "lightest": ({"target": "2.5"}, "The lightest design for β = 2.5"),
    "sweep": ({"quantity": "Fy", "parameter": "cov", "values": "0.05; 0.1"}, "β by Yield stress: COV"),
    "stochastic": ({"traces": "100", "random_loads": "on"}, "Distribution of the collapse factor"),
}


def submit(lab, question, **fields):
    client = lab.client(lab.editor)
    data = form_values(client.get("/studies/new/"))
    data |= {"name": "Asked", "frames": [lab.library["frame-01"].pk], "methods": ["given"], "samples": 300}
    data |= {"fidelity": "paper", "directions": "given", "question": question}
    return client, client.post("/studies/new/", data | fields)


@pytest.mark.parametrize("question", QUESTIONS)
@pytest.mark.postgres(reason="it stores each question's results")
def test_a_question_is_asked_in_the_form_computed_by_a_worker_and_answered_on_both_pages(lab, work_off, question):
    fields, heading = QUESTIONS[question]
    client, response = submit(lab, question, **fields)
    assert "Nothing to show" in client.get(response.url).text
    work_off()
    run = Run.objects.get()
    assert (run.kind, run.status) == (question, "finished")
    assert run.result == compute(run.spec)
    assert run.headline == run.result.findings.headline
    for url in (response.url, f"{response.url}export.html", f"/runs/{run.pk}/"):
        assert heading in client.get(url).text
    assert client.get(f"{response.url}export.xlsx").status_code == 200
    clone = client.get(f"/studies/new/?clone={run.study_id}").context["form"]
    assert clone["question"].value() == question


@pytest.mark.postgres(reason="it looks stored runs up and copies them")
def test_extending_and_recomputing_keep_the_question_and_what_is_shared(lab, work_off):
    submit(lab, "sweep", member_scope="frame", reliability_method="form", **QUESTIONS["sweep"][0])
    study = Study.objects.get()
    operations.extend_study(study, operations.grid_of(study)._replace(methods=["DAM"], loadings=["proportional"]))
    work_off()
    model = model_value(default_model())
    save_model(default_model(), model.with_variable(model.by_quantity["wind_max"].replace(cov=0.5)))
    newer = operations.recompute(study.runs.all())
    work_off()
    assert len(newer) == 2
    for run in Run.objects.filter(replaces__isnull=False):
        assert {variable.scope for variable in run.spec.reliability.model.variables} == {"frame"}
        assert run.headline < run.replaces.headline
        assert run.result.design == run.replaces.result.design


def test_a_bad_question_is_explained_and_another_questions_fields_are_ignored(lab):
    _, response = submit(lab, "sweep", quantity="Fy", parameter="bound", values="0.1", traces="many")
    assert list(response.context["form"].errors) == ["question"]
    assert "Only sway has a bound" in response.text
