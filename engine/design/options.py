"""What a design is asked to satisfy. Importing this loads no solver."""

import re
from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from engine.analysis.options import DIRECTIONS_LABEL, Directions, Fidelity, Loading
from engine.codes.combinations import PAPER_COMBINATIONS as PAPER_COMBINATIONS
from engine.codes.combinations import UPLIFT, dropped_combinations
from engine.errors import InputError
from engine.frames.frame import Frame
from engine.frames.load_types import LOAD_TYPES
from engine.frames.loads import Combination
from engine.frames.shapes import AnySection
from engine.labels import COMPUTING, SERVICE_LIMITS, Label, OnlyIf, short_digest
from engine.values import Value
from engine.wording import listed

PAPER_METHODS = ("DAM", "AEAM", "AIAM90", "DDM85", "DDM90", "AIAM85")
SEARCHES = {"guided": "Guided search", "paper": "The paper's plain GA"}
MAX_COMBINATIONS = 50
MAX_POOL = 2_000

_METHOD = re.compile(r"(DAM|AEAM)|(AIAM|DDM)([0-9]{1,3}(?:\.[0-9]{1,4})?)")
_PERCENT_RANGE = (30, 150)


def split_method(name: str) -> tuple[str, float]:
    """'AIAM87.5' is ('AIAM', 0.875). DAM and AEAM have no factor to choose, and give 1."""
    match = _METHOD.fullmatch(name.strip().upper())
    if match is None:
        raise InputError(
            f"there is no design method '{name[:40]}'; use DAM, AEAM, or AIAM or DDM with a percentage, such as AIAM90"
        )
    if match[1]:
        return match[1], 1.0
    if not _PERCENT_RANGE[0] <= float(match[3]) <= _PERCENT_RANGE[1]:
        raise InputError(f"the factor of {name} is a percentage from {_PERCENT_RANGE[0]} to {_PERCENT_RANGE[1]}")
    return match[2], float(match[3]) / 100


def method_name(name: str) -> str:
    """The one spelling of a method's name."""
    family, factor = split_method(name)
    return family if family in ("DAM", "AEAM") else f"{family}{100 * factor:.7g}"


CombinationText = Annotated[str, AfterValidator(lambda text: str(Combination.from_text(text)))]
COMBINATION_HELP = f"Factors on {listed(list(LOAD_TYPES))}, such as 1.2D+1.6L."
Pool = Annotated[
    Annotated[tuple[AnySection, ...], Field(min_length=1, max_length=MAX_POOL)] | None,
    Label(
        "Section pool",
        "A table of the sections to choose from.",
        empty="AISC W-shapes",
        words=lambda pool: f"{len(pool)} own sections ({short_digest([each.dump() for each in pool])})",
    ),
]


class DesignOptions(Value):
    """The method, and the rules that the sections must meet."""

    method: Annotated[str, AfterValidator(method_name)] = "DAM"
    """DAM, AEAM, or AIAM or DDM with its factor as a percentage, such as AIAM90."""
    loading: Loading = "proportional"
    """`proportional` raises all loads together; `nonproportional` applies gravity first, then raises the wind."""
    directions: Annotated[Directions, DIRECTIONS_LABEL] = "both"
    combinations: Annotated[
        tuple[CombinationText, ...],
        Field(min_length=1, max_length=MAX_COMBINATIONS),
        Label("Load combinations", COMBINATION_HELP, heading="Combinations", flag="combination"),
    ] = PAPER_COMBINATIONS
    drift_limit: Annotated[
        Annotated[float, Field(ge=10)] | None,
        Label(
            "Storey drift: height over",
            "400 limits every storey's drift to its height / 400.",
            group=SERVICE_LIMITS,
            words="height / {:g}",
            heading="Drift limit",
            is_key=True,
        ),
    ] = None
    drift_combination: Annotated[
        CombinationText,
        Label("Loads for drift", "The combination under which drift is limited.", group=SERVICE_LIMITS),
        OnlyIf(lambda design: design.drift_limit, "there is no drift limit"),
    ] = "1.0D+0.5L+0.5Lr+0.42W"
    deflection_limit: Annotated[
        Annotated[float, Field(ge=10)] | None,
        Label(
            "Beam deflection: span over",
            "360 limits every beam's deflection to its span / 360.",
            group=SERVICE_LIMITS,
            words="span / {:g}",
            heading="Deflection limit",
            is_key=True,
        ),
    ] = None
    deflection_combination: Annotated[
        CombinationText,
        Label("Loads for deflection", "The combination under which deflection is limited.", group=SERVICE_LIMITS),
        OnlyIf(lambda design: design.deflection_limit, "there is no deflection limit"),
    ] = "1.0L+1.0Lr"
    pool: Pool = None
    search: Annotated[
        Literal["guided", "paper"],
        Label(
            "Search",
            "The paper's plain genetic algorithm has a population of 1000, and is far slower.",
            group=COMPUTING,
            choices=SEARCHES,
        ),
    ] = "guided"

    @property
    def has_default_combinations(self) -> bool:
        """Internal: told by their value, since the site's form comes filled in with them."""
        return set(self.combinations) == set(PAPER_COMBINATIONS)

    def left_out(self, frame: Frame, fidelity: Fidelity) -> dict[str, bool]:
        """Internal: each combination that the default ones leave out -> whether the result is tried under it.

        A run with the paper's mesh and its one direction reproduces the paper, and is tried only under an uplift.
        """
        is_lifted = any(load.fy > 0 or load.wy > 0 for load in frame.loads.get("W", ()))
        is_reproduction = fidelity == "paper" and self.directions == "given"
        dropped = dropped_combinations(frame) if self.has_default_combinations else []
        return {text: not is_reproduction or (is_lifted and text == UPLIFT) for text in dropped}
