"""The JSON API, as a script uses it."""

import pytest
from django.test import Client

from engine.frames import library_frame
from studies.accounts.people import create_token
from studies.models import ApiToken, Study

JSON = "application/json"
QUICK = {"name": "Portals", "frames": ["frame-01"], "methods": ["DAM"], "fidelity": "paper", "samples": 200}


def client_of(user):
    return Client(enforce_csrf_checks=True, headers={"Authorization": f"Bearer {create_token(user, 'script')[1]}"})


def test_a_script_uploads_a_frame_starts_a_study_and_reads_its_results(lab, work_off):
    api = client_of(lab.editor)
    content = library_frame("frame-01").dump()
    frame = api.post("/api/frames", content, JSON).json()
    assert api.get(f"/api/frames/{frame['id']}").json()["frame"] == content
    created = api.post("/api/studies", QUICK | {"frames": [frame["id"]], "directions": "given"}, JSON)
    assert created.status_code == 201
    address = f"/api/studies/{created.json()['id']}"
    assert api.post(f"{address}/cancel").json() == api.post(f"{address}/resume").json() == {"runs": 1}
    work_off()

    results = api.get(f"{address}/results").json()
    (run,) = results["runs"]
    assert (results["status"], run["frame"], run["method"]) == ("finished", "Frame 1", "DAM")
    assert run["weight_kg"] == pytest.approx(1555, abs=2)  # Akchurin et al., Table 4.
    assert api.get(f"/api/runs/{run['id']}").json()["result"]["reliability"]["beta"] == run["beta"]
    assert api.post(f"{address}/extend", {"frames": [frame["id"]], "methods": ["DAM", "AEAM"]}, JSON).json() == {
        "runs": 1
    }
    assert [study["counts"]["queued"] for study in api.get("/api/studies").json()["items"]] == [1]
    assert api.delete(address).status_code == 204
    assert not Study.objects.exists()


def test_a_token_is_stored_hashed_and_dies_with_its_row_or_its_user(lab):
    token, secret = create_token(lab.viewer, "script")
    assert secret not in str(ApiToken.objects.values().get())
    api = Client(headers={"Authorization": f"Bearer {secret}"})
    assert api.get("/api/teams").json() == [{"id": str(lab.team.pk), "name": "Steel lab", "role": "viewer"}]
    lab.viewer.is_active = False
    lab.viewer.save()
    assert api.get("/api/teams").status_code == 401
    lab.viewer.is_active = True
    lab.viewer.save()
    token.delete()
    assert api.get("/api/teams").status_code == 401


def test_a_browsers_login_is_no_key_to_the_api(lab):
    assert lab.client(lab.owner).post("/api/studies", QUICK, JSON).status_code == 401


@pytest.mark.parametrize(
    ("body", "message"),
    [
        (QUICK | {"sample": 5}, "sample"),
        (QUICK | {"frames": ["frame-1"]}, "no frame 'frame-1'"),
        (QUICK | {"model": "unknown"}, "no statistical model 'unknown'"),
        (QUICK | {"samples": 10**30}, "samples"),
        (QUICK | {"name": "a\0b"}, "not text"),
        (QUICK | {"team": "Other lab"}, "no team of yours"),
        ({"frames": ["frame-01"]}, "name"),
        ("[1]", "one JSON object"),
        ('{"name": ', "line 1"),
        ("[" * 100_000, "nest"),
    ],
    ids=lambda value: str(value)[-24:],
)
def test_a_bad_request_is_refused_with_its_cause(lab, body, message):
    answer = client_of(lab.editor).post("/api/studies", body, JSON)
    assert answer.status_code in (400, 422)
    assert message in answer.json()["detail"]
    assert not Study.objects.exists()


def test_replacing_a_frame_that_has_changed_meanwhile_is_a_conflict(lab):
    api, content = client_of(lab.editor), library_frame("frame-01").dump()
    frame = api.post("/api/frames", content, JSON).json()
    address = f"/api/frames/{frame['id']}?based_on={frame['digest']}"
    assert [api.put(address, content | {"name": name}, JSON).status_code for name in "AB"] == [200, 409]


def test_another_teams_frame_cannot_be_put_into_a_study(lab):
    frame = client_of(lab.editor).post("/api/frames", library_frame("frame-01").dump(), JSON).json()
    answer = client_of(lab.outsider).post("/api/studies", QUICK | {"frames": [frame["id"]]}, JSON)
    assert (answer.status_code, "no frame" in answer.json()["detail"]) == (422, True)


def test_the_description_names_every_route_and_no_other_host(lab):
    client = lab.client(lab.viewer)
    assert "/api/studies/{study_id}/results" in client.get("/api/openapi.json").json()["paths"]
    assert "://" not in client.get("/api/docs").text


def test_every_kind_of_error_is_json_with_its_cause(lab, monkeypatch):
    api, nobody = client_of(lab.editor), "00000000-0000-0000-0000-000000000000"
    api.raise_request_exception = False
    monkeypatch.setattr("studies.accounts.access.section_tables_of", lambda user: 1 / 0)
    answers = [
        (400, "line 1, column 2", api.post("/api/studies", "{nope", JSON)),
        (400, "samples is not a finite number", api.post("/api/studies", '{"samples": NaN}', JSON)),
        (400, "null character", api.get("/api/frames?team=%00")),
        (400, "host name", api.get("/api/frames", headers={"Host": "not a name"})),
        (401, "Authorization: Bearer", Client().get("/api/studies")),
        (401, "no valid token", Client().get("/api/studies", headers={"Authorization": "Bearer é"})),
        (403, "library cannot be changed", api.delete(f"/api/frames/{lab.library['frame-01'].pk}")),
        (403, "only for reading", api.post("/api/docs")),
        (404, "no statistical model with this id", api.get(f"/api/models/{nobody}")),
        (404, "no study with this id", api.post(f"/api/studies/{nobody}/cancel")),
        (404, "'/api/studies/7' is no route", api.get("/api/studies/7")),
        (404, "/api/docs lists", api.post("/api/study")),
        (404, "/api/docs lists", api.get("/api/")),
        (405, "takes GET or POST, not PATCH", api.patch("/api/studies")),
        (413, "the limit is 20 MB", api.post("/api/frames", "{}", JSON, CONTENT_LENGTH=str(30 * 2**20))),
        (422, "a JSON object as its body", api.post("/api/studies", "", JSON)),
        (422, "offset: must be at most", api.get(f"/api/studies?offset={10**30}")),
        (422, "limit: must be a whole number, not 'x'", api.get("/api/frames?limit=x")),
        (500, "fault of its own", api.get("/api/section-tables")),
    ]
    for status, cause, answer in answers:
        assert (answer.status_code, list(answer.json())) == (status, ["detail"]), cause
        assert cause in answer.json()["detail"]


@pytest.mark.parametrize(
    ("change", "detail"),
    [
        ({"samples": -5, "model": None}, "samples: must be at least 100, not -5"),
        ({"target": 3}, "target: unknown key in this place"),
        ({"loadings": ["both"]}, "loadings, item 1: must be 'proportional' or 'nonproportional', not 'both'"),
        (
            {"inquiry": {"kind": "sweep", "quantity": "Fy", "values": [None]}},
            "inquiry.values, item 1: must be a number, not null",
        ),
        (
            {"inquiry": {"kind": "sweep", "quantty": "Fy", "values": [1]}},
            "inquiry.quantty: unknown key (did you mean 'quantity'?)",
        ),
        ({"inquiry": {}}, "inquiry.kind: missing"),
    ],
)
def test_a_wrong_value_gets_one_message_that_names_its_key(lab, change, detail):
    answer = client_of(lab.editor).post("/api/studies", QUICK | change, JSON)
    assert (answer.status_code, answer.json()) == (422, {"detail": detail})


def test_the_answer_names_the_keys_that_have_no_effect(lab):
    def unused(**change):
        return client_of(lab.editor).post("/api/studies", QUICK | change, JSON).json()["unused"]

    assert unused() == {}
    assert unused(model=None, precision=None) == {"samples": "only a design is asked for"}
    assert set(unused(surface="aisc", drift_combination="1.0W")) == {"surface", "drift_combination"}
    assert set(unused(inquiry={"kind": "stochastic", "full": False, "demand": 2})) == {"samples", "inquiry.demand"}
    seismic = {"frames": ["braced-05"], "methods": ["given"], "model": "mohammadhosseini", "loadings": ["proportional"]}
    asked = {"kind": "seismic", "design": "free"}
    assert set(unused(**seismic, inquiry=asked)) == {"fidelity", "loadings", "inquiry.design"}
