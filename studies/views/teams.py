"""Teams, and their read-only links."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_safe

from studies.accounts import access, people, teams
from studies.forms.people import DeleteTeamForm, InvitationForm, TeamNameForm
from studies.models import Invitation, Role, Team
from studies.sending.pages import post_only
from studies.store.lookup import as_id
from studies.views.support import posted, small_form


def index(request: Any) -> HttpResponse:
    form = TeamNameForm(posted(request))
    if form.is_valid():
        return redirect("team", teams.create_team(form.cleaned_data["name"], request.user).pk)
    memberships = request.user.memberships.select_related("team").annotate(members=Count("team__memberships"))
    context = {"form": form, "memberships": memberships.order_by("team__name"), "admins": people.administrators()}
    return render(request, "teams/list.html", context)


@require_safe
def page(request: HttpRequest, pk: UUID) -> HttpResponse:
    return team_page(request, access.get_team(request, pk))


def team_page(request: HttpRequest, team: Team, **more: Any) -> HttpResponse:
    memberships, links = team.memberships.select_related("user"), teams.links_of(team)
    context = {
        "team": team,
        "is_owner": access.can(request.user, Role.OWNER, team.pk),
        "can_edit": access.can(request.user, Role.EDITOR, team.pk),
        "memberships": memberships,
        "members": {membership.user for membership in memberships},
        "links": links,
        "sharers": {link.created_by for link in links},
        "invitations": Invitation.objects.filter(team=team).open(),
        "roles": Role.choices,
        "form": InvitationForm(),
        "days": teams.INVITATION_DAYS,
    }
    return render(request, "teams/team.html", context | more)


def rename(request: HttpRequest, pk: UUID) -> HttpResponse:
    form = TeamNameForm(posted(request), instance=access.get_team(request, pk, Role.OWNER))
    if form.is_valid():
        return redirect("team", form.save().pk)
    return small_form(request, form, "Rename the team", "Save", reverse("team", args=[pk]))


def delete(request: HttpRequest, pk: UUID) -> HttpResponse:
    form = DeleteTeamForm(posted(request))
    form.team = team = access.get_team(request, pk, Role.OWNER)
    if form.is_valid():
        team.delete()
        messages.success(request, f"Deleted “{team.name}”.")
        return redirect("teams")
    lead = "Its studies, frames and section tables go with it, for everyone, and cannot be brought back."
    return small_form(request, form, f"Delete “{team.name}”", "Delete the team", reverse("team", args=[pk]), lead)


@post_only
def revoke_link(request: HttpRequest, pk: UUID) -> HttpResponse:
    """By the link's own id, so that a stale page cannot revoke a newer link of the same study."""
    team = access.get_team(request, pk, Role.EDITOR)
    if link := teams.links_of(team).filter(pk=as_id(request.POST.get("link", "")) or UUID(int=0)).first():
        link.delete()
        messages.success(request, f"The link to “{link.study}” no longer works.")
    else:
        messages.info(request, "That link had already been revoked.")
    return redirect("team", pk)
