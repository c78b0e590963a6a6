"""Regular space frames, put together from planar ones. Row 1 is at z = 0; the floors span onto the beams along x."""

from collections.abc import Callable
from itertools import accumulate
from typing import Any

from engine.frames.convert import tidy
from engine.frames.frame import Frame
from engine.frames.regular import RegularFrame

_GRAVITY = ("floor_dead", "floor_live", "roof_dead", "roof_live")


def generate_space(plan: RegularFrame, planar: Callable[[RegularFrame], Frame]) -> Frame:
    flat = plan.replace(bay_depths=(), rigid_floors=False, loads_per=None, braced_lines="outer")
    data: dict[str, Any] = planar(flat).dump() | {"nodes": {}, "supports": {}, "members": {}, "loads": {}}
    names: dict[tuple[float, ...], str] = {}

    def add(part: Frame, suffix: str, prefix: str, place: Callable[[float, float], tuple], roles: set[str]) -> None:
        nodes = {name: names.setdefault(place(*point), f"{name}.{suffix}") for name, point in part.nodes.items()}
        data["supports"] |= {nodes[name]: support for name, support in part.supports.items()}
        for name, member in part.members.items():
            if member.role in roles:
                ends = {"i": nodes[member.i], "j": nodes[member.j], "group": f"{prefix}_{member.group}"}
                web = {"web": (1, 0, 0)} if member.role == "column" else {}
                data["members"][f"{name}.{suffix}"] = dict(member) | ends | web
        for kind, loads in part.loads.items() if "column" in roles else ():
            for load in loads:
                target = {"node": nodes[load.node]} if load.node else {"member": f"{load.member}.{suffix}"}
                data["loads"].setdefault(kind, []).append(dict(load) | target)

    depths, sides = (0.0, *plan.bay_depths, 0.0), (0, len(plan.bay_depths))
    for row, z in enumerate(accumulate(plan.bay_depths, initial=0.0)):
        carried = (depths[row] + depths[row + 1]) / 2
        share = carried / sum(depths)
        width = 1.0 if plan.loads_per == "length" else carried
        loads = {name: tidy(getattr(plan, name) * width) for name in _GRAVITY}
        loads |= {name: tidy(wind * share) for name in ("floor_wind", "roof_wind") if (wind := getattr(plan, name))}
        part = planar(flat.replace(**loads | ({} if row in sides or plan.braces_inner_lines else _NO_BRACES)))
        add(part, str(row + 1), "edge" if row in sides else "middle", _at_depth(tidy(z)), {"column", "beam", "brace"})
    for line, x in enumerate(accumulate(plan.bay_widths, initial=0.0)):
        is_braced = line in (0, len(plan.bay_widths)) or plan.braces_inner_lines
        part = planar(flat.replace(bay_widths=plan.bay_depths, **{"braced_bays": ()} if is_braced else _NO_BRACES))
        add(part, f"z{line + 1}", "cross", _at_width(tidy(x)), {"beam", "brace"})
    return Frame.parse(data | {"nodes": {name: at for at, name in names.items()}, "rigid_floors": plan.rigid_floors})


_NO_BRACES: dict[str, Any] = {"bracing": "none", "braced_bays": ()}


def _at_depth(z: float) -> Callable[[float, float], tuple]:
    return lambda along, y: (along, y, z)


def _at_width(x: float) -> Callable[[float, float], tuple]:
    return lambda along, y: (x, y, along)
