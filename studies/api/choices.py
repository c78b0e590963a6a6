"""What a study can name: teams, statistical models and section tables."""

from typing import Any
from uuid import UUID

from django.http import HttpRequest
from django.shortcuts import get_object_or_404
from ninja import Field, Router, Schema

from engine.assessment.statistics import model as engine
from engine.errors import InputError
from studies.accounts import access
from studies.accounts.teams import planned_team
from studies.models import Membership, Role, StatisticalModel, Team
from studies.store import lookup
from studies.store.statistics import model_value

router = Router()


class Named(Schema):
    id: UUID
    name: str


class TeamOut(Named):
    role: str


class Placed(Schema):
    team_name: str = Field(validation_alias="team.name")
    team_is_new: bool = Field(
        validation_alias="team.is_new",
        description="You were no team's editor, so this request made a team of your own, which only you see.",
    )


def team_to_write_to(request: HttpRequest, text: str | None) -> Team:
    if text is not None:
        team_id = lookup.as_id(text) or lookup.named(access.teams_of(request.user), text, "team of yours").pk
        return access.get_team(request, team_id, Role.EDITOR)
    if access.teams_of(request.user, Role.EDITOR).count() > 1:
        raise InputError("team: you can create work in several teams, so name one")
    return planned_team(request.user)


@router.get("/teams", response=list[TeamOut])
def list_teams(request: HttpRequest) -> Any:
    memberships = Membership.objects.filter(user=request.user.pk).select_related("team")
    return [{"id": held.team.pk, "name": held.team.name, "role": held.role} for held in memberships]


@router.get("/models", response=list[Named])
def list_models(request: HttpRequest) -> Any:
    return StatisticalModel.objects.all()


@router.get("/models/{uuid:model_id}", response=engine.StatisticalModel)
def get_model(request: HttpRequest, model_id: UUID) -> Any:
    return model_value(get_object_or_404(StatisticalModel, pk=model_id)).dump()


@router.get("/section-tables", response=list[Named])
def list_section_tables(request: HttpRequest) -> Any:
    return access.section_tables_of(request.user)
