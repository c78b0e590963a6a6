"""The runs that `benchmarks.whole_study` saved, against Tables 4-6 of Akchurin et al."""

import csv
from collections.abc import Iterable, Iterator
from statistics import mean

from benchmarks.tables import table
from benchmarks.whole_study import FRAMES, REAL_FRAMES, RESULTS
from engine.design.options import PAPER_METHODS
from engine.frames import library_frame
from engine.frames.library import Published, published_results

LOADINGS = ("proportional", "nonproportional")
Key = tuple[str, str, str]
Results = dict[Key, Published]


def _rows(fidelity: str) -> dict[Key, dict[str, str]]:
    with RESULTS.open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if row["fidelity"] == fidelity]
    return {(row["frame"], row["method"], row["loading"]): row for row in rows}


def _results(fidelity: str) -> Results:
    """In the shape of the published ones. A run without a weight or a β is an error here."""
    rows = _rows(fidelity)
    weights = {key: float(row["weight_kg"]) for key, row in rows.items()}
    return {
        key: Published(weights[key], weights[key] / weights[key[0], "DAM", key[2]], float(row["beta"]))
        for key, row in rows.items()
    }


def _means(results: Results, frames: Iterable[str], method: str, loading: str) -> str:
    found = [results[key] for frame in frames if (key := (frame, method, loading)) in results]
    if not found:
        return ""
    return f"{mean(each.ratio_to_dam for each in found):.3f} ({mean(each.beta for each in found):.2f})"


def _summary(paper: Results, converged: Results) -> str:
    published, stand_ins = published_results(), [name for name in FRAMES if name not in REAL_FRAMES]
    columns = {
        "ten real frames: published": (published, REAL_FRAMES),
        "frel, `paper`": (paper, REAL_FRAMES),
        "frel, `converged`": (converged, REAL_FRAMES),
        "the other twelve: published": (published, stand_ins),
        "frel's stand-ins, `paper`": (paper, stand_ins),
    }
    rows = [
        (method, loading, *(_means(*column, method, loading) for column in columns.values()))
        for loading in LOADINGS
        for method in PAPER_METHODS
    ]
    return table(("method", "loading", *columns), rows)


def _by_frame(paper: Results, converged: Results) -> str:
    published, rows = published_results(), []
    for name in REAL_FRAMES:
        keys = [key for key in paper if key[0] == name]
        weight = max((paper[key].weight_kg / published[key].weight_kg - 1 for key in keys), key=abs)
        beta = max((paper[key].beta - published[key].beta for key in keys), key=abs)
        cells = [
            f"{each.weight_kg:,.0f} ({each.beta:.2f})"
            for method in ("DAM", "AIAM90")
            for each in (results[name, method, "proportional"] for results in (published, paper, converged))
        ]
        rows.append((name, library_frame(name).provenance, *cells, f"{weight:+.1%}", f"{beta:+.2f}"))
    heads = [head for method in ("DAM", "AIAM90") for head in (f"{method}: published", "`paper`", "`converged`")]
    return table(("frame", "provenance", *heads, "worst of 12: weight", "β"), rows)


def _soundness() -> str:
    rows = []
    for fidelity in ("paper", "converged"):
        runs = list(_rows(fidelity).values())
        differences = [float(run["opensees_difference"] or "inf") for run in runs]
        kept = [
            float(run["converged_collapse_factor"]) / float(run["collapse_factor"])
            for run in runs
            if run["method"] == "AIAM90" and run["loading"] == "proportional"
        ]
        rows.append(
            (
                f"`{fidelity}`",
                len(runs),
                sum(run["verdict"] in ("ok", "warnings") for run in runs),
                f"±{1.96 * max(float(run['beta_error']) for run in runs):.3f}",
                f"{sum(int(run['unresolved']) for run in runs):,} of {sum(int(run['samples']) for run in runs):,}",
                sum(difference > 0.03 for difference in differences),
                f"{mean(kept):.2f}, least {min(kept):.2f}",
                f"{sum(float(run['cpu_seconds']) for run in runs) / 60:.0f}",
            )
        )
    heads = ("runs", "with a design and a β", "widest interval of β", "unresolved samples", "OpenSeesPy over 3 % off")
    return table(("fidelity", *heads, "AIAM90: converged over own factor", "core minutes"), rows)


def study() -> Iterator[tuple[str, str]]:
    paper, converged = _results("paper"), _results("converged")
    yield "study means", _summary(paper, converged)
    yield "study frames", _by_frame(paper, converged)
    yield "study soundness", _soundness()
