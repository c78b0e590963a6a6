"""Write the library's stand-ins for the twelve benchmark frames whose data are not available.

Each has the kind and size that Akchurin et al. state or imply. One load level is fitted, so that its DAM weight is
near the published one; it then keeps its DAM sections. That fit is why no stand-in is evidence of agreement.

    python -m benchmarks.stand_ins [frame-06 ...]
"""

import sys
from collections.abc import Callable
from pathlib import Path

from engine.analysis.choice import make_solver
from engine.analysis.structure import Structure
from engine.design.options import DesignOptions
from engine.design.search.design_search import DesignSearch
from engine.design.search.driver import take_step
from engine.frames import Frame, library_frame, write_frame
from engine.frames.generator import RegularFrame, generate
from engine.frames.library import published_results

LIBRARY = Path(__file__).parents[1] / "engine/frames/data/library"
FOOT = 12.0
CLOSE_ENOUGH = 0.05


def scaled(frame: Frame, levels: dict[str, float]) -> Frame:
    def rescale(load: dict, level: float) -> dict:
        return {key: value if isinstance(value, str) else float(f"{value * level:.4g}") for key, value in load.items()}

    data = frame.dump()
    loads = {kind: [rescale(load, levels[kind]) for load in loads] for kind, loads in data["loads"].items()}
    return Frame.parse(data | {"loads": loads})


def wind_governed() -> Frame:
    return scaled(library_frame("frame-05"), {"D": 0.3, "Lr": 0.3, "W": 1.4})


def minor_axis() -> Frame:
    frame = library_frame("frame-07")
    turned = {name: m.replace(axis="minor") if m.role == "column" else m for name, m in frame.members.items()}
    return frame.replace(members=turned)


def low_braced() -> Frame:
    plan = RegularFrame(
        storeys=2,
        storey_height=13 * FOOT,
        first_storey_height=16 * FOOT,
        bay_widths=(20 * FOOT, 32 * FOOT),
        bases="pinned",
        bracing="diagonal",
        braced_bays=(1,),
        floor_dead=0.16,
        floor_live=0.12,
        roof_dead=0.11,
        roof_live=0.06,
        floor_wind=24.0,
        group_every=1,
    )
    frame = generate(plan)
    return frame.replace(members={name: member.replace(group=None) for name, member in frame.members.items()})


def with_lean_on_columns(count: int) -> Frame:
    return generate(
        RegularFrame(
            storeys=10,
            storey_height=114,
            bay_widths=(240,) * 3,
            lean_on_columns=count,
            floor_dead=0.0890833,
            floor_live=0.0648333,
            roof_dead=0.0861667,
            roof_live=0.0648333,
            cladding=9.234,
            floor_wind=6.379,
        )
    )


def tower(storeys: int, height: float, bays: tuple[float, ...], wind: float, group_every: int) -> Frame:
    return generate(
        RegularFrame(
            storeys=storeys,
            storey_height=height * FOOT,
            bay_widths=tuple(bay * FOOT for bay in bays),
            floor_dead=0.18,
            floor_live=0.11,
            roof_dead=0.14,
            roof_live=0.05,
            cladding=8.0,
            floor_wind=wind,
            group_every=group_every,
        )
    )


STAND_INS: dict[str, tuple[str, Callable[[], Frame]]] = {
    "frame-06": ("Frame 5's geometry, governed by wind", wind_governed),
    "frame-08": ("Frame 7's geometry, with minor-axis columns", minor_axis),
    "frame-11": ("Unsymmetric two-storey two-bay frame, one bay braced, pinned bases", low_braced),
    "frame-14": ("Frame 13's geometry with 4 lean-on columns", lambda: with_lean_on_columns(4)),
    "frame-15": ("Frame 13's geometry with 8 lean-on columns", lambda: with_lean_on_columns(8)),
    "frame-16": ("Frame 13's geometry with 12 lean-on columns", lambda: with_lean_on_columns(12)),
    "frame-17": ("Ten-storey three-bay moment frame, 20 ft bays", lambda: tower(10, 12, (20, 20, 20), 9, 2)),
    "frame-18": ("Twenty-storey three-bay moment frame, 14 ft storeys", lambda: tower(20, 14, (28, 28, 28), 20, 2)),
    "frame-19": ("26-storey three-bay moment frame, 12 ft storeys", lambda: tower(26, 12, (28, 24, 28), 17, 2)),
    "frame-20": ("Thirty-storey three-bay moment frame, wide bays", lambda: tower(30, 12, (24, 28, 24), 17, 3)),
    "frame-21": ("Thirty-storey three-bay moment frame, narrow bays", lambda: tower(30, 12, (20, 20, 20), 17, 3)),
    "frame-22": ("Forty-storey three-bay moment frame", lambda: tower(40, 12, (20, 24, 20), 15, 4)),
}


def sized_by_dam(frame: Frame) -> Frame:
    search = DesignSearch(make_solver(Structure.of(frame), "paper"), DesignOptions(directions="given"), seed=1)
    while search.phase != "done":
        take_step(search)
    assert search.checker.best is not None
    return search.space.frame(search.checker.best)


def fitted(name: str) -> Frame:
    description, build = STAND_INS[name]
    target, level = published_results()[name, "DAM", "proportional"].weight_kg, 1.0
    for _ in range(8):
        frame = sized_by_dam(scaled(build(), dict.fromkeys(("D", "L", "Lr", "W"), level)))
        ratio = frame.weight_kg() / target
        if abs(ratio - 1) < CLOSE_ENOUGH:
            break
        level = round(level / ratio**1.3, 3)
    number = int(name.removeprefix("frame-"))
    return frame.replace(
        name=f"Frame {number}",
        description=description,
        provenance="stand-in",
        unbraced=0,
        source=f"A stand-in: frame {number} of Akchurin et al. is not available. Its load level is fitted so that its "
        "DAM weight is near the published one, so its results are no evidence of agreement with that paper.",
    )


def main() -> None:
    for name in sys.argv[1:] or STAND_INS:
        frame = fitted(name)
        write_frame(frame, LIBRARY / f"{name}.json")
        published = published_results()[name, "DAM", "proportional"].weight_kg
        print(f"{name}: {frame.weight_kg():,.0f} kg by DAM, {frame.weight_kg() / published:.3f} of the paper's")


if __name__ == "__main__":
    main()
