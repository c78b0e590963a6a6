"""Changing a frame's nominal loads for a calibration or a study. Importing this loads no solver."""

import math
from collections.abc import Mapping

from engine.errors import InputError
from engine.frames.frame import Frame
from engine.frames.load_types import LIVE_TYPES
from engine.frames.loads import COMPONENTS
from engine.frames.names import LONGEST_TITLE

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


def with_wind_to_dead(frame: Frame, ratio: float | None) -> Frame:
    """Only the wind is scaled, until its horizontal resultant is this multiple of the total dead load."""
    if ratio is None:
        return frame
    dead, wind = _downward(frame, "D"), math.hypot(_total(frame, "x", "W"), _total(frame, "z", "W"))
    if min(dead, wind) <= 0:
        raise InputError("a wind-to-dead ratio needs a frame with downward dead load and horizontal wind")
    return scaled_loads(frame, {"W": ratio * dead / wind})


def at_load_ratios(frame: Frame, live: float | None, wind: float | None) -> Frame:
    """A copy with these ratios to the dead load, which its name tells. With neither, the frame itself."""
    ratios = "".join(f", {kind}/D {ratio:g}" for kind, ratio in (("L", live), ("W", wind)) if ratio is not None)
    if not ratios:
        return frame
    try:
        loaded = with_wind_to_dead(with_live_to_dead(frame, live), wind)
    except InputError as error:
        raise InputError(f"{frame.title}: {error}") from None
    # Its loads are no longer those of its source.
    provenance = frame.provenance if frame.is_stand_in else None
    return loaded.replace(name=frame.name[: LONGEST_TITLE - len(ratios)] + ratios, provenance=provenance)


def _downward(frame: Frame, *kinds: str) -> float:
    return -_total(frame, "y", *kinds)


def _total(frame: Frame, axis: str, *kinds: str) -> float:
    loads = (load for kind, some in frame.loads.items() if kind in kinds for load in some)
    return sum(
        getattr(load, f"f{axis}") if load.member is None else getattr(load, f"w{axis}") * frame.length(load.member)
        for load in loads
    )
