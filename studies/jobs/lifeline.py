"""Keeps a cluster's processes from outliving the command that started them, even after SIGKILL."""

import os
import threading
import time
from contextlib import suppress

import psutil

_CHECK_SECONDS = 0.25


def is_alive(process: psutil.Process) -> bool:
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def kill_descendants(process: psutil.Process) -> None:
    with suppress(psutil.NoSuchProcess):
        for child in process.children(recursive=True):
            with suppress(psutil.NoSuchProcess):
                child.kill()


def end_with(pid: int) -> None:
    """End this process and its children as soon as that one has ended."""

    def watch() -> None:
        with suppress(psutil.NoSuchProcess):
            parent = psutil.Process(pid)
            while is_alive(parent):
                time.sleep(_CHECK_SECONDS)
        kill_descendants(psutil.Process())
        os._exit(1)

    threading.Thread(target=watch, name="lifeline", daemon=True).start()
