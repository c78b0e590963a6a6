"""Small frames for tests, in kips and inches, and short ways to compute them."""

import numpy as np

from engine.analysis.choice import make_solver
from engine.analysis.structure import Structure
from engine.assessment.options import ReliabilityOptions, RunSpec
from engine.assessment.run import run
from engine.assessment.statistics.presets import preset
from engine.design.options import DesignOptions
from engine.design.search.design_search import DesignSearch
from engine.design.search.driver import take_step
from engine.frames import Frame
from engine.frames.generator import RegularFrame, generate

COLUMNS = ("W8X31", "W10X39", "W10X60", "W12X53", "W12X87", "W14X68")
BEAMS = ("W10X30", "W12X35", "W14X38", "W16X57", "W18X60", "W21X73")
BRACES = ("W5X16", "W6X20", "W8X24")


def frame_of(nodes, supports, members, loads, **others):
    data = {
        "format": "frel-frame/1",
        "units": {"length": "in", "force": "kip"},
        "material": {"E": 29_000, "Fy": 50},
        "nodes": nodes,
        "supports": supports,
        "members": members,
        "loads": loads,
    }
    return Frame.parse(data | others)


def member(i, j, role, section, **others):
    return {"i": i, "j": j, "role": role, "section": section, **others}


def column(length, section, loads, supports, **others):
    return frame_of(
        {"base": [0, 0], "top": [0, length]},
        supports,
        {"column": member("base", "top", "column", section, **others)},
        {"D": loads},
    )


def beam(length, section, load, supports):
    return frame_of(
        {"left": [0, 0], "right": [length, 0]},
        supports,
        {"beam": member("left", "right", "beam", section)},
        {"D": [{"member": "beam", "wy": -load}]},
    )


def random_frame(seed):
    """One to three storeys and bays, out of square, with setbacks, pins, braces and minor-axis columns at random."""
    random = np.random.default_rng(seed)
    storeys, bays = random.integers(1, 4, size=2)
    xs, ys = np.cumsum([0, *random.uniform(180, 360, bays)]), np.cumsum([0, *random.uniform(110, 200, storeys)])
    nodes = {f"n{line}_0": [xs[line], random.uniform(-15, 15)] for line in range(bays + 1)}
    supports = {name: str(random.choice(["fixed", "pinned"])) for name in nodes}
    members, loads = {}, {"D": [], "L": [], "W": []}
    for level in range(1, storeys + 1):
        bays -= level > 1 and bays > 1 and random.random() < 0.3
        for line in range(bays + 1):
            top, axis = f"n{line}_{level}", "minor" if random.random() < 0.15 else "major"
            nodes[top] = [xs[line] + random.uniform(-8, 8), ys[level] + random.uniform(-12, 12)]
            section = str(random.choice(COLUMNS))
            members[f"c{line}_{level}"] = member(f"n{line}_{level - 1}", top, "column", section, axis=axis)
            loads["D"].append({"node": top, "fy": -random.uniform(0, 60)})
        for bay in range(bays):
            name, pins = f"b{bay}_{level}", [end for end in "ij" if bay > 0 and random.random() < 0.25]
            ends = f"n{bay}_{level}", f"n{bay + 1}_{level}"
            members[name] = member(*ends, "beam", str(random.choice(BEAMS)), pinned=pins)
            loads["D"].append({"member": name, "wy": -random.uniform(0.02, 0.15)})
            loads["L"].append({"member": name, "wy": -random.uniform(0.0, 0.15)})
        if random.random() < 0.25:
            ends = f"n0_{level - 1}", f"n1_{level}"
            members[f"x_{level}"] = member(*ends, "brace", str(random.choice(BRACES)), pinned=["i", "j"])
        loads["W"].append({"node": f"n0_{level}", "fx": random.uniform(1, 20)})
    return frame_of(nodes, supports, members, loads)


def space_frame(**changes):
    """One storey, and one bay each way."""
    plan = {"storeys": 1, "storey_height": 144, "bay_widths": (288,), "bay_depths": (240,), "roof_wind": 20}
    plan |= {"roof_dead": 8e-4, "roof_live": 4e-4, "column_section": "W10X49", "beam_section": "W14X38"}
    return generate(RegularFrame.parse(plan | changes))


def searched(frame, seed=1, fidelity="paper", workers=1, **options):
    """A finished search, which skips the verification that a run adds."""
    solver = make_solver(Structure.of(frame), fidelity, workers=workers)
    search = DesignSearch(solver, DesignOptions.parse({"directions": "given"} | options), seed, workers)
    while search.phase != "done":
        take_step(search)
    return search


def designed(frame, fidelity="converged", **options):
    return run(RunSpec(frame=frame, design=DesignOptions.parse(options), reliability=None, fidelity=fidelity))


def assessed(frame, fidelity="paper", seed=1, workers=1, **options):
    options = ReliabilityOptions.parse({"model": preset(), "directions": "given"} | options)
    spec = RunSpec(frame=frame, design=None, reliability=options, fidelity=fidelity, seed=seed)
    return run(spec, workers=workers).reliability
