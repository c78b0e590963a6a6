"""The loads under which a braced frame is checked for the buckling that the pushover leaves out."""

from functools import cached_property

import numpy as np

from engine.analysis.caveats.demands import Demands, LoadState
from engine.analysis.caveats.sideways import AT_COLLAPSE, AT_DESIGN_LOAD
from engine.analysis.caveats.sideways_notices import sideways_notices
from engine.analysis.results import Notice
from engine.frames.loads import Combination
from engine.seismic.evaluation import Evaluator
from engine.seismic.hazard import LEVELS
from engine.seismic.kernels.arrays import COMPRESSION, END_MOMENT, SPAN_MOMENT, TENSION
from engine.seismic.model import BracedModel
from engine.seismic.options import SeismicSpec
from engine.values import Floats

# The pushover lets these buckle about their weaker axis.
_BUCKLING_ROLES = ("column", "brace")


class SeismicLoads:
    def __init__(self, spec: SeismicSpec) -> None:
        self._spec = spec

    @cached_property
    def _model(self) -> BracedModel:
        return BracedModel.of(self._spec.frame, self._spec.rules)

    @cached_property
    def utmost(self) -> Demands:
        """Under the factored gravity loads, to first order, since the frame is braced."""
        combinations = self._spec.rules.strength_combinations
        return Demands(
            self._model.structure, [LoadState(f"under {text}", self._factors(text)) for text in combinations]
        )

    def sideways_notices(self) -> list[Notice]:
        """A failed check under gravity says most. Where that passes, the beams still carry the braces' forces."""
        found = sideways_notices(self.utmost, AT_DESIGN_LOAD, _BUCKLING_ROLES)
        return found or sideways_notices(self._beams_at_targets(), AT_COLLAPSE)

    def _factors(self, combination: str) -> Floats:
        structure = self._model.structure
        return structure.pattern_factors(Combination.from_text(combination), structure.given_side)

    def _beams_at_targets(self) -> Demands:
        spec, model = self._spec, self._model
        demands = Evaluator(model, spec.hazard, spec.directions, "native").evaluate(model.sections()).demands
        moments = demands[..., (END_MOMENT, SPAN_MOMENT)].max(axis=-1)
        forces = np.stack([-demands[..., COMPRESSION], demands[..., TENSION], moments], axis=-1)
        forces *= (model.structure.roles == "beam")[:, None]
        gravity = self._factors(spec.rules.gravity)
        states = [LoadState(f"on the way to the {name} target", gravity, forces[at]) for at, name in enumerate(LEVELS)]
        return Demands(model.structure, states)
