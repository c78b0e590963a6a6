"""The site's commands, called in this process on the test's database."""

import json
import socket

import pytest

from engine import __version__
from engine.frames import library_frame, write_frame
from frelweb.cli import main
from studies.models import Cluster, Frame, Installation, Study


@pytest.fixture
def frel(library, capsys, monkeypatch):
    """Runs the command, and gives its exit status and what it printed."""
    # The command sets this itself; so it is put back afterwards.
    monkeypatch.setenv("DJANGO_SETTINGS_MODULE", "frelweb.settings")

    def run(*arguments):
        monkeypatch.setattr("sys.argv", ["frel", *map(str, arguments)])
        with pytest.raises(SystemExit) as ended:
            main()
        return (ended.value.code, *capsys.readouterr())

    return run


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


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("--methods", "LRFD"), "no design method 'LRFD'"),
        (("--loading", "cyclic"), "--loading is proportional, nonproportional or both"),
        (("--samples", 1), "samples"),
        (("--team", "Nobody's"), "no team"),
        (("--name", "x" * 300), "name"),
    ],
)
def test_a_refused_submission_says_why_and_stores_nothing(frel, tmp_path, arguments, message):
    write_frame(library_frame("frame-01"), path := tmp_path / "portal.json")
    status, out, err = frel("submit", path, *arguments)
    assert (status, out, message in err) == (2, "", True)
    assert not Study.objects.exists() and not Frame.objects.exclude(team=None).exists()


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
