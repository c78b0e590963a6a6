import pytest

from engine.analysis.analyze import analyze
from engine.frames import library_frame
from tests.references import COLLAPSE, ELASTIC, collapse_factor, elastic_values, is_cable


@pytest.mark.parametrize("case", ELASTIC, ids=lambda case: case["frame"])
def test_elastic_answers_match_ziemian_and_ziemian(case, solver):
    for what, computed, published in elastic_values(case, solver):
        assert computed == pytest.approx(published, rel=0.015), what


@pytest.mark.parametrize("case", COLLAPSE, ids=lambda case: f"{case['frame']}-{case['paper']}")
def test_collapse_factors_match_an_independent_opensees_model(case, fidelity, solver):
    tolerance = {"abs": 0.02} if is_cable(case) else {"rel": 0.003 if fidelity == "paper" else 0.01}
    assert collapse_factor(case, fidelity, solver) == pytest.approx(case[fidelity], **tolerance)


def test_vogels_portal_collapses_at_his_plastic_zone_factor(solver):
    found = analyze(library_frame("vogel-portal"), "collapse", "D+W", sway=1 / 400, bow=0, solver=solver)
    assert found.load_factor == pytest.approx(1.02, abs=0.005)
