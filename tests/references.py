"""Published and independently computed answers. Each file in `data` says where its numbers come from."""

import json
from pathlib import Path

from engine.analysis.analyze import analyze
from engine.frames import library_frame


def _cases(name):
    cases = json.loads((Path(__file__).parent / "data" / f"{name}.json").read_text(encoding="utf-8"))["cases"]
    return [case | {"frame": case["frame"].removesuffix(".json")} for case in cases]


ELASTIC, COLLAPSE = _cases("elastic"), _cases("collapse")


def is_cable(case):
    return case["paper"] < 0.1


def collapse_factor(case, fidelity, solver):
    frame = library_frame(case["frame"]).with_sections(case["sections"])
    options = {"stiffness_factor": 0.9, "strength_factor": 0.9, "fidelity": fidelity, "solver": solver}
    return analyze(frame, "collapse", case["combination"], **options).load_factor


def elastic_values(case, solver):
    """(what, computed, published) for each figure of a case."""
    frame = library_frame(case["frame"])
    options = {"stiffness_factor": 0.8, "bow": 0.0, "fidelity": "paper", "solver": solver}
    buckling = analyze(frame, "buckling", case["combination"], **options)
    values = [("buckling factor", buckling.load_factor, case["buckling_factor"])]
    if "ux" in case:
        found = analyze(frame, "elastic", case["combination"], **options)
        values += [(f"ux of {node}", found.displacements[node]["ux"], ux) for node, ux in case["ux"].items()]
        moments = case.get("max_moment", {}).items()
        values += [(f"moment in {name}", found.members[name].max_moment, moment) for name, moment in moments]
    return values
