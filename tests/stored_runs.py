"""Every input and result that release 0.1.0 stored for the tests, as plain JSON."""

import gzip
import json
import sqlite3
from contextlib import closing
from functools import cache
from pathlib import Path
from typing import NamedTuple

TESTS = Path(__file__).parent
_FINISHED = """
    SELECT study.name || ': ' || frame_name || ', ' || method || ', ' || run.id, spec, result, answer, warning_codes
    FROM studies_run run JOIN studies_rundata ON run_id = run.id JOIN studies_study study ON study.id = study_id
    WHERE status = 'finished' ORDER BY run.created_at
"""


class StoredRun(NamedTuple):
    spec: dict
    result: dict
    answer: float | None = None
    warning_codes: str | None = None
    """These two were columns of the run. A hard case never had a row, and so has None."""


@cache
def hard_cases() -> dict[str, StoredRun]:
    cases = json.loads(gzip.decompress((TESTS / "data" / "stored-runs-0.1.0.json.gz").read_bytes()))
    return {name: StoredRun(**case) for name, case in cases.items()}


@cache
def stored_runs() -> dict[str, StoredRun]:
    """The finished runs of both old databases, and the hard cases."""
    found = {}
    for path in sorted((TESTS / "site" / "data").glob("frel-0.1.0*.sqlite3.gz")):
        with closing(sqlite3.connect(":memory:")) as database:
            database.deserialize(gzip.decompress(path.read_bytes()))
            for name, spec, result, *columns in database.execute(_FINISHED):
                found[name] = StoredRun(json.loads(spec), json.loads(result), *columns)
    return found | hard_cases()
