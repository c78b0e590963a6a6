"""A seismic study, as a run's question. Importing this loads no solver."""

from engine.analysis.results import Notice
from engine.assessment.question import Question
from engine.assessment.questions.seismic.assumptions import seismic_assumptions
from engine.assessment.questions.seismic.findings import SeismicFindings
from engine.assessment.questions.seismic.options import Seismic
from engine.assessment.questions.seismic.replay import pushover_script
from engine.assessment.questions.seismic.spec import SEISMIC_PRESET, seismic_spec
from engine.assessment.results import RunResult
from engine.assessment.static.cost import OPENSEES_COST, RUN_OVERHEAD
from engine.seismic.model import BracedModel
from engine.seismic.preflight import check_run
from engine.seismic.results import Sized
from engine.values import Value
from engine.work import Data, Work

# Seconds on one core, good to a factor of three.
_PUSHOVER_A_MEMBER = 2e-5
_TRAINING = 10.0
_PUSHOVERS_A_GENERATION = 400


class SeismicQuestion(Question[Seismic]):
    title = "How does a braced frame fare in an earthquake?"
    description = (
        "Drifts at three performance levels, and how likely each is to pass its limit. Fixed bracing sizes the frame "
        "as it is braced; free bracing also chooses the braced bays."
    )
    usual_statistics = SEISMIC_PRESET
    usual_methods = ("fixed", "free")
    usual_options = {}
    takes = ("model", "directions", "samples", "solver", "seed")
    own_headings = {"directions": "Pushed"}
    own_methods = {"fixed": "fixed bracing", "free": "free bracing"}

    def idle_options(self) -> dict[str, str]:
        return {"samples": "no probabilities are asked for"} if self.asked.method == "none" else {}

    def check(self) -> None:
        check_run(seismic_spec(self.spec))

    def seconds(self) -> float:
        spec, asked = self.spec, self.asked
        searches, routes = ("given", "fixed", "free").index(asked.design), {"none": 0, "both": 2}.get(asked.method, 1)
        pushovers = routes * (spec.reliability.samples if spec.reliability else 0)
        pushovers += searches * asked.generations * _PUSHOVERS_A_GENERATION
        each = _PUSHOVER_A_MEMBER * len(spec.frame.members) * (OPENSEES_COST if spec.solver == "opensees" else 1)
        return RUN_OVERHEAD + pushovers * each + _TRAINING * (asked.method in ("network", "both"))

    def assumptions(self) -> list[str]:
        return list(seismic_assumptions(self.spec.frame, self.asked))

    def work(self, workers: int, checkpoint: Data | None) -> Work[RunResult]:
        from engine.seismic.run import assess_performance

        found = SeismicFindings(**dict((yield from assess_performance(seismic_spec(self.spec), workers, checkpoint))))
        return RunResult(frame=found.frame, weight_kg=found.weight_kg, design=None, reliability=None, findings=found)

    def frame_warnings(self, result: RunResult) -> list[Notice]:
        from engine.assessment.caveats.frame_warnings import frame_warnings
        from engine.seismic.caveats import SeismicLoads

        loads = SeismicLoads(seismic_spec(self.spec).replace(frame=result.frame))
        return frame_warnings(self.spec, result, loads, self.asked.pool, chooses_sections=self.asked.design != "given")

    def design_stage(self, result: RunResult) -> Value | None:
        found = _findings(result)
        return Sized(frame=result.frame, search=found.search, governing=found.governing) if found.search else None

    def replay_script(self, result: RunResult) -> str:
        return pushover_script(BracedModel.of(result.frame, self.asked.rules), _findings(result))


def _findings(result: RunResult) -> SeismicFindings:
    assert isinstance(result.findings, SeismicFindings)
    return result.findings
