"""How each fidelity divides a member into elements and integration points. See docs/theory/fibre-elements.md."""

from typing import NamedTuple

import numpy as np

from engine.analysis.options import Fidelity
from engine.values import Floats

_GAUSS_3 = (0.5 + np.sqrt(0.15) * np.array([-1.0, 0.0, 1.0]), np.array([5.0, 8.0, 5.0]) / 18)
_GAUSS_2 = (0.5 + np.array([-0.5, 0.5]) / np.sqrt(3), np.array([0.5, 0.5]))
_RADAU_AT_START = (np.array([0.0, 2 / 3]), np.array([0.25, 0.75]))
_RADAU_AT_END = (np.array([1 / 3, 1.0]), np.array([0.75, 0.25]))
_CONVERGED_HALF = (0.06, 0.12, 0.16, 0.16)


class Mesh(NamedTuple):
    stations: Floats
    """Nodes along the member, from 0 to 1."""
    xi: Floats
    """[element, point], from 0 to 1 along the element."""
    weight: Floats
    axial_mode: Floats
    """[element, point]: an inner strain mode with zero mean, which lets both points carry the same axial force."""
    bowing: Floats
    """[element]: 1 where the element has its own P-δ terms."""
    load_moments: Floats
    """[element, end]: nodal moments, over wL², that give a line load's true moment at the points."""
    distributed: float
    """1 if line loads act along the elements, 0 if they are lumped at the nodes."""
    fillets: float


def member_mesh(fidelity: Fidelity, *, elastic: bool = False) -> Mesh:
    if fidelity == "paper":
        return displacement_mesh(4, bowing=elastic)
    return equilibrium_mesh(np.array(_CONVERGED_HALF + _CONVERGED_HALF[::-1]))


def displacement_mesh(elements: int, *, bowing: bool = False, fillets: bool = False) -> Mesh:
    """Equal displacement-based elements with three Gauss-Legendre points, and lumped loads."""
    xi, weight = (np.tile(values, (elements, 1)) for values in _GAUSS_3)
    return Mesh(
        stations=np.linspace(0, 1, elements + 1),
        xi=xi,
        weight=weight,
        axial_mode=np.zeros_like(xi),
        bowing=np.full(elements, float(bowing)),
        load_moments=np.zeros((elements, 2)),
        distributed=0.0,
        fillets=float(fillets),
    )


def equilibrium_mesh(lengths: Floats) -> Mesh:
    """Elements with two points and an axial mode: as many strains as forces, so equilibrium holds at each point.

    Radau's rule puts a point at each end of the member, where the moment peaks.
    """
    rules = [_RADAU_AT_START, *[_GAUSS_2] * (len(lengths) - 2), _RADAU_AT_END]
    xi, weight = (np.array(values) for values in zip(*rules, strict=True))
    # The P-δ terms assume a cubic shape, and a hinge at the member's end is a kink.
    bowing = np.ones(len(lengths))
    bowing[[0, -1]] = 0.0
    return Mesh(
        stations=np.concatenate([[0.0], np.cumsum(lengths)]) / np.cumsum(lengths)[-1],
        xi=xi,
        weight=weight,
        axial_mode=weight[:, ::-1] * (1.0, -1.0),
        bowing=bowing,
        load_moments=np.column_stack([xi.prod(axis=1), -(1 - xi).prod(axis=1)]) / 2,
        distributed=1.0,
        fillets=1.0,
    )
