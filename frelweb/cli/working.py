"""What the computing commands do while they work: compile, show progress, and find their statistics."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from rich.console import Console
from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn

from engine.analysis.native.compilation import compile_kernels, is_compiled
from engine.parallel import available_cores

if TYPE_CHECKING:
    from engine.assessment.options import RunSpec
    from engine.assessment.results import RunResult
    from engine.assessment.statistics import StatisticalModel


def ensure_compiled() -> None:
    if not is_compiled():
        print("Compiling the solver. This takes about a minute, and happens once.", file=sys.stderr, flush=True)
        compile_kernels()


@contextmanager
def progress_bar() -> Iterator[Callable[[str, float], None]]:
    """Drawn on standard error, and only on a terminal."""
    console = Console(stderr=True)
    columns = (TextColumn("{task.description}"), BarColumn(), TaskProgressColumn(), TimeElapsedColumn())
    with Progress(*columns, console=console, transient=True, disable=not console.is_terminal) as bar:
        task = bar.add_task("Starting", total=1.0)
        yield lambda stage, fraction: bar.update(task, description=stage, completed=fraction)


def compute(spec: "RunSpec", workers: int | None) -> "RunResult":
    from engine.assessment.preflight import check_run

    # Bad input should not have to wait for the compiler.
    check_run(spec)
    ensure_compiled()
    from engine.assessment.run import run

    with progress_bar() as on_progress:
        return run(spec, workers=workers or available_cores(), on_progress=on_progress)


def open_model(reference: str) -> "StatisticalModel":
    """The statistical model in a JSON file, or else the preset of that name."""
    from engine.assessment.presets import preset, read_model

    return read_model(reference) if Path(reference).is_file() else preset(reference)
