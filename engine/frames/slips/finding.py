"""All of a frame's slips, few enough to read."""

from engine.frames.frame import Frame
from engine.frames.slips.geometry import geometry_slips
from engine.frames.slips.kinds import MOST_NAMED, REMEDIES, Kind, Place, Slip
from engine.frames.slips.quantities import quantity_slips


def find_slips(frame: Frame, *, most: int = MOST_NAMED) -> list[Slip]:
    """The frame's slips, kind by kind. More than `most` of one kind fold into one."""
    found: dict[Kind, dict[Place, str]] = {kind: {} for kind in REMEDIES}
    for kind, place, words in (*geometry_slips(frame), *quantity_slips(frame)):
        found[kind].setdefault(place, words)
    return [
        _slip(kind, some)
        for kind, places in found.items()
        for some in ([places] if len(places) > most else [{place: words} for place, words in places.items()])
    ]


def _slip(kind: Kind, places: dict[Place, str]) -> Slip:
    told, rest = "; ".join(list(places.values())[:MOST_NAMED]), len(places) - MOST_NAMED
    if rest > 0:
        told += f"; and the like in {rest:,} more place{'s' * (rest > 1)}"
    return Slip(kind, f"{told[0].upper()}{told[1:]}. {REMEDIES[kind].effect} {REMEDIES[kind].advice}", tuple(places))
