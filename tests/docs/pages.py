"""The pages of the manual, and the code and links in them."""

import re
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from markdown_it import MarkdownIt

ROOT = Path(__file__).parents[2]

_MARKDOWN = MarkdownIt("commonmark").enable("table")
_NOT_RUN = re.compile(r"<!--\s*not run: \S.*-->\s*", re.DOTALL)
_DISPLAYED_MATH = re.compile(r"^ *\$\$.*?\$\$", re.DOTALL | re.MULTILINE)


class Block(NamedTuple):
    language: str
    text: str
    line: int
    """That of its opening fence."""
    runs: bool
    """False after a line `<!-- not run: the reason -->`."""


class Page:
    def __init__(self, path: Path) -> None:
        self.path = path

    def __str__(self) -> str:
        return self.path.relative_to(ROOT).as_posix()

    @cached_property
    def tokens(self):
        # A formula may look like a link or a heading. Its lines stay, so that the rest keep their numbers.
        text = _DISPLAYED_MATH.sub(lambda math: "\n" * math[0].count("\n"), self.path.read_text(encoding="utf-8"))
        return _MARKDOWN.parse(text)

    @cached_property
    def blocks(self) -> list[Block]:
        return [
            Block(
                token.info.strip(), token.content, token.map[0] + 1, not (before and _NOT_RUN.fullmatch(before.content))
            )
            for before, token in zip([None, *self.tokens], self.tokens, strict=False)
            if token.type == "fence"
        ]

    def _inline(self, *types):
        return [child for token in self.tokens for child in token.children or () if child.type in types]

    @property
    def spans(self) -> list[str]:
        """What stands between backticks."""
        return [token.content for token in self._inline("code_inline")]

    @property
    def links(self) -> list[str]:
        return [token.attrs.get("href") or token.attrs.get("src", "") for token in self._inline("link_open", "image")]

    @cached_property
    def anchors(self) -> set[str]:
        """Of its headings, as GitHub names them."""
        anchors = set()
        for opening, heading in zip(self.tokens, self.tokens[1:], strict=False):
            if opening.type == "heading_open":
                words = "".join(child.content for child in heading.children if child.type in ("text", "code_inline"))
                name = re.sub(r"[^\w\- ]", "", words.lower()).replace(" ", "-")
                repeats = (f"{name}-{count}" for count in range(1, len(anchors) + 1))
                anchors.add(next(each for each in (name, *repeats) if each not in anchors))
        return anchors


PAGES = [
    Page(path)
    for pattern in ("README.md", "docs/**/*.md", "examples/*.md", "engine/**/*.md")
    for path in sorted(ROOT.glob(pattern))
]
