"""python -m benchmarks.validation [solvers study mapa dang tower seismic] rewrites the tables of docs/validation.md."""

import re
import sys
import time
from pathlib import Path

from benchmarks.validation.mapa import mapa
from benchmarks.validation.seismic import seismic
from benchmarks.validation.solvers import solvers
from benchmarks.validation.space_frames import dang, tower
from benchmarks.validation.study import study

PAGE = Path(__file__).parents[2] / "docs" / "validation.md"
PARTS = {part.__name__: part for part in (solvers, study, mapa, dang, tower, seismic)}


def place(name: str, table: str) -> None:
    start, end = f"<!-- {name} -->\n", "<!-- end -->"
    page, count = re.subn(f"{start}.*?{end}", lambda _: f"{start}{table}\n{end}", PAGE.read_text("utf-8"), flags=re.S)
    assert count == 1, f"{PAGE} has no place for {name}"
    PAGE.write_text(page, encoding="utf-8")


if __name__ == "__main__":
    for part in sys.argv[1:] or PARTS:
        started = time.monotonic()
        for name, table in PARTS[part]():
            place(name, table)
        print(f"{part}: {time.monotonic() - started:.0f} s", flush=True)
