"""The methods that check the whole frame: AIAM and DDM (Akchurin et al., Eq. 15 and 16)."""

from typing import NamedTuple


class SystemMethod(NamedTuple):
    """Checks the collapse factor of a second-order inelastic analysis."""

    reduction: float
    """On E and Fy."""
    required: float


def aiam(reduction: float) -> SystemMethod:
    """The Advanced Inelastic Analysis Method (AISC 360-22, appendix 1.3): with E and Fy reduced, λu must reach 1."""
    return SystemMethod(reduction=reduction, required=1.0)


def ddm(resistance_factor: float) -> SystemMethod:
    """The Direct Design Method: the frame is analysed as it is, and φs·λu must reach 1."""
    return SystemMethod(reduction=1.0, required=1 / resistance_factor)
