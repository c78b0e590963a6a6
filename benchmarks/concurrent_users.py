"""Users browse and submit on SQLite, over loopback, while the cluster works: python -m benchmarks.concurrent_users"""

import argparse
import json
import os
import random
import re
import secrets
import statistics
import sys
import tempfile
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from http.cookiejar import CookieJar
from urllib.error import HTTPError
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, ProxyHandler, Request, build_opener

import django


class Browser:
    def __init__(self, site: str) -> None:
        self.site, self.cookies, self.answers = site, CookieJar(), []
        self.opener = build_opener(ProxyHandler({}), HTTPCookieProcessor(self.cookies))

    def open(self, path: str, data: bytes | None = None, headers: dict | None = None) -> tuple[str, str]:
        """The path that it ends at, and the text there."""
        started = time.monotonic()
        try:
            answer = self.opener.open(Request(self.site + path, data, headers or {}), timeout=120)
        except HTTPError as error:
            answer = error
        with answer:
            text = answer.read().decode(errors="replace")
        self.answers.append((answer.status, time.monotonic() - started))
        return answer.url.removeprefix(self.site), text

    def submit(self, path: str, **fields: object) -> str:
        token = next(cookie.value for cookie in self.cookies if cookie.name == "csrftoken")
        return self.open(path, urlencode(fields | {"csrfmiddlewaretoken": token}).encode())[0]


def visit(browser: Browser, token: str, form: dict, frame: dict, seconds: float, seed: int) -> int:
    """Keeps one user busy, with half a second to think between clicks. Returns the number of studies submitted."""
    chance, studies, until = random.Random(seed), [], time.monotonic() + seconds
    api = {"Authorization": f"Bearer {token}", "Content-Type": "application/json"}
    while time.monotonic() < until:
        action = (
            chance.choices(["submit", "frame", "note", "list", "study"], [1, 1, 1, 4, 5])[0] if studies else "submit"
        )
        if action == "submit":
            studies.append(browser.submit("/studies/new/", **form, seed=chance.randrange(10**6)))
            assert re.fullmatch(r"/studies/[0-9a-f-]{36}/", studies[-1]), "the form was refused"
        elif action == "frame":
            browser.open("/api/frames", json.dumps(frame).encode(), api)
        elif action == "note":
            browser.submit(f"{chance.choice(studies)}notes/", text="A note")
        elif action == "list":
            browser.open(chance.choice(["/", "/runs/", "/frames/", "/status/", "/sections/", "/studies/new/"]))
        else:
            _, page = browser.open(chance.choice(studies) + chance.choice(["", "live/", "results/"]))
            for run in re.findall(r"/runs/[0-9a-f-]{36}/", page)[:1]:
                browser.open(run)
        time.sleep(chance.uniform(0, 1))
    return len(studies)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--users", type=int, default=20)
    parser.add_argument("--seconds", type=float, default=60)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as home:
        os.environ.update(FREL_HOME=home, DATABASE_URL="", DJANGO_SETTINGS_MODULE="frelweb.settings")
        django.setup()
        from django.contrib.auth.models import User

        from engine.frames import library_frame
        from studies.accounts.people import create_token
        from studies.accounts.teams import default_team
        from studies.models import Frame, Run, Study
        from studies.store.library import default_model
        from tests.site.server import Machine, wait_for

        with Machine(home) as machine:
            machine.serve(workers=2)
            password, visits = secrets.token_urlsafe(), []
            defaults = ("fidelity", "directions", "combinations", "drift_combination", "deflection_combination")
            form = {name: getattr(Study(), name) for name in (*defaults, "samples", "search", "solver")}
            form |= {"name": "Portal", "model": default_model().pk, "methods": "DAM", "loadings": "proportional"}
            form |= {"frames": Frame.objects.get(library_name="frame-02").pk}
            for number in range(options.users):
                user, browser = User.objects.create_user(f"user{number}", password=password), Browser(machine.url)
                browser.open("/accounts/login/")
                assert browser.submit("/accounts/login/", username=user.username, password=password) == "/"
                browser.answers.clear()
                own_form, token = form | {"team": default_team(user).pk}, create_token(user, "benchmark")[1]
                visits.append((browser, token, own_form, library_frame("frame-09").dump(), options.seconds, number))
            wait_for(Run.objects.filter(slices__gt=0).exists)
            before = sum(Run.objects.values_list("slices", flat=True))
            with ThreadPoolExecutor(options.users) as pool:
                submitted = sum(pool.map(lambda arguments: visit(*arguments), visits))
            slices = sum(Run.objects.values_list("slices", flat=True)) - before
            failed = Run.objects.filter(status="failed").count()
            print(machine.log, file=sys.stderr)

    statuses, seconds = zip(*(answer for browser, *_ in visits for answer in browser.answers), strict=True)
    print(f"{len(statuses)} requests, by status: {dict(Counter(statuses))}")
    print(f"Answer time: median {statistics.median(seconds):.2f} s, longest {max(seconds):.2f} s")
    print(f"{submitted} studies submitted; meanwhile the cluster saved {slices} slices, and {failed} runs failed")
    sys.exit(max(statuses) >= 400 or failed > 0)


if __name__ == "__main__":
    main()
