"""The choices that every analysis takes. Importing this loads no solver."""

from typing import TYPE_CHECKING, Annotated, Literal, NamedTuple

from engine.labels import ANALYSIS, Label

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

FIDELITIES = {"converged": "Converged", "paper": "Paper's mesh", "hinge": "Refined plastic hinges"}
SOLVERS = {"native": "Native", "opensees": "OpenSeesPy"}
DIRECTIONS = {"both": "Both directions", "given": "As given"}
SURFACES = {"orbison": "Orbison's", "mcguire": "McGuire's", "aisc": "AISC interaction equation"}
DIRECTIONS_LABEL = Label(
    "Wind and sway",
    "Load and lean the frame both ways, or only as it is given. With both, the worse one counts.",
    group=ANALYSIS,
    choices=DIRECTIONS,
    is_key=True,
)


class HingeOptions(NamedTuple):
    """The options of the `hinge` fidelity, as a named tuple."""

    # Stored runs hold these in order, so a new one goes last.
    surface: Annotated[
        Surface,
        Label(
            "Yield surface of the hinges",
            "How axial force and moments together make a plastic hinge.",
            choices=SURFACES,
            heading="Yield surface",
        ),
    ] = "orbison"
    buckling_limits: Annotated[
        bool,
        Label(
            "Limit the hinges by buckling",
            "Flange and lateral-torsional buckling limit the strong-axis moment, over each member's unbraced length.",
            heading="Buckling limits",
        ),
    ] = False


USUAL_HINGES = HingeOptions()


def default_fidelity(frame: "Frame") -> Fidelity:
    return "converged" if frame.is_planar else "hinge"


def kernels_of(fidelity: Fidelity) -> Literal["fibres", "hinges"]:
    return "hinges" if fidelity == "hinge" else "fibres"
