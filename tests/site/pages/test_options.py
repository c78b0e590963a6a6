"""What follows on the site from the options' labels."""

import json
from pathlib import Path

import pytest

from engine.assessment.inquiries import Calibration, Stochastic
from engine.assessment.question import check_run
from engine.errors import InputError
from studies.api.studies import StudyIn
from studies.jobs import operations
from studies.jobs.planning import Grid
from studies.models import Study
from studies.store.library import default_model
from tests.site.pages.reading import form_values, shown_values, words

RELEASED = json.loads((Path(__file__).parents[2] / "data" / "options-0.1.0.json").read_text())
NEW = "/studies/new/"


def asking(lab, inquiry, methods=("given",), **options):
    study = Study(team=lab.team, name="Asked", model=default_model()).with_options(options)
    return operations.create_study(study, Grid([lab.library["frame-01"]], methods, inquiry=inquiry))


def settings(lab, study):
    return lab.client(lab.viewer).get(f"/studies/{study.pk}/").context["facts"]


def test_the_released_fields_of_the_form_and_keys_of_the_api_are_there(lab):
    assert set(RELEASED["form"]) <= set(lab.client(lab.editor).get(NEW).context["form"].fields)
    keys = StudyIn.model_json_schema()["properties"]
    assert {name: keys[name].get("default") for name in RELEASED["api"]} == RELEASED["api"]


def test_an_option_that_is_not_sent_has_its_default_but_an_emptied_one_is_an_error(lab):
    client, sent = lab.client(lab.editor), {"name": "Few", "frames": [lab.library["frame-01"].pk], "methods": ["given"]}
    sent |= {"model": default_model().pk, "question": "stochastic"}
    assert list(client.post(NEW, sent | {"combinations": " "}).context["form"].errors) == ["combinations"]
    client.post(NEW, sent)
    study = Study.objects.get()
    assert study.options == Study(model=default_model()).options
    assert study.runs.get().spec.inquiry == Stochastic(random_loads=False)


def test_a_clone_keeps_every_option(lab):
    options = {"combinations": ("1.35D", "1.0D+1.5W"), "drift_limit": 250.5, "buckling_limits": True, "seed": 0}
    original = asking(lab, Stochastic(full=False, samples=20), ["DAM"], live_scope="floor", fidelity="hinge", **options)
    client = lab.client(lab.editor)
    client.post(NEW, shown_values(client.get(f"{NEW}?clone={original.pk}").context["form"]))
    clone = Study.objects.get(name="Asked (copy)")
    assert clone.options == original.options
    assert clone.runs.get().spec == original.runs.get().spec


def test_a_calibration_of_given_sections_follows_the_studys_combinations_and_so_do_its_added_runs(lab):
    study = asking(lab, Calibration(), combinations=("1.35D+1.5Lr",), drift_limit=400)
    operations.extend_study(study, Grid([lab.library["frame-02"]], ["given"]))
    rules = [run.spec.design_rules for run in study.runs.all()]
    assert [(each.combinations, each.drift_limit) for each in rules] == [(("1.35D+1.5Lr",), None)] * 2
    assert (settings(lab, study)["Combinations"], "Drift limit" in settings(lab, study)) == ("1.35D+1.5Lr", False)
    with pytest.raises(InputError, match="rules: they are for a question that designs or checks by itself"):
        check_run(study.runs.first().spec.replace(inquiry=None))


def test_the_settings_keep_the_design_rules_beside_given_sections(lab):
    listed = settings(lab, asking(lab, Stochastic(), ["DAM", "given"], drift_limit=300))
    assert (listed["Drift limit"], listed["Loads for drift"]) == ("height / 300", "1.0D+0.5L+0.5Lr+0.42W")
    assert not {"Loads for deflection", "Yield surface", "Precision"} & set(listed)


def test_compare_marks_just_the_options_that_differ(lab):
    first, second = lab.study(), lab.study(member_scope="frame", deflection_limit=360)
    response = lab.client(lab.viewer).get(f"/compare/?study={first.pk}&study={second.pk}")
    differing = {line.name: line.values[1] for line in response.context["differences"].settings if line.differs}
    assert differing == {"Deflection limit": "span / 360", "Steel and sizes are shared by": "All members"}


def test_the_estimate_repeats_the_key_options_that_bear_on_the_runs(lab):
    client = lab.client(lab.editor)
    sent = form_values(client.get(NEW)) | {"frames": [lab.library["frame-01"].pk], "drift_limit": "400"}
    assert "Drift limit height / 400" in words(client.post("/studies/estimate/", sent))
    assert "Drift limit" not in words(client.post("/studies/estimate/", sent | {"methods": ["given"]}))
