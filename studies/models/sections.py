"""Section tables: the AISC W-shapes, and a team's own."""

from django.db import models
from django.db.models import F, Q

from studies.models.base import Authored
from studies.models.teams import Team


class SectionTable(Authored):
    team = models.ForeignKey(Team, models.CASCADE, null=True, blank=True, related_name="section_tables")
    """None for the AISC table, which everyone may read."""
    name = models.CharField(max_length=200)

    class Meta:
        ordering = ["name", "created_at"]

    def __str__(self) -> str:
        return self.name


class IShape(models.Model):
    position = models.PositiveIntegerField()
    name = models.CharField(max_length=100)
    d = models.FloatField()
    bf = models.FloatField()
    tw = models.FloatField()
    tf = models.FloatField()

    class Meta:
        abstract = True
        ordering = ["position"]
        constraints = [
            models.CheckConstraint(
                name="%(class)s_is_an_i_shape", condition=Q(tf__gt=0, tw__gt=0, d__gt=2 * F("tf"), bf__gte=F("tw"))
            )
        ]

    def __str__(self) -> str:
        return self.name


class Section(IShape):
    """In inches, like the engine's."""

    table = models.ForeignKey(SectionTable, models.CASCADE, related_name="sections")
    A = models.FloatField()
    Ix = models.FloatField()
    Zx = models.FloatField()
    Iy = models.FloatField()
    Zy = models.FloatField()
    J = models.FloatField()
    Cw = models.FloatField()

    class Meta(IShape.Meta):
        constraints = [
            *IShape.Meta.constraints,
            models.UniqueConstraint(name="one_section_of_a_name", fields=["table", "name"]),
        ]
