"""What belongs to one person."""

from django.conf import settings
from django.db import models
from django.utils import timezone

from studies.models.base import UUIDModel


class UnitSystem(models.TextChoices):
    US = "US", "US (kip, in)"
    SI = "SI", "SI (kN, m)"


class Preference(models.Model):
    user = models.OneToOneField(settings.AUTH_USER_MODEL, models.CASCADE, primary_key=True, related_name="preference")
    units = models.CharField(max_length=2, choices=UnitSystem, default=UnitSystem.SI)

    def __str__(self) -> str:
        return f"Preferences of {self.user}"


class ApiToken(UUIDModel):
    """Only its hash is kept; `prefix` tells tokens apart."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="tokens")
    name = models.CharField(max_length=100)
    prefix = models.CharField(max_length=12, editable=False)
    digest = models.CharField(max_length=64, unique=True, editable=False)
    last_used_at = models.DateTimeField(null=True, editable=False)

    class Meta:
        ordering = ["-created_at"]

    def __str__(self) -> str:
        return self.name


class LoginAttempt(models.Model):
    """A recent failed login, or request for mail. The name is hashed, since people type passwords into that box."""

    username_digest = models.CharField(max_length=64)
    address = models.CharField(max_length=64)
    at = models.DateTimeField(default=timezone.now, db_index=True)

    def __str__(self) -> str:
        return f"Login from {self.address}"


class SentForm(models.Model):
    """A form that was acted on lately, or is being acted on, so that a repeat of it is known."""

    digest = models.CharField(max_length=64, primary_key=True)
    sent_at = models.DateTimeField(default=timezone.now, db_index=True)
    location = models.TextField(blank=True)
    """Where it led; empty until it has been answered."""
    showed_a_secret = models.BooleanField(default=False)

    def __str__(self) -> str:
        return f"Form sent at {self.sent_at}"
