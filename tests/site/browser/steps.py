"""What people do on more than one page."""

from tests.site.server import PATIENCE_SECONDS

_PASTE = """(cell, [text, html]) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  clipboardData.setData("text/html", html);
  cell.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
}"""


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def follow(page, name):
    """A click returns once the next page has begun; on a busy machine, its tables may still be half there."""
    page.get_by_role("link", name=name, exact=True).first.click()
    page.wait_for_load_state()


def tab_through(page, *entries):
    """Types each entry, and then the Tab key."""
    for entry in entries:
        page.keyboard.type(entry)
        page.keyboard.press("Tab")


def open_table(page, name):
    page.locator("#table-tabs").get_by_role("button", name=name).click()


def paste_into(cell, text, html=""):
    cell.evaluate(_PASTE, [text, html])


def wait_until_finished(page):
    """Without reloading: the page must find out by itself."""
    page.locator("#study-status:not(.queued, .running)").wait_for(timeout=PATIENCE_SECONDS * 1000)
    assert page.locator("#study-status").inner_text() == "finished"


def drawn(page, key):
    """The numbers in a chart that Plotly has drawn, by the name of their series."""
    series = {}
    for name, values in page.locator(f"#plot-{key}[data-drawn]").evaluate("plot => plot.data.map(t => [t.name, t.y])"):
        series.setdefault(name, []).extend(values)
    return series


def download(page, control):
    page.wait_for_load_state()
    with page.expect_download() as started:
        control.click()
    return started.value
