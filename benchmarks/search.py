"""Five seeds of the search on frames 9 and 13, against the published weights: python -m benchmarks.search"""

import sys

from benchmarks.tables import print_head, print_row
from engine.frames import library_frame
from engine.frames.library import published_results
from tests.builders import searched

SEEDS = range(1, 6)
MOST_ABOVE_PUBLISHED, MOST_SPREAD = 0.01, 0.015

if __name__ == "__main__":
    print_head("At `paper` fidelity", "frame", "method", "published, kg", "five seeds, kg", "heaviest", "spread")
    missed = False
    for name, method in ((name, method) for name in ("frame-09", "frame-13") for method in ("DAM", "AIAM90")):
        weights = [searched(library_frame(name), seed, method=method).checker.best_weight for seed in SEEDS]
        published = published_results()[name, method, "proportional"].weight_kg
        above, spread = max(weights) / published - 1, max(weights) / min(weights) - 1
        listed = "; ".join(f"{weight:,.0f}" for weight in weights)
        print_row(name, method, f"{published:,.0f}", listed, f"{above:+.1%}", f"{spread:.2%}")
        missed |= above > MOST_ABOVE_PUBLISHED or spread > MOST_SPREAD
    sys.exit(missed)
