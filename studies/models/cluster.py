"""The installation, and the clusters that work for it."""

from django.db import models

from studies.models.base import UUIDModel
from studies.models.teams import Team


class Installation(models.Model):
    """The one row that says what every machine on this database must agree on."""

    id = models.PositiveSmallIntegerField(primary_key=True, default=1)
    version = models.CharField(max_length=50, blank=True)
    engine_digest = models.CharField(max_length=64, blank=True)
    """Of the site's engine code. Workers with any other take no work."""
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


class ClusterQuerySet(models.QuerySet["Cluster"]):
    def with_other_engine(self) -> "ClusterQuerySet":
        """Adds `has_other_engine`, for those whose engine code is not the site's."""
        sites = Installation.objects.exclude(engine_digest="").exclude(engine_digest=models.OuterRef("engine_digest"))
        return self.annotate(has_other_engine=models.Exists(sites))

    def of_the_sites_engine(self) -> "ClusterQuerySet":
        return self.with_other_engine().filter(models.Q(has_other_engine=False))


class Cluster(UUIDModel):
    """A django-q2 cluster on one machine. Its row goes when it stops, or its heartbeat does."""

    host = models.CharField(max_length=255)
    pid = models.PositiveBigIntegerField()
    workers = models.PositiveSmallIntegerField()
    version = models.CharField(max_length=50)
    engine_digest = models.CharField(max_length=64, blank=True)
    is_ready = models.BooleanField(default=False)
    """False while it compiles or loads the solver."""
    heartbeat_at = models.DateTimeField()

    objects = ClusterQuerySet.as_manager()

    class Meta:
        ordering = ["host", "created_at"]

    def __str__(self) -> str:
        return f"{self.host} ({self.pid})"
