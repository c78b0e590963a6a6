"""Rights that follow from an account's standing, however the account was made."""

from typing import Any

from django.contrib.auth.models import User
from django.db.models.signals import m2m_changed, post_save
from django.dispatch import receiver

from studies.accounts import throttle
from studies.accounts.people import STATISTICIANS
from studies.accounts.teams import home_team
from studies.models import Membership, Role


@receiver(post_save, sender=User)
def administrators_own_the_home_team(instance: User, created: bool, raw: bool, **kwargs: Any) -> None:
    """Only the first, as their account is made, and only a team that nobody is in."""
    if created and not raw and instance.is_superuser and User.objects.filter(is_superuser=True).count() == 1:
        team = home_team()
        if not team.memberships.exists():
            Membership.objects.create(team=team, user=instance, role=Role.OWNER)


@receiver(post_save, sender=User)
def a_new_password_ends_the_lock_out(instance: Any, **kwargs: Any) -> None:
    # Django keeps it there from `set_password` until the save is over.
    if instance._password is not None:
        throttle.unlock(instance.get_username())


@receiver(m2m_changed, sender=User.groups.through)
def statisticians_may_enter_the_admin(instance: Any, action: str, reverse: bool, pk_set: Any, **kwargs: Any) -> None:
    if action == "post_add":
        users = User.objects.filter(pk__in=pk_set if reverse else [instance.pk], groups__name=STATISTICIANS)
        if users.update(is_staff=True) and not reverse:
            instance.is_staff = True
