"""Changing a frame's nominal loads for a calibration. Importing this loads no solver."""

from collections.abc import Mapping

from engine.errors import InputError
from engine.frames.frame import Frame
from engine.frames.load_types import LIVE_TYPES
from engine.frames.loads import COMPONENTS

_DEAD_FACTOR, _LIVE_FACTOR = 1.2, 1.6


def scaled_loads(frame: Frame, factors: Mapping[str, float]) -> Frame:
    """`factors` is by load type; a type that is left out stays as it is."""
    loads = {
        kind: [load.replace(**{key: getattr(load, key) * factors.get(kind, 1) for key in COMPONENTS}) for load in some]
        for kind, some in frame.loads.items()
    }
    return frame.replace(loads=loads)


def with_live_to_dead(frame: Frame, ratio: float | None) -> Frame:
    """The total of 1.2D + 1.6L stays the same, as in Mapa et al., and so does the layout of each load type."""
    if ratio is None:
        return frame
    dead, live = _downward(frame, "D"), _downward(frame, *LIVE_TYPES)
    if min(dead, live) <= 0:
        raise InputError("a live-to-dead ratio needs a frame with both dead and live load, acting downward")
    new_dead = (_DEAD_FACTOR * dead + _LIVE_FACTOR * live) / (_DEAD_FACTOR + _LIVE_FACTOR * ratio)
    return scaled_loads(frame, {"D": new_dead / dead} | dict.fromkeys(LIVE_TYPES, ratio * new_dead / live))


def _downward(frame: Frame, *kinds: str) -> float:
    loads = (load for kind, some in frame.loads.items() if kind in kinds for load in some)
    return -sum(load.fy if load.member is None else load.wy * frame.length(load.member) for load in loads)
