"""The same building, drawn another way."""

import numpy as np

from engine.frames import Frame
from engine.frames.generator import RegularFrame, generate
from tests.builders import BEAMS, COLUMNS, member


def cut(frame, seed, *, stubs=False):
    """Every member in two to four unequal pieces, some drawn backward. The pieces of `m` are `m`, `m/1` and so on.

    With `stubs`, a short unloaded arm hangs from the first cut of each column and beam.
    """
    random, data = np.random.default_rng(seed), frame.dump()
    members, later, pieces = {}, {}, {}
    for name, given in data["members"].items():
        if given["role"] == "leaning":
            members[name], pieces[name] = given, [name]
            continue
        first, last = (np.array(data["nodes"][given[end]]) for end in "ij")
        shares = np.cumsum(random.uniform(0.1, 1, random.integers(2, 5)))
        inner = {
            f"{name}@{at}": (first + share * (last - first)).tolist()
            for at, share in enumerate(shares[:-1] / shares[-1])
        }
        data["nodes"] |= inner
        nodes = [given["i"], *inner, given["j"]]
        pinned = {given[end] for end in given.get("pinned", ())}
        pieces[name] = random.permutation([name, *(f"{name}/{at}" for at in range(1, len(shares)))]).tolist()
        for at, piece in enumerate(pieces[name]):
            ends = dict(zip("ij", nodes[at : at + 2][:: random.choice([1, -1])], strict=True))
            own = given | ends | {"pinned": [end for end, node in ends.items() if node in pinned]}
            (members if piece == name else later)[piece] = own
        if stubs and given["role"] != "brace":
            tip = np.array(inner[nodes[1]])
            tip[0 if given["role"] == "column" else 1] -= 12 / frame.units.inches
            data["nodes"][f"{name} tip"] = tip.tolist()
            later[f"{name} stub"] = member(nodes[1], f"{name} tip", "brace", "W8X24", group="stubs")
    data["members"] = members | later
    data["loads"] = {
        kind: [each for load in loads for each in _spread(load, pieces)] for kind, loads in data["loads"].items()
    }
    return Frame.parse(data)


def _spread(load, pieces):
    return [load | {"member": piece} for piece in pieces[load["member"]]] if "member" in load else [load]


def whole_name(piece):
    return piece.partition("/")[0]


def random_space_frame(seed):
    """One or two storeys, one or two bays by one, with or without rigid floors, and wind across a corner."""
    random = np.random.default_rng(seed)
    plan = {
        "storeys": int(random.integers(1, 3)),
        "storey_height": random.uniform(120, 190),
        "bay_widths": random.uniform(180, 320, random.integers(1, 3)).tolist(),
        "bay_depths": [random.uniform(180, 300)],
        "rigid_floors": bool(random.random() < 0.5),
        "column_section": str(random.choice(COLUMNS)),
        "beam_section": str(random.choice(BEAMS)),
    }
    plan |= {f"{level}_{kind}": random.uniform(3e-4, 7e-4) for level in ("floor", "roof") for kind in ("dead", "live")}
    data = generate(RegularFrame.parse(plan | {"floor_wind": 12, "roof_wind": 8})).dump()
    data["loads"]["W"][0]["fz"] = random.uniform(-4, 4)
    return Frame.parse(data)
