"""A forgotten password: by mail, by an administrator's link, and by the command."""

import socket
from datetime import datetime, timedelta

import pytest
from django.contrib.auth.models import Group, Permission, User
from django.contrib.auth.tokens import PasswordResetTokenGenerator
from django.urls import reverse

from engine.errors import InputError
from frelweb.mail import MailServer, mail_server
from studies.accounts import people, throttle
from studies.models import Installation
from tests.site.backend.test_security import log_in
from tests.site.mailbox import link_in
from tests.site.pages.reading import words

NEW = "a long and unusual phrase"
ASK = "/accounts/reset/"
MAIL = {"FREL_MAIL_HOST": "127.0.0.1", "FREL_MAIL_FROM": "frel <frel@example.org>"}


@pytest.fixture(autouse=True)
def _owner_has_an_address(request):
    if "lab" in request.fixturenames:
        owner = request.getfixturevalue("lab").owner
        owner.email = "owner@example.org"
        owner.save()


def use(client, link):
    page = client.get(link, follow=True)
    if not page.context["validlink"]:
        return words(page)
    return words(client.post(page.redirect_chain[-1][0], {"new_password1": NEW, "new_password2": NEW}, follow=True))


def test_a_mailed_link_works_once_and_ends_the_lock_out_and_other_logins(lab, client, mailbox, settings):
    settings.FREL_URL = "https://frel.example.org"
    elsewhere = lab.client(lab.owner)
    assert [log_in(client, "wrong").status_code for _ in range(6)][-1] == 429
    client.post(ASK, {"email": "Owner@example.org"}, headers={"Host": "localhost:81"})
    (mail,) = mailbox.mails()
    assert (mail["To"], mail["From"]) == ("owner@example.org", "frel <frel@example.org>")
    assert link_in(mail).startswith("https://frel.example.org/accounts/reset/")
    path = link_in(mail).removeprefix(settings.FREL_URL)
    assert "Your password is changed" in use(client, path)
    assert elsewhere.get("/").url.startswith("/accounts/login/")
    assert "no longer works" in use(lab.client(None), path)
    assert log_in(lab.client(None), NEW).status_code == 302


def test_the_answer_is_the_same_with_or_without_an_account_and_asking_is_throttled(lab, client, mailbox):
    def answers(address):
        pages = [client.post(ASK, {"email": address}, follow=True) for _ in range(throttle.MAILS_PER_MAILBOX + 2)]
        return [(page.status_code, words(page).replace(address, "")) for page in pages]

    known = answers("owner@example.org")
    assert known == answers("nobody@example.org")
    assert [status for status, _ in known] == [200, 200, 200, 429, 429]
    assert len(mailbox.mails()) == throttle.MAILS_PER_MAILBOX
    assert sum(throttle.admit_mail(f"{n}@example.org", "127.0.0.2") for n in range(25)) == throttle.MAILS_PER_ADDRESS
    assert log_in(client, lab.password, address="127.0.0.2").status_code == 302


def test_a_mail_server_that_is_down_is_logged_and_fails_no_page(lab, client, mailbox, settings, caplog):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        settings.EMAIL_PORT = deaf.getsockname()[1]
        assert "If no mail comes" in words(client.post(ASK, {"email": "owner@example.org"}, follow=True))
        assert mailbox.mails() == []
    assert "Failed to send password reset email" in caplog.text


def test_without_mail_the_page_says_whom_to_ask_and_only_members_see_the_name(lab, client):
    User.objects.create_superuser("ada")
    for page in (client.get(ASK), client.post(ASK, {"email": "owner@example.org"})):
        assert "This site sends no mail. Ask an administrator" in words(page) and " ada" not in words(page)
    assert "administrator: ada." in words(lab.client(lab.viewer).get(reverse("teams")))


def test_a_link_ends_with_time_a_new_address_or_the_account(lab, client, monkeypatch):
    paths = [people.reset_path(user) for user in (lab.owner, lab.editor, lab.viewer)]
    User.objects.filter(pk=lab.owner.pk).update(email="new@example.org")
    User.objects.filter(pk=lab.editor.pk).update(is_active=False)
    for path in (*paths[:2], "/accounts/reset/x/y/", f"/accounts/reset/{'OTk5' * 9}/y/"):
        assert "no longer works" in use(client, path)
    for hours, is_valid in ((23, True), (25, False)):
        monkeypatch.setattr(PasswordResetTokenGenerator, "_now", lambda _, h=hours: datetime.now() + timedelta(hours=h))
        assert client.get(paths[2], follow=True).context["validlink"] == is_valid


def test_only_an_administrator_makes_a_link_and_it_is_recorded(lab):
    administrator = User.objects.create_superuser("ada")
    lab.editor.groups.add(Group.objects.get(name="statisticians"))
    lab.editor.user_permissions.add(Permission.objects.get(codename="change_user"))
    for account in (administrator, lab.viewer):
        url = reverse("admin:auth_user_reset_link", args=[account.pk])
        assert lab.client(lab.editor).post(url).status_code == 403
    client = lab.client(administrator)
    assert "Your password is changed" in use(lab.client(None), client.post(url).context["link"])
    assert "Made a link" in words(client.get(reverse("admin:auth_user_history", args=[lab.viewer.pk])))
    User.objects.filter(pk=lab.viewer.pk).update(is_active=False)
    assert "is deactivated" in words(client.post(url))


def test_a_password_that_is_set_directly_ends_the_lock_out_and_no_other_save_does(lab, client):
    assert [log_in(client, "wrong").status_code for _ in range(6)][-1] == 429
    lab.owner.save()
    assert log_in(client, lab.password).status_code == 429
    lab.owner.set_password(NEW)
    lab.owner.save()
    assert log_in(client, NEW).status_code == 302


def test_the_command_prints_a_link_for_the_only_administrator_or_a_named_account(lab, frel, client):
    assert "check FREL_HOME" in frel("reset-password")[2]
    frel("submit", "frame-01", "--methods", "DAM")
    assert "there is no administrator" in frel("reset-password")[2]
    ada = User.objects.create_superuser("ada")
    status, out, _ = frel("reset-password")
    assert (status, out.startswith("http://127.0.0.1:8000/accounts/reset/")) == (0, True)
    assert "Your password is changed" in use(client, out.strip())
    assert User.objects.get(pk=ada.pk).check_password(NEW)
    assert frel("reset-password", "viewer", "--url", "http://lab:81/")[1].startswith("http://lab:81/accounts/")
    User.objects.create_superuser("bo")
    refusals = {(): "are ada, bo", ("vewer",): "did you mean 'viewer'", ("ada", "--url", "lab"): "--url is"}
    for arguments, message in refusals.items():
        status, out, err = frel("reset-password", *arguments)
        assert (status, out, message in err) == (2, "", True)
    Installation.objects.update(key_digest="another")
    assert "secret key is not the site's" in frel("reset-password", "ada")[2]


def test_an_address_is_given_at_setup_and_changed_only_with_the_password(library, client):
    form = {"username": "ada", "password1": NEW, "password2": NEW, "email": "ada@example.org"}
    link = reverse("setup", args=[people.new_setup_token()])
    assert "own the team Lab" in words(client.post(link, form, follow=True))
    assert "The administrator has been created" in words(client.get(link))
    assert "not your password" in words(client.post(reverse("account"), {"email": "x@example.org", "password": "x"}))
    assert User.objects.get().email == "ada@example.org"
    client.post(reverse("account"), {"email": "new@example.org", "password": NEW})
    assert User.objects.get().email == "new@example.org"


def test_mail_is_off_until_it_is_set_up_and_then_encrypted_by_default():
    assert mail_server({"FREL_MAIL_HOST": ""}) == MailServer()
    assert mail_server(MAIL)[:3] == ("127.0.0.1", 587, "starttls")
    assert mail_server(MAIL | {"FREL_MAIL_SECURITY": "TLS", "FREL_MAIL_HOST": "::1"})[:3] == ("::1", 465, "tls")


def test_a_bad_mail_setting_is_refused_by_name():
    bad = [("HOST", ""), ("HOST", "smtp://me:secret@example.org"), ("HOST", "example.org:25"), ("PORT", "0")]
    bad += [("PORT", "smtp"), ("SECURITY", "ssl"), ("USER", "me"), ("PASSWORD", "secret"), ("PASWORD", "secret")]
    for name, value in (*bad, ("FROM", ""), ("FROM", "frel"), ("FROM", "a@example.org\nBcc: b@example.org")):
        with pytest.raises(InputError, match=f"FREL_MAIL_{name}") as refusal:
            mail_server(MAIL | {f"FREL_MAIL_{name}": value})
        assert "secret" not in str(refusal.value)
