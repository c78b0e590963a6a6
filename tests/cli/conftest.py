import json
import sys
from typing import NamedTuple

import pytest

from frelweb.cli import main


class Answer(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def frel(capsys, monkeypatch, tmp_path):
    """The command, in this process and in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def call(line):
        monkeypatch.setattr(sys, "argv", ["frel", *line.split()])
        try:
            main()
            status = 0
        except SystemExit as end:
            status = end.code or 0
        return Answer(status, *capsys.readouterr())

    return call
