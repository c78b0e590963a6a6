"""The lightest design for a target β, as a run's question. Importing this loads no solver."""

from engine.assessment.options import APPROXIMATIONS, RunSpec
from engine.assessment.questions.lightest.findings import LightestFindings
from engine.assessment.questions.lightest.options import Lightest
from engine.assessment.results import RunResult
from engine.assessment.static.cost import Costs
from engine.assessment.static.question import StaticQuestion
from engine.assessment.static.replay import collapse_script
from engine.assessment.static.scope import Scope
from engine.errors import InputError
from engine.problems import blaming
from engine.work import Data, Work

_USUAL_DESIGNS = 6


class LightestQuestion(StaticQuestion[Lightest]):
    title = "The lightest design for a target β"
    description = "Each frame starts from the sections that you choose below. The answer is confirmed by sampling."
    first_design = "DAM"

    @property
    def scope(self) -> Scope:
        """The spec's design rules only give the search its start."""
        remark = "The design is for the target β alone, and is checked under no code's load combinations."
        return Scope(chooses_sections=True, rules=None, checks_factored_loads=False, remark=remark)

    def check(self) -> None:
        super().check()
        if self.sampling.method in APPROXIMATIONS:
            with blaming("reliability_method"):
                raise InputError("the lightest design is confirmed by sampling, so choose a sampling method for it")

    def answer_seconds(self, costs: Costs) -> float:
        return _USUAL_DESIGNS * (costs.design + costs.beta)

    def replay_script(self, result: RunResult) -> str:
        if isinstance(result.findings, LightestFindings):
            return collapse_script(self.spec, result, result.findings.options)
        return super().replay_script(result)

    def answer(self, sized: RunSpec, result: RunResult, workers: int, saved: Data | None) -> Work[RunResult]:
        from engine.assessment.questions.lightest.work import find_lightest

        return find_lightest(sized, result, workers, saved)
