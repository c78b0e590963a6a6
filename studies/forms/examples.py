"""Studies that repeat the papers' analyses. Each fills the study form."""

from typing import Any, NamedTuple

from engine.assessment.study_options import GIVEN
from studies.models import Frame, StatisticalModel


class Example(NamedTuple):
    title: str
    text: str
    frames: tuple[str, ...]
    preset: str
    values: dict[str, Any]

    def initial(self) -> dict[str, Any]:
        frames = list(Frame.objects.filter(library_name__in=self.frames).values_list("pk", flat=True))
        model = StatisticalModel.objects.filter(preset=self.preset).values_list("pk", flat=True).first()
        chosen = {"name": self.title, "description": self.text, "frames": frames, "model": model}
        return chosen | {"methods": [GIVEN], "loadings": []} | self.values


def _tower(title: str, text: str, preset: str = "response-surface", **values: Any) -> Example:
    method = {"reliability_method": "response-surface", "surface": "aisc", "directions": "given"}
    return Example(f"Response surface: {title}", text, ("tower-22",), preset, method | values)


EXAMPLES = {
    "dang": Example(
        "Dang et al.: Orbison's space frame",
        "The distribution of the collapse factor and what drives it, from 10,000 samples.",
        ("orbison-space-frame",),
        "dang",
        {"question": "stochastic", "combination": "1.0D+1.0W", "traces": 10_000, "random_loads": True},
    ),
    "tower": _tower("one live load", "β of the 22-storey stand-in, with one live load for all floors."),
    "tower-occupancy": _tower(
        "live load by occupancy", "The same, with a live load for each kind of floor.", "response-surface-occupancy"
    ),
    "tower-steel": _tower(
        "the scatter of Fy",
        "β against the COV of the yield stress.",
        question="sweep",
        quantity="Fy",
        parameter="cov",
        values="0.02 0.04 0.06 0.08 0.1",
    ),
    "tower-sway": _tower(
        "the bound on sway",
        "β against the largest out-of-plumbness, from H/600 to H/150.",
        question="sweep",
        quantity="sway",
        parameter="bound",
        values="0.001667 0.002 0.003333 0.004 0.006667",
    ),
    "bracing": Example(
        "Mohammadhosseini and Gholizadeh: fixed against free bracing",
        "Three braced stand-ins, each designed both ways, and their probabilities of exceedance.",
        ("braced-05", "braced-10", "braced-15"),
        "mohammadhosseini",
        {"question": "seismic", "methods": ["fixed", "free"], "route": "both"},
    ),
}
