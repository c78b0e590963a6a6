"""The installation, and the clusters that work for it."""

from django.db import models

from studies.models.base import Record
from studies.models.teams import Team


class Installation(models.Model):
    """The one row that says what every machine on this database must agree on."""

    id = models.PositiveSmallIntegerField(primary_key=True, default=1)
    version = models.CharField(max_length=50, blank=True)
    key_digest = models.CharField(max_length=64, blank=True)
    setup_digest = models.CharField(max_length=64, blank=True)
    """The hash of the link that creates the first administrator."""
    has_served = models.BooleanField(default=False)
    home_team = models.ForeignKey(Team, models.SET_NULL, null=True, related_name="+")
    """The administrators' team, which gets the example study and those from the command line."""

    class Meta:
        constraints = [models.CheckConstraint(name="one_installation", condition=models.Q(id=1))]

    def __str__(self) -> str:
        return f"frel {self.version}"

    @classmethod
    def get(cls) -> "Installation":
        return cls.objects.get_or_create(id=1)[0]


class Cluster(Record):
    """A django-q2 cluster on one machine. Its row goes when it stops, or its heartbeat does."""

    host = models.CharField(max_length=255)
    pid = models.PositiveBigIntegerField()
    workers = models.PositiveSmallIntegerField()
    version = models.CharField(max_length=50)
    is_ready = models.BooleanField(default=False)
    """False while it compiles or loads the solver."""
    heartbeat_at = models.DateTimeField()

    class Meta:
        ordering = ["host", "created_at"]

    def __str__(self) -> str:
        return f"{self.host} ({self.pid})"
