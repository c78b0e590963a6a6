"""Braced frames for tests, in kips and inches."""

from engine.frames.generator import RegularFrame, generate
from engine.seismic.options import SeismicSpec
from engine.seismic.run import assess_performance
from engine.work import finish
from tests.builders import frame_of, member

PINS = ["i", "j"]
WIDTH, HEIGHT = 240, 144


def braced_bay(brace, weight, storeys=1, stiff="W14X730"):
    """A pin-jointed bay with one diagonal in each storey. Pushing to the right compresses it."""
    nodes = {
        f"{side}{level}": [x, HEIGHT * level] for level in range(storeys + 1) for side, x in (("a", 0), ("b", WIDTH))
    }
    members, loads = {}, []
    for top in range(1, storeys + 1):
        members |= {
            f"column_{side}{top}": member(f"{side}{top - 1}", f"{side}{top}", "column", stiff, pinned=PINS)
            for side in "ab"
        }
        members[f"beam{top}"] = member(f"a{top}", f"b{top}", "beam", stiff, pinned=PINS)
        members[f"brace{top}"] = member(f"b{top - 1}", f"a{top}", "brace", brace, pinned=PINS)
        loads += [{"node": f"{side}{top}", "fy": -weight / 2} for side in "ab"]
    return frame_of(nodes, {"a0": "pinned", "b0": "pinned"}, members, {"D": loads})


def unsized(bracing="X"):
    plan = {"storeys": 2, "storey_height": 126, "bay_widths": (WIDTH,) * 3, "bases": "pinned", "beams": "pinned"}
    return generate(
        RegularFrame.parse(plan | {"bracing": bracing, "braced_bays": (1, 3), "floor_dead": 0.17, "roof_dead": 0.15})
    )


def performed(frame, workers=1, **options):
    return finish(
        assess_performance(
            SeismicSpec.parse({"frame": frame, "method": "none", "cross_check": False} | options), workers
        )
    )
