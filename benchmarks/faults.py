"""Random SIGKILLs during one study: python -m benchmarks.faults [--kills 50] [--postgres URL_OF_AN_EMPTY_DATABASE]"""

import argparse
import os
import random
import statistics
import sys
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path

import django


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kills", type=int, default=50)
    parser.add_argument("--samples", type=int, default=20_000, help="More makes the study last for more kills.")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--postgres", default="", help="With it, a second machine's cluster shares the study.")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder, ExitStack() as stack:
        os.environ.update(FREL_HOME=folder, DATABASE_URL=options.postgres, DJANGO_SETTINGS_MODULE="frelweb.settings")
        django.setup()
        from django.conf import settings

        from studies.models import Study
        from tests.site.faults import TARGETS, changed_runs, disturb
        from tests.site.server import Machine

        shared = {"DATABASE_URL": options.postgres, "FREL_SECRET_KEY": settings.SECRET_KEY, "FREL_SLICE_SECONDS": "0.3"}
        homes = [Path(folder), Path(folder) / "second"] if options.postgres else [Path(folder)]
        machines = [stack.enter_context(Machine(home, **shared)) for home in homes]
        grid = ("frame-01", "frame-02", "frame-03", "frame-07", "--loading", "both", "--fidelity", "paper")
        study = Study.objects.get(pk=machines[0].json("submit", *grid, "--samples", options.samples)["study"])

        started = time.monotonic()
        targets = random.Random(options.seed).choices(TARGETS, k=options.kills)
        made, recoveries = disturb(machines, study, targets, options.seed)
        print(f"{made.total()} kills in {time.monotonic() - started:.0f} s: {dict(made)}")
        median, longest = statistics.median(recoveries), max(recoveries)
        print(f"From a kill to the run's next checkpoint: median {median:.1f} s, longest {longest:.1f} s")
        changed = changed_runs(study)
        print(f"{study.counts['finished']} of {study.runs.count()} runs finished, each once; {len(changed)} changed")
    if made.total() < options.kills:
        sys.exit("The study ended before the last kill; raise --samples.")
    sys.exit(bool(changed))


if __name__ == "__main__":
    main()
