"""What a run with no inquiry asks. Importing this loads no solver."""

from engine.assessment.options import RunSpec
from engine.assessment.results import RunResult
from engine.assessment.static.cost import Costs
from engine.assessment.static.question import StaticQuestion
from engine.design.options import PAPER_METHODS
from engine.work import Data, Work


class BetaQuestion(StaticQuestion[None]):
    title = "Weight and β"
    description = "Design each frame by each method, and find its reliability index."
    usual_methods = PAPER_METHODS
    usual_options = {}

    def answer_seconds(self, costs: Costs) -> float:
        return costs.beta

    def answer(self, sized: RunSpec, result: RunResult, workers: int, saved: Data | None) -> Work[RunResult]:
        from engine.assessment.questions.beta.work import add_beta

        return add_beta(sized, result, workers, saved)
