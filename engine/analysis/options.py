"""The choices that every analysis takes. Importing this loads no solver."""

from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    from engine.frames.frame import Frame

Fidelity = Literal["converged", "paper"]
SolverName = Literal["native", "opensees"]
Loading = Literal["proportional", "nonproportional"]
Directions = Literal["both", "given"]
Kind = Literal["linear", "buckling", "elastic", "collapse"]

NOMINAL_SWAY = 1 / 500
NOMINAL_BOW = 1 / 1000


def default_fidelity(frame: "Frame") -> Fidelity:
    return "converged"
