from typing import get_args

from django.db import models

from engine.assessment.questions.sweep.options import Parameter
from studies.models.base import ComputedTextField, one_of
from studies.models.results import BetaPoint, RunRow, Summary


class SweepSummary(Summary):
    quantity = ComputedTextField()
    parameter = models.CharField(max_length=20)
    base_value = models.FloatField(null=True)
    """The statistical model's own value of the parameter."""
    lowest_beta = models.FloatField(null=True)
    """Among the points that converged."""

    headline_column = "lowest_beta"

    class Meta:
        constraints = [one_of("sweepsummary_parameter", "parameter", get_args(Parameter))]


class SweepPoint(RunRow, BetaPoint):
    value = models.FloatField()

    class Meta(RunRow.Meta):
        constraints = [
            *RunRow.Meta.constraints,
            *BetaPoint.Meta.constraints,
            models.UniqueConstraint(name="sweeppoint_value", fields=["run", "value"]),
        ]
