"""After an upgrade: marks the stored runs that a corrected fault touches, or whose statistics are implausible.

Their numbers never change.
"""

import json
import logging
from functools import lru_cache
from typing import Any, NamedTuple

from django.db import transaction

from engine import __version__
from engine.analysis.results import Notice
from engine.assessment.caveats.corrections import corrections_since
from engine.assessment.caveats.statistics import STATISTICS_CODES, statistics_warnings
from engine.assessment.options import RunSpec
from engine.assessment.question import assumptions_before_checks
from engine.assessment.stored import SPEC
from engine.errors import InputError
from engine.frames.frame import Frame
from engine.identity import ENGINE_DIGEST
from studies.models import Run, RunData, RunWarning, Status, Verdict
from studies.models.results import CORRECTED

_BATCH = 100
_CODES = (*STATISTICS_CODES, CORRECTED.code)
_log = logging.getLogger(__name__)


class _Marks(NamedTuple):
    columns: dict[str, str]
    notices: list[Notice]


def review_stored_runs() -> int:
    """Each run is read once after each upgrade, so one that is cut short goes on. Returns how many it found touched."""
    earlier = Run.objects.filter(status=Status.FINISHED).exclude(version=__version__)
    unread = earlier.exclude(reviewed_with=ENGINE_DIGEST).order_by("frame_digest")
    ids, touched = list(unread.values_list("pk", flat=True)), 0
    for first in range(0, len(ids), _BATCH):
        batch = ids[first : first + _BATCH]
        specs = dict(RunData.objects.filter(run__in=batch).values_list("run", "spec"))
        runs = unread.filter(pk__in=batch).for_listing()
        marks = {run: _marks(run, specs.get(run.pk)) for run in runs}
        with transaction.atomic():
            for run, (columns, _) in marks.items():
                Run.objects.filter(pk=run.pk).update(**columns, reviewed_with=ENGINE_DIGEST)
            # As a warning too, so that a program that only checks the verdict is not misled.
            RunWarning.objects.filter(run__in=list(marks), code__in=_CODES).delete()
            RunWarning.objects.bulk_create(row for run in marks for row in _last_warnings(run, marks[run].notices))
        touched += sum(CORRECTED in each.notices for each in marks.values())
    return touched


@lru_cache(maxsize=1)
def _frame(text: str) -> Frame:
    """Reading a frame and finding its members takes most of the time, so its runs come together and share one."""
    return Frame.parse(json.loads(text))


def _last_warnings(run: Run, notices: list[Notice]) -> list[RunWarning]:
    first = max((row.position for row in run.warning_rows if row.code not in _CODES), default=-1) + 1
    return [RunWarning(run=run, position=at, **dict(notice)) for at, notice in enumerate(notices, first)]


def _marks(run: Run, stored: Any) -> _Marks:
    try:
        stored = SPEC.upgraded(stored)
        spec = RunSpec.parse(stored | {"frame": _frame(json.dumps(stored.get("frame")))})
        notices = statistics_warnings(spec, run.beta)
    except InputError as error:
        _log.warning("The input of run %s cannot be read: %s", run.pk, error)
        spec, notices = None, []
    codes = [each.code for each in corrections_since(run.version, spec)]
    notices += [CORRECTED] if codes else []
    marks = {"correction_codes": " ".join(codes)}
    if run.verdict in (Verdict.OK, Verdict.WARNINGS):
        is_warned = notices or set(run.warning_codes) - set(_CODES)
        marks["verdict"] = Verdict.WARNINGS if is_warned else Verdict.OK
    if spec and not run.assumption_lines:
        marks["assumption_lines"] = "\n".join(assumptions_before_checks(spec))
    return _Marks(marks, notices)
