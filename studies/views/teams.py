"""Teams and their members."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_safe

from studies.accounts import access, teams
from studies.forms.people import DeleteTeamForm, InvitationForm, TeamNameForm
from studies.models import Membership, Role, Team
from studies.sending.pages import post_only
from studies.views.support import explained, posted, small_form


def index(request: Any) -> HttpResponse:
    form = TeamNameForm(posted(request))
    if form.is_valid():
        return redirect("team", teams.create_team(form.cleaned_data["name"], request.user).pk)
    memberships = request.user.memberships.select_related("team").annotate(members=Count("team__memberships"))
    return render(request, "teams/list.html", {"form": form, "memberships": memberships.order_by("team__name")})


@require_safe
def page(request: HttpRequest, pk: UUID) -> HttpResponse:
    return team_page(request, access.get_team(request, pk))


def team_page(request: HttpRequest, team: Team, **more: Any) -> HttpResponse:
    context = {
        "team": team,
        "is_owner": access.can(request.user, Role.OWNER, team.pk),
        "memberships": team.memberships.select_related("user"),
        "invitations": team.invitations.filter(expires_at__gt=timezone.now()),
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
def change_member(request: HttpRequest, pk: UUID) -> HttpResponse:
    membership = get_object_or_404(Membership, pk=pk, team__in=access.teams_of(request.user))
    team = access.get_team(request, membership.team_id, Role.OWNER)
    with explained(request):
        if "remove" in request.POST:
            teams.remove_member(membership)
            messages.success(request, f"{membership.user} is no longer in {team}.")
        else:
            teams.set_role(membership, request.POST.get("role", ""))
            messages.success(request, f"The role of {membership.user} is now {membership.role}.")
    return redirect("team", team.pk) if access.role_in(request.user, team.pk) else redirect("teams")


@post_only
def leave(request: Any, pk: UUID) -> HttpResponse:
    team = access.get_team(request, pk)
    with explained(request):
        teams.remove_member(team.memberships.get(user=request.user))
        messages.success(request, f"You have left {team}.")
        return redirect("teams")
    return redirect("team", pk)
