"""Statistical models. `studies.store.statistics` writes them whole, so that each change is one numbered revision."""

from django.db import models
from django.db.models import F, Q
from simple_history.models import HistoricalRecords

from engine.assessment.statistics.model import QUANTITIES, Distribution, Scope
from studies.models.base import UUIDModel, choices_of


def quantity_choices() -> list[tuple[str, str]]:
    return [(name, quantity.label) for name, quantity in QUANTITIES.items()]


class StatisticalModel(UUIDModel):
    name = models.CharField(max_length=200, unique=True)
    description = models.TextField(blank=True)
    source = models.TextField(blank=True)
    preset = models.CharField(max_length=100, blank=True, editable=False)
    """The engine's name for a model that ships with frel."""
    revision = models.PositiveIntegerField(default=0, editable=False)
    digest = models.CharField(max_length=64, editable=False)
    """Changes with the numbers, and not with the wording."""
    history = HistoricalRecords(history_change_reason_field=models.TextField(null=True))

    class Meta:
        ordering = ["created_at"]
        constraints = [
            models.UniqueConstraint(name="one_model_of_a_preset", fields=["preset"], condition=~Q(preset=""))
        ]

    def __str__(self) -> str:
        return self.name


class Variable(models.Model):
    model = models.ForeignKey(StatisticalModel, models.CASCADE, related_name="variables")
    position = models.PositiveIntegerField(default=0, editable=False)
    quantity = models.CharField(max_length=30, choices=quantity_choices)
    distribution = models.CharField(max_length=20, choices=choices_of(Distribution))
    mean = models.FloatField()
    cov = models.FloatField("COV", null=True, blank=True)
    std = models.FloatField("or std. deviation", null=True, blank=True)
    scope = models.CharField("one value per", max_length=10, choices=choices_of(Scope), default="frame")
    source = models.TextField(blank=True)
    revision = models.PositiveIntegerField(default=0, editable=False)
    """The model's revision that last changed this row."""
    history = HistoricalRecords()

    class Meta:
        ordering = ["position"]
        constraints = [
            models.UniqueConstraint(name="one_variable_of_a_quantity", fields=["model", "quantity"]),
            models.CheckConstraint(
                name="variable_has_one_spread",
                condition=Q(cov__isnull=False, cov__gte=0, std=None) | Q(cov=None, std__isnull=False, std__gte=0),
                violation_error_message="Give either a COV or a standard deviation; neither can be negative.",
            ),
        ]

    def __str__(self) -> str:
        return self.quantity


class Correlation(models.Model):
    model = models.ForeignKey(StatisticalModel, models.CASCADE, related_name="correlations")
    first = models.ForeignKey(Variable, models.CASCADE, related_name="+")
    second = models.ForeignKey(Variable, models.CASCADE, related_name="+")
    coefficient = models.FloatField()
    revision = models.PositiveIntegerField(default=0, editable=False)
    history = HistoricalRecords()

    class Meta:
        constraints = [
            models.UniqueConstraint(name="one_correlation_of_a_pair", fields=["first", "second"]),
            models.CheckConstraint(name="correlation_is_of_two_variables", condition=~Q(first=F("second"))),
            models.CheckConstraint(name="correlation_is_within_one", condition=Q(coefficient__range=(-1, 1))),
        ]

    def __str__(self) -> str:
        return f"{self.first} with {self.second}"
