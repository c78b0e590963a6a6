"""Starting points for the study form. Each sets every option that any of them does, so one undoes another."""

import json
from typing import Any, NamedTuple

from engine.assessment.paper_settings import PAPER_SETTINGS
from engine.assessment.study_options import STUDY_OPTIONS
from engine.design.options import PAPER_METHODS
from studies.figures.results import LOADINGS
from studies.forms.option_fields import as_typed

_RESET = ("fidelity", "directions", "drift_limit", "deflection_limit", "precision")
DEFAULTS: dict[str, Any] = {"methods": list(PAPER_METHODS), "other_methods": "", "loadings": list(LOADINGS)} | {
    name: as_typed(STUDY_OPTIONS[name].default) for name in _RESET
}


class Preset(NamedTuple):
    title: str
    text: str
    values: dict[str, Any]

    @property
    def json(self) -> str:
        return json.dumps(DEFAULTS | self.values)


PRESETS = (
    Preset("Compare the methods", "Every method and both loadings, for strength alone, on a converged mesh.", {}),
    Preset(
        "As in the paper",
        "The coarse mesh and one wind direction of Akchurin et al. For reproducing them, not for building.",
        PAPER_SETTINGS,
    ),
    Preset(
        "Design for use",
        "DAM and AIAM90 of AISC 360, with drift within height / 400 and deflection within span / 360.",
        {
            "methods": ["DAM", "AIAM90"],
            "loadings": ["proportional"],
            "drift_limit": "400",
            "deflection_limit": "360",
            "precision": "0.02",
        },
    ),
)
