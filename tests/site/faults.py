"""Kills a running site's processes at random, and watches what becomes of a study. Used by a test and a benchmark."""

import random
import time
from collections import Counter
from dataclasses import dataclass, field

import psutil

from studies.jobs.lifeline import is_alive
from studies.models import ACTIVE, Run, Status, Study
from tests.site.server import Machine, family, kill, wait_for

TARGETS = (
    "a busy worker",
    "any one process",
    "the cluster's first process",
    "the whole cluster",
    "the top process",
    "everything",
)


@dataclass
class Watch:
    """Fails as soon as a run loses progress, or a finished one changes."""

    study: Study
    seen: dict = field(default_factory=dict)
    interrupted: dict = field(default_factory=dict)
    recoveries: list[float] = field(default_factory=list)

    def look(self) -> int:
        """The number of slices saved so far."""
        for run in self.study.runs.all():
            earlier = self.seen.get(run.pk, run)
            assert run.status != Status.FAILED, run.error
            assert run.slices >= earlier.slices and run.fraction >= earlier.fraction, f"{run} went back"
            if earlier.status == Status.FINISHED:
                assert (run.finished_at, run.slices) == (earlier.finished_at, earlier.slices), f"{run} ran again"
            if run.pk in self.interrupted and run.slices > earlier.slices:
                self.recoveries.append(time.monotonic() - self.interrupted.pop(run.pk))
            self.seen[run.pk] = run
        return sum(run.slices for run in self.seen.values())

    def note_kill(self) -> None:
        self.look()
        for run in self.seen.values():
            if run.token:
                self.interrupted.setdefault(run.pk, time.monotonic())

    @property
    def is_over(self) -> bool:
        self.look()
        return not any(run.status in ACTIVE for run in self.seen.values())


def disturb(machines: list[Machine], study: Study, targets: list[str], seed: int) -> tuple[Counter, list[float]]:
    """The first machine serves, and any others work. Returns the kills made, and the seconds to each recovery."""
    chance, watch, made = random.Random(seed), Watch(study), Counter()

    def start(machine: Machine) -> psutil.Popen:
        return machine.serve() if machine is machines[0] else machine.start("worker", "--workers", 1)

    tops = {machine: start(machine) for machine in machines}
    for number, target in enumerate(targets):
        # Every fourth kill comes while the cluster is still getting over the one before.
        if number % 4 != 3:
            watch.look()
            wait_for(lambda: watch.is_over or (not watch.interrupted and Run.objects.exclude(token=None).exists()))
        time.sleep(chance.uniform(0, 0.4))
        if watch.is_over:
            break
        machine = chance.choice(machines)
        everyone = wait_for(lambda top=tops[machine]: (processes := family(top))[1:] and processes)
        watch.note_kill()
        victims = _victims(target, everyone, chance)
        kill(victims)
        made[target] += 1
        if everyone[0] in victims:
            tops[machine].wait()
            wait_for(lambda everyone=everyone: not any(map(is_alive, everyone)), seconds=30)
            tops[machine] = start(machine)
    wait_for(lambda: watch.is_over, seconds=3600)
    return made, watch.recoveries


def _victims(target: str, everyone: list[psutil.Process], chance: random.Random) -> list[psutil.Process]:
    top, first, *others = everyone
    busy = set(Run.objects.values_list("worker_pid", flat=True))
    return {
        "a busy worker": [process for process in others if process.pid in busy][:1] or [everyone[-1]],
        "any one process": [chance.choice(others or [first])],
        "the cluster's first process": [first],
        "the whole cluster": [first, *others],
        "the top process": [top],
        "everything": everyone,
    }[target]


def changed_runs(study: Study) -> list[Run]:
    """Those whose stored result is not, to the last digit, that of the engine run here in one piece."""
    from engine.assessment.run import advance

    return [run for run in study.runs.all() if run.result != advance(run.spec, seconds=1e9).result]
