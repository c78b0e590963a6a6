"""python -m benchmarks.speed [traces reliability search workers scaling hinges], on an otherwise idle machine."""

import sys

from benchmarks.speed.hinges import hinges
from benchmarks.speed.reliability import reliability
from benchmarks.speed.search import search
from benchmarks.speed.traces import scaling, traces
from benchmarks.speed.workers import workers
from benchmarks.tables import hardware, print_head, print_row
from engine.design.warm_up import warm_up

PARTS = {part.__name__: part for part in (traces, scaling, reliability, search, workers, hinges)}

if __name__ == "__main__":
    warm_up("paper")
    print_head(hardware(), "work", "ratio", "must reach", "holds", "from")
    missed = 0
    for name in sys.argv[1:] or PARTS:
        for figure in PARTS[name]():
            print_row(*figure.cells())
            missed += not figure.holds
    sys.exit(bool(missed))
