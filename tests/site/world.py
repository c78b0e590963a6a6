"""Every route of the site, and one of everything that a route's address can name."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from django.contrib.auth.models import Group, User
from django.urls import URLResolver, get_resolver

from engine.frames import library_frame
from studies.accounts import people, teams
from studies.api import api
from studies.models import Role
from studies.store.frames import create_frame
from studies.store.library import default_model
from studies.store.sections import create_section_table
from studies.store.statistics import clone_model
from tests.site.backend.routes import ROUTES

# The name of all that the team owns. It must neither reach an outsider nor turn into markup.
PRIVATE = "<img src=x>'\"{{7}} private"
_MEMBERS = ["viewer", "editor", "owner"]
_USERS = ["outsider", *_MEMBERS, "statistician", "administrator"]
ALLOWED = {
    "anyone": ["anonymous", *_USERS],
    "any user": _USERS,
    "viewer": _MEMBERS,
    "editor": _MEMBERS[1:],
    "owner": _MEMBERS[2:],
    "statistician": ["statistician", "administrator"],
    "administrator": ["administrator"],
    "nobody": [],
}
CLASSES = {
    name: (who, kind) for who, entries in ROUTES.items() for names, kind in entries.items() for name in names.split()
}
_PARAMETER = re.compile(r"\(\?P<(\w+)>[^)]*\)|<(?:\w+:)?(\w+)>")


class Route(NamedTuple):
    name: str
    pattern: str
    methods: tuple[str, ...] = ("GET", "POST")


def walk(patterns=None, prefix="/", namespace="") -> Iterator[Route]:
    for entry in patterns or get_resolver().url_patterns:
        pattern = prefix + str(entry.pattern).strip("^$")
        if isinstance(entry, URLResolver):
            inner = f"{entry.namespace}:" if entry.namespace else namespace
            yield from walk(entry.url_patterns, pattern, inner)
        elif namespace == "admin:" and entry.name is None:
            yield Route(f"admin:{'_'.join([*prefix.split('/')[2:4], 'unnamed']).lstrip('_')}", pattern)
        elif namespace != "api:" or entry.name in ("openapi-view", "openapi-json", "api-root"):
            yield Route(f"{namespace}{entry.name}", pattern)


def api_routes() -> Iterator[Route]:
    """Those left out of the OpenAPI description too."""
    for _, router in api._routers:
        for path, view in router.path_operations.items():
            pattern = re.sub(r"\{[^}]*\}", "<id>", path)
            for method in (method for operation in view.operations for method in operation.methods):
                yield Route(f"{method}:{pattern[1:]}", f"/api{pattern}", (method,))


def make_world(lab, work_off):
    """One of everything, and a client for each kind of person."""
    lab.team.name = PRIVATE
    lab.team.save()
    portal = library_frame("frame-01").replace(name=PRIVATE, description=PRIVATE, provenance=None)
    frame = create_frame(portal, lab.team)
    study = lab.study([frame], name=PRIVATE, description=PRIVATE)
    work_off()
    statistician = User.objects.create_user("statistician")
    statistician.groups.add(group := Group.objects.get(name="statisticians"))
    invitation, invitation_token = teams.invite(lab.team, Role.VIEWER, lab.owner, PRIVATE)
    objects = {
        "team": lab.team,
        "frame": frame,
        "study": study,
        "run": study.runs.get(),
        "table": create_section_table(PRIVATE, [portal.find_section("W14X68")], lab.team),
        "note": study.notes.create(text=PRIVATE, created_by=lab.owner),
        "token": people.create_token(lab.owner, PRIVATE)[0],
        "membership": lab.viewer.memberships.get(),
        "invitation": invitation,
        "model": clone_model(default_model()),
        "user": lab.viewer,
        "group": group,
    }
    tokens = {"invitation": invitation_token, "setup": "spent"}
    share_token = teams.share(study, lab.owner).token
    users = [
        None,
        lab.outsider,
        lab.viewer,
        lab.editor,
        lab.owner,
        statistician,
        User.objects.create_superuser("admin"),
    ]
    clients = {who: lab.client(user) for who, user in zip(ALLOWED["anyone"], users, strict=True)}
    for client, user in zip(list(clients.values())[1:], users[1:], strict=True):
        client.defaults["HTTP_AUTHORIZATION"] = f"Bearer {people.create_token(user, 'walk')[1]}"

    def address(route: Route, kind: str | None) -> str:
        pk = getattr(objects.get(kind), "pk", 1)
        values = {"token": tokens.get(kind, share_token), "extension": "json", "name": "run.json", "revision": 1}
        values |= {"app_label": "studies", "url": "nowhere", "content_type_id": 0}
        return _PARAMETER.sub(lambda found: str(values.get(found[1] or found[2], pk)), route.pattern)

    return clients, address
