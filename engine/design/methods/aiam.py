"""The Advanced Inelastic Analysis Method (AISC 360-22, appendix 1.3; Akchurin et al., Eq. 15)."""

from engine.design.methods.kinds import SystemMethod


def aiam(reduction: float) -> SystemMethod:
    """With E and Fy reduced, the frame must carry its factored loads."""
    return SystemMethod(reduction=reduction, required=1.0)
