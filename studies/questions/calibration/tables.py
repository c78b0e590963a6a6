from typing import get_args

from django.db import models

from engine.assessment.questions.calibration.options import Approach, Family
from studies.models.base import not_negative, one_of
from studies.models.results import BetaPoint, RunRow, Summary


class CalibrationSummary(Summary):
    target_beta = models.FloatField()
    family = models.CharField(max_length=20)
    approach = models.CharField(max_length=20)
    calibrated_factor = models.FloatField(null=True)
    """Where the mean β of the curves falls to the target; None if it does not do so between the points."""

    headline_column = "calibrated_factor"

    class Meta:
        constraints = [
            one_of("calibrationsummary_family", "family", get_args(Family)),
            one_of("calibrationsummary_approach", "approach", get_args(Approach)),
            not_negative("calibrationsummary_not_negative", "calibrated_factor"),
        ]


class CalibrationCurve(RunRow):
    live_to_dead = models.FloatField(null=True)
    """None for the frame's own loads."""
    calibrated_factor = models.FloatField(null=True)

    class Meta(RunRow.Meta):
        constraints = [
            *RunRow.Meta.constraints,
            not_negative("calibrationcurve_not_negative", "live_to_dead", "calibrated_factor"),
        ]


class CalibrationPoint(BetaPoint):
    curve = models.ForeignKey(CalibrationCurve, models.CASCADE, db_index=False, related_name="points")
    factor = models.FloatField()
    load_scale = models.FloatField()
    """What the nominal loads were multiplied by to reach the design limit; 1 when redesigning."""
    weight_kg = models.FloatField(null=True)
    """None when no design is feasible."""

    class Meta:
        ordering = ["curve__position", "factor"]
        constraints = [
            *BetaPoint.Meta.constraints,
            models.UniqueConstraint(name="calibrationpoint_factor", fields=["curve", "factor"]),
            not_negative("calibrationpoint_weight", "weight_kg"),
        ]
