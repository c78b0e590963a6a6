import json

import pytest

from engine.frames import read_frame, write_frame
from tests.seismic.frames import unsized


def test_json_has_a_drift_and_a_probability_for_each_level(frel):
    answer = frel("seismic braced-05 --samples 200 --json")
    levels = answer.json["levels"]
    assert (answer.status, list(levels), answer.json["stand_in"]) == (0, ["IO", "LS", "CP"], True)
    assert 0 < levels["IO"]["drift"] < levels["LS"]["drift"] < levels["CP"]["drift"] < 0.02
    assert 0 <= levels["IO"]["pf"] <= levels["CP"]["pf"] < 0.1


def test_a_frame_is_designed_for_the_users_own_spectrum(frel, tmp_path):
    write_frame(unsized(), tmp_path / "frame.json")
    hazard = {"table": {"points": [[0, 0.3], [0.1, 0.6], [0.5, 0.6], [3, 0.1]]}, "factors": [0.5, 1, 1.5]}
    (tmp_path / "hazard.json").write_text(json.dumps(hazard), encoding="utf-16")
    answer = frel(
        "seismic frame.json --hazard hazard.json --design fixed --generations 1 --samples 100 --out sized.json"
    )
    assert answer.status == 0
    assert "a table of 4 points, Ts = 0.5 s" in answer.out
    assert read_frame(tmp_path / "sized.json").is_sized


@pytest.mark.parametrize(
    ("option", "content", "message"),
    [
        ("--hazard", {"standard_2800": {"zone": 0.4, "soil": "II"}, "factors": [1, 1, 1]}, "0.35, not 0.4"),
        ("--hazard", {"standard_2800": {"zone": 0.3, "soil": "II"}, "factor": [1, 1, 1]}, "did you mean 'factors'"),
        ("--rules", {"drift_limits": [0.5, 1.5, 2]}, "drift_limits, item 1"),
    ],
)
def test_a_bad_file_is_refused_by_name(frel, tmp_path, option, content, message):
    (tmp_path / "own.json").write_text(json.dumps(content))
    answer = frel(f"seismic braced-05 {option} own.json")
    assert answer.status == 2
    assert "own.json" in answer.err
    assert message in answer.err
