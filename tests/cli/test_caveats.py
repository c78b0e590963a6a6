import pytest

from engine.frames import write_frame
from tests.builders import frame_of, member
from tests.caveats.frames import simple_beam


@pytest.fixture(autouse=True)
def _without_the_second_solver(monkeypatch):
    monkeypatch.setattr("engine.design.verification.is_installed", lambda: False)
    monkeypatch.setattr("engine.seismic.run.is_installed", lambda: False)


@pytest.mark.parametrize(
    "command",
    [
        "analyze",
        "design",
        "reliability --samples 200",
        "sample --samples 100",
        "sweep --variable Fy --values 0.1 --samples 200",
        "lightest --target 2.5 --samples 100",
        "calibrate --factors 0.5,1.2 --samples 200",
    ],
)
def test_every_answer_has_its_assumptions_and_the_frames_warnings(frel, command):
    write_frame(simple_beam("W18X50", 35, 1.7), "beam.json")
    answer = frel(f"{command} beam.json --json")
    assert "lateral-torsional-buckling" in [notice["code"] for notice in answer.json["warnings"]]
    assert "Self-weight" in answer.json["assumptions"][1]
    assert "Warning: Lateral-torsional buckling would govern" in answer.err


@pytest.mark.parametrize("command", ["analyze frame-01", "design frame-01", "seismic braced-05 --method none"])
def test_an_answer_for_people_lists_its_assumptions(frel, command):
    assert "\n- Self-weight is not added" in frel(command).out


@pytest.mark.parametrize("command", ["analyze", "design"])
def test_an_unstable_frame_names_the_slip_that_may_be_the_cause(frel, command):
    nodes = {"a": [0, 0], "b": [100, 0], "b2": [100.01, 0], "c": [200, 0]}
    members = {"left": member("a", "b", "beam", "W18X50"), "right": member("b2", "c", "beam", "W18X50")}
    write_frame(frame_of(nodes, {"a": "pinned", "c": "pinned"}, members, {"D": [{"node": "b", "fy": -1}]}), "gap.json")
    answer = frel(f"{command} gap.json")
    assert answer.status == 2
    assert "'b' and 'b2'" in answer.err
