"""Rights that follow from an account's standing, however the account was made."""

from typing import Any

from django.contrib.auth.models import User
from django.db.models.signals import m2m_changed, post_save
from django.dispatch import receiver

from studies.accounts.people import STATISTICIANS
from studies.accounts.teams import home_team
from studies.models import Membership, Role


@receiver(post_save, sender=User)
def administrators_own_the_home_team(instance: User, raw: bool, update_fields: Any, **kwargs: Any) -> None:
    if instance.is_superuser and not raw and not update_fields:
        Membership.objects.get_or_create(team=home_team(), user=instance, defaults={"role": Role.OWNER})


@receiver(m2m_changed, sender=User.groups.through)
def statisticians_may_enter_the_admin(instance: Any, action: str, reverse: bool, pk_set: Any, **kwargs: Any) -> None:
    if action == "post_add":
        users = User.objects.filter(pk__in=pk_set if reverse else [instance.pk], groups__name=STATISTICIANS)
        if users.update(is_staff=True) and not reverse:
            instance.is_staff = True
