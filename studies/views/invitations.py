"""Joining a team by a link."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache

from studies.accounts import access, teams
from studies.forms.people import InvitationForm, NewAccountForm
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
    row = Invitation.objects.filter(pk=pk)
    if not row.withdraw() and row.exclude(used_at=None).exists():
        messages.warning(request, "Too late: someone has joined by that invitation. You can remove them below.")
    else:
        messages.success(request, "The invitation's link no longer works.")
    return redirect("team", team.pk)


@login_not_required
@never_cache
def accept(request: HttpRequest, token: str) -> HttpResponse:
    try:
        return _join(request, teams.get_invitation(token))
    except teams.ClosedInvitationError as closed:
        invitation = closed.invitation
        if invitation and (role := access.role_in(request.user, invitation.team_id)):
            messages.info(request, f"{closed} You are already in {invitation.team}, as {role}.")
            return redirect("team", invitation.team_id)
        context = {"invitation": invitation, "state": closed.state}
        return render(request, "teams/closed_invitation.html", context, status=404)


def _join(request: Any, invitation: Invitation) -> HttpResponse:
    form, is_new = NewAccountForm(posted(request)), not request.user.is_authenticated
    if request.method != "POST" or (is_new and not form.is_valid()):
        return render(request, "teams/invitation.html", {"invitation": invitation, "form": is_new and form})
    membership = teams.accept_invitation(invitation, form.save(commit=False) if is_new else request.user)
    if is_new:
        login(request, membership.user)
    messages.success(request, f"You are in {membership.team}, as {membership.role}.")
    return redirect("home")
