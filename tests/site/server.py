"""Runs the real `frel` command, as a person at one machine would."""

import json
import os
import re
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import psutil

from studies.jobs.lifeline import is_alive

# Generous, since the first start compiles the solver.
PATIENCE_SECONDS = 300


def wait_for(condition, seconds=PATIENCE_SECONDS):
    """The condition's first true value."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.05)
    return value


class Machine:
    """One FREL_HOME and environment. As a context manager, it ends every process that it started."""

    def __init__(self, home: Path, **variables: str):
        self.home = Path(home)
        self.home.mkdir(parents=True, exist_ok=True)
        inherited = {name: value for name, value in os.environ.items() if name not in ("DATABASE_URL", "FREL_URL")}
        self.environment = (
            inherited | {"FREL_HOME": str(home), "PYTHONPATH": str(Path(__file__).parents[2])} | variables
        )
        self.started: list[psutil.Popen] = []
        self.url = self.setup_url = None

    def __enter__(self):
        return self

    def __exit__(self, *error):
        for process in self.started:
            kill(family(process))
            process.wait()

    @property
    def log(self) -> str:
        return (self.home / "log.txt").read_text(encoding="utf-8")

    def run(self, *arguments: object, **variables: str) -> subprocess.CompletedProcess:
        return subprocess.run(
            _command(arguments),
            env=self.environment | variables,
            capture_output=True,
            text=True,
            timeout=PATIENCE_SECONDS,
        )

    def json(self, *arguments: object) -> dict:
        done = self.run(*arguments, "--json")
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)

    def start(self, *arguments: object) -> psutil.Popen:
        with (self.home / "log.txt").open("ab") as log:
            self.started.append(psutil.Popen(_command(arguments), env=self.environment, stdout=log, stderr=log))
        return self.started[-1]

    def serve(self, workers: int = 2, port: int = 0) -> psutil.Popen:
        """Returns once the site answers at `url`."""
        (self.home / "log.txt").touch()
        earlier = len(self.log)
        process = self.start("serve", "--port", port, "--workers", workers)
        wait_for(lambda: "frel is at" in self.log[earlier:] or process.poll() is not None)
        assert process.poll() is None, self.log
        self.url, *setup = re.findall(r" at (http\S+)/", self.log[earlier:])
        self.setup_url = f"{setup[0]}/" if setup else None
        return process


def _command(arguments) -> list[str]:
    return [sys.executable, "-m", "frelweb", *map(str, arguments)]


def family(process: psutil.Process) -> list[psutil.Process]:
    """The process and its descendants."""
    with suppress(psutil.NoSuchProcess):
        return [process, *process.children(recursive=True)]
    return []


def kill(processes: list[psutil.Process]) -> None:
    """SIGKILL, and wait until they are gone."""
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            process.kill()
    wait_for(lambda: not any(map(is_alive, processes)))
