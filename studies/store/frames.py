"""Frames."""

from collections.abc import Iterator
from typing import Any

from django.db import transaction
from django.utils import timezone

from engine import frames as engine
from engine.errors import InputError
from engine.frames.frame import NAMED_SUPPORTS
from engine.frames.library import with_true_provenance
from engine.frames.loads import MEMBER_COMPONENTS, NODE_COMPONENTS
from engine.frames.shapes import SHAPE_POWERS
from studies.accounts.teams import saved_team
from studies.models import Frame, FrameShape, Load, Member, Node, Team
from studies.models.digests import digest
from studies.store.text import check_text

_COMPONENTS = (*NODE_COMPONENTS, *MEMBER_COMPONENTS)


class EditConflictError(InputError):
    """Someone else saved the same thing in the meantime."""


@transaction.atomic
def create_frame(value: engine.Frame, team: Team, user: Any = None) -> Frame:
    return save_frame(Frame(team=saved_team(team, user), created_by=user), value)


def save_frame(row: Frame, value: engine.Frame, *, based_on: str | None = None) -> Frame:
    """Replace the frame's content. `based_on` is the `digest` it had when the editing began."""
    value = value if row.library_name else with_true_provenance(value)
    content = value.dump()
    check_text(content)
    with transaction.atomic():
        stored = Frame.objects.select_for_update().filter(pk=row.pk).values_list("digest", flat=True).first()
        if based_on is not None and stored != based_on:
            raise EditConflictError("someone else has changed this frame since you opened it")
        row.name, row.description, row.source = value.name, value.description, value.source
        row.provenance, row.sway, row.rigid_floors = value.provenance or "", value.sway, value.rigid_floors
        row.length_unit, row.force_unit = value.units.length, value.units.force
        row.stress_unit, row.section_unit = value.units.stress or "", value.units.section or ""
        row.E, row.Fy, row.unbraced = value.material.E, value.material.Fy, value.unbraced
        row.member_count, row.digest, row.updated_at = len(value.members), digest(content), timezone.now()
        row.save()
        if stored is not None:
            for table in (Load, Member, Node, FrameShape):
                table.objects.filter(frame=row).delete()
        _create_parts(row, value)
    return row


def _create_parts(row: Frame, value: engine.Frame) -> None:
    FrameShape.objects.bulk_create(
        FrameShape(frame=row, position=position, name=name, **dict(shape))
        for position, (name, shape) in enumerate(value.sections.items())
    )
    nodes = {node.name: node for node in Node.objects.bulk_create(_node_rows(row, value))}
    members = {member.name: member for member in Member.objects.bulk_create(_member_rows(row, value, nodes))}
    loads = ((kind, load) for kind, loads in value.loads.items() for load in loads)
    Load.objects.bulk_create(
        Load(
            frame=row,
            position=position,
            type=kind,
            node=nodes.get(load.node or ""),
            member=members.get(load.member or ""),
            **{key: getattr(load, key) for key in _COMPONENTS},
        )
        for position, (kind, load) in enumerate(loads)
    )


def _node_rows(row: Frame, value: engine.Frame) -> Iterator[Node]:
    for position, (name, point) in enumerate(value.nodes.items()):
        support = value.supports.get(name, "")
        text = support if isinstance(support, str) else " ".join(dict.fromkeys(support))
        yield Node(frame=row, position=position, name=name, support=text, **dict(zip("xyz", point, strict=False)))


def _member_rows(row: Frame, value: engine.Frame, nodes: dict[str, Node]) -> Iterator[Member]:
    for position, (name, member) in enumerate(value.members.items()):
        yield Member(
            frame=row,
            position=position,
            name=name,
            i=nodes[member.i],
            j=nodes[member.j],
            role=member.role,
            section=member.section or "",
            group=member.group or "",
            minor_axis=member.axis == "minor",
            pinned_i="i" in member.pinned,
            pinned_j="j" in member.pinned,
            unbraced=member.unbraced,
            **dict(zip(("web_x", "web_y", "web_z"), member.web or (), strict=False)),
        )


def frame_value(row: Frame) -> engine.Frame:
    """The frame as it is stored now, never half of one edit and half of another."""
    while True:
        content = _content(row)
        latest = Frame.objects.filter(pk=row.pk).values_list("updated_at", flat=True).first()
        if latest is None:
            raise InputError(f"frame '{row.name}' has been deleted")
        if latest == row.updated_at:
            return engine.Frame.parse(content)
        row.refresh_from_db()


def _content(row: Frame) -> dict[str, Any]:
    nodes, members = list(row.nodes.all()), list(row.members.all())
    node_names = {node.pk: node.name for node in nodes}
    member_names = {member.pk: member.name for member in members}
    loads: dict[str, list[dict[str, Any]]] = {}
    for load in row.loads.all():
        target = {"node": node_names.get(load.node_id or 0), "member": member_names.get(load.member_id or 0)}
        loads.setdefault(load.type, []).append(target | {key: getattr(load, key) for key in _COMPONENTS})
    return {
        "format": "frel-frame/1",
        "name": row.name,
        "description": row.description,
        "source": row.source,
        "provenance": row.provenance or None,
        "units": {
            "length": row.length_unit,
            "force": row.force_unit,
            "stress": row.stress_unit or None,
            "section": row.section_unit or None,
        },
        "material": {"E": row.E, "Fy": row.Fy},
        "sway": row.sway,
        "rigid_floors": row.rigid_floors,
        "unbraced": row.unbraced,
        "sections": {shape.name: {key: getattr(shape, key) for key in SHAPE_POWERS} for shape in row.shapes.all()},
        "nodes": {node.name: (node.x, node.y) if node.z is None else (node.x, node.y, node.z) for node in nodes},
        "supports": {
            node.name: node.support if node.support in NAMED_SUPPORTS else node.support.split()
            for node in nodes
            if node.support
        },
        "members": {member.name: _member_content(member, node_names) for member in members},
        "loads": loads,
    }


def _member_content(member: Member, node_names: dict[int, str]) -> dict[str, Any]:
    return {
        "i": node_names.get(member.i_id),
        "j": node_names.get(member.j_id),
        "role": member.role,
        "section": member.section or None,
        "group": member.group or None,
        "axis": "minor" if member.minor_axis else "major",
        "pinned": [end for end, pinned in (("i", member.pinned_i), ("j", member.pinned_j)) if pinned],
        "web": None if member.web_x is None else (member.web_x, member.web_y, member.web_z),
        "unbraced": member.unbraced,
    }
