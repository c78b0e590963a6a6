"""Changing a role, removing a member and leaving, and what then becomes of that person's links."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from studies.accounts import access, teams
from studies.models import Invitation, Membership, Role, ShareLink
from studies.views.support import count, explained


def change_member(request: HttpRequest, pk: UUID) -> HttpResponse:
    membership = get_object_or_404(Membership, pk=pk, team__in=access.teams_of(request.user))
    access.get_team(request, membership.team_id, Role.OWNER)
    if request.method != "POST":
        return _ask(request, membership, is_removal="lower" not in request.GET)
    role = None if "remove" in request.POST else request.POST.get("role", "")
    # The team's page sends `ask`. A script does not, and is obeyed at once.
    if "ask" in request.POST and role == Role.VIEWER and role != membership.role and _links_by(membership).exists():
        return redirect(f"{request.path}?lower")
    return _change(request, membership, role)


def leave(request: Any, pk: UUID) -> HttpResponse:
    membership = access.get_team(request, pk).memberships.get(user=request.user)
    if request.method != "POST":
        return _ask(request, membership, is_removal=True)
    return _change(request, membership, None)


def _links_by(membership: Membership) -> QuerySet[ShareLink]:
    return teams.links_of(membership.team).filter(created_by=membership.user)


def _ask(request: HttpRequest, membership: Membership, *, is_removal: bool) -> HttpResponse:
    team, user = membership.team, membership.user
    context = {
        "membership": membership,
        "is_removal": is_removal,
        "is_self": user == request.user,
        "links": _links_by(membership),
        "other_links": teams.links_of(team).exclude(created_by=user).count(),
        "invitations": Invitation.objects.filter(team=team, created_by=user).open().count(),
    }
    return render(request, "teams/parting.html", context)


def _ticked_links(request: HttpRequest, membership: Membership) -> QuerySet[ShareLink]:
    theirs, ticked = Q(created_by=membership.user), Q(pk__in=[])
    if "revoke_links" in request.POST:
        ticked |= theirs
    # Someone who leaves may be a viewer, and has no say over the others' links.
    if "revoke_other_links" in request.POST and membership.user != request.user:
        ticked |= ~theirs
    return teams.links_of(membership.team).filter(ticked)


def _change(request: HttpRequest, membership: Membership, role: str | None) -> HttpResponse:
    """No role removes the member."""
    team, user, ticked = membership.team, membership.user, _ticked_links(request, membership)
    with explained(request):
        if role is None:
            revoked = teams.remove_member(membership, ticked)
            said = [f"You have left {team}." if user == request.user else f"{user} is no longer in {team}."]
        else:
            revoked = teams.set_role(membership, role, ticked)
            said = [f"The role of {user} is now {role}."]
        if revoked.links:
            said.append(f"Revoked {count(revoked.links, 'read-only link')}.")
        if role in (None, Role.VIEWER) and (kept := _links_by(membership).count()):
            said.append(f"Kept {count(kept, 'read-only link')} that {'you' if user == request.user else user} made.")
        if revoked.invitations:
            said.append(f"Withdrew {count(revoked.invitations, 'open invitation')}.")
        messages.success(request, " ".join(said))
    return redirect("team", team.pk) if access.role_in(request.user, team.pk) else redirect("teams")
