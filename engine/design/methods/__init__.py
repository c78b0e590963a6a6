"""The design methods, by name."""

from engine.design.methods.component import ComponentMethod, aeam, dam
from engine.design.methods.system import SystemMethod, aiam, ddm
from engine.design.options import split_method

__all__ = ["ComponentMethod", "Method", "SystemMethod", "method_named", "traced_as"]

Method = ComponentMethod | SystemMethod

_FIXED = {"DAM": dam(), "AEAM": aeam()}
_WITH_A_FACTOR = {"AIAM": aiam, "DDM": ddm}
_AS_SPECIFIED = aiam(0.9)


def method_named(name: str) -> Method:
    family, factor = split_method(name)
    return _FIXED[family] if family in _FIXED else _WITH_A_FACTOR[family](factor)


def traced_as(method_name: str) -> SystemMethod:
    """DAM and AEAM have no collapse analysis of their own, and are traced as AISC 360 specifies one."""
    method = method_named(method_name)
    return method if isinstance(method, SystemMethod) else _AS_SPECIFIED
