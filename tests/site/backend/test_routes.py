"""Walks every page and API route as each kind of person. routes.py says who may use which."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import pytest
from django.contrib.auth.models import Group, User
from django.db import connection, transaction
from django.test.utils import CaptureQueriesContext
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


def test_every_route_is_classified():
    assert {route.name for route in (*walk(), *api_routes())} == set(CLASSES)


@pytest.fixture
def world(lab, work_off):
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


def attempt(client, method, address):
    """The answer and the changes that it made, which are then undone. The admin refuses by way of redirects."""
    cookies = client.cookies.output(header="", sep=";", attrs=[])
    with transaction.atomic(), CaptureQueriesContext(connection) as queries:
        body = {"data": '{"frames": ["frame-01"]}', "content_type": "application/json"} if "/api/" in address else {}
        answer = client.generic(method, address, **body)
        if answer.get("Location", "").startswith("/admin/"):
            answer = client.get(answer["Location"], follow=True)
        transaction.set_rollback(True)
    client.cookies.clear()
    client.cookies.load(cookies)
    writes = [query["sql"] for query in queries if re.match(r"INSERT|UPDATE|DELETE", query["sql"])]
    return answer, [sql for sql in writes if "last_used_at" not in sql and "django_session" not in sql]


def is_refusal(answer) -> bool:
    led_to = [answer.get("Location", ""), *(address for address, _ in getattr(answer, "redirect_chain", [])[-1:])]
    return answer.status_code in (401, 403, 404) or any("/login/" in address for address in led_to)


def faults_of(route, person, answers, is_allowed):
    for method, (answer, writes) in answers.items():
        text = answer.content.decode(errors="replace")
        if writes and not (is_allowed and method != "GET"):
            yield f"{method} wrote: {writes[0][:80]}"
        if not is_allowed and not (is_refusal(answer) or answer.status_code == 405):
            yield f"{method} was not refused: {answer.status_code}"
        if (
            person in ("anonymous", "outsider", "statistician")
            and "}} private" in text
            and "<slug:token>" not in route.pattern
        ):
            yield f"{method} shows the team's work"
        if "html" in answer.get("Content-Type", "") or "svg" in answer.get("Content-Type", ""):
            if "<img src=x>" in text:
                yield f"{method} turns a name into markup"
            if re.search(r"<script(?![^>]*(\bsrc=|application/json))", text):
                yield f"{method} has an inline script"
    if is_allowed and all(is_refusal(answer) or answer.status_code == 405 for answer, _ in answers.values()):
        yield f"was refused: {[answer.status_code for answer, _ in answers.values()]}"


def test_each_route_admits_those_it_should_and_shows_nobody_else_anything(world):
    clients, address = world
    faults = []
    for route in (*walk(), *api_routes()):
        who, kind = CLASSES[route.name]
        for person, client in clients.items():
            # It is enough that the least of those allowed gets in; an outsider must also see nothing of the team.
            if person in ALLOWED[who][1:] and person != "outsider":
                continue
            answers = {method: attempt(client, method, address(route, kind)) for method in route.methods}
            found = faults_of(route, person, answers, person in ALLOWED[who])
            faults += [f"{route.name}, as {person}: {fault}" for fault in found]
    assert not faults, "\n".join(faults)
