"""The pages of the reference."""

import inspect
from collections.abc import Iterator, Mapping, Sequence
from types import NoneType

from tools.reference.entries import NONE_GIVEN, Entry, Function, Slot
from tools.reference.wording import default_text, prose, table, type_text

COMMAND = "python -m tools.reference"

# The package that defines a name -> its page and that page's title. The first that fits decides.
_PAGES = {
    "engine.frames": ("frames.md", "Frames"),
    "engine.analysis": ("analysis.md", "Analysis"),
    "engine.design": ("design.md", "Design"),
    "engine.assessment.statistics": ("statistics.md", "Statistical models"),
    "engine.assessment.questions.seismic": ("seismic.md", "Seismic studies"),
    "engine.seismic": ("seismic.md", "Seismic studies"),
    "engine.assessment.questions": ("questions.md", "Questions beyond β"),
    "engine.assessment": ("runs.md", "Runs, and a frame's β"),
    "engine.reliability": ("reliability.md", "Reliability of any limit state"),
    "engine": ("values.md", "Values and errors"),
}
# Nobody builds a result, so its defaults say nothing.
_RESULTS = (".results", ".findings")

Links = Mapping[type, str]


def render(entries: Sequence[Entry]) -> dict[str, str]:
    """File name -> its text. On each page the stable names come first."""
    by_page: dict[tuple[str, str], list[Entry]] = {}
    for entry in sorted(entries, key=lambda entry: entry.stable_in is None):
        page = next(page for package, page in _PAGES.items() if entry.home.startswith(package))
        if any(other.name.lower() == entry.name.lower() for other in by_page.get(page, ())):
            raise ValueError(f"two names on {page[0]} would share the anchor #{entry.name.lower()}")
        by_page.setdefault(page, []).append(entry)
    links = {
        entry.target: f"[{entry.name}]({file}#{entry.name.lower()})"
        for (file, _), own in by_page.items()
        for entry in own
        if inspect.isclass(entry.target)
    }
    return {
        file: "\n\n".join(filter(None, _page(file, title, own, links))) + "\n" for (file, title), own in by_page.items()
    }


def _page(file: str, title: str, entries: Sequence[Entry], links: Links) -> Iterator[str]:
    yield f"<!-- Written from the docstrings by `{COMMAND}`. Edit those, and not this page. -->"
    yield f"# {title}"
    yield "Part of the [Python reference](README.md)."
    yield " · ".join(f"[{entry.name}](#{entry.name.lower()})" for entry in entries)
    for entry in entries:
        yield from _entry(entry, {cls: link.replace(f"({file}#", "(#") for cls, link in links.items()})


def _entry(entry: Entry, links: Links) -> Iterator[str]:
    yield f"## {entry.name}"
    is_class = inspect.isclass(entry.target)
    base = next((links[each] for each in entry.target.__mro__[1:] if each in links), None) if is_class else None
    notes = [
        f"`from {entry.stable_in} import {entry.name}`" if entry.stable_in else "",
        f"Extends {base}" if base else "",
        "" if callable(entry.target) else f"`{entry.target!r}`",
    ]
    yield " · ".join(filter(None, notes))
    yield from _function(entry.name, entry.call, links) if entry.call else _paragraphs(entry.text)
    yield _slots("field", entry.fields, links, defaults=not entry.home.endswith(_RESULTS))
    yield _slots("property", entry.properties, links)
    for method in entry.methods:
        yield f"### {entry.name}.{method.name}"
        yield from _function(method.name, method, links)


def _function(name: str, function: Function, links: Links) -> Iterator[str]:
    bare = [each.replace(annotation=NONE_GIVEN, default=NONE_GIVEN) for each in function.signature.parameters.values()]
    yield f"`{name}{inspect.Signature(bare)}`"
    yield from _paragraphs(function.docstring.text)
    yield _slots("argument", function.arguments, links)
    if function.result is not NoneType:
        yield f"Returns {type_text(function.result, links)}. {prose(function.docstring.returns)}".strip()
    errors = {cls.__name__: link for cls, link in links.items() if issubclass(cls, Exception)}
    for error, cause in function.docstring.raises.items():
        yield f"Raises {errors.get(error, error)}: {prose(cause)}"


def _paragraphs(text: str) -> Iterator[str]:
    return map(prose, text.split("\n\n"))


def _slots(heading: str, slots: Sequence[Slot], links: Links, *, defaults: bool = True) -> str:
    rows = [
        (
            f"`{slot.name}`",
            "" if slot.type is NONE_GIVEN else type_text(slot.type, links),
            default_text(slot.default) if defaults and slot.default is not NONE_GIVEN else "",
            prose(slot.meaning),
        )
        for slot in slots
    ]
    return table((heading, "type", "default", "meaning"), rows)
