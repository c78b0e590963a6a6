from pathlib import Path

import pytest

PAPER = "--fidelity paper --directions given"


def test_analyze_gives_the_published_sway_and_moment(frel):
    options = "--kind elastic --combination 1.2D+1.6Lr+0.5W --stiffness-factor 0.8 --bow 0 --fidelity paper"
    answer = frel(f"analyze frame-01 {options} --json").json
    # Ziemian and Ziemian (2021).
    assert answer["displacements"]["top_left"]["ux"] == pytest.approx(1.1908, rel=0.015)
    assert answer["members"]["column_left"]["max_moment"] == pytest.approx(2428, rel=0.015)
    assert "Collapse factor" in frel("analyze frame-01").out


@pytest.mark.parametrize("file", ["sized.json", "sized.xlsx"])
def test_a_design_goes_through_a_file_to_the_published_beta(frel, file):
    design = frel(f"design frame-01 --method aiam90 {PAPER} --out {file} --json")
    assert design.json["weight_kg"] == pytest.approx(1359, abs=2)
    assert design.json["sections"]["beam"] == "W12X45"
    assert "passes only on the paper's coarse mesh" in design.err
    found = frel(f"reliability {file} --samples 2000 {PAPER} --json").json
    assert found["beta"] == pytest.approx(3.07, abs=0.1)  # Table 5 of Akchurin et al.
    assert {"pf", "cov", "unresolved", "analyses"} < set(found)


def test_tables_for_people_mark_a_stand_in(frel):
    assert frel("design frame-08").out.startswith("Frame 8 (stand-in) by DAM")
    assert "β = " in frel("reliability frame-08 --samples 1000").out


def test_sample_gives_the_scatter_of_the_collapse_factor(frel):
    answer = frel("sample vogel-portal --model mapa --loads nominal --samples 300 --json").json
    nominal = frel("analyze vogel-portal --json").json["load_factor"]
    # Between the shares of stiffness and of strength: Fy has a mean of 1.1 and a COV of 0.06, A a COV of 0.05.
    assert 1.03 < answer["mean"] / nominal < 1.1
    assert 0.04 < answer["cov"] < 0.08


def test_nothing_feasible_is_status_1_and_writes_no_frame(frel):
    answer = frel("design frame-01 --combination 400D --out sized.json --json")
    assert (answer.status, answer.json["feasible"]) == (1, False)
    assert "blocked by" in answer.err
    assert not Path("sized.json").exists()


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("analyze frame-1", "did you mean 'frame-"),
        ("analyze frame-01 --kind plastic", "plastic"),
        ("analyze frame-01 --combination 1.2X", "cannot read"),
        ("analyze frame-01 --swya 0", "--swya"),
        ("analyze", "FRAME"),
        ("design frame-01 --out missing/sized.json", "missing"),
        ("reliability frame-01 --samples 3", "samples"),
        ("reliability frame-01 --model nobody", "no statistical model 'nobody'"),
        ("sample frame-01 --samples 1", "samples"),
    ],
)
def test_bad_input_is_status_2_and_one_or_two_plain_lines(frel, line, cause):
    answer = frel(line)
    assert (answer.status, answer.out) == (2, "")
    assert cause in answer.err
    assert answer.err.startswith("Error: ")
    assert len(answer.err.splitlines()) <= 2


def test_calibrate_returns_the_factor_of_mapa_et_al(frel):
    answer = frel(
        "calibrate mapa-two-storey --model mapa --live-to-dead 3 --target 3.0 --reliability-method form --json"
    )
    assert answer.json["factor"] == pytest.approx(0.85, abs=0.03)


def test_a_target_that_no_factor_reaches_is_status_1(frel):
    answer = frel(f"calibrate frame-01 frame-02 --factors 1,1.1 --method ddm --samples 500 {PAPER}")
    assert (answer.status, "Try smaller factors" in answer.err) == (1, True)


def test_the_lightest_design_is_written_and_meets_its_target_again(frel):
    assert "on fresh samples" in frel(f"lightest frame-01 --target 2.5 --out light.json {PAPER}").out
    assert frel(f"reliability light.json --seed 9 --samples 2000 {PAPER} --json").json["beta"] > 2.47


def test_a_sweep_and_the_full_study_work_on_a_design(frel):
    points = frel(f"sweep frame-01 --design DAM --variable Fy --values 0.02,0.1 --method form {PAPER} --json").json
    assert points["points"][1]["beta"] == pytest.approx(3.44, abs=0.1)  # Table 5 of Akchurin et al.
    assert "inclusion" in frel("sample frame-01 --design DAM --model dang --samples 100 --full").out
