"""Write `tower-22`, the stand-in for the response-surface paper's frame: python -m benchmarks.tower

Its storey heights, steel and loads are the paper's. Its plan is ours, and DAM sizes it.
"""

import re

from benchmarks.stand_ins import LIBRARY
from engine.frames import Frame, write_frame
from engine.frames.convert import SI
from engine.frames.generator import RegularFrame, generate
from tests.builders import searched

OFFICE, TALL, BAY = 3.658, 4.877, 7.62
FACADE, OFFICE_LIVE, MECHANICAL_LIVE = 2.2, 2.4, 12.0
STOREYS, MECHANICAL_LEVEL = 22, 21


def tower() -> Frame:
    plan = RegularFrame(
        name="22-storey tower",
        units=SI,
        material={"E": 200_000, "Fy": 248},
        storeys=STOREYS,
        storey_height=OFFICE,
        first_storey_height=TALL,
        bay_widths=(BAY,) * 3,
        bay_depths=(BAY,) * 2,
        rigid_floors=True,
        floor_dead=3.6,
        floor_live=OFFICE_LIVE,
        roof_dead=3.6,
        roof_live=1.2,
        group_every=5,
    )
    data = generate(plan).dump()
    heights = [TALL, *[OFFICE] * (STOREYS - 2), TALL, 0.0]
    for name, point in data["nodes"].items():
        level = int(re.match(r"[A-Z](\d+)", name)[1])
        point[1] = round(sum(heights[:level]), 3)
        if level and (point[0] in (0, 3 * BAY) or point[2] in (0, 2 * BAY)):
            wall = BAY * (heights[level - 1] + heights[level]) / 2
            data["loads"]["D"].append({"node": name, "fy": round(-FACADE * wall, 2)})
    for load in data["loads"]["L"]:
        if re.match(rf"beam_[A-Z]+{MECHANICAL_LEVEL}\.", load["member"]):
            load["wy"] = round(load["wy"] * MECHANICAL_LIVE / OFFICE_LIVE, 6)
    for member in data["members"].values():
        row, place, kind, tier = member["group"].split("_", 3)
        inside = "inner" if (row, place) == ("middle", "inner") else "outer"
        member["group"] = f"{inside if kind == 'columns' else row}_{kind}_{tier}"
    return Frame.parse(data)


if __name__ == "__main__":
    search = searched(tower(), fidelity="hinge", method="DAM", workers=2)
    frame = search.space.frame(search.checker.best).replace(
        description="Unbraced space frame with rigid floors, under gravity; the 22nd floor is a mechanical one",
        provenance="stand-in",
        unbraced=0,
        source="A stand-in for the frame of the response-surface paper, with its storey heights, steel and loads. "
        "That paper's plan and sections are not available: this one has three bays by two, and DAM sized it.",
    )
    write_frame(frame, LIBRARY / "tower-22.json")
    print(f"tower-22: {frame.weight_kg():,.0f} kg, after {search.checker.analyses:,} analyses")
