"""Every place where a frame could be braced: each storey's own braces, repeated in each of its bays."""

from itertools import pairwise
from typing import NamedTuple

from engine.frames.frame import Frame, Member
from engine.frames.physical import physical_members

Place = tuple[float, float]


class Bay(NamedTuple):
    storey: int
    braces: tuple[str, ...]
    is_braced: bool
    """In the frame as it was given."""


def with_every_bay_braced(frame: Frame) -> tuple[Frame, list[Bay]]:
    """A bay without the nodes that the braces need, such as a chevron's apex, cannot take them."""
    at = {_rounded(point): name for name, point in frame.nodes.items()}
    whole = {
        each.name: frame.members[each.name].replace(i=each.nodes[0], j=each.nodes[-1], pinned=("i", "j"))
        for each in physical_members(frame)
    }
    columns = [_corners(frame, each) for each in whole.values() if each.role == "column"]
    braces = {name: each for name, each in whole.items() if each.role == "brace"}
    members, bays = dict(frame.members), []
    for storey, (low, high) in enumerate(sorted({(bottom, top) for _, bottom, _, top in columns})):
        lines = sorted({left for left, bottom, _, top in columns if (bottom, top) == (low, high)})
        inside = {
            span: [
                name
                for name, each in braces.items()
                if _is_within(_corners(frame, each), (span[0], low, span[1], high))
            ]
            for span in pairwise(lines)
        }
        if (source := next((span for span, names in inside.items() if names), None)) is None:
            continue
        for span, names in inside.items():
            copies = {} if names else _copied(frame, {name: braces[name] for name in inside[source]}, source, span, at)
            members |= {f"{name[:80]} in bay {lines.index(span[0]) + 1}": copy for name, copy in copies.items()}
            own = names or list(members)[len(members) - len(copies) :]
            bays += [Bay(storey, tuple(own), bool(names))] if own else []
    return frame.replace(members=members), bays


def _copied(
    frame: Frame, braces: dict[str, Member], source: Place, span: Place, at: dict[Place, str]
) -> dict[str, Member]:
    def image(node: str) -> str | None:
        x, y = frame.nodes[node]
        return at.get(_rounded((span[0] + (x - source[0]) * (span[1] - span[0]) / (source[1] - source[0]), y)))

    ends = {name: (image(each.i), image(each.j)) for name, each in braces.items()}
    if not all(map(all, ends.values())):
        return {}
    return {name: braces[name].replace(i=i, j=j, group=braces[name].group or name) for name, (i, j) in ends.items()}


def _rounded(point: tuple[float, ...]) -> Place:
    return round(point[0], 5), round(point[1], 5)


def _corners(frame: Frame, member: Member) -> tuple[float, float, float, float]:
    xs, ys = zip(_rounded(frame.nodes[member.i]), _rounded(frame.nodes[member.j]), strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def _is_within(inner: tuple[float, ...], outer: tuple[float, ...]) -> bool:
    return outer[0] <= inner[0] and outer[1] <= inner[1] and inner[2] <= outer[2] and inner[3] <= outer[3]
