"""A stochastic study, as a run's question. Importing this loads no solver."""

from engine.assessment.options import RunSpec
from engine.assessment.questions.stochastic.options import Stochastic
from engine.assessment.results import RunResult
from engine.assessment.static.cost import Costs
from engine.assessment.static.question import StaticQuestion
from engine.assessment.static.scope import Scope
from engine.work import Data, Work


class StochasticQuestion(StaticQuestion[Stochastic]):
    title = "What scatters the collapse factor?"
    description = "Its distribution, variance shares, correlations and predictors, after Dang et al."
    usual_options = {}
    takes = ("design", "model", "scopes", "run", "hinges")

    @property
    def scope(self) -> Scope:
        return super().scope._replace(
            checks_factored_loads=self.spec.design is not None,
            traced=self.asked.combination,
            has_random_loads=self.asked.random_loads,
        )

    def answer_seconds(self, costs: Costs) -> float:
        samples = self.asked.samples
        shares = len(self.sampling.model.variables) * min(samples, 1_000)
        return costs.analysis * (3 * samples + shares if self.asked.full else samples)

    def answer(self, sized: RunSpec, result: RunResult, workers: int, saved: Data | None) -> Work[RunResult]:
        from engine.assessment.questions.stochastic.work import sample_collapse

        return sample_collapse(sized, result, workers, saved)
