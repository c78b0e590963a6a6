"""A real Chromium against a real `frel serve`."""

import shutil

import pytest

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
    """Opens a window, as one of `lab` or as nobody. A console error or a call to another host fails the test."""
    faults, contexts = [], []

    def check_host(request):
        if not request.url.startswith((f"{machine.url}/", f"blob:{machine.url}/", "file:")):
            faults.append(f"asked for {request.url}")

    def open_window(user=None):
        contexts.append(browser.new_context(base_url=machine.url, viewport={"width": 1360, "height": 900}))
        contexts[-1].set_default_timeout(STEP_SECONDS * 1000)
        contexts[-1].on("request", check_host)
        page = contexts[-1].new_page()
        page.on("console", lambda message: message.type == "error" and faults.append(f"{page.url}: {message.text}"))
        page.on("pageerror", lambda error: faults.append(f"{page.url}: {error}"))
        if user:
            page.goto("/")
            page.get_by_label("Username").fill(user.username)
            page.get_by_label("Password").fill(lab.password)
            page.keyboard.press("Enter")
            page.get_by_role("heading", name="Studies", exact=True).wait_for()
        return page

    yield open_window
    for context in contexts:
        context.close()
    assert faults == []
