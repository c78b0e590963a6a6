"""The choices that every analysis takes. Importing this loads no solver."""

from typing import TYPE_CHECKING, Literal, NamedTuple

if TYPE_CHECKING:
    from engine.frames.frame import Frame

Fidelity = Literal["converged", "paper", "hinge"]
SolverName = Literal["native", "opensees"]
Loading = Literal["proportional", "nonproportional"]
Directions = Literal["both", "given"]
Surface = Literal["orbison", "mcguire", "aisc"]
Kind = Literal["linear", "buckling", "elastic", "collapse"]

NOMINAL_SWAY = 1 / 500
NOMINAL_BOW = 1 / 1000


class HingeOptions(NamedTuple):
    """For the `hinge` fidelity."""

    surface: Surface = "orbison"
    buckling_limits: bool = False
    """Limit the strong-axis moment by flange and lateral-torsional buckling, over each member's unbraced length."""


USUAL_HINGES = HingeOptions()


def default_fidelity(frame: "Frame") -> Fidelity:
    return "converged" if frame.is_planar else "hinge"


def kernels_of(fidelity: Fidelity) -> Literal["fibres", "hinges"]:
    return "hinges" if fidelity == "hinge" else "fibres"
