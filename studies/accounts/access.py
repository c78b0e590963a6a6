"""Who may see and change what. Views get every object through these.

What a person may not see does not exist for them (404). What they may see but not change is forbidden (403).
Administrators are no exception: they see the teams that they are in.
"""

from typing import Any
from uuid import UUID

from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404

from studies.models import Frame, Membership, Note, Role, Run, SectionTable, Study, Team
from studies.models.runs import RunQuerySet
from studies.models.studies import StudyQuerySet

# A user, or an anonymous visitor.
Person = Any


def _at_least(role: str) -> list[str]:
    return Role.values[Role.values.index(role) :]


def _team_ids(user: Person, role: str = Role.VIEWER) -> QuerySet[Membership, Any]:
    return Membership.objects.filter(user__pk=user.pk, role__in=_at_least(role)).values("team")


def teams_of(user: Person, role: str = Role.VIEWER) -> QuerySet[Team]:
    return Team.objects.filter(pk__in=_team_ids(user, role))


def role_in(user: Person, team_id: UUID | None) -> str | None:
    return Membership.objects.filter(user__pk=user.pk, team=team_id).values_list("role", flat=True).first()


def can(user: Person, role: str, team_id: UUID | None) -> bool:
    return role_in(user, team_id) in _at_least(role)


def studies_of(user: Person) -> StudyQuerySet:
    return Study.objects.filter(team__in=_team_ids(user))


def runs_of(user: Person) -> RunQuerySet:
    return Run.objects.filter(study__team__in=_team_ids(user))


def frames_of(user: Person) -> QuerySet[Frame]:
    """The library and their teams' own."""
    return Frame.objects.filter(Q(team=None) | Q(team__in=_team_ids(user)))


def section_tables_of(user: Person) -> QuerySet[SectionTable]:
    return SectionTable.objects.filter(Q(team=None) | Q(team__in=_team_ids(user)))


def _require(request: HttpRequest, role: str, team_id: UUID | None) -> None:
    if role == Role.VIEWER:
        return
    if team_id is None:
        raise PermissionDenied("The library cannot be changed; make a copy.")
    if not can(request.user, role, team_id):
        raise PermissionDenied(f"Only an {role} of the team may do this.")


def get_team(request: HttpRequest, pk: UUID, role: str = Role.VIEWER) -> Team:
    team = get_object_or_404(teams_of(request.user), pk=pk)
    _require(request, role, team.pk)
    return team


def get_study(request: HttpRequest, pk: UUID, role: str = Role.VIEWER) -> Study:
    study = get_object_or_404(studies_of(request.user).select_related("team", "model"), pk=pk)
    _require(request, role, study.team_id)
    return study


def get_run(request: HttpRequest, pk: UUID, role: str = Role.VIEWER) -> Run:
    run = get_object_or_404(runs_of(request.user).select_related("study__team", "model"), pk=pk)
    _require(request, role, run.study.team_id)
    return run


def get_frame(request: HttpRequest, pk: UUID, role: str = Role.VIEWER) -> Frame:
    frame = get_object_or_404(frames_of(request.user).select_related("team"), pk=pk)
    _require(request, role, frame.team_id)
    return frame


def get_section_table(request: HttpRequest, pk: UUID, role: str = Role.VIEWER) -> SectionTable:
    table = get_object_or_404(section_tables_of(request.user).select_related("team"), pk=pk)
    _require(request, role, table.team_id)
    return table


def get_note_to_change(request: HttpRequest, pk: UUID) -> Note:
    """An editor may change their own notes, and an owner anyone's."""
    note = get_object_or_404(Note.objects.filter(study__in=studies_of(request.user)).select_related("study"), pk=pk)
    _require(request, Role.EDITOR if note.created_by_id == request.user.pk else Role.OWNER, note.study.team_id)
    return note


def get_shared_study(token: str) -> Study:
    """For views marked `login_not_required`, which must only read."""
    study = Study.objects.select_related("team", "model").filter(share_link__token=token).first()
    if study is None:
        raise Http404("This link has been revoked, or is incomplete.")
    return study


def get_shared_run(token: str, pk: UUID) -> Run:
    return get_object_or_404(get_shared_study(token).runs.select_related("model"), pk=pk)
