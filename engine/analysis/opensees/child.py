"""OpenSeesPy in a child process: it holds one global model, and ends its process on some errors."""

import importlib.util
import json
import os
import subprocess
import sys
import threading
from functools import cache
from pathlib import Path
from typing import Any

from engine.errors import InputError, NoAnswerError

ANALYSES = "engine.analysis.opensees.program.analyses"
_LOCK = threading.Lock()


def is_installed() -> bool:
    return importlib.util.find_spec("openseespy") is not None


def require_opensees() -> None:
    if not is_installed():
        raise InputError("OpenSeesPy is not installed; it has no build for this platform. Use the native solver.")


@cache
def _child(parent: int) -> "subprocess.Popen[str]":
    """One for each process id, so that a forked worker never shares its parent's pipes."""
    return subprocess.Popen(
        [sys.executable, "-m", __name__],
        cwd=Path(__file__).parents[3],
        env=os.environ | {"OMP_NUM_THREADS": "1"},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        text=True,
    )


def _ask(question: str) -> str:
    """Empty if the child ended without an answer."""
    child, line = _child(os.getpid()), ""
    assert child.stdin is not None and child.stdout is not None
    try:
        print(question, file=child.stdin, flush=True)
        line = child.stdout.readline()
    except BrokenPipeError:
        pass
    finally:
        # Also after an interrupt, whose late answer would otherwise go to the next question.
        if not line:
            child.kill()
            child.wait()
            _child.cache_clear()
    return line


def call(analysis: str, **arguments: Any) -> dict[str, Any]:
    """Run a function of `ANALYSES` in the child, or one of another module, named as `package.module:function`."""
    require_opensees()
    question = json.dumps([analysis, arguments])
    with _LOCK:
        # An analysis that diverges can corrupt OpenSees's memory, and so end the child in the next one.
        has_history = _child.cache_info().currsize > 0
        line = _ask(question) or (_ask(question) if has_history else "")
    if not line:
        raise NoAnswerError("OpenSeesPy ended without an answer")
    answer: dict[str, Any] = json.loads(line)
    return answer


def _serve() -> None:
    # OpenSees prints to standard output, so answers go through a copy of it.
    answers = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    for line in sys.stdin:
        analysis, arguments = json.loads(line)
        module, _, function = analysis.rpartition(":")
        program = importlib.import_module(module or ANALYSES)
        print(json.dumps(getattr(program, function)(**arguments)), file=answers, flush=True)


if __name__ == "__main__":
    _serve()
