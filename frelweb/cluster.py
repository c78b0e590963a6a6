"""The cluster's first process. The supervisor starts it as `python -m frelweb.cluster CLUSTER_ID SUPERVISOR_PID`."""

import os
import sys
import uuid

import django
from django.db import DatabaseError, InterfaceError

from engine.design.warm_up import warm_up
from engine.kernel_cache import is_compiled
from studies.jobs.lifeline import end_with


def main(cluster_id: uuid.UUID, supervisor: int) -> None:
    end_with(supervisor)
    if hasattr(os, "register_at_fork"):
        # Each worker watches too, in case this process is killed together with the supervisor.
        os.register_at_fork(after_in_child=lambda: end_with(supervisor))
    django.setup()
    if not is_compiled("fibres"):
        print("Compiling the solver, once; this takes about a minute.", file=sys.stderr, flush=True)
    # Before the fork, so that the workers share the loaded solver.
    warm_up("paper")
    from studies.jobs.guard import run_cluster

    try:
        run_cluster(cluster_id)
    except (DatabaseError, InterfaceError) as error:
        print(f"The cluster lost the database: {error}", file=sys.stderr, flush=True)
        # A normal exit would wait for the workers.
        os._exit(1)


if __name__ == "__main__":
    main(uuid.UUID(sys.argv[1]), int(sys.argv[2]))
