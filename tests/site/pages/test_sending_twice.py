"""Every form of every page is filled in and sent twice, as a double click or a reload would."""

import re
import threading
from functools import partial

import pytest
from django.contrib.auth.models import User
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection, transaction
from django.test.utils import CaptureQueriesContext
from django.urls import resolve, reverse
from django.utils import timezone

from engine.frames import library_frame
from engine.frames.files import frame_json, sections_csv
from engine.frames.sections import w_shapes
from studies.forms.editor import editor_initial
from studies.models import Membership, Role, SentForm, Team
from studies.sending import once
from studies.sending.pages import nearest_page
from studies.store.library import default_model
from tests.site.pages.forms import form_with, forms_of
from tests.site.pages.reading import words
from tests.site.pages.test_study_page import widen_dead_load
from tests.site.world import CLASSES, PRIVATE, make_world, walk

PASSWORD = "a-new-and-long-phrase"
# They change nothing, and answer with the form again.
ONLY_SHOW = {"convert", "edit"}
# The same again is all that these can do.
REPEATABLE = {"login", "logout", "admin-logout", "units"}


def typed(lab, route, form, button):
    """What a person types, by the field's name. A form takes those that it has."""
    portal = library_frame("frame-01")
    file = ("a.csv", sections_csv([w_shapes()["W8X18"]])) if "section" in route else ("a.json", frame_json(portal))
    values = {"name": PRIVATE if route == "team-delete" else "Twice", "text": "Twice", "username": "twice"}
    values |= {"file": SimpleUploadedFile(file[0], file[1].encode()), "old_password": lab.password}
    values["password"] = lab.password
    values |= dict.fromkeys(("password1", "password2", "new_password1", "new_password2"), PASSWORD)
    values |= {"frames": [lab.library["frame-02"].pk], "methods": ["DAM"], "email": "twice@example.org"}
    if route == "frame-editor":
        values |= editor_initial(portal.replace(provenance=None))
    values = {name: value for name, value in values.items() if name in form.names}
    if route == "studies_statisticalmodel_add":
        values["variables-TOTAL_FORMS"] = 2
        for row, quantity in enumerate(("dead", "live_max")):
            variable = {"quantity": quantity, "distribution": "normal", "mean": 1, "cov": 0.1, "scope": "frame"}
            values |= {f"variables-{row}-{name}": value for name, value in variable.items()}
    return values | button


def send(client, form, data):
    with CaptureQueriesContext(connection) as queries:
        answer = client.post(form.action, data)
    writes = (query["sql"] for query in queries if re.match(r"INSERT|UPDATE|DELETE", query["sql"]))
    return answer, [sql for sql in writes if not re.search("studies_sentform|django_session", sql[:50])]


def send_twice(client, form, filled):
    """Both answers, each with its changes, which are then undone."""
    cookies = client.cookies.output(header="", sep=";", attrs=[])
    with transaction.atomic():
        outcomes = [send(client, form, form.values | filled()) for _ in range(2)]
        transaction.set_rollback(True)
    client.cookies.clear()
    client.cookies.load(cookies)
    return outcomes


def buttons_on(client, pages):
    """Each different button once, with its form and route."""
    found = {}
    for page in pages:
        answer = client.get(page)
        if answer.status_code == 405:
            assert nearest_page(page) != page, f"{page} needs `post_only`"
        for form in forms_of(answer) if answer.status_code == 200 and "html" in answer["Content-Type"] else []:
            route = resolve(form.action.partition("?")[0]).url_name
            # The admin's other buttons differ only in where they lead.
            for button in form.buttons[: 1 if page.startswith("/admin/") else None]:
                if route not in REPEATABLE and not ONLY_SHOW & set(button):
                    found.setdefault((route, *button.items()), (route, form, button))
    return found.values()


def test_every_form_that_is_sent_twice_acts_once(lab, work_off):
    clients, address = make_world(lab, work_off)
    User.objects.filter(pk=lab.owner.pk).update(is_staff=True, is_superuser=True)
    Membership.objects.filter(user=lab.editor).update(role=Role.OWNER)
    widen_dead_load(default_model())
    waiting = lab.study(seed=2)
    pages = {"owner": [reverse("study", args=[waiting.pk]), reverse("run", args=[waiting.runs.get().pk])]}
    for route in walk():
        who, kind = CLASSES[route.name]
        if not re.search("shared|export|template", route.name):
            for person in ["owner", *["anonymous"] * (who == "anyone")]:
                pages.setdefault(person, []).append(address(route, kind))
    have_acted = set()
    for person, own in pages.items():
        for route, form, button in buttons_on(clients[person], own):
            filled = partial(typed, lab, route, form, button)
            (first, acted), (second, acted_again) = send_twice(clients[person], form, filled)
            assert acted or first.status_code == 302, f"{route} was refused: {words(first)}"
            assert (second.status_code, acted_again) == (302, []), f"{route}, {button}"
            have_acted |= {route} if acted else set()
    assert {
        "study-new",
        "frame-editor",
        "frame-import",
        "run-note",
        "tokens",
        "team-invite",
        "invitation",
    } <= have_acted


def test_the_same_from_a_new_page_or_a_script_and_other_content_from_the_same_page_are_no_repeats(lab):
    client, url = lab.client(lab.owner), reverse("teams")
    page = form_with(client.get(url), "name").values
    client.post(url, page | {"name": "Bridges"})
    assert "sent already" in words(client.post(url, page | {"name": "Bridges"}, follow=True))
    assert client.post(url, page | {"name": ""}).status_code == client.post(url, page | {"name": ""}).status_code == 200
    client.post(url, page | {"name": "Towers"})
    client.post(url, form_with(client.get(url), "name").values | {"name": "Bridges"})
    for _ in range(2):
        client.post(url, {"name": "Script", "csrfmiddlewaretoken": client.cookies["csrftoken"].value})
    assert [Team.objects.filter(name=name).count() for name in ("Bridges", "Towers", "Script")] == [2, 1, 2]


def test_a_form_that_was_refused_can_be_sent_again(lab):
    client, url = lab.client(lab.owner), reverse("team-leave", args=[lab.team.pk])
    data = form_with(client.get(reverse("teams")), "name").values
    assert "needs an owner" in words(client.post(url, data, follow=True))
    Membership.objects.filter(user=lab.editor).update(role=Role.OWNER)
    assert "You have left Steel lab" in words(client.post(url, data, follow=True))


def test_a_repeat_waits_for_the_first_unless_its_server_has_ended(lab, monkeypatch):
    client, url = lab.client(lab.owner), reverse("teams")
    data = form_with(client.get(url), "name").values | {"name": "Bridges"}
    Team.objects.filter(pk=resolve(client.post(url, data).url).kwargs["pk"]).delete()
    SentForm.objects.update(location="")
    monkeypatch.setattr(once, "WAIT_SECONDS", 0.05)
    assert "still working on that form" in words(client.post(url, data))
    SentForm.objects.update(sent_at=timezone.now() - once.ABANDONED)
    client.post(url, data)
    assert Team.objects.filter(name="Bridges").count() == 1


@pytest.mark.postgres(reason="a unique key decides the race")
def test_forms_that_arrive_together_act_once(transactional_db, lab):
    clients, url = [lab.client(lab.owner) for _ in range(4)], reverse("teams")
    data = form_with(clients[0].get(url), "name").values | {"name": "Bridges"}
    start, led_to = threading.Barrier(len(clients)), []

    def press(client):
        start.wait()
        led_to.append(client.post(url, data).url)
        connection.close()

    threads = [threading.Thread(target=press, args=[client]) for client in clients]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert led_to == [reverse("team", args=[Team.objects.get(name="Bridges").pk])] * len(clients)
