"""Writes the pages, and names whatever lacks a description."""

import sys

from tools.reference.entries import collect
from tools.reference.names import FOLDER
from tools.reference.pages import render

if __name__ == "__main__":
    entries = collect()
    for name, text in render(entries).items():
        (FOLDER / name).write_text(text, encoding="utf-8", newline="\n")
    gaps = [f"{entry.home}: {gap}" for entry in entries for gap in entry.gaps()]
    sys.exit("\n".join(["These need a docstring:", *gaps]) if gaps else 0)
