"""A worker's peak memory while it designs frame 22 and samples its β: python -m benchmarks.memory [SAMPLES]"""

import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil

from tests.site.server import Machine, family

LIMIT_MB = 500


def main(samples: int = 100_000) -> int:
    with tempfile.TemporaryDirectory() as home, Machine(Path(home)) as machine:
        study = machine.json("submit", "frame-22", "--methods", "DAM", "--fidelity", "paper", "--samples", samples)
        cluster, waiting = machine.start("worker", "--workers", 1), machine.start("results", study["study"], "--wait")
        peaks = {"frel": 0.0, "OpenSeesPy": 0.0}
        while waiting.poll() is None:
            for process in family(cluster):
                with suppress(psutil.NoSuchProcess):
                    kind = "OpenSeesPy" if "opensees" in " ".join(process.cmdline()) else "frel"
                    peaks[kind] = max(peaks[kind], process.memory_info().rss / 1e6)
            time.sleep(0.2)
        (run,) = machine.json("results", study["study"])["runs"]
    assert run["samples"] == samples, run
    print(f"{samples:,} samples gave β = {run['beta']:.3f} in {run['cpu_seconds']:.0f} s of processor time.")
    print(f"Peak resident memory: the worker {peaks['frel']:.0f} MB, its OpenSeesPy child {peaks['OpenSeesPy']:.0f} MB")
    return int(sum(peaks.values()) > LIMIT_MB)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
