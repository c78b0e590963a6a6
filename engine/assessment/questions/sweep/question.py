"""A sweep, as a run's question. Importing this loads no solver."""

from engine.assessment.options import RunSpec
from engine.assessment.questions.sweep.options import Sweep
from engine.assessment.results import RunResult
from engine.assessment.static.cost import Costs
from engine.assessment.static.question import StaticQuestion
from engine.assessment.static.scope import Scope
from engine.work import Data, Work


class SweepQuestion(StaticQuestion[Sweep]):
    title = "How does β follow one variable?"
    description = "β against the mean or COV of a variable, or the bound on sway."

    @property
    def scope(self) -> Scope:
        return super().scope._replace(swept=self.asked.quantity)

    def check(self) -> None:
        super().check()
        self.asked.models_used(self.sampling.model)

    def answer_seconds(self, costs: Costs) -> float:
        return costs.beta * len(self.asked.values)

    def answer(self, sized: RunSpec, result: RunResult, workers: int, saved: Data | None) -> Work[RunResult]:
        from engine.assessment.questions.sweep.work import sweep_parameter

        return sweep_parameter(sized, result, workers, saved)
