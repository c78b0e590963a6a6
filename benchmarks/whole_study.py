"""The study of Akchurin et al. through a real cluster: python -m benchmarks.whole_study [--home FOLDER] [FRAME ...]

All 22 frames at `paper` fidelity, and the ten real ones at `converged` under proportional loading. The runs go to
results/whole-study.csv, which `benchmarks.validation` reads. With --home, an interrupted study goes on where it was.
Named frames are computed again, and the other rows are kept.
"""

import argparse
import csv
import tempfile
import time
from pathlib import Path

from engine.frames import library_frame
from engine.parallel import available_cores
from tests.site.server import Machine

RESULTS = Path(__file__).parent / "results" / "whole-study.csv"
FRAMES = [f"frame-{number:02}" for number in range(1, 23)]
REAL_FRAMES = [name for name in FRAMES if not library_frame(name).is_stand_in]
OPTIONS = ("--directions", "given", "--precision", 0.02, "--samples", 200_000)
COLUMNS = (
    *("frame", "method", "loading", "verdict", "weight_kg", "beta", "beta_error", "samples", "unresolved"),
    *("collapse_factor", "converged_collapse_factor", "opensees_difference", "cpu_seconds"),
)


def computed(machine: Machine, fidelity: str, frames: list[str]) -> list[dict]:
    if machine.run("results", fidelity).returncode:
        loading = "both" if fidelity == "paper" else "proportional"
        machine.json("submit", *frames, *OPTIONS, "--loading", loading, "--fidelity", fidelity, "--name", fidelity)
    started = time.monotonic()
    machine.start("results", fidelity, "--wait").wait()
    study = machine.json("results", fidelity)
    assert study["status"] == "finished", [run["error"] for run in study["runs"] if run["error"]]
    print(f"{fidelity}: {len(study['runs'])} runs in {(time.monotonic() - started) / 60:.0f} minutes", flush=True)
    return study["runs"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--home", type=Path)
    parser.add_argument("frames", nargs="*", metavar="FRAME")
    asked = parser.parse_args()
    if unknown := set(asked.frames) - set(FRAMES):
        parser.error(f"these are not among the study's frames: {', '.join(sorted(unknown))}")
    with RESULTS.open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if row["frame"] not in (asked.frames or FRAMES)]
    with tempfile.TemporaryDirectory() as spare, Machine(asked.home or Path(spare)) as machine:
        machine.start("worker", "--workers", available_cores())
        for fidelity, own in (("paper", FRAMES), ("converged", REAL_FRAMES)):
            frames = [name for name in own if name in (asked.frames or FRAMES)]
            for run in computed(machine, fidelity, frames) if frames else ():
                values = {key: round(run[key], 4) if isinstance(run[key], float) else run[key] for key in COLUMNS}
                rows.append(values | {"fidelity": fidelity})
    with RESULTS.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, ("fidelity", *COLUMNS), lineterminator="\n")
        writer.writeheader()
        writer.writerows(sorted(rows, key=lambda row: (row["fidelity"] != "paper", row["frame"])))


if __name__ == "__main__":
    main()
