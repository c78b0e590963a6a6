"""The choices that every analysis takes. Importing this loads no solver."""

from typing import Literal

Fidelity = Literal["converged", "paper"]
SolverName = Literal["native", "opensees"]
Loading = Literal["proportional", "nonproportional"]
Directions = Literal["both", "given"]
Kind = Literal["linear", "buckling", "elastic", "collapse"]

NOMINAL_SWAY = 1 / 500
NOMINAL_BOW = 1 / 1000
