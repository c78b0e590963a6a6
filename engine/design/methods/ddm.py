"""The Direct Design Method (Akchurin et al., Eq. 16)."""

from engine.design.methods.kinds import SystemMethod


def ddm(resistance_factor: float) -> SystemMethod:
    """The frame is analysed as it is, and φs·λu must reach 1."""
    return SystemMethod(reduction=1.0, required=1 / resistance_factor)
