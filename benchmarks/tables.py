"""Markdown tables, as the docs show them."""

import platform
from collections.abc import Iterable, Sequence
from pathlib import Path

from engine.parallel import available_cores


def row(*cells: object) -> str:
    return f"| {' | '.join(map(str, cells))} |"


def table(columns: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    return "\n".join([row(*columns), row(*["---"] * len(columns)), *(row(*cells) for cells in rows)])


def print_row(*cells: object) -> None:
    print(row(*cells), flush=True)


def print_head(title: str, *columns: str) -> None:
    print(f"\n{title}\n\n{table(columns, [])}", flush=True)


def hardware() -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines() if Path("/proc/cpuinfo").exists() else []
    processor = next((line.partition(": ")[2] for line in lines if line.startswith("model name")), platform.machine())
    return f"{available_cores()} cores of {processor}, {platform.system()}, Python {platform.python_version()}"
