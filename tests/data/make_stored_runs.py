"""Made stored-runs-0.1.0.json.gz: inputs and results that the two databases of tests/site/data lack.

They are the hard cases, such as no feasible design, and the parts that are seldom asked for, such as the network.
Only release 0.1.0 (commit 5d9797a) can run this. Its file must never be made again: its point is to stay old.
"""

import gzip
import json
import sys
from pathlib import Path

from engine import __version__
from engine.assessment.options import RunSpec
from engine.assessment.presets import preset
from engine.assessment.run import run
from engine.frames import Frame, library_frame
from engine.frames.convert import SI, convert_units
from engine.frames.sections import w_shapes
from tests.seismic.frames import braced_bay, unsized

RELEASE = "0.1.0"
SAMPLED = {"model": preset("akchurin"), "samples": 100, "directions": "given"}


def loaded(frame: Frame, times: float) -> Frame:
    data = frame.dump()
    for load in (load for loads in data["loads"].values() for load in loads):
        load.update({key: times * value for key, value in load.items() if isinstance(value, float)})
    return Frame.parse(data)


def specs() -> dict[str, dict]:
    portal, metric = library_frame("frame-01"), convert_units(library_frame("frame-02"), SI)
    shapes = [w_shapes()[name] for name in ("W8X35", "W12X30", "W14X48", "W14X68", "W21X44")]
    too_light = {"pool": shapes[:1], "directions": "given"}
    own = portal.with_sections({"beam": w_shapes()["W21X44"].replace(name="Plate girder β")})
    shaken = {"model": preset("mohammadhosseini"), "samples": 500}
    hazard = {"table": {"points": [[0, 0.4], [0.1, 0.9], [0.5, 0.9], [3, 0.15]]}, "factors": [0.5, 1, 1.5]}
    calibration = {"kind": "calibration", "approach": "redesigning", "factors": [0.3, 0.9, 1.2], "family": "DDM"}
    return {
        "no feasible design": {"frame": portal, "design": too_light},
        "fails under its nominal loads": {"frame": loaded(own, 4)},
        "never fails": {"frame": loaded(portal, 0.01), "reliability": SAMPLED | {"method": "monte-carlo"}},
        "metric, by FORM": {"frame": metric, "reliability": SAMPLED | {"method": "form"}},
        "subset simulation": {"frame": portal, "reliability": SAMPLED | {"method": "subset-simulation"}},
        "calibration with infeasible points": {
            "frame": portal,
            "design": {"pool": shapes, "directions": "given", "method": "DDM90"},
            "inquiry": calibration | {"live_to_dead": [1, 3]},
        },
        "calibration of no feasible design": {"frame": portal, "design": too_light, "inquiry": {"kind": "calibration"}},
        "lightest out of reach": {
            "frame": portal,
            "design": {"pool": shapes, "directions": "given"},
            "inquiry": {"kind": "lightest", "target": 6},
        },
        "sweep with no failure": {
            "frame": loaded(portal, 0.01),
            "reliability": SAMPLED | {"method": "monte-carlo"},
            "inquiry": {"kind": "sweep", "quantity": "sway", "parameter": "bound", "values": [0.001, 0.002]},
        },
        "two traces": {"frame": metric, "inquiry": {"kind": "stochastic", "samples": 2, "full": False}},
        "network": {
            "frame": braced_bay("W8X31", 900),
            "reliability": shaken,
            "inquiry": {"kind": "seismic", "method": "network", "hazard": hazard},
        },
        "seismic collapse": {
            "frame": braced_bay("W4X13", 4_000, storeys=2),
            "reliability": shaken | {"samples": 100},
            "inquiry": {"kind": "seismic"},
        },
        "no feasible bracing": {
            "frame": unsized(),
            "reliability": shaken,
            "inquiry": {"kind": "seismic", "design": "fixed", "generations": 1, "pool": [w_shapes()["W4X13"]]},
        },
    }


def main() -> None:
    if __version__ != RELEASE:
        sys.exit(f"This file is that of frel {RELEASE}, and this is {__version__}.")
    stored = {}
    for name, given in specs().items():
        spec = RunSpec.parse({"design": None, "reliability": SAMPLED, "fidelity": "paper"} | given)
        result = run(spec)
        stored[name] = {
            "spec": spec.model_dump(mode="json", exclude={"frame"}) | {"frame": spec.frame.dump()},
            "result": {"format": "frel-result/1", **result.dump(), "frame": result.frame.dump()},
        }
    path = Path(__file__).with_name(f"stored-runs-{RELEASE}.json.gz")
    path.write_bytes(gzip.compress(json.dumps(stored, separators=(",", ":")).encode(), mtime=0))


if __name__ == "__main__":
    main()
