"""Joining a team by a link."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import UserCreationForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache

from studies.accounts import access, teams
from studies.forms.people import InvitationForm
from studies.models import Invitation, Role
from studies.sending.once import shown_once
from studies.sending.pages import post_only
from studies.views.support import full_url, posted
from studies.views.teams import team_page


@post_only
def invite(request: HttpRequest, pk: UUID) -> HttpResponse:
    team, form = access.get_team(request, pk, Role.OWNER), InvitationForm(request.POST)
    if not form.is_valid():
        return team_page(request, team, form=form)
    _, token = teams.invite(team, form.cleaned_data["role"], request.user, form.cleaned_data["label"])
    # No redirect: the link is stored nowhere, not even in the session.
    page = team_page(request, team, link=full_url(request, reverse("invitation", args=[token])))
    return shown_once(page, then=reverse("team", args=[pk]))


@post_only
def withdraw(request: HttpRequest, pk: UUID) -> HttpResponse:
    invitation = get_object_or_404(Invitation, pk=pk, team__in=access.teams_of(request.user))
    team = access.get_team(request, invitation.team_id, Role.OWNER)
    invitation.delete()
    messages.success(request, "The invitation's link no longer works.")
    return redirect("team", team.pk)


@login_not_required
@never_cache
def accept(request: Any, token: str) -> HttpResponse:
    invitation, is_new = teams.get_invitation(token), not request.user.is_authenticated
    form: UserCreationForm = UserCreationForm(posted(request))
    if request.method != "POST" or (is_new and not form.is_valid()):
        return render(request, "teams/invitation.html", {"invitation": invitation, "form": is_new and form})
    membership = teams.accept_invitation(invitation, form.save(commit=False) if is_new else request.user)
    if is_new:
        login(request, membership.user)
    messages.success(request, f"You are in {membership.team}, as {membership.role}.")
    return redirect("home")
