"""Makes the table of runs django-q2's queue.

django-q2 leases a task from the moment it is fetched, hoards what it has fetched, and loses a task signed with
another key. So no task names a run: while any run waits, the broker hands out turns, and the worker that takes one
claims the run that is next just then. A turn that is lost, repeated or hoarded costs nothing.
"""

import time
import uuid

from django_q.brokers.orm import ORM
from django_q.signing import SignedPackage

from studies.jobs.claims import claimable

# Keeps the spare turns few while a worker is still making its claim.
_PAUSE_SECONDS = 0.01


class RunBroker(ORM):
    def dequeue(self) -> list[tuple[int | None, str]] | None:
        if not claimable().exists():
            return super().dequeue()
        time.sleep(_PAUSE_SECONDS)
        turn = {
            "id": uuid.uuid4().hex,
            "name": "turn",
            "func": "studies.jobs.tasks.take_turn",
            "args": (),
            "kwargs": {},
        }
        # The supervisor keeps the time limit, since an alarm cannot interrupt a compiled kernel.
        return [(None, SignedPackage.dumps(turn | {"timeout": -1}))]
