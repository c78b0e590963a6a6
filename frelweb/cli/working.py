"""What the computing commands do while they work: compile, and show progress."""

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING

from rich.console import Console
from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn

from engine.errors import NoAnswerError, UnstableError
from engine.kernel_cache import KernelSet, is_compiled
from engine.parallel import available_cores
from frelweb.cli.output import require_feasible, warn

if TYPE_CHECKING:
    from engine.assessment.options import RunSpec
    from engine.assessment.results import RunResult
    from engine.frames import Frame


def announce_compiling(kernels: KernelSet) -> None:
    if not is_compiled(kernels):
        print("Compiling the solver. This takes about a minute, and happens once.", file=sys.stderr, flush=True)


@contextmanager
def progress_bar() -> Iterator[Callable[[str, float], None]]:
    """Drawn on standard error, and only on a terminal."""
    console = Console(stderr=True)
    columns = (TextColumn("{task.description}"), BarColumn(), TaskProgressColumn(), TimeElapsedColumn())
    with Progress(*columns, console=console, transient=True, disable=not console.is_terminal) as bar:
        task = bar.add_task("Starting", total=1.0)
        yield lambda stage, fraction: bar.update(task, description=stage, completed=fraction)


@contextmanager
def naming_slips(frame: "Frame") -> Iterator[None]:
    """A slip is often why a frame is unstable or has no answer, and then there is no result to carry the warning."""
    try:
        yield
    except (UnstableError, NoAnswerError):
        from engine.analysis.caveats.notices import slip_notices

        for notice in slip_notices(frame):
            warn(notice.message)
        raise


def compute_all(specs: "Sequence[RunSpec]", workers: int | None) -> "list[RunResult]":
    """A run that needs a design and finds none has no answer, unless the design was all that it asked for."""
    from engine.assessment.question import check_run

    # Bad input should not have to wait for the compiler.
    for spec in specs:
        with naming_slips(spec.frame):
            check_run(spec)
    from engine.assessment.run import run

    results = []
    for spec in specs:
        announce_compiling(spec.kernels)
        with naming_slips(spec.frame), progress_bar() as on_progress:
            results.append(result := run(spec, workers=workers or available_cores(), on_progress=on_progress))
        if spec.reliability and result.findings is None:
            require_feasible(result, f"{result.frame.title}: ")
    return results
