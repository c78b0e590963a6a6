"""A frame and its parts, in the frame's own units. `studies.store.frames` reads and writes them whole."""

from typing import get_args

from django.db import models
from django.db.models import F, Q
from django.utils import timezone

from engine.frames.frame import Provenance, Role, Side
from engine.frames.load_types import LOAD_TYPES, LoadType
from engine.frames.units import ForceUnit, LengthUnit, StressUnit
from studies.models.base import Authored, choices_of, one_of
from studies.models.sections import IShape
from studies.models.teams import Team


def frame_title(name: str, provenance: str) -> str:
    return f"{name} (stand-in)" if provenance == "stand-in" else name


class Frame(Authored):
    team = models.ForeignKey(Team, models.CASCADE, null=True, blank=True, related_name="frames")
    """None for a library frame, which everyone may read and nobody may change."""
    library_name = models.CharField(max_length=100, blank=True)
    name = models.CharField(max_length=200)
    description = models.TextField(blank=True)
    source = models.TextField(blank=True)
    provenance = models.CharField(max_length=20, choices=choices_of(Provenance), blank=True)
    length_unit = models.CharField(max_length=3, choices=choices_of(LengthUnit))
    force_unit = models.CharField(max_length=3, choices=choices_of(ForceUnit))
    stress_unit = models.CharField(max_length=3, choices=choices_of(StressUnit), blank=True)
    section_unit = models.CharField(max_length=3, choices=choices_of(LengthUnit), blank=True)
    E = models.FloatField()
    Fy = models.FloatField()
    sway = models.CharField(max_length=5, choices=choices_of(Side))
    rigid_floors = models.BooleanField(default=False)
    unbraced = models.FloatField(null=True, blank=True)
    member_count = models.PositiveIntegerField(editable=False)
    digest = models.CharField(max_length=64, editable=False)
    """Changes with any edit."""
    updated_at = models.DateTimeField(default=timezone.now, editable=False)

    class Meta:
        ordering = ["library_name", "name", "created_at"]
        constraints = [
            models.UniqueConstraint(
                name="one_library_frame_of_a_name", fields=["library_name"], condition=Q(team=None)
            ),
            models.CheckConstraint(
                name="frame_is_a_teams_or_the_librarys",
                condition=Q(team__isnull=False, library_name="") | (Q(team=None) & ~Q(library_name="")),
            ),
            models.CheckConstraint(name="frame_material_is_positive", condition=Q(E__gt=0, Fy__gt=0)),
            models.CheckConstraint(name="frame_unbraced_is_not_negative", condition=Q(unbraced__gte=0)),
        ]

    def __str__(self) -> str:
        return self.title

    @property
    def is_stand_in(self) -> bool:
        return self.provenance == "stand-in"

    @property
    def title(self) -> str:
        return frame_title(self.name, self.provenance)


class FrameShape(IShape):
    """A section that the frame itself defines."""

    frame = models.ForeignKey(Frame, models.CASCADE, related_name="shapes")
    A = models.FloatField(null=True)

    class Meta(IShape.Meta):
        constraints = [
            *IShape.Meta.constraints,
            models.UniqueConstraint(name="one_shape_of_a_name", fields=["frame", "name"]),
        ]


class Node(models.Model):
    frame = models.ForeignKey(Frame, models.CASCADE, related_name="nodes")
    position = models.PositiveIntegerField()
    name = models.CharField(max_length=100)
    x = models.FloatField()
    y = models.FloatField()
    z = models.FloatField(null=True)
    support = models.CharField(max_length=20, blank=True)
    """fixed, pinned, roller, or the held freedoms with spaces between."""

    class Meta:
        ordering = ["position"]
        constraints = [models.UniqueConstraint(name="one_node_of_a_name", fields=["frame", "name"])]

    def __str__(self) -> str:
        return self.name


class Member(models.Model):
    frame = models.ForeignKey(Frame, models.CASCADE, related_name="members")
    position = models.PositiveIntegerField()
    name = models.CharField(max_length=100)
    # A frame's parts go only all together. The database still checks these keys, when the transaction ends.
    i = models.ForeignKey(Node, models.DO_NOTHING, related_name="+")
    j = models.ForeignKey(Node, models.DO_NOTHING, related_name="+")
    role = models.CharField(max_length=10, choices=choices_of(Role))
    section = models.CharField(max_length=100, blank=True)
    group = models.CharField(max_length=100, blank=True)
    minor_axis = models.BooleanField(default=False)
    pinned_i = models.BooleanField(default=False)
    pinned_j = models.BooleanField(default=False)
    web_x = models.FloatField(null=True)
    web_y = models.FloatField(null=True)
    web_z = models.FloatField(null=True)
    unbraced = models.FloatField(null=True, blank=True)

    class Meta:
        ordering = ["position"]
        constraints = [
            models.UniqueConstraint(name="one_member_of_a_name", fields=["frame", "name"]),
            models.CheckConstraint(name="member_joins_two_nodes", condition=~Q(i=F("j"))),
            one_of("member_role", "role", get_args(Role)),
            models.CheckConstraint(name="member_unbraced_is_not_negative", condition=Q(unbraced__gte=0)),
        ]

    def __str__(self) -> str:
        return self.name


class Load(models.Model):
    frame = models.ForeignKey(Frame, models.CASCADE, related_name="loads")
    position = models.PositiveIntegerField()
    type = models.CharField(max_length=max(map(len, LOAD_TYPES)), choices=choices_of(LoadType))
    node = models.ForeignKey(Node, models.DO_NOTHING, null=True, related_name="+")
    member = models.ForeignKey(Member, models.DO_NOTHING, null=True, related_name="+")
    fx = models.FloatField(default=0)
    fy = models.FloatField(default=0)
    fz = models.FloatField(default=0)
    mz = models.FloatField(default=0)
    wx = models.FloatField(default=0)
    wy = models.FloatField(default=0)
    wz = models.FloatField(default=0)

    class Meta:
        ordering = ["position"]
        constraints = [
            one_of("load_type", "type", LOAD_TYPES),
            models.CheckConstraint(
                name="load_is_on_a_node_or_a_member",
                condition=Q(node__isnull=False, member=None, wx=0, wy=0, wz=0)
                | Q(node=None, member__isnull=False, fx=0, fy=0, fz=0, mz=0),
            ),
        ]

    def __str__(self) -> str:
        return f"{self.type} on {self.node or self.member}"
