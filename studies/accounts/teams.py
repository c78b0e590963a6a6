"""Teams, invitations and read-only links. The caller has checked, through `studies.accounts.access`, who is asking."""

import secrets
from collections.abc import Iterable
from datetime import timedelta
from typing import Any, NamedTuple

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet
from django.http import Http404
from django.utils import timezone

from engine.errors import InputError
from studies.accounts.access import teams_of
from studies.accounts.people import administrators
from studies.models import Installation, Invitation, Membership, Role, ShareLink, Study, Team
from studies.models.digests import digest

INVITATION_DAYS = 14


def create_team(name: str, owner: Any) -> Team:
    return _new_team(name, [owner])


@transaction.atomic
def _new_team(name: str, owners: Iterable[Any]) -> Team:
    team = Team.objects.create(name=name)
    Membership.objects.bulk_create(Membership(team=team, user=owner, role=Role.OWNER) for owner in owners)
    team.is_new = True
    return team


def planned_team(user: Any) -> Team:
    """The first team in which the user may create work. Someone with none gets an unsaved team of their own."""
    return teams_of(user, Role.EDITOR).order_by("created_at").first() or Team(name=f"{user.get_username()[:90]}'s team")


def saved_team(team: Team, user: Any) -> Team:
    """For the transaction that stores a piece of work, so that a planned team is made with it or not at all."""
    return default_team(user) if team._state.adding else team


@transaction.atomic
def default_team(user: Any) -> Team:
    """The planned team, made now if need be. Two requests at once make one."""
    team = planned_team(User.objects.select_for_update().get(pk=user.pk))
    return create_team(team.name, user) if team._state.adding else team


@transaction.atomic
def home_team() -> Team:
    """If it has been deleted, a new one is made for the administrators."""
    installation = Installation.objects.select_for_update().get_or_create(id=1)[0]
    if installation.home_team is None:
        installation.home_team = _new_team("Lab", administrators())
        installation.save(update_fields=["home_team"])
    return installation.home_team


def _check_role(role: str) -> None:
    if role not in Role.values:
        raise InputError(f"a role is {', '.join(Role.values)}, not '{role[:20]}'")


class Revoked(NamedTuple):
    """What stopped working when someone lost a role."""

    links: int
    invitations: int


def _give_up_ownership(membership: Membership) -> int:
    """Also withdraws their invitations, and returns how many."""
    team = Team.objects.select_for_update().get(pk=membership.team_id)
    owners = set(team.memberships.filter(role=Role.OWNER, user__is_active=True).values_list("pk", flat=True))
    if owners == {membership.pk}:
        raise InputError("a team needs an owner; make someone else an owner first")
    return Invitation.objects.filter(team=team, created_by=membership.user).withdraw()


def _revoke(links: QuerySet[ShareLink] | None) -> int:
    return 0 if links is None else links.delete()[0]


@transaction.atomic
def set_role(membership: Membership, role: str, revoke: QuerySet[ShareLink] | None = None) -> Revoked:
    _check_role(role)
    withdrawn = 0 if role == Role.OWNER else _give_up_ownership(membership)
    membership.role = role
    membership.save(update_fields=["role"])
    return Revoked(_revoke(revoke), withdrawn)


@transaction.atomic
def remove_member(membership: Membership, revoke: QuerySet[ShareLink] | None = None) -> Revoked:
    """Their work stays with the team."""
    withdrawn = _give_up_ownership(membership)
    membership.delete()
    return Revoked(_revoke(revoke), withdrawn)


def invite(team: Team, role: str, by: Any, label: str = "") -> tuple[Invitation, str]:
    """The invitation, and the token of its link, which can be shown only now."""
    _check_role(role)
    token = secrets.token_urlsafe(24)
    expires_at = timezone.now() + timedelta(days=INVITATION_DAYS)
    return team.invitations.create(
        role=role, label=label, created_by=by, digest=digest(token), expires_at=expires_at
    ), token


class ClosedInvitationError(Http404):
    def __init__(self, invitation: Invitation | None) -> None:
        self.invitation = invitation
        if invitation is None:
            self.state = "is not known"
        elif invitation.used_at:
            self.state = "has been used"
        elif not invitation.withdrawn_at and invitation.expires_at <= timezone.now():
            self.state = "has expired"
        else:
            self.state = "was withdrawn"
        super().__init__(f"This invitation {self.state}.")


def get_invitation(token: str) -> Invitation:
    rows = Invitation.objects.select_related("team").filter(digest=digest(token))
    if found := rows.open().first():
        return found
    raise ClosedInvitationError(rows.first())


@transaction.atomic
def accept_invitation(invitation: Invitation, user: Any) -> Membership:
    """A newcomer's unsaved account is saved only if the invitation is still good. Nobody's role is lowered."""
    held = None if user.pk is None else Membership.objects.filter(team=invitation.team, user=user).first()
    if held and Role.values.index(held.role) >= Role.values.index(invitation.role):
        return held  # An owner who tries the link does not use it up.
    row = Invitation.objects.filter(pk=invitation.pk)
    # One conditional update, so that only one of two people at once gets in.
    if not row.open().update(used_at=timezone.now()):
        raise ClosedInvitationError(row.first())
    if user.pk is None:
        user.save()
    return Membership.objects.update_or_create(team=invitation.team, user=user, defaults={"role": invitation.role})[0]


def links_of(team: Team) -> QuerySet[ShareLink]:
    return ShareLink.objects.filter(study__team=team).select_related("study", "created_by").order_by("-created_at")


def share(study: Study, by: Any) -> ShareLink:
    return ShareLink.objects.get_or_create(study=study, defaults={"created_by": by})[0]


def unshare(study: Study) -> None:
    """Sharing again gives another link."""
    ShareLink.objects.filter(study=study).delete()
