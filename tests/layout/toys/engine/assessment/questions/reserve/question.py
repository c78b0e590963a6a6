from engine.assessment.questions.reserve.findings import ReserveFindings
from engine.assessment.questions.reserve.options import Reserve

from engine.assessment.options import RunSpec
from engine.assessment.results import RunResult
from engine.assessment.static.cost import Costs
from engine.assessment.static.question import StaticQuestion
from engine.frames.loads import ALL_LOADS
from engine.work import Data, Pause, Work


class ReserveQuestion(StaticQuestion[Reserve]):
    title = "How far is the frame from collapse?"
    description = "The collapse factor with nominal steel, over an overload."

    def answer_seconds(self, costs: Costs) -> float:
        return costs.analysis

    def answer(self, sized: RunSpec, result: RunResult, workers: int, saved: Data | None) -> Work[RunResult]:
        from engine.analysis.analyze import analyze

        if saved is None:
            yield Pause("Tracing", 0.0, lambda: {"started": True})
        factor = analyze(sized.frame, "collapse", ALL_LOADS, fidelity=sized.fidelity).load_factor
        return result.replace(
            findings=ReserveFindings(converged=True, analyses=1, reserve=factor / self.asked.overload)
        )
