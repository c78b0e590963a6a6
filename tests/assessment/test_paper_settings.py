"""Which settings are the paper's: those of sections 2 and 3 of Akchurin et al., as docs/validation.md reads them."""

import pytest

from engine.assessment.paper_settings import PAPER_SETTINGS, unlike_paper
from engine.assessment.statistics.presets import preset
from engine.assessment.study_options import Settings
from engine.codes.combinations import PAPER_COMBINATIONS
from engine.frames import library_frame
from engine.frames.sections import w_shapes

PAPERS = preset("akchurin")


def unlike(**changes):
    settings = Settings(PAPER_SETTINGS | {"model": PAPERS} | changes)
    return unlike_paper(settings.run_spec(library_frame("frame-01"), "AIAM90", "nonproportional"))


@pytest.mark.parametrize(
    "changes",
    [
        {"samples": 500, "precision": 0.02, "seed": 7, "search": "paper", "solver": "opensees"},
        {"combinations": PAPER_COMBINATIONS[::-1]},
        {"drift_combination": "1.0W", "surface": "aisc", "live_scope": "frame"},
        {
            "model": PAPERS.replace(
                name="A clone", variables=[each.replace(source="") for each in PAPERS.variables[::-1]]
            )
        },
        {"model": None},
    ],
    ids=["effort", "order", "without effect", "reworded statistics", "design only"],
)
def test_what_leaves_the_answer_as_it_is_does_not_count(changes):
    assert unlike(**changes) == []


@pytest.mark.parametrize(
    ("changes", "named"),
    [
        ({"fidelity": "hinge"}, "fidelity (Refined plastic hinges)"),
        ({"directions": "both"}, "wind and sway (Both directions)"),
        ({"combinations": ["1.4D"]}, "combinations (1.4D)"),
        ({"drift_limit": 400}, "drift limit (height / 400)"),
        ({"deflection_limit": 360}, "deflection limit (span / 360)"),
        ({"pool": [w_shapes()["W8X18"]]}, "section pool (1 own"),
        ({"reliability_method": "form"}, "reliability method (FORM)"),
        ({"member_scope": "member"}, "steel and sizes are shared by (No two members)"),
        ({"live_scope": "floor"}, "live load is shared by (No two floors)"),
        ({"model": PAPERS.with_variable(PAPERS.by_quantity["Fy"].replace(cov=0.11))}, "statistics"),
        ({"model": PAPERS.with_variable(PAPERS.by_quantity["Fy"].replace(scope="member"))}, "statistics"),
        ({"model": PAPERS.replace(correlations=PAPERS.correlations[1:])}, "statistics"),
    ],
)
def test_any_other_setting_is_named_once(changes, named):
    (setting,) = unlike(**changes)
    assert setting.startswith(named)
