"""OpenSeesPy itself, and the nodes and loads that every model has."""

import ctypes
import importlib.util
from pathlib import Path
from typing import Any


def _import_opensees() -> Any:
    # The Linux wheel has its own BLAS, but looks for the system's.
    wheel = importlib.util.find_spec("openseespylinux")
    if wheel is not None and wheel.origin is not None:
        for library in Path(wheel.origin).parent.glob("lib/libblas.so*"):
            ctypes.CDLL(str(library), mode=ctypes.RTLD_GLOBAL)
    return importlib.import_module("openseespy.opensees")


ops = _import_opensees()


def start_model(nodes: list[list[float]], supports: list[list[int]]) -> None:
    ops.wipe()
    ops.model("basic", "-ndm", len(nodes[0]), "-ndf", 3 * (len(nodes[0]) - 1))
    for tag, point in enumerate(nodes):
        ops.node(tag, *point)
    for tag, *fixed in supports:
        ops.fix(tag, *fixed)


def start_pattern(tag: int, loads: list[list[float]]) -> None:
    """Hold the loads so far, and start a new pattern. A load is (node, then its forces)."""
    ops.loadConst("-time", 0.0)
    ops.timeSeries("Linear", tag)
    ops.pattern("Plain", tag, tag)
    for node, *forces in loads:
        ops.load(node, *forces)
