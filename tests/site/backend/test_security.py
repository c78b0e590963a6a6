"""What must hold with no configuration at all."""

import io
import os
import re
import subprocess
import sys
from datetime import timedelta
from pathlib import Path

import pytest
from django.contrib.auth.models import User
from django.db.models import F

from engine.errors import InputError
from frelweb.home import data_folder, secret_key
from studies.accounts import people, throttle
from studies.models import LoginAttempt

ROOT = Path(__file__).parents[3]


def log_in(client, password, username="owner", address="127.0.0.1"):
    return client.post("/accounts/login/", {"username": username, "password": password}, REMOTE_ADDR=address)


def test_five_wrong_passwords_shut_that_address_out_of_that_account_for_a_while(lab, client):
    assert [log_in(client, "wrong").status_code for _ in range(6)] == [200] * 5 + [429]
    assert "Too many failed logins" in log_in(client, lab.password).text
    assert log_in(client, lab.password, "editor").status_code == 302
    assert log_in(client, lab.password, address="127.0.0.2").status_code == 302
    LoginAttempt.objects.update(at=F("at") - timedelta(minutes=throttle.MINUTES))
    assert log_in(client, lab.password).status_code == 302


def test_trying_many_names_or_from_many_addresses_is_throttled_too(db):
    assert sum(throttle.admit(f"name{n}", "127.0.0.1") for n in range(60)) == throttle.PER_ADDRESS
    assert sum(throttle.admit("owner", f"127.0.1.{n}") for n in range(110)) == throttle.PER_NAME


def test_the_admin_has_no_login_form_of_its_own(lab, client):
    User.objects.create_superuser("administrator", password=lab.password)
    answer = client.post("/admin/login/", {"username": "administrator", "password": lab.password})
    assert answer.url.startswith("/accounts/login/")
    assert "_auth_user_id" not in client.session


def test_the_setup_link_creates_one_administrator_and_only_the_newest_link_works(library, client):
    assert not User.objects.exists()
    older, token = people.new_setup_token(), people.new_setup_token()
    form = {"username": "administrator", "password1": "x", "password2": "x"}
    assert client.post(f"/setup/{token}/", form).context["form"].errors
    form |= dict.fromkeys(("password1", "password2"), "a long and unusual phrase")
    assert [client.post(f"/setup/{link}/", form).status_code for link in (older, token, token)] == [404, 302, 404]
    assert User.objects.get().is_superuser


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no file modes")
def test_the_secret_key_is_made_once_and_only_its_owner_can_read_it(tmp_path, monkeypatch):
    monkeypatch.setenv("FREL_HOME", str(tmp_path / "home"))
    home = data_folder()
    assert secret_key(home) == secret_key(home) != secret_key(tmp_path)
    assert (home.stat().st_mode & 0o777, (home / "secret-key").stat().st_mode & 0o777) == (0o700, 0o600)
    monkeypatch.setenv("FREL_SECRET_KEY", "changeme")
    with pytest.raises(InputError, match="at least 32"):
        secret_key(home)


def test_behind_https_the_deployment_check_is_clean_and_the_site_loads_no_solver():
    script = (
        "import sys, frelweb.wsgi, frelweb.cli, frelweb.supervisor, frelweb.server;"
        "from django.core.management import call_command;"
        "call_command('check', deploy=True, fail_level='DEBUG');"
        "assert not {'numba', 'pymoo', 'openseespy'} & set(sys.modules)"
    )
    environment = os.environ | {"FREL_URL": "https://frel.example.org", "DJANGO_SETTINGS_MODULE": "frelweb.settings"}
    done = subprocess.run([sys.executable, "-c", script], env=environment, cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


def test_the_policy_allows_no_inline_script_and_no_other_host(library, client):
    for address in ("/accounts/login/", "/api/teams", "/nowhere", "/static/plotly/plotly.min.js"):
        policy = client.head(address)["Content-Security-Policy"]
        assert "default-src 'self';" in policy and "script-src 'self';" in policy


def test_no_template_switches_escaping_off_or_holds_an_event_handler():
    for template in (ROOT / "templates").rglob("*.html"):
        assert not re.search(r"autoescape off|<[^>]*\son[a-z]+=", template.read_text(encoding="utf-8")), template


def test_only_the_script_is_served_from_plotlys_package(client):
    assert client.head("/static/plotly/plotly.min.js").status_code == 200
    assert client.head("/static/plotly/widgetbundle.js").status_code == 404


def test_an_upload_over_the_limit_is_refused_by_name_before_it_is_read(client):
    answer = client.post("/api/frames", CONTENT_LENGTH=str(30 * 2**20), **{"wsgi.input": io.BytesIO()})
    assert (answer.status_code, answer.json()["detail"]) == (413, "The upload has 30.0 MB; the limit is 20 MB.")


def test_a_polling_fragment_whose_login_has_ended_goes_to_the_login_page(client):
    answer = client.get("/accounts/password/", headers={"HX-Request": "true", "HX-Current-URL": "http://testserver/a/"})
    assert answer["HX-Redirect"] == "/accounts/login/?next=%2Fa%2F"
