from django.db import models

from studies.models.base import ComputedTextField, not_negative
from studies.models.results import BetaPoint, RunRow, Summary


class LightestSummary(Summary):
    """The run's own weight and β are those of the answer, or else of the nearest miss."""

    target_beta = models.FloatField()
    beta_at_least = models.FloatField(null=True)
    """With 95 % confidence, from samples that took no part in the search."""
    combinations = ComputedTextField()
    """Those that stand for the target, with semicolons between."""

    class Meta:
        constraints = [not_negative("lightestsummary_not_negative", "target_beta")]


class LightestCandidate(RunRow, BetaPoint):
    """A design that the search sampled."""

    weight_kg = models.FloatField()
    meets_target = models.BooleanField()

    class Meta(RunRow.Meta):
        constraints = [
            *RunRow.Meta.constraints,
            *BetaPoint.Meta.constraints,
            not_negative("lightestcandidate_weight", "weight_kg"),
        ]
