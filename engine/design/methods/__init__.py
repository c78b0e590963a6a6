"""The design methods, one file each."""

from collections.abc import Callable

from engine.design.methods.aeam import aeam
from engine.design.methods.aiam import aiam
from engine.design.methods.dam import dam
from engine.design.methods.ddm import ddm
from engine.design.methods.kinds import ComponentMethod, Method, SystemMethod
from engine.design.options import split_method

__all__ = ["ComponentMethod", "Method", "SystemMethod", "method_named", "traced_as"]

_SPECIFIED_REDUCTION = 0.9

_FAMILIES: dict[str, Callable[[float], Method]] = {
    "DAM": lambda _: dam(),
    "AEAM": lambda _: aeam(),
    "AIAM": aiam,
    "DDM": ddm,
}


def method_named(name: str) -> Method:
    family, factor = split_method(name)
    return _FAMILIES[family](factor)


def traced_as(method_name: str) -> SystemMethod:
    """DAM and AEAM have no collapse analysis of their own, and are traced as AISC 360 specifies one."""
    method = method_named(method_name)
    return method if isinstance(method, SystemMethod) else aiam(_SPECIFIED_REDUCTION)
