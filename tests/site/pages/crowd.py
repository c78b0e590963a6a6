"""Fills a database with copies of a study's computed runs, to see how pages bear its size."""

import uuid
from copy import copy
from itertools import cycle, product

from django.contrib.auth.models import User

from engine.design.options import PAPER_METHODS
from engine.frames import library_frame
from studies.models import Membership, Note, Run, RunData, Study
from studies.store.frames import create_frame
from studies.store.results import result_rows
from studies.store.rows import insert_rows

RUNS_IN_OTHER_STUDIES = 120


def crowd(study: Study, *, runs_in_study: int, runs_in_all: int) -> None:
    """The study and the next one get whole runs; the rest are only there to be listed and counted."""
    originals = list(study.runs.select_related("data"))
    frames = [create_frame(library_frame("frame-01").replace(name=f"Copy {n}"), study.team) for n in range(22)]
    pairs = enlarge(study, originals, frames, runs_in_study - len(originals))
    second = Study.objects.create(team=study.team, name="Second", model=study.model)
    pairs += enlarge(second, originals, frames, runs_in_study)
    for number, (_, run) in enumerate(pairs[:10]):
        user = User.objects.create(username=f"member {number}")
        Membership.objects.create(team=study.team, user=user, role="editor")
        Note.objects.bulk_create(Note(study=study, run=on, text="Seen.", created_by=user) for on in (run, originals[0]))
    while (missing := runs_in_all - Run.objects.count()) > 0:
        other = Study.objects.create(team=study.team, name=f"Study {missing}", model=study.model, created_by=user)
        _copies(other, originals, frames, min(missing, RUNS_IN_OTHER_STUDIES))


def enlarge(study, originals, frames, count):
    """Adds whole copies of the originals, without the many rows of their failure modes, which no list reads."""
    pairs = _copies(study, originals, frames, count)
    RunData.objects.bulk_create((_like(old.data, run=new) for old, new in pairs), batch_size=20)
    results = {old: old.result.replace(reliability=None) for old in originals}
    insert_rows(row for old, new in pairs for row in result_rows(new, results[old]))
    return pairs


def _copies(study, originals, frames, count):
    cells = list(product(frames, PAPER_METHODS, ("proportional", "nonproportional")))[:count]
    pairs = []
    for position, (old, (frame, method, loading)) in enumerate(zip(cycle(originals), cells), len(originals)):
        cell = {"frame": frame, "frame_key": frame.pk, "frame_name": frame.name, "method": method, "loading": loading}
        pairs.append((old, _like(old, pk=uuid.uuid4(), study=study, position=position, **cell)))
    Run.objects.bulk_create((new for _, new in pairs), batch_size=200)
    return pairs


def _like(row, **changes):
    twin = copy(row)
    twin._state.adding = True
    for name, value in changes.items():
        setattr(twin, name, value)
    return twin
