"""In metres and kilonewtons, whatever the frame's units. Drifts and probabilities are plain ratios."""

from typing import get_args

from django.db import models

from engine.frames.frame import Side
from engine.seismic.hazard import LEVELS
from engine.seismic.results import Exceedance, Outcome
from studies.models.base import ComputedTextField, ExactJSONField, fraction, not_negative, one_of
from studies.models.results import RunRow, Summary


class SeismicSummary(Summary):
    feasible = models.BooleanField()
    largest_pf = models.FloatField(null=True)
    """Among the levels; None without probabilities that can be trusted."""
    first_period_s = models.FloatField()
    seismic_weight_kn = models.FloatField()
    roof_displacements_m = ExactJSONField()
    base_shears_kn = ExactJSONField()
    """The capacity curve, in the direction that governs at CP."""

    headline_column = "largest_pf"

    class Meta:
        constraints = [
            fraction("seismicsummary_fraction", "largest_pf"),
            not_negative("seismicsummary_not_negative", "first_period_s"),
        ]


class SeismicLevel(RunRow):
    """The nominal frame at one performance level, and the probability that it passes that level's drift limit."""

    level = models.CharField(max_length=2)
    outcome = models.CharField(max_length=20)
    direction = models.CharField(max_length=5)
    drift_limit = models.FloatField()
    drift = models.FloatField(null=True)
    """The largest among the storeys; None if the target is not reached."""
    storey_drifts = ExactJSONField()
    target_displacement_m = models.FloatField(null=True)
    base_shear_kn = models.FloatField(null=True)
    spectral_acceleration_g = models.FloatField(null=True)
    effective_period_s = models.FloatField(null=True)

    pf = models.FloatField(null=True)
    pf_low = models.FloatField(null=True)
    pf_high = models.FloatField(null=True)
    samples = models.PositiveBigIntegerField(null=True)
    """None if no probability was asked for. Direct sampling comes first, where the network was asked for too."""
    exceeded = models.PositiveBigIntegerField(null=True)
    collapsed = models.PositiveBigIntegerField(null=True)
    """None for the network, which does not tell a collapse apart."""
    unresolved = models.PositiveBigIntegerField(null=True)

    class Meta(RunRow.Meta):
        constraints = [
            *RunRow.Meta.constraints,
            models.UniqueConstraint(name="seismiclevel_once", fields=["run", "level"]),
            one_of("seismiclevel_level", "level", LEVELS),
            one_of("seismiclevel_outcome", "outcome", get_args(Outcome)),
            one_of("seismiclevel_direction", "direction", get_args(Side)),
            fraction("seismiclevel_fraction", "pf", "pf_low", "pf_high"),
            models.CheckConstraint(name="seismiclevel_exceeded", condition=models.Q(exceeded__lte=models.F("samples"))),
        ]

    @property
    def exceedance(self) -> Exceedance | None:
        if self.samples is None:
            return None
        counts = {name: getattr(self, name) for name in ("pf", "samples", "exceeded", "collapsed", "unresolved")}
        return Exceedance.parse(counts | {"interval": (self.pf_low, self.pf_high)})


class SeismicCheck(RunRow):
    """One kind of limit, and what comes nearest to it."""

    name = ComputedTextField()
    level = models.CharField(max_length=2, blank=True)
    """Empty for a check under gravity alone, or of the sections."""
    utilisation = models.FloatField(null=True)
    """1 at the limit. None where there is nothing to measure, which fails."""
    governed_by = ComputedTextField()
    passes = models.BooleanField()

    class Meta(RunRow.Meta):
        constraints = [*RunRow.Meta.constraints, one_of("seismiccheck_level", "level", ("", *LEVELS))]
