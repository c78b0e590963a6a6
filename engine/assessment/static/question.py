"""The base of the questions under gravity and wind. Importing this loads no solver."""

from abc import abstractmethod

from engine.analysis.results import Notice
from engine.assessment.options import ReliabilityOptions, RunSpec
from engine.assessment.question import Asked, Question
from engine.assessment.results import RunResult
from engine.assessment.static.assumptions import static_assumptions
from engine.assessment.static.cost import Costs, costs_of
from engine.assessment.static.preflight import check_frame_and_rules
from engine.assessment.static.replay import collapse_script
from engine.assessment.static.scope import Scope
from engine.design.options import DesignOptions
from engine.values import Value
from engine.work import Data, Work


class StaticQuestion(Question[Asked]):
    """A subclass gives `answer` and `answer_seconds`, and a `scope` if it differs from that of a plain β."""

    @property
    def scope(self) -> Scope:
        return Scope(chooses_sections=self.spec.design is not None, rules=self.spec.design)

    @property
    def sampling(self) -> ReliabilityOptions:
        assert self.spec.reliability is not None
        return self.spec.reliability

    @abstractmethod
    def answer(self, sized: RunSpec, result: RunResult, workers: int, saved: Data | None) -> Work[RunResult]:
        """Adds its findings to the result so far. `sized` is the spec, with its frame designed if that was asked."""

    @abstractmethod
    def answer_seconds(self, costs: Costs) -> float: ...

    def follows(self, rule: str) -> bool:
        scope = self.scope
        if rule == "combinations":
            return self.spec.design is not None or scope.rules is not None
        return scope.chooses_sections

    def check(self) -> None:
        check_frame_and_rules(self.spec, self.scope)

    def seconds(self) -> float:
        costs = costs_of(self.spec)
        return costs.start + (self.answer_seconds(costs) if self.spec.reliability else 0.0)

    def assumptions(self) -> list[str]:
        return static_assumptions(self.spec, self.scope)

    def work(self, workers: int, checkpoint: Data | None) -> Work[RunResult]:
        from engine.assessment.static.work import design_then_answer

        return design_then_answer(self.spec, self.scope, self.answer, workers, checkpoint)

    def frame_warnings(self, result: RunResult) -> list[Notice]:
        from engine.assessment.static.frame_warnings import static_warnings

        return static_warnings(self.spec, self.scope, result)

    def design_stage(self, result: RunResult) -> Value | None:
        from engine.assessment.static.stages import Designed

        return Designed(design=result.design, frame=result.frame) if self.spec.design and result.design else None

    def replay_script(self, result: RunResult) -> str:
        rules = self.spec.rules or DesignOptions()
        return collapse_script(self.spec, result, self.spec.design or rules.replace(method="DDM100"))
