"""The study of Akchurin et al. through a real cluster: python -m benchmarks.whole_study [--home FOLDER]

All 22 frames at `paper` fidelity, and the ten real ones at `converged` under proportional loading. The runs go to
results/whole-study.csv, which `benchmarks.validation` reads. With --home, an interrupted study goes on where it was.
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
    home = parser.parse_args().home
    with tempfile.TemporaryDirectory() as spare, Machine(home or Path(spare)) as machine:
        machine.start("worker", "--workers", available_cores())
        studies = {
            name: computed(machine, name, frames) for name, frames in (("paper", FRAMES), ("converged", REAL_FRAMES))
        }
    RESULTS.parent.mkdir(exist_ok=True)
    with RESULTS.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(("fidelity", *COLUMNS))
        for fidelity, runs in studies.items():
            for run in runs:
                values = (run[column] for column in COLUMNS)
                writer.writerow((fidelity, *(round(each, 4) if isinstance(each, float) else each for each in values)))


if __name__ == "__main__":
    main()
