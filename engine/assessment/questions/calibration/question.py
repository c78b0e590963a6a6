"""A calibration, as a run's question. Importing this loads no solver."""

from engine.assessment.options import RunSpec
from engine.assessment.questions.calibration.loads import with_live_to_dead
from engine.assessment.questions.calibration.options import Calibration
from engine.assessment.results import RunResult
from engine.assessment.static.cost import Costs
from engine.assessment.static.question import StaticQuestion
from engine.assessment.static.scope import Scope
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
        return Scope(chooses_sections=chooses, rules=self.spec.design_rules, checks_factored_loads=designs)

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
