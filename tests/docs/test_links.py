"""The manual points only at what exists."""

import re
from urllib.parse import unquote, urlsplit

import pytest

from tests.docs.pages import PAGES, ROOT, Page

_SOURCE_PATH = re.compile(r"(?:engine|studies|frelweb|benchmarks|examples|tests|tools|docs)/[\w\-./*<>]*")
_KNOWN = {page.path: page for page in PAGES}


def resolves(link, page):
    address = urlsplit(link)
    if address.scheme:
        return True
    target = (page.path.parent / unquote(address.path)).resolve() if address.path else page.path
    if not address.fragment or target.suffix != ".md":
        return target.exists()
    return target.exists() and unquote(address.fragment) in (_KNOWN.get(target) or Page(target)).anchors


def exists(path):
    """A part such as `<kind>` stands for any name."""
    return any(ROOT.glob(re.sub(r"<[^>]*>", "*", path).rstrip("/")))


@pytest.mark.parametrize("page", PAGES, ids=str)
def test_a_pages_links_and_paths_lead_somewhere(page):
    assert [link for link in page.links if not resolves(link, page)] == []
    paths = [found[0] for found in map(_SOURCE_PATH.match, page.spans) if found]
    assert [path for path in paths if not exists(path)] == [], "write a file that is yet to be made as <name>.py"


def test_a_stale_link_or_path_is_found(tmp_path):
    path = tmp_path.resolve() / "page.md"
    path.write_text("# β, `k`\n# β, `k`\n[a](#β-k) [b](page.md#β-k-1) [c](#β-k-2) ![d](gone.png)\n", encoding="utf-8")
    page = Page(path)
    assert [resolves(link, page) for link in page.links] == [True, True, False, False]
    assert (exists("engine/<package>/__init__.py"), exists("engine/gone.py")) == (True, False)
