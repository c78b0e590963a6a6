"""A calibration, as a run's question. Importing this loads no solver."""

from engine.assessment.options import RunSpec
from engine.assessment.questions.calibration.loads import with_live_to_dead
from engine.assessment.questions.calibration.options import Calibration
from engine.assessment.results import RunResult
from engine.assessment.static.cost import Costs
from engine.assessment.static.question import StaticQuestion
from engine.assessment.static.scope import Scope
from engine.wording import listed
from engine.work import Data, Work


class CalibrationQuestion(StaticQuestion[Calibration]):
    title = "Which factor gives the β we want?"
    description = (
        "β against the factor of AIAM or DDM, over all the frames. Each starts from the sections chosen below."
    )
    first_design = "DAM"

    @property
    def scope(self) -> Scope:
        designs = self.spec.design is not None
        chooses = designs or self.asked.approach == "redesigning"
        return Scope(chooses, self.spec.design_rules, checks_factored_loads=designs, remark=self._beyond_scaling())

    def _beyond_scaling(self) -> str:
        """What sizes the first design, and yet has no part in the design limit to which its loads are scaled."""
        if (design := self.spec.design) is None or self.asked.approach != "scaling":
            return ""
        unused = ["the service limits"] * bool(design.drift_limit or design.deflection_limit)
        unused += ["nonproportional loading"] * (design.loading == "nonproportional")
        limit = "The loads are scaled together until the frame just meets its strength criterion"
        return f"{limit}, so only the first design follows {listed(unused)}." if unused else ""

    def check(self) -> None:
        super().check()
        for ratio in self.asked.live_to_dead:
            with_live_to_dead(self.spec.frame, ratio)

    def answer_seconds(self, costs: Costs) -> float:
        points = len(self.asked.grid) * max(len(self.asked.live_to_dead), 1)
        return points * (costs.beta + costs.design * (self.asked.approach == "redesigning"))

    def answer(self, sized: RunSpec, result: RunResult, workers: int, saved: Data | None) -> Work[RunResult]:
        from engine.assessment.questions.calibration.work import calibrate

        return calibrate(sized, result, workers, saved)
