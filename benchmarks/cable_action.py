"""What cable action adds to the designs and the β of simple braced frames: python -m benchmarks.cable_action

The β of the same beams on rollers, where none can hang, checks the estimate in the warning.
"""

import re
from typing import Any

from benchmarks.tables import print_head, print_row
from engine.assessment.options import ReliabilityOptions, RunSpec
from engine.assessment.results import RunResult
from engine.assessment.run import run
from engine.assessment.statistics.presets import preset
from engine.design.options import DesignOptions
from engine.frames import Frame
from engine.frames.convert import SI
from engine.frames.generator import RegularFrame, generate

SIMPLE = {"units": SI, "storey_height": 3.6, "bases": "pinned", "beams": "pinned", "bracing": "diagonal", "unbraced": 0}
# Storeys and bays, the span in m, and the dead and live loads of the floors and of the roof in kN/m.
FRAMES = ((2, 6, (12, 7.2, 9, 3)), (3, 6, (24, 15, 18, 6)), (3, 9, (27, 18, 20, 6)))


def assessed(frame: Frame, method: str | None = None) -> RunResult:
    design = DesignOptions(method=method) if method else None
    return run(RunSpec(frame=frame, design=design, reliability=ReliabilityOptions(model=preset(), samples=2_000)))


def on_rollers(frame: Frame) -> Frame:
    """Its beams alone, each simply supported."""
    data: dict[str, Any] = frame.dump() | {"nodes": {}, "supports": {}}
    data["members"] = {name: each for name, each in data["members"].items() if frame.members[name].role == "beam"}
    for at, (name, beam) in enumerate(data["members"].items()):
        for end, support in (("i", "pinned"), ("j", "roller")):
            (x, y), beam[end] = frame.nodes[beam[end]], f"{name}_{end}"
            data["nodes"][beam[end]], data["supports"][beam[end]] = (x + 100 * at, y), support
    loads = {kind: [each for each in some if each.get("member")] for kind, some in data["loads"].items()}
    return Frame.parse(data | {"loads": {kind: some for kind, some in loads.items() if some}})


def main() -> None:
    print_head(
        "Simple braced frames",
        "storeys and bays",
        "span",
        "design",
        "share",
        "tie force",
        "β",
        "β in the warning",
        "β on rollers",
    )
    for count, span, loads in FRAMES:
        named = dict(zip(("floor_dead", "floor_live", "roof_dead", "roof_live"), loads, strict=True))
        frame = generate(
            RegularFrame.parse(SIMPLE | named | {"storeys": count, "bay_widths": [span] * count, "floor_wind": 40})
        )
        for method in ("DAM", "AIAM90"):
            result = assessed(frame, method)
            told = " ".join(each.message for each in result.warnings if each.code == "cable-action")
            design = re.search(r"The design meets .*? other (\d+%) .*? of (\S+ kN)", told)
            estimate = re.search(r"about (\S+),", told)
            betas = [
                f"{each.reliability.beta:.1f}"
                for each in (result, assessed(on_rollers(result.frame)))
                if each.reliability
            ]
            shown = design.groups() if design else ("", "")
            print_row(count, f"{span} m", method, *shown, betas[0], estimate[1] if estimate else "", betas[1])


if __name__ == "__main__":
    main()
