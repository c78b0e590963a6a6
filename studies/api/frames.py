"""Frames. A body is the content of a frame file."""

from datetime import datetime
from typing import Any
from uuid import UUID

from django.http import HttpRequest
from ninja import Field, Router, Schema, Status
from ninja.pagination import paginate

from engine.frames.files import parse_frame
from engine.frames.slips import Slip, find_slips
from engine.frames.slips.kinds import Kind
from studies.accounts import access
from studies.api.choices import Placed, team_to_write_to
from studies.api.paging import Paging
from studies.models import Frame, Role
from studies.store import frames as store

router = Router()

_FRAME_FILE = {
    "requestBody": {
        "required": True,
        "description": "A `frel-frame/1` file.",
        "content": {"application/json": {"schema": {"type": "object"}}},
    }
}


class FrameSummary(Schema):
    id: UUID
    name: str
    library_name: str = Field(description="Empty for a team's own frame.")
    team_id: UUID | None
    stand_in: bool = Field(validation_alias="is_stand_in")
    member_count: int
    digest: str = Field(description="Changes with every edit; see `based_on`.")
    updated_at: datetime


class SlipSummary(Schema):
    kind: Kind
    message: str
    places: list[list[str]] = Field(description="The names of the parts, at each place that has this slip.")


class CheckedFrame(FrameSummary):
    slips: list[SlipSummary] = Field(description="What its author can hardly have meant. It runs as given.")

    @staticmethod
    def resolve_slips(row: Frame) -> list[Slip]:
        return find_slips(store.frame_value(row))


class NewFrame(Placed, CheckedFrame):
    pass


class FrameDetail(CheckedFrame):
    frame: dict[str, Any] = Field(description="In the `frel-frame/1` format.")

    @staticmethod
    def resolve_frame(row: Frame) -> dict[str, Any]:
        return store.frame_value(row).dump()


@router.get("/frames", response=list[FrameSummary])
@paginate(Paging)
def list_frames(request: HttpRequest) -> Any:
    """The library and your teams' frames."""
    return access.frames_of(request.user)


@router.post("/frames", response={201: NewFrame}, openapi_extra=_FRAME_FILE)
def create_frame(request: HttpRequest, team: str | None = None) -> Any:
    owner = team_to_write_to(request, team)
    return Status(201, store.create_frame(parse_frame(request.body, "frame.json"), owner, request.user))


@router.get("/frames/{uuid:frame_id}", response=FrameDetail)
def get_frame(request: HttpRequest, frame_id: UUID) -> Any:
    return access.get_frame(request, frame_id)


@router.put("/frames/{uuid:frame_id}", response=CheckedFrame, openapi_extra=_FRAME_FILE)
def replace_frame(request: HttpRequest, frame_id: UUID, based_on: str | None = None) -> Any:
    """With `based_on`, the `digest` that you read, the answer is 409 if the frame has changed since."""
    row = access.get_frame(request, frame_id, Role.EDITOR)
    return store.save_frame(row, parse_frame(request.body, "frame.json"), based_on=based_on)


@router.delete("/frames/{uuid:frame_id}", response={204: None})
def delete_frame(request: HttpRequest, frame_id: UUID) -> Any:
    """Runs keep their own copy of it."""
    access.get_frame(request, frame_id, Role.EDITOR).delete()
    return Status(204, None)
