"""A form that the site cannot take is handed back, and no way on leads to an address that only takes forms."""

import pytest
from django.test import Client
from django.urls import reverse

from engine.frames import library_frame
from studies.models import Frame, Membership, Note, Role
from studies.store.frames import create_frame, frame_value
from tests.site.pages.forms import form_with
from tests.site.pages.reading import words

TEXT = 'Check "C2" <again>,\r\nβ looks high.'


@pytest.fixture
def browser(lab):
    client = Client(enforce_csrf_checks=True, raise_request_exception=False, headers={"Origin": "http://testserver"})
    client.force_login(lab.editor)
    return client


@pytest.fixture
def note(lab, browser):
    form = form_with(browser.get(reverse("study", args=[lab.study().pk])), "text")
    form.values["text"] = [TEXT]
    return form


def send(browser, form, **more):
    return browser.post(form.action, form.values | more)


def end_login(browser):
    del browser.cookies["frel_session"]


def test_a_form_sent_after_the_login_ended_goes_on_after_logging_in(lab, browser, note):
    end_login(browser)
    login = form_with(send(browser, note), "unsent")
    login = form_with(send(browser, login, username="editor", password="mistyped"), "unsent")
    assert not Note.objects.exists()
    again = form_with(send(browser, login, username="editor", password=lab.password), "text")
    assert send(browser, again).url.endswith("#notes")
    assert Note.objects.get().text == TEXT


def test_a_form_from_before_the_last_login_can_be_sent_again(browser, note):
    browser.cookies["csrftoken"] = "x" * 32
    refusal = send(browser, note)
    assert (refusal.status_code, Note.objects.count()) == (403, 0)
    send(browser, form_with(refusal, "text"))
    assert Note.objects.get().text == TEXT


def test_neither_another_sites_form_nor_a_password_is_handed_back(lab, browser, note):
    foreign = browser.post(note.action, note.values, headers={"Origin": "https://elsewhere.example"})
    assert foreign.status_code == 403
    assert "looks high" not in foreign.text
    change = form_with(browser.get(reverse("password_change")), "old_password")
    end_login(browser)
    assert send(browser, change, old_password=lab.password).url == "/accounts/login/?next=/accounts/password/"


@pytest.mark.parametrize("status", [403, 404, 500])
def test_an_error_page_shows_what_was_typed(lab, browser, note, monkeypatch, status):
    if status == 403:
        Membership.objects.filter(user=lab.editor).update(role=Role.VIEWER)
    elif status == 404:
        lab.team.studies.get().delete()
    else:
        monkeypatch.setattr(Note, "save", lambda _: 1 / 0)
    answer = send(browser, note)
    assert answer.status_code == status
    assert 'What you typed Text Check "C2" <again>, β looks high.' in words(answer)
    assert form_with(answer, "text").names == note.names


@pytest.mark.parametrize("cause", ["has been deleted", "may no longer change"])
def test_a_frame_that_cannot_be_changed_any_more_is_saved_as_a_new_one(lab, browser, cause):
    portal = library_frame("frame-01").replace(provenance=None)
    row = create_frame(portal, lab.team)
    editor = form_with(browser.get(reverse("frame-edit", args=[row.pk])), "nodes")
    if cause == "has been deleted":
        row.delete()
    else:
        Membership.objects.filter(user=lab.editor).update(role=Role.VIEWER)
    answer = send(browser, editor, name="Mine")
    assert cause in words(answer)
    send(browser, form_with(answer, "nodes"))
    assert frame_value(Frame.objects.get(name="Mine")) == portal.replace(name="Mine")


def test_no_way_on_ends_at_an_address_that_only_takes_forms(lab):
    study = lab.study()
    page, delete = reverse("study", args=[study.pk]), reverse("study-delete", args=[study.pk])
    visitor, owner = lab.client(None), lab.client(lab.owner)
    assert visitor.post(delete).url == f"/accounts/login/?next={page}"
    assert visitor.post(delete, headers={"Referer": "http://testserver/runs/"}).url == "/accounts/login/?next=/runs/"
    assert visitor.post(reverse("logout")).url == visitor.post("/admin/logout/").url == "/accounts/login/"
    assert visitor.post(reverse("login"), {"username": "owner", "password": lab.password, "next": delete}).url == page

    invited = owner.post(reverse("team-invite", args=[lab.team.pk]), {"role": "viewer"})
    assert send(owner, form_with(invited, "next"), units="US").url == reverse("team", args=[lab.team.pk])
    refusal = owner.get(delete)
    assert (refusal.status_code, refusal["Allow"]) == (405, "POST")
    assert f'href="{page}">Go to its page' in refusal.text


def test_renaming_from_a_stale_page_keeps_what_someone_else_has_written(lab, browser):
    study = lab.study(description="First\r\nthoughts")
    url = reverse("study-rename", args=[study.pk])
    mine, theirs = (form_with(browser.get(url), "name") for _ in range(2))
    send(browser, theirs, description="Second thoughts")
    send(browser, mine, name="Sheds")
    study.refresh_from_db()
    assert (study.name, study.description) == ("Sheds", "Second thoughts")
