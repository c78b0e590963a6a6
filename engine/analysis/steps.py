"""How finely a path is followed, and how it ends. The kernels are compiled with these."""

import math
from typing import NamedTuple

CARRIED, LIMIT_POINT, BIFURCATION, ROTATION_LIMIT, UNRESOLVED = range(5)
COLLAPSE_ROTATION = 0.1


class Steps(NamedTuple):
    tolerance: float
    """On the collapse factor, relative."""
    rotation: float
    """The most that any element may turn in one step."""
    load: float
    """The largest step, over the load factor reached so far."""
    first: float
    """The first step, over the load that would yield a fibre without residual stress."""
    bend: float = math.inf
    """How far a step may fall short of its tangent, over the load factor: a sharp bend can hide a peak."""
    rotation_limit: float = COLLAPSE_ROTATION
    level: float = 0.0
    """A path whose load rises by less than this share a radian is at a limit point, as far as the steps can tell."""
    stray: float = math.inf
    """The most that any element may turn away from the tangents in one step. It suits a path without kinks."""


STANDARD = Steps(tolerance=1e-3, rotation=0.012, load=0.35, first=1.0, bend=0.08, level=0.06)
FINE = Steps(tolerance=1e-4, rotation=0.002, load=0.04, first=0.5, bend=0.003, level=0.006)
ELASTIC = Steps(tolerance=0.02, rotation=0.05, load=10.0, first=math.inf, stray=0.005)
