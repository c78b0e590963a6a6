"""Run by tests/layout/test_extending.py, in its copy of the project."""

import json
import math

import pytest
from django.contrib.auth.models import User
from django.urls import reverse

from engine.assessment.statistics.model import StatisticalModel
from engine.frames import read_frame, write_frame
from studies import models
from studies.models import Frame, Run, Study
from studies.store.statistics import save_model
from tests.builders import beam
from tests.cli.conftest import frel  # noqa: F401
from tests.site.backend.test_api import JSON, client_of
from tests.site.pages.reading import words
from tests.site.pages.test_study_form import NEW, submit

DEAD, SNOW = 0.1, 0.2
BEAM = beam(240, "W18X35", DEAD, {"left": "pinned", "right": "roller"})
ROOF = BEAM.replace(name="Roof", loads=BEAM.loads | {"S": [{"member": "beam", "wy": -SNOW}]})
# Plastic theory: the beam carries 8 Zx Fy / L², with Zx = 66.5 in³ from the AISC table.
CAPACITY = 8 * 66.5 * 50 / 240**2
SNOWY = StatisticalModel.parse(
    {
        "name": "Snowy",
        "variables": [
            {"quantity": quantity, "distribution": "normal", "mean": 1.0, "cov": cov}
            for quantity, cov in (("dead", 0.1), ("live_max", 0.2), ("snow_max", 0.25))
        ],
    }
)
# The margin is normal. A capacity within 2 % of plastic theory's moves β by under 0.2.
BETA = pytest.approx((CAPACITY - DEAD - SNOW) / math.hypot(0.1 * DEAD, 0.25 * SNOW), abs=0.2)
NO_STATISTICS = "snow load S, but the statistics of Akchurin et al. have no snow_max"


@pytest.fixture
def api(lab):
    return client_of(lab.editor)


@pytest.fixture
def roof(api):
    return Frame.objects.get(pk=api.post("/api/frames", ROOF.dump(), JSON).json()["id"])


def test_the_option_is_in_the_form_the_settings_and_the_comparison(lab):
    client = lab.client(lab.editor)
    assert "Camber In per cent of the span." in words(client.get(NEW))
    assert submit(lab, camber=6).context["form"].has_error("camber")
    for camber in (1, 2):
        submit(lab, camber=camber, methods=["DAM"], loadings=["proportional"])
    first, second = Run.objects.order_by("study__camber")
    assert (first.spec.design.camber, second.spec.design.camber) == (1, 2)
    assert "Camber 1 " in words(client.get(reverse("run", args=[first.pk])))
    assert "Camber ≠ 1 2 " in words(client.get(reverse("compare"), {"run": [first.pk, second.pk]}))
    assert client.get(NEW, {"clone": second.study_id}).context["form"]["camber"].value() == "2"


def test_the_option_is_in_the_api(lab, api):
    schemas = lab.client(lab.editor).get("/api/openapi.json").json()["components"]["schemas"]
    assert schemas["StudyIn"]["properties"]["camber"]["description"] == "In per cent of the span."
    asked = {"name": "Cambered", "frames": ["frame-01"], "methods": ["DAM"]}
    assert api.post("/api/studies", asked | {"camber": 6}, JSON).status_code == 422
    assert api.post("/api/studies", asked | {"camber": 2}, JSON).status_code == 201
    assert Run.objects.get().spec.design.camber == 2


def test_the_question_is_asked_in_the_form_and_answered_on_the_pages_and_in_the_api(lab, api, roof, work_off):
    client, snowy = lab.client(lab.editor), save_model(models.StatisticalModel(), SNOWY)
    assert "How far is the frame from collapse?" in words(client.get(NEW))
    submit(lab, question="reserve", overload=1.25, frames=[roof.pk], methods=["given"], model=snowy.pk)
    asked = {"name": "Twice", "frames": [str(roof.pk)], "methods": ["given"], "model": "Snowy"}
    api.post("/api/studies", asked | {"inquiry": {"kind": "reserve", "overload": 2.5}}, JSON)
    work_off()
    for study, overload in zip(Study.objects.order_by("created_at"), (1.25, 2.5), strict=True):
        (run,) = api.get(f"/api/studies/{study.pk}/results").json()["runs"]
        assert run["kind"] == "reserve"
        assert run["answer"] == pytest.approx(CAPACITY / (DEAD + SNOW) / overload, rel=0.02)
        for address in (reverse("study", args=[study.pk]), reverse("run", args=[run["id"]])):
            assert f"Reserve of Roof {run['answer']:.3f}" in words(client.get(address))
        assert f"reserve {run['answer']:#.3g}" in words(client.get(reverse("runs"), {"kind": "reserve"}))
        exported = client.get(reverse("study-export", args=[study.pk, "json"]))
        assert f'"reserve": {run["answer"]}' in exported.text
        assert run["key_figures"][0]["value"] == run["answer"]
    compared = words(client.get(reverse("compare"), {"study": [study.pk for study in Study.objects.all()]}))
    assert f"Reserve {run['answer']:.3f} {2 * run['answer']:.3f} +{run['answer']:.3f} (+100.0 %)" in compared


def test_the_load_type_is_drawn_edited_and_given_a_beta_only_by_statistics_that_have_it(lab, api, roof, work_off):
    client = lab.client(lab.editor)
    assert "Snow" in words(client.get(reverse("frame", args=[roof.pk])))
    assert "S" in client.get(reverse("frame-edit", args=[roof.pk])).context["setup"]["choices"]["type"]
    assert NO_STATISTICS in words(submit(lab, frames=[roof.pk], methods=["given"]))
    asked = {"name": "Snow", "frames": [str(roof.pk)], "methods": ["given"], "reliability_method": "form"}
    assert NO_STATISTICS in api.post("/api/studies", asked, JSON).json()["detail"]
    save_model(models.StatisticalModel(), SNOWY)
    api.post("/api/studies", asked | {"model": "Snowy"}, JSON)
    work_off()
    assert Run.objects.get().beta == BETA
    admin = lab.client(User.objects.create_superuser("admin"))
    assert "Snow load, lifetime maximum" in admin.get(reverse("admin:studies_statisticalmodel_add")).text


def test_the_load_type_is_on_the_command_line(frel, tmp_path):  # noqa: F811
    write_frame(ROOF, tmp_path / "roof.xlsx")
    assert read_frame(tmp_path / "roof.xlsx") == ROOF
    (tmp_path / "snowy.json").write_text(json.dumps(SNOWY.dump()))
    found = frel("analyze roof.xlsx --combination 1.2D+1.6S --json").json
    assert found["load_factor"] == pytest.approx(CAPACITY / (1.2 * DEAD + 1.6 * SNOW), rel=0.02)
    refused = frel("reliability roof.xlsx")
    assert refused.status == 2 and NO_STATISTICS in refused.err
    found = frel("reliability roof.xlsx --model snowy.json --method form --json").json
    assert found["beta"] == BETA
    assert min(found["modes"], key=lambda mode: mode["beta"])["combination"] == "D + L apt + S max"


@pytest.mark.django_db(transaction=True)
def test_the_option_and_the_question_are_on_the_command_line(frel):  # noqa: F811
    for command in ("design", "reliability", "sample", "calibrate", "lightest", "sweep", "submit"):
        assert "--camber" in frel(f"{command} --help").out
    assert "--camber has no effect here" in frel("reliability frame-01 --camber 2").err
    assert frel("submit frame-01 --camber 2 --question reserve --overload 1.5").status == 0
    spec = Run.objects.get().spec
    assert (spec.design.camber, spec.kind, spec.inquiry.overload) == (2, "reserve", 1.5)
