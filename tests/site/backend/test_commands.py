"""The site's commands, called in this process on the test's database."""

import json
import socket

import pytest
from django.contrib.auth.models import User

from engine import __version__
from engine.frames import library_frame, write_frame
from engine.frames.files import sections_csv
from engine.frames.sections import w_shapes
from studies.models import Cluster, Frame, Installation, SectionTable, Study, Team


def test_a_submitted_study_is_queued_and_its_results_can_be_read(frel, work_off):
    options = ("--methods", "dam, given", "--fidelity", "paper", "--directions", "given", "--samples", 200)
    status, out, err = frel("submit", "frame-01", *options, "--json")
    study = json.loads(out)["study"]
    assert (status, "No worker is taking work" in err) == (0, True)
    assert json.loads(frel("results", study, "--json")[1])["status"] == "queued"
    work_off()
    answer = json.loads(frel("results", study, "--json", "--wait")[1])
    assert answer["status"] == "finished"
    assert [(run["frame"], run["method"], run["loading"], run["status"]) for run in answer["runs"]] == [
        ("frame-01", "DAM", "proportional", "finished"),
        ("frame-01", "given", "", "finished"),
    ]
    assert answer["runs"][0]["weight_kg"] == pytest.approx(1555, abs=2)  # Akchurin et al., Table 4.
    assert "1,555" in frel("results", "frame 1")[1]


def test_a_file_is_stored_once_however_often_it_is_submitted(frel, tmp_path):
    write_frame(library_frame("frame-01"), path := tmp_path / "portal.json")
    for loading in ("both", "proportional,nonproportional"):
        assert json.loads(frel("submit", path, "--loading", loading, "--precision", 0.02, "--json")[1])["runs"] == 12
    assert Frame.objects.exclude(team=None).count() == 1
    assert Study.objects.first().runs.first().spec.reliability.precision == 0.02


@pytest.fixture
def stock(tmp_path):
    (path := tmp_path / "stock.csv").write_text(sections_csv([w_shapes()["W14X68"], w_shapes()["W18X35"]]))
    return path


def submitted(frel, line, *more):
    status, out, err = frel("submit", *line.split(), *more, "--json")
    assert status == 0, err
    return [run.spec for run in Study.objects.get(pk=json.loads(out)["study"]).runs.all()]


def test_design_rules_and_scopes_are_submitted_and_a_pool_is_stored_once(frel, stock):
    line = "frame-01 --methods DAM --combination 1.35D+1.5Lr --drift-limit 300 --search paper"
    (spec,) = submitted(frel, line, "--pool", stock, "--share-members", "frame")
    assert (spec.design.combinations, spec.design.drift_limit, spec.design.search) == (("1.35D+1.5Lr",), 300, "paper")
    assert [section.name for section in spec.design.pool] == ["W14X68", "W18X35"]
    assert {variable.scope for variable in spec.reliability.model.variables} == {"frame"}
    for pool in (stock, "Stock"):
        (alone,) = submitted(frel, line, "--pool", pool, "--design-only")
        assert (alone.design, alone.reliability) == (spec.design, None)
    assert SectionTable.objects.exclude(team=None).count() == 1


@pytest.mark.parametrize(
    ("line", "asked"),
    [
        ("calibration --method ddm --live-to-dead 3,1.5", {"family": "DDM", "live_to_dead": (1.5, 3)}),
        ("lightest --target 3.5", {"target": 3.5}),
        ("sweep --variable Fy --values 0.1,0.2", {"quantity": "Fy", "values": (0.1, 0.2)}),
        ("stochastic --samples 50 --no-full --loads nominal", {"samples": 50, "full": False, "random_loads": False}),
        ("stochastic --combination D+W --design-combination 1.5D", {"combination": "1.0D+1.0W"}),
    ],
)
def test_a_question_is_submitted_with_the_flags_of_its_own_command(frel, line, asked):
    (spec,) = submitted(frel, f"frame-01 --question {line}")
    assert (spec.kind, spec.design.method, spec.frame) == (line.split()[0], "AIAM90", library_frame("frame-01"))
    assert {name: getattr(spec.inquiry, name) for name in asked} == asked


def test_a_seismic_study_is_submitted_with_its_own_methods_and_statistics(frel):
    specs = submitted(frel, "braced-05 --question=seismic --method network --generations 3 --samples 600")
    assert [(spec.inquiry.design, spec.inquiry.method, spec.inquiry.generations) for spec in specs] == [
        ("fixed", "network", 3),
        ("free", "network", 3),
    ]
    assert (specs[0].reliability.samples, specs[0].design) == (600, None)


def test_load_ratios_make_a_copy_of_the_frame_for_each_pair(frel):
    def total(frame, kind, axis):
        on_nodes = sum(getattr(load, f"f{axis}") for load in frame.loads[kind])
        along = sum(getattr(load, f"w{axis}") * frame.length(load.member) for load in frame.loads[kind] if load.member)
        return abs(on_nodes + along)

    def factored(frame):
        return 1.2 * total(frame, "D", "y") + 1.6 * total(frame, "Lr", "y")

    frames = [spec.frame for spec in submitted(frel, "frame-01 --methods DAM --live-to-dead 1,3 --wind-to-dead 0.2")]
    assert [frame.name for frame in frames] == ["Frame 1, L/D 1, W/D 0.2", "Frame 1, L/D 3, W/D 0.2"]
    for frame, ratio in zip(frames, (1, 3), strict=True):
        dead = total(frame, "D", "y")
        assert (total(frame, "Lr", "y") / dead, total(frame, "W", "x") / dead) == pytest.approx((ratio, 0.2))
        assert factored(frame) == pytest.approx(factored(library_frame("frame-01")))
    assert {run.published for run in Study.objects.get().runs.all()} == {None}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("--methods", "LRFD"), "no design method 'LRFD'"),
        (("--loading", "cyclic"), "--loading is proportional, nonproportional or both"),
        (("--samples", 1), "samples"),
        (("--team", "Nobody's"), "no team"),
        (("--name", "x" * 300), "name"),
        (("--question", "calibrate"), "did you mean 'calibration'"),
        (("--target", 3), "--target is for --question calibration or lightest"),
        (("--question", "sweep", "--values", 0.1), "--variable"),
        (("--question", "lightest", "--design-only"), "--design-only"),
        (("--methods", "given", "--drift-limit", 400, "--wind-to-dead", 0.1), "--drift-limit has no effect"),
        (("--design-only", "--share-live", "floor"), "--share-live has no effect"),
        (("--live-to-dead", 0), "--live-to-dead takes"),
        (("--pool", "nowhere.csv"), "no file or section table 'nowhere.csv'"),
    ],
)
def test_a_refused_submission_says_why_and_stores_nothing(frel, tmp_path, arguments, message):
    write_frame(library_frame("frame-01"), path := tmp_path / "portal.json")
    status, out, err = frel("submit", path, *arguments)
    assert (status, out, message in err) == (2, "", True)
    assert not Study.objects.exists() and not Frame.objects.exclude(team=None).exists() and not Team.objects.exists()


def test_a_submission_says_when_it_makes_a_team_or_nobody_can_see_it(frel):
    administrator = User.objects.create_superuser("administrator")
    Team.objects.all().delete()
    _, out, err = frel("submit", "frame-01", "--methods", "DAM")
    assert "in team 'Lab'" in out and "'Lab' was made for them" in err
    assert administrator.memberships.get().team == Study.objects.get().team
    administrator.memberships.all().delete()
    assert "nobody is in 'Lab'" in frel("submit", "frame-01", "--methods", "DAM")[2]


def test_an_unknown_study_is_bad_input(frel):
    assert frel("results", "12") == (2, "", "Error: there is no study '12'\n")


def test_a_port_in_use_is_named(frel):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        status, _, err = frel("serve", "--port", port := taken.getsockname()[1])
    assert (status, f"port {port}" in err) == (2, True)


@pytest.mark.parametrize(
    ("column", "reason"), [("key_digest", "secret key is not the site's"), ("version", "by version 0.0")]
)
def test_a_worker_that_does_not_belong_refuses_to_start_and_says_why(frel, column, reason):
    Installation.objects.update_or_create(id=1, defaults={"version": __version__, column: "0.0"})
    status, _, err = frel("worker")
    assert (status, reason in err, len(err.splitlines())) == (2, True, 1)
    assert not Cluster.objects.exists()
