"""What the options of all questions share. Importing this loads no solver."""

from typing import Annotated, ClassVar

from pydantic import AfterValidator, Field

from engine.assessment.statistics.model import StatisticalModel
from engine.kernel_cache import KernelSet
from engine.labels import Label
from engine.values import Value

MAX_POINTS = 40

TargetBeta = Annotated[float, Field(ge=1, le=6), Label("Target β", "The system reliability index to reach.")]
Ascending = AfterValidator(lambda values: tuple(sorted(set(values))))


class QuestionOptions(Value):
    kind: str
    """The question's name in the registry."""

    own_kernels: ClassVar[KernelSet | None] = None
    """None analyses at the run's fidelity."""
    samples_reversed_wind: ClassVar[bool] = True

    def models_used(self, model: StatisticalModel) -> list[StatisticalModel]:
        """Internal: the statistics that it computes with, given the run's."""
        return [model]

    def check_plausible(self, model: StatisticalModel) -> None:
        """Internal: refuse implausible statistics that it adds, unless confirmed. A stored run is never asked."""
