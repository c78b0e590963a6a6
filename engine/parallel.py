"""Running independent pieces of work on several cores, with the results in their given order."""

import os
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from typing import TypeVar

Piece = TypeVar("Piece")
Result = TypeVar("Result")

_PREFIX = "frel-worker"


@cache
def _threads(workers: int, process: int) -> ThreadPoolExecutor:
    """One pool for each process id, since threads do not survive a fork."""
    return ThreadPoolExecutor(workers, thread_name_prefix=_PREFIX)


def in_parallel(work: Callable[[Piece], Result], pieces: Sequence[Piece], workers: int) -> list[Result]:
    """Threads, since kernels release the GIL and a cluster's daemon workers cannot start processes.

    Work that is already one of several pieces is not split again.
    """
    if workers == 1 or len(pieces) <= 1 or threading.current_thread().name.startswith(_PREFIX):
        return [work(piece) for piece in pieces]
    return list(_threads(workers, os.getpid()).map(work, pieces))


def alongside(work: Callable[[], Result], other: Callable[[], object]) -> Result:
    """Do `work`, which mostly waits, while `other` has the workers."""
    with ThreadPoolExecutor(1, thread_name_prefix=_PREFIX) as aside:
        waiting = aside.submit(work)
        other()
        return waiting.result()


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
