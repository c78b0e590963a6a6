"""A real Chromium, against `frel serve` or against the site alone in this process."""

import shutil
from contextlib import contextmanager

import pytest
from pytest_django.live_server_helper import LiveServer

# The headless shell draws the same pages without a browser's own windows, which cost more than the pages do.
PROGRAMS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
CHROMIUM = next(filter(None, map(shutil.which, PROGRAMS)), None)
ARGUMENTS = (
    "--disable-background-networking",
    "--disable-gpu",
    # No other host can be reached. Playwright's routes could do this, but they turn off the cache of plotly.js.
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
)
# For any one step, on a machine that is busy with other tests.
STEP_SECONDS = 120


@pytest.fixture(scope="module")
def browser():
    if CHROMIUM is None:
        pytest.skip("the browser tests need Chromium, which is not on the PATH")
    playwright = pytest.importorskip("playwright.sync_api", reason="the browser tests need the playwright package")
    # Playwright runs an event loop in this thread, beside which Django would refuse every query.
    with pytest.MonkeyPatch.context() as patch, playwright.sync_playwright() as driver:
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")
        yield driver.chromium.launch(executable_path=CHROMIUM, args=ARGUMENTS)


@pytest.fixture
def open_site(browser, machine, lab):
    """Opens a window on `frel serve`, and logs in as one of `lab` or as nobody."""

    def log_in(page, user):
        page.goto("/")
        page.get_by_label("Username").fill(user.username)
        page.get_by_label("Password").fill(lab.password)
        page.keyboard.press("Enter")
        page.get_by_role("heading", name="Studies", exact=True).wait_for()

    with _windows(browser, lambda: machine.url, log_in) as open_window:
        yield open_window


@pytest.fixture(scope="module")
def web_server():
    server = LiveServer("127.0.0.1")
    yield server
    server.stop()


@pytest.fixture
def open_page(browser, transactional_db, web_server, lab):
    """Opens a blank window that is logged in, on a site with no workers, which starts at once. `work_off` computes."""

    def log_in(page, user):
        cookies = lab.client(user).cookies.values()
        page.context.add_cookies([{"name": each.key, "value": each.value, "url": web_server.url} for each in cookies])

    with _windows(browser, lambda: web_server.url, log_in) as open_window:
        yield open_window


@contextmanager
def _windows(browser, url, log_in):
    """A console error or a call to another host fails the test. `statuses` are the refusals that it expects."""
    faults, contexts = [], []

    def check_host(request):
        if not request.url.startswith((f"{url()}/", f"blob:{url()}/", "file:")):
            faults.append(f"asked for {request.url}")

    def open_window(user=None, statuses=()):
        def check_console(message):
            if message.type == "error" and not any(f"status of {status} " in message.text for status in statuses):
                faults.append(f"{page.url}: {message.text}")

        contexts.append(browser.new_context(base_url=url(), viewport={"width": 1360, "height": 900}))
        contexts[-1].set_default_timeout(STEP_SECONDS * 1000)
        contexts[-1].on("request", check_host)
        page = contexts[-1].new_page()
        page.on("console", check_console)
        page.on("pageerror", lambda error: faults.append(f"{page.url}: {error}"))
        if user:
            log_in(page, user)
        return page

    yield open_window
    for context in contexts:
        context.close()
    assert faults == []
