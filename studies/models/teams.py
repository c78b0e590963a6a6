"""Who works with whom."""

from django.conf import settings
from django.db import models
from django.utils import timezone

from studies.models.base import Authored, UUIDModel, one_of


class Role(models.TextChoices):
    """Each may do all that those before it may."""

    VIEWER = "viewer"
    EDITOR = "editor"
    OWNER = "owner"


class Team(UUIDModel):
    name = models.CharField(max_length=100)

    is_new = False
    """True on the object that made the team, so that whoever asked can be told."""

    class Meta:
        ordering = ["name", "created_at"]

    def __str__(self) -> str:
        return self.name


class Membership(UUIDModel):
    team = models.ForeignKey(Team, models.CASCADE, related_name="memberships")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="memberships")
    role = models.CharField(max_length=10, choices=Role)

    class Meta:
        ordering = ["created_at"]
        constraints = [
            models.UniqueConstraint(name="one_role_in_a_team", fields=["team", "user"]),
            one_of("membership_role", "role", Role.values),
        ]

    def __str__(self) -> str:
        return f"{self.user}, {self.role} of {self.team}"


class InvitationQuerySet(models.QuerySet["Invitation"]):
    def open(self) -> "InvitationQuerySet":
        """One lapses with its maker's ownership, however that ends, or they could let themselves back in."""
        makers = Membership.objects.filter(
            team=models.OuterRef("team"), user=models.OuterRef("created_by"), role=Role.OWNER, user__is_active=True
        )
        return self.filter(models.Exists(makers), used_at=None, withdrawn_at=None, expires_at__gt=timezone.now())

    def withdraw(self) -> int:
        return self.open().update(withdrawn_at=timezone.now())


class Invitation(Authored):
    """A link that lets one person join. Only its hash is kept. The row stays, to say why the link stopped working."""

    team = models.ForeignKey(Team, models.CASCADE, related_name="invitations")
    role = models.CharField(max_length=10, choices=Role)
    label = models.CharField("for whom", max_length=100, blank=True)
    digest = models.CharField(max_length=64, unique=True, editable=False)
    expires_at = models.DateTimeField()
    used_at = models.DateTimeField(null=True, editable=False)
    withdrawn_at = models.DateTimeField(null=True, editable=False)

    objects = InvitationQuerySet.as_manager()

    class Meta:
        ordering = ["-created_at"]
        constraints = [one_of("invitation_role", "role", Role.values)]

    def __str__(self) -> str:
        return f"Invitation to {self.team} as {self.role}"
