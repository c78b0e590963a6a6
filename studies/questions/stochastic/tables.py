from django.db import models

from studies.models.base import ComputedTextField, ExactJSONField, fraction, not_negative
from studies.models.results import BetaPoint, RunRow, Summary


class StochasticSummary(Summary):
    """The scatter of the collapse factor."""

    mean_collapse_factor = models.FloatField()
    mean_error = models.FloatField()
    cov = models.FloatField()
    nominal_collapse_factor = models.FloatField(null=True)
    shapiro_p = models.FloatField(null=True)
    """Below 0.05, the factors are not normal. None if they are constant."""
    samples = models.PositiveBigIntegerField()
    unresolved = models.PositiveBigIntegerField()
    quantiles = ExactJSONField()
    """Pairs of a standard normal value and a collapse factor."""

    headline_column = "mean_collapse_factor"

    class Meta:
        constraints = [
            not_negative("stochasticsummary_not_negative", "mean_error", "cov"),
            models.CheckConstraint(
                name="stochasticsummary_unresolved", condition=models.Q(unresolved__lte=models.F("samples"))
            ),
        ]


class VarianceShare(RunRow):
    """The collapse factor with one thing random, and all else at its median. The largest share comes first."""

    quantity = ComputedTextField()
    label = ComputedTextField()
    family = ComputedTextField()
    mean_collapse_factor = models.FloatField()
    cov = models.FloatField()
    share = models.FloatField()
    """Of the sum of the squared COVs."""

    class Meta(RunRow.Meta):
        constraints = [
            *RunRow.Meta.constraints,
            models.UniqueConstraint(name="varianceshare_quantity", fields=["run", "quantity"]),
            not_negative("varianceshare_not_negative", "cov"),
            fraction("varianceshare_fraction", "share"),
        ]


class DisplacementBeta(RunRow, BetaPoint):
    """β by the largest displacement in the frame. Only a full study has this row."""

    samples = models.PositiveBigIntegerField()
    failures = models.PositiveBigIntegerField()

    class Meta(RunRow.Meta):
        constraints = [*RunRow.Meta.constraints, *BetaPoint.Meta.constraints]


class Predictor(RunRow):
    """Of the collapse factor, by model averaging. The most influential comes first."""

    label = ComputedTextField()
    quantity = ComputedTextField()
    inclusion = models.FloatField()
    coefficient = models.FloatField()
    deviation = models.FloatField()
    correlation = models.FloatField()
