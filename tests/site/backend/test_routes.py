"""Walks every page and API route as each kind of person. routes.py says who may use which."""

import re

from django.db import connection, transaction
from django.test.utils import CaptureQueriesContext

from tests.site.world import ALLOWED, CLASSES, api_routes, make_world, walk


def test_every_route_is_classified():
    assert {route.name for route in (*walk(), *api_routes())} == set(CLASSES)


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


def test_each_route_admits_those_it_should_and_shows_nobody_else_anything(lab, work_off):
    clients, address = make_world(lab, work_off)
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
